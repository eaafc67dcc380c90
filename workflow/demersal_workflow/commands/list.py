"""`demersal list`."""

import textwrap
from collections.abc import Iterator
from pathlib import Path

import click

from demersal.claims import ledger_of
from demersal.config import catalogue
from demersal.config.digitised import key_of, traceable_figures
from demersal.config.entries import Entry
from demersal.config.resolution import default_config, resolve
from demersal.foundation.paper_folders import module_file, own_papers
from demersal_workflow.planning.checking import check_paper
from demersal_workflow.planning.plan import figures_of

SUMMARY_WIDTH = 90


@click.command()
@click.argument("papers", nargs=-1, metavar="[PAPER...]")
def command(papers: tuple[str, ...]) -> None:
    """List the papers with their figures, claims and config keys."""
    for name in own_papers():
        check_paper(name)
    for paper in [catalogue.paper(name) for name in papers or catalogue.paper_names()]:
        click.echo("\n".join(_describe(paper)) + "\n")
    if not papers:
        click.echo("All papers\n\n  Config keys")
        for group, settings in resolve().analyses:
            for key, value in settings:
                click.echo(f"    {group}.{key} = {value}")


def _describe(paper: catalogue.Paper) -> Iterator[str]:
    yield f"{paper.name}: {paper.short_citation}, {paper.title}\n\n  Figures"
    for name, figure in figures_of(paper).items():
        yield f"    {paper.name}/{name}  {_short(figure.caption)}"
    yield "\n  Claims"
    for claim in ledger_of(paper.name):
        yield f"    {claim.id}  {_short(claim.statement)}"
    yield "\n  Config keys"
    config = default_config(paper.name)
    tables = {f"{paper.name}.data.{key}" for key in config.schema.table_keys}
    swept = _sweepable_keys(paper.name)
    for key, entry in config.items():
        value = Path(entry.value).name if key in tables and entry.value else entry.value
        mark = "  [can be swept]" if key in swept else ""
        yield f"    {key} = {'null' if value is None else value}  ({_details(entry)}){mark}"
    if figures := traceable_figures(paper.name):
        meaning = f"points traced from a printed figure, one of {', '.join(figures)}"
        yield f"    {key_of(paper.name, 'FIGURE')} = null  ({meaning})"


def _sweepable_keys(paper: str) -> set[str]:
    # Imported here, so that `demersal --help` does not wait for it.
    from demersal.exploration.sweeping.exploring import sweepable

    has_model = module_file(f"demersal.{paper}.explore")
    return {f"{paper}.parameters.{name}" for name in (sweepable(paper) if has_model else ())}


def _details(entry: Entry) -> str:
    unit = "" if entry.unit == "1" else entry.unit
    options = f"one of {', '.join(entry.options)}" if entry.options else ""
    return "; ".join(
        filter(None, (entry.symbol, unit, entry.origin, _short(entry.meaning), options))
    )


def _short(text: str) -> str:
    return textwrap.shorten(text, SUMMARY_WIDTH, placeholder="…")
