"""Convert a column's cells and check them against what the column allows."""

from collections.abc import Callable

import numpy as np

from demersal.arrays import Array
from demersal.tables.dates import is_calendar_date, year_of
from demersal.tables.decoding import code_page_doubt
from demersal.tables.grid import UNREADABLE
from demersal.tables.limits import MAX_TEXT_LENGTH
from demersal.tables.messages import CellError, listed, quoted
from demersal.tables.names import MISSING, closest, normalise, tidy
from demersal.tables.numbers import SPREADSHEET_ERROR, parse_numbers
from demersal.tables.spec import Column
from demersal.tables.writer import unescape

_EMPTY, _NEEDED = "the cell is empty or marked as missing", "a value is needed"
_CODE_PRECISION = 1e-6


def number_values(
    cells: list[str], column: Column, table_mark: Callable[[str], bool]
) -> tuple[Array, int]:
    """Return the column's numbers, and how many of its cells were empty."""
    if column.kind == "integer" and column.name == "year":
        years = {cell: str(year_of(cell)) for cell in set(cells) if is_calendar_date(cell)}
        cells = [years.get(cell, cell) for cell in cells]
    # Adding zero turns -0.0 into 0.0, so that equal tables have equal bytes.
    values = parse_numbers(cells, column.blank != "zero", table_mark) + 0.0
    # A fill value such as 9.96921e36 is written with more or fewer digits.
    is_code = np.isclose(values[:, None], column.codes, rtol=_CODE_PRECISION, atol=0)
    values[is_code.any(axis=1)] = np.nan
    empty = int(np.isnan(values).sum())

    def refuse(bad: Array, fault: str, advice: str = "") -> None:
        if bad.any():
            index = int(bad.argmax())
            raise CellError(index, fault.replace("{}", quoted(cells[index].strip())), advice)

    if column.blank == "error":
        refuse(np.isnan(values), _EMPTY, _NEEDED)
    elif column.blank == "zero":
        values[np.isnan(values)] = 0.0
    refuse(np.isinf(values), "{} is too large a number")
    if column.positive:
        refuse(values <= 0, "{} must be greater than 0")
    if column.minimum == 0:
        refuse(values < 0, "{} is negative", "it must be at least 0")
    elif column.minimum is not None:
        refuse(values < column.minimum, f"{{}} must be at least {column.minimum:.15g}")
    if column.maximum is not None:
        refuse(values > column.maximum, f"{{}} must be at most {column.maximum:.15g}")
    if column.kind == "integer":
        refuse(values % 1 > 0, "{} is not a whole number")
        refuse(np.abs(values) >= 2**53, "{} is too large a whole number")
        if column.blank != "missing":
            return values.astype(np.int64), empty
    return values, empty


def text_values(cells: list[str], column: Column, legacy_encoding: bool) -> Array:
    choices = {normalise(choice): choice for choice in column.choices or ()}
    texts = {}
    for cell in dict.fromkeys(cells):
        text = unescape(tidy(cell))
        if choices and normalise(text) in choices:
            text = choices[normalise(text)]
        elif cause := _objection(text, column, legacy_encoding):
            raise CellError(cells.index(cell), cause)
        elif text in MISSING:
            text = ""
        texts[cell] = text
    return np.array([texts[cell] for cell in cells], dtype=str)


def _objection(text: str, column: Column, legacy_encoding: bool) -> str | None:
    if text in MISSING:
        return f"{_EMPTY}; {_NEEDED}" if column.blank == "error" else None
    if text.startswith(UNREADABLE):
        return text[1:]
    if SPREADSHEET_ERROR.fullmatch(text):
        return f"the cell holds the spreadsheet error {text}"
    if len(text) > MAX_TEXT_LENGTH:
        return f"the text is longer than {MAX_TEXT_LENGTH} characters"
    if column.choices is not None:
        near = closest(text, column.choices)
        hint = f"; did you mean {quoted(near)}?" if near else ""
        return f"{quoted(text)} is not one of {listed(list(column.choices))}{hint}"
    return code_page_doubt(text) if legacy_encoding else None
