"""Figs. 1 to 4, and the two variants."""

from typing import Any

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch

from demersal import plotting
from demersal.plotting import COLOURS, GREY, axis_label, draw_branch, mark_special
from demersal.results import Results, stored

REGION = "#bbbbbb"
RAISES = "trawling raises fish biomass"
MARKED = ("fold", "extinction", "invasion", "hopf")
# Of an inset: its left, bottom, width and height, as shares of its panel.
Place = tuple[float, float, float, float]
UPPER_RIGHT = (0.56, 0.52, 0.43, 0.47)


def fig01(results: Results) -> Figure:
    data = results["attack_rate"]
    figure, axes = plotting.panels(1, 3, height=2.8)
    at_threshold = data.attack_rate == data.persistence
    for panel, name in zip(axes.flat, ("benthos", "production", "fish"), strict=True):
        top_down = draw_branch(panel, data.attack_rate, data[name], data.stable, label="top-down")
        (bottom_up,) = panel.plot(
            data.attack_rate, data[f"bottom_up_{name}"], ":", color=COLOURS[1], label="bottom-up"
        )
        panel.axvline(float(data.persistence), color=GREY, lw=0.6, ls="--", label="_fish persist")
        mark_special(panel, data.attack_rate[at_threshold], data[name][at_threshold], "invasion")
        panel.text(
            float(data.persistence) / 2,
            0.5,
            "B",
            ha="center",
            transform=panel.get_xaxis_transform(),
        )
        panel.set(
            xlabel=_two_lines(data.attack_rate), ylabel=_two_lines(data[name]), xlim=(0, None)
        )
    axes[0, 0].set_ylim(0, None)
    marks = plotting.special_handles(["invasion"], invasion="fish can persist (B: benthos alone)")
    plotting.legend_below(figure, [top_down, bottom_up, *marks])
    return figure


def fig02(results: Results) -> Figure:
    top_down = results["top_down"]
    systems = [results["bottom_up"].sel(better_food="resistant")]
    systems += [top_down.sel(control=control) for control in top_down.control.values]
    titles = [title for data in systems for title in (_title(data), "", "")]
    figure, axes = plotting.panels(4, 3, height=7.8, titles=titles)
    for row, data in zip(axes, systems, strict=True):
        _curves(row[0], data, "fish")
        for prey in ("susceptible", "resistant"):
            _curves(row[1], data, prey, marks=False)
        _name_prey(row[1], data)
        _curves(row[2], data, "fishery_yield")
    _enlarge_heavy_trawling(axes[0, 0], systems[0], "fish", UPPER_RIGHT)
    _enlarge_heavy_trawling(axes[0, 1], systems[0], "susceptible", (0.3, 0.2, 0.5, 0.24))
    _enlarge_heavy_trawling(axes[-1, 0], systems[-1], "fish", UPPER_RIGHT)
    _finish(figure, systems)
    return figure


def fig03(results: Results) -> Figure:
    data = results["regions"]
    p = stored(data, "parameters")
    held = (f"σ = {p['vulnerability_ratio']:g}", f"m = {p['gear_impact']:g}")
    models = ("bottom-up", f"top-down, α = {p['attack_rate']:g}")
    titles = [f"{model}, {value}" for model in models for value in held]
    figure, axes = plotting.panels(2, 2, height=4.4, titles=titles, sharey="row")
    for row, model in zip(axes, ("bottom_up", "top_down"), strict=True):
        for panel, name, low in zip(
            row, ("gear_impact", "vulnerability_ratio"), (0, 1), strict=True
        ):
            axis, edge = data[f"{model}_{name}"], data[f"{model}_edge_over_{name}"]
            panel.fill_between(axis, edge, color=REGION, linewidth=0, label=RAISES)
            panel.plot(axis, edge, color="black", linewidth=0.8, label="_edge of the region")
            least = float(data[f"least_{name}"])
            if model == "top_down" and np.isfinite(least):
                mark_special(panel, least, 0, "zero")
                panel.lines[-1].set_clip_on(False)
                panel.annotate(f"{least:.3g}", (least, 0), (7, 4), textcoords="offset points")
            if not (edge > 0).any():
                plotting.note_absent(panel, "trawling never raises fish biomass")
            panel.set(xlabel=axis_label(axis), xlim=(low, float(axis.max())))
        row[0].set(ylabel=axis_label(edge, "Trawling intensity f"), ylim=(0, None))
    region = Patch(facecolor=REGION, edgecolor="black", label=RAISES)
    plotting.legend_below(figure, [region, *plotting.special_handles(["zero"])])
    return figure


