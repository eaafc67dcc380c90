"""The states at given times, for a batch of parameter sets."""

from contextlib import suppress
from typing import Any

import numpy as np

from demersal.arrays import Array
from demersal.errors import ConvergenceError
from demersal.exploration.models import ContinuedModel
from demersal.inputs import Inputs
from demersal.numerics import run_schedule
from demersal.one_file.reading.model import TIME


def states_at(model: ContinuedModel, inputs: Inputs[Any, Any, Any], times: Array) -> Array:
    """Returns the run from the model's start as (state, sample, time), with NaN where it failed."""
    system, start = model.system(inputs), model.start(inputs)
    states = np.full((system.size, inputs.size, len(times)), np.nan)
    if model.is_map:
        state, now = start, 0
        for column, time in enumerate(times.astype(int)):
            for step in range(now, time):
                state = system.evaluate(state, inputs.values | {TIME: step})
                state[(state < 0) & system.nonnegative] = np.nan
            states[..., column], now = state.T, time
        return states
    for sample, first in enumerate(start):
        values = {name: each[sample] for name, each in inputs.values.items()}
        with suppress(ConvergenceError):
            course = run_schedule(system, first, values, times, uses_time=model.uses_time)
            states[:, sample] = course.state.T
    return states
