"""Figs. 2 to 5, and the variants of Fig. 5."""

from collections.abc import Callable, Sequence
from string import ascii_uppercase
from typing import Any

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from demersal import plotting
from demersal.claims.special_points import is_special, last
from demersal.plotting import COLOURS, GREY, axis_label, draw_branch, mark_special
from demersal.results import Results, stored
from demersal.vandewolfshaar2012.parameters import LENGTHS, SPECIES

SPECIES_COLOURS = {"plaice": COLOURS[0], "sole": COLOURS[1]}
# From small juveniles to adults, lines darken and thicken.
STAGE_COLOURS = {
    "plaice": (COLOURS[5], COLOURS[0], "#002F4B"),
    "sole": (COLOURS[3], COLOURS[1], "#5E2900"),
}
STAGE_WIDTHS = (1.0, 1.3, 1.7)
CHANGES = ("extinction", "invasion", "fold", "hopf")
LITRES_PER_CUBIC_METRE = 1000
REVENUE_LABEL = "Revenue (€ m⁻³ d⁻¹)"
AS_PRINTED = "Eq. 1 as printed"
DOTTED = (0, (1, 1.5))


def fig02(results: Results) -> Figure:
    data = results["overlap"]
    figure, axes = plotting.panels(height=3.6)
    handles = _stages(axes[0, 0], data, "overlap", SPECIES)
    axes[0, 0].set(xlabel=axis_label(data.overlap), xlim=(0, 1), ylabel=axis_label(data.biomass))
    for name in SPECIES:
        _mark_changes(axes[0, 0], data, "overlap", name, 0)
    if _departs_from_print(data):
        _stages(axes[0, 0], results["printed_overlap"], "overlap", SPECIES, _draw_as_printed)
        handles.append(_printed_handle())
    _legend(figure, handles, data, columns=3)
    return figure


def fig03(results: Results) -> Figure:
    data = results["effort"].isel(overlap=0)
    figure, axes = plotting.panels(1, 2, height=3.5, letters=ascii_uppercase)
    biomass, discards = axes[0]
    handles = _stages(biomass, data, "effort", SPECIES)
    _log_biomass(biomass, data)
    for name in SPECIES:
        share = data.discard_share.sel(species=name)
        draw_branch(discards, data.effort, share, data.stable, SPECIES_COLOURS[name], label=name)
    discards.set(ylabel=axis_label(data.discard_share), ylim=(0, 1))
    discards.legend(loc="best")
    _effort_axes(axes, data)
    _legend(figure, handles, data, columns=3)
    return figure


def fig04(results: Results) -> Figure:
    data = results["effort"].isel(overlap=slice(1, None))
    titles = [f"{name.capitalize()}, ω = {w:g}" for name in SPECIES for w in data.overlap.values]
    figure, axes = plotting.panels(
        2, 2, height=5.4, titles=titles, letters=ascii_uppercase, sharey="row"
    )
    handles = []
    for row, name in zip(axes, SPECIES, strict=True):
        for place, panel in enumerate(row):
            case = data.isel(overlap=place)
            lines = _stages(panel, case, "effort", [name])
            total = case.biomass.sel(species=name).sum("stage", skipna=False)
            draw_branch(panel, case.effort, total, case.stable, GREY, linewidth=0.8)
            _mark_changes(panel, case, "effort", name, 0)
            _mark_loss_of_plaice(panel, case)
            if _departs_from_print(data):
                printed = results["printed_effort"].sel(overlap=case.overlap)
                _stages(panel, printed, "effort", [name], _draw_as_printed)
        row[0].set_ylabel(axis_label(data.biomass))
        handles += lines
    _effort_axes(axes, data)
    total_line = Line2D([], [], color=GREY, linewidth=0.8, label="all stages")
    handles += [total_line, _loss_handle()]
    if _departs_from_print(data):
        handles.append(_printed_handle())
    _legend(figure, handles, data, columns=4)
    return figure


def fig05(results: Results) -> Figure:
    data = results["effort"]
    printed = results["printed_effort"] if _departs_from_print(data) else None
    return _revenue_figure(data, ascii_uppercase, printed)


