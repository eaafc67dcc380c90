"""Measures of a quantity along the runs of a batch, taken as the solver goes."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from demersal.arrays import Array
from demersal.numerics.symbolic.expression import Equations
from demersal.numerics.time.limits import steady_value
from demersal.numerics.time.timetable import Timetable

# The hidden parameter that holds the level which `Arrival` looks for.
LEVEL = "the level"
# A step is sampled at these shares, and then the part of interest again, for so many rounds.
_SHARES = np.linspace(0, 1, 9)[:, None]
_PEAK_ROUNDS, _LEVEL_ROUNDS, _MEAN_ROUNDS = 15, 17, 14
# Values within this share of each other are equal.
_EQUAL = 1e-13
# Boole's rule on every other sample and on all, and the share by which the two may differ.
_COARSE = np.array([7, 0, 32, 0, 12, 0, 32, 0, 7]) / 90
_FINE = np.array([7, 32, 12, 32, 14, 32, 12, 32, 7]) / 180
_RULES_AGREE = 1e-8
# More parts than this for each step are a sign of noise, which no halving cures.
_MOST_PARTS = 64


class Steps(NamedTuple):
    """Steps of a solver, each member's in order of time, each within one `piece` of a timetable.

    `state_at(step, time)` gives states (n, k) within these steps. In steps that `are_flat`, such
    as a map's, nothing changes.
    """

    piece: Array
    begin: Array
    end: Array
    state_at: Callable[[Array, Array], Array]
    are_flat: bool = False

    @classmethod
    def flat(cls, piece: Array, begin: Array, end: Array, state: Array) -> "Steps":
        return cls(piece, begin, end, lambda step, time: state[:, step], are_flat=True)


class Measure(ABC):
    """One number for each member, from the steps that begin at `since` or later.

    `undefined_at` is the first time at which the quantity had no value, or infinity.
    """

    def __init__(self, function: Equations, timetable: Timetable, since: Array) -> None:
        self.function, self.timetable, self.since = function, timetable, since
        self.undefined_at = np.full(len(since), np.inf)

    @property
    @abstractmethod
    def value(self) -> Array: ...

    @abstractmethod
    def add(self, steps: Steps) -> None: ...

    @property
    def is_known(self) -> Array:
        """Whether the rest of each run cannot change the value."""
        return np.zeros(len(self.since), bool)

    def _sampled(self, steps: Steps, step: Array, low: Array, high: Array) -> tuple[Array, Array]:
        """Times from `low` to `high` in each step, and the quantity then, as (sample, step)."""
        time = low[None] if steps.are_flat else low + _SHARES * (high - low)
        each, moments = np.tile(step, len(time)), time.ravel()
        p = self.timetable.p(steps.piece[each], moments)
        value = steady_value(self.function, steps.state_at(each, moments), p)
        lacking = ~np.isfinite(value)
        member = self.timetable.member[steps.piece[each[lacking]]]
        np.minimum.at(self.undefined_at, member, moments[lacking])
        return time, value.reshape(time.shape)

    def _peaks(self, steps: Steps, sign: Array, bar: Array, rises: bool) -> tuple[Array, Array]:
        """The greatest of `sign` times the quantity in each step, and its time.

        It is located in the steps that may reach their member's `bar`. If the bar `rises`, it is
        raised in place to what is found.
        """
        member = self.timetable.member[steps.piece]
        height, moment = np.full((2, len(member)), np.nan)
        step, low, high = np.arange(len(member)), steps.begin, steps.end
        for _ in range(_PEAK_ROUNDS):
            time, value = self._sampled(steps, step, low, high)
            value, column = sign[member[step]] * value, np.arange(len(step))
            best = np.nan_to_num(value, nan=-np.inf).argmax(axis=0)
            height[step], moment[step] = value[best, column], time[best, column]
            if rises:
                np.fmax.at(bar, member[step], height[step])
            spread = np.ptp(value, axis=0)
            is_open = height[step] + spread >= bar[member[step]]
            is_open &= spread > _EQUAL * np.abs(height[step])
            if not is_open.any():
                break
            sides = ((best + side).clip(0, len(time) - 1) for side in (-1, 1))
            low, high = (time[side, column][is_open] for side in sides)
            step = step[is_open]
        return height, moment


class Extreme(Measure):
    """The highest value if `sign` is 1, and the lowest if it is −1."""

    def __init__(self, function: Equations, table: Timetable, since: Array, sign: int) -> None:
        super().__init__(function, table, since)
        self._sign, self._best = np.full(len(since), sign), np.full(len(since), -np.inf)

    @property
    def value(self) -> Array:
        return self._sign * self._best + 0.0

    def add(self, steps: Steps) -> None:
        self._peaks(steps, self._sign, self._best, rises=True)


class Mean(Measure):
    """The mean over time. Steps are halved until two rules of integration agree."""

    def __init__(self, function: Equations, timetable: Timetable, since: Array) -> None:
        super().__init__(function, timetable, since)
        self._integral, self._duration, self._largest = np.zeros((3, len(since)))

    @property
    def value(self) -> Array:
        return self._integral / self._duration

    def add(self, steps: Steps) -> None:
        member = self.timetable.member[steps.piece]
        np.add.at(self._duration, member, steps.end - steps.begin)
        step, low, high = np.arange(len(member)), steps.begin, steps.end
        for rounds_left in reversed(range(_MEAN_ROUNDS)):
            _, value = self._sampled(steps, step, low, high)
            np.fmax.at(self._largest, member[step], np.abs(value).max(axis=0))
            coarse, fine = value[[0, 0]] if steps.are_flat else (_COARSE @ value, _FINE @ value)
            is_open = np.abs(fine - coarse) > _RULES_AGREE * self._largest[member[step]]
            is_open &= bool(rounds_left) and len(step) < _MOST_PARTS * len(member)
            np.add.at(self._integral, member[step][~is_open], (fine * (high - low))[~is_open])
            if not is_open.any():
                break
            low, high, step = low[is_open], high[is_open], np.tile(step[is_open], 2)
            middle = (low + high) / 2
            low, high = np.append(low, middle), np.append(middle, high)


class Arrival(Measure):
    """The first time at which the quantity reaches the parameter `LEVEL`, or NaN.

    It counts as there within the share `slack` of the level, or of the start if the level is 0.
    """

    def __init__(
        self, function: Equations, table: Timetable, since: Array, slack: float = 0
    ) -> None:
        super().__init__(function, table, since)
        self._level = np.broadcast_to(table.problem.parameters[LEVEL], len(since))
        self._slack = slack
        self._time, self._sign, self._bar = np.full((3, len(since)), np.nan)

    @property
    def value(self) -> Array:
        return self._time

    @property
    def is_known(self) -> Array:
        return self._time < self.undefined_at

    def add(self, steps: Steps) -> None:
        member = self.timetable.member[steps.piece]
        members, first = np.unique(member, return_index=True)
        if (is_new := np.isnan(self._sign[members])).any():
            own, first = members[is_new], first[is_new]
            start = self._sampled(steps, first, steps.begin[first], steps.begin[first])[1][0]
            level = self._level[own]
            self._sign[own] = np.where(start > level, -1, 1)
            slack = self._slack * np.abs(np.where(level != 0, level, start))
            self._bar[own] = self._sign[own] * level - slack
        height, moment = self._peaks(steps, self._sign, self._bar, rises=False)
        reaching = np.flatnonzero((height >= self._bar[member]) & np.isnan(self._time[member]))
        own, first = np.unique(member[reaching], return_index=True)
        step = reaching[first]
        low, high, column = steps.begin[step], moment[step], np.arange(len(step))
        for _ in range(_LEVEL_ROUNDS if len(step) and not steps.are_flat else 0):
            time, value = self._sampled(steps, step, low, high)
            is_there = self._sign[own] * value >= self._bar[own]
            is_there[-1] = True
            there = is_there.argmax(axis=0)
            low, high = time[(there - 1).clip(0), column], time[there, column]
        self._time[own] = high
