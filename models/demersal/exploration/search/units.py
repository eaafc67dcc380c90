"""The model with each state in a unit of its own size.

The solvers compare states with one another, so a trillion krill would hide half a whale. The units
are parameters, which each sample has for itself, and powers of two, which change no digit.
"""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache, partial
from typing import Any

import numpy as np

from demersal.arrays import Array
from demersal.exploration.models import ContinuedModel, Output
from demersal.exploration.search.zero_over_zero import output_with_limits, with_limits
from demersal.inputs import Inputs
from demersal.numerics import System
from demersal.numerics.equilibria.solving import settled_states
from demersal.numerics.symbolic.expression import Equations, symbols, trace
from demersal.numerics.symbolic.substitution import substitute

Batch = Inputs[Any, Any, Any]
# The sizes at which something of unknown size is tried.
SIZES = 10.0 ** np.arange(-40, 41)
# A rate feels something once it departs from a power of it by this much in the exponent.
FELT = 0.1
# A unit is at most this many times the state's equilibrium, unless that is mere rounding.
ROOMIEST, ROUNDING = 1e3, 1e-15


def in_own_units(
    model: ContinuedModel, inputs: Batch, places: Batch | None = None
) -> tuple[ContinuedModel, Batch]:
    """Returns the model in its own units, and the inputs with them. Outputs keep their units.

    The units suit all of the `places`, which hold equally many for each sample in turn.
    """
    places = inputs if places is None else places
    system = model.system(inputs)
    size = system.size
    with np.errstate(all="ignore"):
        guess = np.abs(typical_state(model, places))
        scaled = _scaled(model)
        trial = _with_units(places, guess)
        start = np.abs(scaled.start(trial)) if system.nonnegative else scaled.start(trial)
        found = settled_states(scaled.dynamics(trial), start, trial.values)
    reached = np.nan_to_num(np.abs(found)) * units_of(trial.values, size)
    guess, reached = (each.reshape(inputs.size, -1, size).max(axis=1) for each in (guess, reached))
    # A state of either sign may rest at a 0 that says nothing of its size.
    is_telling = (reached > ROUNDING * guess) & system.nonnegative
    largest = np.where(is_telling, ROOMIEST * reached, np.inf)
    return scaled, _with_units(inputs, np.clip(guess, reached, largest))


def units_of(values: dict[str, Array], size: int) -> Array:
    """The unit of each state, (sample, n), among the values that `in_own_units` returned."""
    return np.column_stack([values[_unit(place)] for place in range(size)])


def first_felt(rates_at: Callable[[float], Array]) -> Array:
    """The least of SIZES at which the rates, (sample, n), cease to be a power of it, or NaN."""
    previous = np.log10(np.abs(rates_at(SIZES[0])))
    power, felt = np.full(previous.shape, np.nan), np.full(len(previous), np.nan)
    for size in SIZES[1:]:
        level = np.log10(np.abs(rates_at(size)))
        slope, previous = level - previous, level
        felt[np.isnan(felt) & (np.abs(slope - power) > FELT).any(axis=1)] = size
        power = np.where(np.isfinite(power), power, np.where(np.isfinite(slope), slope, np.nan))
        if np.isfinite(felt).all():
            break
    return felt


def typical_state(model: ContinuedModel, inputs: Batch) -> Array:
    """The guess, (sample, n), with the size at which the rates first feel it in place of each 0.

    It is moved a little, so that the rates do not cancel even if the guess is an equilibrium.
    """
    system, start = model.dynamics(inputs), np.nan_to_num(model.start(inputs), posinf=0, neginf=0)
    start *= 1 + 0.2 * np.cos(1 + np.arange(system.size))

    def rates_at(place: int, size: float) -> Array:
        return system.evaluate(
            np.where(np.arange(system.size) == place, size, start), inputs.values
        )

    for place in np.flatnonzero((start == 0).any(axis=0)):
        felt = np.nan_to_num(first_felt(partial(rates_at, int(place))))
        start[:, place] = np.where(start[:, place] == 0, felt, start[:, place])
    return np.where(start == 0, 1, start)


def _unit(place: int) -> str:
    return f"unit of state {place}"


def _with_units(inputs: Batch, sizes: Array) -> Batch:
    units = 2 ** np.round(np.log2(sizes))
    named = {_unit(place): each for place, each in enumerate(units.T)}
    return replace(inputs.batch(inputs.size, named), fine=inputs.fine)


def _scaled(model: ContinuedModel) -> ContinuedModel:
    def guess(inputs: Batch) -> Array:
        start = model.start(inputs)
        return start / units_of(inputs.values, start.shape[1])

    outputs: dict[str, Output] = {
        name: replace(each, function=_of_scaled_state(output_with_limits(each.function)))
        for name, each in model.outputs.items()
    }
    return replace(
        model,
        system=lambda inputs: _scaled_system(model.system(inputs)),
        guess=guess,
        outputs=outputs,
        name_state=model.name_state and _of_scaled_state(model.name_state),
    )


# The numerics keep what they derive for as long as they are given the same functions.
@lru_cache(maxsize=16)
def _scaled_system(system: System) -> System:
    def scaled(function: Equations) -> Equations:
        def rates(state: Any, p: Any) -> list[Any]:
            whole = {x: state[place] * getattr(p, _unit(place)) for place, x in enumerate(plain)}
            each = substitute(with_limits(trace(function, system.size), system.size), whole)
            return [rate / getattr(p, _unit(place)) for place, rate in enumerate(each)]

        return rates

    plain = symbols("state", system.size)
    balance = system.balance and scaled(system.balance)
    return replace(system, rates=scaled(system.rates), balance=balance)


@lru_cache(maxsize=256)
def _of_scaled_state(function: Equations) -> Equations:
    def of_scaled(state: Any, p: Any) -> Any:
        whole = tuple(each * getattr(p, _unit(place)) for place, each in enumerate(state))
        return function(np.array(whole) if isinstance(state, np.ndarray) else whole, p)

    return of_scaled
