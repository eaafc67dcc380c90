import numpy as np
import pytest

from demersal.analysis.evaluation import evaluate
from demersal.analysis.readings import readings_matrix
from demersal.claims import ledger_of
from support import config_of, inputs_of, outcomes_of, standings_of

PAPER = "schellekens2015"


def named(found, standing):
    return {name for name, each in found.items() if each["standing"] == standing}


def test_the_standings():
    found = standings_of(PAPER)
    conclusions, claims = found["conclusions"], found["claims"]
    assert {name: each["standing"] for name, each in conclusions.items() if each["decided_by"]} == {
        "shrimp_trawling_tips_the_web": "other_reading",
        "beam_trawling_lowers_filter_feeders": "contradicted",
        "beam_trawling_can_help_scavengers": "other_reading",
    }
    assert named(claims, "other_reading") == {
        "low_productivity_shift_is_gradual",
        "low_import_starts_competition_driven",
        "low_import_filter_feeders_fall",
        "high_productivity_filter_feeders_fall",
        "beam_mostly_lowers_filter_feeders",
        "printed_import_swings_scavengers",
    }
    assert named(claims, "contradicted") == {
        "high_import_prevents_the_shift",
        "fishing_shifts_filter_feeders_to_adults",
        "high_import_lowers_juvenile_prey",
        "prey_decline_without_scavengers",
        "shrimp_spares_detritivores_until_filter_feeders_go",
    }
    assert named(claims, "undetermined") == {
        "scavengers_go_first",
        "detritivores_fall_only_after_filter_feeders",
    }
    assert claims["upper_fold_n"]["mended"] == ["juvenile_mortality"]


def test_each_failure_has_one_cause_and_says_what_was_tried():
    ledger = ledger_of(PAPER)
    failures = [claim for claim in ledger if claim.expected == "not_reproduced"]
    explained = [name for cause in ledger.causes for name in cause.claims]
    assert sorted(explained) == sorted(claim.id for claim in failures)
    assert all(claim.tried for claim in failures)


def test_juveniles_that_never_mature_overturn_conclusions(broken):
    with broken("maturation_rate", lambda growth, *_: 0 * growth):
        conclusions = standings_of(PAPER)["conclusions"]
    assert named(conclusions, "contradicted") >= {"shrimp_trawling_tips_the_web"}


def effects_at(factors):
    """Each conclusion's effect or example, by its name, at these values of a_s."""
    ledger = ledger_of(PAPER)
    ids = [name for each in ledger.conclusions for name in (each.effect, each.example) if name]
    inputs = inputs_of(PAPER).batch(len(factors), {"scavenger_mortality_factor": factors})
    found = evaluate(PAPER, inputs, [ledger[name] for name in ids])
    return {each.claim.id.partition(".")[2]: each for each in found}


def test_ripples_single_cases_and_absent_scavengers_overturn_no_conclusion():
    found = effects_at([9.67, 13.6, 20, 40])
    # A dip of 0.02%; Fig. 4 starts competition-driven; only Fig. 5 has scavengers; none has.
    assert found["detritivores_gain_at_printed_settings"].holds[0]
    assert found["beam_lowers_scavengers_under_predation"].holds[0]
    assert found["shift_can_be_abrupt"].holds[1]
    assert found["shrimp_trades_scavengers_for_filter_feeders"].holds[:3].all()
    del found["indirect_exceeds_direct_effect"]  # The two groups of prey still compete.
    assert all(np.isnan(each.computed[3]) for each in found.values())


def test_a_real_dip_overturns_the_gain_of_detritivores():
    found = effects_at([7.4, 10])
    assert found["detritivores_always_gain"].computed[0] < 0.9
    assert found["detritivores_gain_at_printed_settings"].holds.tolist() == [True, False]


def test_every_conclusion_comes_from_a_sentence_of_the_summary():
    ledger = ledger_of(PAPER)
    assert len(ledger.sentences) == 44
    named = {name for each in ledger.sentences for name in each.conclusions}
    assert named == {each.id for each in ledger.conclusions}


def test_a_failure_that_holds_with_the_equations_as_printed_says_so():
    printed = outcomes_of(PAPER, inputs_of(PAPER, readings={"juvenile_mortality": "times_biomass"}))
    held = [each.claim for each in printed.values() if each.holds[0]]
    failures = [claim for claim in held if claim.expected == "not_reproduced"]
    assert len(failures) == 5
    assert all("as printed" in claim.tried for claim in failures)
    assert not printed["upper_fold_n"].holds[0]


@pytest.fixture(scope="module")
def holds():
    """By a claim's name, whether it holds under each combination of readings."""
    readings = readings_matrix(config_of(PAPER))
    found = readings.verdict.transpose("claim", ...) == "reproduced"
    by_name = {str(each.claim.values).partition(".")[2]: each.values for each in found}
    return by_name | {"configured": readings.is_configured.values.astype(bool)}


def test_only_our_correction_raises_filter_feeders_and_only_it_gives_the_rise_of_fig_7(holds):
    falls, rises = (
        holds["beam_mostly_lowers_filter_feeders"],
        holds["high_import_humps_filter_feeders"],
    )
    assert rises.tolist() == (~falls).tolist() == holds["configured"].tolist()


def test_no_one_reading_gives_all_six_figures(holds):
    agrees = {}
    for claim in (each for each in ledger_of(PAPER) if each.key):
        agrees[claim.figure] = agrees.get(claim.figure, True) & holds[claim.id.partition(".")[2]]
    assert len(agrees) == 6
    assert {name for name, each in agrees.items() if each[holds["configured"]]} == {
        "fig03",
        "fig07",
    }
    assert not agrees["fig05"].any()
    del agrees["fig05"]
    assert not np.all(list(agrees.values()), axis=0).any()
