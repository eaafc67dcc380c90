"""Read what a claim says that the paper reports."""

import re
from fractions import Fraction
from typing import Any

from demersal.one_file.reading.fields import Field
from demersal.one_file.reading.typeset import NUMBER, plain_numbers

_NUMBER = rf"[-+]?{NUMBER}"
_RATIO = rf"{_NUMBER}|[-+]?[0-9]+/0*[1-9][0-9]*"
_SIGNS = {">": "above", "<": "below", "=": "exactly", "~": "about", "≈": "about", "∼": "about"}
_CRITERIA = {"above": "Above", "below": "Below", "exactly": "Equals"}
# Long digits or exponents would take the exact arithmetic of criteria for ever.
_LONGEST, _HUGE_EXPONENT = 80, r"e[-+]?0*[1-9]\d\d"


def read_reported(entry: Field) -> tuple[Any, ...]:
    """Returns the name of the criterion, and its arguments."""
    written = entry.text()
    with entry.located():
        text = plain_numbers(written).lower()
    if text[:1] in _SIGNS:
        text = f"{_SIGNS[text[0]]} {text[1:].strip()}"
    if len(text) > _LONGEST or re.search(_HUGE_EXPONENT, text):
        raise entry.error("is too long or too large; give the number as the paper prints it")
    if re.fullmatch(_NUMBER, text):
        return "Printed", text
    if found := re.fullmatch(rf"({_NUMBER}) to ({_NUMBER})", text):
        if float(found[1]) > float(found[2]):
            raise entry.error(f"give the low end first: {found[2]} to {found[1]}")
        return "Between", found[1], found[2]
    if found := re.fullmatch(rf"(above|below|exactly) ({_RATIO})", text):
        return _CRITERIA[found[1]], float(Fraction(found[2]))
    if found := re.fullmatch(rf"about ({_RATIO})", text):
        if not Fraction(found[1]):
            raise entry.error("`about` allows 10%, which is nothing at 0; write a range or 0.00")
        return "About", found[1]
    forms = "0.39, about 1.6, 3 to 4, above 0, below 0 or exactly 2"
    raise entry.error(f"{written!r} is not understood; write one of {forms}")
