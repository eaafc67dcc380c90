"""Archives of a real run: made, restored, redrawn and recomputed. One file, as they share it."""

import json
import os
import resource
import shlex
import shutil
import subprocess
import tomllib

import pytest
from rocrate.rocrate import ROCrate

from demersal_workflow.archive.restoring import as_folder
from demersal_workflow.archive.source import citation
from demersal_workflow.comparison.comparing import compare
from demersal_workflow.comparison.tolerance import Tolerance
from demersal_workflow.running.locking import lock
from support import Project, contents, outputs, stamps
from workflow.archive.example import FIXTURE, TABLE, build
from workflow.archive.packing import CRATE, demersal, members

pytestmark = pytest.mark.pipeline

FIGURE = {f"figures/harvest/fig01.{suffix}" for suffix in ("png", "pdf", "csv")}


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    root = tmp_path_factory.mktemp("built")
    project, out = build(root)
    project.demersal("archive", "create", root / "set.zip", "--out", out)
    return project, out, root / "set.zip"


@pytest.fixture
def project(built):
    return built[0]


@pytest.fixture
def out(built, tmp_path):
    """A copy of the result set, with all dates lost."""
    return shutil.copytree(built[1], tmp_path / "a set é", copy_function=shutil.copy)


@pytest.fixture
def archive(built):
    return built[2]


@pytest.fixture
def restored(archive, tmp_path):
    demersal("archive", "restore", archive, "--out", tmp_path / "restored")
    return tmp_path / "restored"


def installed(source, site):
    """The project in `source`, laid out as its pyproject.toml lays out a wheel."""
    settings = tomllib.loads((source / "pyproject.toml").read_text())
    wheel = settings["tool"]["hatch"]["build"]["targets"]["wheel"]
    places = {name: name.rpartition("/")[2] for name in wheel["packages"]} | wheel["force-include"]
    for name, place in places.items():
        target = site / "models" / place
        target.parent.mkdir(parents=True, exist_ok=True)
        (shutil.copytree if (source / name).is_dir() else shutil.copy)(source / name, target)
    return Project(site)


def test_it_holds_the_results_and_what_made_them(built, archive):
    files = members(archive)
    made = {name: path for name, path in outputs(built[1]).items() if "/.chunks/" not in name}
    packed = {name: files[name] for name in files if name.startswith(("results/", "figures/"))}
    assert packed == {name: path.read_bytes() for name, path in made.items()}
    assert files["inputs/harvest/fleets.csv"] == TABLE.encode("utf-8-sig")
    assert {"source/models/demersal/harvest/equations.py", "source/requirements.txt"} < set(files)
    versions = json.loads(files["results/.receipts/page.json"])["versions"]
    assert f"\nnumpy=={versions['numpy']}\n".encode() in files["versions.txt"]
    assert b"`harvest.parameters.capacity`" in files["README.md"]
    assert not any(str(archive.parent).encode() in content for content in files.values())


@pytest.mark.skipif(not shutil.which("sha256sum"), reason="needs sha256sum")
def test_sha256sum_checks_every_other_file(archive, restored):
    checked = subprocess.check_output(["sha256sum", "-c", "SHA256SUMS"], cwd=restored, text=True)
    assert checked.count(": OK\n") == len(members(archive)) - 1


def test_rocrate_loads_it(archive):
    crate = ROCrate(archive)
    assert {each.id for each in crate.data_entities} == set(members(archive)) - {
        CRATE,
        "SHA256SUMS",
    }
    assert crate.root_dataset["datePublished"] == citation()["date-released"]
    assert "date of publication is that of the software's release" in crate.description
    assert crate.license["name"] == "MIT licence"
    assert crate.get("figures/harvest/fig01.png")["encodingFormat"] == "image/png"
    assert crate.mainEntity.type == ["File", "SoftwareSourceCode", "ComputationalWorkflow"]
    for software in (crate.get("#demersal"), crate.mainEntity["programmingLanguage"]):
        assert all(software[key] for key in ("name", "url", "version"))
    assert all(each.id.startswith("https://") for each in crate.root_dataset.get("citation", []))
    assert [each.type for each in crate.root_dataset["isBasedOn"]] == ["ScholarlyArticle"]


