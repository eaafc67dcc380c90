"""Several settings of parameters and starting values, as one batch."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from demersal.arrays import Array
from demersal.exploration.models import ContinuedModel
from demersal.inputs import Inputs
from demersal.one_file.explore import continued_model
from demersal.one_file.reading.model import Model

Batch = Inputs[Any, Any, Any]
# Values of parameters and starts: one, or one for each sample.
Setting = Mapping[str, ArrayLike]
# A parameter that gives each sample's row in a table of starts, however a solver regroups them.
_ROW = "model_row"


def with_settings(inputs: Batch, settings: Sequence[Setting]) -> Batch:
    """Returns all samples under the first setting, then all under the second, and so on."""
    count = len(settings)
    values = {}
    for name, own in inputs.values.items():
        if any(name in each for each in settings):
            values[name] = _stacked([each.get(name, own) for each in settings], inputs.size)
        else:
            values[name] = np.tile(own, count)
    return replace(inputs.batch(count * inputs.size, values), fine=inputs.fine)


def as_one_batch(
    stated: Model,
    inputs: Batch,
    settings: Sequence[Setting],
    outputs: Collection[str],
    maximised: Collection[str] = (),
) -> tuple[ContinuedModel, Batch]:
    """Returns `with_settings`, and the model that starts each sample where its setting says."""
    model, batch = continued_model(stated, outputs, maximised, {}), with_settings(inputs, settings)
    if not any(name in stated.starts for each in settings for name in each):
        return model, batch
    columns = ([each.get(name, np.nan) for each in settings] for name in stated.starts)
    given = np.column_stack([_stacked(column, inputs.size) for column in columns])

    def guess(samples: Batch) -> Array:
        own = given[np.rint(samples.values[_ROW]).astype(int)]
        return np.where(np.isnan(own), model.start(samples), own)

    numbered = batch.batch(batch.size, {_ROW: np.arange(batch.size)})
    return replace(model, guess=guess), replace(numbered, fine=inputs.fine)


def _stacked(values: Sequence[ArrayLike], size: int) -> Array:
    return np.concatenate([np.broadcast_to(np.asarray(each, float), size) for each in values])
