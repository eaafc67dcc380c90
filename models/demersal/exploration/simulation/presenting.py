"""A simulation as tidy tables, and as a figure with the schedule under the curves."""

import json

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from demersal import plotting
from demersal.arrays import Array
from demersal.exploration.simulation.continued import variable_name
from demersal.exploration.sweeping.figures import LINE_STYLES
from demersal.exploration.sweeping.tidy import points_table
from demersal.results import stored

WIDTH, CURVES_HEIGHT, SCHEDULE_HEIGHT = 5.5, 1.5, 0.9  # inches
MAX_IN_LEGEND = 12
MARKS = {"lost": ("v", plotting.COLOURS[1], "lost"), "back": ("^", plotting.COLOURS[2], "back")}


def tables(dataset: xr.Dataset) -> dict[str, dict[str, Array]]:
    """The table of the run and that of its events, by the ending of the file's name."""
    events = {
        str(name).removeprefix("event_"): each.values
        for name, each in dataset.data_vars.items()
        if each.dims == ("event",)
    }
    course = points_table(dataset.drop_dims("event").assign_attrs(varied="time"))
    return {"": course, "-events": events}


def draw(dataset: xr.Dataset) -> Figure:
    shown, schedule = dataset.attrs["shown"].split(), json.loads(dataset.attrs["schedule"])
    scheduled = [variable_name(name, schedule) for name in schedule]
    heights = [CURVES_HEIGHT] * len(shown) + [SCHEDULE_HEIGHT] * len(schedule)
    figure, axes = plotting.panels(
        len(heights), width=WIDTH, height=sum(heights) + 0.8, sharex=True, height_ratios=heights
    )
    time, until = dataset.time.values, float(dataset.time[-1])
    for panel, name in zip(axes.flat, shown, strict=False):
        if dataset[name].ndim == 1:
            panel.plot(time, dataset[name])
            _mark_events(panel, dataset, name)
        else:
            _draw_parts(panel, dataset[name])
    for panel, (name, steps) in zip(axes.flat[len(shown) :], schedule.items(), strict=True):
        before = dataset.attrs.get("first_year", 0), stored(dataset, "parameters")[name]
        steps = [before, *(each for each in steps if each[0] <= until)]
        panel.step(*np.transpose([*steps, (until, steps[-1][1])]), where="post", color="black")
    for panel, name in zip(axes.flat, [*shown, *scheduled], strict=True):
        panel.set_title(panel.get_title("left") + plotting.axis_label(dataset[name]))
        panel.yaxis.set_major_locator(MaxNLocator(4 if name in shown else 2))
        panel.yaxis.set_major_formatter("{x:.9g}")
        panel.update_datalim([(time[0], 0)])
        panel.autoscale_view()
    axes[-1, 0].xaxis.set_major_formatter("{x:.9g}")
    axes[-1, 0].set_xlabel(plotting.axis_label(dataset.time))
    return figure


def _draw_parts(panel: Axes, output: xr.DataArray) -> None:
    names = output[output.dims[1]].values
    for place, name in enumerate(names):
        style = LINE_STYLES[place // len(plotting.COLOURS) % len(LINE_STYLES)]
        panel.plot(output.time, output[:, place], linestyle=style, label=plotting.plain(name))
    if len(names) <= MAX_IN_LEGEND:
        panel.legend(loc="center left", bbox_to_anchor=(1, 0.5), fontsize=6)


def _mark_events(panel: Axes, dataset: xr.Dataset, name: str) -> None:
    handles = []
    for kind, (marker, colour, text) in MARKS.items():
        is_own = (dataset.event_population.values == name) & (dataset.event_kind.values == kind)
        if len(times := dataset.event_time.values[is_own]):
            heights = np.interp(times, dataset.time, dataset[name])
            handles += panel.plot(times, heights, marker, color=colour, label=text)
    if handles:
        panel.legend(handles=handles, loc="lower right", bbox_to_anchor=(1, 0.97), ncols=2)
