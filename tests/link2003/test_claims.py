"""The verdicts, and every number that the notes and causes quote."""

import numpy as np
import pytest

from demersal.analysis.evaluation import evaluate
from demersal.analysis.factors import factors_of, with_derived, with_values
from demersal.claims import ledger_of
from demersal.config.resolution import default_config
from demersal.errors import InputError
from demersal.link2003 import equations
from demersal.link2003.parameters import SCHEMA
from demersal.link2003.sweeps.equilibria import equilibrium, reference_points
from demersal.link2003.sweeps.scenarios import outcomes
from support import changed_verdicts, docs_contain, inputs_of, never_overturned, outcomes_of

PAPER = "link2003"
THRESHOLDS = [claim for claim in ledger_of("link2003") if claim.threshold]


def totals(inputs):
    """The seven totals and whether they hold, each as (sample, scenario)."""
    found = evaluate("link2003", inputs, THRESHOLDS)
    return np.transpose([e.computed for e in found]), np.transpose([e.holds for e in found])


def test_the_recorded_verdicts_hold_fine_and_coarse(default):
    assert changed_verdicts("link2003", default) == set()
    assert changed_verdicts("link2003", default.batch(1)) == set()


def test_the_seven_totals(default):
    values, holds = totals(default.batch(2, {"harvest_rate": [0.13, 0.1]}))
    assert values.round(2).tolist() == [
        [0.50, 0.72, 1.03, 0.74, 0.82, 0.81, 0.88],
        [0.53, 0.74, 1.02, 0.75, 0.83, 0.81, 0.88],
    ]
    assert holds.tolist() == [[1, 1, 1, 1, 1, 0, 0], [1, 1, 1, 1, 0, 0, 0]]
    as_printed, _ = totals(default.with_readings(carrying_capacity="table_2"))
    assert as_printed[0, 5:].round(2).tolist() == [0.76, 0.83]


def test_the_harvest_rate_is_the_calibrated_one_to_two_digits(default):
    rate = default.parameters.harvest_rate.item()
    rates = [*np.linspace(0, rate - 0.005, 10), rate + 0.005]
    demersal = totals(default.batch(11, {"harvest_rate": rates}))[0][:, 0]
    assert demersal[:-1].min() > 0.5 > demersal[-1]
    assert [claim.calibration for claim in THRESHOLDS] == [True] + [False] * 6


def test_heavier_harvest_fixes_the_last_total_only_and_meets_the_calibration(default):
    _, holds = totals(default.batch(3, {"harvest_rate": [0.3, 0.35, 0.6]}))
    assert holds.tolist() == [[1, 1, 1, 1, 1, 0, last] for last in (0, 1, 1)]
    assert docs_contain(PAPER, "a harvest rate of 0.35 or more")


def test_a_light_harvest_passes_the_shrimp_total_but_replaces_no_more(default):
    found = outcomes_of(PAPER, default.batch(1, {"harvest_rate": 0.02}))
    assert found["total_shrimp_feeders"].holds[0]
    assert found["shrimp_feeders_replaced"].computed[0] < 0.5
    assert docs_contain(PAPER, "harvest rate of 0.02 in this scenario alone")


def test_nothing_that_the_lost_page_could_hold_fixes_what_is_contradicted(default):
    """Unlike the ensembles, this also varies what we inferred from the printed guilds."""
    size, random, changes = 1000, np.random.default_rng(1), []
    for factor in factors_of(default_config(PAPER), "robustness"):
        if len(wide := factor.cells(np.isfinite(factor.wide[0]))):
            changes.append((wide, np.arange(size), random.uniform(*wide.wide, (size, len(wide)))))
        if len(inferred := factor.cells(factor.origins == "derived")):
            shares = random.uniform(0.5, 1.5, (size, len(inferred)))
            changes.append((inferred, np.arange(size), shares * inferred.values))
    start = default.tables["species"]["initial_biomass"]
    inferred = default.tables["species"]["initial_biomass_origin"] == "derived"
    starts = start * np.where(inferred, random.uniform(0.5, 1.5, (size, len(start))), 1)
    inputs = with_values(default, size, changes)
    assert len(changes) >= 9
    found = outcomes_of(PAPER, inputs.batch(size, {}, {("species", "initial_biomass"): starts}))
    tested = {name: each for name, each in found.items() if np.isfinite(each.computed).any()}
    assert {name for name, each in tested.items() if not each.holds.any()} == {
        "interactions_lower_harvest_rates",
        *("pelagics_predators_starve", "benthivores_replaced", "planktivores_replaced"),
        *("total_shrimp_feeders", "shrimp_feeders_replaced"),
        *("pelagics_two_guilds_harvested", "piscivores_shrimp_fish_fall"),
    }


