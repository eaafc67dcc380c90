"""Which values of a paper in one file the search for a breaking point changes."""

import pytest

from demersal import add_paper
from demersal.analysis.breaking_records import breaking_points, with_breaking_points
from demersal.analysis.diagnosis import diagnose
from demersal.analysis.factors import factors_of
from demersal.config.own_papers import remove_paper
from demersal.config.resolution import default_config
from demersal.foundation.project import EXAMPLES
from support import standings_under

STATEMENTS = """
claims:
  big: {says: The stock is large., value: "VALUE", reported: above 3}
conclusions:
  big: {says: The stock is large., claims: [big]}
"""
# At rest, N = initial_slope / M − 1.
STOCK = """
parameters: {initial_slope: 1.3, M: 0.3, first: 1}
states: {N: first}
equations: dN/dt = initial_slope*N/(1 + N) - M*N
"""
# At rest, their sum is that of K.
PATCHES = """
parameters: {K: [3.2, 0.4, 0], r: 1}
states: {N: [1, 1, 1]}
equations: |
  dN[i]/dt = r*(K[i] - N[i]) for i in 1:3
  total = sum(N[i] for i in 1:3)
"""


@pytest.fixture
def config_of(tmp_path):
    def config(model, value):
        (tmp_path / "mine.yaml").write_text(model + STATEMENTS.replace("VALUE", value))
        return default_config(add_paper(tmp_path / "mine.yaml"))

    yield config
    remove_paper("mine")


def test_a_name_does_not_make_a_parameter_a_starting_value(config_of):
    config = config_of(STOCK, "equilibrium(N)")
    found = diagnose(config, 10)
    point = breaking_points(found)["mine.big"]
    assert float(found.lowest_scale.sel(factor="initial_slope")) < 1
    assert float(found.lowest_scale.sel(factor="first")) == 1
    # Mortality must rise by the same factor as the slope falls.
    assert max(point["scale"], 1 / point["scale"]) == pytest.approx(1.3 / 1.2, rel=1e-3)


def test_a_vector_varies_as_a_whole_and_by_its_elements(config_of):
    config = config_of(PATCHES, "equilibrium(total)")
    whole, _ = factors_of(config, "robustness")
    assert (whole.name, whole.parameters) == ("K", ["K_1", "K_2"])
    found = diagnose(config, 10)
    assert found.factor.values.tolist() == ["K", "r", "K_1", "K_2"]
    point = breaking_points(found)["mine.big"]
    assert (point["factor"], point["scale"]) == ("K", pytest.approx(3 / 3.6, rel=1e-3))


def test_a_breaking_point_that_says_nothing_moves_into_the_detail(config_of):
    config = config_of(PATCHES, "equilibrium(total)")
    (conclusion,) = standings_under(config)["conclusions"]
    conclusion["ends_only_when"] = "the stock dies out"
    (completed,) = with_breaking_points([conclusion], diagnose(config, 10))
    point = completed["breaking_point"]
    assert point["sentence"] == "No single value overturns it."
    assert point["detail"].startswith("It ends only when the stock dies out. Holds until")


def test_a_count_of_stable_states_has_a_breaking_point():
    try:
        found = diagnose(default_config(add_paper(EXAMPLES / "reef.yaml")), 1.5)
    finally:
        remove_paper("reef")
    point = breaking_points(found)["reef.bistable"]
    # Coral invades above a grazing of gamma (a + d)/(a + r).
    assert (point["factor"], point["to"]) == ("gamma", pytest.approx(0.3 * 1.1 / 0.54, rel=1e-3))
