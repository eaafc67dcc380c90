"""`demersal archive`."""

import shlex
import signal
from datetime import datetime
from pathlib import Path

import click

from demersal.foundation.files import sha256
from demersal_workflow.archive import restoring
from demersal_workflow.archive.reading import open_archive
from demersal_workflow.archive.verification import verified
from demersal_workflow.commands import options
from demersal_workflow.commands.diff import comparison_options, conclude, trouble_as_bad_input
from demersal_workflow.comparison.tolerance import Tolerance

file = click.argument("file", type=click.Path(path_type=Path))
target = click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    required=True,
    metavar="DIR",
    help="The folder to make.",
)


@click.group()
@click.pass_context
def command(context: click.Context) -> None:
    """Pack a result set with its source, and check, unpack or recompute it."""
    # Being terminated then removes half-written files, as Ctrl-C does.
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    context.call_on_close(lambda: signal.signal(signal.SIGTERM, previous))


@command.command()
@file
@options.out
@click.option("--title", metavar="TEXT", help="By default a set is named after your own paper.")
@click.option("--author", "authors", multiple=True, metavar="NAME", help="Repeat it for more.")
@click.option(
    "--licence",
    "--license",
    "licence",
    metavar="SPDX-ID",
    help="Such as CC-BY-4.0. By default a set with your own paper states none.",
)
@click.option("--keyword", "keywords", multiple=True, metavar="WORD", help="Repeat it for more.")
@click.option(
    "--date",
    type=click.DateTime(["%Y-%m-%d"]),
    metavar="YYYY-MM-DD",
    help="The date of publication in the metadata; by default that of Demersal's release.",
)
@click.option("--force", is_flag=True, help="Replace FILE if it exists.")
@click.option(
    "--only",
    multiple=True,
    metavar="PAPER",
    help="Fail unless the set was made with this --only. It is not needed: the set remembers it.",
)
def create(
    file: Path,
    out: Path,
    title: str | None,
    authors: tuple[str, ...],
    licence: str | None,
    keywords: tuple[str, ...],
    date: datetime | None,
    force: bool,
    only: tuple[str, ...],
) -> None:
    """Pack a complete, current result set into the ZIP file FILE."""
    # Imported here, as verifying and restoring must work where runs do not.
    from demersal_workflow.archive import creating
    from demersal_workflow.archive.credit import read_credit

    credit = read_credit(title, authors, licence, keywords)
    day = date.date().isoformat() if date else None
    created = creating.create(file, out, credit, day, force, only)
    for warning in created.warnings:
        click.echo(f"Warning: {warning}", err=True)
    size = file.stat().st_size / 1e6
    click.echo(f"Wrote {file}: {created.files} files, {size:.1f} MB, SHA-256 {sha256(file)}")


@command.command()
@file
def verify(file: Path) -> None:
    """Name each damaged, missing, extra or unsafe file of an archive."""
    with open_archive(file) as archive:
        count, version = len(verified(archive)), archive.format_version()
    click.echo(f"{file} is intact: {count} files, format {version}, SHA-256 {sha256(file)}")
    if archive.wrapping:
        click.echo(
            f"It was unpacked and zipped again, in the folder {archive.wrapping}, so that SHA-256 "
            "is not the one of the original."
        )


@command.command()
@file
@target
def restore(file: Path, out: Path) -> None:
    """Verify an archive, then unpack it. No existing file is replaced."""
    count = restoring.restore(file, out)
    click.echo(f"Restored {count} files. The report is {out / 'results/report.html'}")
    click.echo(f"See the claims with: demersal check --out {shlex.quote(str(out))}")


@command.command()
@click.argument("original", type=click.Path(path_type=Path), metavar="SET")
@target
@click.option(
    "--cores",
    type=click.IntRange(min=1),
    metavar="N",
    help="How many cores to use; by default all.",
)
@comparison_options
def recompute(
    original: Path, out: Path, cores: int | None, rtol: float, atol: float, in_full: bool
) -> None:
    """Recompute an archive or a folder from nothing, with the installed code, and compare.

    Exits as `demersal diff` does.
    """
    from demersal_workflow.archive import recomputing
    from demersal_workflow.comparison.comparing import compare
    from demersal_workflow.running.launch import Launch

    tolerance = Tolerance(rtol, atol)
    with trouble_as_bad_input():
        recomputing.require_empty(out)
        with restoring.as_folder(original) as folder:
            recomputing.recompute(folder, Launch(out, cores))
            found = compare(folder, out, tolerance, b_may_have_more=True)
    conclude(found, original, out, tolerance, in_full)
