"""A printed formula means what was written, and a user's names stay text."""

import json
import random
import xml.etree.ElementTree as ET

import numpy as np
import pytest
import typst

from demersal.config.resolution import default_config
from demersal.errors import InputError
from demersal.one_file.printing import TYPST_FILE
from demersal.one_file.printing.layout import Layout
from demersal.one_file.printing.mathml import mathml
from demersal.one_file.printing.notation import notation_digest
from demersal.one_file.printing.shown import printed_model
from demersal.one_file.reading.expansion import Expansion, Names
from demersal.one_file.reading.syntax import parse_formula

VALUES = {"a": 0.7, "b": 1.3, "c": 2.1}
PAPER = """\
parameters: {alpha: 1, α: 2, r: [1, 2], attack: {value: 1, symbol: "<b>#panic()$"}, mu_f: 1}
states: {N: {value: [0.1, 2.5e-3], unit: t, meaning: fish}, P1: mu_f/2}
equations: |
  dN[i]/dt = r[i]*N[i]*(1 - sum(N[j] for j in 1:2)) for i in 1:2  # a private remark
  dP1/dt = alpha - α*attack*mu_f*P1
"""


def as_python(tree):
    """Reads a tree as a mathematician would, with neighbours multiplied."""
    if "text" in tree:
        signs = {"−": "-", "⋅": "*", "×": "*", "^": "**"}
        return "*" if tree["kind"] == "space" else tree["text"].translate(str.maketrans(signs))
    parts = [as_python(each) for each in tree["parts"]]
    if tree["kind"] == "scripts":
        return f"{parts[0]}**({parts[2]})"
    forms = {
        "fraction": "(({})/({}))",
        "brackets": "({})",
        "bars": "abs({})",
        "row": "{}" * len(parts),
    }
    return forms[tree["kind"]].format(*parts)


def random_formula(draw, depth):
    if not depth or draw.random() < 0.15:
        return draw.choice([*VALUES, "2", "1.5e-1"])
    forms = ["{}+{}", "{}-{}", "{}*{}", "{}/{}", "{}*{}/{}", "({})", "({})", "-{}", "abs({})^{}"]
    form = draw.choice([*forms, "cos({})", "({})^2", "a^({})"])
    parts = [random_formula(draw, depth - 1) for _ in range(form.count("{}"))]
    return form.format(*(f"({e})" if draw.random() < 0.5 else e for e in parts))


@pytest.mark.parametrize("on_one_line", [False, True])
def test_a_printed_formula_has_the_value_of_the_written_one(on_one_line):
    draw, names, compared = random.Random(0), Names({name: name for name in VALUES}), 0
    for _ in range(400):
        text = random_formula(draw, 4)
        try:
            node = parse_formula(text)
            with np.errstate(all="raise"):
                value = Expansion(names).formula(node)(VALUES)
        except (InputError, FloatingPointError):
            continue
        printed = as_python(Layout({}, on_one_line=on_one_line).formula(node))
        assert eval(printed, {"cos": np.cos, **VALUES}) == pytest.approx(value, rel=1e-6), text
        compared += 1
    assert compared > 300


def text_of(tree):
    return "".join(ET.fromstring(mathml(tree)).itertext())


def test_a_paper_in_one_file_is_shown_as_it_is_written(paper):
    model = printed_model(default_config(paper(PAPER)))
    (part,) = model["parts"]
    assert [(text_of(each["formula"]), each["note"]) for each in part["equations"]] == [
        ("dNidt=riNi(1−∑j=12Nj),i=1,2", ""),
        ("dP1dt=alpha−α<b>#panic()$⋅μfP1", ""),
    ]
    starts = [(text_of(e["symbol"]), text_of(e["start"]), e["unit"]) for e in model["states"]]
    assert starts == [("N", "0.1,2.5×10−3", "t"), ("P1", "μf2", "1")]
    assert [text_of(model["symbols"][key]) for key in ("r", "r_2", "mu_f")] == ["r", "r2", "μf"]


def test_events_are_shown_with_their_times(paper):
    events = """\
events:
  season: {every: 1, from: 0.25, until: 0.5, set: {r: [0, 3]}}
  haul: {at: 2, do: P1 = P1/2}
"""
    part = printed_model(default_config(paper(PAPER + events)))["parts"][1]
    assert [(text_of(each["formula"]), each["note"]) for each in part["equations"]] == [
        ("r1=0", "season: from 0.25, until 0.5, every 1"),
        ("r2=3", "season: from 0.25, until 0.5, every 1"),
        ("P1←P12", "haul: at 2"),
    ]


def test_the_digest_follows_the_equations_and_not_their_spacing(paper):
    texts = PAPER, PAPER.replace("alpha -", "(alpha)   -"), PAPER.replace("alpha -", "alpha +")
    first, spaced, changed = (notation_digest(paper(each)) for each in texts)
    assert first == spaced != changed


def test_typst_draws_every_kind_of_formula(paper, tmp_path):
    deep = "sqrt(1 + 1/" * 29 + "alpha" + ")" * 29
    others = f"  X = {deep}\n  Y = max(abs(N[j])^-2 for j in 1:2)*sqrt(log(α))"
    model = printed_model(default_config(paper(PAPER + others)))
    (tmp_path / "model.json").write_text(json.dumps(model))
    (tmp_path / "formula.typ").write_bytes(TYPST_FILE.read_bytes())
    (tmp_path / "page.typ").write_text(
        '#import "formula.typ": formula\n'
        '#for each in json("model.json").parts.first().equations { par(formula(each.formula)) }'
    )
    assert typst.compile(tmp_path / "page.typ", ignore_system_fonts=True).startswith(b"%PDF")
