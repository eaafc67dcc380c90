"""What a comparison found, and its wording."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from demersal.tables.messages import printable

# The headings, in their order, and how many lines each shows unless all are asked for.
LINES = {
    "Files": 20,
    "Parameters": 60,
    "Readings": 60,
    "Settings": 60,
    "Tables": 20,
    "Replication": 60,
    "Conclusions": 60,
    "Verdicts": 60,
    "Standings": 60,
    "Claims": 12,
    "Digitised curves": 40,
}
VARIABLE_LINES = 40
LONGEST_VALUE = 70
ABSENT = object()


@dataclass
class Differences:
    """Lines under each heading, and for each NetCDF file its lines, the worst first."""

    lines: dict[str, dict[str, None]] = field(default_factory=dict)
    variables: dict[str, list[str]] = field(default_factory=dict)
    files_compared: int = 0
    remarks: list[str] = field(default_factory=list)

    def __len__(self) -> int:
        return sum(map(len, self.lines.values())) + sum(map(len, self.variables.values()))

    def add(self, heading: str, line: str) -> None:
        """Adds a line once, although several files may record the same value."""
        self.lines.setdefault(heading, {})[line] = None

    def text(self, in_full: bool = False) -> Iterator[str]:
        for heading, limit in LINES.items():
            if lines := list(self.lines.get(heading, ())):
                yield f"\n{heading} ({len(lines)})"
                yield from _listed(lines, None if in_full else limit, "  ")
        if self.variables:
            yield f"\nVariables ({sum(map(len, self.variables.values()))})"
        for name, lines in self.variables.items():
            yield f"  {printable(name)}"
            share = max(1, VARIABLE_LINES // len(self.variables))
            yield from _listed(lines, None if in_full else share, "    ")


def _listed(lines: list[str], limit: int | None, indent: str) -> Iterable[str]:
    if limit is not None and len(lines) > limit + 1:
        lines = [*lines[:limit], f"and {len(lines) - limit} more, which --all lists"]
    return (indent + printable(line) for line in lines)


def pairs(a: Mapping[str, Any], b: Mapping[str, Any]) -> Iterator[tuple[str, Any, Any]]:
    """Yields each key of either mapping, with its two values or ABSENT."""
    for key in dict.fromkeys([*a, *b]):
        yield key, a.get(key, ABSENT), b.get(key, ABSENT)


def change(a: Any, b: Any) -> str:
    """Numbers get as many digits as it takes to tell them apart."""
    if isinstance(a, float) and isinstance(b, float):
        digits = next((n for n in range(8, 17) if f"{a:.{n}g}" != f"{b:.{n}g}"), 17)
        return f"{a:.{digits}g} → {b:.{digits}g}"
    first, second = _written(a), _written(b)
    shared = next((i for i, (x, y) in enumerate(zip(first, second, strict=False)) if x != y), None)
    shared = min(len(first), len(second)) if shared is None else shared
    start = shared - LONGEST_VALUE // 2 if shared > LONGEST_VALUE - 10 else 0
    return f"{shortened(first, start)} → {shortened(second, start)}"


def shortened(text: str, start: int = 0) -> str:
    stop = start + LONGEST_VALUE
    before = "…" if start > 0 else ""
    after = "…" if len(text) > stop else ""
    return before + text[start:stop] + after


def _written(value: Any) -> str:
    if value is ABSENT:
        return "(absent)"
    if value is None:
        return "none"
    if isinstance(value, str):
        return value or '""'
    if isinstance(value, float):
        return f"{value:.15g}"
    return json.dumps(value, ensure_ascii=False, default=lambda each: str(np.asarray(each)))
