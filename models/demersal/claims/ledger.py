"""A paper's claims, each with the function that computes it from the paper's sweeps."""

import importlib
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Protocol, Unpack, cast

from demersal.claims.criteria import Criterion
from demersal.claims.statements import (
    BASES,
    Basis,
    Cause,
    Claim,
    Compute,
    Conclusion,
    Details,
    Role,
    Sentence,
    Verdict,
)


class Defaults(Details, total=False):
    """What several claims can share."""

    reads: str | Sequence[str]
    source: str


class ClaimWithDefaults(Protocol):
    """`Ledger.claim`, with some of its arguments given already."""

    def __call__(
        self,
        statement: str,
        *,
        reported: Criterion,
        measure: str,
        expected: Verdict | None,
        name: str | None = None,
        **details: Unpack[Defaults],
    ) -> Callable[[Compute], Compute]: ...


class Ledger:
    """The claims and conclusions of one paper: `LEDGER` in its claims module.

    Args:
        paper: The paper's name.
        most_draws: A limit on the draws of the robustness analysis, for claims that are slow to
            compute. The report then says so.
    """

    def __init__(self, paper: str, most_draws: int | None = None) -> None:
        self.paper, self.most_draws = paper, most_draws
        self._claims: dict[str, Claim] = {}
        self.conclusions: list[Conclusion] = []
        self.causes: list[Cause] = []
        self.sentences: list[Sentence] = []

    def __iter__(self) -> Iterator[Claim]:
        return iter(self._claims.values())

    def __len__(self) -> int:
        return len(self._claims)

    def __getitem__(self, identifier: str) -> Claim:
        return self._claims[identifier]

    def other_tests(self, claim: Claim) -> list[Claim]:
        """Returns the claims that test the same statement in another fair way.

        Args:
            claim: One of the ledger's claims.
        """
        first = [self[f"{self.paper}.{claim.other_test_of}"]] if claim.other_test_of else []
        return first + [each for each in self if f"{self.paper}.{each.other_test_of}" == claim.id]

    def claim(
        self,
        statement: str,
        *,
        source: str,
        reported: Criterion,
        measure: str,
        reads: str | Sequence[str],
        expected: Verdict | None,
        name: str | None = None,
        **details: Unpack[Details],
    ) -> Callable[[Compute], Compute]:
        """Registers the function that it decorates as a claim.

        Args:
            statement: What the paper says, in our words.
            source: Where it says so.
            reported: What it reports, such as `About("1.6")`.
            measure: What number the function gives, in words.
            reads: The sweep or sweeps that the function takes.
            expected: The verdict under the default config.
            name: The claim's name, if it is not the function's.
            **details: Any other attribute of `Claim`.
        """
        sweeps = (reads,) if isinstance(reads, str) else tuple(reads)

        def register(compute: Compute) -> Compute:
            own = name or compute.__name__
            if other := details.get("other_test_of"):
                self._ids(own, [other])
            fields = (statement, source, reported, expected, compute, sweeps, measure)
            self._add(Claim(f"{self.paper}.{own}", *fields, **details))
            return compute

        return register

    def defaults(self, **shared: Unpack[Defaults]) -> ClaimWithDefaults:
        """Returns `claim` with defaults, for the claims of a module that have much in common.

        Args:
            **shared: The `reads`, the `source` or any other attribute of `Claim`.
        """
        return cast(ClaimWithDefaults, partial(self.claim, **shared))

    def not_checkable(
        self,
        name: str,
        statement: str,
        *,
        source: str,
        reported: float | str,
        needs: str,
        figure: str | None = None,
        role: Role | None = None,
        key: bool | None = None,
    ) -> None:
        """Lists a statement that only data that we lack could test.

        Args:
            name: The claim's name.
            statement: What the paper says, in our words.
            source: Where it says so.
            reported: The number or the words that it reports.
            needs: The data that a test would need.
            figure: The figure that it concerns.
            role: Its role, if it is no result.
            key: Whether it would count for the verdict, if that is not as its role says.
        """
        criterion = Criterion(reported, 0, "none")
        fields = (f"{self.paper}.{name}", statement, source, criterion)
        details = Details(figure=figure, needs=needs, role=role, key=key, model_dependent=False)
        self._add(Claim(*fields, "not_checkable", **details))

    def conclusion(
        self,
        name: str,
        statement: str,
        *,
        source: str,
        claims: Sequence[str] = (),
        effect: str = "",
        example: str = "",
        setting: str = "",
        parts: Mapping[str, Sequence[str]] | None = None,
        figure: str | None = None,
        transient: bool = False,
        basis: Basis | None = None,
        qualifications: Sequence[str] = (),
        ends_only_when: str = "",
    ) -> None:
        """Lists a main message of the paper, which stands as the weakest of its claims does.

        The claims that it names must be registered already.

        Args:
            name: The conclusion's name.
            statement: The message in one plain sentence, as wide as the paper makes it.
            source: Where the paper gives it.
            claims: The claims that it rests on, besides its effect and those of its parts.
            effect: The claim with a bound whose number is the conclusion's one signed effect. Its
                quantifier is the conclusion's, and it alone gives the breaking point. Without
                one, the first reversal of any claim does.
            example: A claim that gives the effect at the paper's own example. It decides the
                standing and the breaking point in the effect's place.
            setting: A setting of ours that it rests on, as a phrase.
            parts: The claims of each part of the statement, by a few words that name the part.
                Parts that stand differently are shown one by one.
            figure: The figure that it rests on, if not that of its first claim that has one.
            transient: Whether it concerns the way from the start, and not where the model settles.
                Only then may a starting value be its breaking point.
            basis: What decides it: "paper", "field_data" or "our_experiment". By default it is our
                experiment if it has a `setting` and no `example`.
            qualifications: Sentences that must be quoted with it.
            ends_only_when: For a breaking point that says nothing of the effect, what it does say,
                such as "the fish die out".
        """
        if basis not in (None, *BASES):
            raise ValueError(f"the basis of {name} must be one of {', '.join(BASES)}")
        by_part = {part: self._ids(name, own) for part, own in (parts or {}).items()}
        named = (*self._ids(name, claims), *(each for own in by_part.values() for each in own))
        effect, example = ("".join(self._ids(name, [e] if e else [])) for e in (effect, example))
        ids = tuple(dict.fromkeys(filter(None, (*named, effect))))
        if not any(self[each].role == "result" for each in ids):
            raise ValueError(f"the conclusion {name} must rest on a claim that is a result")
        for each in filter(None, (effect, example)):
            if not self[each].criterion.sign:
                raise ValueError(f"the effect {each} of {name} needs a bound, such as Above(1)")
        shown = (self[each].figure for each in filter(None, (effect, *ids)))
        conclusion = Conclusion(
            f"{self.paper}.{name}",
            statement,
            source,
            ids,
            effect=effect,
            example=example,
            setting=setting,
            parts=by_part,
            figure=figure or next(filter(None, shown), None),
            transient=transient,
            basis=basis or ("our_experiment" if setting and not example else "paper"),
            qualifications=tuple(qualifications),
            ends_only_when=ends_only_when,
        )
        self.conclusions.append(conclusion)

    def sentence(self, number: int, says: str, *conclusions: str) -> None:
        """Accounts for the next sentence of the paper's abstract or summary.

        Args:
            number: The sentence's place, from 1.
            says: What it says, in our words.
            *conclusions: The conclusions that it is, or is part of. With none, it is background.
        """
        if number != len(self.sentences) + 1:
            raise ValueError(f"sentence {len(self.sentences) + 1} must come before {number}")
        ids = tuple(f"{self.paper}.{name}" for name in conclusions)
        if missing := set(ids) - {each.id for each in self.conclusions}:
            raise ValueError(f"sentence {number} names {min(missing)}, which is not listed above")
        self.sentences.append(Sentence(number, says, ids))

    def cause(self, name: str, finding: str, *, claims: Sequence[str]) -> None:
        """Groups claims that fall short for one reason.

        Args:
            name: The cause's name.
            finding: What the paper says, what we get, and why.
            claims: The claims that it explains, which must be registered already.
        """
        self.causes.append(Cause(f"{self.paper}.{name}", finding, self._ids(name, claims)))

    def _ids(self, user: str, names: Sequence[str]) -> tuple[str, ...]:
        ids = tuple(f"{self.paper}.{name}" for name in names)
        if missing := [each for each in ids if each not in self._claims]:
            raise ValueError(f"{user} names {missing[0]}, which is not a claim registered above it")
        return ids

    def _add(self, claim: Claim) -> None:
        if claim.id in self._claims:
            raise ValueError(f"two claims have the id {claim.id}")
        self._claims[claim.id] = claim


def ledger_of(paper: str) -> Ledger:
    """Returns the ledger of the paper of that name."""
    return importlib.import_module(f"demersal.{paper}.claims").LEDGER
