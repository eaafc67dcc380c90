"""Tidy and compare headers and names."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal
from difflib import SequenceMatcher

import numpy as np

from demersal.arrays import Array

# Soft hyphen, zero-width space, direction marks, word joiner and byte-order mark.
_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]")
DASHES = dict.fromkeys(map(ord, "\u2010\u2011\u2012\u2013\u2014\u2212"), "-")
_MINUS_SIGN = re.compile(r"(?:(?<![^\W_])(?<!\d )|(?<=\de))-(?=\.?\d)")
_BARE_POINT = re.compile(r"(?<![\w.])\.(?=\d)")
_BETWEEN_DIGITS = re.compile(r"(?<=\d)[ _.,-]+(?=\d)")
_SEPARATORS = str.maketrans("\0", ".", " _.-")
# An exponent needs its sign, since 37E5 is an ICES rectangle. 1,000 may be a thousand.
_NUMBER = re.compile(
    r"[-+]?(?![1-9]\d{0,2},\d{3}$)(?:\d+(?:\.\d*|,\d+)?|\.\d+)(?:e[-+]\d\d?)?", re.ASCII
)
# Such as 1.10 or 12.200. More decimals than these are those of a computed number.
_NUMBERING = re.compile(r"\d+\.(?=\d{2,4}$)\d*[1-9]0+", re.ASCII)
# How R, pandas and databases write a missing value. None of these is ever a name.
MISSING = frozenset(("", "NA", "NaN", "nan", "NAN", "NaT", "<NA>", "N/A", "n/a", "NULL"))
# "mass (g)", "mass [g]" and what R's read.csv makes of them, "mass..g."
_UNIT = re.compile(r"(?<=.)(?:[(\[].*[)\]]|\.\..+\.)$")


def tidy(text: str) -> str:
    """Return the text in composed Unicode, with single plain spaces and nothing invisible."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return " ".join(text.split())


def normalise(name: str) -> str:
    """Return the key by which headers and names are compared.

    Case, spaces, underscores, hyphens and dots make no difference. A number is compared by its
    value, so 1, 01 and 1.0 have one key, while 1.5 is not 15 and -1 is not 1. But 1.10 is not
    1.1, as stations and sections are numbered so.

    Args:
        name: A header, or a name in a cell.
    """
    folded = tidy(name).casefold()
    if not folded.isascii():
        folded = unicodedata.normalize("NFKC", folded).translate(DASHES)
    if folded.isalnum() and folded[0] != "0":
        return folded
    if _NUMBER.fullmatch(folded):
        number = folded.replace(",", ".")
        return f"{Decimal(number):f}" if _NUMBERING.fullmatch(number) else _number_key(number)
    key = _BARE_POINT.sub("0.", _MINUS_SIGN.sub("−", folded))
    return _BETWEEN_DIGITS.sub("\0", key).translate(_SEPARATORS) or folded


def _number_key(text: str) -> str:
    number = Decimal(text)
    if number != number.to_integral_value():
        number = Decimal(f"{number:.15g}")  # R writes 15 digits of what pandas writes with 17
    digits = f"{number.copy_abs():f}"
    digits = digits.rstrip("0").rstrip(".") if "." in digits else digits
    return f"−{digits}" if number < 0 else digits


def equal_in_value(names: Iterable[str]) -> tuple[str, str] | None:
    """Return the first two of these distinct names that are one number, as 1.1 and 1.10 are."""
    first: dict[str, str] = {}
    for name in filter(_NUMBER.fullmatch, names):
        if (twin := first.setdefault(_number_key(name.replace(",", ".")), name)) != name:
            return twin, name
    return None


def is_total(label: str) -> bool:
    return normalise(label).rstrip(":") in ("total", "totals", "grandtotal", "sum")


def levels(texts: Iterable[str]) -> tuple[list[str], Array]:
    """Return the distinct names, each as it first appears, and every text's index among them."""
    texts = list(texts)
    first: dict[str, tuple[int, str]] = {}
    place = {
        text: first.setdefault(normalise(text), (len(first), text))[0]
        for text in dict.fromkeys(texts)
    }
    return [name for _, name in first.values()], np.array([place[text] for text in texts], int)


def without_unit(header: str) -> str:
    return _UNIT.sub("", header).rstrip()


def likeness(first: str, second: str) -> float:
    """Return a similarity from 0 to 1. Two swapped letters are close even in a short name."""
    first, second = normalise(first), normalise(second)
    ratio = SequenceMatcher(None, first, second).ratio()
    if len(first) == len(second) > 2:
        differ = [i for i in range(len(first)) if first[i] != second[i]]
        if len(differ) == 2 and differ[1] - differ[0] == 1 and sorted(first) == sorted(second):
            return max(ratio, 0.9)
    return ratio


def closest(name: str, candidates: Iterable[str]) -> str | None:
    """Return the candidate most like the name, if any is near enough to suggest."""
    best = max(candidates, key=lambda candidate: likeness(name, candidate), default=None)
    return best if best is not None and likeness(name, best) >= 0.6 else None
