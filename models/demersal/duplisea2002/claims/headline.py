"""Figs. 4 and 7: turnover, total biomass and production."""

from xarray import DataArray, Dataset

from demersal.claims import Above, Below, Between, Never, Printed
from demersal.claims.measures import greatest_dip, greatest_step, least
from demersal.duplisea2002.claims.ledger import EQ_8, LEDGER
from demersal.duplisea2002.claims.selection import NO_FAUNA, NO_LARGE
from demersal.duplisea2002.frequencies import HEAVY, LIGHT, MODERATE, YEARLY

on_line = LEDGER.defaults(
    source="Results, Model predictions, paragraph 1; Fig. 4",
    reads="headline",
    figure="fig04",
    threshold=True,
    premise="too few size classes persist to fit a line",
    our_part="our choice of the size classes to fit",
)
on_decline = LEDGER.defaults(
    source="Results, Model predictions, paragraph 4; Fig. 7",
    reads="headline",
    figure="fig07",
    premise=NO_FAUNA,
    our_part=EQ_8,
)
on_curves = LEDGER.defaults(reads="spectra", figure="fig07", premise=NO_FAUNA, our_part=EQ_8)


@on_line(
    "Over all sizes, P/B falls with body mass at a slope of −0.20.",
    reported=Printed("-0.20"),
    measure="slope of log10 P/B on log10 wet weight, untrawled",
    expected="not_reproduced",
    tried="It holds if competitors are summed, or if the classes that die out are fitted too.",
    label="Slope of P/B, all sizes",
    differs="The slope of P/B on body mass is {computed}; the paper has −0.20.",
)
def pb_slope(data: Dataset) -> DataArray:
    return data.slope


@on_line(
    "Within the macrofauna, the slope of P/B on body mass is −0.32.",
    reported=Printed("-0.32"),
    measure="slope of log10 P/B on log10 wet weight, untrawled and without meiofauna",
    expected="not_reproduced",
    tried="On shell-free weight the slope is −0.323, which agrees. Fig. 4's caption names wet"
    " weight.",
    label="Slope of P/B, macrofauna",
    differs="Within the macrofauna the slope of P/B is {computed}; the paper has −0.32.",
)
def pb_slope_macrofauna(data: Dataset) -> DataArray:
    return data.macrofauna_slope


@on_line(
    "The fitted P/B line has an intercept of −0.22.",
    source="Caption of Fig. 4",
    reported=Printed("-0.22"),
    measure="log10 P/B at 1 g wet weight, or on the axes that you give",
    expected="not_reproduced",
    lacks="the unit of weight in Fig. 4, which our copy lacks",
    supplied_by=("data.fig04_weight_unit",),
    tried="Weights in milligrams give 0.71 and in kilograms −0.56. Eq. 8 as a yearly share gives"
    " −0.27, but flattens the slope to −0.06.",
    label="Intercept of the P/B line",
    differs="The P/B line has an intercept of {computed}; the paper has −0.22.",
)
def pb_intercept(data: Dataset) -> DataArray:
    return data.fig04_intercept


@on_decline(
    "Ten passes a year cut production more than tenfold.",
    reported=Above(10),
    measure="production untrawled over that at ten passes",
    expected="not_reproduced",
    tried="Summed competitors give 13.74, and Z itself as the rate, with production as growth"
    " rate times biomass, gives 10.64. Both leave no soft fauna without trawling, and summing goes"
    " against Eq. 1. Removing all competition gives only 2.69.",
    threshold=True,
    label="Fall of production",
    differs="Production falls {computed:.1f}-fold by ten passes a year; the paper has over "
    "tenfold.",
)
def production_ratio(data: Dataset) -> DataArray:
    return data.production_decline


@on_decline(
    "Ten passes a year cut total biomass by a factor of three to four.",
    reported=Between("3", "4"),
    measure="biomass untrawled over that at ten passes",
    expected="not_reproduced",
    tried="No combination of readings gives it. A run that stops after 20 years does, and so"
    " does a mortality per pass of 0.007 in the three largest classes.",
    threshold=True,
    our_part="our solving for the exact steady state",
    label="Fall of total biomass",
    differs="Total biomass falls {computed:.1f}-fold by ten passes a year; the paper has three- "
    "to fourfold.",
)
def biomass_ratio(data: Dataset) -> DataArray:
    return data.biomass_decline


