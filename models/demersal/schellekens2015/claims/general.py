"""What the Summary and the Discussion say of both fisheries."""

from xarray import DataArray, Dataset

from demersal.claims import Above, Below, Never
from demersal.claims.measures import greatest, least
from demersal.claims.special_points import at, is_special
from demersal.schellekens2015.claims.ledger import (
    BEAM,
    LEDGER,
    NO_SCAVENGERS,
    NOT_PREDATION_DRIVEN,
    PREY,
    at_extinction,
    by_web,
    dominance,
    has_scavengers,
    weakest_ratio,
    with_scavengers,
)

# No figure is there to show these.
claim = LEDGER.defaults(reads="scenarios", premise=NO_SCAVENGERS, key=False)


@claim(
    "The strongest effects of fishing often fall on a group that the gear does not hit hardest.",
    source="Discussion, first paragraph",
    reported=Above(2, "in half or more"),
    measure="number of Figs. 3 to 8 in which light fishing changes another group by a larger share",
    expected="reproduced",
    counts=has_scavengers,
)
def strongest_effects_are_indirect(data: Dataset) -> DataArray:
    return (indirect_exceeds_direct_effect(data) < 1).sum("web")


@claim(
    "Fishing can change another group more than the one that the gear hits hardest.",
    source="Summary, sentence 43; Discussion, first paragraph",
    reported=Below(1, "the hardest hit changes less"),
    measure="change of the hardest-hit group over that of another",
    expected="reproduced",
    quantifier="can",
    premise="scavengers are lost from the webs that show it",
    note="Both changes are relative, and under light fishing.",
    follows_from=("strongest_effects_are_indirect",),
    beyond="the hardest-hit group changes most in every web",
)
def indirect_exceeds_direct_effect(data: Dataset) -> DataArray:
    change = abs(data.first_response).where((data.group != "scavengers") | has_scavengers(data))
    is_target = data.vulnerability == data.vulnerability.max("group")
    return by_web(change.where(is_target).max("group") / change.where(~is_target).max("group"))


@claim(
    "Under either fishery, scavengers are the first group to be lost.",
    source="Discussion, second paragraph",
    reported=Above(0, "the others remain"),
    measure="least biomass of filter feeders or detritivores where scavengers are lost, minus the "
    "threshold of loss",
    expected="not_reproduced",
    unit="g volume-1",
    assumed=("loss_threshold",),
    tried="It holds for any threshold of loss below 0.00105, which is what remains of filter "
    "feeders in Fig. 7. Recruits that never grew would give 0.00082 there.",
)
def scavengers_go_first(data: Dataset) -> DataArray:
    left = Dataset({name: at_extinction(data, name) for name in PREY}).to_dataarray()
    return least(left, padded=True) - data.loss_threshold


@claim(
    "Under either fishery, detritivores gain from fishing.",
    source="Summary, sentence 24; Discussion, second paragraph",
    reported=Above(1, "gain"),
    measure="the lowest ratio of fished to unfished detritivores",
    reads=("scenarios", "chosen_webs"),
    expected="reproduced",
    quantifier="always",
    follows_from=("detritivores_never_dip",),
    beyond="light fishing lowers detritivores by over 1%",
)
def detritivores_always_gain(printed: Dataset, chosen: Dataset) -> DataArray:
    webs = printed, chosen
    return by_web(*(weakest_ratio(each, "detritivores", 1) for each in webs))


@claim(
    "Under either fishery, detritivores gain from fishing at the settings of Figs. 3 to 8.",
    source="Summary, sentence 24",
    reported=Above(1, "gain"),
    measure="the lowest ratio of fished to unfished detritivores",
    expected="reproduced",
    quantifier="always",
    follows_from=("detritivores_never_dip",),
    beyond="light fishing lowers detritivores by over 1%",
)
def detritivores_gain_at_printed_settings(data: Dataset) -> DataArray:
    return by_web(weakest_ratio(data, "detritivores", 1))


@claim(
    "Under either fishery, no amount of fishing leaves fewer detritivores while scavengers remain.",
    source="Summary, sentence 24; Discussion, second paragraph",
    reported=Never("never fewer"),
    measure="greatest relative fall of detritivores below their unfished biomass",
    reads=("scenarios", "chosen_webs"),
    expected="reproduced",
    quantifier="always",
    note="In Figs. 3 and 4 they fall back by 0.34% and 0.08% just before scavengers are lost. The "
    "statement is not true of every web: where beam trawling makes a web predation-driven, as at "
    "an import of 0.194, it first lowers them by a fifth.",
)
def detritivores_never_dip(printed: Dataset, chosen: Dataset) -> DataArray:
    def fall(data: Dataset) -> DataArray:
        lowest = data.detritivores.where(with_scavengers(data)).min("point")
        return (1 - lowest / data.detritivores.isel(point=0)).where(has_scavengers(data))

    return by_web(fall(printed), fall(chosen))


@claim(
    "Under beam trawling, detritivores begin to suffer only once filter feeders too are lost.",
    source="Discussion, second paragraph",
    reported=Below(0, "lost"),
    measure="greatest biomass of filter feeders where detritivores peak in Figs. 6 to 8, minus the "
    "threshold of loss",
    expected="reproduced",
    unit="g volume-1",
    assumed=("loss_threshold",),
)
def detritivores_fall_only_after_filter_feeders(data: Dataset) -> DataArray:
    own = data.sel(figure=BEAM)
    at_peak = at(is_special(own, "maximum", "detritivores"), own.special_filter_feeders)
    return greatest(at_peak.fillna(0).where(has_scavengers(own)), padded=True) - data.loss_threshold


@claim(
    "Under shrimp trawling, detritivores begin to suffer only once filter feeders too are lost.",
    source="Discussion, second paragraph",
    reported=Below(0, "lost"),
    measure="filter feeders where detritivores peak in Fig. 3's web without scavengers, minus the "
    "threshold of loss",
    reads="without_scavengers",
    expected="not_reproduced",
    unit="g volume-1",
    assumed=("loss_threshold",),
    tried="It holds over all of Fig. 3, as the peak lies far beyond the loss of scavengers. But "
    "filter feeders are then at 0.76, more than the detritivores, so no threshold of loss helps.",
)
def shrimp_spares_detritivores_until_filter_feeders_go(data: Dataset) -> DataArray:
    return data.filter_feeders - data.loss_threshold


@claim(
    "Lower productivity moves the web towards the competition-driven state, as shrimp "
    "trawling does.",
    source="Discussion, third and sixth paragraphs",
    reported=Below(1, "takes less fishing"),
    measure="the greatest N with a predation-driven state in Fig. 4, over that in Fig. 3",
    figure="fig04",
    expected="reproduced",
    premise=NOT_PREDATION_DRIVEN,
)
def low_productivity_favours_competition(data: Dataset) -> DataArray:
    own = data.sel(figure=["fig03", "fig04"])
    last = own.fishing_intensity.where((dominance(own) > 1) & with_scavengers(own)).max("point")
    return last.sel(figure="fig04") / last.sel(figure="fig03")
