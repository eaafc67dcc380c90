"""The runs of a batch, cut into pieces at each event, step of a schedule and kink of a forcing."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from types import SimpleNamespace
from typing import Any

import numpy as np

from demersal.arrays import Array
from demersal.numerics.symbolic.code_generation import Kernel, Parameters
from demersal.numerics.symbolic.expression import Expression, trace
from demersal.numerics.system import System
from demersal.numerics.time.explicit_time import TIME
from demersal.numerics.time.failures import Cause, Failure
from demersal.numerics.time.forcing import MAX_STOPS, Pieces, landmarks, split_at
from demersal.numerics.time.schedules import Schedule, intervals, scheduled_values
from demersal.numerics.time.timed_events import TimedEvent

# Times within this share of each other are one: the third of `every: 0.1` is at 0.3.
SAME_TIME = 1e-14
# A time of a map within this of a whole step is that step.
_SLACK = 1e-9
# A curve shows the run this share of the time before an event, and does so for so many events.
_JUST_BEFORE, _MOST_EVENTS_SHOWN = 1e-12, 5000


@dataclass(frozen=True)
class Problem:
    """What is run. `parameters` hold one number, or one for each member of the batch.

    `origin` is what was taken off the times, such as a calendar year, which rounds them coarsely.
    """

    system: System
    parameters: Parameters
    is_map: bool = False
    uses_time: bool = False
    events: Sequence[TimedEvent] = ()
    schedule: Schedule = field(default_factory=dict)
    origin: float = 0.0

    def take(self, members: Array) -> "Problem":
        own = {name: _of(each, members) for name, each in self.parameters.items()}
        return replace(self, parameters=own)

    def with_parameters(self, values: Parameters) -> "Problem":
        return replace(self, parameters={**self.parameters, **values})


@dataclass(frozen=True)
class Timetable:
    """The pieces of each `member` in turn, from time 0. Within a piece the parameters hold still.

    `jumps` (event, piece) says which instants happen as a piece begins, and `changing` holds the
    parameters that differ between pieces. A member with a failure has one piece, and is not run.
    """

    problem: Problem
    member: Array
    begin: Array
    end: Array
    jumps: Array
    changing: Mapping[str, Array]
    failures: Mapping[int, Failure]

    @cached_property
    def first(self) -> Array:
        """The number of each member's first piece, and lastly that of all pieces."""
        return np.searchsorted(self.member, np.arange(self.member[-1] + 2))

    def pieces_at(self, times: Array) -> Array:
        """Returns the piece that holds at each of the times, (member, time)."""
        rows = zip(self.first[:-1], self.first[1:], times, strict=True)
        return np.array([a - 1 + self.begin[a:b].searchsorted(own, "right") for a, b, own in rows])

    def value(self, name: str, piece: Array | int) -> Any:
        if name in self.changing:
            return self.changing[name][piece]
        return _of(self.problem.parameters[name], self.member[piece])

    def values(self, names: Iterable[str], piece: Array | int) -> dict[str, Any]:
        """Returns those of `names` that are parameters, with their values in these pieces."""
        return {name: self.value(name, piece) for name in names if name in self.problem.parameters}

    def p(self, piece: Array | int, time: Any) -> Any:
        """Returns the parameters and the time, as equations take them."""
        return _ValuesAt(self, piece, time)

    def jumped(self, state: Array, piece: Array) -> tuple[Array, dict[int, Failure]]:
        """Returns states (n, batch) after the instants that begin these pieces, in their order.

        A failure stands under the place of its piece in `piece`.
        """
        state, failures = state.copy(), dict[int, Failure]()
        for event, happens in zip(self.problem.events, self.jumps[:, piece], strict=True):
            if not (event.jump and happens.any()):
                continue
            own, time = np.flatnonzero(happens), self.begin[piece[happens]]
            for row, new in enumerate(event.jump(state[:, own], self.p(piece[own], time))):
                state[row, own] = new
            faults = {
                Cause.JUMP_UNDEFINED: ~np.isfinite(state[:, own]).all(axis=0),
                Cause.JUMP_BELOW_ZERO: (state[:, own] < 0).any(axis=0)
                & self.problem.system.nonnegative,
            }
            for cause, has_it in faults.items():
                for place, moment in zip(own[has_it], time[has_it], strict=True):
                    failures.setdefault(int(place), Failure(cause, float(moment), event.name))
        return state, failures


