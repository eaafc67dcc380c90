"""The model of a paper that is one file."""

from collections.abc import Collection, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from demersal.arrays import Array
from demersal.exploration.models import ContinuedModel, Output
from demersal.inputs import Inputs
from demersal.numerics import System
from demersal.numerics.time.timed_events import OfParameters, TimedEvent
from demersal.one_file.reading.formulas import Formula
from demersal.one_file.reading.model import Event, Function, Model


def build(data: tuple[Model, Collection[str]]) -> dict[str, ContinuedModel]:
    model, maximised = data
    return {"MODEL": continued_model(model, model.outputs, maximised, {})}


def continued_model(
    model: Model, outputs: Collection[str], maximised: Collection[str], start: Mapping[str, float]
) -> ContinuedModel:
    """Returns the model with these outputs. `start` replaces the file's start of some states."""

    def guess(inputs: Inputs[Any, Any, Any]) -> Array:
        values = inputs.values
        first = (start.get(name, formula(values)) for name, formula in model.starts.items())
        return np.column_stack([np.broadcast_to(each, inputs.size) for each in first])

    return ContinuedModel(
        system=lambda inputs: _system(model),
        guess=guess,
        states={name: model.labels[name] for name in model.starts},
        outputs={
            name: Output(_function(model, name), *model.labels[name], name in maximised)
            for name in outputs
        },
        time_unit=model.time_unit,
        is_map=model.is_map,
        uses_time=model.uses_time,
        starts_at_guess=True,
        assumes_nonnegative=model.assumes_nonnegative,
        events=_events(model),
    )


# The numerics keep what they derive for as long as they are given the same functions.
@lru_cache(maxsize=16)
def _system(model: Model) -> System:
    rates = Function(model, list(model.rates.values()))
    return System(rates, list(model.starts), model.populations, nonnegative=model.nonnegative)


@lru_cache(maxsize=16)
def _events(model: Model) -> tuple[TimedEvent, ...]:
    def constant(formula: Formula) -> OfParameters:
        function = Function(model, [formula])
        return lambda p: function((), p)[0]

    def timed(event: Event) -> TimedEvent:
        new = [event.jumps.get(name, Formula((name,))) for name in model.starts]
        return TimedEvent(
            event.name,
            constant(event.first),
            until=constant(event.until) if event.until else None,
            every=constant(event.every) if event.every else None,
            sets={name: constant(each) for name, each in event.sets.items()},
            jump=Function(model, new) if event.jumps else None,
        )

    return tuple(map(timed, model.events))


@lru_cache(maxsize=256)
def _function(model: Model, name: str) -> Any:
    function = Function(model, [Formula((name,))])
    return lambda state, p: function(state, p)[0]
