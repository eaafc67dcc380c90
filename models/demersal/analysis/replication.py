"""Whether each figure, and the paper, replicates. It takes the stored numbers, and no draws."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from demersal.analysis.differences import difference, label_of, listed, our_part, reported_text
from demersal.claims import Claim, Ledger
from demersal.config.catalogue import Paper, figure_title

FIGURE_RULE = (
    "A figure agrees if its key claims do: every printed result, and what its caption and the "
    "sentences that introduce it say. It differs if one of them does not. This is agreement with "
    "the paper's text, not with its images."
)
PAPER_RULE = (
    "A paper is replicated if all its key claims that can be checked agree, not replicated if none "
    "does, and partly replicated between. A printed number agrees if ours is within 10%. "
    "Experiments of our own count for no verdict."
)
VERDICT_WORDS = {
    "replicated": "replicated",
    "partly": "partly replicated",
    "not_replicated": "not replicated",
    "undetermined": "undetermined",
}
STATUS_WORDS = {
    "agrees": "agrees",
    "differs": "differs",
    "lacks_data": "lacks data",
    "diagram": "diagram",
    "untested": "untested",
}
AGREE, DIFFER, UNCHECKED = OUTCOMES = ("agree", "differ", "unchecked")
_NUMERIC_RULES = ("printed", "hedged", "range")
_MOST_NAMED = 4

Record = Mapping[str, Any]


def agrees(claim: Claim, record: Record) -> bool:
    """Whether it is reproduced, or misses a printed number by at most a tenth."""
    is_near = claim.criterion.agrees(np.array(record["computed"], float))
    return record["verdict"] == "reproduced" or bool(is_near)


def key_claims(ledger: Ledger, figure: str) -> list[Claim]:
    return [claim for claim in ledger if claim.key and claim.figure == figure]


def deciding_claims(ledger: Ledger, figure: str) -> list[Claim]:
    """The claims that a figure's status needs: its key claims, and their other tests."""
    key = key_claims(ledger, figure)
    needed = {each.id for claim in key for each in (claim, *ledger.other_tests(claim))}
    return [claim for claim in ledger if claim.id in needed]


