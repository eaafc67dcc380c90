"""Numbers and signs as they come with text copied from a PDF.

Such a number is read as it was printed, or refused. It is never taken for other arithmetic.
"""

import re

from demersal.errors import InputError

NUMBER = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
MAX_LENGTH = 10_000
SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺"

# Dashes that a PDF has both for a minus and for a range.
_DASHES = "\N{EN DASH}\N{EM DASH}\N{FIGURE DASH}\N{HYPHEN}\N{NON-BREAKING HYPHEN}"
_MINUSES = f"\N{MINUS SIGN}\N{SMALL HYPHEN-MINUS}\N{FULLWIDTH HYPHEN-MINUS}{_DASHES}"
_DOTS = "\N{MIDDLE DOT}\N{DOT OPERATOR}\N{BULLET OPERATOR}\N{BULLET}"
_TIMES = f"×\N{MULTIPLICATION X}\N{ASTERISK OPERATOR}{_DOTS}"
_INVISIBLE = str.maketrans("", "", "\N{ZERO WIDTH SPACE}\N{WORD JOINER}\N{FUNCTION APPLICATION}")
TYPESET = _INVISIBLE | str.maketrans(
    dict.fromkeys(_MINUSES, "-")
    | dict.fromkeys(f"{_TIMES}\N{INVISIBLE TIMES}", "*")
    | dict.fromkeys("÷\N{DIVISION SLASH}\N{FRACTION SLASH}", "/")
    | dict.fromkeys("′’", "'")
)
_LOWERED = str.maketrans(SUPERSCRIPTS, "0123456789-+") | TYPESET

_START, _END = r"(?<![\w.])", r"(?![0-9.])"
_MINUS = f"[-{_MINUSES}]"
_DIGITS = rf"[0-9]+(?:[.{_DOTS}][0-9]+)?|\.[0-9]+"
_FACTOR = rf"{_START}(?P<digits>{_DIGITS})\s*[xX{_TIMES}]\s*"
_RAISED = r"[⁻⁺]?[⁰¹²³⁴-⁹]+"
# 2.5 × 10−4, whose exponent has dropped to the line, and 2.5 × 10⁻⁴ or 10⁻⁴, where it has not.
_DROPPED_POWER = re.compile(rf"{_FACTOR}10 ?(?P<power>{_MINUS}[0-9]+){_END}")
_RAISED_POWER = re.compile(rf"(?:{_FACTOR}|{_START})10(?P<power>{_RAISED})")
_TYPED_POWER = re.compile(
    rf"(?:{_START}(?P<digits>{_DIGITS})\s*[*xX{_TIMES}]\s*|{_START})10\s*(?:\^|\*\*)\s*"
    rf"(?P<bracket>\()?(?P<power>[-+{_MINUSES}]?[0-9]+)(?(bracket)\)|{_END})"
)
_RAISED_POINT = re.compile(rf"{_START}([0-9]+)[{_DOTS}]([0-9]+)(?![0-9.]|\s*(?:\^|\*\*))")
_TWO_NUMBERS = re.compile(rf"\s*(-?{NUMBER})\s*-\s*(-?{NUMBER})\s*")
# 10–4 is no range, as it falls. It may be a power of ten.
_RANGE_DASH = re.compile(
    rf"(?<=[0-9])(?!(?<=\b10).[0-9]{_END})\s*[{_DASHES}]\s*(?={_MINUS}?[0-9.])"
)
_DASHED = re.compile(rf"(?<![\w.^])({NUMBER})\s*[{_DASHES}]\s*({NUMBER})")

