"""The readings matrix as a heat map."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, Rectangle

from demersal.analysis.figures import layout
from demersal.analysis.figures.layout import MARGIN, ROW, label_rows, place, words
from demersal.plotting import COLOURS, DOUBLE_COLUMN, GREY
from demersal.results import Results

_KINDS = {
    "reproduced": layout.HOLDS,
    "not_reproduced": layout.FAILS,
    "not_checkable": layout.NO_VALUE,
    "solver_failed": layout.SOLVER_FAILED,
}
_WORDS = {"reproduced": "matches", "not_reproduced": "misses", "not_checkable": "cannot be tested"}
_WIDEST_CELL, _GAP, _LEGEND = 0.6, 0.1, 0.58  # inches


def extra_readings(results: Results) -> Figure:
    data = results["readings"]
    kinds = np.where(data.solver_failed, "solver_failed", data.verdict).T
    depends = (kinds != kinds[:, :1]).any(axis=1)
    if not depends.any():
        return layout.nothing_to_show("No claim depends on a reading.")
    claims = [
        f"{label} (calibration)" if fixed_a_value else label
        for label, fixed_a_value in zip(
            layout.claim_labels(data.claim[depends]), data.calibration.values[depends], strict=True
        )
    ]
    options, taken = _options(data)
    header = ["Combination", "As printed", *options, "Claims that match, without calibration"]
    count, labels_width = data.sizes["combination"], layout.width_of([*claims, *header])
    width = min(DOUBLE_COLUMN - labels_width - 2 * MARGIN, _WIDEST_CELL * count)
    left = (DOUBLE_COLUMN - width + labels_width) / 2
    top = MARGIN + ROW * len(header) + _GAP
    figure = Figure(figsize=(DOUBLE_COLUMN, top + ROW * len(claims) + _LEGEND))
    key = place(figure, left, MARGIN, width, ROW * len(header))
    cells = place(figure, left, top, width, ROW * len(claims))
    for axes, labels in ((key, header), (cells, claims)):
        axes.set(xlim=(0.5, count + 0.5), ylim=(len(labels) - 0.5, -0.5))
        axes.set(xlabel="Combination", xticks=[], yticks=[])
        axes.set_axis_off()
        label_rows(axes, range(len(labels)), labels)
        for column in np.flatnonzero(data.is_configured):
            outline = Rectangle((column + 0.5, -0.5), 1, len(labels), fill=False, linewidth=1.1)
            axes.add_patch(outline).set(clip_on=False, zorder=4, label="configured readings")
    _draw_key(key, data, taken, width / count)

    codes = np.select([kinds[depends] == kind for kind in _KINDS], list(range(len(_KINDS))))
    edges = np.arange(count + 1) + 0.5, np.arange(len(claims) + 1) - 0.5
    colours = ListedColormap(list(_KINDS.values()))
    meaning = ", ".join(f"{code} {words(kind)}" for code, kind in enumerate(_KINDS))
    cells.pcolormesh(*edges, codes, cmap=colours, vmin=0, vmax=3, label=f"verdict: {meaning}")
    # Lines across the mesh are quicker than an edge for each cell. They are no data.
    white: dict[str, Any] = {"lw": min(0.9, 9 * width / count), "transform": cells.transAxes}
    cells.vlines(np.linspace(0, 1, count + 1), 0, 1, "white", **white)
    cells.hlines(np.linspace(0, 1, len(claims) + 1), 0, 1, "white", **white)
    if others := int((~depends).sum()):
        layout.footnote(cells, f"Other claims, which no reading changes: {others}")
    handles: list[Artist] = [
        *(
            Patch(color=_KINDS[kind], label=_WORDS.get(kind, words(kind)))
            for kind in _KINDS
            if kind in kinds[depends]
        ),
        Patch(fill=False, linewidth=1.1, label="configured readings"),
    ]
    if data.chosen_to_fit.any():
        handles.append(Line2D([], [], linestyle="", label="† default chosen because it fits"))
    layout.legend(figure, handles, len(handles))
    return figure


def _options(data: xr.Dataset) -> tuple[list[str], list[tuple[int, np.ndarray]]]:
    """A label for each option, and its reading's index with the combinations that take it."""
    labels, taken = [], []
    for at, reading in enumerate(data.reading.values):
        column = data.option.values[:, at]
        for option in dict.fromkeys(column.tolist()):
            fits = data.chosen_to_fit.values[at] and option == data.configured_option.values[at]
            labels.append(f"{words(reading)}: {words(option)}" + (" †" if fits else ""))
            taken.append((at, np.flatnonzero(column == option) + 1))
    return labels, taken


def _draw_key(
    axes: Axes, data: xr.Dataset, taken: list[tuple[int, np.ndarray]], cell: float
) -> None:
    size = min(3.5, 50 * cell)
    printed = np.flatnonzero(data.is_as_printed) + 1
    axes.plot(
        printed, np.ones(len(printed)), "D", color=COLOURS[2], ms=size, mew=0, label="as printed"
    )
    for row, (reading, columns) in enumerate(taken, 2):
        if reading % 2 == 0:
            axes.axhspan(row - 0.5, row + 0.5, color="#F0F0F0", linewidth=0, label="one reading")
        axes.plot(
            columns,
            np.full(len(columns), row),
            "o",
            color=GREY,
            ms=size,
            mew=0,
            label="option taken",
        )
    # In narrow cells the numbers are turned, and in the narrowest only some are given.
    every, font = int(np.ceil(0.075 / cell)), float(np.clip(53 * cell, 4.5, layout.LABEL_SIZE))
    style: dict[str, Any] = {"ha": "center", "va": "center", "rotation": 90 * (cell < 0.14)}
    for row, numbers in ((0, data.combination.values), (len(taken) + 2, data.reproduced.values)):
        for column in range(0, len(numbers), every):
            axes.text(column + 1, row, str(numbers[column]), fontsize=font, **style)
