"""Follow every curve of equilibria that the search for stable states meets, row by row.

Only equilibria that no absent population can invade are followed. Their curves never merge, so
each is followed once, from a state that no earlier curve has passed.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from demersal.arrays import Array
from demersal.errors import InputError
from demersal.exploration.models import ContinuedModel
from demersal.exploration.search.axes import Plane
from demersal.exploration.search.branch import Branch, branches_of
from demersal.exploration.search.gaps import Gap, gaps_in
from demersal.exploration.search.stable_states import (
    MAX_STABLE,
    Found,
    search,
    values_of,
)
from demersal.exploration.search.starts import has_many_populations, scattered, without_zeros
from demersal.numerics import Options, System, follow, sensitivity, settle

# The search is made at about this many values along a single row, and along each row of a map.
PROBES, MAP_PROBES = 16, 5
# And at about this many in an ensemble, or if the model has many populations.
FEW_PROBES = 3
LONGEST_STEP, COARSE_STEP = 0.02, 0.05
# A model can be singular at the very end of a range: a failed row retreats by this share.
RETREAT = 1e-6
# A state that would change this many times over across the range is on a fold, and makes no start.
STEEPEST = 1e5
# The most branches that are followed in one row. Thirty stable states have saddles between them.
MAX_BRANCHES = 200
# How often a branch may come back to the value at which it began.
MAX_RETURNS = 60


class Seed(NamedTuple):
    """An equilibrium at a place of the grid."""

    row: int
    column: int
    state: Array


@dataclass(frozen=True)
class Tracer:
    """`grid` holds the values of the plane's first parameter, (row, column)."""

    model: ContinuedModel
    system: System
    plane: Plane
    grid: Array
    thorough: bool = True

    @property
    def gap(self) -> int:
        """The number of columns between the places at which the model is searched."""
        probes = MAP_PROBES if self.plane.second else PROBES
        if not self.thorough or has_many_populations(self.system):
            probes = FEW_PROBES
        return max(1, self.grid.shape[1] // probes)

    def probes(self) -> tuple[Array, Array]:
        """The rows and columns that are searched: both ends, then columns that shift on a map."""
        rows, columns = self.grid.shape
        first = 1 + 3 * np.arange(rows) % self.gap if self.plane.second else np.full(rows, 1)
        if not self.thorough:
            first = np.full(rows, self.gap)
        places = [
            (row, column)
            for row in range(rows)
            for column in (0, columns - 1, *range(first[row], columns - 1, self.gap))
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
        seeds = self._probe(wanted)
        is_crowded = [_has_too_many_states(own) for own in seeds]
        followed = np.zeros(len(rows), int)
        while chosen := [
            seed
            for own, count in zip(seeds, followed, strict=True)
            for seed in own[: MAX_BRANCHES - count]
            if seed.column == own[0].column
        ]:
            new = []
            for seed, curves in zip(chosen, self._from(chosen), strict=True):
                known = rows[seed.row]
                seeds[seed.row] = [each for each in seeds[seed.row] if each is not seed]
                followed[seed.row] += 1
                if not _is_passed(seed, known):
                    fresh = [each for each in curves if not any(map(each.repeats, known))]
                    known += fresh
                    new += fresh
            for seed in self._from_neighbours(new, rows) if self.plane.second else ():
                seeds[seed.row].append(seed)
            seeds = [
                [each for each in own if not _is_passed(each, rows[each.row])] for own in seeds
            ]

        gaps: list[list[Gap]] = [[] for _ in rows]
        for row in np.flatnonzero(wanted):
            grid = self.grid[row]
            gaps[row] = gaps_in(rows[row], grid, self.gap, self.can_run_out[row])
            if seeds[row] or is_crowded[row]:
                limit = f"{MAX_BRANCHES} branches" if seeds[row] else f"{MAX_STABLE} equilibria"
                gaps[row].insert(0, Gap(grid[0], grid[-1], f"the limit of {limit} was reached"))
        return rows, gaps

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
        for index in np.flatnonzero(~on_fold | np.isin(column, [0, self.grid.shape[1] - 1])):
            seeds[row[index]].append(Seed(row[index], column[index], found.state[index]))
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

    def _from(self, seeds: list[Seed]) -> list[list[Branch]]:
        """What can be followed of the curve through each seed: if possible, whole from an end."""
        last = self.grid.shape[1] - 1
        curves: list[list[Branch]] = [[] for _ in seeds]
        ends = {i: seed for i, seed in enumerate(seeds) if seed.column in (0, last)}
        inside = {i: seed for i, seed in enumerate(seeds) if i not in ends}
        for rising in (True, False):
            for i, walk in self._walks(inside, rising).items():
                curves[i].append(walk)
                if walk.converged:
                    del inside[i]
                if walk.converged and not walk.is_loop:
                    column = last if walk.stop > walk.origin else 0
                    ends[i] = Seed(walk.row, column, walk.state[-1])
        from_ends = self._follow(list(ends.values()), [end.column == 0 for end in ends.values()])
        for i, whole in zip(ends, from_ends, strict=True):
            curves[i] = [whole] if whole.passes(*seeds[i][1:]) else [*curves[i], whole]
        return curves

    def _walks(self, seeds: dict[int, Seed], rising: bool) -> dict[int, Branch]:
        """From each seed to an end of the range, round a loop, or as far as it can go."""
        first = self._follow(list(seeds.values()), [rising] * len(seeds))
        walks = dict(zip(seeds, first, strict=True))
        for _ in range(MAX_RETURNS):
            back = [i for i, walk in walks.items() if walk.has_returned and not walk.is_loop]
            if not back:
                return walks
            rising = not rising
            onward = [seeds[i]._replace(state=walks[i].state[-1]) for i in back]
            for i, more in zip(back, self._follow(onward, [rising] * len(back)), strict=True):
                walks[i] = walks[i].then(more)
        why = f"the limit of {MAX_RETURNS} turns in a branch was reached"
        return walks | {i: replace(walks[i], failure=why) for i in back}

    def _follow(self, seeds: list[Seed], rising: list[bool]) -> list[Branch]:
        """From each seed to an end of the range, or back to the seed's own value."""
        if not seeds:
            return []
        row, column, start = map(np.array, zip(*seeds, strict=True))
        outputs, step = self.model.outputs, min(LONGEST_STEP, 1 / (self.grid.shape[1] - 1))
        origin, stop = self.grid[row, column], self.grid[row, np.where(rising, -1, 0)]
        found = follow(
            self.system,
            start,
            self.plane.at(row, origin).values,
            self.plane.first.name,
            stop,
            options=Options(max_step=step if self.thorough else COARSE_STEP),
            maxima={name: each.function for name, each in outputs.items() if each.maximise},
            strict=False,
        )
        return branches_of(found, self.system, row, self.grid[row], origin, stop)


def _is_passed(seed: Seed, branches: list[Branch]) -> bool:
    return any(branch.passes(seed.column, seed.state) for branch in branches)


def _has_too_many_states(seeds: list[Seed]) -> bool:
    """Whether the search may have stopped at its limit somewhere in the row."""
    columns = [seed.column for seed in seeds]
    return len(columns) >= MAX_STABLE and np.bincount(columns).max() >= MAX_STABLE


@dataclass(frozen=True)
class Traced:
    """The `branches` and `gaps` of each row. The tracer holds the grid that was used."""

    tracer: Tracer
    branches: list[list[Branch]]
    gaps: list[list[Gap]]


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
    if (has_failed := np.array([bool(own) for own in gaps])).any():
        inside = grid.copy()
        inside[:, [0, -1]] += np.outer(has_failed * RETREAT * np.ptp(grid, axis=1), [1, -1])
        tracer = replace(tracer, grid=inside)
        # The rows of a map help each other.
        again = has_failed | bool(plane.second)
        new_rows, new_gaps = tracer.trace(again)
        for row in np.flatnonzero(again):
            rows[row], gaps[row] = new_rows[row], new_gaps[row]
    return Traced(tracer, [[each for each in own if len(each.parameter)] for own in rows], gaps)
