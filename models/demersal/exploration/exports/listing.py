"""Equations as lines for people to read, with the names and functions of their Python source."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from types import CodeType
from typing import Any, NamedTuple

from demersal.exploration.exports.observation import Call, observe
from demersal.numerics.symbolic.expression import (
    FUNCTIONS,
    Expression,
    ParameterSymbols,
    as_expression,
    in_order,
    symbol,
)

# A term without a name gets one if it is used twice and has more parts than this.
MAX_REPEATED = 8
# Or if it may need more brackets within each other than this. R cannot parse 50.
MAX_NESTING = 40
# Functions that printed code calls, which the equations' own must not hide.
BUILT_IN = (*FUNCTIONS, "abs", "c", "drop", "ifelse", "list", "pmax", "pmin", "sum")


class Names:
    """Distinct ASCII identifiers for any texts."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self.taken = set(taken)

    def new(self, text: str) -> str:
        letters = map(_in_latin, unicodedata.normalize("NFKD", text))
        plain = "".join(letters).encode("ascii", "ignore").decode()
        stem = re.sub(r"\W+", "_", plain)
        stem = stem if re.match("[A-Za-z]|_[A-Za-z]", stem) else f"x{stem}"
        name, number = stem, 1
        while name in self.taken:
            name = f"{stem}_{(number := number + 1)}"
        self.taken.add(name)
        return name


def _in_latin(letter: str) -> str:
    """A Greek letter by its name, such as alpha or Delta, and any other as it is."""
    found = re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER .*?(\w+)", unicodedata.name(letter, ""))
    if not found:
        return letter
    word = found[2].replace("LAMDA", "LAMBDA")
    return word.lower() if found[1] == "SMALL" else word.title()


class Line(NamedTuple):
    node: Expression
    name: str
    about: str = ""


@dataclass
class Listing:
    """`lines` compute what `results` need. A node in `calls` is that function of those nodes."""

    results: Sequence[Expression]
    lines: list[Line] = field(default_factory=list)
    calls: dict[Expression, tuple["Function", list[Expression]]] = field(default_factory=dict)

    def parts(self, node: Expression) -> Sequence[Expression]:
        return self.calls[node][1] if node in self.calls else node.arguments

    @property
    def functions(self) -> list["Function"]:
        """Those that the lines call, each after those that it calls."""
        own = [function for function, _ in self.calls.values()]
        return list(dict.fromkeys(each for f in own for each in (*f.body.functions, f)))


@dataclass(frozen=True, eq=False)
class Function:
    """Its body may also use parameters."""

    name: str
    about: str
    arguments: dict[Expression, str]
    body: Listing


def list_equations(
    run: Callable[[], Sequence[Any]],
    parameters: Iterable[str],
    names: Names,
    wanted: Sequence[str] = (),
    with_functions: bool = True,
) -> Listing:
    """`run` traces the equations. The first of its results are to have the `wanted` names.

    A function of numbers alone that is called with several arguments stays a function.
    """
    results, calls = observe(run)
    variety = Counter(code for code, _ in {(c.code, id(c.result)) for c in calls if _is_plain(c)})
    kept = {code for code, count in variety.items() if count > 1 and with_functions}
    kept -= {call.code for call in calls if not _is_plain(call)}
    return _Lister(kept, set(parameters), names).listing(results, calls, names, wanted)


def _is_plain(call: Call) -> bool:
    kinds = {type(each) for each in call.arguments.values()} - {ParameterSymbols}
    return bool(call.function) and isinstance(call.result, Expression) and kinds == {Expression}


