"""Adds a user's paper, with the reader that a paper in one file needs."""

import os
from pathlib import Path

from demersal.config.own_papers import mount_paper
from demersal.foundation.paper_folders import PaperFile


def add_paper(folder: str | os.PathLike[str]) -> str:
    """Makes a paper of your own known to `sweep` and `simulate`. Call it again after an edit.

    A YAML file is only read. The code in a folder is run when the paper is used.

    Args:
        folder: The paper's YAML file, or its folder.

    Returns:
        The paper's name, which is that of the folder, or of the file without its suffix.

    Raises:
        InputError: If there is no such paper, or its file has a mistake.
    """
    return mount_paper(folder, _read_file)


def _read_file(path: Path, shown_as: Path) -> PaperFile:
    # Imported here, as most runs have no such paper.
    from demersal.one_file.reading.paper import read_paper_file

    return read_paper_file(path, shown_as)
