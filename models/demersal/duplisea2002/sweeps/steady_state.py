"""The steady community over trawling frequency, behind Figs. 4 to 7."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.duplisea2002.frequencies import HEAVY, LIGHT, RANKED_AT, YEARLY
from demersal.duplisea2002.parameters import Inputs
from demersal.duplisea2002.sweeps.community import (
    MG_PER_G,
    Community,
    community_of,
    fit_line,
    is_intermediate,
    is_large,
    share,
    turnover,
    weight_classes,
)
from demersal.duplisea2002.sweeps.labels import (
    BIOMASS,
    FLUX,
    class_coordinates,
    frequency_coordinate,
    solved,
)
from demersal.results import variable

CURVE_POINTS = 201
# Elasticities are central differences over this share: the model has kinks, so not a tiny one.
RELATIVE_STEP = 0.01
LOG10_GRAMS = {"ug": -6, "mg": -3, "g": 0, "kg": 3}
LOG_BASES = {"10": 10, "2": 2, "e": np.e}
PRINTED_MORTALITY = "yearly_share"


def headline(inputs: Inputs) -> xr.Dataset:
    """Fits Fig. 4's lines, and finds the declines from no trawling to ten passes a year."""
    return _with_printed(_headline, inputs, "slope", "intercept")


def _with_printed(sweep: Callable[[Inputs], xr.Dataset], inputs: Inputs, *names: str) -> xr.Dataset:
    """Adds these variables under Eq. 8 as printed, for the figures, if it is read otherwise."""
    dataset = sweep(inputs)
    if not inputs.fine or inputs.readings.mortality == PRINTED_MORTALITY:
        return dataset
    printed = sweep(inputs.with_readings(mortality=PRINTED_MORTALITY))
    for name in names:
        meaning = f"{printed[name].long_name}, with Eq. 8 as printed"
        dataset[f"printed_{name}"] = printed[name].variable
        dataset[f"printed_{name}"].attrs["long_name"] = meaning
    return dataset


def _headline(inputs: Inputs) -> xr.Dataset:
    community, table = community_of(inputs), inputs.tables["size_classes"]
    biomass = community.steady_state([0, HEAVY])
    ratio = turnover(inputs, community, [0, HEAVY])
    x, y = np.log10(table["wet_weight"] / MG_PER_G), np.log10(ratio[:, 0])
    fitted = (biomass[:, 0] > 0) | (inputs.readings.fitted_classes == "all")
    slope, intercept = fit_line(x, y, fitted)
    macro_slope, macro_intercept = fit_line(x, y, fitted & (table["group"] != "MEIO"))

    def decline(amounts: Array) -> Array:
        total = amounts.sum(axis=-1)
        with np.errstate(divide="ignore", invalid="ignore"):
            return total[:, 0] / total[:, 1]

    numbers = {
        "slope": (slope, "slope of log10 P/B on log10 wet weight"),
        "intercept": (intercept, "log10 P/B at 1 g"),
        "macrofauna_slope": (macro_slope, "slope within the macrofauna"),
        "macrofauna_intercept": (macro_intercept, "log10 P/B at 1 g within the macrofauna"),
        "biomass_decline": (decline(biomass), "biomass untrawled over that at ten passes"),
        "large_decline": (decline(biomass * is_large(inputs)), "the same for large fauna"),
        "production_decline": (decline(biomass * ratio), "the same for production"),
    }
    variables = {
        name: variable("sample", values, "1", text) for name, (values, text) in numbers.items()
    }
    variables |= _against_print(inputs, slope, intercept, x)
    variables["turnover"] = variable(
        "sample size_class", ratio[:, 0], "yr-1", "production over biomass"
    )
    variables["fitted"] = variable(
        "sample size_class", fitted.astype(np.int8), "1", "is in the fit"
    )
    return xr.Dataset(variables | {"converged": solved(biomass)}, class_coordinates(inputs))


def _against_print(
    inputs: Inputs, slope: Array, intercept: Array, log_weights: Array
) -> dict[str, xr.Variable]:
    """Sets the fitted line against what the user read from Fig. 4, if anything."""
    data = inputs.data
    its_slope, its_level = np.array([data.published_pb_slope, data.published_pb_intercept], float)
    apart = (slope - its_slope)[:, None] * log_weights + (intercept - its_level)[:, None]
    at_unit = intercept + slope * LOG10_GRAMS[data.fig04_weight_unit or "g"]
    numbers = {
        "published_slope": (its_slope, "slope of the published line"),
        "published_intercept": (its_level, "log10 P/B at 1 g on the published line"),
        "published_gap": (10 ** np.abs(apart).max(axis=1), "greatest factor between the lines"),
        "pb_tolerance": (inputs.parameters.pb_tolerance, "greatest factor that counts as agreeing"),
        "fig04_intercept": (
            at_unit / np.log10(LOG_BASES[data.fig04_log_base or "10"]),
            "the intercept on the axes of Fig. 4",
        ),
    }
    return {
        name: variable("sample", np.broadcast_to(values, inputs.size), "1", text)
        for name, (values, text) in numbers.items()
    }


