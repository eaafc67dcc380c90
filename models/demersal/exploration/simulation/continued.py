"""What runs of a `ContinuedModel` share, whether it is a differential equation or a map."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from types import SimpleNamespace
from typing import Any

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.errors import InputError
from demersal.exploration.influence import acting
from demersal.exploration.models import LOST_SHARE, ContinuedModel, Output
from demersal.exploration.search.stable_states import guess_of, stable_states
from demersal.exploration.simulation.clock import Clock
from demersal.exploration.simulation.events import PopulationEvent
from demersal.inputs import Inputs
from demersal.numerics.symbolic.expression import Equations, trace
from demersal.numerics.system import parameters_in
from demersal.numerics.time.explicit_time import TIME, at_time, stays_absent
from demersal.numerics.time.limits import steady_value
from demersal.numerics.time.running import agree, negligible_shift
from demersal.numerics.time.schedules import Schedule, scheduled_values
from demersal.numerics.time.timetable import Problem, Timetable, timetable_for
from demersal.results import variable

# Any time at which a seasonal term is unlikely to vanish, for seeing which parameters act.
SOME_TIME = 0.7312
# The names that a simulation's Dataset has for itself.
RESERVED = ("time", "event", "event_population", "event_kind", "event_time")


def variable_name(name: str, others: Iterable[str]) -> str:
    """The name in the results: a model's own `time` becomes `time_`."""
    taken = {*RESERVED, *others} if name in RESERVED else set()
    while name in taken:
        name += "_"
    return name


def without_time(model: ContinuedModel) -> ContinuedModel:
    """The model with its time held fixed, for code that knows nothing of time."""
    if not model.uses_time:
        return model

    def system(inputs: Any) -> Any:
        own = model.system(inputs)
        return replace(own, rates=at_time(own.rates, SOME_TIME), balance=None)

    outputs = {
        name: replace(each, function=at_time(each.function, SOME_TIME))
        for name, each in model.outputs.items()
    }
    return replace(model, system=system, outputs=outputs, uses_time=False)


