"""An archive with verdicts and articles, which every later release must read."""

import json

import pytest
import typst

from workflow.archive.example import FIXTURE as FORMAT_1
from workflow.archive.packing import demersal

FIXTURE = FORMAT_1.with_name("format-4.zip")


@pytest.fixture
def restored(tmp_path):
    demersal("archive", "restore", FIXTURE, "--out", tmp_path)
    return tmp_path


def test_it_opens_whole_without_its_papers(restored):
    assert "format 4," in demersal("archive", "verify", FIXTURE)
    assert (restored / "results/mine/article.pdf").read_bytes().startswith(b"%PDF")
    assert typst.compile(restored / "results/mine/article.typ").startswith(b"%PDF")
    assert (restored / "results/mine/source/mine/equations.py").is_file()
    assert "mine.msy" in demersal("check", "--out", restored)


def test_verdicts_and_statuses_are_compared_and_articles_are_not(restored):
    (restored / "results/mine/article.pdf").write_text("typeset again")
    assert "No differences" in demersal("diff", FIXTURE, restored)
    path = restored / "results/verdicts.json"
    content = json.loads(path.read_bytes())
    mine = next(each for each in content["papers"] if each["paper"] == "mine")
    verdict, status = mine["verdict"], mine["figures"][0]["status"]
    mine["verdict"], mine["figures"][0]["status"] = "undetermined", "lacks_data"
    path.write_text(json.dumps(content))
    output = demersal("diff", FIXTURE, restored, status=1)
    assert f"mine: {verdict} → undetermined\n  mine/fig01: {status} → lacks_data\n" in output
    path.write_text('{"format_version": 1, "papers": [{}]}')
    assert "each paper needs a verdict" in demersal("diff", FIXTURE, restored, status=2)


def test_an_earlier_release_does_not_differ_by_having_no_verdicts(restored):
    (restored / "results/mine/verdict.json").unlink()
    assert "only in A: results/mine/verdict.json" in demersal("diff", FIXTURE, restored, status=1)
    output = demersal("diff", FIXTURE.with_name("format-3.zip"), FIXTURE, status=1)
    assert "not compared, as A is of an earlier release" in output
    assert "verdict.json" not in output
    assert "verdicts.json" not in output
