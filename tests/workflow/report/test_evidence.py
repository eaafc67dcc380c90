"""What the page picks from the analyses."""

import numpy as np
import pytest
import xarray as xr

from demersal_workflow.report.diagnosis import diagnosis_of
from demersal_workflow.report.readings import readings_of


def diagnosis_data(effects, scales, kinds):
    count = len(scales)
    return xr.Dataset(
        {
            "change_kind": ("change", np.array(kinds, str)),
            "change_text": ("change", np.array(kinds, str)),
            "trials": ("failed_claim", [40, 40]),
            "solver_failures": ("failed_claim", [0, 3]),
            "change_meaning": ("change", [f"factor{at}" for at in range(count)]),
            "change_scale": ("change", scales),
            "change_from": ("change", np.ones(count)),
            "change_to": ("change", scales),
            "effect": (("change", "claim"), np.reshape(np.array(effects, str), (count, 3))),
            "computed": (("change", "claim"), np.zeros((count, 3))),
            "lowest_scale": ("factor", [0.05, 0.1]),
            "highest_scale": ("factor", [2, 20]),
        },
        {"claim": ["p.a", "p.b", "p.c"], "failed_claim": ["p.a", "p.b"]},
        {"cells_not_searched": 0},
    )


@pytest.mark.parametrize("harm", ["breaks", "solver_failed"])
def test_leads_are_likely_slips_or_small_changes_and_the_harmless_come_first(harm):
    effects = [["mends", "", harm], *[["mends", "", ""]] * 2, ["mends", "mends", ""]]
    kinds = ["scaled", "power of ten", "scaled", "scaled"]
    found = diagnosis_of(diagnosis_data(effects, [1.01, 10, 2, 20], kinds))
    assert [each.scale for each in found.searches["p.a"].leads] == [10, 1.01]
    assert found.searches["p.b"].leads == []
    assert found.widest.scale == 10


def test_a_search_that_finds_nothing_keeps_its_failures():
    found = diagnosis_of(diagnosis_data([], [], []))
    assert (found.widest, found.searches["p.b"].solver_failures) == (None, 3)


def test_as_printed_keeps_the_option_in_use_where_the_print_is_ambiguous():
    yes, no = "reproduced", "not_reproduced"
    options = [["minus", "x"], ["minus", "y"], ["plus", "x"], ["plus", "y"]]
    data = xr.Dataset(
        {
            "option": (("combination", "reading"), options),
            "printed_option": ("reading", ["minus", ""]),
            "is_configured": ("combination", [False, False, False, True]),
            "is_as_printed": ("combination", [True, True, False, False]),
            "verdict": (("combination", "claim"), [[no, no], [no, yes], [yes, no], [yes, yes]]),
            "reproduced": ("combination", [0, 1, 1, 2]),
        },
        {"reading": ["sign", "vague"], "claim": ["p.a", "p.b"]},
    )
    found = readings_of(data)
    assert (found.as_used, found.as_printed, found.departures) == (2, 1, ["sign"])
    assert found.mending("p.a") == []
    data["is_configured"].values[:] = [False, True, False, False]
    (switch,) = readings_of(data).mending("p.a")
    assert (switch.reading, switch.option, switch.is_printed) == ("sign", "plus", False)
