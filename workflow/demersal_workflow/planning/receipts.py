"""What each finished job read and wrote, by content: the test of whether a result is current."""

import json
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from demersal.errors import DemersalError
from demersal.foundation.files import sha256, write_json
from demersal.foundation.project import FORMAT_VERSION
from demersal_workflow.planning.jobs import CHUNKS, Job

RECEIPTS = "results/.receipts"
# What belongs to this folder on this machine, and is no part of the results.
STATE = ".snakemake/demersal"


def receipt_path(job: Job) -> str:
    name = ".".join(filter(None, (job.paper, job.rule, job.name)))
    return f"{CHUNKS if job.is_temporary else RECEIPTS}/{name}.json"


def write_receipt(
    job: Job, read: Mapping[str, str], written: Iterable[str], versions: Mapping[str, str]
) -> None:
    """Writes in the current folder. `versions` are recorded, but make nothing outdated."""
    receipt = {
        "format_version": FORMAT_VERSION,
        "key": job.key,
        "read": dict(read),
        "written": {path: sha256(Path(path)) for path in written},
        "versions": dict(versions),
    }
    write_json(Path(receipt_path(job)), receipt)


def read_receipt(folder: Path, job: Job) -> dict[str, Any] | None:
    return read_receipt_file(folder / receipt_path(job))


def read_receipt_file(path: Path) -> dict[str, Any] | None:
    try:
        receipt = json.loads(path.read_bytes())
        is_whole = all(isinstance(receipt[part], dict) for part in ("read", "written", "versions"))
    except (OSError, ValueError, KeyError, TypeError):
        return None
    return receipt if is_whole else None


def config_as_written(job: Job) -> dict[str, str]:
    """Returns the digests that the job's configs and their tables had when they were recorded."""
    papers = (Path(path).parent.name for path in job.inputs if path.endswith("/config.yaml"))
    receipts = (read_receipt_file(Path(RECEIPTS, f"{paper}.config.json")) for paper in papers)
    return {path: known for each in receipts if each for path, known in each["written"].items()}


def outdated(
    folder: Path, jobs: Iterable[Job], edited: Mapping[str, str] | None = None
) -> dict[str, str]:
    """Returns the label of each job that must run, with the reason. `jobs` are in running order.

    `edited` has further such labels and reasons, which hold for all that rests on those jobs too.
    """
    digests: dict[str, str | None] = {}

    def digest(path: str) -> str | None:
        if path not in digests:
            digests[path] = sha256(folder / path) if (folder / path).is_file() else None
        return digests[path]

    reasons: dict[str, str] = {}
    rebuilt: set[str] = set()
    edits: dict[str, str] = {}
    for job in jobs:
        receipt = read_receipt(folder, job)
        inherited = next((edits[path] for path in job.inputs if path in edits), None)
        if edit := (edited or {}).get(job.label, inherited):
            reason = edit
            edits |= dict.fromkeys(job.outputs, edit)
        elif missing := [path for path in job.outputs if not (folder / path).is_file()]:
            if job.is_temporary:
                continue
            reason = f"{missing[0]} is missing"
        elif receipt is None:
            reason = f"no finished job is on record for {job.outputs[0]}"
        elif receipt.get("key") != job.key:
            reason = f"the code or config behind {job.outputs[0]} has changed"
        elif altered := [p for p, known in receipt["written"].items() if digest(p) != known]:
            reason = f"{altered[0]} was altered or removed after it was built"
        elif changed := [
            p for p in job.permanent_inputs if p in rebuilt or digest(p) != receipt["read"].get(p)
        ]:
            reason = f"{job.outputs[0]} rests on {changed[0]}, which has changed"
        else:
            continue
        reasons[job.label] = reason
        rebuilt.update(job.outputs)
    return reasons


def outdated_files(folder: Path, jobs: Sequence[Job]) -> dict[str, str]:
    """Returns the outputs of the `outdated` jobs that are not temporary, each with the reason."""
    reasons = outdated(folder, jobs)
    stale = (job for job in jobs if job.label in reasons and not job.is_temporary)
    return {output: reasons[job.label] for job in stale for output in job.outputs}


def require_current(files: Iterable[str], stale: Mapping[str, str]) -> None:
    """Fails if a run left any of the files outdated, whatever Snakemake reported."""
    if reasons := [stale[file] for file in files if file in stale]:
        raise DemersalError(f"the run ended with outdated files: {reasons[0]}. Run again.")
