"""The standings, and every result that the prose states."""

import numpy as np
import pytest

from demersal.analysis.evaluation import evaluate, run_sweep
from demersal.claims import Printed, ledger_of
from demersal.vandewolfshaar2012 import equations
from demersal.vandewolfshaar2012.claims import points, shapes
from demersal.vandewolfshaar2012.sweeps import life_cycle
from demersal.vandewolfshaar2012.sweeps.readings import model_values
from support import docs_contain, inputs_of, standings_of

PAPER = "vandewolfshaar2012"


def assert_quoted(values, digits):
    for value, quoted in zip(np.ravel(values), digits.split(), strict=True):
        assert Printed(quoted).holds(value), (value, quoted)


def sweep(name, **sections):
    return run_sweep(PAPER, name, inputs_of(PAPER, **sections).batch(1)).isel(sample=0)


def best_effort(data):
    return points.at(points.highest_peak(data), data.special_effort)


def loss_of_plaice(data):
    return points.at(points.plaice_lost(data), data.special_effort)


@pytest.fixture(scope="module")
def readings():
    return sweep("catchabilities")


def test_the_standings():
    found = standings_of(PAPER)
    conclusions = {name: each["standing"] for name, each in found["conclusions"].items()}
    assert conclusions.pop("best_revenue_loses_plaice") == "nearly"
    assert set(conclusions.values()) == {"holds"}
    assert found["conclusions"]["fishing_raises_sole"]["mended"] == []
    assert found["conclusions"]["plaice_dominates"]["mended"] == []
    claims = found["claims"]
    contradicted = {name for name, each in claims.items() if each["standing"] == "contradicted"}
    assert contradicted == {"resource_growth_rate"}
    for name in ("physiology_sets_order", "more_plaice_is_fishable"):
        assert claims[name]["reason"].startswith("Two fair tests disagree")
    for name, each in claims.items():
        assert bool(each["cause"]) == (each["verdict"] == "not_reproduced"), name
        assert each["tried"] or not (each["cause"] and each["role"] == "result"), name
    assert max(len(each.statement) for each in ledger_of(PAPER).conclusions) <= 110


def judged(names, inputs):
    return evaluate(PAPER, inputs, [ledger_of(PAPER)[f"{PAPER}.{name}"] for name in names])


@pytest.mark.parametrize(
    ("name", "key", "right", "wrong"),
    [
        ("discards_at_one_effort", "discard_efforts", [6, 33], [1, 1]),
        ("discards_at_one_effort", "discard_efforts", [6, 33], [100, 33]),
        ("adult_catchabilities", "assessed_mortalities", [0.4645, 0.5314], [0.5314, 0.4645]),
        ("maintenance_rates", "maintenance_costs", [20.7, 17.9], [20.7, 19]),
        ("intake_rate", "sole_surface", 14, 29),
    ],
)
def test_numbers_that_a_user_supplies_decide_their_claim(name, key, right, wrong):
    batches = (inputs_of(PAPER, settings={key: each}).batch(1) for each in (right, wrong))
    found = [judged([name], each)[0] for each in batches]
    assert [each.verdict[0] for each in found] == ["reproduced", "not_reproduced"]
    assert f"settings.{key}" in found[0].claim.supplied_by


def test_a_stock_that_never_lives_overturns_no_conclusion():
    effects = [each.effect.partition(".")[2] for each in ledger_of(PAPER).conclusions]
    values = {"sole_maintenance": [0.01, 0.0032], "plaice_maintenance": [0.0037, 0.01]}
    for each in judged(effects, inputs_of(PAPER).batch(2, values)):
        assert np.isnan(each.computed).all() and not each.failed.any(), each.claim.id


def test_sole_that_is_fished_out_before_plaice_ends_the_test_whichever_value_causes_it():
    inputs = inputs_of(PAPER)
    scales = {"sole_small_juvenile_intake": [0.28, 1], "sole_large_juvenile_intake": [1, 0.65]}
    batch = inputs.batch(2, {key: inputs.values[key] * each for key, each in scales.items()})
    names = ["plaice_lost_first", "sole_rises_before_plaice_is_lost", "sole_quota_loses_plaice"]
    order, *effects = judged(names, batch)
    assert (order.computed > 1).all()
    assert all(np.isnan(each.computed).all() and not each.failed.any() for each in effects)


