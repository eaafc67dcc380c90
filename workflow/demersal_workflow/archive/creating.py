"""Pack a current result set, in bytes that depend on its content alone."""

import contextlib
import errno
import hashlib
import io
import os
import stat
import zipfile
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from demersal.errors import DemersalError, InputError
from demersal.exploration.exports import export_texts
from demersal.foundation.files import remove_leftovers, replacing
from demersal.foundation.paper_folders import own_papers
from demersal.one_file.adding import add_paper
from demersal_workflow.archive import layout
from demersal_workflow.archive.crate import Packed, crate
from demersal_workflow.archive.credit import Credit
from demersal_workflow.archive.currency import current_plan
from demersal_workflow.archive.description import Description, describe
from demersal_workflow.archive.inputs import inputs_of
from demersal_workflow.archive.reading import BLOCK_BYTES, open_archive
from demersal_workflow.archive.source import own_paper_files, source_files
from demersal_workflow.archive.verification import verified
from demersal_workflow.planning.edits import edited, stamp_sources
from demersal_workflow.planning.plan import Plan
from demersal_workflow.planning.receipts import read_receipt, receipt_path
from demersal_workflow.planning.run_command import run_command
from demersal_workflow.planning.selection import (
    SELECTION,
    only_options,
    papers_to_build,
    selected_papers,
)
from demersal_workflow.planning.staleness import edited_inputs
from demersal_workflow.running.locking import lock

EARLIEST_ZIP_DATE = (1980, 1, 1, 0, 0, 0)
UNIX = 3
Contents = Mapping[str, bytes | Path]


@dataclass(frozen=True)
class Created:
    files: int
    warnings: list[str]


def create(
    path: Path,
    folder: Path,
    credit: Credit,
    date: str | None = None,
    force: bool = False,
    only: Sequence[str] = (),
) -> Created:
    """Packs the result set in `folder`, which must hold just the papers `only`, if any."""
    _require_free(path, force)
    if only and papers_to_build(folder, only) != selected_papers(folder):
        command = run_command(folder, only_options(only))
        raise InputError(
            f"the result set in {folder.absolute()} was made for other papers. To fix it, run "
            f"this with any --set or --config that made it: {command}"
        )
    if not any(folder.glob("results/*/config.yaml")):
        current_plan(folder)  # refuses, before a lock leaves its trace in a foreign folder
    with _locked(folder):
        stamps = stamp_sources()
        for paper in own_papers().values():
            add_paper(paper)  # again, so that the plan is of the bytes that were stamped
        plan = current_plan(folder)
        about = describe(folder, plan, credit)
        contents: Contents = {
            **_results(folder, plan),
            **_exports(plan),
            **inputs_of(folder),
            **source_files(),
            **own_paper_files(plan.config.papers),
        }
        contents = {**about.files(layout.format_for(contents)), **contents}
        _require_packable(contents, path)
        remove_leftovers(path.parent)
        with replacing(path) as partial:
            _write(partial, contents, about, date)
            try:
                with open_archive(partial) as archive:
                    count = len(verified(archive))
            except DemersalError as error:
                cause = str(error).replace(str(partial), str(path))
                raise DemersalError(f"no archive was written: {cause}") from None
            if changed := edited(stamps):
                raise DemersalError(f"no archive was written: {changed[0]} changed meanwhile")
            _require_free(path, force)
        reasons = dict.fromkeys(edited_inputs(folder, plan).values())
        warnings = [f"{reason}. The archive holds what made the results." for reason in reasons]
        return Created(count, warnings)


def _require_free(path: Path, force: bool) -> None:
    if path.exists() and not path.is_file():
        raise InputError(f"{path} is not a file; name the archive, as in set-1.0.zip")
    if os.path.lexists(path) and not force:
        raise InputError(f"{path} exists; choose another name, or replace it with --force")


def _locked(folder: Path) -> contextlib.AbstractContextManager[object]:
    """A folder that we may only read can be packed too."""
    try:
        return lock(folder)
    except OSError as error:
        if error.errno not in (errno.EACCES, errno.EPERM, errno.EROFS):
            raise
        return contextlib.nullcontext()


def _results(folder: Path, plan: Plan) -> dict[str, Path]:
    names = list(plan.outputs)
    for job in plan.jobs:
        if not job.is_temporary and (receipt := read_receipt(folder, job)):
            names += [receipt_path(job), *receipt["written"]]
    if selected_papers(folder):
        names.append(SELECTION)
    return {name: folder / name for name in names}


def _exports(plan: Plan) -> dict[str, bytes]:
    return {
        f"{layout.EXPORTS}/{name}": text.encode()
        for config in plan.config.papers.values()
        for name, text in export_texts(config).items()
    }


def _require_packable(contents: Contents, path: Path) -> None:
    files = [each for each in contents.values() if isinstance(each, Path)]
    if path.exists() and any(path.samefile(file) for file in files):
        raise InputError(f"{path} is one of the files to be packed; choose another name")
    if (size := sum(file.stat().st_size for file in files)) > layout.MAX_BYTES:
        raise InputError(
            f"the result set has {size:,} bytes, over the limit of {layout.MAX_BYTES:,} for an "
            "archive; lower robustness.samples, or use smaller tables"
        )


def _write(path: Path, contents: Contents, about: Description, date: str | None) -> None:
    with zipfile.ZipFile(path, "w") as archive:
        packed = {name: _add(archive, name, contents[name]) for name in sorted(contents)}
        packed[layout.CRATE] = _add(archive, layout.CRATE, crate(about, packed, date))
        lines = [f"{packed[name].sha256}  {name}\n" for name in sorted(packed)]
        _add(archive, layout.CHECKSUMS, "".join(lines).encode())


def _add(archive: zipfile.ZipFile, name: str, content: bytes | Path) -> Packed:
    member = zipfile.ZipInfo(name, EARLIEST_ZIP_DATE)
    member.create_system, member.external_attr = UNIX, (stat.S_IFREG | 0o644) << 16
    member.compress_type = zipfile.ZIP_DEFLATED
    digest = hashlib.sha256()
    source = content.open("rb") if isinstance(content, Path) else io.BytesIO(content)
    with source, archive.open(member, "w") as target:
        while block := source.read(BLOCK_BYTES):
            digest.update(block)
            target.write(block)
    return Packed(member.file_size, digest.hexdigest())
