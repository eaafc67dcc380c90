"""What claims ask of the long run: where a run settles, or what it repeats under events."""

from dataclasses import replace

import numpy as np

from demersal.exploration.models import ContinuedModel
from demersal.exploration.search.answers import Answer
from demersal.numerics.time import limits
from demersal.numerics.time.periodic import Effort, Repeating, repeating
from demersal.numerics.time.running import (
    Outcome,
    agree,
    run_carefully,
    run_quickly,
)
from demersal.one_file.runs import Batch, at_time, measured, over_a_period
from demersal.one_file.settling import Settled

# The second way uses the other solver, from a start that is nudged by this share.
_NUDGE = 1e-6
_STORED, _SECOND = Effort(run_carefully, 1e-10, 2048), Effort(run_quickly, 1e-9, 4096)
_DRAWN = Effort(run_quickly, 1e-7, 512)


def long_run(model: ContinuedModel, inputs: Batch) -> "LongRun":
    if any(event.repeats for event in model.events):
        return Seasonal(model, inputs)
    return Settled(model, inputs)


class Seasonal:
    """The course that the run ends up repeating, under events that go on for ever."""

    def __init__(self, model: ContinuedModel, inputs: Batch) -> None:
        self._model, self._inputs, self._problem = model, inputs, model.problem(inputs)
        self._found: dict[tuple[str, Effort], Repeating] = {}

    def lowest(self, name: str) -> Answer:
        return self._answer("lowest", name)

    def highest(self, name: str) -> Answer:
        return self._answer("highest", name)

    def mean(self, name: str) -> Answer:
        return self._answer("mean", name)

    def equilibrium(self, name: str) -> Answer:
        return self.period()

    def lyapunov(self) -> Answer:
        return self.period()

    def period(self) -> Answer:
        doubt = "the events repeat, so only lowest( ), highest( ) and mean( ) measure the long run"
        return Answer.of(np.full(self._inputs.size, np.nan)).withheld(True, doubt)

    def _answer(self, kind: str, name: str) -> Answer:
        is_fine = self._inputs.fine
        found, first = self._measure(kind, name, _STORED if is_fine else _DRAWN)
        second = self._measure(kind, name, _SECOND)[1] if is_fine else first
        answer = measured(replace(first, failures=found.failures), second, name, is_fine)
        cure = f"so give {kind}({name}, from, to) its times"
        doubts = [
            f"the events have no common interval, {cure}"
            if np.isnan(time)
            else f"the run has not repeated itself by {at_time(time)}, {cure}"
            for time in found.reached
        ]
        has_failed = np.isin(np.arange(len(doubts)), list(found.failures))
        answer = answer.withheld(np.isnan(first.measured) & ~has_failed, doubts)
        negligible = np.nan_to_num(first.negligible[0]).max(axis=1)
        doubt = f"a run with a nudged start does not confirm the {kind} {name} in the long run"
        return answer.withheld(~agree(first.measured, second.measured, negligible), doubt)

    def _measure(self, kind: str, name: str, effort: Effort) -> tuple[Repeating, Outcome]:
        function, start = self._model.outputs[name].function, self._model.start(self._inputs)
        if effort is _SECOND:
            start = start * (1 + _NUDGE * limits.direction(start.shape[1]))
        if (name, effort) not in self._found:
            self._found[name, effort] = repeating(self._problem, start, function, effort)
        found = self._found[name, effort]
        start = np.where(np.isnan(found.period)[:, None], np.nan, found.start)
        return found, effort.run(over_a_period(found.problem, start, found.period, function, kind))


LongRun = Settled | Seasonal
