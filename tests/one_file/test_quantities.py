"""What a claim can ask of a model, against closed forms and values from SciPy."""

import math

import numpy as np
import pytest
from scipy.special import lambertw

import demersal
from demersal.analysis.evaluation import evaluate
from demersal.claims import ledger_of
from demersal.claims.judging import record
from demersal.config.resolution import default_config
from demersal.errors import InputError
from demersal.exploration.sweeping import figures
from demersal.foundation.project import EXAMPLES


def computed(name, **batch):
    inputs = default_config(name).inputs()
    if batch:
        inputs = inputs.batch(len(next(iter(batch.values()))), batch)
    outcomes = evaluate(name, inputs)
    assert not any(each.failed.any() for each in outcomes)
    return np.squeeze([each.computed for each in outcomes])


def asking(parameters, states, equations, *claims):
    lines = [f"  c{at}: {{says: x, reported: 1, {each}}}" for at, each in enumerate(claims)]
    head = f"parameters: {{{parameters}}}\nstates: {{{states}}}\nequations: |\n  {equations}"
    return "\n".join([head, "claims:", *lines])


def test_the_reef_has_its_closed_forms_at_other_values_too(paper):
    name, d = paper((EXAMPLES / "reef.yaml").read_text()), np.array([0.44, 0.3, 0.62])
    algae, coral, count = computed(name, d=d)
    assert algae == pytest.approx((0.1 * (1 - d) + 0.8 * d) * d)
    assert coral == pytest.approx(0.8 * (0.1 + d) / 1.1)
    assert count.tolist() == [2, 1, 1]


def test_the_ricker_stock_has_its_closed_forms(paper):
    best = 1 - lambertw(math.exp(-1.3)).real
    expected = [2, 1 - math.exp(-0.3), best, 1 - math.exp(-2.3), best - 1 + math.exp(-0.3)]
    assert computed(paper((EXAMPLES / "ricker.yaml").read_text())) == pytest.approx(expected)


def test_only_chaos_is_kept_from_a_breaking_point(paper):
    ledger = ledger_of(paper((EXAMPLES / "food_chain.yaml").read_text(encoding="utf-8")))
    assert [claim.erratic for claim in ledger] == [True, False, False]


def test_a_cycle_and_its_hopf_point(paper):
    text = asking(
        "K: 4",
        "N: 1, P: 1",
        "dN/dt = N*(1 - N/K) - N*P/(1 + N); dP/dt = 0.5*N*P/(1 + N) - 0.2*P; twice = 2*N",
        "over: {K: [0.1, 5]}, value: hopf()",
        "value: period()",
        "value: lowest(N)",
        "value: highest(twice)/2",
        "value: lyapunov()",
        "value: equilibrium(N)",
        "at: {K: 2}, value: equilibrium(N)/K",
    )
    expected = [7 / 3, 30.359062, 0.01049985, 3.4364503, 0, np.nan, 1 / 3]
    assert computed(paper(text)) == pytest.approx(expected, nan_ok=True)


def test_folds_count_from_below_and_the_start_chooses_the_state(paper):
    text = asking(
        "h: 0",
        "x: -2",
        "dx/dt = h + x - x^3",
        "over: {h: [-1, 1]}, value: fold()",
        "over: {h: [-1, 1]}, value: fold(2)",
        "over: {h: [-1, 1]}, value: fold(3)",
        "value: equilibrium(x)",
        "at: {x: 0.1}, value: equilibrium(x)",
        "value: lyapunov()",
    )
    fold = 2 / 27**0.5
    assert computed(paper(text)) == pytest.approx([-fold, fold, np.nan, -1, 1, -2], nan_ok=True)


def test_a_threshold_beyond_the_range_is_said_not_to_be_found(paper):
    text = asking(
        "r: 0.5, F: 0",
        "B: 1",
        "Y = F*B; dB/dt = r*B*(1 - B) - Y",
        "over: {F: [0, 0.2]}, value: invasion(B)",
        "over: {F: [0, 1]}, value: best(Y)",
        "over: {F: [0, 1]}, value: maximum(Y)",
    )
    name = paper(text)
    assert computed(name) == pytest.approx([np.nan, 0.25, 0.125], nan_ok=True)
    assert "was found between F = 0 and 0.2" in ledger_of(name)["mine.c0"].needs
    inside = paper(text.replace("reported: 1,", "reported: 0.10,"))
    assert not ledger_of(inside)["mine.c0"].needs


