"""Events in deSolve and libRoadRunner, against `simulate`."""

import numpy as np
import pytest

import demersal
from demersal.config.own_papers import remove_paper
from demersal.config.resolution import default_config
from demersal.exploration.exports import export_texts

from .test_exports import close, in_r, r_run, runner

SEASONS = """
parameters: {r: 0.5, F: 0.1, d: 0.2, opens: 0.49}
states: {B: 1, C: 0, P: 0}
equations: |
  Y = F*B
  dB/dt = r*B*(1 - B) - Y - 0.2*B*P
  dC/dt = Y
  dP/dt = P*(0.3*B - 0.1)
events:
  season: {every: 1, from: opens, until: 0.51, set: {F: 15}}
  winter: {every: 1, from: -0.1, until: 0.1, set: {F: F/2, r: 0}}
  ban: {from: 6, set: {F: 0}}
  haul: {every: 0.5, from: 0, until: 4, do: B = B*(1 - d); C = C + d*B}
  arrival: {at: 3, do: P = B/10 + t/100}
"""
STEPS = """
parameters: {r: 1.2, h: 0.1}
states: {N: 0.5}
equations: |
  Y = h*N
  N[t+1] = N*exp(r*(1 - N)) - Y
events:
  closure: {every: 4, from: 1, until: 3, set: {h: 0}}
  cull: {every: 3, from: 3, do: N = N/2}
  stocking: {at: 6, do: N = N + 0.1}
"""


@pytest.fixture(
    params=[(SEASONS, np.arange(33) / 4), (STEPS, np.arange(13.0))], ids=["flow", "map"]
)
def case(request, tmp_path):
    text, times = request.param
    (tmp_path / "timed.yaml").write_text(text)
    yield times, export_texts(default_config(demersal.add_paper(tmp_path / "timed.yaml")))
    remove_paper("timed")


def simulated(times, **options):
    data = demersal.simulate("timed", times, **options)
    return data[data.shown.split()].to_dataframe()


def test_r_applies_events_together_with_a_schedule(case, tmp_path):
    (times, texts), schedule = case, {"r": {2: 0.9}}
    expected = simulated(times, schedule=schedule)
    found = in_r(tmp_path, texts["timed.R"], r_run(times, schedule))
    assert found[expected.columns].values == close(expected)


def test_sbml_has_the_events(case):
    times, texts = case
    expected = simulated(times)
    found = runner(texts["timed.xml"]).simulate(0, times[-1], len(times), list(expected.columns))
    assert np.array(found) == close(expected)
