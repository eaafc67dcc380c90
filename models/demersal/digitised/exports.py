"""Read the text that WebPlotDigitizer and Engauge export.

| Program | Header | Rows |
|---|---|---|
| WebPlotDigitizer, all datasets | `name,,name,` and then `X,Y,X,Y` | a pair for each dataset |
| WebPlotDigitizer, one dataset | none | one pair |
| Engauge, functions | `x,name,name` | one x, and a y for each curve |
| Engauge, relations | `x,name,x,name` | a pair for each curve |

Engauge may write several blocks, each with its header. Neither program quotes a comma in a name.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

import numpy as np

from demersal.arrays import Array
from demersal.digitised.rows import SAMPLE_LINES, Row, is_number
from demersal.digitised.traces import DATES_ADVICE, Trace, Tracing, first_group_note
from demersal.tables.dates import is_calendar_date, lacks_century
from demersal.tables.grid import extent
from demersal.tables.messages import CellError, quoted, table_error
from demersal.tables.names import tidy
from demersal.tables.numbers import marks_shown, parse_numbers

# The first two headers that WebPlotDigitizer gives to bar, polar, ternary and circular axes.
_OTHER_AXES = (
    ["Label", "Value"],
    ["Label", "Y"],
    ["r", "Theta"],
    ["a", "b"],
    ["Time", "Magnitude"],
)
# How a name begins that has a panel's letter or number.
_PANEL = re.compile(r"\s*\(?\w\w?\)?:")
_OTHER_DELIMITER = "export with tabs or semicolons between the cells"


class _Dataset(NamedTuple):
    """Its columns. The `group` tells points from their error bars; `typed` has corrections."""

    name: str
    x: int
    y: int
    group: int | None = None
    typed: tuple[int, int] | None = None


@dataclass
class _Block:
    """Rows under one header."""

    width: int
    datasets: list[_Dataset]
    rows: list[Row] = field(default_factory=list)


def is_tidy(rows: Sequence[Row]) -> bool:
    """Returns whether a header names the columns x and y, and is not WebPlotDigitizer's."""
    rows = [row for row in rows[:SAMPLE_LINES] if not row.is_comment]
    for place, row in enumerate(rows):
        if {"panel", "series"} & set(row.keys) and len(row.keys) > 2:
            return True
        if row.keys.count("x") == row.keys.count("y") == 1:
            nearby = rows[max(place - 1, 0) : place + 2]
            return not any(_are_names(*pair) for pair in pairwise(nearby))
    return False


def read_export(rows: Sequence[Row], delimiter: str, path: Path) -> Tracing:
    tracing = Tracing([])
    blocks = list(_blocks(rows, delimiter, path, tracing.notes))
    shown = marks_shown(cell for block in blocks for row in block.rows for cell in row.cells)
    # Digitisers do not group thousands, so 1.234 is a fraction unless the file shows otherwise.
    decimal_marks = shown or ({".", ","} if delimiter == ";" else {"."})
    for block in blocks:
        _check_widths(block, delimiter, path)
        for dataset in block.datasets:
            tracing.traces.append(Trace(dataset.name, _points(block, dataset, decimal_marks, path)))
            if dataset.group is not None:
                tracing.notes.append(first_group_note(dataset.name))
    are_interpolated = tracing.traces[1:] and all(
        len(each.points) > 2 and np.array_equal(each.points[:, 0], tracing.traces[0].points[:, 0])
        for each in tracing.traces
    )
    if are_interpolated:
        tracing.notes.append(
            "all curves have the same x values. If Engauge interpolated them, it invented points: "
            'choose "Raw Xs and Ys" under Settings > Export Format, and export again'
        )
    return tracing


def _check_widths(block: _Block, delimiter: str, path: Path) -> None:
    for row in block.rows:
        if delimiter == " " and len(row.cells) < block.width:
            cure = f"spaces cannot show which is empty, so {_OTHER_DELIMITER}"
        elif extent(row.cells) > block.width:
            _check_no_dates(row, 0, path)
            cure = "export with a header, and with semicolons if numbers have decimal commas"
        else:
            continue
        cause = f"the row has {extent(row.cells)} cells, not {block.width}; {cure}"
        raise table_error(path, cause, row.number)


