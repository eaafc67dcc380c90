"""Record the points that a user traced from one figure, with a copy of each of their files."""

from dataclasses import replace
from pathlib import Path

from demersal.digitised.reading import read_tracing
from demersal.foundation.files import write_json
from demersal_workflow.planning.digitised import overlay_path
from demersal_workflow.planning.jobs import Job
from demersal_workflow.tasks.config import copy_files


def run(job: Job) -> list[str]:
    record = Path(job.outputs[0])
    # It shows the earlier points, and would stay if the new ones turn out not to fit the figure.
    Path(overlay_path(job.paper, job.name)).unlink(missing_ok=True)
    copies = copy_files(job, job.options["files"], record.with_suffix(""))
    names = [copy.name for copy in copies]
    write_json(record, replace(read_tracing(copies), files=names).record())
    return [copy.as_posix() for copy in copies]
