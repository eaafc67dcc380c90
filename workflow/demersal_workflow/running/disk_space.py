"""Notice a full disk."""

import shutil
from pathlib import Path

# On a full disk a job cannot even write its log, so a failed run looks at the free space itself.
LOW_SPACE_BYTES = 5_000_000


def space_advice(folder: Path) -> str | None:
    if folder.is_dir() and shutil.disk_usage(folder).free < LOW_SPACE_BYTES:
        return f"No space left on the disk of {folder.absolute()}: free some, then run again."
    return None
