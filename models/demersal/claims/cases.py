"""A claim that is tested in several cases, and the one number that its quantifier takes."""

import itertools
from typing import Any

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.claims.statements import Claim
from demersal.results import SAMPLE


def by_case(given: Any) -> Array:
    """Returns what a claim's function gave, as (sample, case)."""
    if SAMPLE in getattr(given, "dims", ()):
        given = given.transpose(SAMPLE, ...)
    values = np.atleast_1d(np.asarray(given, float))
    return values.reshape(len(values), -1) if values.size else np.full((len(values), 1), np.nan)


def quantified(claim: Claim, cases: Array) -> Array:
    """Returns the number of each sample, which is NaN if no case applies."""
    # In order of how much they favour the claim, with NaN last.
    order = np.argsort(claim.criterion.favour(cases), axis=1)
    ordered = np.take_along_axis(cases, order, axis=1)
    last = np.maximum((~np.isnan(ordered)).sum(axis=1) - 1, 0)
    # Of two middle cases it is the less favourable, so that "mostly" needs more than half.
    place = {"can": last, "mostly": last // 2}.get(claim.quantifier or "", np.zeros_like(last))
    return ordered[np.arange(len(ordered)), place]


def deciding_case(claim: Claim, given: Any) -> str:
    """Returns the words, if any, for the case whose number the first sample takes."""
    if not claim.quantifier or not isinstance(given, xr.DataArray):
        return ""
    cases = by_case(given)[:1]
    (places,) = np.nonzero(cases[0] == quantified(claim, cases))
    axes = [
        [_named(given[dim], value) for value in given[dim].values.tolist()]
        if dim in given.coords
        else [""] * size
        for dim, size in given.sizes.items()
        if dim != SAMPLE
    ]
    names = [", ".join(filter(None, words)) for words in itertools.product(*axes)]
    return names[places[0]] if len(places) == 1 < len(names) else ""


def _named(axis: xr.DataArray, value: Any) -> str:
    return value if isinstance(value, str) else f"{str(axis.name).replace('_', ' ')} = {value:g}"
