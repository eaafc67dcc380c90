"""`demersal.check`, `figure` and `plot`."""

import doctest
import importlib
import pickle
import shutil
import warnings

import matplotlib as mpl
import matplotlib.pyplot as plt
import pandas as pd
import pytest
from matplotlib.figure import Figure
from matplotlib.font_manager import fontManager
from matplotlib.text import Text

import demersal
from demersal.config import catalogue
from demersal.config.own_papers import remove_paper
from demersal.config.resolution import resolve
from demersal_workflow.planning.plan import Plan
from demersal_workflow.planning.selection import remember
from demersal_workflow.running.execution import execute
from support import CHECKOUT
from workflow.archive.example import FIXTURE
from workflow.archive.packing import demersal as command

PAPER = """
parameters: {r: 1, K: 0.4}
states: {N: 0.1}
equations: dN/dt = r*N*(1 - N/K)
figures:
  stock: {over: {K: [0.2, 1]}, show: N, points: 5}
claims:
  full: {says: The stock fills its capacity., value: equilibrium(N), reported: 0.4}
  large: {says: The stock is large., value: equilibrium(N), reported: above 2}
"""


def build(folder, paper, is_wanted):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        remember(folder, [paper])
        for job in filter(is_wanted, Plan(resolve((), [paper])).jobs):
            assert execute(job.to_json()) == 0


@pytest.fixture(scope="module")
def stored(tmp_path_factory):
    folder = tmp_path_factory.mktemp("stored")
    (folder / "pond.yaml").write_text(PAPER)
    demersal.add_paper(folder / "pond.yaml")
    rules = ("config", "sweep", "claims", "readings", "doubts", "conclusions")
    build(folder, "pond", lambda job: job.rule in rules)
    remove_paper("pond")
    return folder


@pytest.fixture
def folder(stored, tmp_path):
    shutil.copytree(stored, tmp_path / "set")
    demersal.add_paper(tmp_path / "set/pond.yaml")
    yield tmp_path / "set"
    remove_paper("pond")


def test_the_pages_code_runs(tmp_path, monkeypatch):
    shown = catalogue.paper("vandenderen2013").figures["fig02"].reads
    build(tmp_path, "vandenderen2013", lambda job: job.rule == "config" or job.name in shown)
    monkeypatch.chdir(tmp_path)
    page = str(CHECKOUT / "docs/notebooks.md")
    result = doctest.testfile(page, module_relative=False, encoding="utf-8")
    plt.close("all")
    assert (result.attempted > 0, result.failed) == (True, 0)
    assert "Serif" in (tmp_path / "fig02.svg").read_text()


def test_every_public_name_is_listed():
    assert set(demersal.__all__) <= set(dir(demersal))


@pytest.mark.filterwarnings("error::UserWarning")
def test_the_claims_come_with_their_standings(folder):
    table = demersal.check("pond", folder)
    assert type(table) is pd.DataFrame
    assert dict(zip(table.id, table.standing, strict=True)) == {
        "pond.full": "holds",
        "pond.large": "contradicted",
    }
    assert table.computed.tolist() == pytest.approx([0.4, 0.4])


def test_a_set_of_the_first_release_has_claims_without_standings(tmp_path):
    command("archive", "restore", FIXTURE, "--out", tmp_path)
    with pytest.warns(UserWarning, match="cannot tell"):
        table = demersal.check("harvest", tmp_path)
    assert table.standing.isna().all()
    assert table.computed[0] == pytest.approx(15)


def test_outdated_and_missing_results_are_named(folder):
    (folder / "pond.yaml").write_text(PAPER.replace("N/K", "2*N/K"))
    demersal.add_paper(folder / "pond.yaml")
    with pytest.warns(UserWarning, match="claims of pond are not current"):
        demersal.check("pond", folder)
    with pytest.warns(UserWarning, match="sweeps are not current"):
        demersal.figure("pond", "stock", folder)
    with pytest.raises(demersal.InputError, match="did you mean 'stock'"):
        demersal.figure("pond", "stok", folder)
    with pytest.raises(demersal.InputError, match=r"lacks results/.* link2003/fig02$"):
        demersal.figure("link2003", "fig02", folder)
    with pytest.raises(demersal.InputError, match="expected the whole"):
        demersal.plot(pd.DataFrame())


@pytest.mark.parametrize(
    "draw",
    [
        lambda folder: demersal.figure("pond", "stock", folder),
        lambda folder: demersal.plot(demersal.sweep("pond", {"K": (0.2, 1)}, points=5)),
        lambda folder: demersal.plot(demersal.simulate("pond", [0, 1, 2])),
    ],
)
def test_a_figure_is_ordinary_follows_the_users_style_and_changes_nothing(folder, draw):
    def state():
        return (
            dict(mpl.rcParams.copy()),
            plt.get_fignums(),
            [*fontManager.ttflist],
            [*warnings.filters],
        )

    def sizes(figure):
        return [text.get_fontsize() for text in figure.findobj(Text)]

    usual, before = draw(folder), state()
    with mpl.rc_context({"font.family": "serif", "font.size": 20, "figure.figsize": (5, 4)}):
        styled = draw(folder)
    assert state() == before
    assert type(styled) is Figure
    assert styled.get_size_inches().tolist() == [5, 4]
    assert max(sizes(usual)) < min(sizes(styled))
    assert {text.get_fontfamily()[0] for text in styled.findobj(Text)} == {"serif"}
    assert pickle.loads(pickle.dumps(usual))._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize("name", ["check", "figure", "plot"])
def test_a_paper_with_the_name_of_a_function_works_beside_it(folder, name):
    demersal.add_paper(shutil.copy(folder / "pond.yaml", folder / f"{name}.yaml"))
    try:
        run = demersal.simulate(name, [0, 1])
        assert importlib.import_module(f"demersal.{name}.claims") is getattr(demersal, name).claims
        assert demersal.plot(run).axes
        assert demersal.figure("pond", "stock", folder).axes
        assert len(demersal.check("pond", folder)) == 2
    finally:
        remove_paper(name)
