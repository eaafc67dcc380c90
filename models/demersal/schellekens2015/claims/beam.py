"""Figs. 6 to 8: beam trawling at the printed settings."""

import xarray as xr
from xarray import DataArray, Dataset

from demersal.claims import Above, Below
from demersal.claims.measures import greatest
from demersal.schellekens2015.claims.ledger import (
    AS_PRINTED,
    BEAM,
    LEDGER,
    NO_SCAVENGERS,
    NOT_PREDATION_DRIVEN,
    OUR_CORRECTION,
    at_extinction,
    by_web,
    has_scavengers,
    highest_over_unfished,
    unfished_dominance,
    weakest_ratio,
    weakest_response,
)

claim = LEDGER.defaults(reads="scenarios", premise=NO_SCAVENGERS)


@claim(
    "With low import and low productivity, the unfished web is competition-driven.",
    source="Results, Beam-trawling, first paragraph, and the caption of Fig. 6",
    reported=Below(1, "competition-driven"),
    measure="scavengers over filter feeders without fishing",
    figure="fig06",
    expected="not_reproduced",
    tried="An import of 0.19 or less in place of the caption's 0.25 gives such a web, and so does "
    "a_s = 11 in place of 8.",
    label="Unfished state of the web",
    differs="Unfished, scavengers outweigh filter feeders {computed}-fold, so the web is "
    "predation-driven; the paper has it competition-driven.",
    our_part=OUR_CORRECTION,
)
def low_import_starts_competition_driven(data: Dataset) -> DataArray:
    return unfished_dominance(data).sel(figure="fig06")


@claim(
    "With low import and low productivity, beam trawling always lowers filter feeders.",
    source="Results, Beam-trawling, second paragraph, on Fig. 6",
    reported=Below(1, "falls"),
    measure="the highest ratio of fished to unfished filter feeders",
    figure="fig06",
    expected="not_reproduced",
    tried=f"They do fall at imports of 0.17 and 0.18, where the caption has 0.25. {AS_PRINTED}",
    beyond="some beam trawling raises filter feeders in the web of Fig. 6",
    label="Response of filter feeders",
    differs="Filter feeders rise {computed:.1f}-fold; the paper has them always fall.",
    our_part=OUR_CORRECTION,
)
def low_import_filter_feeders_fall(data: Dataset) -> DataArray:
    return highest_over_unfished(data.sel(figure="fig06"), "filter_feeders")


@claim(
    "With high import or high productivity, the unfished web is predation-driven.",
    source="Results, Figs. 7 and 8",
    reported=Above(1, "predation-driven"),
    measure="scavengers over filter feeders without fishing",
    figure="fig07",
    expected="reproduced",
    quantifier="always",
    label="Unfished state of the web",
    differs="Unfished, filter feeders outweigh scavengers in Fig. 7 or 8; the paper has both webs "
    "predation-driven.",
)
def beam_starts_predation_driven(data: Dataset) -> DataArray:
    return by_web(unfished_dominance(data).sel(figure=["fig07", "fig08"]))


@claim(
    "Beam trawling generally lowers filter feeders.",
    source="Summary, sentence 31; Figs. 6 to 8",
    reported=Below(1, "falls"),
    measure="the highest ratio of fished to unfished filter feeders",
    expected="not_reproduced",
    quantifier="mostly",
    tried="They are still above their unfished biomass where scavengers are lost, in all three "
    "webs. Swapping the body masses (M_f = M_d = 1, M_s = 0.1) with a_s = 10 gives the fall, keeps "
    "Fig. 3, restores Figs. 5 and 8, and narrows Fig. 4's bistable range 15-fold. But that changes "
    "four printed values, and Fig. 6 is still predation-driven. Every Z_max times 0.62 also "
    "leaves fewer filter feeders in Figs. 6 and 8, restores Fig. 4 and keeps Fig. 3, but not the "
    f"other captions. {AS_PRINTED}",
    beyond="beam trawling no longer lowers filter feeders in most webs",
    key=False,
)
def beam_mostly_lowers_filter_feeders(data: Dataset) -> DataArray:
    return by_web(highest_over_unfished(data.sel(figure=BEAM), "filter_feeders"))


