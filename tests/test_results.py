import resource

import netCDF4
import numpy as np
import pytest
import xarray as xr

from demersal.errors import InputError
from demersal.foundation.files import failure_of
from demersal.results import read_dataset, variable, write_dataset


def described(values):
    return xr.Dataset({"biomass": variable("point", values, "g", "biomass")})


def test_a_file_that_a_notebook_has_open_is_replaced_and_stays_readable(tmp_path):
    path = tmp_path / "sweep.nc"
    write_dataset(described(np.zeros(5000)), path)
    with xr.open_dataset(path) as notebook:
        write_dataset(described(np.ones(3)), path)
        assert notebook.biomass.values.tolist() == [0] * 5000
    assert read_dataset(path).biomass.values.tolist() == [1, 1, 1]


def test_a_failed_write_leaves_the_old_file_and_nothing_else(tmp_path):
    path = tmp_path / "sweep.nc"
    write_dataset(described([1.0]), path)
    with pytest.raises(TypeError):
        write_dataset(described([2.0]).assign_attrs(unwritable=None), path)
    assert list(tmp_path.iterdir()) == [path]
    assert read_dataset(path).biomass.item() == 1


def test_a_variable_without_units_is_refused(tmp_path):
    with pytest.raises(ValueError, match="'bare' has no long_name or units"):
        write_dataset(xr.Dataset({"bare": 1}), tmp_path / "sweep.nc")


def test_a_newer_format_is_refused(tmp_path):
    described([1.0]).assign_attrs(format_version=99).to_netcdf(tmp_path / "sweep.nc")
    with pytest.raises(InputError, match="needs a newer Demersal"):
        read_dataset(tmp_path / "sweep.nc")


def test_padding_is_missing_to_other_readers_and_unchanged_to_ours(tmp_path):
    branches = xr.Dataset(
        {
            "fish": variable("case point", [[1, 2], [0, np.nan]], "mass volume-1", "fish"),
            "stable": variable("point case", np.int8([[1, 0], [1, 0]]), "1", "is stable"),
        },
        {"case": variable("case", [0.5, 1], "mass volume-1 yr-1", "supply")},
    )
    before = branches.copy(deep=True)
    write_dataset(branches, tmp_path / "sweep.nc")
    with netCDF4.Dataset(tmp_path / "sweep.nc") as file:
        assert file["stable"][:].tolist() == [[1, 0], [1, None]]
        assert "_FillValue" not in file["case"].ncattrs()
        assert (file["case"].units, file["case"].model_units) == ("yr-1", "mass volume-1 yr-1")
        assert file["fish"].units == "1"
    read = read_dataset(tmp_path / "sweep.nc").drop_attrs(deep=False)
    assert read.identical(before) and branches.identical(before)
    assert read.stable.dtype == np.int8


def test_a_limit_on_the_size_of_files_is_named_as_the_cause(tmp_path):
    dataset = xr.Dataset({"x": variable("i", np.random.default_rng(0).random(50_000), "1", "x")})
    usual = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, usual[1]))
    try:
        with pytest.raises(OSError, match="File too large") as failure:
            write_dataset(dataset, tmp_path / "x.nc")
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, usual)
    assert failure_of(failure.value).startswith(f"{tmp_path / 'x.nc'}: File too large; raise the")
    assert list(tmp_path.iterdir()) == []
