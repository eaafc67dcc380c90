"""The sweeps of a paper that is one file. They use the numerics of `sweep` and `simulate`."""

from collections.abc import Callable

import numpy as np
import xarray as xr

from demersal.one_file import claim_sweeps, figure_sweeps
from demersal.one_file.cases import Batch
from demersal.one_file.quantities.kind import Method
from demersal.one_file.reading.descriptions import Sweep

_FOR_FIGURES = {Method.DIAGRAM: figure_sweeps.diagram, Method.COURSE: figure_sweeps.course}


def build(sweep: Sweep) -> dict[str, Callable[[Batch], xr.Dataset]]:
    compute = _FOR_FIGURES.get(sweep.method, claim_sweeps.quantities)

    def run(inputs: Batch) -> xr.Dataset:
        with np.errstate(all="ignore"):
            return compute(sweep, inputs)

    return {sweep.name: run}
