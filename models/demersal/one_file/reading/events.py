"""Read the events of a paper's file: windows that set parameters, and instants that set states."""

from collections.abc import Mapping
from dataclasses import replace
from types import SimpleNamespace

import numpy as np

from demersal.one_file.reading.fields import Field
from demersal.one_file.reading.formulas import Formula
from demersal.one_file.reading.model import TIME, Event, Function, Model

MAX_EVENTS = 100
_WINDOW = "{every: 1, from: 0.25, until: 0.5, set: {F: 0}}"
_INSTANT = "{every: 1, from: 0.5, do: B = 0.8*B}"
_TIMES = ("at", "from", "until", "every")


def with_events(field: Field, model: Model, parameters: Mapping[str, float]) -> Model:
    """Returns the model with the events in `field`, whose times are checked at these values."""
    entries, reader = field.labelled("season", MAX_EVENTS), _Reader(model, parameters)
    events = tuple(reader.event(name, entry) for name, entry in entries.items())
    changed = {name for event in events for name in event.sets}
    for entry in entries.values():
        for key in _TIMES:
            if entry[key] and (both := changed & model.needs(reader.constant(entry[key]).names)):
                raise entry[key].error(f"an event sets {min(both)}, so no time can depend on it")
    return replace(model, events=events) if events else model


class _Reader:
    def __init__(self, model: Model, parameters: Mapping[str, float]) -> None:
        self._model, self._parameters = model, parameters

    def event(self, name: str, entry: Field) -> Event:
        entry.check_keys((*_TIMES, "set", "do"), (), _WINDOW)
        if bool(entry["set"]) == bool(entry["do"]):
            raise entry.error(f"give either `set`, as in {_WINDOW}, or `do`, as in {_INSTANT}")
        self._check_keys(entry)
        times = {key: self._time(entry[key]) for key in _TIMES if entry[key]}
        self._check_times(entry, {key: self._number(each) for key, each in times.items()})
        first = times.get("at", times.get("from", Formula((0.0,))))
        event = Event(name, first, times.get("until"), times.get("every"), {}, {})
        if entry["set"]:
            return replace(event, sets=self._sets(entry["set"]))
        return replace(event, jumps=self._jumps(entry["do"]))

    def constant(self, field: Field) -> Formula:
        """Returns a formula of numbers and parameters."""
        formula, model = self._model.scope.formula(field), self._model
        if changing := model.needs(formula.names) & {*model.starts, TIME}:
            raise field.error(f"depends on {min(changing)}; use only numbers and parameters here")
        if not np.isfinite(self._number(formula)):
            raise field.error("has no finite value; check its powers, logarithms and divisors")
        return formula

    def _check_keys(self, entry: Field) -> None:
        if entry["set"] and entry["at"]:
            raise entry["at"].error("`set` holds in a window; write `from`, and `until` if it ends")
        if entry["set"] and entry["every"] and not entry["until"]:
            raise entry.error(f"has no `until`, when the first window closes, as in {_WINDOW}")
        if entry["set"] and not (entry["from"] or entry["until"]):
            raise entry.error(f"has no times; give `from` or `until`, as in {_WINDOW}")
        if entry["at"] and (entry["every"] or entry["from"] or entry["until"]):
            raise entry["at"].error(f"is one time; to repeat an event, write as in {_INSTANT}")
        if entry["do"] and not (entry["at"] or entry["every"]):
            raise entry.error("has no times; give `at` for one time, or `every` and `from`")

    def _time(self, field: Field) -> Formula:
        if isinstance(field.value, list):
            raise field.error("give one time; repeat the event with `every`, or write several")
        formula = self.constant(field)
        if self._model.is_map and self._number(formula) % 1:
            raise field.error("a map takes whole steps; give a whole number")
        return formula

    def _check_times(self, entry: Field, times: Mapping[str, float]) -> None:
        first, until = times.get("from", 0), times.get("until", np.inf)
        every = times.get("every", np.inf)
        if every <= 0:
            raise entry["every"].error("give a time above 0")
        if times.get("at", 0) < 0:
            raise entry["at"].error("a run starts at time 0; give a time from 0")
        if until < first and entry["set"] and entry["every"]:
            cure = f"for a window that spans two rounds, write from: {first - every:g}"
            raise entry["until"].error(f"lies before `from`; {cure}")
        if until < first:
            raise entry["until"].error("lies before `from`; give a later time")
        if entry["set"] and until - first > every * (1 + 1e-12):
            raise entry["until"].error("is when the first window closes, before the next one opens")

    def _sets(self, field: Field) -> dict[str, Formula]:
        scope, found = self._model.scope, dict[str, Formula]()
        for key, value in field.entries("{F: 0}").items():
            names = scope.elements(value, key)
            for name in names:
                if name in self._model.starts:
                    raise value.error(f"is a state; change it at an instant, with do: {key} = ...")
                if name not in self._parameters:
                    raise value.unknown("parameter", name, self._parameters)
            if isinstance(value.value, list):
                found |= {name: Formula((each,)) for name, each in scope.values(key, value).items()}
            else:
                found |= dict.fromkeys(names, self.constant(value))
        if not found:
            raise field.error("is empty; give a parameter its value in the window, as in {F: 0}")
        return found

    def _jumps(self, field: Field) -> dict[str, Formula]:
        if isinstance(field.value, dict):
            raise field.error('write an equation, as in "B = 0.8*B"')
        found = dict[str, Formula]()
        for name, formula in self._model.scope.assignments(field):
            if name in self._parameters:
                raise field.error(
                    f"{name} is a parameter; give it a window, with set: {{{name}: 0}}"
                )
            if name not in self._model.starts:
                raise field.error(f"{name} is no state; an event can change only states")
            if name in found:
                raise field.error(f"{name} has two equations; all use the values before the event")
            found[name] = formula
        if not found:
            raise field.error('is empty; write an equation, as in "B = 0.8*B"')
        return found

    def _number(self, formula: Formula) -> float:
        with np.errstate(all="ignore"):
            p = SimpleNamespace(**{k: np.float64(v) for k, v in self._parameters.items()})
            return float(Function(self._model, [formula])((), p)[0])
