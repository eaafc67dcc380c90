"""The cycles and chaos that a sweep over one parameter found, in an ecologist's words."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.foundation.units import shown_unit

# More intervals, periods or outputs than this are summed up, not listed.
MAX_LISTED = 4
_OPENINGS = {
    "cycle": "Stable cycle",
    "chaos": "Chaos",
    "unsettled": "Unsettled (no equilibrium, cycle or chaos could be confirmed)",
    "ran_out": "A state falls below 0, as when a stock runs out,",
    "diverged": "Unsettled (a state grew without bound, or a rate had no value)",
    "neutral": "Neutral cycles, whose size depends on the start,",
}


def orbit_findings(dataset: xr.Dataset, along: str) -> Iterator[str]:
    """A sentence for each kind of orbit and set of populations, with and without an equilibrium."""
    kind = np.where(dataset.orbit_neutral, "neutral", dataset.orbit_kind)
    kind = np.where(dataset.orbit_lyapunov.isnull(), "diverged", kind)
    kind = np.where(dataset.orbit_ran_out, "ran_out", kind)
    is_certain = np.isin(kind, ["cycle", "chaos"])
    names = np.where(is_certain, dataset.orbit_name, "")
    keys = list(zip(kind, names, map(bool, dataset.orbit_beside.values), strict=True))
    for key in sorted(dict.fromkeys(keys), key=lambda key: list(_OPENINGS).index(key[0])):
        own = dataset.isel(orbit=[place for place, each in enumerate(keys) if each == key])
        opening, (_, name, beside) = _OPENINGS[key[0]], key
        subject = f"{opening} of {name}" if name else opening
        where = _intervals(own.orbit_point.values, own[f"orbit_at_{along}"].values, along)
        details = "; ".join([*_timing(own, key[0]), *_ranges(own)])
        if beside and key[0] != "neutral":
            where += ", beside a stable equilibrium"
        if beside and key[0] == "chaos":
            where += " (so it may be a long transient)"
        yield f"{subject} {where}: {details}." if details else f"{subject} {where}."
    certain = dataset.isel(orbit=is_certain)
    point, value = certain.orbit_point.values, certain[f"orbit_at_{along}"].values
    yield from _losses(dataset, is_certain, along)
    if (several := np.bincount(point)[point] > 1).any():
        where = _intervals(point[several], value[several], along)
        yield f"More than one cycle or chaotic state was found {where}."
    if set(kind) - {"diverged", "ran_out"}:
        yield f"Cycles and chaos were looked for at {dataset.attrs['points']} values of {along}."


def _losses(dataset: xr.Dataset, is_certain: Array, along: str) -> Iterator[str]:
    """A sentence for each population that is on all orbits at one value, but not at the next.

    Values between the two are those at which the run did not settle.
    """
    point, value = dataset.orbit_point.values, dataset[f"orbit_at_{along}"].values
    for low, high in pairwise(np.unique(point[is_certain])):
        sides = [is_certain & (point == each) for each in (low, high)]
        if not np.isin(np.arange(low, high), point).all():
            continue
        place = f"between {along} = {value[sides[0]][0]:.6g} and {value[sides[1]][0]:.6g}"
        for state in dataset.orbit_name.attrs.get("states", "").split():
            highest = dataset[f"orbit_highest_{state}"].values
            below, above = ((highest[side] > 0).all() for side in sides)
            if below != above:
                side = "above" if below else "below"
                yield f"{state} is lost {place}: {side} that, the others can oscillate without it."


def _intervals(point: Array, value: Array, along: str) -> str:
    point, first = np.unique(point, return_index=True)
    runs = np.split(value[first], np.flatnonzero(np.diff(point) > 1) + 1)
    if len(runs) > MAX_LISTED:
        return f"at {len(point)} values of {along} from {_span(value, 6)}"
    return f"at {along} = {', '.join(_span(run, 6) for run in runs)}"


def _timing(orbits: xr.Dataset, kind: str) -> Iterator[str]:
    unit = shown_unit(orbits.orbit_period.attrs["units"])
    period, exponent = orbits.orbit_period.values, orbits.orbit_lyapunov.values
    if kind in ("cycle", "neutral"):
        distinct = np.unique(period)
        listed = (distinct % 1 == 0).all() and len(distinct) <= 2 * MAX_LISTED
        text = ", ".join(f"{each:g}" for each in distinct) if listed else _span(period, 5)
        yield f"period {text} {unit}".strip()
    elif np.isfinite(exponent).any():
        text = f"Lyapunov exponent {_span(exponent, 2)}"
        yield f"{text} per {unit}" if unit else text


def _ranges(orbits: xr.Dataset) -> Iterator[str]:
    for name in orbits.attrs["shown"].split()[:MAX_LISTED]:
        ends = np.append(orbits[f"orbit_lowest_{name}"], orbits[f"orbit_highest_{name}"])
        if np.isfinite(ends).any():
            yield f"{name} {_span(ends, 4)}"


def _span(values: Array, digits: int) -> str:
    ends = (np.nanmin(values), np.nanmax(values))
    return " to ".join(dict.fromkeys(f"{end:.{digits}g}" for end in ends))
