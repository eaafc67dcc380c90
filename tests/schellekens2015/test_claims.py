"""The verdicts, and every number that the notes and causes quote."""

from dataclasses import replace

import numpy as np
import pytest

from demersal.analysis.evaluation import run_sweep
from demersal.claims import ledger_of
from demersal.numerics import follow, follow_fold, settle
from demersal.schellekens2015 import equations
from demersal.schellekens2015.claims.ledger import (
    at_extinction,
    highest_over_unfished,
    unfished_dominance,
    weakest_ratio,
    with_scavengers,
)
from demersal.schellekens2015.sweeps.branches import rough_state
from demersal.schellekens2015.sweeps.competition import competition
from support import changed_verdicts, docs_contain, inputs_of, never_overturned, outcomes_of

PAPER = "schellekens2015"
FIG4, FIG5, FIG6, FIG7, FIG8 = PRINTED_SETTINGS = (
    "low_productivity_shift_is_gradual",
    "high_import_prevents_the_shift",
    "low_import_starts_competition_driven",
    "fishing_shifts_filter_feeders_to_adults",
    "high_productivity_filter_feeders_fall",
)


@pytest.fixture(scope="module")
def figures():
    return run_sweep(PAPER, "scenarios", inputs_of(PAPER)).isel(sample=0)


def response(data, group):
    """The slope over N between neighbouring points, on stable parts with scavengers."""
    usable = data[group].where(with_scavengers(data))
    return usable.diff("point") / data.fishing_intensity.diff("point")


def outcomes_under(*changes):
    inputs = inputs_of(PAPER)
    keys = {key for change in changes for key in change}
    values = {key: [each.get(key, inputs.values[key][0]) for each in changes] for key in keys}
    return outcomes_of(PAPER, inputs.batch(len(changes), values))


def holding(*changes):
    """For each change of parameters, the claims that hold."""
    found = outcomes_under(*changes)
    assert not any(each.failed.any() for each in found.values())
    return [{name for name, each in found.items() if each.holds[at]} for at in range(len(changes))]


def test_the_recorded_verdicts_hold_fine_and_coarse():
    inputs = inputs_of(PAPER)
    assert changed_verdicts(PAPER, inputs.batch(1)) == changed_verdicts(PAPER, inputs) == set()


def test_the_coarse_curves_of_an_ensemble_give_the_verdicts_of_fine_ones():
    inputs, random = inputs_of(PAPER), np.random.default_rng(0)
    drawn = {name: value * random.uniform(0.9, 1.1, 10) for name, value in inputs.values.items()}
    batch = inputs.batch(10, drawn)
    coarse, fine = outcomes_of(PAPER, batch), outcomes_of(PAPER, replace(batch, fine=True))
    # A coarse curve may have too few points with scavengers for a slope, and then does not apply.
    applies = {name: ~np.isnan(each.computed) for name, each in coarse.items()}
    assert np.mean(list(applies.values())) > 0.95
    assert [n for n in fine if (coarse[n].verdict != fine[n].verdict)[applies[n]].any()] == []


def test_every_pass_can_fail():
    changed = outcomes_under(
        {"burial_rate": 2},
        {"detritivore_vulnerability": 10},
        {"carrion_return": 10},
        {"beam_scavenger_vulnerability": 2},
        {"resource_maximum": 200},
        {"fig7_resource_maximum": 1.5},
        {"fig7_maximum_import": 0.22},
    )
    assert never_overturned(PAPER, [changed]) == set()


def test_the_findings_on_the_printed_settings(figures):
    four, five, six, seven, eight = (figures.isel(figure=at) for at in range(1, 6))
    share = (seven.adult_filter_feeders / seven.filter_feeders).max()
    for words in (
        f"from N = {four.lower_fold:.3f} to {four.upper_fold:.3f}",
        f"near N = {five.upper_fold:.2f}",
        f"ended before N = {five.lower_fold:.2f}",
        f"with {six.scavengers[0] / six.filter_feeders[0]:.0f} times more scavengers",
        f"only to {1e6 * share:.1f} in a million",
        f"by a factor of {eight.filter_feeders.max() / eight.filter_feeders[0]:.1f} in Fig. 8",
        f"scavengers return, at N = {figures.extinction[0]:.3f}",
    ):
        assert docs_contain(PAPER, words), words


