"""A paper's file is read as data, and a mistake in it gets its place and cure."""

import math

import numpy as np
import pytest

from demersal.claims import ledger_of
from demersal.config.resolution import default_config, resolve
from demersal.errors import InputError
from demersal.exploration.loading import load
from demersal.one_file.reading.expansion import Expansion, Names
from demersal.one_file.reading.syntax import parse_formula
from demersal_workflow.planning.plan import Plan

STOCK = """\
parameters: {r: 0.5, K: 100, F: 0.1}
states: {B: 50}
equations: |
  Y = F*B
  dB/dt = r*B*(1 - B/K) - Y
figures:
  fig01: {over: {F: [0, 1]}, show: [B], caption: The stock.}
  fig02: {until: 10}
claims:
  lost: {says: It is lost., over: {F: [0, 1]}, value: invasion(B), reported: "0.5"}
  level: {says: It is high., value: equilibrium(B), reported: above 50}
conclusions:
  safe: {says: It is safe., claims: [level]}
"""


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("-x^2 + 2**-1", -8.5),
        ("2^x^2", 512),
        ("2*x^2/6/x", 1),
        ("lambda*α − 007 + 1e-1 + .5", 3.6),
        ("min(x, 2, α) + max(1, sqrt(x*x))", 5),
        ("log(exp(x)) + sin(x)^2 + cos(x)^2", 4),
    ],
)
def test_arithmetic_has_its_usual_meaning(text, value):
    values = {"x": 3.0, "lambda": 2.0, "α": 5.0}
    formula = Expansion(Names({name: name for name in values})).formula(parse_formula(text))
    assert formula(values) == pytest.approx(value)


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("r*B*(1", "r B*(1", 5, "write * between r and B"),
        ("r*B*(1", "r*B(1", 5, "write B*( ) to multiply"),
        ("r*B*(1", "rB*(1", 5, "write r*B to multiply"),
        ("B/K)", "B/K", 5, "add )"),
        ("B/K)", "B/k)", 5, "did you mean 'K'?"),
        ("F*B", "0,5*B", 4, "decimal point"),
        ("F*B", "F*", 4, "a term is missing"),
        ("F*B", "*B", 4, "a term is missing"),
        ("F*B", "exp(*B)", 4, "a term is missing"),
        ("F*B", "F*B²", 4, "as in N^2"),
        ("F*B", "F*B[t-1]", 4, "a delay needs a state"),
        ("F*B", "F*Y", 4, "Y is defined by itself"),
        ("F*B", "open(B)", 4, "is no function"),
        ("F*B", "__import__('os')", 4, "is not arithmetic"),
        ("F*B", "B.real", 4, "is not arithmetic"),
        ("F*B", "B if F else r", 4, "can make a switch"),
        ("F*B", "9^9^9^9", 4, "too large"),
        ("F*B", "B^B^B", 4, "no finite value at the start"),
        ("F*B", "(" * 40 + "B" + ")" * 40, 4, "more than 30 deep"),
        ("F*B", "-" * 9000 + "B", 4, "operations in a row"),
        ("F*B", "B+" * 4000 + "B", 4, "operations in a row"),
        ("F*B", "F*B\n  B[t+1] = B", 6, "mixes dN/dt with N[t+1]"),
        ("dB/dt", "dN/dt", 5, "add it to `states`"),
        ("dB/dt", "B", 5, "write dB/dt"),
        ("{B: 50}", "{B: 50, P: 1}", 2, "add dP/dt"),
        ("K: 100", "K:100", 1, "space after the colon"),
        ("K: 100", "K: 100, t: 1", 1, "is the time"),
        ("K: 100", "K: 100, copy: 1", 1, "choose another"),
        ("K: 100", "K: {value: 100, units: t}", 1, "did you mean 'unit'?"),
        ("K: 100", "K: inf", 1, "expected a number"),
        ("figures:", "figure:", 6, "did you mean 'figures'?"),
        ("show: [B]", "show: [N]", 7, "choose from B, Y"),
        ("fig02", "../x", 8, "letters, digits and _"),
        ("It is lost.", "It is lost, they say.", 10, "in quotes"),
        ("[0, 1]}, value", "[1, 0]}, value", 10, "low end"),
        ("over: {F: [0, 1]}, value", "value", 10, "needs a range"),
        ("invasion(B)", "equilibrium(B)", 10, "takes `at`, not `over`"),
        ("invasion(B)", "invasion()", 10, "write invasion(X)"),
        ("invasion(B)", "fold(0)", 10, "counts from below"),
        ("invasion(B)", "hopf", 10, "as hopf( )"),
        ("F*B", "F*ln(B)", 4, "write log(x)"),
        ("equations: |", "equations:", 3, "under `equations: |`"),
        ("until: 10", "until: 10, at: {F = 0}", 8, "write a colon"),
        ("equilibrium(B)", "B", 11, "write equilibrium(B)"),
        ("above 50", "over 50", 11, "about 1.6"),
        ("above 50", "about 1e999999999", 11, "too large"),
        ("[level]", "[levels]", 13, "did you mean 'level'?"),
        ("F*B", "F*B*sin(t)", 7, "cannot be swept"),
    ],
    ids=lambda each: str(each)[:20],
)
def test_a_mistake_gets_one_line_with_its_place_and_cure(paper, old, new, line, words):
    assert old in STOCK
    with pytest.raises(InputError) as raised:
        paper(STOCK.replace(old, new))
    (message,) = str(raised.value).splitlines()
    assert f"mine.yaml, line {line}: " in message
    assert words in message