def test_sole_that_plaice_hardly_limits_does_not_rise():
    batch = inputs_of(PAPER).batch(2, {"sole_maintenance": [0.0004, 0.0002]})
    rise = judged(["sole_rises_before_plaice_is_lost"], batch)[0].computed
    assert rise[0] > 0 == rise[1]
    batch = inputs_of(PAPER).batch(3, {"plaice_maintenance": 0.0037 * np.r_[1.245, 1.251, 1.255]})
    rise = judged(["sole_rises_before_plaice_is_lost"], batch)[0].computed
    np.testing.assert_array_equal(np.sign(rise), [1, 0, np.nan])
    assert docs_contain(PAPER, "barely live unfished, at 25% more maintenance")


def test_the_intake_rates_of_the_sources_give_two_peaks_without_competition():
    inputs = inputs_of(PAPER)
    intakes = [key for key in inputs.values if key.endswith("_intake") and "surface" not in key]
    higher = inputs.batch(1, {key: 2.09 * inputs.values[key] for key in intakes})
    assert judged(["one_peak_without_overlap"], higher)[0].computed[0] == 2
    assert docs_contain(PAPER, "with all intakes 2.09 times as high")


def test_the_greatest_yield_of_sole_costs_plaice_only_under_competition(readings):
    data = readings.sel(reading="table")
    best = points.highest_peak(data, "sole")
    effort = points.at(best, data.special_effort).values
    plaice = data[["biomass", "special_biomass"]].sel(species="plaice").sum("stage")
    left = (points.at(best, plaice.special_biomass) / plaice.biomass[:, 0]).values
    assert docs_contain(PAPER, f"an effort of {effort[0]:.0f}, which leaves {left[0]:.0%}")
    assert docs_contain(PAPER, f"yields most at {effort[1]:.0f}") and not left[1:].any()
    competing = run_sweep(PAPER, "effort", inputs_of(PAPER)).isel(sample=0, overlap=1)
    curve = competing.dropna("point", subset=["effort"]).sel(species="plaice")
    kept = np.interp(effort[0], curve.effort, curve.biomass.sum("stage") / curve.biomass[0].sum())
    assert docs_contain(PAPER, f"pick an effort of {effort[0]:.0f}, and keep {kept:.0%} of plaice")


def test_the_breaking_point_of_that_cost_only_says_that_plaice_is_lost_either_way():
    data = sweep("effort", parameters={"sole_adult_intake": 1.089 * 0.011})
    best = points.at(points.highest_peak(data, "sole"), data.special_effort)
    assert (best > loss_of_plaice(data)).all()


def test_the_rounding_of_table_1_can_make_sole_the_better_competitor():
    inputs, random = inputs_of(PAPER), np.random.default_rng(0)
    drawn = {
        key: inputs.values[key] + random.uniform(-half, half, 2000)
        for trait, half in (("maintenance", 0.00005), ("adult_intake", 0.0005))
        for key in (f"plaice_{trait}", f"sole_{trait}")
    }
    (found,) = judged(["plaice_better_competitor"], inputs.batch(2000, drawn))
    assert docs_contain(PAPER, f"in about {10 * np.mean(found.computed > 1):.0f} of 10 draws")


def test_how_far_sole_rises():
    printed = sweep("effort", readings={"resource_split": "as_printed"})
    rise = (shapes.recovery_of_sole(printed) / shapes.lowest_sole(printed)).values[1:]
    assert docs_contain(PAPER, "by {:.0%} and {:.0%} at the two overlaps".format(*rise))
    batch = inputs_of(PAPER).batch(2, {"sole_maintenance": 0.0032 * np.r_[0.375, 0.365]})
    assert judged(["fishing_releases_sole"], batch)[0].holds.tolist() == [True, False]
    assert docs_contain(PAPER, "once its maintenance rate falls by 63%")


