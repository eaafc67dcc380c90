"""Read where a figure or claim looks: its values, ranges, cases and quantities."""

import itertools
import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import partial

from demersal.errors import InputError
from demersal.one_file.quantities import KINDS
from demersal.one_file.quantities.kind import Argument, Kind, Method, Quantity
from demersal.one_file.reading.descriptions import Case, Range
from demersal.one_file.reading.fields import Field
from demersal.one_file.reading.formulas import Call, Formula, no_function
from demersal.one_file.reading.model import Label, Model

_CASES = "{m: [0, 1, 2]} or {light: {m: 1}, heavy: {m: 4}}"


class _Within(Field):
    """A part of a formula. The reader of the whole puts the place before its errors."""

    def error(self, message: object) -> InputError:
        return InputError(str(message))


@dataclass(frozen=True)
class Settings:
    """Reads fields against a model and the labels of its `parameters`."""

    model: Model
    parameters: Mapping[str, Label]

    def over(self, entry: Field, most: int) -> tuple[Range, ...]:
        ranges: list[Range] = []
        entries = entry.entries("{g: [0, 1]}")
        if len(entries) > most:
            count = "one parameter" if most == 1 else "one or two parameters"
            raise entry.error(f"give {count}, and set others with `at`")
        cure = "use `until` in a figure, and after(X, time) in a claim"
        if entries and self.model.events:
            cure += ", and compare values with `curves` or `for_all`"
            raise entry.error(f"a model with events cannot be swept; {cure}")
        if entries and self.model.uses_time:
            raise entry.error(f"equations that use t cannot be swept; {cure}")
        for key, ends in entries.items():
            name = self._one_element(ends, key)
            if name not in self.parameters:
                raise ends.unknown("parameter", name, self.parameters)
            if name not in self.model.needs(self.model.definitions):
                raise ends.error("no equation uses this parameter; vary another")
            if name in (each.parameter for each in ranges):
                raise ends.error("is given twice; remove one")
            is_list = isinstance(ends.value, list)
            values = [each.number() for each in ends.items()] if is_list else []
            if len(values) != 2 or not values[0] < values[1]:
                raise ends.error("give the low end and then the high end, as in [0, 1]")
            ranges.append(Range(name, values[0], values[1], self.parameters[name]))
        return tuple(ranges)

    def at(self, entry: Field, over: tuple[Range, ...]) -> dict[str, float]:
        values: dict[str, float] = {}
        for key, each in entry.entries("{g: 0.3}").items():
            values |= self._values(key, each, over)
        return dict(sorted(values.items()))

    def cases(
        self, entry: Field, over: tuple[Range, ...], most: int, with_ranges: bool = False
    ) -> tuple[Case, ...]:
        """Returns the labelled cases, or every combination of the listed values."""
        entries = entry.entries(_CASES)
        labelled = [isinstance(each.value, dict) for each in entries.values()]
        if entry and not entries:
            raise entry.error(f"is empty; give cases, as in {_CASES}")
        if any(labelled) and not all(labelled):
            raise entry.error(f"mixes two forms; write {_CASES}")
        count = len(entries) if all(labelled) else math.prod(map(_length, entries.values()))
        if count > most:
            raise entry.error(f"has {count:,} cases, and the limit is {most}; leave some out")
        if all(labelled):
            return tuple(self._labelled(*each, over, with_ranges) for each in entries.items())
        choices = [self._listed(key, each, over) for key, each in entries.items()]
        return tuple(
            Case(
                ", ".join(each.label for each in chosen),
                {name: value for each in chosen for name, value in each.values.items()},
            )
            for chosen in itertools.product(*choices)
        )

    def outputs(self, entry: Field) -> list[str]:
        """Returns the output that a field names, or all elements of an indexed one."""
        return [self._output(entry, name) for name in self.model.scope.elements(entry)]

    def value(self, entry: Field, over: tuple[Range, ...]) -> Formula:
        """Returns a claim's arithmetic on parameters and quantities."""
        ask = partial(self._quantity, _Within(entry.path, entry.value), over)
        value = self.model.scope.formula(entry, ask)
        self._check_constant(entry, value, over)
        return value

    def _labelled(
        self, label: str, entry: Field, over: tuple[Range, ...], with_ranges: bool
    ) -> Case:
        if not isinstance(entry["over"].value, dict):
            return Case(label, self.at(entry, over))
        if not with_ranges:
            raise entry["over"].error("only a row of a figure has a range of its own; remove it")
        own = self.over(entry["over"], most=1)
        others = {key: each for key, each in entry.value.items() if key != "over"}
        return Case(label, self.at(replace(entry, value=others), own), own)

    def _listed(self, key: str, entry: Field, over: tuple[Range, ...]) -> list[Case]:
        cases: list[Case] = []
        for item in entry.items():
            values = self._values(key, item, over)
            if values in (each.values for each in cases):
                raise item.error("has a value twice; remove one")
            numbers = [f"{each:.12g}" for each in values.values()]
            shown = numbers[0] if len(set(numbers)) == 1 else f"[{', '.join(numbers)}]"
            cases.append(Case(f"{key} = {shown}", values))
        if not cases:
            raise entry.error("has no values; give them, as in [0, 1, 2]")
        return cases

    def _values(self, key: str, entry: Field, over: tuple[Range, ...]) -> dict[str, float]:
        for name in self.model.scope.elements(entry, key):
            self._check_settable(entry, name)
            if name in (each.parameter for each in over):
                raise entry.error("is in `over` too; remove one of the two")
        values = self.model.scope.values(key, entry)
        for name, value in values.items():
            self._check_sign(entry, name, value)
        return values

    def _quantity(self, entry: Field, over: tuple[Range, ...], call: Call) -> Quantity:
        quantity = Quantity(_kind_of(entry, call))
        kind = quantity.kind
        for wanted, given in zip(kind.arguments.values(), call.arguments, strict=False):
            quantity = self._with_argument(entry, quantity, wanted, given)
        settings = {
            name: formula
            for key, formula in call.settings.items()
            for name in self.model.scope.elements(entry, key)
        }
        for name, formula in settings.items():
            self._check_settable(entry, name)
            self._check_sign(entry, name, formula.number or 0)
        quantity = replace(quantity, settings=tuple(sorted(settings.items())))
        if refusal := kind.refusal(quantity, self.model):
            raise entry.error(refusal)
        if kind.method == Method.OVER and not over:
            raise entry.error(f"{kind.name}( ) needs a range; add `over: {{g: [0, 1]}}`")
        if kind.method == Method.OVER and over[0].parameter in settings:
            raise entry.error(f"{kind.name}( ) varies {over[0].parameter}, so it cannot set it")
        for formula in quantity.formulas:
            if formula.quantities:
                cure = "give a number or a formula of parameters"
                raise entry.error(f"{kind.name}( ) cannot take another quantity; {cure}")
            self._check_constant(entry, formula, over if kind.method == Method.OVER else ())
        return quantity

    def _with_argument(
        self, entry: Field, quantity: Quantity, wanted: Argument, given: Formula
    ) -> Quantity:
        if wanted == Argument.LEVEL:
            return replace(quantity, level=given)
        if wanted == Argument.OUTPUT and given.name:
            return replace(quantity, of=self._output(entry, given.name))
        if wanted == Argument.TIME and given.number is not None:
            return replace(quantity, times=(*quantity.times, given.number))
        if wanted == Argument.PLACE and given.number is not None:
            if given.number < 1 or given.number % 1:
                name = quantity.kind.name
                raise entry.error(f"{name}( ) counts from below, so give it 1, 2, 3, ...")
            return replace(quantity, place=int(given.number))
        raise entry.error(_usage([quantity.kind]))

    def _one_element(self, entry: Field, key: str) -> str:
        first, *others = self.model.scope.elements(entry, key)
        if others:
            raise entry.error(f"has several elements; choose one, as in {key}[1]")
        return first

    def _output(self, entry: Field, name: str) -> str:
        if name in self.model.outputs:
            return name
        if name in self.parameters or name in self.model.labels:
            written = self.model.scope.written(name)
            raise entry.error(f"{written} does not change with the states; name one that does")
        raise entry.unknown("state or named quantity", name, self.model.outputs)

    def _check_constant(self, entry: Field, formula: Formula, over: tuple[Range, ...]) -> None:
        for name in formula.names:
            shown = self.model.scope.written(name)
            if name in self.model.outputs:
                at_a_point = f"equilibrium({shown}) or after({shown}, 10)"
                forms = f"maximum({shown})" if over else at_a_point
                raise entry.error(f"{shown} has no single value; write {forms}")
            if over and over[0].parameter in self.model.needs([name]):
                raise entry.error(f"{shown} changes with `over`; write best(X) or a threshold")

    def _check_settable(self, entry: Field, name: str) -> None:
        if name not in self.parameters and name not in self.model.starts:
            raise entry.unknown("parameter or state", name, [*self.parameters, *self.model.starts])

    def _check_sign(self, entry: Field, name: str, value: float) -> None:
        if name in self.model.starts and self.model.nonnegative and value < 0:
            raise entry.error("states cannot be negative, unless the file says `signed: true`")


def _length(entry: Field) -> int:
    return len(entry.items())


def _kind_of(entry: Field, call: Call) -> Kind:
    named = [kind for kind in KINDS if kind.name == call.name]
    if not named:
        raise entry.error(no_function(call.name, dict.fromkeys(kind.name for kind in KINDS)))
    for kind in named:
        needed = sum(each != Argument.PLACE for each in kind.arguments.values())
        if needed <= len(call.arguments) <= len(kind.arguments):
            return kind
    raise entry.error(_usage(named))


def _usage(kinds: list[Kind]) -> str:
    forms = " or ".join(map(repr, kinds))
    arguments = {name: each for kind in kinds for name, each in kind.arguments.items()}
    meanings = [
        f"{name} is {each.value}" for name, each in arguments.items() if each != Argument.PLACE
    ]
    return f"write {forms}, where {' and '.join(meanings)}" if meanings else f"write {forms}"
