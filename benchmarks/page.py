"""Write the tables of docs/performance.md from what the benchmarks measured."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

PAGE = Path(__file__).resolve().parents[1] / "docs" / "performance.md"
_TABLE = re.compile(r"(<!-- table: (\w+) -->\n).*?(<!-- end of table -->)", re.DOTALL)


@dataclass(frozen=True)
class Row:
    """`key` is a dotted path in benchmarks.json. The goal is to be at `most` that."""

    key: str
    what: str
    most: float | None = None
    unit: str = ""

    def line(self, results: Mapping[str, Any]) -> str:
        value: Any = results
        try:
            for step in self.key.split("."):
                value = value[int(step) if isinstance(value, list) else step]
        except KeyError:
            value = None
        shown = "not measured" if value is None else f"{float(f'{value:.3g}'):g}{self.unit}"
        goal = "" if self.most is None else f"at most {self.most:g}{self.unit}"
        if goal and value is not None:
            goal += ": met" if value <= self.most else ": **missed**"
        return f"| {self.what} | {shown} | {goal} | `{self.key}` |\n"


TABLES = {
    "fair": (
        Row("pipeline_vs_release", "A full run, over one of release 1.2", 1.15),
        Row("release.least_ratio", "The same, in the best of three rounds"),
        Row("release.greatest_ratio", "The same, in the worst"),
        Row(
            "pipeline.without_warm_process_vs_floor", "A full run over its floor, like for like", 2
        ),
        Row("branch_vs_auto_3", "A branch of three states in a batch, over AUTO-07p", 0.5),
        Row("branch_vs_auto_8", "A branch of eight states in a batch, over AUTO-07p", 0.5),
        Row("single_vs_auto", "One branch alone, over AUTO-07p"),
        Row("orbits_vs_scipy", "An orbit diagram of 400 values, over a `solve_ivp` loop", 0.1),
        Row("own_paper_vs_full_run", "The slowest paper in one file, over a full run", 0.5),
        Row("changed_claim_vs_full_run", "A changed claim to its verdict, over a full run", 0.1),
    ),
    "waiting": (
        Row("pipeline.seconds.reproduction", "The full reproduction", 90, " s"),
        Row("pipeline.seconds.reproduction_without_warm_process", "The same, cold jobs", unit=" s"),
        Row("pipeline.seconds.one_figure", "One deleted figure", 5, " s"),
        Row("pipeline.seconds.one_trajectory", "One trajectory from `demersal simulate`", 3, " s"),
        Row("pipeline.seconds.no_op", "Nothing to do", 3, " s"),
        Row("pipeline.seconds.no_op_plain_snakemake", "The same, plain `snakemake`", 3, " s"),
        Row("pipeline.largest_process_mb", "Memory of the largest job", 1000, " MB"),
        Row("own_paper_peak_mb", "The same, for papers in one file", 1000, " MB"),
    ),
    "scaling": (
        Row("sweep_80_vs_8", "A sweep of 80 species, over one of 8", 30),
        Row("species.peak_mb", "The same, memory of the larger", 1000, " MB"),
        Row("time_at_ten_times_samples", "Robustness samples: time"),
        Row("memory_at_ten_times_samples", "Robustness samples: memory of a job"),
        Row("patchiness.time_ratio", "Cells of swept area: time"),
        Row("patchiness.memory_ratio", "Cells of swept area: memory of arrays and objects"),
        Row("long_table.time_ratio", "Rows of a long effort table, up to the limit: time"),
        Row("long_table.memory_ratio", "The same: memory of arrays and objects"),
        Row("closure.time_ratio", "Cells under a temporary closure: time"),
        Row("closure.seconds.1", "The same, the larger table", unit=" s"),
        Row("closure.peak_mb.1", "The same, memory of the job", 1000, " MB"),
    ),
    "other": (
        Row("ensemble_vs_auto_3", "A point of a three-state branch, over AUTO-07p", 1),
        Row("ensemble_vs_auto_8", "A point of an eight-state branch, over AUTO-07p", 1),
        Row("single_vs_python_peer", "One branch, over the faster of bice and pycont-lite", 0.2),
        Row("pipeline_vs_floor", "A full run with warm jobs, over the floor of cold ones", 2),
    ),
}


def with_tables(page: str, results: Mapping[str, Any]) -> str:
    def table(found: re.Match[str]) -> str:
        rows = "".join(row.line(results) for row in TABLES[found[2]])
        return f"{found[1]}| What | Measured | Goal | Key |\n|---|---|---|---|\n{rows}{found[3]}"

    return _TABLE.sub(table, page)
