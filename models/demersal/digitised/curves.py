"""Our curves, as straight segments, from the CSV file of a figure."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from operator import itemgetter
from pathlib import Path

import numpy as np

from demersal.arrays import Array
from demersal.tables.writer import unescape

_JOINED = ("line", "area", "outline", "contour")
_NOT_COMPARED = ("text", "cell")
Row = dict[str, str]


@dataclass(frozen=True, eq=False)
class Frame:
    """One pair of axes. A panel with a twin axis has two.

    `extent` holds the lowest and the highest of our points, each as x and y.
    """

    panel: str
    twin: int
    is_log: Array
    extent: Array

    @property
    def letter(self) -> str:
        """Returns the short name of the panel: its letter, or else its number or title."""
        found = re.match(r"\((\w)\)(?= |,|$)|(\d+)(?=,|$)", self.panel)
        inset = ", inset" if self.panel.endswith(", inset") else ""
        return (found[1] or found[2]) + inset if found else self.panel


@dataclass(frozen=True, eq=False)
class Curve:
    """One series of a panel.

    `segments` is (segment, end, axis). A marker is a segment of no length, and a line across the
    panel has infinite ends. An annotation is only a special point or a line across the panel.
    Bars stand side by side along the axis `bars_along`.
    """

    frame: Frame
    series: str
    segments: Array
    is_joined: bool
    is_annotation: bool
    bars_along: int | None = None

    @cached_property
    def extent(self) -> Array:
        return extent_of(self.segments.reshape(-1, 2))

    def covers(self, x: Array) -> Array:
        """Returns whether each x is short of an end. A fold is not an end, and a gap has two."""
        low, high = np.sort(self.segments[:, :, 0], axis=1).T
        if not self.is_joined:
            return (x >= low.min()) & (x <= high.max())
        order = np.argsort(low)
        starts, reach = low[order], np.maximum.accumulate(high[order])
        place = np.searchsorted(starts, x, side="right") - 1
        before = np.where(place >= 0, reach[place], np.nan)
        after = np.append(starts, np.nan)[place + 1]
        ends = self._x_of_ends
        return (x <= before) | ~(np.isin(before, ends) | np.isin(after, ends))

    @cached_property
    def _x_of_ends(self) -> list[float]:
        """An end is where just one segment stops; or a marker that is on no line."""
        pairs = {tuple(sorted(map(tuple, each))) for each in self.segments.tolist()}
        uses = Counter(end for first, second in pairs if first != second for end in (first, second))
        return [end[0] for pair in pairs for end in pair if uses[end] < 2]


def extent_of(points: Array) -> Array:
    """Returns the lowest and highest finite value on each axis, or zeros if it has none."""
    finite = np.ma.masked_invalid(points)
    return np.ma.filled(np.ma.stack([finite.min(axis=0), finite.max(axis=0)]), 0.0)


def read_curves(path: Path) -> list[Curve]:
    with path.open(encoding="utf-8", newline="") as stream:
        rows = [row for row in csv.DictReader(stream) if row["mark"] not in _NOT_COMPARED]
    grouped: dict[tuple[str, str], dict[str, list[Row]]] = {}
    for row in rows:
        own = grouped.setdefault((unescape(row["panel"]), row["twin"]), {})
        own.setdefault(unescape(row["series"]), []).append(row)
    return [each for key, series in grouped.items() for each in _curves_of(*key, series)]


def _curves_of(panel: str, twin: str, series: dict[str, list[Row]]) -> Iterator[Curve]:
    rows = [row for own in series.values() for row in own]
    is_log = np.array([rows[0][f"{axis}_axis"] == "log" for axis in "xy"])
    points = np.concatenate([_points(rows), _points(rows, "_from")])
    extent = extent_of(np.where(is_log & (points <= 0), np.nan, points))
    frame = Frame(panel, int(twin or 0), is_log, extent)
    tops = {(row["x"], row["y"]) for row in rows if row["mark"] == "area"}
    for name, own in series.items():
        bars = [row for row in own if row["mark"] == "bar"]
        parts = groupby((row for row in own if row["mark"] != "bar"), itemgetter("part"))
        pieces = [each for _, part in parts for each in _segments(list(part), tops)]
        along = int(bool(bars[0]["x_from"])) if bars else None
        segments = np.concatenate([*pieces, _bar_tops(bars, along)])
        # A log axis does not show what is not positive.
        is_shown = ~(is_log & (segments <= 0) & np.isfinite(segments)).any(axis=(1, 2))
        is_joined = any(row["mark"] in _JOINED for row in own)
        is_data = any(r["x"] and r["y"] and r["mark"] in (*_JOINED, "point", "bar") for r in own)
        if is_shown.any():
            yield Curve(frame, name, segments[is_shown], is_joined, not is_data, along)


def _points(rows: Sequence[Row], side: str = "") -> Array:
    """Returns x and y, or with the `side` "_from" an area's other edge or a bar's foot."""
    cells = [[row[axis + side] or row[axis] or "nan" for axis in "xy"] for row in rows]
    return np.array(cells, float).reshape(-1, 2)


def _segments(rows: list[Row], tops: set[tuple[str, str]]) -> Iterator[Array]:
    points = _points(rows)
    if np.isnan(points).any():
        yield np.stack([np.where(np.isnan(points), end, points) for end in (-np.inf, np.inf)], 1)
    elif rows[0]["mark"] not in _JOINED or len(points) == 1:
        yield np.stack([points, points], axis=1)
    else:
        for line in _edges(rows, tops) if rows[0]["mark"] == "area" else [points]:
            yield np.stack([line[:-1], line[1:]], axis=1)


def _edges(rows: list[Row], tops: set[tuple[str, str]]) -> list[Array]:
    """A band has two curves. A level base is none, nor is the top of an area below it."""
    is_stacked = all((r["x_from"] or r["x"], r["y_from"] or r["y"]) in tops for r in rows)
    top, base = _points(rows), _points(rows, "_from")
    return [top] if is_stacked or not np.ptp(base, axis=0).all() else [top, base]


def _bar_tops(rows: list[Row], along: int | None) -> Array:
    """Each top reaches halfway to the next bar, so that only the bar's length is judged."""
    points, reach = _points(rows), np.zeros(2)
    if along is not None:
        steps = np.diff(np.unique(points[:, along]))
        reach[along] = steps.min() / 2 if steps.size else 0.5
    return np.stack([points - reach, points + reach], axis=1)
