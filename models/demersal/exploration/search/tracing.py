"""Follow every curve of equilibria that the search for stable states meets, row by row.

Only equilibria that no absent population can invade are followed. Their curves never merge, so
each is followed once, from a state that no earlier curve has passed.
"""

from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from demersal.arrays import Array
from demersal.errors import InputError
from demersal.exploration.models import ContinuedModel
from demersal.exploration.search.axes import Plane
from demersal.exploration.search.branch import Branch
from demersal.exploration.search.gaps import Gap, gaps_in
from demersal.exploration.search.stable_states import (
    MAX_STABLE,
    Found,
    is_singular,
    same_state,
    search,
    values_of,
)
from demersal.exploration.search.starts import has_many_populations, scattered, without_zeros
from demersal.exploration.search.walking import Seed, Walker
from demersal.numerics import System, sensitivity, settle

# The search is made at about this many values along a single row, and along each row of a map.
PROBES, MAP_PROBES = 16, 5
# And at about this many in an ensemble, or if the model has many populations.
FEW_PROBES = 3
LONGEST_STEP, COARSE_STEP = 0.02, 0.05
# A model can be singular at the very end of a range: a failed row retreats by this share.
RETREAT = 1e-6
# A state that would change this many times over across the range is on a fold, and makes no start.
STEEPEST = 1e5
# Below this share of its unit, such a state is a double root at 0 that rounding has blurred.
BLURRED = 1e-7
# The most branches that are followed in one row. Thirty stable states have saddles between them.
MAX_BRANCHES = 200
# A row is given up after so many failures, as each can take thousands of steps.
MAX_FAILURES = 30


