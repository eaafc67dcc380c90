"""The loop that iterates maps, for claims, figures and `simulate`."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from demersal.arrays import Array
from demersal.numerics.symbolic.code_generation import Kernel
from demersal.numerics.symbolic.expression import symbol, symbols, trace
from demersal.numerics.system import System
from demersal.numerics.time.explicit_time import TIME
from demersal.numerics.time.failures import Cause, Failure
from demersal.numerics.time.timetable import Timetable

# The share by which each step of a second run is disturbed: some tens of rounding errors.
MAP_NUDGE = 1e-14
# A nudged run may fall below 0 by this share of a state, where the true run ends at exactly 0.
_NUDGED_BELOW_ZERO = 1e-9


class Iteration:
    """Yields the states (n, batch) at the times 0, 1, 2, ..., after any events then.

    A member is NaN from its entry in `failures` on. At each time, `piece` holds each member's piece
    of the timetable, and `before_jump` the states before the events, or None without any. With a
    `nudge`, every step is disturbed by about that share, as other rounding would disturb it.
    """

    def __init__(self, timetable: Timetable, start: Array, nudge: float = 0.0) -> None:
        self._table, self._start, self._nudge = timetable, start, nudge
        self._system = timetable.problem.system
        self.failures = dict(timetable.failures)
        self.piece = timetable.first[:-1].copy()
        self.before_jump: Array | None = None

    def __iter__(self) -> Iterator[Array]:
        table, size, members = self._table, self._system.size, np.arange(len(self.piece))
        kernel, changes = _kernel(self._system, table.problem.uses_time), set(table.begin.tolist())
        state, inputs = np.array(self._start), np.empty((len(kernel.inputs), len(members)))
        state[:, list(self.failures)] = np.nan
        random, last = np.random.default_rng(0), int(table.end.max())
        for time in range(last + 1):
            self.before_jump = None
            if time in changes:
                state = self._change(state, time)
                values = table.values(self._system.parameter_names, self.piece)
                advance = kernel.bind(values).for_members(members)
            yield state
            if time == last:
                return
            inputs[:size], inputs[size:] = state, time
            if self._nudge:
                inputs[:size] *= 1 + self._nudge * random.uniform(-1, 1, (size, 1))
            state = self._checked(advance(inputs), state, time + 1)

    def _change(self, state: Array, time: int) -> Array:
        table = self._table
        following = np.minimum(self.piece + (time > 0), table.first[1:] - 1)
        own = np.flatnonzero(table.begin[following] == time)
        self.piece[own] = following[own]
        if not table.jumps[:, self.piece[own]].any():
            return state
        self.before_jump, state = state, state.copy()
        state[:, own], failures = table.jumped(state[:, own], self.piece[own])
        for place, failure in failures.items():
            self.failures.setdefault(int(own[place]), failure)
        state[:, list(self.failures)] = np.nan
        return state

    def _checked(self, state: Array, before: Array, time: int) -> Array:
        is_sound = np.isfinite(state)
        if self._system.nonnegative:
            is_sound &= state >= 0
        if not self.failures and is_sound.all():
            return state
        if self._nudge:
            is_rounding = ~is_sound & (np.abs(state) <= _NUDGED_BELOW_ZERO * before)
            state[is_rounding], is_sound[is_rounding] = 0, True
        has_failed = ~is_sound.all(axis=0)
        for member in np.flatnonzero(has_failed & ~np.isnan(before[0])).tolist():
            is_undefined = ~np.isfinite(state[:, member])
            cause = Cause.UNDEFINED if is_undefined.any() else Cause.BELOW_ZERO
            is_wrong = is_undefined if is_undefined.any() else ~is_sound[:, member]
            name = self._system.states[int(is_wrong.argmax())]
            self.failures.setdefault(member, Failure(cause, time, name))
        state[:, has_failed | np.isnan(before[0])] = np.nan
        return state


@lru_cache(maxsize=64)
def _kernel(system: System, uses_time: bool) -> Kernel:
    """The next state, from the state and any time."""
    time = [symbol(TIME)] if uses_time else []
    return Kernel([*symbols("state", system.size), *time], trace(system.rates, system.size))
