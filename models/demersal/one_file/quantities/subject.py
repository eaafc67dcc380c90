"""The model and the batch on which quantities are computed, with the work that they share."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from demersal.arrays import Array
from demersal.exploration.models import ContinuedModel
from demersal.exploration.search.batches import RangeSurvey, survey_range
from demersal.inputs import Inputs
from demersal.one_file.long_run import LongRun, long_run
from demersal.one_file.reading.descriptions import Range
from demersal.one_file.reading.formulas import Formula
from demersal.one_file.reading.model import Function, Model


@dataclass(frozen=True)
class Subject:
    """`stated` is the model as the file has it, and `model` as the numerics take it."""

    stated: Model
    model: ContinuedModel
    inputs: Inputs[Any, Any, Any]
    over: tuple[Range, ...]

    @cached_property
    def survey(self) -> RangeSurvey:
        ((parameter, low, high, _),) = self.over
        return survey_range(self.model, self.inputs, parameter, low, high)

    @cached_property
    def long_run(self) -> LongRun:
        return long_run(self.model, self.inputs)


def constant(model: Model, formula: Formula, inputs: Inputs[Any, Any, Any]) -> Array:
    """Returns a formula of parameters for each sample."""
    (value,) = Function(model, [formula])((), inputs.parameters)
    return np.broadcast_to(np.asarray(value, float), inputs.size)