@pytest.mark.parametrize(
    ("equations", "expected"),
    [
        (
            "dI/dt = -lambda*I + α*t; X = I + t",
            lambda k: math.exp(-3 * k) * (1 + 1 / k**2) + 3 / k - 1 / k**2 + 3,
        ),
        ("I[t+1] = lambda*I + α*t; X = I + t", lambda k: k**3 + k + 2 + 3),
    ],
)
def test_a_run_in_time_with_awkward_names(paper, equations, expected):
    name = paper(asking("lambda: 2, α: 1", "I: 1", equations, "value: after(X, 3)"))
    assert computed(name, **{"lambda": [2, 0.5]}) == pytest.approx([expected(2), expected(0.5)])
    assert demersal.simulate(name, [0, 3])["X"][-1] == pytest.approx(expected(2))


def test_growth_at_an_unstable_equilibrium_is_no_invasion_threshold(paper):
    host = "H[t+1] = H*exp(r*(1 - H/K) - a*P); P[t+1] = H*(1 - exp(-a*P))"
    name = paper(
        asking("r: 1, K: 10, a: 0.2", "H: 5, P: 2", host, "over: {K: [2, 8]}, value: invasion(P)")
    )
    (found,) = evaluate(name, default_config(name).inputs().batch(2, {"r": np.array([1, 2.5])}))
    assert found.computed == pytest.approx([5, np.nan], nan_ok=True)
    assert found.failed.tolist() == [False, True]


def test_the_doubling_of_a_cycle_is_not_denied(paper):
    claim = "over: {r: [0.5, 3.6]}, value: doubling(2)"
    (second,) = ledger_of(paper(asking("r: 3", "x: 0.3", "x[t+1] = r*x*(1 - x)", claim)))
    assert "cycles are not followed" in second.needs


@pytest.mark.parametrize(
    "equations",
    ["dS/dt = g*I - b*S*I; dI/dt = b*S*I - g*I", "N = b*S*I - g*I; S[t+1] = S - N; I[t+1] = I + N"],
)
def test_a_sweep_names_a_total_that_never_changes(paper, equations):
    name = paper(asking("b: 0.5, g: 0.1", "S: 0.9, I: 0.1", equations))
    with pytest.raises(InputError, match="a total of S, I never changes"):
        demersal.sweep(name, {"b": (0, 1)})


def test_a_stock_cut_off_at_zero_is_lost_once(paper):
    name = paper(asking("Q: 0.1", "N: 0.9", "N[t+1] = max(0, N + 0.5*N*(1 - N) - Q)"))
    findings = demersal.sweep(name, {"Q": (0, 0.3)}, points=11).findings
    assert findings.count("Alternative") == 1
    assert "Q between 0 and 0.125: N or no N (2 found)" in findings


def test_an_optimum_that_was_not_sought_is_not_denied(paper):
    name = paper(asking("F: 0.2", "N: 0.9", "Y = F*N; dN/dt = N*(1 - N) - Y"))
    assert "optimum" not in demersal.sweep(name, {"F": (0, 0.9)}, points=5).findings


@pytest.mark.parametrize("value", ["stable_states()", "period()"])
def test_an_oscillator_that_changes_sign_must_say_so(paper, value):
    text = asking("mu: 1", "x: 1, y: 0", "dx/dt = y; dy/dt = mu*(1 - x^2)*y - x", f"value: {value}")
    name = paper(text)
    with pytest.raises(InputError, match="signed: true"):
        evaluate(name, default_config(name).inputs())


def test_a_line_of_equilibria_is_not_taken_for_one(paper):
    epidemic = "dS/dt = -b*S*I; dI/dt = b*S*I - g*I"
    name = paper(asking("b: 0.5, g: 0.1", "S: 0.9, I: 0.1", epidemic, "value: stable_states()"))
    assert evaluate(name, default_config(name).inputs())[0].failed.all()
    assert "Neutral equilibria" in demersal.sweep(name, {"b": (0.05, 1)}, points=5).findings


LORENZ = "dx/dt = 10*(y - x); dy/dt = x*(rho - z) - y; dz/dt = x*y - 8/3*z"


