"""Traced points in the plan, the report and archives."""

import json

import pandas as pd
import pytest

from demersal.config.overrides import from_assignments
from demersal.config.resolution import resolve
from demersal_workflow.planning.plan import Plan
from support import contents
from workflow.archive.packing import demersal, members

KEY = "harvest.digitised.fig01"
ADDED = {
    *("figures/harvest/fig01_overlay.png", "results/harvest/curves.json"),
    *("results/harvest/digitised/fig01.json", "results/harvest/digitised/fig01/points.csv"),
}


def keys(*assignments):
    plan = Plan(resolve(from_assignments(assignments), ["duplisea2002"]))
    return {job.label: job.key for job in plan.jobs}


def test_points_change_no_job_but_their_own_and_the_page(tmp_path):
    for name, y in (("first", 1), ("renamed", 1), ("edited", 2)):
        (tmp_path / name).write_text(f"x,production\n1,{y}\n")
    plain = keys()
    first, renamed, edited = (
        keys(f"digitised.fig07={tmp_path / name}") for name in ("first", "renamed", "edited")
    )
    assert {label.split()[0] for label in first if first[label] != plain.get(label)} == {
        *("points", "overlay", "curves", "page")
    }
    assert renamed == first
    assert [label for label in first if first[label] != edited[label]] == [
        "points duplisea2002/fig07"
    ]
    assert keys("digitised.fig07=null") == plain


@pytest.mark.parametrize(
    ("assignment", "cause"),
    [
        ("duplisea2002.digitised.fig7=a.csv", "did you mean 'duplisea2002.digitised.fig07'"),
        ("schellekens2015.digitised.fig01=a.csv", "is a diagram"),
        ("duplisea2002.digitised.fig07=absent.csv", "absent.csv: there is no such file"),
    ],
)
def test_a_wrong_key_or_file_is_refused_before_any_job(tmp_path, assignment, cause):
    only = assignment.partition(".")[0]
    assert cause in demersal(
        "run", "--out", tmp_path, "--only", only, "--set", assignment, status=2
    )
    assert not list(tmp_path.iterdir())


@pytest.mark.pipeline
def test_from_traced_points_to_a_restored_archive_and_back(built, project):
    ours = pd.read_csv(project.root / "figures/harvest/fig01.csv").query("mark == 'line'")
    table = ours[ours.series == ours.series.iloc[0]][["series", "x", "y"]].dropna()
    table.assign(y=10 * table.y).to_csv(project.root / "traced.csv", index=False)
    options = "--set", f"{KEY}=traced.csv", "--cores", "1"
    changed = project.rebuilds(*options)
    assert changed - {f"results/{name}.txt" for name in ("claims", "conclusions", "verdicts")} == {
        *(*ADDED, "results/report.html")
    }
    [curve] = json.loads((project.root / "results/harvest/curves.json").read_bytes())["curves"]
    assert (curve["verdict"], curve["y_scale"]) == ("not_reproduced", 10)
    assert "our y multiplied by 10" in demersal("check", "--out", project.root)
    report = (project.root / "results/report.html").read_text()
    assert 'id="harvest/fig01_overlay"' in report
    assert "0 of 1 traced curve reproduced" in report
    assert "only in B: results/harvest/curves.json" in demersal(
        "diff", built.root, project.root, status=1
    )

    (project.root / "traced.csv").unlink()
    project.demersal("archive", "create", "set.zip")
    packed = members(project.root / "set.zip")
    assert set(packed) > ADDED
    assert json.loads(packed["archive.json"])["format_version"] == 4
    demersal("archive", "restore", project.root / "set.zip", "--out", project.root / "back")
    assert "Nothing to be done" in project.demersal("run", "--out", "back").stderr

    (project.root / "traced.csv").write_text("x,cod\n1,2\n")
    failed = project.demersal("run", "harvest/fig01", *options, status=2)
    assert failed.stderr.splitlines()[-1].startswith(f"Error: {KEY}: unknown ")
    assert not (project.root / "figures/harvest/fig01_overlay.png").exists()

    assert "Removed the overlay of harvest/fig01" in project.demersal("run", "--cores", "1").stderr
    assert contents(project.root) == contents(built.root)
