"""The plan as the Snakefile uses it."""

import atexit
import os
import re
import sys
import threading
import time
import uuid
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

from snakemake.io import ancient

from demersal.config import catalogue
from demersal.config.overrides import gather
from demersal.config.resolution import resolve
from demersal.errors import DemersalError, InputError
from demersal.foundation.files import PARTIAL_SUFFIX
from demersal.foundation.paper_folders import own_papers
from demersal.foundation.suggestions import unknown
from demersal_workflow.planning.edits import stamp_sources, watch
from demersal_workflow.planning.jobs import JOB_ENVIRONMENT, Job
from demersal_workflow.planning.orphans import remove_orphans
from demersal_workflow.planning.plan import Plan, figures_of
from demersal_workflow.planning.receipts import outdated, outdated_files, require_current
from demersal_workflow.planning.selection import papers_to_build
from demersal_workflow.planning.staleness import remember_origins
from demersal_workflow.running.environment import require_posix
from demersal_workflow.running.flags import check_plain_snakemake
from demersal_workflow.running.locking import STATE, lock
from demersal_workflow.running.request import (
    LAUNCHED,
    REQUEST_KEY,
    snakemake_overrides,
    take_request,
)
from demersal_workflow.running.stopping import Stopper
from demersal_workflow.running.warm import client
from demersal_workflow.running.warm.starting import warm_process

# Newer than every result, and an input of just those jobs that must run.
MARKER = f"{STATE}/outdated"
JOB_MODULE = "demersal_workflow.running.execution"
VERDICTS_TEXT = Path("results/verdicts.txt")


