"""Notice a file that changes while it is in use, even if it is put back.

A run stamps its files before it reads them. A job leaves a receipt only if the stamps still hold,
so it used the bytes that the plan fingerprinted, in whatever process and on whatever node it ran.
"""

import json
import os
import sys
from collections.abc import Iterable, Mapping
from contextlib import suppress
from importlib.util import cache_from_source
from pathlib import Path

from demersal.config.overrides import FOLDER_CONFIG
from demersal.config.resolution import Config
from demersal.errors import DemersalError
from demersal.foundation.files import write_text
from demersal.foundation.paper_folders import own_papers
from demersal.foundation.project import DEFAULT_CONFIG, LIBRARY
from demersal_workflow.planning.own_files import files_within, paper_files
from demersal_workflow.planning.receipts import STATE

STAMPS = f"{STATE}/stamps.json"
_WORKFLOW = Path(__file__).resolve().parents[1]
_NOTES = (".md", ".txt", "")
# By absolute path. A file that is missing has an empty stamp.
Stamps = Mapping[str, list[int]]


def stamp(paths: Iterable[Path]) -> dict[str, list[int]]:
    return {name: _stamp(Path(name)) for name in (str(path.absolute()) for path in paths)}


def _stamp(path: Path) -> list[int]:
    try:
        # On a network's file system only opening a file brings its times up to date.
        with path.open("rb", buffering=0) as file:
            status = os.fstat(file.fileno())
    except OSError:
        return []
    # No program can set the time of the last change back, as it can the date.
    return [status.st_size, status.st_mtime_ns, status.st_ctime_ns]


def stamp_sources() -> dict[str, list[int]]:
    """Stamps Demersal's code and default config, and the papers that the user has named."""
    own = (path for paper in own_papers() for path in paper_files(paper).values())
    paths = (*files_within(LIBRARY), *files_within(_WORKFLOW), *own)
    read = [path for path in paths if path.suffix not in _NOTES]
    return stamp([*read, *DEFAULT_CONFIG.glob("*.yaml")])


def watch(folder: Path, stamps: Stamps, config: Config, config_files: Iterable[Path]) -> None:
    """Tells the jobs of a run what must not change: what is stamped, and the config's files."""
    tables = [path for paper in config.papers.values() for path in paper.tables.paths.values()]
    traced = [path for paper in config.digitised.values() for own in paper.values() for path in own]
    configs = (path / FOLDER_CONFIG if path.is_dir() else path for path in (folder, *config_files))
    given = (path.resolve() for path in (*tables, *traced, *configs) if path.is_file())
    # The run itself rewrites the set's copies, which their receipts answer for.
    copies = (folder / "results").resolve()
    inputs = stamp(path for path in given if not path.is_relative_to(copies))
    write_text(folder / STAMPS, json.dumps({**inputs, **stamps}))


def edited(stamps: Stamps) -> list[str]:
    return [name for name, known in stamps.items() if _stamp(Path(name)) != known]


def require_unedited(inputs: Stamps) -> None:
    """Fails if a file of the run in the current folder has changed, or one of the job's `inputs`.

    Code that this process has not loaded cannot have changed the job's result.
    """
    watched = json.loads(Path(STAMPS).read_bytes()) if Path(STAMPS).is_file() else {}
    changed = edited({**watched, **inputs})
    for name in (name for name in changed if name.endswith(".py")):
        # Python would keep the bytecode of an edit of equal length that was undone within a second.
        with suppress(OSError):
            Path(cache_from_source(name)).unlink()
    for name in changed:
        if not name.endswith(".py") or Path(name).resolve() in _loaded_files():
            raise changed_during_run(name)


def changed_during_run(name: str) -> DemersalError:
    return DemersalError(f"{name} changed during the run, so this result was not kept")


def _loaded_files() -> set[Path]:
    ours = (module for name, module in list(sys.modules.items()) if name.startswith("demersal"))
    files = (getattr(module, "__file__", None) for module in ours)
    return {Path(file).resolve() for file in files if file}
