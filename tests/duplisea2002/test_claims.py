"""The verdicts, and every number that the prose gives for them."""

import numpy as np
import pytest

from demersal.analysis.evaluation import run_sweep
from demersal.analysis.factors import with_derived
from demersal.duplisea2002.parameters import SCHEMA
from demersal.duplisea2002.sweeps.community import community_of, weight_classes
from support import changed_verdicts, docs_contain, inputs_of, never_overturned, outcomes_of

PAPER = "duplisea2002"
INPUTS = inputs_of(PAPER)
TABLE = INPUTS.tables["size_classes"]
RATIOS, FIRST_DROP = {"biomass_ratio", "large_biomass_ratio"}, "community_pb_falls_at_first"


def sweep(name, inputs=INPUTS, **readings):
    return run_sweep(PAPER, name, inputs.with_readings(**readings)).isel(sample=0)


def rescued_by(inputs=INPUTS, **readings):
    outcomes = outcomes_of(PAPER, inputs.with_readings(**readings).batch(1)).items()
    return {
        name for name, each in outcomes if each.holds[0] > (each.claim.expected == "reproduced")
    }


def with_cells(**changes):
    """As in with_cells(growth_rate={"MEIO 5": 0.714})."""
    columns = {}
    for name, cells in changes.items():
        values = [
            cells.get(row, value) for row, value in zip(TABLE["name"], TABLE[name], strict=True)
        ]
        columns["size_classes", name] = np.array([values])
    return INPUTS.batch(1, columns=columns)


def prose_has(words):
    return docs_contain(PAPER, words.replace("-0.", "−0."))


def test_the_default_verdicts_are_the_recorded_ones_fine_or_coarse():
    assert changed_verdicts(PAPER, INPUTS) == set()
    assert changed_verdicts(PAPER, INPUTS.batch(2)) == set()


def test_the_headline_numbers_agree_with_an_independent_calculation():
    names = ("slope", "macrofauna_slope", "intercept", "biomass_decline", "production_decline")
    for reading, known in {
        "per_step": (-0.21, -0.31, 0.07, 5.8, 1.4),
        "instantaneous": (-0.25, -0.35, 0.02, 8.3, 8.9),
    }.items():
        found = [float(sweep("headline", mortality=reading)[name]) for name in names]
        assert [*np.round(found[:3], 2), *np.round(found[3:], 1)] == pytest.approx(known)


def test_every_result_that_passes_can_fail():
    random, size = np.random.default_rng(0), 200
    columns = {
        ("size_classes", name): TABLE[name] * np.exp(random.normal(0, spread, (size, len(TABLE))))
        for name, spread in {
            "growth_rate": 0.3,
            "carrying_capacity": 1.5,
            "trawl_mortality": 1,
        }.items()
    }
    parameters = {
        "trawl_mortality_factor": 10 ** random.uniform(-2, 1, size),
        "competition_on_soft": random.uniform(0, 2, size),
    }
    changed = [
        INPUTS.batch(size, parameters, columns),
        INPUTS.batch(2, {"trawl_mortality_factor": [0, 0.01]}),
        INPUTS.batch(1, {"growth_factor": 30, "competition_on_soft": 0.1}),
        INPUTS.with_readings(mortality="yearly_share").batch(1),
    ]
    assert never_overturned(PAPER, [outcomes_of(PAPER, each) for each in changed]) == set()


def test_the_trough_does_not_rest_on_an_empty_class():
    name = "trough_between_meiofauna_and_macrofauna"
    level = np.log2(sweep("spectra").normalised.sel(frequency=0, weight_class=[-16, -15, -10]))
    known = 2 ** float(level[1] - (5 * level[0] + level[2]) / 6)
    assert outcomes_of(PAPER, INPUTS.batch(1))[name].computed[0] == pytest.approx(known)
    assert name in changed_verdicts(PAPER, with_cells(carrying_capacity={"MEIO 4": 40}))


