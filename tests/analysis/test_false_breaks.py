"""Each way in which a test can break while its conclusion stands, on a model with a known answer.

Fish gain `gain` from trawling, and persist while their mortality is under their intake.
"""

import numpy as np
import pytest

from demersal.analysis.breaking_records import breaking_points
from demersal.analysis.diagnosis import diagnose
from demersal.analysis.doubts import doubts
from demersal.analysis.figures.effects import extra_effects
from demersal.claims import Above, Exists, Printed, ledger_of
from demersal.claims.measures import least_step

GONE = {"premise": "fish cannot persist"}


def mu(inputs):
    return inputs.parameters.mu


def search(config, **details):
    ledger = ledger_of("toy")
    ledger.conclusion("main", "Fish gain.", source="", claims=["f"], **details)
    found = diagnose(config, 20)
    return found, breaking_points(found)["toy.main"]


def test_a_population_that_is_absent_reverses_nothing(invent):
    claim = Above(1), lambda inputs: np.where(mu(inputs) < 1.57, 3.0, np.nan), GONE
    _, point = search(invent({"mu": "1"}, {"f": claim}), effect="f")
    assert (point["found"], point["scale"]) == (False, None)
    assert point["limit"]["to"] == pytest.approx(1.57, rel=1e-3)
    assert "up to 20-fold; fish cannot persist once mu rises by 57" in point["detail"]


def test_a_reversal_is_quoted_beside_a_nearer_end_of_the_premise(invent):
    def ratio(inputs):
        return np.where(mu(inputs) < 1.2, 2 / inputs.parameters.g, np.nan)

    _, point = search(invent({"mu": "1", "g": "1"}, {"f": (Above(1), ratio, GONE)}), effect="f")
    assert (point["factor"], point["kind"], point["limit"]["factor"]) == ("g", "turns", "mu")
    assert [point["to"], point["limit"]["to"]] == pytest.approx([2, 1.2], rel=1e-3)


@pytest.mark.parametrize("reported", [Exists(), Printed("0.62")])
def test_a_threshold_that_leaves_the_range_is_no_break_in_an_unedited_paper(invent, reported):
    claim = reported, lambda inputs: np.where(mu(inputs) > 0.61, 0.62, np.nan)
    _, point = search(invent({"mu": "1"}, {"f": claim}))
    assert not point["found"]
    assert point["limit"]["to"] == pytest.approx(0.61, rel=1e-3)


@pytest.mark.parametrize(
    ("quantifier", "exact"), [("always", 1.28), ("mostly", 1.5), ("can", 1.72)]
)
def test_the_quantifier_says_how_many_cases_must_fail(invent, quantifier, exact):
    claim = (
        Above(1),
        lambda i: np.array([1.5, 1.28, 1.72]) / mu(i)[:, None],
        {"quantifier": quantifier},
    )
    _, point = search(invent({"mu": "1"}, {"f": claim}), effect="f")
    assert point["to"] == pytest.approx(exact, rel=1e-3)


def test_can_does_not_fail_because_the_case_that_showed_it_is_gone(invent):
    def ratios(inputs):
        return np.column_stack([np.where(mu(inputs) < 1.3, 3, np.nan), 0.5 + 0 * mu(inputs)])

    claim = Above(1), ratios, GONE | {"quantifier": "can"}
    _, point = search(invent({"mu": "1"}, {"f": claim}), effect="f")
    assert not point["found"]
    assert point["limit"]["to"] == pytest.approx(1.3, rel=1e-3)


@pytest.mark.parametrize("details", [{}, {"effect": "f"}])
def test_a_negligible_opposite_effect_that_passes_is_no_break(invent, details):
    def ratio(inputs):
        return np.select([abs(mu(inputs) - 1.4) < 0.2, mu(inputs) < 5], [0.9998, 4.6], 0.9)

    _, point = search(invent({"mu": "1"}, {"f": (Above(1), ratio)}), **details)
    assert point["to"] == pytest.approx(5, rel=2e-3)


def test_a_ripple_in_a_rising_curve_is_no_break_in_an_unedited_paper(invent):
    def curve(inputs):  # It dips by 1% when mu is 3.
        return 100 * np.column_stack(
            [
                1 + 0 * mu(inputs),
                1.005 - 0.005 * mu(inputs) * (mu(inputs) > 1),
                4.6 + 0 * mu(inputs),
            ]
        )

    claim = Above(), curve, {"of": lambda data: least_step(data.value, "case")}
    _, point = search(invent({"mu": "1"}, {"f": claim}))
    assert point["to"] == pytest.approx(3, rel=2e-3)


