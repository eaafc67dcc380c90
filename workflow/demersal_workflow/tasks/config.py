"""Record a paper's resolved config, with a copy of each table."""

import hashlib
from collections.abc import Mapping
from pathlib import Path

from demersal.config.yaml_files import yaml_text
from demersal.errors import InputError
from demersal.foundation.files import write_bytes, write_text
from demersal_workflow.planning.jobs import Job


def run(job: Job) -> list[str]:
    record = Path(job.outputs[0])
    header = "# The config that made these results. It is rewritten by every run: do not edit it.\n"
    copies = copy_files(job, job.options["tables"], record.parent)
    for name, digest in job.options["tables"].items():
        # With the digest here, a changed table is a changed input of every job that reads this.
        header += f"# {name} has the SHA-256 {digest}\n"
    write_text(record, header + yaml_text(job.options["document"]))
    return [copy.as_posix() for copy in copies]


def copy_files(job: Job, digests: Mapping[str, str], folder: Path) -> list[Path]:
    """Copies users' files from the job's `locations`, provided they are as the plan saw them."""
    contents = {name: Path(job.locations[name]).read_bytes() for name in digests}
    for name, content in contents.items():
        if hashlib.sha256(content).hexdigest() != digests[name]:
            raise InputError(f"{job.locations[name]}: changed after the run began; run again")
        write_bytes(folder / name, content)
    return [folder / name for name in digests]
