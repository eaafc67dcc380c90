"""The values of a parameter at which an equilibrium folds, begins to oscillate or is invaded."""

import numpy as np

from demersal.arrays import Array
from demersal.exploration.search import confirming
from demersal.exploration.search.answers import Answer
from demersal.exploration.search.branch import SWITCHES
from demersal.exploration.search.gaps import Gap
from demersal.exploration.search.windows import SAME, Point, View, Window
from demersal.numerics.linear_algebra import eigenvalues_each
from demersal.numerics.stability.eigenvalues import growth_rates

# Values that differ by this share of their distance from the centre are one threshold.
AGREEING = 1e-6
# Two windows that each see just one of two thresholds this near each other have disagreed.
NEAR = 1e-3
# A mode that decays this much more slowly at an end than further in may turn there.
FADING = 0.02
_NAMES = {"hopf": "Hopf point", "period_doubling": "period doubling"}


def threshold_in(view: View, kind: str, number: int, population: str | None) -> Answer:
    """The threshold that is the `number`th from below, for each sample."""
    found = [_points(own, kind, population) for own in view.windows]
    if kind == "invasion":
        found, among_cycles = (
            [[p for p in own if p.branch.stable[p.at] == stable] for own in found]
            for stable in (True, False)
        )
    confirmed = iter(_are_confirmed(view, [p for own in found for p in own], kind, population))
    first, second = np.full((2, len(found)), np.nan)
    doubts = np.full(len(found), "", object)
    for sample, points in enumerate(found):
        groups, unsure = _grouped(view, points, [next(confirmed) for _ in points], kind)
        limit = np.inf
        if len(groups) >= number:
            group = sorted(groups[number - 1], key=lambda point: point.window.width)
            first[sample], second[sample] = _placed(group[0]), _placed(group[-1])
            limit = group[0].value - _slack(group[0])
        # What lies above a threshold cannot change its number.
        if gaps := [gap for gap in sorted(view.gaps[sample] + unsure) if gap.low < limit]:
            doubts[sample] = gaps[0].in_words(view.span.name)
        elif len(groups) < number and kind == "invasion":
            doubts[sample] = _cycling(view, view.windows[sample], among_cycles[sample])
        if len(groups) < number and not doubts[sample] and view.tracer.thorough:
            doubts[sample] = _on_zero(view, view.windows[sample][-1], kind)
    return Answer.of(first, second).withheld(doubts != "", doubts)


def _points(windows: list[Window], kind: str, population: str | None) -> list[Point]:
    """The special points of one kind, from the lowest value up."""
    kinds = SWITCHES if kind == "invasion" else (kind,)
    points = [
        Point(window, branch, at)
        for window in windows
        for branch in window.branches
        for at, own, label in zip(branch.at, branch.kind, branch.label, strict=True)
        if own in kinds and population in (None, label) and window.shows(branch.parameter[at])
    ]
    return sorted(points, key=lambda point: point.value)


def _are_confirmed(view: View, points: list[Point], kind: str, population: str | None) -> Array:
    if not points or not view.tracer.thorough:
        return np.ones(len(points), bool)
    if kind == "fold":
        return confirming.are_folds(view.tracer, points)
    if kind == "invasion" and population:
        return confirming.are_invasions(view.tracer, points, population)
    return confirming.change_stability(view.tracer, points)


def _slack(point: Point) -> float:
    return SAME * point.window.width + AGREEING * abs(point.value - point.window.span.centre)


def _placed(point: Point) -> float:
    """The point's value, without the rounding that would take it off 0 or out of the range."""
    if abs(point.value) < 1e-3 * SAME * point.window.width:
        return 0
    return min(max(point.value, point.window.span.low), point.window.span.high)


def _grouped(
    view: View, points: list[Point], confirmed: list[bool], kind: str
) -> tuple[list[list[Point]], list[Gap]]:
    """The confirmed points at each distinct value, and a gap for each value that is in doubt."""
    groups: list[list[tuple[Point, bool]]] = []
    for point, is_sound in zip(points, confirmed, strict=True):
        last = groups[-1][-1][0] if groups else None
        if last is None or point.value - last.value > max(_slack(point), _slack(last)):
            groups.append([])
        groups[-1].append((point, is_sound))
    sound, unsure = [], []
    seen_by = [{point.window.row for point, _ in group} for group in groups]
    for place, group in enumerate(groups):
        lowest = group[0][0]
        is_disputed = (
            place + 1 < len(groups)
            and groups[place + 1][0][0].value - lowest.value < NEAR * lowest.window.width
            and seen_by[place].isdisjoint(seen_by[place + 1])
        )
        if is_disputed or not any(is_sound for _, is_sound in group):
            why = f"what seems to be {_a(kind)} could not be confirmed"
            unsure.append(Gap(lowest.value - 2 * _slack(lowest), lowest.value, why, lowest.value))
        else:
            sound.append([point for point, is_sound in group if is_sound])
    return sound, unsure


def _a(kind: str) -> str:
    return "an invasion threshold" if kind == "invasion" else f"a {_NAMES.get(kind, kind)}"


def _cycling(view: View, windows: list[Window], unstable: list[Point]) -> str:
    """A doubt if the stocks do not rest somewhere, as growth at an equilibrium tells nothing."""
    values = [point.value for point in unstable]
    for window in windows if view.tracer.thorough else ():
        reached = {column for each in window.branches for column in each.grid_column}
        at_rest = {column for b in window.branches for column in b.grid_column[b.grid_stable]}
        restless = view.tracer.grid[window.row, sorted(reached - at_rest)]
        values += list(restless[window.shows(restless)])
    if not values:
        return ""
    return (
        f"at {view.span.name} = {values[0]:.6g} the equilibrium is unstable, and an invasion "
        "of cycles is not looked for"
    )


def _on_zero(view: View, window: Window, kind: str) -> str:
    """A doubt if an equilibrium is about to change its stability at an end that is 0."""
    tracer, (name, low, high) = view.tracer, view.span
    if low and high:
        return ""
    end, inside = (0, 4) if low == 0 else (tracer.grid.shape[1] - 1, tracer.grid.shape[1] - 5)

    def slowest(column: int) -> float:
        states = [
            state
            for each in window.branches
            for state in each.grid_state[each.grid_column == column]
        ]
        if not states:
            return np.nan
        inputs = tracer.plane.at(np.array([window.row]), tracer.grid[[window.row], column])
        rates = eigenvalues_each(tracer.system.jacobian(states, inputs.values))
        return float(np.abs(growth_rates(rates, tracer.system.is_map).real).min())

    if slowest(end) < FADING * slowest(inside):
        return f"{_a(kind)} may lie at {name} = 0, the very end of the range"
    return ""
