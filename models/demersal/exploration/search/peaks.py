"""The greatest value of an output on the stable equilibria of a range, and where it lies."""

from typing import NamedTuple

import numpy as np

from demersal.arrays import Array
from demersal.exploration.search.answers import Answer
from demersal.exploration.search.confirming import output_at, sides_of
from demersal.exploration.search.windows import SAME, Point, View, Window
from demersal.numerics import solve

# Heights that differ by less than this share are level.
LEVEL = 1e-9
# Level points lie on one peak if they are within this share of a window of each other.
ONE_PEAK = 1e-3
# A peak this share of a window from a failure touches it.
TOUCHING = 1e-6
# Each step is cut into this many, to see if the output exceeds its peak by this share within it.
BETWEEN_POINTS, CLEARLY = 200, 1e-6


class Curve(NamedTuple):
    """The output along a branch. It is −∞ where the point is unstable or not the window's."""

    start: Point
    height: Array


class Top(NamedTuple):
    point: Point
    height: float


def peak_in(view: View, output: str) -> tuple[Answer, Answer]:
    """Where the output is greatest, and its value there, for each sample."""
    curves = _curves(view, output)
    tops = [_tops(own) for own in curves]
    is_sound = iter(_are_peaks(view, output, [own[0] for own in tops if own]))
    place, height = np.full((2, 2, len(tops)), np.nan)
    doubts, ties = np.full((2, len(tops)), "", object)
    name = view.span.name
    for sample, own in enumerate(tops):
        if blank := _without_value(curves[sample]):
            doubts[sample] = f"{output} has no value at {name} = {blank.value:.6g}"
        if not own:
            doubts[sample] = doubts[sample] or next(
                (g.in_words(name) for g in view.gaps[sample]), ""
            )
            continue
        best, is_confirmed = own[0], next(is_sound)
        second = next((top for top in own if top.point.window is not best.point.window), best)
        place[:, sample] = [_placed(view, top.point) for top in (best, second)]
        height[:, sample] = best.height, second.height
        if rival := next((top.point for top in own if _are_apart(top.point, best.point)), None):
            values = sorted(_placed(view, point) for point in (best.point, rival))
            ties[sample] = f"{output} is as great at {name} = {values[0]:.6g} as at {values[1]:.6g}"
        doubts[sample] = (
            doubts[sample]
            or _cut_off(view, output, own)
            or _beside_failure(view, sample, output, best, curves[sample])
        )
        if not doubts[sample] and not is_confirmed:
            where = f"{name} = {best.point.value:.6g}"
            doubts[sample] = (
                f"what seems to be a peak of {output} at {where} could not be confirmed"
            )
        if not doubts[sample] and view.tracer.thorough:
            doubts[sample] = _stepped_over(view, output, best, curves[sample])
    where_it_is = Answer.of(*place).withheld(doubts != "", doubts).withheld(ties != "", ties)
    return where_it_is, Answer.of(*height).withheld(doubts != "", doubts)


def _curves(view: View, output: str) -> list[list[Curve]]:
    starts = [
        [Point(window, branch, 0) for window in own for branch in window.branches]
        for own in view.windows
    ]
    branches = [start.branch for own in starts for start in own]
    if not branches:
        return [[] for _ in starts]
    sizes = [len(each.parameter) for each in branches]
    row = np.repeat([each.row for each in branches], sizes)
    value, state = (
        np.concatenate([getattr(b, k) for b in branches]) for k in ("parameter", "state")
    )
    heights = iter(np.split(output_at(view.tracer, output, row, value, state), np.cumsum(sizes)))

    def curve(start: Point) -> Curve:
        counts = start.branch.stable & start.window.shows(start.branch.parameter)
        return Curve(start, np.where(counts, next(heights), -np.inf))

    return [[curve(start) for start in own] for own in starts]


def _without_value(curves: list[Curve]) -> Point | None:
    """A stable point at which the output is infinite. One of 0/0 is merely left out."""
    for start, height in curves:
        if (height == np.inf).any():
            return start._replace(at=int(height.argmax()))
    return None


def _tops(curves: list[Curve]) -> list[Top]:
    """The points that are level with the highest. Solved peaks come first, from the narrowest."""
    highest = max((np.fmax.reduce(each.height) for each in curves), default=-np.inf)
    if not np.isfinite(highest):
        return []
    tops = [
        Top(start._replace(at=int(at)), height[at])
        for start, height in curves
        for at in np.flatnonzero(height >= highest - LEVEL * abs(highest))
    ]

    def rank(top: Top) -> tuple[bool, bool, float, float]:
        _, branch, at = top.point
        is_last = at in (0, len(branch.parameter) - 1)
        return at not in branch.at, not is_last, top.point.window.width, -top.height

    return sorted(tops, key=rank)


