"""What real Snakemake rebuilds after each kind of change."""

import os
import subprocess
import sys
import time

import pytest

from support import contents

pytestmark = pytest.mark.pipeline

SWEEPS = {"results/harvest/effort.nc", "results/second/effort.nc"}
SUMMARIES = {"results/claims.json", "results/report.html", "results/claims.txt"}


def figure(name):
    return {f"figures/{name}.png", f"figures/{name}.pdf", f"figures/{name}.csv"}


def outdated_in(project):
    script = (
        "from pathlib import Path\n"
        "from demersal_workflow.planning.receipts import outdated_files\n"
        "from demersal_workflow.planning.result_set import plan_of\n"
        "print(*outdated_files(Path(), plan_of(Path()).jobs))"
    )
    command = [sys.executable, "-c", script]
    found = subprocess.check_output(command, cwd=project.root, env=project.environment, text=True)
    return set(found.split())


def test_new_dates_docs_comments_and_commits_rebuild_nothing(project):
    for path in ("errors.py", "harvest/equations.py", "harvest/paper.yaml"):
        source = project.root / "models/demersal" / path
        source.write_text(f"# It's a comment.\n\n{source.read_text()}")
    project.edit("config/harvest.yaml", "  readings:", "  readings:  # a comment")
    (project.root / "README.md").write_text("Other words.")
    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.org"]
    for command in (["init", "-q"], ["add", "README.md"], ["commit", "-qm", "Reword"]):
        subprocess.run([*git, *command], cwd=project.root, check=True)
    assert project.rebuilds() == set()
    assert "Nothing to be done" in project.snakemake().stderr


def test_a_deleted_figure_alone_is_redrawn(built, project):
    (project.root / "figures/harvest/fig01.pdf").unlink()
    assert project.rebuilds("harvest/fig01") == figure("harvest/fig01")
    assert project.rebuilds() == set()
    assert contents(project.root) == contents(built.root)


def test_plain_snakemake_prints_the_verdicts_only_if_it_made_them(project):
    (project.root / "figures/harvest/fig01.png").unlink()
    assert project.snakemake("figures/harvest/fig01.png").stdout == ""
    (project.root / "results/claims.txt").unlink()
    assert project.snakemake().stdout == (project.root / "results/verdicts.txt").read_text()


def test_one_figure_builds_only_what_it_lacks(project, tmp_path):
    project.snakemake("figures/second/fig01.png", "--directory", tmp_path / "empty")
    made = {name for name in contents(tmp_path / "empty") if "/." not in name}
    inputs = {"config.yaml", "tables/fleets.csv", "effort.nc"}
    assert made == figure("second/fig01") | {f"results/second/{name}" for name in inputs}


def test_an_override_reruns_its_own_paper_and_its_removal_goes_back(built, project):
    override = ("--set", "harvest.parameters.growth_rate=1")
    project.demersal("run", "--dry-run", *override)
    assert outdated_in(project) == set()
    changed = project.rebuilds(*override)
    assert changed >= {"results/harvest/effort.nc", *figure("harvest/fig01"), *SUMMARIES}
    assert not [name for name in changed if "second" in name]
    assert "harvest.extinction  5 ± 0.5       5 " in project.demersal("check").stdout
    assert project.rebuilds() == changed
    assert contents(project.root) == contents(built.root)


@pytest.mark.parametrize(
    ("path", "sweeps", "draws"),
    [
        ("models/demersal/harvest/equations.py", {"results/harvest/effort.nc"}, True),
        ("models/demersal/numerics/continuation/following.py", SWEEPS, True),
        ("models/demersal/harvest/figures.py", set(), True),
        ("models/demersal/plotting/style.py", set(), True),
        # The image says whether the figure's key claims agree.
        ("models/demersal/harvest/claims.py", set(), True),
        ("models/demersal/harvest/paper.yaml", set(), False),
    ],
)
def test_changed_code_reruns_what_depends_on_it(project, path, sweeps, draws):
    with (project.root / path).open("a") as source:
        source.write("CHANGED = 1\n" if path.endswith(".py") else "doi: 10.1/changed\n")
    jobs = outdated_in(project)
    assert jobs & SWEEPS == sweeps
    assert ("figures/harvest/fig01.png" in jobs) == draws
    assert ("figures/second/fig01.png" in jobs) == ("harvest" not in path)
    assert "results/report.html" in jobs


def test_a_changed_table_reruns_its_own_paper(project):
    project.edit("config/second/fleets.csv", "0.15", "0.16")
    jobs = project.would_run()
    assert jobs >= {"results/second/effort.nc", "results/second/robustness.nc", *SUMMARIES}
    assert not [name for name in jobs if "harvest" in name]


def test_an_altered_result_is_rebuilt_whatever_its_date(built, project):
    altered = project.root / "results/harvest/effort.nc"
    altered.write_bytes(altered.read_bytes()[:-100])
    os.utime(altered, (time.time() + 1e6,) * 2)
    assert "not current" in project.demersal("check").stderr
    project.demersal("run", "harvest/fig01")
    assert contents(project.root) == contents(built.root)


def test_the_same_bytes_in_another_folder_on_one_core_without_the_warm_process(built, tmp_path):
    out = tmp_path / "a folder/with spaces é {x} $HOME 'q'"
    environment = {"DEMERSAL_COLD_JOBS": "1", "TZ": "Asia/Tokyo"}
    built.demersal("run", "harvest/fig01", "--out", out, "--cores", "1", env=environment)
    assert contents(out).items() <= contents(built.root).items()
    built.demersal("run", "--out", out, "--cores", "1", "--set", "robustness.chunk_size=32")
    assert contents(out) == contents(built.root)
