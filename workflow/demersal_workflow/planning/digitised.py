"""Where a result set keeps traced points and what is made from them."""

import re
from pathlib import Path

from demersal.digitised.traces import FILE_NAME, read_record
from demersal.errors import InputError


def record_path(paper: str, figure: str) -> str:
    """Names the record of the points. The user's files are copied into a folder of that name."""
    return f"results/{paper}/digitised/{figure}.json"


def overlay_path(paper: str, figure: str) -> str:
    return f"figures/{paper}/{figure}_overlay.png"


def curves_path(paper: str) -> str:
    return f"results/{paper}/curves.json"


def traced_figures(folder: Path, paper: str) -> list[str]:
    return sorted(path.stem for path in folder.glob(record_path(paper, "[!.]*")))


def recorded_files(folder: Path, paper: str) -> dict[str, list[Path]]:
    """Returns the set's copies of the user's files, for each figure of the paper that has any."""
    files = {}
    for figure in traced_figures(folder, paper):
        record = folder / record_path(paper, figure)
        names = read_record(record).files
        if not all(re.fullmatch(FILE_NAME, name) for name in names):
            raise InputError(f"{record}: names a file that is not a copy of traced points")
        files[figure] = [record.with_suffix("") / name for name in names]
    return files
