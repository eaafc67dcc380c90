"""The changes that a slip of the pen would explain."""

import itertools
import math
from collections.abc import Hashable, Iterator
from decimal import Decimal

from demersal.analysis.changes import Change, Changes

TENFOLD, SWAPPED_DIGITS, SWAPPED_CELLS = "power of ten", "swapped digits", "swapped cells"
NO_SLIP = "scaled"


def likely_slips(changes: Changes) -> dict[Change, str]:
    """With the kind of each. All are within the limits of the search."""
    found = dict.fromkeys(_swapped_cells(changes), SWAPPED_CELLS)
    for index, factor in enumerate(changes.factors):
        low, high = changes.limits[index]
        for power in range(math.ceil(math.log10(low) - 1e-9), int(math.log10(high) + 1e-9) + 1):
            if power:
                found[changes.near(index, power * math.log(10), 1e-12)] = TENFOLD
        printed = float(factor.values[0])
        for value in _swapped_digits(printed) if len(factor) == 1 else ():
            if low <= value / printed <= high:
                found.setdefault(Change(index, value / printed, value), SWAPPED_DIGITS)
    return found


def _swapped_digits(number: float) -> Iterator[float]:
    """Each pair of neighbouring significant digits, the other way round."""
    text = format(Decimal(repr(number)).normalize(), "f")
    start = len(text) - len(text.lstrip("-0."))
    places = [at for at in range(start, len(text)) if text[at].isdigit()]
    for first, second in itertools.pairwise(places):
        if text[first] != text[second]:
            swapped = list(text)
            swapped[first], swapped[second] = text[second], text[first]
            yield float("".join(swapped))


def _swapped_cells(changes: Changes) -> Iterator[Change]:
    """Neighbours among the cells of a column, and among parameters of one source and unit."""
    columns: dict[Hashable, list[tuple[int, int]]] = {}
    for index, factor in enumerate(changes.factors):
        if len(factor) > 1:
            continue
        if factor.rows is None:
            columns.setdefault(changes.column_of(index), []).append((index, index))
        else:
            columns.setdefault((factor.table, factor.key), []).append((factor.rows[0], index))
    for column in columns.values():
        for (_, index), (_, partner) in itertools.pairwise(sorted(column)):
            value = float(changes.factors[partner].values[0])
            scale = value / float(changes.factors[index].values[0])
            (low, high), (other_low, other_high) = changes.limits[index], changes.limits[partner]
            if scale != 1 and low <= scale <= high and other_low <= 1 / scale <= other_high:
                yield Change(index, scale, value, partner)
