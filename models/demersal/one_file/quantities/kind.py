"""A kind of quantity, such as `maximum(X)`, and one that is asked for: `maximum(Y, m=0)`."""

import zlib
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum, StrEnum, auto
from typing import TYPE_CHECKING

from demersal.one_file.reading.formulas import Formula
from demersal.one_file.reading.model import Model

if TYPE_CHECKING:
    from demersal.exploration.search.answers import Answer
    from demersal.one_file.quantities.subject import Subject


class Method(StrEnum):
    """How a result file is computed. The names of claims' files begin with these words."""

    OVER = "over"
    STABLE_STATES = "stable_states"
    SETTLED = "settled"
    IN_TIME = "after"
    VALUES = "values"
    DIAGRAM = "diagram"
    COURSE = "course"


class Argument(Enum):
    """What may stand between a quantity's brackets."""

    OUTPUT = "a state or a named quantity"
    PLACE = "a place from below, which may be left out"
    TIME = "a number"
    LEVEL = "a number or a formula of parameters"


class Unit(Enum):
    """Whose unit a quantity has."""

    OUTPUT = auto()
    PARAMETER = auto()
    TIME = auto()
    RATE = auto()
    NONE = auto()


@dataclass(frozen=True, eq=False, repr=False)
class Kind:
    """The words are templates. They may use the `arguments` by name, `parameter` and `range`.

    Attributes:
        name: What a claim calls it. Kinds with other numbers of arguments may share a name.
        arguments: Its arguments, in order and by name.
        method: The result file that holds it.
        compute: Gives its value, or the reason why it is withheld, for each sample.
        unit: Its unit. One in the parameter's unit is a threshold.
        meaning: What it is.
        absence: What has happened where it has no value.
        refusal: Says why this model cannot be asked for it, with the cure, or gives "".
        maximises: Whether the peaks of its output must be solved for.
        is_lower_bound: Whether it counts what a search found, so that there may be more.
        is_slow: Whether differential equations must run for long, and so get fewer draws.
        blind_spot: What else must be tested where it has no value, if that proves nothing.
        erratic: Why a claim that it may be positive has no breaking point, if it has none.
    """

    name: str
    arguments: dict[str, Argument]
    method: Method
    compute: Callable[["Subject", "Quantity"], "Answer"]
    unit: Unit
    meaning: str
    refusal: Callable[["Quantity", Model], str]
    absence: str = ""
    maximises: bool = False
    is_lower_bound: bool = False
    is_slow: bool = False
    blind_spot: str = ""
    erratic: str = ""

    def __repr__(self) -> str:
        needed = [name for name, each in self.arguments.items() if each != Argument.PLACE]
        return f"{self.name}({', '.join(needed)})"


@dataclass(frozen=True)
class Quantity:
    """`of` is its output, and `settings` give parameters and starting values for it alone."""

    kind: Kind
    of: str = ""
    place: int = 1
    level: Formula | None = None
    times: tuple[float, ...] = ()
    settings: tuple[tuple[str, Formula], ...] = ()

    @property
    def formulas(self) -> list[Formula]:
        given = [formula for _, formula in self.settings]
        return [self.level, *given] if self.level else given

    @property
    def variable(self) -> str:
        """Its name in a result file, such as `fold2`, `after_N_10` or `maximum_Y_at_m_0`."""
        parts = [self.kind.name if self.place == 1 else f"{self.kind.name}{self.place}"]
        if self.of:
            parts.append(self.of)
        if self.level:
            parts.append(_in_a_name(self.level))
        parts += [f"{time:.15g}" for time in self.times]
        if self.settings:
            parts += ["at", *(f"{name}_{_in_a_name(value)}" for name, value in self.settings)]
        name = "_".join(parts)
        return name if len(name.encode()) <= _LONGEST_NAME else f"{parts[0]}_{_digest(self)}"


# In bytes. NetCDF allows 256, and other variables put a word before this name.
_LONGEST_NAME = 200


def _in_a_name(formula: Formula) -> str:
    if formula.number is not None:
        return f"{formula.number:.15g}"
    return formula.name or _digest(formula)


def _digest(thing: object) -> str:
    return f"{zlib.crc32(repr(thing).encode()):08x}"
