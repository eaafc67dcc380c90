"""The files that make up Demersal and a user's paper, without what else lies among them."""

import os
import re
from collections.abc import Iterator
from pathlib import Path

from demersal.config.resolution import default_config
from demersal.foundation.paper_folders import MANIFEST, config_file, own_papers, paper_file

# What interpreters, editors and desktops leave behind; and the wheel's own copy of the rest.
_LEFTOVER = re.compile(r"[.#~].*|.*(~|\.(pyc|orig|rej|bak|tmp))|__pycache__|Thumbs\.db|_project")
_CODE_OR_NOTES = re.compile(
    r"\w+\.py|notation\.yaml|(README|LICEN[CS]E)(\.md|\.txt)?|requirements\.txt"
)


def paper_files(paper: str) -> dict[str, Path]:
    """Returns a user's paper, under names such as "reef.yaml" or "smith2020/claims.py".

    Of a folder these are the code, config, tables and notes within it, not results or PDFs.
    """
    home = own_papers()[paper]
    if paper_file(paper):
        return {home.name: home}
    paths = (home / MANIFEST, config_file(paper), *default_tables(paper), *_code_and_notes(home))
    return {
        path.relative_to(home.parent).as_posix(): path
        for path in paths
        if path.is_relative_to(home)
    }


def default_tables(paper: str) -> list[Path]:
    return [Path(os.path.normpath(path)) for path in default_config(paper).tables.paths.values()]


def files_within(path: Path) -> Iterator[Path]:
    """Yields a file, or the files in a folder at any depth."""
    if not path.is_dir():
        yield path
        return
    for inner in path.iterdir():
        if not _LEFTOVER.fullmatch(inner.name):
            yield from files_within(inner)


def _code_and_notes(folder: Path) -> Iterator[Path]:
    for path in folder.iterdir():
        if _LEFTOVER.fullmatch(path.name):
            continue
        if path.is_file() and _CODE_OR_NOTES.fullmatch(path.name):
            yield path
        elif path.name.isidentifier() and _is_package(path):
            yield from _code_and_notes(path)


def _is_package(path: Path) -> bool:
    """A virtual environment is none, nor are results, which hold a copy of the paper."""
    is_foreign = any((path / mark).exists() for mark in ("pyvenv.cfg", ".receipts"))
    return path.is_dir() and not path.is_symlink() and not is_foreign
