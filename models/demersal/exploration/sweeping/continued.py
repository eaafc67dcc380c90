"""A sweep of differential equations or of a map, as a Dataset."""

from dataclasses import replace
from functools import cache
from types import SimpleNamespace

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.errors import ConvergenceError
from demersal.exploration.models import ContinuedModel, Output
from demersal.exploration.search.axes import Plane
from demersal.exploration.search.branch import Branch
from demersal.exploration.search.gaps import Gap
from demersal.exploration.search.negative_states import negative_note_over
from demersal.exploration.search.orbits import Orbits
from demersal.exploration.search.regimes import (
    FAILED,
    UNSETTLED,
    alternatives,
    community,
    distinct_names,
    regime_variables,
    with_orbits,
)
from demersal.exploration.search.stable_states import Found, is_neutral, same_state, state_names
from demersal.exploration.search.tipping import outcomes, special_points
from demersal.exploration.search.tracing import RETREAT, Tracer, traced
from demersal.exploration.search.units import in_own_units
from demersal.exploration.search.windows import Span, view_of
from demersal.exploration.sweeping.grid_orbits import orbit_variables, search_orbits
from demersal.numerics import System
from demersal.numerics.symbolic.expression import Equations
from demersal.results import variable

Variables = dict[str, xr.Variable]
# The states' units are found at this many values, and this many failures are listed.
TRIED, MAX_GAPS = 5, 3


def sweep_continued(model: ContinuedModel, plane: Plane) -> xr.Dataset:
    """The curves of equilibria or the map of regimes, with special points, cycles and chaos."""
    found = traced(*_in_own_units(model, plane))
    tracer, branches = found.tracer, [branch for own in found.branches for branch in own]
    solved = np.array([not gaps for gaps in found.gaps])
    if not branches:
        raise ConvergenceError(
            f"no equilibrium was found for any {plane.first.name} tried, or only a whole line of "
            "them, as in an epidemic without births; run the model in time"
        )
    equilibria = tracer.on_grid(branches)
    orbits = search_orbits(tracer, equilibria)
    table = orbit_variables(tracer, orbits, equilibria)
    if plane.second:
        body = _map(tracer, equilibria, orbits, table["orbit_name"].values, solved)
    else:
        body = _curves(tracer, branches, solved)
    dataset = _special(tracer, branches).assign(body | table)
    dataset.attrs |= {
        "shown": " ".join(model.outputs),
        "maximised": " ".join(name for name, each in model.outputs.items() if each.maximise),
        "points": len(plane.first.values),
    }
    row, column = np.indices(tracer.grid.shape).reshape(2, -1)
    values = tracer.plane.at(row, tracer.grid[row, column]).values
    if is_neutral(tracer.system, equilibria, values).sum() > tracer.grid.size / 2:
        dataset.attrs["neutral"] = 1
    if not plane.second and found.gaps[0]:
        dataset.attrs["gaps"] = _in_words(found.gaps[0], plane.first.name)
    elif reasons := dict.fromkeys(gap.why for own in found.gaps for gap in own):
        dataset.attrs["gaps"] = "; ".join(reasons)
    if note := negative_note_over(model, plane):
        dataset.attrs["left_out"] = note
    retreated = (tracer.grid != plane.first.values).any()
    return dataset.assign_attrs(retreat=RETREAT) if retreated else dataset


def overlooked(model: ContinuedModel, plane: Plane, dataset: xr.Dataset) -> str:
    """Looks again at a range without special points, as for a claim. Names one that it finds."""
    if plane.second or dataset.sizes["special"] or not dataset.converged.all():
        return ""
    span = Span(plane.first.name, *plane.first.values[[0, -1]])
    with np.errstate(all="ignore"):
        (windows,) = view_of(model, replace(plane.inputs, fine=True), span).windows
    values = [
        value
        for window in windows
        for branch in window.branches
        for value in branch.parameter[branch.at]
        if window.shows(value)
    ]
    return f"{span.name} = {min(values):.7g}" if values else ""


