"""Run one sweep into NetCDF."""

import sys
from pathlib import Path

import xarray as xr

from demersal.config.paper_config import read_config
from demersal.config.provenance import provenance
from demersal.config.sweeping import run_checked
from demersal.results import SAMPLE, converged, write_dataset
from demersal_workflow.planning.jobs import Job


def run(job: Job) -> None:
    config = read_config(job.paper, Path(job.inputs[0]))
    dataset = run_checked(job.function, config.inputs())
    if not converged(dataset).all():
        for reason in _doubts(dataset) or ["a solver did not converge; see `converged`"]:
            print(f"{job.outputs[0]}: {reason}", file=sys.stderr)
    described = dataset.squeeze(SAMPLE, drop=True).assign_attrs(provenance(config, job.code))
    write_dataset(described, Path(job.outputs[0]))


def _doubts(dataset: xr.Dataset) -> list[str]:
    """Why numbers were withheld, if the sweep says so."""
    names = (str(name) for name in dataset.data_vars)
    stated = (dataset[n].values for n in names if n.startswith("doubt_") or n == "model_doubt")
    texts = (text for each in stated if each.dtype.kind in "UO" for text in each.flat)
    return list(dict.fromkeys(filter(None, texts)))