def test_a_spectrum_that_sags_has_no_hump():
    sagging = with_cells(carrying_capacity={"MEIO 2": 5, "MEIO 3": 5})
    assert "humps_in_meiofauna_and_macrofauna" in changed_verdicts(PAPER, sagging)


def test_without_competition_there_is_no_release():
    assert "competitive_release" in changed_verdicts(
        PAPER, INPUTS.batch(1, {"competition_on_soft": 0})
    )


def test_the_findings_begin_with_our_numbers():
    data = sweep("headline")
    assert prose_has(
        f"We get {data.slope:.2f}, {data.macrofauna_slope:.2f} and {data.intercept:.2f}"
    )
    assert prose_has(f"We get {data.biomass_decline:.1f}-fold, and {data.large_decline:.1f}-fold")
    assert prose_has(f"We get a {data.production_decline:.2f}-fold fall")


def test_the_step_and_not_competition_keeps_production_up():
    steps = run_sweep(PAPER, "headline", INPUTS.batch(4, {"time_step": [30, 15, 7, 1e-6]}))
    *falls, limit = steps.production_decline.values
    assert prose_has(
        "{:.2f}-, {:.2f}- and {:.2f}-fold at steps of 30, 15 and 7 days".format(*falls)
    )
    continuous = sweep("headline", mortality="instantaneous")
    assert limit == pytest.approx(float(continuous.production_decline))
    alone = INPUTS.batch(1, {"competition_on_soft": 0, "competition_on_hard": 0})
    assert prose_has(f"competition gives only {sweep('headline', alone).production_decline:.2f}")


def test_only_the_default_reading_of_mortality_depends_on_the_step():
    for reading in ("per_step", "yearly_share", "instantaneous"):
        inputs = INPUTS.with_readings(mortality=reading).batch(2, {"time_step": [30, 7]})
        assert np.array_equal(*community_of(inputs).steady_state([1])) == (reading != "per_step")


def test_the_readings_that_give_the_tenfold_fall_lose_the_soft_fauna():
    falls = {}
    for mortality in ("per_step", "yearly_share", "instantaneous"):
        for competitors in ("mean", "sum"):
            for production in ("losses", "potential"):
                readings = {"mortality": mortality, "competitors": competitors}
                data = sweep("spectra", **readings, production=production)
                before, after = (data.sel(frequency=each) for each in (0, 10))
                fall = falls[mortality, competitors, production] = (
                    before.production / after.production
                )
                assert fall < 10 or not before.biomass[data.group == "SOFT"].any()
                assert not 2.5 <= before.total_biomass / after.total_biomass <= 4.5
    assert prose_has(f"Summed competitors give {falls['per_step', 'sum', 'losses']:.2f}")
    assert prose_has(f"biomass, gives {falls['instantaneous', 'mean', 'potential']:.2f}")


def test_the_readings_that_are_named_as_tried_rescue_their_claims():
    assert rescued_by(competitors="sum") >= {"pb_slope", "production_ratio", FIRST_DROP}
    assert rescued_by(production="potential") == {"production_falls"}
    assert changed_verdicts(PAPER, INPUTS.with_readings(production="potential").batch(1)) == {
        "production_falls"
    }
    assert rescued_by(fitted_classes="all") == {"pb_slope"}
    assert rescued_by(intermediate="all_macrofauna") == {"refuge_fails_under_heavy_trawling"}
    assert rescued_by(mortality="instantaneous") >= {"largest_meiofauna_suffer", FIRST_DROP}
    assert rescued_by(mortality="yearly_share") >= {
        "large_biomass_ratio",
        "refuge_fails_under_heavy_trawling",
        "largest_meiofauna_suffer",
    }


