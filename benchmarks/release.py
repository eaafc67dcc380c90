"""Time a full run from nothing against that of release 1.2, each with its own defaults."""

import compileall
import os
import statistics
import subprocess
import zipfile
from io import BytesIO
from pathlib import Path

from benchmarks.reproduction import SCRATCH, jobs_of, reproduction, timed

from demersal.errors import DemersalError
from demersal.foundation.project import ROOT

RELEASE = "8237907"
# A shared machine's speed drifts within minutes, so one pair of runs says little.
ROUNDS = 3


def measure() -> dict[str, object]:
    checkout = _released_checkout()
    _check_own_code(checkout)
    pairs = [(reproduction(checkout), reproduction()) for _ in range(ROUNDS)]
    ratios = [new[1] / old[1] for old, new in pairs]
    ratio = statistics.median_low(ratios)
    (old, old_seconds), (new, new_seconds) = pairs[ratios.index(ratio)]
    return {
        "pipeline_vs_release": ratio,
        "release": {
            "commit": RELEASE,
            "least_ratio": min(ratios),
            "greatest_ratio": max(ratios),
            "released": {"seconds": old_seconds, **jobs_of(old)},
            "present": {"seconds": new_seconds, **jobs_of(new)},
        },
    }


def _check_own_code(checkout: Path) -> None:
    """Raise unless the release's folders take precedence over the installed package."""
    script = (
        "import sys, demersal, demersal_workflow as workflow\n"
        "for package in (demersal, workflow):\n"
        "    assert package.__file__.startswith(sys.argv[1]), f'the release used {package}'"
    )
    sources = os.pathsep.join(str(checkout / folder) for folder in ("models", "workflow"))
    timed(["-c", script, checkout], {"PYTHONPATH": sources})


def _released_checkout() -> Path:
    command = ["git", "-C", str(ROOT), "archive", "--format=zip", RELEASE]
    try:
        packed = subprocess.run(command, capture_output=True, check=True).stdout
    except (OSError, subprocess.CalledProcessError):
        raise DemersalError(f"this needs git, and a clone that has commit {RELEASE}") from None
    checkout = Path(SCRATCH.name, "release")
    zipfile.ZipFile(BytesIO(packed)).extractall(checkout)
    # Both are timed with their bytecode in place, as `make setup` leaves it.
    for folder in (checkout, ROOT):
        for part in ("models", "workflow"):
            compileall.compile_dir(folder / part, quiet=1)
    return checkout
