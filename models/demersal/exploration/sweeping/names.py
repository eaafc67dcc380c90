"""Other names for a model's own, where a sweep's Dataset uses them for something else."""

from collections.abc import Collection
from dataclasses import replace
from functools import lru_cache
from types import SimpleNamespace
from typing import Any

import xarray as xr

from demersal.exploration.models import ContinuedModel
from demersal.exploration.search.axes import Axis, Plane
from demersal.exploration.search.units import Batch
from demersal.numerics import System
from demersal.numerics.symbolic.expression import Equations, ParameterSymbols

_OF_SPECIAL = ("kind", "label", "stable", "effect", "lost", "direction", "state_name")
_OF_ORBIT = (
    "point",
    "kind",
    "name",
    "period",
    "lyapunov",
    "lyapunov_error",
    "neutral",
    "ran_out",
    "beside",
)
_ALWAYS = {
    *("special", "orbit", "converged", "present", "stable_state", "stable_states"),
    *_OF_SPECIAL,
    *(f"special_{name}" for name in _OF_SPECIAL),
    *(f"orbit_{name}" for name in _OF_ORBIT),
}
_ON_CURVES, _ON_MAPS = {"branch", "point", "peak"}, {"regime", "orbits"}
# What stands before a model's name in the variables that are derived from it.
_PREFIXES = (
    *("special_", "next_", "special_next_", "each_"),
    *("orbit_at_", "orbit_lowest_", "orbit_highest_", "orbit_peaks_"),
)


def stored_name(dataset: xr.Dataset, name: str) -> str:
    """Returns what a sweep's Dataset calls a state, an output or a varied parameter."""
    return renamed_in(dataset).get(name, name)


def renamed_in(dataset: xr.Dataset) -> dict[str, str]:
    """Returns the stored name of each of the model's names that was taken."""
    return dict(pair.split("=") for pair in dataset.attrs.get("renamed", "").split())


def free_names(model: ContinuedModel, plane: Plane) -> dict[str, str]:
    """Returns each name that is taken, with as many underscores after it as make it free."""
    own = [*model.states, *model.outputs, *(a.name for a in (plane.first, plane.second) if a)]
    taken = _ALWAYS | (_ON_MAPS if plane.second else _ON_CURVES)
    taken |= {prefix + name for prefix in _PREFIXES for name in (*own, "state_name")}
    used: set[str] = {*own, *plane.inputs.values}
    free = {}
    for name in filter(taken.__contains__, dict.fromkeys(own)):
        free[name] = name + "_"
        while free[name] in used | taken:
            free[name] += "_"
        used.add(free[name])
    return free


def with_names(
    model: ContinuedModel, plane: Plane, free: dict[str, str]
) -> tuple[ContinuedModel, Plane]:
    """Returns the model and the plane under the `free` names. Populations keep theirs."""
    if not free:
        return model, plane
    pairs, values = tuple(free.items()), plane.inputs.values
    varied = {old: new for old, new in pairs if old in values}

    def guess(inputs: Batch) -> Any:
        return model.guess(
            inputs.batch(inputs.size, {k: inputs.values[v] for k, v in varied.items()})
        )

    def axis(old: Axis) -> Axis:
        return replace(old, name=free.get(old.name, old.name))

    renamed = replace(
        model,
        system=lambda inputs: _system(model.system(inputs), pairs),
        guess=guess,
        states={free.get(name, name): each for name, each in model.states.items()},
        outputs={
            free.get(name, name): replace(each, function=_reading(each.function, pairs))
            for name, each in model.outputs.items()
        },
        name_state=model.name_state and _reading(model.name_state, pairs),
    )
    inputs = plane.inputs.batch(
        plane.inputs.size, {new: values[old] for old, new in varied.items()}
    )
    return renamed, Plane(inputs, axis(plane.first), plane.second and axis(plane.second))


@lru_cache(maxsize=16)
def _system(system: System, pairs: tuple[tuple[str, str], ...]) -> System:
    def renamed(names: Collection[str]) -> list[str]:
        return [dict(pairs).get(name, name) for name in names]

    return replace(
        system,
        rates=_reading(system.rates, pairs),
        balance=system.balance and _reading(system.balance, pairs),
        states=renamed(system.states),
        populations={name: renamed(group) for name, group in system.populations.items()},
    )


def _reading(function: Equations, pairs: tuple[tuple[str, str], ...]) -> Equations:
    """The function, taking each renamed parameter from its new name."""
    return lambda state, p: function(state, _Renamed(p, dict(pairs)))


class _Renamed:
    def __init__(self, p: SimpleNamespace | ParameterSymbols, names: dict[str, str]) -> None:
        self.__p, self.__names = p, names

    def __getattr__(self, name: str) -> Any:
        return getattr(self.__p, self.__names.get(name, name))