def test_sole_at_the_price_of_plaice_overturns_the_conclusion_on_revenue():
    found = standings_of(PAPER, parameters={"sole_price": 1.38})["conclusions"]
    assert found["best_revenue_loses_plaice"]["standing"] == "other_reading"
    assert found["plaice_dominates"]["standing"] == "holds"


def test_each_stock_meets_its_discard_target_at_its_own_greatest_yield():
    data = sweep("effort")
    efforts, ratios = data.tuning_effort.values, data.tuned_discard_ratio.values
    words = "at E = {:.1f} and {:.1f}, plaice discards {:.3f} of its landings and sole {:.3f}"
    assert docs_contain(PAPER, words.format(*efforts, *ratios))
    separate = data.isel(overlap=0)
    at_peak = separate.discard_ratio.where(separate.effort == data.tuning_effort).max("point")
    np.testing.assert_allclose(at_peak, ratios, rtol=1e-7)
    # Discards rise with effort, so sole is short of its digit wherever plaice has its own.
    inputs = inputs_of(PAPER, parameters={"plaice_discard_target": 0.35})
    ratio = run_sweep(PAPER, "discards", inputs).discard_ratio.sel(level="plaice_on_target")
    assert ratio.values[0, 0] == pytest.approx(0.35)
    assert ratio.values[0, 1] < 0.05


def test_the_discards_of_sole_say_little_of_its_catchability():
    inputs = inputs_of(PAPER).batch(3, {"sole_large_juvenile_catchability": [1e-6, 2e-6, 8e-6]})
    ratio = run_sweep(PAPER, "effort", inputs).tuned_discard_ratio.sel(species="sole")
    assert_quoted(ratio, "0.1 0.1 0.1")
    assert docs_contain(PAPER, "from 1e-6 to 8e-6")


def test_the_highest_peak_is_just_short_of_the_loss_of_plaice(readings):
    data = readings.sel(reading="table", overlap=[0.5, 0.8])
    short = 1 - best_effort(data) / loss_of_plaice(data)
    assert docs_contain(PAPER, "peak {:.1%} and {:.1%} of effort short".format(*short.values))
    adults = data.sel(species="plaice", stage="adult")
    left = points.at(points.highest_peak(data), adults.special_biomass) / adults.biomass[:, 0]
    assert docs_contain(PAPER, "at {:.2%} and {:.2%} of their unfished".format(*left.values))


def test_light_fishing_first_lowers_sole(readings):
    sole = readings.biomass.sel(reading="table", species="sole").sum("stage")
    assert (sole.isel(point=1) < sole.isel(point=0)).all()


def test_tenfold_catchabilities_put_the_peak_on_the_loss_of_plaice(readings):
    data = readings.sel(reading="tenfold", overlap=[0.5, 0.8])
    np.testing.assert_allclose(best_effort(data), loss_of_plaice(data), rtol=1e-12)


@pytest.mark.parametrize("of_total_catch", [False, True])
def test_no_tuning_effort_keeps_the_main_result(of_total_catch):
    tuning = {"tuning_effort": [0, 1, 2, 5, 10, 20, 40]}
    if of_total_catch:
        tuning |= {"plaice_discard_target": 0.3 / 0.7, "sole_discard_target": 0.1 / 0.9}
    inputs = inputs_of(PAPER, readings={"juvenile_catchability": "tuned"}).batch(7, tuning)
    data = run_sweep(PAPER, "effort", inputs).sel(overlap=0.5)
    assert (best_effort(data) < 0.2 * loss_of_plaice(data)).all()
    assert (points.at(points.highest_peak(data), data.special_biomass) > 0).all()
    assert docs_contain(PAPER, "each of 7 efforts from 0 to 40")


def test_catchability_sets_the_order_of_the_extinctions():
    effort = sweep("persistence").extinction_effort
    plaice, sole = effort.sel(traits="swapped_catchabilities").values
    assert docs_contain(
        PAPER, f"sole is lost at an effort of {sole:.0f} and plaice at {plaice:.0f}"
    )
    plaice, sole = effort.sel(traits="equal_catchabilities").values
    assert docs_contain(PAPER, f"at an effort of {plaice:.0f}, and sole at {sole:.0f}")
    plaice, sole = sweep("effort").catchability.sel(stage="large_juvenile").values
    assert docs_contain(PAPER, f"{plaice / sole:.0f} times as catchable")


