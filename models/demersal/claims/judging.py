"""Judge claims against sweeps, for one sample or an ensemble."""

import math
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.claims.cases import by_case, deciding_case, quantified
from demersal.claims.statements import VERDICTS, Claim
from demersal.foundation.mistakes import mistake_of
from demersal.results import SAMPLE, Results


@dataclass(frozen=True)
class Outcome:
    """Arrays of (sample,). `computed` is NaN where the claim does not apply, or a solver `failed`.

    `given` is what the claim's function returned, and `members` is the set that it counts.
    """

    claim: Claim
    computed: Array
    failed: Array
    given: Any = None
    members: Array | None = None

    @property
    def holds(self) -> Array:
        return self.claim.criterion.holds(self.computed) & ~self.failed

    @property
    def verdict(self) -> Array:
        lacks_data = np.isnan(self.computed) & bool(self.claim.needs)
        return np.array(VERDICTS)[np.where(self.failed | lacks_data, 2, np.where(self.holds, 0, 1))]


def judge(claims: Iterable[Claim], sweeps: Results, size: int = 1) -> list[Outcome]:
    """`sweeps` have `size` samples, as `with_samples` lays them out."""
    read = {name: _unsolved(dataset) for name, dataset in sweeps.items()}
    outcomes = []
    for claim in claims:
        failed = np.zeros(size, bool)
        for name in claim.reads:
            failed |= read[name]
        if claim.compute is None:
            outcomes.append(Outcome(claim, np.full(size, np.nan), failed))
            continue
        datasets = [sweeps[name] for name in claim.reads]
        with np.errstate(all="ignore"):
            given = claim.compute(*datasets)
            members = by_case(claim.counts(*datasets)) if claim.counts else None
        if (doubt := own_doubt(given)) is not None:
            failed = doubt != ""
        computed = (
            quantified(claim, by_case(given)) if claim.quantifier else np.asarray(given, float)
        )
        if computed.shape != (size,):
            raise mistake_of(
                claim.compute,
                f"{claim.id} gives the shape {computed.shape} for {size} samples; reduce over "
                'every dimension but sample, as with .max("point")',
            )
        outcomes.append(Outcome(claim, np.where(failed, np.nan, computed), failed, given, members))
    return outcomes


def own_doubt(given: Any) -> Array | None:
    """A claim may say why it withholds each sample, and then `converged` does not decide."""
    return getattr(given, "attrs", {}).get("doubt")


def _unsolved(sweep: xr.Dataset) -> Array:
    flags = sweep.variables["converged"]
    others = tuple(at for at, dim in enumerate(flags.dims) if dim != SAMPLE)
    return np.asarray(~flags.values.astype(bool).all(axis=others))


def record(
    outcome: Outcome,
    is_default: bool,
    sweeps: Results | None = None,
    overridden: Collection[str] = (),
) -> dict[str, Any]:
    """Returns the first sample as an entry of claims.json. `sweeps` tell where it was sought."""
    claim, computed = outcome.claim, float(outcome.computed[0])
    searched = _searched(claim, sweeps) if sweeps and math.isnan(computed) else None
    return {
        "id": claim.id,
        "statement": claim.statement,
        "source": claim.source,
        "reported": claim.criterion.reported,
        "computed": computed if math.isfinite(computed) else None,
        "tolerance": claim.criterion.tolerance,
        "verdict": str(outcome.verdict[0]),
        "expected": claim.expected if is_default else None,
        "rule": claim.criterion.rule,
        "measure": claim.measure,
        "unit": claim.unit,
        "figure": claim.figure,
        "sweeps": list(claim.reads),
        "threshold": claim.threshold,
        "assumed": list(claim.assumed),
        "calibration": claim.calibration,
        "model_dependent": claim.model_dependent,
        "note": _note(outcome, searched, is_default),
        "lacks": _lacks(claim, overridden),
        "quantifier": claim.quantifier,
        "case": deciding_case(claim, outcome.given),
        "beyond_search": searched is not None and searched.misses_reported,
    }


class _Searched(NamedTuple):
    """Where a threshold was sought, and whether the reported one lies beyond that stretch."""

    where: str
    misses_reported: bool


def _note(outcome: Outcome, searched: _Searched | None, is_default: bool) -> str:
    claim = outcome.claim
    doubt = own_doubt(outcome.given)
    if outcome.failed[0] and doubt is None:
        where = " or ".join(claim.reads)
        return f"A solver did not converge in {where}, or the model has no one answer there."
    if own_note := getattr(outcome.given, "attrs", {}).get("note"):
        return str(own_note)
    if outcome.failed[0] and doubt is not None:
        return f"It cannot be judged: {doubt[0]}."
    if outcome.verdict[0] == "not_checkable":
        if claim.supplied_by:
            return f"Needs {claim.needs}. To supply that, set {' or '.join(_keys(claim))}."
        return f"Needs {claim.needs}."
    if claim.premise and np.isnan(outcome.computed[0]):
        return f"It does not apply: {claim.premise}."
    if searched:
        return f"It was not found with {searched.where}."
    return claim.note if is_default else ""


def _keys(claim: Claim) -> list[str]:
    """Returns the whole config keys, any of which supplies what the claim lacks."""
    paper = claim.id.partition(".")[0]
    return [f"{paper}.{key}" for key in claim.supplied_by]


def _lacks(claim: Claim, overridden: Collection[str]) -> str:
    keys = _keys(claim)
    if not claim.lacks or set(keys) & set(overridden):
        return ""
    if keys:
        return f"{claim.lacks} (to supply it, set {' or '.join(keys)})"
    return claim.lacks


def _searched(claim: Claim, sweeps: Results) -> _Searched | None:
    """Returns None unless the claim looks for a point on a branch of its first sweep."""
    criterion = claim.criterion
    if not claim.reads or criterion.sign:
        return None
    data = sweeps[claim.reads[0]]
    axis = _varied(data)
    if axis is None or not np.isfinite(axis).any():
        return None
    low, high = float(axis.min()), float(axis.max())
    # A branch that ends at an extinction was followed as far as it goes.
    is_cut_short = not np.isin(data[f"special_{axis.name}"], (low, high)).any()
    is_along_axis = axis.attrs["units"] == claim.unit
    is_outside = criterion.low > high or criterion.high < low
    where = f"{axis.attrs['long_name']} between {low:g} and {high:g}"
    return _Searched(where, is_cut_short and is_along_axis and is_outside)


def _varied(sweep: xr.Dataset) -> xr.DataArray | None:
    """Returns the parameter along a branch, which is the first variable with special points."""
    if "special_kind" not in sweep:
        return None
    return next((sweep[name] for name in sweep if f"special_{name}" in sweep), None)
