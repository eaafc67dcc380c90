"""Write one paper's article."""

import shlex
from pathlib import Path

from demersal.foundation.files import write_bytes
from demersal.foundation.paper_folders import own_papers
from demersal_workflow.planning.jobs import Job
from demersal_workflow.planning.own_files import paper_files
from demersal_workflow.report import overrides
from demersal_workflow.report.account import account_of, read_evidence
from demersal_workflow.report.article import write_article


def run(job: Job) -> list[str]:
    evidence = read_evidence(Path(), job.paper)
    changes = list(overrides.paper_changes(job.paper, evidence.entries))
    command = overrides.run_command(changes, [job.paper], job.outputs[0])
    for setting in job.options["settings"]:
        command += f" --set {shlex.quote(setting)}"
    rerun = {"command": command, "version": job.options["version"]}
    written = write_article(Path(), account_of(evidence), rerun)
    if job.paper in own_papers():
        written += _copy_paper(job.paper)
    return [path.as_posix() for path in written]


def _copy_paper(paper: str) -> list[Path]:
    """The rebuild commands name this copy, as the original may lie anywhere."""
    copies = {
        Path(overrides.copy_folder(paper), name): original
        for name, original in paper_files(paper).items()
    }
    for copy, original in copies.items():
        if not (copy.exists() and copy.samefile(original)):
            write_bytes(copy, original.read_bytes())
    return list(copies)
