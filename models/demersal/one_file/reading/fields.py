"""The values in a paper's file, each of which knows its place for messages."""

import re
import unicodedata
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import yaml

from demersal.config.yaml_files import MAX_YAML_BYTES, read_yaml
from demersal.errors import InputError
from demersal.foundation.suggestions import unknown
from demersal.one_file.reading.expansion import number_of
from demersal.tables import decode_text
from demersal.tables.messages import printable

# Names of claims, conclusions and figures become parts of file names and links.
_LABEL = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,59}")
# The end of 1,000 or 0,05 in a list.
_AFTER_A_COMMA = re.compile(r"0[0-9]+")
_NO_COMMAS = "write numbers as in 0.5 and 1000, and put text with a comma in quotes"


@dataclass(frozen=True)
class Field:
    """The value under a chain of `keys`. `offset` counts lines within a block of text."""

    path: Path
    value: Any
    keys: tuple[str | int, ...] = ()
    offset: int | None = None

    def __bool__(self) -> bool:
        return self.value is not None

    def __getitem__(self, key: str) -> "Field":
        value = self.value.get(key) if isinstance(self.value, dict) else None
        return Field(self.path, value, (*self.keys, key))

    def error(self, message: object) -> InputError:
        """Returns an error of one line, which begins with the file, the line and the keys."""
        keys = ".".join(f"{key:.60}" for key in self.keys if isinstance(key, str))
        place = f"{self.path}, line {self._line()}: {keys}" if keys else str(self.path)
        return InputError(f"{place}: {message}".replace("\n", " "))

    def unknown(self, kind: str, name: str, known: Collection[str]) -> InputError:
        shown = printable(name[:60])
        return self.error(unknown(kind, shown, known, otherwise="check its spelling"))

    @contextmanager
    def located(self) -> Iterator[None]:
        """Puts this place before the message of an InputError."""
        try:
            yield
        except InputError as error:
            raise self.error(error) from None

    def entries(self, example: str, most: int = 100) -> dict[str, "Field"]:
        """Returns the fields of a mapping, which may be absent."""
        if not isinstance(self.value, dict | None):
            raise self.error(f"expected names with their values, as in {example}")
        if len(self.value or ()) > most:
            raise self.error(f"has more than the limit of {most:,} entries; leave some out")
        for key, value in (self.value or {}).items():
            if value is None and re.search(r":\S", key):
                raise self[key].error("put a space after the colon")
            if value is None and "=" in key and len(key.split()) < 4:
                raise self[key].error(f"write a colon for =, as in {example}")
            if value is None and self.keys and not key.isidentifier():
                cure = _NO_COMMAS if key[:1].isdigit() else "put text with a comma in quotes"
                raise self[key].error(f"is not a key; {cure}")
        return {key: self[key] for key in self.value or ()}

    def labelled(self, example: str, most: int) -> dict[str, "Field"]:
        """Returns the entries of a mapping whose keys may name files."""
        entries, seen = self.entries(example, most), set()
        for name, field in entries.items():
            if not _LABEL.fullmatch(name):
                raise field.error(f"use up to 60 letters, digits and _, as in {example}")
            if name.lower() in seen:
                raise field.error("differs from another name only in case; rename one")
            seen.add(name.lower())
        return entries

    def check_keys(self, known: Collection[str], needed: Collection[str], example: str) -> None:
        for key, field in self.entries(example).items():
            if key not in known and not field and self.keys:
                raise field.error("is not a key; put text with a comma in quotes")
            if key not in known:
                raise field.unknown("key", key, known)
        for key in needed:
            if not self[key]:
                raise self.error(f"has no `{key}`; add it, as in {example}")

    def items(self) -> list["Field"]:
        """Returns the items of a list. A single value is a list of one."""
        if not isinstance(self.value, list):
            return [self] if self else []
        items = [Field(self.path, each, (*self.keys, at)) for at, each in enumerate(self.value)]
        for item in items[1:]:
            if isinstance(item.value, str) and _AFTER_A_COMMA.fullmatch(item.value):
                raise item.error(f"a comma has split a number before {item.value}; {_NO_COMMAS}")
        return items

    def lines(self) -> Iterator["Field"]:
        for item in self.items():
            if not isinstance(item.value, str):
                raise item.error("expected lines of text, indented under a line that ends in |")
            for offset, line in enumerate(item.value.split("\n")):
                yield Field(self.path, line, item.keys, offset)

    def text(self, default: str = "") -> str:
        if not isinstance(self.value, str | None):
            raise self.error("expected text; put it in quotes")
        return " ".join((self.value or default).split())

    def number(self) -> float:
        if not isinstance(self.value, str):
            raise self.error("expected a number, such as 0.5")
        with self.located():
            return number_of(self.value)

    def flag(self) -> bool:
        word = self.text("false").lower()
        if word not in ("true", "false", "yes", "no"):
            raise self.error("write true or false")
        return word in ("true", "yes")

    def _line(self) -> int:
        """Parses the file again, which only a message needs."""
        text = decode_text(self.path.read_bytes(), self.path)
        node: Any = yaml.compose(text, getattr(yaml, "CBaseLoader", yaml.BaseLoader))
        line = 0
        for key in self.keys:
            if isinstance(node, yaml.MappingNode):
                pairs = [pair for pair in node.value if _composed(pair[0].value) == key]
            else:
                pairs = [(node.value[key],) * 2] if isinstance(key, int) else []
            if not pairs:
                return line + 1
            line, node = pairs[0][0].start_mark.line, pairs[0][1]
        if self.offset is not None and getattr(node, "style", None) == "|":
            return int(node.start_mark.line) + 2 + self.offset
        return line + 1


def read_fields(path: Path) -> Field:
    """Returns the whole file as one field."""
    size = 0

    def normalised(value: Any) -> Any:
        nonlocal size
        if isinstance(value, dict):
            return {normalised(key): normalised(each) for key, each in value.items()}
        if isinstance(value, list):
            return list(map(normalised, value))
        size += len(value or "")
        if size > MAX_YAML_BYTES:
            raise InputError(f"{path}: its aliases expand to more than {MAX_YAML_BYTES:,} bytes")
        return value and _composed(value)

    cure = "check the indentation, and put text with : , [ ] { } or # in quotes"
    return Field(path, normalised(read_yaml(path, cure)))


def _composed(text: str) -> str:
    """Gives an accented letter the one spelling that NetCDF stores."""
    return unicodedata.normalize("NFC", text)