@claim(
    "In a predation-driven web, beam trawling always lowers scavengers.",
    source="Summary, sentence 35; Figs. 6 to 8",
    reported=Below(1, "falls"),
    measure="the highest ratio of fished to unfished scavengers",
    figure="fig07",
    expected="reproduced",
    quantifier="always",
    premise=NOT_PREDATION_DRIVEN,
    follows_from=("high_import_scavengers_fall_despite_food", "high_productivity_scavengers_fall"),
    beyond="light trawling raises scavengers by over 1%",
)
def beam_lowers_scavengers_under_predation(data: Dataset) -> DataArray:
    own = data.sel(figure=BEAM)
    return by_web(weakest_ratio(own, "scavengers", -1).where(unfished_dominance(own) > 1))


@claim(
    "With high import, light beam trawling raises filter feeders.",
    source="Results, Fig. 7",
    reported=Above(0, "rises at first"),
    measure="relative slope of filter feeders over N, without fishing",
    unit="d",
    figure="fig07",
    expected="reproduced",
    premise=NOT_PREDATION_DRIVEN,
    label="Response of filter feeders",
    differs="Light trawling does not raise filter feeders; the paper has them rise at first.",
)
def high_import_humps_filter_feeders(data: Dataset) -> DataArray:
    slope = data.first_response.sel(group="filter_feeders")
    return slope.where(unfished_dominance(data) > 1).sel(figure="fig07")


@claim(
    "With high import, filter feeders fall again under heavier beam trawling.",
    source="Summary, sentence 33; Fig. 7",
    reported=Below(1, "fall again"),
    measure="filter feeders where scavengers are lost, over their peak",
    figure="fig07",
    expected="reproduced",
    key=False,
)
def high_import_filter_feeders_fall_again(data: Dataset) -> DataArray:
    own = data.sel(figure="fig07")
    return at_extinction(own, "filter_feeders") / own.filter_feeders.max("point")


@claim(
    "With high import, filter feeders gain because beam trawling puts more of them in the adult "
    "stage, safe from predation.",
    source="Results, Beam-trawling, third paragraph, on Fig. 7",
    reported=Above(1, "more than compensates"),
    measure="the predation that the rise in their adult share spares them, over their fishing "
    "mortality, at the N where that is greatest",
    figure="fig07",
    expected="not_reproduced",
    tried="The adult share does rise, but only to 2.1 in a million. The test takes the most "
    "favourable N, and a lower import, down to 0.22, does not help.",
    key=False,
)
def fishing_shifts_filter_feeders_to_adults(data: Dataset) -> DataArray:
    own = data.sel(figure="fig07")
    share = own.adult_filter_feeders / own.filter_feeders
    spared = (share - share.isel(point=0)) * own.predation
    killed = own.vulnerability.sel(group="filter_feeders") * own.fishing_intensity
    return greatest(
        (spared / killed).where((own.fishing_intensity > 0) & has_scavengers(own)), padded=True
    )


@claim(
    "With high import, beam trawling lowers scavengers although their benthic food rises.",
    source="Results, Fig. 7",
    reported=Below(0, "fall as food rises"),
    measure="largest slope of scavengers, or of minus the benthic resource, over N",
    figure="fig07",
    expected="reproduced",
    label="Response of scavengers",
    differs="Some trawling raises scavengers or lowers their benthic food; the paper has them fall "
    "as that food rises.",
)
def high_import_scavengers_fall_despite_food(data: Dataset) -> DataArray:
    own = data.sel(figure="fig07")
    return weakest_response(own, xr.concat([own.scavengers, -own.benthic_resource], "part"), -1)


