"""Single equilibria: by Newton's method, or by letting the dynamics settle."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from demersal.arrays import Array
from demersal.errors import InputError
from demersal.numerics.equilibria.newton_curve import Curve, chunks
from demersal.numerics.equilibria.pseudo_transient import REACH, relax
from demersal.numerics.linear_algebra import eigenvalues_each
from demersal.numerics.options import Options
from demersal.numerics.stability.eigenvalues import growing, is_stable
from demersal.numerics.symbolic.code_generation import Parameters, look_up
from demersal.numerics.system import System

# Each attempt to settle follows the dynamics more closely: the change that it aims at in a step.
ATTEMPTS = (0.4, 0.15, 0.05)
QUICK_REACH = 80
_NO_PARAMETER = "no parameter"


@dataclass(frozen=True)
class Equilibria:
    """An equilibrium for each member of a batch.

    Attributes:
        state: The equilibrium, (batch, n), or NaN unless `converged`.
        converged: Whether one was found.
        stable: Whether no mode grows.
        eigenvalues: Those of the Jacobian, (batch, n), with the leading one first. For a map they
            are the logarithms of its multipliers.
    """

    state: Array
    converged: Array
    stable: Array
    eigenvalues: Array


def solve(system: System, guess: Any, parameters: Parameters) -> Equilibria:
    """Finds the equilibrium that Newton's method reaches, stable or not.

    Args:
        system: The equations.
        guess: Where the method starts, (n,) or (batch, n). A population that is absent from it
            stays absent.
        parameters: A number, or an array over the batch, for each parameter.

    Returns:
        The equilibria. One with negative biomass counts as not `converged`.
    """
    state = system.columns(guess, parameters)
    curve = Curve(system, parameters, _NO_PARAMETER, Options.tolerance)
    with np.errstate(all="ignore"):
        return _equilibria(*_polish(curve, state, np.arange(state.shape[1])))


def settle(
    system: System, guess: Any, parameters: Parameters, *, thorough: bool = True
) -> Equilibria:
    """Finds the equilibrium that the dynamics reach from a rough state.

    Args:
        system: The equations.
        guess: The rough state, (n,) or (batch, n).
        parameters: A number, or an array over the batch, for each parameter.
        thorough: Whether to keep trying, with ever shorter steps, where the dynamics do not rest.

    Returns:
        The equilibria, in which what dies out is exactly 0. Where the dynamics cycle, this is the
        equilibrium inside the cycle, with `stable` false, or none.

    Raises:
        InputError: If the guess holds negative biomass.
    """
    start = system.columns(guess, parameters)
    if system.nonnegative and (start < 0).any():
        raise InputError("a guess cannot hold negative biomass")
    curve = Curve(system, parameters, _NO_PARAMETER, Options.tolerance)
    state, eigenvalues = np.full(start.shape, np.nan), np.full(start.shape, np.nan, complex)
    member = np.flatnonzero(np.isfinite(start).all(axis=0))
    reach = REACH if thorough else QUICK_REACH
    with np.errstate(all="ignore"):
        for change in ATTEMPTS if thorough else ATTEMPTS[:1]:
            for part in (member[each] for each in chunks(len(member), system.size)):
                rough = relax(system, parameters, start[:, part], part, change, reach)
                found, spectrum = _polish(curve, rough, part)
                good = np.isfinite(found).all(axis=0)
                state[:, part[good]] = found[:, good]
                eigenvalues[:, part[good]] = spectrum[:, good]
            member = member[~is_stable(eigenvalues[:, member])]
            if len(member):
                member = member[_is_missed(curve, start[:, member], state[:, member], member)]
            if not len(member):
                break
        return _equilibria(state, eigenvalues)


def settled_states(system: System, guess: Array, parameters: Parameters) -> Array:
    """The states that `settle` finds if it is not thorough, without the cost of their stability."""
    state = system.columns(guess, parameters)
    curve = Curve(system, parameters, _NO_PARAMETER, Options.tolerance)
    member = np.flatnonzero(np.isfinite(state).all(axis=0))
    with np.errstate(all="ignore"):
        for part in (member[each] for each in chunks(len(member), system.size)):
            rough = relax(system, parameters, state[:, part], part, ATTEMPTS[0], QUICK_REACH)
            state[:, part] = newton(curve, np.pad(rough, ((0, 1), (0, 0))), part)[0][:-1]
    return np.where(np.isfinite(state).all(axis=0), state, np.nan).T


def _is_missed(curve: Curve, start: Array, state: Array, member: Array) -> Array:
    """Whether there is no state, or a saddle that the populations of the start would leave."""
    jacobian = curve.jacobian(np.pad(state, ((0, 1), (0, 0))), member)
    membership = curve.system.membership
    jacobian[(membership.T @ (membership @ np.abs(start) == 0)).T > 0] = 0
    spectrum = eigenvalues_each(jacobian).T
    saddle = (growing(spectrum) & (spectrum.imag == 0)).any(axis=0)
    return np.asarray(saddle | np.isnan(state + spectrum).any(axis=0))


def sensitivity(system: System, state: Any, parameters: Parameters, name: str) -> Array:
    """Computes how an equilibrium changes with a parameter.

    Args:
        system: The equations.
        state: The equilibrium, (n,) or (batch, n).
        parameters: A number, or an array over the batch, for each parameter.
        name: The parameter that changes.

    Returns:
        The exact derivative of each state, (batch, n).
    """
    value = look_up(parameters, name)
    columns = system.columns(state, parameters, value)
    count = columns.shape[1]
    position = np.vstack([columns, np.broadcast_to(value, count)])
    curve = Curve(system, parameters, name, Options.tolerance)
    absent = curve.absent_in(position)
    with np.errstate(all="ignore"):
        normal = curve.along_parameter(count)
        _, tangent = curve.newton_step(position, normal, absent, np.arange(count))
    return (tangent * (1 - curve.membership.T @ absent))[:-1].T


def newton(curve: Curve, guess: Array, member: Array) -> tuple[Array, Array]:
    """The feasible equilibrium near `guess` at its parameter value, or NaN; and its tangent."""
    size = np.abs(guess)
    largest = size[:-1].max(axis=0)
    scale = size + 1e-3 * np.where(largest > 0, largest, 1)
    normal, absent = curve.along_parameter(len(member)), curve.absent_in(guess)
    position, tangent, _ = curve.correct(guess, normal, scale, absent, member, max_iterations=50)
    position[-1] = guess[-1]
    if curve.system.nonnegative:
        state = position[:-1]
        state[:, (state < -curve.tolerance * scale[:-1]).any(axis=0)] = np.nan
        state[state <= 0] = 0
    return position, tangent


def _polish(curve: Curve, state: Array, member: Array) -> tuple[Array, Array]:
    position, _ = newton(curve, np.pad(state, ((0, 1), (0, 0))), member)
    return position[:-1], curve.eigenvalues(position, member)


def _equilibria(state: Array, eigenvalues: Array) -> Equilibria:
    converged = np.isfinite(state.sum(axis=0))
    eigenvalues = np.where(converged, eigenvalues, np.nan)
    leading_first = np.sort(eigenvalues.T, axis=1)[:, ::-1]
    return Equilibria(state.T.copy(), converged, is_stable(eigenvalues), leading_first)