def test_what_was_tried_for_the_printed_settings():
    slip, weaker, much, less, low, high = holding(
        {"filter_feeder_recruitment": 0.01},
        {"scavenger_mortality_factor": 11},
        {"fig5_maximum_import": 1},
        {"fig5_maximum_import": 0.8},
        {"fig6_maximum_import": 0.19},
        {"fig6_maximum_import": 0.2},
    )
    assert slip & {*PRINTED_SETTINGS, "lower_fold_n"} == {FIG4, "lower_fold_n"}
    assert weaker >= {FIG6, FIG8} and "high_productivity_scavengers_fall" not in weaker
    assert FIG5 in much - less and FIG6 in low - high
    unhelpful = holding(
        *({"fig7_maximum_import": each} for each in (0.35, 0.3, 0.25, 0.22)),
        *({"fig8_maximum_import": each} for each in (0.19, 0.18, 0.17, 0.16)),
        *({"fig8_resource_maximum": each} for each in (9, 8, 7, 6.5)),
    )
    assert not set.union(*unhelpful) & {FIG7, FIG8}


def test_the_two_changes_that_restore_some_figures():
    values = inputs_of(PAPER).values
    masses = {"filter_feeder_mass": 1, "detritivore_mass": 1, "scavenger_mass": 0.1}
    found = outcomes_under(
        masses | {"scavenger_mortality_factor": 10},
        {key: 0.62 * each[0] for key, each in values.items() if key.endswith("resource_maximum")},
        {},
    )
    restored = [{name for name in PRINTED_SETTINGS if found[name].holds[at]} for at in (0, 1)]
    assert restored == [{FIG5, FIG8}, {FIG4}]
    assert found["lower_fold_n"].holds.all()
    assert found["beam_mostly_lowers_filter_feeders"].holds.tolist() == [True, True, False]
    width = found[FIG4].computed
    assert docs_contain(PAPER, f"bistable range {width[2] / width[0]:.0f}-fold")


def test_beam_trawling_raises_filter_feeders_and_juveniles_at_the_printed_settings(figures):
    beam = figures.sel(figure=["fig06", "fig07", "fig08"])
    rise = beam.filter_feeders.max("point") / beam.filter_feeders[:, 0]
    assert docs_contain(PAPER, "to {:.1f}, {:.1f} and {:.1f} times".format(*rise.values))
    assert (at_extinction(beam, "filter_feeders") > beam.filter_feeders[:, 0]).all()
    seven = beam.sel(figure="fig07").where(beam.scavengers.sel(figure="fig07") > 0)
    young = [seven[f"juvenile_{name}"] for name in ("filter_feeders", "detritivores")]
    assert all(each.min() == each[0] for each in young)
    assert docs_contain(PAPER, f"rise up to {young[0].max() / young[0][0]:.1f}-fold")
    most = at_extinction(beam.sel(figure="fig07"), "juvenile_detritivores") / young[1][0]
    assert docs_contain(PAPER, f"juvenile detritivores {most:.0f}-fold")


def test_our_webs_are_those_that_the_conclusions_name():
    data = run_sweep(PAPER, "chosen_webs", inputs_of(PAPER, parameters={"sinking_rate": 0.51}))
    data = data.isel(sample=0)
    settings = " ".join(each.setting for each in ledger_of(PAPER).conclusions)
    assert "imports of {:g} and {:g}".format(*data.maximum_import.values[:2]) in settings
    poor = run_sweep(PAPER, "low_productivity", inputs_of(PAPER))
    assert docs_contain(
        PAPER, "productivities of {:g} and {:g}".format(*poor.resource_maximum.values)
    )
    assert (response(data, "scavengers")[:, 0] > 0).values.tolist() == [False, True]


