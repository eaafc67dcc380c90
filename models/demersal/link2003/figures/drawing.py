"""What the figures share: colours, legends and panels for any number of guilds and species."""

import textwrap
from collections.abc import Sequence
from typing import Any

import matplotlib as mpl
import numpy as np
import xarray as xr
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from demersal.plotting import COLOURS, DOUBLE_COLUMN, legend_below, note_absent, panels, plain

BIOMASS_LABEL, TIME_LABEL = "Biomass (model units)", "Time (yr)"
LEGEND_ROW = 0.16  # inches
# Characters of a legend that fit across a figure.
LEGEND_WIDTH = 125


def colours(count: int) -> list[Any]:
    """Returns the house colours but black or, for more, a ramp with its halves interleaved."""
    house = [colour for colour in COLOURS if colour != "#000000"]
    if count <= len(house):
        return house[:count]
    places = np.arange(count) // 2 + np.arange(count) % 2 * ((count + 1) // 2)
    return list(mpl.colormaps["viridis"](places / (count - 1)))


def short(name: object, width: int, lines: int = 1) -> str:
    """Wraps a user's name, and cuts a long one in the middle, as endings often tell names apart."""
    text, room = str(name), width * lines
    if len(text) > room:
        text = f"{text[: room - 9]}…{text[-8:]}"
    return plain("\n".join(textwrap.wrap(text, width)) if len(text) > width else text)


def grid(titles: Sequence[str], across: int, height: float) -> tuple[Figure, list[Axes]]:
    """Returns a figure with a panel for each title, at most so many `across`."""
    rows = -(-len(titles) // across)
    across = -(-len(titles) // rows)
    padded = [*titles, *[""] * (rows * across - len(titles))]
    width = DOUBLE_COLUMN if across > 1 else 4.5
    figure, axes = panels(rows, across, width=width, height=rows * height + 0.2, titles=padded)
    for spare in axes.flat[len(titles) :]:
        spare.remove()
    return figure, list(axes.flat[: len(titles)])


def add_legend(figure: Figure, handles: Sequence[Artist]) -> None:
    """Adds a legend below the panels, and makes the figure taller by its rows."""
    widest = max(len(str(handle.get_label())) for handle in handles) + 7
    fit = max(1, int(LEGEND_WIDTH * figure.get_figwidth() / DOUBLE_COLUMN) // widest)
    rows = -(-len(handles) // fit)
    figure.set_figheight(figure.get_figheight() + LEGEND_ROW * rows)
    legend_below(figure, handles, -(-len(handles) // rows))


def time_axis(panel: Axes, year: xr.DataArray) -> None:
    panel.set_xlim(0, int(year[-1]))
    panel.xaxis.set_major_locator(MaxNLocator(4, integer=True, steps=[1, 2, 5, 10]))


def time_axes(panel: Axes, year: xr.DataArray, top: float) -> None:
    time_axis(panel, year)
    panel.set_ylim(0, 1.05 * top)


def stack(
    panel: Axes, year: xr.DataArray, layers: Any, names: Sequence[object], shades: Sequence[Any]
) -> list[Artist]:
    """`layers` is (layer, year)."""
    labels = [short(name, 40) for name in names]
    return list(panel.stackplot(year, layers, labels=labels, colors=shades, linewidth=0))


def capacity_line(panel: Axes, data: xr.Dataset) -> Line2D:
    style: dict[str, Any] = {"color": "black", "linestyle": ":", "linewidth": 0.9}
    return panel.axhline(float(data.system_capacity), label="System capacity", **style)


def base_line(panel: Axes, data: xr.Dataset) -> Line2D:
    total = data.total_biomass[0]
    return panel.plot(data.year, total, color="black", linewidth=0.9, label="Base run's total")[0]


def note_bad_step(panel: Axes, run: xr.Dataset) -> None:
    if not run.converged:
        year = int(run.year[run.total_biomass.isnull().values.argmax()])
        note_absent(panel, f"A step fails in year {year}:\nuse more steps a year.")
