"""The sentences that follow from a conclusion's record, and must be quoted with it."""

from collections.abc import Iterator, Mapping
from typing import Any

from demersal.analysis.differences import computed_text
from demersal.claims import Ledger
from demersal.foundation.units import shown_unit

_STANDS = {
    "holds": "holds",
    "nearly": "nearly holds",
    "other_reading": "holds only under another reading",
    "undetermined": "is undetermined",
    "contradicted": "is contradicted",
}


def qualifications(conclusion: Mapping[str, Any], ledger: Ledger) -> Iterator[str]:
    """On parts that stand differently, the paper's own example and a setting of ours."""
    parts, setting = conclusion["parts"], conclusion["setting"]
    if len({each["standing"] for each in parts}) > 1:
        told = (f"part “{each['part']}” {_STANDS[each['standing']]}" for each in parts)
        yield f"The {'; the '.join(told)}."
    if (example := conclusion["example"]) and (effect := conclusion["effect"]):
        yield f"At the paper's own example, {_measured(example, ledger)}."
        ours = f"In our own test {setting}" if setting else "In our own test"
        is_alike = effect["measure"] == example["measure"]
        result = f"it is {_value(effect, ledger)}" if is_alike else _measured(effect, ledger)
        yield f"{ours}, {result}."
    elif setting:
        yield f"We test it {setting}."


def _measured(effect: Mapping[str, Any], ledger: Ledger) -> str:
    return f"{effect['measure']} is {_value(effect, ledger)}"


def _value(effect: Mapping[str, Any], ledger: Ledger) -> str:
    if effect["computed"] is None:
        return "undefined"
    number = computed_text(effect["computed"], ledger[effect["claim"]].criterion)
    return f"{number} {shown_unit(effect['unit'])}".strip()
