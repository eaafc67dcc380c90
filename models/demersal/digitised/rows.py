"""Split a digitiser's text into rows and cells."""

import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from demersal.tables.grid import extent
from demersal.tables.limits import MAX_CELLS, check_limit
from demersal.tables.messages import table_error
from demersal.tables.names import normalise, tidy, without_unit
from demersal.tables.numbers import SPREADSHEET_ERROR

_NUMBER = r"[-+−]?[\d.,]*\d\.?(?:[eE][-+−]?\d+)?"
SAMPLE_LINES = 200


@dataclass(frozen=True)
class Row:
    number: int
    cells: list[str]
    is_comment: bool = False

    @property
    def is_data(self) -> bool:
        """A row with a damaged cell is data too, so that it is refused and not taken for names."""
        return any(map(is_number, self.cells)) and "x" not in self.keys

    @property
    def keys(self) -> list[str]:
        return [normalise(without_unit(cell.strip())) for cell in self.cells[: extent(self.cells)]]

    def cell(self, column: int) -> str:
        return self.cells[column].strip() if column < len(self.cells) else ""


def split_rows(text: str, path: Path) -> tuple[list[Row], str]:
    """Returns the rows that are not empty, and the delimiter that gives the most numbers."""
    lines = [(number, line) for number, line in enumerate(text.split("\n"), 1) if line.strip()]
    if lines and re.match(r'"?sep=', lines[0][1], re.IGNORECASE):
        del lines[0]
    check_limit(path, sum(map(text.count, ",;\t|\n")), MAX_CELLS, "cells")
    sample = lines[:SAMPLE_LINES]
    pairs = [re.fullmatch(rf"\s*({_NUMBER}), +({_NUMBER})\s*", line) for _, line in sample]
    if all(pairs) and any(pair and "," in pair[1] + pair[2] for pair in pairs):
        lines = [(number, line.replace(", ", ";")) for number, line in lines]  # as in 0,1, 0,2

    def merit(delimiter: str) -> int:
        numbers = (
            sum(map(is_number, row.cells)) for row in _split(lines[:SAMPLE_LINES], delimiter, path)
        )
        return sum(count > 1 for count in numbers)

    delimiter = max("\t;|, ", key=merit)
    if not merit(delimiter):
        delimiter = max(",\t;|", key=text.count)
        delimiter = delimiter if delimiter in text else " "
    return list(_split(lines, delimiter, path)), delimiter


def is_number(cell: str) -> bool:
    return bool(re.fullmatch(_NUMBER, tidy(cell[:100]).removeprefix("'")))


def _split(lines: Sequence[tuple[int, str]], delimiter: str, path: Path) -> Iterator[Row]:
    for number, line in lines:
        is_comment = line.lstrip()[0] == "#" and not SPREADSHEET_ERROR.match(line.lstrip())
        bare = line.lstrip().removeprefix("#") if is_comment else line
        bare = " ".join(bare.split()) if delimiter == " " else re.sub(r'([,;|]) +"', r'\1"', bare)
        try:
            cells = next(csv.reader([bare], delimiter=delimiter))
        except csv.Error as error:
            raise table_error(path, f"the row cannot be read: {error}", number) from None
        if extent(cells):
            yield Row(number, cells, is_comment)
