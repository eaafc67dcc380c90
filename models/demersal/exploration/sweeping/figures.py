"""The figure of a user's sweep: curves over one parameter, or maps over two."""

import re
from typing import Any

import matplotlib as mpl
import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from demersal import plotting
from demersal.arrays import Array
from demersal.exploration.search.regimes import (
    CHAOS,
    CYCLES,
    FAILED,
    UNSETTLED,
    in_natural_order,
    shown_regimes,
)
from demersal.exploration.sweeping.orbit_diagram import draw_exponents, draw_orbits, has_chaos
from demersal.plotting import COLOURS, axis_label, draw_branch, mark_special, plain

PANELS_ACROSS = 3
# Ticks are written in full, as a common factor would be printed over the title.
TICKS = "{x:.9g}"
# A curve that varies by less than this share is drawn level.
FLAT = 1e-7
LINE_STYLES = ("-", "-.", ":")
REGIME_COLOURS = (
    COLOURS[5],
    COLOURS[3],
    COLOURS[2],
    COLOURS[4],
    COLOURS[7],
    COLOURS[0],
    COLOURS[1],
)
HATCHING = "#bbbbbb"
OUTSIDE = {FAILED: "#444444", CYCLES: "#dddddd", CHAOS: "#999999", UNSETTLED: "#f5efe0"}
# A figure shows the first so many outputs.
MAX_PANELS = 12


def draw(dataset: xr.Dataset) -> Figure:
    """Draws the states or outputs that the attribute `shown` names, over those in `varied`."""
    varied, shown = dataset.attrs["varied"].split(), dataset.attrs["shown"].split()
    if len(varied) == 1:
        figure = _curves(dataset, varied[0], shown[:MAX_PANELS])
    else:
        figure = _maps(dataset, varied, shown[:MAX_PANELS])
    if len(shown) > MAX_PANELS:
        note = f"The first {MAX_PANELS} of {len(shown)} outputs; the tables have them all."
        figure.axes[0].set_title(note, loc="right", fontsize=6, color=plotting.GREY)
    return figure


