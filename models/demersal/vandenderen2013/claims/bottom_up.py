"""Section 3b: what trawling does to fish and benthos under bottom-up control."""

from xarray import DataArray, Dataset

from demersal.claims import Above, Below
from demersal.claims.measures import greatest, greatest_step, least, least_step
from demersal.vandenderen2013.claims.ledger import CURVES, FIG2, FIG4, HARMFUL, LEDGER

claim = LEDGER.defaults(reads="bottom_up", figure="fig02")


@claim(
    "Under bottom-up control, a gear that spares the benthos only lowers fish biomass.",
    source="Section 3b, Fig. 2a",
    reported=Below(0, "falls"),
    measure="largest step in fish biomass along the curve of m = 0",
    expected="reproduced",
    role="implied",
    key=True,
)
def bottom_up_harmless_gear_lowers_fish(data: Dataset) -> DataArray:
    return greatest_step(data.fish.sel(FIG2).isel(gear_impact=0), "point", padded=True)


@claim(
    "Under bottom-up control, the lightest trawling already lets resistant benthos "
    "displace susceptible benthos.",
    source="Section 3b, Fig. 2b",
    reported=Above(1, "resistant rise"),
    measure="least ratio of resistant benthos under the lightest trawling to that under none",
    expected="reproduced",
)
def bottom_up_resistant_take_over(data: Dataset) -> DataArray:
    return least((data.resistant.isel(point=0) / data.untrawled_resistant).sel(FIG2).isel(HARMFUL))


@claim(
    "Under bottom-up control, heavier trawling wears the resistant benthos down.",
    source="Section 3b, Fig. 2b",
    reported=Below(0, "falls"),
    measure="largest step in resistant benthos along the curves with m > 0",
    expected="reproduced",
)
def bottom_up_resistant_then_decline(data: Dataset) -> DataArray:
    return greatest_step(data.resistant.sel(FIG2).isel(HARMFUL), "point", padded=True)


@claim(
    "Under bottom-up control, lightly trawled ground holds more fish than untrawled ground if "
    "resistant benthos is the better food.",
    source="Section 3b, second paragraph; caption of Fig. 3a and b",
    reported=Above(0, "a region exists"),
    measure="least width in f of the region, over m > 0",
    reads="regions",
    figure="fig03",
    expected="reproduced",
    unit="yr-1",
    role="calibration",
    note="We chose the reading fish_increase to make this hold, so it is no test.",
)
def bottom_up_trawling_raises_fish(data: Dataset) -> DataArray:
    return least(data.bottom_up_edge_over_gear_impact.isel(step=slice(1, None)))


@claim(
    "Under bottom-up control, fish biomass rises with the intensity of light trawling, to a peak.",
    source="Section 3b, second paragraph; section 4, third paragraph",
    reported=Above(1, "rises"),
    measure="greatest equilibrium fish biomass at any f > 0 over that under the lightest trawling, "
    "on the curve that rises most",
    figure="fig03",
    expected="not_reproduced",
    assumed=CURVES,
    tried="It fails for every m from 0.01 to 4 and σ from 1.5 to 1000 that we tried. The rise and "
    "the peak do appear after a century of trawling, but the paper reports equilibria. The weaker "
    "statement, more fish than without trawling, is a separate claim and holds.",
    key=False,  # the text calls the rise invisible in Fig. 2a, and Fig. 3 draws only its limit
)
def bottom_up_fish_rise_with_intensity(data: Dataset) -> DataArray:
    fish = data.fish.sel(FIG2).isel(HARMFUL)
    return greatest(fish / fish.isel(point=0), padded=True)


@claim(
    "The heaviest trawling that raises fish biomass under bottom-up control falls as the "
    "gear harms benthos more.",
    source="Section 3b, Fig. 3a",
    reported=Below(0, "falls"),
    measure="largest step of the region's edge over m > 0",
    reads="regions",
    figure="fig03",
    expected="reproduced",
    unit="yr-1",
)
def bottom_up_region_shrinks_with_m(data: Dataset) -> DataArray:
    return greatest_step(data.bottom_up_edge_over_gear_impact.isel(step=slice(1, None)), "step")


@claim(
    "The heaviest trawling that raises fish biomass under bottom-up control rises with "
    "the difference in vulnerability between the prey.",
    source="Section 3b, Fig. 3b",
    reported=Above(0, "rises"),
    measure="least step of the region's edge over σ",
    reads="regions",
    figure="fig03",
    expected="reproduced",
    unit="yr-1",
)
def bottom_up_region_grows_with_sigma(data: Dataset) -> DataArray:
    return least_step(data.bottom_up_edge_over_vulnerability_ratio, "step")


@claim(
    "Under bottom-up control with susceptible benthos the better food, a more harmful "
    "gear leaves fewer fish and less yield.",
    source="Section 3b, Fig. 4a and b",
    reported=Below(0, "falls with m"),
    measure="largest step in fish biomass over m, at equal intensity",
    figure="fig04",
    expected="reproduced",
    assumed=CURVES,
)
def bottom_up_harm_lowers_fish_on_susceptible_prey(data: Dataset) -> DataArray:
    return greatest_step(data.compared_fish.sel(FIG4), "gear_impact")
