"""The standings, and every result that the prose states."""

import numpy as np
import pytest

from demersal.analysis.evaluation import evaluate, run_sweep
from demersal.claims import ledger_of
from support import docs_contain, inputs_of, outcomes_of, standings_of

PAPER = "vandenderen2013"


def sweep(name, **sections):
    return run_sweep(PAPER, name, inputs_of(PAPER, **sections)).isel(sample=0)


def test_the_conclusions_hold_and_the_jump_is_the_one_discrepancy():
    found = standings_of(PAPER)
    assert {each["standing"] for each in found["conclusions"].values()} == {"holds"}
    short = {
        k: each["standing"] for k, each in found["claims"].items() if each["standing"] != "holds"
    }
    assert short == {
        "bottom_up_fish_rise_with_intensity": "contradicted",
        "resistant_rise_with_trawling": "undetermined",
        "resistant_exceed_untrawled": "undetermined",
        "edibility_variant_agrees": "undetermined",
        "productivity_variant_agrees": "undetermined",
    }
    assert found["claims"]["bottom_up_fish_rise_with_intensity"]["cause"]


def test_prey_that_are_equally_vulnerable_contradict_the_gains_from_harm():
    found = standings_of(PAPER, parameters={"vulnerability_ratio": 1})["conclusions"]
    for name in ("control_decides", "harm_can_raise_yield", "harm_can_extend_persistence"):
        assert found[name]["standing"] == "contradicted"


def effects_at(**parameters):
    size = len(next(iter(parameters.values())))
    outcomes = outcomes_of(PAPER, inputs_of(PAPER).batch(size, parameters))
    conclusions = ledger_of(PAPER).conclusions
    return {
        each.id.partition(".")[2]: outcomes[each.effect.partition(".")[2]] for each in conclusions
    }


def test_no_conclusion_ends_because_fish_cannot_live_at_one_attack_rate():
    for name, effect in effects_at(fish_mortality=[0.102, 0.14, 0.2]).items():
        assert effect.holds.all(), name


def test_a_can_conclusion_outlives_its_heaviest_gear():
    for name, effect in effects_at(susceptible_conversion=[0.39, 0.5]).items():
        assert effect.holds.all(), name


def test_a_conclusion_about_the_better_prey_does_not_apply_once_that_is_the_other():
    effects = effects_at(resistant_conversion=[0.301, 0.299])
    for name in ("trawling_can_raise_fish", "susceptible_prey_only_loses"):
        assert effects[name].holds[0]
        assert np.isnan(effects[name].computed[1])


def test_bottom_up_fish_fall_with_intensity_wherever_we_looked():
    ratios, impacts = [1.5, 5, 40, 200, 1000], [0, 0.01, 0.1, 0.5, 1, 2, 4]
    inputs = inputs_of(PAPER, settings={"gear_impacts": impacts})
    data = run_sweep(PAPER, "bottom_up", inputs.batch(5, {"vulnerability_ratio": ratios}))
    data = data.sel(better_food="resistant").isel(gear_impact=slice(1, None))
    assert data.fish.diff("point").max() < 0
    assert "fish" not in data.special_label
    assert (data.fish.isel(point=0) > data.untrawled_fish).all()
    assert docs_contain(
        PAPER, f"m from {impacts[1]} to {impacts[-1]} and σ from {ratios[0]} to 1000"
    )


def test_the_thresholds_are_fragile():
    found = run_sweep(
        PAPER, "attack_rate", inputs_of(PAPER, parameters={"resistant_conversion": 0.45})
    )
    assert docs_contain(PAPER, f"barely above the {found.persistence.item():.4f} that fish need")
    outcomes = outcomes_of(PAPER, inputs_of(PAPER).batch(1, {"fish_mortality": 0.101}))
    assert not outcomes["threshold_m"].holds[0]
    assert not outcomes["threshold_sigma"].holds[0]


def test_the_gain_in_the_papers_example_ends_at_the_printed_attack_rate():
    inputs = inputs_of(PAPER).batch(2, {"fish_mortality": [0.09972, 0.0997]})
    example = outcomes_of(PAPER, inputs)["weak_control_trawling_raises_fish"]
    assert list(example.holds) == [True, False]
    assert example.computed[1] == pytest.approx(1)


def test_trawling_raises_fish_only_close_to_the_least_attack_rate():
    least = 0.1 / (2.5 * 0.45)
    inputs = inputs_of(PAPER).batch(2, {"attack_rate": least * np.array([1.025, 1.035])})
    within, beyond = run_sweep(PAPER, "thresholds", inputs).threshold_m.values
    assert within < 4 < beyond
    assert docs_contain(PAPER, "even at m = 4, it ends 3% above")


def test_only_the_milder_gears_have_a_fold():
    data = sweep("susceptible_preferred").isel(gear_impact=slice(1, None))
    folds = (data.special_kind == "fold").any("special").values
    with_fold, without = (
        " and ".join(f"{m:g}" for m in data.gear_impact.values[each]) for each in (folds, ~folds)
    )
    assert docs_contain(
        PAPER, f"m = {with_fold} have such a fold, and those of m = {without} have none"
    )


def test_under_strong_control_susceptible_benthos_mostly_gains():
    data = sweep("top_down").sel(control="strong")
    gains = data.susceptible > data.susceptible.isel(point=0)
    assert (data.trawling_intensity.where(gains).max("point") > data.persistence_limit / 2).all()


@pytest.mark.parametrize(("reading", "productivity_helps"), [("equal", False), ("unequal", True)])
def test_our_guess_at_the_variants(reading, productivity_helps):
    data = sweep("variants", readings={"variant_conversion": reading})
    measures = data[["msy", "persistence_limit"]].to_dataarray()
    gain = measures.isel(gear_impact=slice(1, None)) - measures.isel(gear_impact=0)
    assert (gain.sel(variant="edibility") > 0).all()
    assert ((gain.sel(variant="productivity") > 0) == productivity_helps).all()


def test_a_variant_is_judged_once_its_ratio_is_given():
    claims = [claim for claim in ledger_of(PAPER) if "variants" in claim.reads]

    def verdicts(**settings):
        inputs = inputs_of(PAPER, settings=settings).batch(1)
        return [each.verdict[0] for each in evaluate(PAPER, inputs, claims)]

    assert verdicts(edibility_ratio=3) == ["reproduced", "not_checkable"]
    assert verdicts(productivity_ratio=3) == ["not_checkable", "not_reproduced"]


def test_the_time_that_the_gain_takes():
    data = sweep("gain_in_time")
    taken = data.gain_time.sel(trawling_intensity=0.01, method="nearest").item()
    assert docs_contain(PAPER, f"that gain after {taken:.0f} years at f = 0.01")
    after_a_century = data.fish.sel(time=100, method="nearest").values
    assert 0 < np.argmax(after_a_century) < len(after_a_century) - 1


def test_conclusions_are_short():
    assert max(len(each.statement) for each in ledger_of(PAPER).conclusions) <= 110


def test_a_gentler_gear_keeps_the_gain_in_yield_for_longer():
    inputs = inputs_of(PAPER, settings={"gear_impacts": [0, 0.01, 1]})
    batch = inputs.batch(1, {"susceptible_conversion": 0.96 * 0.6})
    claim = ledger_of(PAPER)[f"{PAPER}.msy_with_harm_over_without"]
    assert evaluate(PAPER, batch, [claim])[0].holds[0]
    assert docs_contain(PAPER, "m = 0.01, the gain lasts until the poorer prey is over 96%")
