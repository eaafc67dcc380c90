"""Read a table from a file: bytes, then cells, then header and body, then values."""

import os
import stat
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from itertools import chain
from pathlib import Path

import numpy as np

from demersal.arrays import Array
from demersal.tables.choosing import Choice
from demersal.tables.decoding import code_page_doubt
from demersal.tables.delimited import read_delimited
from demersal.tables.grid import Grid
from demersal.tables.header import find_header
from demersal.tables.keys import check_rows
from demersal.tables.layout import Body, check_no_footer, check_no_gaps, cut_body
from demersal.tables.limits import MAX_TABLE_BYTES, check_limit
from demersal.tables.matching import Match, match_columns, unread_columns
from demersal.tables.messages import CellError, counted, listed, quoted, table_error
from demersal.tables.names import without_unit
from demersal.tables.numbers import marks_shown
from demersal.tables.r_data import may_be_r_data, read_r_data
from demersal.tables.spec import Column, TableSpec
from demersal.tables.table import Table
from demersal.tables.values import number_values, text_values

_OTHER_FORMATS = {
    b"\xd0\xcf\x11\xe0": "an old .xls or a password-protected workbook",
    b"\x28\xb5\x2f\xfd": "a file compressed with zstd",
    b"%PDF-": "a PDF file",
}


def read_table(
    path: str | os.PathLike[str],
    spec: TableSpec,
    object_name: str | None = None,
    object_key: str | None = None,
) -> Table:
    """Read and check a table in delimited text, an xlsx workbook or an R data file.

    Args:
        path: The file, whose format is told from its content.
        spec: The columns that are expected.
        object_name: The data frame, such as `MWTL$sar`, or the sheet to read. It is needed only
            if the file has several with the required columns.
        object_key: The config key or option by which users give `object_name`, for messages.

    Raises:
        InputError: If the table cannot be used. The message names the file, place and cause.
    """
    grid = _read_grid(Path(path), spec, Choice(object_name, object_key))
    table, columns = _read_columns(grid, spec)
    grid_notes = grid.notes
    del grid  # its cells are most of the memory
    check_rows(table, spec, columns)
    table = spec.prepare(table) if spec.prepare else table
    return replace(table, notes=(*table.notes, *grid_notes, *_what_was_not_used(table)), unread={})


def _read_columns(grid: Grid, spec: TableSpec) -> tuple[Table, list[Column]]:
    path = grid.path
    if not grid.rows:
        raise table_error(path, "the file is empty")
    body = cut_body(grid, find_header(grid, spec), spec)
    named, further = match_columns(path, body, spec)
    matches = named + further
    if not body.rows:
        raise table_error(path, "there are no rows below the header", body.header_number)
    check_no_footer(grid, body, {match.position for match in matches})
    if len(matches) == 1 and matches[0].column.blank != "error" and _is_lone_column(body):
        check_no_gaps(grid, body, matches[0].header)
    for match in further:
        if grid.legacy_encoding and (cause := code_page_doubt(match.header)):
            raise table_error(path, cause, body.header_number, match.position + 1)
    columns, notes = _convert(grid, body, matches, further if spec.skip_unusable else [])
    table = Table(
        path=path,
        columns=columns,
        others=tuple(match.column.name for match in further if match.column.name in columns),
        rows=np.array(body.numbers, dtype=np.int64),
        headers={match.column.name: match.header for match in matches},
        notes=tuple(notes),
        unread=unread_columns(body, matches),
        uses_row_names=any(not body.headers[match.position] for match in matches),
    )
    return table, [match.column for match in matches]


def _what_was_not_used(table: Table) -> Iterator[str]:
    numeric = (
        table.headers.get(name, "") for name in table.columns if table[name].dtype.kind != "U"
    )
    if with_units := [header for header in numeric if without_unit(header) != header]:
        yield f"the units in {listed(with_units)} are not converted"
    if table.unread:
        yield f"{counted(len(table.unread), 'column')} not used: {listed(list(table.unread))}"


def _read_grid(path: Path, spec: TableSpec, choice: Choice) -> Grid:
    """Detect the format from the content, as file names often mislead."""
    data = read_bytes(path)
    for signature, name in _OTHER_FORMATS.items():
        if data.startswith(signature):
            raise table_error(path, f"this is {name}; save the table as plain xlsx or CSV")
    if data.startswith(b"PK\x03\x04"):
        from demersal.tables.workbook import read_workbook

        return read_workbook(data, path, spec, choice)
    if may_be_r_data(data):
        return read_r_data(data, path, spec, choice)
    if choice.name is not None:
        cause = f"this is a text file, so it has no data frame or sheet {quoted(choice.name)}"
        raise table_error(path, cause + (f"; set {choice.key} to null" if choice.key else ""))
    return read_delimited(data, path, spec)


def read_bytes(path: Path) -> bytes:
    """Return the content of a user's file, if it is a plain file within the limit."""
    try:
        status = path.stat()
        if stat.S_ISDIR(status.st_mode):
            raise table_error(path, "this is a folder; name the table's file")
        if not stat.S_ISREG(status.st_mode):
            raise table_error(path, "this is a pipe or device; save the table in a file")
        check_limit(path, status.st_size, MAX_TABLE_BYTES, "bytes")
        return path.read_bytes()
    except FileNotFoundError:
        raise table_error(path, "there is no such file") from None
    except OSError as error:
        raise table_error(path, f"the file cannot be read ({error.strerror})") from None


def _is_lone_column(body: Body) -> bool:
    return sum(any(body.cells(p)) or bool(header) for p, header in enumerate(body.headers)) == 1


def _convert(
    grid: Grid, body: Body, matches: list[Match], dispensable: list[Match]
) -> tuple[dict[str, Array], list[str]]:
    """Return the columns, with notes on empty numbers and on columns that were left out."""

    @cache
    def table_mark(mark: str) -> bool:
        """Return True if the whole table shows the mark in 1,234 or 1.234 to be decimal."""
        if grid.delimiter in (",", None) and mark == ".":
            return not (grid.delimiter and shown(numeric=True) == {","})
        if marks := shown(numeric=True) or shown(numeric=False):
            return marks == {mark}
        if grid.delimiter == ";" and len(body.headers) > 1:
            return mark == ","  # the reason why semicolons are used
        return mark == "."

    @cache
    def shown(numeric: bool) -> set[str]:
        wanted = (body.cells(match.position) for match in matches if match.column.kind != "text")
        return marks_shown(chain.from_iterable(wanted if numeric else body.rows[:1000]))

    columns, notes = {}, []
    empties: dict[str, dict[str, int]] = {}  # the count in each column, by what they mean
    for match in matches:
        cells, column = body.cells(match.position), match.column
        try:
            if column.kind == "text":
                columns[column.name] = text_values(cells, column, grid.legacy_encoding)
            else:
                columns[column.name], empty = number_values(cells, column, table_mark)
                # An optional column that is wholly empty is as good as absent.
                if empty and (column.required or empty < len(cells)):
                    meaning = column.blank_means or f"taken as {column.blank}"
                    empties.setdefault(meaning, {})[match.header] = empty
        except CellError as error:
            row = body.numbers[error.index]
            if match not in dispensable:
                raise table_error(grid.path, error.cause, row, match.header) from None
            notes.append(f"skipped the column {quoted(match.header)} (row {row}: {error.fault})")
    for meaning, counts in empties.items():
        total = counted(sum(counts.values()), "empty or NA value")
        notes.append(f"{total} in {listed(list(counts))}: {meaning}")
    return columns, notes
