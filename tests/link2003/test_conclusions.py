from demersal.claims import ledger_of
from demersal.link2003 import equations
from support import standings_of

PAPER = "link2003"


def named(found, standing):
    return {name for name, each in found.items() if each["standing"] == standing}


def test_the_standings():
    found = standings_of(PAPER)
    conclusions = found["conclusions"]
    results = {name: each for name, each in found["claims"].items() if each["role"] == "result"}
    assert named(conclusions, "holds") == {"overfishing_forgoes", "reference_points_are_cautious"}
    assert len(named(conclusions, "undetermined")) == 4
    parts = {
        each["part"]: each["standing"]
        for name in ("guilds_are_steadier", "fishing_dominates")
        for each in conclusions[name]["parts"]
    }
    assert parts == {
        "species vary more on average": "holds",
        "the typical species varies more": "undetermined",
        "guilds stay steadier when their make-up changes": "holds",
        "fishing does": "holds",
        "abiotic conditions do": "undetermined",
    }
    assert named(results, "contradicted") == {"pelagics_predators_starve", "total_shrimp_feeders"}
    assert named(results, "other_reading") == {"piscivores_shrimp_fish_fall"}
    lucky = {"base_total_stable", "pelagics_four_guilds_fall", "dominant_species_win"}
    unlucky = {"base_guilds_stable", "total_dominant_species", "dominant_guilds_stable"}
    assert named(found["claims"], "undetermined") >= lucky | unlucky | {"base_locally_stable"}


def test_each_failure_has_one_cause_and_says_what_was_tried():
    ledger = ledger_of(PAPER)
    failures = [claim for claim in ledger if claim.expected == "not_reproduced"]
    explained = [name for cause in ledger.causes for name in cause.claims]
    assert sorted(explained) == sorted(claim.id for claim in failures)
    assert all(claim.tried for claim in failures if claim.role == "result")


def test_a_harvest_that_removes_nothing_overturns_conclusions(monkeypatch):
    printed = equations.net_growth
    monkeypatch.setattr(equations, "net_growth", lambda b, r, terms, h: printed(b, r, terms, 0 * h))
    conclusions = standings_of(PAPER)["conclusions"]
    assert named(conclusions, "contradicted") >= {"fishing_dominates", "overfishing_forgoes"}
