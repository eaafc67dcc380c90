"""pyproject.toml, the pinned requirements and environment.yml say the same."""

import runpy
import tomllib

import yaml
from packaging.requirements import Requirement

from support import CHECKOUT

PROJECT = tomllib.loads((CHECKOUT / "pyproject.toml").read_text())["project"]
CONDA_NAMES = {"matplotlib": "matplotlib-base", "typst": "typst-py"}


def test_conda_gets_the_same_packages_and_bounds():
    listed = yaml.safe_load((CHECKOUT / "environment.yml").read_text())["dependencies"]
    *listed, from_pip = listed
    wanted = map(
        Requirement, ["pip", f"python{PROJECT['requires-python']}", *PROJECT["dependencies"]]
    )
    assert {each.name: each.specifier for each in map(Requirement, listed + from_pip["pip"])} == {
        CONDA_NAMES.get(each.name, each.name): each.specifier for each in wanted if not each.marker
    }


def test_the_readme_names_the_platforms_that_are_checked():
    statement = runpy.run_path(str(CHECKOUT / ".ci/platforms"))["STATEMENT"]
    assert statement in " ".join((CHECKOUT / "README.md").read_text(encoding="utf-8").split())


def test_the_citation_has_the_packages_version():
    assert yaml.safe_load((CHECKOUT / "CITATION.cff").read_text())["version"] == PROJECT["version"]


def test_every_dependency_is_pinned_within_its_bounds():
    files = ("requirements.txt", "requirements-dev.txt")
    lines = [line for name in files for line in (CHECKOUT / name).read_text().splitlines()]
    pins = [Requirement(line) for line in lines if not line.startswith(("#", "-r"))]
    extras = PROJECT["optional-dependencies"]
    tools = [*extras["test"], *extras["lint"], *extras["docs"]]
    for wanted in map(Requirement, [*PROJECT["dependencies"], *tools]):
        versions = [
            str(pin.specifier).removeprefix("==") for pin in pins if pin.name == wanted.name
        ]
        assert versions, wanted
        assert all(version in wanted.specifier for version in versions), wanted
