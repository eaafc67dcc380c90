"""Settings and cases in claims and figures, against the closed forms of a logistic stock."""

import math

import numpy as np
import pytest

from demersal.analysis.evaluation import evaluate
from demersal.claims import ledger_of
from demersal.config.resolution import default_config
from demersal.errors import InputError

STOCK = """\
parameters: {r: 1, K: 100, F: {value: 0.2, unit: yr-1}}
states: {B: {value: K/2, unit: t}}
time_unit: yr
equations: |
  Y = F*B
  room = K - B
  dB/dt = r*B*(1 - B/K) - Y
quantities: {room: {unit: t}, Y: {unit: t yr-1}}
"""
OVER = "over: {F: [0, 1.5]}"
HOLDS, FAILS, WITHHELD = "reproduced", "not_reproduced", "not_checkable"


def claiming(*claims):
    lines = (f"  c{at}: {{says: x, {each}}}" for at, each in enumerate(claims))
    return "\n".join([f"{STOCK}claims:", *lines])


def logistic(time, start, r=1, fishing=0.2):
    growth = r - fishing
    level = 100 * growth / r
    return level / (1 + (level / start - 1) * np.exp(-growth * time))


def test_any_quantity_takes_settings(judged):
    values = {
        f"{OVER}, value: maximum(Y, r=0.5)": 12.5,
        f"{OVER}, value: maximum(Y)/equilibrium(B, F=0)": 0.25,
        f"{OVER}, at: {{r: 0.6}}, value: invasion(B, r=2*r)": 1.2,
        "at: {B: 5}, value: after(B, 2, B=10, F=0)": logistic(2, 10, fishing=0),
        "value: when(B, 0.7*K, 50)": math.log(4.2) / 0.8,
        "value: highest(B, 1, 2) - lowest(B, 1, 2)": logistic(2, 50) - logistic(1, 50),
        "value: mean(B, r=2)": 90,
    }
    found = judged(claiming(*(f"{each}, reported: above 0" for each in values)))
    assert [each["computed"] for each in found.values()] == pytest.approx(list(values.values()))
    assert found["c0"]["measure"].startswith("the greatest Y at a stable equilibrium with r = 0.5")
    assert (found["c0"]["unit"], found["c4"]["unit"]) == ("t yr-1", "yr")


def test_a_claim_takes_the_case_that_decides_it(judged):
    claims = {
        "for_all: {r: [0.4, 1]}, value: best(Y), reported: above 0.3": (0.2, FAILS, "r = 0.4"),
        "for_some: {r: [0.4, 1]}, value: best(Y), reported: above 0.3": (0.5, HOLDS, "r = 1"),
        "for_some: {r: [0.4, 1]}, value: best(Y), reported: '0.2'": (0.2, HOLDS, "r = 0.4"),
        "for_all: {r: [0.4, 1]}, value: best(Y), reported: '0.2'": (0.5, FAILS, "r = 1"),
        "for_all: {r: [0.4, 1], K: [1, 2]}, value: maximum(Y)/r + r, reported: below 2": (
            *(1.5, HOLDS, "r = 1, K = 2"),
        ),
    }
    found = judged(claiming(*(f"{OVER}, {each}" for each in claims)))
    for claim, (number, *words) in zip(found.values(), claims.values(), strict=True):
        assert [claim["computed"], claim["verdict"], claim["case"]] == [
            pytest.approx(number),
            *words,
        ]


def test_a_case_without_a_number_matters_only_if_the_others_do_not_decide(judged):
    claims = {
        "for_all: {r: [1, 9]}, value: best(Y), reported: above 0.3": WITHHELD,
        "for_all: {r: [1, 9]}, value: invasion(B), reported: above 0.3": WITHHELD,
        "for_all: {r: [1, 9]}, value: best(Y), reported: above 0.6": FAILS,
        "for_some: {r: [1, 9]}, value: best(Y), reported: above 0.3": HOLDS,
        "for_some: {r: [1, 9]}, value: invasion(B), reported: above 2": WITHHELD,
    }
    found = judged(claiming(*(f"{OVER}, {each}" for each in claims)))
    assert [each["verdict"] for each in found.values()] == list(claims.values())
    assert all("in the case r = 9" in found[key]["note"] for key in ("c0", "c1", "c4"))


def test_cases_follow_the_samples_of_a_batch(paper):
    cases = "{rare: {B: 1}, big: {K: 100, F: 0}}"
    name = paper(claiming(f"for_all: {cases}, value: after(B, 1), reported: above 0"))
    r = np.array([1, 2, 3])
    (found,) = evaluate(name, default_config(name).inputs().batch(3, {"r": r}))
    expected = np.column_stack([logistic(1, 1, r), logistic(1, 50, r, fishing=0)])
    assert found.given.values == pytest.approx(expected, rel=1e-5)


def test_only_a_marked_claim_is_not_key_and_a_setting_is_beyond_the_paper(paper):
    text = claiming("value: r, reported: 1", "value: r, reported: 1, key: false")
    ledger = ledger_of(paper(f"{text}\nconclusions: {{a: {{says: x, claims: c0, setting: ours}}}}"))
    assert [claim.key for claim in ledger] == [True, False]
    assert ledger.conclusions[0].basis == "our_experiment"


@pytest.mark.parametrize(
    ("written", "plain"),
    [
        ("3–4", "3 to 4"),
        ('"> 0"', "above 0"),
        ('"<−2"', "below -2"),
        ("≈ 1.6", "about 1.6"),
        ("2×10^3", "2e3"),
        ("2.5 × 10−4", "2.5e-4"),
        ("0·25", "0.25"),
    ],
)
def test_typeset_numbers_are_reported_as_plain_ones(paper, written, plain):
    text = claiming(f"value: r, reported: {written}", f"value: r, reported: {plain}")
    first, second = ledger_of(paper(text))
    assert first.criterion == second.criterion


