"""Close in on the smallest changes under which a claim that is not reproduced would hold."""

import math
from collections.abc import Iterable, Iterator, Sequence

from demersal.analysis.brackets import Bracket
from demersal.analysis.changes import Change, Changes
from demersal.analysis.search import Evidence, Trial

RANKS = 3
# After the scan. The extra ones go only to where a claim's value passed over the reported one.
ROUNDS, EXTRA_ROUNDS = 3, 2
# A change is known well enough once the next smaller trial is within this share of its size.
PRECISION = 0.03
# How far either side of an interpolated crossing to try, as a share of the bracket.
_STRADDLE = 0.06
_QUARTERS = (0.25, 0.5, 0.75)


class RepairSearch:
    def __init__(self, evidence: Evidence, slips: Iterable[Change]) -> None:
        self.evidence, self._slips = evidence, slips

    def wanted(self, changes: Changes, number: int) -> Iterator[tuple[Evidence, Change]]:
        if not number:
            yield from ((self.evidence, change) for change in (*changes.scan, *self._slips))
        # What follows from other claims is repaired with them.
        elif number <= ROUNDS + EXTRA_ROUNDS and not self.evidence.claim.follows_from:
            for bracket in self._open_brackets(number > ROUNDS):
                yield from bracket.changes_at(changes, *_shares(bracket))

    def smallest(self) -> list[tuple[Change, Change]]:
        """For the best factors, the smallest change that repairs it, and the one tried before."""
        found = []
        for ray in self.evidence.rays():
            if at := next((at for at, trial in enumerate(ray) if trial.holds), 0):
                found.append((ray[at].change, ray[at - 1].change))
        best: dict[int, tuple[Change, Change]] = {}
        for pair in sorted(found, key=lambda pair: pair[0].size):
            best.setdefault(pair[0].index, pair)
        return list(best.values())[:RANKS]

    def repairs(self) -> list[Change]:
        return [change for change, trial in self.evidence.trials.items() if trial.holds]

    def _open_brackets(self, is_extra: bool) -> Iterator[Bracket]:
        found = [each for ray in self.evidence.rays() for each in self._brackets_along(ray)]
        reported = [change for change, _ in self.smallest()]
        rank = 0 if is_extra else RANKS - 1
        to_beat = reported[rank].size if rank < len(reported) else math.inf

        def is_open(near_miss: float, bracket: Bracket) -> bool:
            is_narrow = is_extra or bracket.width <= PRECISION * bracket.end
            is_dropped = (bracket.outer.holds and is_narrow) or (
                near_miss and (reported or is_extra)
            )
            return bracket.start < to_beat and not is_dropped

        found.sort(key=lambda pair: (pair[0], 0 if pair[0] else pair[1].estimate))
        # The estimates may be in the wrong order: take one more, and whatever would be reported.
        for place, (_, bracket) in enumerate(pair for pair in found if is_open(*pair)):
            if place <= RANKS or bracket.outer.change in reported:
                yield bracket

    def _brackets_along(self, ray: Sequence[Trial]) -> Iterator[tuple[float, Bracket]]:
        """Up to the first trial that holds. Each comes with the size of its near miss, or 0."""
        for at in range(1, len(ray)):
            before, here = ray[at - 1 : at + 1]
            if here.holds or before.miss * here.miss < 0:
                yield 0, Bracket(self.evidence, before, here, before.computed - before.miss)
                if here.holds:
                    return
            elif at + 1 < len(ray) and _is_near_miss(ray[0], before, here, ray[at + 1]):
                yield abs(here.miss), Bracket(self.evidence, before, here)
                yield abs(here.miss), Bracket(self.evidence, here, ray[at + 1])


def _is_near_miss(unchanged: Trial, before: Trial, here: Trial, after: Trial) -> bool:
    """Whether the miss has fallen by a tenth or more, and then grows again or has no value."""
    miss = abs(here.miss)
    if not math.isfinite(miss) or after.miss * here.miss <= 0 or miss > 0.9 * abs(unchanged.miss):
        return False
    return not any(abs(neighbour.miss) <= miss for neighbour in (before, after))


def _shares(bracket: Bracket) -> tuple[tuple[float, ...], float]:
    """Where to try within the bracket, and how exactly."""
    share, criterion = bracket.share, bracket.evidence.claim.criterion
    if not bracket.is_smooth:
        return (_STRADDLE, *_QUARTERS) if share <= 1e-6 else _QUARTERS, 0.03
    step = min(_STRADDLE, share / 2, (1 - share) / 2)
    rise = abs(bracket.outer.computed - bracket.inner.computed)
    inside = min(step, (criterion.high - criterion.low) / rise / 2)
    # The last one halves the longer side, in case the value is far from linear.
    return (share - step, share + inside, (share + 1) / 2 if share < 0.5 else share / 2), inside / 2
