"""Competition without fishing."""

import xarray as xr
from xarray import DataArray, Dataset

from demersal.claims import Above, Below
from demersal.claims.measures import greatest
from demersal.vandewolfshaar2012.claims.ledger import (
    LEDGER,
    NOT_BOTH,
    both_persist,
    plaice,
    sole,
    stock,
)
from demersal.vandewolfshaar2012.claims.shapes import weakest_trend

claim = LEDGER.defaults(reads="overlap", figure="fig02", premise=NOT_BOTH)


@claim(
    "Without fishing, plaice excludes sole when their resources overlap almost completely.",
    source="Results, Competition; Fig. 2",
    # The paper gives no number, but has both species present at 0.8.
    reported=Above(0.8, "near complete overlap"),
    measure="the overlap at which sole is lost",
    reads="thresholds",
    expected="reproduced",
    threshold=True,
    premise="no overlap divides those at which sole persists from those at which it does not",
    label="Overlap that excludes sole",
    differs="Sole is lost at an overlap of {computed}; the paper has it last until the overlap is "
    "nearly complete.",
)
def sole_exclusion_omega(data: Dataset) -> DataArray:
    return data.exclusion_overlap


@claim(
    "Plaice is the better competitor for food.",
    source="Abstract; Results, Competition",
    reported=Below(1, "needs less food"),
    measure="the food density that an unfished stock needs, plaice over sole",
    reads="persistence",
    expected="reproduced",
    key=False,
)
def plaice_better_competitor(data: Dataset) -> DataArray:
    needed = data.least_food.sel(traits="own")
    return plaice(needed) / sole(needed)


@claim(
    "More overlap gives more plaice.",
    source="Results, Competition; Fig. 2",
    reported=Above(0, "rises"),
    measure="least slope of plaice biomass over the overlap, relative to its greatest biomass",
    expected="reproduced",
)
def overlap_raises_plaice(data: Dataset) -> DataArray:
    return weakest_trend(plaice(stock(data.biomass)), data.overlap, 1)


@claim(
    "More overlap gives less sole.",
    source="Results, Fishing Effort; Fig. 2",
    reported=Below(0, "falls"),
    measure="greatest slope of sole biomass over the overlap, relative to its greatest biomass",
    expected="reproduced",
    label="Response of sole to overlap",
    differs="More overlap does not always give less sole; the paper has it fall.",
)
def overlap_lowers_sole(data: Dataset) -> DataArray:
    return weakest_trend(sole(stock(data.biomass)), data.overlap, -1)


@claim(
    "Unfished, adult plaice outweigh adult sole at every overlap.",
    source="Abstract; Fig. 2",
    reported=Below(1, "fewer sole"),
    measure="greatest adult biomass of sole over that of plaice, at any overlap without fishing",
    expected="reproduced",
    key=False,
)
def more_adult_plaice(data: Dataset) -> DataArray:
    adults = data.biomass.sel(stage="adult")
    return greatest(sole(adults) / plaice(adults), padded=True).where(both_persist(data))


@claim(
    "Plaice needs less food than sole, and has more adults.",
    source="Abstract, sentence 6",
    reported=Above(1, "leads in both"),
    measure="plaice's lesser advantage over sole, in food needed or in adult biomass",
    reads=("persistence", "overlap"),
    expected="reproduced",
    quantifier="always",
    follows_from=("plaice_better_competitor", "more_adult_plaice"),
    beyond="sole outdoes plaice",
)
def plaice_leads_sole(persistence: Dataset, overlap: Dataset) -> DataArray:
    food = plaice_better_competitor(persistence).drop_vars("traits")
    leads = 1 / xr.concat([food, more_adult_plaice(overlap)], "part")
    names = ["in the food that it needs", "in adult biomass"]
    return leads.assign_coords(part=names).where(both_persist(overlap))
