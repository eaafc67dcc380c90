"""`demersal diff`."""

import errno
import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click

from demersal.errors import DemersalError, InputError
from demersal.foundation.files import failure_of
from demersal_workflow.archive.restoring import as_folder
from demersal_workflow.comparison.differences import Differences
from demersal_workflow.comparison.tolerance import Tolerance


def comparison_options(function: Callable[..., Any]) -> Callable[..., Any]:
    function = click.option("--all", "in_full", is_flag=True, help="List every difference.")(
        function
    )
    for name, kind in (("atol", "Absolute"), ("rtol", "Relative")):
        function = click.option(
            f"--{name}",
            type=float,
            default=getattr(Tolerance, name),
            show_default=True,
            callback=_checked_tolerance,
            metavar="X",
            help=f"{kind} tolerance for computed numbers.",
        )(function)
    return function


def _checked_tolerance(context: click.Context, option: click.Parameter, value: float) -> float:
    if not 0 <= value < math.inf:
        raise click.BadParameter("must be a finite number, 0 or more")
    return value


@contextmanager
def trouble_as_bad_input() -> Iterator[None]:
    """Turns every failure into exit status 2, so that 1 always means a difference."""
    try:
        yield
    except DemersalError as error:
        raise InputError(str(error)) from None
    except OSError as error:
        if error.errno == errno.EPIPE:
            raise
        raise InputError(failure_of(error)) from None
    except KeyboardInterrupt:
        raise InputError("interrupted") from None


def conclude(found: Differences, a: Path, b: Path, tolerance: Tolerance, in_full: bool) -> None:
    basis = f"{found.files_compared} files compared, with {tolerance}"
    for remark in found.remarks:
        click.echo(remark)
    if not found:
        click.echo(f"No differences between {a} and {b} ({basis}).")
        return
    click.echo(f"A: {a}\nB: {b}\nValues are shown as A → B.")
    click.echo("\n".join(found.text(in_full)))
    noun = "difference" if len(found) == 1 else "differences"
    click.echo(f"\n{len(found)} {noun} ({basis}).")
    raise click.exceptions.Exit(1)


@click.command()
@click.argument("a", type=click.Path(path_type=Path))
@click.argument("b", type=click.Path(path_type=Path))
@comparison_options
def command(a: Path, b: Path, rtol: float, atol: float, in_full: bool) -> None:
    """Compare two result sets, each a folder or an archive.

    Numbers agree if abs(a − b) ≤ atol + rtol × max(abs(a), abs(b)). Exits with 0 if nothing
    differs, 1 if something does, and 2 if the two cannot be compared.
    """
    # Imported here, so that `demersal --help` does not wait for NetCDF.
    from demersal_workflow.comparison.comparing import compare

    tolerance = Tolerance(rtol, atol)
    with trouble_as_bad_input(), as_folder(a) as first, as_folder(b) as second:
        found = compare(first, second, tolerance)
    conclude(found, a, b, tolerance, in_full)