def test_detritivores_dip_from_the_import_that_the_page_names():
    batch = inputs_of(PAPER).batch(2, {"fig6_maximum_import": [0.185, 0.19]})
    data = run_sweep(PAPER, "scenarios", replace(batch, fine=True)).sel(figure="fig06")
    assert (weakest_ratio(data, "detritivores", 1) > 1).values.tolist() == [True, False]
    assert (highest_over_unfished(data, "scavengers") > 1).all()
    assert docs_contain(PAPER, "from an import of 0.19, detritivores dip")


def test_the_dips_of_detritivores(figures):
    peaks = figures.special_detritivores.where(figures.special_label == "detritivores")
    dips = 1 - at_extinction(figures, "detritivores") / peaks.max("special")
    assert docs_contain(PAPER, f"fall back by {dips[0]:.2%} and {dips[1]:.2%}")


def test_the_threshold_of_loss_decides_who_goes_first(figures):
    seven = figures.sel(figure="fig07")
    left = float(at_extinction(seven, "filter_feeders"))
    ungrown = 0.001 / (0.01 * 0.1**-0.25 + 0.8 * float(seven.extinction))
    assert docs_contain(PAPER, f"below {left:.5f}") and docs_contain(
        PAPER, f"would give {ungrown:.5f}"
    )
    found = outcomes_under({"loss_threshold": 0.99 * left}, {"loss_threshold": 0.02})
    assert found["scavengers_go_first"].holds.tolist() == [True, False]
    assert found["detritivores_fall_only_after_filter_feeders"].holds.tolist() == [False, True]


def test_beam_trawling_lowers_filter_feeders_in_all_competition_driven_webs():
    ratios = (0.02, *np.geomspace(0.002, 0.3, 12))
    data = competition(inputs_of(PAPER), ratios).isel(sample=0)
    assert response(data, "filter_feeders").max() < 0
    signs = np.sign(response(data.isel(ratio=0), "scavengers").dropna("point").values)
    assert signs[np.diff(signs, prepend=0) != 0].tolist() == [-1, 1, -1]


def test_the_whole_bistable_region_of_beam_trawling_is_small():
    inputs = inputs_of(PAPER)
    gear = {"scavenger_vulnerability": 0.1, "filter_feeder_vulnerability": 0.8}
    web, values = equations.system(inputs.readings), inputs.for_each(maximum_import=0.2, **gear)
    start = settle(web, rough_state(values), values).state
    unfished = follow(web, start, values, "resource_maximum", 3)
    low, high = (unfished.find("fold", which=which) for which in (0, 1))
    assert low.parameter < 6 < high.parameter
    values["resource_maximum"] = low.parameter
    cusp = follow_fold(web, low.state, values, "resource_maximum", "fishing_intensity", 1).find(
        "cusp"
    )
    region = f"from {cusp.state[0, -1]:.2f} to {high.parameter[0]:.2f}"
    assert docs_contain(PAPER, f"{region}, and for N below {cusp.parameter[0]:.3f}")


def test_a_model_without_equilibria_gives_no_verdicts(broken):
    with broken("predation", lambda scavengers, *_: 0 * scavengers):
        found = outcomes_of(PAPER, inputs_of(PAPER))
    assert found[FIG4].verdict[0] == found["upper_fold_n"].verdict[0] == "not_checkable"


def test_detritivores_dip_first_in_a_competition_driven_web():
    web = run_sweep(PAPER, "competition", inputs_of(PAPER)).isel(sample=0, ratio=1)
    kept = (web.detritivores / web.detritivores[0]).where(web.scavengers > 0)
    assert float(kept.min()) == pytest.approx(0.8, abs=0.01)
    assert docs_contain(PAPER, "first lowers them by a fifth")


def test_beam_trawling_raises_scavengers_in_a_web_that_is_barely_predation_driven():
    inputs = inputs_of(PAPER, parameters={"fig6_maximum_import": 0.2})
    web = run_sweep(PAPER, "scenarios", inputs).sel(figure="fig06")
    assert unfished_dominance(web).item() > 1
    gain = highest_over_unfished(web, "scavengers").item() - 1
    assert docs_contain(PAPER, f"raises its scavengers by {gain:.0%}")
