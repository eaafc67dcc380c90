"""The stocks over fishing effort."""

from xarray import DataArray, Dataset

from demersal.claims import Above, Below, Exists
from demersal.claims.measures import least
from demersal.claims.special_points import at
from demersal.vandewolfshaar2012.claims import shapes
from demersal.vandewolfshaar2012.claims.ledger import (
    COMPETING,
    LEDGER,
    NO_COEXISTENCE,
    NOT_BOTH,
    SEPARATE,
    plaice,
    sole,
    stock,
    unfished,
)
from demersal.vandewolfshaar2012.claims.points import plaice_lost
from demersal.vandewolfshaar2012.claims.shapes import weakest_trend

FIG_3 = "Results, Fishing Effort; Fig. 3A"
FIG_4 = "Results, Fishing Effort; Fig. 4"
claim = LEDGER.defaults(reads="effort", figure="fig03", premise=NOT_BOTH)


@claim(
    "Without overlap, enough effort wipes out plaice.",
    source=FIG_3,
    reported=Exists(),
    measure="the effort at which plaice is lost",
    reads="thresholds",
    expected="reproduced",
    threshold=True,
    premise="plaice cannot persist even unfished",
    label="Loss of plaice",
)
def plaice_extinction_effort(data: Dataset) -> DataArray:
    return plaice(data.extinction_effort)


@claim(
    "Without overlap, enough effort wipes out sole.",
    source=FIG_3,
    reported=Exists(),
    measure="the effort at which sole is lost",
    reads="thresholds",
    expected="reproduced",
    threshold=True,
    premise="sole cannot persist even unfished",
    label="Loss of sole",
)
def sole_extinction_effort(data: Dataset) -> DataArray:
    return sole(data.extinction_effort)


@claim(
    "Plaice is lost at a lower effort than sole.",
    source=FIG_3,
    reported=Below(1, "plaice first"),
    measure="extinction effort of plaice over that of sole, without overlap",
    reads="thresholds",
    expected="reproduced",
    label="Order of the extinctions",
    differs="Plaice bears {computed} times the effort that sole does; the paper has plaice lost "
    "first.",
)
def plaice_lost_first(data: Dataset) -> DataArray:
    return plaice(data.extinction_effort) / sole(data.extinction_effort)


@claim(
    "Physiological differences make plaice go first.",
    source="Results, Fishing Effort, end of the first paragraph",
    reported=Below(1, "plaice first"),
    measure="plaice's extinction effort over sole's, with juvenile catchabilities swapped",
    reads="persistence",
    expected="not_reproduced",
    tried="The passage also names the species' sensitivity to harvesting, so we test physiology "
    "with equal catchabilities too.",
    key=False,
)
def physiology_sets_order(data: Dataset) -> DataArray:
    return _order(data, "swapped_catchabilities")


@claim(
    "Physiological differences are enough to make plaice go first.",
    source="Results, Fishing Effort, end of the first paragraph",
    reported=Below(1, "plaice first"),
    measure="plaice's extinction effort over sole's, with plaice's catchabilities for both",
    reads="persistence",
    expected="reproduced",
    other_test_of="physiology_sets_order",
)
def physiology_alone_loses_plaice_first(data: Dataset) -> DataArray:
    return _order(data, "equal_catchabilities")


@claim(
    "Catchability is part of the reason why plaice is the more easily overfished.",
    source="Introduction and Discussion, last paragraphs",
    reported=Below(1, "widens the gap"),
    measure="the ratio of the two extinction efforts, over that with equal catchabilities",
    reads="persistence",
    expected="reproduced",
    key=False,
)
def catchability_widens_the_gap(data: Dataset) -> DataArray:
    return _order(data, "own") / _order(data, "equal_catchabilities")


@claim(
    "A larger share of plaice than of sole is in the two stages that are fished.",
    source="Results, Fishing Effort, first paragraph",
    reported=Above(0, "larger in plaice"),
    measure="the fishable share of plaice minus that of sole, unfished",
    expected="reproduced",
    quantity=1,
    note="The shares are 99% and 98%, and from an effort of about 25 on, sole's is the larger.",
    key=False,
)
def more_plaice_is_fishable(data: Dataset) -> DataArray:
    return _extra_fishable_share(data).isel(point=0)


@claim(
    "Plaice is lost first because a larger share of it is in the two stages that are fished.",
    source="Results, Fishing Effort, first paragraph",
    reported=Above(0, "larger in plaice"),
    measure="the fishable share of plaice minus that of sole, just before one is lost",
    expected="not_reproduced",
    quantity=1,
    other_test_of="more_plaice_is_fishable",
)
def more_plaice_is_fishable_near_its_loss(data: Dataset) -> DataArray:
    extra = _extra_fishable_share(data)
    counted = extra.notnull().cumsum("point")
    return extra.where(counted == counted.max("point")).max("point")