def _grid(count: int, across: int, height: float) -> tuple[Figure, list[Axes]]:
    columns = 2 if count == 4 else min(count, across)
    rows = -(-count // columns)
    width = plotting.DOUBLE_COLUMN if columns > 1 else 4.5
    figure, axes = plotting.panels(rows, columns, width=width, height=height * rows + 0.5)
    for unused in axes.flat[count:]:
        unused.remove()
    return figure, list(axes.flat[:count])


def _curves(dataset: xr.Dataset, along: str, shown: list[str]) -> Figure:
    figure, axes = _grid(len(shown) + has_chaos(dataset), PANELS_ACROSS, 2.3)
    x, kinds = dataset[along], marked_kinds(dataset)
    marked: set[str] = set()
    orbits: dict[str, Any] = {}
    for panel, name in zip(axes, shown, strict=False):
        y = dataset[name]
        if "branch" in y.dims:
            for branch in range(y.sizes["branch"]):
                label = "_" + plain(name).removeprefix("\u200b")
                draw_branch(panel, x[branch], y[branch], dataset.stable[branch], label=label)
            orbits |= draw_orbits(panel, dataset, along, name)
        elif y.ndim == 1:
            panel.plot(x, y)
        else:
            for place, label in enumerate(y[y.dims[1]].values):
                style = LINE_STYLES[place // len(COLOURS) % len(LINE_STYLES)]
                panel.plot(x, y[:, place], linestyle=style, label=plain(label))
            panel.legend(fontsize=6)
        if f"special_{name}" in dataset:
            own = np.where((kinds == "maximum") & (dataset.special_label.values != name), "", kinds)
            mark_special(panel, dataset[f"special_{along}"], dataset[f"special_{name}"], own)
            marked.update(own)
        finish_panel(panel, x, y)
        low, high = float(y.min()), float(y.max())
        if 0 < high - low < FLAT * abs(high) and not orbits:
            panel.set_ylim(low - abs(low) / 20, high + abs(high) / 20)
    unstable = "stable" in dataset and bool(((dataset.stable == 0) & x.notnull()).any())
    if has_chaos(dataset):
        draw_exponents(axes[-1], dataset, along)
        finish_panel(axes[-1], x, dataset.orbit_lyapunov)
        axes[-1].set_xlim(axes[0].get_xlim())
    marks = plotting.special_handles(marked, unstable, **mark_names(dataset))
    if handles := [*marks, *orbits.values()]:
        plotting.legend_below(
            figure, handles, columns=min(len(handles), 5 if len(axes) > 1 and not orbits else 3)
        )
    return figure


def _maps(dataset: xr.Dataset, varied: list[str], shown: list[str]) -> Figure:
    scalars = [name for name in shown if dataset[name].ndim == 2]
    figure, axes = _grid(1 + len(scalars), 2, 2.7)
    x, y = (dataset[name] for name in varied)
    named = shown_regimes(dataset)
    regimes = in_natural_order(named)
    index = (named[..., None] == np.array(regimes)).argmax(axis=-1)
    colours = _regime_colours(regimes)
    mesh: dict[str, Any] = {"shading": "nearest", "rasterized": True}
    limits: dict[str, Any] = {"vmin": -0.5, "vmax": len(regimes) - 0.5}
    axes[0].pcolormesh(x, y, index, cmap=ListedColormap(colours), **limits, **mesh)
    axes[0].set_title(f"{axes[0].get_title('left')}Regime")
    # The edges of dozens of populations would hide the map, whose colours show them anyway.
    is_crowded = dataset.sizes["special"] > 6 * y.size
    kinds = np.where(is_crowded | (dataset.special_kind == "maximum"), "", marked_kinds(dataset))
    special = [dataset[f"special_{name}"] for name in varied]
    mark_special(axes[0], special[0], special[1], kinds)
    hatched, several = [], np.zeros(named.shape)
    if "stable_states" in dataset:
        count = dataset.stable_states.values
        several[(count > 0) & (count + dataset.orbits.values > 1)] = 1
    for panel, name in zip(axes[1:], scalars, strict=True):
        shades = panel.pcolormesh(x, y, _richest(dataset, name, scalars), **mesh)
        figure.colorbar(shades, label=label_of(dataset[name]), format=StrMethodFormatter(TICKS))
        if several.any():
            with mpl.rc_context({"hatch.color": HATCHING, "hatch.linewidth": 0.5}):
                panel.contourf(x, y, several, [0.5, 1.5], colors="none", hatches=["////"])
            hatched = [
                Patch(
                    fill=False, color=HATCHING, hatch="////", label="one of several states is shown"
                )
            ]
    for panel in axes:
        finish_panel(panel, x, y)
        for line in panel.lines:
            line.set(markersize=2.5, markeredgewidth=0.5)
    patches = [Patch(color=c, label=plain(name)) for name, c in zip(regimes, colours, strict=True)]
    handles = [*patches, *hatched, *plotting.special_handles(kinds, False, **mark_names(dataset))]
    plotting.legend_below(figure, handles, columns=2 if max(map(len, regimes)) > 25 else 4)
    return figure


def _richest(dataset: xr.Dataset, name: str, shown: list[str]) -> xr.DataArray:
    """An output in the first of the stable states in which the most outputs are not 0."""
    if "stable_state" not in dataset.dims:
        return dataset[name]
    present = np.sum([abs(dataset[f"each_{each}"].values) > 0 for each in shown], axis=0)
    chosen = xr.DataArray(present.argmax(axis=-1), dims=dataset[name].dims)
    return dataset[f"each_{name}"].isel(stable_state=chosen)


def _regime_colours(regimes: list[str]) -> list[Any]:
    palette: Any = REGIME_COLOURS
    if len(own := [name for name in regimes if name not in OUTSIDE]) > len(palette):
        # Many regimes are counts of populations, which have an order.
        palette = mpl.colormaps["viridis"](np.linspace(0, 1, len(own)))
    return [OUTSIDE[name] if name in OUTSIDE else palette[own.index(name)] for name in regimes]


def marked_kinds(dataset: xr.Dataset) -> Array:
    """A population that is absent on the only stable side can return there, as an invader."""
    kinds = dataset.special_kind.values
    if "special_effect" in dataset:
        kinds = np.where(dataset.special_effect == "return", "invasion", kinds)
    return np.where(kinds == "stability_change", "zero", kinds)


def mark_names(dataset: xr.Dataset) -> dict[str, str]:
    names = {"zero": "change of stability"}
    if "special_effect" in dataset and (dataset.special_effect == "return").any():
        names["invasion"] = "return or invasion"
    return names


def finish_panel(panel: Axes, x: xr.DataArray, y: xr.DataArray) -> None:
    panel.set(xlabel=label_of(x, is_parameter=True), ylabel=label_of(y))
    panel.xaxis.set_major_locator(MaxNLocator(4))
    for axis in (panel.xaxis, panel.yaxis):
        axis.set_major_formatter(StrMethodFormatter(TICKS))


def label_of(variable: xr.DataArray, is_parameter: bool = False) -> str:
    """With a closing symbol such as Z_max typeset."""
    label = axis_label(variable)
    name = variable.attrs["long_name"]
    if name == variable.name and (is_parameter or len(name.rstrip("0123456789")) < 3):
        # A bare symbol keeps its case.
        label = name[0] + label[1:]
    label = label.replace(" (", "\n(") if len(label) > 28 else label
    return re.sub(r"(?<= )([^\W_]+)_([^\W_][\w,∞-]*|∞)(?=$|\s\()", _typeset, label)


def _typeset(symbol: re.Match[str]) -> str:
    base = symbol[1] if len(symbol[1]) == 1 else rf"\mathrm{{{symbol[1]}}}"
    return rf"${base}_\mathrm{{{symbol[2].replace('_', ',')}}}$"