def _points(block: _Block, dataset: _Dataset, decimal_marks: set[str], path: Path) -> Array:
    rows = block.rows
    if (group := dataset.group) is not None and rows:
        rows = [row for row in rows if row.cell(group) in (rows[0].cell(group), "")]

    def pairs(columns: tuple[int, int]) -> Array:
        return np.column_stack([_numbers(rows, each, decimal_marks, path) for each in columns])

    points = pairs((dataset.x, dataset.y))
    if dataset.typed:
        typed = pairs(dataset.typed)
        points = np.where(np.isnan(typed), points, typed)
    lacks_x, lacks_y = np.isnan(points).T
    # Only where curves share their x may a row have an x and no y.
    shares_x = sum(each.x == dataset.x for each in block.datasets) > 1
    if (is_half := (lacks_x != lacks_y) & ~(shares_x & lacks_y)).any():
        raise table_error(path, "a point lacks x or y", rows[is_half.argmax()].number)
    return points[~lacks_y]


def _blocks(rows: Sequence[Row], delimiter: str, path: Path, notes: list[str]) -> Iterator[_Block]:
    rows = _without_remarks(rows)
    start = next((place for place, row in enumerate(rows) if row.is_data), len(rows))
    for place in range(1, min(start + 2, len(rows))):
        if _are_names(rows[place - 1], rows[place]):
            block = _datasets(rows[place - 1], rows[place], delimiter, path, notes)
            yield _Block(block.width, block.datasets, list(rows[place + 1 :]))
            return
    if start == len(rows):
        raise table_error(path, "no row holds an x and a y; only x–y axes can be compared")
    if not start or len(rows[start - 1].keys) < 2:  # with at most a title above
        yield _bare_pairs(list(rows[start:]))
        return
    above = [row.keys[0] for row in rows[:start]]
    label = "x" if "x" in above else above[-1]
    heads = [i for i, row in enumerate(rows) if not row.is_data and row.keys[0] == label]
    for head, end in zip(heads, [*heads[1:], len(rows)], strict=True):
        yield _curves(rows[head], list(rows[head + 1 : end]), delimiter, path)


def _without_remarks(rows: Sequence[Row]) -> list[Row]:
    """Drops the comments, but for Engauge's headers for gnuplot, which begin with x or its name."""
    above_data = [
        row
        for row, below in pairwise(rows)
        if row.is_comment and not below.is_comment and row.keys[1:]
    ]
    firsts = Counter(row.keys[0] for row in above_data)
    labels = {"x"} | {
        row.keys[0] for row in above_data if firsts[row.keys[0]] > 1 or _PANEL.match(row.cells[1])
    }
    return [row for row in rows if not row.is_comment or (row.keys[0] in labels and row.keys[1:])]


def _bare_pairs(rows: list[Row]) -> _Block:
    """WebPlotDigitizer may add a label, or else a tuple and a group and then any corrections."""
    first, width = rows[0], len(rows[0].cells)
    has_labels = any(cell.strip() and not is_number(cell) for cell in first.cells[2:])
    tuples = [row.cell(2) for row in rows]
    has_groups = width in (4, 6) and first.cell(2).isdecimal() and len(set(tuples)) < len(tuples)
    if has_labels and has_groups:
        return _Block(width, [_Dataset("", 0, 1, 3, (4, 5) if width == 6 else None)], rows)
    if width == 4 and any(not (row.cell(2) and row.cell(3)) for row in rows) and not has_labels:
        return _Block(width, [_Dataset("", 0, 1, typed=(2, 3))], rows)
    return _Block(width if has_labels else 2, [_Dataset("", 0, 1)], rows)


def _are_names(upper: Row, lower: Row) -> bool:
    """Returns whether the rows are WebPlotDigitizer's two headers: names, and then axes."""
    axes = [cell.strip() for cell in lower.cells]
    has_xy = ("X", "Y") in pairwise(axes)
    is_bare = upper.cells[-1].strip() == "" and axes[:2] in _OTHER_AXES
    return (has_xy or is_bare) and not {"panel", "series"} & set(lower.keys)