def test_bytes_do_not_depend_on_folder_dates_umask_or_strays(project, out, archive, tmp_path):
    for name in ("results/harvest/mine.nc", "results/harvest/tables/old.csv", "figures/notes.txt"):
        (out / name).write_text("stray")
    for name in ("models/demersal/foundation/files.py~", "config/.DS_Store"):
        (project.root / name).write_text("leftover")
    os.utime(out / "results/report.html", (0, 0))
    (out / "results/claims.csv").chmod(0o700)
    zone = {"TZ": "Pacific/Auckland", "PYTHONHASHSEED": "7"}
    project.demersal("archive", "create", "again.zip", cwd=out, umask=0o077, env=zone)
    assert (out / "again.zip").read_bytes() == archive.read_bytes()


def test_the_archived_source_packs_the_restored_set_into_the_same_bytes(
    archive, restored, tmp_path
):
    site = installed(restored / "source", tmp_path / "site")
    result = site.demersal("archive", "create", tmp_path / "again.zip", "--out", restored)
    assert (tmp_path / "again.zip").read_bytes() == archive.read_bytes()
    assert result.stderr == ""


def test_a_restored_set_is_current_and_redraws_without_a_sweep(project, restored):
    assert "Nothing to be done" in project.demersal("run", "--out", restored).stderr
    before, dates = contents(restored), stamps(restored)
    (restored / "figures/harvest/fig01.png").unlink()
    project.demersal("run", "harvest/fig01", "--out", restored, "--cores", "1")
    assert {name for name, stamp in stamps(restored).items() if dates[name] != stamp} == FIGURE
    assert contents(restored) == before


def test_recomputing_finds_an_altered_result_and_nothing_else(project, restored, built, tmp_path):
    claims = restored / "results/harvest/claims.json"
    claims.write_text(claims.read_text().replace('"not_reproduced"', '"reproduced"', 1))
    new = tmp_path / "new"
    result = project.demersal(
        "archive", "recompute", restored, "--out", new, "--cores", 1, status=1
    )
    assert "harvest.msy: reproduced → not_reproduced" in result.stdout
    assert "\n1 difference " in result.stdout
    assert contents(new) == contents(built[1])


def test_recomputing_needs_an_empty_folder_and_the_papers(archive, tmp_path):
    (tmp_path / "mine.txt").write_text("mine")
    assert "is not empty" in demersal("archive", "recompute", archive, "--out", tmp_path, status=2)
    lacking = demersal("archive", "recompute", archive, "--out", tmp_path / "new", status=2)
    assert "harvest" in lacking
    assert "Use the archive's own source" in lacking
    assert not (tmp_path / "new").exists()


def test_todays_code_gives_the_sweep_and_verdicts_of_the_format_1_fixture(archive):
    with as_folder(FIXTURE) as old, as_folder(archive) as new:
        found = compare(old, new, Tolerance())
    assert "results/harvest/effort.nc" not in found.variables
    assert not {"Parameters", "Readings", "Tables", "Verdicts", "Claims"} & set(found.lines)


def test_a_stale_set_is_refused_with_the_reasons_and_the_command_that_made_it(
    project, built, out, tmp_path
):
    changed = Project(shutil.copytree(project.root, tmp_path / "changed", symlinks=True))
    changed.edit("models/demersal/harvest/figures.py", "def fig01", "CHANGED = 1\ndef fig01")
    (out / "results/harvest/diagnosis.nc").unlink()
    (out / "results/harvest/readings.nc").write_text("altered")
    message = changed.demersal("archive", "create", "new.zip", "--out", out, status=1).stderr
    assert "results/harvest/diagnosis.nc is missing" in message
    assert "results/harvest/readings.nc was altered" in message
    assert "the code or config behind figures/harvest/fig01.png has changed" in message
    assert list(changed.root.glob("*new.zip*")) == []

    # On the intact set that command has nothing to do, so it loses no override.
    shutil.copytree(built[1], out, dirs_exist_ok=True)
    command = shlex.split(message.partition("To fix it, run: demersal")[2])
    assert "Nothing to be done" in project.demersal(*command).stderr


