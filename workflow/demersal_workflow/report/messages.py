"""A paper's conclusions, each as one headline with what must be said beneath it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from demersal_workflow.report import wording
from demersal_workflow.report.claims_table import Record
from demersal_workflow.report.conclusions import STANDING_WORDS, effect_value

CASES = {
    "can": "in the most favourable case",
    "mostly": "in the median case",
    "always": "in the least favourable case",
}


@dataclass(frozen=True)
class Limit:
    """A breaking point. `detail` says where the test itself ends, and `option` leads there."""

    sentence: str
    detail: str
    option: str


@dataclass(frozen=True)
class Message:
    """`reasons` say why it does not simply hold. `measured` is the number that stands for it."""

    id: str
    headline: str
    source: str
    standing: str
    standing_words: str
    qualifications: list[str]
    reasons: list[str]
    measured: str
    limit: Limit | None
    claims: list[str]
    effect_claim: str
    figure: str | None


def messages_of(
    conclusions: Sequence[Mapping[str, Any]], claims: Mapping[str, Record]
) -> tuple[list[Message], list[Message]]:
    """Returns the conclusions that the paper's own settings decide, and those that ours do."""
    of_paper, beyond = [], []
    for each in conclusions:
        if each["basis"] == "our_experiment":
            beyond.append(_message(each, claims))
            continue
        of_paper.append(_message(each, claims))
        if each["our_test"]:
            beyond.append(_message(_our_test(each), claims))
    return of_paper, beyond


def _our_test(conclusion: Mapping[str, Any]) -> dict[str, Any]:
    """Our own test of a conclusion that the paper's example decides, as a conclusion itself."""
    test = " ".join(filter(None, ("This is our own test", conclusion["setting"])))
    return {
        **conclusion,
        **conclusion["our_test"],
        "id": f"{conclusion['id']}.our_test",
        "example": None,
        "qualifications": [f"{test}, and not the paper's example."],
    }


def _message(conclusion: Mapping[str, Any], claims: Mapping[str, Record]) -> Message:
    standing, effect = conclusion["standing"], conclusion["example"] or conclusion["effect"]
    qualifications = list(conclusion["qualifications"])
    if conclusion["mended"] and standing in ("holds", "nearly"):
        qualifications.append(f"It stands only {conclusion['departure']}.")
    # The qualifications give the number of an example.
    is_measured = effect and not conclusion["example"]
    return Message(
        id=conclusion["id"],
        headline=conclusion["statement"],
        source=conclusion["source"],
        standing=standing,
        standing_words=STANDING_WORDS[standing].capitalize(),
        qualifications=qualifications,
        reasons=_reasons([claims[name] for name in conclusion["decided_by"]]),
        measured=_measured(effect, claims[effect["claim"]]) if is_measured else "",
        limit=_limit(conclusion["breaking_point"]),
        claims=list(conclusion["claims"]),
        effect_claim=effect["claim"] if effect else "",
        figure=conclusion["figure"],
    )


def _reasons(claims: Sequence[Record]) -> list[str]:
    """Claims that fall short for one reason share a sentence."""
    statements: dict[str, list[str]] = {}
    for claim in claims:
        statements.setdefault(claim["reason"], []).append(claim["statement"])
    return [" ".join(["At issue:", *own, reason]).strip() for reason, own in statements.items()]


def _measured(effect: Mapping[str, Any], claim: Record) -> str:
    if effect["computed"] is None:
        return ""
    value = " ".join(filter(None, (effect_value(effect), CASES.get(claim["quantifier"]))))
    if claim["rule"] == "bound":
        against = f"the statement needs a value {wording.reported(claim)}"
    else:
        against = f"the paper has {wording.reported(claim)}"
    return f"{wording.sentence(effect['measure'])}: we get {value}, and {against}."


def _limit(point: Mapping[str, Any] | None) -> Limit | None:
    if not point:
        return None
    change = point if point["found"] else point["limit"]
    return Limit(point["sentence"], point["detail"], wording.scale_option(change) if change else "")