@claim(
    "Without overlap, the adults of both species decline with effort.",
    source=FIG_3,
    reported=Below(0, "falls"),
    measure="greatest slope of adult biomass over effort, relative to its greatest biomass",
    expected="reproduced",
    note="The paper calls the decline exponential. Only its direction is tested.",
)
def adults_decline(data: Dataset) -> DataArray:
    data = data.isel(SEPARATE)
    return weakest_trend(data.biomass.sel(stage="adult"), data.effort, -1)


@claim(
    "Without overlap, small and large juveniles of both species first rise with effort, then fall.",
    source=FIG_3,
    reported=Above(1, "humped"),
    measure="least peak biomass of the four stages, over their unfished biomass",
    expected="reproduced",
)
def juveniles_are_humped(data: Dataset) -> DataArray:
    return least(shapes.humps(data))


@claim(
    "Juvenile plaice compensate for fishing more strongly than juvenile sole.",
    source=f"{FIG_3}; Discussion",
    reported=Above(1, "stronger in plaice"),
    measure="relative peak of plaice over that of sole, in the stage where that is least",
    expected="reproduced",
)
def plaice_compensates_more(data: Dataset) -> DataArray:
    return shapes.plaice_hump_over_sole_hump(data)


@claim(
    "Under competition, fishing leaves more sole by the time that plaice is lost.",
    source=f"Abstract, sentence 7; {FIG_4}",
    reported=Above(1, "rises"),
    measure="sole biomass where plaice is lost, over unfished",
    figure="fig04",
    expected="reproduced",
    quantifier="always",
    note="The rise is not steady: light fishing first lowers the biomass of sole.",
    label="Release of sole",
    differs="Where plaice is lost, sole has {computed} times its unfished biomass; the paper has "
    "it rise.",
)
def fishing_releases_sole(data: Dataset) -> DataArray:
    data = data.isel(COMPETING)
    return at(plaice_lost(data), sole(stock(data.special_biomass))) / sole(unfished(data))


@claim(
    "Under competition, sole rises with effort before plaice is lost.",
    source=f"Abstract, sentence 7; {FIG_4}",
    reported=Above(0, "rises"),
    measure="rise of sole before plaice is lost, over sole without fishing or competition",
    quantity=1,
    figure="fig04",
    expected="reproduced",
    quantifier="always",
    follows_from=("fishing_releases_sole",),
    premise=NO_COEXISTENCE,
    note="The rise also ends where plaice can barely live unfished, at 25% more maintenance. That "
    "window is too narrow for the search for breaking points.",
    beyond="sole no longer rises before plaice is lost",
)
def sole_rises_before_plaice_is_lost(data: Dataset) -> DataArray:
    alone = sole(unfished(data)).isel(SEPARATE, drop=True)
    return shapes.recovery_of_sole(data).isel(COMPETING) / alone


@claim(
    "Under competition, plaice biomass falls with effort until plaice is lost.",
    source=FIG_4,
    reported=Below(0, "falls"),
    measure="greatest slope of plaice biomass over effort, relative to its greatest biomass",
    figure="fig04",
    expected="reproduced",
)
def plaice_declines(data: Dataset) -> DataArray:
    data = data.isel(COMPETING)
    return weakest_trend(plaice(stock(data.biomass)), data.effort, -1)


@claim(
    "Once plaice is gone, more effort only lowers the biomass of sole.",
    source=FIG_4,
    reported=Below(0, "falls"),
    measure="greatest slope of sole biomass without plaice, relative to its greatest biomass",
    figure="fig04",
    expected="reproduced",
    premise="sole does not outlast plaice",
)
def sole_declines_alone(data: Dataset) -> DataArray:
    data = data.isel(COMPETING)
    biomass = stock(data.biomass)
    return weakest_trend(sole(biomass).where(plaice(biomass) == 0), data.effort, -1)


def _order(data: Dataset, traits: str) -> DataArray:
    effort = data.extinction_effort.sel(traits=traits, drop=True)
    return plaice(effort) / sole(effort)


def _extra_fishable_share(data: Dataset) -> DataArray:
    """Returns the fished share of plaice minus that of sole, without overlap, while both live."""
    biomass = data.biomass.isel(SEPARATE)
    share = 1 - biomass.sel(stage="small_juvenile") / stock(biomass)
    return plaice(share) - sole(share)
