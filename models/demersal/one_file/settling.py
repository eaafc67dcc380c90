"""Where a run settles if nothing disturbs it. A stored number is confirmed from nudged starts."""

from dataclasses import replace
from functools import cached_property
from itertools import count
from types import SimpleNamespace

import numpy as np

from demersal.arrays import Array
from demersal.errors import ConvergenceError, InputError
from demersal.exploration.models import ContinuedModel
from demersal.exploration.search.answers import Answer
from demersal.exploration.search.negative_states import signed
from demersal.exploration.search.units import in_own_units
from demersal.numerics import Attractors, find_attractors
from demersal.numerics.attractors.result import CHAOS, CYCLE, EQUILIBRIUM, UNSETTLED
from demersal.numerics.time import limits
from demersal.numerics.time.failures import Failure
from demersal.numerics.time.periodic import last_change
from demersal.numerics.time.running import (
    Outcome,
    Request,
    agree,
    follow_carefully,
    run_carefully,
    run_quickly,
)
from demersal.numerics.time.timetable import timetable_for
from demersal.one_file.runs import Batch, over_a_period, with_failures

# How long a run may take to settle, as a multiple of the usual: in the analyses, at first in a
# stored result, and when a run that neither rests nor repeats is taken further. Above 1, the first
# steps are finer too.
_COARSE_EFFORT, _FIRST_EFFORT, _FURTHER_EFFORT = 1, 1.25, 2
# Shares of the states: the nudge of the start, and the push from which a run must return to a
# range for that to count as lasting.
_NUDGE, _PUSH = 1e-6, 1e-2
# The shares of its width within which runs must agree on a range: a regular one, and one of chaos.
_SAME_RANGE, _SAME_CHAOS = 1e-3, 0.1
# A value below this share of its size at the start cannot be told from 0.
_NEGLIGIBLE = 1e-7
# The stiff solver follows a run to its equilibrium for this many of its return times, or steps.
_RETURN_TIMES, _MOST_STEPS = 1e6, 20_000


