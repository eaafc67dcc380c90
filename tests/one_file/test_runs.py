"""Runs in time, their events and their measures, against closed forms."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq
from scipy.special import erf

import demersal
from demersal.analysis.evaluation import evaluate
from demersal.config.resolution import default_config
from demersal.errors import ConvergenceError, InputError
from demersal.exploration.loading import load
from demersal.foundation.project import EXAMPLES
from demersal.one_file import runs
from demersal.one_file.long_run import long_run

STOCK = "r: 0.5, F: 0, d: 0.2", "B: 1", "Y = F*B; dB/dt = r*B*(1 - B) - Y"
HAUL = "haul: {every: 1, from: 1, do: B = B*(1 - d)}"
SEASON = "season: {every: 1, from: 0.49, until: 0.51, set: {F: 15}}"


@pytest.fixture
def stated(paper):
    """Gives the model and its inputs."""

    def state(parameters, states, equations, *events):
        lines = [f"parameters: {{{parameters}}}", f"states: {{{states}}}"]
        lines += ["equations: |", f"  {equations}"]
        if events:
            lines += ["events:", *(f"  {each}" for each in events)]
        config, model = load(paper("\n".join(lines)), [])
        return model, config.inputs()

    return state


def both(ask, model, inputs, *arguments):
    """The stored number, which must stand and be that of the analyses."""
    stored, drawn = (ask(model, each, *arguments) for each in (inputs, inputs.batch(2)))
    assert (stored.doubt[0], drawn.doubt[0]) == ("", "")
    assert drawn.value == pytest.approx(stored.value[0], rel=1e-6, nan_ok=True)
    return stored.value[0]


def in_the_long_run(kind):
    return lambda model, inputs, name: getattr(long_run(model, inputs), kind)(name)


def logistic(stock, growth, crowding, time):
    return 1 / ((1 / stock - crowding / growth) * np.exp(-growth * time) + crowding / growth)


def test_a_yearly_haul_in_the_long_run(stated):
    on = stated(*STOCK, HAUL)
    assert both(in_the_long_run("highest"), *on, "B") == pytest.approx(0.6146265, abs=1e-7)
    assert both(in_the_long_run("mean"), *on, "B") == pytest.approx(0.5537129, abs=1e-7)
    assert both(runs.lowest, *on, "B", 70, 71) == pytest.approx(0.8 * 0.6146265, abs=1e-7)


def test_draws_have_their_own_values_and_a_stock_that_dies_out_is_0(stated):
    model, inputs = stated(*STOCK, HAUL)
    share = np.array([0.1, 0.3, 0.6])
    found = long_run(model, inputs.batch(3, {"d": share})).mean("B")
    assert found.value == pytest.approx((1 + np.log(1 - share) / 0.5).clip(0), rel=1e-5, abs=0)


def test_a_state_has_its_value_after_an_event_and_measures_see_both_sides(stated):
    on = stated("a: 1", "x: 1", "dx/dt = a", "cut: {every: 0.1, from: 0.1, do: x = x/2}")
    assert both(runs.after, *on, "x", 0.3) == pytest.approx(0.2125)
    assert both(runs.highest, *on, "x", 0, 0.1) == pytest.approx(1.1)
    assert both(runs.lowest, *on, "x", 0, 0.1) == pytest.approx(0.55)
    assert both(runs.highest, *on, "x", 0.1, 0.15) == pytest.approx(0.6)
    assert both(runs.when, *on, "x", 0.5, 1e9) == pytest.approx(0.2)
    assert np.isnan(both(runs.when, *on, "x", 2, 1))


def test_a_season_in_claims_and_in_simulate(stated):
    on = stated(*STOCK, SEASON)
    assert both(runs.after, *on, "B", 10) == pytest.approx(0.4348998, abs=1e-7)
    assert both(runs.highest, *on, "Y", 0, 1) == pytest.approx(15)
    data = demersal.simulate("mine", [0.49, 0.51, 10])
    assert data.B.values[-1] == pytest.approx(0.4348998, abs=1e-7)
    assert data.Y.values == pytest.approx([15, 0, 0])
    later = demersal.simulate("mine", [0.51, 1], schedule={"F": {0.2: 0.1}})
    opening = logistic(1, 0.4, 0.5, 0.29)
    assert later.B.values[0] == pytest.approx(logistic(opening, -14.5, 0.5, 0.02))
    assert later.Y.values == pytest.approx(0.1 * later.B.values)


def test_events_in_a_map(stated):
    events = "cull: {every: 2, from: 2, do: N = N/4}", "rest: {from: 4, until: 5, set: {g: 1}}"
    on = stated("g: 2", "N: 1", "N[t+1] = g*N", *events)
    assert demersal.simulate("mine", range(7)).N.values.tolist() == [1, 2, 1, 2, 1, 1, 0.5]
    assert both(runs.highest, *on, "N", 0, 2) == 4
    assert both(runs.mean, *on, "N", 1, 4) == 1.5
    assert both(runs.when, *on, "N", 0.5, 100) == 6
    assert both(in_the_long_run("mean"), *on, "N") == 0.75


def test_the_long_run_after_an_introduction(stated):
    equations = "dN/dt = N*(1 - N - P); dP/dt = P*(N - m)"
    events = "arrival: {at: 50, do: P = 0.01}", "cull: {from: 60, set: {m: 0.5}}"
    on = stated("m: 0.2", "N: 0.3, P: 0", equations, *events)
    assert both(runs.after, *on, "P", 49) == 0
    assert both(in_the_long_run("equilibrium"), *on, "P") == pytest.approx(0.5)


def test_a_population_too_rare_for_floats_returns_through_its_hauls(stated):
    events = "ruin: {until: 1, set: {g: -900}}", "haul: {at: 1, do: N = N/2}"
    on = stated("g: 900", "N: 1", "dN/dt = g*N", *events)
    assert both(runs.after, *on, "N", 2) == pytest.approx(0.5)


def test_the_example_has_its_closed_forms(paper):
    def year(stock):
        return logistic(reopening := logistic(stock, 0.8, 0.008, 0.25), 0.2, 0.008, 0.75), reopening

    lowest, stock = brentq(lambda each: year(each)[0] - each, 1, 100), 25
    for _ in range(4):
        stock = year(stock)[0]
    highest, rebuilt = year(lowest)[1], 4 + math.log((100 / stock - 1) / 1.5) / 0.8
    catch = 0.6 / 0.008 * (0.2 * 0.75 - math.log(lowest / highest))
    name = paper((EXAMPLES / "closed_season.yaml").read_text(encoding="utf-8"))
    found = [each.computed.item() for each in evaluate(name, default_config(name).inputs())]
    assert found == pytest.approx([43.75, highest, rebuilt, catch / 15])


@pytest.mark.parametrize(
    ("pulse", "area"),
    [
        ("max(0, 1 - abs(t - 700.3)/w)", 1e-3),
        ("exp(-((t - 700.3)/w)^2)", 1e-3 * math.sqrt(math.pi)),
        ("tanh(1e6*(t - 700)) - tanh(1e6*(t - 700 - w))", 2e-3),
        ("max(0, min(t - 700, 700 + 2*w - t))/w", 1e-3),
        ("max(0, (t - 700)*(700 + w - t))/w^2", 1e-3 / 6),
        ("exp(-(sin(pi*(t - 50)/100)/(pi*w/100))^2)", 1e-2 * math.sqrt(math.pi)),
    ],
)
def test_no_pulse_is_stepped_over(stated, pulse, area):
    model, inputs = stated("w: 0.001", "N: 1", f"dN/dt = -100*({pulse})*N")
    found = runs.after(model, inputs.batch(2), "N", 1000)
    assert found.value == pytest.approx(math.exp(-100 * area), rel=1e-6)


def test_a_pulse_whose_factors_enclose_a_state(stated):
    model, inputs = stated("k: 6e9", "N: 1", "dN/dt = -max(0, k*N*(t - 700)*(700.001 - t))")
    assert runs.after(model, inputs.batch(2), "N", 1000).value == pytest.approx(math.exp(-1))


def test_an_event_is_on_time_in_calendar_years(paper):
    text = "parameters: {a: 0}\nstates: {x: 0}\nequations: dx/dt = a\ntime_unit: yr\n"
    name = paper(text + "events: {count: {every: 0.1, from: 0.1, do: x = x + 1}}")
    years = 1990 + np.arange(30) / 10
    assert demersal.simulate(name, years, first_year=1990).x.values.tolist() == list(range(30))


def test_a_season_written_in_t(stated):
    season = "max(0, min(1, 1e9*(cos(2*pi*(t - 0.5)) - cos(pi*w))))"
    on = stated("w: 0.02", "B: 1", f"dB/dt = 0.5*B*(1 - B) - 15*{season}*B")
    assert both(runs.after, *on, "B", 10) == pytest.approx(0.4348998, abs=1e-6)
    assert "too long" in runs.after(*on, "B", 1e7).doubt[0]


def test_extremes_and_levels_between_steps(stated):
    on = stated("a: 1", "x: -1, v: 0", "dx/dt = v; dv/dt = -a*x; up = max(x, 0)")
    assert both(runs.highest, *on, "x", 1, 5) == pytest.approx(1, abs=1e-9)
    assert both(runs.mean, *on, "up", 0, 2 * math.pi) == pytest.approx(1 / math.pi, abs=1e-8)
    assert both(runs.mean, *on, "v", 0, math.pi) == pytest.approx(2 / math.pi)
    assert both(runs.when, *on, "x", 0.9999, 100) == pytest.approx(math.acos(-0.9999))
    assert runs.after(*on, "v", math.pi).value == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("unit", [1e-14, 1e14])
def test_units_do_not_matter(stated, unit):
    equations = "dA/dt = -A; dC/dt = u*(exp(-t^2) + max(0, 0.5 - A))"
    on = stated(f"u: {unit}", "A: 1, C: 0", equations)
    area = erf(3) * math.sqrt(math.pi) / 2 + 0.5 * (3 - math.log(2)) - 0.5 + math.exp(-3)
    assert both(runs.after, *on, "C", 3) == pytest.approx(unit * area, rel=1e-7, abs=0)


def test_what_rounding_decides_is_withheld(stated):
    on = stated("r: 4", "N: 0.5", "N[t+1] = N*exp(r*(1 - N))")
    assert both(runs.after, *on, "N", 1) == pytest.approx(0.5 * math.exp(2))
    assert runs.after(*on, "N", 300).doubt[0].startswith("rounding decides N at t = 300")
    assert "rounding decides the course from t = " in runs.course(*on, np.arange(300.0))[1][0]
    with pytest.warns(UserWarning, match="could not be confirmed"):
        assert 20 < demersal.simulate("mine", range(300)).unconfirmed_from < 300


def test_a_level_that_is_only_neared_is_withheld(stated):
    on = stated("r: 1", "N: 0.5", "dN/dt = r*N*(1 - N)")
    assert "rounding decides if and when" in runs.when(*on, "N", 1, 100).doubt[0]


def test_a_failure_costs_only_what_follows(stated):
    on = stated("c: 10", "B: 25", "dB/dt = -c")
    assert both(runs.after, *on, "B", 1) == pytest.approx(15)
    assert both(runs.when, *on, "B", 0, 100) == pytest.approx(2.5)
    assert runs.after(*on, "B", 9).doubt[0] == "the equations take B below zero by t = 2.5"
    outputs, doubts = runs.course(*on, np.arange(5.0))
    assert outputs["B"][0] == pytest.approx([25, 15, 5, np.nan, np.nan], nan_ok=True)
    assert "t = 2.5" in doubts[0]
    with pytest.raises(ConvergenceError, match="signed: true"):
        demersal.simulate("mine", [9])


def test_a_run_that_is_too_long_says_so(stated):
    on = stated("a: 1", "N: 2, P: 1", "dN/dt = a*N - N*P; dP/dt = N*P - P")
    assert "the run is too long" in runs.course(*on, np.array([0, 1e9]))[1][0]


def test_a_rate_that_is_0_over_0_at_rest(stated):
    equations = """v = 0.5*R/(3 + R) - 0.1
  gamma = (max(v, 0) - mu)/(1 - 0.01^(1 - mu/max(v, 0)))
  dR/dt = 0.1*(30 - R) - R/(3 + R)*(J + A)
  dJ/dt = max(v, 0)*A + (v - gamma - mu)*J
  dA/dt = gamma*J + (min(v, 0) - mu)*A"""
    on, rate = stated("mu: 0.015", "R: 0.5, J: 1, A: 1", equations), -0.015 / math.log(0.01)
    assert demersal.simulate("mine", [1e5]).gamma.item() == pytest.approx(rate)
    settled = long_run(*on)
    assert settled.equilibrium("gamma").value == pytest.approx(rate)
    assert settled.equilibrium("A").value == pytest.approx(2.2575, abs=1e-4)


def test_a_run_that_never_repeats_has_a_range(stated):
    settled = long_run(*stated("r: 2.1", "N: 0.5, L: 0.5", "N[t+1] = r*N*(1 - L); L[t+1] = N"))
    assert settled.highest("N").value == pytest.approx(0.8063, abs=1e-4)
    assert np.isnan(settled.equilibrium("N").value) and settled.equilibrium("N").doubt[0] == ""


def test_a_damped_spring_rests_at_exactly_0(stated):
    on = stated("k: 1", "x: -1, v: 0", "dx/dt = v; dv/dt = -k*x - 0.3*v")
    assert both(in_the_long_run("equilibrium"), *on, "x") == 0


def test_a_stiff_run_goes_on_after_an_event_that_leaves_its_fast_state_at_rest(stated):
    equations = "dx/dt = x*(1 - y); dy/dt = k*(x - y)"
    on = stated("k: 1e7", "x: 0.5, y: 0.5", equations, "pause: {from: 1, set: {k: 2e7}}")
    assert runs.after(*on, "x", 2).value == pytest.approx(logistic(0.5, 1, 1, 2))


def test_a_stock_that_dies_out_on_a_line_of_equilibria_is_0_and_does_not_run_out(stated):
    equations = """dA/dt = 2.5 - A - B - 0.14*S*A; dB/dt = 2.5 - A - B - 0.14*S*B
  dS/dt = 0.14*S*(0.3*A + 0.6*B) - (f + 0.1)*S"""
    on = stated("f: 0.06", "A: 1, B: 1, S: 0.1", equations)
    assert both(in_the_long_run("equilibrium"), *on, "S") == 0
    swept = demersal.sweep("mine", {"f": (0, 0.12)})
    assert not np.any(swept.get("orbit_ran_out", 0))


def test_a_start_on_the_edge_of_a_basin_is_withheld(stated):
    equations = "dA/dt = A*(1 - A - c*B); dB/dt = B*(1 - B - c*A)"
    assert long_run(*stated("c: 2", "A: 0.1, B: 0.1", equations)).equilibrium("A").doubt[0]


def test_a_model_with_events_is_not_swept_and_their_times_not_scheduled(stated):
    stated(*STOCK, "ban: {from: 10*d, set: {F: 0}}")
    with pytest.raises(InputError, match="cannot be swept: it has events"):
        demersal.sweep("mine", {"r": (0, 1)})
    with pytest.raises(InputError, match="d times the event ban"):
        demersal.simulate("mine", [1], schedule={"d": {0.5: 1}})


@pytest.mark.parametrize(
    ("event", "message"),
    [
        ("{every: 1}", "give either `set`"),
        ("{at: 1, set: {F: 1}}", "at: `set` holds in a window"),
        ("{every: 1, set: {F: 1}}", "has no `until`"),
        ("{every: 1, from: 0.9, until: 0.1, set: {F: 1}}", "write from: -0.1"),
        ("{every: 1, until: 10, set: {F: 1}}", "when the first window closes"),
        ("{every: 0, do: B = 0}", "every: give a time above 0"),
        ("{at: 1, every: 1, do: B = 0}", "at: is one time"),
        ("{at: [1, 2], do: B = 0}", "give one time"),
        ("{at: B, do: B = 0}", "depends on B"),
        ("{from: 1, do: B = 0}", "has no times"),
        ("{at: 1, do: F = 0}", "F is a parameter"),
        ("{at: 1, do: Y = 0}", "Y is no state"),
        ("{at: 1, do: B = 0; B = 1}", "B has two equations"),
        ("{from: 1, set: {B: 0}}", "is a state"),
        ("{from: 1, set: {G: 0}}", "unknown parameter"),
        ("{from: d, set: {d: 0}}", "an event sets d"),
    ],
)
def test_a_wrong_event_names_its_line(stated, event, message):
    with pytest.raises(InputError, match=f"line 6: events.wrong.*{message}"):
        stated(*STOCK, f"wrong: {event}")
