"""Search for every equilibrium that a model can settle at, or oscillate around."""

from dataclasses import dataclass, replace
from functools import lru_cache
from types import SimpleNamespace
from typing import Any

import numpy as np

from demersal.arrays import Array
from demersal.exploration.models import ContinuedModel
from demersal.exploration.search.regimes import community, distinct_names
from demersal.exploration.search.starts import (
    FEW_STATES,
    SCATTERED,
    SLOW,
    factors_and_paces,
    has_many_populations,
    without_zeros,
)
from demersal.exploration.search.units import in_own_units, units_of
from demersal.inputs import Inputs
from demersal.numerics import Options, System, settle, solve
from demersal.numerics.equilibria.newton_curve import Curve, chunks
from demersal.numerics.equilibria.solving import settled_states
from demersal.numerics.linear_algebra import eigenvalues_each
from demersal.numerics.stability.eigenvalues import growing, growth_rates

# An invader starts at this share of its guess.
INVADER = 1e-6
# A state below this share of its guess is 0.
ROUNDING = 1e-13
# Equilibria are one if each state agrees to this share of itself, or to that of its unit.
SAME, NEGLIGIBLE = 1e-5, 1e-9
# The parameter by which the populations' rates are multiplied.
PACE = "population pace"
# Further starts lie at these shares of the way between two stable states.
BETWEEN = np.array([0.25, 0.5, 0.75])
# Others take one state's value from another stable state, among this many levels of either sign.
LEVELS = 10
# Such starts are made until they find nothing new, or a sample has this many stable states.
MAX_STABLE = 100


@dataclass(frozen=True)
class Found:
    """Distinct equilibria in order of `sample`; `state` is (equilibrium, n)."""

    sample: Array
    state: Array
    stable: Array

    def take(self, index: Array) -> "Found":
        return Found(self.sample[index], self.state[index], self.stable[index])


def guess_of(model: ContinuedModel, inputs: Inputs[Any, Any, Any]) -> Array:
    """Returns the model's guess with a row for each sample, even if they share one."""
    return model.start(inputs)


def stable_states(model: ContinuedModel, inputs: Inputs[Any, Any, Any]) -> tuple[Array, list[str]]:
    """The stable equilibria found for one sample, (state, n), and names that tell them apart.

    The one that the model's guess leads to comes first.
    """
    model, inputs = in_own_units(model, inputs)
    system = model.dynamics(inputs)
    found = search(system, model.start(inputs), inputs.values)
    states = found.state[found.stable]
    names = state_names(model, system, states, inputs.batch(len(states)).values)
    return states * units_of(inputs.values, system.size), distinct_names(names, states, system)


def state_names(
    model: ContinuedModel, system: System, states: Array, values: dict[str, Array]
) -> list[str]:
    """The paper's own name for each of `states`, or else the populations that it holds."""
    own = [""] * len(states)
    if model.name_state and len(states):
        own = list(model.name_state(states.T, SimpleNamespace(**values)))
    present = states @ system.membership.T != 0
    return [
        str(name) or community(each, list(system.populations))
        for name, each in zip(own, present, strict=True)
    ]


