"""The ledger of a paper that is one file."""

from collections.abc import Hashable, Sequence
from functools import partial

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.claims import Ledger, criteria
from demersal.exploration.search.answers import Answer
from demersal.one_file.confirming import Arithmetic, free_of_units, in_all_cases
from demersal.one_file.quantities.kind import Quantity, Unit
from demersal.one_file.reading.descriptions import (
    CASE,
    Claim,
    Statements,
    constant_variable,
    doubt_variable,
    error_variable,
)
from demersal.results import SAMPLE


def build(statements: Statements) -> dict[str, Ledger]:
    ledger = Ledger(statements.paper, most_draws=statements.most_draws)
    for claim in statements.claims:
        criterion, *arguments = claim.reported
        reported = free_of_units(getattr(criteria, criterion)(*arguments))
        details = claim.details | {"needs": _needs(claim, reported)}
        details["is_lower_bound"] = any(e.kind.is_lower_bound for e in claim.value.quantities)
        erratic = [each.kind.erratic for each in claim.value.quantities if each.kind.erratic]
        if erratic and reported.high > 0:
            details |= {"erratic": True, "note": f"{details['note']} {erratic[0]}".strip()}
        register = ledger.claim(claim.says, name=claim.name, reported=reported, **details)
        register(partial(_computed, claim, reported))
    for conclusion in statements.conclusions:
        ledger.conclusion(**conclusion)
    return {"LEDGER": ledger}


def _needs(claim: Claim, reported: criteria.Criterion) -> str:
    """A point that is not found is not checkable, unless the paper's lies where it was sought."""
    premise, asked = claim.details["premise"], claim.value.quantities
    if blind_spots := [each.kind.blind_spot for each in asked if each.kind.blind_spot]:
        return f"{blind_spots[0]} and {premise}"
    is_alone = len(claim.value.steps) == 1
    for quantity in asked:
        if quantity.kind.unit == Unit.PARAMETER:
            ((parameter, low, high, _),) = claim.over
            if not (is_alone and low <= reported.low and reported.high <= high):
                return f"a wider range of {parameter}, as {premise}"
        elif quantity.level and not (is_alone and reported.high <= quantity.times[-1]):
            return f"a longer run, as {premise}"
    return ""


def _computed(claim: Claim, reported: criteria.Criterion, *sweeps: xr.Dataset) -> xr.DataArray:
    """Returns the number of each sample and case. Its attribute `doubt` withholds samples."""
    shape = sweeps[0].sizes[SAMPLE], len(claim.cases) or 1
    stored = {
        str(name): each.values.reshape(shape)
        for data in sweeps
        for name, each in data.data_vars.variables.items()
    }
    terms: dict[Hashable, Answer] = {each: _term(each, stored) for each in claim.value.quantities}
    terms |= {name: Answer.of(stored[constant_variable(name)]) for name in claim.value.names}
    arithmetic = Arithmetic(claim.value, reported, terms, shape)
    # The analyses store no errors. Arithmetic on parameters alone has none.
    is_stored = all(error_variable(each) in stored for each in claim.value.quantities)
    is_stored = is_stored and shape[0] == 1
    answer = arithmetic.confirmed() if is_stored else arithmetic.answer()
    if not claim.cases:
        result = xr.DataArray(answer.value[:, 0], dims=SAMPLE, attrs={"doubt": answer.doubt[:, 0]})
    else:
        if is_stored and not np.isnan(answer.value).all():
            answer = answer.withheld(np.isnan(answer.value), claim.details["premise"])
        answer = in_all_cases(answer, reported, claim.details["quantifier"])
        labels = [case.label for case in claim.cases]
        doubt = _first_doubt(answer, labels)
        result = xr.DataArray(answer.value, {CASE: labels}, (SAMPLE, CASE), attrs={"doubt": doubt})
    return _with_left_out(result, claim, reported, sweeps)


def _term(quantity: Quantity, stored: dict[str, Array]) -> Answer:
    value = stored[quantity.variable]
    answer = Answer.of(value, stored.get(error_variable(quantity)))
    doubt = stored[doubt_variable(quantity)].astype(object)
    return answer.withheld(doubt != "", doubt)


def _first_doubt(answer: Answer, labels: Sequence[str]) -> Array:
    doubts = np.full(len(answer.value), "", object)
    for sample in np.flatnonzero(answer.is_withheld.any(axis=1)):
        case = answer.is_withheld[sample].argmax()
        doubts[sample] = f"in the case {labels[case]}, {answer.doubt[sample, case]}"
    return doubts


def _with_left_out(
    result: xr.DataArray, claim: Claim, reported: criteria.Criterion, sweeps: Sequence[xr.Dataset]
) -> xr.DataArray:
    """A negative equilibrium changes a count, and may be why another claim fails."""
    notes = [data.attrs["left_out"] for data in sweeps if "left_out" in data.attrs]
    is_count = any(each.kind.is_lower_bound for each in claim.value.quantities)
    if not notes or (not is_count and reported.holds(result.values).all()):
        return result
    if doubt := result.attrs["doubt"][0]:
        before = f"It cannot be judged: {doubt}."
    elif np.isnan(result.values).all():
        before = f"It has no value: {claim.details['premise']}."
    else:
        before = claim.details["note"]
    return result.assign_attrs(note=f"{before} {notes[0]}".strip())
