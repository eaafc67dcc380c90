"""Sweeps of models that cycle, step in years or have many states.

The values come from closed forms, or from SciPy on separately written equations.
"""

import csv
from dataclasses import replace

import numpy as np
import pytest
import xarray as xr
from click.testing import CliRunner
from pytest import approx

import demersal
from demersal.exploration.models import MAX_STATES, ContinuedModel, DirectModel, Output
from demersal.exploration.search.axes import Axis, Plane
from demersal.exploration.search.batches import stable_state_count, survey_range
from demersal.exploration.search.stable_states import stable_states
from demersal.exploration.sweeping import figures
from demersal.exploration.sweeping.exploring import sweep_plane
from demersal.exploration.sweeping.findings import findings
from demersal.numerics import System, progress
from demersal.results import variable
from demersal_workflow.cli import main
from numerics.problems import ALLEE, FOOD_CHAIN, PREDATION, RICKER, of_populations
from support import inputs_of


def model_of(system, guess, **options):
    outputs = {
        name: Output(lambda state, p, place=place: state[place], "1", name)
        for place, name in enumerate(system.states)
    }
    states = {name: ("1", name) for name in system.states}
    plain = replace(system, is_map=False)
    options |= {"is_map": system.is_map}
    return ContinuedModel(lambda _: plain, lambda _: guess, states, outputs, **options)


def inputs_with(size=1, **values):
    return inputs_of("vandenderen2013").batch(size, values)


def swept(model, values=None, **ranges):
    axes = [Axis(name, np.linspace(*each), "1", name) for name, each in ranges.items()]
    inputs = inputs_with(**{axis.name: axis.values[0] for axis in axes}, **values or {})
    data = sweep_plane(model, Plane(inputs, axes[0], axes[1] if axes[1:] else None))
    return data, "\n".join(findings(data))


def hopf(data, name):
    return data[f"special_{name}"].values[data.special_kind.values == "hopf"]


def test_a_cycle_has_its_period_and_envelope():
    data, text = swept(model_of(PREDATION, [1, 1]), K=(1, 4, 7))
    assert hopf(data, "K") == approx([7 / 3], rel=1e-9)
    assert data.orbit_at_K.values.tolist() == [2.5, 3, 3.5, 4]
    last = data.isel(orbit=-1)
    found = [float(last[f"orbit_{key}"]) for key in ("period", "lowest_N", "highest_N")]
    assert found == approx([30.359062, 0.01049985, 3.4364503], rel=1e-6)
    assert "Stable cycle of N + P at K = 2.5 to 4: period" in text
    drawn = {line.get_label(): line.get_ydata() for line in figures.draw(data).axes[0].lines}
    assert drawn["_N, highest"][-1] == approx(3.4364503)


def test_a_cycle_beside_extinction_is_found_from_a_guess_that_dies_out():
    model = model_of(ALLEE, [0.9, 0.6])
    data, text = swept(model, {"A": 0.2}, m=(0.49, 0.69, 3))
    found = [data[f"orbit_{key}"].item() for key in ("period", "lowest_N", "highest_N")]
    assert found == approx([21.791597, 0.4481413, 0.7583741], rel=1e-6)
    assert "at m = 0.59, beside a stable equilibrium" in text
    data, _ = swept(model, m=(0.49, 0.69, 3), A=(0.19, 0.21, 3))
    assert data.regime.values[1].tolist() == [
        "no N or P",
        "2 stable states: cycle of N + P, or no N or P",
        "2 stable states: N + P, or no N or P",
    ]
    counts = stable_state_count(model, inputs_with(3, A=0.2, m=[0.49, 0.59, 0.69])).value
    assert counts.tolist() == [1, 2, 2]


@pytest.mark.pipeline
def test_chaos_is_not_called_a_cycle():
    data, text = swept(model_of(FOOD_CHAIN, [0.8, 0.2, 8]), b1=(1.4, 3, 3))
    assert hopf(data, "b1") == approx([2.1137865], rel=1e-7)
    assert data.orbit_kind.values.tolist() == ["cycle", "chaos"]
    assert data.orbit_period[0] == approx(57.792303, rel=1e-6)
    assert ("Chaos of x + y + z at b1 = 3" in text, "stocks cycle" in text) == (True, False)


def test_a_map_is_unstable_beyond_its_period_doubling(tmp_path):
    paper = tmp_path / "stepping_stock.yaml"
    paper.write_text("parameters: {r: 1}\nstates: {N: 1}\nequations: N[t+1] = N*exp(r*(1 - N))\n")
    arguments = ["--paper", str(paper), "--vary", "r=1.6:3", "--points", "3", "--name", "a"]
    result = CliRunner().invoke(main, ["sweep", paper.stem, *arguments, "--out", str(tmp_path)])
    assert "onset of oscillations at a period doubling, when r rises above 2\n" in result.stdout
    data = xr.load_dataset(tmp_path / "a.nc")
    assert (data.r.where(data.stable == 1).max(), data.r.max()) == approx((2, 3))
    cycle, chaos = csv.DictReader((tmp_path / "a-orbits.csv").read_text().splitlines())
    found = [float(cycle[key]) for key in ("r", "period", "lowest_N", "highest_N")]
    assert found == approx([2.3, 2, 0.4078450, 1.5921550], rel=1e-6)
    assert (chaos["kind"], float(chaos["lyapunov"])) == ("chaos", approx(0.387, abs=0.012))
    peaks = list(csv.DictReader((tmp_path / "a-peaks.csv").read_text().splitlines()))
    assert sorted(float(row["peak"]) for row in peaks if row["orbit"] == "1") == approx(found[2:])


