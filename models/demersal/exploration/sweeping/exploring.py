"""A user's own sweep of one paper, from their request to a Dataset."""

from collections.abc import Mapping, Sequence
from numbers import Integral
from typing import Any

import xarray as xr

from demersal.config.overrides import Override
from demersal.errors import InputError
from demersal.exploration.influence import acting, idle_notes
from demersal.exploration.loading import load, with_provenance
from demersal.exploration.models import MAX_STATES, ContinuedModel, DirectModel
from demersal.exploration.search.axes import Plane, checked_axis
from demersal.exploration.sweeping.continued import overlooked, sweep_continued
from demersal.exploration.sweeping.direct import sweep_direct
from demersal.exploration.sweeping.findings import failure, findings
from demersal.exploration.sweeping.names import free_names, with_names
from demersal.exploration.unused import unused_notes
from demersal.inputs import Inputs
from demersal.numerics.progress import showing_progress

# By the number of parameters varied.
DEFAULT_POINTS = {1: 101, 2: 41}
MAX_POINTS = {1: 2001, 2: 201}


def sweepable(paper: str, overrides: Sequence[Override] = ()) -> list[str]:
    """The parameters that act on the paper's model. InputError if it offers none."""
    config, model = load(paper, overrides)
    if _refusal(model, config.inputs()):
        return []
    return acting(model, config.inputs(), list(config.entries["parameters"]))


def explore(
    paper: str,
    vary: Mapping[str, Sequence[Any]] | Sequence[tuple[str, Sequence[Any]]],
    overrides: Sequence[Override],
    points: int | None,
    place: str,
) -> xr.Dataset:
    """`vary` holds each key with its two ends, and `place` is what messages call it."""
    config, model = load(paper, overrides)
    if reason := _refusal(model, config.inputs()):
        raise InputError(f"{config.paper} cannot be swept: {reason}")
    ranges = _pairs(vary, place)
    points = DEFAULT_POINTS[len(ranges)] if points is None else points
    if not isinstance(points, Integral) or not 3 <= points <= MAX_POINTS[len(ranges)]:
        raise InputError(f"points must be a whole number from 3 to {MAX_POINTS[len(ranges)]}")
    axes = [checked_axis(config, key, ends, points, place) for key, ends in ranges]
    names, inputs = [axis.name for axis in axes], config.inputs()
    if len(set(names)) < len(names):
        raise InputError(f"{place}: {names[0]} is given twice")
    if idle := sorted(set(names) - set(acting(model, inputs, names))):
        raise InputError(
            f"{idle[0]} has no effect on the model that a sweep follows: it only sets up the "
            f"paper's own figures or checks, or another reading; see `demersal list {config.paper}`"
        )

    plane = Plane(inputs, *axes)
    with showing_progress():
        dataset = sweep_plane(model, plane)
        if isinstance(model, ContinuedModel) and (missed := overlooked(model, plane, dataset)):
            dataset.attrs["overlooked"] = missed
    notes = [*unused_notes(config, model), *idle_notes(model, plane, dataset)]
    dataset.attrs["findings"] = "\n".join([*notes, *findings(dataset)])
    if not dataset.converged.all():
        cure = "" if isinstance(model, ContinuedModel) else model.cure
        dataset.attrs["failure"] = f"{failure(dataset)}: {cure}" if cure else failure(dataset)
    return with_provenance(dataset, config, __name__)


def sweep_plane(model: ContinuedModel | DirectModel, plane: Plane) -> xr.Dataset:
    """Sweeps a model over one or two parameters.

    Args:
        model: The model to sweep.
        plane: The inputs of one sample, and the parameters that vary.

    Returns:
        What `demersal.sweep` returns, without its findings and provenance.

    Raises:
        InputError: If the model reads the time or has too many states.
        ConvergenceError: If nothing could be solved.
    """
    if reason := _refusal(model, plane.inputs):
        raise InputError(f"the model cannot be swept: {reason}")
    if isinstance(model, ContinuedModel):
        free = free_names(model, plane)
        model, plane = with_names(model, plane, free)
        dataset = sweep_continued(model, plane)
        if free:
            dataset.attrs["renamed"] = " ".join(f"{old}={new}" for old, new in free.items())
    else:
        dataset = sweep_direct(model, plane)
    axes = [axis for axis in (plane.first, plane.second) if axis]
    grid = {a.name: a.variable(a.name, a.values) for a in axes if a.name in dataset.dims}
    return dataset.assign_coords(grid).assign_attrs(varied=" ".join(a.name for a in axes))


def _refusal(model: ContinuedModel | DirectModel, inputs: Inputs[Any, Any, Any]) -> str:
    """Why the model cannot be swept, if it cannot."""
    if not isinstance(model, ContinuedModel):
        return ""
    if model.events:
        return "it has events, which a sweep would leave out; use `demersal simulate`"
    if model.uses_time:
        return "its equations use the time t, so it has no equilibria; use `demersal simulate`"
    if (size := model.system(inputs).size) > MAX_STATES:
        return f"it has {size} states, and the limit is {MAX_STATES}; use `demersal simulate`"
    return ""


def _pairs(vary: Any, place: str) -> list[tuple[str, Sequence[Any]]]:
    pairs = list(vary.items()) if isinstance(vary, Mapping) else vary
    if not isinstance(pairs, list) or not all(
        isinstance(each, tuple) and len(each) == 2 and isinstance(each[0], str) for each in pairs
    ):
        form = "give each parameter with its range, as in {'name': (0, 1)}"
        raise InputError(f"{place}: {form}, not {vary!r:.60}")
    if len(pairs) not in DEFAULT_POINTS:
        raise InputError(f"{place}: give one or two parameters, not {len(pairs)}")
    return pairs