@on_decline(
    "Ten passes a year cut the biomass of fauna over 1 g three- to fourfold.",
    reported=Between("3", "4"),
    measure="their biomass untrawled over that at ten passes",
    expected="not_reproduced",
    tried="It holds after a run of 20 years, at a mortality per pass of 0.007 in the three"
    " largest classes, or with Eq. 8 as printed, a yearly share.",
    premise=NO_LARGE,
    label="Fall of biomass over 1 g",
    differs="The biomass of fauna over 1 g falls {computed:.1f}-fold by ten passes a year; the "
    "paper has three- to fourfold.",
)
def large_biomass_ratio(data: Dataset) -> DataArray:
    return data.large_decline


@on_decline(
    "Production suffers more from trawling than biomass does.",
    reported=Above(1, "production falls more"),
    measure="decline of production over that of biomass, at ten passes",
    expected="not_reproduced",
    follows_from=("production_ratio", "biomass_ratio"),
)
def production_more_sensitive(data: Dataset) -> DataArray:
    return data.production_decline / data.biomass_decline


@on_curves(
    "Total biomass and that of large fauna fall steadily with trawling.",
    source="Results, Model predictions, paragraph 2; Discussion, paragraph 2; Fig. 7",
    reported=Below(0, "falls"),
    measure="largest step in either, up to ten passes",
    expected="reproduced",
    unit="mg m-2",
    label="Steady fall of biomass",
    differs="Biomass does not fall steadily with trawling; in the paper it does.",
)
def biomass_falls(data: Dataset) -> DataArray:
    both = data[["total_biomass", "large_biomass"]].sel(frequency=slice(0, HEAVY))
    biomass = both.to_dataarray()
    # What has died out can fall no further.
    alive = biomass.where(biomass.shift(frequency=1, fill_value=1) > 0)
    return greatest_step(alive, "frequency", padded=True)


@on_curves(
    "Total production, too, falls steadily with trawling.",
    source="Discussion, paragraph 2; Fig. 7",
    reported=Never("never rises"),
    measure="greatest rise above an earlier low, up to ten passes, as a share of that low",
    expected="not_reproduced",
    tried="Over the whole range it does fall, by 27%, but all of that by 0.75 passes. It falls"
    " throughout if production is growth rate times biomass, which costs no other result, and"
    " with Eq. 8 as printed.",
    key=False,
)
def production_falls(data: Dataset) -> DataArray:
    production = data.production.sel(frequency=slice(0, HEAVY))
    return greatest_dip(-production, "frequency").where(production.sel(frequency=0, drop=True) > 0)


@on_curves(
    "Biomass and production fall fastest under the lightest trawling.",
    source="Results, Model predictions, paragraph 4; Fig. 7",
    reported=Above(0, "steepest at first"),
    measure="share lost to the first pass a year minus the most lost to any later pass up to ten;"
    " the lesser of the two",
    expected="reproduced",
    label="Cost of the first pass",
    differs="The first pass a year does not cost the most; in the paper it does.",
)
def first_trawling_costs_most(data: Dataset) -> DataArray:
    both = data[["total_biomass", "production"]].to_dataarray()
    kept = (both / both.sel(frequency=0, drop=True)).sel(frequency=slice(YEARLY, HEAVY))
    later = -kept.diff("frequency") / kept.frequency.diff("frequency")
    return least(1 - kept.sel(frequency=YEARLY, drop=True) - later)


