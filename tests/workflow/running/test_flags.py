"""Each of Snakemake's common flags does what its manual says, or is refused in one line."""

import re

import pytest
import xarray as xr
from click.testing import CliRunner

from demersal_workflow.cli import main
from demersal_workflow.running.flags import REFUSED, read_flags
from support import CHECKOUT, contents, stamps

pytestmark = pytest.mark.pipeline

SWEEP, FIGURE = "results/harvest/effort.nc", "figures/harvest/fig01.png"


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("--touch", "--touch cannot be used: contents decide"),
        ("-kt", "--touch cannot"),
        ("--executor touch", "--touch cannot"),
        ("--sdm conda", "environment.yml"),
        ("--software-deployment-method=conda", "environment.yml"),
        ("--use-conda", "environment.yml"),
        ("--list-changes code", "-n shows what would rerun"),
        ("--list-params-changes", "-n shows"),
        ("--list-input-changes", "-n shows"),
        ("--cleanup-metadata a.nc", "contents decide"),
        ("--consider-ancient sweep=0", "contents decide"),
        ("--allowed-rules figure", "use --until"),
        ("--immediate-submit", "before its results"),
        ("--all-temp", "are kept"),
        ("--no-hooks", "take the lock"),
        ("-d elsewhere", "--out"),
        ("-s Other", "its own Snakefile"),
        ("--no-such-flag", "unrecognized arguments: --no-such-flag"),
        ("--configfile=absent.yaml", "absent.yaml: cannot be read"),
        ("--config fish_mortality=-1", "fish_mortality: must"),
        ("--config demersal_request=results/request.json", "unknown key 'demersal_request'"),
    ],
)
def test_a_refusal_is_one_line_before_anything_is_written(tmp_path, arguments, words):
    out = tmp_path / "new"
    result = CliRunner().invoke(main, ["run", "--out", str(out), "--", *arguments.split()])
    assert (result.exit_code, len(result.output.splitlines())) == (2, 1)
    assert words in result.output
    assert not out.exists()


def test_the_manual_lists_every_refused_flag():
    page = (CHECKOUT / "docs/running.md").read_text(encoding="utf-8")
    assert [name for name in REFUSED if f"`--{name.replace('_', '-')}`" not in page] == []


@pytest.mark.parametrize("flag", ["-n", "-np", "--dry-r", "--dag", "--rulegraph", "-S", "--lint"])
def test_flags_that_only_look(flag):
    assert not read_flags([flag]).builds


@pytest.mark.parametrize("spelling", ["--configfile {}", "--configfile={}", "--configfiles {}"])
def test_every_spelling_of_a_config_file_is_read(tmp_path, spelling):
    (tmp_path / "mine.yaml").write_text("capacity: 120")
    assert read_flags(spelling.format(tmp_path / "mine.yaml").split()).config == {"capacity": 120}


def test_a_config_file_applies_beside_set_and_until_stops_there(project):
    (project.root / "mine.yaml").write_text("harvest: {parameters: {capacity: 120}}")
    before = stamps(project.root)
    passed_on = ("--configfile=mine.yaml", "--until", SWEEP)
    project.demersal("run", "harvest", "--set", "growth_rate=1", "--", *passed_on)
    assert float(xr.load_dataset(project.root / SWEEP).msy) == pytest.approx(1 * 120 / 4)
    assert stamps(project.root)[FIGURE] == before[FIGURE]


def test_forcing_a_file_reruns_what_reads_it(built, project):
    rebuilt = project.rebuilds("harvest/fig01", "--", "-R", SWEEP)
    assert rebuilt == {SWEEP, *(FIGURE.replace("png", kind) for kind in ("png", "pdf", "csv"))}
    assert contents(project.root) == contents(built.root)


def test_forcing_a_rule_or_everything_in_plain_snakemake(project):
    jobs = project.would_run("-R", "claims")
    assert jobs >= {"results/second/claims.json", "results/claims.json", "results/report.html"}
    assert not jobs & {SWEEP, FIGURE}
    assert project.would_run("-F", FIGURE) == {"results/harvest/config.yaml", SWEEP, FIGURE}


def test_plain_snakemake_refuses_too(project):
    assert "Error: Snakemake's --touch cannot" in project.snakemake("--touch", status=2).stderr


@pytest.mark.parametrize("flag", ["--dag", "--rulegraph"])
def test_a_graph_is_all_that_is_printed(project, flag):
    graph = project.demersal("run", "--", flag).stdout
    assert re.fullmatch(r"digraph snakemake_dag \{.*figure.*\}\s*", graph, re.DOTALL)


def test_a_source_that_is_edited_during_the_run_fails_it(project):
    edit = (
        '    open("models/demersal/harvest/figures.py", "a").write("EDITED = 1")\n    return figure'
    )
    project.edit("models/demersal/harvest/figures.py", "    return figure", edit)
    done = project.demersal("run", "harvest/fig01", status=1)
    assert "figures.py changed during the run" in done.stderr
