"""`demersal export`."""

from pathlib import Path

import click

from demersal.config.overrides import gather
from demersal.foundation.files import remove_leftovers, write_bytes
from demersal_workflow.commands import options


@click.command()
@click.argument("paper")
@click.option(
    "--to",
    "kinds",
    type=click.Choice(["r", "sbml"], case_sensitive=False),
    multiple=True,
    required=True,
    help="r writes PAPER.R for deSolve, and sbml PAPER.xml.",
)
@options.assignments
@options.config_files
@options.out
def command(
    paper: str,
    kinds: tuple[str, ...],
    assignments: tuple[str, ...],
    config_files: tuple[Path, ...],
    out: Path,
) -> None:
    """Write a paper's model, with its configured values, for R or as SBML."""
    # Imported here, so that `demersal --help` does not wait for them.
    from demersal.exploration import exports, loading

    description = exports.describe(*loading.load(paper, gather(out, config_files, assignments)))
    for line in description.warnings:
        click.echo(line)
    remove_leftovers(out)
    for kind in dict.fromkeys(kinds):
        path = out / (description.paper + exports.SUFFIXES[kind])
        content = exports.export_text(description, kind).encode()
        replaces = path.exists() and path.read_bytes() != content
        write_bytes(path, content)
        if kind == "sbml" and description.as_differential:
            click.echo(description.as_differential)
        notice = ", in place of an earlier file" if replaces else ""
        click.echo(f"Wrote {path.absolute()}{notice}")
