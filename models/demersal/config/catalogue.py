"""The papers: what the paper.yaml of each says."""

import re
from collections.abc import Iterable
from functools import cache

from pydantic import ValidationError, model_validator

from demersal.config.yaml_files import read_yaml
from demersal.errors import InputError
from demersal.foundation.mistakes import load_function as load_function
from demersal.foundation.paper_folders import MANIFEST, paper_file, paper_folder, paper_names
from demersal.foundation.suggestions import nearest, unknown
from demersal.schema import Strict, describe_error

# Result files that the workflow itself writes for every paper.
ANALYSES = ("readings", "diagnosis", "robustness", "doubts")
# How the name of a figure begins that the paper does not have.
EXTRA = "extra_"


class SweepEntry(Strict):
    """The function of the sweep's name in `module` makes results/<paper>/<name>.nc."""

    about: str
    module: str = "sweeps"


class FigureEntry(Strict):
    """The function of the figure's name in `module` draws it from the sweeps it `reads`.

    It is a placeholder for as long as it `lacks` data, which the config keys `supplied_by` give.
    """

    caption: str
    reads: tuple[str, ...] = ()
    module: str = "figures"
    diagram: bool = False
    lacks: str = ""
    supplied_by: tuple[str, ...] = ()

    @property
    def formats(self) -> tuple[str, ...]:
        """Beside the picture, a CSV file holds what is drawn, unless that is a diagram."""
        return ("png", "pdf") if self.diagram or not self.reads else ("png", "pdf", "csv")


class Paper(Strict):
    name: str
    short_citation: str
    citation: str
    doi: str | None = None
    url: str | None = None
    title: str
    summary: str
    conclusion: str = ""
    sweeps: dict[str, SweepEntry]
    figures: dict[str, FigureEntry]
    misprints: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()
    findings: tuple[str, ...] = ()
    obstacles: tuple[str, ...] = ()

    @model_validator(mode="after")
    def _names_agree(self) -> "Paper":
        if odd := [name for name in (*self.sweeps, *self.figures) if not name.isidentifier()]:
            raise ValueError(f"{odd[0]!r} must be the name of a function")
        if taken := [name for name in self.sweeps if name in ANALYSES]:
            raise ValueError(f"a sweep cannot be called {taken[0]!r}")
        for name, figure in self.figures.items():
            if missing := [sweep for sweep in figure.reads if sweep not in self.sweeps]:
                raise ValueError(f"figure {name} reads {missing[0]!r}, which is not a sweep")
        return self

    @property
    def printed_figures(self) -> dict[str, FigureEntry]:
        """The figures that the paper has, without those that we add."""
        return {name: each for name, each in self.figures.items() if not name.startswith(EXTRA)}

    def sweep_function(self, name: str) -> str:
        return f"demersal.{self.name}.{self.sweeps[name].module}:{name}"

    def figure_function(self, name: str) -> str:
        return f"demersal.{self.name}.{self.figures[name].module}:{name}"


@cache
def paper(name: str) -> Paper:
    if name not in paper_names():
        raise unknown_paper("paper", name, paper_names())
    if file := paper_file(name):
        return Paper(**file.manifest, name=name)
    path = paper_folder(name) / MANIFEST
    try:
        return Paper(**read_yaml(path) | {"name": name})
    except ValidationError as error:
        key, cause = describe_error(error)
        raise InputError(": ".join(filter(None, (str(path), key, cause)))) from None


def unknown_paper(kind: str, name: str, known: Iterable[str]) -> InputError:
    """Returns the error for an unknown name, with a hint in case it is a user's own paper."""
    names = list(known)
    error = unknown(kind, name, names)
    if nearest(name, names) or name.partition("/")[0] in paper_names():
        return error
    return InputError(f"{error}. A paper of your own needs --paper with its file or folder.")


def figure_title(name: str) -> str:
    """Gives "Fig. 4" for the paper's "fig04", and "Fold curve" for our "extra_fold_curve"."""
    if numbered := re.fullmatch(r"fig0*(\d\w*)", name):
        return f"Fig. {numbered[1]}".replace("_", " ")
    return name.removeprefix(EXTRA).replace("_", " ").capitalize()
