"""Run any model that moves in steps of its own, and find its events."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import suppress
from itertools import pairwise
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.errors import ConvergenceError, InputError
from demersal.exploration.simulation.clock import Clock
from demersal.exploration.simulation.dynamics import Progress, Run
from demersal.exploration.simulation.events import (
    BACK_SHARE,
    PopulationEvent,
    from_absence,
    in_turn,
    is_down,
    thresholds,
)
from demersal.numerics.time.schedules import Schedule, intervals, late_steps

MAX_STEPS, MAX_NUMBERS = 200_000, 20_000_000
# Times within this share of a step are the same time.
SLACK = 1e-9
# After the run, a return is looked for until no biomass changes by this share in a step.
SETTLED, LOOK_AHEAD_STEPS = 1e-7, 3000
# Below this, floating-point numbers start to lose digits.
SMALLEST = 1e-300


class Interval(NamedTuple):
    """A time of constant parameters `p`, of which the schedule gives the `changes`.

    The steps that begin within it end at `ends`.
    """

    begin: float
    p: SimpleNamespace
    changes: dict[str, float]
    ends: Array


class Stepping(ABC):
    """The run itself. A subclass says how the model takes a step, and what it reports."""

    states: list[str]
    clock: Clock
    lost_share: float
    values: dict[str, Any]
    step_advice: str  # what to do about values that no step would use
    looks_ahead = True  # whether a return is looked for after the run

    @abstractmethod
    def step_length(self, p: Any) -> float: ...

    @abstractmethod
    def states_along(self, start: Array, plan: list[Interval]) -> Iterator[Array]:
        """The state at time 0 and after each step. Raises ConvergenceError where it fails."""

    def unconfirmed_from(self, start: Array, plan: list[Interval], states: Array) -> float | None:
        """The time from which a second run gives other states, if the model makes one."""
        return None

    @abstractmethod
    def amounts(self, states: Array) -> dict[str, Array]:
        """The amounts that have events, for states given as (time, state)."""

    @abstractmethod
    def report(self, schedule: Schedule, times: Array, states: Array, start: Array) -> xr.Dataset:
        """The variables of the result."""

    def check(self, schedule: Schedule, until: float) -> None:
        self.plan(schedule, until)

    def plan(self, schedule: Schedule, until: float) -> list[Interval]:
        """A step takes the values that hold when it begins. The last may end after `until`."""
        found, now = list[Interval](), 0.0
        left = most = most_steps(len(self.states))
        for begin, end, changes in intervals(schedule, until):
            p = SimpleNamespace(**self.values | changes)
            step = self.step_length(p)
            steps = max(np.ceil((end - now) / step - SLACK), 0)
            if (left := left - steps) < 0:
                raise InputError(f"the run needs over {most:,} of the model's steps; shorten it")
            if not steps and end < until:
                raise InputError(
                    f"the values from {self.clock.named(begin)} to {self.clock.to_user(end):.7g} "
                    f"would never be used, as no step of the model begins then; {self.step_advice}"
                )
            found.append(Interval(begin, p, changes, now + step * np.arange(1, steps + 1)))
            now += step * steps
        return found

    def run(self, start: Array, schedule: Schedule, times: Array, progress: Progress) -> Run:
        """Between steps, each state lies on a straight line."""
        plan, until = self.plan(schedule, times[-1]), float(times[-1])
        ticks = np.concatenate([[0], *(interval.ends for interval in plan)])
        states = np.empty((len(ticks), len(start)))
        with np.errstate(all="ignore"):
            for row, state in enumerate(self.states_along(start, plan)):
                states[row] = state
                if progress:
                    progress(ticks[row])
            doubted = self.unconfirmed_from(start, plan, states)
            last = plan[-1] if self.looks_ahead and not late_steps(schedule, until) else None
            events = list(self._events(ticks, states, until, last))
        between = np.column_stack([np.interp(times, ticks, each) for each in states.T])
        variables = self.report(schedule, times, between, start)
        return Run(variables, events, list(self._notes(plan, ticks, states)), doubted)

    def _notes(self, plan: list[Interval], ticks: Array, states: Array) -> Iterator[str]:
        begins = np.array([each.begin for each in plan if len(each.ends)])
        firsts = np.cumsum([0, *(len(each.ends) for each in plan if len(each.ends))])[:-1]
        delays = ticks[firsts] - begins
        if (delays > SLACK * np.diff(ticks)[firsts]).any():
            delay = f"{delays.max() / self.clock.ratio:.3g} {self.clock.unit}".removesuffix(" 1")
            yield f"A change takes effect when the next step begins, here up to {delay} late."
        if ((states > 0) & (states < SMALLEST)).any():
            yield f"Biomass fell below {SMALLEST:g}, so its return cannot be timed exactly."

    def _events(
        self, ticks: Array, states: Array, until: float, last: Interval | None
    ) -> Iterator[PopulationEvent]:
        """An event's time is that of the first step that shows it."""
        within = np.count_nonzero(ticks <= until * (1 + SLACK))
        ahead, levels = None, thresholds(self.lost_share)
        for name, amount in self.amounts(states[:within]).items():
            if amount[0] == 0:
                yield from_absence(name, ticks, amount)
            if amount[0] <= 0:
                continue
            rows = [
                (row + 1, order, kind)
                for order, (kind, (share, direction)) in enumerate(levels.items())
                for row in np.flatnonzero(np.diff(1 * (amount >= share * amount[0])) == direction)
            ]
            own = in_turn(name, [(kind, ticks[row]) for row, _, kind in sorted(rows)])
            yield from own
            if is_down(own) and last is None:
                yield PopulationEvent(name, "not_back", until)
            elif is_down(own) and last is not None:
                ahead = ahead or self._ahead(ticks[within - 1 :], states[within - 1 :], last)
                later, amounts, has_settled = ahead
                is_back = amounts[name] >= BACK_SHARE * amount[0]
                if is_back.any():
                    yield PopulationEvent(name, "back_later", later[is_back.argmax()])
                else:
                    kind, time = ("never_back", np.nan) if has_settled else ("not_back", later[-1])
                    yield PopulationEvent(name, kind, time)

    def _ahead(
        self, ticks: Array, states: Array, last: Interval
    ) -> tuple[Array, dict[str, Array], bool]:
        """The times and watched amounts after the run, and whether the model came to rest."""
        rows, has_settled = list(states), False
        further = self.step_length(last.p) * np.arange(1, LOOK_AHEAD_STEPS - len(rows) + 1)
        going_on = self.states_along(rows[-1], [last._replace(begin=0.0, ends=further)])
        with suppress(ConvergenceError):
            for now, then in pairwise(going_on):
                is_fading = (then >= 0) & (then < now) & (now < SETTLED * now.sum())
                is_still = np.abs(then - now) <= SETTLED * np.abs(now)
                rows.append(then)
                if has_settled := bool((is_still | is_fading).all()):
                    break
        further = further[: len(rows) - len(ticks)]
        return np.append(ticks, ticks[-1] + further), self.amounts(np.array(rows)), has_settled


def most_steps(states: int) -> int:
    """The longest run of a model with this many states."""
    return min(MAX_STEPS, MAX_NUMBERS // states)
