"""Figs. 1 to 3: the rates that go into the model, and the sites."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullFormatter

from demersal import plotting
from demersal.plotting import COLOURS, GREY, SINGLE_COLUMN, axis_label, note_absent, plain
from demersal.results import Results

MOST_NAMED = 20  # more sites' names would cover each other
SUBSETS_SHOWN = 7
# The model's size classes are ticks on its curves, as dots would pass for observations.
TICKS: dict[str, Any] = {"marker": "|", "linestyle": "none", "ms": 5, "mew": 0.7}
CIRCULAR = "Circular, and no evidence:\neffort alone made these spectra."


def fig01(results: Results) -> Figure:
    data = results["rates"]
    soft = data.isel(size_class=data.group.values == "SOFT")
    figure, axes = plotting.panels(width=SINGLE_COLUMN, height=2.9)
    panel = axes[0, 0]
    panel.plot(data.weight, data.curve, label="von Bertalanffy (Eqs. 4 and 5)")
    panel.plot(data.weight, data.line, "--", label="fitted line (Eq. 6)")
    panel.plot(
        soft.shell_free_weight, soft.growth_rate, color=COLOURS[1], label="size classes", **TICKS
    )
    panel.set(xlabel=axis_label(data.weight), ylabel=axis_label(data.curve), yscale="log")
    panel.legend(loc="lower left")
    return figure


def fig02(results: Results) -> Figure:
    data, observed = results["rates"], results["observations"]
    titles = ["hard-bodied fauna", "soft-bodied fauna and meiofauna"]
    figure, axes = plotting.panels(1, 2, height=3.2, titles=titles, sharey=True)
    axes[0, 0].plot(data.hard_weight, data.hard_mortality, label="Eq. 9")
    if "printed_hard_mortality" in data:
        axes[0, 0].plot(
            data.hard_weight,
            data.printed_hard_mortality,
            "--",
            color=GREY,
            lw=0.9,
            label="Eq. 9 with its misprinted sign",
        )
    for panel, is_hard in zip(axes.flat, (True, False), strict=True):
        own = data.isel(size_class=(data.group.values == "HARD") == is_hard).sortby("wet_weight")
        if not is_hard:
            panel.plot(own.shell_free_weight, own.trawl_mortality, label="model")
        panel.plot(
            own.shell_free_weight,
            own.trawl_mortality,
            color=COLOURS[0],
            label="size classes",
            **TICKS,
        )
        if "mortality" in observed:
            points = observed.isel(trial=(observed.group.values == "HARD") == is_hard)
            panel.plot(points.weight, points.mortality, "x", color=COLOURS[1], label="observed")
        else:
            note_absent(panel, "We lack the observed points.", 0.03, 0.94, "left")
        panel.set(xlabel=axis_label(data.shell_free_weight), xscale="log")
        panel.xaxis.set_minor_formatter(NullFormatter())
        if own.sizes["size_class"]:
            grams = float((own.wet_weight / own.shell_free_weight).median()) / 1000
            top = panel.secondary_xaxis(
                "top", functions=(lambda w, g=grams: w * g, lambda w, g=grams: w / g)
            )
            classes = np.unique(np.round(np.log2(own.wet_weight.values / 1000) / 4) * 4)
            top.set_xticks(2.0**classes, [f"{c + 0:g}".replace("-", "−") for c in classes])
            top.set_xticks([], minor=True)
            panel.set_title(panel.get_title("left"), pad=32)
            top.set_xlabel("Weight class (log₂ g wet weight)")
        panel.grid(axis="y", linewidth=0.3, color="0.9")
    # No mortality is below 0 in (b), so a legend there hides nothing.
    handles, (_, *labels) = axes[0, 0].get_legend_handles_labels()
    axes[0, 1].legend(handles, ["the model, which is Eq. 9 in (a)", *labels], loc="lower left")
    axes[0, 0].set(ylabel="Mortality from one pass")
    axes[0, 0].margins(y=0.12)
    return figure


def fig03(results: Results) -> Figure:
    data = results["ordination"]
    titles = [f"non-metric MDS, stress {float(data.stress):.3f}", "BIOENV"]
    figure, axes = plotting.panels(1, 2, height=3.3, titles=titles, width_ratios=[3, 1.6])
    sites, matches = axes[0]
    figure.suptitle(
        "Observed size spectra"
        if data.is_observed
        else "The model's spectra at the sites' efforts, in place of the observed ones"
    )
    x, y = data.position.values.T
    area = 300 * data.effort.values / (float(data.effort.max()) or 1)
    sites.scatter(
        x, y, s=area, facecolor="none", edgecolor=COLOURS[0], label="area ∝ trawling effort"
    )
    sites.plot(x, y, ".", color=COLOURS[0], ms=2, label="_sites")
    # Labels take turns above and below, as sites with like spectra lie close together.
    for turn, site in enumerate(np.argsort(x) if len(x) <= MOST_NAMED else ()):
        offset = (0, (1 if turn % 2 else -1) * (20 + 14 * (turn // 2 % 2)))
        line = {"arrowstyle": "-", "color": GREY, "linewidth": 0.4}
        text = plain(data.site.values[site])
        sites.annotate(
            text,
            (x[site], y[site]),
            offset,
            textcoords="offset points",
            ha="center",
            arrowprops=line,
        )
    sites.set(xlabel="MDS axis 1", ylabel="MDS axis 2")
    sites.set_aspect("equal", adjustable="datalim")
    sites.margins(0.15, 0.5)
    figure.legend(loc="outside lower left", markerscale=0.5)
    _correlations(matches, data)
    return figure


def _correlations(panel: Axes, data: xr.Dataset) -> None:
    best = data.weighted_spearman.fillna(-np.inf).argsort().values[-SUBSETS_SHOWN:]
    names = [
        plain(name).replace("_", " ").replace(" + ", "\n+ ") for name in data.subset.values[best]
    ]
    colour = COLOURS[0] if data.is_observed else "0.85"
    places = range(len(best))
    panel.barh(places, data.weighted_spearman[best], 0.6, color=colour, label="_correlation")
    panel.set_yticks(places, names, fontsize=6)
    panel.set(xlabel="Weighted Spearman ρ")
    if not data.is_observed:
        panel.set_ylim(top=len(best) + 0.7)
        note_absent(panel, CIRCULAR, y=0.93)