@pytest.mark.parametrize(
    ("details", "kinds"), [({"effect": "f"}, ("ends", None)), ({}, (None, "vanishes"))]
)
def test_an_effect_that_ends_is_a_break_only_if_it_is_declared(invent, details, kinds):
    claim = Above(), lambda inputs: np.maximum(1.5 - mu(inputs), 0)
    _, point = search(invent({"mu": "1"}, {"f": claim}), **details)
    assert (point["kind"], (point["limit"] or {}).get("kind")) == kinds
    assert (point["limit"] or point)["to"] == pytest.approx(1.5, rel=1e-3)


def test_a_count_over_another_set_does_not_apply(invent):
    def present(inputs):
        return (mu(inputs)[:, None] < [1.04, 1.04, 30, 30]) * 1.0

    details = {"of": lambda data: data.value.sum("case") / 3, "counts": lambda data: data.value > 0}
    _, point = search(invent({"mu": "1"}, {"f": (Above(1), present, details)}), effect="f")
    assert not point["found"]
    assert point["limit"]["to"] == pytest.approx(1.04, rel=1e-3)


def test_a_derived_value_follows_in_the_search_and_in_all_draws(invent):
    parameters = {"growth": {"value": "2.0", "origin": "printed"}, "mu": "1.0"}
    claim = Above(0.5), lambda inputs: inputs.parameters.growth - mu(inputs)
    derived = {"mu": lambda inputs: 0.51 * inputs.parameters.growth}
    _, point = search(invent(parameters, {"f": claim}, derived=derived), effect="f")
    # Frozen, mu would give 1.5; and it is no candidate itself.
    assert (point["factor"], point["to"]) == ("growth", pytest.approx(1, rel=1e-3))
    assert "mu follows" in point["sentence"]

    parameters["growth"] |= {"origin": "assumed", "range": [1, 3]}
    drawn = doubts(invent(parameters, {"f": claim}, derived=derived))
    assert drawn.computed.values[0, 0] == pytest.approx(drawn.assumed_value.values[0] / 2)


@pytest.mark.parametrize(("name", "declared"), [("initial_fish", {}), ("n0", {"starts": ("n0",)})])
@pytest.mark.parametrize("transient", [False, True])
def test_a_start_breaks_only_a_conclusion_on_the_way_from_it(invent, name, declared, transient):
    claim = Above(), lambda inputs: np.minimum(1.1 - inputs.values[name], 2 - mu(inputs))
    config = invent({name: "1", "mu": "1"}, {"f": claim}, **declared)
    assert search(config, transient=transient)[1]["factor"] == (name if transient else "mu")


def test_the_papers_own_example_has_a_breaking_point_and_a_panel_of_its_own(invent):
    claims = {"f": (Above(1), lambda i: 1.9 / mu(i)), "theirs": (Above(1), lambda i: 1.003 / mu(i))}
    found, point = search(invent({"mu": "1"}, claims), effect="f", example="theirs")
    example = breaking_points(found, "example_")["toy.main"]
    assert [point["to"], example["to"]] == pytest.approx([1.9, 1.003], rel=1e-3)
    for axes, exact in zip(extra_effects({"diagnosis": found}).axes, (1.9, 1.003), strict=True):
        zero, curve, printed, mark = (np.array(each.get_data()) for each in axes.lines)
        assert curve[1] == pytest.approx(100 * (exact / curve[0] - 1))
        assert printed.ravel() == pytest.approx([1, 100 * (exact - 1)])
        assert (zero[1, 0], mark[0, 0]) == (0, pytest.approx(exact, rel=1e-3))


def test_a_number_that_jumps_about_has_no_breaking_point(invent):
    claim = Above(), lambda inputs: np.cos(1e4 * np.log(mu(inputs))), {"erratic": True}
    assert search(invent({"mu": "1"}, {"f": claim}), effect="f")[1] is None


def test_a_claim_says_what_is_true_beyond_its_breaking_point(invent):
    claim = Above(1), lambda inputs: 2 / mu(inputs), {"beyond": "fish lose"}
    _, point = search(invent({"mu": "1"}, {"f": claim}), effect="f")
    assert (
        point["sentence"] == f"Holds until mu rises by 100% (1 → {point['to']:g}); then fish lose."
    )


@pytest.mark.parametrize("afterwards", [3, 0.5, np.nan])
def test_a_premise_that_ends_after_a_ripple_is_a_limit_only_if_the_effect_returns(
    invent, afterwards
):
    def ratio(inputs):
        return np.select([mu(inputs) < x for x in (1.2, 2, 4)], [3, 0.999, np.nan], afterwards)

    _, point = search(invent({"mu": "1"}, {"f": (Above(1), ratio, GONE)}), effect="f")
    if afterwards != 3:
        assert (point["to"], point["limit"]) == (pytest.approx(1.2, rel=1e-3), None)
    else:
        assert (point["found"], point["limit"]["to"]) == (False, pytest.approx(2, rel=1e-3))
