import csv

import numpy as np
import pytest
import xarray as xr
from click.testing import CliRunner

import demersal
from demersal.exploration import saving
from demersal.exploration.models import DirectModel
from demersal.exploration.search.axes import Axis, Plane
from demersal.exploration.sweeping.direct import sweep_direct
from demersal.results import variable
from demersal_workflow.cli import main
from support import inputs_of

PAPER = "vandenderen2013"
FIGURE_4 = {
    "attack_rate": 0.8,
    "susceptible_conversion": 0.6,
    "resistant_conversion": 0.3,
    "gear_impact": 0.5,
}
FOLD = 0.5799308999


def special(dataset, kind, name):
    return dataset[f"special_{name}"].values[dataset.special_kind.values == kind]


def test_a_sweep_finds_the_fold_of_figure_4():
    data = demersal.sweep(PAPER, {"trawling_intensity": (0, 1)}, overrides=FIGURE_4)
    assert data.sizes["branch"] == 1
    assert special(data, "fold", "trawling_intensity") == pytest.approx([FOLD], rel=1e-9)
    assert all({"units", "long_name"} <= set(each.attrs) for each in data.variables.values())


def test_a_range_that_begins_among_two_stable_states_shows_both():
    data = demersal.sweep(PAPER, {"trawling_intensity": (0.55, 0.7)}, overrides=FIGURE_4)
    assert data.sizes["branch"] == 2
    assert data.trawling_intensity.max() == pytest.approx(0.7)
    assert special(data, "fold", "trawling_intensity") == pytest.approx([FOLD], rel=1e-9)


def test_a_map_has_the_closed_form_boundary():
    data = demersal.sweep(
        PAPER, {"fish_mortality": (0.05, 0.6), "attack_rate": (0.1, 0.4)}, points=7
    )
    limit = special(data, "extinction", "attack_rate") * 0.45 * 2.5
    assert special(data, "extinction", "fish_mortality") == pytest.approx(limit, rel=1e-9)
    persists = data.attack_rate * 0.45 * 2.5 > data.fish_mortality
    assert (data.regime == xr.where(persists, "fish", "no fish")).all()


def test_a_direct_model_has_its_peak_and_extinction_solved_for():
    def evaluate(inputs):
        effort = inputs.parameters.trawling_intensity
        stock = np.maximum(1 - effort / np.pi, 0)
        return xr.Dataset(
            {
                "catch": variable("sample", effort * stock, "1", "catch"),
                "present": variable("sample population", stock[:, None] > 0, "1", "present"),
                "converged": variable("sample", effort < 4.5, "1", "converged"),
            },
            {"population": variable("population", ["cod"], "1", "population")},
        )

    axis = Axis("trawling_intensity", np.linspace(0, 5, 11), "1", "effort")
    data = sweep_direct(DirectModel(evaluate, ("catch",)), Plane(inputs_of(PAPER), axis, None))
    # A peak is flat, so its place is known to the root of the precision of its height.
    assert special(data, "maximum", axis.name) == pytest.approx([np.pi / 2], rel=1e-6)
    assert special(data, "extinction", axis.name) == pytest.approx([np.pi], rel=1e-10)
    assert np.isnan(data.catch[-1])
    assert data.regime[-1] == "solver failed"


def test_the_command_writes_netcdf_csv_and_figure_and_prints_what_it_found(tmp_path):
    arguments = ["sweep", PAPER, "--vary", f"{PAPER}.parameters.fish_mortality=5e-2:0.2"]
    result = CliRunner().invoke(main, [*arguments, "--out", str(tmp_path)])
    assert "extinction of fish at fish_mortality = 0.10125\n" in result.output
    stem = tmp_path / f"{PAPER}-fish_mortality"
    stored = xr.load_dataset(stem.with_suffix(".nc"))
    rows = list(csv.DictReader(stem.with_suffix(".csv").read_text().splitlines()))
    assert [float(row["fish"]) for row in rows] == stored.fish.values[0].tolist()
    assert stem.with_suffix(".png").read_bytes().startswith(b"\x89PNG")


@pytest.mark.parametrize(
    ("vary", "words"),
    [
        (["fish_mortalty=0.1:1"], "did you mean 'fish_mortality'"),
        (["fish_mortality=-1:1"], "must be greater than 0"),
        (["fish_mortality=2:1"], "low end must lie below"),
        (["fish_mortality=1"], "expected KEY=LO:HI"),
        (["strong_attack_rate=0.1:1"], "only sets up"),
        (["fish_mortality=1:2", "parameters.fish_mortality=1:2"], "given twice"),
        (["fish_mortality=1:2"] * 3, "one or two parameters"),
    ],
)
def test_a_bad_range_is_refused_and_writes_nothing(tmp_path, vary, words):
    arguments = [word for each in vary for word in ("--vary", each)]
    result = CliRunner().invoke(main, ["sweep", PAPER, *arguments, "--out", str(tmp_path)])
    assert (result.exit_code, list(tmp_path.iterdir())) == (2, [])
    assert words in result.output


@pytest.mark.parametrize(
    ("name", "overrides"), [("diet_overlap", {}), ("time_step", {"mortality": "instantaneous"})]
)
def test_a_parameter_that_a_direct_model_ignores_is_refused(name, overrides):
    with pytest.raises(demersal.InputError, match=f"{name} has no effect"):
        demersal.sweep("duplisea2002", {name: (0.1, 0.9)}, overrides=overrides)


def test_the_command_says_what_extinction_means_in_a_run_of_fixed_length(tmp_path):
    arguments = ["sweep", "link2003", "--vary", "harvest_rate=0:0.2", "--out", str(tmp_path)]
    assert "1% of its initial biomass after 30 years" in CliRunner().invoke(main, arguments).output


@pytest.mark.parametrize("vary", ["fish_mortality", ["fish_mortality"], None, {1: (0, 1)}])
def test_parameters_without_ranges_are_refused(vary):
    with pytest.raises(demersal.InputError, match="give each parameter with its range"):
        demersal.sweep(PAPER, vary)


def test_a_failure_names_the_range_and_the_cure():
    data = demersal.sweep("link2003", {"harvest_rate": (0, 2)}, points=6)
    failed = data.harvest_rate[data.converged == 0].values
    assert f"harvest_rate {failed[0]:g} to 2" in data.failure
    assert "steps_per_year" in data.failure
    overrides = {"steps_per_year": 4}
    cured = demersal.sweep("link2003", {"harvest_rate": (0.8, 1)}, points=3, overrides=overrides)
    assert cured.converged.all()


def test_a_name_keeps_runs_apart_and_replacing_one_is_said(tmp_path, monkeypatch):
    titles = []
    monkeypatch.setattr(saving, "save_figure", lambda draw, _: titles.append(draw().get_suptitle()))

    def run(*more):
        arguments = ["sweep", PAPER, "--vary", "fish_mortality=0.05:0.1", "--out", str(tmp_path)]
        return CliRunner().invoke(main, [*arguments, *more])

    assert "replace" not in run("--name", "a=0.2", "--set", "attack_rate=0.2").output
    assert "replace earlier files" in run("--name", "a=0.2").output
    assert titles == [f"{PAPER} with attack_rate=0.2", f"{PAPER} with its default values"]
    assert run("--name", "../a").exit_code == 2
    assert {path.name for path in tmp_path.iterdir()} == {
        f"a=0.2{end}" for end in (".nc", ".csv", "-special.csv")
    }
