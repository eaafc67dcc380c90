"""The webs of Figs. 3 to 8 over fishing intensity."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from types import SimpleNamespace
from typing import Any

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.numerics import sensitivity, settle
from demersal.results import variable
from demersal.schellekens2015.equations import (
    GROUPS,
    filter_feeders,
    maximum_ingestion,
    predation,
    scavengers,
    system,
)
from demersal.schellekens2015.parameters import Inputs, Parameters
from demersal.schellekens2015.sweeps.branches import (
    Values,
    by_sample,
    curves,
    follow_fishing,
    landmarks,
    loss_threshold,
    rough_state,
    unfished_webs,
)
from demersal.schellekens2015.sweeps.labels import BIOMASS, FISHING

# At their printed settings, Fig. 6 is not competition-driven and Fig. 4 not gradual. With these
# imports and these Z_max they are. The conclusions name these numbers.
CHOSEN_IMPORTS, CHOSEN_RESOURCE_MAXIMA = (0.17, 0.18), (2.0, 4.0)


def thresholds(inputs: Inputs) -> xr.Dataset:
    """Finds the folds and the extinction of Fig. 3."""
    values, place = unfished_webs(inputs)
    return by_sample(inputs, _thresholds(inputs, values), place)


def scenarios(inputs: Inputs) -> xr.Dataset:
    """Follows the webs of Figs. 3 to 5 under shrimp trawling, and 6 to 8 under beam trawling."""
    p = inputs.parameters
    shrimp, beam = _gears(p)
    rows = {
        "fig03": (p.maximum_import, p.resource_maximum, *shrimp),
        "fig04": (p.maximum_import, p.fig4_resource_maximum, *shrimp),
        "fig05": (p.fig5_maximum_import, p.fig5_resource_maximum, *shrimp),
        "fig06": (p.fig6_maximum_import, p.fig6_resource_maximum, *beam),
        "fig07": (p.fig7_maximum_import, p.fig7_resource_maximum, *beam),
        "fig08": (p.fig8_maximum_import, p.fig8_resource_maximum, *beam),
    }
    values, place = unfished_webs(inputs, **_columns(rows))
    web = system(inputs.readings)
    start = settle(web, rough_state(values), values).state
    webs = curves(inputs, values, start, at_levels=True)

    slope = sensitivity(web, start, values, FISHING[0])
    with np.errstate(invalid="ignore"):
        relative = [total(list(slope.T)) / total(list(start.T)) for total in GROUPS.values()]
    direct = [values[f"{group.removesuffix('s')}_vulnerability"] for group in GROUPS]
    each: Any = SimpleNamespace(**{name: value[:, None] for name, value in values.items()})
    food = webs.benthic_resource + webs.juvenile_filter_feeders + webs.juvenile_detritivores
    eaten = predation(webs.scavengers.values, food.values, each)
    webs = webs.assign(
        first_response=variable(
            "web group", np.transpose(relative), "d", "relative slope of biomass over N, unfished"
        ),
        vulnerability=variable("web group", np.transpose(direct), "1", "share κ of N that kills"),
        predation=variable("web point", eaten, "d-1", "predation on juveniles"),
    )
    return (
        by_sample(inputs, webs, place, "figure")
        .assign(loss_threshold=loss_threshold(inputs))
        .assign_coords(
            figure=variable("figure", list(rows), "1", "figure of the report"),
            group=variable("group", list(GROUPS), "1", "group of consumers"),
        )
    )


def printed_mortality(inputs: Inputs) -> xr.Dataset:
    """Follows the same six webs with juvenile mortality as printed. Only figures read it."""
    return scenarios(inputs.with_readings(juvenile_mortality="times_biomass"))


def chosen_webs(inputs: Inputs) -> xr.Dataset:
    """Follows Fig. 6's web at two lower imports."""
    p = inputs.parameters
    beam = p.fig6_resource_maximum, *_gears(p)[1]
    rows = {f"import {each:g}": (each, *beam) for each in CHOSEN_IMPORTS}
    values, place = unfished_webs(inputs, **_columns(rows))
    start = settle(system(inputs.readings), rough_state(values), values).state
    webs = by_sample(inputs, curves(inputs, values, start, at_levels=True), place, "case")
    names = variable("web", list(rows), "1", "the import that we chose")
    return webs.rename(case="web").assign_coords(web=names)


def low_productivity(inputs: Inputs) -> xr.Dataset:
    """Finds the folds and the extinction of Fig. 4's web at two lower productivities."""
    values, place = unfished_webs(inputs, resource_maximum=CHOSEN_RESOURCE_MAXIMA)
    start = settle(system(inputs.readings), rough_state(values), values).state
    ratio = scavengers(list(start.T)) / filter_feeders(list(start.T))
    webs = _thresholds(inputs, values, start).assign(
        unfished_dominance=variable("web", ratio, "1", "scavengers over filter feeders, unfished")
    )
    maxima = variable("resource_maximum", CHOSEN_RESOURCE_MAXIMA, BIOMASS, "Z_max")
    return by_sample(inputs, webs, place, "resource_maximum").assign_coords(resource_maximum=maxima)


def _thresholds(inputs: Inputs, values: Values, start: Array | None = None) -> xr.Dataset:
    branches = follow_fishing(inputs, values, 0.5, start, stability=False)
    converged = variable(
        "web", branches.converged.astype(np.int8), "1", "branch was followed to its end"
    )
    return xr.Dataset(landmarks(branches) | {"converged": converged})


def _gears(p: Parameters) -> tuple[tuple[Array, Array], tuple[Array, Array]]:
    """Returns κ_s and κ_f, under shrimp trawling and under beam trawling."""
    shrimp = p.scavenger_vulnerability, p.filter_feeder_vulnerability
    return shrimp, (p.beam_scavenger_vulnerability, p.beam_filter_feeder_vulnerability)


def _columns(rows: Mapping[str, Sequence[Any]]) -> dict[str, Array]:
    """Returns each web's import, Z_max, κ_s and κ_f as (sample, web), by parameter."""
    names = "maximum_import resource_maximum scavenger_vulnerability filter_feeder_vulnerability"
    return {
        name: np.column_stack(np.broadcast_arrays(*column))
        for name, *column in zip(names.split(), *rows.values(), strict=True)
    }


def without_scavengers(inputs: Inputs) -> xr.Dataset:
    """Finds where shrimp trawling gives most detritivores in Fig. 3's web without scavengers."""
    values, place = unfished_webs(inputs, maximum_import=0)
    p: Any = SimpleNamespace(**values)
    guess = rough_state(values)
    guess[:, -1] = 0
    # Beyond this, fishing kills one group of prey faster than it could grow.
    hardest_hit = np.maximum(p.filter_feeder_vulnerability, p.detritivore_vulnerability)
    lightest = np.minimum(p.filter_feeder_mass, p.detritivore_mass)
    stop = p.assimilation * maximum_ingestion(lightest, p) / np.maximum(hardest_hit, 1e-3)
    start = settle(system(inputs.readings), guess, values).state
    webs = curves(replace(inputs, fine=False), values, start, stop=stop, stability=False)
    top = webs.isel(point=webs.detritivores.fillna(0).argmax("point"))
    found = {
        "peak": variable("web", top[FISHING[0]], FISHING[1], "N from which detritivores fall"),
        "filter_feeders": variable("web", top.filter_feeders, BIOMASS, "filter feeders there"),
        "converged": webs.converged.variable,
    }
    return by_sample(inputs, xr.Dataset(found), place).assign(loss_threshold=loss_threshold(inputs))
