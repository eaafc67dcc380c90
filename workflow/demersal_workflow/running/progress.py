"""Turn Snakemake's output into a progress bar, or plain lines, and the cause of a failure."""

import re
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from demersal.errors import DemersalError, InputError
from demersal_workflow.planning.jobs import Job
from demersal_workflow.planning.plan import Plan
from demersal_workflow.running.disk_space import space_advice

_FIELD = re.compile(r"\s+(log|jobid): (\S+)")
_COUNT = re.compile(r"(\w+) +(\d+)\s*")
_FINISHED = re.compile(r"Finished jobid: (\d+)")
LINES_OF_CAUSE = 12
RESUME = "Finished results are kept: run the same command again to go on."


class JobsFailed(DemersalError):
    def __init__(self, message: str, labels: list[str]) -> None:
        super().__init__(message)
        self.labels = labels


class Monitor:
    def __init__(self, plan: Plan, out: Path) -> None:
        self._by_log = {job.log: job for job in plan.jobs}
        self._out = out
        self._failed: dict[str, Job] = {}
        self._last_lines: deque[str] = deque(maxlen=LINES_OF_CAUSE)

    def follow(self, lines: Iterable[str]) -> None:
        started: dict[str, Job] = {}
        job, in_error, done, total = None, False, 0, 0
        with _display() as show:
            for line in lines:
                self._last_lines.append(line.rstrip())
                if line.startswith(("rule ", "localrule ", "Error in rule ")):
                    job, in_error = None, line.startswith("Error")
                elif field := _FIELD.match(line):
                    job = self._by_log.get(field[2], job)
                    if job and in_error:
                        self._failed[job.label] = job
                    elif job and field[1] == "jobid":
                        started[field[2]] = job
                elif (count := _COUNT.fullmatch(line)) and not started:
                    total += 0 if count[1] in ("all", "total") else int(count[2])
                elif (finished := _FINISHED.match(line)) and finished[1] in started:
                    done += 1
                    show(done, total, started[finished[1]].label)

    def failure(self) -> DemersalError:
        """Names each failed job with the last line of its log, or else Snakemake's last lines."""
        lines = []
        for label, job in self._failed.items():
            log = self._out / job.log
            text = log.read_text(encoding="utf-8", errors="replace") if log.is_file() else ""
            cause = text.strip().rpartition("\n")[2] or "it ended without a message"
            if cause.startswith(f"{job.paper}.digitised."):
                return InputError(cause)  # a dataset's name can be checked only against the figure
            lines += [f"{label} failed: {cause}", f"  Log: {log}"]
        lines = lines or ["the run stopped. Snakemake's last lines:", *self._last_lines]
        if advice := space_advice(self._out):
            lines.append(advice)
        return JobsFailed("\n".join([*lines, RESUME]), list(self._failed))


@contextmanager
def _display() -> Iterator[Callable[[int, int, str], None]]:
    if not sys.stderr.isatty():
        yield lambda done, total, label: print(f"[{done}/{total}] {label}", file=sys.stderr)
        return
    from rich import progress
    from rich.console import Console

    columns = (progress.BarColumn(), progress.MofNCompleteColumn(), progress.TimeElapsedColumn())
    label_column = progress.TextColumn("{task.description}", markup=False)
    with progress.Progress(*columns, label_column, console=Console(stderr=True)) as bar:
        task = bar.add_task("planning", total=None)
        yield lambda done, total, label: bar.update(
            task, completed=done, total=total, description=label
        )
