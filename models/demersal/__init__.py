"""Replications of modelling papers on what fishing does to sea-floor food webs.

The names in `__all__` are the public Python interface: see the manual's reference.
"""

import importlib
from typing import TYPE_CHECKING, Any

from demersal.errors import ConvergenceError, DemersalError, InputError

if TYPE_CHECKING:
    from demersal.exploration.api import papers, simulate, sweep
    from demersal.one_file.adding import add_paper

__all__ = [
    "ConvergenceError",
    "DemersalError",
    "InputError",
    "add_paper",
    "papers",
    "simulate",
    "sweep",
]
_HOMES = {
    "add_paper": "demersal.one_file.adding",
    "papers": "demersal.exploration.api",
    "simulate": "demersal.exploration.api",
    "sweep": "demersal.exploration.api",
}


def __getattr__(name: str) -> Any:
    # On demand, as every job imports this module and few need xarray.
    if name not in _HOMES:
        raise AttributeError(f"module 'demersal' has no attribute {name!r}")
    return getattr(importlib.import_module(_HOMES[name]), name)
