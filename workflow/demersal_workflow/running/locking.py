"""One run at a time in a result set."""

import os
import time
from pathlib import Path
from typing import BinaryIO

from demersal.errors import DemersalError
from demersal_workflow.planning.receipts import STATE

# A run that was just killed needs a moment to end.
PATIENCE_SECONDS = 2


def lock(folder: Path) -> BinaryIO:
    """Locks the folder until the file is closed or the process ends, even if it is killed."""
    path = folder / STATE / "lock"
    path.parent.mkdir(parents=True, exist_ok=True)
    handle = path.open("a+b", buffering=0)
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not _take(handle):
        if time.monotonic() > deadline:
            handle.seek(0)
            holder = handle.read(20).decode(errors="replace")
            handle.close()
            raise DemersalError(
                f"another run (process {holder or 'unknown'}) is at work in {folder.absolute()}; "
                "wait for it to end, or choose another folder with --out"
            )
        time.sleep(0.05)
    handle.truncate(0)
    handle.write(str(os.getpid()).encode())
    return handle


def _take(handle: BinaryIO) -> bool:
    try:
        import fcntl

        fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    except (ImportError, OSError):
        pass  # Windows and some cluster file systems have no such locks
    return True
