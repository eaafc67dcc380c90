"""Split CSV, TSV and R's space-separated text into cells."""

import csv
import re
from collections.abc import Iterator
from pathlib import Path

from demersal.tables.decoding import decode
from demersal.tables.grid import Grid, extent
from demersal.tables.header import find_header
from demersal.tables.layout import has_row_names
from demersal.tables.limits import (
    MAX_CELLS,
    MAX_COLUMNS,
    MAX_ROWS,
    MAX_ROWS_TO_HEADER,
    check_limit,
)
from demersal.tables.messages import table_error
from demersal.tables.spec import TableSpec

_DELIMITERS = ",\t;| "
_DECLARATION = re.compile(r'"?sep=(\\t|[^\w"\n])"?[,;\t ]*(?=\n)', re.IGNORECASE)
_SPACE_AFTER_QUOTE = re.compile(r'("(?:[^"]|"")*+")(?: +(?=[,;\t|]|$))?')
# A spreadsheet quotes a comment that has a comma in it, and pads it to the table's width.
_QUOTED_COMMENT = re.compile(r'"# .*"[,;\t]+\n?')
_LINE = re.compile(r".*\n|.+")
_SAMPLE_CHARACTERS = 1_000_000
# A long table repeats its names and years, and equal cells can be one object.
_NO_MERIT = (-1,)
_SHARED_TEXTS = 200_000


def read_delimited(data: bytes, path: Path, spec: TableSpec) -> Grid:
    text, legacy = decode(data, path)
    lines = text.count("\n") + (not text.endswith("\n"))
    check_limit(path, lines, MAX_ROWS, "rows")
    if re.match(r"\s*(<[?!]|<html|<table|\[\s*\{|\{\s*\")", text[:200], re.IGNORECASE):
        raise table_error(path, "this is HTML, XML or JSON; save the table as CSV or xlsx")
    if declared := _DECLARATION.match(text):
        delimiter = declared[1].replace("\\t", "\t")
        text = text[declared.end() :]
    else:
        samples = (_split(text[:_SAMPLE_CHARACTERS], path, d, sample=True) for d in _DELIMITERS)
        delimiter = max(samples, key=lambda sample: _merit(sample, spec)).delimiter or ","
    if delimiter != " ":  # runs of spaces are one separator, so they are counted while splitting
        check_limit(path, text.count(delimiter) + lines, MAX_CELLS, "cells")
    grid = _split(text, path, delimiter)
    grid.legacy_encoding = legacy
    return grid


def _merit(sample: Grid, spec: TableSpec) -> tuple[int, ...]:
    """Return how well a delimiter explains the top of the file; the largest wins."""
    if not sample.rows:
        return _NO_MERIT
    header = find_header(sample, spec)
    after_header = range(header.index + 1, len(sample.rows))
    below = [i for i in after_header if sample.numbers[i] not in sample.comments]
    rows = [sample.rows[i] for i in below]
    width = extent(header.cells)
    row_names = has_row_names(sample, header, rows, [sample.numbers[i] for i in below], spec)
    fitting = sum(extent(row) <= len(header.cells) and len(row) >= width for row in rows)
    fits = row_names or 2 * fitting > len(rows)
    if sample.delimiter == " " and not fits:
        return _NO_MERIT
    has_columns, is_spaced = width > 1, sample.delimiter == " "
    # A lone column, which may hold decimal commas, is what a semicolon leaves whole.
    is_whole = width == 1 and fitting == len(rows)
    # The weightiest first.
    return (
        header.matches,
        row_names,
        fits and has_columns,
        has_columns,
        not is_spaced,
        is_whole,
        width,
    )


def _split(text: str, path: Path, delimiter: str, sample: bool = False) -> Grid:
    grid = Grid(path, delimiter)
    start = 0  # the line on which the row being read began, or 0 between rows

    def lines() -> Iterator[str]:
        nonlocal start
        for number, line in enumerate((each[0] for each in _LINE.finditer(text)), 1):
            if not start:
                start = number
                first = line.lstrip(" ")[:1]
                if first == "#" or (first == '"' and _QUOTED_COMMENT.fullmatch(line)):
                    grid.comments.add(number)
                    line = line.replace('"', "")  # a stray quote must not swallow later rows
                elif first == '"':
                    grid.quoted.add(number)
            if '" ' in line and delimiter != " " and number == start:
                line = _SPACE_AFTER_QUOTE.sub(r"\1", line)
            yield line.strip(" \n") + "\n" if delimiter == " " else line

    cells = 0
    seen: dict[str, str] = {}
    try:
        for row in csv.reader(
            lines(), delimiter=delimiter, skipinitialspace=True, strict=not sample
        ):
            if "".join(row).strip() or (len(row) == 1 and start in grid.quoted):
                if len(seen) > _SHARED_TEXTS:
                    seen.clear()
                row = list(map(seen.setdefault, row, row))
                grid.rows.append(row)
                grid.numbers.append(start)
                cells += len(row)
                if sample:
                    del row[MAX_COLUMNS + 1 :]
                    if len(grid.rows) == 2 * MAX_ROWS_TO_HEADER:
                        break
                elif len(row) > MAX_COLUMNS or cells > MAX_CELLS:
                    check_limit(path, extent(row), MAX_COLUMNS, "columns")
                    check_limit(path, cells, MAX_CELLS, "cells")
            start = 0
    except csv.Error as error:
        if not sample:
            cause = 'a quotation mark is not closed, or text follows it; write " in a name as ""'
            if "field limit" in str(error):
                cause = "a cell is far too long, or a quotation mark is not closed"
            raise table_error(path, cause, start) from None
    return grid
