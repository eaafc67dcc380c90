"""A paper of one's own: `demersal new`, and --paper."""

import json
from dataclasses import replace
from pathlib import Path

import pytest
import xarray as xr
from click.testing import CliRunner

import demersal
from demersal import add_paper
from demersal.config.own_papers import remove_paper
from demersal.config.resolution import resolve
from demersal.errors import InputError
from demersal_workflow.cli import main
from demersal_workflow.planning.plan import Plan
from demersal_workflow.running.execution import execute
from demersal_workflow.running.request import REQUEST_SEAL, take_request, write_request


def command(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


@pytest.fixture
def mine(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert command("new", "mine", "--out", "my papers é").exit_code == 0
    yield tmp_path / "my papers é/mine"
    remove_paper("mine")


@pytest.mark.parametrize(
    "name", ["Smith", "2020a", "a-b", "../x", "", "link2003", "claims", "sweep", "class", "nul"]
)
def test_a_name_that_cannot_work_is_refused(tmp_path, name):
    result = command("new", name, "--out", tmp_path / "new")
    assert (result.exit_code, len(result.output.splitlines())) == (2, 1)
    assert not (tmp_path / "new").exists()


def test_an_existing_folder_is_kept(mine):
    (mine / "claims.py").write_text("mine")
    assert command("new", "mine", "--out", mine.parent).exit_code == 2
    assert (mine / "claims.py").read_text() == "mine"


def test_it_is_known_only_while_it_is_named(mine):
    assert "mine.parameters.effort = 0" in command("list", "mine", "--paper", mine).output
    assert "needs --paper" in command("list", "mine").output
    assert "did you mean" in command("list", "--paper", mine.parent).output


def test_python_sees_an_edit_once_the_paper_is_added_again(mine):
    def greatest_yield():
        found = demersal.sweep(demersal.add_paper(mine), {"effort": (0, 2)})
        return float(found.special_catch[found.special_kind == "maximum"].max())

    assert greatest_yield() == pytest.approx(12.5)
    edit(mine / "equations.py", "(1 - (stock", "(2 - (stock")
    edit(mine / "config/mine.yaml", "value: 0.20", "value: 0.40")
    assert greatest_yield() == pytest.approx(50)


@pytest.mark.parametrize(
    ("file", "old", "new", "words"),
    [
        ("sweeps.py", "def effort", "def other", "has no function effort; define it"),
        ("figures.py", "def fig01", "def other", "has no function fig01"),
        ("parameters.py", "SCHEMA =", "OTHER =", "has no SCHEMA"),
        ("claims.py", 'Ledger("mine")', 'Ledger("other")', 'LEDGER = Ledger("mine")'),
        ("claims.py", 'reads="effort"', 'reads="efort"', "no sweep; choose from effort"),
        ("claims.py", "def msy(", "def msy((", "SyntaxError"),
        ("explore.py", "from .equations", "from equations", "from .equations import"),
        ("equations.py", "p.effort * stock", "p.effort * (stock if stock > 1 else 0)", "np.where"),
        ("paper.yaml", "title:", "titel:", "title: is missing"),
    ],
)
def test_a_mistake_gets_one_line_with_its_file_and_cure(mine, file, old, new, words):
    edit(mine / file, old, new)
    result = command("list", "mine", "--paper", mine)
    assert (result.exit_code, len(result.output.splitlines())) == (2, 1)
    assert str(mine / file) in result.output
    assert words in result.output


@pytest.mark.parametrize(
    ("file", "old", "new", "words"),
    [
        ("sweeps.py", '"sample point", curve', '"sample", curve', "must match its shape"),
        ("sweeps.py", "return branches.to", "branches.to", "must return an xarray Dataset"),
        ("sweeps.py", "stop=1,", "stop=1 if p.capacity else 2,", "np.where in place of if"),
        ("sweeps.py", "msy = p.catchability", "msy = p.q", "add it to parameters.py"),
        ("claims.py", "return data.msy", "return data.catch", "every dimension but sample"),
        ("equations.py", "(stock,) = state", "stock, other = state", "as many states"),
    ],
)
def test_a_job_ends_with_the_file_and_cure(mine, capsys, file, old, new, words):
    edit(mine / file, old, new)
    plan = Plan(resolve([], [add_paper(mine)]))
    jobs = [job for job in plan.jobs if job.rule in ("config", "sweep", "claims", "doubts")]
    assert any(execute(replace(job, own_papers=[str(mine)]).to_json()) for job in jobs)
    last_line = capsys.readouterr().err.splitlines()[-1]
    assert last_line.startswith(f"{mine / file}, line ")
    assert words in last_line


def test_a_request_that_lies_in_a_result_set_loads_nothing(mine, monkeypatch):
    add_paper(mine)
    seal = write_request(Path("request.json"), [])[REQUEST_SEAL]
    remove_paper("mine")
    with pytest.raises(InputError, match="not given to this run with --paper"):
        take_request(Path("request.json"))
    assert "mine" not in demersal.papers()
    monkeypatch.setenv(REQUEST_SEAL, seal)
    take_request(Path("request.json"))
    assert "mine" in demersal.papers()


@pytest.mark.pipeline
def test_it_joins_the_report_is_rebuilt_exactly_and_is_never_run_from_an_archive(project, mine):
    named = ("--paper", mine)
    assert not [name for name in project.rebuilds(*named) if "harvest" in name]
    concluded = json.loads((project.root / "results/conclusions.json").read_text())["conclusions"]
    standings = [each["standing"] for each in concluded if each["paper"] == "mine"]
    assert standings == ["holds", "contradicted"]
    assert "Less fishing than today" in (project.root / "results/report.html").read_text()
    assert "msy" in str(xr.load_dataset(project.root / "results/mine/robustness.nc").claim.values)

    assert "--paper DIR/mine" in project.demersal("archive", "create", "a.zip", status=None).stderr
    project.demersal("archive", "create", "a.zip", *named)
    project.demersal("archive", "restore", "a.zip", "--out", "restored")
    for place in ("source/papers", "results/mine/source"):
        packed = project.root / "restored" / place / "mine/parameters.py"
        assert packed.is_file()
        packed.write_text("raise SystemExit('loaded from the archive')")
    checked = project.demersal("check", "--out", "restored")
    assert "mine.msy" in checked.stdout
    assert "--paper DIR/mine" in checked.stderr

    edit(mine / "figures.py", 'label="yield"', 'label="catch"')
    edit(mine / "equations.py", "# By the reading", "# By a reading")
    assert project.rebuilds("mine", *named) == {
        f"figures/mine/fig01.{x}" for x in ("png", "pdf", "csv")
    }


@pytest.mark.parametrize("example", [None, "reef", "food_chain", "ricker"])
def test_a_new_file_is_a_paper_and_is_never_overwritten(tmp_path, example):
    path, options = tmp_path / "my papers é/mine.yaml", ["--example", example] * bool(example)
    written = command("new", "mine.yaml", "--out", path.parent, *options)
    assert f"--paper '{path}' --only mine" in written.output
    assert "[can be swept]" in command("list", "mine", "--paper", path).output
    assert "did you mean" in command("list", "--paper", path.with_suffix("")).output
    path.write_text("mine")
    assert command("new", "mine.yaml", "--out", path.parent).exit_code == 2
    assert path.read_text() == "mine"
