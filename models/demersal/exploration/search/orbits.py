"""Search for the cycles and chaos that a model can settle on, beside or in place of equilibria."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from demersal.arrays import Array
from demersal.errors import InputError
from demersal.exploration.models import ContinuedModel, Output
from demersal.exploration.search.stable_states import INVADER, Found, may_oscillate, values_of
from demersal.exploration.search.starts import scattered, without_zeros
from demersal.inputs import Inputs
from demersal.numerics import Attractors, System, find_attractors
from demersal.numerics.attractors.result import CHAOS, CYCLE, EQUILIBRIUM, UNSETTLED
from demersal.numerics.symbolic.expression import trace

# A run starts this share away from each equilibrium that may be surrounded by a cycle.
DISTURBANCE = 0.05
# Scattered starts lie within this many powers of ten of the guess, and differ between so many
# places.
SPREAD, PATTERNS = 0.7, 17
# What is found is tried at neighbouring places, in up to so many rounds.
ROUNDS = 4
# Fewer peaks than this are no lasting oscillation.
LEAST_PEAKS = 8
# Chaos is taken further up to so many times, until its ends move by less than this share of its
# range. Beside a stable equilibrium, where it may end, it first runs so many times as long.
FURTHER_RUNS, SAME_RANGE, BESIDE_EFFORT = 3, 0.25, 4


@dataclass(frozen=True)
class Orbits:
    """Distinct attractors that are no equilibria, in order of `place`."""

    place: Array
    found: Attractors

    def take(self, index: Array) -> "Orbits":
        return Orbits(self.place[index], self.found.take(index))

    def join(self, other: "Orbits") -> "Orbits":
        return Orbits(np.append(self.place, other.place), self.found.join(other.found))


@dataclass(frozen=True)
class OrbitSearch:
    """A search over the samples of `inputs`, here called places, with their known `equilibria`."""

    model: ContinuedModel
    system: System
    inputs: Inputs[Any, Any, Any]
    equilibria: Found
    effort: float

    @property
    def has_stable(self) -> Array:
        """Whether each place has a stable equilibrium."""
        return np.isin(np.arange(self.inputs.size), self.equilibria.sample[self.equilibria.stable])

    def run(
        self,
        probes: Array,
        pattern: Array,
        scouts: int,
        neighbours: Callable[[int], list[range]] | None = None,
    ) -> Orbits:
        """Starts runs beside unstable equilibria, and at `probes` from the guess and around it.

        Each probe gets `scouts` scattered starts, chosen by its `pattern`. `neighbours(place)`
        gives the places in each direction, nearest first, at which a find is also tried.
        """
        system, values = self.system, self.inputs.values
        guess = without_zeros(self.model.start(self.inputs))
        if system.size == 1 and not system.is_map:
            # Nothing can cycle, but without a stable equilibrium the stock may run out.
            return self._settle(place := np.flatnonzero(~self.has_stable), guess[place], 0)
        foci = self.equilibria.take(~self.equilibria.stable)
        foci = foci.take(may_oscillate(system, foci.state, values_of(values, foci.sample)))
        size = foci.state if system.nonnegative else without_zeros(foci.state)
        beside = foci.state + DISTURBANCE * size * np.cos(np.arange(system.size))
        # On a fine grid, neighbours stand in for the run from the guess.
        covered = self.has_stable
        covered[foci.sample] |= self.inputs.size > 200
        guessed = np.union1d(np.flatnonzero(~covered), probes)
        factors = scattered(system, PATTERNS * scouts, SPREAD).reshape(PATTERNS, scouts, -1)
        around = (guess[probes, None] * factors[pattern % PATTERNS]).reshape(-1, system.size)
        place = np.concatenate([guessed, foci.sample, probes.repeat(scouts)])
        start = np.vstack([guess[guessed], beside, around])
        orbits, kept = self._followed(place, start, self.effort)
        # A scattered start may be one that the model never meets, such as more prey than fit.
        is_scout = np.arange(len(place)) >= len(place) - len(around)
        orbits = fresh = self._distinct(orbits.take(kept & ~(is_scout & orbits.found.ran_out)))
        for _ in range(ROUNDS if neighbours else 0):
            assert neighbours
            place, start, chaotic = _spread(orbits, fresh, neighbours, self.inputs.size)
            if not len(place):
                break
            # What died out at the neighbour may be able to invade here.
            start = np.where(start == 0, INVADER * guess[place], start)
            more = self._settle(place, start, self.effort * chaotic)
            more = more.take(more.found.kind != UNSETTLED)
            before, orbits = orbits, self._distinct(orbits.join(more))
            gained = _counts(orbits, self.inputs.size) > _counts(before, self.inputs.size)
            fresh = orbits.take(gained[orbits.place])
        return self._confirmed(orbits, guess)

    def _confirmed(self, orbits: Orbits, guess: Array) -> Orbits:
        """Takes chaos further until its range holds, and reruns neutral cycles.

        What a run met on its way is not the range of its attractor, and it may yet end elsewhere.
        """
        found = orbits.found
        if (doubtful := (found.kind == CHAOS) & self.has_stable[orbits.place]).any():
            effort = BESIDE_EFFORT * self.effort
            longer = self._settle(orbits.place[doubtful], found.state[doubtful], effort)
            orbits = orbits.take(~doubtful).join(longer)
        is_chaos = orbits.found.kind == CHAOS
        settled, chaos = orbits.take(~is_chaos), orbits.take(is_chaos)
        for _ in range(FURTHER_RUNS):
            if not len(chaos.place):
                break
            later, kept = self._followed(chaos.place, chaos.found.state, self.effort)
            is_open = (later.found.kind == CHAOS) & ~_same_range(chaos.found, later.found)
            settled, chaos = settled.join(later.take(kept & ~is_open)), later.take(is_open)
        orbits = settled.join(chaos)
        if orbits.found.neutral.any():
            # Every start has a cycle of its own, so that of the guess is shown.
            own = self._settle(np.arange(len(guess)), guess, self.effort)
            orbits = own.join(orbits.take(~orbits.found.neutral))
        return self._distinct(orbits)

    def _settle(self, place: Array, start: Array, effort: float) -> Orbits:
        orbits, kept = self._followed(place, start, effort)
        return orbits.take(kept)

    def _followed(self, place: Array, start: Array, effort: float) -> tuple[Orbits, Array]:
        """Where each run settles, and whether that shows something other than an equilibrium."""
        size = self.system.size
        outputs = {name: _traceable(each, size) for name, each in self.model.outputs.items()}
        values = values_of(self.inputs.values, place)
        found = find_attractors(self.system, start, values, quantities=outputs, effort=effort)
        oscillates = np.isfinite(found.peaks[:, : self.system.size, LEAST_PEAKS - 1]).any(axis=1)
        # Beside a stable equilibrium, a run that diverges or dies down shows nothing new.
        informative = ~self.has_stable[place] | (oscillates & ~found.drifting)
        kept = (found.kind != EQUILIBRIUM) & ((found.kind != UNSETTLED) | informative)
        return Orbits(place, found), kept

    def _distinct(self, orbits: Orbits) -> Orbits:
        """Drops repeats, and unsettled runs that lie on or drift towards a known attractor."""
        found, size = orbits.found, self.system.size
        low, high = found.lowest[:, :size], found.highest[:, :size]
        doubt = (found.kind == UNSETTLED) * (1 + (found.drifting | np.isnan(low[:, 0])))
        kept: dict[int, list[int]] = {}

        def repeats(new: int, old: int) -> bool:
            if doubt[new] == 2 or (found.neutral[new] and found.neutral[old]):
                return True
            if not doubt[new] and found.kind[new] != found.kind[old]:
                return False
            pair = [new, old]
            span = (high - low)[pair]
            noise = 1e-6 * np.abs(high[pair]).max(axis=0) + 1e-9 * np.abs(high[pair]).max()
            if found.kind[new] == CYCLE:
                gap = np.maximum(np.ptp(low[pair], axis=0), np.ptp(high[pair], axis=0))
                return bool((gap <= 1e-3 * span.max(axis=0) + noise).all())
            overlap = high[pair].min(axis=0) - low[pair].max(axis=0)
            return bool((overlap >= 0.5 * span.min(axis=0) - noise).all())

        for new in np.lexsort((doubt, orbits.place)):
            known = kept.setdefault(orbits.place[new], [])
            if not any(repeats(new, old) for old in known):
                known.append(new)
        return orbits.take(np.array([each for known in kept.values() for each in known], int))


def _same_range(before: Attractors, after: Attractors) -> Array:
    states = slice(before.state.shape[1])
    shift = np.maximum(np.abs(after.lowest - before.lowest), np.abs(after.highest - before.highest))
    return np.asarray((shift <= SAME_RANGE * (after.highest - after.lowest))[:, states].all(axis=1))


def _traceable(output: Output, size: int) -> Callable[[Any, Any], Any]:
    """The output's function. One that works only on arrays has no values along an orbit."""
    try:
        trace(output.function, size)
    except (InputError, AttributeError, TypeError, ValueError):
        return _unknown
    return output.function


def _unknown(state: Any, p: Any) -> float:
    return np.nan


def _counts(orbits: Orbits, places: int) -> Array:
    """How many runs at each place stay bounded and do not come to rest."""
    return np.bincount(orbits.place[np.isfinite(orbits.found.state[:, 0])], minlength=places)


def _spread(
    orbits: Orbits, fresh: Orbits, neighbours: Callable[[int], list[range]], places: int
) -> tuple[Array, Array, bool]:
    """Places with fewer orbits than a neighbour, starts on these, and whether any is chaotic.

    Chaos takes long to confirm, so it is tried only where there is no orbit at all.
    """
    count, targets, sources = _counts(orbits, places), [], []
    is_cycle = fresh.found.kind == CYCLE
    for index in np.flatnonzero((fresh.found.kind != UNSETTLED) & ~fresh.found.neutral):
        for direction in neighbours(fresh.place[index]):
            for place in direction:
                if count[place] >= (count[fresh.place[index]] if is_cycle[index] else 1):
                    break
                targets.append(place)
                sources.append(index)
    return np.array(targets, int), fresh.found.state[sources], not is_cycle[sources].all()
