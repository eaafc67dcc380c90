"""The sweeps of a paper that is one file. They use the numerics of `sweep` and `simulate`."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from types import SimpleNamespace
from typing import Any

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.errors import InputError
from demersal.exploration.models import ContinuedModel
from demersal.exploration.search.axes import Axis, Plane
from demersal.exploration.search.batches import stable_state_count, survey_range
from demersal.exploration.search.negative_states import negative_note, negative_note_over, signed
from demersal.exploration.sweeping.exploring import sweep_plane
from demersal.inputs import Inputs
from demersal.numerics import find_attractors
from demersal.one_file.explore import continued_model
from demersal.one_file.reading.descriptions import Sweep, constant_variable
from demersal.one_file.reading.formulas import Formula, Quantity
from demersal.one_file.reading.model import TIME, Function
from demersal.one_file.reading.wording import label_of
from demersal.one_file.runs import states_at
from demersal.results import SAMPLE, variable

Batch = Inputs[Any, Any, Any]
# The value of each quantity, and whether the solvers converged, for each sample.
Computed = tuple[Mapping[Quantity, Array], Array]
# How long a run may take to settle, as a multiple of the usual: stored, and in the analyses.
_FINE_EFFORT, _COARSE_EFFORT = 4, 1
# A value within this share of a range from its end lies at that end.
_AT_END = 1e-5


def build(sweep: Sweep) -> dict[str, Callable[[Batch], xr.Dataset]]:
    asked = list(dict.fromkeys(each.of for each in sweep.quantities if each.of))
    outputs = sweep.model.outputs if sweep.method in _FOR_FIGURES else asked
    maximised = [each.of for each in sweep.quantities if each.kind in ("maximum", "best")]
    model = continued_model(sweep.model, outputs, maximised, sweep.at)

    def run(inputs: Batch) -> xr.Dataset:
        fixed = {name: value for name, value in sweep.at.items() if name in inputs.values}
        inputs = replace(inputs.batch(inputs.size, fixed), fine=inputs.fine)
        with np.errstate(all="ignore"):
            if sweep.method in _FOR_FIGURES:
                return _FOR_FIGURES[sweep.method](sweep, model, inputs)
            data = _described(sweep, inputs, *_FOR_CLAIMS[sweep.method](sweep, model, inputs))
        note = _left_out(sweep, model, inputs) if inputs.fine else ""
        return data.assign_attrs(left_out=note) if note else data

    return {sweep.name: run}


def _described(
    sweep: Sweep, inputs: Batch, values: Mapping[Quantity, Array], converged: Array
) -> xr.Dataset:
    variables = {
        each.variable: variable(
            SAMPLE, np.where(converged, value, np.nan), *label_of(each, sweep.over, sweep.model)
        )
        for each, value in values.items()
    }
    for name, label in sweep.constants:
        (value,) = Function(sweep.model, [Formula((name,))])((), inputs.parameters)
        value = np.broadcast_to(value, inputs.size)
        variables[constant_variable(name)] = variable(SAMPLE, value, *label)
    return xr.Dataset(variables | _flag(converged))


def _left_out(sweep: Sweep, model: ContinuedModel, inputs: Batch) -> str:
    """Returns a note if an equilibrium is stable but negative, and so could not be found."""
    if sweep.over:
        return negative_note_over(model, _plane(sweep, inputs, points=2))
    return negative_note(model, inputs) if sweep.method in ("stable_states", "settled") else ""


def _flag(converged: Array) -> dict[str, xr.Variable]:
    return {"converged": variable(SAMPLE, converged.astype(np.int8), "1", "the solver converged")}


def _over(sweep: Sweep, model: ContinuedModel, inputs: Batch) -> Computed:
    ((parameter, low, high, _),) = sweep.over
    survey = survey_range(model, inputs, parameter, low, high)
    answers = {}
    for quantity in sweep.quantities:
        kind, of, number = quantity
        if kind in ("best", "maximum"):
            answers[quantity] = survey.peak(of)[kind == "maximum"]
        else:
            population = sweep.model.population_of(of) if of else None
            name = "period_doubling" if kind == "doubling" else kind
            answers[quantity] = survey.threshold(name, int(number), population)
    is_withheld = np.any([each.is_withheld for each in answers.values()], axis=0)
    return {quantity: each.value for quantity, each in answers.items()}, ~is_withheld


def _stable_states(sweep: Sweep, model: ContinuedModel, inputs: Batch) -> Computed:
    count = stable_state_count(model, inputs).value
    if not count.any():
        _check_signs(model, inputs)
    return dict.fromkeys(sweep.quantities, count), np.isfinite(count)


def _settled(sweep: Sweep, model: ContinuedModel, inputs: Batch) -> Computed:
    named = {key: each.function for key, each in model.outputs.items() if key not in model.states}
    effort = _FINE_EFFORT if inputs.fine else _COARSE_EFFORT
    found = find_attractors(
        model.dynamics(inputs), model.start(inputs), inputs.values, quantities=named, effort=effort
    )
    if np.isnan(found.state).all():
        _check_signs(model, inputs)
    is_at_rest = found.kind == "equilibrium"

    def value(kind: str, of: str, _: float) -> Array:
        if kind == "period":
            return np.where(is_at_rest & model.is_map, 1, found.period)
        if kind == "lyapunov":
            return found.lyapunov
        ends = (found.highest if kind == "highest" else found.lowest)[:, found.names.index(of)]
        return np.where(is_at_rest | (kind != "equilibrium"), ends, np.nan)

    # That a stock runs out is an answer, not a failure of the solver.
    is_known = (found.kind != "unsettled") | found.ran_out
    return {each: value(*each) for each in sweep.quantities}, is_known


def _check_signs(model: ContinuedModel, inputs: Batch) -> None:
    """Refuses an oscillator that changes sign, which would pass for a stock that runs out."""
    if not inputs.fine or not model.assumes_nonnegative:
        return
    found = find_attractors(signed(model.dynamics(inputs)), model.start(inputs), inputs.values)
    if (below := np.isin(found.kind[0], ["cycle", "chaos"]) & (found.lowest[0] < 0)).any():
        name = found.names[below.argmax()]
        raise InputError(f"{name} swings below 0; add the line `signed: true` to the paper's file")


def _after(sweep: Sweep, model: ContinuedModel, inputs: Batch) -> Computed:
    times = sorted({each.number for each in sweep.quantities})
    outputs, converged = _outputs_at(model, inputs, np.array(times))
    return {q: outputs[q.of][:, times.index(q.number)] for q in sweep.quantities}, converged


def _outputs_at(
    model: ContinuedModel, inputs: Batch, times: Array
) -> tuple[dict[str, Array], Array]:
    """Returns each output as (sample, time), and whether each run reached its end."""
    states = states_at(model, inputs, times)
    columns = {name: value[:, None] for name, value in inputs.values.items()}
    p = SimpleNamespace(**columns, **{TIME: times})
    outputs = {
        name: np.broadcast_to(each.function(states, p), states.shape[1:])
        for name, each in model.outputs.items()
    }
    return outputs, np.asarray(np.isfinite(states).all(axis=(0, 2)))


def _course(sweep: Sweep, model: ContinuedModel, inputs: Batch) -> xr.Dataset:
    times = np.linspace(0, sweep.until, int(sweep.until) + 1 if model.is_map else sweep.points)
    outputs, converged = _outputs_at(model, inputs, times)
    variables = {
        name: variable(f"{SAMPLE} time", values, *sweep.model.labels[name])
        for name, values in outputs.items()
    }
    time = variable("time", times, model.time_unit, "time")
    return xr.Dataset(variables | _flag(converged), {"time": time})


def _diagram(sweep: Sweep, model: ContinuedModel, inputs: Batch) -> xr.Dataset:
    return sweep_plane(model, _plane(sweep, inputs, sweep.points))


def _plane(sweep: Sweep, inputs: Batch, points: int) -> Plane:
    axes = [
        Axis(name, np.linspace(low, high, points), *label) for name, low, high, label in sweep.over
    ]
    return Plane(inputs, *axes)


_FOR_FIGURES = {"diagram": _diagram, "course": _course}
_FOR_CLAIMS: dict[str, Callable[[Sweep, ContinuedModel, Batch], Computed]] = {
    "over": _over,
    "stable_states": _stable_states,
    "settled": _settled,
    "after": _after,
    "values": lambda sweep, model, inputs: ({}, np.ones(inputs.size, bool)),
}
