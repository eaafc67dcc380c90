"""Arithmetic written as text. Python's `ast` parses it, and NumPy's functions compute it."""

import ast
import math
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from demersal.errors import InputError

MAX_LENGTH, MAX_BRACKETS, MAX_DEPTH = 10_000, 30, 300
NAME = r"[^\W\d_]\w*"
NUMBER = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
FUNCTIONS = {name: name for name in ("exp", "log", "sqrt", "sin", "cos")}
FUNCTIONS |= {"min": "minimum", "max": "maximum"}
# What a claim may ask of the model, with its arguments. One in brackets may be left out.
QUANTITIES = {
    "invasion": ("X", "[n]"),
    "fold": ("[n]",),
    "hopf": ("[n]",),
    "doubling": ("[n]",),
    "maximum": ("X",),
    "best": ("X",),
    "stable_states": (),
    "equilibrium": ("X",),
    "period": (),
    "lowest": ("X",),
    "highest": ("X",),
    "lyapunov": (),
    "after": ("X", "time"),
}
# Signs that come with text copied from a PDF.
TYPESET = str.maketrans(
    {"\N{MINUS SIGN}": "-", "\N{EN DASH}": "-", "×": "*", "·": "*", "⋅": "*", "′": "'", "’": "'"}
)
_OPERATORS = {
    ast.Add: "add",
    ast.Sub: "subtract",
    ast.Mult: "multiply",
    ast.Div: "divide",
    ast.Pow: "power",
    ast.USub: "negative",
    ast.UAdd: "positive",
}
_TOKEN = re.compile(rf"(?P<word>{NUMBER}|{NAME}(?:\s*\[[^\[\]]*\])?)|(?P<sign>\*\*|[-+*/^(),])|\S")
_WITH_BRACKETS = "use ( ) to group terms"
_CURES = {
    **dict.fromkeys("[]{}", _WITH_BRACKETS),
    **dict.fromkeys("<>?:", "min and max can make a switch"),
    "=": "write one equation on each line",
}
_REWRITTEN = {
    "ln": "log(x)",
    "log10": "log(x)/log(10)",
    "abs": "max(x, -x)",
    "pow": "x^y",
    "tan": "sin(x)/cos(x)",
    "tanh": "1 - 2/(exp(2*x) + 1)",
}


class Operation(NamedTuple):
    """A NumPy function, applied to the last `arity` values."""

    function: str
    arity: int


class Quantity(NamedTuple):
    """Something that a claim asks of the model. `number` is a time, or a place from below."""

    kind: str
    of: str = ""
    number: float = 1

    @property
    def variable(self) -> str:
        """Its name in a result file."""
        if self.kind == "after":
            return f"after_{self.of}_{self.number:.15g}"
        return self.kind + f"{self.number:g}" * (self.number > 1) + f"_{self.of}" * bool(self.of)


# A number, a name, an operation, or a quantity that a claim asks for.
Step = Any


@dataclass(frozen=True)
class Formula:
    """Numbers, names, quantities and operations, in postfix order."""

    steps: tuple[Step, ...]

    @property
    def names(self) -> list[str]:
        return list(dict.fromkeys(step for step in self.steps if isinstance(step, str)))

    @property
    def quantities(self) -> list[Any]:
        asked = (step for step in self.steps if not isinstance(step, float | str | Operation))
        return list(dict.fromkeys(asked))

    @property
    def name(self) -> str | None:
        """The name, if the formula is nothing more."""
        first, *others = self.steps
        return first if isinstance(first, str) and not others else None

    @property
    def number(self) -> float | None:
        """The value, if the formula holds only numbers."""
        first, *others = self.steps
        return first if isinstance(first, float) and not others else None

    def __call__(self, values: Mapping[Any, Any]) -> Any:
        """Computes it from the values of its names and quantities: numbers, arrays or symbols."""
        stack: list[Any] = []
        for step in self.steps:
            if isinstance(step, Operation):
                stack[-step.arity :] = [getattr(np, step.function)(*stack[-step.arity :])]
            else:
                stack.append(step if isinstance(step, float) else values[step])
        return stack[0]

    def depth(self, of_names: Mapping[str, int]) -> int:
        """Returns the longest chain of operations, given that of each named quantity."""
        stack: list[int] = []
        for step in self.steps:
            if isinstance(step, Operation):
                stack[-step.arity :] = [1 + max(stack[-step.arity :])]
            else:
                stack.append(of_names.get(step, 0) if isinstance(step, str) else 0)
        return stack[0]


