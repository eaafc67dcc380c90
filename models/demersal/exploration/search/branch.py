"""One curve of equilibria, as the search keeps it."""

from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from demersal.arrays import Array
from demersal.exploration.search.stable_states import same_state
from demersal.numerics import Branches, Options, System

# Points whose parameter differs by less than this share of the range lie above one another.
UPRIGHT = 1e-12
# A population has gone if a branch fails with this share of its greatest biomass left.
VANISHED = 1e-8
SWITCHES = ("extinction", "invasion")
_POINTS = ("parameter", "state", "stable")
_SPECIAL = ("at", "kind", "label")
_ON_GRID = ("grid_column", "grid_state", "grid_stable")
SINGULAR = "an equilibrium is singular, as on a whole line of them"
# What each way in which a continuation can fail means.
_FAILURES = {
    "no_start": SINGULAR,
    "stalled": "a curve of equilibria could not be followed further",
    "too_long": f"the limit of {Options.max_points} points on a branch was reached",
    "negative": "a state falls to 0, and the equilibria go no further",
    "unresolved": SINGULAR,
}


@dataclass(frozen=True)
class Branch:
    """A curve's points; its special points, `at` their indices; and where it passes the grid.

    It was to go from the value `origin` to `stop`, or back. Any `failure` says why it did not.
    """

    row: int
    origin: float
    stop: float
    failure: str
    parameter: Array
    state: Array
    stable: Array
    at: Array
    kind: Array
    label: Array
    grid_column: Array
    grid_state: Array
    grid_stable: Array

    @property
    def converged(self) -> bool:
        return not self.failure

    @property
    def is_endless(self) -> bool:
        """Whether it used up its points, which takes too long to try again."""
        return len(self.parameter) >= Options.max_points

    @property
    def ends_at_switch(self) -> bool:
        return bool((self.at[np.isin(self.kind, SWITCHES)] == len(self.parameter) - 1).any())

    @property
    def has_returned(self) -> bool:
        """Whether it turned round, and ended at the value at which it began."""
        return self.converged and self.parameter[-1] == self.origin

    @property
    def is_loop(self) -> bool:
        return self.has_returned and bool(same_state(self.state[0], self.state[-1]))

    def passes(self, column: int, state: Array) -> bool:
        return bool(same_state(self.grid_state[self.grid_column == column], state).any())

    def repeats(self, other: Self) -> bool:
        """Whether `other` passes all its points on the grid, but for its ends, as on a kink."""
        columns = self.grid_column
        if not len(columns):
            return False
        inner = np.flatnonzero((columns > columns.min()) & (columns < columns.max()))
        return len(inner) > 0 and all(other.passes(columns[i], self.grid_state[i]) for i in inner)

    def then(self, other: Self) -> Self:
        """Joined to a branch that starts at this one's last point."""
        points = {name: getattr(other, name)[1:] for name in _POINTS}
        other = replace(other, at=other.at + len(self.parameter) - 1, **points)
        arrays: dict[str, Any] = {
            name: np.concatenate([getattr(self, name), getattr(other, name)])
            for name in (*_POINTS, *_SPECIAL, *_ON_GRID)
        }
        return replace(other, **arrays)

    def cut_before(self, end: int, grid: Array) -> Self:
        """Without the point `end`, which is singular, and those after it."""
        value, is_earlier = grid[self.grid_column], self.at < end
        is_reached = (self.parameter[:end].min() <= value) & (value <= self.parameter[:end].max())
        parts = {name: getattr(self, name)[:end] for name in _POINTS}
        parts |= {name: getattr(self, name)[is_earlier] for name in _SPECIAL}
        parts |= {name: getattr(self, name)[is_reached] for name in _ON_GRID}
        return replace(self, failure=SINGULAR, **parts)

    def without_false_turns(self, span: float) -> Self:
        """Without the folds and changes of stability that rounding makes on an upright stretch.

        There the state changes but the parameter, whose range is `span`, does not: a stock with
        hockey-stick recruitment can rest at any low size at the mortality that ends it.
        """
        value, stable = self.parameter, self.stable.copy()
        # A branch that meets an extinction upright ends there, and does not fold.
        switches = self.at[np.isin(self.kind, SWITCHES)]
        kept = (self.kind != "fold") | ~np.isin(self.at, switches)
        is_upright = np.abs(np.diff(value)) <= UPRIGHT * span
        # Nor does one that only wavers along a line.
        is_on_line = np.append(is_upright, True) & np.append(True, is_upright)
        kept &= (self.kind != "fold") | ~is_on_line[self.at]
        ends = np.flatnonzero(np.diff(is_upright, prepend=False, append=False)).reshape(-1, 2)
        for first, last in ends[(ends[:, 0] > 0) & (ends[:, 1] < len(value) - 1)]:
            goes_on = (value[first] - value[first - 1]) * (value[last + 1] - value[last]) > 0
            if goes_on and stable[first - 1] and stable[last + 1]:
                stable[first : last + 1] = True
                is_turn = np.isin(self.kind, ["fold", "branch_point", "stability_change"])
                kept &= ~(is_turn & (first <= self.at) & (self.at <= last))
        special = {name: getattr(self, name)[kept] for name in _SPECIAL}
        return replace(self, stable=stable, **special)

    def with_last_extinction(self, system: System) -> Self:
        """With the extinction at which it failed, as the equilibria beyond are singular."""
        if self.converged or len(self.parameter) < 2:
            return self
        biomass = self.state @ system.membership.T
        is_lost = (biomass[-2] > 0) & (biomass[-1] <= VANISHED * biomass.max(axis=0))
        last = len(self.parameter) - 1
        known = self.label[(self.at >= last - 1) & np.isin(self.kind, SWITCHES)]
        lost = np.setdiff1d(np.array(list(system.populations), str)[is_lost], known)
        if not len(lost):
            return self
        return replace(
            self,
            stable=np.append(self.stable[:-1], self.stable[-2]),
            at=np.append(self.at, np.full(len(lost), last)),
            kind=np.append(self.kind, np.full(len(lost), "extinction")),
            label=np.append(self.label, lost),
        )


def branches_of(
    found: Branches, system: System, row: Array, grid: Array, origin: Array, stop: Array
) -> list[Branch]:
    """Each member of a continuation, which has its own `row`, `grid`, `origin` and `stop`."""
    owner, columns, passed = found.passages(grid, strict=False)
    order = np.argsort(owner, kind="stable")
    order = order[np.isfinite(passed.state[order]).all(axis=1)]
    by_member = np.split(order, np.searchsorted(owner[order], np.arange(1, len(row))))
    special, spans, branches = found.special, np.ptp(grid, axis=1), []
    is_upright = np.abs(np.diff(found.parameter)) <= UPRIGHT * spans[:, None]
    may_turn = is_upright.any(axis=1) | (special.kind == "fold").any(axis=1)
    for member, size in enumerate(found.points):
        named, own = special.kind[member] != "", by_member[member]
        branch = Branch(
            int(row[member]),
            origin[member],
            stop[member],
            _FAILURES.get(found.status[member], ""),
            *(each[member, :size] for each in (found.parameter, found.state, found.stable)),
            *(each[member, named] for each in (special.point, special.kind, special.label)),
            *(each[own] for each in (columns, passed.state, passed.stable)),
        )
        branch = branch.with_last_extinction(system)
        branches.append(branch.without_false_turns(spans[member]) if may_turn[member] else branch)
    return branches
