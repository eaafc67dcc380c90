"""Figs. 3 to 5: shrimp trawling."""

import xarray as xr
from xarray import DataArray, Dataset

from demersal.claims import Above, Below, Equals, Exists
from demersal.claims.measures import greatest, least
from demersal.schellekens2015.claims.ledger import (
    AS_PRINTED,
    LEDGER,
    NO_SCAVENGERS,
    NOT_PREDATION_DRIVEN,
    OUR_CORRECTION,
    PREY,
    SHRIMP,
    at_extinction,
    bistable_width,
    by_web,
    dominance,
    unfished_dominance,
    weakest_ratio,
    weakest_response,
    with_scavengers,
)

NO_FOLD = "the web has no such tipping point"
ONE_STATE = "the web lacks one of its two states"
claim = LEDGER.defaults(reads="scenarios", figure="fig03", premise=NO_SCAVENGERS)


@claim(
    "With enough import of scavengers, the unfished web is predation-driven.",
    source="Results, Figs. 3 to 5",
    reported=Above(1, "predation-driven"),
    measure="scavengers over filter feeders without fishing",
    expected="reproduced",
    quantifier="always",
    label="Unfished state of the web",
    differs="Unfished, filter feeders outweigh scavengers in one of Figs. 3 to 5; the paper has "
    "those webs predation-driven.",
)
def shrimp_starts_predation_driven(data: Dataset) -> DataArray:
    return by_web(unfished_dominance(data).sel(figure=SHRIMP))


@claim(
    "Shrimp trawling destabilises the predation-driven state at some intensity.",
    source="Results, Fig. 3",
    reported=Exists(),
    measure="the fishing intensity at which that state ends",
    reads="thresholds",
    expected="reproduced",
    threshold=True,
    unit="d-1",
    role="calibration",
    note="The reading of juvenile mortality was chosen because it gives this fold.",
    premise=NO_FOLD,
)
def upper_fold_n(data: Dataset) -> DataArray:
    return data.upper_fold


@claim(
    "Over a range of shrimp trawling, the competition-driven and predation-driven states coexist.",
    source="Results, Fig. 3",
    reported=Exists(),
    measure="the fishing intensity at which the competition-driven state ends",
    reads="thresholds",
    expected="reproduced",
    threshold=True,
    unit="d-1",
    role="calibration",
    premise=NO_FOLD,
)
def lower_fold_n(data: Dataset) -> DataArray:
    return data.lower_fold


@claim(
    "Enough shrimp trawling drives scavengers extinct.",
    source="Results, Fig. 3",
    reported=Exists(),
    measure="the intensity of their extinction",
    reads="thresholds",
    expected="reproduced",
    threshold=True,
    unit="d-1",
    follows_from=("scavengers_outlast_the_shift",),
    key=True,
    label="Loss of scavengers",
)
def scavenger_extinction_n(data: Dataset) -> DataArray:
    return data.extinction


@claim(
    "After the shift to the competition-driven state, scavengers persist at a low density.",
    source="Results, Fig. 3",
    reported=Above(0, "persist"),
    measure="the fishing intensity of their extinction minus that of the shift",
    reads="thresholds",
    expected="reproduced",
    unit="d-1",
    premise=NO_FOLD,
    label="Scavengers after the shift",
    differs="Scavengers are lost in the shift itself; the paper has a few outlast it.",
)
def scavengers_outlast_the_shift(data: Dataset) -> DataArray:
    return data.extinction - data.upper_fold


@claim(
    "Shrimp trawling can turn a predation-driven web into one that filter feeders dominate.",
    source="Summary, sentence 34; Figs. 3 to 5",
    reported=Above(1, "shifts"),
    measure="filter feeders over detritivores where scavengers are lost",
    expected="reproduced",
    quantifier="can",
    premise=NOT_PREDATION_DRIVEN,
    follows_from=("low_productivity_still_shifts",),
)
def shrimp_shifts_the_web(data: Dataset) -> DataArray:
    return by_web(_lead_of_filter_feeders(data.sel(figure=SHRIMP)))


@claim(
    "The shift can come abruptly, with a small rise in shrimp trawling.",
    source="Summary, sentence 30; Figs. 3 to 5",
    reported=Above(0, "two stable states"),
    measure="relative range of fishing with two stable states",
    expected="reproduced",
    quantifier="can",
    quantity=1,
    premise=NOT_PREDATION_DRIVEN,
    follows_from=("upper_fold_n",),
    beyond="no printed web shifts abruptly any more",
)
def shift_can_be_abrupt(data: Dataset) -> DataArray:
    share = (bistable_width(data) / data.upper_fold).fillna(0)
    return by_web(share.where(unfished_dominance(data) > 1).sel(figure=SHRIMP))