def extra_identical_sizes(results: Results) -> Figure:
    data = results["identical_sizes"]
    figure = _revenue_figure(data, ascii_uppercase.lower())
    source, p = stored(data, "settings")["shared_size_ranges"], stored(data, "parameters")
    lengths = ", ".join(f"{p[f'shared_{length}']:g}" for length in LENGTHS)
    ranges = f"size ranges of {source}" if source in SPECIES else f"assumed lengths {lengths} cm"
    figure.suptitle(f"Both species with the {ranges}")
    return figure


def extra_catchabilities(results: Results) -> Figure:
    data = results["catchabilities"]
    p, readings = stored(data, "parameters"), data.reading.values
    used = data.catchability.sel(stage="large_juvenile").values
    titles = [
        f"{reading.capitalize()}\nplaice {_short(plaice)}, sole {_short(sole)}"
        for reading, (plaice, sole) in zip(readings, used, strict=True)
    ]
    figure, axes = plotting.panels(2, 3, height=5.2, titles=[*titles, "", "", ""], sharey="row")
    colours = plotting.ordered_colours(data.sizes["overlap"])
    for (discards, revenue), reading in zip(axes.T, readings, strict=True):
        case = data.sel(reading=reading)
        alone = case.isel(overlap=0)
        for name, colour in SPECIES_COLOURS.items():
            ratio = alone.discard_ratio.sel(species=name)
            draw_branch(discards, alone.effort, ratio.where(ratio > 0), alone.stable, colour)
            target = p[f"{name}_discard_target"]
            discards.axhline(target, color=colour, lw=0.6, ls="-.", label=f"_target of {name}")
        for place, colour in enumerate(colours):
            curve = case.isel(overlap=place)
            _total_revenue(revenue, curve, colour, f"ω = {float(curve.overlap):g}")
    targets = [p[f"{name}_discard_target"] for name in SPECIES]
    axes[0, 0].set(ylabel=axis_label(data.discard_ratio), yscale="log")
    axes[0, 0].set_ylim(min(targets) / 100, max(targets) * 40)
    axes[1, 0].set_ylabel(REVENUE_LABEL)
    _effort_axes(axes, data)
    handles = [
        *_species_handles(),
        Line2D([], [], color="black", linewidth=0.6, linestyle="-.", label="discard target"),
        *(
            Line2D([], [], color=colour, label=f"ω = {overlap:g}")
            for colour, overlap in zip(colours, data.overlap.values, strict=True)
        ),
    ]
    _legend(figure, handles, data, columns=3, peaks=True)
    return figure


def _short(number: float) -> str:
    return f"{number:.1e}".replace(".0e", "e").replace("e-0", "e-")


def _revenue_figure(data: xr.Dataset, letters: str, printed: xr.Dataset | None = None) -> Figure:
    titles = [f"{part}, ω = {w:g}" for w in data.overlap.values for part in ("By species", "Total")]
    figure, axes = plotting.panels(3, 2, height=6.6, titles=titles, letters=letters, sharey=True)
    for place, (apart, together) in enumerate(axes):
        case = data.isel(overlap=place)
        for name, colour in SPECIES_COLOURS.items():
            earned = LITRES_PER_CUBIC_METRE * case[["revenue", "special_revenue"]].sel(species=name)
            draw_branch(apart, case.effort, earned.revenue, case.stable, colour)
            peaks = case.special_effort.where(is_special(case, "maximum", f"{name}_revenue"))
            mark_special(apart, peaks, earned.special_revenue, "maximum", colour)
            _mark_changes(apart, case, "effort", name, 0)
        _total_revenue(together, case, "black", "total")
        for panel in (apart, together):
            _mark_loss_of_plaice(panel, case)
        if printed is not None and case.overlap > 0:
            _printed_revenue(apart, together, printed.isel(overlap=place))
        apart.set_ylabel(REVENUE_LABEL)
    _effort_axes(axes, data)
    handles = [*_species_handles(), Line2D([], [], color="black", label="total"), _loss_handle()]
    if printed is not None:
        handles.append(_printed_handle())
    _legend(figure, handles, data, peaks=True)
    return figure


def _printed_revenue(apart: Axes, together: Axes, case: xr.Dataset) -> None:
    for name, colour in SPECIES_COLOURS.items():
        earned = LITRES_PER_CUBIC_METRE * case.revenue.sel(species=name)
        _draw_as_printed(apart, case.effort, earned, case.stable, colour, label=name)
    total = LITRES_PER_CUBIC_METRE * case.total_revenue
    _draw_as_printed(together, case.effort, total, case.stable, "black", label="total")


