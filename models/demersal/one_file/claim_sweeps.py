"""The quantities that claims ask for, in each of their cases, with the reasons to doubt them."""

from collections.abc import Hashable, Iterable
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.errors import ConvergenceError
from demersal.exploration.search.answers import Answer
from demersal.exploration.search.axes import Axis, Plane
from demersal.exploration.search.negative_states import negative_note, negative_note_over
from demersal.one_file.cases import Batch, Setting, as_one_batch, with_settings
from demersal.one_file.quantities.kind import Method, Quantity, Unit
from demersal.one_file.quantities.subject import Subject, constant
from demersal.one_file.reading.descriptions import (
    CASE,
    Case,
    Sweep,
    constant_variable,
    doubt_variable,
    error_variable,
)
from demersal.one_file.reading.formulas import Formula
from demersal.one_file.reading.model import TIME
from demersal.one_file.reading.wording import label_of
from demersal.results import SAMPLE, variable

# The most samples, over all settings, that are solved together.
LARGEST_BATCH = 4100
# A value below this share of its natural size cannot be told from 0.
ROUNDING = 1e-12


def quantities(sweep: Sweep, inputs: Batch) -> xr.Dataset:
    """Each variable is (sample, case), or (sample,) for a sweep without cases."""

    def described(cases: Iterable[Array], units: str, long_name: str) -> xr.Variable:
        values = np.column_stack(list(cases))
        if sweep.cases:
            return variable(f"{SAMPLE} {CASE}", values, units, long_name)
        return variable(SAMPLE, values[:, 0], units, long_name)

    answers: dict[Quantity, list[Answer]] = {}
    notes: list[str] = []
    for group in _sharing_work(sweep, inputs.fine):
        answers |= _answers(sweep, group, inputs, notes)
    variables, converged = {}, np.ones((len(sweep.settings), inputs.size), bool)
    for quantity in sweep.quantities:
        found, (units, meaning) = answers[quantity], label_of(quantity, sweep)
        variables[quantity.variable] = described((each.value for each in found), units, meaning)
        doubts = (each.doubt.astype(str) if inputs.fine else each.doubt for each in found)
        variables[doubt_variable(quantity)] = described(doubts, "1", f"why {meaning} is withheld")
        if inputs.fine:
            ends = (each.value + each.error for each in found)
            long_name = f"{meaning}, plus its distance from a second computation"
            variables[error_variable(quantity)] = described(ends, units, long_name)
        converged &= [~each.is_withheld for each in found]
    for name, label in sweep.constants:
        batches = (with_settings(inputs, [case.values]) for case in sweep.settings)
        values = (constant(sweep.model, Formula((name,)), each) for each in batches)
        variables[constant_variable(name)] = described(values, *label)
    variables["converged"] = described(converged.astype(np.int8), "1", "no number is withheld")
    labels = variable(CASE, [case.label for case in sweep.cases], "1", "case")
    data = xr.Dataset(variables, {CASE: labels} if sweep.cases else {})
    return data.assign_attrs(left_out=notes[0]) if notes else data


def _sharing_work(sweep: Sweep, is_stored: bool) -> list[list[Quantity]]:
    """Groups the quantities that are solved together.

    A stored number must not depend on other claims, so it shares its work only with quantities
    that have the same settings, and need the same named quantity to be followed, or none.
    """
    groups: dict[Hashable, list[Quantity]] = {}
    for each in sweep.quantities:
        key: Hashable = None
        if each.kind.method == Method.IN_TIME:
            key = each
        elif is_stored:
            key = each.settings, "" if each.of in sweep.model.starts else each.of
        groups.setdefault(key, []).append(each)
    return list(groups.values())


def _answers(
    sweep: Sweep, group: list[Quantity], inputs: Batch, notes: list[str]
) -> dict[Quantity, list[Answer]]:
    """Returns each quantity in each case, and adds to the `notes`. No setting is solved twice."""
    settings: dict[Hashable, Setting] = {}
    keys: dict[Quantity, list[Hashable]] = {each: [] for each in group}
    for quantity in group:
        for case in sweep.settings:
            setting = _setting(sweep, case, quantity, inputs)
            key = tuple((name, np.asarray(setting[name]).tobytes()) for name in sorted(setting))
            settings[key] = setting
            keys[quantity].append(key)
    outputs = list(dict.fromkeys(each.of for each in group if each.of))
    maximised = [each.of for each in group if each.kind.maximises]
    found: dict[tuple[Quantity, Hashable], Answer] = {}
    together = max(1, LARGEST_BATCH // inputs.size)
    for first in range(0, len(settings), together):
        batched = list(settings)[first : first + together]
        chosen = [settings[key] for key in batched]
        model, batch = as_one_batch(sweep.model, inputs, chosen, outputs, maximised)
        subject = Subject(sweep.model, model, batch, sweep.over)
        for quantity in group:
            parts = _split(_answer(quantity, subject), len(batched))
            found |= {(quantity, key): part for key, part in zip(batched, parts, strict=True)}
        if inputs.fine and (note := _left_out(sweep.method, subject)):
            notes.append(note)
    return {each: [found[each, key] for key in keys[each]] for each in group}


def _setting(sweep: Sweep, case: Case, quantity: Quantity, inputs: Batch) -> Setting:
    """A quantity's own settings come last, and their formulas see those of its case."""
    setting: dict[str, float | Array] = dict(case.values)
    for name, formula in quantity.settings:
        if formula.number is None:
            setting[name] = constant(sweep.model, formula, with_settings(inputs, [case.values]))
        else:
            setting[name] = formula.number
    return setting


def _split(answer: Answer, count: int) -> list[Answer]:
    fields = (np.split(each, count) for each in (answer.value, answer.error, answer.doubt))
    return [Answer(*each) for each in zip(*fields, strict=True)]


def _answer(quantity: Quantity, subject: Subject) -> Answer:
    try:
        answer = quantity.kind.compute(subject, quantity)
    except ConvergenceError as error:
        return Answer.of(np.full(subject.inputs.size, np.nan)).withheld(True, str(error))
    size = np.abs(answer.value)
    is_rounding = size < ROUNDING * _natural_size(quantity, subject)
    if subject.inputs.fine:
        return replace(
            answer, error=np.where(is_rounding, np.fmax(size, answer.error), answer.error)
        )
    return replace(answer, value=np.where(is_rounding, 0, answer.value))


def _natural_size(quantity: Quantity, subject: Subject) -> Array | float:
    """That of an output is its value at the start, and that of a threshold is its range."""
    if quantity.kind.unit == Unit.PARAMETER:
        return subject.over[0].high - subject.over[0].low
    if quantity.kind.unit != Unit.OUTPUT:
        return 1
    model, inputs = subject.model, subject.inputs
    p = SimpleNamespace(**inputs.values, **{TIME: 0.0})
    size = np.abs(model.outputs[quantity.of].function(model.start(inputs).T, p))
    return np.where(np.isfinite(size) & (size > 0), size, 1)


def _left_out(method: Method, subject: Subject) -> str:
    """Returns a note if an equilibrium is stable but negative, and so could not be found."""
    if method == Method.IN_TIME or subject.stated.events:
        return ""
    if method != Method.OVER:
        return negative_note(subject.model, subject.inputs)
    ((name, low, high, label),) = subject.over
    plane = Plane(subject.inputs, Axis(name, np.array([low, high]), *label))
    return negative_note_over(subject.model, plane)
