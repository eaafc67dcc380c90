"""All that is said of one paper, as plain text. The article and the page both show this."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import quote

import xarray as xr

from demersal.analysis.breaking_records import with_breaking_points
from demersal.analysis.replication import FIGURE_RULE, PAPER_RULE, STATUS_WORDS, VERDICT_WORDS
from demersal.config import catalogue
from demersal.config.catalogue import Paper, figure_title
from demersal.config.paper_config import Entries, PaperConfig, read_config
from demersal.foundation.units import shown_unit
from demersal.one_file.printing.shown import printed_model
from demersal.results import read_dataset
from demersal.tables.messages import counted
from demersal_workflow.report import overrides, values, wording
from demersal_workflow.report.claims_table import Record, read_claims
from demersal_workflow.report.conclusions import Conclusions, caveat, read_conclusions
from demersal_workflow.report.diagnosis import Diagnosis, diagnosis_of
from demersal_workflow.report.findings import Finding, findings_of
from demersal_workflow.report.messages import Message, messages_of
from demersal_workflow.report.values import Listing, Value

BREAKING_RULE = (
    "A breaking point is the smallest change of one value that overturns a conclusion, with all "
    "other values as they are."
)
BEYOND_RULE = "What follows rests on settings or experiments of our own. It counts for no verdict."


@dataclass(frozen=True)
class Evidence:
    """One paper's files. Its `claims` have their standings.

    The `causes` that make a figure differ come first, and then the gravest.
    """

    paper: Paper
    config: PaperConfig
    entries: Entries
    verdict: dict[str, Any]
    concluded: Conclusions
    claims: dict[str, Record]
    causes: list[Finding]
    diagnosis: Diagnosis
    diagnosis_data: xr.Dataset

    @property
    def shows_prose(self) -> bool:
        """Whether the config and verdicts are those that our prose describes."""
        return all(claim["expected"] == claim["verdict"] for claim in self.claims.values())


@dataclass(frozen=True)
class Status:
    """A figure. One that we added has no `status`. `counts` are those of its claims."""

    name: str
    title: str
    caption: str
    status: str
    status_words: str
    sentence: str
    further: list[str]
    counts: str


@dataclass(frozen=True)
class Number:
    claim: str
    label: str
    reported: str
    computed: str
    unit: str
    agrees: bool


@dataclass(frozen=True)
class Account:
    """`model` is what `printed_model` gives. `links` are (text, address).

    `differences` are those of the key claims that concern no figure.
    """

    name: str
    short_citation: str
    citation: str
    links: list[tuple[str, str]]
    title: str
    summary: str
    caveat: str
    changes: list[str]
    verdict: str
    verdict_words: str
    sentence: str
    differences: list[str]
    rules: list[str]
    model: dict[str, Any] | None
    parameters: list[Value]
    settings: list[Value]
    tables: list[Listing]
    figures: list[Status]
    our_figures: list[Status]
    numbers: list[Number]
    findings: list[str]
    obstacles: list[str]
    departures: list[str]
    open_choices: list[str]
    misprints: list[str]
    assumptions: list[str]
    errata: list[str]
    conclusions: list[Message]
    beyond: list[Message]
    breaking_rule: str = BREAKING_RULE
    beyond_rule: str = BEYOND_RULE


def read_evidence(folder: Path, name: str) -> Evidence:
    results = folder / "results" / name
    config = read_config(name, folder / overrides.record_of(name))
    concluded = read_conclusions([results / "conclusions.json"])
    records = read_claims(results / "claims.json")
    claims: dict[str, Record] = {
        each["id"]: each | concluded["claims"][each["id"]] for each in records
    }
    data = read_dataset(results / "diagnosis.nc")
    diagnosis = diagnosis_of(data)
    verdict = json.loads((results / "verdict.json").read_bytes())
    causes = findings_of(list(claims.values()), concluded["causes"], diagnosis)
    differing = (each for each in verdict["figures"] if each["status"] == "differs")
    deciding = {name for each in differing for name in each["claims"]}
    causes.sort(key=lambda each: deciding.isdisjoint(claim["id"] for claim in each.claims))
    return Evidence(
        paper=catalogue.paper(name),
        config=config,
        entries=overrides.entries_from(config, folder.absolute()),
        verdict=verdict,
        concluded=concluded,
        claims=claims,
        causes=causes,
        diagnosis=diagnosis,
        diagnosis_data=data,
    )


def account_of(evidence: Evidence) -> Account:
    paper, verdict, entries = evidence.paper, evidence.verdict, evidence.entries
    model, tables = _model(evidence.config), evidence.config.tables
    formulas = model["symbols"] if model else {}
    settings = {key: each for key, each in entries["settings"].items() if each.value is not None}
    judged = {each["figure"]: each for each in verdict["figures"]}
    figures = [_status(evidence, name, judged.get(name)) for name in paper.figures]
    concluded = with_breaking_points(evidence.concluded["conclusions"], evidence.diagnosis_data)
    conclusions, beyond = messages_of(concluded, evidence.claims)
    findings = [paper.conclusion, *paper.findings] if evidence.shows_prose else []
    findings += [each.text for each in evidence.causes if not each.is_erratum]
    return Account(
        name=paper.name,
        short_citation=paper.short_citation,
        citation=paper.citation,
        links=_links(paper),
        title=wording.sentence(paper.title),
        summary=paper.summary,
        caveat=caveat(evidence.concluded),
        changes=[each.sentence for each in overrides.paper_changes(paper.name, entries)],
        verdict=verdict["verdict"],
        verdict_words=VERDICT_WORDS[verdict["verdict"]].capitalize(),
        sentence=verdict["sentence"],
        differences=verdict["differences"],
        rules=[PAPER_RULE, FIGURE_RULE],
        model=model,
        parameters=values.values_of(entries["parameters"], formulas),
        settings=values.values_of(settings, formulas),
        tables=[
            values.listing_of(entry, tables[key])
            for key, entry in entries["data"].items()
            if entry.columns and key in tables
        ],
        figures=[each for each in figures if each.status],
        our_figures=[each for each in figures if not each.status],
        numbers=[_number(each, evidence.claims[each["claim"]]) for each in verdict["numbers"]],
        findings=list(filter(None, findings)),
        obstacles=list(paper.obstacles),
        departures=values.departures_of(entries["readings"]),
        open_choices=values.open_choices_of(entries["readings"]),
        misprints=list(paper.misprints),
        assumptions=list(paper.assumptions),
        errata=[each.text for each in evidence.causes if each.is_erratum and each.text],
        conclusions=conclusions,
        beyond=beyond,
    )


def _model(config: PaperConfig) -> dict[str, Any] | None:
    if model := printed_model(config):
        for each in (*model["states"], *model["legend"]):
            each["unit"] = shown_unit(each["unit"])
    return model


def _links(paper: Paper) -> list[tuple[str, str]]:
    links = []
    if paper.doi:
        doi = paper.doi[max(paper.doi.find("10."), 0) :]  # less any "doi:" or resolver before it
        links.append((f"doi:{doi}", f"https://doi.org/{quote(doi)}"))
    if paper.url and paper.url.startswith(("http://", "https://")):
        links.append((paper.url, paper.url))
    return links


def _status(evidence: Evidence, name: str, judged: Mapping[str, Any] | None) -> Status:
    title, caption = figure_title(name), evidence.paper.figures[name].caption
    if not judged:
        return Status(name, title, caption, "", "", "", [], "")
    # The sentence of a figure that agrees is the count of its key claims.
    counts = (
        "" if judged["status"] == "agrees" else _tally(judged["key_claims"], "key claim"),
        _tally(judged["other_claims"], "other claim"),
    )
    return Status(
        name=name,
        title=title,
        caption=caption,
        status=judged["status"],
        status_words=STATUS_WORDS[judged["status"]].capitalize(),
        sentence=judged["sentence"],
        further=[each for each in judged["differences"] if each not in judged["sentence"]],
        counts=" ".join(filter(None, counts)),
    )


def _tally(counts: Mapping[str, int], noun: str) -> str:
    """ "5 key claims: 3 agree, 1 differs, 1 cannot be checked." """
    verbs = {
        "agree": ("agrees", "agree"),
        "differ": ("differs", "differ"),
        "unchecked": ("cannot be checked", "cannot be checked"),
    }
    parts = [
        f"{counts[key]} {one if counts[key] == 1 else many}"
        for key, (one, many) in verbs.items()
        if counts[key]
    ]
    return f"{counted(sum(counts.values()), noun)}: {', '.join(parts)}." if parts else ""


def _number(row: Mapping[str, Any], claim: Record) -> Number:
    return Number(
        claim=row["claim"],
        label=wording.sentence(row["label"]),
        reported=row["as_printed"],
        computed=wording.computed(claim),
        unit=shown_unit(row["unit"]),
        agrees=row["agrees"],
    )