def _departs_from_print(data: xr.Dataset) -> bool:
    return bool(stored(data, "readings")["resource_split"] != "as_printed")


def _draw_as_printed(panel: Axes, *branch: Any, label: str, **style: Any) -> Line2D:
    return draw_branch(panel, *branch, linestyle=DOTTED, label=f"{label}, {AS_PRINTED}", **style)


def _printed_handle() -> Line2D:
    return Line2D([], [], color="black", linestyle=DOTTED, label=AS_PRINTED)


def _total_revenue(panel: Axes, case: xr.Dataset, colour: Any, label: str) -> None:
    total = LITRES_PER_CUBIC_METRE * case.total_revenue
    draw_branch(panel, case.effort, total, case.stable, colour, label=label)
    heights = LITRES_PER_CUBIC_METRE * case.special_total_revenue
    changes = case.special_effort.where(case.special_kind.isin(CHANGES))
    mark_special(panel, changes, heights, case.special_kind, colour, label)
    peaks = case.special_effort.where(is_special(case, "maximum", "revenue"))
    mark_special(panel, peaks, heights, "maximum", colour, label)


def _stages(
    panel: Axes,
    case: xr.Dataset,
    control: str,
    names: Sequence[str],
    draw: Callable[..., Line2D] = draw_branch,
) -> list[Line2D]:
    return [
        draw(
            panel,
            case[control],
            case.biomass.sel(species=name, stage=stage),
            case.stable,
            colour,
            linewidth=width,
            label=f"{stage.replace('_', ' ')} {name}",
        )
        for name in names
        for stage, colour, width in zip(
            case.stage.values, STAGE_COLOURS[name], STAGE_WIDTHS, strict=True
        )
    ]


def _log_biomass(panel: Axes, case: xr.Dataset) -> None:
    """Shows four decades, with extinctions marked along the lower edge."""
    most = float(case.biomass.fillna(0).max()) or 1
    floor = most / 1e4
    panel.set(ylim=(floor / 1.3, 1.5 * most), ylabel=axis_label(case.biomass))
    panel.set_yscale("log")
    for name in SPECIES:
        _mark_changes(panel, case, "effort", name, floor)


def _mark_changes(panel: Axes, case: xr.Dataset, control: str, name: str, height: float) -> None:
    """Marks the species' extinctions and invasions, and all folds and Hopf points."""
    chosen = case.special_kind.isin(CHANGES) & case.special_label.isin([name, ""])
    places = case[f"special_{control}"].where(chosen)
    mark_special(panel, places, height, case.special_kind, SPECIES_COLOURS[name], name)


def _mark_loss_of_plaice(panel: Axes, case: xr.Dataset) -> None:
    for effort in case.special_effort.values[last(is_special(case, "extinction", "plaice")).values]:
        panel.axvline(
            effort, color=GREY, linewidth=0.5, linestyle="-.", zorder=0, label="_plaice is lost"
        )


def _loss_handle() -> Line2D:
    return Line2D([], [], color=GREY, linewidth=0.5, linestyle="-.", label="plaice is lost")


def _species_handles() -> list[Line2D]:
    return [Line2D([], [], color=colour, label=name) for name, colour in SPECIES_COLOURS.items()]


def _effort_axes(axes: Any, data: xr.Dataset) -> None:
    """Makes effort linear near 0 and logarithmic further out, so that both extinctions show."""
    end = float(data.effort.fillna(0).max()) or 1
    first = float(data.special_effort.where(data.special_kind == "extinction", end).min())
    decade = np.floor(np.log10(first / 10))
    for panel in axes.flat:
        plotting.stretch_near_zero(panel, 0.5 * 10**decade, end)
        panel.set_xlim(0, 1.4 * end)
    for panel in axes[-1]:
        panel.set_xlabel(axis_label(data.effort))


def _legend(
    figure: Figure,
    handles: list[Line2D],
    data: xr.Dataset,
    columns: int | None = None,
    peaks: bool = False,
) -> None:
    kinds = set(data.special_kind.values.ravel())
    kinds &= {*CHANGES, "maximum"} if peaks else {*CHANGES}
    unstable = bool(((data.stable == 0) & data.shared_resource.notnull()).any())
    marks = plotting.special_handles(kinds, unstable)
    plotting.legend_below(figure, [*handles, *marks], columns)
