"""Section 3b: what trawling does to fish and benthos under top-down control."""

import numpy as np
from xarray import DataArray, Dataset

from demersal.arrays import Array
from demersal.claims import About, Above, Below, Exists
from demersal.claims.measures import greatest, greatest_step, least, least_step
from demersal.vandenderen2013.claims.ledger import CURVES, HARMFUL, LEDGER, NO_FISH

FIRMER = {"control": ["intermediate", "strong"]}
claim = LEDGER.defaults(reads="top_down", figure="fig02", assumed=CURVES, premise=NO_FISH)
on_threshold = LEDGER.defaults(reads="thresholds", figure="fig03")


@claim(
    "Under intermediate and strong top-down control, trawling lowers fish biomass.",
    source="Section 3b, Fig. 2g and j",
    reported=Below(0, "falls"),
    measure="largest slope of fish biomass over trawling intensity",
    expected="reproduced",
    label="Response of fish",
    differs="Some trawling raises fish under intermediate or strong control; the paper has them "
    "fall.",
)
def firm_control_trawling_lowers_fish(data: Dataset) -> DataArray:
    return greatest(data.fish_slope.sel(FIRMER), padded=True)


@claim(
    "Under intermediate and strong top-down control, both prey gain at first as predation eases.",
    source="Section 3b, Fig. 2h and k",
    reported=Above(0, "both rise"),
    measure="least slope of either prey over f at f = 0",
    expected="reproduced",
)
def firm_control_both_prey_rise_at_first(data: Dataset) -> DataArray:
    first = data.sel(FIRMER).isel(point=0)
    return least(first[["susceptible_slope", "resistant_slope"]].to_dataarray(), padded=True)


@claim(
    "The more the gear harms benthos, the more resistant benthos gains and the less "
    "susceptible benthos does.",
    source="Section 3b, Fig. 2h and k",
    reported=Above(0, "diverge"),
    measure="least change with m in how fast resistant benthos gains and susceptible benthos loses",
    expected="reproduced",
)
def prey_diverge_with_m(data: Dataset) -> DataArray:
    first = data.sel(FIRMER).isel(point=0)
    slopes = Dataset({"gain": first.resistant_slope, "loss": -first.susceptible_slope})
    return least_step(slopes.to_dataarray(), "gear_impact", padded=True)


@claim(
    "Under heavy trawling, susceptible benthos turns to a decline.",
    source="Section 3b, Fig. 2h and k",
    reported=Below(0, "falls"),
    measure="steepest slope of susceptible benthos over f, on the curve with m > 0 that falls "
    "least",
    expected="reproduced",
)
def susceptible_trend_reverses(data: Dataset) -> DataArray:
    return greatest(data.susceptible_slope.sel(FIRMER).isel(HARMFUL).min("point"), padded=True)


@claim(
    "Under top-down control, enough trawling drives fish extinct.",
    source="Section 3b, Fig. 2j",
    reported=Exists(),
    measure="the intensity of extinction under strong control, at the configured m",
    reads="thresholds",
    expected="reproduced",
    unit="yr-1",
    threshold=True,
    assumed=(),
    label="Extinction of fish",
)
def extinction_f(data: Dataset) -> DataArray:
    return data.extinction_f


@claim(
    "Fish survive heavier trawling the higher their attack rate.",
    source="Section 3b, Fig. 2f, i and l",
    reported=Above(0, "rises"),
    measure="least step in the persistence limit from weak to strong control",
    expected="reproduced",
    unit="yr-1",
)
def extinction_later_with_attack_rate(data: Dataset) -> DataArray:
    limit = data.persistence_limit
    steps = limit.fillna(0).diff("control")
    return least(steps.where(limit.notnull() | (steps != 0)), padded=True)


@claim(
    "If resistant benthos is the better food, a gear that harms benthos lets fish survive"
    " heavier trawling.",
    source="Abstract, section 3b, Fig. 2d, g and j",
    reported=Above(0, "extends"),
    measure="least gain in the persistence limit over that of m = 0",
    expected="reproduced",
    unit="yr-1",
    label="Persistence of fish",
    differs="Some harmful gear does not let fish survive heavier trawling; the paper has every one "
    "do so.",
)
def harm_extends_persistence(data: Dataset) -> DataArray:
    limit = data.persistence_limit
    gain = limit.fillna(0).isel(HARMFUL) - limit.fillna(0).isel(gear_impact=0, drop=True)
    return least(gain.where(limit.notnull() | (gain != 0)), padded=True)


@claim(
    "If resistant benthos is the better food, a gear that harms benthos gives more fish and more "
    "yield at some intensities, at every strength of control.",
    source="Sections 3b and 4, Fig. 2d to l",
    reported=Above(0, "more fish"),
    measure="largest gain in fish biomass over m = 0 at equal intensity, on the curve that gains "
    "least",
    expected="reproduced",
)
def harm_raises_fish_and_yield(data: Dataset) -> DataArray:
    fish = data.compared_fish
    gain = (fish.isel(HARMFUL) - fish.isel(gear_impact=0, drop=True)).max("compared")
    return least(gain.where(fish.max("compared") > 0), padded=True)


