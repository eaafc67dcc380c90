"""Equations that stay accurate where a quotient in them is 0/0.

An equilibrium can lie exactly there: a stock with de Roos's maturation rate rests where growth
equals mortality. Rounding would then decide its slopes, and with them its stability.
"""

from functools import lru_cache
from typing import Any

import numpy as np

from demersal.numerics.symbolic.expression import (
    Equations,
    Expression,
    apply,
    in_order,
    symbols,
    trace,
)
from demersal.numerics.symbolic.substitution import substitute
from demersal.numerics.time.limits import direction, limit, steady_value

# The limit is taken from states that differ by this share, and by twice that.
HAIR = 1e-3
# What can change sign even if all that goes into it is positive.
_SIGN_CHANGING = ("subtract", "log", "sin", "cos")
# What cannot. One who writes `where` has seen to the quotient.
_SIGN_KEEPING = ("exp", "sqrt", "absolute", "where")


@lru_cache(maxsize=256)
def with_limits(formulas: tuple[Expression, ...], size: int) -> tuple[Expression, ...]:
    """The formulas of `size` states, with each quotient's limit near its 0/0."""
    states = symbols("state", size)
    varying, crossing = set(states), set[Expression]()
    limits = {}
    for node in in_order(formulas):
        if varying.isdisjoint(node.arguments):
            continue
        varying.add(node)
        if node.operation == "divide" and crossing.issuperset(node.arguments):
            limits[node] = _limit(node, states)
        has_crossing_part = not crossing.isdisjoint(node.arguments)
        if node.operation in _SIGN_CHANGING or (
            has_crossing_part and node.operation not in _SIGN_KEEPING
        ):
            crossing.add(node)
    return tuple(substitute(formulas, limits)) if limits else formulas


@lru_cache(maxsize=256)
def output_with_limits(function: Equations) -> Equations:
    """An output with those limits, whether it is given symbols or arrays."""

    def output(state: Any, p: Any) -> Any:
        if isinstance(state, np.ndarray):
            return steady_value(function, state, p)
        formulas = with_limits(trace(function, len(state)), len(state))
        return substitute(formulas, dict(zip(symbols("state", len(state)), state, strict=True)))[0]

    return output


def _limit(quotient: Expression, states: tuple[Expression, ...]) -> Expression:
    """Where both parts change sign within half a hair, the value extrapolated from both sides."""

    def parts(distance: float) -> list[Expression]:
        shares = 1 + distance * direction(len(states))
        moved = {state: state * share for state, share in zip(states, shares, strict=True)}
        return substitute(quotient.arguments, moved)

    def along(distance: float) -> Any:
        return apply("divide", *parts(distance))

    (above, below), (other_above, other_below) = parts(HAIR / 2), parts(-HAIR / 2)
    is_near = (above * other_above < 0) & (below * other_below < 0)
    return apply("where", is_near, limit(along, HAIR), quotient)
