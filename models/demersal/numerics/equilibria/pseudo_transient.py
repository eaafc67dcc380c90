"""Pseudo-transient continuation: implicit Euler steps that lengthen into Newton's method."""

from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np

from demersal.arrays import Array
from demersal.numerics.equilibria.newton_kernels import is_eliminated
from demersal.numerics.progress import report
from demersal.numerics.symbolic.code_generation import Kernel, Parameters
from demersal.numerics.symbolic.expression import (
    Expression,
    symbol,
    symbols,
)
from demersal.numerics.symbolic.gaussian_elimination import eliminate
from demersal.numerics.system import System, jacobian_kernel, rates_kernel, traced_jacobian

# Shares of the largest state. A dying population is held at RARE, from where it can come back;
# a state's change is measured against its own size plus SMALL.
RARE = 1e-10
SMALL = 1e-4
# The longest time step, in units of the fastest time scale.
LONGEST = 1e13
# A run is given up once its relative changes add up to about this.
REACH = 400
# An absent population gets this death rate, as whether it could grow is beside the point.
ABSENT = 1e20


def relax(
    system: System,
    parameters: Parameters,
    state: Array,
    member: Array,
    change: float,
    reach: float = REACH,
) -> Array:
    """Near where the dynamics end, (n, batch), or NaN.

    A step alters states by about `change`, and the steps together by at most about `reach`.
    """
    if is_eliminated(system):
        euler: Callable[[Array, Array], Array] = _euler_kernel(system).bind(parameters)
    else:
        euler = _dense_euler(system, parameters)
    size, membership = system.size, system.membership
    result = np.full(state.shape, np.nan)
    columns = np.arange(len(member))
    absent = membership @ np.abs(state) == 0
    fastest = np.abs(jacobian_kernel(system).bind(parameters)(state, member)).max(axis=0)
    initial = np.abs(state).max(axis=0)
    initial[initial == 0] = 1
    # Where a rate peaks, as beside a fold, its derivative is rounding and gives no time scale.
    speed = np.abs(rates_kernel(system).bind(parameters)(state, member)).max(axis=0) / initial
    fastest = np.where(fastest < 1e-3 * speed, speed, fastest)
    fastest[fastest == 0] = 1
    duration = change / fastest

    for _ in range(round(reach / change)):
        report(f"looking for equilibria, with {len(member)} starts still moving")
        rows = euler(np.vstack([state, absent, 1 / duration]), member)
        rates, step, missed = rows[:-1].reshape(3, size, -1)
        trial = state + step
        largest = np.maximum(np.abs(state).max(axis=0), 1e-6 * initial)
        error = np.maximum(np.abs(step), 3 * np.abs(missed)) / (np.abs(state) + SMALL * largest)
        # A step that outlasts a growing mode runs against it, and the determinant turns negative.
        moved = np.where((rows[-1] > 0) | ~step.any(axis=0), error.max(axis=0), np.inf)
        dying = np.zeros(state.shape, bool)
        if system.nonnegative:
            declining = membership @ rates < 0
            trial, dying, turnover = _keep_rare(membership, state, trial, RARE * largest, declining)
            moved = np.maximum(moved, turnover)
        accepted = moved <= 2 * change
        state = np.where(accepted, trial, state)
        # On a line of equilibria, longer steps would only magnify rounding.
        span = duration * fastest
        done = (moved < np.minimum(1e-5, 1e-14 * span)) & (span > 1e6)
        growth = np.minimum(
            change / moved, np.where(moved < 1e-3, 100, np.where(moved < 0.02, 10, 3))
        )
        duration = np.minimum(duration * np.where(accepted, growth, 0.25), LONGEST / fastest)

        result[:, columns[done]] = np.where(dying, 0, state)[:, done]
        going = ~done & (duration * fastest > 1e-14) & (largest < 1e30 * initial)
        if not going.any():
            break
        if not going.all():
            columns, member, state, absent, duration, fastest, initial = (
                each.compress(going, axis=-1)
                for each in (columns, member, state, absent, duration, fastest, initial)
            )
    return result