def search(system: System, guess: Array, values: dict[str, Array], thorough: bool = True) -> Found:
    """The equilibria that no absent population can invade; `guess` is (sample, n).

    The model settles from many starts and with populations left out, which then invade if they
    can. Newton's method then looks for the unstable equilibria that a cycle may surround.
    """
    guess, paced = without_zeros(guess), _paced(system)

    def solved(sample: Array, start: Array) -> Found:
        found = solve(system, start, values_of(values, sample))
        # Newton's method leaves a trace of rounding where a state is 0.
        trace = np.abs(found.state) < ROUNDING * np.abs(guess[sample])
        if (trace & (found.state != 0)).any():
            found = solve(system, np.where(trace, 0, found.state), values_of(values, sample))
        return Found(sample, found.state, found.stable)

    def settled(sample: Array, start: Array, pace: Array | float, patient: bool = False) -> Found:
        own = {**values_of(values, sample), PACE: pace}
        state = settle(paced, start, own).state if patient else settled_states(paced, start, own)
        return solved(*_distinct_states(sample, state))

    factors, paces = factors_and_paces(system, thorough)
    sample, which = np.indices((len(guess), len(factors))).reshape(2, -1)
    starts = guess[sample] * factors[which]
    found = distinct([settled(sample, starts, paces[which])])
    resident, invader = _can_invade(system, found, values).nonzero()
    if len(resident):
        invaders = system.membership[invader]
        if has_many_populations(system):
            resident = np.unique(resident)
            invaders = found.state[resident] == 0
        own = found.sample[resident]
        start = found.state[resident] + INVADER * guess[own] * invaders
        # Among a few unstructured populations, Newton's method below finds what is slow to settle.
        patient = system.is_map or system.size > min(FEW_STATES, len(system.groups))
        found = distinct([found, settled(own, start, SLOW, patient)])
    count = np.ones(len(guess), int)
    while thorough:
        before, count = count, np.bincount(found.sample[found.stable], minlength=len(guess))
        is_gaining = (count > np.maximum(before, 1)) & (count < MAX_STABLE)
        if not is_gaining.any():
            break
        stable = found.take(found.stable & is_gaining[found.sample])
        more = [settled(*_between(stable), SLOW)]
        if system.size > 1 and not has_many_populations(system):
            mixed = solved(*_mixed(stable))
            more.append(mixed.take(mixed.stable))
        found = distinct([found, *more])

    has_stable = np.isin(np.arange(len(guess)), found.sample[found.stable])
    may_cycle = system.size > 1 and not system.is_map and not has_many_populations(system)
    nearby = (which <= SCATTERED // 2) | (which >= len(factors) - 8 * thorough)
    if (tried := ~has_stable[sample] | (nearby & may_cycle)).any():
        more = [solved(sample[tried], starts[tried])]
        if may_cycle and any(len(group) == 1 for group in system.groups):
            inside = solve(_per_head(system), starts[nearby], values_of(values, sample[nearby]))
            more.append(solved(*_distinct_states(sample[nearby], inside.state)))
        new = distinct(more)
        circled = may_oscillate(system, new.state, values_of(values, new.sample))
        found = distinct([found, new.take(new.stable | circled | ~has_stable[new.sample])])
    return found.take(_can_invade(system, found, values).sum(axis=1) == 0)


def may_oscillate(system: System, state: Array, values: dict[str, Array]) -> Array:
    """Whether each equilibrium, (equilibrium, n), is unstable, and could lie inside a cycle."""
    result = np.zeros(len(state), bool)
    for part in chunks(len(state), system.size):
        matrices = system.jacobian(state[part], values_of(values, part))
        rates = growth_rates(eigenvalues_each(matrices).T, system.is_map)
        grows = growing(rates)
        result[part] = grows.any(axis=0) & ((grows & (rates.imag == 0)).sum(axis=0) % 2 == 0)
    return result


def is_neutral(system: System, found: Found, values: dict[str, Array]) -> Array:
    """Whether each stable equilibrium has a mode that does not decay, as on a line of them."""
    result = np.zeros(len(found.sample), bool)
    for part in chunks(len(result), system.size):
        matrices = system.jacobian(found.state[part], values_of(values, found.sample[part]))
        rates = np.abs(eigenvalues_each(matrices))
        result[part] = rates.min(axis=1) <= ROUNDING * rates.max(axis=1)
    return np.asarray(result & found.stable)


def is_singular(system: System, state: Array, values: dict[str, Array]) -> Array:
    """Whether Newton's method cannot tell each equilibrium from its neighbours, as on a line."""
    curve, result = Curve(system, values, "", Options.tolerance), np.zeros(len(state), bool)
    for part in chunks(len(state), system.size):
        position, member = np.pad(state[part].T, ((0, 1), (0, 0))), np.arange(len(state))[part]
        bordered = curve.bordered(position, position, curve.absent_in(position), member)
        matrices = np.nan_to_num(bordered[:, : system.size, : system.size])
        for axis in (2, 1):
            matrices /= np.abs(matrices).max(axis=axis, keepdims=True) + np.finfo(float).tiny
        sizes = np.linalg.svd(matrices, compute_uv=False)
        result[part] = sizes[:, -1] <= ROUNDING * sizes[:, 0]
    return result


def _mixed(stable: Found) -> tuple[Array, Array]:
    """The samples and starts that are a stable state with one value from another.

    Where patches or stocks are loosely linked, most such mixtures lie near a stable state too.
    """
    samples, starts = [], []
    for place, values in enumerate(stable.state.T):
        largest = np.full(stable.sample.max() + 1, np.finfo(float).tiny)
        np.maximum.at(largest, stable.sample, np.abs(values))
        level = np.round(LEVELS * values / largest[stable.sample])
        _, donors = np.unique(np.column_stack([stable.sample, level]), axis=0, return_index=True)
        first, end = (
            np.searchsorted(stable.sample[donors], stable.sample, side)
            for side in ("left", "right")
        )
        for rank in range((end - first).max()):
            own = np.flatnonzero(first + rank < end)
            own = own[level[own] != level[donors[first[own] + rank]]]
            start = stable.state[own]
            start[:, place] = values[donors[first[own] + rank]]
            samples.append(stable.sample[own])
            starts.append(start)
    return np.concatenate(samples), np.vstack(starts)


def _between(stable: Found) -> tuple[Array, Array]:
    """The samples and starts between stable states that are neighbours by their total."""
    stable = stable.take(np.lexsort((stable.state.sum(axis=1), stable.sample)))
    first = np.flatnonzero(np.diff(stable.sample) == 0).repeat(len(BETWEEN))
    share = np.resize(BETWEEN, len(first))[:, None]
    return stable.sample[first], (1 - share) * stable.state[first] + share * stable.state[first + 1]


@lru_cache(maxsize=16)
def _paced(system: System) -> System:
    """As differential equations, with the populations' rates multiplied by the parameter PACE."""
    if all(system.lateness) and not system.is_map:
        # That would only change the unit of time.
        return system

    def rates(state: Any, p: Any) -> list[Any]:
        paced = zip(system.traced_at(state), system.lateness, strict=True)
        return [getattr(p, PACE) * rate if in_population else rate for rate, in_population in paced]

    def balance(state: Any, p: Any) -> list[Any]:
        return system.traced_at(state)

    return replace(system, rates=rates, balance=system.balance or balance, is_map=False)


@lru_cache(maxsize=16)
def _per_head(system: System) -> System:
    """The rates per unit of each unstructured population, which has then no root at 0."""

    def rates(state: Any, p: Any) -> list[Any]:
        each = enumerate(system.traced_at(state))
        return [rate / state[i] if (i,) in system.groups else rate for i, rate in each]

    return System(rates, system.states, nonnegative=system.nonnegative)


def values_of(values: dict[str, Array], sample: Array | slice) -> dict[str, Array]:
    """The parameters of the chosen samples."""
    return {name: each[sample] for name, each in values.items()}


def _can_invade(system: System, found: Found, values: dict[str, Array]) -> Array:
    """(equilibrium, population): whether it is absent, and would grow when rare."""
    invades = (found.state @ system.membership.T == 0) & ~found.stable[:, None]
    unstable = np.flatnonzero(invades.any(axis=1))
    for own in (unstable[part] for part in chunks(len(unstable), system.size)):
        jacobian = system.jacobian(found.state[own], values_of(values, found.sample[own]))
        for population, group in enumerate(system.groups):
            block = jacobian[:, group][:, :, group]
            invades[own, population] &= eigenvalues_each(block).real.max(axis=1) > 0
    return invades


def same_state(a: Array, b: Array) -> Array:
    """Whether states, on the last axis and in their own units, are one equilibrium."""
    scale = np.maximum(np.abs(a), np.abs(b))
    allowed = SAME * scale + NEGLIGIBLE * scale.max(axis=-1, keepdims=True, initial=1)
    return np.asarray((np.abs(a - b) <= allowed).all(axis=-1))


def _distinct_states(sample: Array, state: Array) -> tuple[Array, Array]:
    found = distinct([Found(sample, state, np.zeros(len(sample), bool))])
    return found.sample, found.state


def distinct(parts: list[Found]) -> Found:
    """The first of each set of equal equilibria."""
    sample, state, stable = (
        np.concatenate([getattr(part, name) for part in parts])
        for name in ("sample", "state", "stable")
    )
    left = np.flatnonzero(np.isfinite(state).all(axis=1))
    left = left[np.argsort(sample[left], kind="stable")]
    kept = [left[:0]]
    while len(left):
        _, first, group = np.unique(sample[left], return_index=True, return_inverse=True)
        kept.append(left[first])
        left = left[~same_state(state[left], state[left[first]][group])]
    order = np.concatenate(kept)
    order = order[np.argsort(sample[order], kind="stable")]
    return Found(sample[order], state[order], stable[order])
