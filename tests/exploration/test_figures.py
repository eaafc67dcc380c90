import numpy as np

import demersal
from demersal.exploration.search.regimes import in_natural_order
from demersal.exploration.sweeping.figures import draw


def test_symbols_are_typeset_and_no_factor_is_printed_over_a_title():
    vary = {"sole_resource_maximum": (0.2, 0.4)}
    figure = draw(demersal.sweep("vandewolfshaar2012", vary, overrides={"fishing_effort": 20}))
    figure.draw_without_rendering()
    revenue = figure.axes[2]
    assert r"$K_\mathrm{m}$" in revenue.get_xlabel()
    assert revenue.get_ylim()[1] < 1e-4
    assert revenue.yaxis.get_offset_text().get_text() == ""


def test_counts_of_populations_are_in_numeric_order():
    names = [f"{count} of 25 populations" for count in (7, 11, 25)]
    assert in_natural_order(np.array(names[::-1])) == names
