"""What is done to a model at set times: a season, a haul or an introduction."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from demersal.arrays import Array
from demersal.numerics.symbolic.expression import (
    Equations,
    Expression,
    ParameterSymbols,
    as_expression,
    trace,
)
from demersal.numerics.system import parameters_in

# A function of `p`, whose attributes are the parameters.
OfParameters = Callable[[Any], Any]


@dataclass(frozen=True, eq=False)
class TimedEvent:
    """A window in which parameters have other values, or an instant at which states jump.

    Attributes:
        name: Its name in messages.
        first: When it first happens.
        until: When the first window closes, or the latest time of an instant. None is never.
        every: The time from one to the next. None if it happens once.
        sets: The value of each of these parameters within a window.
        jump: A function `fn(state, p)` that gives all states after an instant.
    """

    name: str
    first: OfParameters
    until: OfParameters | None = None
    every: OfParameters | None = None
    sets: Mapping[str, OfParameters] = field(default_factory=dict)
    jump: Equations | None = None

    @property
    def repeats(self) -> bool:
        """Whether it goes on happening for ever."""
        return bool(self.every and not (self.jump and self.until))

    def timing(self, p: Any, count: int) -> Array:
        """Returns `first`, `until` and `every` as (3, count), with infinity in place of None."""
        parts = (self.first, self.until, self.every)
        return np.array([np.broadcast_to(each(p) if each else np.inf, count) for each in parts])

    @property
    def timing_parameters(self) -> tuple[str, ...]:
        return parameters_in(_traced(self.first, self.until, self.every), 0)

    def parameters(self, size: int) -> set[str]:
        """Returns the parameters that it reads, in a system of `size` states."""
        jumps = trace(self.jump, size) if self.jump else ()
        read = parameters_in([*_traced(*self.sets.values()), *jumps], size)
        return {*self.timing_parameters, *read}


def _traced(*functions: OfParameters | None) -> list[Expression]:
    return [as_expression(each(ParameterSymbols())) for each in functions if each]