@claim(
    "Under strong control with susceptible benthos the better food, a more harmful gear "
    "leaves fewer fish and less yield.",
    source="Section 3b, Fig. 4c and d",
    reported=Below(0, "falls with m"),
    measure="largest step in fish biomass over m, at equal intensity",
    reads="susceptible_preferred",
    figure="fig04",
    expected="reproduced",
)
def harm_lowers_fish_on_susceptible_prey(data: Dataset) -> DataArray:
    fish = data.compared_fish.where(data.compared_fish > 0)
    return greatest_step(fish, "gear_impact", padded=True)


@claim(
    "With susceptible benthos the better food, fish die out sooner the more the gear "
    "harms benthos.",
    source="Abstract, section 3b, Fig. 4c",
    reported=Below(0, "falls with m"),
    measure="largest step in the persistence limit over m",
    reads="susceptible_preferred",
    figure="fig04",
    expected="reproduced",
    unit="yr-1",
)
def harm_shortens_persistence_on_susceptible_prey(data: Dataset) -> DataArray:
    return greatest_step(data.persistence_limit, "gear_impact", padded=True)


@claim(
    "With susceptible benthos the better food, a more harmful gear lowers MSY and persistence "
    "under weak and intermediate top-down control too.",
    source="Abstract; section 4, second paragraph",
    reported=Below(1, "in all configurations"),
    measure="largest ratio of MSY or the persistence limit to that at the next lower m, where "
    "fish can live",
    reads="susceptible_preferred_weaker",
    expected="reproduced",
    figure=None,
    key=False,
)
def harm_always_costs_on_susceptible_prey(data: Dataset) -> DataArray:
    measures = data[["persistence_limit", "msy"]].to_dataarray()
    return greatest(measures / measures.fillna(0).shift(gear_impact=1), padded=True)


@claim(
    "With susceptible benthos the better food, trawling lowers fish biomass at every strength of "
    "top-down control.",
    source="Section 4, second paragraph",
    reported=Below(0, "falls"),
    measure="largest slope of fish biomass over trawling intensity, at stable equilibria",
    reads=("susceptible_preferred", "susceptible_preferred_weaker"),
    figure="fig04",
    expected="reproduced",
    key=False,
)
def trawling_lowers_fish_on_susceptible_prey(strong: Dataset, weaker: Dataset) -> Array:
    return np.fmax(*(greatest(data.fish_slope, padded=True).values for data in (strong, weaker)))


@on_threshold(
    "With susceptible benthos the better food, part of the branch of fish is unstable.",
    source="Fig. 4c",
    reported=Exists("an unstable part exists"),
    measure="the intensity of the fold where the unstable part begins",
    figure="fig04",
    expected="reproduced",
    label="Unstable part of the curves",
    our_part="our choice of the gear impact",
    unit="yr-1",
    threshold=True,
    assumed=("fold_gear_impact",),
    note="The curves of m = 0.5 and 1 have such a fold, and those of m = 2 and 4 have none.",
)
def fold_f(data: Dataset) -> DataArray:
    return data.fold_f


@on_threshold(
    "Under weak top-down control, light trawling raises fish biomass in the paper's own example.",
    source="Section 3b, last paragraph, Fig. 3d",
    reported=Above(1, "more fish"),
    measure="the highest ratio of trawled to untrawled fish biomass",
    expected="reproduced",
    premise="fish cannot persist without trawling",
    label="Gain of fish under weak control",
    differs="No trawling gives more fish under weak control; the paper has light trawling do so.",
    note="The example has α = 0.09 and m = 2. The gain needs an attack rate close to the least "
    "that fish need: even at m = 4, it ends 3% above that.",
    beyond="no amount of trawling gives more fish in that example",
)
def weak_control_trawling_raises_fish(data: Dataset) -> DataArray:
    return data.peak_over_untrawled_fish


@on_threshold(
    "Under weak top-down control, trawling raises fish biomass only if the gear harms "
    "benthos enough.",
    source="Section 3b, Fig. 3c",
    reported=About("1.6"),
    measure="the least gear impact m that raises fish biomass",
    label="Least gear impact that raises fish",
    differs="Trawling raises fish from a gear impact of {computed}; the paper has about 1.6.",
    expected="reproduced",
    threshold=True,
    premise="no gear impact is large enough",
)
def threshold_m(data: Dataset) -> DataArray:
    return data.threshold_m


@on_threshold(
    "Under weak top-down control, trawling raises fish biomass only if the two prey "
    "differ enough in vulnerability.",
    source="Section 3b, Fig. 3d",
    reported=About("5"),
    measure="the least vulnerability ratio σ that raises fish biomass",
    label="Least vulnerability ratio that raises fish",
    differs="Trawling raises fish from a vulnerability ratio of {computed}; the paper has about 5.",
    expected="reproduced",
    threshold=True,
    premise="no difference in vulnerability is large enough",
)
def threshold_sigma(data: Dataset) -> DataArray:
    return data.threshold_sigma
