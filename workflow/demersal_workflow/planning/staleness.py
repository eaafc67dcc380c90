"""Warnings that stored results are not those of the papers and the user's files as they are now."""

import json
from collections.abc import Callable, Container, Sequence
from pathlib import Path

from demersal.config.overrides import FOLDER_CONFIG, gather
from demersal.config.resolution import resolve
from demersal.errors import DemersalError
from demersal.foundation.files import sha256, write_text
from demersal_workflow.planning.jobs import Job
from demersal_workflow.planning.plan import Plan
from demersal_workflow.planning.receipts import STATE, outdated, read_receipt
from demersal_workflow.planning.result_set import plan_of, recorded_overrides

# Where the set's copies of tables and traced points came from. Those paths mean nothing on another
# machine, so they are kept apart from the receipts, which travel.
ORIGINS = f"{STATE}/origins.json"
COPYING_RULES = ("config", "points")
# What a user is shown of each rule's results.
SHOWN = {"claims": "claims", "conclusions": "standings", "curves": "digitised curves"}
# By the key of the job that copied them, the user's files with their digests.
Origins = dict[str, dict[str, str]]


def remember_origins(folder: Path, jobs: Sequence[Job]) -> None:
    """Records the files of the run that is about to start, beside those of the stored results."""
    known, origins = _read_origins(folder), {}
    for job in (job for job in jobs if job.rule in COPYING_RULES):
        receipt = read_receipt(folder, job) or {}
        if (stored := str(receipt.get("key"))) in known:
            origins[stored] = known[stored]
        digests = job.options["tables" if job.rule == "config" else "files"]
        origins[job.key] = {path: digests[name] for name, path in job.locations.items()}
        if (folder / FOLDER_CONFIG).is_file():
            origins[job.key][FOLDER_CONFIG] = sha256(folder / FOLDER_CONFIG)
    write_text(folder / ORIGINS, json.dumps(origins))


def _read_origins(folder: Path) -> Origins:
    try:
        return {
            key: dict(files) for key, files in json.loads((folder / ORIGINS).read_bytes()).items()
        }
    except (OSError, ValueError, TypeError, AttributeError):
        return {}


def edited_inputs(folder: Path, plan: Plan) -> dict[str, str]:
    """Returns the label of each job whose table, traced points or config the user has since edited.

    `plan` is that of the set's own copies, which such an edit leaves current. Each label comes with
    the reason.
    """
    origins, reasons = _read_origins(folder), {}
    config_file = folder / FOLDER_CONFIG
    config_digest = sha256(config_file) if config_file.is_file() else None
    asked_keys = _keys_asked_for(folder, plan) if config_digest else {}
    for job in (job for job in plan.jobs if job.rule in COPYING_RULES):
        files = dict(origins.get(job.key, {}))
        # If the run read the file as it is now, then its --set or --config outranked it.
        was_heeded = files.pop(FOLDER_CONFIG, None) == config_digest
        present = (name for name in files if Path(name).is_file())
        if changed := [name for name in present if sha256(Path(name)) != files[name]]:
            reasons[job.label] = f"{changed[0]} has changed"
        elif config_digest and not was_heeded and asked_keys.get(job.label) != job.key:
            reasons[job.label] = (
                f"{config_file}, or a file that it names, differs from the config that made these "
                "results"
            )
    return reasons


def _keys_asked_for(folder: Path, plan: Plan) -> dict[str, str]:
    try:
        asked = Plan(resolve([*recorded_overrides(folder), *gather(folder)], plan.config.papers))
    except DemersalError:
        return {}
    return {job.label: job.key for job in asked.jobs if job.rule in COPYING_RULES}


def outdated_claims(folder: Path, papers: Container[str]) -> list[str]:
    """Returns a warning for each paper whose claims, standings or digitised curves are outdated."""
    try:
        stale = stale_jobs(folder, lambda job: job.rule in SHOWN and job.paper in papers)
    except DemersalError as error:
        return [f"cannot tell whether these claims are current: {error}"]
    warnings: dict[str, str] = {}
    for job, reason in stale:
        words = f"the {SHOWN[job.rule]} of {job.paper} are not current: {reason}"
        warnings.setdefault(job.paper, words)
    return list(warnings.values())


def stale_jobs(folder: Path, is_wanted: Callable[[Job], bool]) -> list[tuple[Job, str]]:
    """Returns those of the wanted jobs whose stored results are not current, with the reasons."""
    plan = plan_of(folder)
    reasons = outdated(folder, plan.jobs, edited_inputs(folder, plan))
    stored = (job for job in plan.jobs if is_wanted(job) and (folder / job.outputs[0]).exists())
    return [(job, reasons[job.label]) for job in stored if job.label in reasons]
