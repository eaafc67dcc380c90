"""Sections 3c and 4: maximum sustainable yield."""

from xarray import DataArray, Dataset

from demersal.claims import Above, Below
from demersal.claims.measures import greatest_step, least, least_step
from demersal.vandenderen2013.claims.ledger import CURVES, FIG2, FIG4, HARMFUL, LEDGER, NO_FISH

claim = LEDGER.defaults(reads="bottom_up", figure="fig02", assumed=CURVES)


@claim(
    "Under bottom-up control, MSY is higher the less the gear harms benthos.",
    source="Section 3c, Fig. 2c",
    reported=Below(0, "falls with m"),
    measure="largest step in MSY over m > 0",
    expected="reproduced",
)
def bottom_up_msy_falls_with_m(data: Dataset) -> DataArray:
    return greatest_step(data.msy.sel(FIG2).isel(HARMFUL), "gear_impact")


@claim(
    "Under bottom-up control, MSY is reached at heavier trawling the less the gear harms benthos.",
    source="Section 3c, Fig. 2c",
    reported=Below(0, "falls with m"),
    measure="largest step in the intensity of MSY over m > 0",
    expected="reproduced",
    unit="yr-1",
)
def bottom_up_msy_intensity_falls_with_m(data: Dataset) -> DataArray:
    return greatest_step(data.msy_intensity.sel(FIG2).isel(HARMFUL), "gear_impact")


@claim(
    "With a harmless gear, bottom-up yield keeps rising and has no maximum.",
    source="Section 3c, Fig. 2c",
    reported=Above(0, "keeps rising"),
    measure="least step in yield along the curve of m = 0",
    expected="reproduced",
    role="implied",
    assumed=(),
    key=True,
)
def bottom_up_no_msy_without_harm(data: Dataset) -> DataArray:
    return least_step(data.fishery_yield.sel(FIG2).isel(gear_impact=0), "point", padded=True)


@claim(
    "Under bottom-up control, a gear that harms benthos gives a higher MSY than one that does not.",
    source="Section 4, Fig. 2c",
    reported=Above(1, "higher"),
    measure="least ratio of MSY with m > 0 to the bound on yield with m = 0",
    expected="reproduced",
    key=False,
)
def bottom_up_harm_raises_msy(data: Dataset) -> DataArray:
    own = data.sel(FIG2)
    return least(own.msy.isel(HARMFUL) / own.yield_bound.isel(gear_impact=0, drop=True))


@claim(
    "Under weak top-down control, MSY rises as the gear harms benthos more.",
    source="Section 3c, Fig. 2f",
    reported=Above(0, "rises with m"),
    measure="least step in MSY over m",
    reads="top_down",
    expected="reproduced",
    premise=NO_FISH,
    label="MSY under weak control",
    differs="Under weak control, MSY does not always rise with the harm to benthos; the paper has "
    "it rise.",
)
def weak_control_msy_rises_with_m(data: Dataset) -> DataArray:
    return least_step(_msy(data, "weak"), "gear_impact", padded=True)


@claim(
    "Under intermediate top-down control, MSY rises as the gear harms benthos more.",
    source="Section 3c, Fig. 2i",
    reported=Above(0, "rises with m"),
    measure="least step in MSY over m",
    reads="top_down",
    expected="reproduced",
    premise=NO_FISH,
    label="MSY under intermediate control",
    differs="Under intermediate control, MSY does not always rise with the harm to benthos; the "
    "paper has it rise.",
)
def intermediate_control_msy_rises_with_m(data: Dataset) -> DataArray:
    return least_step(_msy(data, "intermediate"), "gear_impact", padded=True)


@claim(
    "Under strong top-down control, MSY falls as the gear harms benthos more, and is "
    "highest with a harmless gear.",
    source="Sections 3c and 4, Fig. 2l",
    reported=Below(0, "falls with m"),
    measure="largest step in MSY over m",
    reads="top_down",
    expected="reproduced",
    premise=NO_FISH,
    label="MSY under strong control",
    differs="Under strong control, MSY does not always fall with the harm to benthos; the paper "
    "has it fall.",
)
def strong_control_msy_falls_with_m(data: Dataset) -> DataArray:
    return greatest_step(_msy(data, "strong"), "gear_impact", padded=True)


@claim(
    "With susceptible benthos the better food, MSY falls with the harm to benthos under "
    "either kind of control.",
    source="Section 3c, Fig. 4b and d",
    reported=Below(0, "falls with m"),
    measure="largest step in MSY over m; the bottom-up bound stands in at m = 0",
    reads=("bottom_up", "susceptible_preferred"),
    figure="fig04",
    expected="reproduced",
    premise=NO_FISH,
)
def msy_falls_with_m_on_susceptible_prey(
    bottom_up: Dataset, susceptible_preferred: Dataset
) -> DataArray:
    own = bottom_up.sel(FIG4, drop=True)
    both = Dataset({"up": own.msy.fillna(own.yield_bound), "down": susceptible_preferred.msy})
    return greatest_step(both.to_dataarray(), "gear_impact", padded=True)


def _msy(data: Dataset, control: str) -> DataArray:
    """This is NaN where fish cannot persist, but 0 if they can with a neighbouring gear impact."""
    msy = data.msy.sel(control=control)
    beside = msy.shift(gear_impact=1).notnull() | msy.shift(gear_impact=-1).notnull()
    return msy.where(msy.notnull() | ~beside, 0)