def _keep_rare(
    membership: Array, state: Array, trial: Array, floor: Array, declining: Array
) -> tuple[Array, Array, Array]:
    """The feasible trial, the states that are dying out, and the populations' largest change.

    A step that is too long for a growing population turns it negative, however rare it is.
    """
    before, after = membership @ state, membership @ trial
    overshot = declining & (before < 10 * floor) & (after <= 0)
    trial = np.where(membership.T @ overshot > 0, state / 100, trial)
    after = membership @ trial
    rise = np.where(before > 0, after / before - 1, 0)
    dying = (after < floor) & (rise < 0) & (after > 0)
    turnover = np.where(
        after < 0, np.inf, np.where(dying, 0, np.abs(np.maximum(rise, -0.25 * rise)))
    )
    held = membership.T @ dying > 0
    trial = np.maximum(trial, 0)
    lift = np.where(dying, floor / (membership @ trial), 0)
    trial = np.where(held, trial * (membership.T @ lift), trial)
    return trial, held, turnover.max(axis=0, initial=0)


def _dense_euler(system: System, parameters: Parameters) -> Callable[[Array, Array], Array]:
    """What `_euler_kernel` computes, by LAPACK, for systems too large to write it out."""
    from scipy.linalg.lapack import dgetrf, dgetrs

    rates, jacobian = (each(system).bind(parameters) for each in (rates_kernel, jacobian_kernel))
    size = system.size

    def euler(inputs: Array, member: Array) -> Array:
        state, absent, inverse = inputs[:size], inputs[size:-1], inputs[-1]
        matrices = -jacobian(state, member).T.reshape(-1, size, size)
        diagonal = np.arange(size)
        matrices[:, diagonal, diagonal] += (inverse + ABSENT * system.membership.T @ absent).T
        factors = [dgetrf(matrix)[:2] for matrix in matrices]
        present = system.membership.T @ absent == 0

        def solve(right: Array) -> Array:
            columns = zip(factors, right.T, strict=True)
            return present * np.transpose([dgetrs(*lu, column)[0] for lu, column in columns])

        step = solve(before := rates(state, member))
        missed = solve(rates(state + step, member) - step * inverse)
        pivots = np.array([lu.diagonal() for lu, _ in factors])
        swaps = np.array([rows for _, rows in factors]) != diagonal
        flips = (pivots < 0).sum(axis=1) + swaps.sum(axis=1)
        return np.vstack([before, step, missed, 1 - 2 * (flips % 2)])

    return euler


@lru_cache(maxsize=64)
def _euler_kernel(system: System) -> Kernel:
    """The rates, the step, what linearising missed (as across a kink), and the determinant."""
    state, absent = symbols("state", system.size), symbols("absent", len(system.groups))
    inverse = symbol("inverse duration")
    matrix = [[-entry for entry in row] for row in traced_jacobian(system)]
    for i in range(system.size):
        matrix[i][i] += inverse
    for flag, group in zip(absent, system.groups, strict=True):
        for i in group:
            matrix[i][i] += ABSENT * flag

    def solve(right: Sequence[Expression]) -> tuple[list[Expression], Expression]:
        rows = [[*row, entry] for row, entry in zip(matrix, right, strict=True)]
        solved = eliminate(rows, system.lateness)
        assert solved is not None, "the diagonal is full"
        return solved.solutions[0], solved.pivot_product

    step, determinant = solve(system.traced_rates)
    trial = tuple(x + dx for x, dx in zip(state, step, strict=True))
    after = system.traced_at(trial)
    missed, _ = solve([rate - dx * inverse for rate, dx in zip(after, step, strict=True)])
    outputs = [*system.traced_rates, *step, *missed, determinant]
    return Kernel([*state, *absent, inverse], outputs)
