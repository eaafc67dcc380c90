"""Indices and functions give the model that would be written out by hand."""

import numpy as np
import pytest
from scipy import special

from demersal.config.resolution import default_config
from demersal.errors import InputError
from demersal.exploration.loading import load
from demersal.maturation import maturation_rate
from demersal.numerics.symbolic.code_generation import Kernel
from demersal.numerics.symbolic.differentiation import differentiate
from demersal.numerics.symbolic.expression import ONE, symbol
from demersal.one_file.reading.equations import read_model
from demersal.one_file.reading.fields import Field, read_fields

RIVALS = """\
parameters:
  r: {value: [1, 0.70], unit: yr-1, measured: true}
  A:
    - [1, 0.2]
    - [0.5, 1]
  k: 2
states: {N: [0.1, 0.3]}
equations: |
  room(x) = 1 - x
  dN[i]/dt = r[i]*N[i]*room(sum(A[i, j]*N[j] for j in 1:2)) for i in 1:2
"""


@pytest.fixture
def model(tmp_path):
    def read(text):
        (tmp_path / "mine.yaml").write_text(text, encoding="utf-8")
        return read_model(read_fields(tmp_path / "mine.yaml")).model

    return read


def rates_at_start(name):
    config, model = load(name, [])
    inputs = config.inputs()
    return model.system(inputs).evaluate(model.guess(inputs), inputs.values)[0]


def test_rivals_have_their_rates_and_flat_names(paper):
    name = paper(RIVALS)
    start, weights = np.array([0.1, 0.3]), np.array([[1, 0.2], [0.5, 1]])
    assert rates_at_start(name) == pytest.approx([1, 0.7] * start * (1 - weights @ start))
    entries = default_config(name).entries["parameters"]
    assert list(entries) == ["r_1", "r_2", "A_1_1", "A_1_2", "A_2_1", "A_2_2", "k"]
    assert (entries["r_2"].unit, entries["r_2"].rounding) == ("yr-1", 0.005)
    assert (entries["A_1_2"].element_of, entries["A_1_2"].symbol) == ("A", "A[1, 2]")
    assert (entries["k"].origin, entries["k"].meaning, entries["k"].element_of) == ("given", "", "")


def test_a_map_of_ages(paper):
    text = """\
parameters: {M: 0.5}
states: {N: 10*a for a in 1:n}
equations: |
  n = 4
  w[a] = a^2 for a in 2:n
  N[1][t+1] = sum(w[a]*N[a][t] for a in 2:n)
  N[a][t+1] = N[a-1]*exp(-M) for a in 2:n-1
  N[n][t+1] = N[3][t+1] + N_4
"""
    survive = np.exp(-0.5)
    expected = [4 * 20 + 9 * 30 + 16 * 40, 10 * survive, 20 * survive, 20 * survive + 40]
    assert rates_at_start(paper(text)) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("sum(A[i, j] for i in 1:2, j in 1:2)", 2.7),
        ("sum(A[i][j] for i in 1:2 for j in 1:i-1)", 0.5),
        ("min(r[i]/N[i] for i in 1:2)", 0.7 / 0.3),
        ("max(A[3 - i, i] for i in 1:2) + sum(N) + min(r)", 0.5 + 0.4 + 0.7),
        ("room(room(k)^2 + 2)", -2),
        ("abs(-k) + tanh(k) + exprel(0) + exprel(k)", 3 + np.tanh(2) + special.exprel(2)),
        ("maturation(k, 2, 0.01)", -2 / np.log(0.01)),
        ("maturation(3, k, N[1])", 1 / (1 - 0.1 ** (1 / 3))),
        ("N[2](t) + X(t)", 1.3),
    ],
)
def test_sums_and_functions(paper, text, value):
    with_x = RIVALS.replace("states: {", "states: {X: 1, ") + f"  dX(t)/dt = {text}"
    assert rates_at_start(paper(with_x))[0] == pytest.approx(value)


def test_a_function_of_the_time_alone_is_a_named_quantity(model):
    read = model(f"{RIVALS}  Y(t) = k*N[1](t)\n  s(t) = sin(t)\n  Z = Y(t) + s(t - 1)")
    assert read.outputs == ["N_1", "N_2", "Y", "Z"]
    assert read.definitions["Z"]({"Y": 2.0, "t": 1.0}) == 2


