"""Cut the rectangle of data out of a grid: no comments, no ragged rows."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from demersal.tables.grid import Grid, extent
from demersal.tables.header import Header, named_column, row_name_column
from demersal.tables.messages import counted, quoted, table_error
from demersal.tables.names import is_total
from demersal.tables.numbers import SPREADSHEET_ERROR
from demersal.tables.spec import TableSpec


@dataclass(frozen=True)
class Body:
    """Rows that each have a cell for every header. A column without a header has ""."""

    headers: list[str]
    header_number: int
    rows: list[list[str]]
    numbers: list[int]
    has_given_numbers: bool  # whether the first column counts from 0, and is text in R

    def cells(self, position: int) -> list[str]:
        return [row[position] for row in self.rows]


def cut_body(grid: Grid, header: Header, spec: TableSpec) -> Body:
    rows, numbers = grid.rows[header.index + 1 :], grid.numbers[header.index + 1 :]
    headers = header.cells
    if grid.comments or [""] in rows:
        kept = [
            i for i, number in enumerate(numbers) if _is_data(grid, headers, rows[i], number, spec)
        ]
        rows, numbers = [rows[i] for i in kept], [numbers[i] for i in kept]
    if has_row_names(grid, header, rows, numbers, spec):
        _check_not_decimal_commas(grid, rows, numbers)
        headers = ["", *headers]
    elif header.matches or header.complete:  # otherwise the missing columns are the news
        headers = _check_widths(grid, headers, rows, numbers)
    else:
        rows = [row + [""] * (len(headers) - len(row)) for row in rows]
    if spec.ignored and (blanked := {p for p, h in enumerate(headers) if h and spec.ignored(h)}):
        headers, *rows = (
            ["" if p in blanked else cell for p, cell in enumerate(row)] for row in [headers, *rows]
        )
    is_text = grid.quoted.issuperset(numbers) and counts_from([row[0] for row in rows], 0)
    return Body(headers, grid.numbers[header.index], rows, numbers, is_text)


def has_row_names(
    grid: Grid, header: Header, rows: list[list[str]], numbers: list[int], spec: TableSpec
) -> bool:
    """Return True if this is the form of R's write.table, whose header is one cell short."""
    width = len(header.cells) + 1
    if not rows or any(len(row) != width for row in rows) or not any(row[-1] for row in rows):
        return False
    names = [row[0] for row in rows]
    if len(set(names)) < len(names):
        return False
    if grid.quoted.issuperset(numbers) or (len(names) > 1 and counts_from(names, 1)):
        return True
    wanted, keys = row_name_column(spec), spec.by_key()
    return wanted is not None and all(named_column(cell, keys) != wanted for cell in header.cells)


def counts_from(cells: Sequence[str], first: int) -> bool:
    return all(cell.strip() == str(count) for count, cell in enumerate(cells, first))


def check_no_gaps(grid: Grid, body: Body, header: str) -> None:
    """In a lone column that allows empty cells, an empty row could be one or could be spacing."""
    taken = [number for number in grid.numbers if number >= body.header_number]
    steps = [after - before for before, after in pairwise(taken)]
    if len(steps) > 2 and set(steps) == {2}:  # a double-spaced file
        return
    for index, step in enumerate(steps):
        if step > (1 if index else 2):
            cause = (
                "in a table of one column an empty row could be an empty cell or mere spacing; "
                "write 0 or NA in it, or delete it"
            )
            raise table_error(grid.path, cause, taken[index] + 1, header)


def check_no_footer(grid: Grid, body: Body, read: set[int]) -> None:
    """Refuse a last row of totals or remarks, which could otherwise pass for data."""
    filled = [(p, cell.strip()) for p, cell in enumerate(body.rows[-1]) if cell.strip()]
    if not filled or len(body.rows) < 2:
        return
    position, label = filled[0]
    above = body.cells(position)[:-1]
    if is_total(label) and not any(map(is_total, above)):
        cause = f"{quoted(label)} looks like a row of totals; delete the row or rename it"
    elif len(filled) == 1 and position not in read and _words(label) > max(map(_words, above)):
        cause = f"{quoted(label)} looks like a note; delete it or start it with '# '"
    else:
        return
    raise table_error(grid.path, cause, body.numbers[-1], body.headers[position] or position + 1)


def _words(cell: str) -> int:
    return max(len(cell.split()), 1)


def _is_data(grid: Grid, headers: list[str], row: list[str], number: int, spec: TableSpec) -> bool:
    if number not in grid.comments:
        return row != [""] or len(headers) == 1
    first = row[0].strip()
    if SPREADSHEET_ERROR.fullmatch(first):
        return True
    if extent(row) < 2 or len(row) < extent(headers):
        return False
    if grid.delimiter is None and not first.startswith("# "):
        return True
    column = named_column(headers[0], spec.by_key())
    if re.match(r"#+(\s|$)", first) or (column and column.kind != "text"):
        return False
    cause = (
        f"{quoted(first)} could be a name or start a comment; "
        "put a name in double quotes, or a space after the # of a comment"
    )
    raise table_error(grid.path, cause, number, headers[0] or 1)


def _check_not_decimal_commas(grid: Grid, rows: list[list[str]], numbers: list[int]) -> None:
    if grid.delimiter != "," or grid.quoted.issuperset(numbers) or not rows[0][0].isdigit():
        return
    if not any(re.search(r"\d\.\d", cell) for row in rows for cell in row):
        cause = (
            "every row has one cell more than the header, which could be row names or decimal "
            "commas; give the first column a header, or write decimal points"
        )
        raise table_error(grid.path, cause, numbers[0])


def _check_widths(
    grid: Grid, headers: list[str], rows: list[list[str]], numbers: list[int]
) -> list[str]:
    """Refuse ragged rows, and return the headers that every row has a cell for."""
    lengths = Counter(map(len, rows))
    named = extent(headers)
    if set(lengths) <= {len(headers)}:
        return headers
    # Spare separators at a row's end are harmless, unless they may be empty cells pushed along.
    usual = lengths.most_common(1)[0][0]
    may_be_pushed = any(extent(row) < named for row in rows)
    for row, number in zip(rows, numbers, strict=True):
        if len(row) < named or extent(row) > named or (len(row) > usual and may_be_pushed):
            cause = f"the row has {counted(len(row), 'cell')} but the header has {named}"
            if len(row) > named and grid.delimiter == ",":
                cause += "; a name or number with a comma in it needs double quotes"
            elif extent(row) == 1:
                cause += "; start a note with '# '"
            raise table_error(grid.path, cause, number)
    return headers[:named]
