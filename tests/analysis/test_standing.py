"""The rule for standings, on made-up papers whose answers are known."""

import numpy as np
import pytest

from demersal.claims import About, Above, Below, Between, Coincides, Printed, ledger_of
from demersal.config.overrides import from_mapping
from support import standings_under

ASSUMED = {"value": "1", "origin": "assumed", "range": [0.5, 1.5]}
SIGN = {"value": "plus", "options": ["plus", "minus"]}


def x(inputs):
    return inputs.parameters.x


def signed(inputs):
    return x(inputs) * (1 if inputs.readings.sign == "plus" else -1)


def standing(config, name="a"):
    return standings_under(config)["claims"][f"toy.{name}"]


@pytest.mark.parametrize(
    ("value", "reported", "expected"),
    [
        ("1.00", Printed("1.00"), "holds"),
        ("1.09", Printed("1.00"), "nearly"),
        ("1.11", Printed("1.00"), "contradicted"),
        ("-0.91", Printed("-1.00"), "nearly"),
        ("4.39", Between("3.0", "4.0"), "nearly"),
        ("4.41", Between("3.0", "4.0"), "contradicted"),
        ("1.11", About("1"), "contradicted"),
        ("0.98", Coincides("at"), "nearly"),
        ("0.99", Above(1), "contradicted"),
    ],
)
def test_only_a_printed_number_can_be_nearly_met(invent, value, reported, expected):
    assert standing(invent({"x": value}, {"a": (reported, x)}))["standing"] == expected


@pytest.mark.parametrize(("exact", "expected"), [(False, "nearly"), (True, "contradicted")])
def test_only_a_measured_value_has_a_rounding(invent, exact, expected):
    config = invent({"x": {"value": "0.1", "exact": exact}}, {"a": (Above(0.14), x)})
    assert standing(config)["standing"] == expected


@pytest.mark.parametrize(
    ("reported", "expected"),
    [
        (Above(0.4), "holds"),
        (Above(0.53), "holds"),
        (Above(0.6), "undetermined"),
        (Above(1.48), "undetermined"),
        (Above(1.6), "contradicted"),
    ],
)
def test_luck_with_an_assumed_value_cuts_both_ways(invent, reported, expected):
    found = standing(invent({"other": ASSUMED, "x": ASSUMED}, {"a": (reported, x)}))
    assert found["standing"] == expected


@pytest.mark.parametrize(
    ("elsewhere", "expected"), [(np.nan, "holds"), (0.995, "holds"), (0.98, "undetermined")]
)
def test_only_a_reversal_in_the_draws_unsettles_a_pass(invent, elsewhere, expected):
    claim = Above(1), lambda inputs: np.where(x(inputs) > 0.9, 2.0, elsewhere)
    assert standing(invent({"x": ASSUMED}, {"a": claim}))["standing"] == expected


@pytest.mark.parametrize(("more", "expected"), [({}, "contradicted"), ({"exact": False}, "nearly")])
def test_a_wide_rounding_excuses_nothing_unless_it_is_declared(invent, more, expected):
    config = invent({"x": {"value": "1"} | more}, {"a": (Printed("0.39"), lambda i: 0.55 * x(i))})
    assert standing(config)["standing"] == expected


@pytest.mark.parametrize(("second", "expected"), [(Above(), "holds"), (Below(), "undetermined")])
def test_two_fair_tests_that_disagree_are_both_shown(invent, second, expected):
    config = invent({"x": "1.0"}, {"a": (Above(), x), "b": (second, x, {"other_test_of": "a"})})
    first, other = standings_under(config)["claims"].values()
    assert (first["standing"], other["standing"]) == (expected, expected)
    assert (first["other_tests"], other["role"]) == (["toy.b"], "implied")


def test_a_statement_is_not_contradicted_while_another_fair_test_is_undetermined(invent):
    claims = {"a": (Above(2), x), "b": (Above(1.2), x, {"other_test_of": "a"})}
    assert standing(invent({"x": ASSUMED}, claims))["standing"] == "undetermined"


def test_a_conclusion_says_beneath_its_headline_what_must_be_quoted_with_it(invent):
    config = invent({"x": "1.0"}, {"a": (Above(), x), "b": (Below(), x)})
    parts = {"small fauna gain": ["a"], "large fauna gain": ["b"]}
    more = {"setting": "at a rate of ours", "parts": parts, "qualifications": ["Only just."]}
    ledger_of("toy").conclusion("main", "All gain.", source="", **more)
    (found,) = standings_under(config)["conclusions"]
    assert (found["statement"], found["basis"]) == ("All gain.", "our_experiment")
    assert found["qualifications"] == [
        "Only just.",
        "The part “small fauna gain” holds; the part “large fauna gain” is contradicted.",
        "We test it at a rate of ours.",
    ]


def test_the_papers_own_example_decides(invent):
    config = invent({"x": "1.0"}, {"a": (Above(), x), "c": (Above(2), x)})
    more = {"effect": "a", "example": "c", "setting": "at a rate of ours"}
    ledger_of("toy").conclusion("main", "All gain.", source="", **more)
    (found,) = standings_under(config)["conclusions"]
    assert (found["standing"], found["decided_by"]) == ("contradicted", ["toy.c"])
    assert (found["basis"], found["our_test"]["standing"]) == ("paper", "holds")


def test_the_assumed_value_that_decides_is_named(invent):
    found = standing(invent({"other": ASSUMED, "x": ASSUMED}, {"a": (Above(0.9), x)}))
    assert "above all x: it is reversed in 50 of 128" in found["reason"]


def test_assumed_values_stay_where_the_calibration_allows_them(invent):
    claims = {"a": (Above(1.2), x), "fit": (About("1"), x, {"calibration": True})}
    assert standing(invent({"x": ASSUMED}, claims))["standing"] == "contradicted"