def test_without_harvest_no_biomass_is_forgone(default):
    found = outcomes_of(PAPER, default.batch(1, {"harvest_rate": 0}))
    assert found["overfishing_forgoes_biomass"].verdict[0] == "not_reproduced"


def test_all_seven_scenarios_count_for_the_cost_of_overfishing(default):
    def holds(inputs, capacity):
        changed = inputs.batch(
            1, {}, {("guilds", "capacity"): np.array([[50, capacity, 40, 40, 20]])}
        )
        found = outcomes_of(PAPER, with_derived(inputs, changed, SCHEMA.derived))
        return found["overfishing_lowers_total"].holds[0]

    final = outcomes(default).final.sum("species").isel(sample=0)
    assert final.scenario[final > final[0]].values.tolist() == ["piscivores"]
    assert docs_contain(PAPER, "Six of the seven scenarios end below the base run")
    # With room for 400 planktivores, three of the seven end above it. In longer runs, four do.
    assert holds(default, 400)
    assert not holds(inputs_of(PAPER, settings={"years": 100}), 400)
    assert docs_contain(PAPER, "100 years, eight times the planktivores' capacity overturns it")


def test_a_start_far_above_capacity_does_not_hide_the_cost_of_overfishing(default):
    start = 3.2 * default.column("species", "initial_biomass")
    found = outcomes_of(PAPER, default.batch(1, {}, {("species", "initial_biomass"): start}))
    assert found["overfishing_forgoes_biomass"].holds[0]


def test_a_given_warming_is_tested_against_the_base_run(default):
    inputs = inputs_of(PAPER, settings={"temperature_change": 10})
    runs = outcomes(default.batch(2, {"temperature": [0, 10]}))
    cold, warm = runs.final.isel(scenario=0).groupby("guild_of").sum().values
    change, drift = abs(warm / cold - 1).max(), runs.guild_swing[0].max().item()
    found = outcomes_of(PAPER, inputs)["climate_outweighs_interactions"]
    assert found.computed[0] == pytest.approx(change / drift)
    assert docs_contain(PAPER, f"by up to {change:.0%}, against {drift:.0%}")
    with pytest.raises(InputError, match="temperature_change = -100"):
        inputs_of(PAPER, settings={"temperature_change": -100})


def test_the_other_guilds_cannot_fill_the_system(default):
    is_shrimp = np.char.startswith(default.tables["species"]["guild"], "Shrimp")
    start = np.where(is_shrimp, 0, default.column("species", "initial_biomass"))
    with np.errstate(invalid="ignore"):
        data = outcomes(default.batch(1, {}, {("species", "initial_biomass"): start}))
    assert docs_contain(PAPER, f"only {data.final[0, 0].sum():.0f} of the 200 units")


def test_stronger_competition_between_guilds_fixes_both_at_a_price(default):
    inputs = default.batch(1, {"between_guilds_scale": 1.75, "harvest_rate": 0.2})
    assert totals(inputs)[1].all()
    assert docs_contain(PAPER, f"falls to {outcomes(inputs).final[0, 0].sum():.0f} units")
    assert "base_total_stable" in changed_verdicts("link2003", inputs)


def test_dividing_by_the_guilds_own_capacity_overshoots(default, monkeypatch):
    def misread(c):
        return c.between_guilds @ c.membership.T / equations.guild_capacity(c)[..., None]

    monkeypatch.setattr(equations, "between_guild_competition", misread)
    values, holds = totals(default.batch(18, {"harvest_rate": np.linspace(0.05, 0.9, 18)}))
    assert np.nanmin(values[:, 0]) > 0.6
    assert holds[:, 5:].all(axis=1).any()


def test_the_numbers_in_the_notes(default):
    value = {name: each.computed[0] for name, each in outcomes_of(PAPER, default).items()}
    both = outcomes_of(PAPER, default.with_readings(piscivore_scenario="with_shrimp_fish"))
    fall, total = (both[n].computed[0] for n in ("piscivores_shrimp_fish_fall", "total_piscivores"))
    for words in (
        f"gain, by {value['pelagics_predators_starve'] - 1:.0%}",
        f"They take {value['shrimp_feeders_replaced_in_share']:.0%} of that share",
        f"{value['species_vary_more_on_average']:.2f} times as much on average, and "
        f"{value['species_vary_more']:.2f} times",
        f"{value['interactions_lower_harvest_rates']:.1f} times as high in the median guild",
        f"changes of {value['base_guilds_stable'] - 1:.0%} and "
        f"{value['dominant_guilds_stable'] - 1:.0%}",
        f"loses {1 - value['benthivores_replaced']:.0%}",
        f"loses {1 - value['planktivores_replaced']:.0%}",
        f"only {value['shrimp_feeders_replaced']:.0%} of the loss",
        f"leaves {value['total_shrimp_feeders']:.2f} of the base run's total",
        f"fall to {fall:.2f} of the base run, and the total is {total:.2f}",
        f"lacks {(equilibrium(default).biomass == 0).sum().item()} of the 25 species",
    ):
        assert docs_contain(PAPER, words), words
    yields = reference_points(default).isel(sample=0)
    assert (yields.single_species_msy.sum().round(1), yields.system_msy.round(1)) == (11.8, 3.5)
    assert yields.system_harvest_rate.sel(species="B1") > 0.08 / 2


