"""The figures show what the sweeps hold, also where the model is far from the paper's."""

import json

import pytest

from demersal.analysis.evaluation import run_sweep
from demersal.config.catalogue import load_function, paper
from support import inputs_of

PAPER = "vandewolfshaar2012"


def draw(name, inputs):
    sections = {
        "parameters": json.dumps({key: value[0] for key, value in inputs.values.items()}),
        "readings": inputs.readings.model_dump_json(),
        "settings": inputs.settings.model_dump_json(),
    }
    results = {
        sweep: run_sweep(PAPER, sweep, inputs).isel(sample=0).assign_attrs(sections)
        for sweep in paper(PAPER).figures[name].reads
    }
    return load_function(paper(PAPER).figure_function(name))(results)


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize(("name", "panels"), [("fig03", 2), ("fig05", 6)])
def test_every_panel_is_drawn_when_no_fish_can_live(name, panels):
    figure = draw(name, inputs_of(PAPER, parameters={"conversion_efficiency": 0.1}))
    figure.draw_without_rendering()
    assert [bool(panel.lines) for panel in figure.axes] == [True] * panels


@pytest.mark.parametrize(
    ("parameters", "dotted"), [({}, [1, 5]), ({"sole_adult_catchability": 0.001}, [1, 2])]
)
def test_the_diagram_dots_the_more_catchable_stages(parameters, dotted):
    (panel,) = draw("fig01", inputs_of(PAPER, parameters=parameters)).axes
    stages = [patch for patch in panel.patches if hasattr(patch, "radius")]
    assert [place for place, stage in enumerate(stages) if stage.get_hatch()] == dotted


@pytest.mark.parametrize(
    ("reading", "survives"),
    [
        ("prose", {"adult sole": False, "adult sole, Eq. 1 as printed": True}),
        ("as_printed", {"adult sole": True}),
    ],
)
def test_equation_1_as_printed_is_drawn_beside_its_correction(reading, survives):
    (panel,) = draw("fig02", inputs_of(PAPER, readings={"resource_split": reading})).axes
    ends = {line.get_label(): line.get_ydata()[-1] for line in panel.lines}
    assert {
        name: end > 0 for name, end in ends.items() if name.startswith("adult sole")
    } == survives