def test_the_fishable_shares_are_close_and_cross():
    data = run_sweep(PAPER, "effort", inputs_of(PAPER)).isel(sample=0, overlap=0)
    plaice, sole = (1 - data.biomass[..., 0] / data.biomass.sum("stage")).values.T
    crossing = data.effort.values[sole > plaice][0]
    words = f"are {plaice[0]:.0%} and {sole[0]:.0%}, and from an effort of about "
    assert docs_contain(PAPER, f"{words}{5 * round(crossing / 5)} on")
    last = np.flatnonzero(plaice > 0)[-1]
    assert docs_contain(PAPER, f"{plaice[last]:.1%} of plaice and {sole[last]:.1%} of sole")


def test_the_shared_lengths_delay_both_extinctions():
    effort = sweep("persistence").extinction_effort.sel(traits=["identical_sizes", "own"])
    words = "lost at E = {:.0f} and not {:.0f}, and sole at {:.0f} and not {:.0f}"
    assert docs_contain(PAPER, words.format(*effort.values.T.ravel()))


def test_one_exponent_gives_all_the_sizes_of_plaice():
    data = sweep("derivations", parameters={"plaice_weight_exponent": 3.053})
    assert_quoted(data.weight, "1.7 65.5 208.6 2.3 66.4 160.7")
    assert_quoted(data.length, "5.6 18.5 27 6.1 18.0 24")
    assert_quoted(data.size_ratio[:, :2], "0.003 0.048 0.0003 0.118503")
    assert docs_contain(PAPER, f"comes to {float(data.size_ratio[1, 1]):.6f}")
    assert docs_contain(PAPER, f"are {float(data.price_ratio):.1f} times apart")


def test_the_intake_rates_multiply_by_the_dry_share_where_they_should_divide():
    data = sweep("derivations", parameters={"plaice_weight_exponent": 3.053})
    table = [[0.069, 0.020, 0.013], [0.050, 0.016, 0.011]]
    np.testing.assert_allclose(data.intake * 0.16**2, table, atol=0.001)
    by_volume, by_length = (
        float(each[1, 2]) / 0.011 for each in (data.intake_by_volume, data.intake)
    )
    assert docs_contain(
        PAPER, f"{by_volume:.1f} times the table's rate, and squared length {by_length:.0f}"
    )


def test_the_resource_growth_rate_mixes_units_and_only_scales_biomass(readings):
    p = inputs_of(PAPER).parameters
    assert_quoted(p.benthic_production / 365.25 / p.sole_resource_maximum, "0.097")
    slow, usual = (
        sweep("effort", parameters={"resource_growth_rate": 0.003}),
        readings.isel(reading=0),
    )
    for place in (best_effort, loss_of_plaice):
        np.testing.assert_allclose(place(slow), place(usual), rtol=1e-6)
    unfished = [data.biomass.isel(point=0) for data in (slow, usual)]
    np.testing.assert_allclose(unfished[0], 0.03 * unfished[1], rtol=1e-6)


@pytest.mark.parametrize("name", ["plaice", "sole"])
def test_equation_9_as_printed_has_no_equilibrium_with_fish(monkeypatch, name):
    def as_printed(v, mu, z):
        return np.where(v > 0, v - mu / (1 - z ** (1 - mu / v)), 0)

    monkeypatch.setattr(equations, "maturation_rate", as_printed)
    p, food = life_cycle.having(model_values(inputs_of(PAPER))), np.geomspace(0.01, 1e3, 400)
    breeding = equations.net_production(food, p, name)[2] > 0
    with np.errstate(all="ignore"):
        growth_without_births = equations.fish_rates((1, 0, 0), food, p, name)[0]
    assert breeding.any()
    assert (growth_without_births[breeding] > 0).all()
