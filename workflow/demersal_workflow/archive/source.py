"""Demersal as an installable project, the same from a checkout or a wheel, and users' papers."""

import re
import tomllib
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from demersal.config.yaml_files import read_yaml
from demersal.errors import InputError
from demersal.foundation.paper_folders import own_papers
from demersal.foundation.project import LIBRARY, ROOT
from demersal_workflow.archive.layout import OWN_PAPERS, SOURCE
from demersal_workflow.planning.own_files import default_tables, files_within, paper_files
from demersal_workflow.planning.plan import WORKFLOW


def source_files() -> dict[str, Path]:
    """Returns what pyproject.toml puts in a wheel, under the names that it has in a checkout."""
    wheel = _pyproject()["tool"]["hatch"]["build"]["targets"]["wheel"]
    packages = {LIBRARY.name: LIBRARY, WORKFLOW.name: WORKFLOW}
    places = {name: packages[Path(name).name] for name in wheel["packages"]}
    places |= {name: ROOT / name for name in wheel["force-include"]}
    return {
        Path(SOURCE, name, file.relative_to(path)).as_posix(): file
        for name, path in places.items()
        for file in files_within(path)
    }


def own_paper_files(papers: Iterable[str]) -> dict[str, Path]:
    """Returns the files of those papers that a user added, under their names in an archive."""
    files: dict[str, Path] = {}
    for paper in (name for name in papers if name in own_papers()):
        folder = own_papers()[paper]
        for path in default_tables(paper):
            if not path.is_relative_to(folder):
                raise InputError(f"{path} is a table of {paper}; move it into {folder} to pack it")
        files |= {f"{OWN_PAPERS}/{name}": path for name, path in paper_files(paper).items()}
    return files


def pinned_version(package: str) -> str:
    pins = (ROOT / "requirements.txt").read_text(encoding="utf-8")
    return str(re.findall(rf"^{package}==([^\s;]+)", pins, re.MULTILINE)[-1])


def citation() -> dict[str, Any]:
    """Returns the software's version, date of release, authors and references."""
    return read_yaml(ROOT / "CITATION.cff")


def _pyproject() -> dict[str, Any]:
    return tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))
