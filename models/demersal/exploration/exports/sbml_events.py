"""A model's events in SBML, each with a parameter that counts how often it has happened."""

from collections.abc import Mapping

from demersal.exploration.exports import mathml
from demersal.exploration.exports.listing import Listing
from demersal.exploration.exports.mathml import applied, number
from demersal.exploration.exports.sbml_writer import Writer
from demersal.exploration.models import ContinuedModel
from demersal.numerics.symbolic.expression import (
    Expression,
    ParameterSymbols,
    as_expression,
    symbol,
    trace,
)
from demersal.numerics.time.timed_events import OfParameters, TimedEvent

# An event comes this share of its time early, so that it has happened when that time is reported.
# In a map it comes so long before the whole time, just after the step that ends there.
_EARLY_SHARE, _EARLY_IN_MAP = 1e-10, 5e-7


class EventWriter:
    """Make it before the equations are listed: it gives them the values that hold in windows."""

    def __init__(self, writer: Writer, model: ContinuedModel) -> None:
        self._writer, self._model, self._outside = writer, model, dict(writer.symbols)
        in_windows = dict.fromkeys(symbol(key) for event in model.events for key in event.sets)
        self._changing = [each for each in in_windows if each in self._outside]
        for each in self._changing:
            writer.symbols[each] = writer.names.new(f"{self._outside[each]}_now")

    def add(self, states: Mapping[Expression, str]) -> None:
        writer, events = self._writer, self._model.events
        values = {each: f"<ci>{self._outside[each]}</ci>" for each in self._changing}
        for place, event in enumerate(events):
            if event.jump:
                self._add_instant(event, states, priority=len(events) - place)
                continue
            is_open = self._add_window(event)
            for key, value in event.sets.items():
                if symbol(key) in values:
                    inside = self._constant(value)
                    values[symbol(key)] = mathml.choice(is_open, inside, values[symbol(key)])
        for each, content in values.items():
            note = f"{self._outside[each]}, or the value that a window of an event gives it"
            writer.assigned(writer.symbols[each], note, content)

    def _add_instant(
        self, event: TimedEvent, states: Mapping[Expression, str], priority: int
    ) -> None:
        assert event.jump
        after = trace(event.jump, len(states))
        self._writer.provide_for(after)
        printer = mathml.Printer(Listing(()), {**self._writer.symbols, **states})
        pairs = zip(states.items(), after, strict=True)
        jumps = {name: printer.value(new) for (old, name), new in pairs if new is not old}
        self._add_counted(event, event.name, event.first, jumps, priority)

    def _add_window(self, event: TimedEvent) -> str:
        """Returns the condition that the window is open. It opens and closes before any instant."""
        first = len(self._model.events) + 1
        opened = self._add_counted(event, f"{event.name}_opens", event.first, {}, first)
        closed = number(0)
        if event.until:
            closed = self._add_counted(event, f"{event.name}_closes", event.until, {}, first)
        return applied("gt", opened, closed)

    def _add_counted(
        self,
        event: TimedEvent,
        name: str,
        first: OfParameters,
        jumps: dict[str, str],
        priority: int,
    ) -> str:
        """Adds what happens at `first` and then after each interval. Returns its count so far."""
        writer, due = self._writer, self._constant(first)
        counter = writer.counter(writer.names.new(f"{name}_count"), f"how often {name} happened")
        count = f"<ci>{counter}</ci>"
        if event.every:
            every = self._constant(event.every)
            before_start = applied("ceiling", applied("divide", applied("minus", due), every))
            writer.initially(counter, applied("max", number(0), before_start))
            due = applied("plus", due, applied("times", count, every))
        if self._model.is_map:
            early = applied("minus", due, number(_EARLY_IN_MAP))
        else:
            early = applied("times", due, number(1 - _EARLY_SHARE))
        is_due = applied("geq", writer.per_unit_of_time(mathml.TIME), early)
        if event.jump and event.until:
            is_due = applied("and", is_due, applied("leq", early, self._constant(event.until)))
        jumps = jumps | {counter: applied("plus", count, number(1))}
        writer.event(writer.names.new(name), f"The event {event.name}.", is_due, jumps, priority)
        return count

    def _constant(self, function: OfParameters) -> str:
        traced = as_expression(function(ParameterSymbols()))
        self._writer.provide_for([traced])
        return mathml.Printer(Listing(()), self._writer.symbols | self._outside).value(traced)