class Build:
    """`workflow` is Snakemake's. In a cluster job it only runs what it is given."""

    def __init__(self, config: Mapping[str, Any], workflow: Any) -> None:
        self._workflow, given = workflow, dict(config)
        request = given.pop(REQUEST_KEY, None)
        self._launcher = int(os.environ[LAUNCHED]) if request and LAUNCHED in os.environ else None
        decides = workflow.is_main_process
        with _exiting_on_error():
            if decides and not self._launcher:
                require_posix()
                check_plain_snakemake(workflow)
                self._stamps = stamp_sources()
            if request:
                requested, only = take_request(Path(request))
            else:
                requested, only = gather(Path()), papers_to_build(Path())
            self.plan = Plan(resolve([*requested, *snakemake_overrides(given, Path())], only))
        self._jobs = {(job.rule, job.paper, job.name): job for job in self.plan.jobs}
        self._outdated = outdated(Path(), self.plan.jobs) if decides else {}
        self._held = ExitStack()
        atexit.register(self._held.close)
        self.everything = self.plan.outputs
        sweeps = {re.escape(job.name) for job in self.plan.jobs if job.rule == "sweep"}
        self.sweep_pattern = "|".join(sorted(sweeps)) or "(?!)"
        figures = [job for job in self.plan.jobs if job.rule == "figure"]
        self.diagram_pattern = _pattern(job for job in figures if job.outputs[-1][-4:] != ".csv")
        self.overlay_pattern = _pattern(job for job in self.plan.jobs if job.rule == "overlay")
        os.environ.update(JOB_ENVIRONMENT)
        if self._outdated:
            self._renew_marker()
        self._text_date = _date(VERDICTS_TEXT)

    def inputs(self, rule: str) -> Callable[[Any], list[Any]]:
        """Contents decide what runs, so a current job's inputs are old whatever their dates."""

        def of_job(wildcards: Any) -> list[Any]:
            job = self._job(rule, wildcards)
            if job.label in self._outdated:
                return [*job.inputs, MARKER]
            return [path if path in self._forced_files else ancient(path) for path in job.inputs]

        return of_job

    def command(self, rule: str) -> Callable[..., list[str]]:
        """Snakemake keeps no record of a parameter that takes `output`, which saves it time."""
        start = [sys.executable, "-I", "-S", client.__file__, JOB_MODULE]
        own = [str(path) for name, path in own_papers().items() if name in self.plan.config.papers]
        return lambda wildcards, output: [
            *start,
            replace(self._job(rule, wildcards), own_papers=own).to_json(),
        ]

    def caption(self, wildcards: Any, output: Any) -> str:
        """Returns the caption as reStructuredText that shows every character as it is."""
        caption = figures_of(catalogue.paper(wildcards.paper))[wildcards.figure].caption
        return "\\ " + re.sub(r"([\\*`_|])", r"\\\1", " ".join(caption.split()))

    def start(self) -> None:
        """Takes the lock and removes leftovers, before the first job of a real run."""
        is_local = not self._workflow.non_local_exec
        if threading.current_thread() is threading.main_thread():
            Stopper(self._launcher, is_local).start()
        if not self._launcher:
            with _exiting_on_error():
                self._held.enter_context(lock(Path()))
                remember_origins(Path(), self.plan.jobs)
                remove_orphans(Path(), self.plan.jobs, self._requested_files())
                config_files = map(Path, self._workflow.config_settings.configfiles)
                watch(Path(), self._stamps, self.plan.config, config_files)
        for folder in ("results", "figures"):
            for leftover in Path(folder).rglob(f".*{PARTIAL_SUFFIX}"):
                leftover.unlink(missing_ok=True)
        if is_local and client.ADDRESS_VARIABLE not in os.environ:
            os.environ.update(self._held.enter_context(warm_process(Path(), os.environ)))

    def finish(self) -> None:
        """Checks the files and prints new verdicts, unless `demersal run` will."""
        if self._launcher:
            return
        with _exiting_on_error():
            stale = outdated_files(Path(), Plan(self.plan.config).jobs)
            require_current(self._requested_files(), stale)
        if _date(VERDICTS_TEXT) not in (None, self._text_date):
            sys.stdout.buffer.write(VERDICTS_TEXT.read_bytes())

    def _requested_files(self) -> list[str]:
        return [str(file) for job in self._workflow.dag.jobs for file in job.output]

    @cached_property
    def _forced_files(self) -> set[str]:
        """Lists what -R and -f rebuild and all that rests on it, once the Snakefile is read."""
        if not (settings := self._workflow.dag_settings):
            return set()
        named = {*settings.forcerun, *(settings.targets if settings.forcetargets else ())}
        rules = [rule for rule in self._workflow.rules if rule.name in named]
        files = {os.path.relpath(name) for name in named}
        for job in self.plan.jobs:
            is_named = any(rule.is_producer(job.outputs[0]) for rule in rules)
            if is_named or files.intersection([*job.inputs, *job.outputs]):
                files.update(job.outputs)
        return files

    def _job(self, rule: str, wildcards: Any) -> Job:
        named = dict(wildcards.items())
        key = rule, named.pop("paper", ""), "".join(named.values())
        if key not in self._jobs:
            raise unknown(
                rule, "/".join(filter(None, key[1:])), ("/".join(k[1:]) for k in self._jobs)
            )
        return self._jobs[key]

    def _renew_marker(self) -> None:
        marker = Path(MARKER)
        marker.parent.mkdir(parents=True, exist_ok=True)
        # Snakemake overlooks a newer input whose checksum it knows.
        marker.write_text(uuid.uuid4().hex)
        now = marker.stat().st_mtime
        for job in self.plan.jobs:
            for path in map(Path, job.outputs if job.label in self._outdated else ()):
                if path.is_file() and path.stat().st_mtime >= now:  # dated by another clock
                    os.utime(path, (time.time(), now - 2))


def _pattern(jobs: Iterable[Job]) -> str:
    """Matches a paper's name if one of these pictures follows: a constraint sees one wildcard."""
    return "|".join(rf"{job.paper}(?=/{Path(job.outputs[0]).stem}\.)" for job in jobs) or "(?!)"


@contextmanager
def _exiting_on_error() -> Iterator[None]:
    try:
        yield
    except DemersalError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2 if isinstance(error, InputError) else 1)


def _date(path: Path) -> int | None:
    return path.stat().st_mtime_ns if path.is_file() else None
