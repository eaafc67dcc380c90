"""The years and gears of an effort table, and those of them that the user chose."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from demersal.arrays import Array
from demersal.duplisea2002.tables.cells import is_filled, label_column
from demersal.duplisea2002.tables.choices import KEY
from demersal.duplisea2002.tables.gears import gear_key
from demersal.errors import InputError
from demersal.tables import Table, normalise
from demersal.tables.dates import CALENDAR_YEAR, is_calendar_date, year_of
from demersal.tables.messages import listed, quoted
from demersal.tables.names import levels

MAX_GEARS = 1000
YEAR = label_column("year", "years", "yr", "ft_year", "le_year", "fishing_year")
# A table may have both, and gears are then chosen and weighed by the first.
GEARS = (
    label_column(
        *("gear", "gears", "gear_code", "gear_type", "gear_group", "gear_name", "gear_class"),
        *("gear_category", "fishing_gear", "le_gear", "fishing_category", "fleet"),
    ),
    label_column(
        *("metier", "métier", "benthis_met", "benthis_metier", "benthis_metiers", "metier_code"),
        *("metier_level4", "metier_level5", "metier_level6", "le_met", "le_met_level6"),
    ),
)
_SPLIT_YEAR = re.compile(r"(\d{4})[-/]?(\d\d|\d{4})")


@dataclass(frozen=True)
class Levels:
    """The names in a column, and the index of each row's name."""

    names: list[str]
    of_row: Array

    def first_row(self, place: int) -> int:
        return int((self.of_row == place).argmax())


def _levels(table: Table, column: str, are_all_used: bool) -> Levels:
    if column not in table:
        return Levels([""], np.zeros(len(table), int))
    found = Levels(*levels(table[column].tolist()))
    if are_all_used and "" in found.names and len(found.names) > 1:
        cause = "the cell is empty or NA, so the row could be a total; fill it in or delete the row"
        raise table.error(found.first_row(found.names.index("")), column, cause)
    return found


def find_years(table: Table, wanted: Sequence[int] | None) -> tuple[Levels, list[int]]:
    """Return all the years, and the indices of those to be averaged."""
    written = _levels(table, "year", wanted is None)
    names, place = levels(map(_plain_year, written.names))
    years = Levels(names, place[written.of_row])
    if wanted is not None:
        return years, _chosen(table, "swept_area_years", "year", list(map(str, wanted)), names)
    if len(names) > 1:
        are_dates = any(map(CALENDAR_YEAR.fullmatch, names))
        for index, name in enumerate(names):
            if not (CALENDAR_YEAR.fullmatch(name) if are_dates else _is_a_year(name)):
                cause = (
                    f"{quoted(name)} is not one year, and could be a total or mean of others; "
                    f"delete its rows, or choose with {KEY}swept_area_years"
                )
                raise table.error(years.first_row(index), "year", cause)
    return years, list(range(len(names)))


def _plain_year(name: str) -> str:
    if is_calendar_date(name):
        return str(year_of(name))
    return normalise(name) if normalise(name).isdigit() else name


def _is_a_year(name: str) -> bool:
    """Return True for a count such as 3, or a season such as 2019/20, but not for 201901."""
    split = _SPLIT_YEAR.fullmatch(name)
    if split and (int(split[2]) - int(split[1])) % 100 == 1:
        return True
    return name.isdigit() and (len(name) <= 4 or year_of(name) is None)


@dataclass(frozen=True)
class Gears:
    """`columns` are those that name gears. Without any, the effort columns are the gears."""

    names: list[str]
    of_entry: Array
    chosen: list[int]
    columns: list[str]

    @property
    def are_named(self) -> bool:
        return bool(self.columns) or len(self.names) > 1


def find_gears(table: Table, efforts: Sequence[str], wanted: Sequence[str] | None) -> Gears:
    columns = [each.name for each in GEARS if is_filled(table, each.name)]
    if not columns:
        gears = Levels(list(efforts), np.arange(len(efforts)).repeat(len(table)))
    elif len(efforts) == 1:
        gears = _levels(table, columns[0], wanted is None)
    else:
        cause = f"names the gears, so {KEY}swept_area_column must name just one column"
        raise table.error(None, columns[0], cause)
    if len(gears.names) > MAX_GEARS:
        raise table.error(None, None, f"more than the limit of {MAX_GEARS:,} gears")
    asked = gears.names if wanted is None else wanted
    chosen = _chosen(table, "swept_area_gears", "gear", asked, gears.names)
    return Gears(gears.names, gears.of_row, chosen, columns)


def _chosen(
    table: Table, key: str, noun: str, wanted: Sequence[str], names: Sequence[str]
) -> list[int]:
    """Return the indices of the wanted names, in the order of the table."""
    place = {gear_key(name): index for index, name in enumerate(names)}
    place |= {normalise(name): index for index, name in enumerate(names)}
    for name in wanted:
        if normalise(name) not in place:
            has = f"it has {listed(sorted(names))}" if any(names) else f"it has no column {noun!r}"
            raise InputError(f"{KEY}{key}: {table.path} has no {noun} {quoted(name)}; {has}")
    return sorted({place[normalise(name)] for name in wanted})


def factors_of(table: Table, names: Sequence[str], given: Sequence[tuple[str, float]]) -> Array:
    factors = np.full(len(names), np.nan)
    for name, factor in given:
        [place] = _chosen(table, "gear_factors", "gear", [name], names)
        if not np.isnan(factors[place]):
            raise InputError(f"{KEY}gear_factors: {quoted(name)} is given twice")
        factors[place] = factor
    return np.nan_to_num(factors, nan=1)
