"""What claims and figures ask of a run in time. A stored number is confirmed in a second way."""

from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from demersal.arrays import Array
from demersal.exploration.models import ContinuedModel
from demersal.exploration.search.answers import Answer
from demersal.inputs import Inputs
from demersal.numerics.symbolic.expression import Equations
from demersal.numerics.time.failures import Cause, Failure
from demersal.numerics.time.measures import LEVEL, Arrival, Extreme, Mean
from demersal.numerics.time.running import (
    MakeMeasure,
    Outcome,
    Request,
    agree,
    run_again,
    run_carefully,
    run_quickly,
)
from demersal.numerics.time.timetable import Problem, around_events

Batch = Inputs[Any, Any, Any]
_MEASURES: dict[str, MakeMeasure] = {
    "lowest": partial(Extreme, sign=-1),
    "highest": partial(Extreme, sign=1),
    "mean": Mean,
}
# The second way counts a level as reached within this share, which exposes one that is only neared.
_NEARLY = 1e-9
# If a run is too long to lay out, a level is looked for in runs shorter by this factor, in turn.
_SHORTER, _MOST_SHORTENINGS = 100, 8


def at_time(time: float) -> str:
    return f"t = {time:.6g}"


def after(model: ContinuedModel, inputs: Batch, name: str, time: float) -> Answer:
    """Returns the output `name` at a time, after any event then."""
    request = _request(model, inputs, [name], [time])
    first, second = _both_ways(request, inputs.fine)
    value, again = first.values[0, :, 0], second.values[0, :, 0]
    answer = with_failures(Answer.of(value, again), first.failures, inputs.fine)
    has_none = ~np.isfinite(value) & np.isfinite(first.states[0, :, 0])
    answer = answer.withheld(has_none, f"{name} has no value at {at_time(time)}")
    return _confirmed(answer, again, first, f"{name} at {at_time(time)}")


def lowest(model: ContinuedModel, inputs: Batch, name: str, start: float, end: float) -> Answer:
    return _between("lowest", model, inputs, name, start, end)


def highest(model: ContinuedModel, inputs: Batch, name: str, start: float, end: float) -> Answer:
    return _between("highest", model, inputs, name, start, end)


def mean(model: ContinuedModel, inputs: Batch, name: str, start: float, end: float) -> Answer:
    """Returns the mean over time, or that of a map's values at the steps `start` to `end`."""
    return _between("mean", model, inputs, name, start, end)


def _between(
    kind: str, model: ContinuedModel, inputs: Batch, name: str, start: float, end: float
) -> Answer:
    request = _request(model, inputs, [name], [start, end], _MEASURES[kind])
    first, second = _both_ways(request, inputs.fine)
    what = f"the {kind} {name} from {at_time(start)} to {end:.6g}"
    return _confirmed(measured(first, second, name, inputs.fine), second.measured, first, what)


def when(model: ContinuedModel, inputs: Batch, name: str, level: ArrayLike, until: float) -> Answer:
    """Returns the first time at which an output reaches a level, or NaN if not by `until`."""

    def looking_until(end: float) -> tuple[Outcome, Outcome]:
        end = np.ceil(end) if model.is_map else end
        request = _request(model, inputs, [name], [0, end], Arrival, {LEVEL: level})
        return _both_ways(request, inputs.fine, partial(Arrival, slack=_NEARLY))

    first, second = shorter = looking_until(until)
    for power in range(1, _MOST_SHORTENINGS):
        if all(each.cause is not Cause.TOO_MANY_STOPS for each in shorter[0].failures.values()):
            break
        shorter = looking_until(until / _SHORTER**power)
        for member in np.flatnonzero(np.isfinite(shorter[0].measured)).tolist():
            if first.failures.pop(member, None):
                first.measured[member] = shorter[0].measured[member]
                second.measured[member] = shorter[1].measured[member]
    answer = measured(first, second, name, inputs.fine)
    time = np.fmin(first.measured, second.measured)
    doubts = [
        f"rounding decides if and when {name} reaches the level, from {at_time(each)} on"
        for each in time
    ]
    return answer.withheld(~agree(first.measured, second.measured), doubts)


