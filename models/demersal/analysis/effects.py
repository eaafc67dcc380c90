"""Each conclusion's breaking point, limit and curve of its effect, as variables of diagnosis.nc."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import xarray as xr

from demersal.analysis.batches import sharing_sweeps
from demersal.analysis.breaking import TURNS, BreakingSearch, Point
from demersal.analysis.breaking_records import FOUND, NONE_FOUND, NOT_CONFIRMED, NOT_SEARCHED
from demersal.analysis.changes import UNCHANGED, Change, Changes
from demersal.analysis.factors import is_start
from demersal.analysis.search import Evidence
from demersal.analysis.variables import MIXED, counts, numbers, texts
from demersal.arrays import Array
from demersal.claims import Claim
from demersal.claims.cases import deciding_case
from demersal.claims.reversal import AGREES
from demersal.claims.statements import Conclusion

_DIM = "conclusion"
# Where the curve is computed, as multiples of the way from the printed value to the point.
_CURVE = np.r_[-0.4:1.4:28j, -0.01, 0.01, 0.98, 1.02]


@dataclass(frozen=True)
class _Result:
    """The curve shows the `claim` along the factor of `shown`."""

    status: str = NOT_SEARCHED
    point: Point | None = None
    limit: Point | None = None
    solver_failures: int = 0
    claim: Claim | None = None
    shown: Change | None = None


class Effects:
    """The searches for a paper's conclusions: by prefix, at their own setting and the example."""

    def __init__(
        self,
        changes: Changes,
        conclusions: Sequence[Conclusion],
        evidence_on: Callable[[str], Evidence],
        agreeing: set[str],
    ) -> None:
        self._changes, self._conclusions = changes, conclusions
        self._searches: dict[str, list[BreakingSearch | None]] = {"": [], "example_": []}
        starts = [is_start(factor, changes.config) for factor in changes.factors]
        for each in conclusions:
            candidates = {at for at, is_one in enumerate(starts) if each.transient or not is_one}
            for prefix, effect in (("", each.effect), ("example_", each.example)):
                names = [effect] if effect or prefix else each.claims
                needed = each.deciding(each.claims) if prefix else each.claims
                own = list(map(evidence_on, names)) if agreeing >= {*names, *needed} else []
                # No value of the model bears on an effect that is computed from field data.
                is_searched = own and (not effect or own[0].claim.model_dependent)
                is_searched = is_searched and not any(one.claim.erratic for one in own)
                search = BreakingSearch(own, candidates, bool(effect)) if is_searched else None
                self._searches[prefix].append(search)

    @property
    def searches(self) -> list[BreakingSearch]:
        return [each for own in self._searches.values() for each in own if each]

    def variables(self) -> dict[str, xr.Variable]:
        """Confirms what the searches found, and describes it."""
        changes, conclusions = self._changes, self._conclusions
        results = {
            prefix: [_result(changes, each) if each else _Result() for each in own]
            for prefix, own in self._searches.items()
        }
        curves = _curves(changes, [each for own in results.values() for each in own])
        variables = {
            "statement": texts(_DIM, [e.with_setting for e in conclusions], "the conclusion"),
            "example_statement": texts(
                _DIM, [e.statement for e in conclusions], "without our setting"
            ),
        }
        for (prefix, own), curve in zip(results.items(), np.split(curves, 2), strict=True):
            failures = [each.solver_failures for each in own]
            found = {
                "breaking_status": texts(_DIM, [e.status for e in own], "result of the search"),
                "breaking_solver_failures": counts(_DIM, failures, "solver failures before it"),
                **_points(changes, [each.point for each in own], "breaking"),
                **_points(changes, [each.limit for each in own], "limit"),
                **_described_curves(changes, own, curve),
            }
            variables |= {prefix + name: each for name, each in found.items()}
        return variables


def described(
    changes: Changes, chosen: Sequence[Change | None], dim: str, prefix: str
) -> dict[str, xr.Variable]:
    """Returns the variables that say what the changes are. None stands for no change."""
    text, names, meanings = ([""] * len(chosen) for _ in range(3))
    scale, before, after = np.full((3, len(chosen)), np.nan)
    for at, change in enumerate(chosen):
        if change:
            factor = changes.factors[change.index]
            text[at], names[at], meanings[at] = changes.text(change), factor.name, factor.meaning
            scale[at] = change.scale
            if change.value is not None:
                before[at], after[at] = factor.values[0], change.value
    return {
        f"{prefix}_text": texts(dim, text, "the change"),
        f"{prefix}_factor": texts(dim, names, "what is changed"),
        f"{prefix}_meaning": texts(dim, meanings, "what is changed, in words"),
        f"{prefix}_scale": numbers(dim, scale, "new over printed value"),
        f"{prefix}_from": numbers(dim, before, "printed value", MIXED),
        f"{prefix}_to": numbers(dim, after, "changed value", MIXED),
    }