_POWER_OF_TEN = "may be a power of ten; write it as in 2.5e-4 or 2.5e4, or else as in 2 * 10 - 4"
_POWER_OR_RANGE = (
    "may be a range or a power of ten; give one number, as in 0.4 or 1e-4, "
    "or a difference as in (1) - 2"
)
# What has no sure meaning in arithmetic, with the cure.
_UNCLEAR = {
    rf"[{_TIMES}]\s*10(?:\s*[-+{_MINUSES}]\s*[0-9.]+|\s*[1-9][0-9]?{_END})": _POWER_OF_TEN,
    rf"{_START}[0-9.]+\s*\*\s*10{_MINUS}[0-9]+": _POWER_OF_TEN,
    rf"{_START}10[{_MINUSES}][0-9]+{_END}": _POWER_OR_RANGE,
    rf"{_START}[0-9.]+(?:\s+[eE]\s*|[eE]\s+){_MINUS}\s*[0-9]+": _POWER_OF_TEN,
    rf"{_START}[0-9.]+[eE]{_MINUS}\s+[0-9]+": _POWER_OF_TEN,
    rf"{_START}0\s*[{_DOTS}]\s*[0-9]+|{_RAISED_POINT.pattern}": (
        "may be a decimal or a product; write a point as in 1.5, or * as in 1*5"
    ),
    rf"{_START}[0-9]+(?:[\s'’_][0-9]{{3}}|,0[0-9][0-9])+{_END}": (
        "has its digits in groups; write them together, as in 1000"
    ),
}
_UNCLEAR_PATTERNS = {re.compile(pattern): cure for pattern, cure in _UNCLEAR.items()}


def plain_numbers(text: str) -> str:
    """Rewrites the typeset numbers in a text that holds no arithmetic, and keeps their digits."""
    text = text.translate(_INVISIBLE)
    for pattern in (_DROPPED_POWER, _RAISED_POWER, _TYPED_POWER):
        text = pattern.sub(_with_exponent, text)
    text = _RAISED_POINT.sub(r"\1.\2", text)
    return _RANGE_DASH.sub(" to ", text).translate(TYPESET)


def printed_digits(text: str) -> str | None:
    """Returns a lone number with the digits that it was given, such as 2e3 for 2×10^3."""
    plain = plain_numbers(text).strip().removeprefix("+")
    return plain if re.fullmatch(f"-?{NUMBER}", plain) else None


def plain_arithmetic(text: str) -> str:
    """Returns a formula in plain signs. Raises an InputError where a number is unclear."""
    if len(text) > MAX_LENGTH:
        raise InputError(f"is longer than {MAX_LENGTH:,} characters; name parts of it")
    text = text.translate(_INVISIBLE)
    if whole := _TYPED_POWER.fullmatch(text.strip()):
        return _with_exponent(whole)
    for pattern in (_DROPPED_POWER, _RAISED_POWER):
        text = pattern.sub(_as_one_number, text)
    text = _RAISED_POINT.sub(lambda found: f"0.{found[2]}" if found[1] == "0" else found[0], text)
    for pattern, cure in _UNCLEAR_PATTERNS.items():
        if found := pattern.search(text):
            raise InputError(f"{found[0].strip():.40} {cure}")
    if pair := _range_in(text):
        raise InputError(f"{pair.strip():.40} {_POWER_OR_RANGE}")
    return text.translate(TYPESET)


def _with_exponent(found: re.Match[str]) -> str:
    digits = re.sub(f"[{_DOTS}]", ".", found["digits"] or "1")
    return f"{digits}e{found['power'].translate(_LOWERED)}"


def _as_one_number(found: re.Match[str]) -> str:
    before = found.string[: found.start()].translate(TYPESET).rstrip("- ")
    if found["digits"] and before.endswith(("/", "^", "**")):
        cure = "write it as in 2e-4 if it is one number, and as in 2*1e-4 if it is two"
        raise InputError(f"{found[0]:.40} has a power of ten in a divisor or exponent; {cure}")
    return _with_exponent(found)


def _range_in(text: str) -> str:
    """Returns two numbers with a dash between them, if that is unlikely to be a minus."""
    if whole := _TWO_NUMBERS.fullmatch(text.translate(TYPESET)):
        is_rising = float(whole[1]) < float(whole[2])
        is_power = re.fullmatch(rf"\s*10\s*{_MINUS}[0-9]+\s*", text)
        return text if is_rising or is_power or _DASHED.search(text) else ""
    for found in _DASHED.finditer(text):
        is_bracketed = text[: found.start()].endswith("(") and text[found.end() :].startswith(")")
        # Formulas are full of terms such as 1 – 2*N.
        if float(found[1]) < float(found[2]) and (found[1] != "1" or is_bracketed):
            return found[0]
    return ""
