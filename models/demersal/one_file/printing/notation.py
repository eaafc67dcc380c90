"""Where a paper's notation is found."""

import hashlib
from pathlib import Path

from demersal.config.paper_config import PaperConfig
from demersal.foundation.paper_folders import paper_file, paper_folder
from demersal.one_file.reading.fields import read_fields
from demersal.one_file.reading.notation import MODULE, Notation, of_folder


def notation_of(config: PaperConfig) -> Notation | None:
    """Returns the equations under the config's readings, if the paper has written them down."""
    if file := paper_file(config.paper):
        notation: Notation = file.modules[MODULE].data
        return notation
    path = _path(config.paper)
    return of_folder(read_fields(path), config) if path.is_file() else None


def notation_digest(paper: str) -> str:
    """Returns a text that changes whenever the paper's notation does."""
    if file := paper_file(paper):
        return hashlib.sha256(repr(file.modules[MODULE].data).encode()).hexdigest()
    path = _path(paper)
    return hashlib.sha256(path.read_bytes()).hexdigest() if path.is_file() else ""


def _path(paper: str) -> Path:
    return paper_folder(paper) / "notation.yaml"
