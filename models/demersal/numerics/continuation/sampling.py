"""The equilibria of a path at given values of its parameter."""

import numpy as np

from demersal.arrays import Array
from demersal.errors import ConvergenceError
from demersal.numerics.continuation.arcs import Arcs, Path, length
from demersal.numerics.equilibria.newton_curve import Curve, chunks
from demersal.numerics.equilibria.solving import newton
from demersal.numerics.roots import narrow


def sample(
    curve: Curve, path: Path, stable: Array, values: Array, which: str, strict: bool
) -> tuple[tuple[Array, ...], Array, Array]:
    """The (member, column), position and stability of each value that the path reaches."""
    index, column = _choose_arcs(path, stable, values, which)
    where = path.member[index], column
    wanted = values[where]
    following = np.minimum(index + 1, len(path) - 1)
    at_left = path.position[-1, index] == wanted
    nearest = np.where(at_left, index, following)
    position = path.position[:, nearest]
    inside = np.flatnonzero(position[-1] != wanted)
    across_jump = ~path.joined[following[inside]]
    if across_jump.any():
        part = inside[across_jump]
        position[-1, part] = wanted[part]
        position[:, part], _ = newton(curve, position[:, part], path.member[index[part]])
    inside = inside[~across_jump]
    for part in (inside[each] for each in chunks(len(inside), curve.size)):
        arcs = Arcs(curve, path.take(index[part]), path.take(following[part]))
        position[:, part] = _solve(arcs, wanted[part], strict)
    # Changes of stability are points of the path, and count as stable.
    flags = stable[nearest]
    flags[inside] = (stable[index] & stable[following])[inside]
    if which == "every":
        flags[inside] = curve.is_stable(position[:, inside], where[0][inside])
    return where, position, flags


def _choose_arcs(path: Path, stable: Array, values: Array, which: str) -> Array:
    """The point at which each chosen arc begins, and its value's column. No arc holds a fold."""
    parameter, member = path.position[-1], path.member
    own = np.arange(len(path))
    following = own + np.append(member[1:] == member[:-1], False)[: len(path)]
    if which == "stable":
        following = np.where(stable[following], following, own)
    low, high = np.sort([parameter, parameter[following]], axis=0)
    if which == "stable":
        low = np.where(stable, low, np.inf)
    chosen = [np.zeros((2, 0), int)]
    for column, wanted in enumerate(values.T):
        target = wanted[member]
        hits = np.flatnonzero((low <= target) & (target <= high))
        if which == "every":
            # A point belongs to the arc that it begins.
            hits = hits[(parameter[following[hits]] != target[hits]) | (following[hits] == hits)]
        elif which == "last":
            hits = hits[np.diff(member[hits], append=-1) != 0]
        else:
            hits = hits[np.diff(member[hits], prepend=-1) != 0]
        chosen.append(np.array([hits, np.full(len(hits), column)]))
    return np.hstack(chosen)


def _solve(arcs: Arcs, wanted: Array, strict: bool) -> Array:
    curve, left, right, count = arcs.curve, arcs.left, arcs.right, len(wanted)

    def on_cubic(share: Array, subset: Array) -> Array:
        a, b, c, d = arcs.cubic[:, -1, subset]
        return a - wanted[subset] + share * (b + share * (c + share * d))

    before, after = left.position[-1] - wanted, right.position[-1] - wanted
    ends = np.zeros(count), np.ones(count)
    share, _ = narrow(on_cubic, *ends, before, after, absolute=np.full(count, 1e-7))
    guess = arcs.guess(share, np.arange(count))
    guess[-1] = wanted
    normal = curve.along_parameter(count)
    position = curve.correct(guess, normal, left.scale, left.absent, left.member).position
    # Next to a fold a fixed parameter is a poor constraint, so search along the arc.
    lost = np.flatnonzero(~(length((position - guess) / left.scale) <= 0.02 * arcs.length))
    if len(lost):
        points, share, _ = Arcs(curve, left.take(lost), right.take(lost)).locate(
            lambda points, subset: points.position[-1] - wanted[lost[subset]],
            before[lost],
            after[lost],
        )
        if strict and np.isnan(share).any():
            value = wanted[lost[np.isnan(share)][0]]
            raise ConvergenceError(f"no equilibrium could be solved for at {curve.vary} = {value}")
        position[:, lost] = np.where(np.isnan(share), np.nan, points.position)
    position[-1] = wanted
    if curve.system.nonnegative:
        np.maximum(position[:-1], 0, out=position[:-1])
    return position
