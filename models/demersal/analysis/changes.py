"""Changes of one printed value, and what a paper's claims come to under them."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from pydantic import ValidationError

from demersal.analysis.batches import Judged, Study
from demersal.analysis.evaluation import Sweeps
from demersal.analysis.factors import Factor, factors_of, meaning_of, parameter_factor, values_at
from demersal.arrays import Array
from demersal.claims import Claim
from demersal.claims.judging import Outcome, own_doubt
from demersal.config.paper_config import PaperConfig
from demersal.errors import InputError
from demersal.inputs import Inputs

# A paper with more table cells than this has them changed only a whole factor at a time.
MOST_CELLS = 400
# Points either way from the printed value, closest together near it.
SCAN_STEPS, CELL_SCAN_STEPS = 6, 3


@dataclass(frozen=True)
class Change:
    """The factor at `index` is multiplied by `scale`; `value` is the result if it is one number.

    In a swap, the factor at `partner` takes the value that this one had.
    """

    index: int
    scale: float
    value: float | None
    partner: int | None = None

    @cached_property
    def size(self) -> float:
        """Halving is as large a change as doubling."""
        return abs(math.log(self.scale))

    @cached_property
    def direction(self) -> tuple[int, bool]:
        """The factor's index, and whether it grows."""
        return self.index, self.scale > 1


UNCHANGED = Change(-1, 1.0, None)


