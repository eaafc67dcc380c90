import numpy as np
import pytest
from scipy.stats import norm

from demersal.analysis.evaluation import run_sweep
from demersal.duplisea2002.sweeps import closure
from demersal.duplisea2002.sweeps.community import community_of
from support import docs_contain, inputs_of

PAPER, STEP = "duplisea2002", 30 / 365
CELLS = "station,swept_area,area\n007,0.1,2\nb,0.6,1\nc,4,1\nd,0.1,1\n"
SHORT = {"closure_years": 8, "years_followed": 120, "compared_reseedings": [0]}


def closure_of(tmp_path, cells=CELLS, settings=SHORT, sweep="closure", **sections):
    (tmp_path / "cells.csv").write_text(cells)
    data = {"swept_area": tmp_path / "cells.csv"}
    inputs = inputs_of(PAPER, data=data, settings=settings, **sections)
    return run_sweep(PAPER, sweep, inputs).isel(sample=0)


def stepped(before, frequencies, reseeding):
    """(time, fauna) of one cell, on all 37 classes and with Eqs. 8 and 10 written out."""
    inputs = inputs_of(PAPER)
    table, biomass = (
        inputs.tables["size_classes"],
        community_of(inputs).steady_state([before])[0, 0],
    )
    rate, capacity, weight = table["growth_rate"], table["carrying_capacity"], table["wet_weight"]
    soft, hard = table["group"] == "SOFT", table["group"] == "HARD"
    rows = [biomass]
    for frequency in frequencies:
        dead = 1 - np.exp(
            -(table["trawl_mortality"] * frequency + table["natural_mortality"]) * STEP
        )
        free = capacity - soft * 0.41 * biomass[hard].mean() - hard * 0.23 * biomass[soft].mean()
        biomass = biomass * (1 + STEP * rate * (free - biomass) / capacity - dead)
        room = np.clip(free - capacity * dead / STEP / rate, 0, reseeding * capacity)
        rows.append(biomass := np.maximum(biomass, room))
    return np.array(rows) @ np.column_stack([(weight > 1000) & (weight < 64000), weight > 64000])


def test_cells_follow_the_difference_model_written_separately(tmp_path):
    data = closure_of(tmp_path, parameters={"reseeding": 0.004})
    during, after = 97, 1460  # steps in 8 and 120 years
    light, medium, heavy, left_closed = (
        stepped(before, [meanwhile] * during + [later] * after, 0.004)
        for before, meanwhile, later in [(0.1, 1.1, 0.1), (0.6, 1.6, 0.6), (4, 0, 4), (4, 0, 0)]
    )
    untrawled = stepped(0, [], 0)[0]
    whole = (3 * light + medium + heavy) / 5 / untrawled
    assert data.kept.sel(ground="whole").values == pytest.approx(whole, rel=1e-9)
    assert data.kept.sel(ground="closed").values == pytest.approx(heavy / untrawled, abs=1e-9)

    def first_year(series, target):
        return STEP * np.argmax(series >= 0.9 * target, axis=0)

    assert data.cell_id.values.tolist() == ["007", "b", "c", "d"]
    recovery = [first_year(each[during:], each[0]) for each in (light, medium)]
    expected = [*recovery, [np.nan, np.nan], recovery[0]]
    assert recovery[0][0] > 10
    np.testing.assert_allclose(data.recovery_time, expected)
    np.testing.assert_allclose(data.regrowth_time[2], first_year(left_closed, untrawled))
    assert data.regrowth_time[[0, 1, 3]].isnull().all()
    # Without reseeding, what the trawl had removed never comes back.
    assert data.median_regrowth_time.sel(reseeding=0, fauna="intermediate") == np.inf
    assert data.median_recovery_time.sel(reseeding=0.004).values == pytest.approx(recovery[0])


def test_the_size_of_a_batch_of_cells_changes_nothing(tmp_path, monkeypatch):
    settings = SHORT | {"years_followed": 20, "closed_ground": "representative"}
    whole = closure_of(tmp_path, settings=settings)
    monkeypatch.setattr(closure, "PATCHES_AT_ONCE", 4)
    split = closure_of(tmp_path, settings=settings)
    for name in ("kept", "compared_kept", "recovery_time", "regrowth_time"):
        np.testing.assert_allclose(split[name], whole[name], rtol=1e-10)


