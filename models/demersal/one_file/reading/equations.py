"""Read the parameters, states and equations of a paper's file."""

import graphlib
import math
import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace
from types import SimpleNamespace
from typing import Any

import numpy as np
from pydantic import ValidationError

from demersal.arrays import Array
from demersal.config.entries import Entry
from demersal.one_file.reading.fields import Field
from demersal.one_file.reading.formulas import (
    MAX_DEPTH,
    NAME,
    NUMBER,
    QUANTITIES,
    TYPESET,
    Formula,
    parse,
)
from demersal.one_file.reading.model import TIME, Function, Label, Model
from demersal.one_file.reading.populations import populations_of
from demersal.one_file.reading.scope import Scope
from demersal.schema import SECTIONS, Strict, describe_error

MAX_STATES, MAX_PARAMETERS, MAX_EQUATIONS = 100, 11_000, 1000
# Dimensions and variables of result files, and what Python's classes keep for themselves.
_RESERVED = re.compile(
    rf"{TIME}|time|sample|branch|point|special|stable|converged|regime|population|event|cls|self"
    rf"|state_name|stable_states?|orbits?|peak|(special|each|event|orbit|model)_.*"
    rf"|{'|'.join(SECTIONS)}"
)
_RATE = re.compile(rf"d\(?({NAME})\)?/dt|({NAME})'")
_NEXT = re.compile(rf"({NAME})\[t\+1\]")
_FORMS = "write dN/dt = ..., N[t+1] = ... for a map, or NAME = ... for a named quantity"
_PARAMETER_KEYS = (
    *("value", "unit", "meaning", "source", "origin", "symbol"),
    *("measured", "exact", "rounding", "range", "varied_in"),
)
_TIME_UNITS = {"year": "yr", "years": "yr", "y": "yr", "day": "d", "days": "d"}


def read_parameters(field: Field) -> dict[str, dict[str, Any]]:
    """Returns each parameter in the long form of the config."""
    entries = field.entries("{r: 0.5, K: 100}", MAX_PARAMETERS)
    return {_checked_name(name, each): _long_form(name, each) for name, each in entries.items()}


def _long_form(name: str, field: Field) -> dict[str, Any]:
    entry: dict[str, Any] = {"origin": "printed", "meaning": f"parameter {name}"}
    if isinstance(field.value, dict):
        field.check_keys(_PARAMETER_KEYS, ["value"], "{value: 0.5, unit: yr-1}")
        entry |= {key: value for key, value in field.value.items() if value is not None}
        if field["measured"] and field["exact"]:
            raise field.error("give `measured` or `exact`, not both")
    number = field["value"] if isinstance(field.value, dict) else field
    value, text = number.number(), number.text().translate(TYPESET)
    # The digits give the rounding, so they are kept as written.
    entry["value"] = text if re.fullmatch(f"-?{NUMBER}", text) else repr(value)
    is_measured = field["measured"].flag() if entry.pop("measured", None) else field["rounding"]
    entry.setdefault("exact", not is_measured)
    try:
        checked = Entry(**entry)
    except ValidationError as error:
        key, cause = describe_error(error)
        raise (field[key] if key else field).error(cause) from None
    if checked.origin == "user":
        raise field["origin"].error("write printed, derived or assumed")
    if (checked.rounding or 0) < 0:
        raise field["rounding"].error("must not be negative")
    return entry


