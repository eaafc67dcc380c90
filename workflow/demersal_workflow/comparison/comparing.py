"""Compare two folders of results."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path, PurePosixPath

from demersal.errors import InputError
from demersal_workflow.comparison.claims import compare_claims, compare_standings
from demersal_workflow.comparison.config import HEADINGS, ConfigComparison, stored_section
from demersal_workflow.comparison.curves import compare_curves, compare_points
from demersal_workflow.comparison.differences import Differences
from demersal_workflow.comparison.records import ANALYSES_RECORD
from demersal_workflow.comparison.replication import compare_replication
from demersal_workflow.comparison.tolerance import Tolerance
from demersal_workflow.comparison.variables import compare_variables, open_stored
from demersal_workflow.planning.digitised import curves_path, record_path
from demersal_workflow.planning.selection import selected_papers

SUMMARY, CONCLUSIONS = "results/claims.json", "conclusions.json"
VERDICTS, VERDICT = "results/verdicts.json", "results/*/verdict.json"
# Figures, articles, the report and the CSV files only present what these hold.
COMPARED = (
    *("results/*/config.yaml", ANALYSES_RECORD, "results/*/claims.json", SUMMARY),
    *("results/*/conclusions.json", f"results/{CONCLUSIONS}", VERDICT, VERDICTS),
    *(record_path("*", "*"), curves_path("*")),
    *("results/**/*.nc", "*.nc"),
)


def compare(a: Path, b: Path, tolerance: Tolerance, b_may_have_more: bool = False) -> Differences:
    found = Differences()
    papers = _shared_selection(a, b, found)
    names_a, names_b = _stored_files(a, papers), _stored_files(b, papers)
    without = [
        (side, folder)
        for side, folder, names in (("A", a, names_a), ("B", b, names_b))
        if not any(name.endswith(CONCLUSIONS) for name in names)
    ]
    if len(without) == 1 and _is_format_1(without[0][1]):
        found.remarks.append(f"Standings are not compared, as {without[0][0]} is of format 1.")
        names_a, names_b = (
            [name for name in names if not name.endswith(CONCLUSIONS)]
            for names in (names_a, names_b)
        )
    for side, own, other in (("A", names_a, names_b), ("B", names_b, names_a)):
        if _predates_verdicts(own) and any(map(_holds_verdicts, other)):
            found.remarks.append(
                f"Whether the papers replicate is not compared, as {side} is of an earlier release."
            )
            other[:] = [name for name in other if not _holds_verdicts(name)]
    _add_lone_files(found, "A", names_a, names_b)
    if not b_may_have_more:
        _add_lone_files(found, "B", names_b, names_a)
    config = ConfigComparison(found)
    for name in (name for name in names_a if name in names_b):
        found.files_compared += 1
        if name.endswith(".nc"):
            if lines := _compare_netcdf(a / name, b / name, tolerance, config):
                found.variables[name] = lines
        elif PurePosixPath(name).match(record_path("*", "*")):
            compare_points(a / name, b / name, found)
        elif PurePosixPath(name).match(curves_path("*")):
            compare_curves(a / name, b / name, tolerance, found)
        elif _holds_verdicts(name):
            compare_replication(a / name, b / name, found, name == VERDICTS)
        elif name.endswith(CONCLUSIONS):
            compare_standings(a / name, b / name, found, name == f"results/{CONCLUSIONS}")
        elif name.endswith(".json"):
            compare_claims(a / name, b / name, tolerance, found, name == SUMMARY)
        elif name == ANALYSES_RECORD:
            config.analyses(a / name, b / name)
        else:
            config.records(a / name, b / name)
    config.finish()
    return found


def _shared_selection(a: Path, b: Path, found: Differences) -> list[str]:
    """Returns the papers to compare if `--only` has limited either set, and otherwise none."""
    in_a, in_b = selected_papers(a), selected_papers(b)
    papers = [name for name in in_a or in_b if name in (in_b or in_a)]
    if in_a and not papers:
        raise InputError(
            f"the sets have no paper in common: the first is limited to {', '.join(in_a)}, "
            f"and the second to {', '.join(in_b)}"
        )
    if in_a != in_b:
        found.remarks.append(
            f"The comparison covers {', '.join(papers)} alone, as --only left the other papers "
            "out of one of the sets."
        )
    return papers


def _stored_files(folder: Path, papers: Sequence[str]) -> list[str]:
    names = [
        path.relative_to(folder).as_posix()
        for pattern in COMPARED
        for path in sorted(folder.glob(pattern))
        if path.is_file()
    ]
    if visible := [name for name in names if "/." not in f"/{name}"]:
        own = tuple(f"results/{paper}/" for paper in papers)
        return [name for name in visible if not own or name.count("/") < 2 or name.startswith(own)]
    raise InputError(f"{folder}: holds no results; name the folder that was given as --out")


def _holds_verdicts(name: str) -> bool:
    return name == VERDICTS or PurePosixPath(name).match(VERDICT)


def _predates_verdicts(names: Sequence[str]) -> bool:
    """Today the jobs that write conclusions, or the summary of the claims, write verdicts too."""
    is_judged = any(name == SUMMARY or name.endswith(CONCLUSIONS) for name in names)
    return is_judged and not any(map(_holds_verdicts, names))


def _is_format_1(folder: Path) -> bool:
    try:
        files = folder.glob("results/[!.]*/claims.json")
        return {json.loads(path.read_bytes())["format_version"] for path in files} == {1}
    except (ValueError, KeyError, TypeError, RecursionError):
        return False  # named when the claims are read


def _add_lone_files(found: Differences, side: str, own: list[str], other: Iterable[str]) -> None:
    """A paper that the other side lacks altogether takes one line."""
    others = set(other)
    shared_folders = {".", "results", *(_paper_folder(name) for name in others)}
    for name in sorted(set(own) - others):
        folder = _paper_folder(name)
        what = name if folder in shared_folders else f"all of {folder}/"
        found.add("Files", f"only in {side}: {what}")


def _paper_folder(name: str) -> str:
    return str(PurePosixPath(*PurePosixPath(name).parent.parts[:2]))


def _compare_netcdf(
    path_a: Path, path_b: Path, tolerance: Tolerance, config: ConfigComparison
) -> list[str]:
    with open_stored(path_a) as a, open_stored(path_b) as b:
        paper = str(a.attributes.get("paper", path_a.parent.name))
        for section in HEADINGS:
            sides = (stored_section(each.attributes, section, each.path) for each in (a, b))
            config.attributes(paper, section, *sides)
        return compare_variables(a, b, tolerance)
