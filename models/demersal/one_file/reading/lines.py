"""Split a block of text into its equations."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from demersal.one_file.reading.fields import Field
from demersal.one_file.reading.syntax import Equation, parse_equation


class Line(NamedTuple):
    equation: Equation
    field: Field
    comment: str


def read_lines(field: Field) -> Iterator[Line]:
    """Yields each equation. A line without = continues the one before, and # starts a comment."""
    parts: list[tuple[Field, str]] = []
    for line in field.lines():
        code, _, comment = line.value.partition("#")
        for text in filter(str.strip, code.split(";")):
            if "=" in text and parts:
                yield _joined(parts)
                parts = []
            parts.append((replace(line, value=text), comment))
    if parts:
        yield _joined(parts)


def _joined(parts: list[tuple[Field, str]]) -> Line:
    field = replace(parts[0][0], value=" ".join(part.value for part, _ in parts))
    comment = " ".join(word for _, comment in parts for word in comment.split())
    with field.located():
        return Line(parse_equation(field.value), field, comment)
