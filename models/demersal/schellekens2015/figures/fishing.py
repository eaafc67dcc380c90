"""Figs. 3 to 8, and our own figures of equilibria."""

import numpy as np
import xarray as xr
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from demersal import plotting
from demersal.arrays import Array
from demersal.plotting import COLOURS, axis_label, draw_branch, mark_special
from demersal.results import Results, stored

Z_MAX, IMPORT_MAX = r"$\mathregular{Z_{max}}$", r"$\mathregular{import_{max}}$"
GROUPS = {
    "scavengers": "Scavengers S",
    "filter_feeders": "Filter feeders tF",
    "detritivores": "Detritivores tD",
}
CORRECTED, AS_PRINTED = "juvenile mortality corrected", "juvenile mortality as printed"
READING_COLOURS = {CORRECTED: COLOURS[0], AS_PRINTED: COLOURS[1]}


def fig03(results: Results) -> Figure:
    return _over_fishing(results, "fig03", "Shrimp trawling")


def fig04(results: Results) -> Figure:
    return _over_fishing(results, "fig04", "Shrimp trawling")


def fig05(results: Results) -> Figure:
    return _over_fishing(results, "fig05", "Shrimp trawling")


def fig06(results: Results) -> Figure:
    return _over_fishing(results, "fig06", "Beam trawling")


def fig07(results: Results) -> Figure:
    return _over_fishing(results, "fig07", "Beam trawling")


def fig08(results: Results) -> Figure:
    return _over_fishing(results, "fig08", "Beam trawling")


def _over_fishing(results: Results, name: str, fishery: str) -> Figure:
    """Draws the web as configured and, if that departs from the print, as printed beside it."""
    data = results["scenarios"].sel(figure=name)
    richness, arrivals = float(data.resource_maximum), float(data.maximum_import)
    title = f"{fishery}, {Z_MAX} = {richness:g}, {IMPORT_MAX} = {arrivals:g}"
    if stored(data, "readings")["juvenile_mortality"] == "times_biomass":
        figure, axes = plotting.panels(3, 1, height=3.9, titles=[title, "", ""], sharex=True)
        handles = _web(axes[:, 0], data, AS_PRINTED)
    else:
        titles = [title, "The same, as printed", "", "", "", ""]
        figure, axes = plotting.panels(
            3, 2, height=3.9, titles=titles, letters="adbecf", sharex="col"
        )
        printed = results["printed_mortality"].sel(figure=name)
        handles = [
            *_web(axes[:, 0], data, CORRECTED),
            *_web(axes[:, 1], printed, AS_PRINTED, suffix=", as printed"),
        ]
    figure.align_ylabels()
    entries = {handle.get_label(): handle for handle in handles}
    plotting.legend_below(figure, sorted(entries.values(), key=_is_mark))
    return figure


def _web(column: Array, data: xr.Dataset, reading: str, suffix: str = "") -> list[Line2D]:
    """Draws one group in each panel of the column, and returns the legend's entries."""
    colour, x = READING_COLOURS[reading], data.fishing_intensity
    kinds = np.where(data.special_kind == "maximum", "", data.special_kind)
    for panel, (group, label) in zip(column, GROUPS.items(), strict=True):
        draw_branch(panel, x, data[group], data.stable, colour, label=f"_{label}{suffix}")
        mark_special(panel, data.special_fishing_intensity, data[f"special_{group}"], kinds)
        panel.set(ylabel=axis_label(data[group], label).replace(" (", "\n("))
        panel.update_datalim([(0, 0)])
        panel.autoscale_view()
    column[-1].set(xlabel=axis_label(x))
    if x.min() < 0:
        column[-1].set_xlim(left=0)
    unstable = bool(((data.stable == 0) & x.notnull()).any())
    marks = plotting.special_handles(kinds, unstable, extinction="scavengers lost")
    return [Line2D([], [], color=colour, label=reading), *marks]


def _is_mark(handle: Artist) -> bool:
    return handle.get_gid() is not None


def extra_competition(results: Results) -> Figure:
    data = results["competition"]
    richness = float(data.resource_maximum[0])
    title = f"Ours: beam trawling under competition, {Z_MAX} = {richness:g}"
    figure, axes = plotting.panels(3, 1, width=4, height=4.8, titles=[title, "", ""], sharex=True)
    chosen = results["chosen_webs"]
    webs = [chosen.isel(web=0), chosen.isel(web=1), data.isel(ratio=1)]
    webs = [web for web in webs if web.stable[0] == 1]
    handles = []
    for panel, (group, label) in zip(axes.flat, GROUPS.items(), strict=True):
        handles = [
            draw_branch(
                panel,
                web.fishing_intensity,
                web[group],
                web.stable,
                colour,
                label=f"{IMPORT_MAX} = {float(web.maximum_import):.3f}",
            )
            for web, colour in zip(webs, COLOURS, strict=False)
        ]
        panel.set(ylabel=axis_label(data[group], label).replace(" (", "\n("), ylim=(0, None))
    figure.align_ylabels()
    axes[-1, 0].set(xlabel=axis_label(data.fishing_intensity), xlim=(0, None))
    if not webs:
        plotting.note_absent(axes[0, 0], "No stable unfished web was found.")
        return figure
    unstable = any(((web.stable == 0) & (web.fishing_intensity >= 0)).any() for web in webs)
    plotting.legend_below(figure, handles + plotting.special_handles([], unstable), 2)
    return figure


def extra_fold_curve(results: Results) -> Figure:
    data = results["fold_curve"]
    curve, p = data.dropna("point", subset=["resource_maximum"]), stored(data, "parameters")
    figure, axes = plotting.panels(width=4.4, height=3.4)
    panel, x, y = axes[0, 0], curve.fishing_intensity, curve.resource_maximum
    panel.set(xlabel=axis_label(x), ylabel=axis_label(y, f"Greatest pelagic resource {Z_MAX}"))
    if not x.size:
        plotting.note_absent(panel, "No fold was found, so there is no bistability.")
        return figure
    (region,) = panel.fill(
        x, y, color=COLOURS[5], alpha=0.4, linewidth=0, label="two stable states"
    )
    (folds,) = panel.plot(x, y, label="folds")
    cusp = float(data.cusp_fishing_intensity), float(data.cusp_resource_maximum)
    mark_special(panel, *cusp, "cusp")
    for name, key in (("Fig. 3", "resource_maximum"), ("Fig. 4", "fig4_resource_maximum")):
        panel.axhline(p[key], color=plotting.GREY, linewidth=0.6, linestyle=":", label=f"_{name}")
        panel.text(0.02, p[key], name, va="bottom", transform=panel.get_yaxis_transform())
    marks = plotting.special_handles(
        data.special_kind.values, cusp=f"cusp at {Z_MAX} = {cusp[1]:.3g}"
    )
    panel.legend(handles=[region, folds, *marks], loc="lower right")
    return figure
