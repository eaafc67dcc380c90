"""The cycles and chaos on the grid of a sweep, and their variables."""

import numpy as np
import xarray as xr

from demersal.exploration.search.orbits import Orbits, OrbitSearch
from demersal.exploration.search.regimes import community
from demersal.exploration.search.stable_states import Found
from demersal.exploration.search.starts import has_many_populations
from demersal.exploration.search.tracing import Tracer
from demersal.results import variable

# How many scattered starts each probe has in the search for cycles, and the effort of that search:
# over one parameter, and over two or with many populations.
SCOUTS, FEW_SCOUTS = 4, 1
EFFORT, LOW_EFFORT = 1.0, 0.5


def search_orbits(tracer: Tracer, equilibria: Found) -> Orbits:
    """The orbits at each place of the grid, which are numbered row by row."""
    rows, columns = tracer.grid.shape
    inputs = tracer.plane.at(np.arange(rows).repeat(columns), tracer.grid.ravel())
    sparing = tracer.plane.second or has_many_populations(tracer.system)
    scouts, effort = (FEW_SCOUTS, LOW_EFFORT) if sparing else (SCOUTS, EFFORT)

    def neighbours(place: int) -> list[range]:
        first = place - place % columns
        return [
            range(place + 1, min(place + tracer.spacing + 1, first + columns)),
            range(place - 1, max(place - tracer.spacing, first) - 1, -1),
            range(place + columns, rows * columns, columns)[:2],
            range(place - columns, -1, -columns)[:2],
        ]

    row, column = tracer.probes()
    search = OrbitSearch(tracer.model, tracer.system, inputs, equilibria, effort)
    return search.run(row * columns + column, np.arange(len(row)), scouts, neighbours)


def orbit_variables(tracer: Tracer, orbits: Orbits, equilibria: Found) -> dict[str, xr.Variable]:
    """The cycles, chaos and unsettled runs, on the dimension `orbit`."""
    model, system, plane, found = tracer.model, tracer.system, tracer.plane, orbits.found
    row, column = np.divmod(orbits.place, tracer.grid.shape[1])
    present = found.state @ system.membership.T > 0
    known = np.isfinite(found.state[:, 0]) & bool(system.groups)
    names = [community(each, list(system.populations)) for each in present]
    beside = np.isin(orbits.place, equilibria.sample[equilibria.stable])
    rate = "1" if model.time_unit == "1" else f"{model.time_unit}-1"
    table = {
        "point": (column.astype(np.int32), "1", "index of the first parameter's value, from 0"),
        "kind": (found.kind.astype(str), "1", "cycle, chaos or unsettled"),
        "name": (np.where(known, np.array(names, str), ""), "1", "populations that persist"),
        "period": (found.period, model.time_unit, "period of the cycle"),
        "lyapunov": (found.lyapunov, rate, "Lyapunov exponent"),
        "lyapunov_error": (found.lyapunov_error, rate, "standard error of the exponent"),
        "neutral": (found.neutral.astype(np.int8), "1", "the cycle depends on the start"),
        "ran_out": (found.ran_out.astype(np.int8), "1", "a state fell below 0"),
        "beside": (beside.astype(np.int8), "1", "an equilibrium is stable too"),
    }
    variables = {
        f"orbit_at_{plane.first.name}": plane.first.variable("orbit", tracer.grid[row, column])
    }
    if second := plane.second:
        variables[f"orbit_at_{second.name}"] = second.variable("orbit", second.values[row])
    variables |= {f"orbit_{name}": variable("orbit", *each) for name, each in table.items()}
    living = (state for group in system.populations.values() for state in group)
    variables["orbit_name"].attrs["states"] = " ".join(living)
    labels = dict(model.states) | {k: (v.units, v.long_name) for k, v in model.outputs.items()}
    most = np.isfinite(found.peaks).sum(axis=2).max(initial=1)
    for place, name in enumerate(found.names):
        units, long_name = labels[name]
        for end in ("lowest", "highest"):
            values = getattr(found, end)[:, place]
            variables[f"orbit_{end}_{name}"] = variable(
                "orbit", values, units, f"{end} {long_name}"
            )
        if not plane.second:
            what = f"successive {'values' if model.is_map else 'peaks'} of {long_name}"
            peaks = found.peaks[:, place, :most]
            variables[f"orbit_peaks_{name}"] = variable("orbit peak", peaks, units, what)
            variables[f"orbit_peaks_{name}"].attrs["of_map"] = np.int8(model.is_map)
    return variables
