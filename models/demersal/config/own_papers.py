"""A user's own paper, in a file or a folder outside the library."""

import keyword
import os
import re
from collections.abc import Callable
from pathlib import Path

from demersal.config import catalogue
from demersal.config.analyses import Analyses
from demersal.config.resolution import default_config
from demersal.errors import InputError
from demersal.foundation import paper_folders
from demersal.foundation.paper_folders import MANIFEST, PaperFile
from demersal.foundation.project import LIBRARY
from demersal.schema import SECTIONS

# Takes a file's absolute path, and its path as the user gave it.
FileReader = Callable[[Path, Path], PaperFile]

FILE_SUFFIXES = (".yaml", ".yml")
_NAME = re.compile(r"[a-z][a-z0-9_]{0,39}")
# Of `demersal`. Its later functions share their names with any papers that had them first.
_FUNCTIONS = ("add_paper", "papers", "simulate", "sweep")
# Folders of a result set, and names that Windows refuses for a file.
_RESERVED = re.compile(r"results|figures|logs|all|con|prn|aux|nul|(com|lpt)\d")


def mount_paper(folder: str | os.PathLike[str], read_file: FileReader) -> str:
    """Mounts a paper's folder or file, and returns its name."""
    given = Path(folder).expanduser()
    path = Path(os.path.abspath(given))  # noqa: PTH100 (a link keeps its name)
    if path.suffix.lower() in FILE_SUFFIXES and not path.is_dir():
        if path.name == MANIFEST and (path.parent / "config").is_dir():
            raise InputError(f"{folder}: is part of a paper; name its folder, {given.parent}")
        check_name(path.stem, f"{folder}: ")
        paper_folders.mount(read_file(path, given))
    else:
        _check_folder(path, folder)
        paper_folders.mount(path)
    _clear_caches()
    return path.stem


def _check_folder(path: Path, given: str | os.PathLike[str]) -> None:
    if not (path / MANIFEST).is_file():
        near = [each.parent for each in Path(given).glob(f"*/{MANIFEST}")]
        near += [file for end in FILE_SUFFIXES if (file := Path(f"{given}{end}")).is_file()]
        cure = f"did you mean {near[0]}?" if near else "`demersal new NAME.yaml` makes one"
        fault = f"has no {MANIFEST}" if path.is_dir() else "is not a folder or a .yaml file"
        raise InputError(f"{given}: {fault}, so it is not a paper; {cure}")
    check_name(path.name, f"{given}: ")
    if not (path / "config" / f"{path.name}.yaml").is_file():
        raise InputError(
            f"{given}: has no config/{path.name}.yaml; the folder and its config file must both "
            "have the paper's name"
        )


def remove_paper(name: str) -> None:
    paper_folders.unmount(name)
    _clear_caches()


def check_name(name: str, place: str = "") -> None:
    """Refuses a name that cannot be a package, a config key, a target and a folder."""
    if not _NAME.fullmatch(name):
        raise InputError(
            f"{place}{name!r} cannot name a paper: use up to 40 small letters, digits and _, "
            "starting with a letter, as in smith2020"
        )
    taken = {path.stem for path in LIBRARY.iterdir()}
    taken |= {*_FUNCTIONS, *SECTIONS, *Analyses.model_fields, *keyword.kwlist}
    if name in taken or _RESERVED.fullmatch(name):
        raise InputError(f"{place}the name {name} is taken; choose another, such as my_{name}")


def _clear_caches() -> None:
    catalogue.paper.cache_clear()
    default_config.cache_clear()