def fig04(results: Results) -> Figure:
    systems = [
        results["bottom_up"].sel(better_food="susceptible"),
        results["susceptible_preferred"],
    ]
    return _fish_and_yield(systems, [_title(data) for data in systems])


def extra_variants(results: Results) -> Figure:
    data = results["variants"]
    systems = [data.sel(variant=variant) for variant in ("productivity", "edibility")]
    return _fish_and_yield(
        systems, ["resistant prey more productive", "resistant prey more edible"]
    )


def _fish_and_yield(systems: list[xr.Dataset], names: list[str]) -> Figure:
    titles = [title for name in names for title in (name, "")]
    figure, axes = plotting.panels(2, 2, height=4.8, titles=titles)
    for row, data in zip(axes, systems, strict=True):
        _curves(row[0], data, "fish")
        _enlarge_unstable(row[0], data)
        _curves(row[1], data, "fishery_yield")
    _finish(figure, systems)
    return figure


def _title(data: xr.Dataset) -> str:
    return f"top-down, α = {float(data.attack_rate):g}" if "attack_rate" in data else "bottom-up"


def _two_lines(variable: xr.DataArray, name: str | None = None) -> str:
    return axis_label(variable, name).replace(" (", "\n(")


def _colours(data: xr.Dataset) -> list[Any]:
    return ["black", *plotting.ordered_colours(data.gear_impact.size)[1:]]


def _widths(data: xr.Dataset) -> list[float]:
    """Each harmful gear's curve is thinner than the last, so that those which coincide all show."""
    return [1.1, *np.linspace(2.3, 0.9, data.gear_impact.size - 1)]


def _curves(panel: Axes, data: xr.Dataset, name: str, marks: bool = True) -> None:
    """Draws one curve for each gear impact."""
    for place, (colour, width) in enumerate(zip(_colours(data), _widths(data), strict=True)):
        curve = data.isel(gear_impact=place)
        x, y, stable = curve.trawling_intensity.values, curve[name].values, curve.stable.values
        if f"untrawled_{name}" in curve:  # the bottom-up state jumps as trawling begins
            x, y, stable = (
                np.r_[0, x],
                np.r_[float(curve[f"untrawled_{name}"]), y],
                np.r_[1, stable],
            )
        if name in ("fish", "fishery_yield"):  # the line at zero would hide the other curves' ends
            y = np.where(np.convolve(y > 0, [1, 1, 1], "same") > 0, y, np.nan)
        label = f"_m = {float(curve.gear_impact):g}" + ("" if marks else f", {name}")
        draw_branch(panel, x, y, stable, colour, linewidth=width, label=label)
        kinds = curve.special_kind.values
        is_msy = (
            (kinds == "maximum")
            & (curve.special_label.values == "yield")
            & (name == "fishery_yield")
        )
        shown = np.where(marks & (np.isin(kinds, MARKED) | is_msy), kinds, "")
        places = curve.special_trawling_intensity, curve[f"special_{name}"]
        mark_special(panel, *places, shown, colour, label=label.removeprefix("_"))
    if name == "fish" and not (data.fish > 0).any():
        plotting.note_absent(panel, "fish cannot persist")
    label = _two_lines(data[name], None if marks else "benthos biomass")
    panel.set(xlabel=axis_label(data.trawling_intensity), ylabel=label)
    if "untrawled_fish" in data:
        _stretch_light_trawling(panel, data)
    else:
        panel.margins(x=0.03)