def test_without_a_closure_nothing_moves(tmp_path):
    data = closure_of(tmp_path, settings=SHORT | {"closed_share": 0, "years_followed": 10})
    assert data.converged
    assert np.ptp(data.kept.sel(ground="whole").values, axis=0).max() < 1e-12
    assert data.recovery_time.fillna(0).max() == 0
    assert data.kept.sel(ground="closed").isnull().all()
    unclosed = closure_of(tmp_path, settings={"closed_share": 0}, sweep="reopening")
    assert unclosed.at_reopening.isnull().all()


def test_a_step_too_long_for_the_difference_model_is_marked(tmp_path):
    data = closure_of(tmp_path, parameters={"time_step": 365})
    assert not data.converged
    assert data.recovery_time.isnull().all()


def test_the_claims_change_at_reopening_is_that_of_the_whole_run_without_reseeding(tmp_path):
    settings = SHORT | {"years_followed": 1}
    found = closure_of(tmp_path, settings=settings, sweep="reopening").at_reopening
    for ground in ("most_trawled", "least_trawled", "representative"):
        data = closure_of(
            tmp_path, settings=settings | {"closed_ground": ground}, parameters={"reseeding": 0}
        )
        whole = data.kept.sel(ground="whole")
        known = (whole.sel(time=data.reopening, method="nearest") / whole[0]).values
        assert found.sel(closed_ground=ground).values == pytest.approx(known)


def test_an_ensemble_gives_each_sample_its_own_step():
    steps, inputs = [30, 7, 29.9, 365], inputs_of(PAPER)
    together = run_sweep(PAPER, "reopening", inputs.batch(4, {"time_step": steps}))
    assert together.converged.all()
    for step, found in zip(steps, together.at_reopening, strict=True):
        alone = run_sweep(PAPER, "reopening", inputs.batch(1, {"time_step": step}))
        np.testing.assert_allclose(found, alone.at_reopening[0], rtol=1e-10)


def test_the_claims_divide_a_step_at_which_the_model_would_overshoot():
    inputs = inputs_of(PAPER, readings={"mortality": "instantaneous", "competitors": "mean"})
    short, long = run_sweep(
        PAPER, "reopening", inputs.batch(2, {"time_step": [30, 365]})
    ).at_reopening
    np.testing.assert_allclose(long, short, rtol=0.03)


def test_what_the_prose_says_of_the_default_closure():
    inputs = inputs_of(PAPER)
    assert (inputs.settings.closed_share, inputs.settings.closure_years) == (1 / 5, 5)
    data = run_sweep(PAPER, "closure", inputs).isel(sample=0)
    found = run_sweep(PAPER, "reopening", inputs).at_reopening.isel(sample=0)
    most, least, alike = found.sel(fauna="intermediate").values - 1
    assert docs_contain(
        PAPER,
        f"lose {-most:.0%} if the most trawled ground is closed, lose {-alike:.0%} if all ground is"
        f" closed alike, and gain {least:.0%}",
    )
    whole = data.compared_kept.sel(ground="whole")
    change = whole / whole.isel(time=0) - 1
    seeded = change.sel(fauna="intermediate", reseeding=[0.001, 0.01])
    little, much = seeded.sel(time=data.reopening, method="nearest").values
    assert docs_contain(PAPER, f"first loss {-little:.0%}. At 1% there is a gain of {much:.0%}")
    assert (seeded.sel(time=10, method="nearest") < 0).all()
    loss = 1 - found.sel(fauna="largest").min()
    assert docs_contain(PAPER, f"They lose at most {loss:.1%}")
    assert docs_contain(PAPER, f"a loss of {loss:.1%}, which they regain")
    assert docs_contain(PAPER, f"Intermediate fauna lose up to {-most:.0%}")
    assert change.sel(fauna="largest", reseeding=0).sel(time=20, method="nearest") > 0


def test_the_largest_fauna_lose_more_under_effort_with_a_long_tail(tmp_path):
    line = np.polyfit(norm.ppf([0.05, 0.3]), np.log([0.2, 1]), 1)
    effort = np.exp(np.polyval(line, norm.ppf((np.arange(400) + 0.5) / 400))).clip(max=15)
    cells = "cell,swept_area\n" + "".join(f"{at},{each}\n" for at, each in enumerate(effort))
    short, long = (
        1 - closure_of(tmp_path, cells, {"closure_years": years}, "reopening").at_reopening
        for years in (5, 20)
    )
    short, long = (float(each.sel(fauna="largest").max()) for each in (short, long))
    assert docs_contain(PAPER, f"lose {short:.1%}, and {long:.0%} in a closure of 20 years")
    assert docs_contain(PAPER, f"It is {short:.1%} if some ground is trawled very hard")
