"""How a result set's config differs from the defaults, and the commands that keep it so."""

import shlex
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from demersal.config.analyses import Analyses
from demersal.config.paper_config import Entries, PaperConfig
from demersal.config.resolution import ANALYSES_FILE, default_config
from demersal.config.yaml_files import read_yaml
from demersal.foundation.paper_folders import own_papers
from demersal.foundation.project import ROOT
from demersal_workflow.report.wording import shown

ANALYSES_RECORD = "results/analyses.yaml"


@dataclass(frozen=True)
class Change:
    """`record` is the file of the result set that holds the value."""

    key: str
    value: Any
    default: Any
    record: str

    @property
    def sentence(self) -> str:
        return f"{self.key} is {shown(self.value)} (default: {shown(self.default)})"


def record_of(paper: str) -> str:
    return f"results/{paper}/config.yaml"


def copy_folder(paper: str) -> str:
    """Names the folder with the copy of a user's own paper, from which the set can be rebuilt."""
    return f"results/{paper}/source"


def read_analyses(folder: Path) -> Analyses:
    """The record omits what cannot affect a result, which keeps its default here."""
    recorded = read_yaml(folder / ANALYSES_RECORD)
    defaults = read_yaml(ANALYSES_FILE)
    return Analyses(**{group: defaults[group] | recorded[group] for group in defaults})


def paper_changes(paper: str, entries: Entries) -> Iterator[Change]:
    defaults = entries_from(default_config(paper), ROOT)
    for section, own in entries.items():
        for name, entry in own.items():
            key, default = f"{paper}.{section}.{name}", defaults[section][name]
            if entry.origin == "user":
                yield Change(key, entry.value, default.value, record_of(paper))
            if entry.range != default.range:
                yield Change(f"{key}.range", entry.range, default.range, record_of(paper))


def analysis_changes(analyses: Analyses) -> Iterator[Change]:
    defaults = Analyses(**read_yaml(ANALYSES_FILE)).model_dump()
    for group, values in analyses.model_dump().items():
        for name, value in values.items():
            if value != defaults[group][name]:
                yield Change(f"{group}.{name}", value, defaults[group][name], ANALYSES_RECORD)


def run_command(changes: Sequence[Change], papers: Sequence[str], *targets: str) -> str:
    """To be run in the folder of the result set."""
    options = []
    for record in dict.fromkeys(change.record for change in changes):
        options += ["--config", record]
    for paper, path in own_papers().items():
        if paper in papers:
            options += ["--paper", f"{copy_folder(paper)}/{path.name}"]
    return shlex.join(["demersal", "run", *targets, *options])


def entries_from(config: PaperConfig, start: Path) -> Entries:
    """The config's entries, with the paths of tables as seen from the folder `start`."""
    data = dict(config.entries["data"])
    for key, path in config.tables.paths.items():
        name = path.relative_to(start).as_posix() if path.is_relative_to(start) else path.name
        data[key] = data[key].model_copy(update={"value": name})
    return config.entries | {"data": data}
