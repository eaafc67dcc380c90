"""Formulas and equations as they are written, before their indices and functions are expanded."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal

from demersal.errors import InputError
from demersal.one_file.reading import advice
from demersal.one_file.reading.typeset import NUMBER, TYPESET, plain_arithmetic

MAX_BRACKETS = 30
# Signs and powers nest without brackets, as in 2^-x^2.
_MAX_NESTING = 3 * MAX_BRACKETS
NAME = r"[^\W\d_]\w*"
TIME = "t"
_TOKEN = re.compile(rf"(?P<number>{NUMBER})|(?P<name>{NAME})|(?P<sign>\*\*|[-+*/^(),:=\[\]])|\S")
_SUBJECT = rf"{NAME}(?:\[.*\])?"
_RATE = re.compile(rf"d\(?({_SUBJECT})(?:\(t\))?\)?/dt|({_SUBJECT})(?:'|'\(t\)|\(t\)')")
_NEXT = re.compile(rf"({_SUBJECT})(?:\[t\+1\]|\(t\+1\))")
_FUNCTION = re.compile(rf"({NAME})\(({NAME}(?:,{NAME})*)\)")
_FORMS = "write dN/dt = ..., N[t+1] = ... for a map, or NAME = ... for a named quantity"


@dataclass(frozen=True)
class Number:
    text: str


@dataclass(frozen=True)
class Name:
    """`N`, or with `indices` an element such as `A[i, j]`. A map's `N[t]` has one too."""

    name: str
    indices: tuple["Node", ...] = ()


@dataclass(frozen=True)
class Negative:
    operand: "Node"


@dataclass(frozen=True)
class Power:
    base: "Node"
    exponent: "Node"


@dataclass(frozen=True)
class Chain:
    """Terms with + and - between them, or factors with * and /, worked out from the left."""

    first: "Node"
    rest: tuple[tuple[str, "Node"], ...]

    @property
    def is_sum(self) -> bool:
        return self.rest[0][0] in "+-"


@dataclass(frozen=True)
class Loop:
    """`for index in first:last`, with both ends."""

    index: str
    first: "Node"
    last: "Node"


@dataclass(frozen=True)
class Applied:
    """A name with brackets, such as `exp(x)`, `sum(N[j] for j in 1:2)` or `maximum(Y, m=0)`."""

    name: str
    arguments: tuple["Node", ...]
    settings: tuple[tuple[Name, "Node"], ...] = ()
    loops: tuple[Loop, ...] = ()


Node = Number | Name | Negative | Power | Chain | Applied
Form = Literal["rate", "next", "quantity", "function", "jump"]


@dataclass(frozen=True)
class Equation:
    """The `subject` of a function has its arguments as indices. An event makes a `jump`."""

    form: Form
    subject: Name
    right: Node
    loops: tuple[Loop, ...] = ()


def parse_formula(text: str) -> Node:
    """Returns the formula, or raises an InputError that gives the cure but not the place."""
    node, loops = parse_repeated(text)
    if loops:
        raise InputError("takes one value; use `for` inside sum( ), min( ) or max( )")
    return node


def parse_repeated(text: str) -> tuple[Node, tuple[Loop, ...]]:
    """Returns a formula and the loops that follow it."""
    parser = _Parser(text)
    node, loops = parser.terms(), parser.loops()
    parser.expect("")
    return node, loops


def parse_name(text: str) -> Name | None:
    """Returns `N` or `N[2]`, and None for anything else."""
    if not re.fullmatch(rf"\s*{NAME}\s*(\[.*\])?\s*", text):
        return None
    node = parse_formula(text)
    return node if isinstance(node, Name) else None


def parse_equation(text: str) -> Equation:
    left, sign, right = text.partition("=")
    form, subject = _left_side(left.translate(TYPESET))
    if not sign or not subject:
        raise InputError(f"{left.strip()!r:.40} does not begin an equation; {_FORMS}")
    if "=" in right.lstrip("="):
        raise InputError(advice.on_second_equals(right))
    return Equation(form, subject, *parse_repeated(right))


def nodes_in(node: Node) -> Iterator[Node]:
    """Yields a formula and all its parts."""
    yield node
    match node:
        case Name(_, parts):
            pass
        case Applied(_, arguments, _, loops):
            parts = (*arguments, *(end for loop in loops for end in (loop.first, loop.last)))
        case Chain(first, rest):
            parts = (first, *(part for _, part in rest))
        case Power(base, exponent):
            parts = (base, exponent)
        case Negative(operand):
            parts = (operand,)
        case _:
            parts = ()
    for part in parts:
        yield from nodes_in(part)


def names_in(node: Node) -> Iterator[str]:
    """Yields every name in a formula, but for those of functions."""
    return (each.name for each in nodes_in(node) if isinstance(each, Name))


def split_time(node: Name) -> tuple[Name, Node | None]:
    """Returns `N[a]` and `t+1` for `N[a][t+1]`."""
    if node.indices and TIME in names_in(node.indices[-1]):
        return Name(node.name, node.indices[:-1]), node.indices[-1]
    return node, None


