"""`demersal run`."""

from collections.abc import Sequence
from pathlib import Path

import click

from demersal.config.catalogue import paper_names
from demersal.config.digitised import digitised_keys
from demersal.config.overrides import FOLDER_CONFIG, Override, flatten, from_assignments, gather
from demersal.config.resolution import default_configs, resolve
from demersal.config.short_keys import full_key, with_full_keys
from demersal.errors import InputError
from demersal.foundation.suggestions import unknown
from demersal.tables.messages import printable
from demersal_workflow.commands import options
from demersal_workflow.planning.digitised import curves_path
from demersal_workflow.planning.plan import Plan
from demersal_workflow.planning.result_set import unnamed_papers
from demersal_workflow.planning.selection import left_out, papers_to_build
from demersal_workflow.report.claims_table import (
    claims_table,
    read_claims,
    require_expected_verdicts,
)
from demersal_workflow.report.conclusions import read_conclusions
from demersal_workflow.report.curves import curves_text
from demersal_workflow.report.verdicts import read_verdicts, verdicts_text
from demersal_workflow.running.environment import require_posix
from demersal_workflow.running.launch import PROFILES, Launch, launch
from demersal_workflow.running.progress import JobsFailed
from demersal_workflow.running.request import snakemake_overrides

PASSED_ON = "demersal.snakemake_arguments"
# With the lines around them, these fit a screen of 50.
MOST_LINES = 45


