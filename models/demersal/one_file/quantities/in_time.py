"""Measures of the run from the start, at or between given times."""

from typing import TYPE_CHECKING

from demersal.one_file.quantities.kind import Argument, Kind, Method, Quantity, Unit
from demersal.one_file.reading.model import Model

if TYPE_CHECKING:
    from demersal.exploration.search.answers import Answer
    from demersal.one_file.quantities.subject import Subject

MOST_STEPS = 100_000
_WINDOW = {"X": Argument.OUTPUT, "from": Argument.TIME, "to": Argument.TIME}


def time_refusal(time: float, model: Model) -> str:
    """Says why a run of this model has no such time, or gives ""."""
    if time < 0:
        return "a run starts at time 0, so give a time from 0"
    if model.is_map and (time % 1 or time > MOST_STEPS):
        return f"a map takes whole steps; give a whole number up to {MOST_STEPS}"
    return ""


def _unless_in_order(quantity: Quantity, model: Model) -> str:
    for time in quantity.times:
        if refusal := time_refusal(time, model):
            return refusal
    if sorted(set(quantity.times)) != list(quantity.times):
        return f"give {quantity.kind!r} an earlier and then a later time"
    return ""


def _measured(on: "Subject", quantity: Quantity) -> "Answer":
    """The function of the same name in `runs` takes the same arguments."""
    from demersal.one_file import runs
    from demersal.one_file.quantities.subject import constant

    level = [constant(on.stated, quantity.level, on.inputs)] if quantity.level else []
    measure = getattr(runs, quantity.kind.name)
    return measure(on.model, on.inputs, quantity.of, *level, *quantity.times)


def _kind(
    name: str, arguments: dict[str, Argument], unit: Unit, meaning: str, absence: str
) -> Kind:
    computation = Method.IN_TIME, _measured
    return Kind(
        name, arguments, *computation, unit, meaning, _unless_in_order, absence, is_slow=True
    )


_ENDS = "the run does not last until time {to}"
KINDS = (
    _kind(
        "after",
        {"X": Argument.OUTPUT, "time": Argument.TIME},
        Unit.OUTPUT,
        meaning="{X} at time {time}",
        absence="the run does not last until time {time}",
    ),
    _kind("lowest", _WINDOW, Unit.OUTPUT, "the lowest {X} from time {from} to {to}", _ENDS),
    _kind("highest", _WINDOW, Unit.OUTPUT, "the highest {X} from time {from} to {to}", _ENDS),
    _kind("mean", _WINDOW, Unit.OUTPUT, "the mean {X} from time {from} to {to}", _ENDS),
    _kind(
        "when",
        {"X": Argument.OUTPUT, "level": Argument.LEVEL, "until": Argument.TIME},
        Unit.TIME,
        meaning="the first time at which {X} reaches {level}",
        absence="{X} does not reach {level} by time {until}",
    ),
)
