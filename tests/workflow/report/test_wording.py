import math

import pytest

from demersal.config.entries import Entry
from demersal.foundation.units import shown_unit
from demersal_workflow.report import wording


@pytest.mark.parametrize(
    ("value", "text"),
    [
        (None, "none"),
        (math.nan, "none"),
        (-math.inf, "−∞"),
        (-0.0, "0"),
        (-0.123456, "−0.1235"),
        (123456.7, "123457"),
        (5e-5, "5 × 10⁻⁵"),
        (1.23456e12, "1.235 × 10¹²"),
    ],
)
def test_numbers(value, text):
    assert wording.number(value) == text


def test_a_value_that_misses_does_not_look_as_if_it_agreed():
    claim = {"reported": 1234.5, "tolerance": 0.05, "rule": "printed", "computed": 1234.56}
    assert (wording.reported(claim), wording.computed(claim)) == ("1234.5", "1234.56")


def test_printed_zeros_are_kept():
    assert wording.reported({"reported": -0.2, "tolerance": 0.005, "rule": "printed"}) == "−0.20"
    entry = Entry(value=0.05, origin="printed", meaning="", rounding=0.0005)
    assert wording.written(entry) == "0.050"
    assert wording.written(entry.model_copy(update={"value": 0.0512})) == "0.0512"
    third = entry.model_copy(update={"value": 1 / 3, "rounding": 5e-17})
    assert wording.written(third) == "0.3333333333"


@pytest.mark.parametrize(
    ("reported", "text"),
    [
        ("both change so (> 0)", "above 0"),
        ("< -0.5", "below −0.5"),
        ("no bistability (= 0)", "exactly 0"),
        ("3 to 4", "3 to 4"),
    ],
)
def test_a_condition_is_put_in_words(reported, text):
    assert wording.reported({"reported": reported}) == text


def test_a_share_is_never_rounded_to_all_or_none():
    shares = [0, 1 / 4096, 0.5, 4095 / 4096, 1]
    assert list(map(wording.percent, shares)) == ["0%", "0.02%", "50%", "99.98%", "100%"]


def test_an_interval_tells_its_ends_apart():
    assert wording.interval(0.51234, 7.8912) == "0.512 to 7.89"
    assert wording.interval(1.60012, 1.60134) == "1.6001 to 1.6013"
    assert wording.interval(2, 2 + 1e-12) == "2"


def test_names_and_units():
    assert list(map(shown_unit, ["1", "g m-2 yr-1"])) == ["", "g m⁻² yr⁻¹"]
    assert list(map(wording.sentence, ["the rate", "μ at birth"])) == ["The rate", "μ at birth"]
