import json

import numpy as np
import pytest

from demersal.analysis.breaking_records import breaking_points
from demersal.analysis.diagnosis import diagnose
from demersal.analysis.evaluation import evaluate
from demersal.claims import Above, Below, Equals, Printed, ledger_of
from demersal.config.resolution import default_config
from support import inputs_of

ONES = dict.fromkeys("abc", "1")


def a(inputs):
    return inputs.parameters.a


def point_of(invent, claims, parameters=ONES, **more):
    found = diagnose(invent(parameters, claims, conclusions=[list(claims)], **more), 20)
    (record,) = breaking_points(found).values()
    json.dumps(record, allow_nan=False)
    return found.isel(conclusion=0), record


@pytest.mark.parametrize(
    ("criterion", "value", "exact"),
    [
        pytest.param(Below(2), lambda x: x**3, 2 ** (1 / 3), id="smooth"),
        pytest.param(Printed("1.00"), lambda x: x, 1.1, id="nearly still agrees"),
        pytest.param(Equals(0), lambda x: np.floor(x / 7.77), 7.77, id="count, far away"),
        pytest.param(Above(), lambda x: x < 1.0004, 1.0004, id="jump, close by"),
        pytest.param(Above(), lambda x: 1 / (1.7 - x), 1.7, id="pole"),
    ],
)
def test_it_is_solved_and_lies_on_the_far_side(invent, criterion, value, exact):
    found, record = point_of(invent, {"f": (criterion, lambda inputs: value(a(inputs)))})
    assert (record["factor"], record["claim"]) == ("a", "toy.f")
    assert 1 <= (record["to"] - 1) / (exact - 1) < 1.001
    assert 0.999 < (found.breaking_holding_scale - 1) / (exact - 1) <= 1 + 1e-7


def test_the_smallest_of_all_claims_factors_and_directions_wins(invent):
    def value(inputs):
        p = inputs.parameters
        return (p.a < 1.31) & (p.b < 1.3) & (p.c > 1 / 1.2995)

    _, record = point_of(invent, {"f": (Below(1.32), a), "g": (Above(), value)})
    assert (record["factor"], record["claim"]) == ("c", "toy.g")
    assert record["scale"] == pytest.approx(1 / 1.2995, rel=1e-4)
    assert record["sentence"].startswith("Holds until c falls by 23")


def test_a_solvers_failure_overturns_nothing(invent):
    claim = Above(), a, {"fails": lambda inputs: a(inputs) > 1.2}
    _, record = point_of(invent, {"f": claim})
    assert not record["found"]
    assert record["sentence"] == "No single value overturns it."
    assert record["detail"].startswith(
        "Never reversed in changes of one printed value up to 20-fold."
    )
    assert f"A solver failed at {record['solver_failures']} changes" in record["detail"]


def test_failures_short_of_the_point_are_reported(invent):
    claim = Below(1.5), a, {"fails": lambda inputs: abs(a(inputs) - 1.5) < 0.1}
    found, record = point_of(invent, {"f": claim})
    assert record["to"] == pytest.approx(1.6, rel=1e-3)
    assert found.breaking_holding_scale <= 1.4
    assert "smaller changes" in record["sentence"]


@pytest.mark.parametrize("finely", [1.2, 1.499, 1.6])
def test_single_runs_overrule_the_coarse_batch(invent, finely):
    claim = Above(), lambda inputs: (finely if inputs.fine else 1.5) - a(inputs)
    assert point_of(invent, {"f": claim})[1]["to"] == pytest.approx(finely, abs=5e-4)


def test_what_no_single_run_bears_out_is_no_breaking_point(invent):
    _, record = point_of(invent, {"f": (Above(), lambda i: 1 if i.fine else 1.5 - a(i))})
    assert (record["status"], record["scale"]) == ("not_confirmed", None)


def test_a_conclusion_that_does_not_stand_has_none(invent):
    assert point_of(invent, {"f": (Below(2), a), "g": (Above(2), a)})[1] is None


def test_a_column_is_scaled_as_a_whole(invent):
    claim = Below(0.6), lambda inputs: inputs.column("stocks", "rate").sum(axis=1)
    _, record = point_of(invent, {"f": claim}, {}, table="name,rate\ncod,0.1\nsole,0.4\n")
    assert (
        record["sentence"]
        == "Holds until the rate in stocks rises by 20% (all 2 values); then the effect turns."
    )


def test_a_cell_is_tried_as_far_as_the_best_change_of_another_factor(invent):
    def value(inputs):
        cod, sole = inputs.column("stocks", "rate").T
        return (a(inputs) < 1.9) & (cod / sole < 1.8 / 4) & (cod / sole > 0.1)

    table = "name,rate\ncod,0.1\nsole,0.4\n"
    _, record = point_of(invent, {"f": (Above(), value)}, table=table)
    assert abs(np.log(record["scale"])) == pytest.approx(np.log(1.8), rel=1e-3)


def test_a_papers_breaking_points_show_when_a_user_sets_them():
    paper = "vandenderen2013"
    records = breaking_points(diagnose(default_config(paper), 20)).values()
    found = {each["claim"]: each for each in records if each and each["found"]}
    assert found
    for claim in (each for each in ledger_of(paper) if each.id in found):
        point = found[claim.id]
        for share, agrees in ((1, False), (0.999, True)):
            value = point["from"] + share * (point["to"] - point["from"])
            inputs = inputs_of(paper, parameters={point["factor"]: value})
            (outcome,) = evaluate(paper, inputs, [claim])
            assert (claim.criterion.agrees(outcome.computed), outcome.failed) == (agrees, False)
