"""What a sweep found, in an ecologist's words."""

from collections.abc import Iterator
from itertools import groupby, pairwise

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.exploration.search.regimes import EQUILIBRIUM, in_natural_order, shown_regimes
from demersal.exploration.search.tipping import COINCIDENT
from demersal.exploration.sweeping.names import renamed_in
from demersal.exploration.sweeping.orbit_findings import orbit_findings

KIND_NAMES = {"hopf": "Hopf point", "stability_change": "change of stability"}
_LEVEL_ORDER = {"low": -1, "high": 1}


def findings(dataset: xr.Dataset) -> Iterator[str]:
    """The lines that a sweep prints."""
    first, *second = dataset.attrs["varied"].split()
    if "present" in dataset:
        yield f"A population counts as present if it {dataset.present.attrs['long_name']}."
    if "retreat" in dataset.attrs and dataset.converged.all():
        yield (
            f"The solver failed with the exact ends of the range of {first}, so they were taken "
            f"{dataset.attrs['retreat']:g} of the range further in."
        )
    for name, stored in renamed_in(dataset).items():
        yield f"{name} is called {stored} here, as the results use its name for something else."
    if "left_out" in dataset.attrs:
        yield dataset.attrs["left_out"]
    if "neutral" in dataset.attrs:
        yield "Neutral equilibria are shown: where a run ends can depend on its start, so simulate."
    points = [dataset.isel(special=place) for place in range(dataset.sizes["special"])]
    if second:
        yield from _on_map(dataset, points, [first, *second])
        return
    stretches = list(_stretches(dataset, first)) if "branch" in dataset.dims else []
    yield from stretches
    in_order = sorted(points, key=lambda each: float(each[f"special_{first}"]))
    yield from dict.fromkeys(_at_point(point, first) for point in in_order)
    if not points and dataset.converged.all():
        yield _none_found(dataset)
    if "orbit" in dataset.dims:
        yield from orbit_findings(dataset, first)


def failure(dataset: xr.Dataset) -> str:
    """Where the solver failed."""
    varied = dataset.attrs["varied"].split()
    failed = dataset.converged == 0
    if "branch" in failed.dims:
        return f"states may be missing, as the search failed: {dataset.attrs['gaps']}"
    spans = (
        _span(name, dataset[name].broadcast_like(failed).values[failed.values]) for name in varied
    )
    share = f"{int(failed.sum())} of {failed.size} points"
    where = f"the solver failed at {share}, within {' and '.join(spans)}"
    return f"{where}: {dataset.attrs['gaps']}" if "gaps" in dataset.attrs else where


def _none_found(dataset: xr.Dataset) -> str:
    if place := dataset.attrs.get("overlooked"):
        return f"A special point lies at {place}, which this sweep does not show; sweep around it."
    has_optimum = dataset.attrs.get("maximised", True)
    sought = "fold, extinction or optimum" if has_optimum else "fold or extinction"
    if dataset.sizes.get("orbit"):
        return f"The equilibria have no {sought} in this range. Those of cycles are not solved for."
    return f"No {sought} lies in this range."


def _from_low_to_high(name: str) -> list[tuple[int, str]]:
    """A key that sorts names by their words, with "low" first and "high" last."""
    return [(_LEVEL_ORDER.get(word, 0), word) for word in name.split()]


def _stretches(dataset: xr.Dataset, along: str) -> Iterator[str]:
    """The parts of the range with several stable states, or with none."""
    value, stable = dataset[along].values, dataset.stable.values > 0
    edges = dataset[f"special_{along}"].values[dataset.special_kind.values != "maximum"]
    place, reached = dataset[f"orbit_at_{along}"].values, (np.nanmin(value), np.nanmax(value))
    ends = np.unique([*reached, *edges, *place[(place < reached[0]) | (place > reached[1])]])
    ends = ends[np.diff(ends, prepend=-np.inf) > COINCIDENT * np.ptp(ends)]

    def names_within(span: tuple[float, float]) -> list[str]:
        gap = value - sum(span) / 2
        crossing = stable[:, :-1] & stable[:, 1:] & ((gap[:, :-1] < 0) != (gap[:, 1:] < 0))
        branch, point = crossing.nonzero()
        # The end of a stretch can bear the name of the next.
        point += np.isin(value[branch, point], span)
        names = sorted(dataset.state_name.values[branch, point], key=_from_low_to_high)
        # Brackets keep a name's own conjunction apart from the list's.
        return [f"({name})" if {"and", "or"} & set(name.split()) else name for name in names]

    for count, group in groupby(pairwise(ends), lambda span: len(names_within(span))):
        spans = list(group)
        between = f"{along} between {spans[0][0]:.7g} and {spans[-1][1]:.7g}"
        if count > 1:
            names = dict.fromkeys(" or ".join(names_within(span)) for span in spans)
            yield f"Alternative states for {between}: {', then '.join(names)} ({count} found)."
        elif count == 0 and dataset.converged.all():
            inside = (spans[0][0] <= place) & (place <= spans[-1][1])
            if set(dataset.orbit_kind.values[inside]) == {"cycle"}:
                yield f"The stocks cycle for {between}: no equilibrium is stable there."
            else:
                yield f"No stable equilibrium was found for {between}."


