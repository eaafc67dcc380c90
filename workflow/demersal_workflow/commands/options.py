"""Options that several commands share."""

from functools import partial
from pathlib import Path

import click

from demersal.errors import InputError


def _add_papers(context: click.Context, _: click.Parameter, folders: tuple[Path, ...]) -> None:
    added: dict[str, Path] = {}
    for folder in folders:
        # Imported here, so that `demersal --help` does not wait for it.
        from demersal.config.own_papers import remove_paper
        from demersal.one_file.adding import add_paper

        name = add_paper(folder)
        context.find_root().call_on_close(partial(remove_paper, name))
        if not added.setdefault(name, folder).samefile(folder):
            raise InputError(f"--paper: {added[name]} and {folder} have the same name; rename one")


# Every command gets this one, in cli.py.
own_papers = click.option(
    "--paper",
    "own_papers",
    multiple=True,
    type=click.Path(path_type=Path),
    metavar="PATH",
    expose_value=False,
    callback=_add_papers,
    help="A paper of your own: its YAML file, or its folder, whose code may then be run.",
)
out = click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    default=".",
    metavar="DIR",
    help="The result set's folder; by default the current one.",
)
assignments = click.option(
    "--set",
    "assignments",
    multiple=True,
    metavar="KEY=VALUE",
    help="Override one config key; repeat it for more. `demersal list` shows the keys.",
)
config_files = click.option(
    "--config",
    "config_files",
    multiple=True,
    type=click.Path(path_type=Path),
    metavar="FILE",
    help="A YAML file of overrides.",
)
