"""What the page shows: each paper's account, with the evidence for looking things up."""

import base64
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import quote

from demersal.analysis.catalogue import ANALYSIS_FIGURES, OVERVIEW_FIGURES
from demersal.config.analyses import Analyses
from demersal.config.catalogue import FigureEntry
from demersal.foundation.paper_folders import module_file, own_papers, paper_folder
from demersal.results import read_dataset
from demersal_workflow.report import overrides
from demersal_workflow.report.account import Account, Evidence, account_of, read_evidence
from demersal_workflow.report.claims_table import Record
from demersal_workflow.report.conclusions import caveat, is_slip, read_conclusions
from demersal_workflow.report.curves import Overlay, overlays_of, with_points
from demersal_workflow.report.findings import Finding
from demersal_workflow.report.images import Picture, embed_all
from demersal_workflow.report.overrides import Change
from demersal_workflow.report.readings import Readings, readings_of
from demersal_workflow.report.robustness import Robustness, Share, robustness_of
from demersal_workflow.report.values import Value, values_of


@dataclass(frozen=True)
class Code:
    """The file that draws a figure. One of Demersal's is carried in its `address`."""

    file: str
    address: str
    is_carried: bool


@dataclass(frozen=True)
class Figure:
    """Its files are figures/<anchor>.<format>."""

    name: str
    anchor: str
    caption: str
    picture: Picture
    formats: tuple[str, ...]
    data_files: list[str]
    code: Code | None
    command: str
    overlay: Overlay | None


@dataclass(frozen=True)
class Section:
    """One paper. `figures` are by name, with those of the analyses."""

    account: Account
    evidence: Evidence
    figures: dict[str, Figure]
    table_notes: list[str]
    readings: Readings
    robustness: Robustness

    @property
    def claims(self) -> list[Record]:
        return list(self.evidence.claims.values())

    def claims_of(self, figure: str) -> list[Record]:
        return [claim for claim in self.claims if claim["figure"] == figure]

    @property
    def loose_claims(self) -> list[Record]:
        figures = self.evidence.paper.figures
        return [claim for claim in self.claims if claim["figure"] not in figures]

    @property
    def findings(self) -> list[Finding]:
        return [each for each in self.evidence.causes if not each.is_erratum]

    @property
    def errata(self) -> list[Finding]:
        """An erratum that shares its cause with a result stands here without the text."""
        shared = [claim for each in self.findings for claim in each.claims if is_slip(claim)]
        own = [each for each in self.evidence.causes if each.is_erratum]
        return [*own, Finding("", shared)] if shared else own

    @property
    def data(self) -> list[Value]:
        return values_of(self.evidence.entries["data"], {})

    @property
    def sampled(self) -> list[dict[str, Share]]:
        """The shares of the reproduced results."""
        shares = self.robustness.shares
        tests = [
            claim for claim in self.claims if claim["id"] in shares and claim["role"] == "result"
        ]
        return [shares[claim["id"]] for claim in tests if claim["verdict"] == "reproduced"]


@dataclass(frozen=True)
class Content:
    sections: list[Section]
    figures: list[Figure]
    analyses: Analyses
    changes: list[Change]
    command: str
    caveat: str

    @property
    def scores(self) -> Counter[str]:
        """How many results have each standing. All other claims are "uncounted"."""
        return Counter(score_of(claim) for section in self.sections for claim in section.claims)


def score_of(claim: Record) -> str:
    return str(claim["standing"]) if claim["role"] == "result" else "uncounted"


def gather(folder: Path, papers: Sequence[str]) -> Content:
    analyses = overrides.read_analyses(folder)
    evidence = {name: read_evidence(folder, name) for name in papers}
    changes = [
        each for name in papers for each in overrides.paper_changes(name, evidence[name].entries)
    ]
    changes += overrides.analysis_changes(analyses)
    figures = _Figures(folder, papers, changes)
    return Content(
        sections=[_section(folder, each, figures) for each in evidence.values()],
        figures=list(figures.of("", OVERVIEW_FIGURES).values()),
        analyses=analyses,
        changes=changes,
        command=with_points(overrides.run_command(changes, papers), folder, papers),
        caveat=caveat(read_conclusions([folder / "results" / "conclusions.json"])),
    )


@dataclass(frozen=True)
class _Figures:
    folder: Path
    papers: Sequence[str]
    changes: list[Change]

    def of(self, paper: str, entries: Mapping[str, FigureEntry]) -> dict[str, Figure]:
        """Those of no paper are drawn from the conclusions."""
        targets = [f"{paper}/{name}".lstrip("/") for name in entries]
        pictures = embed_all([self.folder / "figures" / f"{target}.png" for target in targets])
        figures, overlays = {}, overlays_of(self.folder, paper) if paper else {}
        for (name, entry), target, picture in zip(entries.items(), targets, pictures, strict=True):
            files = [f"results/{paper}/{sweep}.nc" for sweep in entry.reads]
            command = overrides.run_command(self.changes, self.papers, target)
            is_of_paper = paper and name not in ANALYSIS_FIGURES
            figures[name] = Figure(
                name=name,
                anchor=target,
                caption=entry.caption,
                picture=picture,
                formats=entry.formats,
                data_files=files if paper else ["results/conclusions.json"],
                code=_code(paper if is_of_paper else "analysis", entry.module),
                command=with_points(command, self.folder, [paper]),
                overlay=overlays.get(name),
            )
        return figures


def _section(folder: Path, evidence: Evidence, figures: _Figures) -> Section:
    paper = evidence.paper
    results = folder / "results" / paper.name
    readings = read_dataset(results / "readings.nc")
    return Section(
        account=account_of(evidence),
        evidence=evidence,
        figures=figures.of(paper.name, paper.figures | ANALYSIS_FIGURES),
        table_notes=readings.attrs.get("table_notes", "").splitlines(),
        readings=readings_of(readings),
        robustness=robustness_of(read_dataset(results / "robustness.nc")),
    )


def _code(package: str, module: str) -> Code | None:
    if not (path := module_file(f"demersal.{package}.{module}")):
        return None
    file = path.relative_to(paper_folder(package).parent).as_posix()
    if package in own_papers():
        return Code(file, quote(f"../{overrides.copy_folder(package)}/{file}"), is_carried=False)
    encoded = base64.b64encode(path.read_bytes()).decode()
    return Code(f"demersal/{file}", f"data:text/x-python;base64,{encoded}", is_carried=True)
