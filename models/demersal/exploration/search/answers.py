"""A number that was asked of a model, with what stands behind it."""

from dataclasses import dataclass, replace
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from demersal.arrays import Array


@dataclass(frozen=True)
class Answer:
    """One number for each sample of a batch. All fields are arrays of (sample,).

    Attributes:
        value: The number. NaN without a doubt means that there is none, as with the period of a
            run that comes to rest.
        error: How far the value lies from the same number got in a second way. It is 0 in the
            analyses, which do not confirm.
        doubt: Why the number is withheld, as a clause that names the place: "the run could not
            go beyond t = 12.5". It is "" where the value stands.
    """

    value: Array
    error: Array
    doubt: Array

    @classmethod
    def of(cls, value: ArrayLike, second: ArrayLike | None = None) -> Self:
        """Returns these values without doubts. `second` holds them as got in a second way."""
        first = np.asarray(value, float)
        with np.errstate(invalid="ignore"):
            gap = np.abs(first - np.asarray(first if second is None else second, float))
        return cls(first, np.nan_to_num(gap), np.full(first.shape, "", object))

    @property
    def is_withheld(self) -> Array:
        return np.asarray(self.doubt != "")

    def withheld(self, where: ArrayLike, doubt: ArrayLike) -> Self:
        """Withholds some samples, with one reason or one for each. An earlier reason stays."""
        is_new = np.asarray(where, bool) & ~self.is_withheld
        return replace(
            self,
            value=np.where(is_new, np.nan, self.value),
            doubt=np.where(is_new, np.asarray(doubt, object), self.doubt),
        )
