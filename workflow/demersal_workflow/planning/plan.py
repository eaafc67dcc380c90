"""Every job of a reproduction, from the papers' manifests and the config."""

import hashlib
import json
import tomllib
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import Any

from demersal.analysis.catalogue import ANALYSIS_FIGURES, OVERVIEW_FIGURES
from demersal.analysis.replication import deciding_claims
from demersal.config import catalogue
from demersal.config.analyses import Analyses
from demersal.config.catalogue import ANALYSES, FigureEntry, Paper, load_function
from demersal.config.digitised import key_of
from demersal.config.paper_config import PaperConfig
from demersal.config.resolution import ANALYSES_FILE, Config, default_config
from demersal.config.yaml_files import read_yaml
from demersal.digitised.reading import read_tracing
from demersal.errors import InputError
from demersal.foundation.files import sha256
from demersal.foundation.paper_folders import own_papers, paper_file
from demersal.foundation.project import ROOT
from demersal.foundation.sources import Sources
from demersal.one_file.printing import TYPST_FILE
from demersal.one_file.printing.notation import notation_digest
from demersal_workflow.planning.checking import check_paper
from demersal_workflow.planning.digitised import curves_path, overlay_path, record_path
from demersal_workflow.planning.jobs import CHUNKS, Job

WORKFLOW = Path(__file__).resolve().parents[1]
TEMPLATES = WORKFLOW / "report" / "templates"
ARTICLE_TEMPLATE = TEMPLATES / "article.typ"
CONCLUSIONS = "results/conclusions.json"
VERDICTS = "results/verdicts.json"


def figures_of(paper: Paper) -> dict[str, FigureEntry]:
    """Returns the paper's own figures, then those of the analyses."""
    return paper.figures | ANALYSIS_FIGURES


