"""Expand the indices, sums and functions of a formula, which leaves plain arithmetic."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from demersal.errors import InputError
from demersal.one_file.reading import advice, syntax
from demersal.one_file.reading.formulas import Ask, Call, Formula, Operation, Step, no_function
from demersal.one_file.reading.syntax import (
    NAME,
    NEXT,
    NOW,
    TIME,
    Applied,
    Equation,
    Loop,
    Name,
    Node,
)
from demersal.one_file.reading.typeset import NUMBER, plain_arithmetic

MAX_DEPTH = 300
# The terms and indices that loops and functions may expand to. A web of 100 species needs 70,000.
MAX_TERMS = 500_000
TOO_DEEP = f"has more than {MAX_DEPTH} operations in a row; name parts of it on their own lines"
_OPERATORS = {"+": "add", "-": "subtract", "*": "multiply", "/": "divide"}
_OF_SEVERAL = {"sum": "add", "min": "minimum", "max": "maximum"}
_ARGUMENTS = {"maturation": ("v", "mu", "z")}

Index = tuple[int, ...]
# The steps that stand for each index, or for each argument of a function.
Bound = Mapping[str, Sequence[Step]]


def flat_name(name: str, index: Index) -> str:
    """Returns what files and options call an element, such as A_1_2."""
    return "_".join([name, *map(str, index)])


def written_name(name: str, index: Index) -> str:
    return f"{name}[{', '.join(map(str, index))}]" if index else name


@dataclass
class Names:
    """What a formula may use.

    `flat` has every parameter, state and named quantity, with the way in which it is written.
    `arrays` has the elements of each vector and matrix. `constants` are the named quantities that
    are plain numbers, and so may end a range.
    """

    flat: dict[str, str] = field(default_factory=dict)
    arrays: dict[str, dict[Index, str]] = field(default_factory=dict)
    states: set[str] = field(default_factory=set)
    functions: dict[str, Equation] = field(default_factory=dict)
    constants: dict[str, float] = field(default_factory=dict)

    def add(self, name: str, index: Index = ()) -> str:
        """Returns the flat name of something new."""
        flat, written = flat_name(name, index), written_name(name, index)
        if name in self.functions:
            raise InputError(f"{name} is a function too; rename one of them")
        if self.flat.get(flat, written) != written:
            raise InputError(
                f"{written} and {self.flat[flat]} are both {flat} in files; rename one"
            )
        if len(index) != self.dimensions(name, len(index)):
            raise InputError(f"{name} {self.describe(name)}, so {written} cannot be one of them")
        if index:
            self.arrays.setdefault(name, {})[index] = flat
        self.flat[flat] = written
        return flat

    def dimensions(self, name: str, unknown: int = 0) -> int:
        if name in self.arrays:
            return len(next(iter(self.arrays[name])))
        return 0 if name in self.flat else unknown

    def describe(self, name: str) -> str:
        if name not in self.arrays:
            return "is one number, with no elements"
        first, last = (written_name(name, end(self.arrays[name])) for end in (min, max))
        return f"has the elements {first} to {last}" if first != last else f"has only {first}"

    def element(self, name: str, index: Index) -> str:
        if index in self.arrays.get(name, ()):
            return self.arrays[name][index]
        if min(index) < 1:
            raise InputError(f"there is no {written_name(name, index)}, as indices count from 1")
        raise InputError(f"there is no {written_name(name, index)}; {name} {self.describe(name)}")


@dataclass
class Expansion:
    """Expands formulas, within one limit for all. `ask` reads a claim's quantities."""

    names: Names
    ask: Ask | None = None
    has_time: bool = False
    is_map: bool = False
    _terms: int = 0
    _calling: tuple[str, ...] = ()

    def formula(self, node: Node, bound: Bound | None = None) -> Formula:
        try:
            formula = Formula(tuple(self._steps(node, bound or {})))
        except RecursionError:
            raise InputError(TOO_DEEP) from None
        if formula.depth({}) > MAX_DEPTH:
            raise InputError(TOO_DEEP)
        return formula

    def repeats(self, loops: Sequence[Loop], bound: Bound | None = None) -> Iterator[Bound]:
        """Yields the value of each index, in turn. The last one changes fastest."""
        bound = bound or {}
        if not loops:
            yield bound
            return
        loop, *inner = loops
        if loop.index == TIME or self._is_known(loop.index, bound):
            raise InputError(f"the name {loop.index} is taken; give the index another")
        first, last = (self._whole(end, bound) for end in (loop.first, loop.last))
        # A range that depends on another index may be empty, as j in 1:i-1 is for i = 1.
        uses = {*syntax.names_in(loop.first), *syntax.names_in(loop.last)}
        if last < first and uses.isdisjoint(bound):
            raise InputError(f"a range counts upwards; write {last}:{first}")
        self._count(max(last - first + 1, 1))
        for value in range(first, last + 1):
            yield from self.repeats(inner, {**bound, loop.index: [float(value)]})

    def index(self, node: Name, bound: Bound | None = None) -> Index:
        return tuple(self._whole(each, bound or {}) for each in node.indices)

    def elements(self, node: Name, bound: Bound | None = None) -> list[str]:
        """Returns the flat names of one element, or of all."""
        if node.indices:
            return [self._element(node, bound or {})]
        return list(self.names.arrays.get(node.name, {}).values()) or [node.name]

    def _count(self, terms: int) -> None:
        self._terms += terms
        if self._terms > MAX_TERMS:
            raise InputError(f"expands to more than the limit of {MAX_TERMS:,} terms")

    def _whole(self, node: Node, bound: Bound) -> int:
        formula = Formula(tuple(self._steps(node, bound)))
        for name in formula.names:
            if name not in self.names.constants:
                raise InputError(
                    f"{name} may change, so it cannot be in an index or a range; "
                    "use a number, or name one in `equations`, as in n = 15"
                )
        if formula.quantities:
            raise InputError("an index is a whole number, and cannot depend on a result")
        with np.errstate(all="ignore"):
            value = float(formula(self.names.constants))
        if not value.is_integer():
            raise InputError(f"an index is a whole number, not {value:g}")
        return int(value)

    def _steps(self, node: Node, bound: Bound) -> list[Step]:
        if bound:
            self._count(1)
        match node:
            case syntax.Number(text):
                return [_finite(float(text))]
            case Name():
                return self._name(node, bound)
            case syntax.Negative(operand):
                return _applied("negative", self._steps(operand, bound))
            case syntax.Power(base, exponent):
                return _applied("power", self._steps(base, bound), self._steps(exponent, bound))
            case syntax.Chain(first, rest):
                steps = self._steps(first, bound)
                for sign, part in rest:
                    steps = _applied(_OPERATORS[sign], steps, self._steps(part, bound))
                return steps
            case Applied():
                return self._call(node, bound)

    def _name(self, written: Name, bound: Bound) -> list[Step]:
        node, time = syntax.split_time(written)
        if time:
            return self._at_time(node, time, bound)
        name = node.name
        if node.indices:
            return [self._element(node, bound)]
        if name in bound:
            self._count(len(bound[name]) - 1)
            return list(bound[name])
        if name in self.names.flat or name in self.names.constants:
            return [name]
        if name == TIME and self.has_time:
            return [name]
        if name in self.names.arrays:
            raise InputError(f"{name} {self.names.describe(name)}; say which, or sum over them")
        if name in self.names.functions:
            raise InputError(f"{name} is a function; write {name}( ) with its arguments")
        if name in ("pi", "π"):
            return [math.pi]
        raise InputError(advice.on_name(name, self.names.flat, in_claim=bool(self.ask)))

    def _element(self, node: Name, bound: Bound) -> str:
        name = node.name
        if name in self.names.arrays and name not in bound:
            for each in node.indices:
                if isinstance(each, Name) and not self._is_known(each.name, bound):
                    cure = f"add its range, as in `for {each.name:.40} in 1:3`"
                    raise InputError(f"the index {each.name:.40} has no values; {cure}")
            return self.names.element(name, self.index(node, bound))
        if self._is_known(name, bound):
            cure = "give it a list of values, or use * and ( ) to multiply by a group of terms"
            raise InputError(f"{name} is one number, with no elements; {cure}")
        if name in advice.BUILT_IN or name in self.names.functions:
            raise InputError(f"{name} is a function; use ( ) to group terms")
        raise InputError(advice.on_name(name, self.names.arrays))

    def _is_known(self, name: str, bound: Bound) -> bool:
        names = self.names
        return any(name in each for each in (bound, names.flat, names.arrays, names.constants))

    def _at_time(self, node: Name, time: Node, bound: Bound) -> list[Step]:
        """Reads N(t) and N[t], and a map's N[t+1]."""
        steps = self._name(node, bound)
        name, is_real_time = Formula(tuple(steps)).name, bound.get(TIME, [TIME]) == [TIME]
        if time == NOW and is_real_time:
            return steps
        if time == NEXT and is_real_time and self.is_map and name in self.names.states:
            return [f"{name}[t+1]"]
        if time == NEXT:
            raise InputError(f"{node.name} has no next value here; only a map's states have one")
        raise InputError(f"{node.name} is taken at another time than t, but {advice.DELAY}")

    def _call(self, node: Applied, bound: Bound) -> list[Step]:
        name = node.name
        if name not in self.names.functions and name not in advice.BUILT_IN:
            return self._no_function(node, bound)
        if node.settings:
            raise InputError(f"{name}( ) takes only values, with no =")
        if name in _OF_SEVERAL and name not in self.names.functions:
            return self._of_several(node, bound)
        arguments = self._arguments(node, bound)
        if name in self.names.functions:
            return self._function(self.names.functions[name], arguments)
        wanted = _ARGUMENTS.get(name, ("x",))
        if len(arguments) != len(wanted):
            raise InputError(f"write {name}({', '.join(wanted)}), with a point in any decimal")
        return _applied("absolute" if name == "abs" else name, *arguments)

    def _arguments(self, node: Applied, bound: Bound) -> list[list[Step]]:
        if node.loops:
            raise InputError(f"{node.name}( ) takes no `for`; sum, min and max do")
        return [self._steps(each, bound) for each in node.arguments]

    def _function(self, function: Equation, arguments: list[list[Step]]) -> list[Step]:
        name, outer = function.subject.name, self._calling
        wanted = [each.name for each in function.subject.indices if isinstance(each, Name)]
        if len(arguments) != len(wanted):
            raise InputError(f"write {name}({', '.join(wanted)}), as it is defined")
        if name in outer:
            raise InputError(f"{name}( ) is defined by itself; solve for it")
        self._calling = (*outer, name)
        try:
            return self._steps(function.right, dict(zip(wanted, arguments, strict=True)))
        except InputError as error:
            raise InputError(f"in {name}( ): {error}") from None
        finally:
            self._calling = outer

    def _of_several(self, node: Applied, bound: Bound) -> list[Step]:
        match node:
            case Applied(_, (term,), _, loops) if loops:
                values = [self._steps(term, each) for each in self.repeats(loops, bound)]
            case Applied(_, (Name(name, ()),)) if name in self.names.arrays and name not in bound:
                values = [[each] for each in self.names.arrays[name].values()]
                self._count(len(values))
            case Applied(_, arguments, _, ()) if len(arguments) > 1:
                values = self._arguments(node, bound)
            case _:
                example = f"{node.name}(N[j] for j in 1:3)"
                raise InputError(f"give {node.name} two or more values, or write {example}")
        if not values and node.name != "sum":
            raise InputError(f"{node.name}( ) has an empty range")
        return _in_halves(_OF_SEVERAL[node.name], values) if values else [0.0]

    def _no_function(self, node: Applied, bound: Bound) -> list[Step]:
        """Reads a claim's quantity, or a name at a time."""
        name = node.name
        if self.ask and not self._calling:
            arguments = tuple(Formula(tuple(each)) for each in self._arguments(node, bound))
            return [self.ask(Call(name, arguments, self._settings(node, bound)))]
        if not self._is_known(name, bound):
            raise no_function(name, self.names.functions)
        match node.arguments:
            case (time,) if time == NOW or (name in self.names.states and _is_a_time(time)):
                return self._at_time(Name(name), time, bound)
            case (time,) if _is_a_time(time):
                cure = f"{advice.DELAY}. To multiply, write {name}*( )"
                raise InputError(f"{name} may be taken at another time than t, but {cure}")
            case (syntax.Number(),):
                cure = "write an element with [ ], a start under `states`, and a product with *"
                raise InputError(f"{name}( ) is no function; {cure}")
        raise InputError(advice.on_product(name))

    def _settings(self, node: Applied, bound: Bound) -> dict[str, Formula]:
        settings = {}
        for key, value in node.settings:
            for name in self.elements(key, bound):
                if name in settings:
                    raise InputError(f"{node.name:.40}( ) sets {name:.40} twice")
                settings[name] = Formula(tuple(self._steps(value, bound)))
        return settings


