"""`demersal new`."""

import shlex
from pathlib import Path

import click

from demersal.config.own_papers import FILE_SUFFIXES, check_name
from demersal.errors import InputError
from demersal.foundation.files import scratch_folder, write_bytes, write_text
from demersal.foundation.project import EXAMPLES

TEMPLATE = Path(__file__).resolve().parents[1] / "template"
FILE_TEMPLATE = Path(__file__).with_name("new_paper.yaml")
PLACEHOLDER = "my_paper"


@click.command()
@click.argument("name")
@click.option(
    "--out",
    type=click.Path(file_okay=False, path_type=Path),
    default=".",
    metavar="DIR",
    help="The folder to write the paper into; by default the current one.",
)
@click.option(
    "--example",
    type=click.Choice(sorted(path.stem for path in EXAMPLES.glob("*.yaml"))),
    help="Write this example as NAME.yaml, in place of the made-up paper.",
)
def command(name: str, out: Path, example: str | None) -> None:
    """Write a small working paper, to turn into your own.

    NAME.yaml is a paper in one file. NAME without a suffix is a folder with a paper in Python.
    """
    is_file = name.endswith(FILE_SUFFIXES)
    paper, path = name.rpartition(".")[0] if is_file else name, out / name
    check_name(paper)
    if example and not is_file:
        raise InputError(f"--example: an example is one file, so call it {name}.yaml")
    if path.exists() or path.is_symlink():
        raise InputError(f"{path} exists; choose another name, or another folder with --out")
    if is_file:
        write_bytes(path, (EXAMPLES / f"{example}.yaml" if example else FILE_TEMPLATE).read_bytes())
        click.echo(f"Wrote {path}. Edit it, and run:")
    else:
        _write_folder(path)
        click.echo(f"Wrote {path}. Start with config/{name}.yaml and equations.py in it, and run:")
    click.echo(f"\n  {shlex.join(['demersal', 'run', '--paper', str(path), '--only', paper])}")


def _write_folder(folder: Path) -> None:
    name = folder.name
    folder.parent.mkdir(parents=True, exist_ok=True)
    with scratch_folder(folder.parent) as scratch:
        for path in TEMPLATE.rglob("[!.]*.*"):
            if path.suffix in (".py", ".yaml", ".csv"):
                inner = path.relative_to(TEMPLATE).as_posix().replace(PLACEHOLDER, name)
                text = path.read_text(encoding="utf-8").replace(PLACEHOLDER, name)
                write_text(Path(scratch, name, inner), text)
        Path(scratch, name).rename(folder)
