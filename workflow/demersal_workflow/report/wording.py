"""Numbers, units and names as a reader sees them."""

import math
import re
import shlex
from collections import Counter
from typing import Any

from demersal.config.entries import Entry, half_last_digit
from demersal.foundation.units import raised
from demersal_workflow.report.claims_table import Record, digits_to_tell
from demersal_workflow.report.conclusions import STANDING_WORDS, counted


def number(value: float | None, digits: int = 4) -> str:
    """To `digits` significant digits; the whole part is never rounded below ten million."""
    if value is None or math.isnan(value):
        return "none"
    if math.isinf(value):
        return "∞" if value > 0 else "−∞"
    if 1 <= abs(value) < 1e7:
        digits = max(digits, len(f"{abs(value):.0f}"))
    mantissa, _, power = f"{value + 0.0:.{digits}g}".partition("e")
    scale = f" × 10{raised(str(int(power)))}" if power else ""
    return mantissa.replace("-", "−") + scale


def shown(value: Any) -> str:
    """A config value, or a reported one, in full."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int | float):
        return number(value, 10)
    if isinstance(value, list | tuple):
        items = (f"({shown(each)})" if isinstance(each, list) else shown(each) for each in value)
        return ", ".join(items)
    if isinstance(value, dict):
        return "; ".join(f"{key}: {shown(each)}" for key, each in value.items())
    return "none" if value is None else str(value)


def written(entry: Entry) -> str:
    """A parameter with the zeros that the paper prints after it, as in 0.050."""
    if entry.origin in ("printed", "given") and entry.rounding:
        return _padded(entry.value, entry.rounding)
    return shown(entry.value)


def reported(claim: Record) -> str:
    """A printed number keeps its digits, as in −0.20."""
    value = claim["reported"]
    if isinstance(value, str):
        return in_words(value)
    return _padded(value, claim["tolerance"]) if claim["rule"] == "printed" else number(value, 7)


def in_words(reported: str) -> str:
    """ "more fish (> 1)" is "above 1": the statement beside it already says what that means."""
    if condition := re.fullmatch(r"(?:.* \()?([<>=]) ([^\s()]+)\)?", reported):
        relation = {"<": "below", ">": "above", "=": "exactly"}[condition[1]]
        return f"{relation} {re.sub('^-', '−', condition[2])}"
    return reported


def computed(claim: Record, instead: float | None = None) -> str:
    """With digits enough to tell it from the reported value at the claim's tolerance."""
    value = claim["computed"] if instead is None else instead
    return number(value, digits_to_tell(claim, value))


def tolerance(claim: Record) -> str:
    """How far a number may lie from the reported one and still match it."""
    if claim["rule"] in ("printed", "hedged"):
        return f"± {number(claim['tolerance'], 3)}"
    return ""


def percent(share: float) -> str:
    """Never rounded to all or to none."""
    digits = next((d for d in range(6) if 0 < round(100 * share, d) < 100), 0)
    return f"{share:.{digits}%}"


def step(scale: float) -> str:
    """A multiple, as a percentage if it is near one."""
    if not 0.5 <= scale <= 2:
        return f"×\u00a0{number(scale, 2)}"
    return f"{'+' if scale > 1 else ''}{number(100 * (scale - 1), 2)}%"


def scale_option(point: Record) -> str:
    """The option that makes the change of a breaking point."""
    return shlex.join(["--scale", f"{point['factor']}={point['scale']:.7g}"])


def interval(low: float, high: float) -> str:
    """With digits enough to tell the ends apart."""
    digits = next((d for d in range(3, 7) if number(low, d - 1) != number(high, d - 1)), None)
    return f"{number(low, digits)} to {number(high, digits)}" if digits else number(low)


def sentence(text: str) -> str:
    """With a capital, unless it starts with a symbol."""
    return text[0].upper() + text[1:] if re.match(r"(a|[a-z]{2,})\b", text) else text


def full_stop(text: str) -> str:
    return text if text.endswith((".", "?", "!")) else f"{text}."


def words(name: str) -> str:
    return name.replace("_", " ")


def standing_words(standing: str) -> str:
    return STANDING_WORDS[standing]


def standings_of(claims: list[Record]) -> str:
    return counted(Counter(claim["standing"] for claim in claims))


def _padded(value: float, half_unit: float) -> str:
    text = f"{value:.{max(0, round(-math.log10(2 * half_unit)))}f}"
    is_as_printed = float(text) == value and half_last_digit(text) == half_unit
    is_plain = "×" not in shown(value) and float(f"{value:.10g}") == value
    return text.replace("-", "−") if is_as_printed and is_plain else shown(value)