def _in_own_units(model: ContinuedModel, plane: Plane) -> tuple[ContinuedModel, Plane]:
    """Every state becomes an output, as those keep the model's units."""
    states = model.system(plane.inputs).states
    outputs = {name: Output(_state(i), *model.states[name]) for i, name in enumerate(states)}
    rows = np.unique([0, plane.rows // 2, plane.rows - 1])
    values = np.linspace(plane.first.values[0], plane.first.values[-1], TRIED)
    places = plane.at(rows.repeat(TRIED), np.tile(values, len(rows)))
    model, inputs = in_own_units(
        replace(model, outputs=outputs | dict(model.outputs)), plane.inputs, places
    )
    return model, replace(plane, inputs=inputs)


@cache
def _state(place: int) -> Equations:
    return lambda state, p: state[place]


def _in_words(gaps: list[Gap], parameter: str) -> str:
    clauses = list(dict.fromkeys(gap.in_words(parameter) for gap in sorted(gaps)))
    more = [f"and at {len(clauses) - MAX_GAPS} more places"] if len(clauses) > MAX_GAPS else []
    return "; ".join(clauses[:MAX_GAPS] + more)


def _described(
    tracer: Tracer, dims: str, row: Array, value: Array, state: Array, prefix: str = ""
) -> Variables:
    """The states, the outputs and the name of each equilibrium; `state` has one more axis."""
    model, system, shape = tracer.model, tracer.system, state.shape[:-1]
    row, value = (np.broadcast_to(each, shape).ravel() for each in (row, value))
    values, flat = tracer.plane.at(row, value).values, state.reshape(-1, system.size)
    exists = np.isfinite(flat).all(axis=1)
    found = {}
    with np.errstate(all="ignore"):
        for name, output in model.outputs.items():
            result = np.where(exists, output.function(flat.T, SimpleNamespace(**values)), np.nan)
            found[name] = (result, output.units, output.long_name)
        names = np.where(exists, np.array(state_names(model, system, flat, values), str), "")
    found["state_name"] = (names, "1", "the paper's name for the state, or its populations")
    return {
        prefix + name: variable(dims, np.reshape(each, shape), *labels)
        for name, (each, *labels) in found.items()
    }


def _special(tracer: Tracer, branches: list[Branch]) -> xr.Dataset:
    special = special_points(branches)
    effect, lost, after = outcomes(tracer, special)
    is_zero = np.abs(special.value) < 1e-14 * np.ptp(tracer.plane.first.values)
    place = special.row, np.where(is_zero, 0, special.value)
    meanings = {
        "stable": (special.stable.astype(np.int8), "equilibrium is stable on at least one side"),
        "effect": (effect, "what follows if the stable state ends here"),
        "lost": (lost, "populations that are lost in the jump"),
        "direction": (
            special.lost_towards,
            "the stable state ends as the parameter rises (1) or falls (-1)",
        ),
    }
    return tracer.plane.special(*place, special.kind, special.label).assign(
        _described(tracer, "special", *place, special.state, "special_")
        | {
            f"special_{name}": variable("special", each, "1", meaning)
            for name, (each, meaning) in meanings.items()
        }
        | _described(tracer, "special", *place, after, "special_next_")
    )


def _curves(tracer: Tracer, branches: list[Branch], solved: Array) -> Variables:
    shape, dims = (len(branches), max(len(each.parameter) for each in branches)), "branch point"
    value, state = np.full(shape, np.nan), np.full((*shape, tracer.system.size), np.nan)
    stable = np.zeros(shape, np.int8)
    for place, branch in enumerate(branches):
        own = place, slice(len(branch.parameter))
        value[own], state[own], stable[own] = branch.parameter, branch.state, branch.stable
    converged = np.array([branch.converged or solved[0] for branch in branches])
    # If the fault is in a branch that could not even begin, the others may be incomplete.
    converged &= solved[0] or not converged.all()
    described = _described(tracer, dims, np.zeros(1, int), value, state)
    names = described["state_name"]
    distinct = _distinct_names_on_curves(names.values, value, state, stable > 0, tracer.system)
    described["state_name"] = names.copy(data=distinct)
    return {
        tracer.plane.first.name: tracer.plane.first.variable(dims, value),
        **described,
        "stable": variable(dims, stable, "1", "equilibrium is stable"),
        "converged": variable(
            "branch", converged.astype(np.int8), "1", "branch was followed to its end"
        ),
    }


def _distinct_names_on_curves(
    names: Array, value: Array, state: Array, stable: Array, system: System
) -> Array:
    """The names of the points, each set apart from other stable states at its value."""
    result, solid = names.astype(object), stable[:, :-1] & stable[:, 1:]
    for branch, point in zip(*stable.nonzero(), strict=True):
        gap = value - value[branch, point]
        other, at = (
            solid & (gap[:, :-1] * gap[:, 1:] <= 0) & (gap[:, :-1] != gap[:, 1:])
        ).nonzero()
        # An arc counts once, and not if it ends at the point itself.
        keep = (other != branch) | (np.abs(at + 0.5 - point) > 2)
        keep[1:] &= (np.diff(other) != 0) | (np.diff(at) > 2)
        other, at = other[keep], at[keep]
        if names[branch, point] in names[other, at]:
            share = (gap[other, at] / (gap[other, at] - gap[other, at + 1]))[:, None]
            there = (1 - share) * state[other, at] + share * state[other, at + 1]
            together = (
                [names[branch, point], *names[other, at]],
                np.vstack([state[branch, point], there]),
            )
            result[branch, point] = distinct_names(*together, system)[0]
    return result.astype(str)


def _map(
    tracer: Tracer, equilibria: Found, orbits: Orbits, orbit_names: Array, solved: Array
) -> Variables:
    """Every stable state at each point, in the order in which they are met from the low end."""
    plane, system, grid = tracer.plane, tracer.system, tracer.grid
    assert plane.second
    found: dict[tuple[int, int], list[Array]] = {}
    for index in np.flatnonzero(equilibria.stable):
        known = found.setdefault(divmod(equilibria.sample[index], grid.shape[1]), [])
        if not any(same_state(equilibria.state[index], each) for each in known):
            known.append(equilibria.state[index])
    most = max(map(len, found.values()), default=1)
    state = np.full((*grid.shape, most, system.size), np.nan)
    for place, known in found.items():
        state[place][: len(known)] = known

    dims, row = f"{plane.second.name} {plane.first.name}", np.arange(plane.rows)[:, None, None]
    every = _described(tracer, f"{dims} stable_state", row, grid[..., None], state)
    regimes = np.where(solved[:, None], UNSETTLED, np.full(grid.shape, FAILED)).astype(object)
    names = every["state_name"].values.astype(object)
    for place, known in found.items():
        own = distinct_names(names[place][: len(known)], np.array(known), system)
        names[place][: len(known)] = own
        alone = community(system.membership @ known[0] != 0, list(system.populations))
        regimes[place] = alternatives(own) if known[1:] else alone
    every["state_name"] = every["state_name"].copy(data=names.astype(str))
    for number in np.unique(orbits.place):
        place, there = divmod(number, grid.shape[1]), orbits.place == number
        if regimes[place] != FAILED:
            stable = [name for name in names[place] if name]
            regimes[place] = with_orbits(stable, list(orbits.found.kind[there]), orbit_names[there])
    moving = np.bincount(orbits.place, minlength=grid.size).reshape(grid.shape).astype(np.int8)
    count = np.isfinite(state[..., 0]).sum(axis=-1).astype(np.int8)
    return {
        **{name: each.isel(stable_state=0) for name, each in every.items()},
        **regime_variables(dims, regimes, np.broadcast_to(solved[:, None], grid.shape)),
        "stable_states": variable(dims, count, "1", "number of stable equilibria found"),
        "orbits": variable(dims, moving, "1", "number of cycles, chaotic and unsettled runs found"),
        **{f"each_{name}": each for name, each in every.items()},
        "stable_state": variable("stable_state", 1 + np.arange(most), "1", "stable state, from 1"),
    }