def _result(changes: Changes, search: BreakingSearch) -> _Result:
    point, limit = search.confirmed(changes)
    status = FOUND if point else NOT_CONFIRMED if search.events()[0] else NONE_FOUND
    failures = search.solver_failures(point.change.size if point else math.inf)
    if first := point or limit:
        return _Result(status, point, limit, failures, first.claim, first.change)
    # With neither, the curve follows the factor that weakens the first claim most.
    claim = search.evidence[0].claim
    weakest = min(
        (
            (claim.criterion.sign * trial.computed, at, ray[-1].change)
            for at, (each, ray) in enumerate(search.rays())
            for trial in ray[1:]
            if each.claim is claim and trial.agreement == AGREES
        ),
        key=lambda each: each[:2],
        default=None,
    )
    return _Result(status, None, None, failures, claim, weakest[2] if weakest else None)


def _points(
    changes: Changes, points: Sequence[Point | None], prefix: str
) -> dict[str, xr.Variable]:
    def kind(point: Point) -> str:
        """A number that the paper prints has no sign to turn."""
        return "misses" if point.kind == TURNS and not point.claim.criterion.sign else point.kind

    def case(point: Point) -> str:
        outcome, _ = changes.judge_finely(point.change, point.claim)
        name = deciding_case(point.claim, outcome.given)
        lead = {"can": "the last case to go: ", "mostly": "the median case: "}.get(
            point.claim.quantifier or "", ""
        )
        return name and lead + name

    words: dict[str, tuple[Callable[[Point], str], str]] = {
        "kind": (kind, "what happens there"),
        "claim": (lambda each: each.claim.id, "claim that changes"),
        "measure": (lambda each: each.claim.measure, "that claim's measure"),
        "detail": (lambda each: changes.detail(each.change), "the values, in words"),
        **(
            {
                "case": (case, "case that decides"),
                "beyond": (lambda e: e.claim.beyond, "what is true beyond it"),
            }
            if prefix == "breaking"
            else {"premise": (lambda each: each.claim.premise, "what has happened there")}
        ),
    }
    holding = [each.holding.scale if each else np.nan for each in points]
    return {
        **described(changes, [each.change if each else None for each in points], _DIM, prefix),
        **{
            f"{prefix}_{name}": texts(_DIM, [of(each) if each else "" for each in points], about)
            for name, (of, about) in words.items()
        },
        f"{prefix}_holding_scale": numbers(_DIM, holding, "nearest scale at which it still agreed"),
    }


def _curves(changes: Changes, results: Sequence[_Result]) -> Array:
    """The scales and the claim's values, as (result, 2, step), padded with NaN."""
    wanted: dict[int, tuple[Claim, list[Change]]] = {}
    for at, each in enumerate(results):
        if each.claim and each.shown:
            way, first = math.log(each.shown.scale), each.point or each.limit
            steps = [changes.near(each.shown.index, way * s, abs(way) / 500) for s in _CURVE]
            if first:
                steps += [one for one in (first.change, first.holding) if one != UNCHANGED]
            valid = {one for one in steps if not one.size or changes.is_valid(one)}
            wanted[at] = each.claim, sorted(valid, key=lambda one: one.scale)
    curves = np.full((len(results), 2, len(_CURVE) + 2), np.nan)
    for group in sharing_sweeps(list({claim.id: claim for claim, _ in wanted.values()}.values())):
        own = {at: each for at, each in wanted.items() if each[0] in group}
        tried = list(dict.fromkeys(step for _, steps in own.values() for step in steps))
        computed = changes.judge(tried, group).computed
        for at, (claim, steps) in own.items():
            values = computed[group.index(claim), list(map(tried.index, steps))]
            curves[at, :, : len(steps)] = [step.scale for step in steps], values
    return curves


def _described_curves(
    changes: Changes, results: Sequence[_Result], curves: Array
) -> dict[str, xr.Variable]:
    claims = [each.claim for each in results]
    shown = [each.shown for each in results]
    edges = [_edge(*pair) for pair in zip(claims, curves[:, 1], strict=True)]
    units = ["" if not each else "%" if _is_relative(each) else each.unit for each in claims]
    about = described(changes, shown, _DIM, "effect")
    return {
        **{f"effect_{name}": about[f"effect_{name}"] for name in ("factor", "meaning", "from")},
        "effect_claim": texts(_DIM, [each.id if each else "" for each in claims], "claim drawn"),
        "effect_measure": texts(_DIM, [e.measure if e else "" for e in claims], "its measure"),
        "effect_unit": texts(_DIM, units, "its unit, or % if it is a ratio or a relative change"),
        "effect_zero": numbers(_DIM, edges, "its value where the effect is zero", MIXED),
        "effect_scale": numbers(f"{_DIM} step", curves[:, 0], "new over printed value"),
        "effect_value": numbers(f"{_DIM} step", curves[:, 1], "the claim's value there", MIXED),
    }


def _is_relative(claim: Claim) -> bool:
    bound = claim.criterion.bound
    return claim.unit == "1" and (bound == 1 or (bound, claim.quantity) == (0, 1))


def _edge(claim: Claim | None, values: Array) -> float:
    """The bound, or else the end of agreement that the values cross. NaN if there is none."""
    if not claim or claim.criterion.rule == "exists":
        return math.nan
    criterion = claim.criterion.widened()
    if criterion.sign:
        return criterion.bound
    return criterion.high if (values > criterion.high).any() else criterion.low