class Changes:
    """`factors` are the printed values: the first `whole` of them as such, then single cells."""

    def __init__(self, config: PaperConfig, largest_factor: float) -> None:
        self.config, self.study = config, Study(config)
        varied = factors_of(config, "diagnosis")
        self._cells = {each.name: len(each) for each in varied}
        printed = (
            each.cells(np.isin(each.origins, ("printed", "given", "user")) & (each.values != 0))
            for each in varied
        )
        self.factors = [each for each in printed if len(each)]
        self.whole = len(self.factors)
        divisible = [each for each in self.factors if len(each) > 1]
        self.cells_not_searched = sum(map(len, divisible))
        if self.cells_not_searched <= MOST_CELLS:
            self.factors += [self._cell(each, at) for each in divisible for at in range(len(each))]
            self.cells_not_searched = 0
        self.limits = [_limits(each, largest_factor) for each in self.factors]
        self._validity: dict[Change, bool] = {}
        self._fine: dict[Change, Sweeps] = {}

    def near(self, index: int, log_scale: float, slack: float) -> Change:
        """The change within `slack` of `log_scale` that takes the fewest digits to write."""
        factor, (low, high) = self.factors[index], self.limits[index]
        unit = float(factor.values[0]) if len(factor) == 1 else 1.0
        wanted = min(max(math.exp(log_scale), low), high)
        for digits in range(17):
            written = float(f"{wanted * unit:.{digits}e}")
            scale = written / unit
            is_allowed = low * (1 - 1e-15) <= scale <= high * (1 + 1e-15)
            if is_allowed and abs(math.log(scale / wanted)) <= slack:
                break
        return Change(index, scale, written if len(factor) == 1 else None)

    def along(self, other: Change, size: float, slack: float) -> Change:
        """Of about that size, and of the same factor and direction as the `other`."""
        return self.near(other.index, math.copysign(size, other.scale - 1), slack)

    @cached_property
    def scan(self) -> list[Change]:
        """Each factor, outwards from its printed value to its limits."""
        return list(dict.fromkeys(self._scan()))

    def scan_past(self, size: float) -> list[Change]:
        """For each factor and direction, up to the first point of the scan beyond that size."""
        found, reached = [], dict[tuple[int, bool], float]()
        for change in self.scan:
            if reached.get(change.direction, 0) < size:
                found.append(change)
            reached[change.direction] = change.size
        return found

    def is_valid(self, change: Change) -> bool:
        """Whether the config would take the changed parameter together with all the others."""
        if change not in self._validity:
            self._validity[change] = bool(change.size) and self._is_accepted(change)
        return self._validity[change]

    def judge(self, changes: Sequence[Change], claims: Sequence[Claim]) -> Judged:
        def inputs_of(samples: Array) -> Inputs[Any, Any, Any]:
            return self._batch([changes[at] for at in samples])

        return self.study.judge(claims, len(changes), inputs_of)

    def judge_finely(self, change: Change, claim: Claim) -> tuple[Outcome, Array]:
        """Judges as a run with that value would, which draws finer curves than a batch."""
        inputs = replace(self._batch([change]), fine=True)
        sweeps = self._fine.setdefault(change, {})
        outcome, agrees = self.study.outcomes([claim], inputs, sweeps)[0]
        if outcome.failed[0] and own_doubt(outcome.given) is not None:
            # A fine run withholds a count that is too low, and a number whose premise is gone.
            coarse, coarsely = self.study.outcomes([claim], self._batch([change]))[0]
            if claim.is_lower_bound or np.isnan(coarse.computed[0]):
                return coarse, coarsely
        return outcome, agrees

    def text(self, change: Change) -> str:
        factor = self.factors[change.index]
        if change.value is None:
            return f"{factor.name} × {change.scale:.15g}"
        if change.partner is not None:
            other = f"{self.factors[change.partner].name} {change.value:.15g}"
            return f"{factor.name} {factor.values[0]:.15g} ↔ {other}"
        return f"{factor.name} {factor.values[0]:.15g} → {change.value:.15g}"

    def detail(self, change: Change) -> str:
        """Says what the values become, and which derived ones follow."""
        factor, changed = self.factors[change.index], self._batch([change])
        cells = self._cells.get(factor.name, 1)
        if change.value is not None:
            text = f"{factor.values[0]:g} → {change.value:.15g}"
        else:
            text = (
                f"the {len(factor)} printed of {cells}" if len(factor) < cells else f"all {cells}"
            )
            text += " values"
        for path in self.config.schema.derived:
            if not np.array_equal(
                values_at(changed, path), values_at(self.study.inputs, path), True
            ):
                text += f"; {meaning_of(self.config, path)} follows"
        return text

    def column_of(self, index: int) -> str:
        """Where a parameter was printed, and in what unit."""
        entry = self.config.entries["parameters"][self.factors[index].parameters[0]]
        return f"{entry.source}: {entry.unit}"

    def _scan(self) -> Iterator[Change]:
        for index, limits in enumerate(self.limits):
            steps = SCAN_STEPS if index < self.whole else CELL_SCAN_STEPS
            for reach in np.log(limits):
                for share in (np.arange(1, steps + 1) / steps) ** 2 if reach else ():
                    # A power of ten is tried as a slip anyway, so it may stand for a neighbour.
                    tenfold = math.copysign(math.log(10), reach)
                    if share < 1 and abs(reach * share - tenfold) < 0.25 < abs(reach - tenfold):
                        yield self.near(index, tenfold, 1e-12)
                    else:
                        slack = abs(reach) * (0.03 * share if share < 1 else 1e-3)
                        yield self.near(index, reach * share, slack)

    def _is_accepted(self, change: Change) -> bool:
        schema = self.config.schema
        if self.factors[change.index].table:
            return True
        changed = {
            key: float(value)
            for factor, values in self._settings(change)
            for key, value in zip(factor.parameters, values, strict=True)
        }
        try:
            schema.parameters(**self.config.values("parameters") | changed)
            schema.check(self._batch([change]))
        except (ValidationError, InputError):
            return False
        return True

    def _settings(self, change: Change) -> Iterator[tuple[Factor, Array]]:
        factor = self.factors[change.index]
        values = factor.values * change.scale if change.value is None else [change.value]
        yield factor, np.clip(values, *factor.bounds)
        if change.partner is not None:
            yield self.factors[change.partner], factor.values

    def _batch(self, changes: Sequence[Change]) -> Inputs[Any, Any, Any]:
        settings = (
            (factor, [at], values[None])
            for at, change in enumerate(changes)
            for factor, values in self._settings(change)
        )
        return self.study.batch(len(changes), settings)

    def _cell(self, factor: Factor, at: int) -> Factor:
        if not factor.table:
            return parameter_factor(self.config, factor.parameters[at])
        cell, table = factor.cells([at]), self.config.tables[factor.table]
        assert cell.rows is not None
        (row,) = cell.rows
        labels = [
            str(column[row])
            for name, column in table.columns.items()
            if column.dtype.kind in "OUT" and column[row] and not name.endswith("_origin")
        ]
        name = f"{factor.table}.{factor.key}, row {table.rows[row]}"
        label = ", ".join(labels[:3])
        meaning = f"{meaning_of(self.config, factor.path)} of {label or f'row {table.rows[row]}'}"
        return replace(cell, name=f"{name} ({label})" if label else name, meaning=meaning)


def _limits(factor: Factor, largest_factor: float) -> tuple[float, float]:
    """The scales between which every cell stays within its bounds."""
    low, high = np.sort(np.array(factor.bounds)[:, None] / factor.values, axis=0)
    return max(1 / largest_factor, float(low.max())), min(largest_factor, float(high.min()))
