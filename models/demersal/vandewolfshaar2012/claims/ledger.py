"""The ledger that this paper's claims are entered in."""

import numpy as np
from xarray import DataArray, Dataset

from demersal.claims import Ledger

LEDGER = Ledger("vandewolfshaar2012")
NOT_BOTH = "plaice and sole cannot both persist"
NO_COEXISTENCE = "sole dies out first or cannot coexist with plaice"

SEPARATE = {"overlap": 0}
COMPETING = {"overlap": slice(1, None)}


def plaice(values: DataArray) -> DataArray:
    return values.sel(species="plaice", drop=True)


def sole(values: DataArray) -> DataArray:
    return values.sel(species="sole", drop=True)


def stock(biomass: DataArray) -> DataArray:
    """Returns the biomass of all stages together."""
    return biomass.reduce(np.sum, "stage")


def unfished(data: Dataset) -> DataArray:
    """Returns each stock's biomass at the start of a sweep, or NaN if it is absent."""
    biomass = stock(data.biomass.isel(point=0))
    return biomass.where(biomass > 0)


def both_persist(data: Dataset) -> DataArray:
    """Returns whether both species persist without fishing and without competition."""
    start = data.biomass.isel(SEPARATE | {"point": 0}, drop=True, missing_dims="ignore")
    return (stock(start) > 0).all("species")
