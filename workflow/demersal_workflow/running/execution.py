"""Run one job's task, and record that it finished."""

import importlib
import json
import resource
import sys
import time
import traceback
from pathlib import Path

from demersal.errors import DemersalError
from demersal.foundation.files import sha256
from demersal.foundation.mistakes import located
from demersal.one_file.adding import add_paper
from demersal_workflow.planning.jobs import Job
from demersal_workflow.planning.receipts import write_receipt
from demersal_workflow.planning.versions import package_versions
from demersal_workflow.running.disk_space import space_advice


def execute(request: str) -> int:
    """Runs the job and returns its exit status. A failed job's last line gives the cause."""
    job, start = Job(**json.loads(request)), time.process_time()
    try:
        for path in job.own_papers:
            add_paper(path)
        read = {path: sha256(Path(path)) for path in job.permanent_inputs}
        task = importlib.import_module(f"demersal_workflow.tasks.{job.rule}")
        further_outputs = task.run(job) or ()
        write_receipt(job, read, [*job.outputs, *further_outputs], package_versions())
    except DemersalError as error:
        print(located(error) or error, file=sys.stderr)
    except Exception as error:
        traceback.print_exc()
        if mistake := located(error):
            print(mistake, file=sys.stderr)
        if advice := space_advice(Path(job.outputs[0]).parent):
            print(advice, file=sys.stderr)
    else:
        print(f"Done in {time.process_time() - start:.2f} CPU s and {peak_megabytes():.0f} MB.")
        return 0
    return 1


def peak_megabytes() -> float:
    """Returns the peak memory of this process, which may have run other jobs before."""
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    return peak / (1e6 if sys.platform == "darwin" else 1e3)


if __name__ == "__main__":
    sys.exit(execute(sys.argv[1]))
