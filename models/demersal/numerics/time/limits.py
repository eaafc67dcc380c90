"""The value of a formula where it is 0/0, or so near that rounding decides it."""

from collections.abc import Callable
from typing import Any

import numpy as np

from demersal.arrays import Array
from demersal.numerics.symbolic.expression import Equations

# The share of the states by which a formula is tried away from a point.
HAIR = 1e-4
# Shares of the states so small that a formula changes along them only by rounding.
_SPECKS = (1e-13, 7e-13)
# Rounding matters once it is this share of what the formula's terms amount to.
_NOISY = 1e-10

# A formula's value at this many units of some direction from a point.
Along = Callable[[float], Array]


def direction(size: int) -> Array:
    """Returns shares by which to move `size` states, so that no sum or ratio of them stays."""
    return np.cos(1 + 2 * np.arange(size))


def is_noisy(along: Along) -> Array:
    """Returns where rounding spoils the value, or leaves none."""
    value = along(0)
    terms = np.abs(along(HAIR) - along(-HAIR)) / HAIR + np.abs(value)
    noise = sum(np.abs(along(speck) + along(-speck) - 2 * value) for speck in _SPECKS)
    return np.asarray(~np.isfinite(value) | (noise > _NOISY * terms))


def has_limit(along: Along) -> Array:
    """Returns where both sides close in on one value, as they do not at a jump or a pole."""
    near, far = (np.abs(along(hair) - along(-hair)) for hair in (HAIR, 2 * HAIR))
    return np.asarray(near <= 0.75 * far + _NOISY * np.abs(along(HAIR)))


def limit(along: Along, hair: float = HAIR) -> Array:
    """Returns the value extrapolated from both sides. Its error is of the order of hair⁴."""
    near, far = (along(each) + along(-each) for each in (hair, 2 * hair))
    return (4 * near - far) / 6


def steady_value(function: Equations, state: Array, p: Any) -> Array:
    """Returns the function at states (n, ...), with its limit where rounding would decide it."""
    shift = (state.T * direction(len(state))).T

    def along(distance: float) -> Array:
        return np.broadcast_to(function(state + distance * shift, p), state.shape[1:])

    value, noisy = along(0), is_noisy(along)
    if not noisy.any():
        return value
    return np.where(noisy & has_limit(along), limit(along), value)
