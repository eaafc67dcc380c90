"""Words and units for what the claims and figures of a paper's file ask of its model."""

from collections.abc import Mapping, Sequence
from typing import Any

from demersal.one_file.quantities.kind import Argument, Method, Quantity, Unit
from demersal.one_file.reading.descriptions import Case, Drawing, Range, Sweep
from demersal.one_file.reading.formulas import Formula
from demersal.one_file.reading.model import Label, Model

_ORDINALS = {1: "first", 2: "second", 3: "third"}
# Of more cases, only the number is given.
_MOST_LISTED = 8


def label_of(quantity: Quantity, sweep: Sweep) -> Label:
    """Returns the unit and the meaning of a quantity."""
    return Label(_unit(quantity, sweep), _meaning(quantity, sweep))


def unit_of(value: Formula, asked: Sweep, labels: Mapping[str, Label]) -> str:
    """Returns the unit of a lone name or quantity. That of arithmetic is not worked out."""
    if value.name:
        return labels[value.name].units
    quantity = _lone_quantity(value)
    return _unit(quantity, asked) if quantity else "1"


def measure_of(text: str, value: Formula, asked: Sweep) -> str:
    """Returns what a claim's number is. Arithmetic is given as it was written."""
    quantity = _lone_quantity(value)
    if quantity and all(len(each.steps) == 1 for each in quantity.formulas):
        text = _meaning(quantity, asked)
    return text + _setting(asked.over, asked.at, asked.model)


def among(cases: Sequence[Case], quantifier: str | None) -> str:
    """Returns the words that say from which case a claim takes its number."""
    if not cases:
        return ""
    degree = "most" if quantifier == "can" else "least"
    return f", in the {degree} favourable of {_listed([case.label for case in cases])}"


def premise_of(value: Formula, asked: Sweep) -> str:
    """Returns what has happened if a claim has no value."""
    reasons = [absence_of(each, asked) for each in value.quantities if each.kind.absence]
    return ", or ".join(dict.fromkeys(reasons)) or "the arithmetic has no value"


def absence_of(quantity: Quantity, sweep: Sweep) -> str:
    """Returns what has happened where a quantity has no value."""
    return _filled(quantity.kind.absence, quantity, sweep) + own_setting(quantity, sweep.model)


def beyond_of(measure: str, reported: Sequence[Any], quantifier: str | None) -> str:
    """Returns what is true beyond the breaking point of a claim that is reported as a bound."""
    criterion, bound, *_ = reported
    if criterion not in ("Above", "Below"):
        return ""
    cases = {"always": " in every case", "can": " in any case", None: ""}[quantifier]
    return f"{measure} is no longer {criterion.lower()} {bound:g}{cases}"


def about(sweep: Sweep, drawing: Drawing | None = None) -> str:
    """Returns a sentence on what a result file holds, which is also a figure's default caption."""
    model, (start, until) = sweep.model, sweep.window
    names = [_meaning(each, sweep) for each in sweep.quantities]
    for panel in drawing.panels if drawing else ():
        first, *others = panel.outputs
        names.append(panel.name if others else model.labels[first].long_name)
    what = ", ".join(names or [name for name, _ in sweep.constants]) or "a number"
    if drawing and drawing.is_against:
        what += f" against {model.labels[drawing.along[0]].long_name}"
    if sweep.method != Method.COURSE:
        lead = "Values of"
    elif start:
        lead = f"The run from time {start:g} to {until:g} of"
    else:
        lead = f"The run to time {until:g} of"
    return f"{lead} {what}{_setting(sweep.over, sweep.at, model)}{_for_cases(sweep.cases)}."


def own_setting(quantity: Quantity, model: Model) -> str:
    """Returns words such as " with m = 0", or none for a quantity without settings."""
    values = [
        f"{model.scope.written(name)} = {_shown(value, model)}" for name, value in quantity.settings
    ]
    return f" with {' and '.join(values)}" if values else ""


def _lone_quantity(value: Formula) -> Quantity | None:
    return value.quantities[0] if value.quantities and len(value.steps) == 1 else None


def _unit(quantity: Quantity, sweep: Sweep) -> str:
    unit, model = quantity.kind.unit, sweep.model
    if unit == Unit.OUTPUT:
        return model.labels[quantity.of].units
    if unit == Unit.PARAMETER:
        return sweep.over[0].label.units
    if unit == Unit.TIME:
        return model.time_unit
    if unit == Unit.RATE and model.time_unit.isalpha():
        return f"{model.time_unit}-1"
    return "1"


def _meaning(quantity: Quantity, sweep: Sweep) -> str:
    return _filled(quantity.kind.meaning, quantity, sweep) + own_setting(quantity, sweep.model)


def _filled(template: str, quantity: Quantity, sweep: Sweep) -> str:
    written = sweep.model.scope.written
    ordinal = _ORDINALS.get(quantity.place, f"{quantity.place}th")
    words = {"X": written(quantity.of), "n": ordinal}
    words["later"] = "" if quantity.place == 1 else f"{ordinal} "
    if quantity.level:
        words["level"] = _shown(quantity.level, sweep.model)
    times = [name for name, each in quantity.kind.arguments.items() if each == Argument.TIME]
    words |= {name: f"{time:g}" for name, time in zip(times, quantity.times, strict=True)}
    for name, low, high, _ in sweep.over:
        words["parameter"] = written(name)
        words["range"] = f"between {written(name)} = {low:g} and {high:g}"
    return template.format_map(words)


def _shown(formula: Formula, model: Model) -> str:
    if formula.number is not None:
        return f"{formula.number:g}"
    names = ", ".join(map(model.scope.written, formula.names))
    return names if formula.name else f"a formula of {names}"


def _setting(over: Sequence[Range], at: Mapping[str, float], model: Model) -> str:
    written = model.scope.written
    ranges = "".join(f" ({written(name)} from {low:g} to {high:g})" for name, low, high, _ in over)
    values = " and ".join(f"{written(name)} = {value:g}" for name, value in at.items())
    return f"{ranges} at {values}" if values else ranges


def _for_cases(cases: Sequence[Case]) -> str:
    words = ""
    if labels := [label for label in dict.fromkeys(case.label for case in cases) if label]:
        words += f", for {_listed(labels)}"
    if rows := [row for row in dict.fromkeys(case.row for case in cases) if row]:
        words += f", with rows for {_listed(rows)}"
    return words


def _listed(labels: Sequence[str]) -> str:
    if len(labels) > _MOST_LISTED:
        return f"{len(labels)} cases"
    *others, last = labels
    comma = "; " if any("," in label for label in labels) else ", "
    return f"{comma.join(others)} and {last}" if others else last
