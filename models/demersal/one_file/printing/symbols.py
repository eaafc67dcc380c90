"""How a name is typeset: `mu_f` as μ with the subscript f, and `N1` as N with 1."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from demersal.one_file.printing.tree import COMMA, NOTHING, Tree, branch, joined, leaf, row

_GREEK = {
    unicodedata.name(letter).split()[-1].lower().replace("lamda", "lambda"): letter
    for letter in "αβγδεζηθικλμνξπρστυφχψω"
}
# Other capitals look like Latin letters.
_GREEK |= {name.title(): e.upper() for name, e in _GREEK.items() if e.upper() in "ΓΔΘΛΞΠΦΨΩ"}
_GREEK["inf"] = "∞"
# A name of two longer words, such as growth_rate, is no symbol with a subscript.
_LONGEST_SYMBOL = 3


class Symbol(NamedTuple):
    base: str
    subscripts: tuple[str, ...] = ()

    def tree(self, indices: Iterable[Tree] = ()) -> Tree:
        below = [*map(_letters, self.subscripts), *indices]
        if not below:
            return _letters(self.base)
        return branch("scripts", _letters(self.base), joined(below, COMMA), NOTHING)


def symbol_of(name: str) -> Symbol:
    base, *subscripts = (_GREEK.get(each, each) for each in name.split("_"))
    if not all((base, *subscripts)):
        return Symbol(name)
    if subscripts and min(len(base), max(map(len, subscripts))) > _LONGEST_SYMBOL:
        return Symbol(name)
    if numbered := re.fullmatch(r"([^\W\d]+)([0-9]+)", base):
        base, subscripts = _GREEK.get(numbered[1], numbered[1]), [numbered[2], *subscripts]
    return Symbol(base, tuple(subscripts))


def distinct_symbols(written: Mapping[str, str]) -> dict[str, Symbol]:
    """Returns each name's symbol from how it is written. Names that would look alike stay plain."""
    symbols = {name: symbol_of(text) for name, text in written.items()}
    uses = Counter(symbols.values())
    return {name: each if uses[each] == 1 else Symbol(name) for name, each in symbols.items()}


def _letters(text: str) -> Tree:
    if text.isdigit():
        return leaf("number", text)
    if len(text) == 2 and text[0] == "Δ":
        return row(leaf("word", "Δ"), _letters(text[1]))
    return leaf("letter" if len(text) == 1 and text.isalpha() else "word", text)
