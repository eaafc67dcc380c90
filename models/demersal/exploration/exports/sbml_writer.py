"""The parts of an SBML document, as libSBML builds them."""

from collections.abc import Iterable, Mapping
from html import escape
from typing import Any

import libsbml
import numpy as np

from demersal.errors import DemersalError
from demersal.exploration.exports import mathml
from demersal.exploration.exports.description import Description, about
from demersal.exploration.exports.listing import Function, Names
from demersal.exploration.simulation.clock import HOURS, TIME_WORDS, known_unit
from demersal.numerics.symbolic.expression import (
    Expression,
    symbol,
)

# Simulators take this id for their own clock.
RESERVED = ("time",)
# A map's step comes this much early, so that it has been made when a whole time is reported.
EARLY = 1e-6
ABOUT_UNITS = (
    "Some of the paper's units have no form in SBML. So each quantity is the pure number that "
    "multiplies the unit in its notes."
)


class Writer:
    def __init__(self, description: Description) -> None:
        self.document, self.names = libsbml.SBMLDocument(3, 2), Names(RESERVED)
        self.model = self.document.createModel()
        self.symbols = description.parameter_names(self.names)
        notes = [*description.paragraphs, description.as_differential, ABOUT_UNITS]
        identifier = self.names.new(f"{description.paper}_model")
        _describe(self.model, identifier, description.paper, *notes)
        self._add_time_units(known_unit(description.model.time_unit))
        habitat = self.model.createCompartment()
        habitat.setId(self.names.new("habitat"))
        habitat.setSize(1)
        habitat.setConstant(True)
        habitat.setSpatialDimensions(3)
        habitat.setUnits("dimensionless")
        for key, entry in description.parameters.items():
            self.parameter(self.symbols[symbol(key)], about(entry), entry.value, key)

    def _add_time_units(self, unit: str | None) -> None:
        self.per_time = "dimensionless"
        if unit:
            word = TIME_WORDS[unit][0]
            for name, exponent in ((word, 1), (f"per_{word}", -1)):
                definition = self.model.createUnitDefinition()
                definition.setId(name)
                part = definition.createUnit()
                part.setKind(libsbml.UNIT_KIND_SECOND)
                part.setExponent(exponent)
                part.setScale(0)
                part.setMultiplier(3600 * HOURS[unit])
            self.per_time = f"per_{word}"
        self.model.setTimeUnits(self.per_time.removeprefix("per_"))

    def provide_for(self, results: Iterable[Expression]) -> None:
        if mathml.INFINITY in set(mathml.inputs_of(results)).difference(self.symbols):
            self.symbols[mathml.INFINITY] = self.names.new("unbounded")
            self.parameter(self.symbols[mathml.INFINITY], "infinity", np.inf)

    def parameter(
        self, identifier: str, note: str, value: float | None = None, name: str = ""
    ) -> None:
        """`name` is the paper's own, which is stored if the id had to differ."""
        parameter = self.model.createParameter()
        _describe(parameter, identifier, name * (name != identifier), note)
        parameter.setUnits("dimensionless")
        parameter.setConstant(value is not None)
        if value is not None:
            parameter.setValue(float(value))

    def assigned(self, identifier: str, note: str, content: str, name: str = "") -> None:
        self.parameter(identifier, note, name=name)
        rule = self.model.createAssignmentRule()
        rule.setVariable(identifier)
        _set_math(rule, content)

    def species(self, identifier: str, name: str, note: str, amount: float, rate: str = "") -> None:
        species = self.model.createSpecies()
        _describe(species, identifier, name, note)
        species.setCompartment(self.model.getCompartment(0).getId())
        species.setInitialAmount(float(amount))
        species.setSubstanceUnits("dimensionless")
        species.setHasOnlySubstanceUnits(True)
        species.setBoundaryCondition(False)
        species.setConstant(False)
        if rate:
            rule = self.model.createRateRule()
            rule.setVariable(identifier)
            _set_math(rule, self.per_unit_of_time(rate))

    def per_unit_of_time(self, content: str) -> str:
        return mathml.applied("times", mathml.number(1, self.per_time), content)

    def function(self, function: Function) -> None:
        definition = self.model.createFunctionDefinition()
        _describe(definition, function.name, "", function.about)
        _set_math(definition, mathml.definition(function, self.symbols))

    def counter(self, identifier: str, note: str) -> str:
        self.parameter(identifier, note, 0)
        self.model.getParameter(identifier).setConstant(False)
        return identifier

    def initially(self, identifier: str, content: str) -> None:
        assignment = self.model.createInitialAssignment()
        assignment.setSymbol(identifier)
        _set_math(assignment, content)

    def event(
        self,
        identifier: str,
        note: str,
        is_due: str,
        values: Mapping[str, str],
        priority: int | None = None,
    ) -> None:
        """Of events with a `priority` that are due together, each sees what the one before did."""
        event = self.model.createEvent()
        _describe(event, identifier, "", note)
        event.setUseValuesFromTriggerTime(priority is None)
        trigger = event.createTrigger()
        trigger.setInitialValue(False)
        trigger.setPersistent(True)
        _set_math(trigger, is_due)
        if priority is not None:
            _set_math(event.createPriority(), mathml.number(priority))
        for variable, content in values.items():
            assignment = event.createEventAssignment()
            assignment.setVariable(variable)
            _set_math(assignment, content)

    def steps(self, counter: str, next_values: Mapping[str, str]) -> None:
        """Adds an event that sets the species at each whole time, and counts the steps."""
        self.counter(counter, "the number of steps made")
        due = mathml.applied("plus", f"<ci>{counter}</ci>", mathml.number(1 - EARLY))
        is_due = mathml.applied("geq", self.per_unit_of_time(mathml.TIME), due)
        counted = mathml.applied("plus", f"<ci>{counter}</ci>", mathml.number(1))
        note = "One step of the map, at each whole time."
        self.event(self.names.new("step"), note, is_due, {**next_values, counter: counted})


def _describe(element: Any, identifier: str, name: str, *notes: str) -> None:
    element.setId(identifier)
    if name:
        # libSBML leaves what looks like an entity as it is, and escapes the rest.
        element.setName(_printable(name).replace("&", "&amp;"))
    if paragraphs := "".join(f"<p>{escape(_printable(note))}</p>" for note in notes if note):
        _require(
            element.setNotes(f'<body xmlns="http://www.w3.org/1999/xhtml">{paragraphs}</body>')
        )


def _printable(text: str) -> str:
    return "".join(c if c.isprintable() else " " for c in text)


def _set_math(element: Any, content: str) -> None:
    tree = libsbml.readMathMLFromString(mathml.document(content))
    _require(libsbml.LIBSBML_INVALID_OBJECT if tree is None else element.setMath(tree))


def _require(status: int) -> None:
    """libSBML reports failures by number, and goes on without the part."""
    if status != libsbml.LIBSBML_OPERATION_SUCCESS:
        raise DemersalError(f"libSBML: {libsbml.OperationReturnValue_toString(status)}")
