"""Table 2 rederived from Eqs. 2 to 9, behind Figs. 1 and 2, and the paper's other arithmetic."""

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.config.entries import half_last_digit
from demersal.duplisea2002 import equations
from demersal.duplisea2002.parameters import Inputs
from demersal.duplisea2002.sweeps.community import MG_PER_G, fit_line, share
from demersal.duplisea2002.sweeps.labels import class_coordinates, solved
from demersal.results import variable

KM_PER_NAUTICAL_MILE, M_PER_KM = 1.852, 1000
# The period of the fit of Eq. 6 is not given. These are tried, in units of 1 / k.
PERIODS = np.linspace(2, 12, 101)
AGES = np.linspace(0, 1, 101)[1:]


def derivations(inputs: Inputs) -> xr.Dataset:
    """Recomputes each number that the paper derives from others."""
    p, table = inputs.parameters, inputs.tables["size_classes"]
    soft, hard = (table["group"] == name for name in ("SOFT", "HARD"))
    rate, trawl = (
        inputs.column("size_classes", name) for name in ("growth_rate", "trawl_mortality")
    )
    soft_rate, hard_rate = (share(rate @ each, each.sum(keepdims=True)) for each in (soft, hard))
    misfit = np.abs(hard_mortality(inputs, table["shell_free_weight"]) - trawl)
    most = inputs.settings.most_passes_compared
    # The error grows with the passes, so its median is that of the middle number of them.
    passes = np.array([1, most, (1 + most) / 2])
    per_pass = share(trawl @ soft, soft.sum(keepdims=True))[:, None]
    error = 100 * (share(np.exp(-per_pass * passes), (1 - per_pass) ** passes) - 1)
    swept = p.swept_width / M_PER_KM * p.towing_speed * KM_PER_NAUTICAL_MILE * p.towing_hours
    effort = inputs.tables["sites"]["trawling_effort"]
    numbers = {
        "on_soft": (
            equations.competition(p.diet_overlap, soft_rate, hard_rate, p.competitive_difference),
            "1",
            "effect of hard on soft fauna by Eq. 2",
        ),
        "on_hard": (
            equations.competition(p.diet_overlap, hard_rate, soft_rate, p.competitive_difference),
            "1",
            "effect of soft on hard fauna by Eq. 2",
        ),
        "mortality_mismatches": (
            _mortality_mismatches(inputs),
            "1",
            "classes whose natural mortality is not that of Eq. 7",
        ),
        "trawl_misfit": (
            np.fmax.reduce(np.where(hard, misfit, np.nan), axis=1),
            "1",
            "largest distance of Eq. 9 from the table",
        ),
        "growth_level": (
            _growth_fit(inputs)[2],
            "1",
            "growth at zero weight, refitted over tabulated",
        ),
        "least_survival_error": (error[:, 0], "%", "excess of continuous survival after one pass"),
        "greatest_survival_error": (error[:, 1], "%", "the same after the most passes"),
        "usual_survival_error": (error[:, 2], "%", "the same after the median number of passes"),
        "swept_area": (swept, "km2 yr-1", "area swept in a rectangle"),
        "sweep_frequency": (
            swept / p.rectangle_area,
            "yr-1",
            "passes over an evenly trawled rectangle",
        ),
        "effort_range": (
            share(effort.max(keepdims=True), effort.min(keepdims=True)),
            "1",
            "greatest over least effort at the sites",
        ),
        "hard_classes": (hard.sum(), "1", "number of classes of hard fauna"),
        "heaviest": (table["wet_weight"].max() / MG_PER_G, "g", "wet weight of the largest class"),
    }
    variables = {
        name: variable("sample", np.broadcast_to(values, inputs.size), *labels)
        for name, (values, *labels) in numbers.items()
    }
    return xr.Dataset(variables | {"converged": solved(rate)})


