"""Write files whole or not at all."""

import errno
import hashlib
import json
import os
import re
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

PARTIAL_SUFFIX = ".partial"
_PARTIAL = re.compile(rf"\..+\.(?P<process>\d{{1,9}}){re.escape(PARTIAL_SUFFIX)}")
_CURES = {
    errno.ENOSPC: "free some space, then run again",
    errno.EDQUOT: "free some space, then run again",
    errno.EFBIG: "raise the limit on a file's size, which `ulimit -f` shows, then run again",
}


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yield a temporary path beside `path`, which takes its place if the block succeeds.

    A program that has the old file open keeps reading the old file.
    """
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.{os.getpid()}{PARTIAL_SUFFIX}")
    try:
        yield partial
        with partial.open("rb+") as written:
            os.fsync(written.fileno())
        partial.replace(path)
    except OSError as error:
        if error.errno in _CURES:
            error.filename = str(path)
        raise
    finally:
        partial.unlink(missing_ok=True)


def scratch_folder(parent: Path) -> TemporaryDirectory[str]:
    """Returns a hidden temporary folder, after removing those that killed processes left there."""
    remove_leftovers(parent)
    return TemporaryDirectory(f".{os.getpid()}{PARTIAL_SUFFIX}", ".", parent)


def remove_leftovers(folder: Path) -> None:
    """Removes the half-written files and folders of processes that were killed."""
    for path in folder.glob(f".*{PARTIAL_SUFFIX}"):
        if (named := _PARTIAL.fullmatch(path.name)) and not _is_running(int(named["process"])):
            with suppress(OSError):
                if path.is_dir():
                    shutil.rmtree(path)
                else:
                    path.unlink()


def _is_running(process: int) -> bool:
    # Imported here, as there is seldom a leftover.
    import psutil

    try:
        return bool(psutil.Process(process).status() != psutil.STATUS_ZOMBIE)
    except psutil.Error as error:
        return not isinstance(error, psutil.NoSuchProcess)


def failure_of(error: OSError) -> str:
    """Returns the file, the cause and any known cure, on one line."""
    cause = str(error.strerror or error)
    if error.errno in _CURES:
        cause += f"; {_CURES[error.errno]}"
    return f"{error.filename}: {cause}" if error.filename else cause


def write_bytes(path: Path, content: bytes | memoryview) -> None:
    with replacing(path) as partial:
        partial.write_bytes(content)


def write_text(path: Path, text: str) -> None:
    write_bytes(path, text.encode())


def write_json(path: Path, content: Any) -> None:
    write_text(path, json.dumps(content, indent=2, ensure_ascii=False, allow_nan=False) + "\n")


def sha256(path: Path) -> str:
    with path.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()
