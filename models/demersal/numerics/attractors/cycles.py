"""Cycles: find where a run nearly repeats itself, then solve for the cycle by shooting."""

from typing import NamedTuple

import numpy as np

from demersal.arrays import Array
from demersal.numerics.attractors.runs import Runs, Stretch
from demersal.numerics.linear_algebra import eigenvalues_each, solve_each
from demersal.numerics.roots import narrow

# Shooting is tried if a run comes back this close, as a share of its amplitude: at its first
# return, or at a later one.
CLOSE_AT_ONCE, CLOSE_LATER = 0.1, 0.02
# The integrator's tolerance while a cycle is identified, and while it is polished.
ROUGH, FINE = 1e-7, 1e-11
MAX_ITERATIONS, MAX_STEPS = 12, 5000
# Shooting has converged once its last correction, as a share of each state, is below this for
# each tolerance. What then remains is about its square. Near a bifurcation it must be smaller.
CONVERGED = {ROUGH: 1e-3, FINE: 1e-5}
# A multiplier within this distance of 1 is neutral.
NEUTRAL = {ROUGH: 1e-3, FINE: 5e-5}
# A neutral cycle spans this share of the states at least, and closes within so many tolerances.
LEAST_NEUTRAL_SPAN, CLOSED = 0.01, 1e3
# The distance between the copies of a run. Implicit steps have more rounding error.
OFFSET, STIFF_OFFSET = 1e-8, 1e-6
# An oscillation below this share of the states has collapsed onto an equilibrium.
COLLAPSED = 3e-5
# Shooting follows a cycle that repels by up to these multipliers: one that a run may be spiralling
# away from, or any at the first try; and any other.
MILDLY_UNSTABLE, BARELY_UNSTABLE = 2, 1.05
# Shooting is given up if the period changes by this logarithm, or a state by so many of its sizes.
PERIOD_DRIFT, WILD_MOVE = 0.6, 3
# An iteration may move a state by this share of the amplitude, and the period by this of itself.
LONGEST_MOVE, LONGEST_DELAY = 0.4, 0.2
# A simple spiral is smaller than this share of the states, and takes fewer steps for a turn.
SIMPLE_SPAN, SIMPLE_STEPS = 0.5, 60
# A population that an iteration takes below this share of its amount is dying out.
DYING = 0.02
# The first iterations, in which the error need not fall, and a cycle may prove neutral.
FIRST_ITERATIONS = 2


class Cycles(NamedTuple):
    """`multiplier` is the largest modulus of a Floquet multiplier, without the trivial one.

    Where no stable cycle was `found`, `state` and `amplitude` are those of the last iteration.
    """

    found: Array
    state: Array
    period: Array
    multiplier: Array
    amplitude: Array


def tightening(span: Array) -> Array:
    """The factor on a tolerance, so that it also holds for an oscillation of this relative size."""
    return (5 * span).clip(0.003, 1)


