"""A paper's equations as they are written: in its one file, or in its folder's notation.yaml."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from demersal.config.entries import Entry
from demersal.config.paper_config import PaperConfig
from demersal.one_file.reading.equations import read_start
from demersal.one_file.reading.fields import Field
from demersal.one_file.reading.lines import read_lines
from demersal.one_file.reading.syntax import Equation, Name, parse_name, parse_repeated
from demersal.one_file.reading.values import cells_of, check_label, value_of

# A paper in one file keeps its notation as the data of this module.
MODULE = "notation"
_EXAMPLE = "states: {N: {meaning: fish}} and equations: dN/dt = r*N"
_PART = "{title: The model, equations: dN/dt = r*N}"
_EVENT_TIMES = ("at", "from", "until", "every")


class Part(NamedTuple):
    """Equations under one heading, each with its note."""

    title: str
    note: str
    equations: tuple[tuple[Equation, str], ...]


class Described(NamedTuple):
    """A state or another symbol. A state has a start for each cell of its value."""

    name: Name
    meaning: str
    unit: str
    starts: tuple[Equation, ...] = ()


@dataclass(frozen=True)
class Notation:
    """`symbols` has the parameters that the equations call otherwise than the config does."""

    parts: tuple[Part, ...]
    states: tuple[Described, ...]
    legend: tuple[Described, ...]
    symbols: dict[str, Name]


def of_one_file(file: Field) -> Notation:
    """Its comments were not written for readers, so they are left out."""
    parts = [Part("", "", tuple((line.equation, "") for line in read_lines(file["equations"])))]
    if events := tuple(_events(file["events"])):
        parts.append(Part("Events", "", events))
    return Notation(tuple(parts), _described(file["states"]), _described(file["quantities"]), {})


def of_folder(file: Field, config: PaperConfig) -> Notation:
    file.check_keys(("states", "quantities", "symbols", "equations", "parts"), (), _EXAMPLE)
    readings = config.entries["readings"]
    parts = [_part(file, readings)] if file["equations"] else []
    for part in file["parts"].items():
        part.check_keys(("title", "note", "equations"), ["equations"], _PART)
        parts.append(_part(part, readings))
    symbols, parameters = {}, config.entries["parameters"]
    for key, field in file["symbols"].entries("{growth_rate: r}", len(parameters)).items():
        if key not in parameters:
            raise field.unknown("parameter", key, parameters)
        symbols[key] = _name(field.text(), field)
    states, legend = _described(file["states"]), _described(file["quantities"])
    return Notation(tuple(parts), states, legend, symbols)


def _part(field: Field, readings: Mapping[str, Entry]) -> Part:
    blocks = chosen_blocks(field["equations"], readings)
    lines = ((line.equation, line.comment) for block in blocks for line in read_lines(block))
    return Part(field["title"].text(), field["note"].text(), tuple(lines))


def chosen_blocks(field: Field, readings: Mapping[str, Entry]) -> Iterator[Field]:
    """Yields blocks of equations. `{reading: {option: block}}` gives that of the chosen option."""
    for item in field.items():
        if not isinstance(item.value, dict):
            yield item
            continue
        for key, options in item.entries("{mortality: {per_capita: m = a}}").items():
            if key not in readings:
                raise options.unknown("reading", key, readings)
            known = readings[key].options
            options.check_keys(known, known, "{per_capita: m = a}")
            yield from chosen_blocks(options[readings[key].value], readings)


def _described(field: Field) -> tuple[Described, ...]:
    found = []
    for key, entry in field.entries("{N: {meaning: fish, unit: t}}", most=1000).items():
        check_label(entry, ["value"] if entry["value"] else [])
        cells = cells_of(value_of(entry)) if value_of(entry) else {}
        starts = tuple(read_start(key, cell) for cell in cells.values())
        name = starts[0].subject if starts else _name(key, entry)
        found.append(Described(name, entry["meaning"].text(), entry["unit"].text("1"), starts))
    return tuple(found)


def _name(text: str, field: Field) -> Name:
    with field.located():
        name = parse_name(text)
    if not name:
        raise field.error("expected a name, such as N or N[i]")
    return name


def _events(field: Field) -> Iterator[tuple[Equation, str]]:
    for name, event in field.entries("{haul: {every: 1, do: B = B/2}}").items():
        times = ", ".join(f"{key} {event[key].text()}" for key in _EVENT_TIMES if event[key])
        for key, value in event["set"].entries("{F: 15}").items():
            for index, cell in cells_of(value).items():
                subject = _name(f"{key}{list(index)}" if index else key, cell)
                equation = Equation("quantity", subject, *parse_repeated(cell.text()))
                yield equation, f"{name}: {times}"
        for line in read_lines(event["do"]):
            yield replace(line.equation, form="jump"), f"{name}: {times}"