def rates(inputs: Inputs) -> xr.Dataset:
    """Computes the curves of Figs. 1 and 2."""
    p, table = inputs.parameters, inputs.tables["size_classes"]
    k, asymptote = p.soft_growth_coefficient[:, None], p.soft_asymptotic_weight[:, None]
    age = np.geomspace(0.05, 7, 200) / k
    weight = equations.weight_at(age, k, asymptote)
    slope, intercept, _ = _growth_fit(inputs)
    hard = table["shell_free_weight"][table["group"] == "HARD"]
    hard_weight = np.geomspace(0.9 * hard.min(), 1.1 * hard.max(), 300) if hard.size else np.ones(1)
    corrected, least = hard_mortality(inputs, hard_weight), p.least_hard_mortality[:, None]
    tabulated = {
        "growth_rate": ("yr-1", "specific growth rate"),
        "trawl_mortality": ("1", "mortality per pass"),
    }
    variables = {
        "weight": variable("sample age", weight, "mg", "shell-free wet weight"),
        "curve": variable(
            "sample age", equations.specific_growth_at(age, k), "yr-1", "specific growth rate"
        ),
        "line": variable(
            "sample age",
            equations.fitted_growth(weight, slope[:, None], intercept[:, None]),
            "yr-1",
            "Eq. 6 through the table's soft fauna",
        ),
        "hard_mortality": variable("sample hard_weight", corrected, "1", "mortality per pass"),
        "printed_hard_mortality": variable(
            "sample hard_weight",
            least - (corrected - least),
            "1",
            "mortality per pass, with the sign that Eq. 9 prints",
        ),
        **{
            name: variable("sample size_class", inputs.column("size_classes", name), *labels)
            for name, labels in tabulated.items()
        },
        "converged": solved(weight),
    }
    axis = variable("hard_weight", hard_weight, "mg", "shell-free wet weight")
    return xr.Dataset(variables, class_coordinates(inputs) | {"hard_weight": axis})


def hard_mortality(inputs: Inputs, weight: Array) -> Array:
    """Returns Eq. 9 as (sample, weight)."""
    p = inputs.parameters
    shape = (p.least_hard_mortality, p.peak_hard_mortality, p.peak_weight, p.peak_variance)
    return equations.hard_trawl_mortality(weight, *(each[:, None] for each in shape))


def _mortality_mismatches(inputs: Inputs) -> Array:
    """Counts the classes that depart from Eq. 7 by more than rounding explains."""
    p, table = inputs.parameters, inputs.tables["size_classes"]
    hard = np.flatnonzero(table["group"] == "HARD")
    largest_first = hard[np.argsort(-table["wet_weight"][hard])]
    divisor = np.ones(len(table))
    for row, value in zip(largest_first, inputs.settings.mortality_divisors[::-1], strict=False):
        divisor[row] = value
    names, slope = ("growth_rate", "natural_mortality"), p.mortality_slope[:, None]
    rate, tabulated = (inputs.column("size_classes", name) for name in names)
    of_rate, of_mortality = (np.array([half_last_digit(x) for x in table[name]]) for name in names)
    derived = equations.natural_mortality(rate, p.mortality_intercept[:, None], slope) / divisor
    return np.asarray(
        (np.abs(derived - tabulated) > of_mortality + slope * of_rate / divisor).sum(axis=1)
    )


def _growth_fit(inputs: Inputs) -> tuple[Array, Array, Array]:
    """Fits Eq. 6 to the table's soft fauna, and finds the level of a refit with that slope."""
    p, table = inputs.parameters, inputs.tables["size_classes"]
    rate = inputs.column("size_classes", "growth_rate")
    slope, intercept = fit_line(table["shell_free_weight"], np.log(rate), table["group"] == "SOFT")
    ages, one = PERIODS[:, None] * AGES, np.ones(1)
    slopes, levels = fit_line(
        equations.weight_at(ages, one, one), np.log(equations.specific_growth_at(ages, one))
    )
    # The fit steepens with the period, but for the shortest ones.
    tail = slice(int(slopes.argmax()), None)
    level = np.interp(
        -slope * p.soft_asymptotic_weight, -slopes[tail], levels[tail], np.nan, np.nan
    )
    return slope, intercept, p.soft_growth_coefficient * np.exp(level - intercept)
