"""Read what the other parts of a paper's file say in terms of its model's names."""

from dataclasses import dataclass, field

from demersal.one_file.reading.expansion import Expansion, Names
from demersal.one_file.reading.fields import Field
from demersal.one_file.reading.formulas import Ask, Formula
from demersal.one_file.reading.lines import read_lines
from demersal.one_file.reading.syntax import parse_formula, parse_name
from demersal.one_file.reading.values import cells_of


@dataclass(frozen=True, eq=False)
class Scope:
    names: Names = field(default_factory=Names)

    def formula(self, field: Field, ask: Ask | None = None) -> Formula:
        """Returns the formula in a field. `ask` reads the calls of names that are no functions."""
        text = field.text()
        with field.located():
            return Expansion(self.names, ask).formula(parse_formula(text))

    def assignments(self, field: Field) -> list[tuple[str, Formula]]:
        """Returns the flat name and the formula of each `NAME = ...`, which may use the time."""
        found, expansion = [], Expansion(self.names, has_time=True)
        for equation, line, _ in read_lines(field):
            if equation.form != "quantity":
                raise line.error("give the new value, as in B = B/2")
            if equation.subject.name not in {*self.names.flat, *self.names.arrays}:
                raise line.unknown("name", equation.subject.name, self.names.flat)
            with line.located():
                for bound in expansion.repeats(equation.loops):
                    formula = expansion.formula(equation.right, bound)
                    found += [(e, formula) for e in expansion.elements(equation.subject, bound)]
        return found

    def elements(self, field: Field, text: str | None = None) -> list[str]:
        """Returns the flat names that `N` or `N[2]` stands for. Other text is left as it is."""
        text = field.text() if text is None else text
        with field.located():
            name = parse_name(text)
            return Expansion(self.names).elements(name) if name else [text]

    def values(self, key: str, field: Field) -> dict[str, float]:
        """Returns the value of each element of `key`, from a list or from one number for all."""
        if not isinstance(field.value, list) or key not in self.names.arrays:
            return dict.fromkeys(self.elements(field, key), field.number())
        cells, elements = cells_of(field), self.names.arrays[key]
        if cells.keys() != elements.keys():
            raise field.error(f"has the wrong length: {key} {self.names.describe(key)}")
        return {elements[index]: cell.number() for index, cell in cells.items()}

    def written(self, name: str) -> str:
        """Returns N[2] for N_2."""
        return self.names.flat.get(name, name)
