"""Words for the mistakes in a formula. No advice may lead to another model than was meant."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Sequence

from demersal.one_file.reading.typeset import NUMBER, SUPERSCRIPTS

BUILT_IN = (
    *("exp", "log", "sqrt", "sin", "cos", "tanh", "abs", "exprel", "maturation"),
    *("min", "max", "sum"),
)
LOOP = "write a range as in `for i in 1:3`"
MISSING_TERM = "a term is missing beside an operator or a comma, or in brackets"
NOISE = "noise is not supported: a model in one file has no random terms"
DELAY = "delays are not supported; in a map, a delay needs a state of its own"

_SWITCH = "min and max can make a switch"
_POWER = "write a power as in N^2, and leave out the mark of a footnote"
_SIGNS = {
    **dict.fromkeys("[]{}", "use ( ) to group terms"),
    **dict.fromkeys("<>≤≥?:", _SWITCH),
    **dict.fromkeys("⁻⁺", _POWER),
    **dict.fromkeys("∑Σ", "write a sum as in sum(N[j] for j in 1:3)"),
    "=": "write one equation on each line",
    "%": "write a share, as in 0.05 for 5%",
    "±": "give the value alone",
    "|": "write abs(x)",
    "√": "write sqrt(x)",
}
_REWRITTEN = {
    "ln": "log(x)",
    "log10": "(log(x)/log(10))",
    "log2": "(log(x)/log(2))",
    "pow": "((x)^(y))",
    "tan": "(sin(x)/cos(x))",
    "pmin": "min(x, y)",
    "pmax": "max(x, y)",
}
_RANDOM = re.compile(r"dW(_?\w)?|noise|rand(n|om)?|r(l?norm|unif|pois|binom)|(log)?normal|wiener")
_DELAYED = re.compile(r"delay|lag(value)?|past")
_IN_BRACKETS = "in brackets if all of it is a divisor or an exponent"


def on_sign(sign: str) -> str:
    return (
        f"{sign!r} is not arithmetic; {_SIGNS.get(sign, 'use numbers, names, + - * / ^ and ( )')}"
    )


def on_second_equals(right: str) -> str:
    if re.search(r"\bfor\s+\w+\s*=", right):
        return LOOP
    if re.search("[<>!=]=", right):
        return f"has a comparison, which is not arithmetic; {_SWITCH}"
    return "has = twice; give each equation a line under `equations: |`"


def after_term(tokens: Sequence[str], at: int, wanted: str) -> str:
    """Returns what is wrong where a term is followed by neither an operator nor what is wanted."""
    before, found = tokens[at - 1], tokens[at] if at < len(tokens) else ""
    if not found or (wanted and found in ")]"):
        return f"a {'(' if wanted == ')' else '['} is not closed; add {wanted}"
    if found in ")]":
        return f"a {found} has no {'(' if found == ')' else '['} before it"
    if found == ",":
        return "a comma only separates arguments; write a decimal point as in 0.5, and 1000 whole"
    if found in "[:=":
        return on_sign(found)
    if found == "for":
        return "`for` ends an equation, or stands in sum( ), min( ) or max( )"
    if found in ("if", "when", "else", "otherwise"):
        return f"`{found}` is not arithmetic; {_SWITCH}"
    return _on_neighbours(before, found, tokens[:at], tokens[at:])


def _on_neighbours(before: str, found: str, head: Sequence[str], tail: Sequence[str]) -> str:
    is_after_number = re.fullmatch(NUMBER, before)
    if found[0] in SUPERSCRIPTS:
        return _POWER
    if before.lower() in (*BUILT_IN, *_REWRITTEN):
        return f"put what {before} acts on in brackets, as in {before}(x)"
    if is_after_number and unicodedata.numeric(found.lstrip(".")[0], None) is not None:
        return f"has two numbers in a row, {before:.40} and {found:.40}; write one, as in 1.5"
    if is_after_number and re.match(rf"\(-?{NUMBER}([-,]{NUMBER})?\)", "".join(tail)):
        cure = "give the value alone, or write * if it is a product"
        return f"has a number in brackets after {before:.40}; {cure}"
    if _RANDOM.fullmatch(found):
        return NOISE
    cure = f"write * between {before:.40} and {found:.40} if they are multiplied"
    if "/" in head or "^" in head:
        return f"{cure}, {_IN_BRACKETS}"
    return f"{cure}; a unit is left out" if is_after_number and found != "(" else cure


def on_function(name: str, others: Iterable[str] = ()) -> str:
    """Returns what is wrong with the call of a name that stands for nothing."""
    known = [*BUILT_IN, *others]
    if _RANDOM.fullmatch(name.lower()) or name in ("ξ", "xi", "ε", "epsilon"):
        return f"{name}( ) is no function, and {NOISE}"
    if _DELAYED.fullmatch(name.lower()):
        return f"{name}( ) is no function, and {DELAY}"
    if name.lower() in known:
        cure = f"write {name.lower()}( )"
    elif name.lower() in _REWRITTEN:
        cure = f"write {_REWRITTEN[name.lower()]}"
    elif name.lower() in ("if", "ifelse", "where"):
        cure = _SWITCH
    else:
        cure = f"define it as in {name:.40}(x) = 1 - x, or use {', '.join(known)}"
    return f"{name:.40}( ) is no function; {cure}"


def on_product(name: str) -> str:
    """Returns what is wrong with a parameter, state or named quantity before a bracket."""
    return f"{name}( ) is no function; write {name}*( ) to multiply, {_IN_BRACKETS}"


def is_noise(name: str) -> bool:
    return bool(_RANDOM.fullmatch(name))


def on_name(name: str, known: Collection[str], in_claim: bool = False) -> str:
    """Returns what is wrong with a name that stands for nothing."""
    plain = _without_style(name)
    if is_noise(name):
        cure = NOISE
    elif set(name) & set(SUPERSCRIPTS):
        cure = _POWER
    elif twin := next((each for each in known if _without_style(each) == plain), None):
        cure = f"did you mean {twin!r}?"
    elif 1 < len(name) < 5 and all(letter in known for letter in name) and name[1:] != "t":
        cure = f"write {'*'.join(name)} to multiply, {_IN_BRACKETS}"
    elif name == "e":
        cure = "write exp(x) for e^x, or add e to `parameters`"
    elif in_claim:
        cure = f"check its spelling; a claim asks for a quantity with brackets, as {name:.40}( )"
    else:
        cure = "check its spelling, or add it to `parameters`"
    return f"unknown name {name!r:.40}; {cure}"


def _without_style(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold()