def test_readings_change_only_what_they_should(default):
    def changed(**reading):
        return changed_verdicts("link2003", default.with_readings(**reading))

    assert changed(piscivore_scenario="with_shrimp_fish") == {"piscivores_shrimp_fish_fall"}
    assert changed(second_order_euler="midpoint") == changed(carrying_capacity="table_2") == set()
    assert "total_demersals" in changed(mixed_species="spared")


@pytest.mark.parametrize(
    ("change", "some_verdicts"),
    [
        ({"harvest_rate": 0.02}, {"total_pelagics", "dominant_species_collapse"}),
        ({"predation_scale": 0.1}, {"base_total_stable"}),
        ({"within_guild_scale": 0}, {"dominant_species_win", "guilds_buffer_composition"}),
        (
            {"between_guilds_scale": 3},
            {"shrimp_feeders_replaced", "shrimp_feeders_leave_piscivores"},
        ),
        ({"between_guilds_scale": 0}, {"benthivores_release_shrimp_feeders"}),
        ({"growth_scale": 10}, {"inferior_species_gain", "fishing_outweighs_interactions"}),
    ],
)
def test_other_parameters_change_verdicts(default, change, some_verdicts):
    inputs = default.batch(1, change)
    assert outcomes(inputs).converged.all()
    assert changed_verdicts("link2003", inputs) >= some_verdicts


@pytest.mark.parametrize(
    ("term", "broken", "some_verdicts"),
    [
        ("predation", lambda c: c.predation.swapaxes(1, 2), {"total_pelagics"}),
        (
            "between_guild_competition",
            lambda c: 0 * c.predation + 0.002,
            {"benthivores_replaced", "planktivores_replaced"},
        ),
    ],
    ids=["prey eat predators", "all guilds compete"],
)
def test_other_equations_change_verdicts(default, monkeypatch, term, broken, some_verdicts):
    monkeypatch.setattr(equations, term, broken)
    assert outcomes(default).converged.all()
    assert changed_verdicts("link2003", default) >= some_verdicts


def test_every_pass_can_fail(default, monkeypatch):
    size, random = 200, np.random.default_rng(0)
    scales = ("growth_scale", "within_guild_scale", "between_guilds_scale", "predation_scale")
    drawn = {name: 4 ** random.uniform(-1, 1, size) for name in scales}
    drawn["harvest_rate"] = random.choice([0, 0.02, 0.13], size)
    unstable = dict(zip(scales, (1, 0.8, 7.15, 6.91), strict=True))
    batches = (size, drawn), (1, unstable), (1, dict.fromkeys(scales[1:], 0))
    changed = [outcomes_of(PAPER, default.batch(*each)) for each in batches]
    for term, broken in (
        ("predation", lambda c: c.predation.swapaxes(1, 2)),
        ("predation", lambda c: -0.2 * c.predation),
        ("between_guild_competition", lambda c: 0 * c.predation),
    ):
        with monkeypatch.context() as patch:
            patch.setattr(equations, term, broken)
            changed.append(outcomes_of(PAPER, default))
    assert never_overturned(PAPER, changed) == set()


def test_the_msy_claims_fail_without_interactions(own_web):
    found = outcomes_of("link2003", own_web(interactions=None))
    for name in ("summed_msy_exceeds_system", "interactions_lower_reference_points"):
        assert found[name].verdict[0] == "not_reproduced"


def test_claims_about_what_a_web_lacks_are_not_checkable(own_web):
    found = outcomes_of("link2003", own_web())
    checked = {name for name, each in found.items() if each.verdict[0] != "not_checkable"}
    assert checked == {
        *("system_capacity", "base_locally_stable", "base_total_stable", "base_guilds_stable"),
        *("species_vary_more", "base_composition_changes", "dominant_species_win"),
        *("total_pelagics", "pelagics_two_guilds_harvested"),
        *("summed_msy_exceeds_system", "interactions_lower_reference_points"),
        *("species_vary_more_on_average", "interactions_lower_harvest_rates"),
    }
    assert not any(each.failed[0] for each in found.values())


def test_no_harvest_rate_lets_competitors_replace_shrimp_feeders(default):
    found = outcomes_of(PAPER, default.batch(12, {"harvest_rate": np.geomspace(0.01, 0.6, 12)}))
    assert found["shrimp_feeders_replaced"].computed.max() < 0.5
    assert docs_contain(PAPER, "from 0.01 to 0.6, they make up less than half")
