"""A paper's model for other programs, printed from its traced equations."""

from typing import Any

from demersal.config.paper_config import PaperConfig
from demersal.exploration.exports.description import Description, describe
from demersal.exploration.exports.r_script import r_script
from demersal.exploration.simulation.simulating import has_dynamics
from demersal.foundation.mistakes import load_function
from demersal.foundation.paper_folders import module_file

SUFFIXES = {"r": ".R", "sbml": ".xml"}


def export_text(description: Description, kind: str) -> str:
    if kind == "r":
        return r_script(description)
    # Imported here, as libSBML is large.
    from demersal.exploration.exports.sbml import sbml_document

    return sbml_document(description)


def export_texts(config: PaperConfig) -> dict[str, str]:
    """Both exports by file name, or none if the paper states no equations in time."""
    module = f"demersal.{config.paper}.explore"
    model: Any = module_file(module) and load_function(f"{module}:MODEL")
    if not has_dynamics(model):
        return {}
    description = describe(config, model)
    return {config.paper + end: export_text(description, kind) for kind, end in SUFFIXES.items()}
