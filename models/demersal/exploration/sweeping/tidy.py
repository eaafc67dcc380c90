"""A user's sweep as tidy tables: one row for each observation, one column for each variable."""

import numpy as np
import xarray as xr

from demersal.arrays import Array


def points_table(dataset: xr.Dataset) -> dict[str, Array]:
    """One row for each point. An output with several parts gets a column for each."""
    varied = dataset.attrs["varied"].split()
    dims = ["branch", "point"] if "branch" in dataset.dims else varied[::-1]
    sizes = {dim: dataset.sizes[dim] for dim in dims}
    columns = {}
    names = [*(["branch"] if "branch" in dims else ()), *varied, *map(str, dataset.data_vars)]
    # The one column of words comes last.
    for name in sorted(dict.fromkeys(names), key=lambda name: name == "state_name"):
        each = dataset[name]
        if {"special", "stable_state", "orbit"} & set(each.dims) - set(dims) or name == "present":
            continue
        parts = {name: each}
        for dim in set(each.dims) - set(dims):
            parts = {f"{name}_{label}": each.sel({dim: label}) for label in each[dim].values}
        for title, part in parts.items():
            columns[title] = part.variable.set_dims(sizes).values.ravel()
    reached = np.isfinite(columns[varied[0]])
    return {name: values[reached] for name, values in columns.items()}


def states_table(dataset: xr.Dataset) -> dict[str, Array]:
    """One row for each stable state at each point of a map."""
    every = dataset.each_state_name
    exists = every.values != ""
    names = [*dataset.attrs["varied"].split(), "stable_state"]
    names += [str(name) for name, each in dataset.data_vars.items() if each.dims == every.dims]
    return {
        name.removeprefix("each_"): dataset[name].variable.set_dims(every.sizes).values[exists]
        for name in names
    }


def orbits_table(dataset: xr.Dataset) -> dict[str, Array]:
    """One row for each cycle, chaotic state or unsettled run."""
    columns = {
        str(name).removeprefix("orbit_"): each.values
        for name, each in dataset.data_vars.items()
        if each.dims == ("orbit",)
    }
    plain = {f"at_{name}": name for name in dataset.attrs["varied"].split() if name not in columns}
    return {plain.get(name, name): values for name, values in columns.items()}


def peaks_table(dataset: xr.Dataset) -> dict[str, Array]:
    """The orbit diagram: one row for each peak of each output, on each orbit (from 1)."""
    along, shown = dataset.attrs["varied"], dataset.attrs["shown"].split()
    peaks = np.stack([dataset[f"orbit_peaks_{name}"].values for name in shown], axis=1)
    orbit, output, _ = (found := np.isfinite(peaks)).nonzero()
    return {
        along: dataset[f"orbit_at_{along}"].values[orbit],
        "orbit": orbit + 1,
        "orbit_kind": dataset.orbit_kind.values[orbit],
        "orbit_output": np.array(shown)[output],
        "peak": peaks[found],
    }


def special_table(dataset: xr.Dataset) -> dict[str, Array]:
    """One row for each fold, extinction, optimum and the like."""
    return {
        str(name).removeprefix("special_"): each.values
        for name, each in dataset.data_vars.items()
        if each.dims == ("special",)
    }
