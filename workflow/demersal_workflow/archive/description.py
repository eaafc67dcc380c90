"""What an archive says of itself: its manifest, package versions and README."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from demersal.config import catalogue
from demersal.foundation.paper_folders import own_papers
from demersal_workflow.archive import layout
from demersal_workflow.archive.credit import Credit
from demersal_workflow.archive.source import citation
from demersal_workflow.planning.plan import Plan
from demersal_workflow.planning.receipts import read_receipt

README = """\
# {title}

{credit}

Replications of these papers by Demersal {version}, with the inputs and the source that made them:

{papers}

{changes}

Read `results/PAPER/article.pdf` first, and look things up in `results/report.html`.

| Path | Holds |
|---|---|
| `results/`, `figures/` | NetCDF files, verdicts, articles, the report, figures and their data |
| `exports/` | each model for R and as SBML, which need no Demersal |
| `demersal.yaml`, `inputs/` | the config, its tables, and any points traced from printed figures |
| `source/` | Demersal as it made the results, under the {licence} licence |{own_row}
| `versions.txt` | the package versions that made them |
| `SHA256SUMS`, `ro-crate-metadata.json` | checksums and metadata |

To check the files, and to recompute them all and compare, in this folder:

```sh
sha256sum -c SHA256SUMS
python3 -m venv ../venv
../venv/bin/pip install -r source/requirements.txt
../venv/bin/pip install -r versions.txt ./source
../venv/bin/demersal archive recompute . --out ../recomputed{own_options}
```

This installs and runs `source/`, so do it only if you trust where the archive came from.
"""
OWN_ROW = f"\n| `{layout.OWN_PAPERS}/` | the papers that a user added, which keep their own terms |"
NO_LICENCE = "No licence is stated for this result set."
# What Markdown could take for markup, anywhere in a line or at its start or end.
_MARKUP = re.compile(r"[\\`*\[~$]|<(?=\S)|&(?=#?\w+;)|(?<![^\W_])_|_(?![^\W_])|^[-+#>]|#$")


@dataclass(frozen=True)
class Description:
    """`versions` has each package's versions, the one that most jobs used first."""

    credit: Credit
    software: dict[str, Any]
    papers: list[catalogue.Paper]
    own_papers: list[str]
    overridden: list[str]
    versions: dict[str, list[str]]

    def files(self, format_version: int) -> dict[str, bytes]:
        manifest = {
            "format_version": format_version,
            "demersal": self.software["version"],
            "papers": [paper.name for paper in self.papers],
            "own_papers": self.own_papers,
            "overridden": self.overridden,
            "versions": self.versions,
        }
        return {
            layout.MANIFEST: json_bytes(manifest),
            layout.VERSIONS: "".join(f"{line}\n" for line in self._requirements()).encode(),
            layout.README: self._readme().encode(),
        }

    def _requirements(self) -> Iterator[str]:
        yield "# The versions that made the results, in the form that pip reads."
        for name, (version, *others) in self.versions.items():
            is_for_pip = name not in ("python", "demersal") and version != "not installed"
            line = f"{name}=={version}" if is_for_pip else f"# {name} {version}"
            yield line + (f"  # some results were made with {', '.join(others)}" if others else "")

    def _readme(self) -> str:
        keys = "\n".join(f"- `{key}`" for key in self.overridden)
        return README.format(
            title=_as_text(self.credit.title),
            credit="\n".join(self._credit_lines()),
            own_row=OWN_ROW if self.own_papers else "",
            own_options="".join(
                f" --paper {layout.OWN_PAPERS}/{own_papers()[name].name}"
                for name in self.own_papers
            ),
            version=self.software["version"],
            licence=self.software["license"],
            papers="\n".join(f"- {_as_text(paper.citation)}" for paper in self.papers),
            changes=f"These values are not the defaults:\n\n{keys}"
            if keys
            else "Every parameter, reading and table has its default value.",
        )

    def _credit_lines(self) -> Iterator[str]:
        if self.credit.authors:
            yield f"- Authors: {_as_text('; '.join(self.credit.authors))}"
        yield f"- Licence: {self.credit.licence}" if self.credit.licence else f"- {NO_LICENCE}"
        if self.credit.keywords:
            yield f"- Keywords: {_as_text('; '.join(self.credit.keywords))}"


def _as_text(words: str) -> str:
    """Returns Markdown that shows the words as they are, on one line."""
    return _MARKUP.sub(r"\\\g<0>", " ".join(words.split()))


def describe(folder: Path, plan: Plan, credit: Credit) -> Description:
    used: dict[str, Counter[str]] = {}
    for job in plan.jobs:
        if not job.is_temporary and (receipt := read_receipt(folder, job)):
            for name, version in receipt["versions"].items():
                used.setdefault(name, Counter())[str(version)] += 1
    software, own = citation(), [name for name in own_papers() if name in plan.config.papers]
    return Description(
        credit.completed(software, [catalogue.paper(name) for name in own]),
        software,
        [catalogue.paper(name) for name in plan.config.papers],
        own,
        [key for config in plan.config.papers.values() for key in config.overridden],
        {name: [version for version, _ in each.most_common()] for name, each in used.items()},
    )


def json_bytes(content: Any) -> bytes:
    return (json.dumps(content, indent=2, ensure_ascii=False) + "\n").encode()
