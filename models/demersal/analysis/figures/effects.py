"""Each conclusion's effect against the value that breaks it."""

import textwrap
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullLocator

from demersal.analysis.breaking_records import Row, rows_of, signed_change, what_happens
from demersal.analysis.figures import layout
from demersal.analysis.figures.layout import LABEL_SIZE, place
from demersal.foundation.units import shown_unit
from demersal.plotting import COLOURS, DOUBLE_COLUMN, GREY, plain
from demersal.results import Results

_COLUMNS = 2
_LEFT, _RIGHT, _TITLE, _HEIGHT, _FOOT = 0.62, 0.15, 0.92, 1.15, 0.5  # inches
_LEGEND = 0.22
# Beyond this ratio of its ends the x axis is logarithmic, and the y axis beyond this percentage.
_WIDE, _LARGE_PERCENT = 12, 300


def extra_effects(results: Results) -> Figure:
    data, panels = results["diagnosis"], []
    for prefix, lead in (("", ""), ("example_", "At the paper's own example: ")):
        parts = (rows_of(data, prefix + part) for part in ("effect_", "breaking_", "limit_"))
        for at, (curve, point, limit) in enumerate(zip(*parts, strict=True)):
            if curve["factor"]:
                statement = lead + data[f"{prefix}statement"].values[at]
                panels.append((at, statement, curve, point if point["kind"] else limit))
    if not panels:
        return layout.nothing_to_show("No conclusion holds and moves with a printed value.")
    width, height = DOUBLE_COLUMN / _COLUMNS, _TITLE + _HEIGHT + _FOOT
    figure = Figure(figsize=(DOUBLE_COLUMN, height * -(-len(panels) // _COLUMNS) + _LEGEND))
    for at, (_, statement, curve, point) in enumerate(sorted(panels, key=lambda each: each[0])):
        row, column = divmod(at, _COLUMNS)
        corner = column * width + _LEFT, row * height + _TITLE
        axes = place(figure, *corner, width - _LEFT - _RIGHT, _HEIGHT)
        title = _wrapped(f"({chr(ord('a') + at % 26)}) {statement}", 66, 3)
        place_at: dict[str, Any] = {
            "x": -0.19,
            "y": 1 + (_TITLE - 0.1) / _HEIGHT,
            "va": "top",
            "pad": 0,
        }
        axes.set_title(title, loc="left", size=LABEL_SIZE, weight="normal", **place_at)
        _draw(axes, curve, point)
    handles = [
        Line2D([], [], ls="", marker="o", color="black", label="printed value"),
        Line2D([], [], ls="--", color=layout.FAILS, lw=0.9, label="the effect or the test ends"),
        Patch(color=layout.NO_VALUE, label="the test does not apply"),
    ]
    layout.legend(figure, handles, 3)
    return figure


def _draw(axes: Axes, curve: Row, point: Row) -> None:
    scales, values = np.array([curve["scale"], curve["value"]])[:, np.isfinite(curve["scale"])]
    unit = 1 if np.isnan(curve["from"]) else curve["from"]
    x, is_relative = unit * scales, curve["unit"] == "%"
    effect = (values - np.nan_to_num(curve["zero"])) * (100 if is_relative else 1)
    printed = np.abs(np.log(scales)).argmin()
    for start, end in _gaps(x, np.isnan(effect)):
        axes.axvspan(start, end, color=layout.NO_VALUE, lw=0, label="_does not apply")
    if np.isfinite(curve["zero"]):
        axes.axhline(0, color=GREY, lw=0.6, label="_zero")
    axes.plot(x, effect, color=COLOURS[0], label="_effect")
    axes.plot(x[printed], effect[printed], "o", color="black", label="printed value")
    outcome = "This effect is never reversed"
    if point["kind"]:
        outcome = f"At {signed_change(point['scale'])}, {what_happens(point)}"
        axes.axvline(unit * point["scale"], color=layout.FAILS, ls="--", lw=0.9, label="_break")
    meaning = f"{curve['meaning']}, over printed" if np.isnan(curve["from"]) else curve["meaning"]
    shown = "%" if is_relative else shown_unit(curve["unit"])
    axes.set(xlim=(x.min(), x.max()), ylabel=f"Effect ({plain(shown)})" if shown else "Effect")
    axes.set_xlabel(_wrapped(meaning, 56, 2), size=7)
    less = f", minus {curve['zero']:.3g}" if np.nan_to_num(curve["zero"]) else ""
    for text, y, colour, lines in (
        (f"Effect: {curve['measure']}{less}", 1.23, GREY, 2),
        (outcome, 1.04, layout.FAILS, 2),
    ):
        style = {"size": 6, "color": colour, "va": "bottom"}
        axes.text(-0.19, y, _wrapped(text, 76, lines), style, transform=axes.transAxes)
    _scale_axes(axes, x, is_relative and np.nanmax(np.abs(effect)) > _LARGE_PERCENT)


def _scale_axes(axes: Axes, x: np.ndarray, is_large: bool) -> None:
    plainly = FuncFormatter(lambda value, _: f"{value:.6g}".replace("-", "−"))
    if x.min() > 0 and x.max() > _WIDE * x.min():
        axes.set_xscale("log")
        axes.xaxis.set_major_locator(LogLocator(subs=(1, 3)))
    else:
        axes.xaxis.set_major_locator(MaxNLocator(6, steps=[1, 2, 5, 10]))
    if is_large:
        axes.set_yscale("symlog", linthresh=10)
        axes.autoscale(axis="y")
    for axis in (axes.xaxis, axes.yaxis):
        axis.set(major_formatter=plainly, minor_locator=NullLocator())


def _gaps(x: np.ndarray, is_missing: np.ndarray) -> list[tuple[float, float]]:
    """The ranges of x without a value, from one neighbour that has one to the next."""
    edges = np.flatnonzero(np.diff(np.r_[0, is_missing, 0])).reshape(-1, 2)
    return [(x[max(first - 1, 0)], x[min(after, len(x) - 1)]) for first, after in edges]


def _wrapped(text: str, width: int, lines: int) -> str:
    return plain(textwrap.fill(text, width, max_lines=lines, placeholder=" …"))
