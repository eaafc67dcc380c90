"""The paper's sensitivity analysis. It is not printed, so the elasticities are ours."""

from xarray import DataArray, Dataset

from demersal.claims import Above
from demersal.claims.measures import least
from demersal.duplisea2002.claims.ledger import LEDGER
from demersal.duplisea2002.claims.selection import NO_MACROFAUNA
from demersal.duplisea2002.frequencies import HEAVY, RANKED_AT

claim = LEDGER.defaults(
    source="Results, Model predictions, last paragraph",
    reads="sensitivity",
    premise=NO_MACROFAUNA,
    key=False,
)


@claim(
    "Growth rates usually matter most to the biomass of macrofauna.",
    reported=Above(1, "most important"),
    measure="their elasticity over the greater of those of trawl mortality and competition; the"
    " second least of its values at 0, 2, 5 and 10 passes",
    expected="reproduced",
)
def growth_matters_most(data: Dataset) -> DataArray:
    size = _size(data)
    lead = size.sel(factor="growth") / size.drop_sel(factor="growth").max("factor")
    return lead.quantile(1 / 3, "frequency", method="nearest", skipna=False)


@claim(
    "Growth rates matter more as trawling grows.",
    reported=Above(1, "more important"),
    measure="their elasticity at ten passes over that without trawling",
    expected="reproduced",
    note="It is 0.78, 0.84, 1.29 and 4.71 at 0, 2, 5 and 10 passes.",
)
def growth_matters_more_with_trawling(data: Dataset) -> DataArray:
    size = _size(data).sel(factor="growth")
    return size.sel(frequency=HEAVY) / size.sel(frequency=0)


@claim(
    "The mortality per pass is very important to how the community responds to trawling.",
    reported=Above(1, "outweighs competition"),
    measure="least ratio of its elasticity to that of competition, at 2, 5 and 10 passes",
    expected="reproduced",
)
def trawl_mortality_matters(data: Dataset) -> DataArray:
    size = _size(data).drop_sel(frequency=0)
    return least(size.sel(factor="trawl_mortality") / size.sel(factor="competition"))


def _size(data: Dataset) -> DataArray:
    return abs(data.elasticity.sel(frequency=list(RANKED_AT)))
