"""deSolve and libRoadRunner, which we did not write, against our own results."""

import io
import os
import re
import subprocess
from functools import cache

import libsbml
import numpy as np
import pandas as pd
import pytest
import roadrunner
from click.testing import CliRunner
from scipy.integrate import solve_ivp

import demersal
import own_models
from demersal.config.overrides import from_mapping
from demersal.config.own_papers import remove_paper
from demersal.exploration.exports import export_texts
from demersal.exploration.exports.r_script import R_FILES
from demersal.exploration.loading import load
from demersal.link2003.equations import crowding, rate_of_change
from demersal.link2003.tables.coefficients import coefficients
from demersal.link2003.tables.web import read_web
from demersal_workflow.cli import main
from support import CHECKOUT

F, N, E = "trawling_intensity", "fishing_intensity", "fishing_effort"
HYSTERESIS = {N: {0: 0.095, 3000: 0.085, 6000: 0.07}}
# Plaice starve while their food is scarce, so production crosses its kink at 0 both ways.
FAMINE = {"plaice_resource_maximum": {0: 0.01, 300: 1}, E: {100: 20}}
DIFFERENTIAL = [
    ("vandenderen2013", {}, {F: {0: 0.02, 50: 0}}, [10, 50, 100]),
    ("vandenderen2013", {"attack_rate": 0.14}, {F: {0: 0.08, 50: 0}}, [10, 50, 100]),
    ("schellekens2015", {}, HYSTERESIS, [100, 1500, 3000, 6000, 6300, 9000]),
    ("schellekens2015", {}, {N: {0: 0.085}}, [6000]),
    ("schellekens2015", {"scavenger_import": "converted"}, {N: {0: 0.02}}, [50, 500]),
    ("vandewolfshaar2012", {}, FAMINE, [50, 300, 400, 1000]),
    ("vandewolfshaar2012", {"resource_overlap": 0.5}, {E: {0: 50, 1825: 0}}, [365, 1825, 3650]),
    ("vandewolfshaar2012", {"juvenile_catchability": "tuned"}, {E: {0: 5}}, [200]),
    ("vandewolfshaar2012", {"average_weight": "as_printed"}, {"sole_catch_length": {0: 16}}, [200]),
]
DIFFERENCE = [
    ("duplisea2002", {}, {"trawling_frequency": {0: 10, 5: 0}}, [0, 1, 5, 5.5, 30]),
    (
        "duplisea2002",
        {"mortality": "instantaneous", "competitors": "sum", "growth_factor": 1.2},
        {"trawling_frequency": {1: 0}, "time_step": {2: 10}},
        [1.5, 12],
    ),
    ("link2003", {}, {}, [0, 1, 30]),
    (
        "link2003",
        {"second_order_euler": "midpoint", "steps_per_year": 3, "unprinted_predation": 0.004},
        {"harvest_rate": {10: 0}, "temperature": {4: 2}},
        [4, 10, 30],
    ),
]
# A parameter changed in the peer, and the time in which the model then settles.
SETTLED = [
    ("vandenderen2013", {}, 100),
    ("vandenderen2013", {"attack_rate": 0.8, F: 0.3}, 1e4),
    ("schellekens2015", {}, 1e3),
    ("schellekens2015", {N: 0.085}, 1e5),
    ("schellekens2015", {N: 0.095, "scavenger_mass": 0.9}, 1e5),
    ("vandewolfshaar2012", {}, 1e3),
    ("vandewolfshaar2012", {"resource_overlap": 0.5, E: 50}, 3e5),
    ("duplisea2002", {}, 10),
    ("duplisea2002", {"trawling_frequency": 0.2, "competition_on_soft": 0.3}, 1500),
]
HOSTILE = [
    'x"); stop("ran',
    "a\\b `c` #d",
    "<i>&amp;]]>--",
    "Ærø 鱈 🐟",
    "if",
    "1 1",
    "1-1 é",
    "time",
]


def exported(paper, overrides, suffix):
    return _exports(paper, tuple(overrides.items()))[paper + suffix]


@cache
def _exports(paper, pairs):
    return export_texts(load(paper, from_mapping(dict(pairs), "test"))[0])


def in_r(folder, text, code):
    """The data frame that `code` gives once the exported file is sourced."""
    (folder / "model.R").write_text(text, encoding="utf-8")
    script = f'source("model.R"); write.csv({{{code}}}, row.names = FALSE)'
    (folder / "call.R").write_text(script, encoding="utf-8")
    locale = {"LC_ALL": "C.UTF-8"} | os.environ
    run = ["Rscript", "call.R"]
    done = subprocess.run(run, cwd=folder, env=locale, capture_output=True, encoding="utf-8")
    assert (done.returncode, done.stderr) == (0, "")
    return pd.read_csv(io.StringIO(done.stdout))


