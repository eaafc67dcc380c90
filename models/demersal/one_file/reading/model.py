"""The model that a paper's file states."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from demersal.one_file.reading.formulas import Formula
from demersal.one_file.reading.scope import Scope
from demersal.one_file.reading.syntax import TIME as TIME


class Label(NamedTuple):
    units: str
    long_name: str


@dataclass(frozen=True)
class Event:
    """A window that `sets` parameters from `first` to `until`, or an instant of `jumps` in states.

    It comes again after `every`; an instant does so up to `until`.
    """

    name: str
    first: Formula
    until: Formula | None
    every: Formula | None
    sets: dict[str, Formula]
    jumps: dict[str, Formula]

    @property
    def formulas(self) -> list[Formula]:
        times = [each for each in (self.first, self.until, self.every) if each is not None]
        return [*times, *self.sets.values(), *self.jumps.values()]


@dataclass(frozen=True, eq=False)
class Model:
    """The equations. `rates` give each state's rate of change, or in a map its next value.

    `definitions` are the named quantities, each after those that it uses. `labels` describe them
    and the states. `starts` are formulas of the parameters. The model `assumes_nonnegative` states
    if neither the key `signed` nor a negative start settles that.
    """

    starts: dict[str, Formula]
    definitions: dict[str, Formula]
    rates: dict[str, Formula]
    labels: dict[str, Label]
    is_map: bool
    time_unit: str
    populations: dict[str, tuple[str, ...]]
    nonnegative: bool
    assumes_nonnegative: bool = False
    scope: Scope = field(default=Scope(), repr=False)
    events: tuple[Event, ...] = ()

    @cached_property
    def uses_time(self) -> bool:
        formulas = (*self.definitions.values(), *self.rates.values(), *self._in_events)
        return any(TIME in formula.names for formula in formulas)

    @property
    def repeats(self) -> bool:
        """Whether some event goes on happening for ever."""
        return any(each.every and not (each.jumps and each.until) for each in self.events)

    @property
    def _in_events(self) -> list[Formula]:
        return [formula for event in self.events for formula in event.formulas]

    @cached_property
    def outputs(self) -> list[str]:
        """The states, and the named quantities that change with them or with the time."""
        changing = {*self.starts, TIME, *(name for event in self.events for name in event.sets)}
        return [name for name in self.labels if self.needs([name]) & changing]

    @property
    def start_parameters(self) -> tuple[str, ...]:
        """The parameters that only say where a run starts."""
        in_starts = {name for formula in self.starts.values() for name in formula.names}
        in_events = [name for formula in self._in_events for name in formula.names]
        return tuple(sorted(in_starts - self.needs([*self.definitions, *in_events])))

    def needs(self, names: Iterable[str]) -> set[str]:
        """Returns these names with all that they use, directly or through named quantities."""
        found = set(names)
        for name in reversed(self.definitions):
            if name in found:
                found.update(self.definitions[name].names)
        return found

    def states_in(self, name: str) -> set[str]:
        return self.needs([name]) & set(self.starts)

    def population_of(self, name: str) -> str | None:
        """Returns the one population that a state or a named quantity belongs to, if any."""
        states, groups = self.states_in(name), self.populations.items()
        return next((each for each, group in groups if states and states <= set(group)), None)


class Function:
    """Formulas as `function(state, p)`, which is how the numerics take equations."""

    def __init__(self, model: Model, formulas: Sequence[Formula]) -> None:
        needed = model.needs(name for formula in formulas for name in formula.names)
        self._states, self._formulas = list(model.starts), formulas
        self._definitions = {n: each for n, each in model.definitions.items() if n in needed}
        self._parameters = sorted(needed - {*model.starts, *model.definitions})

    def __call__(self, state: Any, p: Any) -> list[Any]:
        values = {name: getattr(p, name) for name in self._parameters}
        values.update(zip(self._states, state, strict=False))
        for name, formula in self._definitions.items():
            values[name] = formula(values)
        return [formula(values) for formula in self._formulas]
