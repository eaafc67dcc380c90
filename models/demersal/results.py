"""Result files: NetCDF with units, long names and provenance."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np
import xarray as xr

from demersal.errors import InputError
from demersal.foundation.conventions import as_computed, for_storing
from demersal.foundation.files import replacing
from demersal.foundation.project import FORMAT_VERSION

SAMPLE = "sample"
# Smaller variables take less room uncompressed.
_COMPRESS_FROM_BYTES = 16_384
# More than a NetCDF file holds besides its values.
_MOST_HEADER_BYTES = 4_000_000

Results = Mapping[str, xr.Dataset]


def variable(dims: str, values: Any, units: str, long_name: str) -> xr.Variable:
    """Returns a variable with the attributes that every result must have.

    Args:
        dims: Its dimensions, separated by spaces, as in "sample effort".
        values: Its array.
        units: Its units, as in "g m-2".
        long_name: What it is, in words.
    """
    return xr.Variable(dims.split(), np.asarray(values), {"units": units, "long_name": long_name})


def with_samples(dataset: xr.Dataset, size: int = 1) -> xr.Dataset:
    """Returns the dataset with `sample` first in every data variable, as claims expect."""
    variables = {
        name: each.variable.set_dims({SAMPLE: size} | dict(each.sizes))
        for name, each in dataset.data_vars.items()
    }
    return xr.Dataset(variables, dataset.coords, dataset.attrs)


def converged(dataset: xr.Dataset) -> xr.DataArray:
    """Returns, for each sample, whether every solver of the sweep converged."""
    flags = dataset["converged"].astype(bool)
    return flags.all([dim for dim in flags.dims if dim != SAMPLE])


def write_dataset(dataset: xr.Dataset, path: Path) -> None:
    for name, each in dataset.variables.items():
        if missing := {"units", "long_name"} - set(each.attrs):
            raise ValueError(f"{path}: variable {name!r} has no {' or '.join(sorted(missing))}")
    stored = for_storing(dataset).assign_attrs(format_version=FORMAT_VERSION)
    for each in stored.variables.values():
        if each.dtype.kind in "fiub" and each.nbytes >= _COMPRESS_FROM_BYTES:
            each.encoding |= {"zlib": True, "complevel": 1}
    with replacing(path) as partial:
        try:
            stored.to_netcdf(partial, engine="netcdf4")
        except (OSError, RuntimeError):
            # HDF5 hides why it could not write. Trying the same ourselves raises the true cause.
            partial.write_bytes(bytes(stored.nbytes + _MOST_HEADER_BYTES))
            raise


def read_dataset(path: Path) -> xr.Dataset:
    """Reads a result file into memory, with the units and flags that were computed.

    Args:
        path: The NetCDF file.

    Raises:
        InputError: If it cannot be read, or has a newer format.
    """
    try:
        dataset = xr.load_dataset(
            path, engine="netcdf4", decode_times=False, decode_timedelta=False
        )
    except OSError as error:
        raise InputError(f"{path}: cannot be read as NetCDF: {error.strerror or error}") from None
    if (version := dataset.attrs.get("format_version", 0)) > FORMAT_VERSION:
        raise InputError(f"{path}: has format {version}, which needs a newer Demersal")
    return as_computed(dataset)


def stored(dataset: xr.Dataset, section: str) -> dict[str, Any]:
    """Returns the config values that made a result.

    Args:
        dataset: The result.
        section: One of "parameters", "readings", "settings" and "data".
    """
    return json.loads(dataset.attrs[section])
