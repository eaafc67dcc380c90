import pytest
from matplotlib.text import Text

from demersal.analysis.evaluation import run_sweep
from demersal.config.catalogue import load_function, paper
from demersal.link2003.figures.scenarios import shown_for
from demersal.link2003.tables.names import SCENARIOS
from demersal.plotting import plain
from demersal.plotting.saving import house_style

PAPER = paper("link2003")


def texts(inputs, name):
    """Draws the figure, checks that titles and legends lie within it, and gives all its text."""
    reads = PAPER.figures[name].reads
    results = {key: run_sweep("link2003", key, inputs).isel(sample=0) for key in reads}
    with house_style():
        figure = load_function(PAPER.figure_function(name))(results)
        figure.draw_without_rendering()
        box, (width, height) = figure.get_tightbbox(), figure.get_size_inches()
    assert box.x0 >= 0 <= box.y0 and box.x1 <= width and box.y1 <= height
    return "\n".join(text.get_text() for text in figure.findobj(Text))


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("fig01", "Mean in Link (2003)"),
        ("fig09", "Overfishing shrimp feeders"),
        ("fig11", "PI5"),
    ],
)
def test_the_papers_web(default, name, shown):
    assert shown in texts(default, name)


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("fig01", "Guilds missing"),
        ("fig03", plain("=Sole $_$")),
        ("fig04", plain("Beam $trawl_$ (in place of “demersals”")),
        ("fig05", plain("_forage")),
        ("fig06", "No scenario “piscivores”"),
        ("fig11", "Pelagics (in place of “dominant species”"),
        ("extra_scenarios", plain("Beam $trawl_$")),
        ("extra_reference_points", plain("Flat $fish$")),
    ],
)
def test_a_users_web(own_web, name, shown):
    inputs = own_web(survey="year,guild,biomass\n1990,a,5\n1990,b,5\n1991,a,4\n")
    assert shown in texts(inputs, name)


def test_a_failed_step_is_shown(own_web):
    assert "A step fails in year 1" in texts(own_web(scenarios=("0.05", "2")), "fig04")


def test_own_scenarios_fill_the_vacant_figures_in_order():
    scenarios = ["base", "one", "Piscivores", "two", "three"]
    assert [shown_for(scenarios, name) for name in SCENARIOS] == [1, 3, 2, 4, None, None, None]
