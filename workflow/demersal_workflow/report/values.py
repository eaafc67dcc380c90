"""A paper's parameters, settings, tables and readings, as a reader sees them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from demersal.config.entries import Entry
from demersal.foundation.units import shown_unit
from demersal.tables import Table
from demersal_workflow.report.wording import full_stop, number, sentence, shown, words, written

# A longer vector is given by its range, and a longer table by its file.
MOST_ELEMENTS = 25
MOST_ROWS = 40
ORIGIN_WORDS = {"user": "set by you", "given": "as given"}


@dataclass(frozen=True)
class Value:
    """One key, or all the elements of a vector. `formula` is its symbol in the equations."""

    key: str
    symbol: str
    formula: Any
    value: str
    unit: str
    origin: str
    source: str
    meaning: str
    is_changed: bool


@dataclass(frozen=True)
class Listing:
    """A table of parameters. A long one has no `rows`."""

    title: str
    note: str
    header: list[str]
    rows: list[list[str]]


def values_of(entries: Mapping[str, Entry], formulas: Mapping[str, Any]) -> list[Value]:
    groups: dict[str, list[Entry]] = {}
    for key, entry in entries.items():
        groups.setdefault(entry.element_of or key, []).append(entry)
    return [_value(key, own, formulas.get(key)) for key, own in groups.items()]


def _value(key: str, elements: Sequence[Entry], formula: Any) -> Value:
    first = elements[0]
    if len(elements) > MOST_ELEMENTS:
        numbers = [each.value for each in elements]
        text = f"{shown(min(numbers))} to {shown(max(numbers))} ({len(numbers)} values)"
    else:
        text = ", ".join(map(written, elements))
    origins = dict.fromkeys(ORIGIN_WORDS.get(each.origin, each.origin) for each in elements)
    origin = " or ".join(origins)
    if first.range:
        origin += f", within {shown(first.range[0])} to {shown(first.range[1])}"
    return Value(
        key=key,
        symbol=first.symbol,
        formula=formula,
        value=f"{text} ({first.object})" if first.object else text,
        unit=shown_unit(first.unit),
        origin=origin,
        source="" if first.origin == "user" else first.source,
        meaning=sentence(first.meaning),
        is_changed=any(each.origin == "user" for each in elements),
    )


def listing_of(entry: Entry, table: Table) -> Listing:
    """The table's first column, and those that the config describes."""
    described = [name for name in entry.columns if name in table]
    names = list(dict.fromkeys([next(iter(table.columns)), *described]))
    origin = ORIGIN_WORDS.get(entry.origin, entry.origin)
    title = ", ".join(filter(None, (origin, entry.source if entry.origin != "user" else "")))
    title = f"{sentence(entry.meaning)} ({title})."
    if len(table) > MOST_ROWS:
        return Listing(title, f"Its {len(table):,} rows are in {entry.value}.", [], [])
    columns = [_cells(table, name, entry) for name in names]
    is_marked = any(any(_assumed(table, name, entry)) for name in described)
    return Listing(
        title=title,
        note="Values marked * are assumed by us." if is_marked else "",
        header=[_heading(name, entry) for name in names],
        rows=[list(row) for row in zip(*columns, strict=True)],
    )


def _heading(name: str, entry: Entry) -> str:
    if not (column := entry.columns.get(name)):
        return sentence(words(name))
    text = ", ".join(filter(None, (sentence(column.meaning or words(name)), column.symbol)))
    unit = shown_unit(column.unit)
    return f"{text} ({unit})" if unit else text


def _cells(table: Table, name: str, entry: Entry) -> list[str]:
    texts = (each if isinstance(each, str) else number(each, 6) for each in table[name].tolist())
    marked = zip(texts, _assumed(table, name, entry), strict=True)
    return [f"{text}*" if is_assumed else text for text, is_assumed in marked]


def _assumed(table: Table, name: str, entry: Entry) -> list[bool]:
    if f"{name}_origin" in table:
        return [origin == "assumed" for origin in table[f"{name}_origin"]]
    return [name in entry.columns and entry.columns[name].origin == "assumed"] * len(table)


def departures_of(readings: Mapping[str, Entry]) -> list[str]:
    """Says where we do not follow the print."""
    return [
        _choice(each, f"As printed: {full_stop(each.options[each.printed])}")
        for each in readings.values()
        if each.printed is not None and each.printed != each.value
    ]


def open_choices_of(readings: Mapping[str, Entry]) -> list[str]:
    """Says what we chose where the print does not decide."""
    return [_choice(each) for each in readings.values() if each.printed is None]


def _choice(reading: Entry, printed: str = "") -> str:
    subject = sentence(reading.meaning)
    parts = [f"{subject} ({reading.source})." if reading.source else f"{subject}.", printed]
    used = full_stop(reading.options.get(reading.value, str(reading.value)))
    if reading.origin == "user":
        parts.append(f"Your choice: {used}")
    elif reading.chosen_to_fit:
        parts += [f"Chosen to fit the results: {used}", reading.why]
    else:
        parts += [f"We use: {used}", reading.why]
    return " ".join(filter(None, parts))
