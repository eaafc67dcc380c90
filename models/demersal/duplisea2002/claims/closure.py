"""The abstract's warning about temporary closures, judged on an experiment of ours."""

import numpy as np
from xarray import DataArray, Dataset

from demersal.claims import Below
from demersal.duplisea2002.claims.ledger import LEDGER

claim = LEDGER.defaults(
    source="Abstract, sentence 8; Discussion, last paragraph",
    reads="reopening",
    figure="extra_closure",
    key=False,
    quantifier="can",
    assumed=("effort_quantiles", "closed_share", "displacement", "closure_years"),
)


@claim(
    "A temporary closure that only displaces effort may harm intermediate macrofauna.",
    reported=Below(1, "may fall"),
    measure="their biomass on the whole ground at reopening, as a share of that before the closure",
    premise="no ground is closed, or intermediate macrofauna cannot persist on it",
    note="We close a fifth of the ground for five years, and spread its effort evenly over the"
    " rest. They lose 25% if the most trawled ground is closed, lose 9% if all ground is closed"
    " alike, and gain 5% if the least trawled is. As in the paper's model, a lost class never"
    " returns. Reseeding it at 0.1% of its capacity makes the first loss 22%. At 1% there is a gain"
    " of 6%, which turns into a loss after reopening. The authors trust their model only at steady"
    " state.",
    expected="reproduced",
)
def closure_harms_intermediate_fauna(data: Dataset) -> DataArray:
    return _by_ground(data).sel(fauna="intermediate", drop=True)


@claim(
    "A temporary closure that only displaces effort may harm the largest macrofauna.",
    reported=Below(1, "may fall"),
    measure="their biomass on the whole ground at reopening, as a share of that before the closure",
    premise="no ground is closed, or the largest macrofauna cannot persist on it",
    note="The harm is slight. They lose at most 1.1%, and have regained it within 15 years"
    " of reopening. If effort has a long tail (lognormal, through the same two quantiles), they"
    " lose 9.5%, and 18% in a closure of 20 years.",
    expected="reproduced",
)
def closure_harms_largest_fauna(data: Dataset) -> DataArray:
    return _by_ground(data).sel(fauna="largest", drop=True)


@claim(
    "One temporary closure may harm both intermediate and the largest macrofauna.",
    reported=Below(1, "both may fall"),
    measure="biomass at reopening as a share of that before the closure, in the less harmed group",
    premise="intermediate or large macrofauna die out even without a closure",
    beyond="no closure tested lowers both intermediate and large macrofauna",
    follows_from=("closure_harms_intermediate_fauna", "closure_harms_largest_fauna"),
    expected="reproduced",
)
def closure_harms_both(data: Dataset) -> DataArray:
    return _by_ground(data).max("fauna", skipna=False)


def _by_ground(data: Dataset) -> DataArray:
    grounds = np.char.replace(data.closed_ground.values.astype(str), "_", " ")
    return data.at_reopening.assign_coords(closed_ground=[f"closing {g} ground" for g in grounds])
