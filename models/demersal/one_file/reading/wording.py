"""Words and units for what the claims and figures of a paper's file ask of its model."""

from collections.abc import Mapping, Sequence
from typing import Any

from demersal.one_file.reading.descriptions import Range, Sweep
from demersal.one_file.reading.formulas import Formula, Quantity
from demersal.one_file.reading.model import Label, Model

THRESHOLDS = ("invasion", "fold", "hopf", "doubling", "best")
CYCLE_QUANTITIES = ("period", "lowest", "highest", "lyapunov")
_POINTS = {
    "invasion": "invasion threshold of {of}",
    "fold": "fold",
    "hopf": "Hopf point",
    "doubling": "period doubling of an equilibrium",
}
_MEANINGS = {
    "maximum": "the greatest {of} at a stable equilibrium",
    "best": "the {parameter} with the greatest {of} at a stable equilibrium",
    "stable_states": "the number of stable states found",
    "equilibrium": "{of} at the equilibrium where the run settles",
    "period": "the period of the cycle on which the run settles",
    "lowest": "the lowest {of} once the run has settled",
    "highest": "the highest {of} once the run has settled",
    "lyapunov": "the largest Lyapunov exponent of the run",
    "after": "{of} at time {number:g}",
}
# What has happened where a quantity has no value.
_PREMISES = {
    "maximum": "no stable equilibrium was found {range}",
    "best": "no peak of {of} was found {range}",
    "equilibrium": "the run does not settle at an equilibrium",
    "period": "the run does not settle on a cycle",
    **dict.fromkeys(("lowest", "highest", "lyapunov"), "the run does not settle"),
}


def label_of(quantity: Quantity, over: Sequence[Range], model: Model) -> Label:
    """Returns the unit and the meaning of a quantity."""
    unit = model.labels[quantity.of].units if quantity.of else "1"
    if quantity.kind in THRESHOLDS:
        unit = over[0].label.units
    elif quantity.kind == "period":
        unit = model.time_unit
    elif quantity.kind == "lyapunov" and model.time_unit.isalpha():
        unit = f"{model.time_unit}-1"
    return Label(unit, _meaning(quantity, over))


def unit_of(
    value: Formula, over: Sequence[Range], model: Model, labels: Mapping[str, Label]
) -> str:
    """Returns the unit of a lone name or quantity. That of arithmetic is not worked out."""
    step = value.steps[0]
    if len(value.steps) > 1 or not isinstance(step, str | Quantity):
        return "1"
    return (labels[step] if isinstance(step, str) else label_of(step, over, model)).units


def measure_of(text: str, value: Formula, over: Sequence[Range], at: Mapping[str, float]) -> str:
    """Returns what a claim's number is. Arithmetic is given as it was written."""
    (first, *others) = value.steps
    what = _meaning(first, over) if isinstance(first, Quantity) and not others else text
    return what + _setting(over, at)


def premise_of(value: Formula, over: Sequence[Range]) -> str:
    """Returns what has happened if a claim has no value."""
    where, reasons = over[0].in_words if over else "", []
    for quantity in value.quantities:
        if quantity.kind in _POINTS:
            reasons.append(f"no {_point(quantity)} was found {where}")
        elif quantity.kind in _PREMISES:
            reasons.append(_PREMISES[quantity.kind].format(of=quantity.of, range=where))
    return ", or ".join(dict.fromkeys(reasons)) or "the arithmetic has no value"


def beyond_of(measure: str, reported: Sequence[Any]) -> str:
    """Returns what is true beyond the breaking point of a claim that is reported as a bound."""
    criterion, bound, *_ = reported
    is_bound = criterion in ("Above", "Below")
    return f"{measure} is no longer {criterion.lower()} {bound:g}" if is_bound else ""


def about(sweep: Sweep) -> str:
    """Returns a sentence on what a result file holds, which is also a figure's default caption."""
    names = [sweep.model.labels[name].long_name for name in sweep.show]
    names += [_meaning(each, sweep.over) for each in sweep.quantities]
    what = ", ".join(names or [name for name, _ in sweep.constants]) or "a number"
    start = "Values of" if sweep.method != "course" else f"The run to time {sweep.until:g} of"
    return f"{start} {what}{_setting(sweep.over, sweep.at)}."


def _meaning(quantity: Quantity, over: Sequence[Range]) -> str:
    parameter = over[0].parameter if over else ""
    if quantity.kind in _POINTS:
        return f"{parameter} at the {'first ' * (quantity.number == 1)}{_point(quantity)}"
    return _MEANINGS[quantity.kind].format(**quantity._asdict(), parameter=parameter)


def _point(quantity: Quantity) -> str:
    place = int(quantity.number)
    ordinal = {1: "", 2: "second ", 3: "third "}.get(place, f"{place}th ")
    return ordinal + _POINTS[quantity.kind].format(of=quantity.of)


def _setting(over: Sequence[Range], at: Mapping[str, float]) -> str:
    ranges = "".join(f" ({each.parameter} from {each.low:g} to {each.high:g})" for each in over)
    values = " and ".join(f"{name} = {value:g}" for name, value in at.items())
    return ranges + f" at {values}" * bool(values)