@dataclass
class _Lister:
    kept: set[CodeType]
    parameters: set[str]
    names: Names
    functions: dict[CodeType, Function] = field(default_factory=dict)

    def listing(
        self, results: Sequence[Any], calls: list[Call], names: Names, wanted: Sequence[str] = ()
    ) -> Listing:
        listing = Listing([as_expression(each) for each in results])
        calls = [call for call in calls if not self.kept.intersection(call.callers)]
        needed: set[Expression] = set()
        for call in (call for call in calls if call.code in self.kept):
            given = [each for each in call.arguments.values() if isinstance(each, Expression)]
            needed.update(in_order(given))
            if call.result.arguments and call.result not in needed:
                listing.calls.setdefault(call.result, (self._function(call), given))
        suggested: dict[Expression, tuple[str, str]] = {}
        for node, text, about in _suggestions([c for c in calls if c.code not in self.kept]):
            suggested.setdefault(node, (text, about))
        fixed = dict(reversed(list(zip(listing.results, wanted, strict=False))))
        uses = _walk(listing, listing.results)[1]
        # In the order of the source, as far as that is known.
        order, _ = _walk(listing, [*(node for node in suggested if node in uses), *listing.results])
        listing.calls = {node: listing.calls[node] for node in order if node in listing.calls}
        sizes: dict[Expression, int] = {}
        nestings: dict[Expression, int] = {}
        finals = set(listing.results)
        for node in order:
            sizes[node] = 1 + sum(sizes[part] for part in listing.parts(node))
            is_repeated = uses[node] > 1 and sizes[node] > MAX_REPEATED
            is_final = node in finals and uses[node] == 1
            nestings[node] = _nesting(node, listing.parts(node), nestings)
            is_unwieldy = is_repeated or nestings[node] > MAX_NESTING
            is_named = node in fixed or (node in suggested and not is_final)
            if node.arguments and (is_named or is_unwieldy):
                text, about = suggested.get(node, ("term", ""))
                listing.lines.append(Line(node, fixed.get(node) or names.new(text), about))
                sizes[node], nestings[node] = 1, 0
        return listing

    def _function(self, call: Call) -> Function:
        if call.code not in self.functions:
            assert call.function
            given = {
                name: symbol(f"argument {name}") if isinstance(each, Expression) else each
                for name, each in call.arguments.items()
            }
            result, inner = observe(partial(call.function, **given))
            inner = [_as_outermost(each, call.code) for each in inner]
            called = [self._function(each).name for each in inner if each.code in self.kept]
            used = {node.value for node in in_order([result])}
            own = Names([*(self.parameters & used), *called])
            arguments = {
                each: own.new(name) for name, each in given.items() if isinstance(each, Expression)
            }
            name = call.code.co_name.lstrip("_")
            name = self.names.new(f"{name}_" if name in BUILT_IN else name)
            body = self.listing([result], inner, own)
            self.functions[call.code] = Function(name, call.about, arguments, body)
        return self.functions[call.code]


def _nesting(node: Expression, parts: Sequence[Expression], known: Mapping[Expression, int]) -> int:
    """At most how deep its brackets go. A long sum or product needs none."""
    depths = [known[part] + 1 for part in parts]
    for chain in (("add", "subtract"), ("multiply", "divide")):
        if node.operation in chain and parts and parts[0].operation in chain:
            depths[0] -= 1
    return max(depths, default=0)


def _as_outermost(call: Call, code: CodeType) -> Call:
    """The function that is being listed is no call in its own listing."""
    own = call.code.replace(co_firstlineno=0) if call.code is code else call.code
    return replace(call, code=own, callers=call.callers[1:])


def _suggestions(calls: list[Call]) -> Iterator[tuple[Expression, str, str]]:
    """Nodes with a name and a description for each, the best first."""
    words: dict[CodeType, set[str]] = {}
    for call in calls:
        words.setdefault(call.code, set()).add(_prefix(call))
    # A function that is called for "plaice" and for "sole" puts that before its names.
    prefixes = [_prefix(call) if len(words[call.code]) > 1 else "" for call in calls]
    for call, prefix in zip(calls, prefixes, strict=True):
        own = prefix + call.code.co_name.lstrip("_")
        yield from _described({own: call.result}, call.about)
        yield from _described({prefix + name: each for name, each in call.variables.items()})
        if isinstance(call.result, tuple | list):
            parts = {f"{own}_{number}": each for number, each in enumerate(call.result, 1)}
            yield from _described(parts, call.about)
    for call, prefix in zip(calls[::-1], prefixes[::-1], strict=True):
        yield from _described({prefix + name: each for name, each in call.arguments.items()})


def _prefix(call: Call) -> str:
    return "".join(f"{each}_" for each in call.words)


def _described(values: Mapping[str, Any], about: str = "") -> Iterator[tuple[Expression, str, str]]:
    return ((each, name, about) for name, each in values.items() if isinstance(each, Expression))


def _walk(
    listing: Listing, roots: Sequence[Expression]
) -> tuple[list[Expression], Counter[Expression]]:
    """The nodes, each after its parts, and how often each is used."""
    order: list[Expression] = []
    uses: Counter[Expression] = Counter()

    def visit(node: Expression) -> None:
        uses[node] += 1
        if uses[node] == 1:
            for part in listing.parts(node):
                visit(part)
            order.append(node)

    for root in roots:
        visit(root)
    return order, uses