def read_model(file: Field, parameters: Mapping[str, float]) -> Model:
    """Returns the model, which is checked to have finite rates at its start."""
    states = file["states"].entries("{N: 0.5, P: 0.1}", MAX_STATES)
    if not states:
        raise file["states"].error("is empty; give each state its start, as in {N: 0.5}")
    starts, labels = {}, {}
    for name, field in states.items():
        if _checked_name(name, field) in parameters:
            raise field.error("is a parameter too; rename one of them")
        labels[name] = _checked_label(name, field, ("value",))
        written = field["value"] if isinstance(field.value, dict) else field
        starts[name] = read_formula(written, parameters)
    lines, is_map = _sorted_lines(file["equations"], states, parameters)
    known = {*parameters, *states, *lines, TIME}
    formulas = {
        name: read_formula(line, known, states if is_map else ()) for name, line in lines.items()
    }
    definitions = _in_order_of_use(formulas, lines)
    results = {name: f"{name}[t+1]" if is_map else f"d{name}/dt" for name in states}
    named = [name for name in lines if name not in results.values()]
    for name, field in file["quantities"].entries("{Y: {unit: t yr-1}}", MAX_EQUATIONS).items():
        if name not in named:
            raise field.unknown("named quantity", name, named)
        field.entries("{unit: t yr-1, meaning: yield}")
    labels |= {name: _checked_label(name, file["quantities"][name]) for name in named}
    rates = {name: Formula((result,)) for name, result in results.items()}
    unit = file["time_unit"].text("1")
    model = Model(starts, definitions, rates, labels, is_map, _TIME_UNITS.get(unit, unit), {}, True)
    model = replace(model, scope=Scope((*parameters, *labels)))
    start = _checked_start(model, parameters, states, lines)
    if file["signed"].flag() or (start < 0).any():
        return replace(model, nonnegative=False)
    populations = populations_of(model, start, parameters)
    return replace(model, populations=populations, assumes_nonnegative=not file["signed"])


def read_formula(
    field: Field, known: Collection[str], stepped: Collection[str] = (), in_claim: bool = False
) -> Formula:
    """Returns a formula that uses only `known` names. Those in `stepped` may be followed by [t]."""
    text = field.text()
    with field.located():
        steps = list(parse(text, with_quantities=in_claim).steps)
    for at, name in enumerate(steps):
        if not isinstance(name, str) or name in known:
            continue
        if name in ("pi", "π"):
            steps[at] = math.pi
        elif name.removesuffix("[t]") in stepped:
            steps[at] = name.removesuffix("[t]")
        else:
            raise _unknown_name(field, name, known)
    return Formula(tuple(steps))


def _unknown_name(field: Field, name: str, known: Collection[str]) -> Exception:
    if "[" in name:
        cure = "a map may use N[t] and N[t+1] of its states, and a delay needs a state of its own"
        return field.error(f"{name:.40} has no meaning here; use ( ) to group terms; {cure}")
    if re.search("[⁰¹²³⁴⁵⁶⁷⁸⁹]", name):
        return field.error(f"unknown name {name!r:.40}; write a power as in N^2")
    alike = (each for each in known if _without_style(each) == _without_style(name))
    if twin := next(alike, None):
        return field.error(f"unknown name {name!r}; did you mean {twin!r}?")
    if 1 < len(name) < 5 and all(letter in known for letter in name):
        return field.error(f"unknown name {name!r}; write {'*'.join(name)} to multiply")
    if name in QUANTITIES:
        return field.error(f"unknown name {name!r}; a claim asks for it as {name}( )")
    if name == "e":
        return field.error("unknown name 'e'; write exp(x) for e^x, or add e to `parameters`")
    return field.error(f"unknown name {name!r:.40}; check its spelling, or add it to `parameters`")


