"""Runs of a batch in three ways: quickly, carefully, and a second time to confirm them."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any
from warnings import catch_warnings, filterwarnings

import numpy as np

from demersal.arrays import Array
from demersal.numerics.symbolic.expression import Equations, trace
from demersal.numerics.time import limits
from demersal.numerics.time.batch_stepping import BatchRun
from demersal.numerics.time.failures import Cause, Failure
from demersal.numerics.time.iterating import MAP_NUDGE, Iteration
from demersal.numerics.time.log_coordinates import Composition, candidate_groups
from demersal.numerics.time.measures import Measure, Steps
from demersal.numerics.time.one_thread import ONE_AT_A_TIME
from demersal.numerics.time.stiff_solver import Sizes
from demersal.numerics.time.stiff_stepping import Course, Way, follow
from demersal.numerics.time.timetable import Problem, Timetable, timetable_for

# Two ways agree within this share of a value, or of the change that this share of the states makes.
AGREE, _NEGLIGIBLE = 1e-4, 1e-8
# The second way: the nudge of the start, and how the solver is set.
_NUDGE = 1e-11
_SECOND_WAY = Way(tolerance=1e-12, fewest_steps=7001, hair=limits.HAIR / 2)
# A run is repeated with each state's own size, if one proves less than this share of that assumed.
_ILL_SCALED = 1e-4
# The most pieces of the members that are stepped together, and the numbers in a lot of map steps.
_MOST_PIECES, _LOT = 500_000, 200_000

MakeMeasure = Callable[[Equations, Timetable, Array], Measure]


@dataclass(frozen=True)
class Request:
    """What is wanted of the runs from `start`, (member, n), at rising `times`, (member, time).

    The `functions` of the state are evaluated at these times. With `measure`, the one function is
    also measured from the first time to the last.
    """

    problem: Problem
    start: Array
    times: Array
    functions: tuple[Equations, ...]
    measure: MakeMeasure | None = None

    def take(self, members: Array) -> "Request":
        problem = self.problem.take(members)
        return replace(self, problem=problem, start=self.start[members], times=self.times[members])

    def timetable(self, stops: Array | None = None) -> Timetable:
        if not self.measure:
            return timetable_for(self.problem, self.times, stops)
        watched = trace(self.functions[0], self.problem.system.size)
        return timetable_for(self.problem, self.times, self.times, watched)

    def measuring(self, timetable: Timetable) -> Measure | None:
        return (
            self.measure(self.functions[0], timetable, self.times[:, 0]) if self.measure else None
        )


@dataclass
class Outcome:
    """What the runs gave. All is NaN from a member's failure on.

    Attributes:
        states: The states, (n, member, time).
        values: The functions, (function, member, time).
        negligible: A change in each of the values that is too small to tell from a solver's error.
        measured: The measure of each member.
        undefined_at: When the measured function first had no value, or infinity.
        failures: Why runs ended before they gave what was wanted, by member.
        sizes: How large the states of each member were, where that is known.
    """

    states: Array
    values: Array
    negligible: Array
    measured: Array
    undefined_at: Array
    failures: dict[int, Failure]
    sizes: dict[int, Sizes]

    @classmethod
    def blank(cls, request: Request) -> "Outcome":
        count, shape = len(request.start), request.times.shape
        states = np.full((request.problem.system.size, *shape), np.nan)
        values, negligible = np.full((2, len(request.functions), *shape), np.nan)
        return cls(
            states, values, negligible, np.full(count, np.nan), np.full(count, np.inf), {}, {}
        )

    def put(self, members: Array, part: "Outcome") -> None:
        self.states[:, members], self.values[:, members] = part.states, part.values
        self.negligible[:, members] = part.negligible
        self.measured[members], self.undefined_at[members] = part.measured, part.undefined_at
        self.failures |= {int(members[place]): each for place, each in part.failures.items()}
        self.sizes |= {int(members[place]): each for place, each in part.sizes.items()}


def run_quickly(request: Request) -> Outcome:
    """Steps the members together, and leaves to the stiff solver only those that need it."""
    outcome, members = _started(request)
    if not len(members):
        return outcome
    pieces = len(request.take(members[:1]).timetable().begin)
    for own in np.array_split(
        members, min(len(members), 1 + len(members) * pieces // _MOST_PIECES)
    ):
        part = request.take(own)
        outcome.put(own, _iterated(part, 0) if part.problem.is_map else _stepped(part))
    return outcome


def run_carefully(request: Request) -> Outcome:
    """Runs each member alone, so that none depends on another."""
    outcome, members = _started(request)
    for own in members[:, None]:
        part = request.take(own)
        outcome.put(own, _iterated(part, 0) if part.problem.is_map else _solved(part, None))
    return outcome


def run_again(request: Request, first: Outcome) -> Outcome:
    """Runs each member with a nudge, other steps and a tighter tolerance, as far as `first` got."""
    outcome, members = _started(request)
    for own in members[:, None]:
        part, failure = request.take(own), first.failures.get(own[0])
        if failure and (request.measure or part.times[0, 0] >= failure.time):
            continue
        if failure:
            reached = part.times[part.times < failure.time].max()
            part = replace(part, times=part.times.clip(max=reached))
        is_map = part.problem.is_map
        outcome.put(
            own, _iterated(part, MAP_NUDGE) if is_map else _solved(part, first.sizes[own[0]])
        )
    return outcome


def agree(first: Array, second: Array, negligible: Array | float = 0.0) -> Array:
    """Returns where two ways give the same number, or both give none."""
    allowed = AGREE * np.maximum(np.abs(first), np.abs(second)) + np.nan_to_num(negligible)
    with np.errstate(invalid="ignore"):
        return (np.abs(first - second) <= allowed) | (np.isnan(first) & np.isnan(second))


def follow_carefully(
    timetable: Timetable,
    start: Array,
    times: Array,
    options: Callable[[], Mapping[str, Any]] = dict,
) -> Course:
    """Follows one member, and again if a state proves far smaller than the solver assumed.

    `options` gives the further arguments of `follow` for each try.
    """
    course = _follow(timetable, start, times, Way(), options())
    assert course.sizes
    amount, share = course.sizes
    assumed = np.where(share > 0, 1, np.abs(start).max() or 1.0)
    size = np.where(share > 0, share, amount)
    is_too_long = course.failure and course.failure.cause is Cause.TOO_MANY_STEPS
    if is_too_long or not ((size > 0) & (size < _ILL_SCALED * assumed)).any():
        return course
    return _follow(timetable, start, times, Way(sizes=_filled(course.sizes)), options())


def follow_again(
    timetable: Timetable, start: Array, times: Array, sizes: Sizes, **options: Any
) -> Course:
    """Follows one member in the second way, given the `sizes` that the first way found."""
    nudged = start * (1 + _NUDGE * limits.direction(len(start)))
    return _follow(timetable, nudged, times, replace(_SECOND_WAY, sizes=_filled(sizes)), options)


def negligible_shift(problem: Problem, states: Array, amounts: Array) -> Array:
    """Returns a change of states (n, ...) that is too small to tell from a solver's error.

    A population is exact to a share of itself, and another state to a share of its greatest amount.
    """
    closed = [group[0] for group in candidate_groups(problem.system) if len(group) == 1]
    size = np.array(np.broadcast_to(amounts, states.shape))
    size[closed] = states[closed]
    return _NEGLIGIBLE * (size.T * limits.direction(len(states))).T


def _follow(
    timetable: Timetable, start: Array, times: Array, way: Way, options: Mapping[str, Any]
) -> Course:
    with ONE_AT_A_TIME, catch_warnings():
        filterwarnings("ignore", "lsoda")  # another solver takes over where it fails
        return follow(timetable, Composition.of(np.array(start)), times, way, **options)


def _filled(sizes: Sizes) -> Sizes:
    """The sizes, with a state that stayed 0 counted as large as the largest."""
    amount, share = sizes
    return Sizes(np.where(amount > 0, amount, amount.max() or 1.0), np.where(share > 0, share, 1))


def _started(request: Request) -> tuple[Outcome, Array]:
    """An outcome with the failures of impossible starts, and the members that can be run."""
    outcome, system = Outcome.blank(request), request.problem.system
    is_bad = ~np.isfinite(request.start) | ((request.start < 0) & system.nonnegative)
    for member, place in np.argwhere(is_bad).tolist():
        outcome.failures.setdefault(member, Failure(Cause.BAD_START, 0.0, system.states[place]))
    return outcome, np.flatnonzero(~is_bad.any(axis=1))


def _solved(request: Request, sizes: Sizes | None) -> Outcome:
    """One member by the stiff solver: in the second way if the first has given `sizes`."""
    table, (start,) = request.timetable(), request.start
    (times, column), measures = np.unique(request.times[0], return_inverse=True), []

    def options() -> dict[str, Any]:
        measures.append(request.measuring(table))
        return {"measure": measures[-1]}

    if sizes:
        course = follow_again(table, start, times, sizes, **options())
    else:
        course = follow_carefully(table, start, times, options)
    assert course.sizes
    failures = {0: course.failure} if course.failure else {}
    states, amounts = course.state.T[:, None, column], course.sizes.amount[:, None]
    outcome = _concluded(request, table, states, amounts, failures, measures[-1])
    return replace(outcome, sizes={0: course.sizes})


def _stepped(request: Request) -> Outcome:
    table = request.timetable(stops=request.times)
    run = BatchRun(table, request.start.T, request.times, measure := request.measuring(table))
    with np.errstate(all="ignore"):
        run.complete()
    amounts = np.abs(run.states).max(axis=2)
    outcome = _concluded(request, table, run.states, amounts, run.failures, measure)
    for own in np.flatnonzero(run.given_up)[:, None]:
        outcome.put(own, _solved(request.take(own), None))
    return outcome


def _iterated(request: Request, nudge: float) -> Outcome:
    table, times = request.timetable(), request.times
    run, measure = Iteration(table, request.start.T, nudge), request.measuring(table)
    states = np.full((request.problem.system.size, *times.shape), np.nan)
    amounts, lot = np.zeros(states.shape[:2]), list[tuple[Array, ...]]()
    wanted, (first, last) = set(times.ravel().tolist()), times[:, [0, -1]].T
    # Lots grow, so that a measure that is soon known ends the run soon.
    lot_size, largest_lot = 16, max(16, _LOT // amounts.size)

    def keep(state: Array, is_kept: Array, time: int, length: int) -> None:
        own = np.flatnonzero(is_kept & (time <= last) & ~np.isnan(state[0]))
        begin = np.full(len(own), float(time))
        lot.append((run.piece[own], begin, begin + length, state[:, own]))

    def hand_over() -> None:
        parts = [np.concatenate(each, axis=-1) for each in zip(*lot, strict=True)]
        lot.clear()
        if measure and parts and len(parts[0]):
            measure.add(Steps.flat(*parts))

    with np.errstate(all="ignore"):
        for time, state in enumerate(run):
            np.fmax(amounts, np.abs(state), out=amounts)
            if time in wanted:
                member, column = (times == time).nonzero()
                states[:, member, column] = state[:, member]
            if measure and time >= first.min():
                if run.before_jump is not None:
                    keep(run.before_jump, time > first, time, 0)
                keep(state, time >= first, time, 1)
            if measure and len(lot) >= lot_size:
                hand_over()
                lot_size = min(2 * lot_size, largest_lot)
                if measure.is_known.all():
                    break
            if len(run.failures) == len(times) and np.isnan(state).all():
                break
        hand_over()
    failures = {
        member: each
        for member, each in run.failures.items()
        if each.time <= last[member] or member in table.failures
    }
    return _concluded(request, table, states, amounts, failures, measure)


def _concluded(
    request: Request,
    table: Timetable,
    states: Array,
    amounts: Array,
    failures: Mapping[int, Failure],
    measure: Measure | None,
) -> Outcome:
    """Evaluates the functions, and ends the measure with the state after any last event."""
    outcome, times = replace(Outcome.blank(request), states=states), request.times
    pieces = table.pieces_at(times)
    p, has_state = table.p(pieces, times), ~np.isnan(states[0])
    with np.errstate(all="ignore"):
        shifted = states + negligible_shift(request.problem, states, amounts[..., None])
        for row, function in enumerate(request.functions):
            value, beside = (limits.steady_value(function, each, p) for each in (states, shifted))
            outcome.values[row] = np.where(has_state, value, np.nan)
            outcome.negligible[row] = np.abs(beside - value)
        if not measure:
            return replace(outcome, failures=dict(failures))
        if len(own := np.flatnonzero(has_state[:, -1])):
            end = times[own, -1]
            measure.add(Steps.flat(pieces[own, -1], end, end, states[:, own, -1]))
        outcome.failures = {k: each for k, each in failures.items() if not measure.is_known[k]}
        outcome.undefined_at = np.where(measure.is_known, np.inf, measure.undefined_at)
        outcome.measured = np.where(outcome.undefined_at < np.inf, np.nan, measure.value)
    outcome.measured[list(outcome.failures)] = np.nan
    return outcome
