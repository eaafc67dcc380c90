"""What a paper states: its claims, conclusions and the sentences of its abstract."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypedDict, get_args

from demersal.claims.criteria import Criterion

Verdict = Literal["reproduced", "not_reproduced", "not_checkable"]
VERDICTS: tuple[Verdict, ...] = get_args(Verdict)
Role = Literal["result", "erratum", "calibration", "implied"]
ROLES: tuple[Role, ...] = get_args(Role)
Quantifier = Literal["can", "mostly", "always"]
QUANTIFIERS: tuple[Quantifier, ...] = get_args(Quantifier)
Basis = Literal["paper", "field_data", "our_experiment"]
BASES: tuple[Basis, ...] = get_args(Basis)
Compute = Callable[..., Any]
# From the strongest to the weakest.
STANDINGS = ("holds", "nearly", "other_reading", "undetermined", "contradicted")


@dataclass(frozen=True)
class Claim:
    """One statement of a paper, and the number that tests it.

    Attributes:
        id: The paper's name, a dot and the claim's name.
        statement: What the paper says, in our words.
        source: Where it says so.
        criterion: What it reports, such as `About("1.6")`.
        expected: The verdict under the default config. A run fails if that changes. None records
            no verdict.
        compute: Takes the sweeps in `reads`, in order, and gives a number for each sample. NaN
            means that the claim does not apply there. An attribute `note` on the result is shown
            with the claim, under any config.
        reads: The names of the sweeps that it needs.
        measure: What the number is, in words.
        unit: The number's unit.
        figure: The figure that shows it.
        threshold: Whether the number gets an interval and Sobol indices.
        assumed: The assumed values that it rests on.
        calibration: Whether it fixed a value, and so is no test.
        model_dependent: False if it only checks the paper's arithmetic.
        needs: The data without which it is not checkable, as it is if `compute` gives NaN.
        note: A remark on the result under the default config.
        role: Only a "result" is counted. The other fields give the default.
        follows_from: The claims that imply it.
        tried: What was tried in the authors' favour.
        lacks: Something that we lack, without which the number decides nothing.
        quantifier: For a claim that is tested in several cases. `compute` then gives a number for
            each sample and case, and the claim takes the case that favours it most ("can"), the
            median ("mostly") or the one that favours it least ("always"). NaN cases are left out.
        premise: What has happened where `compute` gives NaN, such as "fish cannot persist".
        counts: Takes the same sweeps, and flags the members of the set that the claim counts. In
            the analyses, the claim does not apply where that set is not the configured one.
        quantity: For a bound of 0, the size of the quantity that changes, in the claim's unit: 1
            for a relative change. By default, the number under the configured values stands in.
        other_test_of: A claim that tests the same statement in another fair way. If the two
            disagree, both are undetermined.
        supplied_by: Config keys, such as "settings.effort", any of which gives what it `lacks`.
        beyond: What is true beyond its breaking point, such as "trawling no longer raises fish".
        erratic: Whether the number jumps about under the smallest changes, as a Lyapunov exponent
            does in chaos. It then has no breaking point, and every miss is a reversal.
        is_lower_bound: Whether it rests on a count from a search, and is withheld if that finds too
            few. Its breaking point is then where the search no longer finds enough.
        key: Whether it counts for the verdict on its paper and figure. By default a result does.
            A calibration never does.
        label: A few words that name its number, such as "Fall of production".
        differs: One sentence that says how we differ wherever it fails, with `{computed}` for our
            number, such as "Production falls {computed}-fold; the paper has over tenfold."
        our_part: The assumption or correction of ours that may cause a miss, as a phrase.
    """

    id: str
    statement: str
    source: str
    criterion: Criterion
    expected: Verdict | None
    compute: Callable[..., Any] | None = None
    reads: tuple[str, ...] = ()
    measure: str = ""
    unit: str = "1"
    figure: str | None = None
    threshold: bool = False
    assumed: tuple[str, ...] = ()
    calibration: bool = False
    model_dependent: bool = True
    needs: str = ""
    note: str = ""
    role: Role | None = None
    follows_from: tuple[str, ...] = ()
    tried: str = ""
    lacks: str = ""
    quantifier: Quantifier | None = None
    premise: str = ""
    counts: Callable[..., Any] | None = None
    quantity: float | None = None
    other_test_of: str = ""
    supplied_by: tuple[str, ...] = ()
    beyond: str = ""
    erratic: bool = False
    key: bool | None = None
    label: str = ""
    differs: str = ""
    our_part: str = ""
    is_lower_bound: bool = False

    def __post_init__(self) -> None:
        if self.role is None:
            object.__setattr__(self, "role", self._usual_role())
        if self.role not in ROLES:
            raise ValueError(f"{self.id}: the role must be one of {', '.join(ROLES)}")
        if self.quantifier not in (None, *QUANTIFIERS):
            raise ValueError(f"{self.id}: the quantifier must be one of {', '.join(QUANTIFIERS)}")
        object.__setattr__(self, "calibration", self.role == "calibration")
        is_key = self.role == "result" if self.key is None else self.key
        object.__setattr__(self, "key", is_key and not self.calibration)
        try:
            self.differs.format(computed=1.0)
        except (LookupError, AttributeError, ValueError):
            raise ValueError(f"{self.id}: `differs` may hold no braces but {{computed}}") from None

    def _usual_role(self) -> Role:
        if self.calibration:
            return "calibration"
        if self.follows_from or self.other_test_of:
            return "implied"
        return "result" if self.model_dependent or self.needs else "erratum"


class Details(TypedDict, total=False):
    """The optional attributes of a `Claim`, as they are passed."""

    unit: str
    figure: str | None
    threshold: bool
    assumed: tuple[str, ...]
    calibration: bool
    model_dependent: bool
    needs: str
    note: str
    role: Role | None
    follows_from: tuple[str, ...]
    tried: str
    lacks: str
    quantifier: Quantifier | None
    premise: str
    counts: Compute | None
    quantity: float | None
    other_test_of: str
    supplied_by: tuple[str, ...]
    beyond: str
    erratic: bool
    key: bool | None
    label: str
    differs: str
    our_part: str
    is_lower_bound: bool


@dataclass(frozen=True)
class Conclusion:
    """A main message of a paper. `Ledger.conclusion` describes the fields, which hold whole ids."""

    id: str
    statement: str
    source: str
    claims: tuple[str, ...]
    effect: str = ""
    example: str = ""
    setting: str = ""
    parts: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    figure: str | None = None
    transient: bool = False
    basis: Basis = "paper"
    qualifications: tuple[str, ...] = ()
    ends_only_when: str = ""

    @property
    def with_setting(self) -> str:
        """The statement as the title of our own test."""
        if not self.setting:
            return self.statement
        return f"{self.statement.removesuffix('.')} ({self.setting})."

    def deciding(self, claims: Sequence[str]) -> tuple[str, ...]:
        """Returns these claims, with the paper's own example in place of our test."""
        if not self.example:
            return tuple(claims)
        return tuple(self.example if each == self.effect else each for each in claims)


@dataclass(frozen=True)
class Cause:
    """One finding that explains why all of its `claims` fall short under the default config."""

    id: str
    finding: str
    claims: tuple[str, ...]


@dataclass(frozen=True)
class Sentence:
    """A sentence of the abstract, in our words. It is background if it has no `conclusions`."""

    number: int
    says: str
    conclusions: tuple[str, ...]