def test_a_folder_without_results_is_refused_and_left_alone(tmp_path):
    message = demersal("archive", "create", tmp_path / "a.zip", "--out", tmp_path / "x", status=1)
    assert f"To fix it, run: demersal run --out {tmp_path / 'x'}\n" in message
    assert list(tmp_path.iterdir()) == []


def test_only_force_overwrites_and_the_date_can_be_given(project, out, tmp_path):
    path = tmp_path / "set.zip"
    path.write_text("mine")
    assert "--force" in demersal("archive", "create", path, "--out", out, status=2)
    assert path.read_text() == "mine"
    (out / "demersal.yaml").write_text("harvest.parameters.capacity: 130")
    result = project.demersal(
        "archive", "create", path, "--out", out, "--force", "--date", "2031-02-03"
    )
    assert ROCrate(path).root_dataset["datePublished"] == "2031-02-03"
    assert "differs from the config that made these results" in result.stderr
    assert b"capacity: 120" in members(path)["demersal.yaml"]


def test_not_even_force_replaces_a_result(project, out):
    before = contents(out)
    project.demersal("archive", "create", "results/report.html", "--force", cwd=out, status=2)
    assert contents(out) == before


def test_a_failed_write_keeps_the_old_archive(project, out, tmp_path):
    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    path = tmp_path / "set.zip"
    path.write_text("mine")
    options = path, "--out", out, "--force"
    result = project.demersal("archive", "create", *options, status=1, preexec_fn=small_disk)
    assert result.stderr.startswith(f"Error: {path}: File too large; raise the limit")
    assert path.read_text() == "mine"
    assert set(tmp_path.iterdir()) == {out, path}


def test_it_does_not_pack_while_a_run_is_at_work(project, out):
    with lock(out):
        result = project.demersal("archive", "create", "set.zip", cwd=out, status=1)
    assert "another run" in result.stderr


def test_what_a_killed_process_left_is_removed_but_not_a_running_ones(project, out, tmp_path):
    with subprocess.Popen(["true"]) as ended:
        pass
    left, in_work = (tmp_path / f".old.zip.{each}.partial" for each in (ended.pid, os.getpid()))
    left.touch()
    in_work.touch()
    project.demersal("archive", "create", tmp_path / "set.zip", "--out", out)
    assert set(tmp_path.glob(".*")) == {in_work}


def test_it_is_its_makers_and_the_software_keeps_its_own_credit(project, out, tmp_path):
    options = (
        *("--title", "Cod & <b>plaice</b>\n# {again}", "--license", "cc-by-4.0"),
        *("--author", "Núñez, A.", "--author", "B. *Star*", "--keyword", "flat_fish"),
    )
    project.demersal("archive", "create", tmp_path / "set.zip", "--out", out, *options)
    crate = ROCrate(tmp_path / "set.zip")
    assert crate.name == "Cod & <b>plaice</b> # {again}"
    assert [each["name"] for each in crate.root_dataset["author"]] == ["Núñez, A.", "B. *Star*"]
    assert crate.license.id == "https://spdx.org/licenses/CC-BY-4.0"
    assert crate.keywords == "flat_fish"
    assert crate.get("#demersal")["license"]["name"] == "MIT licence"
    assert members(tmp_path / "set.zip")["README.md"].decode().splitlines()[:5] == [
        r"# Cod & \<b>plaice\</b> # {again}",
        "",
        r"- Authors: Núñez, A.; B. \*Star\*",
        "- Licence: CC-BY-4.0",
        "- Keywords: flat_fish",
    ]


@pytest.mark.parametrize(
    ("option", "text"), [("--licence", "CC BY 4.0"), ("--author", " "), ("--title", "a\x1b[0m")]
)
def test_credit_that_cannot_be_used_is_refused(tmp_path, option, text):
    assert option in demersal("archive", "create", tmp_path / "set.zip", option, text, status=2)
