"""The types of config/duplisea2002.yaml."""

from itertools import pairwise
from pathlib import Path
from typing import Annotated, Literal, cast

import numpy as np
from pydantic import BeforeValidator, Field, field_validator

from demersal import inputs
from demersal.arrays import Array
from demersal.duplisea2002 import equations
from demersal.duplisea2002.frequencies import HEAVIEST, HEAVY, LIGHT, MODERATE, YEARLY
from demersal.duplisea2002.frequencies import RANKED_AT as RANKED_AT
from demersal.duplisea2002.tables import specs as tables
from demersal.duplisea2002.tables.choices import (
    KEY,
    Codes,
    Factors,
    Name,
    NameOrNames,
    Names,
    Years,
)
from demersal.errors import InputError
from demersal.schema import Fraction, NonNegative, OpenFraction, Positive, Real, Schema, Strict

Amount = Annotated[float, Field(gt=0)]
Duration = Annotated[float, Field(ge=1, le=500)]
Share = Annotated[float, Field(gt=0, lt=1)]
ClosedGround = Literal["most_trawled", "least_trawled", "representative"]


class Parameters(Strict):
    """These are the model's numbers. The config gives the meaning of each."""

    competition_on_soft: NonNegative
    competition_on_hard: NonNegative
    time_step: Positive
    trawling_frequency: NonNegative
    growth_factor: Positive
    natural_mortality_factor: Positive
    trawl_mortality_factor: NonNegative
    diet_overlap: Fraction
    competitive_difference: NonNegative
    soft_growth_coefficient: Positive
    soft_asymptotic_weight: Positive
    mortality_intercept: NonNegative
    mortality_slope: NonNegative
    least_hard_mortality: Fraction
    peak_hard_mortality: Fraction
    peak_weight: Positive
    peak_variance: Positive
    swept_width: Positive
    towing_speed: Positive
    towing_hours: Positive
    rectangle_area: Positive
    # Keys that configs of format 1 lack have defaults, in every section.
    reseeding: Fraction = cast(Fraction, 0.001)
    minor_loss: OpenFraction = cast(OpenFraction, 0.1)
    pb_tolerance: Annotated[Real, Field(gt=1)] = cast(Real, 2.0)


class Readings(Strict):
    """These choose between the meanings of ambiguous passages."""

    mortality: Literal["per_step", "yearly_share", "instantaneous"]
    competitors: Literal["mean", "sum"]
    production: Literal["losses", "potential"]
    fitted_classes: Literal["persisting", "all"]
    intermediate: Literal["heavier", "all_macrofauna"] = "heavier"


class Settings(Strict):
    """These say what is computed and drawn."""

    frequencies: Annotated[tuple[float, ...], Field(max_length=100)]
    large_weight: Amount
    mortality_divisors: tuple[Amount, ...]
    most_passes_compared: Annotated[int, Field(ge=1)]
    site_weight_classes: tuple[int, int]
    passes_per_sighting: Amount
    effort_quantiles: tuple[tuple[Amount, Share], tuple[Amount, Share]]
    closed_share: Annotated[float, Field(ge=0, lt=1)]
    closed_ground: ClosedGround
    displacement: Literal["even", "proportional"]
    closure_years: Duration = 5
    years_followed: Duration = 200
    compared_reseedings: Annotated[
        tuple[Annotated[float, Field(ge=0, le=1)], ...], Field(max_length=8)
    ] = (0, 1e-6, 1e-4, 1e-2)

    @field_validator("frequencies")
    @classmethod
    def _include_claimed_frequencies(cls, values: tuple[float, ...]) -> tuple[float, ...]:
        needed = {0, LIGHT, YEARLY, MODERATE, HEAVY, HEAVIEST}
        if not needed <= set(values) or values[0] != 0 or any(a >= b for a, b in pairwise(values)):
            raise ValueError(f"must rise from 0 and hold {sorted(needed)}")
        return values

    @field_validator("effort_quantiles")
    @classmethod
    def _rise_together(cls, pairs: tuple[tuple[float, float], ...]) -> object:
        if any(low >= high for low, high in zip(*pairs, strict=True)):
            raise ValueError("must rise in both passes and share")
        return pairs


class Data(Strict):
    """These name the tables and field data, and say how to read them."""

    size_classes: Path
    sites: Path
    site_spectra: Path | None
    observed_mortality: Path | None
    observed_spectrum: Path | None
    swept_area: Path | None
    swept_area_column: NameOrNames
    swept_area_years: Years | None = None
    swept_area_gears: Names | None = None
    swept_area_summed_over: Names | None = None
    gear_factors: Factors | None = None
    swept_area_empty: Literal["unfished", "left_out"] | None = None
    no_data_codes: Codes | None = None
    site_passes_column: Name | None = None
    site_variables: Names | None = None
    published_pb_slope: Annotated[float, Field(ge=-5, le=5)] | None = None
    published_pb_intercept: Annotated[float, Field(ge=-20, le=20)] | None = None
    fig04_weight_unit: Literal["ug", "mg", "g", "kg"] | None = None
    fig04_log_base: Annotated[Literal["10", "2", "e"], BeforeValidator(str)] | None = None


Inputs = inputs.Inputs[Parameters, Readings, Settings]
# Keys of the data that mean nothing without another.
_NEEDS = {
    "published_pb_slope": "published_pb_intercept",
    "published_pb_intercept": "published_pb_slope",
    "fig04_log_base": "fig04_weight_unit",
}


def _check(given: Inputs) -> None:
    tables.check(given)
    for key, other in _NEEDS.items():
        if getattr(given.data, key) is not None and getattr(given.data, other) is None:
            raise InputError(f"{KEY}{key}: needs {KEY}{other} too")


def _growth_rates(given: Inputs) -> Array:
    return given.column("size_classes", "growth_rate") * given.parameters.growth_factor[:, None]


def _natural_mortality(given: Inputs) -> Array:
    """Applies Eq. 7. The largest classes' divisors are left out, as only relative change counts."""
    p = given.parameters
    intercept, slope = p.mortality_intercept[:, None], p.mortality_slope[:, None]
    return equations.natural_mortality(_growth_rates(given), intercept, slope)


def _competition(given: Inputs, own: str, other: str) -> Array:
    """Applies Eq. 2. A group without size classes is given a growth rate of 1."""
    p, rate, group = given.parameters, _growth_rates(given), given.tables["size_classes"]["group"]
    own_rate, other_rate = (
        rate[:, group == name].mean(axis=1) if name in group else np.ones(given.size)
        for name in (own, other)
    )
    return equations.competition(p.diet_overlap, own_rate, other_rate, p.competitive_difference)


SCHEMA = Schema(
    Parameters,
    Readings,
    Settings,
    Data,
    tables.specs,
    _check,
    derived={
        "size_classes.natural_mortality": _natural_mortality,
        "competition_on_soft": lambda given: _competition(given, "SOFT", "HARD"),
        "competition_on_hard": lambda given: _competition(given, "HARD", "SOFT"),
    },
)
