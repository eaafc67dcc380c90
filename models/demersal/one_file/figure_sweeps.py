"""The runs and sweeps behind the figures. With cases, every variable has the dimension `case`."""

import numpy as np
import xarray as xr

from demersal.errors import ConvergenceError
from demersal.exploration.search.axes import Axis, Plane
from demersal.exploration.sweeping.exploring import sweep_plane
from demersal.one_file import runs
from demersal.one_file.cases import Batch, as_one_batch
from demersal.one_file.reading.descriptions import CASE, CURVE, FIGURE_DOUBT, ROW, Case, Sweep
from demersal.results import SAMPLE, variable

_WHY = "why the result is incomplete or unconfirmed"
# What fills the places that a case does not have, by NumPy's letter for the type.
_PADDING = {"f": np.nan, "U": "", "O": ""}


def course(sweep: Sweep, inputs: Batch) -> xr.Dataset:
    stated, (start, until) = sweep.model, sweep.window
    settings = [case.values for case in sweep.settings]
    model, batch = as_one_batch(stated, inputs, settings, stated.outputs)
    times = np.linspace(start, until, int(until - start) + 1 if stated.is_map else sweep.points)
    times = runs.with_event_times(model, batch, times)
    outputs, doubts = runs.course(model, batch, times)
    cases = (case for case in sweep.settings for _ in range(inputs.size))
    doubts = np.array([_placed(*each) for each in zip(doubts, cases, strict=True)])
    found = {name: (values, *stated.labels[name]) for name, values in outputs.items()}
    found["converged"] = (doubts == "").astype(np.int8), "1", "the solver converged"
    if (doubts != "").any():
        found[FIGURE_DOUBT] = doubts, "1", _WHY
    variables = {}
    for name, (values, *label) in found.items():
        dims = [CASE, SAMPLE, "time"][: values.ndim + 1]
        by_case = values.reshape(len(settings), inputs.size, *values.shape[1:])
        variables[name] = (
            variable(" ".join(dims), by_case, *label)
            if sweep.cases
            else variable(" ".join(dims[1:]), values, *label)
        )
    time = variable("time", times, stated.time_unit, "time")
    return xr.Dataset(variables, {"time": time} | _labels(sweep))


def diagram(sweep: Sweep, inputs: Batch) -> xr.Dataset:
    parts = [_swept(sweep, case, inputs) for case in sweep.settings]
    return _joined(parts).assign_coords(_labels(sweep)) if sweep.cases else parts[0]


def _swept(sweep: Sweep, case: Case, inputs: Batch) -> xr.Dataset:
    model, batch = as_one_batch(sweep.model, inputs, [case.values], sweep.model.outputs)
    axes = [
        Axis(name, np.linspace(low, high, sweep.points), *label)
        for name, low, high, label in case.over
    ]
    try:
        data = sweep_plane(model, Plane(batch, *axes))
        doubt = "" if data["converged"].all() else data.attrs.get("gaps", "a solver failed")
    except ConvergenceError as error:
        data = xr.Dataset({"converged": variable("", np.int8(0), "1", "the solver converged")})
        doubt = str(error)
    if not doubt:
        return data
    return data.assign({FIGURE_DOUBT: variable("", _placed(doubt, case), "1", _WHY)})


def _joined(parts: list[xr.Dataset]) -> xr.Dataset:
    """Stacks the sweeps, which differ in their numbers of branches, points and orbits."""
    variables = {}
    for name in dict.fromkeys(name for part in parts for name in part.data_vars):
        own = {at: part[name].variable for at, part in enumerate(parts) if name in part}
        fullest = max(own.values(), key=lambda each: each.ndim)
        shape = [max(part.sizes.get(dim, 0) for part in parts) for dim in fullest.dims]
        dtype = np.result_type(*(each.dtype for each in own.values()))
        padding = 1 if name == "converged" else _PADDING.get(dtype.kind, 0)
        values = np.full((len(parts), *shape), padding, dtype)
        for at, each in own.items():
            lengths = [slice(length) for length in each.shape]
            values[(slice(at, at + 1), *lengths)] = each.values
        variables[name] = xr.Variable((CASE, *fullest.dims), values, fullest.attrs)
    attrs = {key: value for part in reversed(parts) for key, value in part.attrs.items()}
    return xr.Dataset(variables, attrs=attrs)


def _name(case: Case) -> str:
    return ", ".join(filter(None, (case.row, case.label)))


def _placed(doubt: str, case: Case) -> str:
    return f"in the case {_name(case)}, {doubt}" if doubt and _name(case) else doubt


def _labels(sweep: Sweep) -> dict[str, xr.Variable]:
    if not sweep.cases:
        return {}
    rows, curves = [case.row for case in sweep.cases], [case.label for case in sweep.cases]
    return {
        CASE: variable(CASE, list(map(_name, sweep.cases)), "1", "case"),
        ROW: variable(CASE, rows, "1", "row of the figure"),
        CURVE: variable(CASE, curves, "1", "curve of the figure"),
    }
