"""The example in one file is a second implementation of van Denderen et al. (2013)."""

from itertools import product

import numpy as np
import pytest

from demersal.analysis.evaluation import run_sweep
from demersal.config.resolution import default_config
from demersal.foundation.project import EXAMPLES
from demersal.results import read_dataset
from demersal.vandenderen2013.equations import TOP_DOWN

TEXT = (EXAMPLES / "trawled_benthos.yaml").read_text(encoding="utf-8")
# The places of m = 0.5 and 4 among the curves.
GEARS = [1, 4]


@pytest.fixture(scope="module")
def ours():
    inputs = default_config("vandenderen2013").inputs()
    names = ("top_down", "susceptible_preferred")
    return {name: run_sweep("vandenderen2013", name, inputs).isel(sample=0) for name in names}


def greatest(data, name):
    """Peaks are points of the stored curves."""
    return data[name].where(data.stable == 1).max("point").values


def test_its_claims_have_the_numbers_of_the_paper_in_python(judged, ours, tmp_path):
    claims = judged(TEXT)
    weak, middle, strong = (ours["top_down"].isel(control=at) for at in range(3))
    msy, limit = greatest(middle, "fishery_yield"), middle.persistence_limit.values
    assert msy[[0, -1]] == pytest.approx([0.0928856, 0.0983473], rel=1e-6)
    assert limit[[0, -1]] == pytest.approx([0.0575, 0.1053291], rel=1e-6)

    def over_harmless(values):
        return values[GEARS] / values[0]

    expected = {
        "more_fish": over_harmless(greatest(weak, "fish")).max(),
        "more_yield": over_harmless(msy).min(),
        "persist": over_harmless(limit).min(),
        "less_yield": over_harmless(greatest(strong, "fishery_yield")).max(),
        "poor_prey": over_harmless(greatest(ours["susceptible_preferred"], "fishery_yield")).max(),
    }
    assert {key: each["computed"] for key, each in claims.items()} == pytest.approx(expected)
    assert {each["verdict"] for each in claims.values()} == {"reproduced"}
    stored = read_dataset(tmp_path / "over_f_by_m.nc")
    assert stored.maximum_Y.values == pytest.approx(msy[GEARS])
    assert stored.maximum_Y_at_m_0.values == pytest.approx(np.full(2, msy[0]))
    assert stored.invasion_S.values == pytest.approx(limit[GEARS])
    assert stored.invasion_S_at_m_0.values == pytest.approx(np.full(2, limit[0]))


def test_its_figure_has_the_curves_of_the_paper_in_python(drawn, ours):
    fewer = TEXT.replace("curves: {m: [0, 0.5, 1, 2, 4]}", "points: 11\n    curves: {m: [0, 4]}")
    _, table, data = drawn(fewer, "fig02")
    assert table.panel.nunique() == 9
    inputs = default_config("vandenderen2013").inputs()
    for at, (alpha, m) in enumerate(product((0.09, 0.14, 0.8), (0, 4))):
        case = data.isel(case=at)
        has_fish = (case.stable.values == 1) & (case.S.values > 1e-6)
        state = np.column_stack([case[name].values[has_fish] for name in ("BS", "BR", "S")])
        given = {
            "attack_rate": alpha,
            "gear_impact": m,
            "trawling_intensity": case.f.values[has_fish],
        }
        assert np.abs(TOP_DOWN.evaluate(state, inputs.batch(len(state), given).values)).max() < 1e-8
        lost = ours["top_down"].persistence_limit.sel(gear_impact=m).values[at // 2]
        assert np.nanmin(np.abs(case.special_f.values / lost - 1)) < 1e-6
