"""The types of the config values that choose among a table's columns, years and gears."""

import re
from collections.abc import Mapping
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, ValidationError, WrapValidator

KEY = "duplisea2002.data."


def _as_list(value: Any) -> Any:
    return [value] if isinstance(value, str | int) else value


def _as_years(value: Any) -> Any:
    """2015-2020, or R's 2015:2020, stands for each of those years."""
    if not isinstance(items := _as_list(value), list | tuple):
        return value
    years: list[Any] = []
    for item in items:
        span = re.fullmatch(r"(\d{4}) ?[-–:] ?(\d{4})", str(item))
        if span and span[1] > span[2]:
            raise ValueError("must go from the earlier year to the later")
        years += range(int(span[1]), int(span[2]) + 1) if span else [item]
    return years


def _as_codes(value: Any) -> Any:
    if isinstance(value, str) and value.lower() == "none":
        return []
    return [value] if isinstance(value, str | int | float) else value


def _as_pairs(value: Any) -> Any:
    """Read pairs from a mapping, or from a list such as [OT: 0.4, SN=0.1], which --set can give."""
    if not isinstance(
        items := [value] if isinstance(value, Mapping | str) else value, list | tuple
    ):
        return value
    pairs: list[Any] = []
    for item in items:
        if isinstance(item, Mapping):
            pairs += item.items()
        elif isinstance(item, str) and (pair := re.fullmatch(r"([^:=]+?) *[:=]([^:=]+)", item)):
            pairs.append(pair.groups())
        elif isinstance(item, list | tuple) and len(item) == 2:
            pairs.append(item)
        else:
            raise ValueError("must pair each gear with its factor, as in [OT: 0.4, SN: 0.1]")
    return pairs


def _as_one_fault(value: Any, validate: Any) -> Any:
    try:
        return validate(value)
    except ValidationError:
        raise ValueError("must be a column's name, or a list of names") from None


Name = Annotated[str, Field(min_length=1, coerce_numbers_to_str=True)]
Names = Annotated[tuple[Name, ...], Field(min_length=1), BeforeValidator(_as_list)]
NameOrNames = Annotated[Name | Names, WrapValidator(_as_one_fault)]
Years = Annotated[tuple[int, ...], Field(min_length=1), BeforeValidator(_as_years)]
Codes = Annotated[tuple[float, ...], BeforeValidator(_as_codes)]
Factors = Annotated[
    tuple[tuple[Name, Annotated[float, Field(ge=0)]], ...], BeforeValidator(_as_pairs)
]