def test_each_sample_of_a_batch_has_its_own_special_points():
    def harvested(state, p):
        return (1 - p.h) * RICKER.rates(state, p)

    r = np.array([2.3, 3.0])
    model = model_of(replace(RICKER, rates=harvested), [0.5])
    survey = survey_range(model, inputs_with(2, r=r, h=0), "h", 0, 0.99)
    assert survey.threshold("period_doubling").value == approx(1 - np.exp(2 - r))
    assert survey.threshold("invasion", 1, "N").value == approx(1 - np.exp(-r))
    assert survey.peak("N")[1].value == approx(2 / r)
    assert np.isnan(survey.threshold("fold").value).all()


def test_a_cycle_that_a_lost_population_can_invade_is_not_stable():
    """On the host's own cycle at r = 2.2 the parasitoid grows by a √(0.497 × 1.503) a year."""

    def step(state, p):
        host, parasitoid = state
        return host * np.exp(2.2 * (1 - host) - parasitoid), p.a * host * (1 - np.exp(-parasitoid))

    model = model_of(of_populations(step, "H", "P", is_map=True), [0.5, 0.2])
    data, _ = swept(model, a=(0.9, 1.5, 7))
    assert data.orbit_at_a.values[data.orbit_name == "H"] == approx([0.9, 1, 1.1])
    assert "fold" not in data.special_kind


def test_neutral_cycles_are_not_called_stable():
    system = of_populations(lambda x, p: (x[0] * (1 - x[1]), x[1] * (x[0] - p.m)), "N", "P")
    data, text = swept(model_of(system, [2, 1]), m=(0.2, 1, 3))
    assert data.orbit_highest_N.values == approx([2, 2, 2], rel=1e-4)
    assert ("Neutral cycles" in text, "Stable cycle" in text) == (True, False)


def test_three_stable_states_are_found_and_named_apart():
    def rates(state, p):
        return p.c - np.prod([state[0] - root for root in range(6)])

    model = model_of(System(rates, ("x",)), [1])
    states, names = stable_states(model, inputs_with(c=0))
    expected = {"low x": 1, "intermediate x": 3, "high x": 5}
    assert dict(zip(names, states[:, 0], strict=True)) == approx(expected)
    assert "low x or intermediate x or high x (3 found)" in swept(model, c=(0, 1, 5))[1]


def test_a_quota_beyond_the_fold_is_no_failure():
    system = System(lambda state, p: state[0] * (1 - state[0]) - p.H, ("stock",))
    data, text = swept(model_of(system, [1]), H=(0, 0.5, 6))
    assert data.converged.all()
    assert "No stable equilibrium was found for H between 0.25 and 0.5" in text


def test_a_web_too_large_to_write_out_loses_its_species_in_order(capsys, monkeypatch):
    count = 14
    growth = np.linspace(1, 2, count)

    def rates(state, p):
        crowding = 0.02 * sum(state)
        return [x * (r - p.h - x - crowding) for x, r in zip(state, growth, strict=True)]

    system = of_populations(rates, *(f"N{i}" for i in range(count)))
    monkeypatch.setattr(progress, "INTERVAL", 0)
    with progress.showing_progress():
        data, _ = swept(model_of(system, [0.3] * count), h=(0, 1, 5))
    assert data.special_label.values.tolist() == ["N0", "N1"]
    expected = [growth[i] - 0.02 * (growth[i:] - growth[i]).sum() for i in (0, 1)]
    assert data.special_h.values == approx(expected)
    assert "following equilibria, at h = " in capsys.readouterr().err


def test_models_that_cannot_be_swept_are_refused_before_any_work():
    def never(state, p):
        raise AssertionError

    large = System(never, [f"N{i}" for i in range(MAX_STATES + 1)])
    with pytest.raises(demersal.InputError, match="101 states, and the limit is 100"):
        swept(model_of(large, [1]), h=(0, 1, 3))
    with pytest.raises(demersal.InputError, match="use the time t"):
        swept(model_of(System(never, ["N"]), [1], uses_time=True), h=(0, 1, 3))


def test_a_guess_may_list_numbers_and_parameters():
    inputs = inputs_with(2, K=[3, 4])
    assert model_of(PREDATION, [inputs.values["K"], 1]).start(inputs).tolist() == [[3, 1], [4, 1]]


def test_a_coordinate_needs_no_units():
    def evaluate(inputs):
        h = inputs.parameters.h
        flags = {
            "present": (("sample", "population"), h[:, None] < 1),
            "converged": ("sample", h < 9),
        }
        return xr.Dataset(
            flags | {"catch": variable("sample", h, "t", "catch")}, {"population": ["cod"]}
        )

    data, _ = swept(DirectModel(evaluate), h=(0, 2, 3))
    assert all({"units", "long_name"} <= set(each.attrs) for each in data.variables.values())
