"""The one or two parameters that a user varies."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.config.overrides import Override
from demersal.config.paper_config import PaperConfig
from demersal.config.short_keys import full_key
from demersal.errors import InputError
from demersal.foundation.suggestions import unknown
from demersal.inputs import Inputs
from demersal.results import variable


@dataclass(frozen=True)
class Axis:
    name: str
    values: Array
    units: str
    long_name: str

    def variable(self, dims: str, values: Any) -> xr.Variable:
        return variable(dims, values, self.units, self.long_name)


@dataclass(frozen=True)
class Plane:
    """Rows along the first axis: one for each value of the second, or else for each sample."""

    inputs: Inputs[Any, Any, Any]
    first: Axis
    second: Axis | None = None

    @property
    def rows(self) -> int:
        return len(self.second.values) if self.second else self.inputs.size

    def at(self, row: Array, value: Array) -> Inputs[Any, Any, Any]:
        """The inputs at these places."""
        other = {self.second.name: self.second.values[row]} if self.second else {}
        if self.inputs.size > 1:
            other = {name: each[row] for name, each in self.inputs.values.items()}
        return self.inputs.batch(len(row), other | {self.first.name: value})

    def special(self, row: Array, value: Array, kind: Array, label: Array) -> xr.Dataset:
        """Special points, on the dimension `special`."""
        found = {
            "special_kind": variable("special", kind.astype(str), "1", "kind of special point"),
            "special_label": variable("special", label.astype(str), "1", "what it concerns"),
            f"special_{self.first.name}": self.first.variable("special", value),
        }
        if self.second:
            values = self.second.values[row]
            found[f"special_{self.second.name}"] = self.second.variable("special", values)
        return xr.Dataset(found)


def checked_axis(
    config: PaperConfig, key: str, ends: Sequence[Any], points: int, place: str
) -> Axis:
    """Both ends must be values that the config would accept."""
    entries, prefix = config.entries["parameters"], f"{config.paper}.parameters."
    name = full_key(key, {config.paper: config}, place).removeprefix(prefix)
    if name not in entries:
        raise unknown(f"parameter of {config.paper}", key, entries, place)
    if np.shape(ends) != (2,):
        raise InputError(f"{place}: {key}: expected a low and a high end, not {ends!r}")
    values = []
    for end in ends:
        changed = config.overriding({prefix + name: Override(prefix + name, end, place, Path())})
        changed.schema.check(replace(changed.inputs(), tables=config.tables))
        values.append(changed.entries["parameters"][name].value)
    if not values[0] < values[1]:
        raise InputError(f"{place}: {key}: the low end must lie below the high end")
    entry = entries[name]
    long_name = f"{name.replace('_', ' ')} {entry.symbol}".strip()
    return Axis(name, np.linspace(values[0], values[1], points), entry.unit, long_name)
