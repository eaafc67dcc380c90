"""A user's own paper travels in an archive, and runs only where the user names it."""

import json
import shutil

import pytest

from support import Project
from workflow.archive.packing import members

pytestmark = pytest.mark.pipeline


def test_it_is_packed_with_its_exports_and_recomputed_only_when_named(tmp_path):
    project = Project.copy(tmp_path / "project", papers=())

    def demersal(line, status=0):
        done = project.demersal(*line.split(), cwd=tmp_path, status=status)
        return done.stdout + done.stderr

    demersal("new mine")
    with (tmp_path / "mine/parameters.py").open("a") as code:
        code.write(f"\nopen({str(tmp_path / 'ran')!r}, 'w').close()\n")
    demersal("run --paper mine --out set --cores 1 --set robustness.samples=4")
    assert "--paper" in demersal("archive create set.zip --out set", status=2)
    demersal("archive create set.zip --out set --paper mine")
    files = members(tmp_path / "set.zip")
    assert {"exports/mine.R", "exports/mine.xml", "results/conclusions.json"} < set(files)
    assert b"--paper source/papers/mine" in files["README.md"]
    root = json.loads(files["ro-crate-metadata.json"])["@graph"][1]
    assert root["name"].startswith("Replication of ")
    assert root["license"].startswith("No licence")
    assert not {"keywords", "author"} & set(root)
    assert not any(str(tmp_path).encode() in files[f"exports/mine.{end}"] for end in ("R", "xml"))

    shutil.rmtree(tmp_path / "mine")
    (tmp_path / "ran").unlink()
    demersal("archive restore set.zip --out back")
    assert "mine." in demersal("check --out back")
    demersal("run --out back --dry-run", status=None)
    assert "--paper" in demersal("archive recompute back --out again", status=2)
    assert not (tmp_path / "ran").exists()
    trusted = "archive recompute set.zip --out again --cores 1 --paper back/source/papers/mine"
    assert "No differences" in demersal(trusted)

    config = tmp_path / "back/source/papers/mine/config/mine.yaml"
    config.write_text(config.read_text().replace("value: 100", "value: 200"))
    notice = demersal("run --out back --paper back/source/papers/mine --dry-run")
    assert "demersal.yaml overrides the paper" in notice
    assert "capacity is 100.0, where the paper has 200.0" in notice
