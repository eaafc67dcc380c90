"""Unpack a verified archive, whole or not at all."""

import contextlib
import hashlib
import os
from collections.abc import Iterator, Mapping
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory

from demersal.errors import DemersalError, InputError
from demersal.foundation.files import scratch_folder, sha256
from demersal_workflow.archive.reading import Archive, Damaged, open_archive
from demersal_workflow.archive.verification import verified
from demersal_workflow.running.locking import STATE, lock

NAMED_OBSTACLES = 3


def restore(path: Path, out: Path) -> int:
    """Unpacks the archive and counts its files. One that `out` already holds is left alone."""
    with open_archive(path) as archive, contextlib.ExitStack() as held:
        digests = verified(archive)
        if (out / STATE).is_dir() and not _obstacle(out, f"{STATE}/lock", None):
            held.enter_context(lock(out))
        _require_room(out, digests)
        wanted = {name: digest for name, digest in digests.items() if not (out / name).exists()}
        with contextlib.ExitStack() as undo:
            _make_folder(out, undo)
            with scratch_folder(out) as scratch:
                _unpack(archive, wanted, Path(scratch), durable=True)
                _require_room(out, wanted)
                for name in wanted:
                    _make_folder((out / name).parent, undo)
                    undo.callback((out / name).unlink, missing_ok=True)
                    Path(scratch, name).rename(out / name)
            undo.pop_all()
    return len(digests)


@contextlib.contextmanager
def as_folder(path: Path) -> Iterator[Path]:
    """Yields a folder as it is, or an archive's results and figures in a temporary one."""
    if path.is_dir():
        yield path
        return
    if not path.exists():
        raise InputError(f"{path}: there is no such folder or archive")
    with open_archive(path) as archive, TemporaryDirectory(prefix="demersal-") as scratch:
        digests = verified(archive).items()
        wanted = {name: each for name, each in digests if name.startswith(("results/", "figures/"))}
        _unpack(archive, wanted, Path(scratch), durable=False)
        try:
            yield Path(scratch)
        except InputError as error:
            raise InputError(str(error).replace(scratch, str(path))) from None


def _unpack(archive: Archive, digests: Mapping[str, str], folder: Path, durable: bool) -> None:
    for name, expected in digests.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        digest = hashlib.sha256()
        with (folder / name).open("xb") as stream, contextlib.suppress(Damaged):
            for block in archive.blocks(name):
                digest.update(block)
                stream.write(block)
            if durable:
                stream.flush()
                os.fsync(stream.fileno())
        if digest.hexdigest() != expected:
            raise DemersalError(f"{archive.path}: {name} changed while it was read; try again")


def _require_room(out: Path, digests: Mapping[str, str]) -> None:
    found = (_obstacle(out, name, digest) for name, digest in digests.items())
    if obstacles := list(dict.fromkeys(filter(None, found))):
        named, others = obstacles[:NAMED_OBSTACLES], len(obstacles) - NAMED_OBSTACLES
        more = f" and {others} more" if others > 0 else ""
        raise InputError(
            f"{out} has other files or links in the place of {', '.join(named)}{more}. "
            "Nothing was restored; choose an empty folder with --out"
        )


def _obstacle(out: Path, name: str, digest: str | None) -> str | None:
    """Returns what is in the file's way: a link on its path, or content with another digest."""
    for folder in reversed(PurePosixPath(name).parents[:-1]):
        if (out / folder).is_symlink() or ((out / folder).exists() and not (out / folder).is_dir()):
            return str(folder)
    path = out / name
    if path.is_symlink() or (path.exists() and not path.is_file()):
        return name
    return name if digest and path.exists() and sha256(path) != digest else None


def _make_folder(folder: Path, undo: contextlib.ExitStack) -> None:
    if not folder.is_dir():
        _make_folder(folder.parent, undo)
        folder.mkdir(exist_ok=True)
        undo.callback(_remove_if_empty, folder)


def _remove_if_empty(folder: Path) -> None:
    with contextlib.suppress(OSError):
        folder.rmdir()
