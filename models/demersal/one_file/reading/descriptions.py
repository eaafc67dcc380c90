"""What a paper's file says, in the parts from which its modules are built.

Each module gets only the part that it needs, so an edit reruns only the jobs that it affects.
"""

from dataclasses import dataclass
from typing import Any, NamedTuple

from demersal.one_file.quantities.kind import Method, Quantity
from demersal.one_file.reading.formulas import Formula
from demersal.one_file.reading.model import Label, Model

# In result files: the dimension of cases, and the labels of a figure's cases along it.
CASE, ROW, CURVE = "case", "case_row", "case_curve"
# Why a figure's run or sweep is incomplete. No name of the user's begins like this one.
FIGURE_DOUBT = "model_doubt"


class Range(NamedTuple):
    parameter: str
    low: float
    high: float
    label: Label


class Case(NamedTuple):
    """Values of parameters and starts. Only a figure's case has a `row` and its own ranges."""

    label: str
    values: dict[str, float]
    over: tuple[Range, ...] = ()
    row: str = ""


@dataclass(frozen=True)
class Sweep:
    """One result file, which `demersal.one_file.sweeps` computes by its `method`.

    `at` sets parameters and starting values, and each of the `cases` sets more. The file holds
    the `quantities` of claims with the `constants` that they use. A figure's holds all outputs,
    over its ranges or within a `window` of time.
    """

    name: str
    method: Method
    model: Model
    at: dict[str, float]
    over: tuple[Range, ...] = ()
    cases: tuple[Case, ...] = ()
    quantities: tuple[Quantity, ...] = ()
    constants: tuple[tuple[str, Label], ...] = ()
    window: tuple[float, float] = (0, 0)
    points: int = 0

    @property
    def settings(self) -> list[Case]:
        """Its cases, or one if it has none, each with all that holds in it."""
        return [
            case._replace(values=self.at | case.values, over=case.over or self.over)
            for case in self.cases or [Case("", {})]
        ]


class Panel(NamedTuple):
    """The outputs that share a panel, and what its axis calls them together."""

    name: str
    outputs: tuple[str, ...]


@dataclass(frozen=True)
class Drawing:
    """How the result file of this `name` is drawn.

    `along` has the name on the x axis for each of the file's settings. `log` names axes.
    """

    name: str
    method: Method
    panels: tuple[Panel, ...]
    along: tuple[str, ...]
    is_against: bool = False
    log: tuple[str, ...] = ()


@dataclass(frozen=True)
class Claim:
    """`reported` names a criterion and its arguments. `details` go to `Ledger.claim`."""

    name: str
    says: str
    value: Formula
    reported: tuple[Any, ...]
    over: tuple[Range, ...]
    cases: tuple[Case, ...]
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


def doubt_variable(quantity: Quantity) -> str:
    """Returns what a result file calls the reason why a quantity is withheld."""
    return f"doubt_{quantity.variable}"


def error_variable(quantity: Quantity) -> str:
    """Returns what a result file calls a quantity plus its error.

    The error alone is noise, in which no two machines would agree.
    """
    return f"with_error_{quantity.variable}"
