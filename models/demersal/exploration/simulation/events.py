"""What becomes of each population: the events of a run, and their summary in words."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.exploration.simulation.clock import Clock, time_word
from demersal.results import variable

# A population has recovered when it is back to this share of its start.
BACK_SHARE = 0.9
MAX_LISTED = 5
# By the kind of event, which docs/simulating.md explains. {} is its time.
PHRASES = {
    "falls": "below 90% at {}",
    "lost": "lost at {}",
    "regained": "regained at {}",
    "back": "back to 90% at {}",
    "back_later": "back to 90% at {}*",
    "never_back": "never returns to 90%*",
    "not_back": "not back to 90% by {}",
    "stays": "never below 90%",
    "appears": "absent at the start, present by {}",
    "absent": "absent throughout",
}


class PopulationEvent(NamedTuple):
    population: str
    kind: str
    time: float = np.nan


def thresholds(lost_share: float) -> dict[str, tuple[float, int]]:
    """For each kind of crossing, its share of the start and whether biomass rises or falls."""
    return {
        "falls": (BACK_SHARE, -1),
        "lost": (lost_share, -1),
        "regained": (lost_share, 1),
        "back": (BACK_SHARE, 1),
    }


def in_turn(population: str, crossings: Sequence[tuple[str, float]]) -> list[PopulationEvent]:
    return [PopulationEvent(population, *each) for each in crossings or [("stays", np.nan)]]


def from_absence(population: str, times: Array, amounts: Array) -> PopulationEvent:
    """The one event of a population that is absent at the start."""
    present = times[np.nonzero(amounts)]
    return PopulationEvent(population, "appears" if len(present) else "absent", *present[:1])


def is_down(own: Sequence[PopulationEvent]) -> bool:
    kinds = [each.kind for each in own]
    return kinds.count("falls") > kinds.count("back")


def event_variables(events: Sequence[PopulationEvent], clock: Clock) -> dict[str, xr.Variable]:
    populations = np.array([each.population for each in events], str)
    kinds = np.array([each.kind for each in events], str)
    times = clock.to_user(np.array([each.time for each in events], float))
    return {
        "event_population": variable("event", populations, "1", "population"),
        "event_kind": variable("event", kinds, "1", "what happens to it"),
        "event_time": variable("event", times, clock.unit, "time of the event"),
    }


def summary(dataset: xr.Dataset) -> Iterator[str]:
    """A line for each population, or for several that have the same events."""
    if not dataset.sizes["event"]:
        return
    word, histories = time_word(dataset.time.attrs["units"]), dict[str, list[str]]()
    columns = (dataset[f"event_{name}"].values.tolist() for name in PopulationEvent._fields)
    for population, kind, time in zip(*columns, strict=True):
        phrase = PHRASES[kind].format(f"{word} {time:.7g}")
        is_later = kind == "not_back" and time > dataset.time[-1] * (1 + 1e-12)
        histories.setdefault(population, []).append(f"{phrase}*" if is_later else phrase)
    sharing: dict[str, list[str]] = {}
    for population, phrases in histories.items():
        if len(phrases) > MAX_LISTED + 1:
            phrases[MAX_LISTED - 2 : -2] = [f"{len(phrases) - MAX_LISTED} more events"]
        sharing.setdefault("; ".join(phrases), []).append(population)
    yield f"In shares of the start; below {100 * dataset.attrs['lost_share']:g}% counts as lost:"
    yield from (f"  {', '.join(names)}: {history}" for history, names in sharing.items())
    if any(history.endswith("*") for history in sharing):
        yield "* after the end of the run, if the last values hold"
