"""Check an archive's members against its layout, its checksums and its metadata."""

import json
import re
import stat
import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import PurePosixPath
from typing import Any
from urllib.parse import unquote

from demersal.config.yaml_files import MAX_YAML_BYTES, parse_yaml
from demersal.errors import DemersalError, InputError
from demersal.tables.messages import printable
from demersal_workflow.archive import layout
from demersal_workflow.archive.layout import CHECKSUMS, CRATE, MANIFEST
from demersal_workflow.archive.reading import Archive, Damaged

_CHECKSUM_LINE = re.compile(r"([0-9a-f]{64}) [ *](.+)")
# For each faulty file, the kind of fault and its cause.
Faults = dict[str, tuple[str, str]]


def verified(archive: Archive) -> dict[str, str]:
    """Returns the SHA-256 of each member, or raises an error that names every faulty one."""
    faults = _unsafe_members(archive)
    lists = _lists(archive, faults)
    expected = {*layout.REQUIRED, *(name for listed in lists.values() for name in listed)}
    faults |= dict.fromkeys(expected - set(archive.members), ("missing", ""))
    digests = {}
    for name in sorted(set(archive.members) - set(faults)):
        # Neither list can hold its own checksum, nor the metadata that of the checksums.
        own = {key: each for key, each in lists.items() if name not in (key, CHECKSUMS)}
        try:
            if lacking := [key for key, listed in own.items() if name not in listed]:
                faults[name] = "extra", f"it is not listed in {lacking[0]}"
                continue
            digests[name] = archive.digest(name)
            if others := [key for key, listed in own.items() if listed[name] != digests[name]]:
                raise Damaged(f"its SHA-256 is not the one in {others[0]}")
            if name == MANIFEST:
                archive.format_version()
            if layout.CONFIG_FILES.fullmatch(name) and (key := _outside_table(archive, name)):
                faults[name] = "unsafe", f"{key} points outside the result set"
        except Damaged as error:
            faults[name] = "damaged", str(error)
    if faults:
        raise DemersalError(_described(archive, faults))
    return digests


def _described(archive: Archive, faults: Faults) -> str:
    lines = [
        printable(f"  {kind}: {name}" + (f" ({cause})" if cause else ""))
        for name, (kind, cause) in sorted(faults.items())
    ]
    count = "1 faulty file" if len(faults) == 1 else f"{len(faults)} faulty files"
    return "\n".join([f"{archive.path} cannot be trusted; it has {count}:", *lines])


def _unsafe_members(archive: Archive) -> Faults:
    names = [name for name, _ in archive.entries]
    counts = Counter(map(_folded, names))
    safe = [name for name in counts if layout.is_safe(name)]
    folders = {str(folder) for name in safe for folder in PurePosixPath(name).parents}
    try:
        version = archive.format_version()
    except Damaged:  # named with the other faults
        version = layout.NEWEST_FORMAT
    faults = {}
    for name, entry in archive.entries:
        is_folder = name.endswith("/")
        kinds = 0, stat.S_IFDIR if is_folder else stat.S_IFREG
        if not layout.is_safe(name.removesuffix("/")):
            faults[name] = "unsafe", "its name is not a plain path inside the result set"
        elif stat.S_IFMT(entry.external_attr >> 16) not in kinds:
            faults[name] = "unsafe", "it is a link or another special file"
        elif is_folder:
            continue
        elif counts[_folded(name)] > 1 or _folded(name) in folders:
            faults[name] = "unsafe", "its name is used twice"
        elif not layout.has_place(name, version):
            faults[name] = "extra", "an archive has no place for it"
    return faults


def _folded(name: str) -> str:
    """Some file systems ignore case and the way in which an accent is encoded."""
    return unicodedata.normalize("NFC", name).casefold()


def _lists(archive: Archive, faults: Faults) -> dict[str, dict[str, str]]:
    """Returns the files and digests in each of the two lists that can be read."""
    lists: dict[str, dict[str, str]] = {}
    for name, parse in ((CHECKSUMS, _in_checksums), (CRATE, _in_crate)):
        if name in archive.members and name not in faults:
            try:
                known = lists.get(CHECKSUMS, {}).get(name)
                if known and known != archive.digest(name):
                    raise Damaged(f"its SHA-256 is not the one in {CHECKSUMS}")
                lists[name] = parse(archive.read(name))
            except Damaged as error:
                faults[name] = "damaged", str(error)
    return lists


def _in_checksums(content: bytes) -> dict[str, str]:
    listed: dict[str, str] = {}
    for number, line in enumerate(content.decode(errors="replace").splitlines(), 1):
        if not (match := _CHECKSUM_LINE.fullmatch(line)) or match[2] in listed:
            raise Damaged(f"line {number} is not the checksum of a further file")
        listed[match[2]] = match[1]
    if not listed:
        raise Damaged("it is empty")
    return listed


def _in_crate(content: bytes) -> dict[str, str]:
    try:
        entities = json.loads(content)["@graph"]
        return {unquote(each["@id"]): each["sha256"] for each in entities if "sha256" in each}
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
        raise Damaged("it is not RO-Crate metadata") from None


def _outside_table(archive: Archive, name: str) -> str | None:
    """Returns the first key of a table or of traced points whose path leaves the set."""
    try:
        document = parse_yaml(archive.read(name, MAX_YAML_BYTES).decode(), name)
    except (InputError, UnicodeDecodeError):
        raise Damaged("it is not valid YAML") from None
    for key, text in _texts(document, ""):
        is_value = re.fullmatch(r"[^.]*\.(data|digitised)\.[^.]*(\.value)?", key)
        if is_value and (text.startswith(("/", "~")) or ".." in PurePosixPath(text).parts):
            return key
    return None


def _texts(value: Any, key: str) -> Iterator[tuple[str, str]]:
    if isinstance(value, Mapping):
        for name, inner in value.items():
            yield from _texts(inner, f"{key}.{name}" if key else name)
    elif isinstance(value, list) and ".digitised." in key:
        for inner in value:
            yield from _texts(inner, key)
    elif isinstance(value, str):
        yield key, value
