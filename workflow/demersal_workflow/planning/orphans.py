"""Remove the files that no job makes any more, as after a figure or claim was renamed.

Only a file that a receipt lists is removed, and only if it still has the bytes that its job wrote.
"""

import sys
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from pathlib import Path, PurePosixPath

from demersal.foundation.files import sha256
from demersal.foundation.paper_folders import own_papers
from demersal.tables.messages import printable
from demersal_workflow.planning.digitised import curves_path, record_path
from demersal_workflow.planning.jobs import Job
from demersal_workflow.planning.own_files import paper_files
from demersal_workflow.planning.receipts import RECEIPTS, read_receipt_file, receipt_path

REPORT = "results/report.html"
# The owner of the files that belong to no one paper.
WHOLE_SET = ""
MOST_NAMED = 6


def remove_orphans(folder: Path, jobs: Sequence[Job], requested: Collection[str]) -> None:
    """Removes what jobs that are no longer planned have left, with their receipts, and says so."""
    planned = {folder / receipt_path(job) for job in jobs}
    outputs = {path for job in jobs for path in job.outputs}
    owners, removed = _owners_to_tidy(jobs, requested), []
    for path in sorted(set((folder / RECEIPTS).glob("*.json")) - planned):
        receipt = read_receipt_file(path)
        if receipt is None or not all(_owner(name) in owners for name in receipt["written"]):
            continue
        orphans = {name: each for name, each in receipt["written"].items() if name not in outputs}
        removed += remove_written(folder, orphans, jobs)
        path.unlink()
    for notice in _notices(removed):
        print(printable(notice), file=sys.stderr)


def remove_written(folder: Path, written: Mapping[str, str], jobs: Iterable[Job]) -> list[str]:
    """Removes the files that still have these digests, unless the user gave them to the `jobs`."""
    if not written:
        return []
    given = [Path(path) for job in jobs for path in job.locations.values()]
    given += [path for paper in own_papers() for path in paper_files(paper).values()]
    in_use, removed = {path.resolve() for path in given}, []
    for name, digest in written.items():
        path = folder / name
        is_plain_file = _owner(name) is not None and path.is_file() and not path.is_symlink()
        if is_plain_file and path.resolve() not in in_use and sha256(path) == digest:
            path.unlink()
            removed.append(name)
            _remove_empty_folders(folder, name)
    return removed


def _owners_to_tidy(jobs: Sequence[Job], requested: Collection[str]) -> set[str]:
    """A paper is left alone unless its claims or curves, or the report, are `requested`."""
    papers = {job.paper for job in jobs if job.rule == "config"}
    if REPORT in requested:
        return {*papers, WHOLE_SET}
    return {
        paper
        for paper in papers
        if f"results/{paper}/claims.json" in requested or curves_path(paper) in requested
    }


def _owner(name: str) -> str | None:
    """Returns the paper that a file belongs to, or None if no job could have written it."""
    top, *inner = name.split("/")
    if top not in ("results", "figures") or not inner or {"", ".", ".."} & set(inner):
        return None
    return inner[0] if len(inner) > 1 else WHOLE_SET


def _remove_empty_folders(folder: Path, name: str) -> None:
    with suppress(OSError):
        for parent in PurePosixPath(name).parents[:-2]:
            (folder / parent).rmdir()


def _notices(removed: Sequence[str]) -> Iterator[str]:
    if removed:
        named = ", ".join(removed[:MOST_NAMED])
        others = f" and {len(removed) - MOST_NAMED} more" if len(removed) > MOST_NAMED else ""
        yield f"Removed what is no longer made: {named}{others}."
    for path in map(PurePosixPath, removed):
        if path.match(record_path("*", "*")):
            paper, figure = path.parts[1], path.stem
            yield (
                f"Removed the overlay of {paper}/{figure}, as this run was not given "
                f"{paper}.digitised.{figure}. To keep such a key, put it in demersal.yaml."
            )