NOW, NEXT = Name(TIME), Chain(Name(TIME), (("+", Number("1")),))


def _left_side(text: str) -> tuple[Form, Name | None]:
    joined = "".join(text.split())
    if found := _RATE.fullmatch(joined):
        return "rate", parse_name(found[1] or found[2])
    if found := _NEXT.fullmatch(joined):
        return "next", parse_name(found[1])
    if found := _FUNCTION.fullmatch(joined):
        return "function", Name(found[1], tuple(map(Name, found[2].split(","))))
    if not (written := parse_name(text)):
        return "quantity", None
    subject, time = split_time(written)
    if time == NEXT:
        return "next", subject
    return "quantity", subject if time in (None, NOW) else None


class _Parser:
    """`for` and `in` are keywords only where no name could stand, so they may be names too."""

    def __init__(self, text: str) -> None:
        self.tokens, self.kinds = list[str](), list[str]()
        for token in _TOKEN.finditer(plain_arithmetic(text)):
            if not token.lastgroup:
                raise InputError(advice.on_sign(token[0]))
            self.tokens.append(token[0].replace("**", "^"))
            self.kinds.append(token.lastgroup)
        if not self.tokens:
            raise InputError("is empty; write a formula")
        self.at = self.brackets = self.nesting = 0

    def peek(self, ahead: int = 0) -> str:
        """Returns a token, and "" at the end."""
        place = self.at + ahead
        return self.tokens[place] if place < len(self.tokens) else ""

    def take(self, *wanted: str) -> str:
        """Moves past the next token and returns it, if it is wanted."""
        token = self.peek()
        if token not in wanted:
            return ""
        self.at += 1
        return token

    def expect(self, wanted: str) -> None:
        if self.peek() != wanted:
            raise InputError(advice.after_term(self.tokens, self.at, wanted))
        self.at += 1

    def terms(self) -> Node:
        return self._chain(self._factors, "+", "-")

    def loops(self) -> tuple[Loop, ...]:
        loops: list[Loop] = []
        while self.take("for") or (loops and self.peek(2) == "in" and self.take(",")):
            index = self.peek()
            self.at += 1
            if not re.fullmatch(NAME, index) or not self.take("in"):
                raise InputError(advice.LOOP)
            first = self.terms()
            if not self.take(":"):
                raise InputError(advice.LOOP)
            loops.append(Loop(index, first, self.terms()))
        return tuple(loops)

    def _factors(self) -> Node:
        return self._chain(self._signed, "*", "/")

    def _chain(self, part: Callable[[], Node], *signs: str) -> Node:
        first, rest = part(), []
        while sign := self.take(*signs):
            rest.append((sign, part()))
        return Chain(first, tuple(rest)) if rest else first

    def _signed(self) -> Node:
        self.nesting += 1
        if self.nesting > _MAX_NESTING:
            raise InputError("has too many operations in a row; name parts of it")
        if sign := self.take("-", "+"):
            node = Negative(self._signed()) if sign == "-" else self._signed()
        else:
            node = self._term()
            if self.take("^"):
                node = Power(node, self._signed())
        self.nesting -= 1
        return node

    def _term(self) -> Node:
        token = self.peek()
        kind = self.kinds[self.at] if token else ""
        if token == "(":
            self._open()
            node = self.terms()
            self._close(")")
            return node
        if kind not in ("number", "name"):
            raise InputError(advice.on_sign(token) if token == "[" else advice.MISSING_TERM)
        self.at += 1
        if kind == "number":
            return Number(token)
        return self._applied(token) if self.peek() == "(" else self._name(token)

    def _name(self, name: str) -> Name:
        indices = []
        while self.peek() == "[":
            self._open()
            indices.append(self.terms())
            while self.take(","):
                indices.append(self.terms())
            self._close("]")
        # N[i](t) is N[i][t].
        if indices and self.peek() == "(" and self.peek(1) == TIME:
            self._open()
            indices.append(self.terms())
            self._close(")")
        return Name(name, tuple(indices))

    def _applied(self, name: str) -> Applied:
        arguments, settings, loops = [], [], tuple[Loop, ...]()
        self._open()
        while self.peek() != ")":
            node = self.terms()
            if isinstance(node, Name) and self.take("="):
                settings.append((node, self.terms()))
            elif settings:
                raise InputError(f"in {name:.40}( ), put settings such as m=0 last")
            else:
                arguments.append(node)
            loops = self.loops()
            if loops or not self.take(","):
                break
        self._close(")")
        return Applied(name, tuple(arguments), tuple(settings), loops)

    def _open(self) -> None:
        self.at += 1
        self.brackets += 1
        if self.brackets > MAX_BRACKETS:
            raise InputError(f"has brackets more than {MAX_BRACKETS} deep; name parts of it")

    def _close(self, bracket: str) -> None:
        self.expect(bracket)
        self.brackets -= 1
