"""What a paper offers to `sweep`, `simulate` and `export`: `MODEL` in its explore.py."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Any

import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.numerics import System
from demersal.numerics.time.timed_events import TimedEvent
from demersal.numerics.time.timetable import Problem

# In a simulation, a population is lost below this share of its start.
LOST_SHARE = 0.01
# The most states that a model may have to be swept. The work grows with their cube.
MAX_STATES = 100


@dataclass(frozen=True)
class Output:
    """A quantity that is computed from the state.

    Attributes:
        function: A function `fn(state, p)`, written as the equations are.
        units: Its units, as in "g m-2".
        long_name: Its name in figures.
        maximise: Whether a sweep solves for its peaks.
    """

    function: Callable[[Any, Any], Any]
    units: str
    long_name: str
    maximise: bool = False


@dataclass(frozen=True)
class ContinuedModel:
    """Differential equations or a map, whose equilibria, cycles and chaos a sweep finds.

    Attributes:
        system: A function of the inputs that returns the `System`. It uses the config's parameters
            under their own names, so that any can be varied.
        guess: A function of the inputs that returns a rough state from which the dynamics settle:
            a list of n numbers or parameters, or an array (sample, n).
        states: The units and long name of each state.
        outputs: The quantities that a figure shows, by name.
        time_unit: The unit of time of the rates, or the length of a map's step.
        name_state: A function `fn(state, p)` that returns the paper's own name for each state, or
            "" where it has none.
        is_map: Whether the system's function gives the state one step later, not its rate.
        uses_time: Whether the system reads the time as `p.t`. Such a model cannot be swept.
        starts_at_guess: Whether a simulation starts from `guess`, not from the stable state.
        conditions: What the parameters must satisfy together, for an exported R script to check:
            each sentence with a function of `p` that is true where it holds.
        assumes_nonnegative: Whether the paper's file leaves open if states can be negative. A
            sweep then says if it left out a stable equilibrium for that reason.
        events: What is done to the model at set times. A model with events cannot be swept.
    """

    system: Callable[[Any], System]
    guess: Callable[[Any], Any]
    states: Mapping[str, tuple[str, str]]
    outputs: Mapping[str, Output]
    time_unit: str = "1"
    name_state: Callable[[Any, Any], Array] | None = None
    is_map: bool = False
    uses_time: bool = False
    starts_at_guess: bool = False
    conditions: Mapping[str, Callable[[Any], Any]] = field(default_factory=dict)
    assumes_nonnegative: bool = False
    events: tuple[TimedEvent, ...] = ()

    def problem(self, inputs: Any) -> Problem:
        """Returns the model with the values of `inputs`, as it is run in time."""
        return Problem(self.system(inputs), inputs.values, self.is_map, self.uses_time, self.events)

    def dynamics(self, inputs: Any) -> System:
        """Returns the system for `inputs` as the numerics take it, marked as a map if it is one."""
        system = self.system(inputs)
        return _as_map(system) if self.is_map else system

    def start(self, inputs: Any) -> Array:
        """Returns the guess with a row for each sample of `inputs`, even if they share one."""
        guess = self.guess(inputs)
        if isinstance(guess, list | tuple) and all(map(_is_one_state, guess)):
            guess = np.column_stack(np.broadcast_arrays(*guess))
        guess = np.atleast_2d(np.asarray(guess, float))
        return np.broadcast_to(guess, (inputs.size, guess.shape[-1]))


def _is_one_state(entry: Any) -> bool:
    """Whether an entry of a list is a number or a parameter's array, rather than a row."""
    return not isinstance(entry, list | tuple) and np.ndim(entry) <= 1


@lru_cache(maxsize=16)
def _as_map(system: System) -> System:
    return replace(system, is_map=True)


@dataclass(frozen=True)
class DifferenceModel:
    """Difference equations for a vector of biomasses, in the manner of `numerics.symbolic.vectors`.

    In the functions, `p` holds the parameters and the variables of `tables`.

    Attributes:
        tables: The model's tables, whose coordinate `population` names the biomasses.
        advance: A function `fn(biomass, p)` that returns the biomasses one step later, or NaN.
        step: A function of `p` that returns the length of a step.
        step_key: The config key that sets the step.
        rates: The nearest differential equation, as `fn(biomass, p)`.
        about_rates: A sentence that describes that equation.
        starts: The default starts, by name.
        units: The units of biomass.
        time_unit: The unit of time.
        outputs: The quantities that a figure shows, by name.
        output_dims: The dimension of each output that is a vector.
        lost_share: The share of its start below which a population counts as lost.
        notes: Sentences that go with every result.
        conditions: What the parameters must satisfy together, as for a `ContinuedModel`.
    """

    tables: xr.Dataset
    advance: Callable[[Any, Any], Any]
    step: Callable[[Any], Any]
    step_key: str
    rates: Callable[[Any, Any], Any]
    about_rates: str
    starts: Mapping[str, Array]
    units: str
    time_unit: str
    outputs: Mapping[str, Output]
    output_dims: Mapping[str, str] = field(default_factory=dict)
    lost_share: float = LOST_SHARE
    notes: tuple[str, ...] = ()
    conditions: Mapping[str, Callable[[Any], Any]] = field(default_factory=dict)


@dataclass(frozen=True)
class DirectModel:
    """A model whose outcome is computed directly for each sample.

    Attributes:
        evaluate: A function of the inputs that returns a Dataset. It holds `converged` (sample),
            `present` (sample, population) with the populations' names as its coordinate, and the
            outputs that a figure shows, each (sample) or (sample, one labelled dimension).
        maximise: The outputs whose peaks a sweep solves for.
        cure: What the user can do where `converged` is false.
        in_time: A function of the inputs that returns a `DifferenceModel`. Without it, the model
            cannot be simulated or exported.
    """

    evaluate: Callable[[Any], xr.Dataset]
    maximise: tuple[str, ...] = ()
    cure: str = ""
    in_time: Callable[[Any], DifferenceModel] | None = None
