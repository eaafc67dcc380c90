"""Find the years that an effort table gives in its dates, months or quarters.

Only its name makes a column one of those: a vessel may be called GY1987.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from demersal.duplisea2002.tables.cells import find_cells, is_filled
from demersal.duplisea2002.tables.choices import KEY
from demersal.tables import Table, normalise
from demersal.tables.dates import CALENDAR_YEAR, lacks_century, year_of
from demersal.tables.keys import combined
from demersal.tables.messages import counted, listed, quoted
from demersal.tables.names import MISSING, without_unit

# Headers of a column of dates or months, with the highest count that one year can hold.
_CALENDAR = {
    12: ("month", "season", "year_month", "yearmon", "ym", "maand", "monat", "mois", "mes"),
    4: ("quarter", "year_quarter", "yearqtr", "qtr"),
    53: ("week", "year_week"),
    366: ("date", "day", "datetime", "timestamp", "datum", "fecha"),
}
# What a date may be the date of, as in landing_date or le_month.
_OF_FISHING = (
    *("", "fishing", "haul", "trip", "catch", "landing", "departure", "return", "start", "end"),
    *("sample", "sampling", "survey", "calendar", "le", "ft", "si"),
)
PERIODS = {
    normalise(header): count
    for count, names in _CALENDAR.items()
    for name in names
    for event in _OF_FISHING
    for header in (f"{event}{name}", f"{event}{name}s", f"{name}{event}")
}
# These may as well head hours or counts, so they give years only if every row has one.
TIMES = ("time", "period")


def with_years(table: Table, summed: Sequence[str]) -> tuple[Table, list[str]]:
    """Return the table with a column `year` if a column of dates holds one, and notes on that."""
    dated = {name: years for name in summed if (years := _years_of_summed(table, name))}
    if is_filled(table, "year"):
        return table, _disagreements(table, dated)
    notes = [] if dated else list(_unheeded_years(table, summed))
    for header in () if dated else filter(is_period, table.unread):
        years = _years(table.unread[header])
        if len(set(years) - {""}) < 2 or (not _longest_count(header) and "" in years):
            continue
        cells = find_cells(table, is_long=True)
        if cells.by and combined(cells.of_row, np.array(years)).max() < len(cells):
            # These may be the days on which stations were sampled.
            notes.append(
                f"no cell has rows in two years of {quoted(header)}, so they count as one year; "
                f"to average over the years, name it in {KEY}swept_area_summed_over"
            )
        else:
            _check_all_dated(table, header, table.unread[header], years)
            dated[header] = years
    if not dated:
        return table, notes
    (name, years), *others = dated.items()
    header = table.headers.get(name, name)
    if any(other != years for _, other in others):
        cause = f"{listed(list(dated))} give different years; add a column 'year'"
        raise table.error(None, None, cause)
    table = replace(
        table,
        columns=table.columns | {"year": np.array(years)},
        headers=table.headers | {"year": header},
    )
    return table, [f"the years are taken from {quoted(header)}"]


def is_period(header: str) -> bool:
    return bool(_longest_count(header)) or normalise(without_unit(header)) in TIMES


def _longest_count(header: str) -> int | None:
    """Return how many of the header's periods fit in a year, if it is one of the calendar's."""
    return PERIODS.get(normalise(without_unit(header)))


def _unheeded_years(table: Table, summed: Sequence[str]) -> Iterator[str]:
    """Warn of columns that look like dates, but whose names do not say that they are."""
    columns = {table.headers[name]: table[name].tolist() for name in summed} | table.unread
    for header, cells in columns.items():
        distinct = [cell for cell in set(cells) if cell.strip() not in MISSING]
        if not is_period(header):
            if distinct and all(map(year_of, distinct)) and len(set(_years(distinct))) > 1:
                yield (
                    f"{quoted(header)} seems to span years, but all rows count as one year's; "
                    "if it says when the effort was made, name it 'date'"
                )
        elif header not in table.unread and any(map(lacks_century, distinct)):
            yield f"the dates in {quoted(header)} end alike, so they count as one year"
        elif header in table.unread and distinct[1:] and not any(map(year_of, distinct)):
            yield f"{quoted(header)} has no four-digit years, so all rows count as one year's"


def _years(cells: Sequence[str]) -> list[str]:
    years = {cell: str(year_of(cell) or "") for cell in set(cells)}
    return [years[cell] for cell in cells]


def _years_of_summed(table: Table, name: str) -> list[str] | None:
    """Return each row's year, or None if the column divides a year without naming one."""
    cells, limit = table[name].tolist(), _longest_count(name)
    years, has_year = _years(cells), is_filled(table, "year")
    if limit is None:
        return years if is_period(name) and all(years) else None
    if any(years):
        if not has_year:
            _check_all_dated(table, name, cells, years)
        return years
    distinct = [cell for cell in dict.fromkeys(cells) if cell]
    end_alike = len({cell[-2:] for cell in distinct}) == 1
    for cell in () if has_year else distinct:
        count = normalise(cell)
        if (
            (lacks_century(cell) and not end_alike)
            or (count.isdecimal() and int(count) > limit)
            or CALENDAR_YEAR.search(cell)
        ):
            cause = (
                f"cannot tell which year {quoted(cell)} is in; "
                "write dates with four digits for the year, or add a column 'year'"
            )
            raise table.error(cells.index(cell), name, cause)
    return None


def _check_all_dated(table: Table, name: str, cells: Sequence[str], years: list[str]) -> None:
    if "" in years:
        row = years.index("")
        what = "an empty cell" if cells[row].strip() in MISSING else quoted(cells[row])
        cause = f"{what} gives no year, as the other rows do; write a date, or delete the row"
        raise table.error(row, name, cause)


def _disagreements(table: Table, dated: dict[str, list[str]]) -> list[str]:
    given = _years(table["year"].tolist())
    counts = {
        name: sum(bool(a and b) and a != b for a, b in zip(given, years, strict=True))
        for name, years in dated.items()
    }
    return [
        f"in {counted(count, 'row')}, {quoted(table.headers[name])} lies in another year than "
        f"{quoted(table.headers['year'])}, which is the one used"
        for name, count in counts.items()
        if count
    ]
