"""The wording of errors and notes about tables."""

from collections.abc import Sequence
from os import PathLike

from demersal.errors import InputError


class CellError(Exception):
    """A bad cell, known so far only by its index in its column. `advice` follows the `fault`."""

    def __init__(self, index: int, fault: str, advice: str = "") -> None:
        self.index, self.fault = index, fault
        self.cause = f"{fault}; {advice}" if advice else fault
        super().__init__(self.cause)


def table_error(
    path: str | PathLike[str], cause: str, row: int | None = None, column: str | int | None = None
) -> InputError:
    """Return an error that names the file, row, column and cause. A column may be a number."""
    place = [str(path)]
    if row:  # the names of an R data frame are in no row
        place.append(f"row {row}")
    if column is not None:
        place.append(f"column {quoted(column) if isinstance(column, str) else column}")
    return InputError(printable(f"{', '.join(place)}: {cause}"))


def printable(text: str) -> str:
    """Escape the characters that could control a terminal."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" if count == 1 else f"{count:,} {noun}s"


def quoted(text: str) -> str:
    return f"'{text}'" if len(text) <= 60 else f"'{text[:57]}...'"


def listed(texts: Sequence[str]) -> str:
    shown = ", ".join(map(quoted, texts[:12]))
    return shown if len(texts) <= 12 else f"{shown} and {len(texts) - 12} more"