class Settled:
    """Where the run from the start settles, after its last event.

    A stored result has three runs for each sample: from the start, and from a nudge to either side.
    """

    def __init__(self, model: ContinuedModel, inputs: Batch) -> None:
        model, inputs, self._failures = _after_events(model, inputs)
        self._given = model, inputs
        self._model, self._inputs = model, inputs = in_own_units(model, inputs)
        self._system, self._problem = model.dynamics(inputs), model.problem(inputs)
        start = model.start(inputs)
        self._starts = [start]
        if inputs.fine:
            self._starts += [self._moved(start, share) for share in (_NUDGE, -_NUDGE)]
        self._sample = np.tile(np.arange(inputs.size), len(self._starts))

    def equilibrium(self, name: str) -> Answer:
        values = np.where(self._found.kind == EQUILIBRIUM, self._at_rest(name), np.nan)
        return self._answer(values, name, f"the equilibrium of {name}")

    def lowest(self, name: str) -> Answer:
        return self._end("lowest", name)

    def highest(self, name: str) -> Answer:
        return self._end("highest", name)

    def mean(self, name: str) -> Answer:
        found, values = self._found, self._at_rest(name)
        values[found.kind != EQUILIBRIUM] = np.nan
        if len(own := np.flatnonzero(found.kind == CYCLE)):
            problem, run = self._problem.take(self._sample[own]), self._run
            function = self._model.outputs[name].function
            request = over_a_period(problem, found.state[own], found.period[own], function, "mean")
            values[own] = run(request).measured
        never_repeats = np.isin(self._first(found.kind), [CHAOS, UNSETTLED])
        cure = f"the run never repeats itself, so give mean({name}, from, to) its times"
        answer = self._answer(values, name, f"the mean {name} in the long run")
        return answer.withheld(never_repeats & ~self._first(found.ran_out), cure)

    def period(self) -> Answer:
        is_fixed = (self._found.kind == EQUILIBRIUM) & self._model.is_map
        return self._answer(np.where(is_fixed, 1, self._found.period), None, "the period")

    def lyapunov(self) -> Answer:
        found = self._found
        exponent = np.where(found.ran_out, np.nan, found.lyapunov)
        # The exponent of a run that is neither regular nor chaotic cannot be told from 0.
        spread = 2 * found.lyapunov_error + np.where(found.kind == UNSETTLED, np.abs(exponent), 0)
        slack = np.where(found.kind == CHAOS, np.abs(exponent), 2 * spread)
        answer = self._answer(exponent, None, "the Lyapunov exponent", slack)
        if not self._inputs.fine:
            return answer
        # Chaotic runs sample one attractor, so their mean is the best estimate.
        is_chaos = (self._first(found.kind) == CHAOS) & ~answer.is_withheld
        value = np.where(
            is_chaos, exponent.reshape(len(self._starts), -1).mean(axis=0), answer.value
        )
        return replace(answer, value=value, error=np.fmax(answer.error, self._first(spread)))

    def _end(self, kind: str, name: str) -> Answer:
        found, column = self._found, self._size + list(self._model.outputs).index(name)
        values = getattr(found, kind)[:, column]
        values = np.where(found.kind == EQUILIBRIUM, self._at_rest(name), values)
        width = found.highest[:, column] - found.lowest[:, column]
        share = np.select(
            [found.kind == CHAOS, found.kind == CYCLE], [_SAME_CHAOS, 1e-6], _SAME_RANGE
        )
        return self._answer(values, name, f"the {kind} {name} in the long run", share * width)

    def _answer(
        self, values: Array, name: str | None, what: str, slack: Array | None = None
    ) -> Answer:
        """The first run's value, unless the run did not settle or the others differ from it."""
        first, *others = np.split(values, len(self._starts))
        allowed = np.zeros(len(first)) if slack is None else np.nan_to_num(self._first(slack))
        if name:
            at_start = self._value(name, self._starts[0], np.arange(len(first)))
            allowed = allowed + _NEGLIGIBLE * np.nan_to_num(np.abs(at_start))
        is_sampled = np.isin(self._first(self._found.kind), [CHAOS, UNSETTLED])
        answer = Answer.of(first, np.mean(others, axis=0) if others else None)
        for other in others:
            gap = np.where(is_sampled, np.abs(other - first), 0)
            answer = replace(answer, error=np.fmax(answer.error, gap))
        answer = with_failures(answer, self._failures, self._inputs.fine)
        answer = answer.withheld(self._doubts != "", self._doubts)
        if name:
            has_state = np.isfinite(self._first(self._found.state[:, 0]))
            is_at_rest = self._first(self._found.kind) == EQUILIBRIUM
            has_none = has_state & is_at_rest & ~np.isfinite(first)
            answer = answer.withheld(has_none & self._inputs.fine, f"{name} has no value at rest")
        for other in others:
            doubts = [
                f"the least change of the start decides {what}, which is {_text(a)} or {_text(b)}"
                for a, b in zip(first, other, strict=True)
            ]
            answer = answer.withheld(~agree(first, other, allowed), doubts)
        return answer

    @cached_property
    def _found(self) -> Attractors:
        effort = _FIRST_EFFORT if self._inputs.fine else _COARSE_EFFORT
        found = self._settle(np.vstack(self._starts), self._sample, effort)
        if not self._inputs.fine:
            return found
        if np.isnan(found.state).all() and not self._failures:
            check_signs(*self._given)
        # What a run met on its way is not the range of its attractor, so it is measured anew.
        is_open = np.isin(found.kind, [CHAOS, UNSETTLED]) & np.isfinite(found.state[:, 0])
        if not is_open.any():
            return found
        number = np.arange(len(is_open)) // self._inputs.size
        push = np.where(found.kind == UNSETTLED, _PUSH * number, 0)[:, None]
        pushed = found.state * (1 + push * np.cos(number[:, None] * (1 + np.arange(self._size))))
        further = self._settle(pushed[is_open], self._sample[is_open], _FURTHER_EFFORT)
        order = np.where(is_open, len(is_open) + is_open.cumsum() - 1, np.arange(len(is_open)))
        return found.join(further).take(order)

    @cached_property
    def _doubts(self) -> Array:
        """Why nothing can be said of each sample's long run, or ""."""
        found, doubts = self._found, np.full(self._inputs.size, "", object)
        kind, ran_out = self._first(found.kind), self._first(found.ran_out)
        has_failed = np.isin(np.arange(len(kind)), list(self._failures))
        is_unsettled = (kind == UNSETTLED) & ~ran_out & ~has_failed
        doubts[is_unsettled & ~self._keeps_its_range] = (
            "the run had not settled when it was ended, as happens near a threshold"
        )
        doubts[is_unsettled & np.isnan(self._first(found.state[:, 0]))] = (
            "in the long run a state grows without bound, or a rate has no value"
        )
        if not self._inputs.fine:
            return doubts
        kinds = found.kind.reshape(len(self._starts), -1)
        doubts[(kinds != kind).any(axis=0) & (doubts == "")] = (
            "runs from almost the same start settle differently, as at the edge of a basin or "
            "after a long transient"
        )
        for sample in np.flatnonzero((kind == EQUILIBRIUM) & (doubts == "")).tolist():
            if not self._model.is_map and self._ends_elsewhere(sample):
                doubts[sample] = (
                    "two solvers disagree on where the run from the start comes to rest"
                )
        return doubts

    @property
    def _keeps_its_range(self) -> Array:
        """Whether a run that never repeats stays within one range, as a quasi-periodic one does."""
        found, states = self._found, slice(self._size)
        if not self._inputs.fine:
            return ~found.drifting & np.isfinite(found.state[:, 0])
        low, high = (
            each[:, states].reshape(len(self._starts), -1, self._size)
            for each in (found.lowest, found.highest)
        )
        allowed = _SAME_RANGE * (high - low)[0] + _NEGLIGIBLE * np.abs(high[0])
        is_shared = (np.maximum(np.ptp(low, axis=0), np.ptp(high, axis=0)) <= allowed).all(axis=1)
        return is_shared & ~self._first(found.drifting)

    def _ends_elsewhere(self, sample: int) -> bool:
        """Whether the stiff solver, which takes no short cut, misses the equilibrium found."""
        rest, rate, steps = self._found.state[sample], self._found.lyapunov[sample], count()
        if not rate < 0:
            return False

        def give_up_in_time(time: float) -> None:
            if next(steps) > _MOST_STEPS:
                raise ConvergenceError

        times, problem = np.array([_RETURN_TIMES / -rate]), self._problem.take(np.array([sample]))
        table, options = timetable_for(problem, times[None]), {"progress": give_up_in_time}
        try:
            run = follow_carefully(table, self._starts[1][sample], times, lambda: options)
        except ConvergenceError:
            return False
        if run.failure or not run.sizes:
            return bool(run.failure and run.failure.ran_out)
        return not agree(rest, run.final, _NUDGE * run.sizes.amount).all()

    def _settle(self, start: Array, sample: Array, effort: float) -> Attractors:
        named = {name: each.function for name, each in self._model.outputs.items()}
        values = self._problem.take(sample).parameters
        return find_attractors(self._system, start, values, quantities=named, effort=effort)

    def _at_rest(self, name: str) -> Array:
        """The output at each run's last state, in which a speck is 0 if that is no less at rest."""
        state, values = self._found.state, self._problem.take(self._sample).parameters
        rounded = np.where(np.abs(state) < _NEGLIGIBLE, 0, state)
        before, after = (np.abs(self._system.evaluate(each, values)) for each in (state, rounded))
        is_better = (after <= before).all(axis=1, keepdims=True) & (not self._system.nonnegative)
        return self._value(name, np.where(is_better, rounded, state), self._sample)

    def _value(self, name: str, state: Array, sample: Array) -> Array:
        function = self._model.outputs[name].function
        p = SimpleNamespace(**self._problem.take(sample).parameters)
        with np.errstate(all="ignore"):
            return np.array(limits.steady_value(function, state.T, p))

    def _moved(self, start: Array, share: float) -> Array:
        size = start
        if not self._system.nonnegative:
            size = np.where(start != 0, start, 0.0 if start.any() else 1.0)
        return start + share * size * limits.direction(self._size)

    def _first(self, values: Array) -> Array:
        return values[: self._inputs.size]

    def _run(self, request: Request) -> Outcome:
        return run_carefully(request) if self._inputs.fine else run_quickly(request)

    @property
    def _size(self) -> int:
        return self._system.size


