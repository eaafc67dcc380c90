"""The page's bytes, its commands, and Snakemake's own report."""

import html
import json
import re
import shlex
import shutil

import pytest

from support import Project, contents

pytestmark = pytest.mark.pipeline


@pytest.fixture
def project(reports, tmp_path):
    shutil.copytree(reports.project.root, tmp_path / "moved", symlinks=True)
    return Project(tmp_path / "moved")


def test_a_figures_command_rebuilds_only_that_figure_and_the_page_keeps_its_bytes(reports, project):
    page = reports.overridden.read_text(encoding="utf-8")
    commands = [shlex.split(html.unescape(each)) for each in re.findall('"command">(.*?)<', page)]
    (of_figure,) = [words[2:] for words in commands if "second/fig01" in words]
    of_all = shlex.split(html.unescape(re.search("rebuilt by <code.*?>(.*?)<", page)[1]))[2:]
    before = contents(project.root)
    for name in ("figures/second/fig01.png", "results/report.html"):
        (project.root / name).unlink()
    assert project.rebuilds(*of_figure) == {
        f"figures/second/fig01.{kind}" for kind in ("png", "pdf", "csv")
    }
    assert project.rebuilds(*of_all) <= {
        f"results/{name}"
        for name in ("report.html", "claims.txt", "conclusions.txt", "verdicts.txt")
    }
    assert contents(project.root) == before
    assert str(reports.project.root.parent) not in page


def test_snakemakes_report_has_every_figure_with_its_caption(reports, project):
    project.snakemake("--report", "logs/snakemake.html")
    text = (project.root / "logs/snakemake.html").read_text(encoding="utf-8")
    results, _ = json.JSONDecoder().raw_decode(
        text, text.index("var results = {") + len("var results = ")
    )
    captions = {
        path: html.unescape(re.sub("<.*?>", "", each["caption"])).strip()
        for path, each in results.items()
    }
    figures = {
        path.relative_to(project.root).as_posix() for path in project.root.glob("fig*/*/*.png")
    }
    assert set(captions) == {*figures, "results/claims.csv"}
    assert all(captions.values())
    assert captions["figures/harvest/fig01.png"] == reports.caption
