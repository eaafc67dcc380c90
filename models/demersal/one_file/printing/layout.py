"""Arrange an equation as a paper would print it, with the brackets that its meaning needs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from demersal.one_file.printing.symbols import Symbol, symbol_of
from demersal.one_file.printing.tree import (
    COMMA,
    NOTHING,
    SPACE,
    Tree,
    branch,
    height,
    joined,
    leaf,
    row,
    width,
)
from demersal.one_file.reading.syntax import (
    NEXT,
    NOW,
    Applied,
    Chain,
    Equation,
    Loop,
    Name,
    Negative,
    Node,
    Number,
    Power,
    split_time,
)

# A fraction cannot be broken over lines, so a wider one is written with a slash.
_WIDEST_FRACTION = 70
# Typst refuses to nest much deeper. A formula that would is written on one line.
_MOST_NESTED = 16
_MINUS = "\N{MINUS SIGN}"
_EQUALS, _DOT = leaf("sign", "="), leaf("sign", "\N{DOT OPERATOR}")
_D = leaf("word", "d")


@dataclass(frozen=True)
class Layout:
    """`functions` are the paper's own. Fractions are written with a slash `in_script`."""

    symbols: Mapping[str, Symbol]
    functions: frozenset[str] = frozenset()
    in_script: bool = False
    on_one_line: bool = False

    def equation(self, equation: Equation) -> Tree:
        sign = leaf("sign", "←") if equation.form == "jump" else _EQUALS
        return row(self._left_side(equation), sign, self.right_side(equation))

    def right_side(self, equation: Equation) -> Tree:
        tree = row(self.formula(equation.right), self._ranges(equation.loops))
        if height(tree) > _MOST_NESTED and not self.on_one_line:
            return replace(self, on_one_line=True).right_side(equation)
        return tree

    def formula(self, node: Node) -> Tree:
        match node:
            case Number(text):
                return _number(text)
            case Name():
                return self._name(node)
            case Negative(operand):
                is_unclear = _is_sum(operand) or _begins_with_minus(operand)
                return row(leaf("mark", _MINUS), self._bracketed_if(is_unclear, operand))
            case Power():
                return self._power(node)
            case Chain():
                return self._terms(node) if node.is_sum else self._factors(node)
            case Applied():
                return self._call(node)

    def _left_side(self, equation: Equation) -> Tree:
        subject = equation.subject
        if equation.form == "rate":
            return branch("fraction", row(_D, self._name(subject)), row(_D, self._name(NOW)))
        if equation.form == "next":
            return self._name(Name(subject.name, (*subject.indices, NEXT)))
        if equation.form == "function":
            return self._call(Applied(subject.name, subject.indices))
        return self._name(subject)

    def _ranges(self, loops: Sequence[Loop]) -> Tree:
        gap = leaf("space", "wide")
        return row(*(row(COMMA, gap, self._range(loop)) for loop in loops))

    def _range(self, loop: Loop) -> Tree:
        ends = [self.formula(loop.first), leaf("mark", "…"), self.formula(loop.last)]
        if _are_neighbours(loop.first, loop.last):
            del ends[1]
        return row(self._name(Name(loop.index)), _EQUALS, joined(ends, COMMA))

    def _small(self, node: Node) -> Tree:
        return replace(self, in_script=True).formula(node)

    def _brackets(self, tree: Tree) -> Tree:
        if self.on_one_line:
            return row(leaf("mark", "("), tree, leaf("mark", ")"))
        return branch("brackets", tree)

    def _bracketed_if(self, is_needed: bool, node: Node) -> Tree:
        return self._brackets(self.formula(node)) if is_needed else self.formula(node)

    def _name(self, written: Name) -> Tree:
        node, time = split_time(written)
        symbol = self.symbols.get(node.name) or symbol_of(node.name)
        tree = symbol.tree(map(self._small, node.indices))
        return row(tree, self._brackets(self.formula(time))) if time else tree

    def _power(self, node: Power) -> Tree:
        is_plain = isinstance(node.base, Name) or _is_plain_number(node.base)
        base = self._bracketed_if(not is_plain, node.base)
        if self.on_one_line:
            return row(base, leaf("mark", "^"), self._brackets(self.formula(node.exponent)))
        if base["kind"] == "scripts":
            return branch("scripts", *base["parts"][:2], self._small(node.exponent))
        return branch("scripts", base, NOTHING, self._small(node.exponent))

    def _terms(self, node: Chain) -> Tree:
        parts = [self._bracketed_if(_is_sum(node.first), node.first)]
        for sign, term in node.rest:
            parts.append(leaf("sign", sign.replace("-", _MINUS)))
            parts.append(self._bracketed_if(_is_sum(term) or _begins_with_minus(term), term))
        return row(*parts)

    def _factors(self, node: Chain) -> Tree:
        """Sets a*b/c*d as the fraction of a b over c, times d."""
        groups: list[tuple[list[Node], list[Node]]] = [([node.first], [])]
        for sign, factor in node.rest:
            if sign == "/":
                groups[-1][1].append(factor)
            elif groups[-1][1]:
                groups.append(([factor], []))
            else:
                groups[-1][0].append(factor)
        trees = []
        for place, (above, below) in enumerate(groups):
            is_first, is_last = place == 0, place == len(groups) - 1
            if below:
                trees.append(self._quotient(above, below, is_alone=is_first and is_last))
            else:
                trees.append(self._product(above, is_first))
        return _side_by_side(trees)

    def _quotient(self, above: list[Node], below: list[Node], is_alone: bool) -> Tree:
        if not (self.in_script or self.on_one_line):
            parts = [
                self.formula(e[0]) if len(e) == 1 else self._product(e) for e in (above, below)
            ]
            if width(fraction := branch("fraction", *parts)) <= _WIDEST_FRACTION:
                return fraction
            # The parts are not laid out again, which would double the work at each level.
            slashed = joined([self._brackets(each) for each in parts], leaf("mark", "/"))
        else:
            is_plain = len(below) == 1 and (_is_plain_number(below[0]) or _is_one_factor(below[0]))
            divisor = self.formula(below[0]) if len(below) == 1 else self._product(below)
            divisor = divisor if is_plain else self._brackets(divisor)
            slashed = row(self._product(above, is_last=False), leaf("mark", "/"), divisor)
        return slashed if is_alone else self._brackets(slashed)

    def _product(self, factors: list[Node], is_first: bool = True, is_last: bool = True) -> Tree:
        trees = []
        for place, factor in enumerate(factors):
            follows, is_followed = (
                place > 0 or not is_first,
                place < len(factors) - 1 or not is_last,
            )
            is_unclear = (
                isinstance(factor, Chain)
                or (follows and isinstance(factor, Negative))
                or (is_followed and self._ends_open(factor))
            )
            tree = self.formula(factor)
            trees.append(
                self._brackets(tree) if is_unclear and tree["kind"] != "fraction" else tree
            )
        return _side_by_side(trees)

    def _ends_open(self, node: Node) -> bool:
        """Returns whether it would seem to take in what follows, as a sum does."""
        if isinstance(node, Negative):
            return isinstance(node.operand, Chain) or self._ends_open(node.operand)
        return isinstance(node, Applied) and bool(node.loops)

    def _call(self, node: Applied) -> Tree:
        name, is_built_in = node.name, node.name not in self.functions
        if node.loops:
            return self._over_loops(node)
        arguments = joined([self.formula(each) for each in node.arguments], COMMA)
        if is_built_in and name in ("sqrt", "abs") and not self.on_one_line:
            return branch("root" if name == "sqrt" else "bars", arguments)
        if is_built_in and name == "log":
            return row(leaf("word", "ln"), self._brackets(arguments))
        return row(self._name(Name(name)), self._brackets(arguments))

    def _over_loops(self, node: Applied) -> Tree:
        small, operators = replace(self, in_script=True), []
        for loop in node.loops:
            if node.name == "sum":
                first = row(self._name(Name(loop.index)), _EQUALS, self._small(loop.first))
                operators.append(branch("limits", leaf("mark", "∑"), first, self._small(loop.last)))
            else:
                word = leaf("word", node.name)
                operators.append(branch("limits", word, small._range(loop), NOTHING))
        term = node.arguments[0]
        is_unclear = _is_sum(term) or _begins_with_minus(term)
        return row(*operators, SPACE, self._bracketed_if(is_unclear, term))


