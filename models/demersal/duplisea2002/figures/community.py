"""Figs. 4 to 7: the modelled community."""

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.interpolate import make_smoothing_spline

from demersal import plotting
from demersal.plotting import COLOURS, DOUBLE_COLUMN, GREY, SINGLE_COLUMN, axis_label, note_absent
from demersal.results import Results, stored

GROUPS = {"MEIO": ("meiofauna", "^"), "SOFT": ("soft-bodied", "o"), "HARD": ("hard-bodied", "s")}
CLASS_AXIS = "Weight class (log₂ g wet weight)"
SPECTRUM_AXIS = "log₂ normalised biomass (mg m⁻² g⁻¹)"
SPLINE_STIFFNESS, FEWEST_FOR_SPLINE = 1.0, 5
PRINTED, AS_PRINTED = "Eq. 8 as printed", ", as printed"


def fig04(results: Results) -> Figure:
    data = results["headline"]
    figure, axes = plotting.panels(height=3.2)
    panel, grams = axes[0, 0], data.wet_weight.values / 1000
    for (group, (name, marker)), colour in zip(GROUPS.items(), COLOURS, strict=False):
        for fitted, face, label in ((1, colour, name), (0, "none", f"_{name}, not fitted")):
            chosen = (data.group.values == group) & (data.fitted.values == fitted)
            panel.plot(
                grams[chosen],
                data.turnover[chosen],
                marker,
                color=colour,
                mfc=face,
                mew=0.6,
                label=label,
            )
    if not data.fitted.all():
        panel.plot([], [], "o", color=GREY, mfc="none", mew=0.6, label="dies out; not fitted")
    for prefix, name, style in (("", "all", "-"), ("macrofauna_", "macrofauna", ":")):
        slope, intercept = float(data[f"{prefix}slope"]), float(data[f"{prefix}intercept"])
        span = np.sort(grams[data.group.values != "MEIO"] if prefix else grams)
        label = f"{name}: slope {slope:.2f}, intercept {intercept:.2f}".replace("-", "−")
        panel.plot(
            span, 10**intercept * span**slope, style, color="black", linewidth=0.9, label=label
        )
    span = np.sort(grams)
    if "printed_slope" in data:
        slope, intercept = float(data.printed_slope), float(data.printed_intercept)
        label = f"all, with {PRINTED}: slope {slope:.2f}".replace("-", "−")
        panel.plot(span, 10**intercept * span**slope, "-.", color=GREY, lw=0.9, label=label)
    if np.isfinite(data.published_slope):
        line = 10 ** float(data.published_intercept) * span ** float(data.published_slope)
        panel.plot(span, line, "--", color=COLOURS[3], linewidth=0.9, label="published line")
    else:
        note_absent(panel, "We lack the published line.", 0.98, 0.94, "right")
    panel.set(
        xscale="log", yscale="log", xlabel="Wet weight (g)", ylabel="Production / biomass (yr⁻¹)"
    )
    figure.legend(loc="outside right center")
    return figure


def fig05(results: Results) -> Figure:
    data, observed = results["spectra"].sel(frequency=0), results["observations"]
    figure, axes = plotting.panels(width=4.6, height=3.4)
    panel, level = axes[0, 0], _log2(data.normalised)
    alive = level.dropna("weight_class")
    panel.plot(alive.weight_class, alive, "o", color=COLOURS[0], label="model")
    if alive.size >= FEWEST_FOR_SPLINE:
        x = np.linspace(float(alive.weight_class[0]), float(alive.weight_class[-1]), 200)
        spline = make_smoothing_spline(
            alive.weight_class.values, alive.values, lam=SPLINE_STIFFNESS
        )
        panel.plot(x, spline(x), color=COLOURS[0], label="smoothing spline")
    if "printed_normalised" in data:
        printed = _log2(data.printed_normalised)
        panel.plot(data.weight_class, printed, "+", color=GREY, mew=0.7, label=f"with {PRINTED}")
    if (empty := data.weight_class[level.isnull()]).size:
        along_axis = panel.get_xaxis_transform()
        panel.plot(
            empty, [0.02] * empty.size, "v", color=GREY, transform=along_axis, label="no biomass"
        )
    if "lowest" in observed:
        for edge, label in (
            (observed.lowest, "observed range"),
            (observed.highest, "_observed range, top"),
        ):
            panel.plot(edge.observed_class, _log2(edge), ".--", color=COLOURS[1], label=label)
    else:
        note_absent(panel, "We lack the observed range.", 0.03, 0.16, "left")
    panel.set(xlabel=CLASS_AXIS, ylabel=SPECTRUM_AXIS)
    panel.legend(loc="upper right")
    return figure