def returns(runs: Runs, stretch: Stretch, ignored: Array) -> tuple[Array, Array]:
    """How long before its end each run passed the same place, and how closely; (step, batch).

    The distance is infinite at steps without such a passage. `ignored` states do not count.
    """
    end, size = stretch.state[-1], runs.size(stretch.state[-1])
    span = np.where(ignored, 0, np.ptp(stretch.state[len(stretch.state) // 2 :], axis=0) / size)
    unit = np.where(ignored, np.inf, size * np.minimum(span + 0.01 * span.max(axis=0), 1))
    gap = (stretch.state - end) / unit
    lag = stretch.time[-1] - stretch.time[:-1]
    if runs.equations.system.is_map:
        return lag, np.where(lag > 0, np.nan_to_num(np.abs(gap[:-1]).max(axis=1)), np.inf)
    # Passages of the plane through the end, at right angles to the run.
    heading = stretch.slope[-1] / unit
    height = (gap * heading).sum(axis=1)
    row, run = ((height[:-1] < 0) & (height[1:] >= 0) & (lag > 0)).nonzero()
    share = height[row, run] / (height[row, run] - height[row + 1, run])
    chord = gap[row, :, run] * (1 - share[:, None]) + gap[row + 1, :, run] * share[:, None]
    near = (np.abs(chord).max(axis=1) < 0.5) & (stretch.time[row + 1, run] < stretch.time[-1, run])
    row, run = row[near], run[near]
    length, distance = np.diff(stretch.time, axis=0)[row, run], np.full(lag.shape, np.inf)

    def height_at(share: Array, which: Array) -> Array:
        at, own = row[which], run[which]
        state, _ = runs.take(own).step_from(
            stretch.state[at, :, own].T, stretch.slope[at, :, own].T, share * length[which]
        )
        gap = (state - end[:, own]) / unit[:, own]
        above = (gap * heading[:, own]).sum(axis=0)
        on_plane = gap - heading[:, own] * above / (heading[:, own] ** 2).sum(axis=0)
        distance[at, own] = np.nan_to_num(np.abs(on_plane).max(axis=0), nan=np.inf)
        return above

    if len(row):
        ends = np.zeros(len(row)), np.ones(len(row)), height[row, run], height[row + 1, run]
        share, _ = narrow(height_at, *ends, absolute=np.full(len(row), 1e-5))
        lag[row, run] -= np.nan_to_num(share) * length
    return lag, distance


def likely_period(lag: Array, distance: Array, longest: Array, slack: Array) -> Array:
    """The shortest lag at which a run repeats itself about as well as at any, or NaN.

    With much `slack` any close return will do: it is cheaper, but can be half the true period.
    """
    lag, distance = lag[::-1], distance[::-1]
    first = np.isfinite(distance).argmax(axis=0)
    distance = np.where(
        (lag <= longest) | (np.arange(len(lag))[:, None] == first), distance, np.inf
    )
    best = (distance <= 2 * distance.min(axis=0) + slack).argmax(axis=0)
    run = np.arange(len(best))
    close = distance[best, run] < np.where(best == first, CLOSE_AT_ONCE, CLOSE_LATER)
    return np.where(close, lag[best, run], np.nan)


def shoot(
    runs: Runs, state: Array, period: Array, step: Array, excluded: Array, level: float
) -> Cycles:
    """Newton's method on the return map, from (n, batch). It converges only to stable cycles.

    `excluded` states are absent and may not invade. `level` is ROUGH or FINE.
    """
    equations, count, first_period = runs.equations, len(period), period
    state, period, own = state.copy(), period.copy(), np.arange(count)
    found, multiplier, amplitude = np.zeros(count, bool), *np.full((2, count), np.nan)
    # Long implicit steps err by more than they estimate.
    base = level * (0.01 if runs.stiff and level == ROUGH else 1)
    tolerance, previous = np.full(count, base), np.full(count, np.inf)
    for iteration in range(MAX_ITERATIONS):
        some, here = runs.take(own), state[:, own]
        absent = equations.is_absent(here)
        unit = np.where(absent, 1e-3 * some.typical, some.size(here))
        offsets = (
            (STIFF_OFFSET if runs.stiff else OFFSET)
            * np.eye(len(here))[..., None]
            * unit
            * ~excluded[:, own]
        )
        start = here[:, None] + np.pad(offsets, ((0, 0), (1, 0), (0, 0)))
        orbit = some.advance(start, step[own], MAX_STEPS, tolerance[own], until=period[own])
        move, delay, leading, miss = _correction(some, orbit, here, unit, absent, level)
        span = (np.ptp(orbit.state, axis=0) / unit).max(axis=0).clip(max=1)
        multiplier[own], amplitude[own] = np.abs(leading), span

        error = np.maximum(np.abs(move).max(axis=0), np.abs(delay) / period[own])
        # Among neutral cycles, as in Lotka and Volterra's model, a run repeats from the start.
        neutral = (np.abs(multiplier[own] - 1) < NEUTRAL[level]) & (span > LEAST_NEUTRAL_SPAN)
        neutral &= (iteration < FIRST_ITERATIONS) & (miss < CLOSED * level)
        is_accurate = tolerance[own] < 3 * base * tightening(span)
        done = neutral | (is_accurate & (error < _allowed_error(level, leading, span)))
        valid = np.isfinite(error) & (orbit.time[-1] == period[own]) & (span > COLLAPSED)
        found[own] = done & valid & (multiplier[own] < 1 + neutral * NEUTRAL[level])
        # A run that spirals slowly outwards is followed; other unstable cycles are not.
        spirals = (leading.real > 0) & (leading.imag == 0) & (multiplier[own] < MILDLY_UNSTABLE)
        most_unstable = BARELY_UNSTABLE if iteration else MILDLY_UNSTABLE
        promising = spirals | (multiplier[own] < most_unstable)
        plausible = np.abs(np.log((period[own] + delay) / first_period[own])) < PERIOD_DRIFT
        # Only a simple spiral, into an equilibrium or out of it, may take many iterations.
        is_simple = spirals & (span < SIMPLE_SPAN) & (len(orbit.time) < SIMPLE_STEPS)
        gaining = (error < previous[own] / 2) | is_simple | (iteration < FIRST_ITERATIONS)
        going = valid & ~done & promising & plausible & gaining

        damping = np.minimum(1, LONGEST_MOVE * span / np.abs(move * (span < 1)).max(axis=0))
        damping = np.minimum(damping, LONGEST_DELAY * period[own] / np.abs(delay))
        moved = here + np.where(neutral, 0, damping * move * unit)
        if equations.system.nonnegative:
            # Newton's method takes a population that is dying out to about 0.
            lost = equations.same_group @ moved < DYING * equations.group_total(here)
            moved = np.where(lost, 0, np.maximum(moved, DYING * here))
        going &= np.abs(move).max(axis=0) < WILD_MOVE
        adopt = going | found[own]
        state[:, own[adopt]] = moved[:, adopt]
        period[own[adopt]] += (damping * delay)[adopt]
        tolerance[own], previous[own] = base * tightening(span), error
        if not len(own := own[going]):
            break
    return Cycles(found, state, period, multiplier, amplitude)


def _allowed_error(level: float, multiplier: Array, span: Array) -> Array:
    """The last correction must be smaller for a small cycle, and for one that barely attracts."""
    attraction = np.abs(10 * (1 - multiplier)).clip(0.005, 1)
    return CONVERGED[level] * attraction * tightening(span) ** 0.5


def _correction(
    runs: Runs, orbit: Stretch, start: Array, unit: Array, absent: Array, level: float
) -> tuple[Array, Array, Array, Array]:
    """The changes to the state (in `unit`) and period, the leading multiplier, and the miss."""
    end, size, offset = orbit.end[:, 0], len(start), STIFF_OFFSET if runs.stiff else OFFSET
    monodromy = (orbit.end[:, 1:] - end[:, None]) / unit[:, None] / offset
    monodromy, miss = monodromy.transpose(2, 0, 1), ((end - start) / unit).T[..., None]
    delay = np.zeros((len(miss), 1, size))
    if not runs.equations.system.is_map:
        # What lies along the orbit is taken up by the period.
        normal, heading = (orbit.slope[0] / unit).T[:, None], (orbit.slope[-1] / unit).T[..., None]
        delay = -normal / (normal @ heading)
        projection = np.eye(size) + heading @ delay
    else:
        projection = np.broadcast_to(np.eye(size), monodromy.shape)
    on_section = projection @ monodromy
    multipliers = eigenvalues_each(on_section)
    leading = np.take_along_axis(multipliers, np.abs(multipliers).argmax(axis=1)[:, None], 1)[:, 0]
    # The shift sends the step along a growing mode, where Newton's method would go against it.
    shift = np.maximum(2 * (leading.real - 1) * (leading.imag == 0), 1e-7)[:, None, None]
    move = solve_each((1 + shift) * np.eye(size) - on_section, projection @ miss)
    move[absent.T] = 0
    remaining = np.abs(projection @ miss).max(axis=(1, 2))
    neutral = (np.abs(np.abs(leading) - 1) < NEUTRAL[level]) & (remaining < CLOSED * level)
    change = delay @ (miss + monodromy @ np.where(neutral[:, None, None], 0, move))
    return move[..., 0].T, change[:, 0, 0], leading, remaining


def turns_in(runs: Runs, orbit: Stretch) -> Array:
    """How many times each solved `orbit` goes round its cycle."""
    # Twice over, as amplitudes are taken from the later half.
    twice = orbit._replace(
        time=np.concatenate([orbit.time - orbit.time[-1], orbit.time]),
        state=np.tile(orbit.state, (2, 1, 1)),
        slope=np.tile(orbit.slope, (2, 1, 1)),
    )
    lag, distance = returns(runs, twice, runs.equations.is_absent(orbit.state[-1]))
    period = orbit.time[-1]
    shortest = np.where((distance < 1e-5) & (lag > 1e-3 * period), lag, period).min(axis=0)
    return np.maximum(np.round(period / shortest), 1)