def _are_apart(one: Point, other: Point) -> bool:
    return abs(one.value - other.value) > ONE_PEAK * min(one.window.width, other.window.width)


def _end_at(view: View, point: Point) -> float | None:
    """The end of the range at which the point lies, or from which its window has retreated."""
    window: Window = point.window
    for end, edge in zip(view.span[1:], view.tracer.grid[window.row, [0, -1]], strict=True):
        has_retreated = point.value == edge and abs(edge - end) < 2 * TOUCHING * window.width
        if has_retreated or abs(point.value - end) <= SAME * window.width:
            return float(end)
    return None


def _placed(view: View, point: Point) -> float:
    end = _end_at(view, point)
    return point.value if end is None else end


def _cut_off(view: View, output: str, tops: list[Top]) -> str:
    """A doubt if the output is greatest only at an end other than 0, and does not peak there."""
    best = tops[0].point
    end = _end_at(view, best)
    is_level = any(_are_apart(top.point, best) for top in tops)
    if not end or is_level or best.at in best.branch.at:
        return ""
    return f"{output} still rises at {view.span.name} = {end:.6g}, the end of the range"


def _beside_failure(view: View, sample: int, output: str, best: Top, curves: list[Curve]) -> str:
    """A doubt if the peak lies in a gap, or if the output rises into one."""
    edges = [best.point]
    for start, height in curves:
        earlier = np.abs(start.branch.parameter - start.branch.parameter[-1])
        before = height[earlier > TOUCHING * start.window.width][-1:]
        if start.branch.failure and (height[-1] > before + LEVEL * abs(best.height)).any():
            edges.append(start._replace(at=len(height) - 1))
    for gap in view.gaps[sample]:
        for edge in edges:
            slack = TOUCHING * edge.window.width
            if gap.low - slack <= edge.value <= gap.high + slack:
                failure = gap.in_words(view.span.name)
                return f"{output} may be greater where the search failed: {failure}"
    return ""


def _stepped_over(view: View, output: str, best: Top, curves: list[Curve]) -> str:
    """A doubt if the output is greater at a stable equilibrium between two points of a branch."""
    tracer, shares = view.tracer, np.linspace(0, 1, BETWEEN_POINTS)[1:-1, None, None]
    clearly_higher = best.height + CLEARLY * abs(best.height)
    for start, height in curves:
        points = np.column_stack([start.branch.state, start.branch.parameter])
        first = np.flatnonzero(np.isfinite(height[:-1] + height[1:]))
        chords = np.vstack((1 - shares) * points[first] + shares * points[first + 1])
        if not len(chords):
            continue
        row, value, state = np.full(len(chords), start.window.row), chords[:, -1], chords[:, :-1]
        rough = np.nan_to_num(output_at(tracer, output, row, value, state), nan=-np.inf)
        if rough.max() <= clearly_higher:
            continue
        row, value, state = (each[[rough.argmax()]] for each in (row, value, state))
        found = solve(tracer.system, state, tracer.plane.at(row, value).values)
        if found.stable[0] and output_at(tracer, output, row, value, found.state) > clearly_higher:
            where = f"{view.span.name} = {value[0]:.6g}"
            return f"{output} has a peak near {where} that is too narrow to solve for"
    return ""


def _are_peaks(view: View, output: str, tops: list[Top]) -> Array:
    """Whether neither side of each point, solved afresh, is both stable and higher.

    A side may be missing only where the range ends.
    """
    if not tops or not view.tracer.thorough:
        return np.ones(len(tops), bool)
    points, height = [top.point for top in tops], np.array([top.height for top in tops])
    sides = sides_of(view.tracer, points)
    row = np.tile([each.window.row for each in points], 2)
    state = sides.state.reshape(len(row), -1)
    beside = output_at(view.tracer, output, row, sides.value.ravel(), state).reshape(2, -1)
    is_higher = sides.stable & ~(beside <= height + LEVEL * np.abs(height))
    is_missing = np.isnan(sides.value)
    is_last = np.array([each.at in (0, len(each.branch.parameter) - 1) for each in points])
    is_within = (view.span.low <= sides.value) & (sides.value <= view.span.high)
    return np.asarray(~(is_higher & is_within).any(axis=0) & (is_missing.sum(axis=0) <= is_last))
