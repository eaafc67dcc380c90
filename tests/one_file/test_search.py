"""Thresholds, peaks, counts and a sweep's sentences are right, or say why they are withheld."""

import math

import numpy as np
import pytest
from pytest import approx

import demersal
from demersal.exploration.loading import load
from demersal.exploration.search import counting, stable_states, tracing
from demersal.exploration.search.batches import stable_state_count, survey_range
from demersal.exploration.sweeping import figures, tidy
from demersal.foundation.project import EXAMPLES
from demersal.numerics.continuation.special_points import Survey
from exploration.random_claims import check

PATCHES = "a: 0.3", "N: [0.8, 0.8, 0.8]", "dN[i]/dt = N[i]*(N[i] - a)*(1 - N[i]) for i in 1:3"
WITH_A_LOOP = "a: 1", "x: 3", "dx/dt = (0.1 - x)*((x - 3)^2 + (a - 2)^2 - 1)"
LOGISTIC = "F: 0.2", "B: 50", "dB/dt = B*(1 - B/100) - F*B; Y = F*B"
# One of each family of models.
SEEDS = (7, 8, 9, 10, 19, 20)


@pytest.fixture
def written(paper):
    def write(parameters, states, equations, signed=False):
        head = f"parameters: {{{parameters}}}\nstates: {{{states}}}\nsigned: {str(signed).lower()}"
        return paper(f"{head}\nequations: |\n  {equations}")

    return write


@pytest.fixture
def surveyed(written):
    def survey(model, *span):
        config, model = load(written(*model), [])
        return survey_range(model, config.inputs(), *span)

    return survey


def test_a_seeded_handful_of_disguised_models_has_no_wrong_number(tmp_path):
    checked = [check(seed, tmp_path) for seed in SEEDS]
    assert [wrong for _, _, wrong, _ in checked if wrong] == []
    assert [withheld for *_, withheld in checked if withheld] == []


def test_a_range_may_run_far_past_the_answer_or_end_on_it(surveyed):
    for high in (1, 1e9):
        survey = surveyed(LOGISTIC, "F", 0, high)
        assert survey.threshold("invasion", 1, "B").value == approx([1], rel=1e-9)
        assert [each.value[0] for each in survey.peak("Y")] == approx([0.5, 25], rel=1e-9)


def test_a_misplaced_point_is_not_confirmed(surveyed, monkeypatch):
    locate = Survey._locate

    def misplacing(self, kind, label, index, test):
        return locate(self, kind, label, index, test)[0], self.path.take(index)

    monkeypatch.setattr(Survey, "_locate", misplacing)
    survey = surveyed(("H: 9", "B: 80", "dB/dt = B*(1 - B/97) - H; Y = H*B"), "H", 0, 40)
    assert "a fold could not be confirmed" in survey.threshold("fold").doubt[0]
    assert survey.peak("Y")[0].is_withheld.all()


def test_a_level_top_has_a_height_but_no_place(surveyed):
    model = "F: 0.2", "B: 50", "dB/dt = B*(1 - B/100) - F*B; Y = min(F*B, 20)"
    place, height = surveyed(model, "F", 0, 2).peak("Y")
    assert height.value == approx([20])
    assert "Y is as great at F =" in place.doubt[0]


def test_a_peak_between_two_steps_is_noticed(surveyed):
    spike = "dB/dt = B*(1 - B/100) - F*B/10; Y = B*(1 + exp(-((F - 0.7)/0.003)^2))"
    place, _ = surveyed(("F: 0.2", "B: 80", spike), "F", 0, 100).peak("Y")
    assert "too narrow" in place.doubt[0] or place.value == approx([0.7], rel=1e-5)


def test_a_fold_at_the_very_end_is_not_denied(surveyed):
    survey = surveyed(("a: 0.5", "x: 1", "dx/dt = a - x^2", True), "a", 0, 1)
    assert survey.threshold("fold").doubt[0] == "a fold may lie at a = 0, the very end of the range"


def test_equal_stocks_are_lost_together(surveyed):
    model = "F: 0.2", "N: [1, 1, 1]", "dN[i]/dt = N[i]*(1 - N[i] - F) for i in 1:3"
    assert surveyed(model, "F", 0, 2).threshold("invasion", 1, "N_2").value == approx([1])


