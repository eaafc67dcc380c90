"""A config value, with what the paper says of it."""

from decimal import Decimal, InvalidOperation
from typing import Any, Literal

from pydantic import model_validator

from demersal.schema import Strict

# "given" is a value in a paper's own file that does not say where it comes from.
Origin = Literal["printed", "derived", "assumed", "given", "user"]
Analysis = Literal["robustness", "diagnosis"]


class ColumnEntry(Strict):
    """A numeric column of a table.

    A text column `<name>_origin` in the table overrides `origin` cell by cell. Ensembles treat
    the cells that agree in the text column `by` as one factor, and multiply assumed cells by a
    number within `assumed_factors`. A cell's digits give its rounding, up to `rounding` for one
    below `rounding_below`, which may have lost trailing zeros. An `exact` column has none.
    """

    origin: Origin
    symbol: str = ""
    unit: str = "1"
    meaning: str = ""
    source: str = ""
    varied_in: tuple[Analysis, ...] = ("robustness", "diagnosis")
    by: str | None = None
    groups: dict[str, str] = {}  # noqa: RUF012 (plain words for the values of `by`)
    rounding: float | None = None
    rounding_below: float = 1
    exact: bool | None = None
    exact_cells: tuple[float, ...] = ()  # values that the authors chose, in a rounded column
    assumed_factors: tuple[float, float] | None = None


class Entry(Strict):
    """One key of a paper's config. config/README.md explains the fields."""

    value: Any
    origin: Origin
    meaning: str
    symbol: str = ""
    unit: str = "1"
    source: str = ""
    # Parameters
    rounding: float | None = None
    exact: bool | None = None
    range: tuple[float, float] | None = None
    varied_in: tuple[Analysis, ...] = ("robustness", "diagnosis")
    element_of: str = ""  # the vector or matrix that it belongs to
    # Readings
    options: dict[str, str] = {}  # noqa: RUF012 (pydantic copies defaults)
    printed: str | None = None
    why: str = ""
    chosen_to_fit: bool = False
    misprint: bool = True  # False if the print is no error, though the default departs from it
    # Tables
    object: str | None = None  # the data frame or sheet to read, in a file with several
    columns: dict[str, ColumnEntry] = {}  # noqa: RUF012

    @model_validator(mode="after")
    def _consistent(self) -> "Entry":
        if self.range and not self.range[0] < self.range[1]:
            raise ValueError("a range must go from low to high")
        if self.printed is not None and self.printed not in self.options:
            raise ValueError(f"the printed reading {self.printed!r} is not among the options")
        return self


def half_last_digit(number: str | float) -> float:
    """Returns half a unit of the last digit written: 0.0005 for "0.050", and 0.5 for 1200."""
    text = number if isinstance(number, str) else repr(float(number)).removesuffix(".0")
    try:
        exponent = int(Decimal(text).as_tuple().exponent)
    except (InvalidOperation, ValueError):
        raise ValueError(f"{number!r} is not a number") from None
    return float(Decimal(5).scaleb(exponent - 1))
