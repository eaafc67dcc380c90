"""What a search leaves out by assuming that states cannot be negative."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

import numpy as np

from demersal.exploration.models import ContinuedModel
from demersal.exploration.search.axes import Plane
from demersal.exploration.search.stable_states import search
from demersal.exploration.search.starts import MAX_SINGLED_OUT, without_zeros
from demersal.exploration.search.units import in_own_units
from demersal.inputs import Inputs
from demersal.numerics import System

# A range is searched at this many values of each parameter.
PROBES = 5
# A state is negative below this share of its start. Anything nearer 0 may be rounding.
NEGATIVE = -1e-6


@lru_cache(maxsize=16)
def signed(system: System) -> System:
    """Returns the system with states of either sign."""
    return replace(system, populations={}, nonnegative=False)


def negative_note(model: ContinuedModel, inputs: Inputs[Any, Any, Any]) -> str:
    """Returns a sentence if any sample has a stable equilibrium with a negative state, or "".

    Only the user can tell whether that is a state of Lorenz's model or a stock below zero. A
    web of many populations is taken for biomasses, as the search would double its sweep.
    """
    if not model.assumes_nonnegative or len(model.system(inputs).groups) > MAX_SINGLED_OUT:
        return ""
    model, inputs = in_own_units(model, inputs)
    system, start = signed(model.dynamics(inputs)), model.start(inputs)
    with np.errstate(all="ignore"):
        found = search(system, start, inputs.values, thorough=False)
    found = found.take(found.stable)
    is_negative = (found.state < NEGATIVE * without_zeros(start)[found.sample]).any(axis=0)
    if not is_negative.any():
        return ""
    name = system.states[int(is_negative.argmax())]
    return (
        f"A stable equilibrium with {name} below 0 was left out. "
        "Write `signed: true` in the paper's file if states can be negative, or `signed: false`."
    )


def negative_note_over(model: ContinuedModel, plane: Plane) -> str:
    """Returns that sentence for a few places spread over the plane."""
    rows = np.unique(np.linspace(0, plane.rows - 1, PROBES).astype(int))
    values = np.linspace(plane.first.values[0], plane.first.values[-1], PROBES)
    return negative_note(model, plane.at(rows.repeat(PROBES), np.tile(values, len(rows))))
