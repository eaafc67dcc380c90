"""Files that change during a run or after it, and files that no job makes any more."""

import json
import os
import shutil

import pytest

import demersal
from demersal.config.overrides import from_assignments, gather
from demersal.config.own_papers import remove_paper
from demersal.config.resolution import resolve
from demersal.foundation.files import sha256
from demersal_workflow.planning.edits import stamp_sources, watch
from demersal_workflow.planning.orphans import remove_orphans
from demersal_workflow.planning.plan import Plan
from demersal_workflow.planning.receipts import RECEIPTS, outdated, receipt_path
from demersal_workflow.planning.selection import remember
from demersal_workflow.planning.staleness import outdated_claims, remember_origins
from demersal_workflow.running.execution import execute
from support import contents

PAPER = """
parameters: {r: 1, K: 0.4}
states: {N: 0.1}
equations: dN/dt = r*N*(1 - N/K)
figures:
  first: {over: {r: [0.5, 1]}, show: N, points: 5}
claims:
  full: {says: The stock fills its capacity., value: equilibrium(N), reported: 0.4}
"""
QUICK = ("config", "sweep", "claims", "figure", "points", "overlay", "curves")
TRACED = "pond.digitised.first=traced.csv"


@pytest.fixture
def paper(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "pond.yaml").write_text(PAPER)
    (tmp_path / "traced.csv").write_text("x,N\n0.5,0.4\n1,0.4\n")
    yield tmp_path / "pond.yaml"
    remove_paper("pond")


def begin(paper, *assignments):
    """Starts a run in the paper's folder, and returns its plan."""
    demersal.add_paper(paper)
    plan = Plan(resolve([*gather(paper.parent), *from_assignments(assignments)], ["pond"]))
    remember(paper.parent, ["pond"])
    remember_origins(paper.parent, plan.jobs)
    remove_orphans(paper.parent, plan.jobs, plan.outputs)
    watch(paper.parent, stamp_sources(), plan.config, [])
    return plan


def run(paper, *assignments, rules=QUICK):
    plan = begin(paper, *assignments)
    stale = outdated(paper.parent, plan.jobs)
    for job in plan.jobs:
        if job.rule in rules and job.label in stale and not job.name.startswith("extra_"):
            assert execute(job.to_json()) == 0, job.label
    return plan


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new))


def edit_and_put_back(path):
    content, before = path.read_bytes(), path.stat()
    while path.stat().st_ctime_ns == before.st_ctime_ns:  # the clock moves in steps
        path.write_bytes(content.swapcase())
        path.write_bytes(content)
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))


@pytest.mark.parametrize("name", ["pond.yaml", "traced.csv", "demersal.yaml"])
def test_a_file_that_was_changed_and_put_back_leaves_no_receipt(paper, name, capsys):
    paper.with_name("demersal.yaml").write_text(TRACED.replace("=", ": "))
    job = begin(paper).jobs[0]
    edit_and_put_back(paper.with_name(name))
    assert execute(job.to_json()) == 1
    assert f"{name} changed during the run" in capsys.readouterr().err
    assert not (paper.parent / receipt_path(job)).exists()


def test_a_job_refuses_a_recorded_config_that_was_altered(paper, capsys):
    plan = run(paper, rules=["config"])
    edit(paper.parent / "results/pond/config.yaml", "0.4", "1.2")
    chunk = next(job for job in plan.jobs if job.is_temporary)
    assert execute(chunk.to_json()) == 1
    assert "config.yaml changed during the run" in capsys.readouterr().err


@pytest.mark.pipeline
@pytest.mark.parametrize(
    ("command", "cold"), [(("demersal_workflow", "run"), ""), (("snakemake",), "1")]
)
def test_code_that_was_edited_only_while_it_was_loaded_gives_no_result(project, command, cold):
    """The sweep's module edits the equations, imports them, and puts them back."""
    equations = project.root / "models/demersal/harvest/equations.py"
    sweeps = equations.with_name("sweeps.py")
    sweeps.write_text(
        f"""import os, pathlib
if os.environ.get("EDIT"):
    path = pathlib.Path({str(equations)!r})
    text = path.read_text()
    path.write_text(text.replace("p.growth_rate *", "p.growth_rate +"))
    import demersal.harvest.equations
    path.write_text(text)
{sweeps.read_text()}"""
    )
    target, variables = "results/harvest/effort.nc", {"EDIT": "1", "DEMERSAL_COLD_JOBS": cold}
    project.run(*command, target, "--cores", "1", env=variables, status=1)
    log = (project.root / "logs/harvest/sweep.effort.log").read_text()
    assert "equations.py changed during the run" in log
    assert not (project.root / target).exists()
    assert not list(equations.parent.glob("__pycache__/equations.*"))


def test_a_renamed_figure_and_claim_leave_nothing_behind(paper, tmp_path_factory, monkeypatch):
    run(paper, TRACED)
    edit(paper, "first:", "second:")
    edit(paper, "full:", "filled:")
    run(paper)
    fresh = tmp_path_factory.mktemp("fresh")
    monkeypatch.chdir(fresh)
    run(shutil.copy(paper, fresh / paper.name))
    assert contents(paper.parent) == contents(fresh)
    assert not (paper.parent / "results/pond/digitised").exists()


def test_only_unaltered_files_of_a_requested_paper_are_removed(paper, capsys):
    folder = paper.parent
    run(paper)
    (folder / "figures/pond/first.pdf").write_text("retouched")
    (folder / "figures/pond/mine.png").write_text("mine")
    before = contents(folder)
    outside = {"results/../traced.csv": sha256(folder / "traced.csv")}
    receipt = {"read": {}, "written": outside, "versions": {}}
    (folder / RECEIPTS / "pond.figure.forged.json").write_text(json.dumps(receipt))
    edit(paper, "first:", "second:")
    demersal.add_paper(paper)

    other = Plan(resolve((), ["link2003"]))
    remove_orphans(folder, other.jobs, other.outputs)
    renamed = Plan(resolve((), ["pond"]))
    remove_orphans(folder, renamed.jobs, renamed.files_of(["pond/second"]))
    assert contents(folder).items() > before.items()

    remove_orphans(folder, renamed.jobs, renamed.files_of(["pond"]))
    removed = {name for name in set(before) - set(contents(folder)) if "/." not in name}
    assert removed == {"figures/pond/first.png", "figures/pond/first.csv", "results/pond/first.nc"}
    assert "no longer made: figures/pond/first.png, " in capsys.readouterr().err
    assert (folder / "traced.csv").exists()


def test_edited_points_and_config_are_warned_of_unless_the_run_outranked_them(paper):
    folder = paper.parent
    (folder / "demersal.yaml").write_text("K: 0.5")
    run(paper, TRACED, "K=0.6")
    assert outdated_claims(folder, ["pond"]) == []
    edit(folder / "traced.csv", "1,0.4", "1,0.9")
    assert outdated_claims(folder, ["pond"]) == [
        f"the digitised curves of pond are not current: {folder / 'traced.csv'} has changed"
    ]
    edit(folder / "demersal.yaml", "0.5", "0.7")
    [warning] = outdated_claims(folder, ["pond"])
    assert warning.startswith(f"the claims of pond are not current: {folder / 'demersal.yaml'}")
    edit(folder / "demersal.yaml", "0.7", "0.6")
    (folder / "traced.csv").unlink()
    assert outdated_claims(folder, ["pond"]) == []
