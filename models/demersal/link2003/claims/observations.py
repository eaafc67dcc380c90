"""The statements about the trawl survey, which are tested if a table of it is given."""

import numpy as np
from xarray import DataArray, Dataset

from demersal.arrays import Array
from demersal.claims import About, Above, Below
from demersal.claims.criteria import HEDGED_SHARE
from demersal.link2003.claims.ledger import FISHED_WEB, LEDGER
from demersal.link2003.claims.selection import members, noted
from demersal.link2003.tables.names import guild_key, position
from demersal.link2003.tables.survey_change import WINDOW

NAMED_SCENARIOS = ("piscivores", "demersals", "shrimp feeders")
BY_GUILD = "a table of survey biomass by year and guild"
DISCUSSION = "Discussion, first paragraph"

on_survey = LEDGER.defaults(
    source=DISCUSSION,
    reads="survey",
    model_dependent=False,
    supplied_by=("data.survey",),
    key=False,
)
on_runs_too = LEDGER.defaults(
    source=DISCUSSION, reads=("survey", "outcomes"), supplied_by=("data.survey",), key=False
)


@on_survey(
    "The long-term mean of survey biomass is about 200 kg a tow.",
    source="Methods, Fig. 1",
    reported=About("200"),
    measure="the mean of the yearly totals",
    unit="kg tow-1",
    needs="the series that Fig. 1 draws",
    expected="not_checkable",
    key=True,
    label="Mean biomass in the survey",
    differs="The survey's mean is {computed} kg a tow; the paper has about 200.",
    figure="fig01",
)
def survey_mean(survey: Dataset) -> DataArray:
    if "tested_mean" not in survey:
        return _nothing(survey)
    if not survey.is_fig01.all():
        return _nothing(
            survey,
            "Tables of this survey differ severalfold in scale. If yours is that of Fig. 1, with "
            "all organisms and areas, set link2003.data.survey_is_fig01 to true.",
        )
    return noted(survey.tested_mean, _tested(survey) if survey.tested_mean.isnull().all() else "")


@on_survey(
    "Total biomass in the survey stayed reasonably constant.",
    reported=About("1"),
    measure=f"the mean total of the last {WINDOW} years over that of the first {WINDOW}",
    needs="a table of survey biomass by year",
    expected="not_checkable",
    figure="fig01",
)
def survey_total_steady(survey: Dataset) -> DataArray:
    if "start" not in survey:
        return _nothing(survey)
    one = survey.isel(sample=0)
    note = (
        f"{_tested(survey)} In between, the mean of {WINDOW} years ranges from "
        f"{one.lowest_total:.2f} to {one.highest_total:.2f} times the first."
    )
    names, changes = one.series_name.values, one.total_change.values
    others = [f"{n} {c:.2f}" for n, c in zip(names, changes, strict=True) if np.isfinite(c)]
    if len(others) > 1:
        note += (
            f" By series: {'; '.join(others)}. To test another, set link2003.data.survey_region "
            "and link2003.data.survey_season."
        )
    return noted(survey.end.sum("survey_guild") / survey.start.sum("survey_guild"), note)


@on_survey(
    "The shares of the guilds in the survey changed notably.",
    reported=Above(HEDGED_SHARE, "not about the same"),
    measure="the share of total biomass that moved from some guilds to others",
    needs=BY_GUILD,
    expected="not_checkable",
)
def survey_guilds_shift(survey: Dataset) -> DataArray:
    if "start" not in survey:
        return _nothing(survey)
    if survey.sizes["survey_guild"] < 2:
        return _nothing(survey, "The survey table has no guilds to compare; add a column guild.")
    start, end = (each / each.sum("survey_guild") for each in (survey.start, survey.end))
    note = f"{_tested(survey)} A table by guild cannot test the changes among species."
    return noted(abs(end - start).sum("survey_guild") / 2, note)


@on_runs_too(
    "The survey is most like the runs that overfish piscivores, demersals or shrimp feeders.",
    reported=Below(1, "most similar"),
    measure="the survey's distance from the nearest of those runs, over that from any other",
    assumed=FISHED_WEB,
    needs="a table of survey biomass by year for the model's guilds",
    beyond="the survey is most like another scenario",
    expected="not_checkable",
)
def survey_like_named_scenarios(survey: Dataset, runs: Dataset) -> DataArray:
    if "start" not in survey:
        return _nothing(survey)
    change, guilds = _change_of_model_guilds(survey, runs), runs.guild.values
    shared, scenarios = np.isfinite(change), runs.scenario.values
    lacking = (
        f"The survey table has no {', '.join(guilds[~shared])}, so it cannot test which run the "
        "survey is most like."
    )
    if shared.sum() < min(2, len(guilds)):
        return _nothing(survey, lacking)
    membership = members(runs)[:, shared]
    observed = (runs.initial.values @ membership * change[shared])[:, None]
    modelled = runs.final.values @ membership
    bray_curtis = abs(modelled - observed).sum(axis=-1) / (modelled + observed).sum(axis=-1)
    nearest = f"nearest to the run {str(scenarios[bray_curtis[0].argmin()])!r}."
    if not shared.all():
        note = f"{lacking} By the {shared.sum()} guilds that it has, it is {nearest}"
        return _nothing(survey, f"{_tested(survey)} {note}")
    named = np.array([position(NAMED_SCENARIOS, each) is not None for each in scenarios])
    if named.sum() < len(NAMED_SCENARIOS):
        note = f"It is {nearest} The three runs are not all in link2003.data.scenarios."
        return _nothing(survey, f"{_tested(survey)} {note}")
    ratio = bray_curtis[:, named].min(axis=1) / bray_curtis[:, ~named].min(axis=1)
    return noted(ratio, f"{_tested(survey)} It is {nearest}")


@on_runs_too(
    "The runs resemble 40 years of change in the fish of the north-east US shelf.",
    source=f"Abstract; {DISCUSSION}",
    reported=Above(0, "very similar"),
    measure="relative margin of the weakest comparison with the survey",
    quantifier="always",
    quantity=1,
    needs=BY_GUILD,
    follows_from=("survey_total_steady", "survey_guilds_shift", "survey_like_named_scenarios"),
    beyond="the survey fails one of the three comparisons",
    expected="not_checkable",
)
def matches_observations(survey: Dataset, runs: Dataset) -> DataArray:
    shift, likeness = survey_guilds_shift(survey), survey_like_named_scenarios(survey, runs)
    if shift.isnull().all():
        return shift
    margins = {
        "steady total": 1 - abs(survey_total_steady(survey) - 1) / HEDGED_SHARE,
        "shifting guilds": shift / HEDGED_SHARE - 1,
        "nearest run": 1 - likeness,
    }
    return noted(Dataset(margins).to_dataarray("test"), likeness.attrs["note"])


def _tested(survey: Dataset) -> str:
    return str(survey.tested.item()) if "tested" in survey.coords else ""


def _nothing(survey: Dataset, note: str = "") -> DataArray:
    """Returns NaN with the reason, which is none if there is no table."""
    return noted(np.full(survey.sizes["sample"], np.nan), note or _tested(survey))


def _change_of_model_guilds(survey: Dataset, runs: Dataset) -> Array:
    """Returns the survey's last over its first biomass for each guild, or NaN if it has none."""
    own, wanted = (
        np.array([guild_key(name) for name in names.values])
        for names in (survey.survey_guild, runs.guild)
    )
    start, end = (each.values[0] @ (own[:, None] == wanted) for each in (survey.start, survey.end))
    return end / np.where(start > 0, start, np.nan)
