"""Name the regimes of a map by the populations that are present."""

from collections.abc import Sequence

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.numerics import System
from demersal.results import variable

FAILED = "solver failed"
CYCLES = "cycles (no stable equilibrium)"
CHAOS = "chaos (no stable equilibrium)"
UNSETTLED = "unsettled (no stable equilibrium)"
# The name of a state in a model without populations.
EQUILIBRIUM = "equilibrium"
MAX_NAMED = 3
# Values within this share of their spread are one level, as those between points are interpolated.
ALIKE = 0.05
# A state names levels only if its relative spread is this share of the greatest.
NOTABLE = 0.1


def community(present: Array, names: Sequence[str]) -> str:
    """The name of a state in which these of the populations `names` are present."""
    if not len(names):
        return EQUILIBRIUM
    if len(names) > MAX_NAMED:
        return f"{present.sum()} of {len(names)} populations"
    return " + ".join(np.asarray(names)[present]) or f"no {' or '.join(names)}"


def distinct_names(names: Sequence[str], states: Array, system: System) -> list[str]:
    """The names of coexisting states, (state, n). Equal ones get a level, as in "low cod"."""
    result = list(map(str, names))
    for name in dict.fromkeys(result):
        if len(alike := np.flatnonzero(np.array(names) == name)) < 2:
            continue
        for place, levels in zip(alike, _levels(states[alike], system), strict=True):
            words = " and ".join(f"{level} {state}" for level, state in levels)
            is_implied = name == EQUILIBRIUM or name.split(" + ") == sorted(
                {s for _, s in levels}, key=system.states.index
            )
            result[place] = words if is_implied else f"{name} with {words}"
    return result


def _levels(states: Array, system: System) -> list[list[tuple[str, str]]]:
    """For each of `states`, as many pairs of a level and a state as set it apart."""
    spread = np.ptp(states, axis=0) / (np.abs(states).max(axis=0) + np.finfo(float).tiny)
    if not spread.max() > 0:
        return [[] for _ in states]
    gaps = np.diff(np.sort(states, axis=0), axis=0)
    is_step = gaps > np.minimum(ALIKE * np.ptp(states, axis=0), gaps.max(axis=0) / 2)
    steps = np.where(spread >= NOTABLE * spread.max(), is_step.sum(axis=0), 0)
    # The state with the most levels; among those the first population, or else the first.
    column = max(range(system.size), key=lambda i: (steps[i], system.lateness[i]))
    count = steps[column] + 1
    middle = ["intermediate"] if count == 3 else [f"level {i} of" for i in range(2, count)]
    groups = np.split(np.argsort(states[:, column]), np.flatnonzero(is_step[:, column]) + 1)
    result: list[list[tuple[str, str]]] = [[] for _ in states]
    for level, group in zip(["low", *middle, "high"], groups, strict=True):
        for place, further in zip(group, _levels(states[group], system), strict=True):
            result[place] = [(level, system.states[column]), *further]
    return result


def with_orbits(equilibria: Sequence[str], kinds: Sequence[str], names: Sequence[str]) -> str:
    """The regime with these stable equilibria, and orbits of these kinds and populations."""
    if not equilibria and len(set(kinds)) < 2:
        return {"cycle": CYCLES, "chaos": CHAOS}.get(kinds[0] if kinds else "", UNSETTLED)
    pairs = zip(kinds, names, strict=True)
    orbits = [f"{kind} of {name}" if name else kind for kind, name in pairs if kind != "unsettled"]
    stable = [*equilibria, *orbits]
    regime = alternatives(stable) if len(stable) > 1 else stable[0]
    return f"{regime}, or unsettled" if "unsettled" in kinds else regime


def alternatives(names: Sequence[str]) -> str:
    """The regime in which states of these names are all stable."""
    distinct = sorted(set(names))
    each = "each " if len(distinct) == 1 else ""
    return f"{len(names)} stable states: {each}{', or '.join(distinct)}"


def regime_variables(dims: str, regimes: Array, solved: Array) -> dict[str, xr.Variable]:
    """The variables `regime` and `converged` of a map."""
    return {
        "regime": variable(dims, regimes.astype(str), "1", "populations that persist"),
        "converged": variable(dims, solved.astype(np.int8), "1", "the solver converged"),
    }


def shown_regimes(dataset: xr.Dataset) -> Array:
    """The regimes, with the paper's own name for a single stable state."""
    if "stable_states" not in dataset:
        return dataset.regime.values
    alone = (dataset.stable_states == 1) & (dataset.orbits == 0)
    return np.where(alone, dataset.state_name, dataset.regime)


def in_natural_order(regimes: Array) -> list[str]:
    """The distinct regimes, with those that begin with a number in its order."""

    def key(name: str) -> tuple[int, str]:
        first = name.partition(" ")[0]
        return int(first) if first.isdecimal() else -1, name

    return sorted(map(str, np.unique(regimes)), key=key)
