"""`demersal simulate`."""

import math
import time
import warnings
from collections.abc import Callable
from decimal import Decimal
from pathlib import Path

import click

from demersal.config.overrides import gather
from demersal.errors import InputError
from demersal_workflow.commands import options, scaling

# By default results are a power of ten apart, in at least this many intervals.
FEWEST_INTERVALS, MOST_INTERVALS = 400, 100_000
PROGRESS_SECONDS = 2


@click.command()
@click.argument("paper")
@click.option(
    "--until",
    type=float,
    required=True,
    metavar="T",
    help="The end of the run: in the paper's time unit, or a calendar year with --first-year.",
)
@click.option(
    "--at", multiple=True, metavar="TIME:KEY=VALUE", help="A parameter's value from this time on."
)
@click.option(
    "--schedule",
    "tables",
    multiple=True,
    type=click.Path(path_type=Path),
    metavar="TABLE",
    help="A table of such steps: a column time, and one for each parameter.",
)
@click.option(
    "--schedule-object",
    metavar="NAME",
    help="The R data frame or the sheet to read, if the schedule's file holds several.",
)
@click.option(
    "--drive",
    multiple=True,
    metavar="KEY=COLUMN[*X|/X]",
    help="The table's column that a parameter follows, with any factor, as in "
    "fishing_intensity=F/365. Other columns are then ignored. time=COLUMN names the times.",
)
@click.option(
    "--first-year",
    type=float,
    metavar="YEAR",
    help="The calendar year in which the run starts. The schedule, --until and the results are "
    "then in calendar years, whatever the model counts.",
)
@click.option(
    "--time-unit",
    metavar="UNIT",
    help="years, months, weeks, days or hours: the unit of all times, if not the paper's. With "
    "--first-year it is the schedule's alone, and any but years counts from 0 at the start.",
)
@click.option(
    "--start",
    metavar="TABLE|N",
    help="A table with the columns state and biomass, or the number of a stable state.",
)
@options.assignments
@scaling.option
@options.config_files
@click.option("--every", type=float, metavar="DT", help="The time between rows of the results.")
@click.option("--name", metavar="NAME", help="The files' name, to keep runs apart.")
@options.out
def command(
    paper: str,
    until: float,
    at: tuple[str, ...],
    tables: tuple[Path, ...],
    schedule_object: str | None,
    drive: tuple[str, ...],
    first_year: float | None,
    time_unit: str | None,
    start: str | None,
    assignments: tuple[str, ...],
    scales: tuple[str, ...],
    config_files: tuple[Path, ...],
    every: float | None,
    name: str | None,
    out: Path,
) -> None:
    """Run a paper's model over time, under a schedule of any of its parameters.

    It starts from the paper's initial state if there is one, and otherwise from the stable state
    at the configured values, which --set changes and a schedule does not.
    """
    _grid(first_year or 0, until, every)
    # Imported here, so that `demersal --help` does not wait for them.
    from demersal.exploration import loading, saving
    from demersal.exploration.simulation import events, presenting, schedules, simulating, starts
    from demersal.exploration.simulation.clock import time_word
    from demersal.exploration.simulation.difference import Map
    from demersal.exploration.simulation.schedule_sources import Reader, drivers_from

    saving.check_name(name)
    overrides = scaling.scaled(paper, gather(out, config_files, assignments), scales, out)
    config, model = loading.load(paper, overrides)
    name = name or f"{config.paper}-time"
    saving.check_inputs_stay(out, name, [*tables, Path(start or ""), *config.tables.paths.values()])
    dynamics = simulating.dynamics_of(config, model, first_year, time_unit)
    clock, word = dynamics.clock, time_word(dynamics.clock.unit)
    drivers = drivers_from(_pairs(drive, tables), "--drive")
    reader = Reader(config.entries["parameters"], clock, drivers)
    for path in tables:
        reader.add_table(path, schedule_object, "--schedule-object")
    reader.add_options(at)
    schedule, notes = simulating.checked_schedule(reader, config, dynamics, until)
    if (first := schedules.first_time(schedule)) >= until:
        span = f"from {clock.origin:g} to {until:g}"
        fault = f"the schedule begins at {word} {first:g}, but the run goes {span}"
        raise InputError(". ".join([fault, *schedules.calendar_note(schedule, clock)]))
    if every is None and isinstance(dynamics, Map):
        # A row for each step, as rows further apart could hide a cycle.
        every = math.ceil(clock.to_model(until) / MOST_INTERVALS) / clock.ratio
    changes = (moment for own in schedule.values() for moment in own if moment < until)
    grid = sorted({*_grid(clock.origin, until, every), *changes})
    times = simulating.checked_times(grid, dynamics, "--until")
    times = simulating.with_event_times(times, dynamics)

    number = int(start) if start and start.isdecimal() else None
    state = starts.find_start(dynamics, start if number is None else number, "--start")
    if state.choices:
        click.echo(f"{len(state.choices)} stable states were found; choose one with --start N:")
        click.echo("\n".join(f"  {i}: {each}" for i, each in enumerate(state.choices, 1)))
    click.echo(f"Starting from {state.about}.")
    progress = _progress(word, clock.origin, until)
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "lsoda")  # another solver takes over where it fails
        warnings.simplefilter("ignore", simulating.UnconfirmedWarning)  # it is among the notes
        dataset = simulating.simulate(config, dynamics, times, schedule, state, progress, notes)
    written = saving.save(dataset, presenting.tables(dataset), presenting.draw, out, name)
    lines = [*events.summary(dataset), *dataset.attrs["notes"].splitlines(), "", written]
    click.echo("\n".join(lines))


def _pairs(drive: tuple[str, ...], tables: tuple[Path, ...]) -> dict[str, str]:
    """The texts of --drive by parameter."""
    if drive and len(tables) != 1:
        raise InputError(f"--drive takes its columns from one --schedule, not {len(tables)}")
    pairs: dict[str, str] = {}
    for text in drive:
        key, _, column = (part.strip() for part in text.partition("="))
        if not (key and column):
            raise InputError(f"--drive {text!r:.80}: expected KEY=COLUMN, as in harvest_rate=F*0.5")
        if key in pairs:
            raise InputError(f"--drive: {key} is given twice")
        pairs[key] = column
    return pairs


def _grid(origin: float, until: float, every: float | None) -> list[float]:
    """Round times from the origin, and the end."""
    if not 1e-12 <= (span := until - origin) <= 1e12:
        raise InputError(f"--until must be above {origin:g} and at most 1e12, not {until:g}")
    if every is None:
        every = float(f"1e{math.floor(math.log10(span / FEWEST_INTERVALS))}")
    if not span / MOST_INTERVALS <= every < math.inf:
        raise InputError(f"--every must be at least {span / MOST_INTERVALS:g}, not {every:g}")
    first, step = Decimal(repr(origin)), Decimal(repr(every))  # so that 3 steps of 0.1 are 0.3
    return [*(float(first + i * step) for i in range(math.ceil(span / every - 1e-9))), until]


def _progress(word: str, origin: float, until: float) -> Callable[[float], None]:
    due = time.monotonic() + PROGRESS_SECONDS

    def report(reached: float) -> None:
        nonlocal due
        if time.monotonic() > due:
            due = time.monotonic() + PROGRESS_SECONDS
            done = (reached - origin) / (until - origin)
            click.echo(f"{done:4.0%}  {word} {reached:.6g} of {until:g}", err=True)

    return report
