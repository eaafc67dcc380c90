"""The Discussion's run with identical size ranges for both species."""

from xarray import DataArray, Dataset

from demersal.arrays import Array
from demersal.claims import Above, Below, Equals
from demersal.vandewolfshaar2012.claims import shapes
from demersal.vandewolfshaar2012.claims.ledger import LEDGER, NOT_BOTH, plaice, sole
from demersal.vandewolfshaar2012.parameters import LENGTHS

RANGES = "the size ranges of this run; ours were chosen to delay both extinctions"
GIVEN = ("settings.shared_size_ranges", *(f"parameters.shared_{length}" for length in LENGTHS))
# The size ranges are ours, so they count for no verdict.
claim = LEDGER.defaults(
    reads="persistence",
    premise=NOT_BOTH,
    source="Discussion, last paragraph",
    figure="extra_identical_sizes",
    assumed=("shared_size_ranges", *(f"shared_{length}" for length in LENGTHS)),
    key=False,
)


@claim(
    "With identical size ranges, juvenile plaice still compensate more strongly.",
    reported=Above(1, "stronger in plaice"),
    measure="relative peak of plaice over that of sole, in the stage where that is least",
    reads="identical_sizes",
    expected="reproduced",
)
def same_sizes_plaice_compensates_more(data: Dataset) -> DataArray:
    return shapes.plaice_hump_over_sole_hump(data)


@claim(
    "With identical size ranges, plaice is still the better competitor.",
    reported=Below(1, "needs less food"),
    measure="the food density that an unfished stock needs, plaice over sole",
    expected="reproduced",
)
def same_sizes_plaice_better_competitor(data: Dataset) -> DataArray:
    needed = data.least_food.sel(traits="identical_sizes")
    return plaice(needed) / sole(needed)


@claim(
    "With identical size ranges, plaice is still the first to be fished out.",
    reported=Below(1, "plaice first"),
    measure="extinction effort of plaice over that of sole, without overlap",
    expected="reproduced",
)
def same_sizes_plaice_lost_first(data: Dataset) -> DataArray:
    effort = data.extinction_effort.sel(traits="identical_sizes")
    return plaice(effort) / sole(effort)


@claim(
    "With identical size ranges, total revenue still has two peaks under competition.",
    reported=Equals(2, "bimodal"),
    measure="number of peaks at the overlap where it is furthest from two",
    reads="identical_sizes",
    expected="reproduced",
)
def same_sizes_revenue_is_bimodal(data: Dataset) -> Array:
    return shapes.peaks_under_competition(data)


@claim(
    "With identical size ranges, plaice is lost at a higher effort than before.",
    reported=Above(1, "higher"),
    measure="extinction effort over that with the species' own ranges",
    expected="reproduced",
    role="calibration",
    lacks=RANGES,
    supplied_by=GIVEN,
    note="With our lengths of 0.85, 13 and 24 cm, plaice is lost at E = 144 and not 70, and sole "
    "at 837 and not 742.",
)
def same_sizes_plaice_lasts_longer(data: Dataset) -> DataArray:
    return plaice(_extension(data))


@claim(
    "With identical size ranges, sole is lost at a higher effort than before.",
    reported=Above(1, "higher"),
    measure="extinction effort over that with the species' own ranges",
    expected="reproduced",
    role="calibration",
    lacks=RANGES,
    supplied_by=GIVEN,
)
def same_sizes_sole_lasts_longer(data: Dataset) -> DataArray:
    return sole(_extension(data))


def _extension(data: Dataset) -> DataArray:
    effort = data.extinction_effort
    return effort.sel(traits="identical_sizes") / effort.sel(traits="own")
