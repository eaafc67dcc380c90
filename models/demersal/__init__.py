"""Replications of modelling papers on what fishing does to sea-floor food webs.

The names in `__all__` are the public Python interface: see the manual's reference.
"""

import importlib
import sys
from types import ModuleType
from typing import TYPE_CHECKING, Any

from demersal.errors import ConvergenceError, DemersalError, InputError

if TYPE_CHECKING:
    from demersal.exploration.api import papers, plot, simulate, sweep
    from demersal.one_file.adding import add_paper
    from demersal_workflow.notebooks import check, figure

__all__ = [
    "ConvergenceError",
    "DemersalError",
    "InputError",
    "add_paper",
    "check",
    "figure",
    "papers",
    "plot",
    "simulate",
    "sweep",
]
_HOMES = {
    "add_paper": "demersal.one_file.adding",
    "check": "demersal_workflow.notebooks",
    "figure": "demersal_workflow.notebooks",
    "papers": "demersal.exploration.api",
    "plot": "demersal.exploration.api",
    "simulate": "demersal.exploration.api",
    "sweep": "demersal.exploration.api",
}


def __getattr__(name: str) -> Any:
    # On demand, as every job imports this module and few need xarray.
    if name not in _HOMES:
        raise AttributeError(f"module 'demersal' has no attribute {name!r}")
    return getattr(importlib.import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})


class _PaperAndFunction(ModuleType):
    """A user's paper with the name of one of our functions, which calling it still runs."""

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        return __getattr__(self.__name__.rpartition(".")[2])(*arguments, **options)


class _Package(ModuleType):
    def __setattr__(self, name: str, value: Any) -> None:
        # Importing a paper makes it an attribute of this package.
        if name in _HOMES and isinstance(value, ModuleType):
            value.__class__ = _PaperAndFunction
        super().__setattr__(name, value)


sys.modules[__name__].__class__ = _Package
