"""Read a column of numbers, written with decimal points or decimal commas."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress

import numpy as np

from demersal.arrays import Array
from demersal.tables.grid import UNREADABLE
from demersal.tables.messages import CellError, quoted
from demersal.tables.names import DASHES, tidy

SPREADSHEET_ERROR = re.compile(r"#(N/A|NV|[A-ZÄÖÜ/0]+[!?]|#{3,})")
_OTHER_BLANKS = ("nan", "n/a", "<na>", "null")
_NOT_PLAIN = re.compile(r"[^0-9eE+\-.,]")
_FULL_WIDTH = {code + 0xFEE0: chr(code) for code in range(0x21, 0x7F)}
_TO_ASCII = DASHES | _FULL_WIDTH
_OTHER_MARK = {".": ",", ",": "."}
_MARK_NAME = {".": "point", ",": "comma"}
# 1,234 and 1.234 are each a whole number somewhere and a fraction elsewhere.
_EITHER = re.compile(r"[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_NUMBER = {
    mark: re.compile(
        rf"[-+]?(?:(?:[0-9]+|[1-9][0-9]{{0,2}}([ '’{other}])[0-9]{{3}}(?:\1[0-9]{{3}})*)"
        rf"(?:[{mark}][0-9]*)?|[{mark}][0-9]+)(?:[eE][-+]?[0-9]+)?"
    )
    for mark, other in _OTHER_MARK.items()
}
_TO_PYTHON = {mark: str.maketrans(mark, ".", f" '’{other}") for mark, other in _OTHER_MARK.items()}
_DATE = re.compile(r"\d{1,4}([-/.])\d{1,2}\1\d{1,4}\b.*|\d{1,2}[-. ]+[A-Z][a-z]{2}|.*\d:\d\d(:.*)?")


def parse_numbers(cells: list[str], nan_is_blank: bool, table_mark: Callable[[str], bool]) -> Array:
    """Return the cells as float64, with NaN for the blank ones.

    `table_mark` says whether the rest of the table shows a mark to be the decimal one. It is
    asked only when the column itself cannot tell.
    """
    plain = ["" if cell == "NA" else cell for cell in map(str.strip, cells)]
    joined = "".join(plain)
    if "−" in joined:
        plain, joined = [cell.replace("−", "-") for cell in plain], joined.replace("−", "-")
    if not _NOT_PLAIN.search(joined) and not ("." in joined and "," in joined):
        mark = "," if "," in joined else "."
        telling = (cell for cell in plain if mark in cell and not _EITHER.fullmatch(cell))
        if mark not in joined or any(telling) or table_mark(mark):
            with suppress(ValueError):  # the careful way below finds the cell and says why
                pointed = [cell.replace(",", ".") for cell in plain] if mark == "," else plain
                return np.array([cell or "nan" for cell in pointed], dtype=np.float64)
    blanks = ("na", *_OTHER_BLANKS) if nan_is_blank else ("na",)
    texts = ["" if text.lower() in blanks else text for text in map(_clean, plain)]
    mark = _column_mark(texts, table_mark)
    return np.array([float(text.translate(_TO_PYTHON[mark]) or "nan") for text in texts])


def marks_shown(cells: Iterable[str]) -> set[str]:
    """Return the decimal marks of those cells that can be read in only one way."""
    shown: set[str] = set()
    for cell in set(cells):
        # A second cell with only a mark that is already known can add nothing.
        news = ("." in cell and "." not in shown) or ("," in cell and "," not in shown)
        if news or cell.count(".") > 1 or cell.count(",") > 1:
            marks = _readings(_clean(cell))
            if len(marks) == 1:
                shown.add(marks)
    return shown


def _clean(cell: str) -> str:
    text = tidy(cell).removeprefix("'")  # a spreadsheet's sign for "keep as text"
    return text if text.isascii() else text.translate(_TO_ASCII)


def _readings(text: str) -> str:
    """Return the decimal marks with which the text is a number."""
    return "".join([mark for mark, pattern in _NUMBER.items() if pattern.fullmatch(text)])


def _column_mark(texts: list[str], table_mark: Callable[[str], bool]) -> str:
    shown: dict[str, str] = {}  # a cell that shows each decimal mark
    doubtful: dict[str, int] = {}  # the first cell like 1,234 with each mark
    grouped = False
    for index, text in enumerate(texts):
        if not text:
            continue
        marks = _readings(text)
        if not marks:
            raise CellError(index, *_why_not_a_number(text))
        if len(marks) == 1:
            other = _OTHER_MARK[marks]
            if other in shown:
                both = f"{quoted(text)} and {quoted(shown[other])} above it"
                fault = f"{both} mix decimal points and commas"
                raise CellError(index, fault, "use one throughout")
            shown.setdefault(marks, text)
            grouped = grouped or other in text
        elif _EITHER.fullmatch(text):
            doubtful.setdefault(text[-4], index)
    for mark, index in doubtful.items():
        if not (
            mark in shown or grouped or (not shown and len(doubtful) == 1 and table_mark(mark))
        ):
            text = texts[index]
            fault = (
                f"cannot tell whether the {_MARK_NAME[mark]} in {quoted(text)} marks decimals or "
                "thousands"
            )
            raise CellError(index, fault, f"write {text.replace(mark, '')} or {text}0")
    return next(iter(shown or doubtful), ".")


def _why_not_a_number(text: str) -> tuple[str, str]:
    """Return the fault, and any advice."""
    shown = quoted(text)
    if text.startswith(UNREADABLE):
        return text[1:], ""
    if SPREADSHEET_ERROR.fullmatch(text):
        return f"the cell holds the spreadsheet error {text}", ""
    if text.lower().lstrip("+-") in ("inf", "infinity", "∞"):
        return f"{shown} is not a finite number", ""
    if text.lower() in _OTHER_BLANKS:
        return f"{shown} is not a number", "write 0 or leave the cell empty if it means zero"
    if _DATE.fullmatch(text[:40]):
        return f"{shown} is a date or time, not a number", "a spreadsheet may have changed it"
    if text.endswith("%"):
        return f"{shown} is not a plain number", "write it without the per cent sign"
    return f"{shown} is not a number", ""
