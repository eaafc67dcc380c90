"""Explicit steps for a whole batch at once, which is how the analyses afford many runs."""

from typing import NamedTuple

import numpy as np

from demersal.arrays import Array
from demersal.numerics.attractors.runs import Equations, Runs, Stretch
from demersal.numerics.time import limits
from demersal.numerics.time.explicit_time import with_time_as_state
from demersal.numerics.time.failures import Cause, Failure
from demersal.numerics.time.measures import Measure, Steps
from demersal.numerics.time.timetable import Timetable

TOLERANCE = 1e-9
# Runs are looked at after each so many steps, and given up after so many in one piece.
_STRETCH, _MOST_STEPS = 64, 50_000
# A run by the stiff solver costs about as much as this many steps of the batch.
_STEPS_FOR_A_STIFF_RUN = 40
# The share of a stretch's steps that a fast mode must limit for a run to count as stiff.
_STIFF = 0.6
# A state has run out once it is below 0 by this share of its size; a population has underflowed
# below this amount.
_NEGATIVE, _UNDERFLOW = 1e-7, 1e-250
# A run is stuck if a stretch takes it less than this share of the way through its piece.
_STUCK = 1e-12
# A measure is given the steps in lots of so many numbers, which grow: it may soon need no more.
_FIRST_LOT, _LARGEST_LOT = 500, 50_000
# After each so many stretches in one piece, the rates are tested for the noise of a 0/0.
_STRETCHES_BETWEEN_TESTS = 4


class _Taken(NamedTuple):
    """Accepted steps, with the states (n, step) and rates at which they begin."""

    piece: Array
    begin: Array
    end: Array
    state: Array
    slope: Array