class Plan:
    """`jobs` are in an order in which they could run."""

    def __init__(self, config: Config) -> None:
        self.config = config
        self._sources = Sources(demersal_workflow=WORKFLOW)
        self.points_notes: dict[str, list[str]] = {}
        self.jobs = [job for name in config.papers for job in self._paper_jobs(name)]
        self.jobs += self._summary_jobs(self.jobs)
        self.maker = {output: job for job in self.jobs for output in job.outputs}

    @property
    def outputs(self) -> list[str]:
        """Lists the files of a complete result set."""
        return [output for job in self.jobs if not job.is_temporary for output in job.outputs]

    def files_of(self, targets: Sequence[str]) -> list[str]:
        """Returns the files that the targets stand for. No target means all."""
        groups: dict[str, list[str]] = {name: [] for name in self.config.papers}
        for job in self.jobs:
            is_analysis = job.rule == "figure" and job.name in ANALYSIS_FIGURES
            if job.rule in ("sweep", "figure", "claims", "conclusions") and not is_analysis:
                groups[job.paper] += job.outputs
            if job.rule == "claims":
                groups[f"{job.paper}/claims"] = [*job.outputs]
            if job.rule in ("figure", "overview"):
                groups[f"{job.paper}/{job.name}".lstrip("/")] = [*job.outputs]
            if job.rule == "overlay":
                for target in (job.paper, f"{job.paper}/{job.name}"):
                    groups[target] += [*job.outputs, curves_path(job.paper)]
        known = groups | {output: [output] for output in self.outputs}
        for target in targets:
            if target.rstrip("/") not in known:
                raise catalogue.unknown_paper("target", target, known if "." in target else groups)
        files = [file for target in targets for file in known[target.rstrip("/")]]
        return list(dict.fromkeys(files)) or self.outputs

    def _job(
        self,
        rule: str,
        paper: str,
        name: str,
        inputs: Iterable[str],
        outputs: Iterable[str],
        *,
        function: str = "",
        modules: Iterable[str] = (),
        **details: Any,
    ) -> Job:
        """`modules` are those that the task loads by name, besides the one of its `function`."""
        used = [f"demersal_workflow.tasks.{rule}", function.partition(":")[0], *modules]
        code, libraries = self._sources.fingerprint(used), self._sources.libraries(used)
        files = list(inputs), list(outputs)
        details |= {"libraries": libraries, "modules": list(dict.fromkeys(filter(None, used)))}
        return Job(rule, paper, name, *files, code, function, **details)

    def _paper_jobs(self, name: str) -> Iterator[Job]:
        paper, folder = catalogue.paper(name), f"results/{name}"
        if is_own := name in own_papers():
            check_paper(name)
        record, schema = f"{folder}/config.yaml", f"demersal.{name}.parameters"
        yield self._job("config", name, "", [], [record], **_recorded(self.config.papers[name]))
        sweeps = {sweep: f"{folder}/{sweep}.nc" for sweep in paper.sweeps}
        for sweep, output in sweeps.items():
            function = paper.sweep_function(sweep)
            yield self._job(
                "sweep", name, sweep, [record], [output], function=function, modules=[schema]
            )
        if paper_file(name):
            # There each figure has a sweep of its own name, which no claim reads.
            sweeps = {sweep: file for sweep, file in sweeps.items() if sweep not in paper.figures}
        inputs, modules = [record, *sweeps.values()], [schema, f"demersal.{name}.claims"]
        yield self._job("claims", name, "", inputs, [f"{folder}/claims.json"], modules=modules)
        modules += [paper.sweep_function(sweep).partition(":")[0] for sweep in sweeps]
        yield from self._analysis_jobs(name, record, modules)
        about = {"citation": paper.short_citation, "title": paper.title, "is_own": is_own}
        yield self._job(
            "conclusions",
            name,
            "",
            [f"{folder}/{file}" for file in ("claims.json", "readings.nc", "doubts.nc")],
            [f"{folder}/conclusions.json", f"{folder}/verdict.json"],
            modules=[f"demersal.{name}.claims"],
            options={"about": about, "figures": _digest(_statuses_rest_on(paper))},
        )
        yield from self._figure_jobs(paper, record)
        yield from self._digitised_jobs(paper)
        yield self._article_job(paper)

    def _article_job(self, paper: Paper) -> Job:
        name, folder = paper.name, f"results/{paper.name}"
        read = "config.yaml", "claims.json", "conclusions.json", "verdict.json", "diagnosis.nc"
        inputs = [f"{folder}/{file}" for file in read]
        inputs += [f"figures/{name}/{figure}.pdf" for figure in paper.figures]
        defaults = Analyses(**read_yaml(ANALYSES_FILE)).diagnosis.model_dump()
        searched = self.config.analyses.diagnosis.model_dump().items()
        options = {
            "texts": _texts(name) | {p.name: sha256(p) for p in (ARTICLE_TEMPLATE, TYPST_FILE)},
            # For the command that makes it again.
            "settings": [f"diagnosis.{k}={v:.15g}" for k, v in searched if v != defaults[k]],
            "version": _version(),
        }
        outputs = [f"{folder}/article.{suffix}" for suffix in ("pdf", "typ", "json")]
        modules = [f"demersal.{name}.parameters"]
        return self._job("article", name, "", inputs, outputs, modules=modules, options=options)

    def _figure_jobs(self, paper: Paper, record: str) -> Iterator[Job]:
        """A figure of the paper's is judged as it is drawn, so that it can say if it differs."""
        name, ledger = paper.name, load_function(f"demersal.{paper.name}.claims:LEDGER")
        for figure, entry in figures_of(paper).items():
            has_status = figure in paper.printed_figures and not entry.diagram
            claims = deciding_claims(ledger, figure) if has_status else []
            is_judged = has_status and bool(claims or entry.lacks)
            sweeps = dict.fromkeys([*entry.reads, *(e for claim in claims for e in claim.reads)])
            inputs = [f"results/{name}/{sweep}.nc" for sweep in sweeps]
            modules = []
            if is_judged:
                inputs.append(record)
                modules = [f"demersal.{name}.parameters", f"demersal.{name}.claims"]
            package = name if figure in paper.figures else "analysis"
            yield self._job(
                "figure",
                name,
                figure,
                inputs,
                [f"figures/{name}/{figure}.{suffix}" for suffix in entry.formats],
                function=f"demersal.{package}.{entry.module}:{figure}",
                modules=modules,
                options={"is_judged": is_judged}
                | entry.model_dump(mode="json", include={"reads", "lacks", "supplied_by"}),
            )

    def _digitised_jobs(self, paper: Paper) -> Iterator[Job]:
        name, judged = paper.name, []
        for figure, paths in self.config.digitised.get(name, {}).items():
            if f"{figure}_overlay" in paper.figures:
                raise InputError(
                    f"{name}: rename the figure {figure}_overlay, as an overlay needs that name"
                )
            tracing, record = read_tracing(paths), record_path(name, figure)
            self.points_notes[key_of(name, figure)] = tracing.notes
            files = dict(zip(tracing.files, paths, strict=True))
            yield self._job(
                "points",
                name,
                figure,
                [],
                [record],
                options={"files": {copy: sha256(path) for copy, path in files.items()}},
                locations={copy: str(path) for copy, path in files.items()},
            )
            judged += [f"figures/{name}/{figure}.csv", record]
            sweeps = [f"results/{name}/{sweep}.nc" for sweep in paper.figures[figure].reads]
            inputs, outputs = [*judged[-2:], *sweeps], [overlay_path(name, figure)]
            function = paper.figure_function(figure)
            yield self._job("overlay", name, figure, inputs, outputs, function=function)
        if judged:
            yield self._job("curves", name, "", judged, [curves_path(name)])

    def _analysis_jobs(self, name: str, record: str, modules: list[str]) -> Iterator[Job]:
        analyses = self.config.analyses
        sampling = analyses.robustness.model_dump(exclude={"chunk_size"})
        samples, step = analyses.robustness.samples, analyses.robustness.job_size
        chunks = []
        for number, start in enumerate(range(0, samples, step)):
            chunks.append(f"{CHUNKS}/{name}.{number}.nc")
            options = sampling | {"start": start, "stop": min(start + step, samples)}
            files = [record], chunks[-1:]
            yield self._job(
                "robustness_chunk", name, str(number), *files, modules=modules, options=options
            )
        settings = {
            "readings": {},
            "doubts": {},
            "diagnosis": analyses.diagnosis.model_dump(),
            "robustness": sampling,
        }
        for rule in ANALYSES:
            joins = rule == "robustness"
            files = [record, *(chunks if joins else ())], [f"results/{name}/{rule}.nc"]
            # Chunks are deleted once joined, so the job that joins them answers for their code.
            used = [*modules, *(["demersal_workflow.tasks.robustness_chunk"] if joins else ())]
            yield self._job(rule, name, "", *files, modules=used, options=settings[rule])

    def _summary_jobs(self, paper_jobs: Sequence[Job]) -> list[Job]:
        gathered = "claims", "conclusions", "diagnosis"
        judged = [file for job in paper_jobs if job.rule in gathered for file in job.outputs]
        tables = ["results/claims.json", "results/claims.csv", "results/analyses.yaml"]
        tables += [CONCLUSIONS, VERDICTS]
        analyses = self.config.analyses.model_dump(exclude={"robustness": {"chunk_size"}})
        overviews = [
            self._job(
                "overview",
                "",
                name,
                [CONCLUSIONS],
                [f"figures/{name}.{suffix}" for suffix in entry.formats],
                function=f"demersal.analysis.{entry.module}:{name}",
            )
            for name, entry in OVERVIEW_FIGURES.items()
        ]
        shown = [job.outputs[0] for job in (*paper_jobs, *overviews) if not job.is_temporary]
        shown += [job.outputs[1] for job in paper_jobs if job.rule == "conclusions"]
        texts = {path.name: sha256(path) for path in sorted(TEMPLATES.glob("[!.]*.*"))}
        texts |= {name: _digest(_texts(name)) for name in self.config.papers}
        texts[ANALYSES_FILE.name] = _digest(read_yaml(ANALYSES_FILE))
        schemas = [f"demersal.{name}.parameters" for name in self.config.papers]
        page = ["results/report.html"]
        plain = [f"results/{name}.txt" for name in ("claims", "conclusions", "verdicts")]
        return [
            self._job("summary", "", "", judged, tables, options=analyses),
            *overviews,
            self._job("page", "", "", [*tables, *shown], page, modules=schemas, options=texts),
            self._job("verdicts", "", "", [tables[0], CONCLUSIONS, VERDICTS, *page], plain),
        ]


