"""The closing argument: what harms intermediate and large fauna, and what spares them."""

import numpy as np
from xarray import DataArray, Dataset

from demersal.arrays import Array
from demersal.claims import Above, Below
from demersal.claims.criteria import NEGLIGIBLE_SHARE
from demersal.duplisea2002.claims.ledger import LEDGER
from demersal.duplisea2002.claims.selection import (
    NO_INTERMEDIATE,
    NO_LARGE,
    NO_LARGEST,
    NO_MACROFAUNA,
    OTHER_CLASSES,
    at,
    is_intermediate,
    is_largest,
    is_meiofauna,
    kept,
)
from demersal.duplisea2002.frequencies import HEAVY, MODERATE, YEARLY

SPARED = Below(1 - NEGLIGIBLE_SHARE, "even effort leaves less")

claim = LEDGER.defaults(reads="spectra", figure="fig06", key=False)
on_pattern = LEDGER.defaults(
    source="Abstract, sentence 7; Discussion, on the patchiness of trawling",
    reads="patchiness",
    figure="extra_patchiness",
    assumed=("effort_quantiles",),
    key=False,
)


def _untrawled_macrofauna(data: Dataset) -> Array:
    return (at(data, 0) > 0) & ~is_meiofauna(data)


def _untrawled_intermediate(data: Dataset) -> Array:
    return (at(data, 0) > 0) & is_intermediate(data)


def _untrawled_larger(data: Dataset) -> Array:
    return (at(data, 0) > 0) & (is_intermediate(data) | is_largest(data))


@claim(
    "Under moderate trawling, the largest fauna fare better than intermediate ones.",
    source="Results, Model predictions, paragraph 2; Discussion, paragraph 3; Fig. 6",
    reported=Above(0, "a refuge"),
    measure="share kept at two passes in the largest weight class minus that of intermediate fauna",
    expected="reproduced",
    premise="intermediate or the largest macrofauna die out",
    key=True,
    label="Refuge of the largest fauna",
    differs="The largest fauna fare no better than intermediate ones; the paper gives them a "
    "refuge.",
)
def largest_class_has_a_refuge(data: Dataset) -> Array:
    return kept(data, is_largest(data), MODERATE) - kept(data, is_intermediate(data), MODERATE)


@claim(
    "Under heavier trawling, the largest fauna lose ground to intermediate ones.",
    source="Discussion, paragraph 3; Fig. 6",
    reported=Below(0, "their share falls"),
    measure="least share of the largest weight class in the biomass of both, from over 2 to 15"
    " passes, minus its share at two",
    expected="not_reproduced",
    tried="It holds if all smaller macrofauna count as intermediate, and with Eq. 8 as printed, a"
    " yearly share.",
    premise="intermediate or the largest macrofauna die out",
)
def refuge_fails_under_heavy_trawling(data: Dataset) -> Array:
    biomass = data.biomass.sel(frequency=slice(MODERATE, None)).values
    share = (biomass @ is_largest(data)) / (biomass @ (is_largest(data) | is_intermediate(data)))
    has_both = _untrawled_intermediate(data).any(axis=1) & (share[:, 0] > 0)
    return np.where(has_both, np.fmin.reduce(share[:, 1:], axis=1) - share[:, 0], np.nan)


@claim(
    "Heavy but realistic trawling wipes out most size classes of macrofauna.",
    source="Abstract, sentence 6",
    reported=Below(0.5, "most are lost"),
    measure="share of the untrawled classes of macrofauna that persist at ten passes",
    expected="reproduced",
    note="Of 19 classes, 11 die out. They held 38% of the untrawled macrofauna's biomass; the three"
    " largest classes hold most of the rest, and die out before 15 passes.",
    counts=_untrawled_macrofauna,
    premise=OTHER_CLASSES,
)
def most_macrofauna_extirpated(data: Dataset) -> Array:
    counted = _untrawled_macrofauna(data)
    return (counted & (at(data, HEAVY) > 0)).sum(axis=1) / counted.sum(axis=1)


@claim(
    "Heavy but realistic trawling removes most of the macrofauna's biomass.",
    source="Abstract, sentence 6",
    reported=Below(0.5, "most is lost"),
    measure="share of macrofaunal biomass left at ten passes",
    figure="fig07",
    expected="reproduced",
    other_test_of="most_macrofauna_extirpated",
    premise=NO_MACROFAUNA,
    beyond="over half of the macrofauna's biomass is left at ten passes a year",
)
def most_macrofaunal_biomass_lost(data: Dataset) -> Array:
    return kept(data, ~is_meiofauna(data), HEAVY)