def test_the_fit_on_other_weights():
    data, printed = sweep("headline"), sweep("headline", mortality="yearly_share")
    macrofauna = data.isel(size_class=(data.fitted == 1) & (data.group != "MEIO"))
    slope = np.polyfit(np.log(macrofauna.shell_free_weight), np.log(macrofauna.turnover), 1)[0]
    assert prose_has(f"On shell-free weight the slope is {slope:.3f}")
    mg, kg = (data.intercept + power * data.slope for power in (-3, 3))
    assert prose_has(f"milligrams give {mg:.2f} and in kilograms {kg:.2f}")
    assert prose_has(
        f"gives {printed.intercept:.2f}, but flattens the slope to {printed.slope:.2f}"
    )


def test_a_mortality_below_the_stated_floor_gives_both_biomass_ratios():
    lower = dict.fromkeys(["HARD 14", "HARD 15", "HARD 16"], 0.007)
    assert rescued_by(with_cells(trawl_mortality=lower)) >= RATIOS


def test_a_run_of_twenty_years_gives_both_biomass_ratios_and_a_long_one_the_steady_state():
    data = sweep("settling").swap_dims(step="years")
    early, century, late = 1 / data.kept.sel(years=[20, 100, 400], method="nearest").values
    steady = 1 / data.steady_kept.values
    assert ((early > 3) & (early < 4)).all()
    assert (century < 0.9 * steady).all()
    # The largest class is all but neutral at ten passes, so it is still a few percent off.
    assert late == pytest.approx(steady, rel=0.06)


def test_fourteen_classes_die_out_without_trawling():
    data = sweep("spectra")
    lost = data.size_class[data.biomass.sel(frequency=0) == 0].values.tolist()
    assert lost == ["MEIO 5", *(f"SOFT {n}" for n in range(6, 17)), "HARD 11", "HARD 12"]
    assert prose_has(f"{len(lost)} of the 37 classes die out without trawling")
    meiofauna = data.biomass.sel(size_class="MEIO 4")
    assert prose_has(
        f"only {1 - meiofauna.sel(frequency=1) / meiofauna.sel(frequency=0):.1%} at one"
    )
    rounded = with_derived(INPUTS, with_cells(growth_rate={"MEIO 5": 0.715}), SCHEMA.derived)
    assert not sweep("spectra", rounded).biomass.sel(size_class="MEIO 5").any()


def test_the_shares_kept_that_the_prose_gives():
    data = sweep("spectra")

    def kept(biomass, frequency):
        return float(biomass.sel(frequency=frequency) / biomass.sel(frequency=0))

    large, small = data.large_biomass, data.total_biomass - data.large_biomass
    assert prose_has(f"over 1 g keep {kept(large, 2):.0%}, and smaller fauna {kept(small, 2):.0%}")
    assert [f for f in range(1, 11) if f in data.frequency and kept(large, f) < kept(small, f)] == [
        8,
        10,
    ]
    assert prose_has(
        f"it does fall, by {1 - kept(data.production, 10):.0%}, but all of that by 0.75"
    )
    assert data.production.sel(frequency=slice(0, 10)).idxmin() == 0.75
    assert prose_has(f"a rise of {kept(data.production, 10) / kept(data.production, 1) - 1:.0%}")
    before, after = data.biomass.sel(frequency=[0, 10], size_class=data.group != "MEIO").values
    lost = (before > 0) & (after == 0)
    assert prose_has(
        f"Of {(before > 0).sum()} classes, {lost.sum()} die out. They held"
        f" {before @ lost / before.sum():.0%}"
    )
    patchy, even, _ = sweep("patchiness").largest_biomass_retained.values
    assert prose_has(f"{patchy:.2%} of its biomass under patchy effort and {even:.2%} under even")
    assert prose_has(f"It keeps {kept(data.spectrum.isel(weight_class=-1), 2):.0%}")
    assert prose_has(f"removes {1 - kept(data.total_biomass, 0.14):.1%} of the biomass")
    assert rescued_by(INPUTS.batch(1, {"minor_loss": 0.11})) == {"light_trawling_is_minor"}
    last = data.isel(
        size_class=(data.biomass.sel(frequency=15, drop=True) > 0) & (data.group != "MEIO")
    )
    assert set(last.group.values) == {"SOFT"}
    assert last.wet_weight.max() < 100
    patchy, even, _ = sweep("patchiness").intermediate_biomass_retained.values
    assert prose_has(f"{patchy:.3f} of their untrawled biomass under patchy effort, and {even:.3f}")


