import pytest

from demersal import add_paper
from demersal.config.own_papers import remove_paper


@pytest.fixture
def paper(tmp_path):
    """Writes the text as mine.yaml, and makes the paper known."""

    def add(text):
        (tmp_path / "mine.yaml").write_text(text, encoding="utf-8")
        return add_paper(tmp_path / "mine.yaml")

    yield add
    remove_paper("mine")