def check_signs(model: ContinuedModel, inputs: Batch) -> None:
    """Refuses an oscillator that changes sign, which would pass for a stock that runs out."""
    if not inputs.fine or not model.assumes_nonnegative:
        return
    found = find_attractors(signed(model.dynamics(inputs)), model.start(inputs), inputs.values)
    if (below := np.isin(found.kind[0], [CYCLE, CHAOS]) & (found.lowest[0] < 0)).any():
        name = found.names[below.argmax()]
        raise InputError(f"{name} swings below 0; add the line `signed: true` to the paper's file")


def _after_events(
    model: ContinuedModel, inputs: Batch
) -> tuple[ContinuedModel, Batch, dict[int, Failure]]:
    """The model that starts where its last event leaves it, with the values that then hold."""
    problem, start = model.problem(inputs), model.start(inputs)
    if not problem.events and (start >= 0).all():
        return model, inputs, {}
    request = Request(problem, start, last_change(problem, inputs.size)[:, None], ())
    outcome = run_carefully(request) if inputs.fine else run_quickly(request)
    table = request.timetable()
    last = inputs.batch(inputs.size, table.values(table.changing, table.first[1:] - 1))
    later = replace(model, guess=lambda inputs: outcome.states[..., 0].T, events=())
    return later, replace(last, fine=inputs.fine), outcome.failures


def _text(value: float) -> str:
    return "none" if np.isnan(value) else f"{value:.4g}"
