"""A user's own simulation of one paper, from their request to a Dataset."""

import json
import warnings
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.config.paper_config import PaperConfig
from demersal.errors import ConvergenceError, InputError
from demersal.exploration.loading import with_provenance
from demersal.exploration.models import ContinuedModel
from demersal.exploration.simulation.clock import clock_for, time_word
from demersal.exploration.simulation.continued import variable_name, without_time
from demersal.exploration.simulation.difference import Difference, Map
from demersal.exploration.simulation.differential import Differential
from demersal.exploration.simulation.dynamics import Dynamics, Progress
from demersal.exploration.simulation.events import event_variables
from demersal.exploration.simulation.schedule_sources import Reader
from demersal.exploration.simulation.schedules import calendar_note, checked, rate_notes
from demersal.exploration.simulation.starts import Start
from demersal.exploration.simulation.stepping import MAX_NUMBERS
from demersal.exploration.unused import unused_notes
from demersal.numerics.time.failures import BelowZeroError
from demersal.numerics.time.schedules import Schedule, late_steps, scheduled_values
from demersal.numerics.time.timetable import around_events
from demersal.results import variable

MAX_TIMES, LONGEST = 1_000_000, 1e12
# An output still oscillates if it turns this often, each time by this share of its size.
FEWEST_TURNS, SMALLEST_SWING = 4, 1e-3
_UNCONFIRMED = (
    "From {} on, this run could not be confirmed: a second run with a nudged start goes elsewhere, "
    "as in chaos. Rely on its pattern there, and not on single values."
)


class UnconfirmedWarning(UserWarning):
    """Rounding decides part of a run."""


def has_dynamics(model: Any) -> bool:
    return isinstance(model, ContinuedModel) or getattr(model, "in_time", None) is not None


def dynamics_of(
    config: PaperConfig, model: Any, first_year: Any = None, time_unit: Any = None
) -> Differential | Map | Difference:
    """The model, ready to run on the clock that the user asked for."""
    if not has_dynamics(model):
        raise InputError(
            f"{config.paper} can be swept, but not simulated or exported: the MODEL in its "
            "explore.py gives only outcomes. State its rates as a ContinuedModel."
        )
    inputs = config.inputs()
    dynamics: Differential | Map | Difference
    if isinstance(model, ContinuedModel):
        clock = clock_for(model.time_unit, first_year, time_unit)
        dynamics = (Map if model.is_map else Differential)(model, inputs, clock)
        model = without_time(model)
    else:
        stepped = model.in_time(inputs)
        clock = clock_for(stepped.time_unit, first_year, time_unit)
        dynamics = Difference(stepped, inputs, model.cure, clock)
    dynamics.unused = unused_notes(config, model, dynamics.used)
    return dynamics


