import numpy as np
import pytest
from matplotlib.text import Text

from demersal.analysis.evaluation import run_sweep
from demersal.config.catalogue import load_function, paper
from demersal.duplisea2002.figures.closure import extra_closure
from support import inputs_of

PAPER = "duplisea2002"


@pytest.mark.parametrize("efforts", [(0, 0), (30, 40), (0.1, 5)], ids=str)
def test_the_closure_is_drawn_and_mapped_whatever_lives_on_the_ground(tmp_path, efforts):
    rows = [f"{lon},54,{effort}" for lon, effort in enumerate(efforts)]
    (tmp_path / "cells.csv").write_text("\n".join(["lon,lat,swept_area", *rows]))
    inputs = inputs_of(
        PAPER, data={"swept_area": tmp_path / "cells.csv"}, settings={"years_followed": 3}
    )
    data = run_sweep(PAPER, "closure", inputs).isel(sample=0)
    data.attrs |= {"settings": inputs.settings.model_dump_json(), "data": '{"swept_area": "x"}'}
    figure = extra_closure({"closure": data})
    figure.draw_without_rendering()
    mapped = figure.axes[5].images[0].get_array().compressed()
    known = data.regrowth_time.sel(fauna="intermediate").dropna("cell")
    assert mapped.tolist() == np.minimum(known, data.time[-1]).values.tolist()


@pytest.mark.parametrize("name", ["fig04", "fig05", "fig06", "fig07"])
@pytest.mark.parametrize("reading", ["per_step", "yearly_share"])
def test_equation_8_as_printed_is_drawn_beside_any_other_reading(name, reading):
    inputs, described = inputs_of(PAPER, readings={"mortality": reading}), paper(PAPER)
    settings = inputs.settings.model_dump_json()
    results = {
        key: run_sweep(PAPER, key, inputs).isel(sample=0).assign_attrs(settings=settings)
        for key in described.figures[name].reads
    }
    figure = load_function(described.figure_function(name))(results)
    words = " ".join(text.get_text() for text in figure.findobj(Text))
    assert ("Eq. 8 as printed" in words) == (reading == "per_step")
    assert "data." not in words
