"""Name and write the files of a user's own sweep or simulation."""

import re
import textwrap
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

import xarray as xr
from matplotlib.figure import Figure

from demersal.arrays import Array
from demersal.errors import InputError
from demersal.exploration.loading import changed_values
from demersal.foundation.files import remove_leftovers
from demersal.plotting import GREY, plain
from demersal.plotting.saving import save_figure
from demersal.results import write_dataset
from demersal.tables import write_csv

MAX_NAME = 120
TABLE_ENDINGS = ("", "-special", "-states", "-orbits", "-peaks", "-events")
LETTERS_PER_INCH = 17


def check_name(name: str | None) -> None:
    """A name must make a file inside the output folder, on any system."""
    if name is not None and not re.fullmatch(rf"\w[\w .,+=()-]{{0,{MAX_NAME - 1}}}", name):
        raise InputError(
            f"--name {name!r:.60}: use up to {MAX_NAME} letters, digits, spaces and _.,+=()-, "
            "beginning with a letter or digit; the folder goes in --out"
        )


def check_inputs_stay(out: Path, name: str, inputs: Iterable[Path]) -> None:
    """No table that the user gave may lie where a table of the results goes."""
    for path in filter(Path.exists, inputs):
        for written in (out / f"{name}{ending}.csv" for ending in TABLE_ENDINGS):
            if written.exists() and written.samefile(path):
                raise InputError(f"{path}: the results would replace it; give another --name")


def save(
    dataset: xr.Dataset,
    tables: Mapping[str, Mapping[str, Array]],
    draw: Callable[[xr.Dataset], Figure],
    out: Path,
    name: str,
) -> str:
    """Writes NAME.nc, .png, .pdf and NAME<key>.csv for each table. Returns what to tell the user.

    The figure's title is set here, to what differs from the defaults.
    """
    netcdf, *images = (out / f"{name}.{kind}" for kind in ("nc", "png", "pdf"))
    sheets = {out / f"{name}{key}.csv": columns for key, columns in tables.items()}
    paths = [netcdf, *sheets, *images]
    replaces = any(path.exists() for path in paths)
    remove_leftovers(out)
    write_dataset(dataset, netcdf)
    for path, columns in sheets.items():
        write_csv(path, columns)
    save_figure(lambda: titled(draw(dataset), dataset), images)
    notice = (
        "\nThey replace earlier files of that name; --name keeps runs apart." if replaces else ""
    )
    notes = dataset.attrs.get("table_notes", "").splitlines()
    read = "".join(f"{dataset.attrs['paper']}.data.{note}\n" for note in notes)
    return f"{read}Wrote {', '.join(path.name for path in paths)} in {out.absolute()}{notice}"


def titled(figure: Figure, dataset: xr.Dataset) -> Figure:
    changes = ", ".join(f"{key}={value}" for key, value in changed_values(dataset).items())
    title = f"{dataset.attrs['paper']} with {changes or 'its default values'}"
    if "converged" in dataset and not dataset.converged.all():
        title += ". The solver failed in places, so parts may be missing."
    lines = textwrap.wrap(title, round(LETTERS_PER_INCH * figure.get_figwidth()), max_lines=6)
    figure.suptitle(plain("\n".join(lines)), fontsize=7, color=GREY)
    return figure
