"""The `demersal` command. Each subcommand is a module of `commands`, loaded when it is used."""

import atexit
import errno
import gc
import importlib
import io
import os
import sys
from functools import cache
from typing import Any

import click

from demersal.errors import DemersalError, InputError
from demersal.foundation.files import failure_of
from demersal.foundation.mistakes import located
from demersal_workflow.commands import options

COMMANDS = ("run", "list", "check", "sweep", "simulate", "export", "init", "new", "archive", "diff")
GC_THRESHOLD = 100_000


class BadInput(click.ClickException):
    exit_code = 2


@cache
def _loaded(name: str) -> click.Command:
    command = importlib.import_module(f"demersal_workflow.commands.{name}").command
    command.name = name
    if name != "new":
        for each in command.commands.values() if isinstance(command, click.Group) else [command]:
            options.own_papers(each)
    return command


class Commands(click.Group):
    def __call__(self, *args: Any, **kwargs: Any) -> Any:
        """Runs as a program. Imports make many long-lived objects, which need no collecting."""
        gc.set_threshold(GC_THRESHOLD)
        atexit.register(gc.freeze)
        return super().__call__(*args, **kwargs)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        return _loaded(cmd_name)

    def invoke(self, ctx: click.Context) -> Any:
        """Exits with 2 for bad input, and with 1 for any other failure."""
        # A terminal that is not UTF-8 lacks the papers' symbols.
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(errors="backslashreplace")
        # Jupyter sets a backend that only it can load, and no command opens a window.
        os.environ["MPLBACKEND"] = "agg"
        try:
            return super().invoke(ctx)
        except Exception as error:
            if mistake := located(error):
                raise BadInput(str(mistake)) from None
            if isinstance(error, DemersalError):
                kind = BadInput if isinstance(error, InputError) else click.ClickException
                raise kind(str(error)) from None
            if not isinstance(error, OSError) or error.errno == errno.EPIPE:
                raise
            raise click.ClickException(failure_of(error)) from None


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="demersal")
def main() -> None:
    """Replicate modelling papers on what fishing does to sea-floor food webs."""
