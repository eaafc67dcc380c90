"""The statements that only field data can test. Each names the config key that takes them."""

import numpy as np
from xarray import DataArray, Dataset

from demersal.claims import Above, Below, Printed
from demersal.duplisea2002.claims.ledger import LEDGER, claim

SITES = "Results, on the sites; Fig. 3"
SPECTRA = "the sites' size spectra, which Jennings et al. (2001) show"
NO_RANKING = "the sites must differ in their spectra, their trawling and their habitat"

on_sites = LEDGER.defaults(
    source=SITES,
    reads="correlations",
    figure="fig03",
    needs=SPECTRA,
    supplied_by=("data.site_spectra",),
    model_dependent=False,
)
on_mortality = LEDGER.defaults(
    reads="observations",
    figure="fig02",
    needs="the observed mortalities that Fig. 2 draws",
    supplied_by=("data.observed_mortality",),
    model_dependent=False,
)


@on_sites(
    "Trawling matches the sites' size structure better than their habitat does.",
    source=f"Abstract, sentence 3; {SITES}",
    reported=Above(0, "trawling ranks first"),
    measure="correlation with trawling minus that with habitat",
    quantifier="always",
    quantity=1,
    beyond="habitat matches the sites as well as trawling does",
    expected="not_checkable",
    label="Trawling against habitat",
    differs="Habitat matches the sites at least as well as trawling does; the paper ranks "
    "trawling first.",
)
def trawling_ranks_above_habitat(data: Dataset) -> DataArray:
    # Trawling must also match at all: it does not win by being the least negative.
    lead = data.trawling - data.habitat_match.clip(min=0)
    return _explained(lead, data.is_observed.any(), NO_RANKING)


@on_sites(
    "No other variable or combination of variables matches the sites as well as trawling alone.",
    reported=Above(0, "the best match"),
    measure="correlation with trawling alone minus the best with any other set of variables",
    quantity=1,
    expected="not_checkable",
    label="Best match of the sites",
    differs="Trawling alone is not the best match of the sites; in the paper it is.",
)
def trawling_alone_ranks_first(data: Dataset) -> DataArray:
    lead = data.trawling - data.best_other.clip(min=0)
    return _explained(lead, data.is_observed.any(), NO_RANKING)


@on_sites(
    "At the paper's sites, size structure correlates with trawling at 0.63.",
    reported=Printed("0.63"),
    measure="weighted Spearman correlation",
    expected="not_checkable",
    label="Correlation with trawling",
    differs="Size structure correlates with trawling at {computed}; the paper has 0.63.",
)
def bioenv_trawling(data: Dataset) -> DataArray:
    return _at_silver_pit(data, data.trawling)


@on_sites(
    "At the paper's sites, size structure correlates with trawling and sediment together at 0.62.",
    reported=Printed("0.62"),
    measure="weighted Spearman correlation",
    expected="not_checkable",
    label="Correlation with trawling and sediment",
    differs="Size structure correlates with trawling and sediment at {computed}; the paper has "
    "0.62.",
)
def bioenv_trawling_and_sediment(data: Dataset) -> DataArray:
    return _at_silver_pit(data, data.trawling_and_sediment)


@claim(
    "The modelled P/B agrees with the line of Schwinghamer et al. (1986).",
    source="Abstract, sentence 5; Discussion, paragraph 1; Fig. 4",
    reported=Below(1, "consistent"),
    measure="widest gap between modelled and published P/B, over the gap that we allow",
    reads="headline",
    figure="fig04",
    expected="not_checkable",
    needs="the slope and intercept of that line, which Fig. 4 only draws",
    supplied_by=("data.published_pb_slope",),
    assumed=("pb_tolerance",),
    premise="too few size classes persist to fit a line",
    beyond="the modelled P/B is further from the published line than we allow",
    label="Agreement with the published line",
    differs="The modelled P/B is further from the published line than we allow.",
    our_part="our limit on the gap",
)
def pb_matches_published_line(data: Dataset) -> DataArray:
    gap = data.published_gap / data.pb_tolerance
    return _explained(gap, data.published_slope.notnull().any(), "the model gives no line")


@claim(
    "The untrawled spectrum lies within the range seen at the sampled sites.",
    source="Results, Model predictions, paragraph 1; Fig. 5",
    reported=Above(1, "within the range"),
    measure="factor by which the modelled biomass lies inside the observed range",
    reads="observations",
    figure="fig05",
    expected="not_checkable",
    needs="the observed range, which Fig. 5 only draws",
    supplied_by=("data.observed_spectrum", "data.site_spectra"),
    quantifier="always",
    beyond="a weight class lies outside the observed range",
    label="Spectrum within the observed range",
    differs="The untrawled spectrum leaves the observed range; in the paper it lies within it.",
)
def spectrum_within_observed_range(data: Dataset) -> DataArray:
    inside = _compared(data, "inside", "a range needs two values in a class that the model has")
    return inside.rename(observed_class="weight_class") if "inside" in data else inside


@claim(
    "Across sites, total biomass and that of large fauna fall with trawling, as in the model.",
    source="Discussion, paragraphs 1 and 3",
    reported=Above(0, "consistent"),
    measure="rank correlation of observed with modelled biomass",
    reads="observations",
    expected="not_checkable",
    needs=SPECTRA,
    quantifier="always",
    quantity=1,
    supplied_by=("data.site_spectra",),
    key=False,
)
def biomass_falls_across_sites(data: Dataset) -> DataArray:
    needed = "the sites must differ in trawling, and in the biomass of classes that the model has"
    return _compared(data, "site_agreement", needed)


@on_mortality(
    "The Gaussian curve of Eq. 9 fits the observed mortalities of hard fauna.",
    source="Methods, at Eq. 9; Fig. 2a",
    reported=Above(0, "better than a constant"),
    measure="share of their variance that it explains",
    expected="not_checkable",
    quantity=1,
    label="Fit to observed mortality",
)
def hard_mortality_fits_observations(data: Dataset) -> DataArray:
    return _compared(data, "hard_explained", "it needs three rows of HARD that are not all alike")


@on_mortality(
    "The mortality of soft fauna per pass, 0.2, is halfway between the observed extremes.",
    source="Methods, after Eq. 9; Fig. 2b",
    reported=Printed("0.2"),
    measure="mean of the least and the greatest observed mortality",
    expected="not_checkable",
    label="Middle of soft fauna's observed mortality",
)
def soft_mortality_is_midrange(data: Dataset) -> DataArray:
    return _compared(data, "soft_midrange", "it needs two rows of SOFT or MEIO")


def _at_silver_pit(data: Dataset, match: DataArray) -> DataArray:
    needed = "this number belongs to the paper's own seven sites, as Table 1 describes them"
    return _explained(match.where(data.is_silver_pit == 1), data.is_observed.any(), needed)


def _compared(data: Dataset, name: str, needed: str) -> DataArray:
    """Returns a variable of `observations`, which has it only if its table was given."""
    return _explained(data.get(name, data.converged * np.nan), name in data, needed)


def _explained(result: DataArray, is_given: object, needed: str) -> DataArray:
    """Says why data that were given decide nothing, so that they are not asked for again."""
    if is_given and result.isnull().all():
        return result.assign_attrs(note=f"Your data cannot test this: {needed}.")
    return result
