import numpy as np
import pytest
from matplotlib.text import Text

from demersal.analysis.evaluation import run_sweep
from demersal.config.catalogue import load_function, paper
from demersal.plotting.drawn.table import drawn_table
from demersal.plotting.saving import house_style
from support import inputs_of

PAPER = paper("schellekens2015")


@pytest.mark.parametrize(
    ("name", "parameters", "shown"),
    [
        ("extra_closure", {}, "closed for 51.5 days"),
        ("extra_closure", {"resource_maximum": 5}, "nothing needs tipping"),
        ("extra_closure", {"scavenger_mortality_factor": 14.6}, "No closure tips it"),
        ("extra_hysteresis", {"resource_maximum": 5}, "20 years each way"),
        ("extra_hysteresis", {"maximum_import": 0.1}, "has no scavengers"),
        ("extra_competition", {}, "= 0.170"),
    ],
)
def test_our_figures_say_what_they_show_or_lack(name, parameters, shown):
    settings = {"closure_efforts": 1, "ramp_years": [20]}
    inputs = inputs_of(PAPER.name, parameters=parameters, settings=settings)
    reads = PAPER.figures[name].reads
    results = {key: run_sweep(PAPER.name, key, inputs).isel(sample=0) for key in reads}
    assert all(each.converged.all() for each in results.values())
    with house_style():
        figure = load_function(PAPER.figure_function(name))(results)
        figure.draw_without_rendering()
    assert shown in "\n".join(text.get_text() for text in figure.findobj(Text))


@pytest.mark.parametrize(
    ("reading", "rises"),
    [
        ("per_capita", {"Filter feeders tF": True, "Filter feeders tF, as printed": False}),
        ("times_biomass", {"Filter feeders tF": False}),
    ],
)
def test_the_printed_mortality_is_drawn_beside_its_correction(reading, rises):
    inputs = inputs_of(PAPER.name, readings={"juvenile_mortality": reading})
    stored = {"readings": inputs.readings.model_dump_json()}
    results = {
        key: run_sweep(PAPER.name, key, inputs).isel(sample=0).assign_attrs(stored)
        for key in PAPER.figures["fig08"].reads
    }
    table = drawn_table(load_function(PAPER.figure_function("fig08"))(results))
    series, y = np.array(table["series"]), np.array(table["y"])
    curves = {name: y[series == name] for name in set(series) if name.startswith("Filter")}
    assert {name: each[-1] > each[0] for name, each in curves.items()} == rises
