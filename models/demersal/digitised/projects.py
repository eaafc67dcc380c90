"""Read a WebPlotDigitizer project, saved as JSON by version 3 or later."""

import json
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import numpy as np

from demersal.digitised.traces import DATES_ADVICE, Trace, Tracing, first_group_note
from demersal.tables.messages import table_error


def read_project(text: str, path: Path) -> Tracing:
    try:
        project = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise table_error(path, f"this is not valid JSON: {error}") from None
    tracing = Tracing([])
    try:
        for dataset, axes in _datasets(project):
            name = " ".join(str(dataset["name"]).split())
            if (kind := axes.get("type", "")) != "XYAxes":
                cause = f"its axes are {kind.removesuffix('Axes').lower()} axes, not x–y"
                tracing.notes.append(f"skipped {name!r}: {cause if kind else 'it has no axes'}")
                continue
            values = [_value(point) for point in dataset["data"] if point.get("group", 0) <= 0]
            tracing.traces.append(Trace(name, np.array(values, float).reshape(len(values), 2)))
            if len(values) < len(dataset["data"]):
                tracing.notes.append(first_group_note(name))
            tracing.notes.extend(
                f"the {axis} of {name!r} is a date, in milliseconds since 1970; {DATES_ADVICE}"
                for axis in _date_axes(axes.get("calibrationPoints") or [])
            )
    except (KeyError, TypeError, ValueError, AttributeError, OverflowError):
        cause = "this is not a WebPlotDigitizer project with calibrated axes; save it again"
        raise table_error(path, cause) from None
    return tracing


def _datasets(project: Any) -> Iterator[tuple[Any, Any]]:
    """Yields each dataset with its axes, which are empty if it has none."""
    if old := project.get("wpd"):
        axes = {"type": old.get("axesType") or "", "calibrationPoints": old.get("calibration")}
        yield from ((each, axes) for each in old["dataSeries"])
        return
    named = {each["name"]: each for each in project["axesColl"]}
    yield from ((each, named.get(each.get("axesName"), {})) for each in project["datasetColl"])


def _value(point: Any) -> list[Any]:
    """Its x and y, with the corrections that the user typed. Its own keys x and y are pixels."""
    metadata = point.get("metadata")
    typed = (metadata.get("overrides") if isinstance(metadata, dict) else None) or {}
    pairs = zip("xy", point["value"], strict=True)
    return [traced if typed.get(axis) is None else typed[axis] for axis, traced in pairs]


def _date_axes(calibration: Sequence[Any]) -> Iterator[str]:
    """Two points calibrate x, and the next two y. A slash or a colon makes a value a date."""
    for axis, points in (("x", calibration[:2]), ("y", calibration[2:])):
        if any(re.search("[/:]", str(each.get(f"d{axis}"))) for each in points):
            yield axis