class Replication:
    """`records` are entries of claims.json, and `overridden` the keys that the user has set."""

    def __init__(
        self, paper: Paper, ledger: Ledger, records: Iterable[Record], overridden: Collection[str]
    ) -> None:
        self._paper, self._ledger, self._overridden = paper, ledger, overridden
        self._records = {each["id"]: each for each in records}

    def outcome(self, claim: Claim) -> str:
        """One of OUTCOMES. A statement on which two fair tests disagree is unchecked."""
        own = self._own_outcome(claim)
        others = set(map(self._own_outcome, self._ledger.other_tests(claim)))
        return own if others <= {own, UNCHECKED} else UNCHECKED

    def status(self, figure: str) -> str:
        if self._paper.figures[figure].diagram:
            return "diagram"
        outcomes = set(map(self.outcome, key_claims(self._ledger, figure)))
        if DIFFER in outcomes:
            return "differs"
        if self._lacks(figure):
            return "lacks_data"
        return "agrees" if AGREE in outcomes else "untested"

    def warning(self, figure: str) -> str:
        """The few words that go on the image of a figure that differs or lacks data."""
        status = self.status(figure)
        if status == "lacks_data":
            return f"Lacks data that the paper does not print: {self._lacks(figure)}"
        if status != "differs":
            return ""
        first, *others = self._differing(key_claims(self._ledger, figure))
        more = f", and {len(others)} more" if others else ""
        return f"Differs from the paper's text: {label_of(first, starts=False)}{more}"

    def verdict(self, standings: Mapping[str, Record]) -> dict[str, Any]:
        """The paper's entry of verdicts.json. `standings` are the claims of conclusions.json."""
        key = [claim for claim in self._ledger if claim.key]
        counts = self._tally(key)
        if counts[AGREE]:
            verdict = "partly" if counts[DIFFER] else "replicated"
        else:
            verdict = "not_replicated" if counts[DIFFER] else "undetermined"
        return {
            "paper": self._paper.name,
            "citation": self._paper.short_citation,
            "verdict": verdict,
            "sentence": self._reason(key),
            "overridden": list(self._overridden),
            "key_claims": counts,
            "differences": [
                self._difference(claim, standings)
                for claim in self._differing(key)
                if claim.figure not in self._paper.printed_figures
            ],
            "figures": [self._figure(name, standings) for name in self._paper.printed_figures],
            "numbers": [self._number(claim) for claim in key if self._is_comparable(claim)],
        }

    def _own_outcome(self, claim: Claim) -> str:
        record = self._records[claim.id]
        if record["verdict"] == "not_checkable" or record["lacks"] or record["beyond_search"]:
            return UNCHECKED
        return AGREE if agrees(claim, record) else DIFFER

    def _differing(self, claims: Iterable[Claim]) -> list[Claim]:
        return [claim for claim in claims if self.outcome(claim) == DIFFER]

    def _tally(self, claims: Iterable[Claim]) -> dict[str, int]:
        outcomes = list(map(self.outcome, claims))
        return {each: outcomes.count(each) for each in OUTCOMES}

    def _lacks(self, figure: str) -> str:
        entry = self._paper.figures[figure]
        keys = (f"{self._paper.name}.{key}" for key in entry.supplied_by)
        return "" if any(key in self._overridden for key in keys) else entry.lacks

    def _reason(self, key: Sequence[Claim]) -> str:
        if not key:
            return "It lists no key claim to check."
        counts = self._tally(key)
        checked = counts[AGREE] + counts[DIFFER]
        if not checked:
            return "No key claim can be checked."
        reason = _agreement(counts)
        if counts[DIFFER]:
            reason += f"; {self._what_differs(self._differing(key))}"
        if self._overridden:
            return f"With your values, not the paper's, {reason}."
        return f"{reason[0].upper()}{reason[1:]}."

    def _what_differs(self, claims: Sequence[Claim]) -> str:
        printed = self._paper.printed_figures
        names = [figure_title(each) for each in printed if self.status(each) == "differs"]
        names += [
            label_of(claim, starts=False)
            for claim in claims
            if claim.figure not in printed or printed[claim.figure].diagram
        ]
        if len(names) > _MOST_NAMED + 2:
            names = [*names[:_MOST_NAMED], f"{len(names) - _MOST_NAMED} more"]
        if len(names) == 1:
            return f"the difference is in {names[0]}"
        return f"the differences are in {listed(names)}"

    def _figure(self, name: str, standings: Mapping[str, Record]) -> dict[str, Any]:
        key, status = key_claims(self._ledger, name), self.status(name)
        others = [
            claim
            for claim in self._ledger
            if claim.figure == name and not claim.key and claim.role == "result"
        ]
        differences = [self._difference(claim, standings) for claim in self._differing(key)]
        if status == "differs":
            sentence = differences[0]
        elif status == "lacks_data":
            sentence = f"It needs {self._lacks(name)}, which the paper does not print."
        elif status == "agrees":
            agreement = _agreement(self._tally(key))
            sentence = f"{agreement[0].upper()}{agreement[1:]}."
        elif status == "diagram":
            sentence = "It is a diagram, with no result to test."
        else:
            sentence = "No key claim on it can be checked." if key else "No key claim tests it."
        return {
            "figure": name,
            "status": status,
            "sentence": sentence,
            "claims": [claim.id for claim in key],
            "key_claims": self._tally(key),
            "other_claims": self._tally(others),
            "differences": differences,
        }

    def _difference(self, claim: Claim, standings: Mapping[str, Record]) -> str:
        how = difference(claim, self._records[claim.id])
        if self._overridden:
            return how
        return f"{how} {our_part(claim, standings[claim.id])}".strip()

    def _is_comparable(self, claim: Claim) -> bool:
        """Whether the paper has a number, or else a bound that is no mere sign or ordering."""
        criterion = claim.criterion
        is_number = criterion.rule in _NUMERIC_RULES or isinstance(criterion.reported, int | float)
        is_number = is_number or criterion.bound > 1
        return is_number and self.outcome(claim) != UNCHECKED

    def _number(self, claim: Claim) -> dict[str, Any]:
        return {
            "claim": claim.id,
            "label": label_of(claim, starts=True),
            "reported": claim.criterion.reported,
            "as_printed": reported_text(claim.criterion),
            "computed": self._records[claim.id]["computed"],
            "unit": claim.unit,
            "agrees": self.outcome(claim) == AGREE,
            "figure": claim.figure,
        }


def _agreement(counts: Mapping[str, int]) -> str:
    """A clause that counts the key claims, of which some can be checked."""
    agreeing, checked = counts[AGREE], counts[AGREE] + counts[DIFFER]
    if checked == 1:
        clause = "one key claim agrees" if agreeing else "one key claim does not agree"
    elif agreeing < checked:
        verb = "agree" if agreeing > 1 else "agrees"
        clause = f"{agreeing or 'none'} of {checked} key claims {verb}"
    elif counts[UNCHECKED]:
        clause = f"{checked} key claims agree"
    else:
        clause = "both key claims agree" if checked == 2 else f"all {checked} key claims agree"
    if counts[UNCHECKED]:
        return f"{clause}, and {counts[UNCHECKED]} more cannot be checked"
    return clause
