"""The articles, and what the page says of a user's own paper."""

import html
import json
import re
import shlex
import shutil
import subprocess
from dataclasses import replace

import pytest
import typst

from demersal.config.own_papers import remove_paper
from demersal.one_file.adding import add_paper
from demersal_workflow.report.account import account_of, read_evidence
from demersal_workflow.report.article import MOST_PAGES, write_article
from support import Project

pytestmark = pytest.mark.pipeline

BARE = """
doi: https://doi.org/10.1000/x#1
url: https://example.org/bare
parameters: {r: 0.5, K: {value: 10, meaning: capacity, origin: printed}}
states: {N: 1}
equations: dN/dt = r*N*(1 - N/K)
"""


def text_of(pdf):
    if not shutil.which("pdftotext"):
        pytest.skip("pdftotext is not on PATH")
    printed = subprocess.run(["pdftotext", pdf, "-"], capture_output=True, text=True, check=True)
    return " ".join(printed.stdout.split())


@pytest.fixture(scope="module")
def bare(tmp_path_factory):
    """The result set of a paper with no claims and no figures, whose file is then deleted."""
    folder = tmp_path_factory.mktemp("bare")
    (folder / "bare.yaml").write_text(BARE)
    Project(folder).demersal(
        *("run", "--paper", "bare.yaml", "--only", "bare", "--out", "a set", "--cores", "1"),
        *("--set", "robustness.samples=16", "--set", "diagnosis.largest_factor=10"),
    )
    (folder / "bare.yaml").unlink()
    return Project(folder / "a set")


def test_an_article_has_its_parts_in_order_and_shows_text_as_it_is(reports):
    results = reports.project.root / "results/harvest"
    text = text_of(results / "article.pdf")
    parts = [
        json.loads((results / "verdict.json").read_bytes())["sentence"],
        "model-labelled",
        "This model is written in Python",
        "growth_rate",
        reports.caption,
        "4 Numbers",
        reports.finding,
        "The stock is <b>rich</b>.",
        "Beyond the paper",
        "It is ours.",
        "demersal run results/harvest/article.pdf",
        "--set diagnosis.largest_factor=10",
    ]
    places = [text.index(part) for part in parts]
    assert places == sorted(places)


def test_an_article_of_changed_values_says_so(reports):
    text = text_of(reports.project.root / "results/second/article.pdf")
    assert "not for the published model" in text
    assert reports.finding not in text


def test_the_source_compiles_to_the_same_bytes_anywhere(reports, tmp_path):
    copy = shutil.copytree(reports.project.root / "results/harvest", tmp_path / "elsewhere")
    pdf = (copy / "article.pdf").read_bytes()
    assert typst.compile(str(copy / "article.typ"), ignore_system_fonts=True) == pdf
    assert not re.search(rb"Author|CreationDate|CreateDate|dc:creator", pdf)


def test_a_paper_without_claims_or_figures_has_an_article(bare):
    text = text_of(bare.root / "results/bare/article.pdf")
    assert "Undetermined" in text
    assert "as given" in text
    for untrue in ("Parameter r", "model-labelled", "written in Python"):
        assert untrue not in text


def test_the_page_has_a_users_equations_and_links(bare):
    page = (bare.root / "results/report.html").read_text(encoding="utf-8")
    assert "<mfrac>" in page
    assert 'href="https://doi.org/10.1000/x%231"' in page
    assert 'href="https://example.org/bare"' in page


def test_the_commands_run_as_printed_and_give_the_same_bytes(bare):
    page, pdf = (bare.root / "results" / name for name in ("report.html", "bare/article.pdf"))
    before = page.read_bytes(), pdf.read_bytes()
    of_article = json.loads(pdf.with_suffix(".json").read_bytes())["rerun"]["command"]
    of_page = html.unescape(re.search("rebuilt by <code.*?>(.*?)<", page.read_text("utf-8"))[1])
    for file, command in ((pdf, of_article), (page, of_page)):
        file.unlink()
        bare.demersal(*shlex.split(command)[1:])
    assert (page.read_bytes(), pdf.read_bytes()) == before


def test_a_long_article_is_cut_and_says_so(bare, tmp_path):
    add_paper(bare.root / "results/bare/source/bare.yaml")
    try:
        account = account_of(read_evidence(bare.root, "bare"))
    finally:
        remove_paper("bare")
    long = replace(account, assumptions=["Many words. " * 60] * 150)
    write_article(tmp_path, long, {"command": "demersal run", "version": "1"})
    text = text_of(tmp_path / "results/bare/article.pdf")
    assert int(re.findall(r"1 of (\d+)", text)[0]) <= MOST_PAGES
    assert re.search(r"The report has \d+ more", text)