def _number(text: str) -> Tree:
    digits, _, power = text.lower().partition("e")
    if not power:
        return leaf("number", digits)
    exponent = leaf("number", str(int(power)).replace("-", _MINUS))
    ten = branch("scripts", leaf("number", "10"), NOTHING, exponent)
    return ten if digits == "1" else row(leaf("number", digits), leaf("sign", "×"), ten)


def _are_neighbours(first: Node, last: Node) -> bool:
    if not (isinstance(first, Number) and isinstance(last, Number)):
        return False
    return float(last.text) - float(first.text) == 1


def _is_plain_number(node: Node) -> bool:
    return isinstance(node, Number) and "e" not in node.text.lower()


def _is_one_factor(node: Node) -> bool:
    return isinstance(node, Name | Power) or (isinstance(node, Applied) and not node.loops)


def _is_sum(node: Node) -> bool:
    return isinstance(node, Chain) and node.is_sum


def _begins_with_minus(node: Node) -> bool:
    return _begins_with_minus(node.first) if isinstance(node, Chain) else isinstance(node, Negative)


def _side_by_side(factors: list[Tree]) -> Tree:
    """A dot stands where a space could be misread: 2 3, 2 ½, or a word beside another."""
    parts = factors[:1]
    for factor in factors[1:]:
        left, right = _edge(parts[-1], -1), _edge(factor, 0)
        is_mixed_number = left == "number" and right == "fraction"
        is_wordy = left == "word" and right in ("word", "letter", "brackets")
        is_unclear = right == "number" or is_mixed_number or is_wordy
        parts += [_DOT if is_unclear else SPACE, factor]
    return row(*parts)


def _edge(tree: Tree, end: int) -> str:
    """Returns the kind of what stands at one end, on the line."""
    if tree["kind"] in ("row", "scripts"):
        return _edge(tree["parts"][end if tree["kind"] == "row" else 0], end)
    return str(tree["kind"])