def r_run(times, schedule):
    steps = pd.DataFrame(schedule).sort_index().rename_axis("time").reset_index()
    columns = (f"`{key}` = c({', '.join(map(str, own))})" for key, own in steps.items())
    frame = (
        f"data.frame({', '.join(columns)}, check.names = FALSE)".replace("nan", "NA")
        if schedule
        else "NULL"
    )
    return f"run_model(c({', '.join(map(str, times))}), {frame})"


def runner(text):
    document = libsbml.readSBMLFromString(text)
    assert document.checkConsistency() == 0, document.getErrorLog().toString()
    engine = roadrunner.RoadRunner(text)
    engine.integrator.relative_tolerance, engine.integrator.absolute_tolerance = 1e-11, 1e-18
    engine.integrator.maximum_num_steps = 1_000_000
    return engine


def in_roadrunner(engine, times, schedule, names):
    rows, now = [], 0
    for moment in sorted({*times, *(time for own in schedule.values() for time in own)}):
        if moment > now:
            engine.simulate(now, moment, 2)
        now = moment
        for key, own in schedule.items():
            if moment in own:
                engine[key] = own[moment]
        if moment in times:
            rows.append([engine[name] for name in names])
    return np.array(rows)


def ours(paper, times, **options):
    """States and outputs, as (time, name); a difference model's states come first."""
    data = demersal.simulate(paper, times, **{"start": 1} | options)
    if "biomass" in data and data.biomass.ndim == 2:
        shown = [data[name].values.reshape(len(times), -1) for name in data.shown.split()]
        return np.hstack([data.biomass, *shown])
    table = data.drop_dims("event").drop_vars(options.get("schedule", ()))
    return table.to_dataframe()


def close(expected):
    return pytest.approx(np.asarray(expected), rel=1e-6, abs=1e-15)


@pytest.mark.parametrize(("paper", "overrides", "schedule", "times"), DIFFERENTIAL)
def test_trajectories(tmp_path, paper, overrides, schedule, times):
    expected = ours(paper, times, schedule=schedule, overrides=overrides)
    from_r = in_r(tmp_path, exported(paper, overrides, ".R"), r_run(times, schedule))
    assert from_r[expected.columns].values == close(expected)
    engine = runner(exported(paper, overrides, ".xml"))
    assert in_roadrunner(engine, times, schedule, expected.columns) == close(expected)


def test_the_famine_crosses_the_kink():
    engine = runner(exported("vandewolfshaar2012", {}, ".xml"))
    names = ["plaice_net_production_3"]
    assert np.sign(in_roadrunner(engine, [0, 300, 320], FAMINE, names)).tolist() == [[1], [-1], [1]]


@pytest.mark.parametrize(("paper", "overrides", "schedule", "times"), DIFFERENCE)
def test_r_keeps_the_difference_schemes(tmp_path, paper, overrides, schedule, times):
    from_r = in_r(tmp_path, exported(paper, overrides, ".R"), r_run(times, schedule))
    assert from_r.values[:, 1:] == close(ours(paper, times, schedule=schedule, overrides=overrides))


def test_desolve_itself_can_step_a_difference_model(tmp_path):
    code = 'ode(rev(start), 0:30, next_state, parameters, method = "iteration")'
    from_r = in_r(tmp_path, exported("link2003", {}, ".R"), code)
    assert from_r.values[:, :0:-1] == close(demersal.simulate("link2003", range(31)).biomass)


@pytest.mark.parametrize(("paper", "changes", "wait"), SETTLED)
def test_a_parameter_changed_in_the_peer_leads_to_our_stable_state(tmp_path, paper, changes, wait):
    solved = ours(paper, [0], overrides=changes)
    engine, schedule = runner(exported(paper, {}, ".xml")), {k: {0: v} for k, v in changes.items()}
    states = engine.model.getFloatingSpeciesIds()
    expected = close(np.asarray(solved)[0, : len(states)])
    assert in_roadrunner(engine, [wait], schedule, states)[0] == expected
    from_r = in_r(tmp_path, exported(paper, {}, ".R"), r_run([wait], schedule))
    assert from_r.values[0, 1 : 1 + len(states)] == expected


