"""Coordinates in which a population keeps its relative accuracy however rare it becomes.

A population is held as the logarithm of its total, and the share of each stage in that total.
Other states are held as they are.
"""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from demersal.arrays import Array
from demersal.numerics.symbolic import differentiation
from demersal.numerics.symbolic.code_generation import Kernel, Parameters
from demersal.numerics.symbolic.expression import ONE, ZERO, Expression, apply, symbols
from demersal.numerics.symbolic.substitution import substitute
from demersal.numerics.system import System
from demersal.numerics.time.explicit_time import stays_absent

# The equations see totals within e^±LOG_RANGE (about 1e±100). Rates per unit of biomass no longer
# change below that, so the logarithm goes on falling rightly where the total would underflow.
LOG_RANGE = 230.0

Group = tuple[int, ...]


@dataclass(frozen=True)
class Composition:
    """A state that cannot underflow: state i is `share[i] * exp(log_scale[i])`."""

    share: Array
    log_scale: Array

    @classmethod
    def of(cls, state: Array) -> "Composition":
        return cls(state, np.zeros(state.shape))

    @property
    def state(self) -> Array:
        return self.share * np.exp(self.log_scale)

    @property
    def resolved(self) -> Array:
        """The state as the equations see it, in which no population has underflowed."""
        return self.share * np.exp(np.maximum(self.log_scale, -LOG_RANGE))

    def moved_to(self, state: Array, system: System) -> "Composition":
        """Returns what became of `resolved`. A population that is still as rare keeps its scale."""
        log_scale = np.zeros(len(state))
        for group in map(list, candidate_groups(system)):
            if state[group].sum() < np.exp(-0.9 * LOG_RANGE):
                log_scale[group] = min(self.log_scale[group[0]] + LOG_RANGE, 0)
        return Composition(state, log_scale)

    def log_total(self, group: Group) -> Array:
        """−inf where the group is absent. A group's states have one scale."""
        return self.log_scale[group[0]] + np.log(self.share[list(group)].sum(axis=0))


@dataclass(frozen=True)
class LogCoordinates:
    """The states, with shares in place of those in `groups`, and then each group's logarithm."""

    system: System
    groups: tuple[Group, ...]
    absent: tuple[Group, ...]

    def encode(self, given: Composition) -> Array:
        point = given.state
        for group in self.groups:
            point[list(group)] = given.share[list(group)] / given.share[list(group)].sum()
        return np.append(point, [given.log_total(group) for group in self.groups])

    def decode(self, point: Array) -> Composition:
        """`point` may have further axes. Shares that rounding made negative are 0."""
        share, logs = point[: self.system.size].copy(), point[self.system.size :]
        if self.system.nonnegative:
            share = np.maximum(share, 0)
        log_scale = np.zeros(share.shape)
        for group, log in zip(self.groups, logs, strict=True):
            share[list(group)] /= share[list(group)].sum(axis=0)
            log_scale[list(group)] = log
        for group in self.absent:
            share[list(group)] = 0
        return Composition(share, log_scale)

    @cached_property
    def inputs(self) -> tuple[Expression, ...]:
        return symbols("coordinate", self.system.size + len(self.groups))

    @cached_property
    def _totals(self) -> list[Expression]:
        logs = self.inputs[self.system.size :]
        return [apply("exp", apply("clip", log, -LOG_RANGE, LOG_RANGE)) for log in logs]

    @cached_property
    def _shares(self) -> dict[int, Expression]:
        return {
            i: self.inputs[i] / sum(self.inputs[j] for j in group) if group[1:] else ONE
            for group in self.groups
            for i in group
        }

    def restate(self, outputs: tuple[Expression, ...]) -> list[Expression]:
        """Expressions of the states, as expressions of the coordinates."""
        state = list(self.inputs[: self.system.size])
        for group, total in zip(self.groups, self._totals, strict=True):
            for i in group:
                state[i] = total * self._shares[i]
        for i in (i for group in self.absent for i in group):
            state[i] = ZERO
        names = symbols("state", self.system.size)
        return substitute(outputs, dict(zip(names, state, strict=True)))

    @cached_property
    def rates(self) -> Kernel:
        rates = self.restate(self.system.traced_rates)
        for group, total in zip(self.groups, self._totals, strict=True):
            growth = sum(rates[i] for i in group) / total
            for i in group:
                rates[i] = rates[i] / total - self._shares[i] * growth if group[1:] else ZERO
            rates.append(growth)
        for i in (i for group in self.absent for i in group):
            rates[i] = ZERO
        return Kernel(self.inputs, rates)

    @cached_property
    def jacobian(self) -> Kernel:
        matrix = differentiation.jacobian(self.rates.outputs, self.inputs)
        return Kernel(self.inputs, [entry for row in matrix for entry in row])


def coordinates_for(system: System, given: Composition, parameters: Parameters) -> LogCoordinates:
    """Logarithms for each group that cannot arise from nothing under these parameters."""
    present, absent = list[Group](), list[Group]()
    for group in candidate_groups(system):
        without = given.state
        without[list(group)] = 0
        if not (np.abs(system.evaluate(without, parameters)[0, list(group)]) > 0).any():
            (present if given.share[list(group)].any() else absent).append(group)
    return _coordinates(system, tuple(present), tuple(absent))


_coordinates = lru_cache(maxsize=64)(LogCoordinates)


@lru_cache(maxsize=64)
def candidate_groups(system: System) -> tuple[Group, ...]:
    """The populations, and other states whose rate vanishes with them."""
    if not system.nonnegative:
        return ()
    grouped = system.membership.sum(axis=0)
    alone = [(i,) for i in range(system.size) if not grouped[i] and stays_absent(system, [i])]
    return (*system.groups, *alone)
