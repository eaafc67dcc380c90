"""Which rows of an effort table belong to one cell, and where each cell lies."""

from dataclasses import dataclass

import numpy as np

from demersal.arrays import Array
from demersal.duplisea2002.tables import c_squares
from demersal.tables import Column, Table
from demersal.tables.header import looks_like_data
from demersal.tables.keys import combined
from demersal.tables.messages import CellError, quoted
from demersal.tables.names import is_total, levels
from demersal.tables.numbers import parse_numbers

# The rows of one cell may differ by this much, as a station's do from visit to visit.
DEGREES_APART, AREA_APART = 0.05, 0.01
CENTRE = ("mid", "centre", "center", "centroid", "mean", "cell", "csquare", "csq", "decimal", "si")
# These may stand for a missing name. They are names where nothing else tells the cells apart.
PLACEHOLDERS = ("none", "null", "unknown", "-", "?")
Keys = dict[tuple[str, ...], Array]


def label_column(name: str, *aliases: str) -> Column:
    return Column(name, "text", required=False, blank="missing", aliases=aliases)


def is_filled(table: Table, column: str) -> bool:
    return column in table and bool((table[column] != "").any())


def _identifier(*stems: str) -> Column:
    endings = ("", "s", "_id", "_code", "_name", "_number", "_no", "_nr")
    return label_column(*(stem + ending for stem in stems for ending in endings))


def _axis(*stems: str) -> Column:
    before = [f"{word}_{stem}" for word in CENTRE for stem in stems]
    after = [f"{stem}_{word}" for word in (*CENTRE, "dd", "deg", "wgs84") for stem in stems]
    return Column(stems[0], aliases=(*stems[1:], *before, *after))


IDENTIFIERS = (
    _identifier("c_square", "csq", "cs"),
    _identifier("cell", "grid", "grid_cell", "square"),
    _identifier("station", "site", "location", "stn"),
    _identifier("rectangle", "ices_rectangle", "statistical_rectangle", "ices_rect", "stat_rec"),
)
NAMED = (
    Column("area", required=False, positive=True, aliases=("cell_area", "area_km2")),
    Column("lon", required=False, minimum=-180, maximum=360, aliases=("longitude",)),
    Column("lat", required=False, minimum=-90, maximum=90, aliases=("latitude",)),
)
RECOGNISED = (
    *IDENTIFIERS,
    Column("area", aliases=("area_sqkm", "cell_area_km2", "csquare_area", "csq_area", "grid_area")),
    _axis("lon", "long", "longitude", "lng"),
    _axis("lat", "lati", "latitude"),
    label_column("id"),
    # In unknown units, so they tell cells apart and give no map.
    label_column("x", "easting", "coords.x1"),
    label_column("y", "northing", "coords.x2"),
)


@dataclass(frozen=True)
class Cells:
    """`of_row` numbers the cells as they first appear. `by` are the columns that name them."""

    of_row: Array
    first_rows: Array
    by: tuple[str, ...]

    def __len__(self) -> int:
        return len(self.first_rows)


def find_cells(table: Table, is_long: bool) -> Cells:
    """Group rows by the finest identifier, or else by coordinates, or else not at all."""
    if ("lon" in table) != ("lat" in table):
        raise table.error(None, None, "has only one of the columns lon and lat")
    given = [each.name for each in IDENTIFIERS if is_filled(table, each.name)]
    nameless = [name for name in given if _is_unnamed(table, name).any()]
    named: Keys = {(name,): _identities(table, name) for name in given if name not in nameless}
    placed = _positions(table)
    rectangles: Keys = (
        {("rectangle",): named.pop(("rectangle",))} if ("rectangle",) in named else {}
    )
    # In a table of several years or gears, a name that never repeats may be the row's own.
    if is_long and any(map(_repeats, (named | placed).values())):
        named = {by: codes for by, codes in named.items() if _repeats(codes)}
    if nameless and not (named or placed):
        _check_named(table, nameless[0], table[nameless[0]] == "")
        named = {(nameless[0],): _identities(table, nameless[0])}
    if is_long and not (named or placed) and is_filled(table, "x") and is_filled(table, "y"):
        for axis in "xy":
            _check_named(table, axis, _is_unnamed(table, axis))
    keys = named or rectangles | placed
    if not keys and is_filled(table, "id"):
        keys = _by_id(table, is_long)
    by = max(keys, key=lambda names: keys[names].max(), default=())
    codes = keys.get(by, np.arange(len(table)))
    first_rows = np.unique(codes, return_index=True)[1]
    return Cells(first_rows.argsort().argsort()[codes], np.sort(first_rows), by)


