"""The two kinds of model that move in steps: a `DifferenceModel`, and a map."""

from collections.abc import Iterator
from dataclasses import replace
from types import SimpleNamespace
from typing import Any

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.errors import ConvergenceError
from demersal.exploration.models import ContinuedModel, DifferenceModel
from demersal.exploration.simulation.clock import Clock
from demersal.exploration.simulation.continued import Continued
from demersal.exploration.simulation.dynamics import Progress, Run
from demersal.exploration.simulation.stepping import Interval, Stepping
from demersal.inputs import Inputs
from demersal.numerics.symbolic.expression import ParameterSymbols, symbol
from demersal.numerics.system import parameters_in
from demersal.numerics.time.iterating import MAP_NUDGE, Iteration
from demersal.numerics.time.schedules import Schedule
from demersal.results import variable


class Difference(Stepping):
    """Difference equations for a vector of biomasses."""

    nonnegative = True
    initial: Array | None = None

    def __init__(
        self, model: DifferenceModel, inputs: Inputs[Any, Any, Any], cure: str, clock: Clock
    ) -> None:
        self.model, self.cure, self.lost_share = model, cure, model.lost_share
        self.states, self.clock = model.tables.population.values.tolist(), clock
        self.shown = list(model.outputs)
        self.step_advice = f"shorten the steps with {model.step_key}"
        self.values = {key: each.item() for key, each in inputs.values.items()}
        functions = [model.advance, *(each.function for each in model.outputs.values())]
        traced = [each(symbol("state 0"), ParameterSymbols()) for each in functions]
        self.unused: list[str] = []
        self.used = frozenset(parameters_in(traced, 1)) & set(self.values)
        self.values |= {str(key): each.values * 1.0 for key, each in model.tables.items()}

    def starts(self) -> tuple[Array, list[str]]:
        found = {name: each for name, each in self.model.starts.items() if np.isfinite(each).all()}
        return np.array(list(found.values())), list(found)

    def step_length(self, p: Any) -> float:
        return self.model.step(p)

    def states_along(self, start: Array, plan: list[Interval]) -> Iterator[Array]:
        yield (state := start)
        for p, end in ((each.p, end) for each in plan for end in each.ends):
            if not np.isfinite(state := self.model.advance(state, p)).all():
                cause = self.cure or "the biomass is no longer finite"
                raise ConvergenceError(f"the run failed at {self.clock.named(end)}: {cause}")
            yield state

    def run(self, start: Array, schedule: Schedule, times: Array, progress: Progress) -> Run:
        run = super().run(start, schedule, times, progress)
        return replace(run, notes=[*self.model.notes, *run.notes])

    def amounts(self, states: Array) -> dict[str, Array]:
        p, model = SimpleNamespace(**self.values), self.model
        totals = {
            name: output.function(states, p)
            for name, output in model.outputs.items()
            if output.units == model.units and name not in model.output_dims
        }
        return totals | dict(zip(self.states, states.T, strict=True))

    def report(self, schedule: Schedule, times: Array, states: Array, start: Array) -> xr.Dataset:
        model, found, plan = self.model, {}, self.plan(schedule, times[-1])
        parts = np.split(states, np.searchsorted(times, [each.begin for each in plan[1:]]))
        for name, output in model.outputs.items():
            values = np.concatenate(list(map(output.function, parts, (each.p for each in plan))))
            dims = f"time {model.output_dims.get(name, '')}"
            found[name] = variable(dims, values, output.units, output.long_name)
        remains = (states > self.lost_share * start).astype(np.int8)
        meaning = f"has over {100 * self.lost_share:g}% of its biomass at the start"
        found["biomass"] = variable("time population", states, model.units, "biomass")
        found["present"] = variable("time population", remains, "1", meaning)
        dims_used = ("population", *model.output_dims.values())
        return xr.Dataset(found, {dim: model.tables[dim].variable for dim in dims_used})


class Map(Continued, Stepping):
    """A `ContinuedModel` whose system gives the state one unit of time later."""

    step_advice = "a map takes its steps at whole times"

    def __init__(self, model: ContinuedModel, inputs: Inputs[Any, Any, Any], clock: Clock) -> None:
        super().__init__(model, inputs, clock)
        self.values = {key: each[0] for key, each in inputs.values.items()}
        self.looks_ahead = self.is_autonomous

    def check(self, schedule: Schedule, until: float) -> None:
        self.check_events(schedule)
        super().check(schedule, until)

    def step_length(self, p: Any) -> float:
        return 1.0

    def states_along(self, start: Array, plan: list[Interval]) -> Iterator[Array]:
        iteration = self._iteration(start, plan)
        for state in iteration:
            if iteration.failures:
                raise iteration.failures[0].error(self.clock.named)
            yield state[:, 0]

    def unconfirmed_from(self, start: Array, plan: list[Interval], states: Array) -> float | None:
        again = np.array(list(self._iteration(start, plan, MAP_NUDGE)))[..., 0]
        return self.first_difference(np.arange(len(states)), states, again)

    def _iteration(self, start: Array, plan: list[Interval], nudge: float = 0.0) -> Iteration:
        schedule: dict[str, dict[float, float]] = {}
        for interval in plan:
            for name, value in interval.changes.items():
                schedule.setdefault(name, {})[interval.begin] = value
        steps = sum(len(interval.ends) for interval in plan)
        return Iteration(self.timetable(schedule, np.array([float(steps)])), start[:, None], nudge)

    def run(self, start: Array, schedule: Schedule, times: Array, progress: Progress) -> Run:
        run = super().run(start, schedule, times, progress)
        notes = [*run.notes, *self.notes(start, run.events)]
        if (np.abs(times - times.round()) > 1e-6).any():
            notes.append("A map has values at whole steps only; others lie on a line between them.")
        return replace(run, notes=notes)

    def amounts(self, states: Array) -> dict[str, Array]:
        p = SimpleNamespace(**self.values)
        return {name: each(states.T, p) for name, each in self.watched.items()}

    def report(self, schedule: Schedule, times: Array, states: Array, start: Array) -> xr.Dataset:
        return self.variables(schedule, times, states)
