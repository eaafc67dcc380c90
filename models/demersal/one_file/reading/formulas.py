"""Formulas once they are expanded. They are computed by NumPy's functions, and never executed."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from demersal.errors import InputError
from demersal.maturation import exprel, maturation_rate
from demersal.one_file.reading import advice

_NOT_IN_NUMPY: dict[str, Callable[..., Any]] = {"exprel": exprel, "maturation": maturation_rate}


class Operation(NamedTuple):
    """A function, applied to the last `arity` values."""

    function: str
    arity: int

    def __call__(self, *values: Any) -> Any:
        return (_NOT_IN_NUMPY.get(self.function) or getattr(np, self.function))(*values)


# A number, a name, an operation, or a quantity that a claim asks for.
Step = Any


@dataclass(frozen=True)
class Formula:
    """Numbers, names, quantities and operations, in postfix order."""

    steps: tuple[Step, ...]

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(step for step in self.steps if isinstance(step, str)))

    @property
    def quantities(self) -> list[Any]:
        asked = (step for step in self.steps if not isinstance(step, float | str | Operation))
        return list(dict.fromkeys(asked))

    @property
    def name(self) -> str | None:
        """The name, if the formula is nothing more."""
        first, *others = self.steps
        return first if isinstance(first, str) and not others else None

    @property
    def number(self) -> float | None:
        """The value, if the formula holds only numbers."""
        first, *others = self.steps
        return first if isinstance(first, float) and not others else None

    def __call__(self, values: Mapping[Any, Any]) -> Any:
        """Computes it from the values of its names and quantities: numbers, arrays or symbols."""
        stack: list[Any] = []
        for step in self.steps:
            if isinstance(step, Operation):
                stack[-step.arity :] = [step(*stack[-step.arity :])]
            else:
                stack.append(step if isinstance(step, float) else values[step])
        return stack[0]

    def depth(self, of_names: Mapping[str, int]) -> int:
        """Returns the longest chain of operations, given that of each named quantity."""
        stack: list[int] = []
        for step in self.steps:
            if isinstance(step, Operation):
                stack[-step.arity :] = [1 + max(stack[-step.arity :])]
            else:
                stack.append(of_names.get(step, 0) if isinstance(step, str) else 0)
        return stack[0]


class Call(NamedTuple):
    """A call of a name that is no function, such as `maximum(Y, m=0)`."""

    name: str
    arguments: tuple[Formula, ...]
    settings: dict[str, Formula]


# Returns the quantity that a call asks for, which must be hashable, or raises an InputError.
Ask = Callable[[Call], Any]


def no_function(name: str, others: Iterable[str] = ()) -> InputError:
    return InputError(advice.on_function(name, others))
