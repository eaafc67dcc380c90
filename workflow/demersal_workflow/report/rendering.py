"""The page, from its content and the templates."""

import base64
import hashlib
import inspect
from pathlib import Path

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from demersal.analysis.catalogue import ANALYSIS_FIGURES
from demersal.claims.criteria import HEDGED_SHARE, NEGLIGIBLE_SHARE
from demersal.config.catalogue import figure_title
from demersal.foundation.units import shown_unit
from demersal.one_file.printing.mathml import mathml
from demersal.tables.messages import counted
from demersal_workflow.report import wording
from demersal_workflow.report.conclusions import MEANINGS
from demersal_workflow.report.content import Content, score_of
from demersal_workflow.report.diagnosis import SMALL_CHANGE

TEMPLATES = Path(__file__).resolve().parent / "templates"


def render(content: Content) -> str:
    """All text is escaped, and the page's policy lets no script run but its own."""
    environment = Environment(
        loader=FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        keep_trailing_newline=True,
    )
    environment.filters |= dict(inspect.getmembers(wording, inspect.isfunction), unit=shown_unit)
    environment.filters |= {
        "counted": counted,
        "figure_title": figure_title,
        "mathml": lambda tree: Markup(mathml(tree)),
        "score": score_of,
    }
    style, script = (
        (TEMPLATES / name).read_text(encoding="utf-8") for name in ("style.css", "page.js")
    )
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    return environment.get_template("page.html").render(
        content=content,
        standings=list(MEANINGS),
        meanings=MEANINGS,
        analysis_figures=ANALYSIS_FIGURES,
        hedged=HEDGED_SHARE,
        negligible=NEGLIGIBLE_SHARE,
        small_change=SMALL_CHANGE,
        style=Markup(style),
        script=Markup(script),
        script_hash=f"sha256-{digest}",
    )
