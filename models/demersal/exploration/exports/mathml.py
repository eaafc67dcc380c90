"""Prints expressions as the content MathML of SBML Level 3 Version 2."""

import math
from collections.abc import Iterable, Mapping

from demersal.exploration.exports.listing import Function, Listing
from demersal.numerics.symbolic.expression import (
    CONDITIONS,
    ONE,
    ZERO,
    Expression,
    in_order,
    symbol,
)

# MathML's own infinity can have no unit, so a parameter stands for it.
INFINITY = symbol("infinity itself")
_TAGS = {
    "add": "plus",
    "subtract": "minus",
    "negative": "minus",
    "multiply": "times",
    "log": "ln",
    "sqrt": "root",
    "absolute": "abs",
    "maximum": "max",
    "minimum": "min",
    "less": "lt",
    "less_equal": "leq",
    "greater": "gt",
    "greater_equal": "geq",
    "equal": "eq",
    "not_equal": "neq",
    "logical_and": "and",
    "logical_or": "or",
    "logical_not": "not",
}
TIME = (
    '<csymbol encoding="text" definitionURL="http://www.sbml.org/sbml/symbols/time">time</csymbol>'
)
_SPACES = (
    'xmlns="http://www.w3.org/1998/Math/MathML" '
    'xmlns:sbml="http://www.sbml.org/sbml/level3/version2/core"'
)


def document(content: str) -> str:
    return f"<math {_SPACES}>{content}</math>"


def applied(tag: str, *contents: str) -> str:
    return f"<apply><{tag}/>{''.join(contents)}</apply>"


def choice(truth: str, yes: str, no: str) -> str:
    return f"<piecewise><piece>{yes}{truth}</piece><otherwise>{no}</otherwise></piecewise>"


def number(value: float, units: str = "dimensionless") -> str:
    return f'<cn sbml:units="{units}">{value!r}</cn>'


def definition(function: Function, symbols: Mapping[Expression, str]) -> str:
    """SBML's functions have no variables and see no parameters, so those become arguments."""
    names = function.arguments | {each: symbols[each] for each in _parameters(function)}
    variables = "".join(f"<bvar><ci>{name}</ci></bvar>" for name in names.values())
    body = Printer(function.body, names).value(function.body.results[0])
    return f"<lambda>{variables}{body}</lambda>"


def _parameters(function: Function) -> list[Expression]:
    return [node for node in inputs_of(function.body.results) if node not in function.arguments]


def inputs_of(results: Iterable[Expression]) -> list[Expression]:
    """The symbols that printing these needs a name for."""
    leaves = (node for node in in_order(results) if not node.arguments)
    needed = (
        node if node.operation == "symbol" else INFINITY
        for node in leaves
        if node.operation == "symbol" or not math.isfinite(node.value)
    )
    return list(dict.fromkeys(needed))


class Printer:
    """`names` are for the inputs, and for the terms that have rules of their own."""

    def __init__(self, listing: Listing, names: Mapping[Expression, str]) -> None:
        self.listing, self.names = listing, names

    def value(self, node: Expression) -> str:
        return f"<ci>{self.names[node]}</ci>" if node in self.names else self.spelt(node)

    def spelt(self, node: Expression) -> str:
        """As a number: SBML keeps numbers and truths apart, as NumPy does not."""
        if node in self.listing.calls:
            function, given = self.listing.calls[node]
            arguments = map(self.value, [*given, *_parameters(function)])
            return f"<apply><ci>{function.name}</ci>{''.join(arguments)}</apply>"
        if node.operation == "constant":
            return self._constant(node.value)
        if node.operation in CONDITIONS:
            return self._choice(node, ONE, ZERO)
        if node.operation == "where":
            return self._choice(*node.arguments)
        parts = [self.value(part) for part in node.arguments]
        if node.operation == "expm1":
            return applied("minus", applied("exp", *parts), number(1))
        if node.operation == "log1p":
            return applied("ln", applied("plus", number(1), *parts))
        return applied(_TAGS.get(node.operation, node.operation), *parts)

    def _constant(self, value: float) -> str:
        if math.isfinite(value):
            return number(value)
        infinity = self.value(INFINITY)
        return infinity if value > 0 else applied("minus", *[infinity] * (1 if value < 0 else 2))

    def _choice(self, test: Expression, yes: Expression, no: Expression) -> str:
        return choice(self._truth(test), self.value(yes), self.value(no))

    def _truth(self, node: Expression) -> str:
        if node.operation not in CONDITIONS:
            return applied("neq", self.value(node), number(0))
        part = self._truth if node.operation.startswith("logical") else self.value
        return applied(_TAGS[node.operation], *map(part, node.arguments))
