"""What a simulation or an export needs of a model, whichever kind it is."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Protocol

import xarray as xr

from demersal.arrays import Array
from demersal.exploration.simulation.clock import Clock
from demersal.exploration.simulation.events import PopulationEvent
from demersal.numerics.time.schedules import Schedule

Progress = Callable[[float], None] | None


@dataclass(frozen=True)
class Run:
    """The `variables` of a run, which lie along `time`, with its events and notes.

    From the time `unconfirmed_from`, if there is one, a second run gave other states.
    """

    variables: xr.Dataset
    events: list[PopulationEvent]
    notes: list[str] = field(default_factory=list)
    unconfirmed_from: float | None = None


class Dynamics(Protocol):
    """A model that can run. Its times count from 0 in its own unit; `clock` has the user's."""

    states: list[str]
    clock: Clock
    used: frozenset[str]  # the parameters that the equations read
    unused: list[str]  # a sentence for each of the user's values that has no effect
    shown: list[str]  # the outputs to draw
    lost_share: float
    nonnegative: bool
    initial: Array | None  # the model's own start, which is preferred to its stable states

    def starts(self) -> tuple[Array, list[str]]:
        """The starts that can be chosen by number, as (start, state), and what each is."""

    def check(self, schedule: Schedule, until: float) -> None:
        """Raises InputError if the run cannot be made."""

    def run(self, start: Array, schedule: Schedule, times: Array, progress: Progress) -> Run: ...
