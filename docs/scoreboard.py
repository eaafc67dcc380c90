"""Check the verdicts in the README and the papers' pages against the results, or --write them."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from demersal.analysis.differences import listed
from demersal.analysis.replication import STATUS_WORDS, VERDICT_WORDS
from demersal.config.catalogue import figure_title
from demersal.foundation.files import write_text
from demersal.foundation.units import shown_unit
from demersal_workflow.report.conclusions import STANDING_WORDS, of_paper, read_conclusions
from demersal_workflow.report.verdicts import read_verdicts

CHECKOUT = Path(__file__).resolve().parents[1]
RESULTS = CHECKOUT / "results"
# Of each paper, the README shows this many numbers that agree, and as many that do not.
NUMBERS_SHOWN = 2
Record = dict[str, Any]


def readme(papers: list[Record]) -> Iterator[str]:
    for each in papers:
        link = f"[{each['citation']}](docs/papers/{each['paper']}.md)"
        yield f"- {link}: **{VERDICT_WORDS[each['verdict']]}**. {each['sentence']}"
    yield ""
    found = {figure["status"] for each in papers for figure in each["figures"]}
    statuses = [status for status in STATUS_WORDS if status in found]
    rows = [[each["citation"], *(_figures(each, status) for status in statuses)] for each in papers]
    yield from _table(["Figures", *(STATUS_WORDS[each].capitalize() for each in statuses)], rows)
    rows = [row for each in papers for row in _numbers(each)]
    yield from _table(["Paper", "Some of the numbers", "Reported", "Computed"], rows)


def page(verdict: Record, conclusions: list[Record]) -> Iterator[str]:
    yield f"**{VERDICT_WORDS[verdict['verdict']].capitalize()}.** {verdict['sentence']}"
    yield ""
    ours = [each for each in conclusions if each["basis"] == "our_experiment"]
    theirs = [each for each in conclusions if each not in ours]
    for title, own in (("The paper concludes", theirs), ("Beyond the paper", ours)):
        if own:
            yield from _table([title, "Standing"], [_conclusion(each) for each in own])
    yield (
        f"The article, `results/{verdict['paper']}/article.pdf`, qualifies each, and gives its "
        "breaking point."
    )


def _figures(paper: Record, status: str) -> str:
    names = [figure_title(e["figure"]) for e in paper["figures"] if e["status"] == status]
    return listed([name.removeprefix("Fig. ") for name in names]) if names else ""


def _numbers(paper: Record) -> Iterator[list[str]]:
    for agrees in (True, False):
        for each in [one for one in paper["numbers"] if one["agrees"] == agrees][:NUMBERS_SHOWN]:
            label = ", ".join(filter(None, (each["label"], shown_unit(each["unit"]))))
            computed = f"{each['computed']:.3g}".replace("-", "−")
            shown = computed if agrees else f"**{computed}**"
            yield [paper["citation"].partition(" (")[0], label, each["as_printed"], shown]


def _conclusion(conclusion: Record) -> list[str]:
    words = STANDING_WORDS[conclusion["standing"]]
    words = f"**{words}**" if conclusion["standing"] == "contradicted" else words
    return [conclusion["statement"], f"{words} {conclusion['departure']}".strip()]


def _table(header: list[str], rows: list[list[str]]) -> Iterator[str]:
    for row in (header, ["---"] * len(header), *rows):
        yield f"| {' | '.join(cell.replace('|', '&#124;') for cell in row)} |"
    yield ""


def is_current(path: Path, lines: Iterator[str], write: bool) -> bool:
    text, block = path.read_text(encoding="utf-8"), "".join(f"{line}\n" for line in lines)
    between = r"(?<=<!-- verdict -->\n).*(?=<!-- end of verdict -->)"
    current, found = re.subn(between, lambda _: block, text, flags=re.DOTALL)
    if write and found:
        write_text(path, current)
    return bool(found) and (write or current == text)


if __name__ == "__main__":
    concluded = read_conclusions([RESULTS / "conclusions.json"])
    verdicts = read_verdicts([RESULTS / "verdicts.json"])
    blocks = {"README.md": readme(verdicts)}
    for each in verdicts:
        own = of_paper(concluded, "conclusions", each["paper"])
        blocks[f"docs/papers/{each['paper']}.md"] = page(each, own)
    write = "--write" in sys.argv
    if old := [name for name in blocks if not is_current(CHECKOUT / name, blocks[name], write)]:
        sys.exit(f"The verdicts in {', '.join(old)} are out of date: run `make scoreboard`.")
