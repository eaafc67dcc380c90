"""Read the parameters of a paper's file, and the names, lists and labels that states share."""

import re
from collections.abc import Collection
from typing import Any

from pydantic import ValidationError

from demersal.config.entries import Entry
from demersal.one_file.reading.expansion import Index, Names, flat_name
from demersal.one_file.reading.fields import Field
from demersal.one_file.reading.syntax import NAME, TIME
from demersal.one_file.reading.typeset import printed_digits
from demersal.schema import SECTIONS, Strict, describe_error

MAX_PARAMETERS, _LONGEST_NAME = 11_000, 60
# Dimensions and variables of result files, and what Python's classes keep for themselves.
_RESERVED = re.compile(
    rf"{TIME}|time|sample|branch|point|special|stable|converged|regime|population|event|cls|self"
    rf"|state_name|stable_states?|orbits?|peak|(special|each|event|orbit|model)_.*"
    rf"|{'|'.join(SECTIONS)}"
)
_PARAMETER_KEYS = (
    *("value", "unit", "meaning", "source", "origin", "symbol"),
    *("measured", "exact", "rounding", "range", "varied_in"),
)


def read_parameters(field: Field, names: Names) -> dict[str, dict[str, Any]]:
    """Returns each parameter in the long form of the config, and adds it to `names`."""
    parameters: dict[str, dict[str, Any]] = {}
    for name, entry in field.entries("{r: 0.5, K: 100}", MAX_PARAMETERS).items():
        shared = _description(entry)
        cells = cells_of(value_of(entry))
        if len(parameters) + len(cells) > MAX_PARAMETERS:
            raise entry.error(f"makes more than the limit of {MAX_PARAMETERS:,} parameters")
        for index, cell in cells.items():
            flat = declared(names, name, index, entry)
            # The digits give the rounding, so they are kept as written.
            value = cell.number()
            parameters[flat] = shared | {"value": printed_digits(cell.text()) or repr(value)}
            if index:
                symbol = names.flat[flat].replace(name, entry["symbol"].text(name), 1)
                parameters[flat] |= {"element_of": name, "symbol": symbol}
    return parameters


def _description(field: Field) -> dict[str, Any]:
    entry: dict[str, Any] = {"origin": "given", "meaning": ""}
    if isinstance(field.value, dict):
        field.check_keys(_PARAMETER_KEYS, ["value"], "{value: 0.5, unit: yr-1}")
        entry |= {key: value for key, value in field.value.items() if value is not None}
        if field["measured"] and field["exact"]:
            raise field.error("give `measured` or `exact`, not both")
    if field["rounding"]:
        entry["rounding"] = field["rounding"].number()
    if isinstance(field["range"].value, list):
        entry["range"] = [end.number() for end in field["range"].items()]
    is_measured = field["measured"].flag() if entry.pop("measured", None) else field["rounding"]
    entry.setdefault("exact", not is_measured)
    try:
        checked = Entry(**entry | {"value": None})
    except ValidationError as error:
        key, cause = describe_error(error)
        raise (field[key] if key else field).error(cause) from None
    if checked.origin == "user":
        raise field["origin"].error("write printed, derived or assumed")
    if (checked.rounding or 0) < 0:
        raise field["rounding"].error("must not be negative")
    return entry


def value_of(field: Field) -> Field:
    """Returns the value of `0.5`, or of `{value: 0.5, unit: t}`."""
    return field["value"] if isinstance(field.value, dict) else field


def cells_of(field: Field) -> dict[Index, Field]:
    """Returns the cells of a list, or of a list of rows. A lone value has the index ()."""
    if not isinstance(field.value, list):
        return {(): field}
    if not field.value:
        raise field.error("is an empty list; give its values, as in [1, 0.7]")
    rows = [(row, cells_of(row)) for row in field.items()]
    for number, (row, cells) in enumerate(rows, 1):
        if cells.keys() != rows[0][1].keys():
            raise row.error(f"row {number} is not as long as row 1; give all rows one length")
    return {
        (number, *index): cell
        for number, (_, cells) in enumerate(rows, 1)
        for index, cell in cells.items()
    }


def declared(names: Names, name: str, index: Index, field: Field) -> str:
    """Adds a name that is allowed, and returns it in its flat form."""
    if "[" in name:
        raise field.error("give all elements in one list, as in r: [1, 0.7]")
    if not re.fullmatch(NAME, name) or len(name) > _LONGEST_NAME:
        rule = f"up to {_LONGEST_NAME} letters, digits and _, and starts with a letter"
        raise field.error(f"a name has {rule}")
    if any(_RESERVED.fullmatch(e) or hasattr(Strict, e) for e in (name, flat_name(name, index))):
        use = "is the time" if name == TIME else "is used by Demersal"
        raise field.error(f"the name {name} {use}; choose another, such as my_{name}")
    if min(index, default=1) < 1:
        raise field.error(f"indices count from 1, so {name} has no element {min(index)}")
    with field.located():
        return names.add(name, index)


def check_label(field: Field, needed: Collection[str] = ()) -> None:
    if isinstance(field.value, dict):
        example = "{value: 0.5, unit: t}" if needed else "{unit: t yr-1, meaning: yield}"
        field.check_keys([*needed, "unit", "meaning"], needed, example)
