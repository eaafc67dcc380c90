"""Revenue over fishing effort."""

import numpy as np
from xarray import DataArray, Dataset

from demersal.arrays import Array
from demersal.claims import Above, Below, Coincides, Equals
from demersal.claims.criteria import HEDGED_SHARE, NEGLIGIBLE_SHARE
from demersal.claims.measures import greatest, least
from demersal.claims.special_points import at, first
from demersal.vandewolfshaar2012.claims import points, shapes
from demersal.vandewolfshaar2012.claims.ledger import (
    COMPETING,
    LEDGER,
    NOT_BOTH,
    SEPARATE,
    both_persist,
    sole,
    stock,
    unfished,
)
from demersal.vandewolfshaar2012.claims.points import highest_peak, is_peak, plaice_lost, until

RESULTS = "Results, Fishing Effort"
claim = LEDGER.defaults(reads="effort", figure="fig05", premise=NOT_BOTH)


@claim(
    "Without overlap, revenue has a single peak, for each species and for both together.",
    source="Introduction; Fig. 5A and B",
    reported=Equals(1, "one peak"),
    measure="number of peaks in the curve that is furthest from one",
    expected="reproduced",
    label="Peaks of revenue without overlap",
    differs="Without overlap, a curve of revenue has {computed} peaks; the paper has one.",
)
def one_peak_without_overlap(data: Dataset) -> Array:
    data = data.isel(SEPARATE)
    curves = ("revenue", "plaice_revenue", "sole_revenue")
    total, *apart = (is_peak(data, curve).sum("special").values for curve in curves)
    total = np.where(shapes.second_peak(data) > NEGLIGIBLE_SHARE, total, np.minimum(total, 1))
    furthest = shapes.furthest_count(np.column_stack([total, *apart]), 1)
    return np.where(both_persist(data), furthest, np.nan)


@claim(
    "Without overlap, sole earns most of the revenue at every effort.",
    source=f"{RESULTS}; Fig. 5A",
    reported=Above(0.5, "the majority"),
    measure="least share of sole in the revenue",
    expected="reproduced",
    label="Sole's least share of revenue",
    differs="Without overlap, sole earns as little as {computed:.0%} of the revenue; the paper has "
    "it always earn most.",
)
def sole_earns_most(data: Dataset) -> DataArray:
    revenue = data.revenue.isel(SEPARATE)
    return least(sole(revenue) / revenue.sum("species"), padded=True).where(both_persist(data))


@claim(
    "Without overlap, both species persist at the effort that earns most.",
    source=f"{RESULTS}; Fig. 5B; Discussion",
    reported=Above(0, "both present"),
    measure="biomass at the highest peak over unfished, in the species where that is less",
    expected="reproduced",
)
def both_persist_at_peak(data: Dataset) -> DataArray:
    return least(_left_at_highest_peak(data.isel(SEPARATE)))


@claim(
    "Competition lowers the revenue that light fishing earns from sole.",
    source=f"{RESULTS}; Fig. 5A, C and E",
    reported=Below(1, "falls"),
    measure="revenue from sole at the first peak over that at the next lower overlap, at most",
    expected="reproduced",
)
def overlap_lowers_sole_revenue(data: Dataset) -> DataArray:
    earned = at(first(is_peak(data)), sole(data.special_revenue))
    lowered = greatest((earned / earned.shift(overlap=1)).isel(COMPETING), padded=True)
    return lowered.where(both_persist(data))


@claim(
    "Under competition, the revenue from sole keeps rising with effort while plaice declines.",
    source="Introduction; Fig. 5C and E",
    reported=Equals(1, "until plaice is lost"),
    measure="effort of sole's first revenue peak over that at which plaice is lost, at most 1",
    expected="reproduced",
    key=False,
)
def sole_revenue_rises(data: Dataset) -> DataArray:
    data = data.isel(COMPETING)
    peak = at(first(is_peak(data, "sole_revenue")), data.special_effort)
    share = peak / at(plaice_lost(data), data.special_effort)
    return least(share.clip(max=1), padded=True)


@claim(
    "Under competition, total revenue has two peaks.",
    source=f"Abstract; {RESULTS}; Fig. 5D and F",
    reported=Equals(2, "bimodal"),
    measure="number of peaks at the overlap where it is furthest from two",
    expected="reproduced",
    label="Peaks of revenue under competition",
    differs="Under competition, the number of peaks in total revenue is {computed}; the paper has "
    "two.",
)
def revenue_is_bimodal(data: Dataset) -> Array:
    return shapes.peaks_under_competition(data)


