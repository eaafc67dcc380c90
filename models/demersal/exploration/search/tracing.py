"""Follow every curve of equilibria that the search for stable states meets, row by row.

Only equilibria that no absent population can invade are followed. Their curves never merge, so
each is followed once, from a state that no earlier curve has passed.
"""

from dataclasses import dataclass, fields, replace

import numpy as np

from demersal.arrays import Array
from demersal.errors import InputError
from demersal.exploration.models import ContinuedModel
from demersal.exploration.search.axes import Plane
from demersal.exploration.search.stable_states import Found, same_state, search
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
# A row with more branches than this, or a branch that crosses its start more often, has failed.
MAX_BRANCHES = 12
# Points whose parameter differs by less than this share of the range lie above one another.
UPRIGHT = 1e-12


@dataclass(frozen=True)
class Branch:
    """A curve's points; its special points, `at` their indices; and where it passes the grid."""

    row: int
    converged: bool
    parameter: Array
    state: Array
    stable: Array
    at: Array
    kind: Array
    label: Array
    grid_column: Array
    grid_state: Array
    grid_stable: Array

    def passes(self, column: int, state: Array) -> bool:
        return bool(same_state(self.grid_state[self.grid_column == column], state).any())

    def repeats(self, other: "Branch") -> bool:
        """Whether `other` passes all its points on the grid, but for its ends, as on a kink."""
        columns = self.grid_column
        inner = np.flatnonzero(
            (columns > columns.min(initial=10**9)) & (columns < columns.max(initial=0))
        )
        return len(inner) > 0 and all(other.passes(columns[i], self.grid_state[i]) for i in inner)

    def without_false_turns(self, span: float) -> "Branch":
        """Without the folds and changes of stability that rounding makes on an upright stretch.

        There the state changes but the parameter, whose range is `span`, does not: a stock with
        hockey-stick recruitment can rest at any low size at the mortality that ends it.
        """
        value, stable = self.parameter, self.stable.copy()
        # A branch that meets an extinction upright ends there, and does not fold.
        switches = self.at[np.isin(self.kind, ["extinction", "invasion"])]
        kept = (self.kind != "fold") | ~np.isin(self.at, switches)
        is_upright = np.abs(np.diff(value)) <= UPRIGHT * span
        ends = np.flatnonzero(np.diff(is_upright, prepend=False, append=False)).reshape(-1, 2)
        for first, last in ends[(ends[:, 0] > 0) & (ends[:, 1] < len(value) - 1)]:
            goes_on = (value[first] - value[first - 1]) * (value[last + 1] - value[last]) > 0
            if goes_on and stable[first - 1] and stable[last + 1]:
                stable[first : last + 1] = True
                is_turn = np.isin(self.kind, ["fold", "branch_point", "stability_change"])
                kept &= ~(is_turn & (first <= self.at) & (self.at <= last))
        special = {name: getattr(self, name)[kept] for name in ("at", "kind", "label")}
        return replace(self, stable=stable, **special)

    def then(self, other: "Branch") -> "Branch":
        """Joined to a branch that starts at this one's last point."""
        points = {name: getattr(other, name)[1:] for name in ("parameter", "state", "stable")}
        other = replace(other, at=other.at + len(self.parameter) - 1, **points)
        arrays = {
            each.name: np.concatenate([getattr(self, each.name), getattr(other, each.name)])
            for each in fields(self)[2:]
        }
        return Branch(self.row, self.converged and other.converged, **arrays)


