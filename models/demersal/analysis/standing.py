"""The standing of each claim and conclusion, by the one rule that docs/claims.md states."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.claims import Claim, Ledger
from demersal.claims.ledger import STANDINGS

# A pass is luck if it is reversed in more than this share of the draws of our assumed values.
LUCKY_SHARE = 0.05
# With fewer draws that meet the calibration, all draws are used.
LEAST_CALIBRATED = 16
# The correlation from which an assumed value is named as the one on which a verdict turns.
NAMED_CORRELATION = 0.3
MISPRINT, NOT_LITERAL = "after correcting a misprint", "with an equation not taken literally"

Record = dict[str, Any]


def standings(
    ledger: Ledger, records: Sequence[Mapping[str, Any]], readings: xr.Dataset, doubts: xr.Dataset
) -> Record:
    """The `conclusions`, `causes` and `claims` of conclusions.json, from those of claims.json."""
    evidence = _Evidence(ledger, records, readings, doubts)
    # Causes and trials are prose on the default config, and on the verdict recorded for it.
    recorded = {each["id"] for each in records if each["expected"] == each["verdict"]}
    causes = [cause for cause in ledger.causes if recorded.issuperset(cause.claims)]
    cause_of = {claim: cause.id for cause in causes for claim in cause.claims}
    claims = {
        claim.id: {
            "role": claim.role,
            **evidence.weigh(claim),
            "verdict": evidence.records[claim.id]["verdict"],
            "follows_from": [f"{ledger.paper}.{name}" for name in claim.follows_from],
            "other_tests": evidence.other_tests[claim.id],
            "cause": cause_of.get(claim.id),
            "tried": claim.tried if claim.id in recorded else "",
        }
        for claim in ledger
    }
    for each in claims.values():
        others = {claims[name]["standing"] for name in each["other_tests"]}
        if each["standing"] == "contradicted" and others - {"contradicted"}:
            reason = "It misses, but another fair test of the statement does not contradict it."
            each |= {"standing": "undetermined", "reason": reason}
    return {
        "conclusions": [
            {
                "id": each.id,
                "paper": ledger.paper,
                "statement": each.statement,
                "source": each.source,
                "claims": list(each.claims),
                **_concluded(each.claims, claims, evidence),
                "quantifier": (each.effect and ledger[each.effect].quantifier) or "always",
                "effect": evidence.effect(each.effect),
                "setting": each.setting or None,
                "example": evidence.effect(each.example),
                "parts": [
                    {"part": part, "claims": list(own), **_concluded(own, claims, evidence)}
                    for part, own in each.parts.items()
                ],
                "figure": each.figure,
            }
            for each in ledger.conclusions
        ],
        "causes": [
            {"id": each.id, "paper": ledger.paper, "finding": each.finding, "claims": each.claims}
            for each in causes
        ],
        "claims": claims,
    }


def _concluded(names: Sequence[str], claims: Mapping[str, Record], evidence: "_Evidence") -> Record:
    own = {name: claims[name] for name in names}
    standing = max((each["standing"] for each in own.values()), key=STANDINGS.index)
    weakest = [name for name, each in own.items() if each["standing"] == standing]
    if standing == "other_reading" and not evidence.other_reading(weakest):
        standing = "contradicted"  # its claims need readings that exclude each other
    stands = standing not in ("undetermined", "contradicted")
    mended = sorted({name for each in own.values() for name in each["mended"] if stands})
    return {
        "standing": standing,
        "decided_by": [] if standing == "holds" else weakest,
        "mended": mended,
        "departure": evidence.departure(mended),
    }


class _Evidence:
    """A claim *agrees* if it is reproduced or misses the printed number by at most a tenth."""

    def __init__(
        self,
        ledger: Ledger,
        records: Sequence[Mapping[str, Any]],
        readings: xr.Dataset,
        doubts: xr.Dataset,
    ) -> None:
        self.records = {each["id"]: each for each in records}
        self._agrees = {
            claim.id: bool(claim.criterion.agrees(np.array(record["computed"], float)))
            or record["verdict"] == "reproduced"
            for claim, record in ((claim, self.records[claim.id]) for claim in ledger)
        }
        self._assumed, self._rounded = (
            dict(zip(doubts["claim"].values, zip(values, judged, strict=True), strict=True))
            for values, judged in zip(
                doubts["computed"].values, doubts["is_judged"].values.astype(bool), strict=True
            )
        )
        self._reversed = dict(
            zip(doubts["claim"].values, doubts["is_reversed"].values.astype(bool), strict=True)
        )
        self.other_tests: dict[str, list[str]] = {claim.id: [] for claim in ledger}
        for claim in (each for each in ledger if each.other_test_of):
            first = f"{ledger.paper}.{claim.other_test_of}"
            self.other_tests[claim.id].append(first)
            self.other_tests[first].append(claim.id)
        self._factors = doubts["factor_meaning"].values, doubts["assumed_value"].values
        self._calibrated = np.ones(doubts.sizes["draw"], bool)
        for claim in ledger:
            fixed_a_value = claim.calibration and claim.criterion.tolerance > 0
            if fixed_a_value and self._agrees[claim.id] and claim.id in self._assumed:
                self._calibrated &= claim.criterion.agrees(self._assumed[claim.id][0])
        if self._calibrated.sum() < LEAST_CALIBRATED:
            self._calibrated[:] = True

        names = readings["claim"].values
        self._reproduced = dict(
            zip(names, readings["verdict"].values.T == "reproduced", strict=True)
        )
        computed = dict(zip(names, readings["computed"].values.T, strict=True))
        self._readings, self._options = readings["reading"].values, readings["option"].values
        self._differs = self._options != readings["configured_option"].values
        self._as_printed = readings["is_as_printed"].values.astype(bool)
        self._misprints = set(self._readings[readings["is_misprint"].values.astype(bool)])
        needed = {name for each in ledger.conclusions for name in each.claims}
        self._harmless = self._differs.any(axis=1)
        for claim in ledger:
            is_needed = claim.id in needed if needed else claim.role == "result"
            if is_needed and self._agrees[claim.id]:
                self._harmless &= claim.criterion.agrees(computed[claim.id])

    def effect(self, claim: str) -> Record | None:
        """The number that stands for a conclusion."""
        if not claim:
            return None
        shown = {
            key: self.records[claim][key] for key in ("measure", "unit", "reported", "computed")
        }
        return {"claim": claim, **shown, "agrees": self._agrees[claim]}

    def departure(self, readings: Sequence[str]) -> str:
        """Says how these readings depart from the print, in words that follow "holds"."""
        ways = (MISPRINT if each in self._misprints else NOT_LITERAL for each in readings)
        return " and ".join(sorted(set(ways)))

    def weigh(self, claim: Claim) -> Record:
        def stands(standing: str, reason: str, **details: Any) -> Record:
            return {"standing": standing, "reason": reason, "mended": [], "reading": {}} | details

        record, agrees = self.records[claim.id], self._agrees[claim.id]
        if record["verdict"] == "not_checkable":
            return stands("undetermined", record["note"])
        if record["lacks"]:
            return stands("undetermined", f"It depends on {record['lacks']}.")
        if claim.premise and record["computed"] is None:
            return stands("undetermined", record["note"])
        if record["beyond_search"]:
            return stands("undetermined", f"{record['note']} The paper's value lies outside that.")
        for other in map(self.records.__getitem__, self.other_tests[claim.id]):
            if other["verdict"] != "not_checkable" and self._agrees[other["id"]] != agrees:
                passing, failing = (record, other) if agrees else (other, record)
                tests = f"It holds by {passing['measure']}, but not by {failing['measure']}."
                return stands("undetermined", f"Two fair tests disagree. {tests}")
        differing, turns_on = self._under_assumptions(claim)
        if differing.sum() > LUCKY_SHARE * len(differing) * agrees:
            most = f", above all {turns_on}" if turns_on else ""
            count = (
                f"{'is reversed' if agrees else 'holds'} in {differing.sum()} of {len(differing)}"
            )
            return stands(
                "undetermined",
                f"It depends on values that we assumed{most}: it {count} draws of them.",
            )
        if record["verdict"] == "reproduced":
            mended = self._corrections(claim.id)
            reason = f"It holds {self.departure(mended)}: {_words(', '.join(mended))}."
            return stands("holds", reason * bool(mended), mended=mended)
        if agrees:
            return stands("nearly", "It misses what is reported, but by no more than 10%.")
        values, judged = self._rounded[claim.id]
        if holding := int(claim.criterion.holds(values).sum()):
            count = f"{holding} of {judged.sum()}"
            return stands("nearly", f"It holds in {count} draws within the inputs' rounding.")
        if reading := self.other_reading([claim.id]):
            options = " and ".join(
                f"{_words(name)} as “{_words(option)}”" for name, option in reading.items()
            )
            reason = f"It holds if we read {options}, which overturns no conclusion."
            return stands("other_reading", reason, reading=reading)
        not_found = record["note"] * (record["computed"] is None)
        attempts = self._failed_attempts(claim.id, len(differing), int(judged.sum()))
        return stands("contradicted", " ".join(filter(None, (not_found, attempts))))

    def other_reading(self, claims: Sequence[str]) -> dict[str, str]:
        """The fewest other options that reproduce all these claims and break no conclusion."""
        helps = np.flatnonzero(np.all([self._harmless, *map(self._reproduced.get, claims)], axis=0))
        if not len(helps):
            return {}
        # Of those that change fewest readings, the one that reproduces most claims.
        reproduced = np.sum(list(self._reproduced.values()), axis=0)[helps]
        nearest = self._nearest(helps[np.argsort(-reproduced, kind="stable")])
        changed = self._differs[nearest]
        options = self._options[nearest, changed].tolist()
        return dict(zip(self._readings[changed].tolist(), options, strict=True))

    def _nearest(self, combinations: Array) -> int:
        return int(combinations[self._differs[combinations].sum(axis=1).argmin()])

    def _under_assumptions(self, claim: Claim) -> tuple[Array, str]:
        """Whether each draw in which it applies gives the opposite, and the factor that decides."""
        values, judged = self._assumed[claim.id]
        counted = judged if claim.calibration else judged & self._calibrated
        if self._agrees[claim.id]:
            counted = counted & ~np.isnan(values)
            differing = self._reversed[claim.id][counted]
        else:
            differing = claim.criterion.agrees(values[counted])
        if differing.all() or not differing.any():
            return differing, ""
        names, drawn = self._factors
        strength = np.abs(np.corrcoef(differing, drawn[:, counted])[0, 1:])
        return differing, str(
            names[strength.argmax()]
        ) if strength.max() > NAMED_CORRELATION else ""

    def _corrections(self, claim: str) -> list[str]:
        """The readings that depart from the print, if the claim cannot do without them."""
        reproduced = self._reproduced[claim]
        if reproduced[self._as_printed].any():
            return []
        departs = self._differs[self._nearest(np.flatnonzero(self._as_printed))]
        lost_singly = self._differs[(self._differs.sum(axis=1) == 1) & ~reproduced].any(axis=0)
        needed = departs & lost_singly
        return list(self._readings[needed if needed.any() else departs].tolist())

    def _failed_attempts(self, claim: str, assumed_draws: int, rounded_draws: int) -> str:
        others = self._differs.any(axis=1)
        tried = [f"in {assumed_draws} draws of our assumed values"] * bool(assumed_draws)
        tried += [f"in {rounded_draws} draws within the inputs' rounding"] * bool(rounded_draws)
        helping = int(self._reproduced[claim][others].sum())
        if others.any() and not helping:
            tried.append(f"under every other combination of readings ({others.sum()})")
        parts = [f"It also fails {', and '.join(tried)}."] * bool(tried)
        if helping:
            is_as_printed = self._reproduced[claim][self._as_printed].all()
            lead = "It holds with the equations as printed, but every" if is_as_printed else "Every"
            parts.append(f"{lead} reading under which it holds overturns a conclusion.")
        return " ".join(parts) or "No assumed value, rounding or reading bears on it."


def _words(name: str) -> str:
    return name.replace("_", " ")
