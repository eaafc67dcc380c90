"""The commands that must work on Windows, in a Python that lacks what Windows lacks."""

import subprocess
import sys

SCRIPT = """
import os, signal, socket, sys

for module in ("fcntl", "resource", "pwd", "grp", "termios", "pty"):
    sys.modules[module] = None
for name in ("fork", "forkpty", "symlink", "killpg", "setsid", "mkfifo"):
    delattr(os, name)
del socket.AF_UNIX, signal.SIGCHLD, signal.SIGHUP

from click.testing import CliRunner

import demersal
from demersal_workflow.cli import main


def run(line, status=0):
    result = CliRunner().invoke(main, line.split(), catch_exceptions=False)
    assert result.exit_code == status, (line, result.output)
    return result.output


run("--help")
run("archive verify set.zip")
run("archive restore set.zip --out restored")
assert "harvest.msy" in run("check --out restored")
run("diff set.zip restored")
run("archive create again.zip --out restored")
run("new mine")
run("list --paper mine")
run("sweep mine --paper mine --vary effort=0:3 --out own")
run("simulate mine --paper mine --until 10 --at 2:effort=1 --out own")
run("export mine --paper mine --to r --out own")
run("export mine --paper mine --to sbml --out own")
name = demersal.add_paper("mine")
assert demersal.sweep(name, {"effort": (0, 3)}).converged.all()
assert demersal.simulate(name, [0, 1], schedule={"effort": {0: 1}}).stock[-1] < 100
(refusal,) = run("run --out none", status=1).splitlines()
assert "WSL" in refusal and not os.path.exists("none")
"""


def test_all_but_run_need_no_fcntl_fork_sockets_or_links(project, tmp_path):
    project.demersal("archive", "create", tmp_path / "set.zip")
    # Windows would read and write text in its own code page, so ours must name an encoding.
    strict = ["-X", "warn_default_encoding"]
    done = subprocess.run(
        [sys.executable, *strict, "-c", SCRIPT],
        cwd=tmp_path,
        env=project.environment,
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    assert f"{project.root}/" not in done.stderr
