"""The times at which a forcing in `t` has a kink, turns, or passes the middle of a switch.

Between two such times every term that depends on the time alone only rises or only falls. A
solver that stops at each therefore sees any pulse at an end of some step, however short it is.
"""

from collections.abc import Callable, Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from demersal.arrays import Array
from demersal.numerics.roots import narrow
from demersal.numerics.symbolic.code_generation import Kernel, Parameters
from demersal.numerics.symbolic.differentiation import differentiate
from demersal.numerics.symbolic.expression import ONE, Expression, in_order, symbol, symbols
from demersal.numerics.time.explicit_time import TIME

# The most stops of one run.
MAX_STOPS = 100_000
# A sum or product of changing terms is searched for turns in this many parts of each piece.
_PARTS = 16
# Shares of a time: how exactly a stop is located, and within what it is one that is known.
_LOCATED, _KNOWN = 2e-15, 1e-13
_COMPARING = ("maximum", "minimum", "less", "less_equal", "greater", "greater_equal")
# These have a kink, a turn or their steepest part where their first argument is 0.
_CHANGING_AT_ZERO = ("absolute", "power", "exp", "expm1", "tanh")
# These turn where their argument, in units of π and less this, is a whole number.
_PHASES = {"cos": 0.0, "sin": 0.5}
# An expression to search, with the `parts` and `phase` of its landmark.
_Term = tuple[Expression, int, float | None]


class Landmark(NamedTuple):
    """Stops lie where `kernel` is 0, or with a `phase` where a sine or cosine of it turns."""

    kernel: Kernel
    parts: int = 1
    phase: float | None = None


class Pieces(NamedTuple):
    """Spans of time, in order. Each lies within the `leg` of that number."""

    leg: Array
    begin: Array
    end: Array

    def take(self, index: Array) -> "Pieces":
        return Pieces(*(each[index] for each in self))

    def split(self, piece: Array, time: Array) -> "Pieces":
        """Returns the pieces, with those numbered `piece` cut at `time`."""
        inside = np.minimum(time - self.begin[piece], self.end[piece] - time) > _KNOWN * time
        old = np.append(np.arange(len(self.leg)), piece[inside])
        begin = np.append(self.begin, time[inside])
        order = np.lexsort((begin, old))
        old, begin = old[order], begin[order]
        is_cut = np.append(old[1:] == old[:-1], False)
        return Pieces(self.leg[old], begin, np.where(is_cut, np.roll(begin, -1), self.end[old]))


@lru_cache(maxsize=64)
def landmarks(outputs: tuple[Expression, ...], size: int) -> tuple[Landmark, ...]:
    """Returns what to search for in expressions of `size` states, inner terms first."""
    time, found = symbol(TIME), dict[tuple[int, int, float | None], Landmark]()
    with_state, changing = set(symbols("state", size)), {time}
    for node in in_order(outputs):
        if not with_state.isdisjoint(node.arguments):
            with_state.add(node)
            terms = _factors(node, changing)
        elif not changing.isdisjoint(node.arguments):
            changing.add(node)
            terms = _terms(node, changing)
        else:
            continue
        for term, parts, phase in terms:
            landmark = Landmark(Kernel([time], [term]), parts, phase)
            found.setdefault((id(term), parts, phase), landmark)
    return tuple(found.values())


def _factors(node: Expression, changing: set[Expression]) -> Iterator[_Term]:
    """A product with a state changes sign with a factor such as t − 5."""
    for each in node.arguments if node.operation == "multiply" else ():
        if each in changing and each.operation in ("add", "subtract"):
            yield each, 1, None


def _terms(node: Expression, changing: set[Expression]) -> Iterator[_Term]:
    a, b = node.arguments[0], node.arguments[-1]
    are_several = len(changing.intersection(node.arguments)) > 1
    if node.operation in _PHASES:
        yield a, 1, _PHASES[node.operation]
    elif node.operation in _COMPARING:
        if are_several:
            yield _slope(a - b), _PARTS, None
        yield a - b, 1, None
    elif node.operation in _CHANGING_AT_ZERO or node.operation == "multiply":
        if are_several or a is b or node.operation != "multiply":
            yield from ((each, 1, None) for each in (a, b) if each in changing)
    elif node.operation == "divide" and b in changing:
        yield b, 1, None
    if are_several:
        yield _slope(node), _PARTS, None


def _slope(term: Expression) -> Expression:
    return differentiate([term], {symbol(TIME): ONE})[0]


def split_at(
    marks: tuple[Landmark, ...], legs: Pieces, member: Array, values: Callable[[Kernel], Parameters]
) -> tuple[Pieces, Array]:
    """Returns the legs cut at every landmark, and the members that would have too many stops.

    `member` says whose each leg is, and `values` gives a kernel's parameters in each leg.
    """
    pieces, is_refused = legs, np.zeros(member.max() + 1, bool)
    for mark in marks:
        bound = mark.kernel.bind(values(mark.kernel))

        def term(time: Array, leg: Array, bound: Callable[..., Array] = bound) -> Array:
            return np.clip(bound(time[None], leg)[0], -1e300, 1e300)

        piece = np.arange(len(pieces.leg)).repeat(mark.parts)
        parts = _in_parts(pieces.take(piece), mark.parts)
        first, last = term(parts.begin, parts.leg), term(parts.end, parts.leg)
        lowest_level, count = _levels(first, last, mark.phase)
        whose = member[parts.leg]
        is_refused |= np.bincount(whose, count + 1 / mark.parts, len(is_refused)) > MAX_STOPS
        count = np.where(is_refused[whose], 0, count).astype(int)
        part = np.arange(len(count)).repeat(count)
        number = np.arange(len(part)) - (count.cumsum() - count)[part]
        level = lowest_level[part] + np.pi * number
        roots = _roots(term, parts.take(part), level, first[part], last[part])
        pieces = pieces.split(piece[part], roots)
    return pieces, is_refused


def _in_parts(repeated: Pieces, parts: int) -> Pieces:
    number, length = np.arange(len(repeated.leg)) % parts, (repeated.end - repeated.begin) / parts
    begin, end = repeated.begin + number * length, repeated.begin + (number + 1) * length
    return Pieces(repeated.leg, begin, end)


def _levels(first: Array, last: Array, phase: float | None) -> tuple[Array, Array]:
    """The lowest of the levels that a term passes between these values, and their number."""
    if phase is None:
        return np.zeros(len(first)), 1.0 * ((np.sign(first) != np.sign(last)) & (first < np.inf))
    low = np.floor(np.minimum(first, last) / np.pi - phase) + 1
    high = np.floor(np.maximum(first, last) / np.pi - phase)
    return (low + phase) * np.pi, np.nan_to_num(high - low + 1)


def _roots(
    term: Callable[[Array, Array], Array], brackets: Pieces, level: Array, first: Array, last: Array
) -> Array:
    def excess(time: Array, which: Array) -> Array:
        return term(time, brackets.leg[which]) - level[which]

    first, last = first - level, last - level
    # Rounding can leave a level just beyond the end at which it is met.
    is_at_end = np.sign(first) == np.sign(last)
    first = np.where(is_at_end, 0, first)
    floor = _LOCATED * _LOCATED * brackets.end
    ends = brackets.begin, brackets.end, first, last
    return narrow(excess, *ends, absolute=floor, relative=_LOCATED)[0]
