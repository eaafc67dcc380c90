"""Whether a result set is complete and current, and what to do if it is not."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from demersal.config.digitised import key_of
from demersal.config.resolution import resolve
from demersal.errors import DemersalError
from demersal_workflow.planning.plan import Plan
from demersal_workflow.planning.receipts import outdated
from demersal_workflow.planning.result_set import plan_of, unnamed_papers
from demersal_workflow.planning.run_command import run_command

NAMED_REASONS = 8


def current_plan(folder: Path) -> Plan:
    """Returns the plan that made the folder, or fails if any of its jobs would have to run."""
    try:
        plan = plan_of(folder)
    except (DemersalError, AttributeError) as error:  # the latter: a record of another shape
        if unnamed_papers(folder):
            raise
        raise DemersalError(
            f"the config on record in {folder.absolute()} cannot be used: {error}\n"
            f"To fix it, run this with any --set or --config that made it: {run_command(folder)}"
        ) from None
    permanent = [job for job in plan.jobs if not job.is_temporary]
    if reasons := list(outdated(folder, permanent).values()):
        lines = [f"  {reason}" for reason in reasons[:NAMED_REASONS]]
        if len(reasons) > NAMED_REASONS:
            lines.append(f"  and {len(reasons) - NAMED_REASONS} more")
        raise DemersalError(
            "\n".join([f"the result set in {folder.absolute()} is stale or incomplete:", *lines])
            + f"\nTo fix it, run: {run_command(folder, _overriding_options(folder, plan))}"
        )
    return plan


def _overriding_options(folder: Path, plan: Plan) -> Iterator[str]:
    """Yields the recorded overrides as options, since a run does not remember them."""
    defaults = resolve((), plan.config.papers)
    for paper, config in plan.config.papers.items():
        default = dict(defaults.papers[paper].items())
        for key, entry in config.items():
            if entry.origin == "user" and isinstance(entry.value, dict):  # --set takes no mapping
                yield from ("--config", str(folder / "results" / paper / "config.yaml"))
            elif entry.origin == "user":
                yield from _assignment(key, entry.value)
            if entry.range != default[key].range:
                yield from _assignment(f"{key}.range", entry.range)
            if entry.object != default[key].object:
                yield from _assignment(f"{key}.object", entry.object)
        for figure, paths in plan.config.digitised[paper].items():
            names = list(map(str, paths))
            yield from _assignment(key_of(paper, figure), names if names[1:] else names[0])
    usual = defaults.analyses.model_dump()
    for group, values in plan.config.analyses.model_dump().items():
        for name, value in values.items():
            if value != usual[group][name]:
                yield from _assignment(f"{group}.{name}", value)


def _assignment(key: str, value: Any) -> tuple[str, str]:
    text = value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
    return "--set", f"{key}={text}"
