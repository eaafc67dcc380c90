"""Runs and sweeps in a grid: a row for each case of `rows`, and a curve for each of `curves`."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
import xarray as xr
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from demersal import plotting
from demersal.exploration.sweeping.figures import (
    PANELS_ACROSS,
    finish_panel,
    mark_names,
    marked_kinds,
)
from demersal.exploration.sweeping.orbit_diagram import draw_orbits
from demersal.one_file.quantities.kind import Method
from demersal.one_file.reading.descriptions import CASE, CURVE, ROW, Drawing, Panel
from demersal.plotting import COLOURS, GREY, axis_label, plain

# In inches. The panels of a run lie one above another, unless it has rows.
_RUN_WIDTH, _RUN_HEIGHT, _PANEL_WIDTH, _PANEL_HEIGHT = 5.5, 1.5, 2.4, 2.1
_LONE_WIDTH, _LONE_HEIGHT, _MARGIN, _LEGEND_LINE = 4.5, 2.8, 0.6, 0.15
# About so many letters of a legend fit into an inch, and a line's sample takes so many.
_LETTERS_IN_AN_INCH, _SAMPLE_LETTERS = 17, 9
# They tell outputs apart where the colours are those of cases. None is an unstable branch's dash.
_DASHES: tuple[Any, ...] = ("-", ":", "-.", (0, (5, 1, 1, 1, 1, 1)), (0, (1, 3)), (0, (9, 1.5)))


class _Look(NamedTuple):
    """`series` names a line in the figure's table."""

    series: str
    colour: Any
    dashes: Any


def draw_grid(drawing: Drawing, data: xr.Dataset) -> Figure:
    has_cases = CASE in data.dims
    cases = [data.isel({CASE: at}) for at in range(data.sizes[CASE])] if has_cases else [data]
    row_of, curve_of = (data[each].values.tolist() if has_cases else [""] for each in (ROW, CURVE))
    rows, looks = list(dict.fromkeys(row_of)), _Looks(drawing.panels, curve_of)
    figure, grid = _layout(drawing, rows)
    marks = _Marks()
    for case, along, row, curve in zip(cases, drawing.along, row_of, curve_of, strict=True):
        if along not in case:
            continue
        for axes, panel in zip(grid[rows.index(row)], drawing.panels, strict=True):
            for name in panel.outputs:
                look = looks.of(panel, name, curve)
                if drawing.method == Method.COURSE:
                    _draw_run(axes, case[along], case[name], look)
                else:
                    marks.draw_sweep(axes, case, along, name, look, drawing.is_against)
            _label(axes, drawing, case[along], _vertical(panel, case))
    for axes in figure.axes:
        set_log(axes, drawing.log)
    if _is_stacked(drawing, rows):
        for axes in figure.axes[:-1]:
            axes.set_xlabel("")
    _add_legend(figure, [*looks.handles(data), *marks.handles(data)])
    return figure


def set_log(axes: Axes, log: Iterable[str]) -> None:
    """Makes these of the axes "x" and "y" logarithmic, without the values from 0 down."""
    for axis in log:
        if np.max(getattr(axes.dataLim, f"interval{axis}")) > 0:
            getattr(axes, f"set_{axis}scale")("log", nonpositive="mask")
            axes.autoscale(axis=axis)  # type: ignore[arg-type]


def _is_stacked(drawing: Drawing, rows: Sequence[str]) -> bool:
    return drawing.method == Method.COURSE and not drawing.is_against and not any(rows)


def _layout(drawing: Drawing, rows: Sequence[str]) -> tuple[Figure, list[list[Axes]]]:
    """Returns the panels for each row of cases. Without rows, they may fill several lines."""
    count = len(drawing.panels)
    if _is_stacked(drawing, rows):
        height = _RUN_HEIGHT * count + _MARGIN
        figure, axes = plotting.panels(count, width=_RUN_WIDTH, height=height, sharex=True)
        return figure, [list(axes.flat)]
    columns = count if any(rows) else min(count, PANELS_ACROSS)
    lines = len(rows) * math.ceil(count / columns)
    width = max(plotting.DOUBLE_COLUMN, _PANEL_WIDTH * columns) if columns > 1 else _LONE_WIDTH
    height = max(_PANEL_HEIGHT * lines, _LONE_HEIGHT)
    titles = [plain(row) for row in rows for _ in range(count)] if any(rows) else None
    figure, axes = plotting.panels(lines, columns, width=width, height=height, titles=titles)
    panels = list(axes.flat)
    for unused in panels[len(rows) * count :]:
        unused.remove()
    return figure, [panels[at * count : (at + 1) * count] for at in range(len(rows))]


