"""Write the claims, conclusions and verdicts as text, unless a claim is not as recorded."""

from pathlib import Path

from demersal.foundation.files import write_text
from demersal_workflow.planning.jobs import Job
from demersal_workflow.report.claims_table import (
    claims_table,
    read_claims,
    require_expected_verdicts,
)
from demersal_workflow.report.conclusions import conclusions_text, read_conclusions
from demersal_workflow.report.verdicts import read_verdicts, verdicts_text


def run(job: Job) -> None:
    claims = read_claims(Path(job.inputs[0]))
    require_expected_verdicts(claims)
    concluded, papers = (
        read_conclusions([Path(job.inputs[1])]),
        read_verdicts([Path(job.inputs[2])]),
    )
    table, conclusions, verdicts = job.outputs
    write_text(Path(table), claims_table(claims, concluded["claims"]))
    write_text(Path(conclusions), conclusions_text(concluded))
    write_text(Path(verdicts), verdicts_text(papers, concluded))