def checked_times(given: Any, dynamics: Dynamics, place: str) -> Array:
    try:
        if np.asarray(given).dtype.kind in "mM":
            raise TypeError  # NumPy would turn dates into a count from 1970
        times = np.array(given, float, ndmin=1)
    except (TypeError, ValueError):
        raise InputError(f"{place}: expected a list of numbers, not {given!r:.60}") from None
    most, origin = min(MAX_TIMES, MAX_NUMBERS // len(dynamics.states)), dynamics.clock.origin
    if times.ndim != 1 or not 0 < len(times) <= most:
        raise InputError(f"{place}: give from 1 to {most:,} times, in one list")
    if not (times[0] >= origin and (np.diff(times) > 0).all() and times[-1] <= LONGEST):
        bounds = f"from {origin:g} or later to at most {LONGEST:g}"
        raise InputError(f"{place}: the times must rise, {bounds}")
    return times


def with_event_times(times: Array, dynamics: Dynamics) -> Array:
    """The user's times, with rows on both sides of each of the model's events."""
    if not isinstance(dynamics, Differential):
        return times
    own = dynamics.clock.to_model(times)
    added = np.setdiff1d(around_events(dynamics.problem, own, 1), own)
    return np.union1d(times, dynamics.clock.to_user(added))


def checked_schedule(
    reader: Reader, config: PaperConfig, dynamics: Dynamics, until: float
) -> tuple[Schedule, list[str]]:
    """The schedule that the reader holds, in the user's times, and the notes on it."""
    clock = dynamics.clock
    schedule = checked(reader.steps, config, dynamics.used, clock)
    dynamics.check(clock.for_model(schedule), clock.to_model(until))
    return schedule, [*reader.notes, *rate_notes(reader.steps, config, clock)]


def simulate(
    config: PaperConfig,
    dynamics: Dynamics,
    times: Array,
    schedule: Schedule,
    start: Start,
    progress: Progress = None,
    notes: Sequence[str] = (),
) -> xr.Dataset:
    """Runs the model. The times, the schedule and the result are on the user's clock."""
    clock = dynamics.clock
    report = progress and (lambda reached: progress(clock.to_user(reached)))
    try:
        run = dynamics.run(start.state, clock.for_model(schedule), clock.to_model(times), report)
    except BelowZeroError as error:
        if dynamics.initial is None:
            raise
        cure = "if states may be negative, give the paper's file the line `signed: true`"
        raise ConvergenceError(f"{error}; {cure}") from None
    scheduled = {}
    for name in schedule:
        entry = config.entries["parameters"][name]
        values = scheduled_values(schedule, name, entry.value, times)
        long_name = f"{name.replace('_', ' ')} {entry.symbol}".strip()
        scheduled[variable_name(name, schedule)] = variable("time", values, entry.unit, long_name)
    meaning = "time since the start" if clock.first_year is None else "calendar year"
    dataset = xr.Dataset(
        scheduled | dict(run.variables) | event_variables(run.events, clock),
        {"time": variable("time", times, clock.unit, meaning)},
        {
            "shown": " ".join(variable_name(name, dynamics.shown) for name in dynamics.shown),
            "schedule": json.dumps({name: list(own.items()) for name, own in schedule.items()}),
            "start": start.about,
            "start_state": json.dumps(dict(zip(dynamics.states, start.state, strict=True))),
            "lost_share": dynamics.lost_share,
        }
        | ({} if clock.first_year is None else {"first_year": clock.first_year}),
    )
    notes = [*run.notes, *_oscillations(dataset, schedule), *dynamics.unused, *notes]
    if run.unconfirmed_from is not None:
        dataset.attrs["unconfirmed_from"] = clock.to_user(run.unconfirmed_from)
        notes.insert(0, _UNCONFIRMED.format(clock.named(run.unconfirmed_from)))
        warnings.warn(notes[0], UnconfirmedWarning, stacklevel=3)
    if late := late_steps(schedule, times[-1]):
        notes.append(f"The run ends before {late:,} of the schedule's steps.")
    dataset.attrs["notes"] = "\n".join([*notes, *calendar_note(schedule, clock)])
    return with_provenance(dataset, config, __name__)


def _oscillations(dataset: xr.Dataset, schedule: Schedule) -> Iterator[str]:
    """A note if the rows still rise and fall in the later half of the time since the last step."""
    times = dataset.time.values
    changes = [time for own in schedule.values() for time in own if time < times[-1]]
    since = (max([times[0], *changes]) + times[-1]) / 2
    ranges = []
    for name in dataset.attrs["shown"].split():
        values = dataset[name].values[times >= since]
        if values.ndim == 1 and np.isfinite(values).all():
            turns = values[1:-1][np.diff(np.sign(np.diff(values))).nonzero()]
            swings = np.abs(np.diff(turns)) > SMALLEST_SWING * np.abs(values).max()
            if len(turns) >= FEWEST_TURNS and swings[-FEWEST_TURNS:].all():
                ranges.append(f"{name} between {values.min():.4g} and {values.max():.4g}")
    if ranges:
        yield (
            f"The run has not come to rest. From {time_word(dataset.time.attrs['units'])} "
            f"{since:.7g} on, its rows rise and fall: {'; '.join(ranges)}."
        )
