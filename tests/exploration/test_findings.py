import pytest

import demersal
from demersal.exploration.search.regimes import CYCLES
from demersal.exploration.sweeping.exploring import sweepable


def test_a_collapse_differs_from_the_return():
    overrides = {"attack_rate": 0.8, "gear_impact": 0.5}
    overrides |= {"susceptible_conversion": 0.6, "resistant_conversion": 0.3}
    printed = demersal.sweep(
        "vandenderen2013", {"trawling_intensity": (0, 0.6)}, overrides=overrides
    ).findings
    assert "collapse of fish at a fold, when trawling_intensity rises above 0.5799" in printed
    assert "return of fish, once lost, only when trawling_intensity falls below 0.5108" in printed
    assert "between 0.5108289 and 0.5799309: fish or no fish" in printed
    assert "extinction" not in printed


@pytest.mark.pipeline
def test_cycles_are_named_on_curves_and_maps():
    paper, overlap = "vandewolfshaar2012", {"resource_overlap": (0.8, 0.92)}
    printed = demersal.sweep(
        paper, overlap, overrides={"background_mortality": 0.0003}, points=3
    ).findings
    assert "The stocks cycle for resource_overlap between 0.8484661 and 0.8846066" in printed
    data = demersal.sweep(paper, overlap | {"background_mortality": (3e-4, 1e-3)}, points=3)
    assert data.regime.values[0].tolist() == ["plaice + sole", CYCLES, "plaice"]


@pytest.mark.parametrize(
    ("paper", "name", "zero"),
    [
        ("vandenderen2013", "gear_impact", "trawling_intensity"),
        ("vandewolfshaar2012", "sole_price", "fishing_effort"),
    ],
)
def test_level_lines_are_explained(paper, name, zero):
    printed = demersal.sweep(paper, {name: (1, 10)}).findings
    assert f"Nothing shown changes with {name} in this range, because {zero} is 0" in printed


def test_the_parameters_that_can_be_swept_are_those_that_the_model_reads():
    names = sweepable("vandenderen2013")
    assert ("attack_rate" in names, "strong_attack_rate" in names) == (True, False)
    names = sweepable("duplisea2002")
    assert ("trawling_frequency" in names, "diet_overlap" in names) == (True, False)