@claim(
    "More than one pass a year exterminates some intermediate macrofauna.",
    source="Discussion, on effort at fine scales",
    reported=Above(0, "some"),
    measure="intermediate classes that persist untrawled but not at one pass",
    expected="reproduced",
    counts=_untrawled_intermediate,
    premise=OTHER_CLASSES,
)
def one_pass_exterminates_some(data: Dataset) -> Array:
    counted = _untrawled_intermediate(data)
    return np.where(counted.any(axis=1), (counted & (at(data, YEARLY) == 0)).sum(axis=1), np.nan)


@claim(
    "Populations of intermediate and large macrofauna cannot tolerate about two passes a year.",
    source="Discussion, on the patchiness of trawling",
    reported=Above(0.5, "most of them"),
    measure="the share of their size classes that lose over half their biomass at two passes",
    expected="reproduced",
    note="The exception is the largest weight class, to which the paper itself gives a refuge. It"
    " keeps 83%, and holds most of the biomass.",
    counts=_untrawled_larger,
    premise=OTHER_CLASSES,
)
def two_passes_not_tolerated(data: Dataset) -> Array:
    counted = _untrawled_larger(data)
    return (counted & (at(data, MODERATE) < at(data, 0) / 2)).sum(axis=1) / counted.sum(axis=1)


@claim(
    "Two passes a year remove most of the biomass of intermediate and large macrofauna.",
    source="Discussion, on the patchiness of trawling",
    reported=Below(0.5, "most is lost"),
    measure="the share of their biomass left at two passes",
    figure="fig07",
    expected="not_reproduced",
    other_test_of="two_passes_not_tolerated",
    premise=NO_LARGE,
)
def two_passes_remove_most_biomass(data: Dataset) -> Array:
    return kept(data, is_intermediate(data) | is_largest(data), MODERATE)


@on_pattern(
    "Patchy effort spares more macrofauna over 1 g than the same effort spread evenly.",
    reported=Above(0, "spares more"),
    measure="share kept under the pattern minus that under even effort",
    expected="reproduced",
    follows_from=("patchy_effort_spares_intermediate_fauna",),
    note="The gain is nearly all that of intermediate fauna. The largest weight class, which holds"
    " most of this biomass, needs no refuge at this effort.",
    premise=NO_LARGE,
)
def patchy_effort_spares_more(data: Dataset) -> DataArray:
    patchy, even = _patchy_and_even(data.large_biomass_retained)
    return patchy - even


@on_pattern(
    "Patchy effort spares more intermediate macrofauna than the same effort spread evenly.",
    reported=Above(0, "spares more"),
    measure="share kept under the pattern minus that under even effort",
    expected="reproduced",
    note="They keep 0.139 of their untrawled biomass under patchy effort, and 0.033 under even.",
    premise=NO_INTERMEDIATE,
)
def patchy_effort_spares_intermediate_fauna(data: Dataset) -> DataArray:
    patchy, even = _patchy_and_even(data.intermediate_biomass_retained)
    return patchy - even


@on_pattern(
    "Even effort leaves less intermediate macrofauna than patchy effort does.",
    reported=Below(1, "less"),
    measure="biomass under even over patchy effort",
    expected="reproduced",
    follows_from=("patchy_effort_spares_intermediate_fauna",),
    premise="intermediate macrofauna die out under both patterns of effort",
    beyond="even effort leaves as much intermediate macrofauna as patchy effort does",
)
def even_effort_harms_intermediate_fauna(data: Dataset) -> DataArray:
    patchy, even = _patchy_and_even(data.intermediate_biomass_retained)
    return even / patchy


@on_pattern(
    "Patchy effort spares the largest macrofauna too.",
    reported=SPARED,
    measure="biomass under even over patchy effort",
    expected="not_reproduced",
    tried="It holds if effort has a longer tail through the same two quantiles. A table of real"
    " effort would settle it for that ground.",
    premise=NO_LARGEST,
    beyond="patchy effort spares a negligible share of the largest macrofauna",
)
def patchy_effort_spares_largest_fauna(data: Dataset) -> DataArray:
    patchy, even = _patchy_and_even(data.largest_biomass_retained)
    return even / patchy


@on_pattern(
    "Patchy effort with a long tail spares the largest macrofauna.",
    reported=SPARED,
    measure="biomass under even over very patchy effort",
    expected="reproduced",
    other_test_of="patchy_effort_spares_largest_fauna",
    note="The pattern is lognormal through the paper's two quantiles, and cut off at 15 passes. A"
    " table of effort replaces both patterns.",
    premise=NO_LARGEST,
)
def long_tailed_effort_spares_largest_fauna(data: Dataset) -> DataArray:
    return data.long_tail_ratio


def _patchy_and_even(retained: DataArray) -> tuple[DataArray, DataArray]:
    """Returns the two shares kept, which are NaN if the fauna persist under neither pattern."""
    patchy, even = (retained.sel(scenario=name, drop=True) for name in ("patchy", "even"))
    return patchy.where(patchy + even > 0), even
