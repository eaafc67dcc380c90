"""Differences in traced points, and in the verdicts on them."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Any

from demersal.digitised.traces import read_record
from demersal_workflow.comparison.differences import ABSENT, Differences, change, pairs
from demersal_workflow.comparison.tolerance import Tolerance
from demersal_workflow.report.curves import read_curves

HEADING = "Digitised curves"
FIELDS = ("verdict", "points", "beyond", "distance", "x_scale", "y_scale")


def compare_points(path_a: Path, path_b: Path, found: Differences) -> None:
    """Points are given, so they are compared exactly, in any order and however they were saved."""
    key = f"{path_a.parents[1].name}.digitised.{path_a.stem}"
    a, b = (
        Counter(tuple(point) for each in read_record(path).traces for point in each.points.tolist())
        for path in (path_a, path_b)
    )
    if a != b:
        found.add(
            HEADING, f"{key}: points only in A: {(a - b).total()}, only in B: {(b - a).total()}"
        )


def compare_curves(path_a: Path, path_b: Path, tolerance: Tolerance, found: Differences) -> None:
    # A distance is a share of a span, so its error is that of the curve relative to its size.
    tolerance = replace(tolerance, atol=max(tolerance.atol, tolerance.rtol))
    for name, a, b in pairs(_curves(path_a), _curves(path_b)):
        if a is ABSENT or b is ABSENT:
            verdicts = (each if each is ABSENT else each["verdict"] for each in (a, b))
            found.add(HEADING, f"{name}: {change(*verdicts)}")
        elif changes := ", ".join(_changes(a, b, tolerance)):
            found.add(HEADING, f"{name}: {changes}")


def _changes(a: dict[str, Any], b: dict[str, Any], tolerance: Tolerance) -> Iterable[str]:
    for key in FIELDS:
        first, second = a.get(key), b.get(key)
        are_floats = isinstance(first, float) and isinstance(second, float)
        if tolerance.differs(first, second) if are_floats else first != second:
            yield f"{key} {change(first, second)}"


def _curves(path: Path) -> dict[str, dict[str, Any]]:
    """Several datasets may trace one curve, and are then numbered."""
    curves, counts = {}, Counter[str]()
    for each in read_curves(path)[0]:
        name = f"{path.parent.name}/{each.figure}, {each.name}"
        counts[name] += 1
        curves[name if counts[name] == 1 else f"{name} ({counts[name]})"] = each.entry
    return curves
