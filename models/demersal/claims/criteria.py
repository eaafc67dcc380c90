"""What a paper reports, as the interval in which a computed value agrees with it.

The wording alone fixes the interval, by the rule in docs/claims.md: no claim sets a tolerance.
"""

import math
from dataclasses import dataclass, replace
from fractions import Fraction

import numpy as np

from demersal.arrays import Array
from demersal.config.entries import half_last_digit

HEDGED_SHARE = 0.1
# Smaller differences are solver noise: they neither break an equality nor make an ordering.
NOISE = 1e-9
# An opposite effect under this share of the quantity is none.
NEGLIGIBLE_SHARE = 0.01


@dataclass(frozen=True)
class Criterion:
    """The interval from `low` to `high`, which the `rule` gives for what is `reported`."""

    reported: float | str
    tolerance: float
    rule: str
    low: float = -math.inf
    high: float = math.inf
    ends: tuple[float, float] | None = None  # of a range, as printed
    bound: float = math.nan  # of a sign or ordering: the value at which there is no effect

    @property
    def sign(self) -> int:
        """This is 1 for a lower bound, −1 for an upper bound, and 0 for anything else."""
        return 0 if math.isnan(self.bound) else 1 if math.isinf(self.high) else -1

    def favour(self, computed: Array) -> Array:
        """Returns numbers that rank these values by how well they bear the claim out."""
        if self.sign:
            return self.sign * computed
        return -np.abs(computed - (self.low / 2 + self.high / 2))

    def miss(self, computed: Array) -> Array:
        """Returns how far above (+) or below (−) the interval each value is: 0 inside it."""
        with np.errstate(invalid="ignore", over="ignore"):
            beyond = np.where(computed > self.high, computed - self.high, computed - self.low)
            return np.where((computed >= self.low) & (computed <= self.high), 0.0, beyond)

    def holds(self, computed: Array) -> Array:
        """Returns whether each value is in the interval."""
        return self.miss(computed) == 0

    def widened(self) -> "Criterion":
        """Returns the criterion with a printed number or range widened to 10%."""
        if self.rule not in ("printed", "range", "coincides"):
            return self
        low, high = self.ends or (float(self.reported),) * 2
        low, high = low - HEDGED_SHARE * abs(low), high + HEDGED_SHARE * abs(high)
        return replace(self, low=min(low, self.low), high=max(high, self.high))

    def agrees(self, computed: Array) -> Array:
        """Returns whether each value holds, or nearly does."""
        return self.widened().holds(computed)


def _around(value: float, tolerance: float, rule: str) -> Criterion:
    reach = tolerance + NOISE * (tolerance or abs(value) or 1)
    return Criterion(value, tolerance, rule, value - reach, value + reach)


def Printed(digits: str) -> Criterion:
    """The paper prints a number, which holds to half a unit of its last digit.

    Args:
        digits: The number as printed, such as "-0.20".
    """
    return _around(float(digits), half_last_digit(digits), "printed")


def About(number: str) -> Criterion:
    """The paper hedges a number, or gives a fraction in words. It holds to 10%.

    Args:
        number: The number, such as "1.6" or "3/4".
    """
    value = Fraction(number)
    return _around(float(value), float(abs(value) * Fraction(str(HEDGED_SHARE))), "hedged")


def Between(low: str, high: str) -> Criterion:
    """The paper prints a range, each end of which holds to half a unit of its last digit.

    Args:
        low: The lower end as printed.
        high: The upper end as printed.
    """
    below, above = half_last_digit(low), half_last_digit(high)
    printed = float(low), float(high)
    ends = printed[0] - below, printed[1] + above
    return Criterion(f"{low} to {high}", max(below, above), "range", *ends, printed)


def Above(bound: float = 0, says: str = "") -> Criterion:
    """The paper gives a lower bound, a sign or an ordering.

    Args:
        bound: The value that the number must exceed, such as 1 for a ratio.
        says: The paper's side of it, such as "rises".
    """
    low = bound + NOISE * (abs(bound) or 1)
    return Criterion(_worded(says, f"> {bound:g}"), 0, "bound", low=low, bound=bound)


def Below(bound: float = 0, says: str = "") -> Criterion:
    """The paper gives an upper bound, a sign or an ordering.

    Args:
        bound: The value that the number must stay under.
        says: The paper's side of it, such as "falls".
    """
    high = bound - NOISE * (abs(bound) or 1)
    return Criterion(_worded(says, f"< {bound:g}"), 0, "bound", high=high, bound=bound)


def Never(says: str) -> Criterion:
    """The paper rules an effect out. Its size, as a share of the quantity, must be under 1%.

    Args:
        says: The paper's side of it, such as "never falls".
    """
    return Below(NEGLIGIBLE_SHARE, says)


def Equals(value: float, says: str = "") -> Criterion:
    """The paper gives a count or an exact value.

    Args:
        value: That value.
        says: The paper's words for it.
    """
    exact = _around(value, 0, "exact")
    reported = _worded(says, f"= {value:g}") if says else value
    return Criterion(reported, 0, "exact", exact.low, exact.high)


def Coincides(says: str) -> Criterion:
    """The paper puts one point at another, so their ratio must be 1.

    Args:
        says: The paper's words for it, such as "at the peak".
    """
    return replace(Equals(1, says), rule="coincides", ends=(1, 1))


def Exists(says: str = "exists") -> Criterion:
    """The paper shows a point, such as a fold, without a number. NaN means that none was found.

    Args:
        says: The paper's words for it.
    """
    largest = float(np.finfo(float).max)
    return Criterion(says, 0, "exists", -largest, largest)


def _worded(says: str, condition: str) -> str:
    return f"{says} ({condition})" if says else condition
