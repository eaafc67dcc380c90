"""The rule for figures and papers, on claims whose numbers are given."""

import math

import numpy as np
import pytest

from demersal.analysis.differences import computed_text, reported_text
from demersal.analysis.replication import Replication, deciding_claims
from demersal.claims import About, Above, Between, Equals, Ledger, Printed
from demersal.claims.judging import Outcome, record
from demersal.config.catalogue import Paper

FIGURES = {
    "fig01": {"caption": ""},
    "fig02": {"caption": ""},
    "fig03": {"caption": "", "lacks": "the survey", "supplied_by": ["data.survey"]},
    "fig04": {"caption": "", "diagram": True},
    "extra_ours": {"caption": ""},
}
PAPER = Paper(
    name="toy", short_citation="Toy", citation="", title="", summary="", sweeps={}, figures=FIGURES
)


def replication(*claims, overridden=()):
    """A claim is its number, which should be above 10, or that with its details."""
    ledger, records = Ledger("toy"), []
    for at, each in enumerate(claims):
        value, details = each if isinstance(each, tuple) else (each, {})
        details = {"reported": Above(10), "figure": "fig01", "name": f"c{at}"} | details
        common = {"source": "", "measure": "its fall", "reads": (), "expected": None}
        ledger.claim("It falls.", **common, **details)(lambda: None)
        outcome = Outcome(list(ledger)[-1], np.array([value], float), np.array([False]))
        records.append(record(outcome, True))
    return Replication(PAPER, ledger, records, overridden), ledger


def verdict(*claims, **more):
    found, ledger = replication(*claims, **more)
    return found.verdict({claim.id: {"standing": "contradicted"} for claim in ledger})


@pytest.mark.parametrize(
    ("claims", "expected", "sentence"),
    [
        ([11, 12], "replicated", "Both key claims agree."),
        ([11, 1], "partly", "1 of 2 key claims agrees; the difference is in Fig. 1."),
        (
            [1, (2, {"figure": "fig02"})],
            "not_replicated",
            "None of 2 key claims agrees; the differences are in Figs. 1 and 2.",
        ),
        (
            [11, 12, (math.nan, {"needs": "data"})],
            "replicated",
            "2 key claims agree, and 1 more cannot be checked.",
        ),
        ([(11, {"lacks": "units"})], "undetermined", "No key claim can be checked."),
        ([], "undetermined", "It lists no key claim to check."),
        (
            [11, (1, {"figure": None, "label": "Fall of yield"})],
            "partly",
            "1 of 2 key claims agrees; the difference is in fall of yield.",
        ),
    ],
)
def test_the_verdict_follows_the_key_claims_that_can_be_checked(claims, expected, sentence):
    found = verdict(*claims)
    assert (found["verdict"], found["sentence"]) == (expected, sentence)


@pytest.mark.parametrize(
    "details", [{"key": False}, {"calibration": True, "key": True}, {"role": "erratum"}]
)
def test_other_claims_decide_nothing(details):
    found = verdict(11, (1, details))
    assert (found["verdict"], found["figures"][0]["status"]) == ("replicated", "agrees")


def test_a_figures_other_results_are_counted_beside_it():
    first = verdict(11, (1, {"key": False}), (12, {"key": False}))["figures"][0]
    assert first["claims"] == ["toy.c0"]
    assert first["other_claims"] == {"agree": 1, "differ": 1, "unchecked": 0}


def test_each_of_the_papers_figures_has_a_status():
    statuses = {each["figure"]: each["status"] for each in verdict(11)["figures"]}
    expected = {"fig01": "agrees", "fig02": "untested", "fig03": "lacks_data", "fig04": "diagram"}
    assert statuses == expected


def test_data_that_the_user_gives_are_not_lacking():
    found = verdict((11, {"figure": "fig03"}), overridden=["toy.data.survey"])
    assert found["figures"][2]["status"] == "agrees"
    assert found["sentence"].startswith("With your values, not the paper's, ")


@pytest.mark.parametrize(("value", "expected"), [(1.09, "replicated"), (1.11, "not_replicated")])
def test_a_printed_number_agrees_within_a_tenth(value, expected):
    assert verdict((value, {"reported": Printed("1.00")}))["verdict"] == expected


@pytest.mark.parametrize(("other", "status"), [(11, "untested"), (2, "differs")])
def test_two_fair_tests_that_disagree_decide_nothing(other, status):
    found, ledger = replication(1, (other, {"other_test_of": "c0", "figure": "fig02"}))
    assert found.status("fig01") == status
    assert [each.id for each in deciding_claims(ledger, "fig01")] == ["toy.c0", "toy.c1"]


@pytest.mark.parametrize(
    ("value", "details", "sentence"),
    [
        (1.3612, {}, "The paper says “It falls”, but its fall is 1.36, not above 10."),
        (1.3612, {"differs": "It falls {computed:.1f}-fold."}, "It falls 1.4-fold."),
        (2, {"differs": "Less.", "our_part": "our rate"}, "Less. Our rate may be the cause."),
        (math.nan, {"premise": "fish die out"}, "The paper says “It falls”, but fish die out."),
    ],
)
def test_a_figure_says_how_it_differs(value, details, sentence):
    first = verdict((value, details))["figures"][0]
    assert (first["status"], first["sentence"]) == ("differs", sentence)


def test_only_a_figure_that_differs_or_lacks_data_carries_a_warning():
    found, _ = replication((1, {"label": "Fall of yield"}), 2, (11, {"figure": "fig02"}))
    assert [found.warning(name) for name in PAPER.printed_figures] == [
        "Differs from the paper's text: fall of yield, and 1 more",
        "",
        "Lacks data that the paper does not print: the survey",
        "",
    ]


def test_the_table_has_the_numbers_that_the_paper_reports():
    found = verdict((-0.212, {"reported": Printed("-0.20")}), (1, {"reported": Above(0)}), 1.4)
    rows = [(each["as_printed"], each["computed"], each["agrees"]) for each in found["numbers"]]
    assert rows == [("−0.20", -0.212, True), ("above 10", 1.4, False)]


@pytest.mark.parametrize(
    ("criterion", "text"),
    [(About("3/4"), "about 0.75"), (Between("3", "4"), "3 to 4"), (Equals(2), "2")],
)
def test_what_is_reported_reads_as_printed(criterion, text):
    assert reported_text(criterion) == text


def test_a_number_keeps_the_digits_that_decide():
    assert computed_text(0.99987, Above(1)) == "0.9999"
    assert computed_text(1.00004, Above(1)) == "1.00004"


def test_a_mistake_in_a_claims_sentence_is_refused_at_once():
    with pytest.raises(ValueError, match="no braces"):
        replication((1, {"differs": "It is {value}."}))
