"""A number from a PDF is read as printed or refused, and advice never changes the model."""

import pytest

from demersal.config.resolution import default_config
from demersal.errors import InputError
from demersal.exploration.loading import load
from demersal.one_file.reading.typeset import plain_numbers

PLACES = {
    "parameter": "parameters:\n  m: {}\nstates: {{N: 1}}\nequations: dN/dt = m*N",
    "start": "parameters: {{}}\nstates:\n  N: {}\nequations: dN/dt = N",
    "line": "parameters: {{}}\nstates: {{N: 1}}\nequations: |\n  m = {}\n  dN/dt = m*N",
    "factor": "parameters: {{}}\nstates: {{N: 1}}\nequations: dN/dt = N*({})",
}


def rate(paper, text):
    config, model = load(paper(text), [])
    inputs = config.inputs()
    return model.system(inputs).evaluate(model.guess(inputs), inputs.values).item()


@pytest.mark.parametrize("place", PLACES)
def test_a_number_is_read_as_printed(paper, place):
    small = ("2.5 × 10−4", "2.5×10–4", "2.5 x 10-4", "2·5 × 10−4", "2.5·10⁻⁴", "2.5E−4")
    printed = dict.fromkeys(
        (*small, "2.5 × 10^−4", "2.5\N{THIN SPACE}×\N{THIN SPACE}10 −4"), 2.5e-4
    )
    printed |= {"0·25": 0.25, "10⁻³": 1e-3, "−3 × 10²": -300, "1/3": 1 / 3, "1 - 0.2": 0.8}
    printed |= {"1÷4": 0.25, "2∗3∙0.5": 3, "‐2": -2, "1/2×10^3": 500, "2 × 100": 200}
    read = {text: rate(paper, PLACES[place].format(text)) for text in printed}
    assert read == pytest.approx(printed)


@pytest.mark.parametrize("place", PLACES)
def test_an_unclear_number_is_refused_with_its_cause(paper, place):
    causes = {
        "range": ("0.3–0.5", "0.3 – 0.5", "1–2", "10–20", "0.3—0.5", "1e-3–2e-3"),
        "power of ten": ("10−4", "2.5 × 104", "2.5 × 10 − 4", "2.5*10-4", "2.5 e−4", "1/2 × 10−4"),
        "decimal or a product": ("1·5", "0 · 25"),
        "groups": ("1 000", "1\N{THIN SPACE}500", "1,000"),
        "decimal point": ("0,25",),
        "in a row": ("1 1/2", "1.000.000"),
        "alone": ("0.5 ± 0.1", "0.5 (0.1)"),
        "share": ("5%",),
        "footnote": ("0.25²",),
    }
    if place != "factor":
        causes["range"] += ("0.3-0.5", "0.3 − 0.5", "0.5–0.3", "−0.5–0.3")
    for cause, texts in causes.items():
        for text in texts:
            with pytest.raises(InputError, match=cause):
                paper(PLACES[place].format(text))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Exp(N)", r"write exp\( \)"),
        ("log N", r"as in log\(x\)"),
        ("N(t - m)", "delays are not supported"),
        ("N(0)", "a start under `states`"),
        ("m/2N", "in brackets if all of it is a divisor"),
        ("m/log10(N)", r"\(log\(x\)/log\(10\)\)"),
        ("m*[1 - N]", r"use \( \) to group"),
        ("1 - 0.3–0.5*N", "range"),
    ],
)
def test_advice_gives_the_true_cause(paper, text, cause):
    with pytest.raises(InputError, match=cause):
        paper(f"parameters: {{m: 1}}\nstates: {{N: 1}}\nequations: dN/dt = {text}")


def test_a_dash_between_terms_is_a_minus(paper):
    assert rate(paper, PLACES["factor"].format("1–2*N^2–3 – N")) == -5


@pytest.mark.parametrize(
    ("text", "rounding"),
    [("2e3", 500), ("2×10^3", 500), ("2 × 10³", 500), ("−1.00×10^-3", 5e-6), ("0·250", 5e-4)],
)
def test_typeset_digits_give_the_rounding(paper, text, rounding):
    name = paper(PLACES["parameter"].format(f"{{value: {text}, measured: true}}"))
    assert default_config(name).entries["parameters"]["m"].rounding == rounding


@pytest.mark.parametrize(
    ("text", "plain"),
    [
        ("about 2.50 × 10−4", "about 2.50e-4"),
        ("3–4", "3 to 4"),
        ("−4 – −3", "-4 to -3"),
        ("10–20", "10 to 20"),
        ("10–4", "10-4"),
        ("1·5", "1.5"),
    ],
)
def test_numbers_in_words_keep_their_digits(text, plain):
    assert plain_numbers(text) == plain


@pytest.mark.parametrize(
    ("text", "cause"),
    [("```yaml\nstates: {}", "```"), ("a:\n  r:\N{NO-BREAK SPACE}1\n  K: 2", "no-break space")],
)
def test_what_comes_along_from_a_web_page_is_named(paper, text, cause):
    with pytest.raises(InputError, match=cause):
        paper(text)


def test_a_parameter_may_merge_another(paper):
    text = "parameters:\n  r: &rate {value: 0.5, unit: yr-1}\n  m: {<<: *rate, value: 0.1}\n"
    entries = default_config(paper(f"{text}states: {{N: 1}}\nequations: dN/dt = r - m*N")).entries
    assert (entries["parameters"]["m"].value, entries["parameters"]["m"].unit) == (0.1, "yr-1")
