"""How many stable states a model has, at the least."""

import numpy as np

from demersal.arrays import Array
from demersal.exploration.models import ContinuedModel
from demersal.exploration.search.answers import Answer
from demersal.exploration.search.orbits import OrbitSearch
from demersal.exploration.search.stable_states import (
    MAX_STABLE,
    Found,
    distinct,
    is_neutral,
    same_state,
    search,
    values_of,
)
from demersal.exploration.search.starts import scattered, without_zeros
from demersal.exploration.search.units import Batch, in_own_units, units_of
from demersal.numerics import System, settle
from demersal.numerics.attractors.result import UNSETTLED

# The scattered starts from which each sample is searched for cycles.
SCOUTS = 3
# A stored count also searches from so many other guesses, within so many powers of ten.
OTHER_GUESSES, SPREAD = 4, 0.7
# A stable state must be regained after a change of this share, and after so small an invasion.
NUDGE, TRACE = 1e-4, 1e-9


def stable_state_count(model: ContinuedModel, inputs: Batch) -> Answer:
    """Counts the stable equilibria, stable cycles and chaotic attractors that a search finds.

    Args:
        model: The model to search.
        inputs: A batch of parameter sets. If it is `fine`, the search has more starts, and each
            equilibrium must be regained from beside it.

    Returns:
        A lower bound for each sample, which is 0 where all runs diverge.
    """
    model, inputs = in_own_units(model, inputs)
    system, everyone, values = model.dynamics(inputs), np.arange(inputs.size), inputs.values
    equilibria = _equilibria(system, model.start(inputs), values, inputs.fine)
    orbits = OrbitSearch(model, system, inputs, equilibria, 1).run(everyone, 0 * everyone, SCOUTS)
    stable, bounded = equilibria.take(equilibria.stable), np.isfinite(orbits.found.state[:, 0])
    count = np.bincount(np.append(stable.sample, orbits.place[bounded]), minlength=inputs.size)

    def where(samples: Array) -> Array:
        return np.isin(everyone, samples)

    def at_states(is_doubtful: Array, what: str) -> tuple[Array, Array]:
        doubts = np.full(inputs.size, "", object)
        states = stable.state * units_of(values, system.size)[stable.sample]
        for sample, state in zip(stable.sample[is_doubtful], states[is_doubtful], strict=True):
            doubts[sample] = f"the equilibrium at {_in_words(system, state)} {what}"
        return doubts != "", doubts

    answer = (
        Answer.of(count)
        .withheld(count >= MAX_STABLE, f"the search ended at its limit of {MAX_STABLE} states")
        .withheld(*at_states(is_neutral(system, stable, values), "is neutral"))
        .withheld(
            where(orbits.place[bounded & orbits.found.neutral]), "each start has its own cycle"
        )
        .withheld(
            where(orbits.place[bounded & (orbits.found.kind == UNSETTLED)]),
            "a run settled on no equilibrium, cycle or chaos",
        )
        .withheld((count == 0) & ~where(orbits.place), "no single equilibrium was found")
    )
    if inputs.fine and len(stable.sample):
        is_lost = ~_is_regained(system, stable, values)
        answer = answer.withheld(*at_states(is_lost, "was not regained from beside it"))
    return answer


def _equilibria(system: System, guess: Array, values: dict[str, Array], is_fine: bool) -> Found:
    if not is_fine:
        return search(system, guess, values)
    factors = np.vstack([np.ones(system.size), scattered(system, OTHER_GUESSES, SPREAD, seed=3)])
    sample = np.arange(len(guess)).repeat(len(factors))
    guesses = (without_zeros(guess)[:, None] * factors).reshape(len(sample), -1)
    found = search(system, guesses, values_of(values, sample))
    return distinct([Found(sample[found.sample], found.state, found.stable)])


def _is_regained(system: System, stable: Found, values: dict[str, Array]) -> Array:
    """Whether the model settles at each state again, from a nudge either way."""
    nudge = NUDGE * stable.state * np.cos(np.arange(system.size))
    own, is_regained = values_of(values, stable.sample), np.ones(len(stable.sample), bool)
    for side in (-1, 1):
        trace = TRACE if system.nonnegative else side * TRACE
        start = np.where(stable.state == 0, trace, stable.state + side * nudge)
        is_regained &= same_state(settle(system, start, own).state, stable.state)
    return is_regained


def _in_words(system: System, state: Array) -> str:
    """The first three states."""
    return ", ".join(
        f"{name} = {each:.4g}" for name, each in zip(system.states[:3], state, strict=False)
    )
