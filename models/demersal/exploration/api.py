"""The public Python interface."""

import os
import warnings
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any

import xarray as xr
from numpy.typing import ArrayLike

from demersal.config.catalogue import paper_names
from demersal.config.overrides import Override, from_file, from_mapping
from demersal.errors import InputError
from demersal.exploration.loading import load
from demersal.exploration.simulation import schedules, simulating, starts
from demersal.exploration.simulation.clock import Clock
from demersal.exploration.simulation.schedule_sources import ROW_NAMES_NOTE, Reader, drivers_from
from demersal.exploration.sweeping.exploring import explore
from demersal.numerics.time.one_thread import ONE_AT_A_TIME
from demersal.numerics.time.schedules import Schedule

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def papers() -> list[str]:
    """Lists the names of the papers, with any that `add_paper` has added."""
    return paper_names()


def sweep(
    paper: str,
    vary: Mapping[str, tuple[float, float]],
    *,
    overrides: Mapping[str, Any] | None = None,
    config: str | os.PathLike[str] | None = None,
    points: int | None = None,
) -> xr.Dataset:
    """Follows a paper's model over one parameter, or maps its regimes over two.

    Args:
        paper: The paper's name, as `papers` lists it.
        vary: The range of one or two parameters, as `{name: (low, high)}`.
        overrides: Values for config keys, as `{key: value}`. A parameter's name is enough.
        config: The path of a YAML file of config keys, which is applied before `overrides`.
        points: The number of values along each axis.

    Returns:
        The states and outputs over the range, with units and the resolved config. Where only
        part of the range could be solved, the variable `converged` says which.

    Raises:
        InputError: If an argument, the config or a table is wrong.
        ConvergenceError: If nothing could be solved.
    """
    with ONE_AT_A_TIME:
        return explore(paper, vary, _given(overrides, config), points, "vary")


def simulate(
    paper: str,
    times: ArrayLike,
    *,
    schedule: Mapping[str, Mapping[float, float]] | str | os.PathLike[str] | None = None,
    start: Mapping[str, float] | xr.Dataset | str | os.PathLike[str] | int | None = None,
    overrides: Mapping[str, Any] | None = None,
    config: str | os.PathLike[str] | None = None,
    first_year: float | None = None,
    time_unit: str | None = None,
    drive: Mapping[str, str | tuple[str, float]] | None = None,
    schedule_object: str | None = None,
) -> xr.Dataset:
    """Runs a paper's model over time, while a schedule changes its parameters.

    Threads may call it at once, and then take turns. Use processes to gain speed.

    Args:
        paper: The paper's name, as `papers` lists it.
        times: The rising times at which results are wanted. Unless `first_year` or `time_unit`
            is given, they count from 0 in the paper's own unit.
        schedule: `{parameter: {time: value}}`, a table's path or a pandas DataFrame laid out
            like such a table. Each value holds from its time on.
        start: `{state: biomass}`, a table's path, the number of a stable state, or an earlier
            result to go on from. The default is the paper's initial state if it has one, and
            otherwise the stable state at the configured values. The schedule does not move it.
        overrides: Values for config keys, as `{key: value}`. A parameter's name is enough.
        config: The path of a YAML file of config keys, which is applied before `overrides`.
        first_year: The calendar year in which the run starts. With it, `times`, the schedule
            and the result are in calendar years, whatever the model counts.
        time_unit: "years", "months", "weeks", "days" or "hours": the unit of `times`, the
            schedule and the result. With `first_year` it is the schedule's unit alone, and any
            but years counts from 0 at the start. The values of parameters are not converted.
        drive: The column of the schedule that each parameter follows, with any factor, as in
            `{"fishing_intensity": "F/365"}` or `{"harvest_rate": ("F", 0.5)}`. Other columns
            are then ignored. The key "time" names the column of times.
        schedule_object: The R data frame, such as `stock$series`, or the sheet to read, if the
            schedule's file holds several.

    Returns:
        The states, outputs and scheduled parameters along `time`, and the events in
        `event_population`, `event_kind` and `event_time`. The attribute `notes` has a line for
        each thing that was assumed or that limits the result.

    Raises:
        InputError: If an argument, the config or a table is wrong.
        ConvergenceError: If the run fails.

    Warns:
        UserWarning: If several states are stable and none was chosen, if the schedule begins
            after the run, or if its times look like calendar years but are not read so.
    """
    with ONE_AT_A_TIME:
        resolved, model = load(paper, _given(overrides, config))
        dynamics = simulating.dynamics_of(resolved, model, first_year, time_unit)
        moments = simulating.checked_times(times, dynamics, "times")
        drivers = drivers_from({} if drive is None else drive, "drive")
        reader = Reader(resolved.entries["parameters"], dynamics.clock, drivers)
        if isinstance(schedule, str | os.PathLike):
            reader.add_table(Path(schedule), schedule_object, "schedule_object")
        elif schedule is not None:
            reader.add_object(schedule)
        elif drivers:
            raise InputError("drive: there is no schedule to take the columns from")
        checked, notes = simulating.checked_schedule(reader, resolved, dynamics, moments[-1])
        first = starts.find_start(dynamics, start, "start")
        for doubt in _doubts(first, checked, dynamics.clock, moments[-1]):
            warnings.warn(doubt, stacklevel=2)
        if ROW_NAMES_NOTE in notes:
            warnings.warn(ROW_NAMES_NOTE, stacklevel=2)
        return simulating.simulate(resolved, dynamics, moments, checked, first, notes=notes)


def plot(result: xr.Dataset) -> "Figure":
    """Draws a sweep or a simulation as its command does, but under your own rcParams.

    Args:
        result: What `sweep` or `simulate` returned, or their file as `read_dataset` reads it.

    Raises:
        InputError: If it is neither.
    """
    # Imported here, so that a script that draws nothing does not wait for Matplotlib.
    from demersal.exploration.saving import titled
    from demersal.exploration.simulation import presenting
    from demersal.exploration.sweeping import figures
    from demersal.plotting.user_style import in_user_style

    described = result.attrs if isinstance(result, xr.Dataset) else {}
    if "shown" in described and "schedule" in described:
        draw = presenting.draw
    elif "shown" in described and "varied" in described:
        draw = figures.draw
    else:
        raise InputError(
            "result: expected the whole of what sweep() or simulate() returned; for a paper's own "
            "figure, use demersal.figure"
        )
    return in_user_style(lambda: titled(draw(result), result))


def _doubts(start: starts.Start, schedule: Schedule, clock: Clock, until: float) -> Iterator[str]:
    """Warnings for a run that is probably not the one that the caller meant."""
    if start.choices:
        listing = "; ".join(f"start={i} is {each}" for i, each in enumerate(start.choices, 1))
        yield f"several states are stable, and the first is used: {listing}"
    if (first := schedules.first_time(schedule)) > until:
        yield f"the schedule begins at {first:g}, but the run ends at {until:g}"
    if schedules.like_a_year(until):
        yield from schedules.calendar_note(schedule, clock)


def _given(
    overrides: Mapping[str, Any] | None, config: str | os.PathLike[str] | None
) -> list[Override]:
    if not isinstance(overrides or {}, Mapping):
        raise InputError(f"overrides: expected {{key: value}}, not {overrides!r:.60}")
    given = [] if config is None else from_file(Path(config))
    return given + from_mapping(overrides or {}, "overrides")
