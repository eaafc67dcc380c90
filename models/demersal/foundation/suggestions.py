"""Errors for misspelt names."""

import difflib
from collections.abc import Iterable

from demersal.errors import InputError

MAX_LISTED = 12


def nearest(name: str, known: Iterable[str]) -> str | None:
    """Returns the known name that was probably meant, if there is one."""
    names, last_part = list(known), name.rpartition(".")[2]
    misplaced = [each for each in names if each.rpartition(".")[2] == last_part]
    close = difflib.get_close_matches(name, misplaced or names, 1, 0 if misplaced else 0.6)
    return close[0] if close else None


def unknown(
    kind: str,
    name: str,
    known: Iterable[str],
    place: str = "",
    otherwise: str = "`demersal list` shows them all",
) -> InputError:
    """Returns an error that suggests the nearest known name, or lists them if they are few."""
    names = list(known)
    if meant := nearest(name, names):
        hint = f"did you mean {meant!r}?"
    elif 0 < len(names) <= MAX_LISTED:
        hint = f"choose from {', '.join(names)}"
    else:
        hint = otherwise
    message = f"unknown {kind} {name!r}; {hint}"
    return InputError(f"{place}: {message}" if place else message)