def number_of(text: str) -> float:
    """Returns the value of a number, or of arithmetic on numbers such as 7/3."""
    plain = plain_arithmetic(text)
    if re.fullmatch(rf"\s*-?{NUMBER}\s*", plain):
        return _finite(float(plain))
    if not re.search(rf"^\W*{NUMBER}\s+{NAME}", plain):
        node = syntax.parse_formula(text)
        if not any(syntax.names_in(node)):
            return float(Expansion(Names()).formula(node)({}))
    raise InputError(f"expected a number such as 2.5e-4, with no unit or name, not {text!r:.60}")


def _is_a_time(node: Node) -> bool:
    """Returns whether it is t plus or minus something."""
    return isinstance(node, syntax.Chain) and node.is_sum and node.first == NOW


def _in_halves(function: str, values: list[list[Step]]) -> list[Step]:
    """So that a long sum is not deeply nested."""
    if len(values) == 1:
        return values[0]
    middle = (len(values) + 1) // 2
    return _applied(
        function, *(_in_halves(function, e) for e in (values[:middle], values[middle:]))
    )


def _applied(function: str, *arguments: list[Step]) -> list[Step]:
    """Works out an operation on numbers at once, in floats, so that a huge power costs nothing."""
    operation = Operation(function, len(arguments))
    if all(len(each) == 1 and isinstance(each[0], float) for each in arguments):
        with np.errstate(all="ignore"):
            return [_finite(float(operation(*(each[0] for each in arguments))))]
    steps, *others = arguments
    for each in others:
        steps += each
    steps.append(operation)
    return steps


def _finite(number: float) -> float:
    if not math.isfinite(number):
        raise InputError("holds a number that is too large or undefined; check powers and divisors")
    return number