def test_link_as_sbml_is_eq_2():
    changes = {"harvest_rate": 0.2, "temperature": 2, "unprinted_predation": 0.003}
    changes |= {"unprinted_temperature_coefficient": 0.5, "between_guilds_scale": 2}
    inputs = load("link2003", from_mapping(changes, "test"))[0].inputs()
    c = coefficients(inputs, read_web(inputs.tables))

    def rates(time, biomass):
        return rate_of_change(biomass[None, None], c, crowding(c))[0, 1]

    expected = solve_ivp(rates, (0, 30), c.initial_biomass[0], "DOP853", rtol=1e-11, atol=0).y
    engine, schedule = (
        runner(exported("link2003", {}, ".xml")),
        {k: {0: v} for k, v in changes.items()},
    )
    found = in_roadrunner(engine, [30], schedule, inputs.tables["species"]["species"].tolist())
    assert found[0] == close(expected[:, -1])


@pytest.mark.parametrize("paper", demersal.papers())
def test_the_example_runs_and_plots(tmp_path, paper):
    CliRunner().invoke(main, ["export", paper, "--to", "r", "--out", str(tmp_path)])
    done = subprocess.run(["Rscript", f"{paper}.R"], cwd=tmp_path, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    assert (tmp_path / f"{paper}.pdf").stat().st_size > 5000


@pytest.mark.parametrize("locale", ["C", "C.UTF-8"])
def test_hostile_names_stay_text(tmp_path, monkeypatch, locale):
    monkeypatch.setitem(os.environ, "LC_ALL", locale)
    guild, numbers = 'g"\\ & <', {"growth_rate": 0.5, "initial_biomass": 3, "demersal": 1}
    tables = {
        "species": pd.DataFrame({"species": HOSTILE, "guild": guild, **numbers}),
        "guilds": pd.DataFrame({"guild": [guild], "capacity": 9}),
        "interactions": pd.DataFrame(
            {"kind": "predation", "affected": HOSTILE, "by": HOSTILE[::-1], "coefficient": 0.01}
        ),
        "scenarios": pd.DataFrame({"scenario": HOSTILE[0], "target": HOSTILE[:3]}),
    }
    overrides = {key: str(tmp_path / f"{key}\nstop()&<.csv") for key in tables}
    for key, table in tables.items():
        table.to_csv(overrides[key], index=False)
    text = exported("link2003", overrides, ".R")
    from_r = in_r(tmp_path, text, "unname(as.matrix(run_model(c(5, 9))))")
    assert from_r.values[:, 1:] == close(ours("link2003", [5, 9], overrides=overrides))
    codes = in_r(tmp_path, text, "data.frame(code = unlist(lapply(names(start), utf8ToInt)))").code
    assert "".join(map(chr, codes)) == "".join(HOSTILE)
    sbml = exported("link2003", overrides, ".xml")
    document = libsbml.readSBMLFromString(sbml)
    assert [each.getName() for each in document.getModel().getListOfSpecies()] == HOSTILE
    assert np.isfinite(runner(sbml).simulate(0, 9, 2)).all()


EVERY_OPERATION = """
import numpy as np
from demersal.exploration.models import ContinuedModel, Output
from demersal.numerics import System

def exp(x, p):
    return -np.expm1(-x) * p.growth_rate

def rates(state, p):
    a, b = state
    flag = ((a > 1) & ~(b >= 2)) | (a == 7) | ((b != 5) & (a <= 0.1) & (b < 9))
    wave = np.sin(a) * np.cos(b) + np.tanh(-a) ** 2 + np.sqrt(abs(a - b) + 1) + np.log1p(a)
    steps = 2 ** -(a**b) - (a - (b - 1)) / (3 / (a * b + 1)) + (-2) ** (a > 1e9) - np.exp(-a)
    inflow = 9 + flag * np.maximum(a - 1, 0) * np.maximum(2 - b, 0) + np.minimum(wave, steps)
    return inflow + wave - 9 * a - exp(a, p), np.log(inflow) - b - exp(b, p)

MODEL = ContinuedModel(
    system=lambda inputs: System(rates, ("next", "time")),
    guess=lambda inputs: np.ones((inputs.size, 2)),
    states={"next": ("1", "a\\nstop()"), "time": ("1", "</p>")},
    outputs={
        "same": Output(lambda s, p: s[0], "1", "a state"),
        "rate": Output(lambda s, p: p.effort, "1", "a parameter"),
    },
)
"""


@pytest.mark.parametrize("explore", [None, EVERY_OPERATION])
def test_an_added_paper_needs_no_more_code(tmp_path, request, explore):
    paper = "operations" if explore else "template"
    CliRunner().invoke(main, ["new", paper, "--out", str(tmp_path)])
    if explore:
        (tmp_path / paper / "explore.py").write_text(explore)
    request.addfinalizer(lambda: remove_paper(paper))
    demersal.add_paper(tmp_path / paper)
    times, schedule = [0.1, 1, 5], {"growth_rate": {0: 3}, "effort": {0.5: 7}}
    expected = ours(paper, times, schedule=schedule)
    from_r = in_r(tmp_path, exported(paper, {}, ".R"), r_run(times, schedule))
    assert from_r[expected.columns].values == close(expected)
    engine = runner(exported(paper, {}, ".xml"))
    ids = [SBML_IDS.get(name, name) for name in expected]
    assert in_roadrunner(engine, times, schedule, ids) == close(expected)


@pytest.fixture(scope="module")
def papers_of_one_file(tmp_path_factory):
    with own_models.added(tmp_path_factory.mktemp("papers")):
        yield


SBML_IDS = {"time_": "time_2", "α": "alpha_2", "β": "beta", "Δ": "Delta"}


@pytest.mark.parametrize(
    ("paper", "schedule", "times"),
    [
        ("stock", {"r": {5: 2.6}}, [1, 5, 6, 30]),
        ("counted", {"a": {3: 10}}, [1, 3, 4, 9]),
        ("seasons", {"a": {2: 3}}, [1, 49, 100]),
        ("spring", {"K": {1: 4}, "k": {2: 2}}, [1, 5]),
        ("predation", {}, [10, 100]),
        ("names", {key: {1: 0.9} for key in ("lambda", "T", "c", "if", "α", "pi")}, [0.5, 3]),
    ],
)
@pytest.mark.usefixtures("papers_of_one_file")
def test_papers_of_one_file(tmp_path, paper, schedule, times):
    expected = ours(paper, times, schedule=schedule, start=None)
    near = pytest.approx(expected.values, rel=1e-6, abs=1e-12)
    text = exported(paper, {}, ".R")
    assert in_r(tmp_path, text, r_run(times, schedule))[expected.columns].values == near
    done = subprocess.run(["Rscript", "model.R"], cwd=tmp_path, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    engine, ids = runner(exported(paper, {}, ".xml")), [SBML_IDS.get(x, x) for x in expected]
    steps = {SBML_IDS.get(key, key): own for key, own in schedule.items()}
    assert in_roadrunner(engine, times, steps, ids) == near


@pytest.mark.parametrize("path", sorted(R_FILES.glob("*.R")), ids=lambda path: path.name)
def test_r_can_parse_each_of_our_r_files(path):
    code = "stopifnot(length(parse(commandArgs(TRUE))) > 0)"
    subprocess.run(["Rscript", "-e", code, path], check=True)


def test_r_can_parse_a_formula_of_many_nested_calls(tmp_path):
    terms = ", ".join(f"s*{each}" for each in range(120, 0, -1))
    paper = tmp_path / "wide.yaml"
    equation = f"dN/dt = min({terms}) - N"
    paper.write_text(f"parameters: {{s: 0.9}}\nstates: {{N: 1}}\nequations: {equation}")
    try:
        text = exported(demersal.add_paper(paper), {}, ".R")
    finally:
        remove_paper("wide")
    assert in_r(tmp_path, text, r_run([30], {}))["N"].iloc[-1] == pytest.approx(0.9)


@pytest.mark.usefixtures("papers_of_one_file")
def test_desolve_itself_can_step_a_map_in_any_order(tmp_path):
    code = 'ode(rev(start), 0:4, next_state, parameters, method = "iteration")'
    from_r = in_r(tmp_path, exported("counted", {}, ".R"), code)
    assert (from_r.x.tolist(), from_r.y.tolist()) == ([0, 0, 1, 3, 6], [-1, 1, -1, 2, 1])


def test_the_examples_of_the_page_run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    page = (CHECKOUT / "docs/exporting.md").read_text(encoding="utf-8")
    blocks = dict(re.findall(r"```(\w+)\n(.*?)```", page, re.DOTALL))
    CliRunner().invoke(main, blocks["console"].splitlines()[0].split()[2:])
    (tmp_path / "example.R").write_text(blocks["r"])
    assert "scavengers" in subprocess.check_output(["Rscript", "example.R"], text=True)
    exec(blocks["py"], {})
    assert "3.0" in capsys.readouterr().out
