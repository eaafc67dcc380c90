"""No stable state is lost. The values are from closed forms and separately written equations."""

import numpy as np
import pytest

import demersal
from demersal.config.overrides import from_mapping
from demersal.exploration.loading import load
from demersal.exploration.models import ContinuedModel, Output
from demersal.exploration.search import tracing
from demersal.exploration.search.axes import Axis, Plane
from demersal.exploration.search.stable_states import stable_states
from demersal.exploration.sweeping.continued import sweep_continued
from demersal.exploration.sweeping.tidy import states_table
from demersal.numerics import System
from exploration.random_sweeps import check, on_curves
from support import inputs_of

FIGURE_4 = {"attack_rate": 0.8, "susceptible_conversion": 0.6, "gear_impact": 0.5}


@pytest.mark.parametrize("seed", [*range(8), 9, 24])
def test_random_sweeps_and_maps_have_the_stable_states_found_by_hand(seed):
    assert check(seed)[0] == []


def test_the_comparison_notices_a_lost_state(monkeypatch):
    probe = tracing.Tracer._probe
    monkeypatch.setattr(tracing.Tracer, "_probe", lambda *row: [own[:1] for own in probe(*row)])
    assert any(check(seed)[0] for seed in (0, 3, 6))


def test_the_fishless_state_is_found_where_only_the_low_end_has_it():
    overrides = FIGURE_4 | {"trawling_intensity": 0.2}
    data = demersal.sweep(
        "vandenderen2013", {"resistant_conversion": (0.03, 0.6)}, overrides=overrides
    )
    states = on_curves(data, ["susceptible", "resistant", "fish"], "resistant_conversion", 0.03)
    assert states[states[:, 2] == 0] == pytest.approx(np.array([[0.060827, 2.433090, 0]]), abs=1e-6)
    assert data.special_resistant_conversion.values == pytest.approx([0.139125])
    assert data.special_effect.values.tolist() == ["return"]


def test_a_branch_that_only_enters_at_the_high_end_is_found():
    overrides = {"resource_maximum": 30, "scavenger_mortality_factor": 14}
    data = demersal.sweep("schellekens2015", {"fishing_intensity": (0, 0.06)}, overrides=overrides)
    found = dict(zip(data.special_kind.values, data.special_fishing_intensity.values, strict=True))
    assert [found["fold"], found["extinction"]] == pytest.approx([0.051029, 0.053777], abs=1e-6)
    assert "no scavengers or predation-driven" in data.findings


def test_a_map_has_both_stable_states_of_one_branch():
    vary = {"fishing_intensity": (0, 0.1), "resource_maximum": (2, 40)}
    data = demersal.sweep("schellekens2015", vary, points=13)
    point = data.sel(fishing_intensity=0.1, resource_maximum=14.667, method="nearest")
    assert point.each_scavengers.values == pytest.approx([1.2388, 0.0235], abs=1e-4)
    assert point.regime == "2 stable states: competition-driven, or predation-driven"
    assert len(states_table(data)["scavengers"]) == data.stable_states.sum() > data.regime.size


def test_both_states_at_one_effort_are_given_with_the_papers_names():
    config, model = load("schellekens2015", from_mapping({"fishing_intensity": 0.085}, "test"))
    states, names = stable_states(model, config.inputs())
    assert names == ["predation-driven", "competition-driven"]
    assert states[:, -1] == pytest.approx([0.681775, 0.029406], abs=1e-6)


def test_a_state_that_an_invader_overshoots_is_found():
    values = {
        **{"detritivore_mass": 0.045, "detritivore_mortality_factor": 4.5},
        **{"filter_feeder_mass": 0.35, "filter_feeder_mortality_factor": 0.33},
        **{"detritivore_recruitment": 0.00027, "filter_feeder_recruitment": 0.00032},
        **{"sinking_rate": 0.44, "burial_rate": 0.58, "decay_rate": 0.025},
        **{"resource_turnover": 0.025, "resource_maximum": 27, "fishing_intensity": 0.026},
    }
    config, model = load("schellekens2015", from_mapping(values, "test"))
    states, _ = stable_states(model, config.inputs())
    assert states[:, -1] == pytest.approx([1.04212647, 0.02015954], abs=1e-8)


def sweep_of(rates, high):
    """Of one state, over the first paper's `trawling_intensity`."""
    system, stock = System(rates, ("stock",)), ("1", "stock")
    outputs = {"stock": Output(lambda state, p: state[0], *stock)}
    model = ContinuedModel(
        lambda inputs: system, lambda inputs: np.ones((inputs.size, 1)), {"stock": stock}, outputs
    )
    axis = Axis("trawling_intensity", np.linspace(0, high, 101), "1", "effort")
    return sweep_continued(model, Plane(inputs_of("vandenderen2013"), axis, None))


def test_a_loop_that_touches_neither_end_is_followed_once():
    def rates(state, p):
        circle = (state[0] - 3) ** 2 + (p.trawling_intensity - 2) ** 2 - 1
        return ((0.1 - state[0]) * circle,)

    data = sweep_of(rates, 4)
    assert data.converged.values.tolist() == [1, 1]
    assert sorted(data.special_trawling_intensity.values) == pytest.approx([1, 3])
    assert data.special_next_stock.values == pytest.approx([0.1, 0.1])
    assert np.sort(on_curves(data, ["stock"], "trawling_intensity", 2.01)[:, 0]) == pytest.approx(
        [0.1, 4], abs=1e-3
    )


def test_a_branch_met_inside_the_range_is_followed_from_its_end():
    def rates(state, p):
        # At the high end the upper state lies beyond the reach of every start.
        middle = 3 * np.exp(2 * (p.trawling_intensity - 1))
        return ((0.1 - state[0]) * ((state[0] / middle - 1) ** 2 - (p.trawling_intensity - 1) / 9),)

    data = sweep_of(rates, 4)
    assert data.converged.values.tolist() == [1, 1]
    assert data.special_trawling_intensity.values == pytest.approx([1])
    assert len(on_curves(data, ["stock"], "trawling_intensity", 4)) == 2