def course(model: ContinuedModel, inputs: Batch, times: Array) -> tuple[dict[str, Array], Array]:
    """Returns each output as (sample, time), NaN from a failure on; and each sample's doubt."""
    first, second = _both_ways(_request(model, inputs, list(model.outputs), times), inputs.fine)
    # A curve is confirmed to what the eye can tell, also where it passes through 0.
    visible = 1e-6 * np.nan_to_num(np.abs(first.values)).max(axis=2, keepdims=True, initial=0)
    differs = ~agree(first.values, second.values, visible) & np.isfinite(first.values)
    doubts = np.full(inputs.size, "", object)
    for sample in range(inputs.size):
        clauses, is_off = [], differs[:, sample].any(axis=0)
        if is_off.any():
            clauses.append(f"rounding decides the course from {at_time(times[is_off][0])} on")
        if sample in first.failures:
            clauses.append(first.failures[sample].worded(at_time))
        doubts[sample] = ", and ".join(clauses)
    return dict(zip(model.outputs, first.values, strict=True)), doubts


def with_event_times(model: ContinuedModel, inputs: Batch, times: Array) -> Array:
    """Adds the time of each event, and the instant before it, so that a jump is drawn upright."""
    return np.union1d(times, around_events(model.problem(inputs), times, inputs.size))


def over_a_period(
    problem: Problem, start: Array, period: Array, function: Equations, kind: str
) -> Request:
    """Returns the request to measure runs that repeat themselves, from time 0 to their period."""
    # The mean of a map counts the values at both ends, which are one and the same.
    end = np.nan_to_num(period, nan=1) - (problem.is_map and kind == "mean")
    return Request(problem, start, np.column_stack([0 * end, end]), (function,), _MEASURES[kind])


def measured(first: Outcome, second: Outcome, name: str, is_fine: bool) -> Answer:
    """Returns a measure, which is withheld where the run failed or the output had no value."""
    answer = with_failures(Answer.of(first.measured, second.measured), first.failures, is_fine)
    doubts = [f"{name} has no value at {at_time(time)}" for time in first.undefined_at]
    return answer.withheld(first.undefined_at < np.inf, doubts)


def with_failures(answer: Answer, failures: dict[int, Failure], is_fine: bool) -> Answer:
    """In the analyses, a stock that runs out leaves no value, and is no failure of the solver."""
    doubts = np.full(len(answer.value), "", object)
    for sample, failure in failures.items():
        if is_fine or not failure.ran_out:
            doubts[sample] = failure.worded(at_time)
    return answer.withheld(doubts != "", doubts)


def _request(
    model: ContinuedModel,
    inputs: Batch,
    names: list[str],
    times: ArrayLike,
    measure: MakeMeasure | None = None,
    hidden: dict[str, ArrayLike] | None = None,
) -> Request:
    functions = tuple(model.outputs[name].function for name in names)
    for_each = np.tile(np.asarray(times, float), (inputs.size, 1))
    problem = model.problem(inputs).with_parameters(hidden or {})
    return Request(problem, model.start(inputs), for_each, functions, measure)


def _both_ways(
    request: Request, is_fine: bool, second_measure: MakeMeasure | None = None
) -> tuple[Outcome, Outcome]:
    """The outcome and its confirmation. The analyses do without, and get the same twice."""
    if not is_fine:
        return (outcome := run_quickly(request)), outcome
    first = run_carefully(request)
    return first, run_again(replace(request, measure=second_measure or request.measure), first)


def _confirmed(answer: Answer, second: Array, first: Outcome, what: str) -> Answer:
    negligible = np.nan_to_num(first.negligible[0]).max(axis=1)
    doubts = [
        f"rounding decides {what}: one run gives {one:.4g}, and a run with a nudged start "
        + ("fails" if np.isnan(other) else f"{other:.4g}")
        for one, other in zip(answer.value, second, strict=True)
    ]
    return answer.withheld(~agree(answer.value, second, negligible), doubts)
