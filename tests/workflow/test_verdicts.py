"""A whole run says whether a paper replicates, and a wrong parameter changes that."""

import json
import subprocess
import sys

import pytest
from PIL import Image

PAPER = """
citation: Smith (2020)
parameters: {r: 0.5, K: 100, F: 0.1}
states: {B: 50}
equations: |
  Y = F*B
  dB/dt = r*B*(1 - B/K) - Y
figures:
  fig01: {over: {F: [0, 1]}, show: [Y]}
claims:
  msy: {says: MSY is 12.5., over: {F: [0, 1]}, value: maximum(Y), reported: "12.5", figure: fig01}
  lost: {says: It is lost at 0.5., over: {F: [0, 1]}, value: invasion(B), reported: "0.50"}
"""


@pytest.mark.pipeline
def test_a_wrong_parameter_changes_the_verdict_and_marks_the_figure(tmp_path):
    def run(*more):
        command = [sys.executable, "-m", "demersal_workflow", "run", "--paper", "smith.yaml"]
        command += ["--only", "smith", "--set", "robustness.samples=4", *more]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
        assert done.returncode == 0, done.stdout + done.stderr
        (paper,) = json.loads((tmp_path / "results/verdicts.json").read_bytes())["papers"]
        with Image.open(tmp_path / "figures/smith/fig01.png") as image:
            return done.stdout, paper, image.height

    (tmp_path / "smith.yaml").write_text(PAPER, encoding="utf-8")
    printed, paper, height = run()
    assert "Smith (2020): replicated. Both key claims agree." in printed
    assert [each["status"] for each in paper["figures"]] == ["agrees"]

    printed, paper, with_banner = run("--set", "K=200")
    assert "Smith (2020): partly replicated. With your values" in printed
    assert [each["status"] for each in paper["figures"]] == ["differs"]
    assert [each["computed"] for each in paper["numbers"]] == pytest.approx([25, 0.5])
    assert with_banner > height
