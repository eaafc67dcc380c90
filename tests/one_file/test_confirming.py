"""A stored number is right or withheld, from a paper's file to its verdict."""

import math
from pathlib import Path

import numpy as np
import pytest

from demersal.claims.criteria import Above, Equals, Printed
from demersal.exploration.search.answers import Answer
from demersal.one_file.confirming import Arithmetic
from demersal.one_file.quantities import KINDS
from demersal.one_file.quantities.kind import Quantity
from demersal.one_file.reading.formulas import Formula, Operation

HOLDS, FAILS, WITHHELD = "reproduced", "not_reproduced", "not_checkable"
STOCK = """\
parameters: {r: 1, K: 100, F: 0.2}
states: {B: K/2}
equations: |
  Y = F*B
  dB/dt = r*B*(1 - B/K) - Y
claims:
"""


def sample(name):
    return (Path(__file__).parent / "papers" / f"{name}.yaml").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("short_season", {"y10": (0.43496, FAILS), "y60": (0.39963, FAILS)}),
        ("no_peak", {"more_fish": (0, FAILS)}),
        ("short_range", {"msy": "F = 0.3", "fmsy": "F = 0.3"}),
        ("maturation", {"rate": (0.0032572, HOLDS), "adults": (2.2575, HOLDS)}),
        ("many_states", {"many": (27, HOLDS)}),
        ("chaotic_after", {"a100": "rounding", "a300": "rounding"}),
        ("runs_out", {"early": (47.99, HOLDS), "gone": "below zero by t = 12.86"}),
        ("krill", {"krill_msy": (0.5, HOLDS), "whale_msy": (2 - math.sqrt(2), HOLDS)}),
        ("harmless_gear", {"msy_m0": (0.0928856, HOLDS), "ext_m0": (0.0575, HOLDS)}),
        ("delayed_logistic", {"ns": (2, HOLDS), "hi": (0.8063, HOLDS)}),
    ],
)
def test_awkward_papers_are_judged_rightly_or_say_why_not(judged, name, expected):
    claims = judged(sample(name))
    for key, wanted in expected.items():
        found = claims[key]["computed"], claims[key]["verdict"]
        if isinstance(wanted, str):
            assert found == (None, WITHHELD)
            assert wanted in claims[key]["note"]
        else:
            assert found == (pytest.approx(wanted[0], rel=1e-4), wanted[1]), claims[key]["note"]


def test_a_figure_goes_as_far_as_its_run(drawn):
    _, table, data = drawn(sample("runs_out"))
    assert 10 < table.x.max() < 20
    assert data["model_doubt"].item()


def test_a_run_that_is_too_long_says_so(drawn):
    assert "too long" in drawn(sample("long_until"))[2]["model_doubt"].item()


def test_a_number_does_not_depend_on_the_other_claims(judged):
    own = "  a: {says: x, over: {F: [0, 0.8]}, value: best(Y) + after(B, 2), reported: above 0}\n"
    others = (
        "  b: {says: x, over: {F: [0, 0.8]}, value: 'maximum(B, r=3)', reported: above 0}\n"
        "  c: {says: x, value: 'after(B, 500)', reported: above 0}\n"
    )
    assert judged(STOCK + own)["a"] == judged(STOCK + others + own)["a"]


@pytest.mark.parametrize("size", ["1e-14", "1e14"])
def test_a_verdict_does_not_depend_on_the_unit(judged, size):
    claims = judged(
        STOCK.replace("K: 100", f"K: {size}")
        + "  some: {says: x, value: equilibrium(B), reported: above 0}\n"
        + "  none: {says: x, value: equilibrium(B), reported: exactly 0}\n"
        + "  tie: {says: x, value: 'equilibrium(B, B=K/3) - 0.8*K', reported: above 0}\n"
        + "  lost: {says: x, value: 'equilibrium(B, F=2)', reported: above 0}\n"
    )
    assert [each["verdict"] for each in claims.values()] == [HOLDS, FAILS, FAILS, FAILS]


def test_too_few_states_never_contradict_but_too_many_do(judged):
    claims = judged(
        STOCK
        + "  few: {says: x, value: stable_states(), reported: exactly 2}\n"
        + "  gain: {says: x, value: stable_states() - stable_states(F=0), reported: above 0}\n"
        + "  many: {says: x, value: stable_states(), reported: exactly 0}\n"
    )
    assert [each["verdict"] for each in claims.values()] == [WITHHELD, WITHHELD, FAILS]
    assert "found 1 stable state," in claims["few"]["note"]


def test_nothing_over_nothing_decides_nothing(judged):
    line = "  a: {says: x, at: {F: 2}, value: equilibrium(Y)/equilibrium(B), reported: above 1}"
    claim = judged(STOCK + line)["a"]
    assert claim["verdict"] == WITHHELD
    assert "0/0" in claim["note"]


@pytest.mark.parametrize(
    ("first", "error", "criterion", "is_withheld"),
    [
        (1.001, 1e-5, Above(1), False),
        (1.001, 1e-2, Above(1), True),
        (0.999, 1e-2, Above(1), True),
        (1.004, 1e-3, Printed("1.00"), True),
        (1.1, 1e-3, Printed("1.00"), True),
        (1.5, 1e-2, Printed("1.00"), False),
        (1 + 1e-7, 0, Equals(1), True),
        (1, 1e-12, Equals(1), False),
    ],
)
def test_an_error_withholds_only_a_verdict_that_turns_on_it(first, error, criterion, is_withheld):
    top, bottom = (Quantity(KINDS[0], name) for name in "AB")
    terms = {top: Answer.of([[first]], [[first + error]]), bottom: Answer.of(np.ones((1, 1)))}
    ratio = Formula((top, bottom, Operation("divide", 2)))
    assert Arithmetic(ratio, criterion, terms, (1, 1)).confirmed().is_withheld == is_withheld