def _recorded(config: PaperConfig) -> dict[str, Any]:
    """Returns the text that the config job writes, and the tables that it copies."""
    paths = config.tables.paths
    names = {key: f"tables/{key}{_suffix(path)}" for key, path in paths.items()}
    digests = {names[key]: sha256(path) for key, path in paths.items()}
    return {
        "options": {"document": config.document(names), "tables": digests},
        "locations": {names[key]: str(path) for key, path in paths.items()},
    }


def _statuses_rest_on(paper: Paper) -> dict[str, Any]:
    fields = {"diagram", "lacks", "supplied_by"}
    return {name: each.model_dump(include=fields) for name, each in paper.printed_figures.items()}


def _texts(paper: str) -> dict[str, str]:
    """Digests what the article and the page show of a paper, besides its results."""
    return {
        "manifest": _digest(catalogue.paper(paper).model_dump()),
        "defaults": _digest(_defaults(paper)),  # they list what differs from these
        "notation": notation_digest(paper),
    }


def _version() -> str:
    """That of the source: an editable installation keeps the version that it was made from."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    return str(project["version"])


def _defaults(paper: str) -> dict[str, Any]:
    config = default_config(paper)
    return config.document({key: path.name for key, path in config.tables.paths.items()})


def _digest(content: Any) -> str:
    return hashlib.sha256(json.dumps(content).encode()).hexdigest()


def _suffix(path: Path) -> str:
    suffix = path.suffix.lower()
    return suffix if suffix in (".tsv", ".xlsx", ".rds", ".rda", ".rdata") else ".csv"
