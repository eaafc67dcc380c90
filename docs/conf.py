"""Sphinx's settings. The source folder is the checkout, so links work there and on the site."""

import shutil
from importlib.metadata import version as version_of
from pathlib import Path

from sphinx.application import Sphinx

CONTENTS = {
    "Tutorial": ["docs/tutorial"],
    "How to": [
        *("docs/running", "config/README", "docs/tables", "docs/sweeps", "docs/simulating"),
        *("docs/notebooks", "docs/digitising", "docs/r", "docs/exporting", "docs/adding-a-paper"),
        *("docs/claims-in-one-file", "docs/python-papers", "docs/archives", "docs/cluster"),
    ],
    "Concepts": ["docs/claims", "docs/analyses", "docs/report", "docs/glossary"],
    "Papers": ["docs/papers/*"],
    "Reference": ["docs/reference/*", "docs/formats", "docs/performance", "CHANGELOG"],
    "Contributing": ["CONTRIBUTING", "docs/architecture", "docs/developer/*"],
}

project, release = "Demersal", version_of("demersal")
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.napoleon", "sphinx_click"]
root_doc = "README"
include_patterns = ["*.md", "config/README.md", "docs/**"]
exclude_patterns = [".*", "site", "results", "figures", "logs"]
default_role, smartquotes = "code", False
myst_heading_anchors = 3
myst_enable_extensions = ["html_image"]
autodoc_member_order, autodoc_typehints = "bysource", "none"
napoleon_use_ivar = True
html_theme, html_title = "furo", f"Demersal {release}"
html_show_copyright = html_copy_source = False
# A summary would have to be fetched, which a page opened from disk may not do.
html_show_search_summary = False


def _add_contents(_: Sphinx, name: str, source: list[str]) -> None:
    for caption, pages in CONTENTS.items() if name == root_doc else ():
        lines = ["```{toctree}", f":caption: {caption}", ":glob:", ":hidden:", *pages, "```"]
        source[0] += "\n" + "\n".join(lines) + "\n"


def _add_index(app: Sphinx, error: Exception | None) -> None:
    if not error:
        shutil.copy(Path(app.outdir, f"{root_doc}.html"), Path(app.outdir, "index.html"))


def setup(app: Sphinx) -> None:
    app.connect("source-read", _add_contents)
    app.connect("build-finished", _add_index)
