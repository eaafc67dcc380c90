"""Sections 2 and 4: statements about the model as a whole, and its variants."""

import numpy as np
from xarray import DataArray, Dataset

from demersal.arrays import Array
from demersal.claims import Above, Below, Equals, Never
from demersal.claims.measures import greatest, greatest_dip, least
from demersal.vandenderen2013.claims.ledger import CURVES, FIG2, HARMFUL, LEDGER, NO_FISH
from demersal.vandenderen2013.claims.ratios import case, over_harmless

# No figure is there to show these.
claim = LEDGER.defaults(reads=("bottom_up", "top_down"), key=False)


@claim(
    "Semi-chemostat growth of the benthos rules out predator-prey cycles.",
    source="Section 2e",
    reported=Equals(0, "none"),
    measure="Hopf points on the top-down curves of Figs. 2 and 4",
    reads=("top_down", "susceptible_preferred"),
    expected="reproduced",
)
def no_cycles(top_down: Dataset, susceptible_preferred: Dataset) -> DataArray:
    first, second = (data.special_kind == "hopf" for data in (top_down, susceptible_preferred))
    return first.sum(["control", "gear_impact", "special"]) + second.sum(["gear_impact", "special"])


@claim(
    "The growth rate and carrying capacity of the benthos can be chosen freely without "
    "changing the model's behaviour.",
    source="Section 2e",
    reported=Equals(0, "no change"),
    measure="change in the threshold m / r when r and B_max double at equal α B_max",
    reads="thresholds",
    expected="reproduced",
    note="They set the units of m and α, so the figures' values of those two hold only for the"
    " printed r and B_max.",
    role="implied",
    premise="no gear impact is large enough to raise fish biomass",
)
def growth_and_capacity_only_scale(data: Dataset) -> DataArray:
    return abs(data.rescaled_threshold_m / 2 - data.threshold_m)


@claim(
    "Resistant benthos increases with trawling intensity, under top-down and bottom-up control.",
    source="Section 4, fourth paragraph",
    reported=Never("never falls"),
    measure="the greatest relative fall of resistant benthos as trawling grows",
    figure="fig02",
    expected="not_reproduced",
    assumed=CURVES,
    tried="It holds at every strength of top-down control. Section 3b itself describes the decline "
    "under bottom-up control, so the Discussion may only mean more than without trawling.",
)
def resistant_rise_with_trawling(bottom_up: Dataset, top_down: Dataset) -> Array:
    curves = bottom_up.resistant.sel(FIG2), top_down.resistant.where(top_down.fish_slope.notnull())
    return np.fmax(*(greatest_dip(each, "point", padded=True).values for each in curves))


@claim(
    "Trawled ground holds more resistant benthos than untrawled ground, under top-down and "
    "bottom-up control.",
    source="Section 4, fourth paragraph",
    reported=Above(1, "more"),
    measure="the least ratio of resistant benthos on trawled to untrawled ground",
    note="It is taken at MSY under bottom-up control, and where fish die out under top-down.",
    figure="fig02",
    expected="reproduced",
    assumed=CURVES,
    other_test_of="resistant_rise_with_trawling",
)
def resistant_exceed_untrawled(bottom_up: Dataset, top_down: Dataset) -> Array:
    at_msy = bottom_up.special_trawling_intensity == bottom_up.msy_intensity
    up = (bottom_up.special_resistant.where(at_msy) / bottom_up.untrawled_resistant).sel(FIG2)
    untrawled = top_down.resistant.isel(gear_impact=0, point=0, drop=True)
    down = _at_limit(top_down, "resistant") / untrawled
    return np.fmin(*(least(each.isel(HARMFUL), padded=True).values for each in (up, down)))


def _at_limit(data: Dataset, prey: str) -> DataArray:
    """Returns the prey's biomass under the heaviest trawling that fish survive."""
    return data[prey].where(data.trawling_intensity == data.persistence_limit).min("point")


@claim(
    "Trawling with a harmful gear generally lowers susceptible benthos.",
    source="Section 4",
    reported=Below(1, "lower"),
    measure="largest ratio of susceptible benthos where fish die out to that without trawling",
    reads="top_down",
    figure="fig02",
    expected="reproduced",
    assumed=CURVES,
    note="Under strong control they are more abundant than without trawling over most of the "
    "range in which fish live, as section 3b describes.",
    premise=NO_FISH,
)
def susceptible_end_lower(data: Dataset) -> DataArray:
    untrawled = data.susceptible.isel(gear_impact=0, point=0, drop=True)
    return greatest((_at_limit(data, "susceptible") / untrawled).isel(HARMFUL), padded=True)


def variant_agrees(variant: str, advantage: str) -> None:
    """Registers the claim on one variant of appendix S1, which is tested if its ratio is given."""

    @claim(
        f"The conclusions stand if resistant benthos is the more {advantage} prey instead of the "
        "better converted.",
        name=f"{variant}_variant_agrees",
        source="Sections 2d and 4; appendix S1",
        reported=Above(1, "same conclusions"),
        measure="MSY or persistence with the most helpful harm to benthos over that without",
        reads="variants",
        figure="extra_variants",
        expected="not_checkable",
        assumed=CURVES,
        quantifier="always",
        needs=f"the ratio of the prey's {variant} in appendix S1, which we have not seen",
        supplied_by=(f"settings.{variant}_ratio",),
    )
    def ratio(data: Dataset) -> DataArray | Array:
        if "is_given" not in data or not data.is_given.sel(variant=variant).all():
            return np.full(data.sizes["sample"], np.nan)
        names = {"MSY": "msy", "persistence": "persistence_limit"}
        ratios = [over_harmless(case(data, name, variant)).max(axis=1) for name in names.values()]
        best = DataArray(np.column_stack(ratios), {"measure": list(names)}, ("sample", "measure"))
        note = "It uses our equations for the variant, with your ratio, under intermediate control."
        if best.isnull().all():
            note = "It does not apply: with a harmless gear, fish cannot persist in this variant."
        return best.assign_attrs(note=note)


variant_agrees("edibility", "edible")
variant_agrees("productivity", "productive")