def test_equilibria_on_zero_over_zero_are_followed(surveyed):
    equations = (
        "v = 0.5*R/(3 + R) - 0.1; gamma = (max(v, 0) - mu)/(1 - 0.01^(1 - mu/max(v, 0)));"
        "dR/dt = 0.1*(30 - R) - R/(3 + R)*(J + A); dJ/dt = max(v, 0)*A + (v - gamma - mu)*J;"
        "dA/dt = gamma*J + (min(v, 0) - mu)*A"
    )
    survey = surveyed(("mu: 0.015", "R: 0.5, J: 1, A: 1", equations), "mu", 0.005, 0.5)
    lost = 0.5 * 30 / 33 - 0.1
    assert survey.threshold("invasion", 1, "J and A").value == approx([lost], rel=1e-8)
    assert survey.peak("gamma")[1].value == approx([lost / math.log(100)], rel=1e-8)


def test_each_limit_is_named(written, surveyed, monkeypatch):
    monkeypatch.setattr(tracing, "MAX_BRANCHES", 1)
    doubt = surveyed(WITH_A_LOOP, "a", 0, 4).threshold("fold").doubt[0]
    assert "the limit of 1 branches was reached" in doubt
    config, model = load(written(*PATCHES), [])
    for module in (counting, stable_states):
        monkeypatch.setattr(module, "MAX_STABLE", 4)
    assert "limit of 4 states" in stable_state_count(model, config.inputs()).doubt[0]


def test_the_aged_stock_has_the_values_of_its_yield_per_recruit(judged):
    claims = judged((EXAMPLES / "aged_stock.yaml").read_text(encoding="utf-8"))
    found = [claims[name]["computed"] for name in ("best_effort", "collapse")]
    assert found == approx([0.2094903, 0.7750532], rel=1e-6)
    assert {each["verdict"] for each in claims.values()} == {"reproduced"}


def test_states_of_unlike_sizes_make_one_branch(written):
    equations = "dk/dt = k*(1 - k/(K*1e12) - w); dw/dt = w*(k/1e12 - 1)"
    data = demersal.sweep(
        written("K: 0.7", "k: 5.0e+11, w: 0.5", equations), {"K": (0.5, 2)}, points=5
    )
    assert data.findings == "invasion of w at K = 1"
    assert [float(data.k.max()), float(data.w.max())] == approx([1e12, 0.5])


def test_a_sweep_looks_again_before_it_says_that_nothing_lies_in_its_range(written):
    data = demersal.sweep(written(*WITH_A_LOOP), {"a": (0, 4000)}, points=5)
    assert "A special point lies at a = 1, which this sweep does not show" in data.findings


def test_every_patch_may_be_empty_or_full(written):
    data = demersal.sweep(written(*PATCHES), {"a": (0.2, 0.4)}, points=3)
    assert data.converged.all()
    assert "(8 found)" in data.findings


def test_states_that_share_each_level_with_another_have_distinct_names(written):
    lakes = "; ".join(f"d{x}/dt = a - 0.52*{x} + {x}^2/(1 + {x}^2)" for x in "AB")
    data = demersal.sweep(
        written("a: 0.05", "A: 0.8, B: 0.8", lakes), {"a": (0.03, 0.06)}, points=3
    )
    names = [f"({a} A and {b} B)" for a in ("low", "high") for b in ("low", "high")]
    assert f"{' or '.join(names)} (4 found)" in data.findings


def test_a_jump_does_not_end_on_a_saddle(written):
    rivals = "dA/dt = A*(1 - A - a*B); dB/dt = B*(1 - B - a*A)"
    data = demersal.sweep(written("a: 0.5", "A: 0.5, B: 0.5", rivals), {"a": (0.2, 2)}, points=4)
    jump = data.isel(special=data.special_effect != "")
    assert jump.special_effect.values.tolist() == ["collapse"]
    assert sorted([jump.special_next_A.item(), jump.special_next_B.item()]) == approx([0, 1])
    assert "fold" not in data.findings


def test_names_that_the_results_use_make_room(written):
    name = written("label: 0.2", "kind: 50", "dkind/dt = kind*(1 - kind/100) - label*kind")
    data = demersal.sweep(name, {"label": (0, 2)}, points=5)
    assert "extinction of kind at label_ = 1" in data.findings
    assert np.nanmax(tidy.points_table(data)["kind_"]) == approx(100)
    assert tidy.special_table(data)["kind"].tolist() == ["extinction"]
    assert len(figures.draw(data).axes) == 1
