"""The breaking points of diagnosis.nc as records, each with a sentence to quote."""

import math
import re
from collections.abc import Iterable, Mapping
from typing import Any

import xarray as xr

FOUND, NONE_FOUND, NOT_CONFIRMED, NOT_SEARCHED = (
    "found",
    "none_found",
    "not_confirmed",
    "not_searched",
)
UNBROKEN = "No single value overturns it."
Row = Mapping[str, Any]


def with_breaking_points(conclusions: Iterable[Row], diagnosis: xr.Dataset) -> list[dict[str, Any]]:
    """Returns one paper's conclusions, with the breaking point of each test that stands."""
    ours, theirs = breaking_points(diagnosis), breaking_points(diagnosis, "example_")
    completed = []
    for each in conclusions:
        point = _if_standing(each, (theirs if each["example"] else ours)[each["id"]])
        if point and point["found"] and (cause := each["ends_only_when"]):
            detail = f"It ends only when {cause}. {point['sentence']}"
            point |= {"sentence": UNBROKEN, "detail": detail}
        added: dict[str, Any] = {"breaking_point": point}
        if each["example"]:
            own = _if_standing(each["our_test"], ours[each["id"]])
            added["example"] = each["example"] | {"breaking_point": point}
            added["our_test"] = each["our_test"] | {"breaking_point": own}
        completed.append({**each, **added})
    return completed


def _if_standing(test: Row, point: dict[str, Any] | None) -> dict[str, Any] | None:
    return point if test["standing"] in ("holds", "nearly") else None


def breaking_points(diagnosis: xr.Dataset, prefix: str = "") -> dict[str, dict[str, Any] | None]:
    """Returns a record for JSON by conclusion, or None if its claims do not all agree.

    With the prefix "example_", they are those at the paper's own example.
    """
    largest = float(diagnosis.attrs["largest_factor"])
    points, limits = (rows_of(diagnosis, prefix + part) for part in ("breaking_", "limit_"))
    rows = zip(diagnosis["conclusion"].values.tolist(), points, limits, strict=True)
    return {name: _record(point, limit, largest) for name, point, limit in rows}


def rows_of(diagnosis: xr.Dataset, prefix: str) -> list[dict[str, Any]]:
    """Returns, for each conclusion, the variables whose names have the prefix, without it."""
    columns = {
        str(name).removeprefix(prefix): each.values.tolist()
        for name, each in diagnosis.data_vars.items()
        if str(name).startswith(prefix) and each.dims[:1] == ("conclusion",)
    }
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def percent_change(scale: float) -> str:
    """Returns the change to three digits, without its sign."""
    return f"{float(f'{100 * abs(scale - 1):.3g}'):g}%"


def signed_change(scale: float) -> str:
    return ("+" if scale > 1 else "−") + percent_change(scale)


def what_happens(row: Row) -> str:
    """Returns a clause that says what happens at a breaking point or a limit."""
    if row["kind"] == "premise_ends":
        return str(row["premise"] or f"no value is found for {row['measure']}")
    if row.get("beyond"):
        return str(row["beyond"])
    if row["kind"] == "misses":
        return f"{row['measure']} no longer matches the paper"
    return f"the effect {row['kind']}"


def _record(point: Row, limit: Row, largest: float) -> dict[str, Any] | None:
    if point["status"] == NOT_SEARCHED:
        return None
    sentence = _sentence(point, limit, largest)
    if failures := point["solver_failures"]:
        changes = "changes" if failures > 1 else "change"
        which = f"smaller {changes}" if point["status"] == FOUND else changes
        sentence += f" A solver failed at {failures} {which}."
    is_unbroken = point["status"] == NONE_FOUND
    return {
        "found": point["status"] == FOUND,
        "status": point["status"],
        **_change(point),
        "case": point["case"] or None,
        "limit": _change(limit) | {"premise": what_happens(limit)} if limit["kind"] else None,
        "largest_factor": largest,
        "solver_failures": failures,
        "sentence": UNBROKEN if is_unbroken else sentence,
        "detail": sentence if is_unbroken else "",
    }


def _change(row: Row) -> dict[str, Any]:
    numbers = {key: None if math.isnan(row[key]) else row[key] for key in ("scale", "from", "to")}
    return {key: row[key] or None for key in ("factor", "meaning", "kind", "claim")} | numbers


def _sentence(point: Row, limit: Row, largest: float) -> str:
    gone = f"{what_happens(limit)} once {_moves(limit)}" if limit["kind"] else ""
    if point["status"] == NOT_CONFIRMED:
        return "Coarse runs overturn it, but no single run confirmed a breaking point."
    if point["status"] == NONE_FOUND:
        never = f"Never reversed in changes of one printed value up to {largest:g}-fold"
        return f"{never}; {gone}." if gone else f"{never}."
    case = f" ({point['case']})" if point["case"] else ""
    holds = f"Holds until {_moves(point)}; then {what_happens(point)}{case}."
    return (
        f"{holds} The test stops applying once {_moves(limit)}, as {what_happens(limit)}."
        if gone
        else holds
    )


def _moves(row: Row) -> str:
    less, more = ("shrinks", "grows") if row["from"] < 0 else ("falls", "rises")
    change = f"{more if row['scale'] > 1 else less} by {percent_change(row['scale'])}"
    # A bare name, or a phrase that has its article or begins with a name, takes none.
    article = "the " if re.match(r"(?!(the|an?) )[a-z]{2}\S* ", row["meaning"]) else ""
    return f"{article}{row['meaning']} {change} ({row['detail']})"
