"""The versions of the packages that results depend on."""

import platform
from functools import cache
from importlib import metadata

COMPUTING = (
    *("demersal", "jinja2", "matplotlib", "netcdf4", "numpy", "pandas", "pillow", "pydantic"),
    *("salib", "scikit-learn", "scipy", "seaborn", "snakemake", "typst", "xarray"),
)


@cache
def package_versions() -> dict[str, str]:
    return {"python": platform.python_version()} | {name: _version(name) for name in COMPUTING}


def _version(name: str) -> str:
    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:
        return "not installed"
