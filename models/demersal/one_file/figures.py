"""The figures of a paper that is one file, each drawn from the result file of its own name."""

from collections.abc import Callable
from dataclasses import replace

import xarray as xr
from matplotlib.figure import Figure

from demersal.exploration.sweeping.figures import draw
from demersal.exploration.sweeping.names import stored_name
from demersal.one_file.figure_grid import draw_grid, set_log
from demersal.one_file.quantities.kind import Method
from demersal.one_file.reading.descriptions import CASE, Drawing
from demersal.results import Results


def build(drawing: Drawing) -> dict[str, Callable[[Results], Figure]]:
    def figure(results: Results) -> Figure:
        data = results[drawing.name]
        stored = _with_stored_names(drawing, data)
        return _as_a_sweep(stored, data) if _is_a_sweep(stored, data) else draw_grid(stored, data)

    return {drawing.name: figure}


def _with_stored_names(drawing: Drawing, data: xr.Dataset) -> Drawing:
    """A sweep renames what would clash with one of its own variables."""

    def stored(names: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(stored_name(data, name) for name in names)

    panels = tuple(each._replace(outputs=stored(each.outputs)) for each in drawing.panels)
    return replace(drawing, panels=panels, along=stored(drawing.along))


def _is_a_sweep(drawing: Drawing, data: xr.Dataset) -> bool:
    """Whether it is the figure that `demersal sweep` draws."""
    if drawing.method != Method.DIAGRAM or CASE in data.dims or "varied" not in data.attrs:
        return False
    return not drawing.is_against and all(len(panel.outputs) == 1 for panel in drawing.panels)


def _as_a_sweep(drawing: Drawing, data: xr.Dataset) -> Figure:
    shown = [panel.outputs[0] for panel in drawing.panels]
    figure = draw(data.assign_attrs(shown=" ".join(shown)))
    is_map = len(data.attrs["varied"].split()) == 2
    panels = [each for each in figure.axes if each.get_label() != "<colorbar>"]
    for place, axes in enumerate(panels):
        # A further panel beside the curves has Lyapunov exponents, which change sign.
        may_be_log = is_map or place < len(shown)
        set_log(axes, [axis for axis in drawing.log if axis == "x" or may_be_log])
    return figure
