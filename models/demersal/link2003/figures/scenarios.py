"""Figs. 2 to 11, and all scenarios side by side."""

import numpy as np
import xarray as xr
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from demersal.link2003.figures import drawing
from demersal.link2003.figures.drawing import BIOMASS_LABEL, TIME_LABEL, colours, short
from demersal.link2003.tables.names import BASE, DOMINANT, SCENARIOS, position
from demersal.plotting import GREY, note_absent, panels
from demersal.results import Results

HABITAT_SHADES = ("#555555", "#C8C8C8")
MARKERS = "os^Dv<>pP*Xh"
# A guild with more species names only so many of its largest.
NAMED_SPECIES = len(MARKERS)


def fig02(results: Results) -> Figure:
    return _guilds_and_habitats(results["trajectories"], BASE)


def fig03(results: Results) -> Figure:
    return _species(results["trajectories"], BASE)


def fig04(results: Results) -> Figure:
    return _guilds_and_habitats(results["trajectories"], "demersals")


def fig05(results: Results) -> Figure:
    return _guilds_and_habitats(results["trajectories"], "pelagics")


def fig06(results: Results) -> Figure:
    return _guilds_and_habitats(results["trajectories"], "piscivores")


def fig07(results: Results) -> Figure:
    return _guilds_and_habitats(results["trajectories"], "benthivores")


def fig08(results: Results) -> Figure:
    return _guilds_and_habitats(results["trajectories"], "planktivores")


def fig09(results: Results) -> Figure:
    return _guilds_and_habitats(results["trajectories"], "shrimp feeders")


def fig10(results: Results) -> Figure:
    return _guilds_and_habitats(results["trajectories"], DOMINANT)


def fig11(results: Results) -> Figure:
    return _species(results["trajectories"], DOMINANT)


def extra_scenarios(results: Results) -> Figure:
    data = results["trajectories"]
    titles = [short(_name(name), 21, 2) for name in data.scenario.values]
    figure, axes = drawing.grid(titles, 4, 1.75)
    for place, panel in enumerate(axes):
        run = data.isel(scenario=place)
        handles = [*_guilds(panel, run), drawing.capacity_line(panel, data)]
        handles.append(drawing.base_line(panel, data))
        drawing.time_axes(panel, data.year, _top(data))
        drawing.note_bad_step(panel, run)
        _label_outer(panel, place, len(axes))
    drawing.add_legend(figure, handles)
    return figure


def shown_for(scenarios: list[str], wanted: str) -> int | None:
    """Returns the scenario of that name, or else a user's own that no earlier figure has taken."""
    found = {name: position(scenarios, name) for name in (BASE, *SCENARIOS)}
    own = [place for place in range(len(scenarios)) if place not in found.values()]
    vacant = [name for name, place in found.items() if place is None]
    return (found | dict(zip(vacant, own, strict=False)))[wanted]


def _chosen(data: xr.Dataset, wanted: str, or_last: bool = False) -> tuple[int | None, str]:
    """Returns the scenario to draw, and the figure's title."""
    scenarios = data.scenario.values.tolist()
    place = shown_for(scenarios, wanted)
    if place is None and or_last and len(scenarios) > 1:
        place = len(scenarios) - 1
    if place is None:
        return None, f"No scenario “{wanted}”"
    if position(scenarios, wanted) is None:
        return place, f"{short(scenarios[place], 45)} (in place of “{wanted}”, which is not given)"
    return place, "Base run" if wanted == BASE else f"Overfishing {wanted}"


def _absent(title: str) -> Figure:
    figure, axes = panels(height=1.1)
    axes[0, 0].set_axis_off()
    figure.suptitle(title)
    text = "Your table of scenarios lacks it. The figure of all scenarios shows those that it has."
    note_absent(axes[0, 0], text)
    return figure


def _guilds_and_habitats(data: xr.Dataset, wanted: str) -> Figure:
    place, title = _chosen(data, wanted)
    if place is None:
        return _absent(title)
    run = data.isel(scenario=place)
    figure, axes = panels(1, 2, height=2.6, titles=["Guilds", "Demersal and pelagic"])
    figure.suptitle(title)
    layers = [run.demersal_biomass, run.pelagic_biomass]
    handles = _guilds(axes[0, 0], run)
    handles += drawing.stack(axes[0, 1], run.year, layers, ["Demersal", "Pelagic"], HABITAT_SHADES)
    for panel in axes.flat:
        lines = [drawing.capacity_line(panel, data)]
        lines += [drawing.base_line(panel, data)] if place else []
        drawing.time_axes(panel, data.year, _top(data))
        drawing.note_bad_step(panel, run)
        panel.set(xlabel=TIME_LABEL, ylabel=BIOMASS_LABEL)
    drawing.add_legend(figure, [*handles, *lines])
    return figure


def _species(data: xr.Dataset, wanted: str) -> Figure:
    place, title = _chosen(data, wanted, or_last=True)
    if place is None:
        return _absent(title)
    run, guilds = data.isel(scenario=place), data.guild.values
    groups = [np.flatnonzero(data.guild_of.values == guild) for guild in guilds]
    names = [short(name, 24) for name in data.species.values]
    entries = min(max(map(len, groups)), NAMED_SPECIES + 1)
    titles = [short(guild, 28, 2) for guild in guilds]
    figure, axes = drawing.grid(titles, 2, max(1.9, 0.7 + drawing.LEGEND_ROW * entries))
    figure.suptitle(title)
    biomass = run.biomass.values
    for at, (panel, group) in enumerate(zip(axes, groups, strict=True)):
        peaks = np.nanmax(biomass[:, group], axis=0)
        named = np.sort(group[np.argsort(-peaks, kind="stable")[:NAMED_SPECIES]])
        palette = colours(min(len(named), 6))
        for order, species in enumerate(named):
            # Staggered markers show species whose curves coincide.
            every = max(len(named), run.sizes["year"] // 4)
            style = {"color": palette[order % 6], "marker": MARKERS[order], "linewidth": 0.9}
            style["markevery"] = (1 + order * every // len(named), every)
            panel.plot(run.year, biomass[:, species], label=names[species], **style)
        if len(others := np.setdiff1d(group, named)):
            lines = panel.plot(run.year, biomass[:, others], color=GREY, linewidth=0.4, zorder=1)
            for line, species in zip(lines, others, strict=True):
                line.set_label(f"_{names[species]}")
            panel.plot([], [], color=GREY, linewidth=0.4, label=f"{len(others)} more")
        drawing.time_axis(panel, data.year)
        drawing.note_bad_step(panel, run)
        _label_outer(panel, at, len(axes))
        panel.legend(loc="center left", bbox_to_anchor=(1, 0.5), handlelength=1.6)
    return figure


def _guilds(panel: Axes, run: xr.Dataset) -> list[Artist]:
    names = run.guild.values.tolist()
    return drawing.stack(panel, run.year, run.guild_biomass.values.T, names, colours(len(names)))


def _top(data: xr.Dataset) -> float:
    """Returns one scale for all scenarios."""
    return max(float(data.total_biomass.max()), float(data.system_capacity))


def _name(scenario: str) -> str:
    if scenario == BASE:
        return "Base run"
    return scenario.capitalize() if scenario in SCENARIOS else scenario


def _label_outer(panel: Axes, place: int, count: int) -> None:
    cell = panel.get_subplotspec()
    assert cell is not None
    if cell.is_first_col():
        panel.set_ylabel(BIOMASS_LABEL)
    if place + cell.get_gridspec().ncols >= count:
        panel.set_xlabel(TIME_LABEL)