def test_what_even_effort_leaves_of_the_two_largest_weight_classes():
    data, frequencies = sweep("patchiness"), np.arange(0, 15, 0.01)
    community, classes = community_of(INPUTS), weight_classes(INPUTS)
    before, even = community.steady_state([0, float(data.mean_frequency)])[0]
    largest, second = (even @ (classes == c) / (before @ (classes == c)) for c in (6, 5))
    assert prose_has(f"keeps {largest:.0%} of its biomass under even effort")
    assert prose_has(f"the next weight class, which keeps {second:.0%}")
    persists = community.steady_state(frequencies)[0] @ (classes == 6) > 0
    assert prose_has(f"dies out only at {frequencies[persists].max():.1f} passes")


def test_the_three_largest_classes_decide_the_extirpation():
    def left(inputs):
        return outcomes_of(PAPER, inputs)["most_macrofaunal_biomass_lost"].computed[0]

    printed = INPUTS.with_readings(mortality="yearly_share").batch(1)
    assert prose_has(
        f"{left(printed):.0%} of the macrofauna's biomass is left, and not {left(INPUTS):.0%}"
    )
    gentler = dict(zip(TABLE["name"], 0.255 * TABLE["trawl_mortality"], strict=True))
    for first in (1, 14):
        cells = {f"HARD {n}": gentler[f"HARD {n}"] for n in range(first, 17)}
        assert left(with_cells(trawl_mortality=cells)) == pytest.approx(0.5, abs=1e-3)


def test_a_wrong_cell_of_table_2_fails_the_claims_on_figures_1_and_2():
    wrong = with_cells(
        growth_rate={"SOFT 8": 4.62}, trawl_mortality={"HARD 9": 0.54, "HARD 16": 0.001}
    )
    assert changed_verdicts(PAPER, wrong) >= {
        "growth_rates_lie_on_the_line",
        "hard_mortality_floor",
        "hard_mortality_peak",
    }


@pytest.mark.parametrize(
    ("name", "variable"),
    [("headline", "slope"), ("spectra", "normalised"), ("totals", "production")],
)
def test_the_figures_get_equation_8_as_printed_unless_that_is_the_reading(name, variable):
    printed = sweep(name, mortality="yearly_share")
    assert sweep(name)[f"printed_{variable}"].equals(printed[variable])
    assert f"printed_{variable}" not in printed


def test_equation_9_as_printed_goes_negative():
    lowest = float(sweep("rates").printed_hard_mortality.min())
    assert lowest == pytest.approx(0.01 + (0.01 - 0.44), abs=1e-3)


def test_growth_matters_more_over_the_papers_whole_range():
    found = sweep("sensitivity").elasticity.sel(factor="growth", frequency=[0, 2, 5, 10]).values
    assert prose_has("{:.2f}, {:.2f}, {:.2f} and {:.2f} at 0, 2, 5 and 10 passes".format(*found))


def test_the_error_of_continuous_mortality_is_over_a_tenth_only_at_five_passes():
    errors, data = 100 * ((np.exp(-0.2) / 0.8) ** np.arange(1, 6) - 1), sweep("derivations")
    assert data.usual_survival_error == pytest.approx(np.median(errors))
    assert errors[3] < 10
    assert prose_has(f"at five passes is it more, at {data.greatest_survival_error:.1f}%")


def test_the_sums_that_miss_in_their_last_digits():
    data = sweep("derivations")
    assert prose_has(f"a factor of {data.effort_range:.1f}")
    assert prose_has(f"sweeps {data.swept_area:.1f} km²")