class _ValuesAt:
    def __init__(self, timetable: Timetable, piece: Array | int, time: Any) -> None:
        self.__timetable, self.__piece, self.__time = timetable, piece, time

    def __getattr__(self, name: str) -> Any:
        if name in self.__timetable.problem.parameters:
            return self.__timetable.value(name, self.__piece)
        if name == TIME:
            return self.__time
        raise AttributeError(name)


def _of(value: Any, members: Any) -> Any:
    """A parameter for some members. One that all share stays a number."""
    array = np.asarray(value)
    return array.reshape(())[()] if array.size == 1 else array[members]


def timetable_for(
    problem: Problem,
    times: Array,
    stops: Array | None = None,
    watched: Sequence[Expression] = (),
    with_forcing: bool = True,
) -> Timetable:
    """Returns the pieces up to the last of each member's rising `times`, (member, time).

    Pieces also begin at the `stops`, (member, stop), and where a `watched` expression has a kink.
    """
    p, legs, failures = SimpleNamespace(**problem.parameters), [], {}
    with np.errstate(all="ignore"):
        timings = [event.timing(p, len(times)) for event in problem.events]
        for member, own in enumerate(times):
            timing = [each[:, member] for each in timings]
            if failure := _refusal(problem, timing, own[-1]):
                failures[member] = failure
                legs.append((np.zeros(1), np.zeros((len(timing), 1), bool)))
            else:
                legs.append(_legs(problem, timing, own, () if stops is None else stops[member]))
        member_of = np.arange(len(legs)).repeat([len(begins) for begins, _ in legs])
        begin, happens = (np.concatenate(each, axis=-1) for each in zip(*legs, strict=True))
        is_last = np.append(member_of[1:] != member_of[:-1], True)
        end = np.where(is_last, times[member_of, -1], np.roll(begin, -1))
        table = _with_values(Timetable(problem, member_of, begin, end, happens, {}, failures))
        if not (with_forcing and problem.uses_time) or problem.is_map:
            return table
        return _with_forcing(table, (*trace(problem.system.rates, problem.system.size), *watched))


def around_events(problem: Problem, times: Array, count: int) -> Array:
    """Returns the time of each event of `count` members among `times`, and the moment before it.

    With these a curve shows both sides of a jump. There are none if they would be too many.
    """
    if not problem.events or problem.is_map:
        return np.empty(0)
    wanted = np.broadcast_to(times, (count, len(times)))
    begins = np.unique(timetable_for(problem, wanted, with_forcing=False).begin)
    if len(begins := begins[begins > times[0]]) > _MOST_EVENTS_SHOWN:
        return np.empty(0)
    before = begins - _JUST_BEFORE * (begins + abs(problem.origin))
    return np.union1d(begins, before[before > times[0]])


def _refusal(problem: Problem, timings: list[Array], end: float) -> Failure | None:
    count = 0.0
    for event, (first, until, every) in zip(problem.events, timings, strict=True):
        has_room = every >= 1 if problem.is_map else every > 0
        if not (np.isfinite(first) and until >= first and has_room):
            return Failure(Cause.BAD_TIMING, 0.0, event.name)
        count += max((min(end, until) if event.jump else end) - first, 0) / every
    return Failure(Cause.TOO_MANY_STOPS, end) if count > MAX_STOPS else None


