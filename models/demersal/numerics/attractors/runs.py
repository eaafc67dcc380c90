"""Runs of a batch of parameter sets, for differential equations and maps."""

from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from demersal.arrays import Array
from demersal.numerics.attractors.kinks import first_kink, observer, switches
from demersal.numerics.attractors.steppers import Step, explicit_step, implicit_step
from demersal.numerics.linear_algebra import eigenvalues_each
from demersal.numerics.progress import report
from demersal.numerics.symbolic.code_generation import BoundKernel, Kernel, Parameters
from demersal.numerics.symbolic.expression import ZERO, symbols, trace
from demersal.numerics.symbolic.substitution import substitute
from demersal.numerics.system import System, jacobian_kernel

# A population keeps its relative accuracy down to this size.
TINY = 1e-280
# The distance between a run and its neighbour, as a share of each state's size.
FLOW_OFFSET, MAP_OFFSET = 1e-6, 1e-8
# Steps are aimed at one kink at most this often, as a switch that jumps cannot be located.
MAX_CUTS = 5
# A map that doubles its state loses a binary digit in each step, and so would end at exactly 0.
# After each so many steps, the last digits are therefore refilled by a share up to `DITHER`.
DITHER, DITHER_EVERY, GOLDEN = 1e-13, 4, 0.6180339887498949
# A run has diverged once a state is this many times its size at the start.
DIVERGED = 1e60


class Stretch(NamedTuple):
    """The steps of some runs: `time` is (step, batch), `state` and `slope` are (step, n, batch).

    A step that was refused repeats the row before it. `end` is (n, copy, batch). `limited` is the
    share of steps limited by stability, and `growth` the log of how far two copies drew apart.
    """

    time: Array
    state: Array
    slope: Array
    end: Array
    next_step: Array
    limited: Array
    growth: Array

    def take(self, index: Array) -> "Stretch":
        return Stretch(*(each[..., index] for each in self))


class Equations:
    """A system with the parameters of a batch."""

    def __init__(self, system: System, parameters: Parameters) -> None:
        self.system, self.parameters = system, parameters
        self.rates = _kernel(system).bind(parameters)
        self.groups = _vanishing_groups(system)
        # (state, state): 1 where both are of one group.
        self.same_group = self.groups.T @ self.groups
        self.in_group = self.groups.sum(axis=0)[:, None] > 0
        self.has_stages = bool((self.groups.sum(axis=1) > 1).any())
        self.offset = MAP_OFFSET if system.is_map else FLOW_OFFSET

    @cached_property
    def jacobian(self) -> BoundKernel:
        return jacobian_kernel(self.system).bind(self.parameters)

    @cached_property
    def switches(self) -> BoundKernel | None:
        found = switches(self.system)
        return observer(found, self.system.size).bind(self.parameters) if found else None

    def group_total(self, state: Array) -> Array:
        """For each state (first axis), the total of its group; 0 if it has none."""
        return np.tensordot(self.same_group, np.abs(state), 1)

    def is_absent(self, state: Array) -> Array:
        """Which states, (n, batch), belong to a group that is absent."""
        return (self.group_total(state) == 0) & self.in_group