def spectra(inputs: Inputs) -> xr.Dataset:
    """Computes the size spectra of Figs. 5 and 6."""
    return _with_printed(_spectra, inputs, "normalised")


def _spectra(inputs: Inputs) -> xr.Dataset:
    frequencies = inputs.settings.frequencies
    dataset, biomass = _totals(inputs, np.array(frequencies, float))
    classes, place = np.unique(weight_classes(inputs), return_inverse=True)
    binned = biomass @ (place[:, None] == np.arange(len(classes)))
    dims = "sample frequency weight_class"
    return dataset.assign(
        biomass=variable("sample frequency size_class", biomass, BIOMASS, "shell-free biomass"),
        spectrum=variable(dims, binned, BIOMASS, "biomass in a weight class"),
        normalised=variable(
            dims, binned / 2.0**classes, "mg m-2 g-1", "biomass over the width of its class"
        ),
        minor_loss=variable(
            "sample", inputs.parameters.minor_loss, "1", "greatest loss that counts as minor"
        ),
    ).assign_coords(
        class_coordinates(inputs)
        | {
            "weight_class": variable("weight_class", classes, "1", "log2 of wet weight in g"),
            "own_weight_class": variable("size_class", classes[place], "1", "its weight class"),
            "is_large": variable(
                "size_class", is_large(inputs).astype(np.int8), "1", "intermediate or large"
            ),
            "is_intermediate": variable(
                "size_class", is_intermediate(inputs).astype(np.int8), "1", "of intermediate size"
            ),
        }
    )


def totals(inputs: Inputs) -> xr.Dataset:
    """Computes the curves of Fig. 7."""
    return _with_printed(_curves, inputs, "total_biomass", "large_biomass", "production")


def _curves(inputs: Inputs) -> xr.Dataset:
    return _totals(inputs, np.linspace(0, HEAVY, CURVE_POINTS))[0]


def _totals(inputs: Inputs, frequencies: Array) -> tuple[xr.Dataset, Array]:
    community = community_of(inputs)
    biomass = community.steady_state(frequencies)
    produced = biomass * turnover(inputs, community, frequencies)
    dims = "sample frequency"
    variables = {
        "total_biomass": variable(dims, biomass.sum(-1), BIOMASS, "total biomass"),
        "large_biomass": variable(
            dims, biomass @ is_large(inputs), BIOMASS, "biomass of large fauna"
        ),
        "production": variable(dims, produced.sum(-1), FLUX, "production"),
        "converged": solved(biomass),
    }
    return xr.Dataset(variables, {"frequency": frequency_coordinate(frequencies)}), biomass


def sensitivity(inputs: Inputs) -> xr.Dataset:
    """Computes elasticities of macrofaunal biomass. Natural mortality follows growth, by Eq. 7."""
    base = community_of(inputs)
    frequencies = sorted({*RANKED_AT, LIGHT, YEARLY} if inputs.fine else RANKED_AT)
    from_growth = inputs.parameters.mortality_slope[:, None, None] * base.rate
    fixed = inputs.parameters.mortality_intercept[:, None, None]
    tied = base.natural * np.nan_to_num(share(from_growth, from_growth + fixed))
    macrofauna = (base.soft + base.hard) > 0

    def scaled(factor: float) -> dict[str, Community]:
        return {
            "growth": replace(
                base, rate=base.rate * factor, natural=base.natural + tied * (factor - 1)
            ),
            "trawl_mortality": replace(base, trawl=base.trawl * factor),
            "competition": replace(
                base, on_soft=base.on_soft * factor, on_hard=base.on_hard * factor
            ),
        }

    low, high = (
        np.stack(
            [each.steady_state(frequencies) @ macrofauna for each in scaled(factor).values()], -1
        )
        for factor in (1 - RELATIVE_STEP, 1 + RELATIVE_STEP)
    )
    elasticity = share(high - low, (high + low) * RELATIVE_STEP)
    return xr.Dataset(
        {
            "elasticity": variable(
                "sample frequency factor", elasticity, "1", "elasticity of macrofaunal biomass"
            ),
            "converged": solved(low, high),
        },
        {
            "frequency": frequency_coordinate(frequencies),
            "factor": variable("factor", list(scaled(1)), "1", "what is scaled"),
        },
    )
