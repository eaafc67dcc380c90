"""Run one job's task, and record that it finished."""

import importlib
import json
import resource
import sys
import time
import traceback
from pathlib import Path

from demersal.errors import DemersalError
from demersal.foundation.files import failure_of, sha256
from demersal.foundation.mistakes import located
from demersal.one_file.adding import add_paper
from demersal_workflow.planning.edits import changed_during_run, require_unedited, stamp
from demersal_workflow.planning.jobs import Job
from demersal_workflow.planning.orphans import remove_written
from demersal_workflow.planning.receipts import config_as_written, read_receipt, write_receipt
from demersal_workflow.planning.versions import package_versions


def execute(request: str) -> int:
    """Runs the job and returns its exit status. A failed job's last line gives the cause."""
    job, start = Job(**json.loads(request)), time.process_time()
    try:
        _run(job)
    except DemersalError as error:
        print(located(error) or error, file=sys.stderr)
    except Exception as error:
        traceback.print_exc()
        if mistake := located(error):
            print(mistake, file=sys.stderr)
        elif isinstance(error, OSError):
            print(failure_of(error), file=sys.stderr)
    else:
        print(f"Done in {time.process_time() - start:.2f} CPU s and {peak_megabytes():.0f} MB.")
        return 0
    return 1


def _run(job: Job) -> None:
    recorded = config_as_written(job)
    inputs = stamp(map(Path, [*job.inputs, *recorded]))
    try:
        require_unedited({})
        read = {path: sha256(Path(path)) for path in job.permanent_inputs}
        for path, digest in recorded.items():
            if sha256(Path(path)) != digest:
                raise changed_during_run(path)
        for path in job.own_papers:
            add_paper(path)
        task = importlib.import_module(f"demersal_workflow.tasks.{job.rule}")
        written = [*job.outputs, *(task.run(job) or ())]
    finally:
        # Also after a failure, of which an edit would be the true cause.
        require_unedited(inputs)
    if earlier := read_receipt(Path(), job):
        unused = {path: each for path, each in earlier["written"].items() if path not in written}
        remove_written(Path(), unused, [job])
    write_receipt(job, read, written, package_versions())


def peak_megabytes() -> float:
    """Returns the peak memory of this process, which may have run other jobs before."""
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


if __name__ == "__main__":
    sys.exit(execute(sys.argv[1]))