@claim(
    "The shift can also come gradually.",
    source="Summary, sentence 30",
    reported=Equals(0, "no bistability"),
    measure="narrower range of N between folds in the web of Fig. 4, at our Z_max of 2 and 4",
    reads="low_productivity",
    figure="extra_fold_curve",
    expected="reproduced",
    unit="d-1",
    premise=NOT_PREDATION_DRIVEN,
    note="It is abrupt at all three of the paper's own settings.",
    key=False,
)
def shift_can_be_gradual(data: Dataset) -> DataArray:
    return least(bistable_width(data).where(data.unfished_dominance > 1), padded=True)


@claim(
    "Shrimp trawling lowers the biomass of scavengers.",
    source="Results and Discussion, Figs. 3 to 5",
    reported=Below(0, "falls"),
    measure="largest slope of scavengers over N on the stable parts",
    expected="reproduced",
)
def shrimp_lowers_scavengers(data: Dataset) -> DataArray:
    own = data.sel(figure=SHRIMP)
    return weakest_response(own, own.scavengers, -1)


@claim(
    "Shrimp trawling always raises filter feeders, as long as there are scavengers to remove.",
    source="Summary, sentence 29; Figs. 3 to 5",
    reported=Above(0, "rises"),
    measure="least slope of filter feeders over N on the stable parts",
    expected="reproduced",
    key=False,
)
def shrimp_raises_filter_feeders(data: Dataset) -> DataArray:
    own = data.sel(figure=SHRIMP)
    return weakest_response(own, own.filter_feeders, 1)


@claim(
    "Shrimp trawling leaves fewer scavengers and more filter feeders than no fishing does.",
    source="Summary, sentences 29 and 34; Figs. 3 to 5",
    reported=Above(0, "fewer scavengers and more filter feeders"),
    measure="least relative fall of scavengers or rise of filter feeders, at the "
    "intensities tested",
    expected="reproduced",
    quantifier="always",
    quantity=1,
    follows_from=("shrimp_lowers_scavengers", "shrimp_raises_filter_feeders"),
    beyond="some shrimp trawling raises scavengers or lowers filter feeders",
)
def shrimp_trades_scavengers_for_filter_feeders(data: Dataset) -> DataArray:
    changes = [
        1 - weakest_ratio(data, "scavengers", -1),
        weakest_ratio(data, "filter_feeders", 1) - 1,
    ]
    both = xr.concat(changes, "group").assign_coords(group=["scavengers", "filter feeders"])
    return by_web(both.sel(figure=SHRIMP))


@claim(
    "While the web is predation-driven, shrimp trawling raises both filter feeders and "
    "detritivores.",
    source="Results and Discussion, Figs. 3 to 5",
    reported=Above(0, "both rise"),
    measure="least slope of either over N there",
    expected="reproduced",
    premise=NOT_PREDATION_DRIVEN,
)
def shrimp_raises_prey_under_predation(data: Dataset) -> DataArray:
    own = data.sel(figure=SHRIMP)
    return weakest_response(own, own[PREY].to_dataarray().where(dominance(own) > 1), 1)


@claim(
    "In the competition-driven state too, both groups of prey gain from more fishing.",
    source="Results, Fig. 3",
    reported=Above(0, "both rise"),
    measure="lesser gain of the two from where that state begins to the loss of scavengers",
    expected="reproduced",
    premise=ONE_STATE,
)
def both_prey_gain_under_competition(data: Dataset) -> DataArray:
    return least(_gains_under_competition(data.sel(figure="fig03")).to_dataarray())


@claim(
    "In the competition-driven state, shrimp trawling raises filter feeders more than "
    "detritivores.",
    source="Results, Fig. 3",
    reported=Above(0, "gain more"),
    measure="the difference of their gains from where that state begins to the loss of scavengers",
    expected="reproduced",
    premise=ONE_STATE,
)
def filter_feeders_gain_most(data: Dataset) -> DataArray:
    gains = _gains_under_competition(data.sel(figure="fig03"))
    return gains.filter_feeders - gains.detritivores


@claim(
    "Filter feeders gain faster from shrimp trawling in the competition-driven state than in "
    "the predation-driven one.",
    source="Results, Fig. 3",
    reported=Above(1, "faster"),
    measure="their mean slope over N in the competition-driven state, over that in the other",
    expected="reproduced",
    premise=ONE_STATE,
)
def filter_feeders_gain_faster_under_competition(data: Dataset) -> DataArray:
    own = data.sel(figure="fig03")
    late, early = (
        _change(own, "filter_feeders", state) / _change(own, "fishing_intensity", state)
        for state in (_competition_driven(own), (dominance(own) > 1) & with_scavengers(own))
    )
    return late / early


