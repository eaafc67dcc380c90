"""From an effort table, long or wide, to the passes a year in each cell."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from demersal.arrays import Array
from demersal.duplisea2002.tables import cells as places
from demersal.duplisea2002.tables import effort_notes
from demersal.duplisea2002.tables.cells import Cells
from demersal.duplisea2002.tables.choices import KEY
from demersal.duplisea2002.tables.gears import counted_twice
from demersal.duplisea2002.tables.no_data import check_no_codes
from demersal.duplisea2002.tables.periods import is_period, with_years
from demersal.duplisea2002.tables.selection import (
    GEARS,
    YEAR,
    Levels,
    factors_of,
    find_gears,
    find_years,
)
from demersal.errors import InputError
from demersal.tables import Column, Table, TableSpec, normalise
from demersal.tables.dates import CALENDAR_YEAR, period_key
from demersal.tables.keys import UNITS, combined, first_repeat, unread_among
from demersal.tables.messages import listed, quoted
from demersal.tables.names import levels
from demersal.tables.totals import Entries, named_total

# Columns that divide a cell's effort further.
DIVISIONS = ("month", "quarter", "season", "week", "date", "country", "flag", "vessel_length")
_NOT_A_RATIO = re.compile(r".*[(\[] ?(k?m[2²]|ha|h|hours?|%) ?[)\]]", re.IGNORECASE)


def effort_columns(data: Any) -> tuple[str, ...]:
    named = data.swept_area_column
    return (named,) if isinstance(named, str) else tuple(named)


def effort_spec(data: Any) -> TableSpec:
    """Return a spec whose table has a row for each cell, with passes in the first effort column."""
    names, summed = effort_columns(data), data.swept_area_summed_over or ()
    taken = set(TableSpec(places.NAMED).by_key()) | {"cellid"}
    for key, given in (("swept_area_column", names), ("swept_area_summed_over", summed)):
        for name in given:
            if normalise(name) in taken:
                cause = "names an area or a coordinate, or is given twice"
                raise InputError(f"{KEY}{key}: {name!r} {cause}")
            taken.add(normalise(name))
    known = (*places.RECOGNISED, YEAR, *GEARS)
    for name in summed:
        if normalise(name) in TableSpec((YEAR, *GEARS, *places.IDENTIFIERS)).by_key():
            raise InputError(f"{KEY}swept_area_summed_over: {name!r} names a cell, year or gear")
    cure = f"Name the column of passes a year in {KEY}swept_area_column"
    if data.swept_area_empty == "left_out":
        passes = Column("", blank="missing", blank_means="not known")
    else:
        meaning = f"taken as no fishing; for land, set {KEY}swept_area_empty to left_out"
        passes = Column("", blank="zero", blank_means=meaning)
    codes = data.no_data_codes or ()
    return TableSpec(
        (
            *(replace(passes, name=name, minimum=0, cure=cure, codes=codes) for name in names),
            *places.NAMED,
            *(Column(name, "text", blank="missing") for name in summed),
        ),
        recognised=tuple(column for column in known if column.name not in names),
        uniform=(*UNITS, "layer", "scenario"),
        prepare=partial(_passes_by_cell, data=data),
    )


def _passes_by_cell(table: Table, data: Any) -> Table:
    columns = effort_columns(data)
    _check_effort_columns(table, columns, data)
    labels = replace(table, columns={k: v for k, v in table.columns.items() if k not in columns})
    labels, date_notes = with_years(labels, data.swept_area_summed_over or ())
    years, chosen_years = find_years(labels, data.swept_area_years)
    gears = find_gears(labels, columns, data.swept_area_gears)
    divisions = [*gears.columns, *(data.swept_area_summed_over or ())]
    is_long = len(years.names) > 1 or bool(gears.columns and len(gears.names) > 1)
    cells = places.find_cells(labels, is_long)
    # From here on, an entry is one number of the table: a row's, in one of the effort columns.
    row = np.tile(np.arange(len(table)), len(columns))
    used = np.isin(years.of_row[row], chosen_years) & np.isin(gears.of_entry, gears.chosen)
    used_rows = np.unique(row[used])
    _check_no_repeats(labels, cells, years, divisions, used_rows)
    for name in divisions[1:] if gears.columns else divisions:
        _check_summable(labels, name, used_rows)
    row, gear = row[used], np.searchsorted(gears.chosen, gears.of_entry[used])
    given = np.concatenate([table[name] for name in columns])
    amount, is_known = np.nan_to_num(given[used]), ~np.isnan(given)
    names = [gears.names[place] for place in gears.chosen]
    entries = Entries(combined(cells.of_row[row], years.of_row[row]), gear, amount)
    if twice := counted_twice(names, entries):
        cure = f"delete it, or choose with {KEY}swept_area_gears"
        if not gears.columns:
            raise table.error(None, None, f"{twice[1]}; leave one out of {KEY}swept_area_column")
        raise table.error(int(row[gear == twice[0]][0]), gears.columns[0], f"{twice[1]}; {cure}")
    factors = factors_of(table, gears.names, data.gear_factors or ())[gears.chosen]
    total = np.bincount(cells.of_row[row], amount * factors[gear], len(cells))
    has_value = np.bincount(np.tile(cells.of_row, len(columns)), is_known) > 0
    known, unknown = _count_years(cells.of_row[row], entries.group, is_known[used], len(cells))
    kept = (known > 0) | (has_value & (unknown == 0))
    if not kept.any():
        raise table.error(None, columns[0], "every value is empty or NA, so no cell is left")
    passes = total[kept] / (len(chosen_years) - unknown[kept])
    absent = int((len(chosen_years) - known - unknown)[kept].sum())
    described = places.describe_cells(labels, cells)
    notes = [
        effort_notes.summary(
            len(table), len(passes), len(names) * gears.are_named, years, chosen_years
        ),
        *effort_notes.details(table, cells, years, chosen_years, data),
        *date_notes,
        *effort_notes.doubtful_names(labels, cells),
        *effort_notes.gear_notes(gears, factors),
        *table.notes,
        *effort_notes.implausible(passes),
        *effort_notes.gap_notes(absent, int((~kept).sum()), int(unknown[kept].sum())),
        *effort_notes.partly_known(entries.group, is_known[used]),
        *effort_notes.empty_key_notes(labels, ["year", *divisions], used_rows),
    ]
    if "area" not in described:
        notes.append("the cells count as equal, as there is no column 'area'")
    read = {*columns, *cells.by, *described, "year", *divisions}
    unread = {k: v for k, v in table.unread.items() if k != labels.headers.get("year")}
    return replace(
        table,
        columns={columns[0]: passes} | {name: each[kept] for name, each in described.items()},
        rows=table.rows[cells.first_rows[kept]],
        notes=tuple(notes),
        unread=unread | {table.headers[k]: [] for k in table.columns if k not in read},
    )


def _count_years(cell: Array, group: Array, is_known: Array, cells: int) -> tuple[Array, Array]:
    """Count each cell's years that have a value, and those that have only empty ones.

    `group` numbers the pairs of cell and year from 0.
    """
    has_value = np.bincount(group, is_known) > 0
    owner = cell[np.unique(group, return_index=True)[1]]
    return (
        np.bincount(owner[has_value], minlength=cells),
        np.bincount(owner[~has_value], minlength=cells),
    )


def _check_effort_columns(table: Table, columns: Sequence[str], data: Any) -> None:
    for name in columns:
        if unit := _NOT_A_RATIO.fullmatch(table.headers[name]):
            cause = f"is in {unit[1]}, but passes a year are needed: swept area over cell area"
            raise table.error(None, name, cause)
        check_no_codes(table, name, data.no_data_codes)
    if len({year for name in columns for year in CALENDAR_YEAR.findall(name)}) > 1:
        raise InputError(
            f"{KEY}swept_area_column: {listed(columns)} look like years, but would be summed as "
            "gears; give the table a column 'year', with a row for each cell and year"
        )


def _check_no_repeats(
    table: Table, cells: Cells, years: Levels, divisions: Sequence[str], rows: Array
) -> None:
    if not len(rows):
        raise table.error(None, None, "no row has one of the chosen gears in a chosen year")
    keys = {"year": years.of_row} if "year" in table else {}
    keys |= {name: _division_keys(table[name].tolist(), name) for name in divisions}
    if not cells.by:
        suspects = [
            *unread_among(table, DIVISIONS),
            *filter(partial(_holds_years, table), table.unread),
        ]
        keys |= {header: levels(table.unread[header])[1] for header in suspects}
        for name, codes in keys.items():
            if np.ptp(codes[rows]):
                cause = (
                    "divides the rows, but no column says which are of one cell; "
                    "add or rename one as c_square, station or cell, or as lon and lat"
                )
                raise table.error(None, name, cause)
    elif repeat := first_repeat(combined(cells.of_row, *keys.values())[rows]):
        index, first = (int(rows[each]) for each in repeat)
        same = ", ".join(f"{table.headers[k]} {table[k][index]}" for k in (*cells.by, *keys))
        cure = "delete one, or add a column 'year' or 'gear' that tells them apart"
        if differing := table.differing(first, index):
            cure = (
                f"they differ in {listed(differing)}. If that is a year or gear, name it so; "
                f"if it divides the effort, name it in {KEY}swept_area_summed_over"
            )
        raise table.error(index, None, f"repeats row {table.rows[first]} ({same}); {cure}")


def _division_keys(cells: list[str], name: str) -> Array:
    names, places = levels(cells)
    return levels(map(period_key, names))[1][places] if is_period(name) else places


def _holds_years(table: Table, header: str) -> bool:
    values = set(table.unread[header])
    return len(values) < len(table) and all(map(CALENDAR_YEAR.fullmatch, values))


def _check_summable(table: Table, column: str, rows: Array) -> None:
    found = Levels(*levels(table[column][rows].tolist()))
    are_years = all(map(CALENDAR_YEAR.fullmatch, map(normalise, filter(None, found.names))))
    if len(found.names) > 1 and are_years and table.headers.get("year") != table.headers[column]:
        raise table.error(None, column, "holds years, which are averaged; name it 'year'")
    if (place := named_total(found.names)) is not None:
        cause = f"{quoted(found.names[place])} looks like a total of the others; delete its rows"
        raise table.error(int(rows[found.first_row(place)]), column, cause)
