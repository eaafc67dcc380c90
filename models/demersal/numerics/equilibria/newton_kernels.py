"""The generated code that a curve runs. Each kernel's first inputs are the position."""

from functools import lru_cache, reduce

from demersal.numerics.stability.routh_hurwitz import characteristic_polynomial
from demersal.numerics.symbolic import differentiation
from demersal.numerics.symbolic.code_generation import Kernel
from demersal.numerics.symbolic.expression import ONE, ZERO, Expression, apply, symbol, symbols
from demersal.numerics.symbolic.gaussian_elimination import backward_error, eliminate
from demersal.numerics.symbolic.substitution import substitute
from demersal.numerics.system import System, traced_jacobian

# For more states, written-out elimination is slower than LAPACK,
MAX_ELIMINATED = 12
# unless they are at most so many and a rate uses at most so many on average, as in an aged stock.
MAX_SPARSE, SPARSE_ROW = 40, 4
# The minors of a population with more stages than this can have too many terms to write out.
FEW_STAGES = 6


@lru_cache(maxsize=64)
def is_eliminated(system: System) -> bool:
    """Whether the system's linear equations are solved by written-out code."""
    if system.size <= MAX_ELIMINATED:
        return True
    entries = sum(entry is not ZERO for row in traced_jacobian(system) for entry in row)
    return system.size <= MAX_SPARSE and entries <= SPARSE_ROW * system.size


def _unknowns(system: System, vary: str) -> tuple[Expression, ...]:
    return (*symbols("state", system.size), symbol(vary))


@lru_cache(maxsize=64)
def _bordered(system: System, vary: str) -> tuple[list[Expression], differentiation.Matrix]:
    unknowns = _unknowns(system, vary)
    normal, absent = symbols("normal", len(unknowns)), symbols("absent", len(system.groups))
    by_state = differentiation.jacobian(system.traced_balance, unknowns[:-1])
    by_parameter = differentiation.differentiate(system.traced_balance, {unknowns[-1]: ONE})
    matrix = [[*row, entry] for row, entry in zip(by_state, by_parameter, strict=True)]
    # An absent population stays absent, even at the point where it could invade.
    for flag, group in zip(absent, system.groups, strict=True):
        for i in group:
            for j in group:
                if i == j or matrix[i][j] is not ZERO:
                    matrix[i][j] = apply("where", flag > 0, -float(i == j), matrix[i][j])
    rows = [[*row, rate, ZERO] for row, rate in zip(matrix, system.traced_balance, strict=True)]
    rows.append([*normal, ZERO, ONE])
    return [*unknowns, *normal, *absent], rows


@lru_cache(maxsize=64)
def bordered_kernel(system: System, vary: str) -> Kernel:
    """Newton's matrix with the normal as its last row, and the right-hand sides."""
    inputs, rows = _bordered(system, vary)
    return Kernel(inputs, [entry for row in rows for entry in row])


@lru_cache(maxsize=64)
def newton_kernel(system: System, vary: str) -> Kernel | None:
    """The step, the tangent and their backward error, without pivoting."""
    inputs, rows = _bordered(system, vary)
    solved = eliminate(rows, [*system.lateness, 2]) if is_eliminated(system) else None
    if solved is None:
        return None
    step, tangent = solved.solutions
    # One check serves both: the tangent dominates it, unless that leaves the states alone.
    both = [*(a + b for a, b in zip(step, tangent, strict=True)), -ONE]
    return Kernel(inputs, [*step, *tangent, backward_error(rows[:-1], both)])


@lru_cache(maxsize=64)
def step_kernel(system: System, vary: str) -> Kernel | None:
    whole = newton_kernel(system, vary)
    return whole and Kernel(whole.inputs, whole.outputs[: system.size + 1])


@lru_cache(maxsize=64)
def polynomial_kernel(system: System, vary: str) -> Kernel:
    return Kernel(_unknowns(system, vary), characteristic_polynomial(traced_jacobian(system)))


@lru_cache(maxsize=64)
def jacobian_kernel(system: System, vary: str) -> Kernel:
    entries = [entry for row in traced_jacobian(system) for entry in row]
    return Kernel(_unknowns(system, vary), entries)


def _resistance(system: System, group: tuple[int, ...]) -> Expression:
    """Positive where the population, when rare, declines.

    Stages feed each other, so the block of the Jacobian is non-negative off its diagonal. Such a
    block is stable just when all leading minors of its negative are positive.
    """
    matrix = traced_jacobian(system)
    block = [[-matrix[i][j] for j in group] for i in group]
    if len(group) > FEW_STAGES:
        # Crowding links every stage to every other, but not while the population is absent.
        states = symbols("state", system.size)
        block = [substitute(row, {states[i]: ZERO for i in group}) for row in block]
    minors = differentiation.leading_minors(block)
    return reduce(lambda a, b: apply("minimum", a, b), minors)


@lru_cache(maxsize=64)
def watch_kernel(system: System, vary: str, watched: tuple[Expression, ...]) -> Kernel:
    unknowns = _unknowns(system, vary)
    tangent = symbols("tangent", len(unknowns))
    values = [*watched, *(_resistance(system, group) for group in system.groups)]
    slopes = differentiation.differentiate(values, dict(zip(unknowns, tangent, strict=True)))
    return Kernel([*unknowns, *tangent], [*values, *slopes])
