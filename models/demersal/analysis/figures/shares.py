"""The share of draws in which each claim holds, is reversed, or does not apply."""

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from demersal.analysis.figures import layout
from demersal.analysis.figures.layout import MARGIN, ROW, label_rows, place
from demersal.plotting import DOUBLE_COLUMN
from demersal.results import Results

_OUTCOMES = {
    "holds": (layout.HOLDS, "matches"),
    "close": ("#F5D39A", "misses narrowly"),
    "reversed": (layout.FAILS, "reversed"),
    "no_value": (layout.NO_VALUE, "does not apply"),
    "solver_failed": (layout.SOLVER_FAILED, "solver failed"),
}
_INTERVAL = "95% interval of the share that matches"
_TITLE, _GAP, _FOOT = 0.36, 0.25, 1.1  # inches


def extra_robustness(results: Results) -> Figure:
    data = results["robustness"]
    if not data.sizes["claim"] or not data.sizes["factor"]:
        lacking = "parameter to vary" if data.sizes["claim"] else "claim that depends on its model"
        return layout.nothing_to_show(f"This paper has no {lacking}.")
    is_firm = (data.share.values == 1).all(axis=0)
    firm = f"Other claims, which match in all {data.sizes['draw']} draws of both: {is_firm.sum()}"
    if is_firm.all():
        return layout.nothing_to_show(f"Every claim matches in all {data.sizes['draw']} draws.")
    data = data.assign(close=data.fails - data.reversed).isel(claim=~is_firm)
    is_marked = data.verdict.values != "reproduced"
    labels = [
        f"{label} *" if marked else label
        for label, marked in zip(layout.claim_labels(data.claim), is_marked, strict=True)
    ]
    left, height = MARGIN + layout.width_of(labels), ROW * len(labels)
    width = (DOUBLE_COLUMN - left - _GAP - 2 * MARGIN) / 2
    figure = Figure(figsize=(DOUBLE_COLUMN, _TITLE + height + _FOOT))
    assumed = "\nand the ranges of our assumed values" if layout.spans_assumptions(data) else ""
    for at, name in enumerate(layout.scheme_names(data)):
        axes = place(figure, left + at * (width + _GAP), _TITLE, width, height)
        _draw_shares(axes, data.isel(scheme=at))
        is_fixed = "" if data.varies.values[at] else ": nothing to vary"
        axes.set_title(f"({'ab'[at]}) Within {name}{is_fixed}{assumed}", y=1)
    label_rows(figure.axes[0], range(len(labels)), labels)
    if is_firm.any():
        layout.footnote(axes, firm, 29)
    handles = [
        *(Patch(color=colour, label=label) for colour, label in _OUTCOMES.values()),
        Line2D([], [], color="black", linewidth=0.8, label=_INTERVAL),
    ]
    if is_marked.any():
        handles.append(Line2D([], [], linestyle="", label="* misses as configured"))
    layout.legend(figure, handles, 3)
    return figure


def _draw_shares(axes: Axes, data: xr.Dataset) -> None:
    rows, draws = np.arange(data.sizes["claim"]), data.sizes["draw"]
    axes.set_yticks([])
    start = np.zeros(len(rows))
    for name, (colour, label) in _OUTCOMES.items():
        end = start + 100 * data[name].values / draws
        at = end > start
        # Thick lines are much quicker to draw than bars.
        axes.hlines(rows[at], start[at], end[at], colour, lw=72 * ROW - 1.5, label=label)
        start = end
    low, high = 100 * data.share_low.values, 100 * data.share_high.values
    axes.hlines(rows, low, high, "black", linewidth=0.8, label=_INTERVAL)
    axes.spines["left"].set_visible(False)
    axes.set(xlim=(0, 100), xticks=range(0, 101, 25), ylim=(len(rows) - 0.5, -0.5))
    axes.set(xlabel=f"Share of {draws} draws (%)")