@claim(
    "With high import, scavengers fall because beam trawling leaves them fewer juvenile filter "
    "feeders and detritivores.",
    source="Results, Beam-trawling, end of the third paragraph, on Fig. 7",
    reported=Below(1, "fewer"),
    measure="juveniles where scavengers are lost, over those without fishing",
    figure="fig07",
    expected="not_reproduced",
    quantifier="always",
    tried="Neither kind of juvenile is below its unfished biomass at any N. Juvenile filter "
    "feeders rise up to 1.6-fold, and juvenile detritivores 74-fold.",
    key=False,
)
def high_import_lowers_juvenile_prey(data: Dataset) -> DataArray:
    own, kinds = data.sel(figure="fig07"), ("juvenile_filter_feeders", "juvenile_detritivores")
    ratios = {k.replace("_", " "): at_extinction(own, k) / own[k].isel(point=0) for k in kinds}
    return Dataset(ratios).to_dataarray()


@claim(
    "With high productivity, beam trawling always lowers filter feeders.",
    source="Results, Beam-trawling, fourth paragraph, on Fig. 8",
    reported=Below(0, "falls"),
    measure="largest slope of filter feeders over N",
    figure="fig08",
    expected="not_reproduced",
    tried="A lower import, down to 0.16, or a lower Z_max, down to 6.5, does not help. With "
    "a_s = 11 in place of 8 they do fall, but the unfished web then has no scavengers, against the "
    f"caption. Swapped body masses with a_s = 10 do give the fall. {AS_PRINTED}",
    label="Response of filter feeders",
    differs="Filter feeders rise over a range of beam trawling; the paper has them always fall.",
    our_part=OUR_CORRECTION,
)
def high_productivity_filter_feeders_fall(data: Dataset) -> DataArray:
    own = data.sel(figure="fig08")
    return weakest_response(own, own.filter_feeders, -1)


@claim(
    "With high productivity, beam trawling always lowers scavengers.",
    source="Results, Fig. 8",
    reported=Below(0, "falls"),
    measure="largest slope of scavengers over N",
    figure="fig08",
    expected="reproduced",
    premise=NOT_PREDATION_DRIVEN,
)
def high_productivity_scavengers_fall(data: Dataset) -> DataArray:
    own = data.sel(figure="fig08")
    return weakest_response(own, own.scavengers.where(unfished_dominance(own) > 1), -1)


@claim(
    "With high productivity, more of the prey are adult without fishing than with high import.",
    source="Results, Figs. 7 and 8",
    reported=Above(0, "more adults"),
    measure="adult share of all prey in Fig. 8 minus that in Fig. 7",
    figure="fig08",
    expected="reproduced",
    key=False,
)
def high_productivity_has_more_adults(data: Dataset) -> DataArray:
    first = data.isel(point=0)
    share = (first.adult_filter_feeders + first.adult_detritivores) / (
        first.filter_feeders + first.detritivores
    )
    share = share.where(has_scavengers(data))
    return share.sel(figure="fig08") - share.sel(figure="fig07")


@claim(
    "High import keeps scavengers in the web up to heavier beam trawling than high "
    "productivity does.",
    source="Results, Figs. 7 and 8",
    reported=Above(1, "later"),
    measure="their extinction in Fig. 7 over that in Fig. 8",
    figure="fig08",
    expected="reproduced",
)
def import_keeps_scavengers_longer(data: Dataset) -> DataArray:
    return data.sel(figure="fig07").extinction / data.sel(figure="fig08").extinction


@claim(
    "Heavy beam trawling always leaves a web that detritivores dominate.",
    source="Results, Beam-trawling, last paragraph",
    reported=Above(1, "dominate"),
    measure="detritivores over filter feeders where scavengers are lost",
    figure="fig08",
    expected="reproduced",
    quantifier="always",
    key=False,
)
def beam_ends_with_detritivores(data: Dataset) -> DataArray:
    own = data.sel(figure=BEAM)
    return by_web(at_extinction(own, "detritivores") / at_extinction(own, "filter_feeders"))
