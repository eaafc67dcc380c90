"""What the report says of beam trawling in a competition-driven web, tested on such webs."""

import numpy as np
from xarray import DataArray, Dataset

from demersal.arrays import Array
from demersal.claims import Above, Below, Equals
from demersal.claims.measures import greatest
from demersal.schellekens2015.claims.ledger import (
    AS_PRINTED,
    BEAM,
    LEDGER,
    NO_SCAVENGERS,
    OUR_CORRECTION,
    at_extinction,
    bistable_width,
    dominance,
    highest_over_unfished,
    unfished_dominance,
    weakest_response,
    with_scavengers,
)

# Of the sweep `competition`: the webs that are clearly competition-driven, and the borderline one.
CLEAR, BORDERLINE = slice(-1), -1
NO_SUCH_WEB = "our webs are no longer competition-driven webs with scavengers"
# These webs are ours, so they count for no verdict.
claim = LEDGER.defaults(
    reads="chosen_webs", figure="extra_competition", premise=NO_SUCH_WEB, key=False
)


@claim(
    "In a competition-driven web, beam trawling always lowers filter feeders.",
    source="Results, Beam-trawling, second paragraph",
    reported=Below(0, "falls"),
    measure="largest slope of filter feeders over N in our competition-driven webs",
    expected="reproduced",
)
def beam_lowers_filter_feeders_under_competition(data: Dataset) -> DataArray:
    return weakest_response(data, data.filter_feeders.where(unfished_dominance(data) < 1), -1)


@claim(
    "In a competition-driven web, beam trawling raises detritivores markedly.",
    source="Results, Beam-trawling, second paragraph",
    reported=Above(1, "rise"),
    measure="detritivores where scavengers are lost, over those without fishing",
    expected="reproduced",
    quantifier="always",
)
def beam_raises_detritivores_under_competition(data: Dataset) -> DataArray:
    gain = at_extinction(data, "detritivores") / data.detritivores.isel(point=0)
    return gain.where(unfished_dominance(data) < 1)


@claim(
    "In a competition-driven web, beam trawling can raise scavengers before it removes them.",
    source="Summary, sentences 36 and 37; Results, Beam-trawling, second paragraph",
    reported=Above(1, "can rise"),
    measure="the highest ratio of fished to unfished scavengers",
    expected="reproduced",
    quantifier="can",
    note="At an import of 0.18 they rise from the lightest fishing on, as the Summary says. At "
    "0.17 they go down, up and down, as the Results say.",
    beyond="beam trawling raises scavengers at neither of our two imports",
)
def beam_swings_scavengers(data: Dataset) -> DataArray:
    return highest_over_unfished(data, "scavengers").where(unfished_dominance(data) < 1)


@claim(
    "At the import of Fig. 6, beam trawling raises scavengers over part of its range.",
    source="Results, Beam-trawling, second paragraph, on Fig. 6",
    reported=Above(1, "can rise"),
    measure="the highest ratio of fished to unfished scavengers",
    reads="scenarios",
    figure="fig06",
    expected="not_reproduced",
    follows_from=("low_import_starts_competition_driven",),
    tried=f"They do rise at imports from 0.17 to 0.19, where the caption has 0.25. {AS_PRINTED}",
    beyond="beam trawling no longer raises scavengers",
    premise=NO_SCAVENGERS,
    label="Response of scavengers",
    differs="Scavengers stay below their unfished biomass; the paper has them swing up and down.",
    our_part=OUR_CORRECTION,
    key=True,
)
def printed_import_swings_scavengers(data: Dataset) -> DataArray:
    return highest_over_unfished(data.sel(figure="fig06"), "scavengers")


@claim(
    "Beam trawling can shift a competition-driven web to the predation-driven state.",
    source="Discussion, seventh paragraph",
    reported=Above(1, "predation-driven"),
    measure="greatest ratio of scavengers over filter feeders, from 0.1 or less without fishing",
    reads="competition",
    expected="reproduced",
    premise="no stable competition-driven web has scavengers",
)
def beam_shifts_to_predation(data: Dataset) -> DataArray:
    own = data.isel(ratio=CLEAR)
    return greatest(dominance(own).where(with_scavengers(own)), padded=True)


@claim(
    "Under beam trawling, the shift from one state to the other is generally gradual.",
    source="Results, Beam-trawling, first paragraph",
    reported=Equals(0, "no bistability"),
    measure="widest range of N between folds, in Figs. 6 to 8 and the competition-driven webs",
    reads=("scenarios", "competition"),
    expected="reproduced",
    unit="d-1",
    premise=NO_SCAVENGERS,
)
def beam_shift_is_gradual(data: Dataset, competition: Dataset) -> Array:
    webs = data.sel(figure=BEAM), competition.isel(ratio=CLEAR)
    return np.fmax(*(greatest(bistable_width(each), padded=True).values for each in webs))


@claim(
    "Beam trawling has alternative stable states too, but over a very narrow range.",
    source="Results, Beam-trawling, first paragraph",
    reported=Below(1, "narrower than under shrimp trawling"),
    measure="the bistable share of the N that scavengers survive, where Fig. 6's web is on the "
    "border between its states, over that share in Fig. 3",
    reads=("competition", "thresholds"),
    expected="reproduced",
    premise="one of the two webs has no alternative stable states",
    note="At an import of 0.2, two states coexist only for Z_max from 5.69 to 6.16, and for N "
    "below 0.007.",
    figure=None,
)
def beam_bistability_is_narrow(competition: Dataset, shrimp: Dataset) -> DataArray:
    own = competition.isel(ratio=BORDERLINE)
    # An unstable start may lead to no extinction; that of a web with less import comes sooner.
    share = bistable_width(own).where(own.upper_fold > 0) / competition.extinction.max("ratio")
    return share / (bistable_width(shrimp).where(shrimp.upper_fold > 0) / shrimp.extinction)