def _without_style(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold()


def _checked_name(name: str, field: Field) -> str:
    if not re.fullmatch(NAME, name) or len(name) > 60:
        raise field.error("a name has up to 60 letters, digits and _, and starts with a letter")
    if _RESERVED.fullmatch(name) or hasattr(Strict, name):
        use = "is the time" if name == TIME else "is used by Demersal"
        raise field.error(f"the name {name} {use}; choose another, such as my_{name}")
    return name


def _checked_label(name: str, field: Field, needed: Collection[str] = ()) -> Label:
    if isinstance(field.value, dict):
        example = "{value: 0.5, unit: t}" if needed else "{unit: t yr-1, meaning: yield}"
        field.check_keys([*needed, "unit", "meaning"], needed, example)
    return read_label(name, field)


def read_label(name: str, field: Field) -> Label:
    """Returns the unit and the long name of a parameter, state or named quantity."""
    return Label(field["unit"].text("1"), f"{field['meaning'].text()} {name}".strip())


def _statements(field: Field) -> Iterator[Field]:
    """Yields each equation. A line without = continues the one before, and # starts a comment."""
    parts: list[Field] = []
    for line in field.lines():
        for text in line.value.partition("#")[0].split(";"):
            if "=" in text and parts:
                yield replace(parts[0], value=" ".join(part.value for part in parts))
                parts = []
            parts += [replace(line, value=text)] * bool(text.strip())
    if parts:
        yield replace(parts[0], value=" ".join(part.value for part in parts))


def _sorted_lines(
    field: Field, states: Mapping[str, Field], parameters: Collection[str]
) -> tuple[dict[str, Field], bool]:
    """Returns each right-hand side by its left-hand side, and whether the model is a map."""
    lines: dict[str, Field] = {}
    is_map: bool | None = None
    for line in _statements(field):
        left, sign, right = line.value.translate(TYPESET).partition("=")
        name = "".join(left.split())
        rate, step = _RATE.fullmatch(name), _NEXT.fullmatch(name)
        if not sign or not (rate or step or re.fullmatch(NAME, left.strip())):
            raise line.error(f"{left.strip()!r:.40} does not begin an equation; {_FORMS}")
        if "=" in right.lstrip("="):
            raise line.error("has = twice; give each equation a line under `equations: |`")
        if found := rate or step:
            state = found[found.lastindex or 1]
            if state not in states:
                raise line.error(f"{state:.40} has no start; add it to `states`")
            if is_map == bool(rate):
                raise line.error("mixes dN/dt with N[t+1]; write all states in one of the forms")
            name, is_map = (f"d{state}/dt", False) if rate else (name, True)
        elif name in states:
            raise line.error(f"{name} is a state; write d{name}/dt = ... or {name}[t+1] = ...")
        elif _checked_name(name, line) in parameters:
            raise line.error(f"{name} is a parameter too; remove one of the two")
        if name in lines:
            raise line.error(f"{name} has two equations; remove one")
        if len(lines) == MAX_EQUATIONS:
            raise line.error(f"has more than the limit of {MAX_EQUATIONS:,} equations")
        lines[name] = replace(line, value=right)
    for state, place in states.items():
        if (left := f"{state}[t+1]" if is_map else f"d{state}/dt") not in lines:
            raise place.error(f"has no equation; add {left} = ... to `equations`")
    return lines, bool(is_map)


def _in_order_of_use(
    formulas: Mapping[str, Formula], lines: Mapping[str, Field]
) -> dict[str, Formula]:
    uses = {name: [n for n in each.names if n in formulas] for name, each in formulas.items()}
    try:
        order = list(graphlib.TopologicalSorter(uses).static_order())
    except graphlib.CycleError as error:
        loop = error.args[1]
        message = f"{loop[0]} is defined by itself ({' → '.join(loop):.100}); solve for it"
        raise lines[loop[0]].error(message) from None
    depths: dict[str, int] = {}
    for name in order:
        depths[name] = formulas[name].depth(depths)
        if depths[name] > MAX_DEPTH:
            message = f"{name} needs more than {MAX_DEPTH} operations in a row; group its terms"
            raise lines[name].error(message)
    return {name: formulas[name] for name in order}


def _checked_start(
    model: Model,
    parameters: Mapping[str, float],
    states: Mapping[str, Field],
    lines: Mapping[str, Field],
) -> Array:
    used = model.needs(name for formula in model.rates.values() for name in formula.names)
    checked = [name for name in model.definitions if name in used]
    with np.errstate(all="ignore"):
        start = np.array([formula(parameters) for formula in model.starts.values()], float)
        function = Function(model, [Formula((name,)) for name in checked])
        values = function(start, SimpleNamespace(**parameters, **{TIME: 0.0}))
    places = {**states, **{name: lines[name] for name in checked}}
    for (name, place), value in zip(places.items(), [*start, *values], strict=True):
        if not np.isfinite(value):
            cure = "check its powers, logarithms and divisors, or start elsewhere"
            raise place.error(f"{name} has no finite value at the start; {cure}")
    return start
