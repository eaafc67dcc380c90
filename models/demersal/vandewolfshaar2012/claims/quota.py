"""The warnings against managing sole alone.

The paper states no quota rule. Ours (sweeps/quota.py) raises effort while sole is above a target
and lowers it while sole is below. From light fishing, effort then rises until sole first falls to
the target, so the equilibria over effort tell whether plaice is lost on the way.
"""

from xarray import DataArray, Dataset

from demersal.claims import Above
from demersal.claims.special_points import at
from demersal.vandewolfshaar2012.claims.ledger import (
    COMPETING,
    LEDGER,
    NO_COEXISTENCE,
    NOT_BOTH,
    SEPARATE,
    plaice,
    sole,
    stock,
    unfished,
)
from demersal.vandewolfshaar2012.claims.points import highest_peak
from demersal.vandewolfshaar2012.claims.shapes import lowest_sole, recovery_of_sole

# The rules of management are ours, so they count for no verdict.
claim = LEDGER.defaults(
    reads="effort", figure="extra_sole_quota", premise=NO_COEXISTENCE, quantity=1, key=False
)


@claim(
    "A quota on sole alone may answer the recovery of sole with more effort, until plaice is "
    "extinct.",
    source="Abstract, sentences 9 and 12; Introduction, last paragraph",
    reported=Above(0, "may happen"),
    measure="highest sole target that wipes out plaice, as a share of unfished sole",
    expected="reproduced",
    quantifier="can",
    note="In our rule, effort rises while sole is above a target. Under a target that sole's first "
    "decline does not reach, it then recovers, and effort rises until plaice is gone.",
    beyond="sole no longer recovers at either overlap",
)
def sole_quota_loses_plaice(data: Dataset) -> DataArray:
    target = _highest_target(data)
    return (target.where(target > 0) * (recovery_of_sole(data) > 0)).isel(COMPETING)


@claim(
    "A quota on sole that would spare plaice without competition can lose it under competition.",
    source="Abstract, sentence 11; Conclusion",
    reported=Above(0, "may happen"),
    measure="range of targets, over unfished sole, at which our quota rule does so",
    expected="reproduced",
    quantifier="can",
    note="This happens for targets of 80% to 84% of unfished sole. A higher target spares plaice, "
    "and a lower one loses it without competition too. At 82% and without competition, effort "
    "settles at E = 31, and plaice keeps 68% of its unfished biomass. Under competition, effort "
    "keeps rising. After about 30 years it is more than plaice can bear, and after about 90 years "
    "plaice is down to 1%.",
)
def competition_makes_the_quota_fail(data: Dataset) -> DataArray:
    highest = _highest_target(data)
    return highest.isel(COMPETING) - highest.isel(SEPARATE, drop=True)


@claim(
    "Competition makes it costlier to plaice that sole is fished for its own greatest yield.",
    source="Abstract, sentences 11 to 13",
    reported=Above(0, "more is lost"),
    measure="further share of plaice lost at sole's greatest yield, if the two compete",
    figure=None,
    expected="reproduced",
    quantifier="always",
    note="Without competition, sole yields most at an effort of 33, which leaves 67% of unfished "
    "plaice. Under competition it yields most at 70, where plaice is gone.",
    beyond="plaice is lost with or without competition, so the test cannot tell the two apart",
    premise=NOT_BOTH,
)
def managing_sole_alone_costs_plaice(data: Dataset) -> DataArray:
    left = at(highest_peak(data, "sole"), plaice(stock(data.special_biomass) / unfished(data)))
    return left.isel(SEPARATE, drop=True) - left.isel(COMPETING)


def _highest_target(data: Dataset) -> DataArray:
    """Effort rises until plaice is lost under any target that sole stays above until then."""
    return lowest_sole(data) / sole(unfished(data))
