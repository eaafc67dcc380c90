"""The maturation rate of a stage-structured biomass model (De Roos et al. 2008)."""

from typing import Any

import numpy as np

# Below this exponent the rate is under 1e-130 of the mortality, and is taken as 0.
_LEAST_EXPONENT = -300.0
# Within this distance of 0, the series below are exact to rounding.
_SERIES_RANGE = 0.02


def maturation_rate(net_production: Any, mortality: Any, size_ratio: Any) -> Any:
    """Returns γ = (v − μ) / (1 − z^(1 − μ/v)) for v > 0, and 0 otherwise.

    With L = −ln z and x = L (1 − μ/v) this is (v / L) · x / (1 − e^(−x)), whose last factor
    has a series at v = μ, where the formula is 0/0.

    Args:
        net_production: The stage's net biomass production v, per unit of time, as is γ.
        mortality: Its mortality μ, per unit of time.
        size_ratio: The mass z on entering the stage over that on leaving it, between 0 and 1.
    """
    log_growth = -np.log(size_ratio)
    surplus = log_growth * (net_production - mortality)
    maturing = np.logical_and(net_production > 0, surplus > _LEAST_EXPONENT * net_production)
    x = surplus / np.where(maturing, net_production, np.inf)
    square = x * x
    near = square < _SERIES_RANGE**2
    series = 1 + x / 2 + square * (1 / 12 + square * (-1 / 720 + square / 30240))
    factor = np.where(near, series, -x / np.expm1(np.where(near, 1.0, -x)))
    return np.where(maturing, net_production / log_growth * factor, 0.0)


def exprel(x: Any) -> Any:
    """Returns (e^x − 1) / x, which is 1 at x = 0."""
    # SciPy has this function too, but its own cannot be traced.
    near = x * x < _SERIES_RANGE**2
    away = np.where(near, 1.0, x)
    tail = 1 / 120 + x * (1 / 720 + x * (1 / 5040 + x / 40320))
    series = 1 + x * (1 / 2 + x * (1 / 6 + x * (1 / 24 + x * tail)))
    return np.where(near, series, np.expm1(away) / away)
