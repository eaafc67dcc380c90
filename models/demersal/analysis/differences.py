"""How a claim differs from its paper, in words."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from demersal.claims import Claim
from demersal.claims.criteria import Criterion
from demersal.foundation.units import shown_unit

_USUAL_DIGITS, _MOST_DIGITS = 3, 9


def difference(claim: Claim, record: Mapping[str, Any]) -> str:
    """One sentence on a claim that does not agree. `record` is its entry of claims.json."""
    said = claim.statement.rstrip(".")
    if record["computed"] is None:
        return f"The paper says “{said}”, but {claim.premise or 'the model gives no such value'}."
    computed = _Computed(record["computed"], claim.criterion)
    if claim.differs:
        return claim.differs.format(computed=computed)
    ours = f"{computed} {shown_unit(claim.unit)}".strip()
    theirs = reported_text(claim.criterion)
    return f"The paper says “{said}”, but {claim.measure} is {ours}, not {theirs}."


def our_part(claim: Claim, standing: Mapping[str, Any]) -> str:
    """The sentence, if any, on an assumption or correction of ours that may cause a miss."""
    if claim.our_part:
        return f"{claim.our_part[0].upper()}{claim.our_part[1:]} may be the cause."
    if standing["standing"] == "other_reading":
        return "Our reading of the paper may be the cause."
    if claim.assumed:
        return "Values that we assumed may be the cause."
    return ""


def label_of(claim: Claim, starts: bool) -> str:
    """A few words for its number, which may be what `starts` a line."""
    label = claim.label or claim.id.partition(".")[2].replace("_", " ")
    # A symbol, such as "MSY" or "m at the threshold", keeps its case.
    if not re.match(r"[A-Za-z][a-z]+\b", label):
        return label
    return (label[0].upper() if starts else label[0].lower()) + label[1:]


def reported_text(criterion: Criterion) -> str:
    """What the paper reports, with the digits that it prints."""
    reported = criterion.reported
    if criterion.sign:
        text = f"{'above' if criterion.sign > 0 else 'below'} {criterion.bound:g}"
    elif isinstance(reported, str):
        return reported
    elif criterion.rule == "hedged":
        text = f"about {reported:.3g}" if len(f"{reported:g}") > 6 else f"about {reported:g}"
    elif criterion.rule == "printed" and 1e-7 < criterion.tolerance < 1:
        decimals = round(-math.log10(2 * criterion.tolerance))
        text = f"{reported:.{decimals}f}"
    else:
        text = f"{reported:g}"
    return _with_minus(text)


def computed_text(value: float, criterion: Criterion) -> str:
    """Three digits, or as many as it takes for the text to be judged as the number is."""
    for digits in range(_USUAL_DIGITS, _MOST_DIGITS):
        rounded = float(f"{value:.{digits}g}")
        is_on_bound = rounded == criterion.bound and value != rounded
        if len(set(criterion.holds(np.array([rounded, value])))) == 1 and not is_on_bound:
            break
    return _with_minus(f"{rounded + 0.0:.{_MOST_DIGITS}g}")


def listed(names: Sequence[str]) -> str:
    """Joins names as a sentence does, with "Figs. 4 and 5" for a run of figures."""
    if len(names) > 1 and all(name.startswith("Fig. ") for name in names):
        return "Figs. " + listed([name.removeprefix("Fig. ") for name in names])
    return f"{', '.join(names[:-1])} and {names[-1]}" if len(names) > 1 else names[0]


def _with_minus(text: str) -> str:
    return re.sub(r"(?<!e)-", "−", text)


class _Computed:
    """The number in a claim's `differs`, which may give it a format."""

    def __init__(self, value: float, criterion: Criterion) -> None:
        self._value, self._criterion = value, criterion

    def __format__(self, spec: str) -> str:
        if spec:
            return _with_minus(format(self._value, spec))
        return computed_text(self._value, self._criterion)
