"""A paper's article: its Typst source with all that it reads, and the PDF."""

import json
from collections.abc import Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any

import typst

from demersal.errors import DemersalError
from demersal.foundation.files import write_bytes, write_json
from demersal.one_file.printing import TYPST_FILE
from demersal_workflow.report.account import Account

TEMPLATE = Path(__file__).resolve().parent / "templates" / "article.typ"
MOST_PAGES = 14
# The most items of any one list that are shown. The article says how many it leaves out.
LONGEST_LISTS = (200, 60, 40, 24, 16, 10, 6, 3)


def write_article(folder: Path, account: Account, rerun: dict[str, str]) -> list[Path]:
    """Writes into the result set `folder`. Returns the files in the paper's folder `article`."""
    results = folder / "results" / account.name
    source = results / TEMPLATE.name
    write_bytes(source, TEMPLATE.read_bytes())
    # Typst reads nothing above the source's folder, unless it is told to.
    names = [each.name for each in (*account.figures, *account.our_figures)]
    originals = [TYPST_FILE, *(folder / "figures" / account.name / f"{n}.pdf" for n in names)]
    copies = [results / "article" / path.name for path in originals]
    for original, copy in zip(originals, copies, strict=True):
        write_bytes(copy, original.read_bytes())

    content = asdict(account) | {"rerun": rerun}
    fonts = typst.Fonts(include_system_fonts=False)
    try:
        for room in _rooms():
            write_json(source.with_suffix(".json"), content | {"room": room})
            compiler = typst.Compiler(str(source), font_paths=fonts)
            if json.loads(compiler.query("<pages>", field="value", one=True)) <= MOST_PAGES:
                break
        pdf = compiler.compile(format="pdf")
    except RuntimeError as error:
        raise DemersalError(f"{source}: Typst cannot typeset it: {error}") from None
    assert isinstance(pdf, bytes)
    write_bytes(source.with_suffix(".pdf"), pdf)
    return copies


def _rooms() -> Iterator[dict[str, Any]]:
    """Yields ever tighter limits: our own figures go first, and then the ends of long lists."""
    yield {"our_figures": True, "longest_list": LONGEST_LISTS[0]}
    for longest in LONGEST_LISTS:
        yield {"our_figures": False, "longest_list": longest}
