"""RO-Crate 1.1 metadata: https://w3id.org/ro/crate/1.1."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Any
from urllib.parse import quote

from demersal.config.catalogue import Paper
from demersal_workflow.archive import layout
from demersal_workflow.archive.description import NO_LICENCE, Description, json_bytes
from demersal_workflow.archive.source import pinned_version
from demersal_workflow.planning.digitised import curves_path, overlay_path
from demersal_workflow.planning.plan import figures_of

SPECIFICATION = "https://w3id.org/ro/crate/1.1"
# Our own table, as that of `mimetypes` depends on the machine.
MEDIA_TYPES = {
    ".csv": "text/csv",
    ".html": "text/html",
    ".json": "application/json",
    ".md": "text/markdown",
    ".nc": "application/x-netcdf",
    ".pdf": "application/pdf",
    ".png": "image/png",
    ".py": "text/x-python",
    ".R": "text/x-r",
    ".tsv": "text/tab-separated-values",
    ".txt": "text/plain",
    ".typ": "text/vnd.typst",
    ".xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    ".xml": "application/sbml+xml",
    ".yaml": "application/yaml",
}
WORKFLOW = f"{layout.SOURCE}/Snakefile"
Entity = dict[str, Any]


@dataclass(frozen=True)
class Packed:
    size: int
    sha256: str


def crate(about: Description, packed: Mapping[str, Packed], date: str | None) -> bytes:
    """Without a `date`, the software's date of release stands in, and the metadata says so."""
    software, notes = about.software, _notes(about.papers)
    files = [_file(name, each, notes.get(name)) for name, each in packed.items()]
    papers = [_paper(paper) for paper in about.papers]
    credit, licence = about.credit, _licence(software["license"])
    licences = [
        _licence(name) for name in dict.fromkeys([software["license"], credit.licence]) if name
    ]
    makers = [
        {"@id": f"#maker-{number}", "@type": "Person", "name": name}
        for number, name in enumerate(credit.authors, 1)
    ]
    authors = [
        {"@id": f"#author-{number}", "@type": "Organization", "name": author["name"]}
        for number, author in enumerate(software["authors"], 1)
    ]
    program = {
        "@id": "#demersal",
        "@type": "SoftwareApplication",
        "name": software["title"],
        "version": software["version"],
        # Without a public address, it is found in the archive.
        "url": software.get("repository-code") or software.get("url") or f"{layout.SOURCE}/",
        "author": _links(authors),
        "license": _link(licence),
        "softwareRequirements": {"@id": layout.VERSIONS},
    }
    language = {
        "@id": "https://w3id.org/workflowhub/workflow-ro-crate#snakemake",
        "@type": "ComputerLanguage",
        "name": "Snakemake",
        "url": "https://snakemake.readthedocs.io",
        "version": pinned_version("snakemake"),
    }
    [workflow] = [file for file in files if file["@id"] == WORKFLOW]
    workflow |= {
        "@type": ["File", "SoftwareSourceCode", "ComputationalWorkflow"],
        "description": f"The workflow that {software['title']} runs.",
        "encodingFormat": "text/plain",
        "programmingLanguage": _link(language),
        "version": software["version"],
        "license": _link(licence),
    }
    run = {
        "@id": "#run",
        "@type": "CreateAction",
        "name": "demersal run",
        "instrument": _link(program),
        "object": _links(_under(files, layout.CONFIG, f"{layout.INPUTS}/")),
        "result": _links(_under(files, "results/", "figures/")),
    }
    cited = "; ".join(paper.short_citation for paper in about.papers)
    dated = "" if date else " The date of publication is that of the software's release."
    root = {
        "@id": "./",
        "@type": "Dataset",
        "name": credit.title,
        "description": f"Results, figures and verdicts from replicating {cited}, with the "
        f"inputs and the source that made them.{dated}",
        "datePublished": date or software["date-released"],
        "author": _links(makers),
        # RO-Crate requires this field, and allows it to be a text.
        "license": _link(_licence(credit.licence)) if credit.licence else NO_LICENCE,
        "keywords": ", ".join(credit.keywords),
        # A citation must be a URL, which a report may not have.
        "citation": _links(paper for paper in papers if not paper["@id"].startswith("#")),
        "isBasedOn": _links(papers),
        "mainEntity": _link(workflow),
        "mentions": _link(run),
        "hasPart": _links(files),
    }
    root = {key: value for key, value in root.items() if value}
    descriptor = {
        "@id": layout.CRATE,
        "@type": "CreativeWork",
        "conformsTo": {"@id": SPECIFICATION},
        "about": _link(root),
    }
    context = [f"{SPECIFICATION}/context", {"sha256": "http://schema.org/sha256"}]
    credited = [*licences, *makers, *authors]
    graph = [descriptor, root, *credited, program, language, run, *papers, *files]
    return json_bytes({"@context": context, "@graph": graph})


def _licence(identifier: str) -> Entity:
    is_listed = not identifier.startswith("LicenseRef-")
    return {
        "@id": f"https://spdx.org/licenses/{identifier}" if is_listed else f"#{identifier}",
        "@type": "CreativeWork",
        "name": f"{identifier} licence",
        "description": "Data and papers from other sources keep their own terms.",
    }


def _notes(papers: Iterable[Paper]) -> dict[str, str]:
    notes = {}
    for paper in papers:
        for name, sweep in paper.sweeps.items():
            notes[f"results/{paper.name}/{name}.nc"] = sweep.about
        for name, figure in figures_of(paper).items():
            for suffix in ("png", "pdf"):
                notes[f"figures/{paper.name}/{name}.{suffix}"] = figure.caption
            notes[f"figures/{paper.name}/{name}.csv"] = f"The data drawn in {name}.png."
            notes[overlay_path(paper.name, name)] = f"{name}.png with a user's traced points."
        about = f"whether {paper.short_citation} replicates"
        notes[f"results/{paper.name}/verdict.json"] = f"The verdict on {about}."
        notes[f"results/{paper.name}/article.pdf"] = f"An article on {about}."
        notes[f"results/{paper.name}/article.typ"] = "The source of article.pdf, for Typst."
        notes[curves_path(paper.name)] = "The verdicts on the curves that a user traced."
        for suffix, kind in (("R", "for R and deSolve"), ("xml", "in SBML")):
            notes[f"{layout.EXPORTS}/{paper.name}.{suffix}"] = (
                f"The model of {paper.short_citation}, {kind}."
            )
    return notes


def _file(name: str, packed: Packed, note: str | None) -> Entity:
    path = PurePosixPath(name)
    entity = {
        "@id": quote(name),
        "@type": "File",
        "name": path.name,
        "description": note and " ".join(note.split()),
        "encodingFormat": MEDIA_TYPES.get(path.suffix),
        "contentSize": str(packed.size),
        "sha256": packed.sha256,
    }
    return {key: value for key, value in entity.items() if value}


def _paper(paper: Paper) -> Entity:
    return {
        "@id": f"https://doi.org/{paper.doi}" if paper.doi else paper.url or f"#{paper.name}",
        "@type": "ScholarlyArticle",
        "name": " ".join(paper.citation.split()),
    }


def _under(files: Iterable[Entity], *starts: str) -> list[Entity]:
    return [file for file in files if file["@id"].startswith(starts)]


def _link(entity: Entity) -> Entity:
    return {"@id": entity["@id"]}


def _links(entities: Iterable[Entity]) -> list[Entity]:
    return [_link(entity) for entity in entities]
