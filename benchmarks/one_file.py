"""Papers from their one file to their report, and a changed claim, each against a full run."""

import shutil
import tempfile
from pathlib import Path
from typing import Any

from benchmarks.reproduction import RUN, SCRATCH, jobs_of, reproduction, timed

from demersal.foundation.project import EXAMPLES

AGES = Path(__file__).with_name("ages.yaml")
# Another range, so that the claim needs a new sweep.
CLAIM, CHANGED_CLAIM = "[0, 2]}, value: best(Y)", "[0, 1.5]}, value: best(Y)"


def measure() -> dict[str, object]:
    _, full = reproduction()
    folder = Path(tempfile.mkdtemp(dir=SCRATCH.name))
    files = [Path(shutil.copy(path, folder)) for path in (AGES, *sorted(EXAMPLES.glob("*.yaml")))]
    papers = {file.stem: _from_nothing(file) for file in files}
    slowest = max(papers, key=lambda name: papers[name]["seconds"])
    changed_claim = _changed_claim(files[0])
    return {
        "own_paper_vs_full_run": papers[slowest]["seconds"] / full,
        "own_paper_peak_mb": max(each["largest_job_mb"] for each in papers.values()),
        "changed_claim_vs_full_run": changed_claim / full,
        "one_file": {
            "slowest": slowest,
            "full_run_seconds": full,
            "changed_claim_seconds": changed_claim,
            "papers": papers,
        },
    }


def _run(file: Path, *targets: str) -> float:
    return timed([*RUN, file.with_suffix(""), "--paper", file, "--only", file.stem, *targets])


def _from_nothing(file: Path) -> dict[str, Any]:
    seconds = _run(file)
    return {"seconds": seconds, **jobs_of(file.with_suffix(""))}


def _changed_claim(file: Path) -> float:
    before, after = file.read_text(encoding="utf-8").split(CLAIM)
    file.write_text(before + CHANGED_CLAIM + after, encoding="utf-8")
    return _run(file, f"{file.stem}/claims")