def _stretch_light_trawling(panel: Axes, data: xr.Dataset) -> None:
    """Bottom-up biomass changes around f = μ, and yield peaks at many times that."""
    width, end = stored(data, "parameters")["fish_mortality"] / 4, data.trawling_intensity.max()
    plotting.stretch_near_zero(panel, width, float(end))
    panel.set_xlim(-0.15 * width, 1.05 * float(end))


def _enlarge_unstable(panel: Axes, data: xr.Dataset) -> None:
    """Adds an inset with the unstable fish biomass, if that is too small to make out."""
    unstable = data[["trawling_intensity", "fish"]].where((data.stable == 0) & (data.fish > 0))
    if not unstable.fish.fillna(0).any() or unstable.fish.max() > 0.05 * data.fish.max():
        return
    low, high = float(unstable.trawling_intensity.min()), float(unstable.trawling_intensity.max())
    margin, top = 0.4 * (high - low) + 0.01 * high, 3 * float(unstable.fish.max())
    inset = _inset(panel, data, "fish", (0.45, 0.45, 0.52, 0.5))
    inset.set(xlim=(low - margin, high + margin), ylim=(-0.1 * top, top))
    panel.indicate_inset_zoom(inset, edgecolor=GREY, linewidth=0.5)


def _enlarge_heavy_trawling(panel: Axes, data: xr.Dataset, name: str, place: Place) -> None:
    """Adds an inset with the heaviest trawling, where the harmful gears differ."""
    harmful = data.isel(gear_impact=slice(1, None))
    end = float(harmful.trawling_intensity.fillna(0).max())
    start = 0.65 * end
    heavy = harmful[name].where(harmful.trawling_intensity >= start)
    if not (heavy > 0).any():
        return
    low, high = float(heavy.min()), float(heavy.max())
    margin = 0.1 * (high - low) + 0.01 * high
    inset = _inset(panel, data, name, place)
    inset.set(xlim=(start, end), ylim=(low - margin, high + margin))


def _inset(panel: Axes, data: xr.Dataset, name: str, place: Place) -> Axes:
    inset = panel.inset_axes(place)
    _curves(inset, data, name, marks=name == "fish")
    for line in inset.lines:
        line.set_linewidth(0.9)
    inset.set(xscale="linear", xlabel="", ylabel="")
    inset.tick_params(labelsize=6.5, length=2, pad=1.5)
    inset.spines[:].set_visible(True)
    return inset


def _name_prey(panel: Axes, data: xr.Dataset) -> None:
    """Writes R and S beside the end of the curves of the heaviest gear."""
    curve = data.isel(gear_impact=-1).dropna("point", subset=["trawling_intensity"])
    for prey in ("resistant", "susceptible") if curve.sizes["point"] else ():
        end = float(curve.trawling_intensity[-1]), float(curve[prey][-1])
        offset = (-4, -10 if prey == "resistant" else 5)
        panel.annotate(prey[0].upper(), end, offset, textcoords="offset points", weight="bold")


def _finish(figure: Figure, systems: list[xr.Dataset]) -> None:
    first = systems[0]
    looks = zip(first.gear_impact.values, _colours(first), _widths(first), strict=True)
    curves = [Line2D([], [], color=colour, lw=lw, label=f"m = {m:g}") for m, colour, lw in looks]
    kinds = {kind for data in systems for kind in data.special_kind.values.flat}
    unstable = any(((data.stable == 0) & data.fish.notnull()).any() for data in systems)
    marks = plotting.special_handles(kinds, unstable, maximum="MSY")
    figure.align_ylabels()
    plotting.legend_below(figure, [*curves, *marks], columns=5 if len(curves + marks) > 8 else None)
