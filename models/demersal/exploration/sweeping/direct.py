"""Evaluate a directly computed model on a plane, and solve for its extinctions and peaks."""

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.errors import ConvergenceError, InputError
from demersal.exploration.models import DirectModel
from demersal.exploration.search.axes import Plane
from demersal.exploration.search.regimes import FAILED, community, regime_variables
from demersal.results import SAMPLE, variable, with_samples

BATCH = 1000
# Each halves a bracket that starts two grid steps wide. A peak is flat, so it gains nothing more.
EDGE_HALVINGS, PEAK_HALVINGS = 36, 22
# A rise by a smaller share of the value is rounding, and makes no peak.
FLAT = 1e-10


def sweep_direct(model: DirectModel, plane: Plane) -> xr.Dataset:
    """The model's outputs and regimes on the plane, with its extinctions and peaks."""
    shape = (plane.rows, len(plane.first.values))
    row, column = np.indices(shape).reshape(2, -1)
    grid = _evaluate(model, plane, row, plane.first.values[column])
    solved = grid.converged.values.astype(bool).reshape(shape)
    if not solved.any():
        cure = f": {model.cure}" if model.cure else ""
        raise ConvergenceError(
            f"the model has no valid outcome for any {plane.first.name} tried{cure}"
        )
    present = grid.present.values.astype(bool).reshape(*shape, -1)
    names = grid.population.values.astype(str)

    found = [_edges(model, plane, present, solved, names)]
    for name in model.maximise:
        heights = np.where(solved, grid[name].values.reshape(shape), np.nan)
        found.append(_peaks(model, plane, name, heights))
    rows, values, kinds, labels = (np.concatenate(parts) for parts in zip(*found, strict=True))
    order = np.lexsort((values, rows))
    dataset = plane.special(rows[order], values[order], kinds[order], labels[order])
    shown = [str(name) for name in grid.data_vars if name not in ("present", "converged")]
    there = (
        _evaluate(model, plane, rows[order], values[order]) if len(order) else grid.isel(sample=[])
    )
    for name in (name for name in shown if grid[name].ndim == 1):
        dataset[f"special_{name}"] = variable(
            "special", there[name], grid[name].units, grid[name].long_name
        )

    dims = [axis.name for axis in (plane.second, plane.first) if axis]
    sizes = shape[-len(dims) :]
    for name in (*shown, "present"):
        each = (
            grid[name].astype(np.int8)
            if name == "present"
            else grid[name].where(grid.converged > 0)
        )
        values = each.values.reshape(*sizes, *each.shape[1:])
        dataset[name] = xr.Variable((*dims, *each.dims[1:]), values, grid[name].attrs)
    regimes = [community(each, names) for each in present.reshape(len(row), -1)]
    labelled = np.where(solved.ravel(), regimes, FAILED).reshape(sizes)
    dataset = dataset.assign(regime_variables(" ".join(dims), labelled, solved.reshape(sizes)))
    dataset = dataset.assign_coords(grid.coords)
    return dataset.assign_attrs(shown=" ".join(shown))


def _evaluate(model: DirectModel, plane: Plane, row: Array, value: Array) -> xr.Dataset:
    batches = [
        plane.at(row[i : i + BATCH], value[i : i + BATCH]) for i in range(0, len(row), BATCH)
    ]
    parts = [with_samples(model.evaluate(inputs), inputs.size) for inputs in batches]
    found = xr.concat(parts, SAMPLE) if len(parts) > 1 else parts[0]
    # Labels, such as the populations' names, need no description of their own.
    for name, each in found.variables.items():
        if name in found.coords or name in ("present", "converged"):
            each.attrs = {"units": "1", "long_name": str(name).replace("_", " ")} | each.attrs
        elif missing := " or ".join(sorted({"units", "long_name"} - set(each.attrs))):
            raise InputError(f"the output {name!r} has no {missing}; make it with `variable`")
    return found


def _edges(
    model: DirectModel, plane: Plane, present: Array, solved: Array, names: Array
) -> tuple[Array, ...]:
    """Where a population is lost or gained between two grid points, by bisection."""
    changes = (present[:, 1:] != present[:, :-1]) & (solved[:, 1:] & solved[:, :-1])[..., None]
    row, column, population = changes.nonzero()
    before = present[row, column, population]
    low, high = plane.first.values[column], plane.first.values[column + 1]
    valid = np.ones(len(row), bool)
    for _ in range(EDGE_HALVINGS if len(row) else 0):
        middle = (low + high) / 2
        there = _evaluate(model, plane, row, middle)
        valid &= there.converged.values.astype(bool)
        unchanged = there.present.values[np.arange(len(row)), population] == before
        low, high = np.where(unchanged, middle, low), np.where(unchanged, high, middle)
    kind = np.where(before, "extinction", "invasion")
    return tuple(each[valid] for each in (row, (low + high) / 2, kind, names[population]))


def _peaks(model: DirectModel, plane: Plane, name: str, heights: Array) -> tuple[Array, ...]:
    """Each grid point above its neighbours, refined by looking half as far to either side."""
    inner, margin = heights[:, 1:-1], FLAT * np.abs(heights[:, 1:-1])
    before, after = inner - heights[:, :-2], inner - heights[:, 2:]
    row, column = ((before > 0) & (after >= 0) & (before + after > margin)).nonzero()
    best, height = plane.first.values[column + 1], inner[row, column]
    reach = plane.first.values[1] - plane.first.values[0]
    for _ in range(PEAK_HALVINGS if len(row) else 0):
        reach /= 2
        trials = best[:, None] + [-reach, reach]
        there = _evaluate(model, plane, row.repeat(2), trials.ravel())
        reached = there[name].where(there.converged > 0, -np.inf).values.reshape(-1, 2)
        options = np.column_stack([height, reached])
        pick = np.arange(len(row)), options.argmax(axis=1)
        best, height = np.column_stack([best, trials])[pick], options[pick]
    return row, best, np.full(len(row), "maximum"), np.full(len(row), name)
