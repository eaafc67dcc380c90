"""Say what was summed, averaged, assumed and left out in reading an effort table."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from demersal.arrays import Array
from demersal.duplisea2002.tables.cells import PLACEHOLDERS, Cells, is_filled
from demersal.duplisea2002.tables.choices import KEY
from demersal.duplisea2002.tables.selection import Gears, Levels
from demersal.tables import Table
from demersal.tables.messages import counted, listed, quoted
from demersal.tables.names import equal_in_value

# More than one pass a day, all year.
MOST_PASSES = 365


def summary(rows: int, cells: int, gears: int, years: Levels, chosen: Sequence[int]) -> str:
    parts = [counted(cells, "cell")]
    if gears:
        parts.append(f"{gears:,} gears summed" if gears > 1 else "1 gear")
    if any(years.names):
        parts.append(f"{len(chosen):,} years averaged" if len(chosen) > 1 else "1 year")
    return f"{counted(rows, 'row')}: {', '.join(parts)}"


def details(
    table: Table, cells: Cells, years: Levels, chosen: Sequence[int], data: Any
) -> Iterator[str]:
    by = " and ".join(quoted(table.headers[name]) for name in cells.by)
    yield f"cells are told apart by {by}" if by else "no column names the cells, so each row is one"
    if len(years.names) > 1:
        names = sorted((years.names[place] for place in chosen), key=lambda name: (len(name), name))
        is_run = all(map(str.isdigit, names)) and np.ptp(list(map(int, names))) == len(names) - 1
        span = f"{names[0]} to {names[-1]}" if is_run and len(names) > 2 else ", ".join(names)
        yield f"years used: {span}"
    if data.swept_area_summed_over:
        yield f"also summed over {listed(data.swept_area_summed_over)}"


def doubtful_names(table: Table, cells: Cells) -> Iterator[str]:
    names = table[cells.by[0]][cells.first_rows].tolist() if len(cells.by) == 1 else []
    if placeholders := [name for name in names if name.lower() in PLACEHOLDERS]:
        yield f"{quoted(placeholders[0])} is taken as a cell's name, not as a missing one"
    if pair := equal_in_value(names):
        yield f"{quoted(pair[0])} and {quoted(pair[1])} are taken as different cells"


def implausible(passes: Array) -> Iterator[str]:
    if count := int((passes > MOST_PASSES).sum()):
        yield (
            f"{counted(count, 'cell')} with over {MOST_PASSES} passes a year, up to "
            f"{passes.max():.4g}: check the unit, and write a code for no data as NA"
        )


def gap_notes(absent: int, cells_left_out: int, years_left_out: int) -> Iterator[str]:
    if absent:
        yield f"a cell without a row in a year was not fished in it ({counted(absent, 'case')})"
    if cells_left_out:
        yield f"{counted(cells_left_out, 'cell')} left out, for having only empty values"
    if years_left_out:
        cases = counted(years_left_out, "case")
        yield f"a year with only empty values is left out of its cell's mean ({cases})"


def partly_known(group: Array, is_known: Array) -> Iterator[str]:
    """`group` numbers each value's pair of cell and year."""
    if count := int(np.isin(group[~is_known], group[is_known]).sum()):
        cases = counted(count, "case")
        yield f"an empty value counts as no fishing if its cell has another in that year ({cases})"


def empty_key_notes(table: Table, columns: Sequence[str], used_rows: Array) -> Iterator[str]:
    for name in filter(partial(is_filled, table), columns):
        is_empty = table[name] == ""
        summed = int(is_empty[used_rows].sum())
        for count, fate in ((summed, "summed"), (int(is_empty.sum()) - summed, "left out")):
            if count:
                yield f"{counted(count, 'row')} with an empty {quoted(table.headers[name])}: {fate}"


def gear_notes(gears: Gears, factors: Array) -> Iterator[str]:
    names = [gears.names[place] for place in gears.chosen]
    if left_out := [name for name in gears.names if name and name not in names]:
        yield f"gears left out: {listed(left_out)}"
    if (factors != 1).any():
        each = ", ".join(
            f"{name} × {factor:g}" for name, factor in zip(names, factors, strict=True)
        )
        yield f"a pass counts by its gear's factor on mortality: {each}"
    elif len(names) > 1:
        yield f"a pass of {listed(names)} kills alike, unless {KEY}gear_factors says otherwise"