def describe_cells(table: Table, cells: Cells) -> dict[str, Array]:
    """Return each cell's area, lon, lat and cell_id, as far as the table gives them."""
    columns = {each.name: _of_cell(table, cells, each.name) for each in NAMED if each.name in table}
    if len(cells.by) == 1:
        columns["cell_id"] = table[cells.by[0]][cells.first_rows]
        if c_squares.are_codes(codes := columns["cell_id"].tolist()):
            _check_one_grid(table, cells, codes)
            if "lon" not in columns:
                columns["lon"], columns["lat"] = c_squares.centres(codes)
    elif cells.by == ("x", "y"):
        columns["cell_id"] = np.char.add(np.char.add(table["x"], " "), table["y"])[cells.first_rows]
    return columns


def _by_id(table: Table, is_long: bool) -> Keys:
    """An id may be the cell's or only the row's, and then a row can do without one."""
    is_empty = table["id"] == ""
    if is_empty.any():
        if is_long or _repeats(levels(table["id"][~is_empty].tolist())[1]):
            _check_named(table, "id", is_empty)
        return {}
    codes = _identities(table, "id")
    return {("id",): codes} if _repeats(codes) or not is_long else {}


def _positions(table: Table) -> Keys:
    if "lon" in table:
        lon = (table["lon"] % 360).round(5) % 360  # a hair west of 0 rounds to 360
        return {("lon", "lat"): combined(lon, table["lat"].round(5))}
    if any(axis not in table or _is_unnamed(table, axis).any() for axis in "xy"):
        return {}
    return {("x", "y"): combined(*(_coordinate_keys(table, axis) for axis in "xy"))}


def _coordinate_keys(table: Table, axis: str) -> Array:
    """Compare numbers by their value to twelve digits, and a grid's letters as names."""
    texts = table[axis].tolist()
    try:
        values = parse_numbers(texts, True, lambda mark: mark == ".")
    except CellError as error:
        if looks_like_data(texts) and not looks_like_data([texts[error.index]]):
            raise table.error(error.index, axis, error.cause) from None
        return levels(texts)[1]
    return (values / (np.abs(values).max() or 1)).round(12)


def _is_unnamed(table: Table, column: str) -> Array:
    unnamed = [name for name in set(table[column].tolist()) if name.lower() in PLACEHOLDERS]
    return np.isin(table[column], ["", *unnamed])


def _check_named(table: Table, column: str, is_unnamed: Array) -> None:
    if is_unnamed.any():
        cause = "the row does not say which cell it is of; fill it in or delete the row"
        raise table.error(int(is_unnamed.argmax()), column, cause)


def _repeats(codes: Array) -> bool:
    return bool(codes.max() + 1 < len(codes))


def _identities(table: Table, column: str) -> Array:
    names, places = levels(table[column].tolist())
    for place, name in enumerate(names):
        if name[0].isalpha() and len(names) > 1 and (is_total(name) or name.lower() == "all"):
            cause = f"{quoted(name)} looks like a total of the other cells; delete its rows"
            raise table.error(int((places == place).argmax()), column, cause)
    return places


def _of_cell(table: Table, cells: Cells, column: str) -> Array:
    first = table[column][cells.first_rows]
    offset = table[column] - first[cells.of_row]
    if column == "lon":
        offset -= 360 * np.round(offset / 360)
    is_apart = np.abs(offset) > (AREA_APART * table[column] if column == "area" else DEGREES_APART)
    if is_apart.any():
        row = int(is_apart.argmax())
        cell = cells.of_row[row]
        cause = (
            f"{table[column][row]:g} here, but {first[cell]:g} for the same cell in row "
            f"{table.rows[cells.first_rows[cell]]}; give each cell one value and a name of its own"
        )
        raise table.error(row, column, cause)
    return first + np.bincount(cells.of_row, offset) / np.bincount(cells.of_row)


def _check_one_grid(table: Table, cells: Cells, codes: list[str]) -> None:
    if len(set(map(len, codes))) == 1:
        return
    known = set(codes)
    for row, code in zip(cells.first_rows, codes, strict=True):
        if larger := known.intersection(c_squares.containing(code)):
            cause = f"{quoted(code)} lies in {quoted(min(larger))}, which is listed too; keep one"
            raise table.error(int(row), cells.by[0], cause)
    if "area" not in table:
        cause = "the c-squares differ in size; add a column 'area'"
        raise table.error(None, cells.by[0], cause)
