"""The states from which the search for stable states and cycles starts."""

from itertools import combinations

import numpy as np

from demersal.arrays import Array
from demersal.numerics import System

# Starts have each population in turn this much rarer or commoner than in the model's guess.
RARITY = (1e-3, 0.03, 0.2, 10)
# Others have every state scattered over these powers of ten: further up if it is a population's,
# as a resource far above its capacity can drive another negative.
SCATTERED, LOWEST, HIGHEST, HIGHEST_RESOURCE = 8, -3, 1.5, 0.3
# A thorough search also multiplies the whole guess by each of these. If the model has few states,
# it adds starts that are scattered within a factor of 10.
MULTIPLES = (0.01, 0.1, 0.3, 0.55, 1.7, 3, 5.5, 10, 30, 1000)
FEW_STATES, NEARBY = 4, 24
# With more populations than this, only none, one or all of them are left out at a time.
MAX_COMBINED = 4
# With more than this, there are no starts for each population.
MAX_SINGLED_OUT = 12
# In most starts the populations change this much more slowly than they really do. The equilibria
# are the same, but none is overshot on the way.
SLOW = 1e-3


def has_many_populations(system: System) -> bool:
    """Whether the search must be sparing with its starts."""
    return max(len(system.groups), system.size // 3) > MAX_SINGLED_OUT


def without_zeros(guess: Array) -> Array:
    """The guess, (sample, n), with a tenth of its largest state in place of each 0."""
    largest = np.abs(guess).max(axis=1, keepdims=True)
    return np.where(guess != 0, guess, np.where(largest > 0, 0.1 * largest, 1))


def scattered(system: System, count: int, spread: float, seed: int = 1) -> Array:
    """Factors on the guess, (count, n), within `spread` powers of ten of 1."""
    random, shape = np.random.default_rng(seed), (count, system.size)
    factors = 10 ** random.uniform(-spread, spread, shape)
    return factors if system.nonnegative else factors * random.choice([-1, 1], shape)


def factors_and_paces(system: System, thorough: bool) -> tuple[Array, Array]:
    """What the guess is multiplied by to make each start, (start, n), and the start's pace."""
    members, count, whole = system.membership, len(system.groups), np.ones(system.size)
    highest = np.where(members.any(axis=0) | (count == 0), HIGHEST, HIGHEST_RESOURCE)
    powers = np.random.default_rng(0).uniform(LOWEST, highest, (SCATTERED, system.size))
    factors = [whole, *10 ** powers[: SCATTERED if thorough else 2]]
    if not has_many_populations(system):
        rarities = RARITY if thorough else RARITY[:1]
        factors += [np.where(states, each, 1) for states in members for each in rarities]
        rare = np.where(members.any(axis=0), RARITY[0], 1)
        for size in range(1, count + 1) if count <= MAX_COMBINED else (1, count):
            for left_out in combinations(members, size):
                factors += [(1 - sum(left_out)) * each for each in (whole, rare)[: 1 + thorough]]
        factors += [each * whole for each in (MULTIPLES if thorough else MULTIPLES[2:7:2])]
        if thorough and 1 < system.size <= FEW_STATES:
            factors += list(scattered(system, NEARBY, 1))
    if not system.nonnegative:
        factors += [-each * whole for each in MULTIPLES[1::2]] + list(scattered(system, 8, 1, 2))
    return np.array(factors), np.where(np.arange(len(factors)) <= SCATTERED // 2, 1, SLOW)