def test_a_failed_solver_decides_nothing(invent):
    claims = {
        "a": (Above(0), x, {"fails": lambda inputs: x(inputs) < 0.9}),
        "b": (Above(0), x, {"fails": lambda inputs: True}),
    }
    config = invent({"x": ASSUMED}, claims)
    assert [standing(config, name)["standing"] for name in "ab"] == ["holds", "undetermined"]


@pytest.mark.parametrize(("rests_on", "cost"), [("c", "no conclusion"), ("b", "a conclusion")])
def test_a_claim_that_some_reading_gives_is_not_contradicted(invent, rests_on, cost):
    claims = {"a": (Below(0), signed), "b": (Above(0), signed), "c": (Above(0), x)}
    config = invent({"x": "1.0"}, claims, {"sign": SIGN})
    ledger_of("toy").conclusion("main", "", source="", claims=[rests_on])
    found = standing(config)
    assert (found["standing"], found["reading"]) == ("other_reading", {"sign": "minus"})
    assert found["reason"].endswith(f"overturns {cost}.")


def test_a_conclusion_is_contradicted_if_no_one_reading_gives_all_of_it(invent):
    config = invent(
        {"x": "1.0"}, {"a": (Below(0), signed), "b": (Above(0), signed)}, {"sign": SIGN}
    )
    ledger_of("toy").conclusion("main", "", source="", claims=["a", "b"])
    assert standings_under(config)["conclusions"][0]["standing"] == "contradicted"


def test_a_pass_that_takes_a_mended_misprint_says_so(invent):
    claims = {"a": (Above(0), signed), "b": (Above(0), x)}
    config = invent({"x": "1.0"}, claims, {"sign": SIGN | {"printed": "minus"}})
    assert [standing(config, name)["mended"] for name in "ab"] == [["sign"], []]


@pytest.mark.parametrize(
    ("misprint", "how"),
    [(True, "after correcting a misprint"), (False, "with an equation not taken literally")],
)
def test_only_a_misprint_is_called_one(invent, misprint, how):
    reading = SIGN | {"printed": "minus", "misprint": misprint}
    config = invent({"x": "1.0"}, {"a": (Above(0), signed)}, {"sign": reading})
    assert standing(config)["reason"] == f"It holds {how}: sign."


def test_a_failed_claim_that_holds_as_printed_says_so(invent):
    claims = {"a": (Below(0), signed), "b": (Above(0), signed)}
    config = invent({"x": "1.0"}, claims, {"sign": SIGN | {"printed": "minus"}})
    assert standing(config)["reason"].endswith(
        "It holds with the equations as printed, but every reading under which it holds overturns "
        "a conclusion."
    )


def test_another_reading_of_an_ambiguous_passage_is_not_called_the_print(invent):
    claims = {"a": (Below(0), signed), "b": (Above(0), signed)}
    reason = standing(invent({"x": "1.0"}, claims, {"sign": SIGN}))["reason"]
    assert reason.startswith("It holds if we read sign as “minus”, but")


def test_a_conclusion_stands_as_its_weakest_claim_and_under_one_reading(invent):
    def chosen(option):
        return Above(0), lambda inputs: x(inputs) * (inputs.readings.way == option)

    claims = {"a": (Above(0), x), "near": (Printed("1.05"), x), "b": chosen("b"), "c": chosen("c")}
    config = invent({"x": "1.00"}, claims, {"way": {"value": "a", "options": ["a", "b", "c"]}})
    for at, names in enumerate((["a"], ["a", "near"], ["near", "b"], ["b", "c"])):
        ledger_of("toy").conclusion(str(at), "", source="", claims=names)
    found = [
        (each["standing"], each["decided_by"]) for each in standings_under(config)["conclusions"]
    ]
    assert found == [
        ("holds", []),
        ("nearly", ["toy.near"]),
        ("other_reading", ["toy.b"]),
        ("contradicted", ["toy.b", "toy.c"]),
    ]


def test_prose_on_a_verdict_is_dropped_when_the_verdict_changes(invent):
    claims = {"a": (Above(0), x, {"tried": "much"}), "b": (Below(0), x, {"tried": "more"})}
    config = invent({"x": "1.0"}, claims)  # both are recorded as reproduced
    for name in "ab":
        ledger_of("toy").cause(name, "because", claims=[name])
    found = standings_under(config)
    assert [each["id"] for each in found["causes"]] == ["toy.a"]
    assert [each["tried"] for each in found["claims"].values()] == ["much", ""]


@pytest.mark.parametrize("reported", [Above(0), Below(0)])
def test_what_we_lack_leaves_a_pass_or_a_failure_undetermined(invent, reported):
    found = standing(invent({"x": "1.0"}, {"a": (reported, x, {"lacks": "the axes' units"})}))
    assert found["standing"] == "undetermined"


def test_what_the_user_supplies_is_no_longer_lacking(invent):
    details = {"lacks": "the rate", "supplied_by": ("parameters.x",)}
    config = invent({"x": "1.0"}, {"a": (Above(0), x, details)})
    assert "set toy.parameters.x" in standing(config)["reason"]
    given = {each.key: each for each in from_mapping({"toy.parameters.x": 2}, "test")}
    assert standing(config.overriding(given))["standing"] == "holds"


def test_a_claim_whose_premise_is_gone_is_not_contradicted(invent):
    claim = Above(1), lambda inputs: np.nan, {"premise": "fish cannot persist"}
    found = standing(invent({"x": "1.0"}, {"a": claim}))
    assert found["standing"] == "undetermined"
    assert found["reason"] == "It does not apply: fish cannot persist."
