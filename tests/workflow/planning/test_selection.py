"""A result set that --only limits to some papers."""

import json

import pytest

from demersal.errors import InputError
from demersal_workflow.planning.result_set import plan_of
from demersal_workflow.planning.selection import SELECTION, papers_to_build, remember
from workflow.archive.example import FIXTURE
from workflow.archive.packing import demersal, members

TWO_PAPERS = FIXTURE.with_name("format-2.zip")


def test_the_choice_is_remembered_until_it_is_replaced_or_lifted(tmp_path):
    assert papers_to_build(tmp_path) == []
    remember(tmp_path, ["link2003"])
    assert papers_to_build(tmp_path) == ["link2003"]
    assert {job.paper for job in plan_of(tmp_path).jobs} == {"link2003", ""}
    twice = ["link2003", "duplisea2002/", "link2003"]
    assert papers_to_build(tmp_path, twice) == ["duplisea2002", "link2003"]
    assert papers_to_build(tmp_path, ["all"]) == []


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("--only link2030", "did you mean 'link2003'"),
        ("--only all --only link2003", "give it alone"),
        ("--only link2003 duplisea2002/fig01", "--only link2003 --only duplisea2002"),
        ("--only link2003 --set vandenderen2013.parameters.fish_mortality=1", "is left out"),
        ("--only link2003 --set fish_mortality=1", "unknown key of link2003"),
    ],
)
def test_what_is_outside_the_choice_is_refused(tmp_path, arguments, cause):
    assert cause in demersal("run", "--out", tmp_path, *arguments.split(), status=2)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("content", "cause"),
    [('{"papers": ["reef"]}', "--paper DIR/reef"), ('{"papers": "a"}', "--only all"), ("", "list")],
)
def test_a_choice_that_cannot_be_followed_says_what_to_do(tmp_path, content, cause):
    remember(tmp_path, ["link2003"])
    (tmp_path / SELECTION).write_text(content)
    with pytest.raises(InputError, match=cause):
        papers_to_build(tmp_path)
    assert papers_to_build(tmp_path, ["all"]) == []


def test_check_and_diff_follow_it(tmp_path):
    first, second = tmp_path / "first", tmp_path / "second"
    for folder, paper in ((first, "harvest"), (second, "mine")):
        demersal("archive", "restore", TWO_PAPERS, "--out", folder)
        remember(folder, [paper])
    assert "mine." not in demersal("check", "--out", first)
    assert "mine is left out" in demersal("check", "mine", "--out", first, status=2)
    (first / "results/mine/claims.json").unlink()
    assert "covers harvest alone" in demersal("diff", first, TWO_PAPERS)
    (first / "results/harvest/effort.nc").unlink()
    assert "only in B: results/harvest/effort.nc" in demersal("diff", first, TWO_PAPERS, status=1)
    assert "no paper in common" in demersal("diff", first, second, status=2)


@pytest.mark.pipeline
def test_the_report_and_archive_hold_the_chosen_paper_alone(project):
    changed = project.rebuilds("--only", "second", "--cores", "1")
    assert not [name for name in changed if "harvest/" in name or "second/" in name]
    claims = json.loads((project.root / "results/claims.json").read_bytes())["claims"]
    assert {claim["id"].partition(".")[0] for claim in claims} == {"second"}
    assert "harvest.msy" not in (project.root / "results/report.html").read_text()

    project.demersal("archive", "create", "set.zip")
    packed = members(project.root / "set.zip")
    assert json.loads(packed["archive.json"])["papers"] == ["second"]
    assert not [name for name in packed if "harvest" in name and not name.startswith("source/")]
    assert b"harvest" not in packed["demersal.yaml"]
    assert json.loads(packed["archive.json"])["format_version"] == 4
    demersal("archive", "restore", project.root / "set.zip", "--out", project.root / "back")
    assert "Nothing to be done" in project.demersal("run", "--out", "back").stderr
