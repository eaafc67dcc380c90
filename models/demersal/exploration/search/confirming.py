"""Second looks at the points of a survey, which use neither its steps nor its test functions."""

from types import SimpleNamespace
from typing import NamedTuple

import numpy as np

from demersal.arrays import Array
from demersal.exploration.search.tracing import Tracer
from demersal.exploration.search.windows import Point
from demersal.numerics import Options, solve
from demersal.numerics.equilibria.newton_curve import Curve
from demersal.numerics.linear_algebra import eigenvalues_each
from demersal.numerics.stability.eigenvalues import growing, is_stable

# A point's sides are solved this far along its curve, where states and the window have the size 1.
BESIDE = 1e-4
# Points nearer than this are one.
COINCIDENT = 1e-8
# Growth when rare is compared this share of the window to either side of a threshold.
ACROSS = 1e-6
# A growth rate below this share of the fastest is 0.
VANISHED = 1e-6


class Sides(NamedTuple):
    """The equilibria before and after some points, (2, point), or NaN where there is none."""

    value: Array
    state: Array
    modes: Array
    stable: Array


def sides_of(tracer: Tracer, points: list[Point]) -> Sides:
    """Solves afresh for an equilibrium a little towards each neighbour of each point."""
    guess, normal, scale = (
        np.transpose(each)
        for each in zip(*(_towards(each, side) for side in (-1, 1) for each in points), strict=True)
    )
    row = np.tile([each.window.row for each in points], 2)
    values, member = tracer.plane.at(row, guess[-1]).values, np.arange(len(row))
    curve = Curve(tracer.system, values, tracer.plane.first.name, Options.tolerance)
    absent = curve.absent_in(guess)
    found = curve.correct(guess, normal, scale, absent, member, max_iterations=30).position
    found[:, ~(np.abs((found - guess) / scale).max(axis=0) <= BESIDE)] = np.nan
    rates = curve.eigenvalues(found, member)
    modes = np.where(np.isnan(found[-1]), np.nan, growing(rates).sum(axis=0))
    fields = (found[-1], found[:-1].T, modes, is_stable(rates))
    return Sides(*(each.reshape(2, len(points), *each.shape[1:]) for each in fields))


def _towards(point: Point, side: int) -> tuple[Array, Array, Array]:
    """A guess on the chord to the next point on this side, the chord as a normal, and a scale."""
    positions = np.column_stack([point.branch.state, point.branch.parameter])[point.at :: side]
    sizes = np.abs(point.branch.state).max(axis=0)
    scale = np.append(np.where(sizes > 0, sizes, 1), point.window.width)
    chords = (positions - positions[0]) / scale
    lengths = np.linalg.norm(chords, axis=1)
    if not len(further := np.flatnonzero(lengths > COINCIDENT)):
        return np.full(len(scale), np.nan), scale, scale
    chord, length = chords[further[0]], lengths[further[0]]
    return positions[0] + min(0.5, BESIDE / length) * chord * scale, chord / length / scale, scale


def are_folds(tracer: Tracer, points: list[Point]) -> Array:
    """Whether both sides of each point lie the same way from it, and differ in their modes."""
    sides = sides_of(tracer, points)
    ways = np.sign(sides.value - [each.value for each in points])
    return np.asarray((ways[0] * ways[1] > 0) & (sides.modes[0] != sides.modes[1]))


def change_stability(tracer: Tracer, points: list[Point]) -> Array:
    """Whether more modes grow on one side of each point than on the other."""
    modes = sides_of(tracer, points).modes
    return np.asarray(np.abs(modes[0] - modes[1]) > 0)


def are_invasions(tracer: Tracer, points: list[Point], population: str) -> Array:
    """Whether the population, when rare, grows on just one side of each point.

    Where the others have no single equilibrium without it, they stay as they are at the point, and
    it is enough that its growth vanishes there.
    """
    system = tracer.system
    group = list(system.groups[list(system.populations).index(population)])
    row, value, width = np.transpose([(p.window.row, p.value, p.window.width) for p in points])
    state = np.array([each.state for each in points])
    state[:, group] = 0

    def growth(shift: float) -> tuple[Array, Array]:
        values = tracer.plane.at(row.astype(int), value + shift * width).values
        residents = solve(system, state, values).state if shift else state
        matrices = system.jacobian(np.where(np.isnan(residents), state, residents), values)
        own = eigenvalues_each(matrices[:, group][:, :, group])
        return own.real.max(axis=1), np.abs(eigenvalues_each(matrices)).max(axis=1)

    (below, _), (above, _), (there, fastest) = growth(-ACROSS), growth(ACROSS), growth(0)
    is_singular = np.array([not each.branch.converged for each in points])
    return np.asarray((below * above < 0) | (is_singular & (np.abs(there) <= VANISHED * fastest)))


def output_at(tracer: Tracer, output: str, row: Array, value: Array, state: Array) -> Array:
    """An output at these equilibria, (equilibrium, n), of these rows."""
    p = SimpleNamespace(**tracer.plane.at(row, value).values)
    return tracer.model.outputs[output].function(state.T, p) + np.zeros(len(row))
