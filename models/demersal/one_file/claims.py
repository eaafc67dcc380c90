"""The ledger of a paper that is one file."""

from collections.abc import Callable
from typing import Any

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.claims import Ledger, criteria
from demersal.one_file.reading.descriptions import Claim, Statements, constant_variable
from demersal.one_file.reading.wording import THRESHOLDS
from demersal.results import SAMPLE

_ON_CHAOS = "Chaos has no breaking point, as windows of regular cycles may lie arbitrarily close."


def build(statements: Statements) -> dict[str, Ledger]:
    ledger = Ledger(statements.paper, most_draws=statements.most_draws)
    for claim in statements.claims:
        criterion, *arguments = claim.reported
        reported = getattr(criteria, criterion)(*arguments)
        details = claim.details | {"needs": _needs(claim, reported)}
        if reported.high > 0 and any(each.kind == "lyapunov" for each in claim.value.quantities):
            details |= {"erratic": True, "note": f"{details['note']} {_ON_CHAOS}".strip()}
        register = ledger.claim(claim.says, name=claim.name, reported=reported, **details)
        register(_computing(claim, reported))
    for conclusion in statements.conclusions:
        ledger.conclusion(**conclusion)
    return {"LEDGER": ledger}


def _needs(claim: Claim, reported: criteria.Criterion) -> str:
    """A threshold that is not found is not checkable, unless the range holds the paper's."""
    kinds = {each.kind for each in claim.value.quantities}
    if not kinds & set(THRESHOLDS):
        return ""
    if "doubling" in kinds:
        return f"a test of period( ), as cycles are not followed and {claim.details['premise']}"
    (searched,), is_alone = claim.over, len(claim.value.steps) == 1
    if is_alone and searched.low <= reported.low and reported.high <= searched.high:
        return ""
    return f"a wider range of {searched.parameter}, as {claim.details['premise']}"


def _computing(claim: Claim, reported: criteria.Criterion) -> Callable[..., Any]:
    value = claim.value
    is_count = any(each.kind == "stable_states" for each in value.quantities)

    def compute(*sweeps: xr.Dataset) -> Array | xr.DataArray:
        stored = {name: each.values for data in sweeps for name, each in data.variables.items()}
        values: dict[Any, Array] = {each: stored[each.variable] for each in value.quantities}
        values |= {name: stored[constant_variable(name)] for name in value.names}
        result = np.broadcast_to(value(values), stored["converged"].shape)
        result = np.where(np.isfinite(result), result, np.nan)
        # A negative equilibrium changes a count, and may be why another claim fails.
        notes = [data.attrs["left_out"] for data in sweeps if "left_out" in data.attrs]
        if notes and (is_count or not reported.holds(result).all()):
            why = f"It has no value: {claim.details['premise']}."
            note = f"{why if np.isnan(result).all() else claim.details['note']} {notes[0]}"
            return xr.DataArray(result, dims=SAMPLE, attrs={"note": note.strip()})
        return result

    return compute