def test_names_may_be_keywords_or_functions(paper):
    text = """\
parameters: {for: 2, in: 3, sum: 5, abs: 7, tanh: 11, exp: 1}
states: {exprel: 1}
equations: |
  maturation = for*in + sum
  dexprel/dt = maturation - abs*tanh*exprel + exp(t)*exp
"""
    config, model = load(paper(text), [])
    inputs = config.inputs()
    assert model.system(inputs).evaluate(model.guess(inputs), inputs.values | {"t": 0}) == -65


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("j in 1:2", "j in 1:3", 10, "there is no A[1, 3]; A has the elements A[1, 1] to A[2, 2]"),
        ("j in 1:2", "j in 0:2", 10, "count from 1"),
        ("j in 1:2", "j in 2:1", 10, "write 1:2"),
        ("j in 1:2", "j in 1:k", 10, "k may change"),
        ("j in 1:2", "j in 1:1e9", 10, "more than the limit"),
        ("j in 1:2", "i in 1:2", 10, "the name i is taken"),
        ("j in 1:2", "j = 1:2", 10, "for i in 1:3"),
        ("j in 1:2", "j in range(2)", 10, "for i in 1:3"),
        ("i in 1:2", "i in 1:3", 10, "N[3] has no start"),
        ("i in 1:2", "i in 1:1", 7, "add dN[2]/dt"),
        (" for j in 1:2", "", 10, "give sum two or more"),
        ("r[i]", "r[j]", 10, "the index j has no values"),
        ("r[i]", "r[i/2]", 10, "not 0.5"),
        ("r[i]", "r", 10, "r has the elements r[1] to r[2]"),
        ("r[i]", "k[i]", 10, "k is one number"),
        ("A[i, j]", "A[i]", 10, "there is no A[1]"),
        ("[0.5, 1]", "[0.5]", 5, "row 2 is not as long"),
        ("[0.1, 0.3]", "0.1", 10, "N is one number"),
        ("[0.1, 0.3]", "[1,000, 3]", 7, "a comma has split"),
        ("[0.1, 0.3]", "1 for a in 1:101", 7, "limit of 100 states"),
        ("[1, 0.70]", "[1, 0,7]", 2, "no further than r[2]"),
        ("k: 2", "r_1: 2", 6, "r_1 and r[1] are both"),
        ("1 - x", "room(x)", 10, "defined by itself"),
        ("room(x)", "room(x, y)", 10, "write room(x, y)"),
        ("1 - x", "1 - x\n  w[a] = a for a in 1:5000", 10, "limit of 1,000 equations"),
        ("1 - x", "1 - x\n  w = a for a in 1:2", 10, "index on the left"),
        ("*N[i]*", "*N[i](t - k)*", 10, "delays are not supported"),
        ("*N[i]*", "*lag(k)*", 10, "delays are not supported"),
        ("*N[i]*", "*rnorm(1)*", 10, "noise is not supported"),
        ("*N[i]*", "*dW*", 10, "noise is not supported"),
    ],
    ids=lambda each: str(each)[:20],
)
def test_a_mistake_names_its_line(paper, old, new, line, words):
    assert old in RIVALS
    with pytest.raises(InputError) as raised:
        paper(RIVALS.replace(old, new))
    assert f"mine.yaml, line {line}: " in str(raised.value)
    assert words in str(raised.value)


def test_functions_cannot_double_without_limit(paper):
    doubling = "".join(f"  f{n + 1}(x) = f{n}(f{n}(x))\n" for n in range(30))
    with pytest.raises(InputError, match="more than the limit"):
        paper(f"{RIVALS}  f0(x) = x*x\n{doubling}  Y = f30(k)")


def test_other_parts_of_the_file_use_elements(model, tmp_path):
    scope = model(RIVALS).scope

    def field(value):
        return Field(tmp_path / "mine.yaml", value)

    assert scope.elements(field("N")) == ["N_1", "N_2"]
    assert scope.elements(field("A[1, 2]")) == scope.elements(field("A_1_2")) == ["A_1_2"]
    assert scope.values("N", field(["1", "1/2"])) == {"N_1": 1, "N_2": 0.5}
    assert scope.values("r", field("0")) == {"r_1": 0, "r_2": 0}
    with pytest.raises(InputError, match="wrong length"):
        scope.values("N", field(["1"]))
    halved = scope.assignments(field("N[i] = N[i]/2 for i in 1:2; k = t"))
    values = {"N_1": 4, "N_2": 6, "t": 7}
    assert {name: each(values) for name, each in halved} == {"N_1": 2, "N_2": 3, "k": 7}
    asked = scope.formula(field("top(N[2], r=0, A[1, 2]=k)"), lambda call: (repr(call),))
    assert all(name in asked.quantities[0][0] for name in ("N_2", "r_1", "r_2", "A_1_2"))


@pytest.mark.parametrize("x", [0, 1e-12, -1e-5, 0.0199, 0.0201, -3])
def test_built_in_functions_have_their_slopes_where_they_are_0_over_0(model, x):
    text = "parameters: {}\nstates: {x: 1}\nequations: |\n  x' = 0\n"
    read = model(text + "  a = exprel(x)\n  b = maturation(4 + x, 4, 0.01)")
    references = {"a": special.exprel, "b": lambda x: maturation_rate(4 + x, 4, 0.01)}
    for name, reference in references.items():
        traced = read.definitions[name]({"x": symbol("x")})
        outputs = [traced, *differentiate([traced], {symbol("x"): ONE})]
        value, slope = Kernel([symbol("x")], outputs).bind({})(np.array([[x]], float), np.arange(1))
        assert value.item() == pytest.approx(reference(x), rel=1e-14)
        assert slope.item() == pytest.approx(
            (reference(x + 1e-5) - reference(x - 1e-5)) / 2e-5, rel=1e-7
        )
