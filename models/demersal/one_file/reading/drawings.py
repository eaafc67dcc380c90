"""Read a figure of a paper's file: what is computed for it, and how that is drawn."""

import re
from collections.abc import Sequence
from dataclasses import replace

from demersal.config.catalogue import ANALYSES
from demersal.one_file.quantities.in_time import time_refusal
from demersal.one_file.quantities.kind import Method
from demersal.one_file.reading.descriptions import (
    CASE,
    CURVE,
    ROW,
    Case,
    Drawing,
    Panel,
    Range,
    Sweep,
)
from demersal.one_file.reading.fields import Field
from demersal.one_file.reading.model import Model
from demersal.one_file.reading.settings import Settings

# The default and the most, by the number of ranges.
_POINTS = {0: (401, 100_001), 1: (101, 2001), 2: (41, 201)}
_LEAST_POINTS = 3
MOST_PANELS, MOST_PANELS_IN_A_ROW, MOST_ROWS, MOST_CURVES = 12, 6, 8, 12
_KEYS = (
    *("over", "from", "until", "at", "curves", "rows"),
    *("show", "against", "log", "points", "caption"),
)
_EXAMPLE = "{over: {g: [0, 1]}, show: [N]}"


def read_figure(name: str, entry: Field, settings: Settings) -> tuple[Sweep, Drawing]:
    entry.check_keys(_KEYS, (), _EXAMPLE)
    if name.lower() in ANALYSES or re.fullmatch("extra_.*|.*_overlay", name.lower()):
        raise entry.error("this name is used by Demersal; choose another, such as fig01")
    sweep = _sweep(name, entry, settings)
    panels = _panels(entry["show"], settings, has_rows=bool(entry["rows"]))
    if len(sweep.over) == 2:
        # A map has no curves that could share a panel.
        alone = [Panel(each, (each,)) for panel in panels for each in panel.outputs]
        if entry["show"] and len(alone) > MOST_PANELS:
            raise entry["show"].error(f"a figure has up to {MOST_PANELS} panels; make two figures")
        panels = tuple(alone[:MOST_PANELS])
    along = [each.over[0].parameter if each.over else "time" for each in sweep.settings]
    if entry["against"]:
        against, *others = settings.outputs(entry["against"])
        if others:
            raise entry["against"].error("has several elements; choose one, as in N[1]")
        along = [against for _ in along]
    is_against = bool(entry["against"])
    return sweep, Drawing(name, sweep.method, panels, tuple(along), is_against, _log(entry["log"]))


def _sweep(name: str, entry: Field, settings: Settings) -> Sweep:
    over = settings.over(entry["over"], most=2)
    for key in ("curves", "rows", "against"):
        if entry[key] and len(over) == 2:
            raise entry[key].error("a map over two parameters cannot have it; vary one")
    cases = _cases(entry, settings, over)
    ranges = [each.over or over for each in cases] or [over]
    if any(bool(each) == bool(entry["until"]) for each in ranges):
        raise entry.error("give either `over: {g: [0, 1]}`, or `until: 100` for a run in time")
    at = settings.at(entry["at"], tuple(one for each in ranges for one in each))
    points = _points(entry["points"], len(ranges[0]))
    sweep = Sweep(name, Method.DIAGRAM, settings.model, at, over, cases, points=points)
    if entry["until"]:
        return replace(sweep, method=Method.COURSE, window=_window(entry, settings.model))
    if entry["from"]:
        raise entry["from"].error("is for a run in time; add `until`, or remove it")
    return sweep


def _cases(entry: Field, settings: Settings, over: tuple[Range, ...]) -> tuple[Case, ...]:
    """Returns each curve of each row."""
    rows = settings.cases(entry["rows"], over, MOST_ROWS, with_ranges=True)
    ranges = tuple(one for row in rows for one in row.over or over) or over
    curves = settings.cases(entry["curves"], ranges, MOST_CURVES)
    if not rows and not curves:
        return ()
    in_rows = {name for row in rows for name in row.values}
    if twice := [name for curve in curves for name in curve.values if name in in_rows]:
        written = settings.model.scope.written(twice[0])
        raise entry["curves"].error(f"{written} is set in `rows` too; remove one of the two")
    in_file = {*settings.model.outputs, *(each.parameter for each in ranges)}
    if taken := sorted(in_file & {CASE, ROW, CURVE}):
        raise entry.error(f"a figure with cases needs the name {taken[0]}; rename yours")
    none = [Case("", {})]
    return tuple(
        Case(curve.label, row.values | curve.values, row.over, row.label)
        for row in rows or none
        for curve in curves or none
    )


def _points(entry: Field, ranges: int) -> int:
    default, most = _POINTS[ranges]
    points = entry.number() if entry else default
    if points % 1 or not _LEAST_POINTS <= points <= most:
        raise entry.error(f"give a whole number from {_LEAST_POINTS} to {most}")
    return int(points)


def _window(entry: Field, model: Model) -> tuple[float, float]:
    times = {key: entry[key].number() if entry[key] else 0 for key in ("from", "until")}
    for key, time in times.items():
        if refusal := time_refusal(time, model):
            raise entry[key].error(refusal)
    if times["until"] <= times["from"]:
        raise entry["until"].error(f"give a time above {times['from']:g}")
    return times["from"], times["until"]


def _panels(entry: Field, settings: Settings, has_rows: bool) -> tuple[Panel, ...]:
    model, most = settings.model, MOST_PANELS_IN_A_ROW if has_rows else MOST_PANELS
    groups = [
        tuple(dict.fromkeys(name for each in item.items() for name in settings.outputs(each)))
        for item in entry.items()
    ]
    groups = list(dict.fromkeys(filter(None, groups)))
    if len(groups) > most:
        whole = "a row" if has_rows else "a figure"
        raise entry.error(f"{whole} has up to {most} panels; make two figures")
    if not groups:
        groups = list(map(tuple, _by_stem(model.outputs, model).values()))[:most]
    return tuple(Panel(_shared_name(group, model), group) for group in groups)


def _by_stem(outputs: Sequence[str], model: Model) -> dict[str, list[str]]:
    """Groups the elements of each indexed name."""
    groups: dict[str, list[str]] = {}
    for name in outputs:
        groups.setdefault(model.scope.written(name).partition("[")[0], []).append(name)
    return groups


def _shared_name(outputs: tuple[str, ...], model: Model) -> str:
    """Returns their symbols, after the words with which all their meanings end."""
    meanings = [model.labels[name].long_name.split()[:-1] for name in outputs]
    shared = meanings[0]
    while shared and any(words[-len(shared) :] != shared for words in meanings):
        shared = shared[1:]
    symbols = [
        stem if len(names) > 1 else model.scope.written(names[0])
        for stem, names in _by_stem(outputs, model).items()
    ]
    return " ".join([*shared, ", ".join(symbols)])


def _log(entry: Field) -> tuple[str, ...]:
    for each in entry.items():
        if each.text() not in ("x", "y"):
            raise each.error("name the axes that are logarithmic: [x], [y] or [x, y]")
    return tuple(sorted({each.text() for each in entry.items()}))
