"""Tables 1 and 2, and the Discussion's arithmetic."""

import numpy as np
from xarray import DataArray, Dataset

from demersal.arrays import Array
from demersal.claims import About, Below, Equals, Printed
from demersal.duplisea2002.claims.ledger import LEDGER

claim = LEDGER.defaults(reads="derivations", model_dependent=False)
on_rates = LEDGER.defaults(reads="rates", model_dependent=False, key=True)


@claim(
    "Trawling effort varies 27-fold among the sites.",
    source="Results, Table 1",
    reported=Printed("27"),
    measure="greatest over least effort",
    figure="fig03",
    expected="not_reproduced",
)
def effort_range(data: Dataset) -> DataArray:
    return data.effort_range


@claim(
    "Eq. 2 gives the effect of hard on soft fauna.",
    source="Eq. 2, Table 2",
    reported=Printed("0.41"),
    measure="α from the table's mean growth rates",
    expected="reproduced",
)
def competition_on_soft(data: Dataset) -> DataArray:
    return data.on_soft


@claim(
    "Eq. 2 gives the effect of soft on hard fauna.",
    source="Eq. 2, Table 2",
    reported=Printed("0.23"),
    measure="α from the table's mean growth rates",
    expected="reproduced",
)
def competition_on_hard(data: Dataset) -> DataArray:
    return data.on_hard


@claim(
    "The growth rates of soft fauna follow from a line fitted to the von Bertalanffy curve.",
    source="Eqs. 4 to 6, Fig. 1",
    reported=About("1"),
    measure="refitted over tabulated growth, for the period of fit that gives the table's slope",
    figure="fig01",
    expected="reproduced",
    assumed=("period of the fit",),
    calibration=True,
)
def growth_rates_follow(data: Dataset) -> DataArray:
    return data.growth_level


@on_rates(
    "The fitted line gives the growth rate of every size class of soft fauna.",
    source="Caption of Fig. 1; Table 2",
    reported=About("1"),
    measure="greatest factor between a tabulated growth rate and a log-linear fit to them all",
    figure="fig01",
    expected="reproduced",
    label="Soft fauna's growth against the line",
    differs="A class of soft fauna is {computed}-fold off the line; the paper has all on it.",
)
def growth_rates_lie_on_the_line(data: Dataset) -> Array:
    soft = data.isel(size_class=data.group.values == "SOFT")
    weight, log_rate = soft.shell_free_weight.values, np.log(soft.growth_rate.values)
    if len(set(weight)) < 2:
        return np.full(len(log_rate), np.nan)
    slope, intercept = np.polyfit(weight, log_rate.T, 1)[..., None]
    return np.exp(abs(log_rate - slope * weight - intercept).max(axis=1))


@claim(
    "Natural mortality follows from growth, divided down for the four largest classes.",
    source="Eq. 7, Table 2",
    reported=Equals(0, "no exception"),
    measure="classes that differ by more than rounding",
    expected="reproduced",
)
def natural_mortality_follows(data: Dataset) -> DataArray:
    return data.mortality_mismatches


@claim(
    "The mortality of hard fauna per pass follows a Gaussian curve from 1% to 44%.",
    source="Eq. 9, Fig. 2a",
    reported=Printed("0.00"),
    measure="largest distance from the table, with the curve's centre and width fitted to it",
    figure="fig02",
    expected="reproduced",
    calibration=True,
)
def hard_mortality_follows(data: Dataset) -> DataArray:
    return data.trawl_misfit


@on_rates(
    "A pass kills at least 1% of every class of hard fauna.",
    source="Methods, at Eq. 9; Fig. 2a",
    reported=Printed("0.01"),
    measure="their least mortality per pass in Table 2",
    figure="fig02",
    expected="reproduced",
    label="Least mortality of hard fauna",
    differs="A pass kills at least {computed:.1%} of hard fauna; the paper has 1%.",
)
def hard_mortality_floor(data: Dataset) -> DataArray:
    return data.trawl_mortality.where(data.group == "HARD").min("size_class")


@on_rates(
    "A pass kills at most 44% of a class of hard fauna.",
    source="Methods, at Eq. 9; Fig. 2a",
    reported=Printed("0.44"),
    measure="their greatest mortality per pass in Table 2",
    figure="fig02",
    expected="reproduced",
    label="Greatest mortality of hard fauna",
    differs="A pass kills up to {computed:.0%} of hard fauna; the paper has 44%.",
)
def hard_mortality_peak(data: Dataset) -> DataArray:
    return data.trawl_mortality.where(data.group == "HARD").max("size_class")


@claim(
    "The model has 17 classes of hard fauna.",
    source="Methods",
    reported=Equals(17),
    measure="such rows in Table 2",
    expected="not_reproduced",
)
def hard_classes(data: Dataset) -> DataArray:
    return data.hard_classes


@claim(
    "The size classes reach 140 g wet weight.",
    source="Abstract",
    reported=Printed("140"),
    measure="wet weight of the largest class",
    expected="not_reproduced",
    unit="g",
)
def heaviest_class(data: Dataset) -> DataArray:
    return data.heaviest


@claim(
    "Continuous mortality overstates survival by 2% at one pass a year.",
    source="Methods",
    reported=Printed("2"),
    measure="excess over discrete passes",
    expected="reproduced",
    unit="%",
)
def least_survival_error(data: Dataset) -> DataArray:
    return data.least_survival_error


@claim(
    "Up to five passes a year, continuous mortality usually overstates survival by at most 10%.",
    source="Methods, after Eq. 9",
    reported=Below(10, "usually"),
    measure="median excess over discrete passes, from one pass to five",
    expected="reproduced",
    unit="%",
    note="Only at five passes is it more, at 12.3%.",
)
def greatest_survival_error(data: Dataset) -> DataArray:
    return data.usual_survival_error


@claim(
    "A beam trawler sweeps 534.5 km² in 2000 hours.",
    source="Discussion",
    reported=Printed("534.5"),
    measure="width × speed × time",
    expected="not_reproduced",
    unit="km2",
)
def swept_area(data: Dataset) -> DataArray:
    return data.swept_area


@claim(
    "With 2000 hours of beam trawling a year, an ICES rectangle is swept once in seven years.",
    source="Discussion",
    reported=Printed("7"),
    measure="its area over the area swept in a year",
    expected="reproduced",
    unit="yr",
)
def years_to_sweep_a_rectangle(data: Dataset) -> DataArray:
    return 1 / data.sweep_frequency


@claim(
    "2000 hours of beam trawling a year in an ICES rectangle make 0.14 passes a year.",
    source="Discussion",
    reported=Printed("0.14"),
    measure="area swept over the rectangle's",
    expected="reproduced",
    unit="yr-1",
    follows_from=("years_to_sweep_a_rectangle",),
)
def rectangle_frequency(data: Dataset) -> DataArray:
    return data.sweep_frequency
