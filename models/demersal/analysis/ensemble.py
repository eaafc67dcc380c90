"""Judge a paper's claims on a stretch of the Sobol sequence, one fixed block at a time."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import xarray as xr

from demersal.analysis.batches import Judged, Study, sharing_sweeps
from demersal.analysis.design import SCHEMES, base_samples, ranges, sampled_factors
from demersal.analysis.variables import MIXED, flags, numbers, texts
from demersal.arrays import Array
from demersal.claims import Claim, ledger_of
from demersal.claims.reversal import REVERSED
from demersal.config.analyses import SMALL_BLOCK, block_size
from demersal.config.paper_config import PaperConfig
from demersal.inputs import Inputs
from demersal.results import variable

OUTCOMES = {
    "holds": "the claim holds",
    "fails": "the claim's value is not the reported one",
    "no_value": "the claim does not apply, as there is no such value",
    "solver_failed": "a solver did not converge",
}
# Base samples on which every factor is tried, to tell which ones a threshold ignores.
_PILOT = 8
# Values closer than this share of themselves differ by the solver's noise.
_SAME = 1e-8
# A large table is drawn in small blocks, to bound the memory.
_MOST_CELLS_IN_LARGE_BLOCKS = 2000


def sampled_claims(paper: str) -> list[Claim]:
    return [each for each in ledger_of(paper) if each.compute and each.model_dependent]


def run_chunk(
    config: PaperConfig, start: int, stop: int, spread: float, seed: int, samples: int | None = None
) -> xr.Dataset:
    """Base samples `start`, where a block begins, to `stop` of `samples`, along `base`."""
    if most := ledger_of(config.paper).most_draws:
        stop = min(stop, most // 2)
    cells = sum(map(len, sampled_factors(config, spread)))
    step = block_size(samples or stop) if cells <= _MOST_CELLS_IN_LARGE_BLOCKS else SMALL_BLOCK
    blocks = [
        _Block(config, first, min(first + step, stop), spread, seed).run()
        for first in range(start, stop, step)
    ]
    return join(blocks) if blocks else xr.Dataset()


def join(parts: Sequence[xr.Dataset]) -> xr.Dataset:
    """What does not depend on the sample is taken from the first part."""
    parts = [each for each in parts if each.variables]
    return xr.Dataset(
        {
            name: xr.Variable.concat([part.variables[name] for part in parts], "base")
            if "base" in each.dims
            else each
            for name, each in parts[0].variables.items()
        }
    )


class _Block:
    """A run is a scheme, a base sample, and which factors it takes from B rather than A."""

    def __init__(
        self, config: PaperConfig, start: int, stop: int, spread: float, seed: int
    ) -> None:
        self._paper, self._study, self._size = config.paper, Study(config), stop - start
        self._factors = sampled_factors(config, spread)
        edges = np.cumsum([0, *map(len, self._factors)])
        unit = base_samples(int(edges[-1]), start, stop, seed).swapaxes(0, 1)
        # Each factor's values as (scheme, base sample, matrix, cell).
        self._values: list[Array] = []
        self._varies = np.zeros((len(SCHEMES), len(self._factors)), bool)
        for at, factor in enumerate(self._factors):
            low, high = ranges(factor, spread)[:, :, None, None]
            self._values.append(low + (high - low) * unit[..., edges[at] : edges[at + 1]])
            self._varies[:, at] = (high > low).any(axis=(1, 2, 3))

    def run(self) -> xr.Dataset:
        claims, shape = sampled_claims(self._paper), (len(SCHEMES), self._size, 2)
        judged, runs = self._draws(claims)
        cases = [judged.failed, judged.holds, np.isnan(judged.computed)]
        outcome = np.select(cases, [3, 0, 2], 1).astype(np.int8)[:, runs]

        # The rows are A, one for each factor, and B. A factor that does nothing leaves its as A.
        a, b = runs[..., :1], runs[..., 1:]
        rows = np.concatenate([a, a.repeat(len(self._factors), axis=-1), b], axis=-1)
        thresholds = [claim for claim in claims if claim.threshold]
        is_threshold = np.array([claim.threshold for claim in claims], bool)
        design, failed = (each[is_threshold][:, rows] for each in (judged.computed, judged.failed))
        for group in sharing_sweeps(thresholds):
            at = [thresholds.index(claim) for claim in group]
            design[at], failed[at] = self._crossed(group, design[at], failed[at])

        drawn = np.reshape([each.mean(axis=-1) for each in self._values], (-1, *shape))
        dims = "threshold scheme base row"
        return xr.Dataset(
            {
                "outcome": variable("claim scheme base matrix", outcome, "1", "outcome"),
                "is_reversed": flags(
                    "claim scheme base matrix", judged.agreement[:, runs] == REVERSED, "reversal"
                ),
                "design": numbers(dims, design, "value at A, each cross row and B", MIXED),
                "design_failed": flags(dims, failed, "whether a solver did not converge"),
                "drawn": numbers("factor scheme base matrix", drawn, "value drawn", MIXED),
                "verdict": texts("claim", judged.verdicts[:, -1], "verdict as configured"),
                "computed": numbers("claim", judged.computed[:, -1], "value as configured", MIXED),
            }
        )

    def _draws(self, claims: Sequence[Claim]) -> tuple[Judged, Array]:
        """The runs, and the number of the run of each (scheme, base sample, matrix).

        The last run is as configured. It stands for every draw of a scheme that varies nothing.
        """
        runs = np.full((len(SCHEMES), self._size, 2), -1)
        scheme, base, matrix = np.nonzero(runs * self._varies.sum(axis=1)[:, None, None])
        runs[scheme, base, matrix] = np.arange(len(scheme))
        from_b = np.repeat(matrix[:, None] == 1, len(self._factors), axis=1)
        return self._judge(claims, scheme, base, from_b, then_configured=True), runs

    def _crossed(
        self, claims: Sequence[Claim], design: Array, failed: Array
    ) -> tuple[Array, Array]:
        """With the rows that take one factor from B.

        Factors that move nothing in the pilot are taken from B all at once. Only if that moves
        something, at any base sample, are they run one by one after all.
        """
        singly = np.eye(len(self._factors), dtype=bool)
        wanted = np.repeat(self._varies[:, None], self._size, axis=1)
        is_pilot = np.arange(self._size)[:, None] < _PILOT

        def fill(chosen: Array) -> None:
            scheme, base, factor = np.nonzero(chosen)
            judged = self._judge(claims, scheme, base, singly[factor])
            design[:, scheme, base, factor + 1] = judged.computed
            failed[:, scheme, base, factor + 1] = judged.failed

        fill(wanted & is_pilot)
        wanted &= ~is_pilot
        idle = self._varies & _same(design[..., 1:-1], design[..., :1]).all(axis=(0, 2))
        scheme, base = np.nonzero((wanted & idle[:, None]).sum(axis=-1) > 1)
        together = self._judge(claims, scheme, base, idle[scheme]).computed
        agrees = _same(together, design[:, scheme, base, 0]).all(axis=0)
        for at in set(scheme) - set(scheme[~agrees]):
            wanted[at, :, idle[at]] = False
        fill(wanted)
        return design, failed

    def _judge(
        self,
        claims: Sequence[Claim],
        scheme: Array,
        base: Array,
        from_b: Array,
        then_configured: bool = False,
    ) -> Judged:
        def inputs_of(samples: Array) -> Inputs[Any, Any, Any]:
            runs = samples[samples < len(scheme)]
            matrix, drawn = from_b[runs].astype(int), np.arange(len(runs))
            changes = (
                (factor, drawn, self._values[at][scheme[runs], base[runs], matrix[:, at]])
                for at, factor in enumerate(self._factors)
            )
            return self._study.batch(len(samples), changes)

        return self._study.judge(claims, len(scheme) + then_configured, inputs_of)


def _same(one: Array, other: Array) -> Array:
    return np.isclose(one, other, rtol=_SAME, atol=0, equal_nan=True)