class Continued:
    """The states, starts, populations and outputs of a `ContinuedModel`."""

    lost_share = LOST_SHARE

    def __init__(self, model: ContinuedModel, inputs: Inputs[Any, Any, Any], clock: Clock) -> None:
        self.model, self.inputs, self.system = model, inputs, model.system(inputs)
        self.states, self.nonnegative = list(self.system.states), self.system.nonnegative
        self.clock, self.shown = clock, list(model.outputs or self.states)
        self.traceable = {k: each for k, each in model.outputs.items() if self._can_trace(each)}
        self.unused: list[str] = []
        self.used = frozenset(acting(without_time(model), inputs, list(inputs.values)))
        has_own_start = model.starts_at_guess or model.uses_time
        self.initial = guess_of(model, inputs)[0].copy() if has_own_start else None

    def _can_trace(self, output: Output) -> bool:
        """An output that is not maximised may use anything of NumPy's."""
        try:
            return len(trace(output.function, self.system.size)) == 1
        except (InputError, TypeError, AttributeError, ValueError):
            return False

    def starts(self) -> tuple[Array, list[str]]:
        if self.model.uses_time:
            return np.empty((0, self.system.size)), []
        states, names = stable_states(self.model, self.inputs)
        p = SimpleNamespace(**self.inputs.values)

        def described(state: Array, name: str) -> str:
            values = {key: np.ravel(each(state, p))[0] for key, each in self.watched.items()}
            values = values or dict(zip(self.states, state, strict=True))
            amounts = ", ".join(f"{key} {each:.4g}" for key, each in values.items())
            return f"the stable state '{name}' ({amounts})"

        return states, list(map(described, states, names))

    @cached_property
    def watched(self) -> dict[str, Equations]:
        """The amounts that have events: the populations and their sums, or else the states.

        A state that may be negative has no events, as a share of its start means nothing.
        """

        def summing(group: tuple[int, ...]) -> Equations:
            return lambda state, p: sum(state[i] for i in group)

        system, units = self.system, {unit for unit, _ in self.model.states.values()}
        found = dict(zip(system.populations, map(summing, system.groups), strict=True))
        if not self.nonnegative:
            return found
        if self.model.starts_at_guess:
            units.discard("1")  # in a paper of one file, this stands for any unit not stated
        for name, output in self.traceable.items():
            traced = trace(output.function, system.size)
            is_new = all(trace(each, system.size)[0] is not traced[0] for each in found.values())
            is_biomass = output.units in units or name in self.states
            if is_new and is_biomass and not parameters_in(traced, system.size):
                found.setdefault(name, output.function)
        return found or {name: summing((i,)) for i, name in enumerate(system.states)}

    @cached_property
    def closed(self) -> dict[str, tuple[int, ...]]:
        """The populations that no later season can bring in, with the places of their states."""
        system = self.system
        pairs = zip(system.populations, system.groups, strict=True)
        return {k: own for k, own in pairs if not self.model.uses_time or stays_absent(system, own)}

    @property
    def is_autonomous(self) -> bool:
        """Whether the model goes on unchanged after the run."""
        return not (self.model.uses_time or self.model.events)

    @cached_property
    def problem(self) -> Problem:
        return replace(self.model.problem(self.inputs), origin=self.clock.origin * self.clock.ratio)

    def check_events(self, schedule: Schedule) -> None:
        for event in self.model.events:
            if both := sorted(set(schedule) & set(event.timing_parameters)):
                raise InputError(
                    f"{both[0]} times the event {event.name}, so a schedule cannot change it; "
                    "set it for the whole run"
                )

    def timetable(self, schedule: Schedule, times: Array, with_forcing: bool = True) -> Timetable:
        problem = replace(self.problem, schedule=schedule)
        return timetable_for(problem, times[None], with_forcing=with_forcing)

    def first_difference(self, times: Array, states: Array, again: Array) -> float | None:
        """When two runs, given as (time, state), first disagree."""
        amounts = np.abs(states).max(axis=0)[:, None]
        negligible = np.abs(negligible_shift(self.problem, states.T, amounts).T)
        differing = times[~agree(states, again, negligible).all(axis=1)]
        return float(differing[0]) if len(differing) else None

    def notes(self, start: Array, events: Iterable[PopulationEvent]) -> list[str]:
        unreachable = self.closed if self.model.uses_time else self.watched
        if any(each.jump for each in self.model.events):
            unreachable = {}
        found = [
            f"{name} is absent at the start, and nothing brings it back; "
            "start from a state that holds some to see whether it could return."
            for name, kind, _ in events
            if kind == "absent" and name in unreachable
        ]
        is_moved = self.clock.origin or (start != self.initial).any()
        if self.model.uses_time and is_moved:
            found.append("In the equations, t counts from 0 at the start of this run.")
        if self.model.events:
            names = ", ".join(each.name for each in self.model.events)
            counting = ", whose times count from the start of this run" if is_moved else ""
            found.append(f"The run includes the paper's events{counting}: {names}.")
        return found

    def values_along(self, schedule: Schedule, times: Array) -> SimpleNamespace:
        """The parameters at each of the times."""
        values = self.inputs.values
        values |= {name: scheduled_values(schedule, name, values[name], times) for name in schedule}
        if in_windows := [name for event in self.model.events for name in event.sets]:
            table = self.timetable(schedule, times, with_forcing=False)
            values |= table.values(in_windows, table.pieces_at(times[None])[0])
        return SimpleNamespace(**values | ({TIME: times} if self.model.uses_time else {}))

    def variables(self, schedule: Schedule, times: Array, states: Array) -> xr.Dataset:
        """The states, given as (time, state), and the outputs."""
        p = self.values_along(schedule, times)
        found = {
            name: variable("time", column, *self.model.states[name])
            for name, column in zip(self.states, states.T, strict=True)
        }
        with np.errstate(all="ignore"):
            for name, output in self.model.outputs.items():
                if name in self.traceable:
                    values = steady_value(output.function, states.T, p).copy()
                else:
                    values = np.broadcast_to(output.function(states.T, p), times.shape).copy()
                found[name] = variable("time", values, output.units, output.long_name)
        return xr.Dataset({variable_name(name, found): each for name, each in found.items()})