@on_curves(
    "Trawling affects fauna over 1 g most, and smaller fauna less.",
    source="Results, Model predictions, paragraph 2; Fig. 7",
    reported=Above(0, "smaller fauna keep more"),
    measure="the share lost by fauna over 1 g minus that lost by smaller fauna",
    note="It is the median over frequencies up to ten passes a year.",
    expected="not_reproduced",
    tried="It holds from eight passes a year, by the amount of biomass lost, and with Eq. 8 as"
    " printed.",
    quantifier="mostly",
    quantity=1,
    premise="fauna over 1 g, or all smaller fauna, die out even without trawling",
    label="Sizes that suffer most",
    differs="Fauna over 1 g mostly lose no greater share than smaller fauna; in the paper they "
    "suffer most.",
)
def large_fauna_most_affected(data: Dataset) -> DataArray:
    large, small = (_lost(each) / each.sel(frequency=0, drop=True) for each in _by_size(data))
    return large - small


@on_curves(
    "Trawling removes more biomass from fauna over 1 g than from smaller fauna.",
    source="Results, Model predictions, paragraph 2; Fig. 7",
    reported=Above(0, "larger fauna lose more"),
    measure="the biomass lost by fauna over 1 g minus that lost by smaller fauna",
    note="It is a share of all untrawled biomass, and the median up to ten passes a year.",
    expected="reproduced",
    other_test_of="large_fauna_most_affected",
    quantifier="mostly",
    quantity=1,
    premise="fauna over 1 g, or all smaller fauna, die out even without trawling",
)
def large_fauna_lose_most_biomass(data: Dataset) -> DataArray:
    large, small = map(_lost, _by_size(data))
    return (large - small) / data.total_biomass.sel(frequency=0, drop=True)


def _by_size(data: Dataset) -> tuple[DataArray, DataArray]:
    return data.large_biomass, data.biomass.where(data.is_large == 0, 0).sum("size_class")


def _lost(biomass: DataArray) -> DataArray:
    untrawled = biomass.sel(frequency=0, drop=True)
    return untrawled.where(untrawled > 0) - biomass.sel(frequency=slice(LIGHT, HEAVY))


@on_curves(
    "Fauna over 1 g make up most of the untrawled biomass.",
    source="Results, Model predictions, paragraph 2; Fig. 7",
    reported=Above(0.5, "most"),
    measure="their share of it",
    expected="reproduced",
    premise=NO_LARGE,
    label="Share of fauna over 1 g",
    differs="Fauna over 1 g hold {computed:.0%} of the untrawled biomass; in the paper they hold "
    "most.",
)
def large_fauna_dominate(data: Dataset) -> DataArray:
    return (data.large_biomass.where(data.large_biomass > 0) / data.total_biomass).sel(frequency=0)


@on_curves(
    "The community's P/B first drops sharply with trawling.",
    source="Discussion, paragraph 2",
    reported=Below(1, "drops"),
    measure="lowest P/B up to two passes, over the untrawled one",
    expected="not_reproduced",
    tried="It drops if competitors are summed, against Eq. 1, or if Z itself is the rate. Both"
    " leave no soft fauna without trawling.",
    key=False,
)
def community_pb_falls_at_first(data: Dataset) -> DataArray:
    ratio = data.production / data.total_biomass
    return least(ratio.sel(frequency=slice(LIGHT, MODERATE))) / ratio.sel(frequency=0)


@on_curves(
    "Under heavier trawling the community's P/B rises gradually, as small fauna take over.",
    source="Discussion, paragraph 2",
    reported=Above(1, "rises"),
    measure="P/B at ten passes over that at two",
    expected="reproduced",
    key=False,
)
def community_pb_rises_later(data: Dataset) -> DataArray:
    ratio = data.production / data.total_biomass
    return ratio.sel(frequency=HEAVY) / ratio.sel(frequency=MODERATE)


@on_curves(
    "Trawling 0.14 times a year has a relatively minor effect.",
    source="Discussion, on effort in ICES rectangles",
    reported=Below(1, "minor"),
    measure="share of biomass lost, over the loss that we count as minor",
    expected="not_reproduced",
    assumed=("minor_loss",),
    tried="It holds if a loss of 11% counts as minor, and with Eq. 8 as printed.",
    key=False,
)
def light_trawling_is_minor(data: Dataset) -> DataArray:
    kept = data.total_biomass.sel(frequency=LIGHT) / data.total_biomass.sel(frequency=0)
    return (1 - kept) / data.minor_loss
