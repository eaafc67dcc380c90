"""What each special point means for a community that is stable beside it."""

from dataclasses import dataclass, replace

import numpy as np

from demersal.arrays import Array
from demersal.exploration.search.branch import Branch
from demersal.exploration.search.stable_states import INVADER, is_singular, same_state
from demersal.exploration.search.starts import without_zeros
from demersal.exploration.search.tracing import Tracer
from demersal.numerics import settle, solve

# How far past a tipping point the community is settled again, as a share of the range.
BEYOND = 1e-4
# It is nudged by this share, and is the same state back at the point if it moves by at most that.
NUDGE, SAME_STATE = 1e-3, 0.1
# Special points within this share of the range lie at one value.
COINCIDENT = 1e-8
# The kinds of point at which an equilibrium gives way to oscillations.
OSCILLATING = ("hopf", "period_doubling")


@dataclass(frozen=True)
class Special:
    """Special points. `lost_towards` is the side, 1 or −1, on which a stable state ends, or 0."""

    row: Array
    value: Array
    state: Array
    kind: Array
    label: Array
    stable: Array
    lost_towards: Array


def special_points(branches: list[Branch]) -> Special:
    """The special points of all the branches, with the side on which a stable state ends."""
    columns = zip(*map(_of_branch, branches), strict=True)
    return Special(*map(np.concatenate, columns))


def _with_peaks_merged(branch: Branch) -> Branch:
    """A maximum that lies on a fold, as the yield of a quota does, shares that fold's point."""
    peaks, folds = (branch.at[branch.kind == kind] for kind in ("maximum", "fold"))
    twins = [
        peak
        for peak in peaks
        for fold in folds
        if peak != fold
        and same_state(branch.state[peak], branch.state[fold])
        and abs(peak - fold) < 3
    ]
    if not twins:
        return branch
    kept = np.delete(np.arange(len(branch.parameter)), twins)
    at = np.where(
        np.isin(branch.at, twins), folds[np.abs(branch.at[:, None] - folds).argmin(1)], branch.at
    )
    points = {name: getattr(branch, name)[kept] for name in ("parameter", "state", "stable")}
    return replace(branch, at=np.searchsorted(kept, at), **points)


def _of_branch(branch: Branch) -> tuple[Array, ...]:
    branch = _with_peaks_merged(branch)
    stable, value = branch.stable, branch.parameter
    # The last stable point of a stretch is a special point, or else is reported as one.
    change = np.flatnonzero(stable[1:] != stable[:-1])
    unnamed = np.setdiff1d(change + ~stable[change], branch.at[branch.kind != "maximum"])
    at = np.append(branch.at, unnamed)
    kind = np.append(branch.kind, np.full(len(unnamed), "stability_change")).astype(object)
    label = np.append(branch.label, np.full(len(unnamed), ""))
    before, after = np.maximum(at - 1, 0), np.minimum(at + 1, len(value) - 1)
    for i in np.flatnonzero((kind == "extinction") | (kind == "invasion")):
        # Named as the parameter rises, whichever way the branch was followed.
        absent = after[i] if kind[i] == "extinction" else before[i]
        if absent == at[i]:
            absent_above = value[before[i]] + value[after[i]] < 2 * value[at[i]]
        else:
            absent_above = value[absent] > value[at[i]]
        kind[i] = "extinction" if absent_above else "invasion"
    inside = np.where(stable[before], before, after)
    ends = stable[at] & (stable[before] != stable[after]) & (kind != "maximum")
    lost_towards = np.where(ends, np.sign(value[at] - value[inside]), 0).astype(np.int8)
    row = np.full(len(at), branch.row)
    return row, value[at], branch.state[at], kind.astype(str), label, stable[at], lost_towards


def outcomes(tracer: Tracer, special: Special) -> tuple[Array, Array, Array]:
    """The effect of passing each point, the populations lost, and the next stable state or NaN."""
    effect = np.where(special.lost_towards == 0, "", "oscillation")
    after = np.full(special.state.shape, np.nan)
    jumps = np.flatnonzero((special.lost_towards != 0) & ~np.isin(special.kind, OSCILLATING))
    lost = np.full(len(effect), "", object)
    if not len(jumps):
        return effect, lost.astype(str), after
    row, value, state = special.row[jumps], special.value[jumps], special.state[jumps]
    side, (low, high) = special.lost_towards[jumps], tracer.grid[row][:, [0, -1]].T
    ahead = side[:, None] * (special.value - value[:, None])
    is_next = (special.row == row[:, None]) & (special.kind != "maximum")
    is_next &= ahead > COINCIDENT * (high - low)[:, None]
    step = np.minimum(BEYOND * (high - low), np.where(is_next, ahead, np.inf).min(axis=1) / 2)
    inputs = tracer.plane.at(row, np.clip(value + side * step, low, high))
    start = np.where(state == 0, INVADER * without_zeros(tracer.model.start(inputs)), state)
    # Equal rivals that start equal would stay so, and come to rest on a saddle.
    start = start * (1 + NUDGE * np.cos(np.arange(tracer.system.size)))
    found = settle(tracer.system, start, inputs.values)
    # Taken back to the point itself, so that it does not depend on the range.
    exact = solve(tracer.system, found.state, tracer.plane.at(row, value).values)
    moved = np.abs(exact.state - found.state).max(axis=1)
    is_same = moved <= SAME_STATE * np.abs(np.hstack([found.state, state])).max(axis=1)
    reached = np.where(is_same[:, None], exact.state, found.state)
    is_stable = found.stable & ~is_singular(tracer.system, found.state, inputs.values)
    after[jumps[is_stable]] = reached[is_stable]
    had, has = (each @ tracer.system.membership.T != 0 for each in (state, found.state))
    names = np.array(list(tracer.system.populations), str)
    lost[jumps] = [" and ".join(names[each]) for each in had & ~has & is_stable[:, None]]
    gained = np.isin(special.kind[jumps], ["extinction", "invasion"])
    effect[jumps] = np.select([gained, lost[jumps] != ""], ["return", "collapse"], "shift")
    # At a pitchfork the next state grows smoothly out of the last.
    gap = np.abs(after[jumps] - state).max(axis=1)
    smooth = jumps[
        (special.kind[jumps] == "branch_point") & (gap < 1e-6 * np.abs(start).max(axis=1))
    ]
    effect[smooth], after[smooth] = "", np.nan
    return effect, lost.astype(str), after
