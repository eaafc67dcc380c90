"""Every claim under the two doubts that its standing weighs: our assumptions, and rounding."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import xarray as xr
from scipy.stats import qmc

from demersal.analysis.batches import Judged, Study
from demersal.analysis.design import SCHEMES, ranges
from demersal.analysis.factors import Factor, factors_of
from demersal.analysis.variables import MIXED, counts, flags, numbers, texts
from demersal.arrays import Array
from demersal.claims import Claim, ledger_of
from demersal.claims.criteria import HEDGED_SHARE
from demersal.claims.reversal import REVERSED
from demersal.config.paper_config import PaperConfig

# Part of the rule for standings, so no config changes them.
DRAWS, SEED, ASSUMED_SPREAD = 128, 1, 0.1
Span = tuple[Factor, Array]


def doubts(config: PaperConfig) -> xr.Dataset:
    """Rounding can only help a claim, so it is tried on just those that disagree."""
    claims = [claim for claim in ledger_of(config.paper) if claim.compute]
    study, factors = Study(config), factors_of(config, "robustness")
    assumed = _spans([each.cells(each.origins == "assumed") for each in factors], "spread")
    printed = [each.cells((each.origins != "assumed") & _is_rounded(each)) for each in factors]
    rounded = _spans([replace(each, wide=np.nan * each.wide) for each in printed], "rounding")

    drawn, judged = _judge_draws(study, claims, assumed)
    missed = [
        at for at, claim in enumerate(claims) if not claim.criterion.agrees(judged.computed[at, 0])
    ]
    shape = len(claims), DRAWS
    computed, was_solved = np.full((2, *shape), np.nan), np.zeros((2, *shape), bool)
    is_reversed = np.zeros(shape, bool)
    if assumed:
        is_reversed = judged.agreement[:, 1:] == REVERSED
        computed[0], was_solved[0] = judged.computed[:, 1:], ~judged.failed[:, 1:]
    if rounded:
        _, judged = _judge_draws(study, [claims[at] for at in missed], rounded)
        computed[1, missed], was_solved[1, missed] = judged.computed[:, 1:], ~judged.failed[:, 1:]
    means = np.reshape([values.mean(axis=1) for values in drawn], (-1, DRAWS))
    variables = {
        "computed": numbers("doubt claim draw", computed, "value, in the claim's unit", MIXED),
        "is_judged": flags("doubt claim draw", was_solved, "whether it was tried and solved"),
        "is_reversed": flags("claim draw", is_reversed, "whether the assumed values reverse it"),
        "assumed_value": numbers("factor draw", means, "value drawn; of cells, their mean", MIXED),
        "factor_meaning": texts("factor", [each.meaning for each, _ in assumed], "its meaning"),
    }
    coordinates = {
        "doubt": texts("doubt", ["assumed", "rounded"], "which values vary"),
        "claim": texts("claim", [claim.id for claim in claims], "claim"),
        "draw": counts("draw", np.arange(DRAWS) + 1, "draw"),
        "factor": texts("factor", [factor.name for factor, _ in assumed], "assumed factor"),
    }
    return xr.Dataset(variables, coordinates)


def _is_rounded(factor: Factor) -> Array:
    """A 1 is not taken for 1 ± 0.5, unless the config says that it was measured."""
    return factor.is_measured | (factor.rounding <= HEDGED_SHARE * np.abs(factor.values))


def _spans(factors: Sequence[Factor], scheme: str) -> list[Span]:
    """The factors that vary, each with its ends as (end, cell)."""
    spans = [(each, ranges(each, ASSUMED_SPREAD)[:, SCHEMES.index(scheme)]) for each in factors]
    return [(factor, ends) for factor, ends in spans if (ends[1] > ends[0]).any()]


def _judge_draws(
    study: Study, claims: Sequence[Claim], spans: Sequence[Span]
) -> tuple[list[Array], Judged]:
    """Each factor's values as (draw, cell), and the claims as configured and then in each draw."""
    rng = np.random.default_rng(SEED)
    drawn = [
        low + (high - low) * qmc.LatinHypercube(len(low), rng=rng).random(DRAWS)
        for _, (low, high) in spans
    ]
    rows = [
        (factor, np.vstack([factor.values, values]))
        for (factor, _), values in zip(spans, drawn, strict=True)
    ]
    return drawn, study.judge(
        claims,
        1 + DRAWS if spans else 1,
        lambda samples: study.batch(
            len(samples),
            ((factor, np.arange(len(samples)), values[samples]) for factor, values in rows),
        ),
    )
