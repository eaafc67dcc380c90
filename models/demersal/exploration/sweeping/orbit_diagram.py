"""Cycles and chaos in the figure of a sweep: as an envelope, or as an orbit diagram."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from demersal.plotting import COLOURS, GREY, plain

KIND_COLOURS = {"cycle": COLOURS[2], "chaos": COLOURS[1], "unsettled": GREY}
ENVELOPE_ALPHA = 0.18


def has_chaos(dataset: xr.Dataset) -> bool:
    """Whether the figure needs a panel of Lyapunov exponents."""
    return "orbit_kind" in dataset and bool((dataset.orbit_kind == "chaos").any())


def draw_orbits(panel: Axes, dataset: xr.Dataset, along: str, name: str) -> dict[str, Any]:
    """Draws the range of the output `name` on each orbit, and its peaks. Returns legend entries."""
    if not dataset.sizes.get("orbit"):
        return {}
    # Runs that diverged have nothing to draw, but the axis still reaches them.
    panel.update_datalim([(x, 0) for x in dataset[f"orbit_at_{along}"].values], updatey=False)
    panel.autoscale(axis="x")
    dataset = dataset.isel(orbit=np.isfinite(dataset[f"orbit_lowest_{name}"].values))
    if not dataset.sizes["orbit"]:
        return {}
    x, kind = dataset[f"orbit_at_{along}"].values, dataset.orbit_kind.values
    low, high, peaks = (dataset[f"orbit_{k}_{name}"].values for k in ("lowest", "highest", "peaks"))
    point, handles = dataset.orbit_point.values, dict[str, Any]()
    is_map = bool(dataset[f"orbit_peaks_{name}"].attrs.get("of_map"))
    simple = (
        not is_map
        and "chaos" not in kind
        and "cycle" in kind
        and np.isfinite(peaks).sum(axis=1).max() <= 2
    )
    if not is_map:
        # Where orbits coexist, each has a band of its own, by its rank among them.
        order = np.lexsort((high, point))
        rank = np.arange(len(order)) - np.searchsorted(point[order], point[order])
        colour = KIND_COLOURS["cycle"] if simple else GREY
        for level in range(rank.max() + 1):
            own = order[rank == level]
            for run in np.split(own, np.flatnonzero(np.diff(point[own]) > 1) + 1):
                band: dict[str, Any] = {"color": colour, "label": f"_{plain(name)}, range"}
                if len(run) == 1:
                    panel.plot(x[run].repeat(2), [low[run[0]], high[run[0]]], alpha=0.3, **band)
                else:
                    panel.fill_between(
                        x[run], low[run], high[run], alpha=ENVELOPE_ALPHA, lw=0, **band
                    )
                for end, values in (("lowest", low), ("highest", high)) if simple else ():
                    line = band | {
                        "label": f"_{plain(name)}, {end}",
                        "marker": "." if len(run) == 1 else "",
                    }
                    panel.plot(x[run], values[run], linewidth=0.9, **line)
        label = "range of a cycle" if simple else "lowest to highest"
        handles["band"] = Patch(color=colour, alpha=2 * ENVELOPE_ALPHA, lw=0, label=label)
    for each in () if simple else (each for each in KIND_COLOURS if each in kind):
        orbit, peak = (np.isfinite(peaks) & (kind == each)[:, None]).nonzero()
        label = each if is_map else f"peaks, {each}"
        style: dict[str, Any] = {"color": KIND_COLOURS[each], "linestyle": "none", "marker": "."}
        size, series = 2.5 if each == "cycle" else 1.2, f"_{plain(name)}, {label}"
        panel.plot(
            x[orbit], peaks[orbit, peak], ms=size, mew=0, rasterized=True, label=series, **style
        )
        handles[each] = Line2D([], [], label=label, **style)
    return handles


def draw_exponents(panel: Axes, dataset: xr.Dataset, along: str) -> None:
    """Draws the Lyapunov exponent of each orbit, which is positive in chaos."""
    panel.axhline(0, color=GREY, linewidth=0.5)
    for kind, colour in KIND_COLOURS.items():
        if (own := dataset.orbit_kind.values == kind).any():
            points = dataset[f"orbit_at_{along}"].values[own], dataset.orbit_lyapunov.values[own]
            panel.plot(*points, ".", color=colour, markersize=2.5, label=f"_exponent, {kind}")