class BatchRun:
    """Takes all members through their first piece, then through their second, and so on.

    After `complete`, `states` (n, member, time) holds the states at the `times`, which must be
    stops. A member that is stiff, too rare or stuck is `given_up`, for the stiff solver to run.
    """

    def __init__(
        self, timetable: Timetable, start: Array, times: Array, measure: Measure | None
    ) -> None:
        self._table, self._times, self._measure = timetable, times, measure
        self._system = timetable.problem.system
        (self._size, count), self._state = start.shape, np.array(start)
        if timetable.problem.uses_time:
            self._system = with_time_as_state(self._system)
            self._state = np.vstack([start, np.zeros(count)])
        self._peak, self._step = np.abs(self._state), np.full(count, np.nan)
        self._stiff_steps, self._taken, self._numbers = np.zeros(count), list[_Taken](), 0
        self._lot = _FIRST_LOT
        self.failures, self.given_up = dict(timetable.failures), np.zeros(count, bool)
        self._is_going = ~np.isin(np.arange(count), list(self.failures))
        self.states = np.full((self._size, *times.shape), np.nan)

    def complete(self) -> None:
        table, size = self._table, self._size
        for number in range(np.diff(table.first).max()):
            own = np.flatnonzero(self._is_going & (number < np.diff(table.first)))
            if not len(own):
                break
            piece = table.first[own] + number
            self._state[size:, own] = table.begin[piece]
            if table.jumps[:, piece].any():
                self._state[:size, own], failures = table.jumped(self._state[:size, own], piece)
                for place, failure in failures.items():
                    self._fail(own[place], failure)
                own, piece = own[self._is_going[own]], piece[self._is_going[own]]
            place, column = (self._times[own] == table.begin[piece, None]).nonzero()
            self.states[:, own[place], column] = self._state[:size, own[place]]
            self._advance(piece[table.end[piece] > table.begin[piece]])
        self._hand_over()

    def _fail(self, member: int, failure: Failure) -> None:
        self.failures[int(member)], self._is_going[member] = failure, False

    def _runs(self, piece: Array) -> Runs:
        values = self._table.values(self._system.parameter_names, piece)
        peak = self._peak[:, self._table.member[piece]]
        largest = peak[: self._size].max(axis=0)
        typical = np.where(peak > 0, peak, np.where(largest > 0, largest, 1))
        return Runs(Equations(self._system, values), np.arange(len(piece)), typical, stiff=False)

    def _advance(self, piece: Array) -> None:
        table, done = self._table, np.zeros(len(piece))
        for count in range(1, _MOST_STEPS // _STRETCH):
            if not len(piece):
                return
            own, length = table.member[piece], table.end[piece] - table.begin[piece]
            runs, state, left = self._runs(piece), self._state[:, own], length - done
            step = self._step[own]
            if np.isnan(step).any():
                speed = np.abs(runs.slope(state) / runs.typical)[: self._size].max(axis=0)
                step = np.where(np.isnan(step), np.fmin(0.01 / speed, left), step)
            stretch = runs.advance(state[:, None], step, _STRETCH, TOLERANCE, until=left)
            self._state[:, own], self._step[own] = stretch.end[:, 0], stretch.next_step
            self._peak[:, own] = np.fmax(self._peak[:, own], np.abs(stretch.state).max(axis=0))
            self._keep(piece, table.begin[piece] + done, stretch)
            is_open = stretch.time[-1] < left
            self._judge(own, runs, stretch, table.begin[piece] + done)
            self._give_up(own[is_open & (stretch.time[-1] < _STUCK * length)])
            if count % _STRETCHES_BETWEEN_TESTS == 0:
                self._give_up(own[is_open & self._is_noisy(runs, self._state[:, own])])
            is_open &= self._is_going[own]
            piece, done = piece[is_open], (done + stretch.time[-1])[is_open]
        self._give_up(table.member[piece])

    def _judge(self, own: Array, runs: Runs, stretch: Stretch, begin: Array) -> None:
        """Ends the runs in which a stock ran out, and gives up those that need another solver."""
        if self._system.nonnegative:
            is_below = stretch.state < -_NEGATIVE * self._peak[:, own]
            for place in np.flatnonzero(is_below.any(axis=(0, 1))):
                row, which = np.argwhere(is_below[..., place])[0]
                time, name = begin[place] + stretch.time[row, place], self._system.states[which]
                self._fail(own[place], Failure(Cause.BELOW_ZERO, time, name))
            self._state[:, own] = self._state[:, own].clip(0)
            total = runs.equations.group_total(stretch.state.transpose(1, 0, 2))
            self._give_up(own[((total > 0) & (total < _UNDERFLOW)).any(axis=(0, 1))])
        if (is_stiff := stretch.limited > _STIFF).any():
            self._stiff_steps[own[is_stiff]] += _STRETCH
            affordable = _STEPS_FOR_A_STIFF_RUN * is_stiff.sum()
            self._give_up(own[is_stiff & (self._stiff_steps[own] > affordable)])

    def _is_noisy(self, runs: Runs, state: Array) -> Array:
        shift = state * limits.direction(len(state))[:, None]
        shift[self._size :] = 0
        noisy = limits.is_noisy(lambda distance: runs.slope(state + distance * shift))
        return np.asarray(noisy.any(axis=0))

    def _give_up(self, members: Array) -> None:
        members = members[self._is_going[members]]
        self.given_up[members], self._is_going[members] = True, False

    def _keep(self, piece: Array, begin: Array, stretch: Stretch) -> None:
        if not self._measure:
            return
        is_measured = self._table.begin[piece] >= self._measure.since[self._table.member[piece]]
        row, place = ((np.diff(stretch.time, axis=0) > 0) & is_measured).nonzero()
        if not len(row):
            return
        ends = (begin[place] + stretch.time[row + side, place] for side in (0, 1))
        there = (each[row, :, place].T for each in (stretch.state, stretch.slope))
        self._taken.append(_Taken(piece[place], *ends, *there))
        self._numbers += len(row) * self._size
        if self._numbers > self._lot:
            self._lot = min(2 * self._lot, _LARGEST_LOT)
            self._hand_over()

    def _hand_over(self) -> None:
        if not (self._measure and self._taken):
            return
        taken = _Taken(*(np.concatenate(each, -1) for each in zip(*self._taken, strict=True)))
        runs, self._taken, self._numbers = self._runs(taken.piece), [], 0

        def state_at(step: Array, time: Array) -> Array:
            there = taken.state[:, step], taken.slope[:, step], time - taken.begin[step]
            state = runs.take(step).step_from(*there)[0][: self._size]
            return state.clip(0) if self._system.nonnegative else state

        self._measure.add(Steps(taken.piece, taken.begin, taken.end, state_at))
        self._is_going &= ~self._measure.is_known
