"""A system's course under a schedule of parameters, with the times of events."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from demersal.arrays import Array
from demersal.errors import InputError
from demersal.foundation.suggestions import unknown
from demersal.numerics.symbolic.code_generation import Kernel, Parameters
from demersal.numerics.symbolic.expression import Equations, Expression, trace
from demersal.numerics.system import System
from demersal.numerics.time import limits
from demersal.numerics.time.explicit_time import (
    FEWEST_STEPS,
    TIME,
    with_time_as_state,
    with_time_last,
)
from demersal.numerics.time.failures import Failure, NameTime
from demersal.numerics.time.log_coordinates import Composition, LogCoordinates, coordinates_for
from demersal.numerics.time.measures import Measure, Steps
from demersal.numerics.time.one_thread import ONE_AT_A_TIME
from demersal.numerics.time.schedules import Schedule
from demersal.numerics.time.stiff_solver import (
    Accuracy,
    PieceSolver,
    Sizes,
    at_one_point,
    moment_of,
)
from demersal.numerics.time.timetable import Problem, Timetable, timetable_for

TOLERANCE = 1e-11
# A measure is given the solver's steps in lots of this many.
_LOT = 500


@dataclass(frozen=True)
class Event:
    """A quantity passes a level during a run.

    Attributes:
        function: The quantity, as `function(state, p)`, written as the equations are.
        level: The value that it passes.
        direction: 1 counts only rises, −1 only falls, and 0 both.
        terminal: Whether the event ends the run.
    """

    function: Equations
    level: float = 0.0
    direction: int = 0
    terminal: bool = False


class Crossing(NamedTuple):
    name: str
    time: float
    rising: bool
    state: Array


@dataclass(frozen=True)
class Course:
    """The result of `run_schedule`.

    Attributes:
        time: The times that were asked for.
        state: The states, as (time, state). They are NaN after a terminal event.
        log_biomass: The natural logarithm of each population's total, as (time, population).
            It stays exact where the total underflows to 0.
        crossings: The events that happened, in order of time.
        end: The last state, in a form from which another run can start however rare a
            population is.
        failure: Why the run ended early, after which the states are NaN. `run_schedule` raises it.
        sizes: The greatest size that each state had.
    """

    time: Array
    state: Array
    log_biomass: Array
    crossings: tuple[Crossing, ...]
    end: Composition
    failure: Failure | None = None
    sizes: Sizes | None = None

    @property
    def final(self) -> Array:
        """The state where the run ended."""
        return self.end.state

    def first(self, name: str) -> float:
        """Gives the time at which the event `name` first happened, or NaN if it did not."""
        return next((each.time for each in self.crossings if each.name == name), np.nan)


def run_schedule(
    system: System,
    start: Any,
    parameters: Parameters,
    times: Any,
    schedule: Schedule | None = None,
    *,
    events: Mapping[str, Event] | None = None,
    tolerance: float = TOLERANCE,
    progress: Callable[[float], None] | None = None,
    uses_time: bool = False,
    name_time: NameTime = "time {:.6g}".format,
) -> Course:
    """Runs one parameter set from time 0, with parameters that may change in steps.

    Args:
        system: The equations.
        start: The state at time 0, or the `end` of an earlier run.
        parameters: The value of each parameter before the schedule changes it.
        times: The rising times at which the state is wanted.
        schedule: `{name: {time: value}}`, where each value holds from its time on.
        events: The events to watch for, by name.
        tolerance: The relative error of a step.
        progress: A function that is called with the time reached after each step.
        uses_time: Whether the equations read the time, as `p.t`.
        name_time: A function that words a time for an error message.

    Returns:
        The states at `times`, and the events.

    Raises:
        ConvergenceError: If the solver fails, or the equations turn biomass negative.
    """
    schedule, times, events = schedule or {}, np.atleast_1d(np.asarray(times, float)), events or {}
    given = {**parameters, TIME: 0.0} if uses_time else parameters
    columns = system.columns(start.state if isinstance(start, Composition) else start, given)
    _check(system, columns, parameters, times, schedule)
    first = start if isinstance(start, Composition) else Composition.of(columns[:, 0])
    problem = Problem(system, parameters, uses_time=uses_time, schedule=schedule)
    timetable = timetable_for(problem, times[None])
    course = follow(timetable, first, times, Way(tolerance), events=events, progress=progress)
    if course.failure:
        raise course.failure.error(name_time)
    return course


@dataclass(frozen=True)
class Way:
    """How a run is solved. Without `sizes`, each state counts as large as the largest start."""

    tolerance: float = TOLERANCE
    sizes: Sizes | None = None
    fewest_steps: int = FEWEST_STEPS
    hair: float = limits.HAIR


def follow(
    timetable: Timetable,
    start: Composition,
    times: Array,
    way: Way,
    *,
    events: Mapping[str, Event] | None = None,
    progress: Callable[[float], None] | None = None,
    measure: Measure | None = None,
) -> Course:
    """Runs a timetable of one member as far as it can, and gives its steps to any `measure`."""
    system, size, events = timetable.problem.system, len(start.share), events or {}
    largest = np.abs(start.state).max() or 1.0
    accuracy = Accuracy(way.tolerance, way.sizes or Sizes(np.full(size, largest), np.ones(size)))
    accuracy, solved = replace(accuracy, hair=way.hair), system
    if timetable.problem.uses_time:
        solved = with_time_as_state(system)
        start = Composition(np.append(start.share, 0), np.append(start.log_scale, 0))
        events = {k: replace(e, function=with_time_last(e.function)) for k, e in events.items()}
        sizes = Sizes(*(np.append(each, times[-1]) for each in accuracy.sizes))
        accuracy = replace(accuracy, sizes=sizes, max_step=times[-1] / way.fewest_steps)
    with ONE_AT_A_TIME, np.errstate(all="ignore"):
        run = _Run(timetable, solved, start, times, events, accuracy, progress, measure)
        run.complete()
        own = slice(size)
        found = Composition(run.share[own], run.log_scale[own])
        logs = np.array([found.log_total(group) for group in system.groups])
        return Course(
            times,
            found.state.T,
            logs.reshape(-1, len(times)).T,
            tuple(each._replace(state=each.state[own]) for each in run.crossings),
            Composition(run.now.share[own], run.now.log_scale[own]),
            run.failure,
            Sizes(run.sizes.amount[own], run.sizes.share[own]),
        )


def _check(
    system: System, start: Array, parameters: Parameters, times: Array, schedule: Schedule
) -> None:
    if start.shape[1] != 1:
        raise InputError(f"run_schedule takes one parameter set, not {start.shape[1]}")
    if not np.isfinite(start).all() or (system.nonnegative and (start < 0).any()):
        raise InputError("the start must be finite, and hold no negative biomass")
    is_rising = times.ndim == 1 and len(times) and (np.diff(times) > 0).all()
    if not (is_rising and times[0] >= 0 and times[-1] < np.inf):
        raise InputError("times must be finite and rise from 0 or later")
    for name, steps in schedule.items():
        if name not in parameters:
            raise unknown("parameter", name, parameters, "schedule")
        if not all(time >= 0 and np.isfinite(value) for time, value in steps.items()):
            raise InputError(f"schedule: {name} needs finite values, at times from 0")


class _Step(NamedTuple):
    """A step from `begin` to `end`. The clock of its interpolant starts at `origin`."""

    piece: int
    begin: float
    end: float
    origin: float
    between: Callable[[Array], Array]
    coordinates: LogCoordinates


@dataclass
class _Run:
    timetable: Timetable
    system: System
    now: Composition
    times: Array
    events: Mapping[str, Event]
    accuracy: Accuracy
    progress: Callable[[float], None] | None
    measure: Measure | None
    crossings: list[Crossing] = field(default_factory=list)
    steps: list[_Step] = field(default_factory=list)
    sides: Array | None = None
    ended: bool = False

    def __post_init__(self) -> None:
        self.share, self.log_scale = np.full((2, self.system.size, len(self.times)), np.nan)
        self.sizes = Sizes(np.abs(self.now.state), np.zeros(self.system.size))
        self.levels = np.array([event.level for event in self.events.values()], float)
        self.watched = tuple(trace(e.function, self.system.size)[0] for e in self.events.values())
        self.failure = self.timetable.failures.get(0)

    def complete(self) -> None:
        for piece in range(len(self.timetable.begin)):
            if self.ended or self.failure:
                break
            self._jump(piece)
            if not self.failure:
                self._advance(piece)
        self._hand_over()
        if self.failure:
            self.share[:, self.times >= self.failure.time] = np.nan

    def _jump(self, piece: int) -> None:
        table, size = self.timetable, self.timetable.problem.system.size
        if table.problem.uses_time:
            self.now.share[-1] = table.begin[piece]
        if not table.jumps[:, piece].any():
            return
        state = self.now.resolved
        state[:size, None], failures = table.jumped(state[:size, None], np.array([piece]))
        self.now, self.failure = self.now.moved_to(state, self.system), failures.get(0)

    def _advance(self, piece: int) -> None:
        table = self.timetable
        begin, end = float(table.begin[piece]), float(table.end[piece])
        changed = {name: values[piece] for name, values in table.changing.items()}
        parameters = {**table.problem.parameters, **changed}
        coordinates = coordinates_for(self.system, self.now, parameters)
        point = coordinates.encode(self.now)
        watch = at_one_point(_watching(coordinates, self.watched), parameters)
        row, last = np.searchsorted(self.times, begin), np.searchsorted(self.times, end, "right")
        if self.times[row] == begin:
            self.share[:, row], self.log_scale[:, row] = self.now.share, self.now.log_scale
            row += 1
        for index in self._crossed(watch(point)):
            self._note(index, begin, self.now)
        if self.ended or begin == end:
            return
        clock = self.times[:last] - begin
        is_measured = self.measure is not None and begin >= self.measure.since[0]
        solving = PieceSolver(
            coordinates, parameters, point, (begin, end), self.accuracy, table.problem.uses_time
        )
        for solver in solving:
            point, reached = solver.y, solver.t
            crossed = self._crossed(watch(point)) if self.watched else ()
            if len(crossed) or (row < last and clock[row] <= reached):
                between = solver.dense_output()
                moments = [self._moment(between, watch, index) for index in crossed]
                for moment, index in sorted(zip(moments, crossed, strict=True)):
                    self._note(index, begin + moment, coordinates.decode(between(moment)))
                    if self.ended:
                        point, reached = between(moment), moment
                        break
                rows = slice(row, row := np.searchsorted(clock, reached, "right"))
                found = coordinates.decode(between(clock[rows]))
                self.share[:, rows], self.log_scale[:, rows] = found.share, found.log_scale
            if is_measured:
                last_time = solving.failure.time if solving.failure else begin + reached
                span = begin + solver.t_old, last_time
                self.steps.append(_Step(piece, *span, begin, solver.dense_output(), coordinates))
                if len(self.steps) == _LOT:
                    self._hand_over()
            if self.progress:
                self.progress(begin + reached)
            if self.ended:
                break
        self.now = coordinates.decode(point)
        self.failure = None if self.ended else solving.failure
        self._note_sizes(coordinates, solving.reached)

    def _note_sizes(self, coordinates: LogCoordinates, reached: Array) -> None:
        amount, logs = np.split(reached, [self.system.size])
        for group, log in zip(map(list, coordinates.groups), logs, strict=True):
            self.sizes.share[group] = np.maximum(self.sizes.share[group], amount[group])
            amount[group] *= np.exp(log)
        np.maximum(self.sizes.amount, amount, out=self.sizes.amount)

    def _hand_over(self) -> None:
        """Gives the steps so far to the measure, which may need no more."""
        steps, self.steps, size = self.steps, [], self.timetable.problem.system.size
        if not (steps and self.measure):
            return

        def state_at(which: Array, time: Array) -> Array:
            state, order = np.empty((size, len(which))), np.argsort(which)
            for own in np.split(order, np.flatnonzero(np.diff(which[order])) + 1):
                step = steps[which[own[0]]]
                point = step.between(time[own] - step.origin)
                state[:, own] = step.coordinates.decode(point).state[:size]
            return state

        piece, begin, end = map(np.array, zip(*(step[:3] for step in steps), strict=True))
        self.measure.add(Steps(piece, begin, end, state_at))
        self.ended |= bool(self.measure.is_known[0])

    def _moment(self, between: Any, watch: Callable[[Array], Array], index: int) -> float:
        level = self.levels[index]
        return moment_of(lambda time: float(watch(between(time))[index] - level), between)

    def _crossed(self, values: Array) -> Array:
        """The events that have changed sides. One that starts on its level has no side yet."""
        if not self.watched:
            return np.empty(0, int)
        sides = 1.0 * (values > self.levels) - (values < self.levels)
        before = sides if self.sides is None else self.sides
        self.sides = np.where(sides == 0, before, sides)
        return (sides * before < 0).nonzero()[0]

    def _note(self, index: int, time: float, there: Composition) -> None:
        assert self.sides is not None
        name, side = list(self.events)[index], self.sides[index]
        if self.events[name].direction in (0, side):
            self.crossings.append(Crossing(name, float(time), bool(side > 0), there.state))
            self.ended |= self.events[name].terminal


@lru_cache(maxsize=64)
def _watching(coordinates: LogCoordinates, outputs: tuple[Expression, ...]) -> Kernel:
    return Kernel(coordinates.inputs, coordinates.restate(outputs))
