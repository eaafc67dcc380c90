"""A claim's number from its quantities, withheld wherever it cannot bear a verdict."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from demersal.arrays import Array
from demersal.claims.criteria import NOISE, Criterion
from demersal.exploration.search.answers import Answer
from demersal.one_file.reading.formulas import Formula

# The multiples of its error by which each quantity is moved.
_MOVES = (-2, -1, 1, 2)
# No solver is trusted to tell a number from an exact value that is nearer than this share.
_NEAR_EXACT = 1e-6
# How many more states a search may have missed.
_MISSED = np.arange(1, 1001)


def is_about_zero(criterion: Criterion) -> bool:
    return criterion.bound == 0 or (criterion.rule == "exact" and criterion.reported == 0)


def free_of_units(criterion: Criterion) -> Criterion:
    """Drops the fixed allowance for noise around 0, which `Arithmetic` takes from the terms."""
    if not is_about_zero(criterion):
        return criterion
    least = float(np.finfo(float).tiny)
    if criterion.sign > 0:
        return replace(criterion, low=least)
    if criterion.sign < 0:
        return replace(criterion, high=-least)
    return replace(criterion, low=0, high=0)


@dataclass(frozen=True)
class Arithmetic:
    """A claim's value, with its `terms` by name or quantity. All arrays have the same `shape`."""

    formula: Formula
    criterion: Criterion
    terms: Mapping[Hashable, Answer]
    shape: tuple[int, ...]

    def answer(self) -> Answer:
        """Returns the number, which is NaN wherever a term is."""
        value = self._with({})
        if is_about_zero(self.criterion):
            value = np.where(np.abs(value) <= self._noise(), 0, value)
        answer = Answer.of(np.where(np.isfinite(value) & self._has_terms(), value, np.nan))
        for term in self.terms.values():
            answer = answer.withheld(term.is_withheld, term.doubt)
        return answer

    def confirmed(self) -> Answer:
        """Returns the number only where the errors of its terms leave the verdict as it is."""
        answer = self.answer()
        value, criterion = answer.value, self.criterion
        is_undefined = np.isnan(value) & self._has_terms()
        answer = answer.withheld(is_undefined, "its arithmetic has no value, as with 0/0")

        spread = self._spread()
        is_unclear = _straddles(criterion, value, spread)
        is_unclear |= _straddles(criterion.widened(), value, spread)
        is_unclear &= ~(spread <= self._noise()) & np.isfinite(value)
        answer = answer.withheld(is_unclear, np.vectorize(_too_coarse, [object])(value, spread))

        if criterion.rule == "exact" and self.formula.quantities:
            is_near = np.abs(criterion.miss(value)) <= _NEAR_EXACT * np.abs(value)
            doubt = "it misses the exact value by less than a solver can be trusted"
            answer = answer.withheld(is_near & ~criterion.holds(value), doubt)

        counts = [each for each in self.formula.quantities if each.kind.is_lower_bound]
        for count in counts:
            doubts = np.vectorize(_too_few, [object])(self.terms[count].value)
            answer = answer.withheld(self._would_gain(count, value), doubts)
        return answer

    def _with(self, changed: Mapping[Hashable, Array]) -> Array:
        values = {key: term.value for key, term in self.terms.items()} | dict(changed)
        return np.broadcast_to(self.formula(values), self.shape)

    def _has_terms(self) -> Array:
        """Whether each of its quantities has a value."""
        found = np.ones(self.shape, bool)
        for quantity in self.formula.quantities:
            found &= ~np.isnan(self.terms[quantity].value)
        return found

    def _noise(self) -> Array:
        """How far the solvers' noise in its terms moves it."""
        value, noise = self._with({}), np.zeros(self.shape)
        for key, term in self.terms.items():
            noise += np.abs(self._with({key: term.value * (1 + NOISE)}) - value)
        return noise

    def _spread(self) -> Array:
        """How far the errors of its terms move it. It is infinite if they take its value away."""
        value, spread = self._with({}), np.zeros(self.shape)
        for key in self.formula.quantities:
            term = self.terms[key]
            moved = [self._with({key: term.value + move * term.error}) for move in _MOVES]
            spread += np.abs(np.array(moved) - value).max(axis=0)
        return np.where(np.isnan(spread), np.inf, spread)

    def _would_gain(self, count: Hashable, value: Array) -> Array:
        """Whether the claim fails, but would fare better if the search had found more."""
        values = {key: term.value[..., None] for key, term in self.terms.items()}
        more = self.formula(values | {count: values[count] + _MISSED})
        gains = np.zeros(self.shape, bool)
        for passes in (self.criterion.holds, self.criterion.agrees):
            gains |= passes(more).any(axis=-1) & ~passes(value)
        # However far the claim lies above the count, the search may have missed that many.
        if len(self.formula.steps) == 1:
            gains |= value < self.criterion.low
        return gains & np.isfinite(value)


def in_all_cases(answer: Answer, criterion: Criterion, quantifier: str) -> Answer:
    """Takes every case's number away from a sample in which those with one do not decide.

    Args:
        answer: The claim's number as (sample, case).
        criterion: What the paper reports.
        quantifier: "always" or "can".

    Returns:
        The numbers as (sample, case), with the doubts of the undecided samples alone.
    """
    if quantifier == "can":
        # A case in which the claim does not apply cannot be the one that bears it out.
        is_known, decides = ~answer.is_withheld, criterion.holds(answer.value)
    else:
        is_known = ~np.isnan(answer.value)
        decides = is_known & ~criterion.agrees(answer.value)
    is_decided = is_known.all(axis=1, keepdims=True) | decides.any(axis=1, keepdims=True)
    return replace(
        answer,
        value=np.where(is_decided, answer.value, np.nan),
        doubt=np.where(is_decided, "", answer.doubt),
    )


def _straddles(criterion: Criterion, value: Array, spread: Array) -> Array:
    low, high = value - spread, value + spread
    is_inside = (criterion.low <= low) & (high <= criterion.high)
    is_outside = (high < criterion.low) | (low > criterion.high)
    return ~is_inside & ~is_outside


def _too_coarse(value: float, spread: float) -> str:
    if np.isinf(spread):
        return "its arithmetic has no value within the error of the solvers, as with 0/0"
    return f"the number is {value:.6g} ± {spread:.2g}, and the verdict turns on that error"


def _too_few(count: float) -> str:
    states = "stable state" if count == 1 else "stable states"
    return f"the search found {count:g} {states}, and may have missed others"
