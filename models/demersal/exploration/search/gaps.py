"""The stretches of a range in which equilibria may have been missed."""

from typing import NamedTuple

import numpy as np

from demersal.arrays import Array
from demersal.exploration.search.branch import SINGULAR, Branch

# Points within this share of the range, and of the states' units, are one.
MEETING = 1e-7
# Why there is no single equilibrium beyond a singular one.
LINE = "the equilibria turn into a whole line, which is not followed"


class Gap(NamedTuple):
    """`why` is a clause. The failure itself lies `at` one value, unless that is NaN."""

    low: float
    high: float
    why: str
    at: float = np.nan

    def within(self, low: float, high: float) -> list["Gap"]:
        """The part between these values, if there is any."""
        if low >= high or self.high < low or high < self.low:
            return []
        at = self.at if low <= self.at <= high else np.nan
        return [Gap(max(self.low, low), min(self.high, high), self.why, at)]

    def in_words(self, parameter: str) -> str:
        if np.isfinite(self.at):
            return f"at {parameter} = {self.at:.6g}, {self.why}"
        return f"between {parameter} = {self.low:.6g} and {self.high:.6g}, {self.why}"


def gaps_in(branches: list[Branch], grid: Array, spacing: int, can_run_out: Array) -> list[Gap]:
    """The gaps of one row, which was searched at every so many (`spacing`) values of its grid.

    `can_run_out` says whether the model may lack an equilibrium at the low and at the high end.
    """
    stopped = [each for each in branches if each.failure]
    gaps = _unreached([each for each in branches if len(each.parameter)], grid, can_run_out)
    for branch in stopped:
        if any(_meet(branch, other, grid) for other in stopped):
            continue
        gap = _beyond(branch, grid, spacing)
        empty = [each for each in gaps if gap.at in (each.low, each.high) and np.isnan(each.at)]
        if empty and branch.failure == SINGULAR:
            gaps[gaps.index(empty[0])] = empty[0]._replace(why=LINE, at=gap.at)
        else:
            gaps.append(gap)
    return gaps


def _meet(one: Branch, other: Branch, grid: Array) -> bool:
    """Whether two branches end at one extinction from its two sides, and so miss nothing.

    No step can pass the point at which several equal populations are lost at once.
    """
    if not (one.ends_at_switch and other.ends_at_switch):
        return False
    span = grid[-1] - grid[0]
    return bool(
        _heading(one, span) == -_heading(other, span)
        and abs(one.parameter[-1] - other.parameter[-1]) <= MEETING * span
        and np.abs(one.state[-1] - other.state[-1]).max() <= MEETING
    )


def _heading(branch: Branch, span: float) -> float:
    """Whether the parameter rose (1) or fell (−1) at its end, but for steps that are rounding."""
    earlier = branch.parameter[np.abs(branch.parameter - branch.parameter[-1:]) > MEETING * span]
    return np.sign(
        branch.parameter[-1] - earlier[-1] if len(earlier) else branch.stop - branch.origin
    )


def _beyond(branch: Branch, grid: Array, spacing: int) -> Gap:
    """From where a branch failed to where the search would have met it again."""
    value, reach = branch.parameter, spacing * (grid[-1] - grid[0]) / (len(grid) - 1)
    if len(value) > 1 and value[-1] in (branch.origin, branch.stop):
        return Gap(value.min(), value.max(), "a special point could not be solved for")
    last = value[-1] if len(value) else branch.origin
    heading = _heading(branch, grid[-1] - grid[0])
    low, high = sorted([last, np.clip(last + heading * reach, grid[0], grid[-1])])
    return Gap(low, high, branch.failure, at=last)


def _unreached(branches: list[Branch], grid: Array, can_run_out: Array) -> list[Gap]:
    """The stretches that no branch passes, but for those beyond a fold where the stock runs out."""
    is_missed = np.ones(len(grid), bool)
    for branch in branches:
        is_missed[branch.grid_column] = False
    if not is_missed.any():
        return []
    why = "no single equilibrium was found"
    if not branches:
        return [Gap(grid[0], grid[-1], why)]
    reached = np.concatenate([each.parameter for each in branches])
    folds = np.concatenate([each.parameter[each.at[each.kind == "fold"]] for each in branches])
    gaps = []
    ends = np.flatnonzero(np.diff(is_missed, prepend=False, append=False)).reshape(-1, 2)
    for first, after in ends:
        below, above = reached[reached < grid[first]], reached[reached > grid[after - 1]]
        low, high = below.max(initial=grid[0]), above.min(initial=grid[-1])
        runs_out_below = low in folds if len(below) else can_run_out[0]
        runs_out_above = high in folds if len(above) else can_run_out[1]
        if not (runs_out_below and runs_out_above and can_run_out.any()):
            gaps.append(Gap(low, high, why))
    return gaps
