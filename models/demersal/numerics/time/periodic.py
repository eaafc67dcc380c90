"""The long run under events that repeat: the course that a run ends up repeating."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from types import SimpleNamespace
from typing import NamedTuple

import numpy as np

from demersal.arrays import Array
from demersal.numerics.symbolic.expression import Equations, in_order, symbols, trace
from demersal.numerics.time.failures import Failure
from demersal.numerics.time.running import Outcome, Request
from demersal.numerics.time.timed_events import OfParameters, TimedEvent
from demersal.numerics.time.timetable import Problem

# A run may take up to so many rounds of the events to repeat itself.
_LONGEST_LAG = 16
# Events have a common round if their intervals are as whole numbers up to this.
_LARGEST_RATIO = 1000
# A population is dying out if it is below this share of its greatest amount, and falls by a factor
# that stays the same within that share.
_FADING = 1e-4
# States that may be negative are measured against this share of their greatest size, at least.
_SIGNED_FLOOR = 1e-2
# The hidden parameter by which events are moved to an earlier time.
_SHIFT = "the shift of events"
# A round begins this share of its length after an event, so as not to meet another.
_PHASE = 0.381966


class Effort(NamedTuple):
    """How runs are made, the share within which they must repeat, and for how many rounds."""

    run: Callable[[Request], Outcome]
    tolerance: float
    most_rounds: int


class Repeating(NamedTuple):
    """From `start` at time 0 of `problem`, each member repeats itself after its `period`.

    The period is NaN if the run failed or had not repeated itself at the time `reached`, which is
    NaN too if the events have no common round.
    """

    problem: Problem
    start: Array
    period: Array
    reached: Array
    failures: dict[int, Failure]


def last_change(problem: Problem, count: int) -> Array:
    """Returns the time from which only the events that repeat for ever are left."""
    p, last = SimpleNamespace(**problem.parameters), np.zeros(count)
    for event in problem.events:
        ends = event.timing(p, count)[:2]
        last = np.fmax(last, np.where(np.isfinite(ends), ends, 0).max(axis=0))
    return np.ceil(last) if problem.is_map else last


def repeating(problem: Problem, start: Array, function: Equations, effort: Effort) -> Repeating:
    """Follows each member until the states that bear on `function` repeat themselves."""
    count, length = len(start), _round_length(problem, len(start))
    origin = last_change(problem, count) + (0 if problem.is_map else _PHASE * np.nan_to_num(length))
    first = effort.run(Request(problem, start, origin[:, None], ()))
    state, failures = first.states[..., 0].T.copy(), dict(first.failures)
    # A map's events then lie between its steps, so that those at the origin are past.
    problem = _moved_back(problem, origin + (0.5 if problem.is_map else 0))
    period, reached, greatest = np.full(count, np.nan), origin + 0 * length, np.abs(start)
    bearing, rounds = _bearing_on(function, problem), 2 * _LONGEST_LAG
    own, done = np.flatnonzero(np.isfinite(length) & np.isfinite(state[:, 0])), 0
    while len(own) and done < effort.most_rounds:
        times = length[own, None] * np.arange(rounds - 2 * _LONGEST_LAG, rounds + 1)
        run = effort.run(Request(problem.take(own), state[own], times, ()))
        for place, failure in run.failures.items():
            failures[int(own[place])] = replace(failure, time=failure.time + reached[own[place]])
        state[own], reached[own] = run.states[..., -1].T, reached[own] + times[:, -1]
        greatest[own] = np.fmax(greatest[own], np.abs(run.states).max(axis=2).T)
        for lag, repeats, is_fading in _lags(run.states, greatest[own].T, problem, effort):
            is_new = (repeats | is_fading)[bearing].all(axis=0) & np.isnan(period[own])
            period[own[is_new]] = lag * length[own[is_new]]
            state[own[is_new]] *= ~is_fading.T[is_new]
        own, done = own[np.isnan(period[own]) & np.isfinite(state[own, 0])], done + rounds
        rounds = max(rounds, done // 2)
    return Repeating(problem, state, period, reached, failures)


def _lags(
    states: Array, greatest: Array, problem: Problem, effort: Effort
) -> Iterator[tuple[int, Array, Array]]:
    """For each lag in rounds, the states (n, member) that repeat, and those that die out."""
    is_signed, now = not problem.system.nonnegative, states[..., -1]
    size = np.abs(now) + (_SIGNED_FLOOR * greatest if is_signed else 0)
    for lag in range(1, _LONGEST_LAG + 1):
        before, earlier = states[..., -1 - lag], states[..., -1 - 2 * lag]
        with np.errstate(all="ignore"):
            fall, earlier_fall = np.log(before / now), np.log(earlier / before)
            is_steady = np.abs(fall - earlier_fall) < _FADING * fall
        is_fading = is_steady & (np.abs(now) < _FADING * greatest)
        yield lag, np.abs(now - before) <= effort.tolerance * size, is_fading


def _round_length(problem: Problem, count: int) -> Array:
    """The time after which all events repeat together, or NaN."""
    p = SimpleNamespace(**problem.parameters)
    intervals = [each.timing(p, count)[2] for each in problem.events if each.repeats]
    if problem.is_map:
        intervals.insert(0, np.ones(count))

    def common(own: Array) -> float:
        if not ((own > 0) & np.isfinite(own)).all():
            return np.nan
        ratios = [Fraction(each / own.min()).limit_denominator(_LARGEST_RATIO) for each in own]
        multiple = math.lcm(*(each.numerator for each in ratios))
        is_exact = np.allclose(np.array(ratios, float), own / own.min(), rtol=1e-13, atol=0)
        return multiple * own.min() if is_exact else np.nan

    lengths = np.array([common(own) for own in np.transpose(intervals)])
    return lengths.round() if problem.is_map else lengths


def _moved_back(problem: Problem, shift: Array) -> Problem:
    def earlier(time: OfParameters) -> OfParameters:
        return lambda p: time(p) - getattr(p, _SHIFT)

    def moved(event: TimedEvent) -> TimedEvent:
        until = earlier(event.until) if event.until else None
        return replace(event, first=earlier(event.first), until=until)

    return replace(
        problem.with_parameters({_SHIFT: shift}), events=tuple(map(moved, problem.events))
    )


def _bearing_on(function: Equations, problem: Problem) -> list[int]:
    """The states that the function depends on, at once or later. A sum of catches is often none."""
    size = problem.system.size
    places = {each: place for place, each in enumerate(symbols("state", size))}
    changes = [trace(each.jump, size) for each in problem.events if each.jump]
    changes.append(problem.system.traced_rates)
    found, reading = set[int](), list(trace(function, size))
    while new := {places[node] for node in in_order(reading) if node in places} - found:
        found |= new
        reading = [each[place] for each in changes for place in new]
    return sorted(found)
