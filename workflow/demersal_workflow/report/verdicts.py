"""Stored verdicts: reading and writing them, and saying them in a line for each paper."""

import json
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from demersal.analysis.replication import VERDICT_WORDS
from demersal.errors import InputError
from demersal.foundation.files import write_json
from demersal_workflow.report.conclusions import Conclusions, caveat

# Of verdicts.json alone, which a reader of any result set can ignore.
VERDICTS_FORMAT = 1
Verdict = Mapping[str, Any]


def write_verdicts(path: Path, papers: Sequence[Verdict]) -> None:
    write_json(path, {"format_version": VERDICTS_FORMAT, "papers": papers})


def write_verdict(path: Path, paper: Verdict) -> None:
    write_json(path, {"format_version": VERDICTS_FORMAT, **paper})


def read_verdicts(paths: Iterable[Path]) -> list[dict[str, Any]]:
    """Returns an entry for each paper, from verdicts.json or from each paper's verdict.json."""
    papers = []
    for path in paths:
        try:
            content = json.loads(path.read_bytes())
            is_newer = content.pop("format_version") > VERDICTS_FORMAT
        except (OSError, ValueError, KeyError, TypeError, AttributeError) as error:
            raise InputError(f"{path}: cannot be read as a verdicts file: {error}") from None
        if is_newer:
            raise InputError(f"{path}: has a format that needs a newer Demersal")
        papers += content.get("papers", [content])
    return papers


def verdicts_text(papers: Iterable[Verdict], concluded: Conclusions) -> str:
    """A line for each paper, and beneath it the keys that the user has changed."""
    lines = []
    for each in papers:
        lines.append(f"{each['citation']}: {VERDICT_WORDS[each['verdict']]}. {each['sentence']}")
        if keys := ", ".join(key.rpartition(".")[2] for key in each["overridden"]):
            lines.append(f"  Changed: {textwrap.shorten(keys, 100, placeholder=' ...')}")
    if note := caveat(concluded):
        lines += ["", note]
    return "".join(f"{line}\n" for line in lines)
