"""The equations of a paper as they are written, for the article and the report.

`notation` finds them, `layout` arranges each as a tree of plain data, and `shown` collects a
paper's trees. `mathml` and formula.typ only draw a tree, so the two cannot disagree.
"""

from pathlib import Path

TYPST_FILE = Path(__file__).with_name("formula.typ")