def test_curves_rows_and_shared_panels_name_their_series(drawn):
    figure, table, data = drawn(
        f"{STOCK}figures:\n  fig01:\n    over: {{F: [0, 0.3]}}\n    curves: {{r: [0.5, 1]}}\n"
        "    rows: {small: {K: 10}, large: {K: 100, over: {F: [0, 2]}}}\n"
        "    show: [Y, [B, room]]\n    points: 11"
    )
    assert list(table.panel.unique()) == ["(a) small", "(b) small", "(c) large", "(d) large"]
    lines = table[(table.mark == "line") & table.stable.eq(True)]
    assert lines.groupby("panel").x.max().tolist() == pytest.approx([0.3, 0.3, 2, 2])
    stock = lines[(lines.panel == "(d) large") & (lines.series == "r = 0.5, B")]
    assert stock.y.values == pytest.approx(np.maximum(100 - 200 * stock.x.values, 0), abs=1e-6)
    assert (set(stock.y_unit), set(stock.x_unit)) == ({"t"}, {"yr-1"})
    assert set(lines[lines.panel == "(a) small"].series) == {"r = 0.5", "r = 1"}
    assert [each.get_text() for each in figure.legends[0].texts][:4] == [
        *("r = 0.5", "r = 1", "B", "room")
    ]
    assert data["case"].values[-1] == "large, r = 1"


def test_a_window_of_a_run_as_a_phase_plane(drawn):
    _, table, _ = drawn(
        f"{STOCK}figures:\n  fig01: {{from: 1, until: 3, points: 3, show: Y, against: B, log: [y],"
        " curves: {rare: {B: 1}, usual: {}}}"
    )
    for label, start in (("rare", 1), ("usual", 50)):
        own = table[table.series == label]
        assert own.x.values == pytest.approx(logistic(np.array([1, 2, 3]), start))
        assert own.y.values == pytest.approx(0.2 * own.x.values)
    assert (set(table.x_axis), set(table.y_axis)) == ({"linear"}, {"log"})


def test_an_indexed_state_shares_one_panel(drawn):
    figure, table, _ = drawn(
        "parameters: {k: [1, 2]}\nstates: {N: [1, 1]}\n"
        "equations: dN[i]/dt = -k[i]*N[i] for i in 1:2\n"
        "figures:\n  fig01:\n    until: 1\n    show: N\n    at:\n      N[2]: 3"
    )
    assert (len(figure.axes), set(table.y_name)) == (1, {"N"})
    ends = table.groupby("series").y.last().to_dict()
    assert ends == pytest.approx({"N_1": math.exp(-1), "N_2": 3 * math.exp(-2)})


@pytest.mark.parametrize(
    ("claim", "words"),
    [
        (f"{OVER}, value: maximum(Y, F=0)", "varies F, so it cannot set it"),
        (f"{OVER}, value: maximum(Y, q=0)", "parameter or state"),
        (f"{OVER}, value: equilibrium(B, F=best(Y))", "cannot take another quantity"),
        (f"{OVER}, for_all: {{F: [1, 2]}}, value: best(Y)", "in `over` too"),
        ("for_all: {r: [1, 1]}, value: r", "a value twice"),
        ("for_all: {r: []}, value: r", "has no values"),
        ("for_all: {r: [1], b: {r: 2}}, value: r", "mixes two forms"),
        ("for_all: {r: [1]}, for_some: {r: [1]}, value: r", "not both"),
        ("for_all: {B: [-1]}, value: r", "cannot be negative"),
        ("value: mean(B, 3)", "write mean(X) or mean(X, from, to)"),
        ("value: mean(B, 3, 2)", "an earlier and then a later time"),
        ("value: when(B, Y, 2)", "Y has no single value"),
    ],
)
def test_a_mistake_in_a_claim_names_its_line(paper, claim, words):
    with pytest.raises(InputError, match="line 10: ") as raised:
        paper(claiming(f"{claim}, reported: 1"))
    assert words in str(raised.value)
    assert str(raised.value).count("mine.yaml") == 1


@pytest.mark.parametrize(
    ("figure", "words"),
    [
        ("until: 5, from: 5", "a time above 5"),
        (f"{OVER}, from: 5", "is for a run in time"),
        ("until: 5, log: [B]", "[x], [y] or [x, y]"),
        ("until: 5, rows: {r: [1]}, curves: {r: [2]}", "set in `rows` too"),
        ("rows: {a: {over: {F: [0, 1]}}, b: {r: 2}}", "give either"),
        ("over: {F: [0, 1], r: [1, 2]}, curves: {K: [1]}", "a map over two parameters"),
        (f"{OVER}, curves: {{a: {{over: {{F: [0, 1]}}}}}}", "only a row"),
    ],
)
def test_a_mistake_in_a_figure_names_its_line(paper, figure, words):
    with pytest.raises(InputError, match="line 10: ") as raised:
        paper(f"{STOCK}figures:\n  fig01: {{{figure}}}")
    assert words in str(raised.value)


def test_a_model_with_events_is_not_swept(paper):
    events = "\nevents: {haul: {every: 1, do: B = 0.8*B}}"
    for claim in (f"{OVER}, value: best(Y)", "value: stable_states()"):
        with pytest.raises(InputError, match="a model with events cannot be swept"):
            paper(claiming(f"{claim}, reported: 1") + events)
