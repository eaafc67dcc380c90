"""Prints a listing as R."""

import math
import re
import textwrap
from collections.abc import Iterator, Mapping

from demersal.exploration.exports.listing import Listing
from demersal.numerics.symbolic.expression import Expression

WIDTH = 100
_RESERVED = re.compile(
    r"if|else|repeat|while|function|for|next|break|in|TRUE|FALSE|NULL|Inf|NaN|NA(_\w+_)?|_.*"
)
# With how tightly each binds.
_OPERATORS = {
    "logical_or": ("|", 1),
    "logical_and": ("&", 2),
    "less": ("<", 4),
    "less_equal": ("<=", 4),
    "greater": (">", 4),
    "greater_equal": (">=", 4),
    "equal": ("==", 4),
    "not_equal": ("!=", 4),
    "add": ("+", 5),
    "subtract": ("-", 5),
    "multiply": ("*", 6),
    "divide": ("/", 6),
}
_NOT, _COMPARISON, _SIGN, _POWER, _ATOM = 3, 4, 7, 8, 9
_FUNCTIONS = {
    "absolute": "abs",
    "maximum": "pmax",
    "minimum": "pmin",
    "where": "ifelse",
    "total": "sum",
}
# A space at which a line must not break: R would end the statement before an operator.
GLUE = "\0"


def name(identifier: str) -> str:
    return f"`{identifier}`" if _RESERVED.fullmatch(identifier) else identifier


def number(value: float) -> str:
    if not math.isfinite(value):
        return str(value).replace("inf", "Inf").replace("nan", "NaN")
    return repr(float(value)).removesuffix(".0")


def string(text: str) -> str:
    """In ASCII, so that it reads the same in every locale."""
    is_plain = re.compile(r"[ !#-\[\]-~]").fullmatch
    return '"' + "".join(c if is_plain(c) else f"\\U{{{ord(c) or 32:x}}}" for c in text) + '"'


def comment(text: str, indent: str = "") -> list[str]:
    plain = "".join(c if c.isprintable() else " " for c in text)
    # R takes "#line" for a directive, so the space matters.
    return [f"{indent}# {line}" for line in textwrap.wrap(plain, WIDTH - len(indent) - 2)]


def wrapped(code: str, indent: str) -> list[str]:
    """Breaks lines at spaces, which `code` must have only after commas and operators."""
    wrapper = textwrap.TextWrapper(
        WIDTH, indent, f"{indent}  ", break_long_words=False, break_on_hyphens=False
    )
    return [line.replace(GLUE, " ") for line in wrapper.wrap(code)]


def joined(items: list[str]) -> str:
    """For `wrapped`, which then keeps each item whole."""
    return ", ".join(item.replace(" ", GLUE) for item in items)


class Printer:
    """`symbols` names the inputs."""

    def __init__(self, listing: Listing, symbols: Mapping[Expression, str]) -> None:
        self.listing, self.symbols = listing, symbols
        self.names = {**symbols, **{line.node: line.name for line in listing.lines}}

    def functions(self, indent: str) -> Iterator[str]:
        for function in self.listing.functions:
            body = Printer(function.body, {**self.symbols, **function.arguments})
            arguments = ", ".join(map(name, function.arguments.values()))
            yield from comment(function.about, indent)
            yield f"{indent}{name(function.name)} <- function({arguments}) {{"
            yield from body.lines(f"{indent}  ")
            yield from wrapped(body.code(function.body.results[0]), f"{indent}  ")
            yield f"{indent}}}\n"

    def lines(self, indent: str) -> Iterator[str]:
        explained: set[str] = set()
        for node, identifier, about in self.listing.lines:
            if about not in explained:
                explained.add(about)
                yield from comment(about, indent)
            yield from wrapped(f"{name(identifier)}{GLUE}<- {self._spelt(node)[0]}", indent)

    def code(self, node: Expression, binding: int = 0) -> str:
        """In brackets, unless it binds at least so tightly."""
        text, own = (name(self.names[node]), _ATOM) if node in self.names else self._spelt(node)
        return text if own >= binding else f"({text})"

    def _spelt(self, node: Expression) -> tuple[str, int]:
        operation, parts = node.operation, self.listing.parts(node)
        if node in self.listing.calls:
            operation = name(self.listing.calls[node][0].name)
        elif operation == "constant":
            return number(node.value), _SIGN if node.value < 0 else _ATOM
        elif operation in _OPERATORS:
            sign, binding = _OPERATORS[operation]
            left = self.code(parts[0], binding + (binding == _COMPARISON))
            right = self.code(parts[1], binding + (operation not in ("add", "multiply")))
            return f"{left}{GLUE}{sign} {right}", binding
        elif operation == "power":
            return "^".join(self.code(part, _ATOM) for part in parts), _POWER
        elif operation == "negative":
            return f"-{self.code(parts[0], _POWER)}", _SIGN
        elif operation == "logical_not":
            return f"!{self.code(parts[0], _ATOM)}", _NOT
        elif operation == "weighted_sums":
            matrix, vector = (self.code(part, _ATOM) for part in parts)
            return f"drop({matrix}{GLUE}%*% {vector})", _ATOM
        else:
            operation = _FUNCTIONS.get(operation, operation)
        return f"{operation}({', '.join(map(self.code, parts))})", _ATOM
