"""The part of the public Python interface that reads a result set."""

import os
import warnings
from pathlib import Path

import pandas as pd
from matplotlib.figure import Figure

from demersal.config import catalogue
from demersal.errors import DemersalError, InputError
from demersal.foundation.paper_folders import paper_names
from demersal.foundation.suggestions import unknown
from demersal.plotting.user_style import in_user_style
from demersal_workflow.planning.plan import figures_of
from demersal_workflow.planning.run_command import run_command
from demersal_workflow.planning.staleness import outdated_claims, stale_jobs
from demersal_workflow.report.claims_table import read_claims
from demersal_workflow.report.conclusions import read_conclusions
from demersal_workflow.tasks.figure import drawing

_FIRST_COLUMNS = ("id", "statement", "standing", "reported", "computed", "unit", "verdict")
_OF_STANDING = ("role", "standing", "reason")


def check(paper: str, folder: str | os.PathLike[str] = ".") -> pd.DataFrame:
    """Returns the stored claims of a paper, one to a row, with their standings.

    The columns are those of results/claims.csv, and the `reason` for each standing. A standing that
    the result set lacks is missing in the table too.

    Args:
        paper: The paper's name.
        folder: The result set, as given to `demersal run --out`.

    Raises:
        InputError: If the result set holds no claims of the paper.

    Warns:
        UserWarning: If the claims are out of date.
    """
    out = Path(folder).expanduser()
    stored = {file.parent.name: file for file in out.glob("results/*/claims.json")}
    if paper not in (*stored, *paper_names()):
        raise unknown("paper", str(paper), dict.fromkeys([*stored, *paper_names()]))
    if paper not in stored:
        raise _lacking(out, f"the claims of {paper}", paper)
    beside = stored[paper].with_name("conclusions.json")
    standings = read_conclusions([beside] if beside.is_file() else [])["claims"]
    rows = []
    for claim in read_claims(stored[paper]):
        weighed = standings.get(claim["id"], {})
        # A standing that was given to another verdict is left over from an earlier run.
        if weighed.get("verdict") != claim["verdict"]:
            weighed = {}
        rows.append(claim | {key: weighed.get(key) for key in _OF_STANDING})
    for warning in outdated_claims(out, [paper]):
        warnings.warn(warning, stacklevel=2)
    columns = dict.fromkeys([*_FIRST_COLUMNS, *(key for row in rows for key in row)])
    return pd.DataFrame(rows, columns=list(columns)).astype({"computed": float})


def figure(paper: str, name: str, folder: str | os.PathLike[str] = ".") -> Figure:
    """Draws one of a paper's figures from the stored sweeps, under your own rcParams.

    Args:
        paper: The paper's name. A paper of your own needs `add_paper` first.
        name: The figure's name, such as "fig02".
        folder: The result set, as given to `demersal run --out`.

    Raises:
        InputError: If there is no such figure, or the result set lacks a sweep that it shows.

    Warns:
        UserWarning: If the sweeps are out of date.
    """
    if paper not in paper_names():
        error = unknown("paper", str(paper), paper_names())
        raise InputError(f"{error}. A paper of your own needs demersal.add_paper(PATH) first.")
    out, described = Path(folder).expanduser(), catalogue.paper(paper)
    entries = figures_of(described)
    if name not in entries:
        raise unknown(f"figure of {paper}", str(name), entries)
    sweeps = [f"results/{paper}/{sweep}.nc" for sweep in entries[name].reads]
    if missing := [sweep for sweep in sweeps if not (out / sweep).is_file()]:
        raise _lacking(out, f"{missing[0]}, which {name} shows", f"{paper}/{name}")
    if doubt := _doubt_about(sweeps, out):
        warnings.warn(doubt, stacklevel=2)
    package = paper if name in described.figures else "analysis"
    function = f"demersal.{package}.{entries[name].module}:{name}"
    return in_user_style(drawing(function, [out / sweep for sweep in sweeps]))


def _doubt_about(sweeps: list[str], out: Path) -> str | None:
    try:
        stale = stale_jobs(out, lambda job: job.outputs[0] in sweeps)
    except DemersalError as error:
        return f"cannot tell whether the figure's sweeps are current: {error}"
    return f"the figure's sweeps are not current: {stale[0][1]}" if stale else None


def _lacking(out: Path, what: str, target: str) -> InputError:
    return InputError(
        f"{out.absolute()} lacks {what}. To add that, run this with any --set or --config that "
        f"made the results: {run_command(out, [target])}"
    )