@claim(
    "Competition makes total revenue rise to a second peak as plaice is fished down.",
    source="Abstract, sentence 8; Fig. 5B, D and F",
    reported=Above(0, "becomes bimodal"),
    measure="relative height of the second peak that competition adds",
    expected="reproduced",
    quantifier="can",
    quantity=1,
    follows_from=("one_peak_without_overlap", "revenue_is_bimodal"),
    note="It is the height of the lower peak above the trough, minus that without competition. "
    "Only efforts up to the loss of plaice count, as competition ends there.",
    beyond="competition adds no peak at either overlap",
)
def competition_adds_a_peak(data: Dataset) -> DataArray:
    height = shapes.second_peak(data, until(plaice_lost(data))).where(shapes.competes(data))
    return height.isel(COMPETING) - height.isel(SEPARATE, drop=True)


@claim(
    "Already at an overlap of 0.5, the peak at high effort earns more than the one at low effort.",
    source=f"{RESULTS}; Fig. 5D",
    reported=Above(1, "higher"),
    measure="best revenue near the loss of plaice, over that at lower effort",
    expected="reproduced",
    quantifier="always",
    note="Near means from 90% of the effort at which plaice is lost. The result depends on the "
    "catchabilities of large juveniles. If they are tuned to meet both discard targets at one "
    "effort, revenue at an overlap of 0.5 is highest at low effort, for each of 7 efforts from 0 "
    "to 40, and for discards over landings or over the catch.",
    beyond="a lower effort, which plaice survives, earns more",
    label="Effort that earns most",
    differs="Under competition, an effort that plaice survives earns most; the paper has the best "
    "revenue where plaice is lost.",
)
def later_peak_is_higher(data: Dataset) -> DataArray:
    near = (1 - HEDGED_SHARE) * at(plaice_lost(data), data.special_effort)
    revenue, effort = points.total_revenue(data), data.special_effort
    late, early = (at(side.variable, revenue) for side in (effort >= near, effort < near))
    return (late / early).where(shapes.competes(data)).isel(COMPETING)


@claim(
    "The advantage of the peak at high effort grows with the overlap.",
    source=f"{RESULTS}; Fig. 5F",
    reported=Above(0, "stronger"),
    measure="change between the two overlaps in the revenue near the loss of plaice, over the "
    "best at lower effort",
    expected="reproduced",
)
def overlap_favours_later_peak(data: Dataset) -> DataArray:
    return least(later_peak_is_higher(data).diff("overlap"))


@claim(
    "Under competition, plaice is extinct at the effort that earns most.",
    source=f"Abstract, sentence 10; {RESULTS}, last paragraph; Fig. 5D and F; Discussion",
    reported=Coincides("extinct"),
    measure="effort of the highest peak over that at which plaice is lost, at most 1, the lesser "
    "of the two overlaps",
    expected="not_reproduced",
    tried="The peak falls exactly on the loss of plaice if both catchabilities of large juveniles "
    "are ten times those of Table 1.",
    label="Best effort over plaice's limit",
    differs="Revenue is highest at {computed:.0%} of the effort that wipes out plaice; the paper "
    "has plaice extinct there.",
)
def plaice_extinct_at_peak(data: Dataset) -> DataArray:
    best, lost = (at(place(data), data.special_effort) for place in (highest_peak, plaice_lost))
    return least((best / lost).clip(max=1).isel(COMPETING)).where(both_persist(data))


@claim(
    "Under competition, fishing plaice to extinction costs no revenue from sole.",
    source="Discussion, first paragraph",
    reported=Equals(1, "no loss"),
    measure="revenue from sole at the loss of plaice over its highest until then, the lesser of "
    "the two overlaps",
    expected="reproduced",
    follows_from=("sole_revenue_rises",),
)
def extinction_costs_no_revenue(data: Dataset) -> DataArray:
    data = data.isel(COMPETING)
    lost, earned = plaice_lost(data), sole(data.special_revenue)
    return least(at(lost, earned) / at(until(lost), earned))


@claim(
    "It takes the higher price of sole to make the loss of plaice pay.",
    source="Introduction; Discussion",
    reported=Below(1, "not at equal prices"),
    measure="weight landed at the loss of plaice over that at the first peak of revenue, at most",
    expected="reproduced",
    key=False,
)
def price_drives_later_peak(data: Dataset) -> DataArray:
    data = data.isel(COMPETING)
    landed = data.special_landings.sum("species")
    return greatest(at(plaice_lost(data), landed) / at(first(is_peak(data)), landed))


def _left_at_highest_peak(data: Dataset) -> DataArray:
    return at(highest_peak(data), stock(data.special_biomass)) / unfished(data)
