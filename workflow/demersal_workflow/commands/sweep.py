"""`demersal sweep`."""

from pathlib import Path

import click

from demersal.config.overrides import gather
from demersal.config.resolution import resolve
from demersal.errors import DemersalError, InputError
from demersal_workflow.commands import options, scaling


@click.command()
@click.argument("paper")
@click.option(
    "--vary",
    multiple=True,
    required=True,
    metavar="KEY=LO:HI",
    help="A parameter and its range. Give two for a map.",
)
@options.assignments
@scaling.option
@options.config_files
@click.option("--points", type=int, metavar="N", help="Resolution: 101 for a curve, 41 for a map.")
@click.option("--name", metavar="NAME", help="The files' name, to keep runs apart.")
@options.out
def command(
    paper: str,
    vary: tuple[str, ...],
    assignments: tuple[str, ...],
    scales: tuple[str, ...],
    config_files: tuple[Path, ...],
    points: int | None,
    name: str | None,
    out: Path,
) -> None:
    """Follow a paper's model over any parameter, or map its regimes over two.

    It finds the stable equilibria and their tipping points, and at each of the points also stable
    cycles and chaos. A model may have up to 100 states.
    """
    ranges = [_range(text) for text in vary]
    # Imported here, so that `demersal --help` does not wait for them.
    from demersal.exploration import saving
    from demersal.exploration.sweeping import exploring, figures, tidy

    saving.check_name(name)
    overrides = scaling.scaled(paper, gather(out, config_files, assignments), scales, out)
    dataset = exploring.explore(paper, ranges, overrides, points, "--vary")
    name = name or "-".join([dataset.attrs["paper"], *dataset.attrs["varied"].split()])
    if any(out.glob("*.csv")):
        config = resolve(overrides, [paper]).papers[paper]
        saving.check_inputs_stay(out, name, config.tables.paths.values())
    tables = {"": tidy.points_table(dataset), "-special": tidy.special_table(dataset)}
    if "stable_state" in dataset.dims:
        tables["-states"] = tidy.states_table(dataset)
    # Also where there is no orbit, if that replaces the table of an earlier run.
    for key, table in (("-orbits", tidy.orbits_table), ("-peaks", tidy.peaks_table)):
        if ("peak" if key == "-peaks" else "orbit") in dataset.dims and (
            dataset.sizes["orbit"] or (out / f"{name}{key}.csv").exists()
        ):
            tables[key] = table(dataset)
    written = saving.save(dataset, tables, figures.draw, out, name)
    click.echo(f"{dataset.attrs['findings']}\n\n{written}")
    if not dataset.converged.all():
        raise DemersalError(dataset.attrs["failure"])


def _range(text: str) -> tuple[str, list[str]]:
    key, _, ends = text.partition("=")
    if ends.count(":") != 1:
        raise InputError(f"--vary {text!r}: expected KEY=LO:HI, as in fish_mortality=0.05:0.2")
    return key.strip(), [end.strip() for end in ends.split(":")]
