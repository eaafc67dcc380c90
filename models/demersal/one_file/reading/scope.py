"""The names that the formulas of a paper's file may use."""

import math
from dataclasses import dataclass, replace

from demersal.one_file.reading.fields import Field
from demersal.one_file.reading.formulas import Ask, Call, Formula, parse


@dataclass(frozen=True)
class Scope:
    """The parameters, states and named quantities."""

    names: tuple[str, ...] = ()

    def formula(self, field: Field, ask: Ask | None = None) -> Formula:
        """Returns the formula in a field. `ask` reads the calls of names that are no functions."""
        return self._formula(field, self.names, ask)

    def assignments(self, field: Field) -> list[tuple[str, Formula]]:
        """Returns the name and the formula of each `NAME = ...` in a field."""
        found = []
        for line in field.lines():
            for text in filter(str.strip, line.value.split(";")):
                left, _, right = text.partition("=")
                if left.strip() not in self.names:
                    raise line.unknown("name", left.strip(), self.names)
                formula = self._formula(replace(line, value=right), (*self.names, "t"), None)
                found.append((left.strip(), formula))
        return found

    def elements(self, field: Field, text: str | None = None) -> list[str]:
        """Returns the names that `N` or `N[2]` stands for."""
        return [field.text() if text is None else text]

    def values(self, key: str, field: Field) -> dict[str, float]:
        """Returns the value that a field gives to each element of `key`."""
        return {key: field.number()}

    def written(self, name: str) -> str:
        return name

    def _formula(self, field: Field, known: tuple[str, ...], ask: Ask | None) -> Formula:
        def checked(formula: Formula) -> Formula:
            for name in formula.names:
                if name not in (*known, "pi", "π"):
                    raise KeyError(name)
            is_pi = {"pi", "π"} - set(known)
            return Formula(tuple(math.pi if each in is_pi else each for each in formula.steps))

        def asking(call: Call) -> object:
            assert ask is not None
            settings = {name: checked(each) for name, each in call.settings.items()}
            return ask(Call(call.name, tuple(map(checked, call.arguments)), settings))

        text = field.text()
        try:
            with field.located():
                return checked(parse(text, ask=asking if ask else None))
        except KeyError as error:
            raise field.unknown("name", error.args[0], known) from None