@dataclass(frozen=True)
class Runs:
    """Some members of the batch, which are all `stiff` or all not.

    `typical` (n, batch) is the size against which a state counts as small.
    """

    equations: Equations
    member: Array
    typical: Array
    stiff: bool

    def take(self, index: Array | slice) -> "Runs":
        return replace(self, member=self.member[index], typical=self.typical[:, index])

    def _floor(self) -> Array:
        if not self.equations.system.nonnegative:
            return 0.01 * self.typical
        return np.where(self.equations.in_group, TINY, 1e-6 * self.typical)

    def _size(self, state: Array, floor: Array) -> Array:
        size = np.abs(state) + floor
        if self.equations.has_stages:
            size += 1e-3 * self.equations.group_total(state)
        return size

    def size(self, state: Array) -> Array:
        """The unit in which a change of each state, (n, batch), is measured."""
        return self._size(state, self._floor())

    def slope(self, state: Array) -> Array:
        """The rates at (n, batch), or for a map the next state."""
        return self.equations.rates(state, self.member)

    def _stepper(self, copies: int) -> Step:
        equations = self.equations
        if not self.stiff:
            return explicit_step(equations.rates, self.member, copies)
        return implicit_step(equations.rates, equations.jacobian, self.member, copies)

    def _longest(self, state: Array) -> Array:
        """Longer implicit steps would damp a mode that grows or oscillates, and not notice."""
        matrices = self.equations.jacobian(state, self.member).T.reshape(-1, *[len(state)] * 2)
        modes = eigenvalues_each(matrices * ~self.equations.is_absent(state).T[..., None])
        return 2 / np.abs(modes * (modes.real > -np.abs(modes.imag))).max(axis=1)

    def step_from(self, state: Array, slope: Array, length: Array) -> tuple[Array, Array]:
        """The state and its rates after one step, which must be no longer than one accepted."""
        scale = self.size(state)[:, None]
        new, new_slope, *_ = self._stepper(1)(state[:, None], slope[:, None], length, scale)
        return new[:, 0], new_slope[:, 0]

    def advance(
        self,
        start: Array,
        step: Array,
        attempts: int,
        tolerance: Array | float,
        *,
        until: Array | None = None,
        rescale: bool = False,
    ) -> Stretch:
        """Tries `attempts` steps from (n, copy, batch), or stops at the times `until`.

        With `rescale`, the second copy is kept at its distance from the first.
        """
        ends = np.full(len(self.member), np.inf) if until is None else until
        if self.equations.system.is_map:
            return self._iterate(start, int(min(attempts, ends.max())), ends, rescale)
        size, copies, count = start.shape
        columns = np.tile(self.member, copies)
        slope = self.equations.rates(start.reshape(size, -1), columns).reshape(start.shape)
        time, end, first_step, step = np.zeros(count), start.copy(), step, step.copy()
        rows = [(time.copy(), end[:, 0].copy(), slope[:, 0].copy())]
        limited, growth, longest = np.zeros(count), np.zeros(count), 1e8 * step
        tolerance, whole_floor = np.broadcast_to(tolerance, count), self._floor()[:, None]
        watch, to_kink = self.equations.switches if self.stiff else None, np.full(count, np.inf)
        cuts = np.zeros(count, int)
        own: slice | Array = slice(None)
        stepper, floor, active = self._stepper(copies), whole_floor, count
        for attempt in range(1, attempts + 1):
            state, left = end[..., own], ends[own] - time[own]
            if self.stiff and attempt % 4 == 1:
                longest[own] = np.fmin(1e8 * first_step[own], self.take(own)._longest(state[:, 0]))
            np.minimum(step, longest, out=step)
            length, scale = (
                np.minimum(step[own], np.minimum(left, to_kink[own])),
                self._size(state, floor),
            )
            rates = slope[..., own]
            new, new_slope, error, bound = stepper(state, rates, length, scale)
            error = np.nan_to_num(error / tolerance[own], nan=np.inf)
            good, factor = error <= 1, (0.8 * (error + 1e-30) ** -0.13).clip(0.2, 4)
            # A step that was cut short says nothing about the length of the next.
            unchanged = good & (length < step[own])
            if watch:
                sides = (
                    np.vstack([x[:, 0], f[:, 0]]) for x, f in ((state, rates), (new, new_slope))
                )
                before, after = (watch(side, self.member[own]) for side in sides)
                share, inside = first_kink(before, after, length)
                bend = (np.abs(new_slope - rates) / scale)[:, 0].max(axis=0)
                crossed = 0.1 * inside * length * bend > tolerance[own]
                crossed &= cuts[own] < MAX_CUTS
                cuts[own] = np.where(good & ~crossed & ~unchanged, 0, cuts[own] + crossed)
                to_kink[own] = np.where(crossed, share * length, np.inf)
                good, unchanged = good & ~crossed, unchanged | crossed
            end[..., own] = np.where(good, new, state)
            slope[..., own] = np.where(good, new_slope, rates)
            later = np.where(length == left, ends[own], time[own] + length)
            time[own] = np.where(good, later, time[own])
            step[own] = np.where(unchanged, step[own], length * factor)
            limited[own] += bound
            if rescale and attempt % 4 == 0:
                growth += self._rescale(end, whole_floor[:, 0], slope)
            rows.append((time.copy(), end[:, 0].copy(), slope[:, 0].copy()))
            if attempt % 16 == 0:
                report(f"integrating {active} runs, to see where they settle")
            if until is not None and (going := np.count_nonzero(time < ends)) <= 0.7 * active:
                if not going:
                    break
                own, active = np.flatnonzero(time < ends), going
                stepper, floor = self.take(own)._stepper(copies), whole_floor[..., own]
        times, states, slopes = map(np.array, zip(*rows, strict=True))
        return Stretch(times, states, slopes, end, step, limited / attempts, growth)

    def _iterate(self, start: Array, steps: int, ends: Array, rescale: bool) -> Stretch:
        size, copies, count = start.shape
        evaluate = self.equations.rates.for_members(np.tile(self.member, copies))
        states, growth, floor = np.empty((steps + 1, size, count)), np.zeros(count), self._floor()
        states[0], end, first_end = start[:, 0], start, ends.min()
        for done in range(1, steps + 1):
            new = evaluate(end.reshape(size, -1)).reshape(start.shape)
            if done % DITHER_EVERY == 0:
                new *= 1 - DITHER * (done * GOLDEN % 1)
            end = new if done <= first_end else np.where(done <= ends, new, end)
            if rescale:
                growth += self._rescale(end, floor)
            states[done] = end[:, 0]
        report(f"iterating {count} runs, to see where they settle")
        time = np.minimum(np.arange(steps + 1)[:, None], ends)
        return Stretch(time, states, states, end, np.ones(count), np.zeros(count), growth)

    def _rescale(self, pair: Array, floor: Array, slope: Array | None = None) -> Array:
        """Moves the second copy back to its usual distance. Returns the log of the factor."""
        size = self._size(pair[:, 0], floor)
        gap = np.abs((pair[:, 1] - pair[:, 0]) / size).max(axis=0) / self.equations.offset
        if not gap.all():
            # The copies have merged, as on a flat part of a map.
            merged = gap == 0
            pair[:, 1, merged] = pair[:, 0, merged] * (1 + 1e-6 * self.equations.offset)
            gap[merged] = 1e-6
        for each in (pair,) if slope is None else (pair, slope):
            each[:, 1] = each[:, 0] + (each[:, 1] - each[:, 0]) / gap
        return np.log(gap)


@lru_cache(maxsize=64)
def _kernel(system: System) -> Kernel:
    """The rates, or a map's next state, in forms that stay accurate for rare populations."""
    return Kernel(symbols("state", system.size), substitute(trace(system.rates, system.size), {}))


@lru_cache(maxsize=64)
def _vanishing_groups(system: System) -> Array:
    """(group, state): the populations, and other states that cannot arise from nothing."""
    if not system.nonnegative:
        return np.zeros((0, system.size))
    pairs = zip(symbols("state", system.size), system.traced_rates, system.lateness, strict=True)
    alone = [not grouped and substitute([rate], {x: ZERO})[0] is ZERO for x, rate, grouped in pairs]
    return np.vstack([system.membership, np.eye(system.size)[alone]])