def _datasets(names: Row, axes: Row, delimiter: str, path: Path, notes: list[str]) -> _Block:
    """A name is followed by an empty cell for each further column of its dataset."""
    found: list[tuple[str, int]] = []
    column, is_open = 0, False
    for cell in names.cells:
        if cell.strip() and is_open:
            found[-1] = (found[-1][0] + delimiter + cell, found[-1][1])
            continue
        if is_open := bool(cell.strip()):
            found.append((cell, column))
        column += 1
    block = _Block(len(axes.keys), [])
    ends = [*(start for _, start in found[1:]), block.width]
    if found[0][1] or found[-1][1] + 2 > block.width or "x" in axes.keys[found[-1][1] + 1 :]:
        raise table_error(path, "the names do not line up with the columns below", names.number)
    for (name, start), end in zip(found, ends, strict=True):
        if axes.keys[start:end].count("x") > 1:
            raise table_error(path, "a dataset has no name", names.number)
        if axes.keys[start:end][:2] != ["x", "y"]:
            notes.append(f"skipped {tidy(name)!r}: its axes are not x–y")
            continue
        columns = {key: place for place, key in enumerate(axes.keys[start:end], start)}
        has_typed = {"xoverride", "yoverride"} <= set(columns)
        typed = (columns["xoverride"], columns["yoverride"]) if has_typed else None
        block.datasets.append(_Dataset(tidy(name), start, start + 1, columns.get("group"), typed))
    return block


def _names(header: Row, width: int, delimiter: str, path: Path) -> list[str]:
    """Joins the cells of each name that holds the delimiter."""
    cells = header.cells[: extent(header.cells)]
    if len(cells) <= width:
        return list(map(tidy, cells))
    later = list(enumerate(cells))[2:]
    ways: tuple[list[int], ...] = (
        [],
        [at for at, cell in later if _PANEL.match(cell) or cell.strip() == cells[0].strip()],
        [at for at, cell in later if not cell.startswith(" ")],
    )
    for starts in ways:
        if len(starts) + 2 == width:
            edges = pairwise([0, 1, *starts, len(cells)])
            return [tidy(delimiter.join(cells[start:end])) for start, end in edges]
    if delimiter == " " or any(cell.startswith(" ") for cell in cells):
        cause = f"the names hold the delimiter, and cannot be told apart; {_OTHER_DELIMITER}"
        raise table_error(path, cause, header.number)
    return list(map(tidy, cells))  # a spreadsheet has dropped the last columns, as they are empty


def _curves(header: Row, rows: list[Row], delimiter: str, path: Path) -> _Block:
    """Each column holds the y of a curve, or the x of the curves that follow it."""
    width = max((len(row.cells) for row in rows), default=len(header.cells))
    names = _names(header, width, delimiter, path)
    label = "x" if "x" in names else names[0]
    columns, x = [], names.index(label)
    for place, name in enumerate(names):
        # A curve follows each column of x, and may itself be called x.
        if place == x or (name == label and place not in (x + 1, len(names) - 1)):
            x = place
        else:
            columns.append(_Dataset(name, x, place))
    if all(name.lower() == "y" for name, *_ in columns):  # the axis, and not a curve's name
        columns = [each._replace(name="") for each in columns]
    return _Block(len(names), columns, rows)


def _numbers(rows: Sequence[Row], column: int, decimal_marks: set[str], path: Path) -> Array:
    cells = [row.cell(column) for row in rows]
    try:
        return parse_numbers(cells, True, decimal_marks.__contains__)
    except CellError as error:
        _check_no_dates(rows[error.index], column, path)
        raise table_error(path, error.cause, rows[error.index].number, column + 1) from None


def _check_no_dates(row: Row, column: int, path: Path) -> None:
    cell = row.cell(column)
    if is_calendar_date(cell) or lacks_century(cell) or re.fullmatch(r"\d+(:\d\d)+ ?\w*", cell):
        cause = f"{quoted(cell)} is a date or time; {DATES_ADVICE}"
        raise table_error(path, cause, row.number, column + 1)