class PassingOn(click.Command):
    """Keeps what follows `--` apart from the targets."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        split = args.index("--") if "--" in args else len(args)
        ctx.meta[PASSED_ON] = args[split + 1 :]
        return super().parse_args(ctx, args[:split])


@click.command(cls=PassingOn)
@click.argument("targets", nargs=-1, metavar="[TARGET...] [-- SNAKEMAKE ARGS]")
@options.out
@options.assignments
@options.config_files
@click.option(
    "--only",
    multiple=True,
    metavar="PAPER",
    help="Limit the result set, with its report and archive, to this paper; repeat it for more. "
    "The set remembers the choice, and `--only all` lifts it.",
)
@click.option(
    "--cores",
    type=click.IntRange(min=1),
    metavar="N",
    help="How many cores to use; by default all.",
)
@click.option(
    "--profile",
    type=click.Choice(sorted(path.name for path in PROFILES.iterdir())),
    default="default",
    help="Where jobs run: here (default) or on a Slurm cluster.",
)
@click.option("-n", "--dry-run", is_flag=True, help="Show what would run, and run nothing.")
@click.pass_context
def command(
    context: click.Context,
    targets: tuple[str, ...],
    out: Path,
    assignments: tuple[str, ...],
    config_files: tuple[Path, ...],
    only: tuple[str, ...],
    cores: int | None,
    profile: str,
    dry_run: bool,
) -> None:
    """Build whatever is missing or out of date.

    A TARGET is a paper (link2003) or a figure (link2003/fig04). None means everything.
    To compare a figure with the printed one, add --set PAPER.digitised.FIGURE=FILE.
    """
    require_posix()
    selected = papers_to_build(out, only)
    how = Launch(out, cores, profile, dry_run, context.meta[PASSED_ON], selected, config_files)
    targeted = [name for name in paper_names() if any(name in each.split("/") for each in targets)]
    _require_selected(targeted, selected)
    assigned = _with_full_keys(assignments, targeted or selected)
    _require_selected([each.key.partition(".")[0] for each in assigned], selected)
    overrides = [*gather(out, config_files), *assigned]
    plan = Plan(resolve([*overrides, *snakemake_overrides(how.flags.config, out)], selected))
    files = plan.files_of(targets)
    if (out / FOLDER_CONFIG).exists():
        click.echo(f"Using the config in {out / FOLDER_CONFIG}", err=True)
        for notice in _outranked_defaults(plan, overrides, out / FOLDER_CONFIG):
            click.echo(printable(notice), err=True)
    for name, config in plan.config.papers.items():
        for note in config.table_notes if name in targeted or not targets else ():
            click.echo(f"{name}.data.{note}", err=not how.builds)
    for key, notes in plan.points_notes.items():
        for note in notes if key.partition(".")[0] in targeted or not targets else ():
            click.echo(printable(f"{key}: {note}"), err=not how.builds)
    if selected and not only:
        limit = f"This result set is limited to {', '.join(selected)}; `--only all` lifts that."
        click.echo(limit, err=True)
    for name in [] if targets or only or selected else unnamed_papers(out):
        click.echo(f"The report will leave out {name}, as no --paper names it.", err=True)
    try:
        current = launch(plan, overrides, files if targets else [], how)
    except JobsFailed as failure:
        # A changed verdict fails the last job, and the table shows what changed.
        if failure.labels == ["verdicts"]:
            _show_claims(plan, files, out)
        raise
    _show_claims(plan, [file for file in files if file in current], out)
    judged = [name for name in plan.config.papers if curves_path(name) in set(files) & current]
    if curves := curves_text(out, judged):
        click.echo(f"\n{curves}", nl=False)
    if lines := _what_to_read([file for file in files if file in current], out):
        click.echo("\n" + "\n".join(lines))


def _what_to_read(files: Sequence[str], out: Path) -> list[str]:
    articles = [out / file for file in files if Path(file).match("results/*/article.pdf")]
    lines = []
    if len(articles) == 1:
        lines.append(f"The article is {articles[0]}")
    elif articles:
        lines += ["The articles are", *(f"  {article}" for article in articles)]
    if "results/report.html" in files:
        lines.append(f"The report is {out / 'results/report.html'}")
    return lines


def _with_full_keys(assignments: Sequence[str], papers: Sequence[str]) -> list[Override]:
    """A short key must belong to one of the `papers`, if any are given."""
    meant = default_configs(papers)
    overrides = with_full_keys(from_assignments(assignments), meant)
    for each in (each for each in overrides if each.key.partition(".")[0] not in meant):
        others = default_configs().items()
        if any(full_key(each.key, {name: own}) != each.key for name, own in others):
            keys = (key for own in meant.values() for key, _ in own.items())
            raise unknown(f"key of {' or '.join(papers)}", each.key, keys, each.place)
    return overrides


def _outranked_defaults(plan: Plan, overrides: Sequence[Override], file: Path) -> list[str]:
    """Names each value that the folder's config takes the place of.

    That of a restored archive holds every value, so it also undoes an edit to the paper itself.
    """
    defaults = default_configs(plan.config.papers)
    relevant = [
        each
        for each in with_full_keys(overrides, defaults)
        if each.key.partition(".")[0] in defaults
    ]
    known = [key for config in defaults.values() for key, _ in config.items()]
    given = flatten(relevant, [*known, *digitised_keys(defaults)])
    from_file = {key for key, each in given.items() if each.place == str(file)}
    lines = []
    for paper, config in plan.config.papers.items():
        usual = dict(defaults[paper].items())
        for key, entry in config.items():
            if key in from_file and entry.value != usual[key].value:
                lines.append(f"  {key} is {entry.value}, where the paper has {usual[key].value}")
            if f"{key}.range" in from_file and entry.range != usual[key].range:
                lines.append(
                    f"  {key}.range is {entry.range}, where the paper has {usual[key].range}"
                )
    advice = (
        f"{FOLDER_CONFIG} overrides the paper; delete a key there to use the paper's own value:"
    )
    return [advice, *lines] if lines else []


def _require_selected(names: Sequence[str], selected: Sequence[str]) -> None:
    for name in names if selected else ():
        if name in paper_names() and name not in selected:
            raise InputError(left_out(name, selected))


def _show_claims(plan: Plan, files: Sequence[str], out: Path) -> None:
    """Prints each paper's verdict, after the table of claims if that is short or all there is."""

    def of_papers(name: str) -> list[Path]:
        made = (file for file in files if plan.maker[file].paper)
        return [out / file for file in made if Path(file).name == name]

    claims = [claim for path in of_papers("claims.json") for claim in read_claims(path)]
    concluded = read_conclusions(of_papers("conclusions.json"))
    verdicts = read_verdicts(of_papers("verdict.json"))
    summary = verdicts_text(verdicts, concluded) if verdicts else ""
    table = claims_table(claims, concluded["claims"]) if claims else ""
    if summary and (table + summary).count("\n") > MOST_LINES:
        table, summary = "", f"{summary}`demersal check` lists every claim.\n"
    for text in filter(None, (table, summary)):
        click.echo(f"\n{text}", nl=False)
    require_expected_verdicts(claims)
