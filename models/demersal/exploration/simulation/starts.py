"""The state from which a run starts."""

import os
from collections.abc import Callable
from functools import partial
from numbers import Integral
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.errors import InputError
from demersal.exploration.simulation.continued import variable_name
from demersal.exploration.simulation.dynamics import Dynamics
from demersal.exploration.simulation.schedules import as_number
from demersal.tables import Column, TableSpec, normalise, read_table
from demersal.tables.messages import listed, quoted
from demersal.tables.names import closest

STATE = Column("state", "text", aliases=("name", "population", "species", "class"))
BIOMASS = Column("biomass", aliases=("value", "start", "initial_biomass"))
SPEC = TableSpec((STATE, BIOMASS))
INITIAL = "the paper's initial state"


class Start(NamedTuple):
    """A state and its description. `choices` lists the starts, if none of several was chosen."""

    state: Array
    about: str
    choices: tuple[str, ...] = ()


class Given(NamedTuple):
    name: str
    value: Any
    error: Callable[[str], InputError]


def find_start(dynamics: Dynamics, start: Any, place: str) -> Start:
    """`start` is None, the number of a start, a table's path, a mapping or a Dataset."""
    if start is None or (isinstance(start, Integral) and not isinstance(start, bool)):
        return _default(dynamics, start, place)
    values: dict[str, float] = {}
    for given in _given(dynamics, start, place):
        fitting = [each for each in dynamics.states if normalise(each) == normalise(given.name)]
        name = fitting[0] if len(fitting) == 1 else given.name
        if name not in dynamics.states:
            near = closest(given.name, dynamics.states)
            hint = f"did you mean {quoted(near)}?" if near else f"use {listed(dynamics.states)}"
            raise given.error(f"unknown state {quoted(given.name)}; {hint}")
        if name in values:
            raise given.error(f"{name} is given twice")
        values[name] = _amount(given, dynamics.nonnegative)
    if len(values) == len(dynamics.states):
        return Start(np.array([values[name] for name in dynamics.states]), "your own state")
    default = _default(dynamics, None, place)
    state = [values.get(*pair) for pair in zip(dynamics.states, default.state, strict=True)]
    about = f"your own {', '.join(values)}, and otherwise {default.about}"
    return Start(np.array(state), about if values else default.about, default.choices)


def _default(dynamics: Dynamics, number: Any, place: str) -> Start:
    if number is None and dynamics.initial is not None:
        return Start(dynamics.initial, INITIAL)
    states, names = dynamics.starts()
    if not names:
        lacking = "no default start" if number is None else f"no start {number}"
        raise InputError(
            f"no stable equilibrium was found at the configured values, so there is {lacking}; "
            f"use {place} to give the biomass of {listed(dynamics.states)}"
        )
    if number is None:
        return Start(states[0], names[0], tuple(names) if names[1:] else ())
    if not 1 <= number <= len(names):
        listing = "; ".join(f"{i} is {name}" for i, name in enumerate(names, 1))
        raise InputError(f"{place}: there is no start {number} at the configured values; {listing}")
    return Start(states[number - 1], names[number - 1])


def _given(dynamics: Dynamics, start: Any, place: str) -> list[Given]:
    def error(cause: str) -> InputError:
        return InputError(f"{place}: {cause}")

    if isinstance(start, str | os.PathLike):
        table = read_table(Path(start), SPEC)
        rows = enumerate(zip(table["state"].tolist(), table["biomass"], strict=True))
        return [Given(*pair, partial(table.error, row, None)) for row, pair in rows]
    if isinstance(start, xr.Dataset):
        start = start.isel(time=-1) if "time" in start.dims else start
        stored = {name: variable_name(name, dynamics.states) for name in dynamics.states}
        if "biomass" in start and start.biomass.dims == ("population",):
            start = start.biomass.to_series()
        elif all(each in start for each in stored.values()):
            start = {name: start[each].values for name, each in stored.items()}
        else:
            raise error("the Dataset does not hold this model's states")
    if not hasattr(start, "items"):
        raise error("expected {state: biomass}, a table's path, an earlier result or a number")
    return [Given(str(name), value, error) for name, value in start.items()]


def _amount(given: Given, nonnegative: bool) -> float:
    value = as_number(given.value)
    if not np.isfinite(value) or (nonnegative and value < 0):
        wanted = "a finite number, 0 or more" if nonnegative else "a finite number"
        raise given.error(f"{given.name} must be {wanted}, not {str(given.value)!r:.60}")
    return value
