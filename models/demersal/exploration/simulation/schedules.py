"""Check a user's schedule before any work, and say where it may not mean what they think."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from pydantic import ValidationError

from demersal.config.paper_config import PaperConfig
from demersal.config.short_keys import full_key
from demersal.errors import InputError
from demersal.exploration.simulation.clock import TIME_WORDS, Clock, known_unit, units_in
from demersal.exploration.simulation.schedule_sources import MAX_STEPS, Step
from demersal.foundation.suggestions import unknown
from demersal.numerics.time.schedules import Schedule, intervals
from demersal.schema import describe_error

# Times in this range look like calendar years.
CALENDAR_YEARS = 1800, 2200


def checked(
    steps: Sequence[Step], config: PaperConfig, used: Collection[str], clock: Clock
) -> Schedule:
    """The schedule in the user's times, if the config would accept every set of its values."""
    if len(steps) > MAX_STEPS:
        raise steps[MAX_STEPS].error(f"a schedule may have at most {MAX_STEPS:,} steps")
    schedule: dict[str, dict[float, float]] = {}
    latest: dict[str, float] = {}
    made: dict[float, dict[str, Step]] = {}
    for step in steps:
        name, time = _parameter(step, config, used), _number(step, "the time", step.time)
        _check_rate_unit(step, name, config.entries["parameters"][name].unit, clock)
        if time < clock.schedule_origin:
            first = f"the first year, {clock.schedule_origin:g}" if clock.schedule_origin else "0"
            raise step.error(f"the time must be {first} or later, not {time:g}")
        if time == latest.get(name):
            raise step.error(f"{name} is set twice at time {time:g}")
        if time < latest.get(name, -math.inf):
            raise step.error(
                f"the times of {name} must rise, but {time:g} follows {latest[name]:g}"
            )
        latest[name], moment = time, clock.from_schedule(time)
        value = _number(step, name, step.value) * (1 if step.factor is None else step.factor)
        schedule.setdefault(name, {})[moment] = value
        made.setdefault(clock.to_model(moment), {})[name] = step
    inputs, configured = config.inputs(), config.values("parameters")
    seen: set[tuple[Any, ...]] = {()}
    for begin, _, changes in intervals(clock.for_model(schedule), math.inf):
        if (key := tuple(changes.items())) not in seen:
            seen.add(key)
            *_, last = made[begin].values()
            try:
                config.schema.parameters(**configured | changes)
                config.schema.check(replace(inputs.batch(1, changes), fine=True))
            except ValidationError as error:
                name, cause = describe_error(error)
                raise made[begin].get(name, last).error(f"{name} {cause}".strip()) from None
            except InputError as error:
                raise last.error(str(error)) from None
    return schedule


def _parameter(step: Step, config: PaperConfig, used: Collection[str]) -> str:
    if step.key in used:
        return step.key
    paper, parameters = config.paper, config.entries["parameters"]
    full = full_key(step.key, {paper: config})
    name = full.removeprefix(f"{paper}.parameters.")
    if name in used:
        return name
    if name in parameters:
        raise step.error(
            f"{name} has no effect on the model in time; it uses {', '.join(sorted(used))}"
        )
    if full in dict(config.items()):
        raise step.error(f"only a parameter can change in time; set {step.key} for the whole run")
    cause = str(unknown(f"parameter of {paper}", step.key, sorted(used))).removesuffix(".")
    advice = "A column of another name can drive a parameter: see --drive or drive"
    raise step.error(f"{cause} {advice}" if cause.endswith("?") else f"{cause}. {advice}")


def _check_rate_unit(step: Step, name: str, unit: str, clock: Clock) -> None:
    """Refuses a rate whose header gives another unit of time, unless a factor converts it."""
    given = set(units_in(step.unit.lower()))
    is_unconverted = step.factor is None and is_per_time(unit, clock)
    if is_unconverted and given and given.isdisjoint(units_in(unit)):
        cure = "convert it with a driver's factor: see --drive or drive"
        raise step.error(f"{name} must be in {unit}, not {step.unit:.60}; {cure}")


def as_number(given: Any) -> float:
    """The number that a value or text stands for, or NaN. Truths and dates are no numbers."""
    if isinstance(given, bool | np.bool_ | np.datetime64 | np.timedelta64):
        return math.nan
    try:
        return float(given)
    except (TypeError, ValueError, OverflowError):
        return math.nan


def _number(step: Step, what: str, given: Any) -> float:
    if not math.isfinite(number := as_number(given)):
        raise step.error(f"{what} must be a finite number, not {str(given)!r:.60}")
    return number


def first_time(schedule: Schedule) -> float:
    """The time of the first step, or NaN if there is none."""
    return min((time for own in schedule.values() for time in own), default=math.nan)


def like_a_year(time: float) -> bool:
    return CALENDAR_YEARS[0] <= time <= CALENDAR_YEARS[1]


def calendar_note(schedule: Schedule, clock: Clock) -> list[str]:
    """A warning if the schedule seems to be in calendar years, but is not read so."""
    first = first_time(schedule)
    if clock.first_year is None:
        read, cure = first, f"give the first year: --first-year {first:g} or first_year={first:g}"
    elif clock.schedule_unit != clock.unit:
        read, cure = clock.to_schedule(first), "leave out the time unit"
    else:
        return []
    words = TIME_WORDS.get(known_unit(clock.schedule_unit) or "", ("", "units of time"))
    note = (
        f"Time counts from 0, so the configured values hold for the first {read:g} {words[1]}; "
        f"if these are calendar years, {cure}."
    )
    return [note] if like_a_year(read) else []


def is_per_time(unit: str, clock: Clock) -> bool:
    """Whether a parameter's unit holds the model's unit of time, as "d-1" does."""
    return known_unit(clock.model_unit) in units_in(unit)


def rate_notes(steps: Sequence[Step], config: PaperConfig, clock: Clock) -> Iterator[str]:
    """A reminder, where times are converted, that rates are not."""
    if known_unit(clock.schedule_unit) == known_unit(clock.model_unit):
        return
    entries = config.entries["parameters"]
    for name in dict.fromkeys(each.key.rpartition(".")[2] for each in steps if each.factor is None):
        if is_per_time(entries[name].unit, clock):
            yield (
                f"The values of {name} are taken to be in {entries[name].unit}, as only times are "
                "converted; a driver's factor can convert them."
            )
