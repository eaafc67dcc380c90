"""The ledger that this report's claims are entered in, and the measures that they share."""

import numpy as np
import xarray as xr
from xarray import DataArray, Dataset, Variable

from demersal.claims import Ledger
from demersal.claims.criteria import NEGLIGIBLE_SHARE
from demersal.claims.slopes import weakest_slope
from demersal.claims.special_points import at, is_special

LEDGER = Ledger("schellekens2015")
NO_SCAVENGERS = "scavengers cannot persist"
NOT_PREDATION_DRIVEN = "the unfished web is no longer predation-driven"
OUR_CORRECTION = "our correction of juvenile mortality"
AS_PRINTED = "It holds with juvenile mortality as printed, which loses Fig. 3's two stable states."
SHRIMP, BEAM = slice("fig03", "fig05"), slice("fig06", "fig08")
PREY = ["filter_feeders", "detritivores"]


def dominance(data: Dataset) -> DataArray:
    """Returns scavengers over filter feeders, which is above 1 in a predation-driven web."""
    return data.scavengers / data.filter_feeders


def unfished_dominance(data: Dataset) -> DataArray:
    """Returns the dominance without fishing, or NaN if there are no scavengers."""
    scavengers = _unfished(data, "scavengers")
    return _labelled(data, scavengers.where(scavengers > 0) / _unfished(data, "filter_feeders"))


def has_scavengers(data: Dataset) -> DataArray:
    """Returns whether the unfished web has scavengers."""
    return _labelled(data, _unfished(data, "scavengers") > 0)


def with_scavengers(data: Dataset) -> Variable:
    """Returns whether each point is stable and has scavengers."""
    own = data.variables
    return (own["stable"] == 1) & (own["scavengers"] > 0) & (own["fishing_intensity"] >= 0)


def weakest_response(data: Dataset, biomass: DataArray, sign: int) -> DataArray:
    """Returns the slope over N that least favours a rise (`sign` 1) or a fall (−1).

    Only the stable parts with scavengers count.
    """
    usable = biomass.where(with_scavengers(data))
    return weakest_slope(usable.diff("point") / data.fishing_intensity.diff("point"), usable, sign)


def weakest_ratio(data: Dataset, group: str, sign: int) -> DataArray:
    """Returns the fished over unfished biomass that least favours a rise (1) or a fall (−1).

    It is taken at the levels of fishing, and wherever else biomass has gone the other way by more
    than a negligible share while scavengers remain.
    """
    at_levels = (sign * (_at_levels(data, group) - 1)).min("level", skipna=False)
    ratio = data.variables[group].where(with_scavengers(data)) / _unfished(data, group)
    anywhere = (sign * (ratio - 1)).reduce(np.fmin.reduce, "point")
    is_worse = (anywhere < -NEGLIGIBLE_SHARE) & (anywhere < at_levels)
    return _labelled(data, 1 + sign * anywhere.where(is_worse, at_levels))


def highest_over_unfished(data: Dataset, group: str) -> DataArray:
    """Returns the greatest fished over unfished biomass, at a level or a peak with scavengers."""
    own = data.variables
    is_fished = (own["special_scavengers"] > 0) & (own["special_fishing_intensity"] > 0)
    peak = at(is_special(data, "maximum", group) & is_fished, data[f"special_{group}"]).variable
    peak, levels = peak / _unfished(data, group), _at_levels(data, group).max("level", skipna=False)
    return _labelled(data, peak.where(peak > levels, levels))


def by_web(*values: DataArray) -> DataArray:
    """Returns the values of the report's webs and of ours along `web`, which names each case."""
    named = [
        each.assign_coords(figure=[f"Fig. {name[-1]}" for name in each.figure.values]).rename(
            figure="web"
        )
        if "figure" in each.dims
        else each
        for each in values
    ]
    return xr.concat(named, "web")


def at_extinction(data: Dataset, group: str) -> DataArray:
    """Returns the group's biomass where scavengers are lost."""
    return at(is_special(data, "extinction", "scavengers"), data[f"special_{group}"])


def bistable_width(data: Dataset) -> DataArray:
    """Returns the range of N between the folds, which is 0 if there are none."""
    width = (data.upper_fold - data.lower_fold.fillna(0)).fillna(0)
    return width.where(has_scavengers(data)) if "scavengers" in data else width


# These take bare variables, as aligning coordinates would cost more than all the arithmetic.
def _unfished(data: Dataset, group: str) -> Variable:
    return data.variables[group].isel(point=0)


def _at_levels(data: Dataset, group: str) -> Variable:
    """Returns fished over unfished biomass at each level, or NaN without scavengers."""
    ratio = data.variables[f"fished_{group}"] / _unfished(data, group)
    return ratio.where(_unfished(data, "scavengers") > 0)


def _labelled(data: Dataset, values: Variable) -> DataArray:
    return data.extinction.copy(deep=False, data=values.values).drop_attrs()
