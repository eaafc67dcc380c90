"""A range, surveyed through windows that narrow towards its value nearest 0.

Steps and starts are spread over a window, so what a range of 0 to 1,000 steps over is plain in that
of 0 to 1. Each value is read from the two narrowest windows that hold it, whose steps and starts
differ. The analyses make do with one window.
"""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from demersal.arrays import Array
from demersal.exploration.models import ContinuedModel
from demersal.exploration.search.axes import Axis, Plane
from demersal.exploration.search.branch import Branch
from demersal.exploration.search.gaps import Gap
from demersal.exploration.search.tracing import Tracer, traced
from demersal.exploration.search.units import Batch, first_felt, in_own_units, typical_state

# The values in a window at which branches are compared: for a stored result, and in an ensemble.
FINE_POINTS, COARSE_POINTS = 67, 13
# Each window is this much narrower than the last. No round number lies on their ends.
NARROWING = 4.7
# The narrowest is at most this many times the change of the parameter that the rates first feel.
NARROWEST, MAX_WINDOWS = 100, 24
# Every other window reaches this share further, so that a point on an end has two sides.
OVERHANG = 0.031
# A value this share of a window from another, or from an end, lies there.
SAME = 1e-9


class Span(NamedTuple):
    """The range of the parameter `name`."""

    name: str
    low: float
    high: float

    @property
    def centre(self) -> float:
        return min(max(0.0, self.low), self.high)


@dataclass(frozen=True)
class Window:
    """What was found in one `row` of the tracer. Within `blind` of the centre, it is unread."""

    row: int
    span: Span
    width: float
    blind: float
    branches: list[Branch]

    def shows(self, value: Array) -> Array:
        """Whether these values are to be read from this window."""
        (_, low, high), slack = self.span, SAME * self.width
        is_within = (low - slack <= value) & (value <= high + slack)
        return np.asarray(is_within & (np.abs(value - self.span.centre) >= self.blind))


class Point(NamedTuple):
    """The point of a branch with this `index`."""

    window: Window
    branch: Branch
    at: int

    @property
    def value(self) -> float:
        return float(self.branch.parameter[self.at])

    @property
    def state(self) -> Array:
        return self.branch.state[self.at]


@dataclass(frozen=True)
class View:
    """The `windows` of each sample, widest first, and the `gaps` that they leave, lowest first."""

    span: Span
    tracer: Tracer
    windows: list[list[Window]]
    gaps: list[list[Gap]]


def view_of(model: ContinuedModel, inputs: Batch, span: Span) -> View:
    """Follows every curve of equilibria that a search finds in each window of each sample."""
    counts = _window_counts(model, inputs, span) if inputs.fine else np.ones(inputs.size, int)
    sample = np.arange(inputs.size).repeat(counts)
    rank = np.arange(len(sample)) - np.searchsorted(sample, sample)
    grid = np.linspace(
        *_ends(span, rank, inputs.fine), FINE_POINTS if inputs.fine else COARSE_POINTS
    ).T

    axis = Axis(span.name, grid[0], "1", span.name)
    whole = Plane(inputs, axis)
    tried = grid[:, np.array([0, grid.shape[1] // 2, -2])]
    places = whole.at(sample.repeat(tried.shape[1]), tried.ravel())
    model, rows = in_own_units(model, whole.at(sample, tried[:, 1]), places)
    found = traced(model, Plane(rows, axis), inputs.fine, grid)

    windows: list[list[Window]] = [[] for _ in counts]
    # The next window but one takes over within its reach.
    blind = np.where(rank + 2 < counts[sample], _reach(span, rank + 2), 0)
    for row, width in enumerate(np.ptp(grid, axis=1)):
        windows[sample[row]].append(Window(row, span, width, blind[row], found.branches[row]))
    gaps = found.gaps
    for own in (own for own in windows if any(each.branches for each in own)):
        # A whole window may lie where the stock has run out.
        for each in own:
            if not each.branches and found.tracer.can_run_out[each.row].all():
                gaps[each.row] = []
    return View(span, found.tracer, windows, [sorted(_shared(own, gaps)) for own in windows])


def _reach(span: Span, rank: Array) -> Array:
    """How far from the centre the windows of these ranks reach. The first two hold the range."""
    furthest = max(span.centre - span.low, span.high - span.centre)
    return furthest / NARROWING ** np.maximum(rank - 1, 0)


def _ends(span: Span, rank: Array, overhangs: bool) -> tuple[Array, Array]:
    reach = _reach(span, rank)
    low, high = (
        np.maximum(span.centre - reach, span.low),
        np.minimum(span.centre + reach, span.high),
    )
    more = np.where(overhangs & (rank % 2 == 0), OVERHANG * (high - low), 0)
    # A model seldom means anything beyond 0.
    return low - np.minimum(more, np.abs(low) / 2), high + np.minimum(more, np.abs(high) / 2)


def _window_counts(model: ContinuedModel, inputs: Batch, span: Span) -> Array:
    """Enough windows to see both the parameter's own value and what the rates first feel."""
    system, state = model.dynamics(inputs), typical_state(model, inputs)
    outwards = 1 if span.high > span.centre else -1

    def rates_at(size: float) -> Array:
        return system.evaluate(state, inputs.values | {span.name: span.centre + outwards * size})

    own = np.abs(inputs.values[span.name] - span.centre)
    detail = np.fmin(first_felt(rates_at), np.where(own > 0, own, np.inf))
    excess = np.maximum(_reach(span, np.zeros(1)) / (NARROWEST * detail), 1)
    return np.minimum(2 + np.ceil(np.log(excess) / np.log(NARROWING)), MAX_WINDOWS).astype(int)


def _shared(windows: list[Window], gaps: list[list[Gap]]) -> list[Gap]:
    """The gaps that neither of the two windows on a stretch could close."""
    if len(windows) == 1:
        return gaps[windows[0].row]
    (_, low, high), centre = windows[0].span, windows[0].span.centre
    shared = []
    for wide, narrow in pairwise(windows):
        slack = 1e-6 * wide.width
        for gap in gaps[narrow.row]:
            if any(gap.low <= o.high + slack and o.low <= gap.high + slack for o in gaps[wide.row]):
                shared += gap.within(low, centre - wide.blind) + gap.within(
                    centre + wide.blind, high
                )
    return shared
