import numpy as np
import pytest

from demersal.analysis.factors import with_derived
from demersal.claims import ledger_of
from demersal.duplisea2002.parameters import SCHEMA
from support import inputs_of, outcomes_of, standings_of

PAPER = "duplisea2002"


def test_the_standings_under_the_defaults():
    found = standings_of(PAPER)
    assert {name: each["standing"] for name, each in found["conclusions"].items()} == {
        "trawling_outweighs_habitat": "undetermined",
        "turnover_falls_with_size": "undetermined",
        "outputs_match_field_data": "undetermined",
        "heavy_trawling_extirpates": "holds",
        "patchiness_gives_refuges": "holds",
        "large_fauna_need_refuges": "undetermined",
        "temporary_closures_may_harm": "holds",
    }
    assert found["conclusions"]["heavy_trawling_extirpates"]["mended"] == ["mortality"]
    parts = found["conclusions"]["turnover_falls_with_size"]["parts"]
    assert [each["standing"] for each in parts] == ["nearly", "undetermined"]
    known = {
        "large_fauna_most_affected": "undetermined",
        "two_passes_not_tolerated": "undetermined",
        "largest_meiofauna_suffer": "other_reading",
        "large_biomass_ratio": "other_reading",
        "pb_intercept": "undetermined",
        "light_trawling_is_minor": "undetermined",
        "biomass_ratio": "contradicted",
        "production_ratio": "other_reading",
        "refuge_fails_under_heavy_trawling": "other_reading",
        "growth_matters_more_with_trawling": "holds",
    }
    assert {name: found["claims"][name]["standing"] for name in known} == known


def test_a_harmless_trawl_contradicts_the_conclusions_on_trawling():
    broken = standings_of(PAPER, parameters={"trawl_mortality_factor": 0})["conclusions"]
    found = {name: each["standing"] for name, each in broken.items()}
    assert found["patchiness_gives_refuges"] == "contradicted"
    assert found["heavy_trawling_extirpates"] == "contradicted"
    assert found["temporary_closures_may_harm"] == "contradicted"


def test_extirpation_fails_with_the_year_as_the_unit_of_equation_8():
    outcomes = outcomes_of(PAPER, inputs_of(PAPER, readings={"mortality": "yearly_share"}).batch(1))
    assert not outcomes["most_macrofauna_extirpated"].holds[0]
    assert not outcomes["most_macrofaunal_biomass_lost"].holds[0]


def test_each_failure_has_one_cause_and_each_failed_result_says_what_was_tried():
    ledger = ledger_of(PAPER)
    failed = [c for c in ledger if c.expected == "not_reproduced" and not c.follows_from]
    caused = [claim for cause in ledger.causes for claim in cause.claims]
    assert sorted(caused) == sorted(claim.id for claim in failed)
    assert all(claim.tried for claim in failed if claim.role == "result")


def test_the_readings_that_give_the_fall_of_production_lose_the_results_on_small_fauna():
    for readings in (
        {"competitors": "sum"},
        {"mortality": "instantaneous", "production": "potential"},
    ):
        outcomes = outcomes_of(PAPER, inputs_of(PAPER, readings=readings).batch(1))
        assert outcomes["production_ratio"].holds[0]
        for name in ("small_macrofauna_dip", "competitive_release", "release_is_undone"):
            assert np.isnan(outcomes[name].computed[0])


def with_hard_growth(factors):
    inputs = inputs_of(PAPER)
    table = inputs.tables["size_classes"]
    rates = table["growth_rate"] * np.where(table["group"] == "HARD", np.c_[factors], 1)
    changed = inputs.batch(len(factors), columns={("size_classes", "growth_rate"): rates})
    return with_derived(inputs, changed, SCHEMA.derived)


def test_mortality_and_competition_follow_growth():
    doubled = with_hard_growth([2])
    natural = doubled.column("size_classes", "natural_mortality")[0]
    # HARD 1 and 16, and SOFT 1, which stays. The mean rates are 3.788 (soft) and 1.116 (hard).
    known = [1.63 * (0.082 + 1.86 * 1.66) / (0.082 + 0.93 * 1.66), 0.11 * 0.4726 / 0.2773, 8.42]
    assert natural[[21, 36, 5]] == pytest.approx(known)
    assert doubled.parameters.competition_on_soft == pytest.approx(0.41 * 0.5657 / 0.6482, rel=1e-3)
    assert doubled.parameters.competition_on_hard == pytest.approx(0.23 * 0.4343 / 0.3518, rel=1e-3)


def test_classes_that_come_and_go_untrawled_do_not_end_the_effects():
    outcomes = outcomes_of(PAPER, with_hard_growth([1, 0.68, 1.05, 1.32]))
    counted = outcomes["most_macrofauna_extirpated"]
    # At 1.32, some classes persist only under trawling. They are no survivors.
    assert counted.computed[[0, 3]] == pytest.approx([8 / 19, 6 / 19])
    assert (counted.members[2] != counted.members[0]).any()
    for conclusion in ledger_of(PAPER).conclusions:
        effect = outcomes[conclusion.effect.partition(".")[2]]
        assert effect.holds.all() or effect.claim.expected != "reproduced"


def test_fauna_that_are_absent_fail_no_claim_about_them():
    outcomes = outcomes_of(
        PAPER, inputs_of(PAPER).batch(1, {"natural_mortality_factor": 1e3, "time_step": 1e-3})
    )
    for name, each in outcomes.items():
        if each.claim.model_dependent and not each.claim.needs:
            assert np.isnan(each.computed[0]), name
            assert each.claim.premise, name


def test_a_failure_that_holds_with_the_equations_as_printed_says_so():
    printed = outcomes_of(PAPER, inputs_of(PAPER, readings={"mortality": "yearly_share"}))
    held = [each.claim for each in printed.values() if each.holds[0]]
    failures = [claim for claim in held if claim.expected == "not_reproduced"]
    assert len(failures) == 6
    assert all("as printed" in claim.tried for claim in failures)
