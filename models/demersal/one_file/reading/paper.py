"""Turn a paper's file into the manifest, config and modules that a paper's folder holds."""

import re
from pathlib import Path
from typing import Any

from demersal.foundation.paper_folders import BuiltModule, PaperFile
from demersal.one_file.reading import notation
from demersal.one_file.reading.advice import DELAY, NOISE
from demersal.one_file.reading.descriptions import Statements
from demersal.one_file.reading.equations import read_model
from demersal.one_file.reading.events import with_events
from demersal.one_file.reading.fields import Field, read_fields
from demersal.one_file.reading.settings import Settings
from demersal.one_file.reading.statements import Planner, read_conclusion
from demersal.one_file.reading.wording import about

MAX_FIGURES, MAX_CLAIMS = 50, 200
# The robustness draws of a paper whose claims need long runs in time.
FEWER_DRAWS = 64
_REQUIRED = ("parameters", "states", "equations")
_OPTIONAL = (
    *("figures", "claims", "conclusions", "citation", "doi", "url", "title", "summary"),
    *("assumptions", "misprints", "time_unit", "quantities", "signed", "events"),
)
_UNSUPPORTED = {"noise": NOISE, "delay": DELAY, "delays": DELAY}
_EXAMPLE = "the file that `demersal new NAME.yaml` writes"


def read_paper_file(path: Path, shown_as: Path) -> PaperFile:
    """Returns the paper at the absolute `path`, or raises an InputError for its first mistake."""
    file, name = read_fields(shown_as), path.stem
    for key, missing in _UNSUPPORTED.items():
        if file[key]:
            raise file[key].error(missing)
    file.check_keys((*_REQUIRED, *_OPTIONAL), _REQUIRED, _EXAMPLE)
    model, parameters, labels = read_model(file)
    values = {key: float(each["value"]) for key, each in parameters.items()}
    model = with_events(file["events"], model, values)
    planner = Planner(Settings(model, labels))
    figures = file["figures"].labelled("fig01", MAX_FIGURES)
    for key, entry in figures.items():
        planner.figure(key, entry)
    entries = file["claims"].labelled("stock_collapses", MAX_CLAIMS)
    claims = {key: planner.claim(key, entry) for key, entry in entries.items()}
    entries = file["conclusions"].labelled("fishing_matters", MAX_CLAIMS)
    conclusions = [read_conclusion(key, entry, claims) for key, entry in entries.items()]

    asked = [quantity for claim in claims.values() for quantity in claim.value.quantities]
    peaks = {each.of for each in asked if each.kind.maximises}
    needs_long_runs = any(each.kind.is_slow or model.events for each in asked)
    draws = FEWER_DRAWS if needs_long_runs and not model.is_map else None
    parts: dict[str, tuple[str, Any]] = {
        "parameters": ("parameters", (tuple(parameters), model.start_parameters)),
        "explore": ("explore", (model, sorted(peaks))),
        "claims": ("claims", Statements(name, tuple(claims.values()), tuple(conclusions), draws)),
        **{f"sweep_{k}": ("sweeps", each) for k, each in planner.sweeps.items()},
        **{f"figure_{k}": ("figures", each) for k, each in planner.figures.items()},
    }
    manifest = _described(name, file) | {
        "sweeps": {
            key: {"about": about(sweep, planner.figures.get(key)), "module": f"sweep_{key}"}
            for key, sweep in planner.sweeps.items()
        },
        "figures": {
            key: {
                "caption": entry["caption"].text(about(planner.sweeps[key], planner.figures[key])),
                "reads": [key],
                "module": f"figure_{key}",
            }
            for key, entry in figures.items()
        },
    }
    modules = {
        module: BuiltModule(f"demersal.one_file.{builder}", data)
        for module, (builder, data) in parts.items()
    }
    modules[notation.MODULE] = BuiltModule(data=notation.of_one_file(file))
    return PaperFile(path, manifest, {name: {"parameters": parameters}}, modules)


def _described(name: str, file: Field) -> dict[str, Any]:
    citation = file["citation"].text(name)
    authors_and_year = re.match(r".{1,70}?\(\d{4}[a-z]?\)", citation)
    if file["url"] and not re.match(r"https?://", file["url"].text()):
        raise file["url"].error("give an address that begins with https://")
    return {
        "citation": citation,
        "short_citation": authors_and_year[0] if authors_and_year else name,
        "doi": file["doi"].text() or None,
        "url": file["url"].text() or None,
        "title": file["title"].text(f"the model in {name}.yaml"),
        "summary": file["summary"].text(),
        **{key: [e.text() for e in file[key].items()] for key in ("assumptions", "misprints")},
    }