@pytest.mark.parametrize(
    ("head", "count", "is_noted"),
    [("", 1, True), ("signed: true\n", 2, False), ("signed: false\n", 1, False)],
)
def test_a_negative_stable_state_is_not_left_out_in_silence(paper, head, count, is_noted):
    name = paper(head + asking("rho: 10", "x: 1, y: 1, z: 1", LORENZ, "value: stable_states()"))
    claim = record(*evaluate(name, default_config(name).inputs()), is_default=True)
    assert (claim["computed"], "x below 0 was left out" in claim["note"]) == (count, is_noted)
    assert ("left out" in demersal.sweep(name, {"rho": (2, 10)}, points=3).findings) == is_noted


def test_a_run_that_turns_negative_is_not_said_to_diverge(paper):
    name = paper(asking("rho: 20", "x: 1, y: 1, z: 1", LORENZ, "value: equilibrium(z)"))
    claim = record(*evaluate(name, default_config(name).inputs()), is_default=True)
    assert (claim["computed"], "`signed: true`" in claim["note"]) == (None, True)
    assert "falls below 0" in demersal.sweep(name, {"rho": (26, 28)}, points=3).findings


def test_a_stock_under_a_quota_keeps_its_one_stable_state(paper):
    stock = "dN/dt = N*(N/20 - 1)*(1 - N/100) - H"
    claims = "value: stable_states()", "over: {H: [1, 100]}, value: fold()"
    name, peak = paper(asking("H: 10", "N: 80", stock, *claims)), 40 + (2800 / 3) ** 0.5
    assert computed(name) == pytest.approx([1, peak * (peak / 20 - 1) * (1 - peak / 100)])


@pytest.mark.parametrize("shape", [0.2, 0.5, 3])
def test_pella_and_tomlinsons_stock_has_its_closed_forms(paper, shape):
    stock = "Y = F*B; dB/dt = 0.4/p*B*(1 - (B/1000)^p) - Y"
    name = paper(asking(f"p: {shape}, F: 0", "B: 500", stock, "over: {F: [0, 1]}, value: best(Y)"))
    data = demersal.sweep(name, {"F": (0, 1.2 / shape)}, points=11)
    assert data.special_kind.values.tolist() == ["maximum", "extinction"]
    assert data.special_F.values == pytest.approx([0.4 / (1 + shape), 0.4 / shape], rel=1e-8)


def test_a_stock_with_hockey_stick_recruitment_is_lost_once(paper):
    name = paper(asking("F: 0", "B: 100", "dB/dt = min(2*B, 100) - (0.2 + F)*B", "value: F"))
    assert demersal.sweep(name, {"F": (0, 3)}).findings == "extinction of B at F = 1.8"


def test_a_lake_jumps_to_its_other_state_at_both_folds(paper):
    name = paper(asking("a: 0.1", "P: 0", "dP/dt = a - 0.6*P + P^2/(1 + P^2)", "value: a"))
    data = demersal.sweep(name, {"a": (0, 0.3)})
    # The three roots add up to (a + 1)/0.6, and two of them meet at a fold.
    third = (data.special_a + 1) / 0.6 - 2 * data.special_P
    assert data.special_next_P.values == pytest.approx(third.values)


@pytest.mark.parametrize("stock", ["dN/dt = N*(1 - N) - H", "N[t+1] = N + N*(1 - N) - H"])
def test_a_stock_that_runs_out_is_no_failure_of_the_solver(paper, stock):
    name = paper(asking("H: 0.16", "N: 0.9", stock, "value: equilibrium(N)"))
    assert computed(name, H=[0.16, 0.3]) == pytest.approx([0.8, np.nan], nan_ok=True)
    data = demersal.sweep(name, {"H": (0, 0.5)}, points=6)
    assert data.findings.endswith("as when a stock runs out, at H = 0.3 to 0.5.")
    figure = figures.draw(data)
    assert figure.axes[0].get_xlim()[1] > 0.5
    assert [text.get_text() for text in figure.legends[0].texts] == ["unstable", "fold"]


def test_a_bound_has_words_for_its_breaking_point(paper):
    text = asking("r: 1", "N: 1", "dN/dt = N*(r - N)", "value: equilibrium(N)/r")
    (claim,) = ledger_of(paper(text.replace("reported: 1", "reported: above 0.5")))
    assert claim.beyond == "equilibrium(N)/r is no longer above 0.5"
