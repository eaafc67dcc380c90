"""The model of a paper that is one file."""

from collections.abc import Collection, Mapping
from functools import lru_cache
from typing import Any

import numpy as np

from demersal.arrays import Array
from demersal.exploration.models import ContinuedModel, Output
from demersal.inputs import Inputs
from demersal.numerics import System
from demersal.one_file.reading.formulas import Formula
from demersal.one_file.reading.model import Function, Model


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
    )


# The numerics keep what they derive for as long as they are given the same functions.
@lru_cache(maxsize=16)
def _system(model: Model) -> System:
    rates = Function(model, list(model.rates.values()))
    return System(rates, list(model.starts), model.populations, nonnegative=model.nonnegative)


@lru_cache(maxsize=256)
def _function(model: Model, name: str) -> Any:
    function = Function(model, [Formula((name,))])
    return lambda state, p: function(state, p)[0]
