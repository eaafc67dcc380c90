"""Fig. 1."""

from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator

from demersal.link2003.figures.drawing import add_legend, colours, short
from demersal.plotting import panels
from demersal.results import Results

# The paper speaks of the past 40 years.
PAPERS_YEARS = (1963, 2003)
SEASON_STYLES = (("-", "o"), ((0, (3, 1.5)), "s"), ((0, (1, 1)), "^"), ("-.", "D"))


def fig01(results: Results) -> Figure:
    data = results["survey"]
    figure, axes = panels(height=3.2 if "total" in data else 2.2)
    panel, mean = axes[0, 0], float(data.reported_mean)
    panel.set(xlabel="Year", ylabel="Survey biomass (kg tow⁻¹)")
    panel.xaxis.set_major_locator(MaxNLocator(integer=True, steps=[1, 2, 5, 10]))
    panel.ticklabel_format(axis="x", useOffset=False)
    handles = [panel.axhline(mean, color="black", linewidth=0.9, label="Mean in Link (2003)")]
    if "total" not in data:
        panel.set(xlim=PAPERS_YEARS, ylim=(0, 1.5 * mean))
        add_legend(figure, handles)
        return figure

    labels = list(zip(data.region.values, data.season.values, strict=True))
    regions, region = np.unique(data.region.values, return_inverse=True)
    seasons, season = np.unique(data.season.values, return_inverse=True)
    if len(regions) == 1 or len(seasons) > len(SEASON_STYLES):
        region, season = np.arange(len(labels)), np.zeros(len(labels), int)
    palette, years = colours(region.max() + 1), data.year.values
    partial = data.recorded.where(data.total.isnull()).values
    for place, names in enumerate(labels):
        line, marker = SEASON_STYLES[season[place]]
        style: dict[str, Any] = {"color": palette[region[place]], "linewidth": 0.9}
        label = short(", ".join(filter(None, names)) or "Survey", 40)
        total = data.total.values[place]
        handles += panel.plot(years, total, ls=line, marker=marker, ms=2, label=label, **style)
        style |= {"linestyle": "none", "marker": "x", "label": f"_{label}: lower bound"}
        panel.plot(years, partial[place], **style)
    if np.isfinite(partial).any():
        label = "Guilds missing: lower bound"
        handles.append(Line2D([], [], color="black", linestyle="none", marker="x", label=label))
    panel.set(
        xlim=(years[0] - 1, years[-1] + 1), ylim=(0, 1.06 * np.nanmax([mean, data.recorded.max()]))
    )
    panel.set_title("Your survey table, which need not be on the scale of the paper's mean")
    add_legend(figure, handles)
    return figure
