"""Gather the claims, conclusions and verdicts of all papers, and record the analyses' settings."""

from pathlib import Path

from demersal.analysis.breaking_records import with_breaking_points
from demersal.config.yaml_files import yaml_text
from demersal.foundation.files import write_json, write_text
from demersal.foundation.project import FORMAT_VERSION
from demersal.results import read_dataset
from demersal.tables import write_csv
from demersal_workflow.planning.jobs import Job
from demersal_workflow.report.claims_table import read_claims
from demersal_workflow.report.conclusions import of_paper, read_conclusions, write_conclusions
from demersal_workflow.report.verdicts import read_verdicts, write_verdicts

_NO_CLAIM = dict.fromkeys(("id", "sweeps", "assumed"))


def run(job: Job) -> None:
    as_json, as_csv, analyses, conclusions, verdicts = map(Path, job.outputs)
    files = [Path(path) for path in job.inputs]
    claims = [claim for file in files if file.name == as_json.name for claim in read_claims(file)]
    concluded = read_conclusions(file for file in files if file.name == conclusions.name)
    completed = []
    for file in (file for file in files if file.suffix == ".nc"):
        own = of_paper(concluded, "conclusions", file.parent.name)
        completed += with_breaking_points(own, read_dataset(file))
    concluded["conclusions"] = completed
    write_verdicts(verdicts, read_verdicts(file for file in files if file.name == "verdict.json"))
    write_conclusions(conclusions, concluded)
    write_json(as_json, {"format_version": FORMAT_VERSION, "claims": claims})
    columns = {key: [claim[key] for claim in claims] for key in (*claims, _NO_CLAIM)[0]}
    for key in ("sweeps", "assumed"):
        columns[key] = ["; ".join(names) for names in columns[key]]
    for key in ("role", "standing"):
        columns[key] = [concluded["claims"][name][key] for name in columns["id"]]
    write_csv(as_csv, columns)
    write_text(analyses, yaml_text(job.options))
