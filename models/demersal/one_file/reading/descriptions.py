"""What a paper's file says, in the parts from which its modules are built.

Each module gets only the part that it needs, so an edit reruns only the jobs that it affects.
"""

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

from demersal.one_file.reading.formulas import Formula, Quantity
from demersal.one_file.reading.model import Label, Model


class Range(NamedTuple):
    parameter: str
    low: float
    high: float
    label: Label

    @property
    def in_words(self) -> str:
        return f"between {self.parameter} = {self.low:g} and {self.high:g}"


@dataclass(frozen=True)
class Sweep:
    """One result file, which the function `method` of `demersal.one_file.sweeps` computes.

    `at` sets parameters and starting values. The file holds the `quantities` of claims with the
    `constants` that they use. A figure's holds all outputs, of which it is to `show` some.
    """

    name: str
    method: str
    model: Model
    at: dict[str, float]
    over: tuple[Range, ...] = ()
    quantities: tuple[Quantity, ...] = ()
    constants: tuple[tuple[str, Label], ...] = ()
    show: tuple[str, ...] = ()
    until: float = math.nan
    points: int = 0


@dataclass(frozen=True)
class Claim:
    """`reported` names a criterion and its arguments. `details` go to `Ledger.claim`."""

    name: str
    says: str
    value: Formula
    reported: tuple[Any, ...]
    over: tuple[Range, ...]
    details: dict[str, Any]


@dataclass(frozen=True)
class Statements:
    """`conclusions` hold the arguments of `Ledger.conclusion`."""

    paper: str
    claims: tuple[Claim, ...]
    conclusions: tuple[dict[str, Any], ...]
    most_draws: int | None


def constant_variable(name: str) -> str:
    """Returns what a result file calls a parameter, or a quantity made of parameters."""
    return f"value_of_{name}"
