import tomllib

from demersal import add_paper
from demersal.config import catalogue
from demersal.config.own_papers import remove_paper
from demersal.foundation.paper_folders import own_papers
from demersal_workflow.archive import layout
from demersal_workflow.archive.source import citation, own_paper_files, source_files
from support import CHECKOUT
from workflow.archive.packing import demersal


def test_every_source_file_has_a_place_in_an_archive():
    files = source_files()
    assert files["source/workflow/rules/sweeps.smk"] == CHECKOUT / "workflow/rules/sweeps.smk"
    assert [name for name in files if not (layout.is_safe(name) and layout.has_place(name))] == []


def test_an_own_paper_is_packed_without_what_else_lies_in_its_folder(tmp_path):
    demersal("new", "mine", "--out", tmp_path)
    folder = tmp_path / "mine"
    (folder / "notation.yaml").touch()
    written = {path for path in folder.rglob("*") if path.is_file() and path.name[0] != "."}
    for name in (
        "paper.pdf",
        "results/report.html",
        "venv/pyvenv.cfg",
        "venv/site.py",
        ".git/a.py",
    ):
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).touch()
    try:
        add_paper(folder)
        files = own_paper_files(own_papers())
    finally:
        remove_paper("mine")
    assert files == {f"source/papers/{path.relative_to(tmp_path)}": path for path in written}
    assert all(map(layout.has_place, files))
    assert "--paper" in demersal("init", tmp_path / "config", "--paper", folder)
    assert "\nmine:" in (tmp_path / "config/demersal.yaml").read_text()


def test_the_citation_is_of_this_version_and_names_every_paper():
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text())["project"]
    cited = citation()
    assert (cited["version"], cited["license"]) == (project["version"], project["license"])
    years = [reference["year"] for reference in cited["references"]]
    dois = [reference.get("doi", "").lower() for reference in cited["references"]]
    for paper in map(catalogue.paper, catalogue.paper_names()):
        assert paper.name[-4:] in years
        assert (paper.doi or "").lower() in dois
