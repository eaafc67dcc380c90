"""Traced points, and the file that records them in a result set."""

import json
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from demersal.arrays import Array
from demersal.errors import InputError

# Of curves.json and of the record of a figure's points.
CURVES_FORMAT = 1
# The names of the copies in a result set, which are safe in an archive and on any system.
FILE_NAME = r"\w[\w ,=()+.-]*\.(?:csv|json|xlsx|rds)"
DATES_ADVICE = "calibrate the axis with plain numbers, in our figure's unit"


@dataclass(frozen=True)
class Trace:
    """One dataset of a digitiser: its `points` as rows of x and y, in no order.

    The `name` is empty if the user gave none. The name of its file, the `hint`, may then serve.
    """

    name: str
    points: Array
    hint: str = ""


@dataclass(frozen=True)
class Tracing:
    """The datasets of one figure, with notes on what was skipped in reading them."""

    traces: list[Trace]
    notes: list[str] = field(default_factory=list)
    files: list[str] = field(default_factory=list)

    def record(self) -> dict[str, Any]:
        datasets = [
            {"name": each.name, "hint": each.hint}
            | dict(zip("xy", each.points.T.tolist(), strict=True))
            for each in self.traces
        ]
        return {
            "format_version": CURVES_FORMAT,
            "files": self.files,
            "notes": self.notes,
            "datasets": datasets,
        }


def first_group_note(dataset: str) -> str:
    whose = f"{dataset!r}" if dataset else "the dataset"
    return f"only the first point group of {whose} is used, as the others are error bars"


def read_record(path: Path) -> Tracing:
    """Reads what `Tracing.record` gave, from a JSON file."""
    try:
        content = json.loads(path.read_bytes())
        if content["format_version"] <= CURVES_FORMAT:
            traces = [
                Trace(str(each["name"]), np.array([each["x"], each["y"]], float).T, each["hint"])
                for each in content["datasets"]
            ]
            return Tracing(traces, list(content["notes"]), list(map(str, content["files"])))
    except (OSError, ValueError, KeyError, TypeError, RecursionError) as error:
        raise InputError(f"{path}: cannot be read as a record of traced points: {error}") from None
    raise InputError(f"{path}: has a format that needs a newer Demersal")
