"""Give each of a paper's claims and conclusions its standing, and the paper its verdict."""

import json
from dataclasses import asdict
from pathlib import Path

from demersal.analysis.replication import Replication
from demersal.analysis.standing import standings
from demersal.claims import ledger_of
from demersal.config import catalogue
from demersal.results import read_dataset
from demersal_workflow.planning.jobs import Job
from demersal_workflow.report.claims_table import read_claims
from demersal_workflow.report.conclusions import write_conclusions
from demersal_workflow.report.verdicts import write_verdict


def run(job: Job) -> None:
    claims, *analyses = map(Path, job.inputs)
    readings, doubts = map(read_dataset, analyses)
    ledger = ledger_of(job.paper)
    records, overridden = read_claims(claims), json.loads(doubts.attrs["overridden"])
    content = standings(ledger, records, readings, doubts, is_default=not overridden)
    about = job.options["about"] | {"overridden": overridden}
    about["sentences"] = [asdict(each) for each in ledger.sentences]
    write_conclusions(Path(job.outputs[0]), {"papers": {job.paper: about}} | content)
    replication = Replication(catalogue.paper(job.paper), ledger, records, overridden)
    write_verdict(Path(job.outputs[1]), replication.verdict(content["claims"]))
