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
        values = np.sort(states[alike], axis=0)
        gap = (np.diff(values, axis=0) / (np.abs(values).max(axis=0) + 1e-300)).min(axis=0)
        # The first population in which all differ, or else the first other state.
        differs = gap >= min(1e-3, gap.max())
        column = int(np.argmax(differs * (1 + np.array(system.lateness))))
        state, count = system.states[column], len(alike)
        middle = ["intermediate"] if count == 3 else [f"level {i} of" for i in range(2, count)]
        lead = "" if name in (state, EQUILIBRIUM) else f"{name} with "
        ranked = alike[np.argsort(states[alike, column])]
        for place, level in zip(ranked, ["low", *middle, "high"], strict=True):
            result[place] = f"{lead}{level} {state}"
    return result


def with_orbits(equilibria: Sequence[str], kinds: Sequence[str], names: Sequence[str]) -> str:
    """The regime with these stable equilibria, and orbits of these kinds and populations."""
    if not equilibria and len(set(kinds)) < 2:
        return {"cycle": CYCLES, "chaos": CHAOS}.get(kinds[0] if kinds else "", UNSETTLED)
    pairs = zip(kinds, names, strict=True)
    stable = [*equilibria, *(k + f" of {n}" * bool(n) for k, n in pairs if k != "unsettled")]
    regime = alternatives(stable) if stable[1:] else stable[0]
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