class Call(NamedTuple):
    """A call of a name that is no function, such as `maximum(Y, m=0)`."""

    name: str
    arguments: tuple[Formula, ...]
    settings: dict[str, Formula]


# Returns the quantity that a call asks for, which must be hashable, or raises an InputError.
Ask = Callable[[Call], Any]


def no_function(name: str, others: Iterable[str] = ()) -> InputError:
    known = ", ".join([*FUNCTIONS, *others])
    cure = _REWRITTEN.get(name, f"{name:.40}*( ) to multiply, or use {known}")
    return InputError(f"{name:.40}( ) is no function; write {cure}")


def parse(text: str, with_quantities: bool = False, ask: Ask | None = None) -> Formula:
    """Returns the formula, or raises an InputError that gives the cure but not the place."""
    source, words = _with_placeholders(text, ask is not None)
    try:
        tree = ast.parse(source, mode="eval").body
        return Formula(tuple(_Reader(words, with_quantities, ask).steps(tree)))
    except SyntaxError:
        raise InputError("a term is missing beside an operator or a comma") from None
    except (RecursionError, MemoryError):
        raise InputError(_TOO_DEEP) from None


def number_of(text: str) -> float:
    """Returns the value of a number, or of arithmetic on numbers such as 7/3."""
    formula = parse(text)
    if formula.names:
        raise InputError(f"expected a number, not {text!r:.60}")
    return float(formula({}))


_TOO_DEEP = f"has more than {MAX_DEPTH} operations in a row; name parts of it on their own lines"


def _with_placeholders(text: str, with_settings: bool) -> tuple[str, list[str]]:
    """Python sees `_0`, `_1`, ... for all names and numbers, so `lambda` is a name like others."""
    if len(text) > MAX_LENGTH:
        raise InputError(f"is longer than {MAX_LENGTH:,} characters; name parts of it")
    parts, words, brackets, before = list[str](), list[str](), 0, ""
    for token in _TOKEN.finditer(text.translate(TYPESET)):
        this = "".join(token[0].split())
        if not token.lastgroup and not (with_settings and this == "="):
            cure = _CURES.get(this, "use numbers, names, + - * / ^ and ( )")
            raise InputError(f"{this!r} is not arithmetic; {cure}")
        ends_term = before and before not in ("**", *"+-*/^(,=")
        is_call = this == "(" and re.fullmatch(NAME, before)
        if ends_term and (token["word"] or this == "(") and not is_call:
            raise InputError(f"write * between {before:.40} and {this:.40}")
        if this == "**" and not ends_term:
            raise InputError("a term is missing before **")
        brackets += (this == "(") - (this == ")")
        if brackets < 0:
            raise InputError("a ) has no ( before it")
        if brackets > MAX_BRACKETS:
            raise InputError(f"has brackets more than {MAX_BRACKETS} deep; name parts of it")
        parts.append(f"_{len(words)}" if token["word"] else this.replace("^", "**"))
        words += [this] * bool(token["word"])
        before = this
    if brackets or not parts:
        raise InputError("a ( is not closed; add )" if brackets else "is empty; write a formula")
    return " ".join(parts), words


