"""Every combination of a paper's readings against all of its claims."""

import itertools
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, get_args

import numpy as np
import xarray as xr

from demersal.analysis.batches import Judged
from demersal.analysis.evaluation import run_sweep
from demersal.analysis.variables import MIXED, counts, flags, numbers, texts
from demersal.claims import Claim, ledger_of
from demersal.claims.judging import judge
from demersal.claims.statements import VERDICTS
from demersal.config.paper_config import PaperConfig
from demersal.results import SAMPLE
from demersal.schema import Strict

Combination = Mapping[str, str]


def readings_matrix(config: PaperConfig) -> xr.Dataset:
    entries, claims = config.entries["readings"], list(ledger_of(config.paper))
    fields = config.schema.readings.model_fields
    choices = itertools.product(*(get_args(fields[name].annotation) for name in entries))
    combinations = [dict(zip(entries, options, strict=True)) for options in choices]
    judged = _judged(config, claims, combinations)
    verdicts = judged.verdicts.T
    calibration = np.array([claim.calibration for claim in claims], bool)
    as_printed = [
        all(entry.printed in (None, each[name]) for name, entry in entries.items())
        for each in combinations
    ]
    variables: dict[str, xr.Variable] = {
        "option": texts(
            "combination reading", [list(each.values()) for each in combinations], "option taken"
        ),
        "is_configured": flags(
            "combination",
            [each == config.values("readings") for each in combinations],
            "whether the results use this combination",
        ),
        "is_as_printed": flags("combination", as_printed, "whether it follows the print"),
        "verdict": texts("combination claim", verdicts, "verdict"),
        "computed": numbers(
            "combination claim",
            judged.computed.T,
            "computed value, in the claim's unit",
            MIXED,
        ),
        "solver_failed": flags(
            "combination claim",
            judged.failed.T,
            "whether a solver did not converge",
        ),
        **{
            verdict: counts(
                "combination",
                ((verdicts == verdict) & ~calibration).sum(axis=1),
                f"claims {verdict.replace('_', ' ')}, without calibration claims",
            )
            for verdict in VERDICTS
        },
        "calibration": flags("claim", calibration, "whether the claim fixed a value"),
        "configured_option": texts(
            "reading", [entry.value for entry in entries.values()], "option that the results use"
        ),
        "printed_option": texts(
            "reading",
            [entry.printed or "" for entry in entries.values()],
            "option as printed; empty if the print is ambiguous",
        ),
        "is_misprint": flags(
            "reading",
            [entry.misprint and entry.printed is not None for entry in entries.values()],
            "whether to depart from the printed option is to correct a misprint",
        ),
        "chosen_to_fit": flags(
            "reading",
            [entry.chosen_to_fit and entry.origin != "user" for entry in entries.values()],
            "whether the configured option is a default chosen because it fits",
        ),
    }
    coordinates = {
        "combination": counts("combination", np.arange(len(combinations)) + 1, "combination"),
        "reading": texts("reading", list(entries), "reading"),
        "claim": texts("claim", [claim.id for claim in claims], "claim"),
    }
    return xr.Dataset(variables, coordinates)


def _judged(
    config: PaperConfig, claims: Sequence[Claim], combinations: Sequence[Combination]
) -> Judged:
    """Judging is slow to start, so combinations whose sweeps are alike in form make one batch."""
    run, judged = _Sweeps(config), Judged.empty(claims, len(combinations))
    for reads in dict.fromkeys(claim.reads for claim in claims):
        rows = [at for at, claim in enumerate(claims) if claim.reads == reads]
        sweeps = [[run(name, each) for name in reads] for each in combinations]
        batches: dict[int, list[int]] = {}
        for at, own in enumerate(sweeps):
            alike = (first for first in batches if all(map(_are_alike, own, sweeps[first])))
            batches.setdefault(next(alike, at), []).append(at)
        for batch in batches.values():
            joined = {
                name: _joined([sweeps[at][i] for at in batch]) for i, name in enumerate(reads)
            }
            outcomes = judge([claims[at] for at in rows], joined, len(batch))
            judged.computed[np.ix_(rows, batch)] = [each.computed for each in outcomes]
            judged.failed[np.ix_(rows, batch)] = [each.failed for each in outcomes]
    return judged


def _are_alike(one: xr.Dataset, other: xr.Dataset) -> bool:
    """Whether they differ only in the values of their data, and the lengths of their branches."""

    def form(dataset: xr.Dataset) -> list[Any]:
        variables, ragged = dataset.variables, _ragged(dataset)
        return [
            repr(dataset.attrs),
            {dim: size for dim, size in dataset.sizes.items() if dim not in ragged},
            *((name, each.dims, each.dtype.kind) for name, each in variables.items()),
            *(variables[name].values.tolist() for name in dataset.coords),
        ]

    is_joinable = all(SAMPLE not in one.variables[name].dims for name in one.coords)
    return is_joinable and (one is other or form(one) == form(other))


def _ragged(dataset: xr.Dataset) -> tuple[str, ...]:
    """The dimensions along which any batch of branches is padded."""
    return ("point", "special") if "special_precision" in dataset else ()


def _joined(sweeps: Sequence[xr.Dataset]) -> xr.Dataset:
    """Padded as a batch of branches is: with NaN, 0 or empty text."""
    first, variables = sweeps[0], {}
    for name in first.data_vars:
        parts = [each.variables[name] for each in sweeps]
        shape = np.max([part.shape for part in parts], axis=0)
        values = np.zeros((len(parts), *shape[1:]), np.result_type(*(p.dtype for p in parts)))
        if values.dtype.kind == "f":
            values.fill(np.nan)
        for at, part in enumerate(parts):
            values[at : at + 1][tuple(map(slice, part.shape))] = part.values
        variables[name] = xr.Variable(parts[0].dims, values, parts[0].attrs)
    return xr.Dataset(variables, first.coords, first.attrs)


class _Sweeps:
    """Runs a sweep again only if a reading that it looked at has changed."""

    def __init__(self, config: PaperConfig) -> None:
        self._paper, self._inputs = config.paper, config.inputs().batch(1)
        self._watched, self._seen = _watching(config.schema.readings)
        self._runs: dict[str, list[tuple[Combination, xr.Dataset]]] = {}

    def __call__(self, name: str, combination: Combination) -> xr.Dataset:
        runs = self._runs.setdefault(name, [])
        for used, dataset in runs:
            if used.items() <= combination.items():
                return dataset
        readings, seen = self._watched(**combination), self._seen
        seen.clear()
        dataset = run_sweep(self._paper, name, replace(self._inputs, readings=readings))
        # Whatever copies, hashes or lists a model goes through its __dict__.
        used = {key: combination[key] for key in combination if seen & {key, "__dict__"}}
        runs.append((used, dataset))
        return dataset


def _watching(readings: type[Strict]) -> tuple[type[Strict], set[str]]:
    """A subclass whose instances add the name of each attribute that is read to the set."""
    seen: set[str] = set()

    def note(self: Strict, name: str) -> Any:
        seen.add(name)
        return readings.__getattribute__(self, name)

    return type(readings.__name__, (readings,), {"__getattribute__": note}), seen
