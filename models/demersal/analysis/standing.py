"""The standing of each claim and conclusion, by the one rule that docs/claims.md states."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import xarray as xr

from demersal.analysis.qualifications import qualifications
from demersal.analysis.replication import agrees
from demersal.arrays import Array
from demersal.claims import Claim, Ledger
from demersal.claims.statements import STANDINGS, Conclusion

# A pass is luck if it is reversed in more than this share of the draws of our assumed values.
LUCKY_SHARE = 0.05
# With fewer draws that meet the calibration, all draws are used.
LEAST_CALIBRATED = 16
# The correlation from which an assumed value is named as the one on which a verdict turns.
NAMED_CORRELATION = 0.3
MISPRINT, NOT_LITERAL = "after correcting a misprint", "with an equation not taken literally"

Record = dict[str, Any]


def standings(
    ledger: Ledger,
    records: Sequence[Mapping[str, Any]],
    readings: xr.Dataset,
    doubts: xr.Dataset,
    is_default: bool = True,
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
            "key": claim.key,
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
            {"id": each.id, "paper": ledger.paper}
            | _conclusion(each, ledger, claims, evidence, is_default)
            for each in ledger.conclusions
        ],
        "causes": [
            {"id": each.id, "paper": ledger.paper, "finding": each.finding, "claims": each.claims}
            for each in causes
        ],
        "claims": claims,
    }


def _conclusion(
    conclusion: Conclusion,
    ledger: Ledger,
    claims: Mapping[str, Record],
    evidence: "_Evidence",
    is_default: bool,
) -> Record:
    def concluded(names: Sequence[str]) -> Record:
        return _concluded(conclusion.deciding(names), claims, evidence)

    effect = conclusion.effect
    record = {
        "statement": conclusion.statement,
        "source": conclusion.source,
        "basis": conclusion.basis,
        "claims": list(conclusion.claims),
        **concluded(conclusion.claims),
        "quantifier": (effect and ledger[effect].quantifier) or "always",
        "effect": evidence.effect(effect),
        "setting": conclusion.setting or None,
        "example": evidence.effect(conclusion.example),
        "our_test": _concluded(conclusion.claims, claims, evidence) if conclusion.example else None,
        "parts": [
            {"part": part, "claims": list(own), **concluded(own)}
            for part, own in conclusion.parts.items()
        ],
        "figure": conclusion.figure,
        # These two are prose on the default config.
        "ends_only_when": conclusion.ends_only_when if is_default else "",
    }
    declared = conclusion.qualifications if is_default else ()
    return record | {"qualifications": [*declared, *qualifications(record, ledger)]}


def _concluded(names: Sequence[str], claims: Mapping[str, Record], evidence: "_Evidence") -> Record:
    own = {name: claims[name] for name in names}
    standing = max((each["standing"] for each in own.values()), key=STANDINGS.index)
    weakest = [name for name, each in own.items() if each["standing"] == standing]
    if standing == "other_reading" and not evidence.other_reading(weakest, keeping=names):
        standing = "contradicted"  # its claims need readings that exclude each other
    stands = standing in ("holds", "nearly")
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
        self._agrees = {claim.id: agrees(claim, self.records[claim.id]) for claim in ledger}
        self._assumed, self._rounded = (
            dict(zip(doubts["claim"].values, zip(values, judged, strict=True), strict=True))
            for values, judged in zip(
                doubts["computed"].values, doubts["is_judged"].values.astype(bool), strict=True
            )
        )
        self._reversed = dict(
            zip(doubts["claim"].values, doubts["is_reversed"].values.astype(bool), strict=True)
        )
        self.other_tests = {
            claim.id: [each.id for each in ledger.other_tests(claim)] for claim in ledger
        }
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
        self._agreeing = {claim.id: claim.criterion.agrees(computed[claim.id]) for claim in ledger}
        self._readings, self._options = readings["reading"].values, readings["option"].values
        self._differs = self._options != readings["configured_option"].values
        self._as_printed = readings["is_as_printed"].values.astype(bool)
        self._misprints = set(self._readings[readings["is_misprint"].values.astype(bool)])
        needed = {name for each in ledger.conclusions for name in each.deciding(each.claims)}
        self._harmless = self._differs.any(axis=1)
        for claim in ledger:
            is_needed = claim.id in needed if needed else claim.role == "result"
            if is_needed and self._agrees[claim.id]:
                self._harmless &= self._agreeing[claim.id]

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

        record, is_agreeing = self.records[claim.id], self._agrees[claim.id]
        if record["verdict"] == "not_checkable":
            # Its note would also name the config keys, which are no finding.
            lacks_data = claim.supplied_by and record["expected"] == "not_checkable"
            return stands("undetermined", f"Needs {claim.needs}." if lacks_data else record["note"])
        if record["lacks"]:
            return stands("undetermined", f"It depends on {record['lacks']}.")
        if claim.premise and record["computed"] is None:
            return stands("undetermined", record["note"])
        if record["beyond_search"]:
            return stands("undetermined", f"{record['note']} The paper's value lies outside that.")
        for other in map(self.records.__getitem__, self.other_tests[claim.id]):
            if other["verdict"] != "not_checkable" and self._agrees[other["id"]] != is_agreeing:
                passing, failing = (record, other) if is_agreeing else (other, record)
                tests = f"It holds by {passing['measure']}, but not by {failing['measure']}."
                return stands("undetermined", f"Two fair tests disagree. {tests}")
        differing, turns_on = self._under_assumptions(claim)
        tolerated = LUCKY_SHARE * len(differing) if is_agreeing else 0
        if differing.sum() > tolerated:
            most = f", above all {turns_on}" if turns_on else ""
            happens = "is reversed" if is_agreeing else "holds"
            count = f"{happens} in {differing.sum()} of {len(differing)}"
            return stands(
                "undetermined",
                f"It depends on values that we assumed{most}: it {count} draws of them.",
            )
        if record["verdict"] == "reproduced":
            mended = self._corrections(claim.id)
            reason = f"It holds {self.departure(mended)}: {_words(', '.join(mended))}."
            return stands("holds", reason if mended else "", mended=mended)
        if is_agreeing:
            return stands("nearly", "It misses what is reported, but by no more than 10%.")
        values, judged = self._rounded[claim.id]
        if holding := int(claim.criterion.holds(values).sum()):
            count = f"{holding} of {judged.sum()}"
            return stands("nearly", f"It holds in {count} draws within the inputs' rounding.")
        if reading := self.other_reading([claim.id]):
            return stands("other_reading", self._under_reading(claim.id, reading), reading=reading)
        attempts = self._failed_attempts(len(differing), int(judged.sum()))
        not_found = record["note"] if record["computed"] is None else ""
        return stands("contradicted", f"{not_found} {attempts}".strip())

    def other_reading(self, claims: Sequence[str], keeping: Sequence[str] = ()) -> dict[str, str]:
        """The fewest other options that reproduce all these claims, if possible harmless ones.

        The claims in `keeping` that agree must still do so.
        """
        kept = [self._agreeing[name] for name in keeping if self._agrees[name]]
        needs = [self._differs.any(axis=1), *map(self._reproduced.get, claims), *kept]
        is_helpful = np.all(needs, axis=0)
        is_harmless = is_helpful & self._harmless
        helps = np.flatnonzero(is_harmless if is_harmless.any() else is_helpful)
        if not len(helps):
            return {}
        # Of those that change fewest readings, the one that reproduces most claims.
        reproduced = np.sum(list(self._reproduced.values()), axis=0)[helps]
        nearest = self._nearest(helps[np.argsort(-reproduced, kind="stable")])
        changed = self._differs[nearest]
        options = self._options[nearest, changed].tolist()
        return dict(zip(self._readings[changed].tolist(), options, strict=True))

    def _under_reading(self, claim: str, reading: Mapping[str, str]) -> str:
        options = " and ".join(
            f"{_words(name)} as “{_words(option)}”" for name, option in reading.items()
        )
        reproduced = self._reproduced[claim]
        if (reproduced & self._harmless).any():
            return f"It holds if we read {options}, which overturns no conclusion."
        is_as_printed = reproduced[self._as_printed].all()
        where = "with the equations as printed" if is_as_printed else f"if we read {options}"
        return f"It holds {where}, but every reading under which it holds overturns a conclusion."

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
        is_clear = strength.max() > NAMED_CORRELATION
        return differing, str(names[strength.argmax()]) if is_clear else ""

    def _corrections(self, claim: str) -> list[str]:
        """The readings that depart from the print, if the claim cannot do without them."""
        reproduced = self._reproduced[claim]
        if reproduced[self._as_printed].any():
            return []
        departs = self._differs[self._nearest(np.flatnonzero(self._as_printed))]
        lost_singly = self._differs[(self._differs.sum(axis=1) == 1) & ~reproduced].any(axis=0)
        needed = departs & lost_singly
        return list(self._readings[needed if needed.any() else departs].tolist())

    def _failed_attempts(self, assumed_draws: int, rounded_draws: int) -> str:
        tried = []
        if assumed_draws:
            tried.append(f"in {assumed_draws} draws of our assumed values")
        if rounded_draws:
            tried.append(f"in {rounded_draws} draws within the inputs' rounding")
        if others := self._differs.any(axis=1).sum():
            tried.append(f"under every other combination of readings ({others})")
        if not tried:
            return "No assumed value, rounding or reading bears on it."
        return f"It also fails {', and '.join(tried)}."


def _words(name: str) -> str:
    return name.replace("_", " ")
