"""Find the curves that a dataset's name, such as `j: m = 2`, can mean."""

import re
import string
from collections.abc import Iterable, Sequence
from contextlib import suppress

from demersal.digitised.curves import Curve
from demersal.errors import InputError
from demersal.tables import normalise
from demersal.tables.messages import printable, quoted
from demersal.tables.names import likeness

# WebPlotDigitizer names a file after its dataset, with _ for each of these characters.
_NOT_SAVED = re.compile(r"[^a-zA-Z\d+._\s-]")
_SAVED_PANEL = re.compile(r"_?[^\W_]{1,2}_?_ ")
# What a browser, or a result set, adds to the second file of one name.
_COPY_NUMBER = re.compile(r" ?\(\d+\)$| \d+$")
_ALIKE = 0.8


def curves_named(name: str, curves: Sequence[Curve]) -> list[Curve]:
    """Returns several curves if the name gives only a panel, only a series, or is empty.

    Raises:
        InputError: The panel or the series is unknown. The message lists the choices.
    """
    if not name:
        return list(curves)
    if exact := [each for each in curves if each.series == name]:
        return exact
    # Both a panel's title and a series may have a colon of their own.
    cuts = [found.start() for found in re.finditer(":", name)]
    if found := _after_panel(name, [*cuts, len(name)], curves) or _of_series(name, curves):
        return found
    underscores = [found.start() for found in re.finditer("_", name)]
    if not cuts and (found := _after_panel(name, underscores, curves)):
        return found
    letters = list(dict.fromkeys(each.frame.letter for each in curves))
    panel = name.partition(":")[0].strip()
    if len(letters) == 1 and (not cuts or len(panel) > 1):
        raise _unknown(f"series {quoted(name)}", _series(curves))
    example = quoted(f"{letters[0]}: {curves[0].series}")
    choices = f"{_listed(letters)}, and name a dataset as in {example}"
    raise _unknown(f"panel {quoted(panel)}", choices)


def curves_hinted(stem: str, curves: Sequence[Curve]) -> list[Curve]:
    """Returns the curves that a file's name means, or none if it is any name.

    Raises:
        InputError: The name is made like one of ours, but is none.
    """
    try:
        return curves_named(stem, curves)
    except InputError as error:
        unknown = error
    with suppress(InputError):
        if names_series(first_copy := _COPY_NUMBER.sub("", stem), curves):
            return curves_named(first_copy, curves)
    if _resembles_a_name(stem, curves):
        raise InputError(f"the file's name {quoted(stem)} gives an {unknown}")
    return []


def _resembles_a_name(stem: str, curves: Sequence[Curve]) -> bool:
    """Whether it begins as "j: " does, or is one of our series with other digits or a slip."""
    if _SAVED_PANEL.match(stem):
        return True
    given = (re.sub(r"\d+", "0", _saved_key(each)) for each in (stem, stem.partition("_")[2]))
    ours = {re.sub(r"\d+", "0", _saved_key(each.series)) for each in curves}
    return any(likeness(name, each) >= _ALIKE for name in given if name for each in ours)


def _after_panel(name: str, cuts: Sequence[int], curves: Sequence[Curve]) -> list[Curve]:
    """Returns the curves that are meant if a panel's name ends at one of the cuts."""
    for cut in reversed(cuts):
        if own := _in_panel(name[:cut].strip(), curves):
            series = name[cut + 1 :].strip()
            if found := _of_series(series, own) if series else own:
                return found
            where = f"series {quoted(series)} in panel {own[0].frame.letter}"
            raise _unknown(where, _series(own))
    return []


def names_series(name: str, curves: Sequence[Curve]) -> bool:
    """Returns whether a known name gives a series, and not just a panel."""
    is_series = any(each.series == name for each in curves)
    return is_series or bool(name and not _in_panel(name.rstrip(":_ "), curves))


def _in_panel(name: str, curves: Sequence[Curve]) -> list[Curve]:
    """A panel without a letter also answers to the letter of its place."""
    letters = {each.frame.panel: each.frame.letter for each in curves}
    spellings = [{panel: panel for panel in letters}, letters]
    if not any(len(letter) == 1 and letter.isalpha() for letter in letters.values()):
        outer = [panel for panel in letters if not panel.endswith(", inset")]
        spellings.append(dict(zip(outer, string.ascii_lowercase, strict=False)))
    for spelt in spellings:
        if panels := [panel for panel, each in spelt.items() if _key(name) in _keys(each)]:
            return [each for each in curves if each.frame.panel in panels]
    return []


def _of_series(name: str, curves: Sequence[Curve]) -> list[Curve]:
    """Case and spacing may differ, and what follows a colon in our name may be left out."""
    if exact := [each for each in curves if each.series == name]:
        return exact
    for key in (normalise, _saved_key) if "_" in name else (normalise,):
        whole = [each for each in curves if key(each.series) == key(name)]
        begun = [each for each in curves if key(each.series.partition(":")[0]) == key(name)]
        if whole or begun:
            return whole or begun
    return []


def _saved_key(name: str) -> str:
    return normalise(_NOT_SAVED.sub("_", name))


def _keys(panel: str) -> tuple[str, str]:
    return _key(panel), _saved_key(panel)


def _key(panel: str) -> str:
    return normalise(re.sub(r"[(),]", "", panel))


def _series(curves: Sequence[Curve]) -> str:
    return _listed(dict.fromkeys(each.series for each in curves))


def _listed(names: Iterable[str]) -> str:
    return ", ".join(f"'{name}'" for name in names)


def _unknown(what: str, choices: str) -> InputError:
    return InputError(printable(f"unknown {what}; choose from {choices}"))
