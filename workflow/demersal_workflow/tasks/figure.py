"""Draw one figure from the NetCDF files that it reads, and write down what it drew."""

from collections.abc import Callable, Iterable
from pathlib import Path

import xarray as xr
from matplotlib.figure import Figure

from demersal.analysis.replication import Replication, deciding_claims
from demersal.claims import ledger_of
from demersal.claims.judging import judge, record
from demersal.config import catalogue
from demersal.config.catalogue import load_function
from demersal.config.paper_config import read_config
from demersal.plotting.banners import add_banner
from demersal.plotting.saving import save_figure
from demersal.results import read_dataset, with_samples
from demersal_workflow.planning.jobs import Job

_FAILURE = "A solver did not converge in the data behind this figure: parts may be missing."


def run(job: Job) -> None:
    sweeps = [Path(f"results/{job.paper}/{name}.nc") for name in job.options["reads"]]
    warning = _warning(job) if job.options["is_judged"] else ""
    save_figure(drawing(job.function, sweeps, warning), map(Path, job.outputs))


def drawing(function: str, sweeps: Iterable[Path], warning: str = "") -> Callable[[], Figure]:
    results = {path.stem: read_dataset(path) for path in sweeps}
    warnings = [warning, _failures(results.values())]

    def draw() -> Figure:
        figure = load_function(function)(results)
        add_banner(figure, warnings)
        return figure

    return draw


def _failures(results: Iterable[xr.Dataset]) -> str:
    """What is missing from the sweeps: in the words of their `model_doubt`, if they have one."""
    found = []
    for each in results:
        if "model_doubt" in each:
            doubts = filter(None, each["model_doubt"].values.flat)
            found += [f"Incomplete or unconfirmed: {doubt}." for doubt in doubts]
        elif "converged" in each and not each["converged"].all():
            found.append(_FAILURE)
    first, *others = dict.fromkeys(found or [""])
    return f"{first} The result file's model_doubt has {len(others)} more." if others else first


def _warning(job: Job) -> str:
    """Judges just the figure's key claims, so that one figure needs no other sweep."""
    ledger, folder = ledger_of(job.paper), Path("results", job.paper)
    overridden = read_config(job.paper, folder / "config.yaml").overridden
    claims = deciding_claims(ledger, job.name)
    needed = {name for claim in claims for name in claim.reads}
    results = {name: with_samples(read_dataset(folder / f"{name}.nc")) for name in needed}
    records = [record(each, not overridden, results, overridden) for each in judge(claims, results)]
    return Replication(catalogue.paper(job.paper), ledger, records, overridden).warning(job.name)
