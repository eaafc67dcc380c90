import pandas as pd
import pytest

from demersal import add_paper
from demersal.analysis.evaluation import run_sweep
from demersal.claims import ledger_of
from demersal.claims.judging import judge, record
from demersal.config import catalogue
from demersal.config.own_papers import remove_paper
from demersal.config.resolution import default_config
from demersal.plotting.drawn.table import drawn_table
from demersal.results import SAMPLE, read_dataset, with_samples, write_dataset


@pytest.fixture
def paper(tmp_path):
    """Writes the text as mine.yaml, and makes the paper known."""

    def add(text):
        (tmp_path / "mine.yaml").write_text(text, encoding="utf-8")
        return add_paper(tmp_path / "mine.yaml")

    yield add
    remove_paper("mine")


@pytest.fixture
def judged(paper, tmp_path):
    """Gives the entries of claims.json by the claim's name, after a round trip through NetCDF."""

    def judge_text(text):
        name = paper(text)
        sweeps = {read for claim in ledger_of(name) for read in claim.reads}
        results = {each: with_samples(_stored(name, each, tmp_path)) for each in sweeps}
        outcomes = judge(ledger_of(name), results)
        return {each.claim.id.partition(".")[2]: record(each, True, results) for each in outcomes}

    return judge_text


@pytest.fixture
def drawn(paper, tmp_path):
    """Gives a figure, its table and its result file."""

    def draw(text, figure="fig01"):
        name = paper(text)
        data = _stored(name, figure, tmp_path)
        made = catalogue.load_function(catalogue.paper(name).figure_function(figure))(
            {figure: data}
        )
        return made, pd.DataFrame(drawn_table(made)), data

    return draw


def _stored(name, sweep, folder):
    data = run_sweep(name, sweep, default_config(name).inputs())
    write_dataset(data.squeeze(SAMPLE, drop=True), folder / f"{sweep}.nc")
    return read_dataset(folder / f"{sweep}.nc")
