"""Follow the whole curve of equilibria through each of many seeds at once."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from demersal.arrays import Array
from demersal.exploration.search.axes import Plane
from demersal.exploration.search.branch import Branch, branches_of
from demersal.exploration.search.stable_states import is_singular
from demersal.numerics import Options, System, follow
from demersal.numerics.symbolic.expression import Equations

# How often a branch may come back to the value at which it began.
MAX_RETURNS = 60


class Seed(NamedTuple):
    """An equilibrium at a place of the grid."""

    row: int
    column: int
    state: Array
    stable: bool = True


@dataclass(frozen=True)
class Walker:
    """`grid` is as for a Tracer, and the peaks of the functions `maxima` are solved for."""

    system: System
    plane: Plane
    grid: Array
    maxima: dict[str, Equations]
    max_step: float

    def curves_through(self, seeds: list[Seed]) -> list[list[Branch]]:
        """What can be followed of the curve through each seed: if possible, whole from an end."""
        last = self.grid.shape[1] - 1
        curves: list[list[Branch]] = [[] for _ in seeds]
        ends = {i: seed for i, seed in enumerate(seeds) if seed.column in (0, last)}
        inside = {i: seed for i, seed in enumerate(seeds) if i not in ends}
        for rising in (True, False):
            for i, walk in self._walks(inside, rising).items():
                curves[i].append(walk)
                if walk.converged or walk.is_endless:
                    del inside[i]
                if walk.converged and not walk.is_loop:
                    column = last if walk.stop > walk.origin else 0
                    ends[i] = Seed(walk.row, column, walk.state[-1])
        from_ends = self._follow(list(ends.values()), [end.column == 0 for end in ends.values()])
        for i, whole in zip(ends, from_ends, strict=True):
            passes = whole.passes(seeds[i].column, seeds[i].state)
            curves[i] = [whole] if passes else [*curves[i], whole]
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
        row, column, start, _ = map(np.array, zip(*seeds, strict=True))
        origin, stop = self.grid[row, column], self.grid[row, np.where(rising, -1, 0)]
        found = follow(
            self.system,
            start,
            self.plane.at(row, origin).values,
            self.plane.first.name,
            stop,
            options=Options(max_step=self.max_step),
            maxima=self.maxima,
            strict=False,
        )
        return self._up_to_lines(branches_of(found, self.system, row, self.grid[row], origin, stop))

    def _up_to_lines(self, branches: list[Branch]) -> list[Branch]:
        """Ends each branch where a lost population leaves a line of equilibria behind.

        Rounding can let a branch go on along the line, to wherever it likes.
        """
        beyond = [
            (place, at + 1)
            for place, branch in enumerate(branches)
            for at, kind in zip(branch.at, branch.kind, strict=True)
            if kind == "extinction" and at + 1 < len(branch.parameter)
        ]
        if not beyond:
            return branches
        points = [
            (branches[i].row, branches[i].parameter[at], branches[i].state[at]) for i, at in beyond
        ]
        row, value, state = map(np.array, zip(*points, strict=True))
        on_line = is_singular(self.system, state, self.plane.at(row, value).values)
        # The first cut of a branch comes last.
        for place, at in np.array(beyond)[on_line][::-1]:
            branches[place] = branches[place].cut_before(at, self.grid[branches[place].row])
        return branches