def _legs(
    problem: Problem, timings: list[Array], times: Array, stops: Iterable[float]
) -> tuple[Array, Array]:
    """When one member's legs begin, and which events happen or are open then, (event, leg)."""
    end = times[-1]
    begins = np.array([*(begin for begin, _, _ in intervals(problem.schedule, end)), *stops])
    begins, moments = np.unique(_on_steps(begins, problem)), []
    for event, timing in zip(problem.events, timings, strict=True):
        own = []
        for each in _moments(event, timing, end):
            known = np.union1d(begins, times)
            own.append(_snapped(_on_steps(each, problem), known, problem.origin))
            begins = np.union1d(begins, own[-1][own[-1] <= end])
        moments.append(own)
    happens = np.zeros((len(moments), len(begins)), bool)
    for row, event, own in zip(happens, problem.events, moments, strict=True):
        so_far = [each.searchsorted(begins, "right") for each in own]
        row[:] = np.isin(begins, own[0]) if event.jump else so_far[0] > so_far[1]
    return begins, happens


def _moments(event: TimedEvent, timing: Array, end: float) -> Iterator[Array]:
    """Yields the times of an instant; or when a window opens, and then when it closes."""
    first, until, every = timing
    last = min(end, until) if event.jump else end
    shifts = np.zeros(1)
    if every < np.inf:
        shifts = every * np.arange(np.floor((last - first) / every + _SLACK) + 1)
    if event.jump:
        yield (first + shifts)[first + shifts >= -SAME_TIME * shifts].clip(0)
    else:
        yield from ((each + shifts).clip(0) for each in (first, until))


def _on_steps(times: Array, problem: Problem) -> Array:
    """A change takes effect when a map's next step begins."""
    return np.ceil(times - _SLACK) + 0.0 if problem.is_map else times


def _snapped(times: Array, known: Array, origin: float) -> Array:
    """The times, with those that only rounding tells from a known one replaced by it."""
    rounding = SAME_TIME * (np.minimum(times, known[-1]) + abs(origin))
    nearest = known[known.searchsorted(times - rounding).clip(max=len(known) - 1)]
    return np.where(np.abs(nearest - times) <= rounding, nearest, times)


def _with_values(table: Timetable) -> Timetable:
    """Adds what the schedule and the windows change. A later window overrides an earlier one."""
    problem, all_pieces = table.problem, np.arange(len(table.begin))
    # A map's step begins up to the slack before the change that it takes.
    begin = table.begin + _SLACK if problem.is_map else table.begin
    scheduled = {
        name: scheduled_values(problem.schedule, name, problem.parameters[name], begin)
        for name in problem.schedule
    }
    outside, changing = replace(table, changing=scheduled), dict(scheduled)
    for event, is_open in zip(problem.events, table.jumps, strict=True):
        for name, value in event.sets.items():
            before = changing.get(name, outside.value(name, all_pieces))
            changing[name] = np.where(is_open, value(outside.p(all_pieces, np.nan)), before)
    is_instant = np.array([event.jump is not None for event in problem.events], bool)
    return replace(table, changing=changing, jumps=table.jumps & is_instant[:, None])


def _with_forcing(table: Timetable, expressions: tuple[Expression, ...]) -> Timetable:
    legs = Pieces(np.arange(len(table.begin)), table.begin, table.end)

    def values(kernel: Kernel) -> Parameters:
        names = (node.value for node in kernel.fixed if node.operation == "symbol")
        return table.values(names, legs.leg)

    marks = landmarks(expressions, table.problem.system.size)
    (leg, begin, end), is_refused = split_at(marks, legs, table.member, values)
    last = table.end[table.first[1:] - 1]
    too_long = {int(m): Failure(Cause.TOO_MANY_STOPS, last[m]) for m in np.flatnonzero(is_refused)}
    return Timetable(
        table.problem,
        table.member[leg],
        begin,
        end,
        table.jumps[:, leg] & np.append(True, leg[1:] != leg[:-1]),
        {name: each[leg] for name, each in table.changing.items()},
        too_long | dict(table.failures),
    )
