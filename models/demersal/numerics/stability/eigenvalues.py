"""What eigenvalues say about an equilibrium. Eigenvalues are (n, batch)."""

import numpy as np

from demersal.arrays import Array

# A real part below this share of the largest eigenvalue is zero to rounding.
NEUTRAL = 1e-13
# A map is tried for contraction over 2 to the power of this many steps.
SQUARINGS = 8


def growth_rates(eigenvalues: Array, is_map: bool) -> Array:
    """The complex growth rates of the modes. A map's are the logarithms of its multipliers."""
    if not is_map:
        return eigenvalues
    multipliers = 1 + eigenvalues
    return np.log(np.where(multipliers == 0, 1e-17, multipliers))


def is_period_doubling(rates: Array) -> Array:
    """Whether a map has the multiplier −1."""
    return (np.abs(np.exp(rates) + 1) < 1e-6).any(axis=0)


def growing(eigenvalues: Array) -> Array:
    """Which modes grow; a neutral one does not."""
    return eigenvalues.real > NEUTRAL * np.abs(eigenvalues).max(axis=0)


def is_stable(eigenvalues: Array) -> Array:
    return np.asarray((np.isfinite(eigenvalues) & ~growing(eigenvalues)).all(axis=0))


def contracts(matrices: Array) -> Array:
    """Where a map, whose change has these Jacobians (batch, n, n), is sure to be stable.

    If a power of a matrix shrinks every vector, all multipliers lie within the unit circle. That is
    far quicker to see than they are.
    """
    power = matrices + np.eye(matrices.shape[1])
    for _ in range(SQUARINGS):
        power = power @ power
    return np.asarray(np.abs(power).sum(axis=(1, 2)) < 0.5)


def hopf_test(eigenvalues: Array) -> Array:
    """Changes sign where two eigenvalues sum to zero: at a Hopf point or a neutral saddle."""
    first, second = np.triu_indices(len(eigenvalues), 1)
    sums = eigenvalues[first] + eigenvalues[second]
    sign = 1 - 2 * ((sums.real > 0).sum(axis=0) % 2)
    return sign * np.abs(sums).min(axis=0)


def is_hopf(eigenvalues: Array) -> Array:
    """Whether a complex pair lies on the imaginary axis."""
    frequency = np.abs(eigenvalues.imag)
    oscillating = frequency > 1e-10 * np.abs(eigenvalues).max(axis=0)
    return (oscillating & (np.abs(eigenvalues.real) < 1e-4 * frequency)).any(axis=0)