@dataclass(frozen=True)
class _Reader:
    words: list[str]
    with_quantities: bool
    ask: Ask | None

    def steps(self, node: ast.expr, depth: int = 0) -> list[Step]:
        if depth > MAX_DEPTH:
            raise InputError(_TOO_DEEP)
        if isinstance(node, ast.Name):
            word = self._word(node)
            return [_finite(float(word)) if re.fullmatch(NUMBER, word) else word]
        if isinstance(node, ast.BinOp) and type(node.op) in _OPERATORS:
            function, arguments = _OPERATORS[type(node.op)], [node.left, node.right]
        elif isinstance(node, ast.UnaryOp) and type(node.op) in _OPERATORS:
            function, arguments = _OPERATORS[type(node.op)], [node.operand]
        elif isinstance(node, ast.Call) and isinstance(node.func, ast.Name):
            name, arguments = self._word(node.func), node.args
            if self.ask and name not in FUNCTIONS:
                given = tuple(Formula(tuple(self.steps(each, depth + 1))) for each in arguments)
                settings = {
                    self.words[int(str(each.arg)[1:])]: Formula(tuple(self.steps(each.value)))
                    for each in node.keywords
                }
                return [self.ask(Call(name, given, settings))]
            if node.keywords:
                raise InputError(f"{name}( ) takes no settings")
            if self.with_quantities and name in QUANTITIES:
                return [self._quantity(name, [self.steps(each, depth + 1) for each in arguments])]
            function = self._function(name, len(arguments))
        elif isinstance(node, ast.Tuple) and node.elts:
            raise InputError("a comma only separates arguments; write a decimal point, as in 0.5")
        else:
            raise InputError("a term is missing beside an operator or in brackets")
        steps = self.steps(arguments[0], depth + 1)
        if len(arguments) == 1:
            return _folded([*steps, Operation(function, 1)])
        for argument in arguments[1:]:
            steps = _folded([*steps, *self.steps(argument, depth + 1), Operation(function, 2)])
        return steps

    def _word(self, node: ast.Name) -> str:
        return self.words[int(node.id[1:])]

    def _function(self, name: str, count: int) -> str:
        if name not in FUNCTIONS:
            raise no_function(name, QUANTITIES if self.with_quantities else ())
        takes_several = name in ("min", "max")
        if not count or takes_several != (count > 1):
            raise InputError(
                f"give {name} {'two or more values' if takes_several else 'one value'}"
            )
        return FUNCTIONS[name]

    def _quantity(self, kind: str, arguments: list[list[Step]]) -> Quantity:
        wanted = QUANTITIES[kind]
        needed = [each for each in wanted if each != "[n]"]
        kinds = [[str] if each == "X" else [float] for each in wanted][: len(arguments)]
        if len(arguments) < len(needed) or kinds != [list(map(type, each)) for each in arguments]:
            meanings = {"X": "X is a state or a named quantity", "time": "time is a number"}
            where = " and ".join(meanings[each] for each in needed)
            raise InputError(
                f"write {kind}({', '.join(needed)})" + f", where {where}" * bool(where)
            )
        given = [each for (each,) in arguments]
        number = next((each for each in given if isinstance(each, float)), 1)
        if kind == "after" and number < 0:
            raise InputError("a run starts at time 0, so give after( ) a time from 0")
        if kind != "after" and (number < 1 or number % 1):
            raise InputError(f"{kind}( ) counts from below, so give it 1, 2, 3, ...")
        return Quantity(kind, next((e for e in given if isinstance(e, str)), ""), float(number))


def _folded(steps: list[Step]) -> list[Step]:
    """Works out an operation on numbers at once, in floats, so that a huge power costs nothing."""
    if not all(isinstance(step, float) for step in steps[:-1]):
        return steps
    with np.errstate(all="ignore"):
        return [_finite(float(Formula(tuple(steps))({})))]


def _finite(number: float) -> float:
    if not math.isfinite(number):
        raise InputError("holds a number that is too large or undefined; check powers and divisors")
    return number
