"""The figures of a paper that is one file, each drawn from the result file of its own name."""

from collections.abc import Callable, Sequence

import xarray as xr
from matplotlib.figure import Figure

from demersal import plotting
from demersal.exploration.sweeping.figures import draw
from demersal.results import Results

_WIDTH, _PANEL_HEIGHT = 5.5, 1.5  # inches


def build(entry: tuple[str, Sequence[str]]) -> dict[str, Callable[[Results], Figure]]:
    name, shown = entry

    def figure(results: Results) -> Figure:
        data = results[name]
        if "varied" in data.attrs:
            return draw(data.assign_attrs(shown=" ".join(shown)))
        return _course(data, shown)

    return {name: figure}


def _course(data: xr.Dataset, shown: Sequence[str]) -> Figure:
    height = _PANEL_HEIGHT * len(shown) + 0.6
    figure, axes = plotting.panels(len(shown), width=_WIDTH, height=height, sharex=True)
    for panel, name in zip(axes.flat, shown, strict=True):
        panel.plot(data["time"], data[name], label=name)
        panel.set_ylabel(plotting.axis_label(data[name]))
    axes[-1, 0].set_xlabel(plotting.axis_label(data["time"]))
    return figure
