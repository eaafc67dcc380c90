"""Our own figure: a quota on sole alone, in time."""

from typing import Any

from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from demersal import plotting
from demersal.plotting import GREY, axis_label, draw_branch, mark_special
from demersal.results import Results, stored

TARGET: dict[str, Any] = {"color": GREY, "linewidth": 0.6, "linestyle": "-.", "label": "target"}
SOLE = "Sole biomass over unfished"


def extra_sole_quota(results: Results) -> Figure:
    runs, steady = results["sole_quota"], results["effort"]
    target = stored(runs, "settings")["quota_target"]
    titles = ["Equilibria, while plaice lives", "Effort", "Sole", "Plaice"]
    figure, axes = plotting.panels(2, 2, height=5, titles=titles)
    equilibria, effort, sole, plaice = axes.flat
    colours, handles = plotting.ordered_colours(runs.sizes["overlap"]), []
    for place, colour in enumerate(colours):
        run, curve = runs.isel(overlap=place), steady.isel(overlap=place)
        style = {"color": colour, "label": f"ω = {float(run.overlap):g}"}
        share = run.biomass / run.unfished_biomass
        handles += effort.plot(run.time, run.effort, **style)
        sole.plot(run.time, share.sel(species="sole"), **style)
        plaice.plot(run.time, share.sel(species="plaice"), **style)
        mark_special(plaice, float(run.plaice_lost), 0, "extinction", colour)

        stocks = curve.biomass.sum("stage", skipna=False)
        had_plaice = stocks.sel(species="plaice").shift(point=1, fill_value=1) > 0
        left = (stocks / stocks.isel(point=0)).sel(species="sole").where(had_plaice)
        draw_branch(equilibria, curve.effort, left, curve.stable, **style)
    for panel in (equilibria, sole):
        panel.axhline(target, **TARGET)
    equilibria.set(
        xlabel=axis_label(steady.effort), ylabel=SOLE, ylim=(min(target, 0.9) - 0.1, 1.1)
    )
    effort.set(ylabel=axis_label(runs.effort))
    sole.set(ylabel=SOLE)
    plaice.set(ylabel="Plaice biomass over unfished")
    for panel in (effort, sole, plaice):
        panel.set_xlabel(axis_label(runs.time))
    if (runs.effort > 0).any():
        effort.set_yscale("log")
    else:
        plotting.note_absent(effort, "sole cannot live, so there is no quota")
    lost = ["extinction"] if runs.plaice_lost.notnull().any() else []
    marks = plotting.special_handles(lost, extinction="plaice at 1% of unfished")
    plotting.legend_below(figure, [*handles, Line2D([], [], **TARGET), *marks])
    figure.suptitle("Our own runs: effort rises while sole is above its target")
    return figure
