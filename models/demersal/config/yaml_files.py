"""Read YAML with every scalar left as text, so that the schema alone decides its type.

This makes `5e-5` a number, keeps `no` a word, and keeps the printed digits of `0.050`.
"""

import re
from pathlib import Path
from typing import Any

import yaml

from demersal.errors import InputError
from demersal.tables import decode_text

MAX_YAML_BYTES = 1_000_000
MAX_VALUES = 100_000
MAX_DEPTH = 20
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_MERGE = "<<"
_NULL = re.compile(r"|~|null|Null|NULL")


def read_yaml(path: Path, cure: str = "") -> dict[str, Any]:
    """Reads the mapping in a YAML file, which may be empty. `cure` is for invalid YAML."""
    try:
        with path.open("rb") as stream:
            data = stream.read(MAX_YAML_BYTES + 1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}") from None
    if len(data) > MAX_YAML_BYTES:
        raise InputError(f"{path}: larger than the limit of {MAX_YAML_BYTES:,} bytes for a config")
    content = parse_yaml(decode_text(data, path), str(path), cure)
    if not isinstance(content, dict | None):
        raise InputError(f"{path}: expected lines of the form 'key: value'")
    return content or {}


def parse_yaml(text: str, place: str, cure: str = "") -> Any:
    try:
        _check_depth(text, place)
        root = yaml.compose(text, _LOADER)
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark
        where = f", line {mark.line + 1}, column {mark.column + 1}" if mark else ""
        cure = (mark and _cure_at(text.splitlines()[: mark.line + 1])) or cure
        hint = f"; {cure}" if cure else ""
        raise InputError(f"{place}{where}: not valid YAML: {error.problem}{hint}") from None
    except yaml.YAMLError as error:
        raise InputError(f"{place}: not valid YAML: {str(error).splitlines()[0]}") from None
    return None if root is None else _Builder(place).build(root, 0)


def _cure_at(lines: list[str]) -> str:
    """Returns the cure for a stray character in the last line, or one that shows only there."""
    if "\t" in "".join(lines[-1:]):
        return "indent with spaces, not tabs"
    if "```" in "".join(lines[-1:]):
        return "remove the lines with ```"
    if "\N{NO-BREAK SPACE}" in "".join(lines[-2:]):
        return "this line or the one before has a no-break space; type a plain one"
    return ""


def yaml_text(content: Any) -> str:
    return yaml.safe_dump(content, sort_keys=False, allow_unicode=True, width=100)


def _check_depth(text: str, place: str) -> None:
    """The C composer recurses without a limit."""
    depth = 0
    for event in yaml.parse(text, _LOADER):
        depth += isinstance(event, yaml.CollectionStartEvent)
        depth -= isinstance(event, yaml.CollectionEndEvent)
        if depth > MAX_DEPTH:
            raise InputError(f"{place}: nested more than {MAX_DEPTH} levels deep")


class _Builder:
    """Turns nodes into plain values, refusing repeated keys and runaway aliases."""

    def __init__(self, place: str) -> None:
        self.place = place
        self.count = 0

    def build(self, node: yaml.Node, depth: int) -> Any:
        self.count += 1
        if self.count > MAX_VALUES or depth > MAX_DEPTH:
            raise InputError(f"{self.place}: expands to more than {MAX_VALUES:,} values")
        if isinstance(node, yaml.ScalarNode):
            return None if not node.style and _NULL.fullmatch(node.value) else node.value
        if isinstance(node, yaml.SequenceNode):
            return [self.build(item, depth + 1) for item in node.value]
        return self._mapping(node, depth)

    def _mapping(self, node: yaml.Node, depth: int) -> dict[str, Any]:
        mapping: dict[str, Any] = {}
        last = ""
        for key, value in node.value:
            where = f"{self.place}, line {key.start_mark.line + 1}"
            if not isinstance(key, yaml.ScalarNode):
                raise InputError(f"{where}: a key must be a word")
            built = self.build(value, depth + 1)
            if built is None and _has_open_bracket(mapping.get(last)):
                # YAML splits `{value: after(N, 10)}` at its comma.
                mapping[last] += f", {key.value}"
            elif key.value in mapping:
                raise InputError(f"{where}: the key {key.value!r} is given twice")
            else:
                mapping[last := key.value] = built
        return self._merged(mapping, node.start_mark.line + 1) if _MERGE in mapping else mapping

    def _merged(self, mapping: dict[str, Any], line: int) -> dict[str, Any]:
        """A mapping's own keys win over those that it merges, and earlier ones over later."""
        sources = mapping.pop(_MERGE)
        merged: dict[str, Any] = {}
        for source in reversed(sources) if isinstance(sources, list) else [sources]:
            if not isinstance(source, dict):
                raise InputError(f"{self.place}, line {line}: << takes a mapping, as in <<: *rate")
            merged |= source
        return merged | mapping


def _has_open_bracket(value: Any) -> bool:
    return isinstance(value, str) and value.count("(") > value.count(")")