def test_aliases_cannot_multiply_text(paper):
    with pytest.raises(InputError, match="aliases expand"):
        paper(f"{STOCK}title: &a {'x' * 20_000}\nassumptions: [{'*a, ' * 100}]")


def test_a_value_is_exact_unless_it_was_measured(paper):
    text = STOCK.replace("r: 0.5", "r: {value: 0.50, measured: true}").replace("0.1}", "1/8}")
    entries = default_config(paper(text)).entries["parameters"]
    assert (entries["r"].exact, entries["r"].rounding) == (False, 0.005)
    assert (entries["K"].exact, entries["F"].exact, entries["F"].value) == (True, True, 0.125)


@pytest.mark.parametrize(
    ("reported", "inside", "outside"),
    [
        ("0.40", 0.404, 0.406),
        ("−2", -2.4, -2.6),
        ("about 1.6", 1.75, 1.77),
        ("3 to 4", 4.4, 4.6),
        ("above 0", 1e-3, 0),
        ("below 0", -1e-3, 0),
        ("exactly 7/3", 7 / 3, 2.3333),
    ],
)
def test_every_form_of_what_is_reported(paper, reported, inside, outside):
    criterion = ledger_of(paper(STOCK.replace("above 50", reported)))["mine.level"].criterion
    assert criterion.holds(np.array([inside, outside])).tolist() == [True, False]


@pytest.mark.parametrize(
    ("equations", "populations"),
    [
        ("A' = m - A - A*B; B' = A*B - B; C' = B - C", [("B",)]),
        ("A' = A*(1 - A) - A*C; B' = A*C - B; C' = B - C", [("A",), ("B", "C")]),
        ("A' = A*log(2/A); B' = B - B^2; C' = 1 - C", [("B",)]),
        ("A' = A - max(0, A - 2); B' = max(0, A - 100); C' = exp(-(t - 50)^2)", [("A",)]),
        ("A[t+1] = A[t]*exp(-B); B[t+1] = A - A[t+1]; C[t+1] = 1", [("A",), ("B",)]),
    ],
)
def test_populations_are_inferred(paper, equations, populations):
    text = f"parameters: {{m: 0}}\nstates: {{A: 1, B: 1, C: 0}}\nequations: |\n  {equations}"
    config, model = load(paper(text), [])
    assert list(model.system(config.inputs()).populations.values()) == populations


def test_an_equation_may_go_on_over_lines_and_use_later_names(paper):
    config, model = load(
        paper(
            "parameters: {K: 4}\nstates: {N: K/2}\nequations: |\n"
            "  dN/dt = G  # growth\n    - pi\n\n  G = N*K"
        ),
        [],
    )
    inputs = config.inputs()
    assert model.system(inputs).evaluate(model.guess(inputs), inputs.values) == 8 - math.pi


@pytest.mark.parametrize(
    ("old", "new", "sweeps", "others"),
    [
        ("F*B", "F * (B)  # the catch", set(), set()),
        ("The stock.", "Biomass.", set(), {"page"}),
        ("It is safe.", "Safe.", set(), {"claims", "conclusions", "figure"}),
        ("show: [B]", "show: [Y]", set(), {"figure"}),
        ("until: 10", "until: 20", {"fig02"}, set()),
        ("[0, 1]}, value", "[0, 2]}, value", {"over_f"}, {"claims", "figure"}),
        ("K: 100", "K: 90", set(), {"config"}),
        ("F*B", "2*F*B", {"fig01", "fig02", "over_f", "settled"}, {"diagnosis"}),
    ],
)
def test_an_edit_changes_only_the_jobs_that_it_affects(paper, old, new, sweeps, others):
    before, after = (
        {(job.rule, job.name): job.key for job in Plan(resolve([], [paper(text)])).jobs}
        for text in (STOCK, STOCK.replace(old, new))
    )
    changed = [job for job, key in after.items() if before[job] != key]
    assert {name for rule, name in changed if rule == "sweep"} == sweeps
    assert others <= {rule for rule, _ in changed}
    assert bool(changed) == bool(sweeps or others)
    assert ("figure" in dict(changed)) == ("figure" in others)
