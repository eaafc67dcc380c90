"""Which parameters act on a paper's model, and why one may seem not to."""

from collections.abc import Sequence
from types import SimpleNamespace
from typing import Any

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.exploration.models import ContinuedModel, DirectModel
from demersal.exploration.search.axes import Axis, Plane
from demersal.inputs import Inputs
from demersal.results import with_samples

Model = ContinuedModel | DirectModel
# Values that differ by a smaller share are the same.
ROUNDING = 1e-9
# What a parameter that is 0 is raised to, to see whether it held another back.
TRIAL = 0.1


def acting(model: Model, inputs: Inputs[Any, Any, Any], names: Sequence[str]) -> list[str]:
    """Those of the parameters `names` that the model reads."""
    if isinstance(model, ContinuedModel):
        system = model.system(inputs)
        used = set(system.parameter_names).union(*(e.parameters(system.size) for e in model.events))

        class Recorder:
            def __getattr__(self, name: str) -> Array:
                used.add(name)
                return getattr(inputs.parameters, name)

        with np.errstate(all="ignore"):
            for output in model.outputs.values():
                output.function(model.start(inputs).T, Recorder())
        return [name for name in names if name in used]
    # A parameter that is read spoils the outcome if it is NaN.
    found = outcome(model, _one_at_a_time(inputs, names, np.nan))
    spoilt = ~np.isclose(found[:-1], found[-1], ROUNDING, 0).all(axis=1)
    return [name for name, is_read in zip(names, spoilt, strict=True) if is_read]


def idle_notes(model: Model, plane: Plane, dataset: xr.Dataset) -> list[str]:
    """A sentence for each axis along which nothing changes, with the reason if it is a zero."""
    notes = []
    axes = filter(None, (plane.first, plane.second))
    for axis, name in zip(axes, dataset.attrs["varied"].split(), strict=True):
        if dataset.converged.all() and not dataset.sizes.get("orbit") and _is_flat(dataset, name):
            zeros = _holding_back(model, plane, axis)
            verb = "are" if len(zeros) > 1 else "is"
            reason = f", because {' and '.join(zeros)} {verb} 0: see --set" if zeros else ""
            notes.append(f"Nothing shown changes with {axis.name} in this range{reason}.")
    return notes


def _is_flat(dataset: xr.Dataset, varied: str) -> bool:
    along = "point" if "point" in dataset.dims else varied
    # A map's plain outputs show only the first of its stable states.
    prefix = "each_" if "stable_state" in dataset.dims else ""
    shown = [dataset[prefix + name] for name in dataset.attrs["shown"].split()]
    if prefix and (dataset.stable_states.diff(along) != 0).any():
        return False
    return not any(
        (each.max(along) - each.min(along) > ROUNDING * abs(each).max(along)).any()
        for each in shown
    )


def _holding_back(model: Model, plane: Plane, axis: Axis) -> list[str]:
    """The parameters that are 0, and with any other value would let the axis act."""
    varied = [each.name for each in (plane.first, plane.second) if each]
    zeros = [
        name for name, value in plane.inputs.values.items() if name not in varied and value == 0
    ]
    trials = _one_at_a_time(plane.inputs, zeros, TRIAL)
    low, high = (
        outcome(model, trials.batch(trials.size, {axis.name: end})) for end in axis.values[[0, -1]]
    )
    acts = (np.abs(high - low) > ROUNDING * np.abs(low)).any(axis=1)
    return [name for name, each in zip(zeros, acts, strict=False) if each and not acts[-1]]


def _one_at_a_time(
    inputs: Inputs[Any, Any, Any], names: Sequence[str], value: float
) -> Inputs[Any, Any, Any]:
    """A sample in which each of `names` has this value, and a last one in which none has."""
    sample = np.arange(len(names) + 1)
    changes = {
        name: np.where(sample == place, value, inputs.values[name])
        for place, name in enumerate(names)
    }
    return inputs.batch(len(sample), changes)


def outcome(model: Model, inputs: Inputs[Any, Any, Any]) -> Array:
    """Numbers that sum up the model, (sample, number): its results, or its rates at the guess."""
    with np.errstate(all="ignore"):
        if isinstance(model, DirectModel):
            results = with_samples(model.evaluate(inputs), inputs.size).data_vars.values()
            return np.hstack([each.values.reshape(inputs.size, -1) for each in results])
        system, p = model.system(inputs), SimpleNamespace(**inputs.values)
        state = model.start(inputs)
        outputs = [each.function(state.T, p) for each in model.outputs.values()]
        return np.column_stack(
            np.broadcast_arrays(*system.evaluate(state, inputs.values).T, *outputs)
        )
