"""Run Snakemake on a result set."""

import contextlib
import json
import signal
import subprocess
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from importlib.util import find_spec
from pathlib import Path

from demersal.config.overrides import Override
from demersal.errors import DemersalError, InputError
from demersal.foundation.files import scratch_folder
from demersal.foundation.project import ROOT
from demersal_workflow.planning.edits import stamp_sources, watch
from demersal_workflow.planning.orphans import remove_orphans
from demersal_workflow.planning.plan import Plan
from demersal_workflow.planning.receipts import outdated_files, require_current
from demersal_workflow.planning.selection import remember
from demersal_workflow.planning.staleness import remember_origins
from demersal_workflow.running import stopping
from demersal_workflow.running.environment import require_posix, run_environment
from demersal_workflow.running.flags import Flags, read_flags
from demersal_workflow.running.locking import STATE, lock
from demersal_workflow.running.progress import Monitor
from demersal_workflow.running.request import REQUEST_KEY, write_request
from demersal_workflow.running.warm.starting import warm_process

PROFILES = ROOT / "workflow" / "profiles"


@dataclass(frozen=True)
class Launch:
    """`passed_on` are the user's own arguments to Snakemake.

    `only` are the papers that the set is limited to from this run on; none means all.
    `config_files` are those that the overrides came from.
    """

    out: Path
    cores: int | None = None
    profile: str = "default"
    dry_run: bool = False
    passed_on: Sequence[str] = ()
    only: Sequence[str] = ()
    config_files: Sequence[Path] = ()

    @cached_property
    def flags(self) -> Flags:
        return read_flags(self.passed_on)

    @property
    def builds(self) -> bool:
        return self.flags.builds and not self.dry_run

    @property
    def is_plain(self) -> bool:
        return not (self.dry_run or self.passed_on)


def launch(
    plan: Plan, overrides: Sequence[Override], files: Sequence[str], how: Launch
) -> set[str]:
    """Builds `files`, or everything. Returns the outputs that are then current."""
    require_posix()
    if how.profile == "slurm" and not find_spec("snakemake_executor_plugin_slurm"):
        raise InputError("--profile slurm needs a plugin: pip install 'demersal[slurm]'")
    out, requested = how.out, [*files, *how.flags.targets] or plan.outputs
    with _ending_on_a_signal(), contextlib.ExitStack() as stack:
        held = [stack.enter_context(lock(out)).fileno()] if how.builds or how.flags.deletes else []
        if how.builds:
            remember(out, how.only)
            remember_origins(out, plan.jobs)
            remove_orphans(out, plan.jobs, requested)
            # Before the warm process loads any code, and before Snakemake makes its own plan.
            config_files = [*how.config_files, *map(Path, how.flags.config_files)]
            watch(out, stamp_sources(), plan.config, config_files)
        variables, monitor = run_environment(out), None
        if how.is_plain:
            stale = outdated_files(out, plan.jobs)
            if not (wanted := [plan.maker[file] for file in requested if file in stale]):
                print("Nothing to be done: all requested files are up to date.", file=sys.stderr)
                return set(plan.outputs) - set(stale)
            if how.profile == "default":
                monitor = Monitor(plan, out)
                # It imports what the jobs will need while Snakemake starts.
                needs = Counter(name for job in wanted for name in job.libraries)
                libraries = [name for name, _ in needs.most_common()]
                variables |= stack.enter_context(warm_process(out, variables, libraries))
        # In the result set, where a cluster's nodes can read it.
        (out / STATE).mkdir(parents=True, exist_ok=True)
        scratch = Path(stack.enter_context(scratch_folder(out.absolute() / STATE)))
        variables |= write_request(scratch / "request.json", overrides, plan.config.papers)
        settings = {REQUEST_KEY: f"{STATE}/{scratch.name}/request.json"}
        (scratch / "config.json").write_text(json.dumps(settings), encoding="utf-8")
        _supervise(_command(files, how, scratch / "config.json"), variables, held, monitor)
        if not how.builds:
            return set()
        # Planned again, as a source file or a table may have been edited meanwhile.
        stale = outdated_files(out, Plan(plan.config).jobs)
        require_current(() if how.flags.stops_early else requested, stale)
        return set(plan.outputs) - set(stale)


def _command(files: Iterable[str], how: Launch, config_file: Path) -> list[str]:
    arguments = [*how.passed_on]
    end = arguments.index("--") if "--" in arguments else len(arguments)
    # Snakemake keeps only the last --configfile, so that one names the user's files too.
    arguments[end:end] = ["--configfile", *how.flags.config_files, str(config_file)]
    return [
        *(sys.executable, "-P", "-m", "demersal_workflow.running.snakemake_main"),
        *("--snakefile", str(ROOT / "Snakefile"), "--directory", str(how.out.absolute())),
        *("--workflow-profile", str(PROFILES / how.profile)),
        *(["--cores", str(how.cores)] if how.cores else ()),
        *(["--dry-run"] if how.dry_run else ()),
        *files,
        *arguments,
    ]


@contextlib.contextmanager
def _ending_on_a_signal() -> Iterator[None]:
    """SIGTERM does what Ctrl-C does."""
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    except KeyboardInterrupt:
        raise DemersalError("interrupted. Finished results are kept: run again to go on.") from None
    finally:
        signal.signal(signal.SIGTERM, previous)


def _supervise(
    command: Sequence[str], variables: dict[str, str], held: Sequence[int], monitor: Monitor | None
) -> None:
    """Without a monitor, Snakemake speaks for itself. It shares the lock, in case we are killed."""
    with subprocess.Popen(
        command,
        env=variables,
        pass_fds=held,
        stdout=subprocess.PIPE if monitor else None,
        stderr=subprocess.STDOUT if monitor else None,
        encoding="utf-8",
        errors="replace",
    ) as process:
        try:
            if monitor and process.stdout:
                monitor.follow(process.stdout)
            status = process.wait()
        except KeyboardInterrupt:
            _stop(process, is_local=monitor is not None)
            raise
    if status:
        raise monitor.failure() if monitor else DemersalError("Snakemake failed; see above.")


def _stop(snakemake: subprocess.Popen[str], is_local: bool) -> None:
    grace = stopping.LOCAL_GRACE_SECONDS if is_local else stopping.CLUSTER_GRACE_SECONDS
    snakemake.terminate()
    try:
        snakemake.communicate(timeout=grace)
    except (subprocess.TimeoutExpired, KeyboardInterrupt):
        stopping.kill_descendants(snakemake.pid)
        snakemake.kill()
        snakemake.wait()
