import shutil
from dataclasses import dataclass
from pathlib import Path

import pytest

from demersal_workflow.planning.jobs import Job
from demersal_workflow.running.locking import STATE
from support import Project

# A name that a user's table might hold, which HTML or Jinja would take for their own.
NAME = "<img src=x onerror=ran=1></td><script>ran=1</script>{{7*7}}&amp;" + "w" * 60
FINDING = "The stock is lost at <b>half</b> the printed effort."
CAPTION = 'Yield of *all* fleets, "Y_max" & `E` < 5, #panic() $x // @y ].'
CALIBRATION = """

@LEDGER.claim(
    "The peak was matched.", source="Methods", reported=Printed("12.50"), measure="the peak",
    reads="effort", expected="reproduced", calibration=True, assumed=("effort",),
)
def matched(data):
    return data.msy
"""
CONCLUSIONS = """

@LEDGER.claim(
    "The yield peaks above 10.", source="Abstract", reported=Between("10.0", "20.0"),
    measure="the peak", reads="effort", expected="reproduced",
)
def large(data):
    return data.msy


@LEDGER.claim(
    "Twice 12.5 is 26.", source="Table 1", reported=Printed("26"), measure="twice the peak",
    reads="effort", expected="not_reproduced", role="erratum",
)
def doubled(data):
    return 2 * data.msy


LEDGER.conclusion("known", "It is known.", source="Abstract", claims=["large", "msy"])
LEDGER.conclusion("rich", "The stock is <b>rich</b>.", source="Abstract", claims=["large"])
LEDGER.conclusion("tough", "It is tough.", source="Abstract", claims=["large", "extinction"])
LEDGER.conclusion(
    "ours", "It is ours.", source="Abstract", claims=["large"], basis="our_experiment",
    qualifications=["We chose the effort."],
)
LEDGER.cause("half", "The printed effort is twice ours.", claims=["extinction"])
"""


@dataclass(frozen=True)
class Reports:
    """`project` holds the set with overrides, and `default` is a page without any."""

    project: Project
    overridden: Path
    default: Path
    name: str = NAME
    finding: str = FINDING
    caption: str = CAPTION


@pytest.fixture(scope="session")
def reports(tmp_path_factory):
    """Two copies of the example paper. The second has a calibration claim and overrides."""
    folder = tmp_path_factory.mktemp("reports")
    project = Project.copy(folder / "set é", papers=("harvest", "second"))
    for paper in ("harvest", "second"):
        manifest = f"models/demersal/{paper}/paper.yaml"
        project.edit(manifest, "assumptions:", f"findings: ['{FINDING}']\nassumptions:")
        project.edit(manifest, "Equilibrium yield over fishing effort.", f"'{CAPTION}'")
        source = f"models/demersal/{paper}/claims.py"
        project.edit(source, "About, ", "About, Between, ")
        project.edit(source, "\nLEDGER.not_checkable(", f"{CONCLUSIONS}\nLEDGER.not_checkable(")
    project.edit("config/second.yaml", "{symbol: q,", "{by: fleet, symbol: q,")
    with (project.root / "models/demersal/second/claims.py").open("a") as claims:
        claims.write(CALIBRATION)

    fleets = folder / "fleets.csv"
    fleets.write_text(f"fleet,catchability\n{NAME},0.15\notter trawl,0.05\n")
    overrides = (
        f"second.data.fleets={fleets}",
        "second.parameters.capacity=100.01",
        "second.parameters.growth_rate.range=[0.4, 0.6]",
        "diagnosis.largest_factor=10",
    )
    project.demersal("run", "--cores", "1", *(f"--set={each}" for each in overrides))
    fleets.unlink()

    # The first paper alone, with the default analyses, is a set with no override.
    default = shutil.copytree(project.root, folder / "default", symlinks=True)
    shutil.rmtree(default / STATE)
    shutil.copy(default / "config/analyses.yaml", default / "results")
    job = Job("page", "", "", ["results/harvest/config.yaml"], ["results/report.html"], "")
    Project(default).run("demersal_workflow.running.execution", job.to_json())
    return Reports(project, project.root / job.outputs[0], default / job.outputs[0])


@pytest.fixture(scope="module")
def browser():
    path = shutil.which("chromium") or shutil.which("chromium-browser")
    if path is None:
        pytest.skip("Chromium is not on PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def visit(browser):
    """Opens a page offline. It must ask for nothing but itself, and log no error."""
    contexts, faults = [], []

    def open_page(path, address="", **options):
        contexts.append(browser.new_context(offline=True, **options))
        page = contexts[-1].new_page()
        page.on("console", lambda message: faults.append(message.text))
        page.on("pageerror", lambda error: faults.append(str(error)))
        own = (path.as_uri(), "data:")
        page.on("request", lambda asked: asked.url.startswith(own) or faults.append(asked.url))
        page.goto(path.as_uri() + address)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert faults == []
