"""The equilibria behind Figs. 2 to 5, and behind the variants of Fig. 5."""

from typing import get_args

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.results import variable
from demersal.vandewolfshaar2012.equations import STAGES
from demersal.vandewolfshaar2012.parameters import SPECIES, Inputs, Readings
from demersal.vandewolfshaar2012.sweeps import branches, labels
from demersal.vandewolfshaar2012.sweeps.life_cycle import having, own_resource, steady_discards
from demersal.vandewolfshaar2012.sweeps.readings import (
    model_values,
    side_by_side,
    with_identical_sizes,
)


def overlap(inputs: Inputs) -> xr.Dataset:
    followed = branches.over_overlap(model_values(inputs), inputs.fine)
    data = branches.biomass_dataset(followed, labels.OVERLAP, {"sample": inputs.size})
    return data if inputs.fine else data.drop_vars("stable")


def effort(inputs: Inputs) -> xr.Dataset:
    values = model_values(inputs)
    data = _fished(inputs, values, {})
    return data.assign(_tuned_discards(inputs, values, data.isel(overlap=0)))


def printed_overlap(inputs: Inputs) -> xr.Dataset:
    return overlap(inputs.with_readings(resource_split="as_printed"))


def printed_effort(inputs: Inputs) -> xr.Dataset:
    return _fished(inputs, model_values(inputs.with_readings(resource_split="as_printed")), {}, {})


def identical_sizes(inputs: Inputs) -> xr.Dataset:
    values = with_identical_sizes(model_values(inputs), inputs.settings.shared_size_ranges)
    peaks = branches.PEAKS if inputs.fine else {**branches.REVENUE_PEAK, **branches.HUMPS}
    return _fished(inputs, values, {}, peaks)


def catchabilities(inputs: Inputs) -> xr.Dataset:
    options = get_args(Readings.model_fields["juvenile_catchability"].annotation)
    cases = [model_values(inputs.with_readings(juvenile_catchability=each)) for each in options]
    data = _fished(inputs, side_by_side(cases), {"reading": len(options)})
    return data.assign_coords(reading=variable("reading", options, "1", "catchability reading"))


def _fished(
    inputs: Inputs,
    values: dict[str, Array],
    cases: dict[str, int],
    peaks: branches.Peaks = branches.PEAKS,
) -> xr.Dataset:
    """Follows the stocks over effort at each overlap. `values` are (sample × cases,)."""
    overlaps = np.array([0, *inputs.settings.competing_overlaps], float)
    count = len(values["resource_overlap"])
    catchability = np.zeros((count, len(SPECIES), len(STAGES)))
    for row, name in enumerate(SPECIES):
        for column, stage in enumerate(STAGES[1:], start=1):
            catchability[:, row, column] = values[f"{name}_{stage}_catchability"]
    values = side_by_side([values | {"resource_overlap": np.full(count, w)} for w in overlaps])
    sizes = {"sample": inputs.size, **cases, "overlap": len(overlaps)}
    data = branches.fishery_dataset(branches.over_effort(values, inputs.fine, peaks), values, sizes)
    data["catchability"] = variable(
        " ".join(["sample", *cases, "species", "stage"]),
        catchability.reshape(inputs.size, *cases.values(), len(SPECIES), len(STAGES)),
        "d-1",
        "fishing mortality at unit effort",
    )
    data = data.assign_coords(overlap=variable("overlap", overlaps, *labels.OVERLAP[1:]))
    return data if inputs.fine else data.drop_vars("stable")


@np.errstate(all="ignore")
def _tuned_discards(
    inputs: Inputs, values: dict[str, Array], separate: xr.Dataset
) -> dict[str, xr.Variable]:
    """Returns discards at the given efforts of tuning, or else at each stock's greatest yield.

    The reading `tuned` has an effort of its own, which given efforts replace only here.
    """
    efforts, ratios, given = [], [], inputs.settings.discard_efforts
    for place, name in enumerate(SPECIES):
        is_peak = separate.special_label.values == f"{name}_revenue"
        peaks = np.where(is_peak, separate.special_effort.values, np.nan)
        effort = np.fmin.reduce(peaks, axis=1, initial=np.nan)
        if inputs.readings.juvenile_catchability == "tuned":
            effort = np.where(np.isnan(effort), np.nan, values["tuning_effort"])
        if given:
            effort = np.full(inputs.size, given[place])
        ratio, food = steady_discards(having(values, fishing_effort=effort), name)
        efforts.append(effort)
        ratios.append(np.where(food.value <= own_resource(values, name), ratio, np.nan))
    ratio = np.where(np.isnan(efforts), np.nan, ratios).T
    return {
        "tuning_effort": variable("sample species", np.transpose(efforts), "1", "effort of tuning"),
        "tuned_discard_ratio": variable(
            "sample species", ratio, "1", "discards over landings at the effort of tuning"
        ),
        "tuning_is_given": variable(
            "sample", np.full(inputs.size, bool(given), np.int8), "1", "the user gave the efforts"
        ),
    }
