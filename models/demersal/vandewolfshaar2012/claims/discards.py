"""Discards, and the tuning of the large juveniles' catchabilities."""

import numpy as np
from xarray import DataArray, Dataset

from demersal.claims import Above, Below, Printed
from demersal.vandewolfshaar2012.claims.ledger import LEDGER, NOT_BOTH, SEPARATE, plaice, sole
from demersal.vandewolfshaar2012.claims.shapes import weakest_trend

claim = LEDGER.defaults(reads="effort", premise=NOT_BOTH)


@claim(
    "The share of the catch that is discarded rises with effort.",
    source="Results, Fishing Effort; Fig. 3B",
    reported=Above(0, "rises"),
    measure="least slope of either species' discarded share, relative to its greatest share",
    figure="fig03",
    expected="reproduced",
)
def discards_rise(data: Dataset) -> DataArray:
    data = data.isel(SEPARATE)
    return weakest_trend(data.discard_share, data.effort, 1)


tuning = LEDGER.defaults(
    source="Parameters, on the catchabilities",
    reads="effort",
    figure="extra_catchabilities",
    role="calibration",
    premise="the stock cannot persist at the effort of tuning",
    lacks="the effort at which the discards were tuned",
    supplied_by=("settings.discard_efforts",),
)


@tuning(
    "The catchability of large juvenile plaice is tuned to give discards of 0.3 of the landings.",
    reported=Printed("0.3"),
    measure="discards over landings of plaice, at the effort of tuning; unless that is "
    "given, at its own greatest yield",
    expected="reproduced",
    note="We chose the efforts as they fit: at E = 6.0 and 33.4, plaice discards 0.315 of its "
    "landings and sole 0.074. No single effort gives both targets.",
)
def plaice_discards(data: Dataset) -> DataArray:
    return plaice(data.tuned_discard_ratio)


@tuning(
    "The catchability of large juvenile sole is tuned to give discards of 0.1 of the landings.",
    reported=Printed("0.1"),
    measure="discards over landings of sole, at the effort of tuning; unless that is "
    "given, at its own greatest yield",
    note="This is weak evidence: catchabilities from 1e-6 to 8e-6 all give the printed digit.",
    expected="reproduced",
)
def sole_discards(data: Dataset) -> DataArray:
    return sole(data.tuned_discard_ratio)


@claim(
    "Both discard fractions are met at the effort, or the two efforts, that the authors tuned at.",
    source="Parameters, on the catchabilities",
    reported=Below(0.05, "0.3 and 0.1, to the printed digit"),
    measure="the larger distance of the discards over landings from 0.3 and 0.1",
    needs="the two efforts of the tuning, which the paper does not give",
    supplied_by=("settings.discard_efforts",),
    figure="extra_catchabilities",
    expected="not_checkable",
    role="implied",
    model_dependent=False,
)
def discards_at_one_effort(data: Dataset) -> DataArray:
    # A stock that is gone at the given effort has no discards, and misses by the whole target.
    ratio = data.tuned_discard_ratio.fillna(0)
    miss = np.maximum(abs(plaice(ratio) - 0.3), abs(sole(ratio) - 0.1))
    return data.tuning_is_given.where(data.tuning_is_given > 0) * miss
