"""What many tests share."""

import os
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from demersal.analysis.doubts import doubts
from demersal.analysis.evaluation import evaluate
from demersal.analysis.readings import readings_matrix
from demersal.analysis.standing import standings
from demersal.claims import ledger_of
from demersal.claims.judging import record
from demersal.config.catalogue import paper_names
from demersal.config.overrides import from_mapping
from demersal.config.resolution import resolve
from demersal.foundation.files import sha256

CHECKOUT = Path(__file__).resolve().parents[1]
EXAMPLE = CHECKOUT / "tests" / "released_paper"


def inputs_of(paper, **sections):
    """As in inputs_of("link2003", parameters={"harvest_rate": 0.2})."""
    return config_of(paper, **sections).inputs()


def outcomes_of(paper, inputs):
    """By the claim's name without the paper's."""
    return {each.claim.id.partition(".")[2]: each for each in evaluate(paper, inputs)}


def changed_verdicts(paper, inputs):
    """The names of the claims whose verdict is not the recorded one."""
    outcomes = outcomes_of(paper, inputs).items()
    return {name for name, each in outcomes if each.verdict[0] != each.claim.expected}


@dataclass(frozen=True)
class Project:
    """A copy of the checkout that a test may edit, with the small example paper."""

    root: Path

    @classmethod
    def copy(cls, root, papers=("harvest",)):
        """A name that is not a real paper gets a copy of the example."""
        left_out = set(paper_names()) - set(papers)
        skip = shutil.ignore_patterns(*left_out, *(f"{name}.yaml" for name in left_out))
        for folder in ("models", "workflow", "config", "examples"):
            shutil.copytree(CHECKOUT / folder, root / folder, ignore=skip)
        files = "Snakefile pyproject.toml requirements.txt environment.yml README.md LICENSE"
        for name in (*files.split(), "CITATION.cff", "profiles"):
            shutil.copy2(CHECKOUT / name, root / name, follow_symlinks=False)
        for name in set(papers) - set(paper_names()):
            for source, target in (("harvest", f"models/demersal/{name}"), ("config", "config")):
                for path in (EXAMPLE / source).rglob("*.*"):
                    if "__pycache__" not in path.parts:
                        inner = str(path.relative_to(EXAMPLE / source)).replace("harvest", name)
                        (root / target / inner).parent.mkdir(parents=True, exist_ok=True)
                        (root / target / inner).write_text(
                            path.read_text().replace("harvest", name)
                        )
        return cls(root)

    @property
    def environment(self):
        path = os.pathsep.join(str(self.root / folder) for folder in ("models", "workflow"))
        return os.environ | {"PYTHONPATH": path}

    def start(self, module, *arguments, cwd=None, **options):
        return subprocess.Popen(
            [sys.executable, "-m", module, *map(str, arguments)],
            cwd=cwd or self.root,
            env=self.environment | options.pop("env", {}),
            **({"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True} | options),
        )

    def run(self, module, *arguments, status=0, **options):
        """`status` is the exit status that is required, unless it is None."""
        process = self.start(module, *arguments, **options)
        stdout, stderr = process.communicate(timeout=300)
        assert status in (None, process.returncode), f"{process.returncode}\n{stdout}\n{stderr}"
        return subprocess.CompletedProcess(process.args, process.returncode, stdout, stderr)

    def demersal(self, *arguments, **options):
        return self.run("demersal_workflow", *arguments, **options)

    def snakemake(self, *arguments, **options):
        return self.run("snakemake", *arguments, **options)

    def edit(self, path, old, new):
        text = (self.root / path).read_text()
        assert old in text
        (self.root / path).write_text(text.replace(old, new))

    def rebuilds(self, *arguments, **options):
        """The visible files that `demersal run` with these arguments writes."""
        before = stamps(self.root)
        self.demersal("run", *arguments, **options)
        return {name for name, stamp in stamps(self.root).items() if before.get(name) != stamp}

    def would_run(self, *arguments):
        """The first output of each job that plain Snakemake would run."""
        listing = self.snakemake("--dry-run", *arguments).stdout
        return set(re.findall(r"^ +output: ([^,\s]+)", listing, re.MULTILINE))


def outputs(folder):
    """The files of a result set, by their path in it."""
    paths = (path for part in ("results", "figures") for path in (folder / part).rglob("*"))
    return {path.relative_to(folder).as_posix(): path for path in paths if path.is_file()}


def stamps(folder):
    visible = ((name, path) for name, path in outputs(folder).items() if "/." not in name)
    return {name: (path.stat().st_ino, path.stat().st_mtime_ns) for name, path in visible}


def contents(folder):
    return {name: sha256(path) for name, path in outputs(folder).items()}


def never_overturned(paper, changed):
    """The model-dependent results that pass, and that none of the `changed` models overturns.

    Each of `changed` is what `outcomes_of` gave for a changed model or a batch of them.
    A solver's failure overturns nothing.
    """
    passing = {
        claim.id.partition(".")[2]
        for claim in ledger_of(paper)
        if claim.role == "result" and claim.model_dependent and claim.expected == "reproduced"
    }
    for outcomes in changed:
        passing -= {name for name, each in outcomes.items() if "not_reproduced" in each.verdict}
    return passing


def docs_contain(paper, words):
    """Whether the paper's prose has these words, which a test builds from a computed result."""
    ledger = ledger_of(paper)
    pages = (f"docs/papers/{paper}.md", f"models/demersal/{paper}/paper.yaml")
    prose = [(CHECKOUT / page).read_text(encoding="utf-8") for page in pages]
    prose += [each.finding for each in ledger.causes]
    prose += [text for each in ledger.conclusions for text in each.qualifications]
    prose += [text for claim in ledger for text in (claim.note, claim.tried)]
    return any(words in " ".join(text.split()) for text in prose)


def config_of(paper, **sections):
    return resolve(from_mapping({paper: sections}, "test"), [paper]).papers[paper]


def standings_of(paper, **sections):
    """What conclusions.json would hold, with its conclusions and claims by their short names."""
    found = standings_under(config_of(paper, **sections))
    return {
        "conclusions": {each["id"].partition(".")[2]: each for each in found["conclusions"]},
        "causes": found["causes"],
        "claims": {name.partition(".")[2]: each for name, each in found["claims"].items()},
    }


def standings_under(config):
    records = [
        record(each, not config.overridden, None, config.overridden)
        for each in evaluate(config.paper, config.inputs())
    ]
    analyses = readings_matrix(config), doubts(config)
    return standings(ledger_of(config.paper), records, *analyses, not config.overridden)
