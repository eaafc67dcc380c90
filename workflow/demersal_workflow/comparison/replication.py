"""Differences in whether a paper replicates, and in the statuses of its figures."""

from pathlib import Path
from typing import Any

from demersal.errors import InputError
from demersal_workflow.comparison.differences import ABSENT, Differences, change, pairs
from demersal_workflow.report.verdicts import read_verdicts


def compare_replication(path_a: Path, path_b: Path, found: Differences, is_summary: bool) -> None:
    """The numbers are compared with the claims. What one side lacks is listed from its paper."""
    for name, a, b in pairs(_verdicts_and_statuses(path_a), _verdicts_and_statuses(path_b)):
        if a != b and not (is_summary and ABSENT in (a, b)):
            found.add("Replication", f"{name}: {change(a, b)}")


def _verdicts_and_statuses(path: Path) -> dict[str, Any]:
    found = {}
    try:
        for each in read_verdicts([path]):
            paper = str(each["paper"])
            found[paper] = each["verdict"]
            found |= {f"{paper}/{entry['figure']}": entry["status"] for entry in each["figures"]}
    except (KeyError, TypeError, RecursionError):
        raise InputError(f"{path}: each paper needs a verdict, and each figure a status") from None
    return found
