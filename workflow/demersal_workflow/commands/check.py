"""`demersal check`."""

from pathlib import Path

import click

from demersal.config.catalogue import paper_names
from demersal.errors import InputError
from demersal.foundation.suggestions import unknown
from demersal_workflow.commands import options
from demersal_workflow.planning.digitised import curves_path
from demersal_workflow.planning.selection import left_out, selected_papers
from demersal_workflow.planning.staleness import outdated_claims
from demersal_workflow.report.claims_table import (
    claims_table,
    read_claims,
    require_expected_verdicts,
)
from demersal_workflow.report.conclusions import read_conclusions
from demersal_workflow.report.curves import curves_text


@click.command()
@click.argument("papers", nargs=-1, metavar="[PAPER...]")
@options.out
def command(papers: tuple[str, ...], out: Path) -> None:
    """Print every claim of a result set, or of some of its papers, and any digitised curves.

    Fails if a verdict differs from the one recorded for the default config.
    """
    files = [*out.glob("results/*/claims.json"), *out.glob(curves_path("*"))]
    stored = {file.parent.name: file.with_name("claims.json") for file in sorted(files)}
    if selected := selected_papers(out):
        for name in (name.rstrip("/") for name in papers):
            if name not in selected and name in (*stored, *paper_names()):
                raise InputError(left_out(name, selected))
        stored = {name: file for name, file in stored.items() if name in selected}
    if not stored:
        raise InputError(f"{out.absolute()} holds no claims; make them with `demersal run`")
    chosen = dict.fromkeys(name.rstrip("/") for name in papers or stored)
    for name in chosen:
        if name in paper_names() and name not in stored:
            raise InputError(
                f"{out.absolute()} holds no claims of {name}; make them with `demersal run {name}`"
            )
        if name not in stored:
            raise unknown("paper", name, stored)
    claims = [
        claim for name in chosen if stored[name].is_file() for claim in read_claims(stored[name])
    ]
    beside = (stored[name].with_name("conclusions.json") for name in chosen)
    standings = read_conclusions(filter(Path.is_file, beside))["claims"]
    # A standing that was given to another verdict is left over from an earlier run.
    verdicts = {claim["id"]: claim["verdict"] for claim in claims}
    fitting = {id_: each for id_, each in standings.items() if verdicts.get(id_) == each["verdict"]}
    texts = claims_table(claims, fitting) if claims else "", curves_text(out, chosen)
    click.echo("\n".join(filter(None, texts)) or "There are no claims.\n", nl=False)
    for warning in outdated_claims(out, chosen):
        click.echo(f"Warning: {warning}", err=True)
    require_expected_verdicts(claims)