def fig06(results: Results) -> Figure:
    data = results["spectra"]
    macrofauna = data.own_weight_class.where(data.group != "MEIO").min().fillna(-np.inf)
    light = data.sel(frequency=slice(0, 1), weight_class=slice(float(macrofauna), None))
    whole = data.sel(
        frequency=[f for f in data.frequency.values if f in (0, 1, 2, 5, 10) or f > 10]
    )
    has_printed = "printed_normalised" in data
    figure = Figure(figsize=(DOUBLE_COLUMN, 6.2), layout="constrained")
    axes = figure.subplot_mosaic("aa;bc" if has_printed else "a;b", height_ratios=[1.15, 1])
    _spectra(axes["a"], "(a) the whole spectrum", whole.normalised)
    _spectra(axes["b"], "(b) macrofauna under light trawling", light.normalised)
    for letter in "ab":
        axes[letter].legend(title="F, in passes a year", title_fontsize=7, ncols=2, columnspacing=1)
    if has_printed:
        _spectra(axes["c"], f"(c) as (a), with {PRINTED}", whole.printed_normalised, AS_PRINTED)
    note_absent(axes["a"], "A gap is a class with no biomass.", 0.02, 0.06, "left")
    return figure


def _spectra(panel: Axes, title: str, spectra: xr.DataArray, suffix: str = "") -> None:
    """Each spectrum is thinner than the one beneath it, so all show where they coincide."""
    count = spectra.frequency.size
    sizes, colours = np.linspace(8, 3, count), plotting.ordered_colours(count)
    for frequency, size, colour in zip(spectra.frequency.values, sizes, colours, strict=True):
        panel.plot(
            spectra.weight_class,
            _log2(spectra.sel(frequency=frequency)),
            "o-",
            color=colour,
            ms=size,
            mec="white",
            mew=0.25,
            lw=size / 4,
            label=f"F = {frequency:g}{suffix}",
        )
    panel.set(title=title, xlabel=CLASS_AXIS, ylabel=SPECTRUM_AXIS)


def fig07(results: Results) -> Figure:
    data = results["totals"]
    if "printed_production" not in data:
        figure, axes = plotting.panels(width=1.3 * SINGLE_COLUMN, height=3.4)
        _totals(axes[0, 0], data)
        return figure
    # The panels have no titles, which would rename them in the figure's table.
    figure, axes = plotting.panels(1, 2, height=3.2, letters="")
    _totals(axes[0, 0], data, "Eq. 8 as we read it")
    _totals(axes[0, 1], data, PRINTED, is_printed=True)
    return figure


def _totals(panel: Axes, data: xr.Dataset, heading: str = "", is_printed: bool = False) -> None:
    prefix, suffix = ("printed_", AS_PRINTED) if is_printed else ("", "")
    grams = stored(data, "settings")["large_weight"] / 1000
    curves = {
        "total_biomass": ("total biomass", "-", "o"),
        "large_biomass": (f"biomass over {grams:g} g", (0, (2, 1.5)), "^"),
        "production": ("production", (0, (6, 2)), "x"),
    }
    for name, (label, style, marker) in curves.items():
        panel.plot(
            data.frequency,
            data[prefix + name] / 1000,
            linestyle=style,
            marker=marker,
            markevery=data.frequency.size // 10,
            label=label + suffix,
        )
    panel.set(
        xlabel=axis_label(data.frequency), ylabel="Biomass (g m⁻²) or production (g m⁻² yr⁻¹)"
    )
    panel.margins(y=0.15)
    panel.set_ylim(bottom=0)
    panel.legend(title=heading, title_fontproperties={"weight": "bold"}, loc="upper right")


def extra_settling(results: Results) -> Figure:
    data = results["settling"]
    figure, axes = plotting.panels(width=1.3 * SINGLE_COLUMN, height=3.2)
    panel, grams = axes[0, 0], stored(data, "settings")["large_weight"] / 1000
    names = {"all": "total biomass", "large": f"biomass over {grams:g} g"}
    for (fauna, name), colour in zip(names.items(), COLOURS, strict=False):
        panel.plot(data.years, data.kept.sel(fauna=fauna), color=colour, label=name)
        panel.axhline(
            float(data.steady_kept.sel(fauna=fauna)),
            color=colour,
            linestyle=":",
            label=f"_{name}, steady state",
        )
    panel.plot([], [], ":", color=GREY, label="steady state")
    panel.set(xlabel=axis_label(data.years), ylabel=axis_label(data.kept), xscale="log")
    panel.set_yticks([0, 1 / 4, 1 / 3, 1 / 2, 1], ["0", "1/4", "1/3", "1/2", "1"])
    panel.xaxis.set_major_formatter("{x:g}")
    panel.grid(axis="y", linewidth=0.3)
    panel.legend(loc="upper right", bbox_to_anchor=(1, 0.95))
    return figure


def _log2(values: xr.DataArray) -> xr.DataArray:
    return values.copy(data=np.log2(values.where(values > 0).values))