@claim(
    "Once scavengers are gone, less fishing gives more filter feeders and more detritivores.",
    source="Results, Shrimp fisheries, end of the first paragraph, marked as not shown",
    reported=Below(0, "both fall with N"),
    measure="greater slope of the two over N, just beyond the extinction",
    expected="not_reproduced",
    tried="Filter feeders do respond as stated, and so do detritivores above N = 0.34. But the "
    "sentence runs down to where scavengers return, at N = 0.097.",
    key=False,
)
def prey_decline_without_scavengers(data: Dataset) -> DataArray:
    own = data.sel(figure="fig03")
    beyond = (own.scavengers == 0) & (own.fishing_intensity >= own.extinction)
    change = own[PREY].to_dataarray().where(beyond).diff("point")
    return greatest(change / own.fishing_intensity.diff("point"), padded=True)


@claim(
    "At lower productivity the shift is gradual, without alternative stable states.",
    source="Results, Shrimp fisheries, second paragraph, and the caption of Fig. 4",
    reported=Equals(0, "no bistability"),
    measure="range of N between the folds",
    figure="fig04",
    expected="not_reproduced",
    unit="d-1",
    tried="Lower productivity does remove the folds, but only below Z_max = 5.68, where the "
    "caption has 8. So does a recruitment of filter feeders of 0.01 in place of the printed 0.001, "
    "which leaves Fig. 3 bistable. So does every Z_max times 0.62. Neither restores "
    f"another figure. {AS_PRINTED}",
    label="Abruptness of the shift",
    differs="The shift is abrupt, with two stable states; the paper has it gradual.",
    our_part=OUR_CORRECTION,
)
def low_productivity_shift_is_gradual(data: Dataset) -> DataArray:
    return bistable_width(data.sel(figure="fig04"))


@claim(
    "At lower productivity, fishing still turns the web competition-driven.",
    source="Results, Fig. 4",
    reported=Above(1, "shifts"),
    measure="filter feeders over detritivores where scavengers are lost",
    figure="fig04",
    expected="reproduced",
    premise=NOT_PREDATION_DRIVEN,
)
def low_productivity_still_shifts(data: Dataset) -> DataArray:
    return _lead_of_filter_feeders(data.sel(figure="fig04"))


@claim(
    "The shift to the competition-driven state is less abrupt at lower productivity.",
    source="Results, Figs. 3 and 4",
    reported=Below(0, "narrower"),
    measure="bistable range of N in Fig. 4 minus that in Fig. 3",
    figure="fig04",
    expected="reproduced",
    unit="d-1",
    premise="neither web has two stable states",
    label="Effect of productivity on the shift",
    differs="The range with two stable states is no narrower than in Fig. 3; the paper has the "
    "shift more gradual.",
)
def productivity_widens_bistability(data: Dataset) -> DataArray:
    rich, poor = (bistable_width(data.sel(figure=name)) for name in ("fig03", "fig04"))
    return (poor - rich).where(poor + rich > 0)


@claim(
    "With more import, scavengers withstand heavier fishing.",
    source="Results, Figs. 3 and 5",
    reported=Above(1, "later"),
    measure="their extinction in Fig. 5 over that in Fig. 3",
    figure="fig05",
    expected="reproduced",
)
def import_protects_scavengers(data: Dataset) -> DataArray:
    return data.sel(figure="fig05").extinction / data.sel(figure="fig03").extinction


@claim(
    "At very high import, the shift to the competition-driven state never comes.",
    source="Results, Shrimp fisheries, third paragraph, and the caption of Fig. 5",
    reported=Below(1, "no shift"),
    measure="filter feeders over detritivores where scavengers are lost",
    figure="fig05",
    expected="not_reproduced",
    tried="An axis that ended before N = 0.25 would show what the caption says, but the text has "
    "the shift absent even once scavengers are gone. An import of 1 gives that, but the "
    "caption has 0.55, and 0.8 is not enough. Swapped body masses with a_s = 10 give it too.",
    premise=NOT_PREDATION_DRIVEN,
    label="Shift at high import",
    differs="Filter feeders take over as scavengers are lost; the paper has the web stay "
    "predation-driven throughout.",
)
def high_import_prevents_the_shift(data: Dataset) -> DataArray:
    return _lead_of_filter_feeders(data.sel(figure="fig05"))


def _lead_of_filter_feeders(data: Dataset) -> DataArray:
    lead = at_extinction(data, "filter_feeders") / at_extinction(data, "detritivores")
    return lead.where(unfished_dominance(data) > 1)


def _competition_driven(data: Dataset) -> DataArray:
    """Flags the stable points of that state, up to the loss of scavengers."""
    fished = (data.fishing_intensity >= 0) & (data.fishing_intensity <= data.extinction)
    return (data.stable == 1) & fished & (dominance(data) < 1)


def _change(data: Dataset, name: str, chosen: DataArray) -> DataArray:
    """Returns the change from the first of the chosen points to the last."""
    count = chosen.cumsum("point")
    begin, end = (data[name].where(chosen & (count == at)) for at in (1, chosen.sum("point")))
    return end.max("point") - begin.max("point")


def _gains_under_competition(data: Dataset) -> Dataset:
    state = _competition_driven(data)
    gains = Dataset({name: _change(data, name, state) for name in PREY})
    return gains.where(state.sum("point") > 1)
