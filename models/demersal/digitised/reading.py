"""Read the files that digitisers write. The content decides the format, not the file's name."""

import re
import tarfile
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from demersal.digitised.exports import is_tidy, read_export
from demersal.digitised.projects import read_project
from demersal.digitised.rows import split_rows
from demersal.digitised.traces import Trace, Tracing
from demersal.errors import InputError
from demersal.tables import Column, TableSpec, decode_text, read_table
from demersal.tables.messages import counted, table_error
from demersal.tables.r_data import may_be_r_data
from demersal.tables.reader import read_bytes

MAX_POINTS = 20_000
MAX_DATASETS = 200
LARGEST_VALUE = 1e100
# What WebPlotDigitizer and Engauge call a dataset that the user has not named.
_UNNAMED = re.compile(r"default dataset|(dataset|curve) ?\d*", re.IGNORECASE)
_TIDY = TableSpec(
    (
        Column("panel", "text", required=False, blank="missing"),
        Column("series", "text", required=False, blank="missing", aliases=("curve", "dataset")),
        Column("x", blank="missing"),
        Column("y", blank="missing"),
    )
)


def read_tracing(paths: Sequence[Path]) -> Tracing:
    """Reads all the files of one figure, and names the copy that a result set keeps of each."""
    whole = Tracing([])
    for path in paths:
        tracing, suffix = _read_file(path)
        traces = [
            replace(each, name="") if _UNNAMED.fullmatch(each.name) else each
            for each in tracing.traces
        ]
        # WebPlotDigitizer gives a file of bare pairs the name of its dataset.
        stem = _safe(path.stem) if [each.name for each in traces] == [""] else "points"
        name, number = f"{stem}{suffix}", 1
        while name.casefold() in map(str.casefold, whole.files):
            name = f"{stem} {(number := number + 1)}{suffix}"
        whole.files.append(name)
        whole.traces.extend(replace(e, hint="" if e.name else Path(name).stem) for e in traces)
        whole.notes.extend(tracing.notes)
    count = sum(len(each.points) for each in whole.traces)
    if count > MAX_POINTS or len(whole.traces) > MAX_DATASETS:
        limit = f"{MAX_POINTS:,} points or {MAX_DATASETS} datasets"
        raise InputError(f"{paths[-1]}: over the limit of {limit} for one figure")
    return whole


def _read_file(path: Path) -> tuple[Tracing, str]:
    """Returns its datasets, each with at least one point, and the suffix that fits its format."""
    tracing, suffix = _read_content(read_bytes(path), path)
    empty = [
        f"skipped {each.name!r}: it has no points"
        for each in tracing.traces
        if not each.points.size
    ]
    tracing = Tracing([each for each in tracing.traces if each.points.size], tracing.notes + empty)
    if not tracing.traces:
        cause = "there are no points on x–y axes, which bars need too"
        raise table_error(path, "; ".join([cause, *tracing.notes[:3]]))
    if not all((np.abs(each.points) < LARGEST_VALUE).all() for each in tracing.traces):
        raise table_error(path, "a value is not a finite number; check the axes' calibration")
    return tracing, suffix


def _read_content(data: bytes, path: Path) -> tuple[Tracing, str]:
    if _is_tar(data):
        cure = "save the project as JSON, which has no copy of the image, or unpack its wpd.json"
        raise table_error(path, f"this is a .tar project; {cure}")
    if data.startswith((b"%PDF-", b"\x89PNG", b"\xff\xd8\xff")):
        raise table_error(path, "this is a picture or PDF; trace it with a digitiser first")
    if data.startswith(b"PK\x03\x04"):
        return _read_tidy(path), ".xlsx"
    if may_be_r_data(data):
        return _read_tidy(path), ".rds"
    text = decode_text(data, path)
    if text.lstrip().startswith("<"):
        raise table_error(path, "this is XML or HTML; in Engauge, use File > Export to get CSV")
    if text.lstrip().startswith(("{", "[")):
        return read_project(text, path), ".json"
    rows, delimiter = split_rows(text, path)
    return _read_tidy(path) if is_tidy(rows) else read_export(rows, delimiter, path), ".csv"


def _is_tar(data: bytes) -> bool:
    """By the checksum of its first header, as not every writer leaves the mark "ustar"."""
    try:
        tarfile.TarInfo.frombuf(data[: tarfile.BLOCKSIZE], "utf-8", "replace")
    except tarfile.HeaderError:
        return data[257:262] == b"ustar"
    return True


def _read_tidy(path: Path) -> Tracing:
    table = read_table(path, _TIDY)
    points = np.column_stack([table["x"], table["y"]])
    panels, series = (
        table[key].tolist() if key in table.columns else [""] * len(points)
        for key in ("panel", "series")
    )
    is_whole = ~np.isnan(points).any(axis=1)
    rows: dict[str, list[int]] = {}
    for row in np.flatnonzero(is_whole).tolist():
        name = f"{panels[row]}: {series[row]}".strip() if panels[row] else series[row]
        rows.setdefault(name, []).append(row)
    notes = list(table.notes)
    if not is_whole.all():
        notes.append(f"skipped {counted(int((~is_whole).sum()), 'row')} without x or y")
    return Tracing([Trace(name, points[own]) for name, own in rows.items()], notes)


def _safe(stem: str) -> str:
    kept = re.sub(r"[^\w ,=()+.-]", "_", stem).encode()[:100].decode(errors="ignore").strip()
    return re.sub(r"^\W+", "", kept) or "points"