def _at_point(point: xr.Dataset, along: str) -> str:
    kind, label = point.special_kind.item(), point.special_label.item()
    value = f"{float(point[f'special_{along}']):.8g}"
    if not (effect := _effect(point)):
        height = f": {float(point[f'special_{label}']):.8g}" if kind == "maximum" else ""
        return f"{_title(point)} at {along} = {value}{height}"
    passing = "rises above" if point.special_direction > 0 else "falls below"
    only = "only " if effect == "return" else ""
    changes = ", ".join(
        f"{name} from {float(point[f'special_{name}']):.3g} to {float(after):.3g}"
        for name in point.attrs["shown"].split()
        if np.isfinite(after := point[f"special_next_{name}"])
    )
    opening = f"{_title(point)} {only}when {along} {passing} {value}"
    return f"{opening}: {changes}" if changes else opening


def _effect(point: xr.Dataset) -> str:
    return str(point.special_effect.item()) if "special_effect" in point else ""


def _title(point: xr.Dataset) -> str:
    kind, label, effect = point.special_kind.item(), point.special_label.item(), _effect(point)
    name = KIND_NAMES.get(kind, kind.replace("_", " "))
    if not effect:
        title = f"{name} of {label}" if label else name
        is_unstable = "special_stable" in point and not point.special_stable
        return f"{title} (on an unstable branch)" if is_unstable else title
    before, after = point.special_state_name.item(), point.special_next_state_name.item()
    if effect == "return":
        return f"return of {label}, once lost,"
    if effect == "oscillation":
        return f"onset of oscillations at a {name},"
    if effect == "collapse":
        return f"collapse of {point.special_lost.item()} at a {name},"
    if not after:
        named = "" if before == EQUILIBRIUM else f" ({before})"
        return f"end of a stable state{named} at a {name},"
    if after != before:
        return f"jump from {before} to {after} at a {name},"
    # A state that is named after its one population is told by the amounts that follow.
    if after == EQUILIBRIUM or f"special_{after}" in point:
        return f"jump to another state at a {name},"
    return f"jump to another state ({after}) at a {name},"


def _on_map(dataset: xr.Dataset, points: list[xr.Dataset], varied: list[str]) -> Iterator[str]:
    titles = np.array([_title(point) for point in points])
    for title, point in dict(zip(titles, points, strict=True)).items():
        spans = (_span(name, dataset[f"special_{name}"].values[titles == title]) for name in varied)
        yield f"{title} {'for' if _effect(point) else 'at'} {' and '.join(spans)}"
    regimes = shown_regimes(dataset)
    is_searched = "stable_states" in dataset
    yield f"\nShare of the map in each {'regime found' if is_searched else 'regime'}:"
    for regime in in_natural_order(regimes):
        yield f"  {np.mean(regimes == regime):6.1%}  {regime}"
    if is_searched and _has_alternatives(dataset):
        yield "Where several stable states were found, history decides among them."
    if "orbit_kind" in dataset and (dataset.orbit_kind == "unsettled").any():
        yield "Unsettled: no equilibrium, cycle or chaos could be confirmed."


def _has_alternatives(dataset: xr.Dataset) -> bool:
    """Whether any point of a map has several stable equilibria, cycles or chaotic states."""
    _, second = dataset.attrs["varied"].split()
    count, settled = (
        dataset.stable_states.values.copy(),
        dataset.isel(orbit=dataset.orbit_kind != "unsettled"),
    )
    row = np.searchsorted(dataset[second].values, settled[f"orbit_at_{second}"].values)
    np.add.at(count, (row, settled.orbit_point.values), 1)
    return bool((count > 1).any())


def _span(name: str, values: Array) -> str:
    ends = dict.fromkeys(f"{end:.6g}" for end in (values.min(), values.max()))
    return f"{name} {' to '.join(ends)}"