class _Looks:
    """Cases differ in colour. So do outputs that share a panel, or else they differ in dashes."""

    def __init__(self, panels: Sequence[Panel], curves: Sequence[str]) -> None:
        self._curves = [each for each in dict.fromkeys(curves) if each]
        shared = [panel.outputs for panel in panels if len(panel.outputs) > 1]
        self._outputs = list(dict.fromkeys(name for outputs in shared for name in outputs))
        self._dashes = {
            name: _DASHES[at % len(_DASHES)] for each in shared for at, name in enumerate(each)
        }
        coloured = self._curves or self._outputs
        # The last of the usual colours is a yellow too pale for a line.
        is_few = len(coloured) < len(COLOURS)
        colours = COLOURS if is_few else plotting.ordered_colours(len(coloured))
        self._colours = dict(zip(coloured, colours, strict=False))

    def of(self, panel: Panel, name: str, curve: str) -> _Look:
        is_shared = len(panel.outputs) > 1
        if curve and is_shared:
            return _Look(f"{curve}, {name}", self._colours[curve], self._dashes[name])
        if curve:
            return _Look(curve, self._colours[curve], "-")
        return _Look(name, self._colours.get(name, GREY if self._outputs else COLOURS[0]), "-")

    def handles(self, data: xr.Dataset) -> list[Artist]:
        curves = [Line2D([], [], color=self._colours[e], label=plain(e)) for e in self._curves]
        outputs = [
            Line2D(
                [],
                [],
                color="black" if curves else self._colours[name],
                linestyle=self._dashes[name] if curves else "-",
                label=plain(data[name].attrs["long_name"]),
            )
            for name in self._outputs
            if name in data
        ]
        return [*curves, *outputs]


def _draw_run(axes: Axes, x: xr.DataArray, y: xr.DataArray, look: _Look) -> None:
    axes.plot(x, y, color=look.colour, linestyle=look.dashes, label=plain(look.series))
    if x.name == "time":
        # The axis goes on where the run has ended.
        axes.update_datalim([(float(x[0]), 0), (float(x[-1]), 0)], updatey=False)
        axes.autoscale(axis="x")


class _Marks:
    """Draws sweeps, and keeps what the legend must explain."""

    def __init__(self) -> None:
        self._kinds: set[str] = set()
        self._orbits: dict[str, Any] = {}
        self._has_unstable = False

    def draw_sweep(
        self, axes: Axes, case: xr.Dataset, along: str, name: str, look: _Look, is_against: bool
    ) -> None:
        x, y, stable = case[along].values, case[name].values, case["stable"].values
        series = plain(look.series)
        style = {"linestyle": look.dashes, "linewidth": 1.1, "label": f"_{series}"}
        for branch in np.flatnonzero(np.isfinite(x).any(axis=1)):
            plotting.draw_branch(axes, x[branch], y[branch], stable[branch], look.colour, **style)
        self._has_unstable |= bool((np.isfinite(x) & (stable == 0)).any())
        kinds, points = marked_kinds(case), (case[f"special_{along}"], case[f"special_{name}"])
        plotting.mark_special(axes, *points, kinds, look.colour, series)
        self._kinds.update(kinds)
        if not is_against:
            self._draw_orbits(axes, case, along, name, look)

    def _draw_orbits(
        self, axes: Axes, case: xr.Dataset, along: str, name: str, look: _Look
    ) -> None:
        """The orbits take the colour and the name of their curve."""
        before = {*axes.lines, *axes.collections}
        self._orbits |= draw_orbits(axes, case, along, name)
        for artist in (*axes.lines, *axes.collections):
            if artist not in before:
                part = str(artist.get_label()).removeprefix(f"_{plain(name)}")
                artist.set(color=look.colour, label=f"_{plain(look.series)}{part}")

    def handles(self, data: xr.Dataset) -> list[Artist]:
        for each in self._orbits.values():
            each.set_color(GREY)
        marks = plotting.special_handles(self._kinds, self._has_unstable, **mark_names(data))
        return [*marks, *self._orbits.values()]


def _vertical(panel: Panel, case: xr.Dataset) -> xr.DataArray:
    """Returns a variable with the name and unit of a panel's y axis."""
    first, *others = (case[name] for name in panel.outputs)
    if not others:
        return first
    units = dict.fromkeys(each.attrs["units"] for each in (first, *others))
    return first.assign_attrs(long_name=panel.name, units=" or ".join(units))


def _label(axes: Axes, drawing: Drawing, x: xr.DataArray, y: xr.DataArray) -> None:
    if drawing.method == Method.COURSE:
        axes.set(xlabel=axis_label(x), ylabel=axis_label(y))
    else:
        finish_panel(axes, x, y)


def _add_legend(figure: Figure, handles: Sequence[Artist]) -> None:
    if not handles:
        return
    widest = max(len(str(each.get_label())) for each in handles) + _SAMPLE_LETTERS
    fitting = max(1, int(figure.get_figwidth() * _LETTERS_IN_AN_INCH / widest))
    lines = math.ceil(len(handles) / fitting)
    plotting.legend_below(figure, handles, math.ceil(len(handles) / lines))
    figure.set_figheight(figure.get_figheight() + _LEGEND_LINE * lines)