Seed = tuple[int, Array]  # A column of the grid, and an equilibrium there.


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
        if not np.isfinite(change).all():
            return []
        _, sizes, totals = np.linalg.svd(change, full_matrices=False)
        is_part = (np.abs(totals[-1]) > 1e-6) & (sizes[-1] < 1e-13 * sizes[0])
        return [name for name, each in zip(self.system.states, is_part, strict=True) if each]

    def trace(self) -> tuple[list[list[Branch]], Array]:
        """The branches of each row, and whether the row was solved."""
        rows: list[list[Branch]] = [[] for _ in self.grid]
        seeds, last = self._probe(), self.grid.shape[1] - 1
        for _ in range(MAX_BRANCHES):
            chosen = {row: own.pop(0) for row, own in enumerate(seeds) if own}
            if not chosen:
                break
            at_end = {row: seed for row, seed in chosen.items() if seed[0] in (0, last)}
            new = self._follow(at_end, [column == 0 for column, _ in at_end.values()])
            new += self._through({row: seed for row, seed in chosen.items() if row not in at_end})
            for branch in new:
                if not any(map(branch.repeats, rows[branch.row])):
                    rows[branch.row].append(branch)
            for row, seed in self._from_neighbours(new, rows) if self.plane.second else ():
                seeds[row].append(seed)
            seeds = [
                [seed for seed in own if not any(branch.passes(*seed) for branch in known)]
                for own, known in zip(seeds, rows, strict=True)
            ]
        solved = [
            not left and all(branch.converged for branch in own) and self._is_covered(own)
            for own, left in zip(rows, seeds, strict=True)
        ]
        return rows, np.array(solved)

    def _is_covered(self, branches: list[Branch]) -> bool:
        """Whether the branches pass every column, but for those beyond which the stock runs out.

        That needs a state which can fall below 0, as under a fixed quota: otherwise a bounded
        model has an equilibrium at every value.
        """
        if len({column for each in branches for column in each.grid_column}) == self.grid.shape[1]:
            return True
        if not branches:
            return False
        row, reached = branches[0].row, np.concatenate([each.parameter for each in branches])
        folds = np.concatenate([each.parameter[each.at[each.kind == "fold"]] for each in branches])
        missed = np.setdiff1d(
            range(self.grid.shape[1]), np.hstack([b.grid_column for b in branches])
        )
        value = self.grid[row, missed]
        below, above = value < reached.min(), value > reached.max()
        if not ((below & (reached.min() in folds)) | (above & (reached.max() in folds))).all():
            return False
        inputs = self.plane.at(np.array([row, row]), value[[0, -1]])
        empty = self.model.start(inputs)[:, None] * (1 - np.eye(self.system.size))
        values = {name: each.repeat(self.system.size) for name, each in inputs.values.items()}
        rates = self.system.evaluate(empty.reshape(-1, self.system.size), values)
        falls = rates.reshape(empty.shape).diagonal(axis1=1, axis2=2) < 0
        return not self.system.nonnegative or bool(falls.any(axis=1).all())

    def _probe(self) -> list[list[Seed]]:
        """The equilibria that the search finds in each row."""
        (rows, columns), (row, column) = self.grid.shape, self.probes()
        inputs = self.plane.at(row, self.grid[row, column])
        found = search(self.system, self.model.start(inputs), inputs.values, self.thorough)
        seeds: list[list[Seed]] = [[] for _ in range(rows)]
        values = {name: each[found.sample] for name, each in inputs.values.items()}
        slope = sensitivity(self.system, found.state, values, self.plane.first.name)
        change = np.abs(slope).max(axis=1) * np.ptp(self.plane.first.values)
        on_fold = ~(change <= STEEPEST * np.abs(found.state).max(axis=1))
        usable = ~on_fold | np.isin(column[found.sample], [0, columns - 1])
        for sample, state in zip(found.sample[usable], found.state[usable], strict=True):
            seeds[row[sample]].append((column[sample], state))
        return seeds

    def _from_neighbours(
        self, new: list[Branch], rows: list[list[Branch]]
    ) -> list[tuple[int, Seed]]:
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
        return [(row[i], (column[i], found.state[i])) for i in np.flatnonzero(found.stable)]

    def _through(self, seeds: dict[int, Seed]) -> list[Branch]:
        """The whole curves through states inside the range: from an end, unless they are loops."""
        last, rising, whole = self.grid.shape[1] - 1, True, list[Branch]()
        walks = self._follow(seeds, [rising] * len(seeds))
        for _ in range(MAX_BRANCHES):
            at_end, turned = dict[int, Seed](), dict[int, Branch]()
            for walk in walks:
                column, start = seeds[walk.row]
                if walk.converged and walk.parameter[-1] != self.grid[walk.row, column]:
                    at_end[walk.row] = (last if rising else 0, walk.state[-1])
                elif not walk.converged or same_state(walk.state[-1], start):
                    whole.append(walk)
                else:
                    turned[walk.row] = walk
            rising = not rising
            whole += self._follow(at_end, [rising] * len(at_end))
            onward = {row: (seeds[row][0], walk.state[-1]) for row, walk in turned.items()}
            more = self._follow(onward, [rising] * len(onward))
            walks = [turned[each.row].then(each) for each in more]
        return whole + [replace(walk, converged=False) for walk in walks]

    def _follow(self, seeds: dict[int, Seed], rising: list[bool]) -> list[Branch]:
        """From each seed to an end of the range, or back to the seed's own value."""
        if not seeds:
            return []
        row = np.array(list(seeds))
        column, start = map(np.array, zip(*seeds.values(), strict=True))
        outputs, step = self.model.outputs, min(LONGEST_STEP, 1 / (self.grid.shape[1] - 1))
        found = follow(
            self.system,
            start,
            self.plane.at(row, self.grid[row, column]).values,
            self.plane.first.name,
            self.grid[row, np.where(rising, -1, 0)],
            options=Options(max_step=step if self.thorough else COARSE_STEP),
            maxima={name: each.function for name, each in outputs.items() if each.maximise},
            strict=False,
        )
        owner, columns, passed = found.passages(self.grid[row])
        special, branches = found.special, []
        order = np.argsort(owner, kind="stable")
        by_member = np.split(order, np.searchsorted(owner[order], np.arange(1, len(row))))
        for member, size in enumerate(found.points):
            named, own = special.kind[member] != "", by_member[member]
            branches.append(
                Branch(
                    int(row[member]),
                    bool(found.converged[member]),
                    *(each[member, :size] for each in (found.parameter, found.state, found.stable)),
                    *(each[member, named] for each in (special.point, special.kind, special.label)),
                    *(each[own] for each in (columns, passed.state, passed.stable)),
                )
            )
        return [each.without_false_turns(np.ptp(self.plane.first.values)) for each in branches]


def traced(
    model: ContinuedModel, plane: Plane, thorough: bool = True
) -> tuple[Tracer, list[Branch], Array]:
    """The tracer with the grid that it used, the branches, and whether each row was solved."""
    grid = np.tile(plane.first.values, (plane.rows, 1))
    tracer = Tracer(model, model.dynamics(plane.inputs), plane, grid, thorough)
    if thorough and not tracer.system.balance and (conserved := tracer.conserved()):
        raise InputError(
            f"a total of {', '.join(conserved):.100} never changes, so the equilibria form a "
            f"line that cannot be followed over {plane.first.name}; write {conserved[-1]} as that "
            "total minus the others, or run the model in time"
        )
    rows, solved = tracer.trace()
    if not solved.all():
        inwards = RETREAT * np.ptp(plane.first.values) * np.array([1, -1])
        grid[np.flatnonzero(~solved)[:, None], [0, -1]] += inwards
        rows, solved = tracer.trace()
    return tracer, [branch for own in rows for branch in own if len(branch.parameter)], solved