@dataclass(frozen=True)
class Tracer:
    """`grid` holds the values of the plane's first parameter, (row, column)."""

    model: ContinuedModel
    system: System
    plane: Plane
    grid: Array
    thorough: bool = True

    @property
    def spacing(self) -> int:
        """The number of columns between the places at which the model is searched."""
        probes = MAP_PROBES if self.plane.second else PROBES
        if not self.thorough or has_many_populations(self.system):
            probes = FEW_PROBES
        return max(1, self.grid.shape[1] // probes)

    @property
    def _walker(self) -> Walker:
        maxima = {name: each.function for name, each in self.model.outputs.items() if each.maximise}
        step = min(LONGEST_STEP, 1 / (self.grid.shape[1] - 1)) if self.thorough else COARSE_STEP
        return Walker(self.system, self.plane, self.grid, maxima, step)

    def probes(self) -> tuple[Array, Array]:
        """The rows and columns that are searched: both ends, then columns that shift on a map."""
        rows, columns = self.grid.shape
        first = 1 + 3 * np.arange(rows) % self.spacing if self.plane.second else np.full(rows, 1)
        if not self.thorough:
            first = np.full(rows, self.spacing)
        places = [
            (row, column)
            for row in range(rows)
            for column in (0, columns - 1, *range(first[row], columns - 1, self.spacing))
        ]
        row, column = np.transpose(places)
        return row, column

    def on_grid(self, branches: list[Branch]) -> Found:
        """Where the branches pass the grid, whose places are numbered row by row."""
        place = [each.row * self.grid.shape[1] + each.grid_column for each in branches]
        rest = (
            [getattr(each, name) for each in branches] for name in ("grid_state", "grid_stable")
        )
        return Found(*map(np.concatenate, (place, *rest)))

    def conserved(self) -> list[str]:
        """The states of a weighted total that stays constant, as S + I + R of an epidemic."""
        count, random = 2 * self.system.size + 8, np.random.default_rng(0)
        row, column = random.integers(self.grid.shape, size=(count, 2)).T
        inputs = self.plane.at(row, self.grid[row, column])
        state = without_zeros(self.model.start(inputs)) * scattered(self.system, count, 0.5)
        with np.errstate(all="ignore"):
            change = self.system.evaluate(state, inputs.values)
            change /= np.abs(change).max(axis=0)
            change /= np.abs(change).max(axis=1, keepdims=True)
        if not np.isfinite(change).all():
            return []
        _, sizes, totals = np.linalg.svd(change, full_matrices=False)
        is_part = (np.abs(totals[-1]) > 1e-6) & (sizes[-1] < 1e-13 * sizes[0])
        return [name for name, each in zip(self.system.states, is_part, strict=True) if each]

    def trace(self, wanted: Array) -> tuple[list[list[Branch]], list[list[Gap]]]:
        """The branches of each row that is `wanted`, and where some may be missing."""
        rows: list[list[Branch]] = [[] for _ in self.grid]
        seeds, limits = self._probe(wanted), [""] * len(rows)
        gaps = [self._crowded(own) for own in seeds]
        followed = np.zeros(len(rows), int)
        # All the seeds in a row's first column are followed at once.
        while chosen := [
            seed
            for own, limit in zip(seeds, limits, strict=True)
            for seed in own
            if not limit and seed.column == own[0].column
        ]:
            new = []
            for seed, curves in zip(chosen, self._walker.curves_through(chosen), strict=True):
                known = rows[seed.row]
                seeds[seed.row] = [each for each in seeds[seed.row] if each is not seed]
                if _not_passed([seed], known):
                    fresh = [each for each in curves if not any(map(each.repeats, known))]
                    known += fresh
                    new += fresh
                    followed[seed.row] += 1
                    limits[seed.row] = _limit_reached(known, followed[seed.row])
            for seed in self._from_neighbours(new, rows) if self.plane.second else ():
                seeds[seed.row] += _not_passed([seed], rows[seed.row])
            for branch in new:
                seeds[branch.row] = _not_passed(seeds[branch.row], [branch])

        for row in np.flatnonzero(wanted):
            gaps[row] += self._around(seeds[row], limits[row])
            gaps[row] += gaps_in(rows[row], self.grid[row], self.spacing, self.can_run_out[row])
        return rows, gaps

    def _crowded(self, seeds: list[Seed]) -> list[Gap]:
        """A gap where the search may have stopped at its limit."""
        counts = Counter(seed.column for seed in seeds if seed.stable)
        crowded = [seed for seed in seeds if counts[seed.column] >= MAX_STABLE]
        return self._around(crowded, f"the limit of {MAX_STABLE} stable states was reached")

    def _around(self, seeds: list[Seed], why: str) -> list[Gap]:
        """A gap that reaches from these seeds of one row to the next places that were searched."""
        if not seeds:
            return []
        columns = [seed.column for seed in seeds]
        ends = np.clip(
            [min(columns) - self.spacing, max(columns) + self.spacing], 0, self.grid.shape[1] - 1
        )
        low, high = self.grid[seeds[0].row, ends]
        return [Gap(low, high, why)]

    @cached_property
    def can_run_out(self) -> Array:
        """Whether a state can fall below 0 at each end of each row, as under a fixed quota.

        Otherwise a bounded model has an equilibrium at every value.
        """
        result = np.full((len(self.grid), 2), not self.system.nonnegative)
        inputs = self.plane.at(np.arange(len(self.grid)).repeat(2), self.grid[:, [0, -1]].ravel())
        start = self.model.start(inputs)
        for place, others in enumerate(1 - np.eye(self.system.size)):
            rates = self.system.evaluate(start * others, inputs.values)
            result |= (rates[:, place] < 0).reshape(result.shape)
        return result

    def _probe(self, wanted: Array) -> list[list[Seed]]:
        """The equilibria that the search finds in each row."""
        row, column = self.probes()
        row, column = row[wanted[row]], column[wanted[row]]
        inputs = self.plane.at(row, self.grid[row, column])
        found = search(self.system, self.model.start(inputs), inputs.values, self.thorough)
        row, column = row[found.sample], column[found.sample]
        values = values_of(inputs.values, found.sample)
        slope = sensitivity(self.system, found.state, values, self.plane.first.name)
        change = np.abs(slope).max(axis=1) * np.ptp(self.grid, axis=1)[row]
        on_fold = ~(change <= STEEPEST * np.abs(found.state).max(axis=1))
        seeds: list[list[Seed]] = [[] for _ in self.grid]
        # At the end of a wide range any state is steep.
        is_plain = np.abs(found.state).max(axis=1) > BLURRED
        is_usable = ~on_fold | (is_plain & np.isin(column, [0, self.grid.shape[1] - 1]))
        for index in np.flatnonzero(is_usable & ~is_singular(self.system, found.state, values)):
            seed = Seed(row[index], column[index], found.state[index], found.stable[index])
            seeds[seed.row].append(seed)
        return seeds

    def _from_neighbours(self, new: list[Branch], rows: list[list[Branch]]) -> list[Seed]:
        """Where a row has fewer stable states than the next, it is settled from that one's."""
        counts = np.zeros(self.grid.shape, int)
        for branch in (branch for own in rows for branch in own):
            np.add.at(counts[branch.row], branch.grid_column[branch.grid_stable], 1)
        starts = [
            (row, branch.grid_column[index], branch.grid_state[index])
            for branch in new
            for row in (branch.row - 1, branch.row + 1)
            if 0 <= row < len(rows)
            for fewer in [counts[row] < counts[branch.row]]
            for index in np.flatnonzero(branch.grid_stable & fewer[branch.grid_column])
        ]
        if not starts:
            return []
        row, column, state = map(np.array, zip(*starts, strict=True))
        found = settle(self.system, state, self.plane.at(row, self.grid[row, column]).values)
        return [Seed(row[i], column[i], found.state[i]) for i in np.flatnonzero(found.stable)]


def _not_passed(seeds: list[Seed], branches: list[Branch]) -> list[Seed]:
    for branch in branches:
        if not seeds:
            break
        _, columns, states, _ = map(np.array, zip(*seeds, strict=True))
        seed, passage = np.nonzero(columns[:, None] == branch.grid_column)
        passed = seed[same_state(states[seed], branch.grid_state[passage])].tolist()
        seeds = [each for place, each in enumerate(seeds) if place not in passed]
    return seeds


def _limit_reached(branches: list[Branch], followed: int) -> str:
    """Why no more seeds of a row are followed, or ""."""
    if followed >= MAX_BRANCHES:
        return f"the limit of {MAX_BRANCHES} branches was reached"
    if sum(not each.converged for each in branches) >= MAX_FAILURES:
        return f"the limit of {MAX_FAILURES} failed branches was reached"
    return next((each.failure for each in branches if each.is_endless), "")


@dataclass(frozen=True)
class Traced:
    """The `branches` and `gaps` of each row. The tracer holds the grid that was used."""

    tracer: Tracer
    branches: list[list[Branch]]
    gaps: list[list[Gap]]


def _may_retreat(branches: list[Branch], gaps: list[Gap], grid: Array, thorough: bool) -> bool:
    """Whether a row is worth another try. An ensemble spares those that only failed inside."""
    if not gaps or any(each.is_endless for each in branches):
        return False
    inside = [grid[1] < gap.at < grid[-2] for gap in gaps if np.isfinite(gap.at)]
    is_end_missed = any(gap.high <= grid[1] or grid[-2] <= gap.low for gap in gaps)
    return thorough or is_end_missed or not inside or not all(inside)


def traced(
    model: ContinuedModel, plane: Plane, thorough: bool = True, grid: Array | None = None
) -> Traced:
    """Follows the branches of each row, along its own `grid` or else the plane's first axis."""
    grid = np.tile(plane.first.values, (plane.rows, 1)) if grid is None else grid
    tracer = Tracer(model, model.dynamics(plane.inputs), plane, grid, thorough)
    if thorough and not tracer.system.balance and (conserved := tracer.conserved()):
        raise InputError(
            f"a total of {', '.join(conserved):.100} never changes, so the equilibria form a "
            f"line that cannot be followed over {plane.first.name}; write {conserved[-1]} as that "
            "total minus the others, or run the model in time"
        )
    rows, gaps = tracer.trace(np.ones(len(grid), bool))
    has_failed = np.array(
        [_may_retreat(*each, thorough) for each in zip(rows, gaps, grid, strict=True)]
    )
    if has_failed.any():
        inside = grid.copy()
        inside[:, [0, -1]] += np.outer(has_failed * RETREAT * np.ptp(grid, axis=1), [1, -1])
        tracer = replace(tracer, grid=inside)
        # The rows of a map help each other.
        again = has_failed | bool(plane.second)
        new_rows, new_gaps = tracer.trace(again)
        for row in np.flatnonzero(again):
            rows[row], gaps[row] = new_rows[row], new_gaps[row]
    return Traced(tracer, [[each for each in own if len(each.parameter)] for own in rows], gaps)
