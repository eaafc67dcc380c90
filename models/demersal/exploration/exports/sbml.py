"""A model as SBML Level 3 Version 2: a species for each state, with a rate rule or an event."""

from collections.abc import Iterable, Mapping
from html import escape
from typing import Any

import libsbml
import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.errors import DemersalError
from demersal.exploration.exports import mathml
from demersal.exploration.exports.description import Description, about, in_brackets, list_rates
from demersal.exploration.exports.listing import Listing, Names, list_equations
from demersal.exploration.models import ContinuedModel, DifferenceModel
from demersal.exploration.simulation.clock import HOURS, TIME_WORDS, known_unit
from demersal.numerics import System
from demersal.numerics.symbolic.expression import (
    CONDITIONS,
    Expression,
    ParameterSymbols,
    as_expression,
    in_order,
    symbol,
)
from demersal.numerics.symbolic.vectors import expand
from demersal.numerics.time.explicit_time import TIME

# Simulators take this id for their own clock.
RESERVED = ("time",)
# A map's step comes this much early, so that it has been made when a whole time is reported.
EARLY = 1e-6
ABOUT_UNITS = (
    "Some of the paper's units have no form in SBML. So each quantity is the pure number that "
    "multiplies the unit in its notes."
)


def sbml_document(description: Description) -> str:
    writer, model = _Writer(description), description.model
    if isinstance(model, DifferenceModel):
        _add_difference(writer, description, model)
    else:
        assert description.system
        _add_continued(writer, description, model, description.system)
    return str(libsbml.writeSBMLToString(writer.document))


class _Writer:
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
        if mathml.INFINITY in set(mathml.inputs_of(results)):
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

    def steps(self, counter: str, next_values: Mapping[str, str]) -> None:
        """Adds an event that sets the species at each whole time, and counts the steps."""
        self.parameter(counter, "the number of steps made", 0)
        self.model.getParameter(counter).setConstant(False)
        event = self.model.createEvent()
        _describe(event, self.names.new("step"), "", "One step of the map, at each whole time.")
        event.setUseValuesFromTriggerTime(True)
        trigger = event.createTrigger()
        trigger.setInitialValue(False)
        trigger.setPersistent(True)
        due = mathml.applied("plus", f"<ci>{counter}</ci>", mathml.number(1 - EARLY))
        _set_math(trigger, mathml.applied("geq", self.per_unit_of_time(mathml.TIME), due))
        counted = mathml.applied("plus", f"<ci>{counter}</ci>", mathml.number(1))
        for identifier, content in {**next_values, counter: counted}.items():
            assignment = event.createEventAssignment()
            assignment.setVariable(identifier)
            _set_math(assignment, content)


def _add_continued(
    writer: _Writer, description: Description, model: ContinuedModel, system: System
) -> None:
    states, outputs, listing = list_rates(system, model, writer.symbols, writer.names)
    writer.provide_for(listing.results)
    if model.uses_time and not model.is_map:
        now = writer.per_unit_of_time(mathml.TIME)
        writer.assigned(writer.symbols[symbol(TIME)], "the time", now)
    for function in listing.functions:
        definition = writer.model.createFunctionDefinition()
        _describe(definition, function.name, "", function.about)
        _set_math(definition, mathml.definition(function, writer.symbols))
    lines = [line for line in listing.lines if line.node.operation not in CONDITIONS]
    lines = [line for line in lines if line.name not in outputs.values()]
    printer = mathml.Printer(listing, writer.symbols | states | {x.node: x.name for x in lines})
    for line in lines:
        writer.assigned(line.name, line.about, printer.spelt(line.node))
    for key, result in zip(outputs, listing.results[system.size :], strict=True):
        note = f"{in_brackets(model.outputs[key].units)} {model.outputs[key].long_name}"
        writer.assigned(outputs[key], note, printer.value(result), key)
    for place, (state, identifier) in enumerate(zip(system.states, states.values(), strict=True)):
        units, meaning = model.states[state]
        rate = "" if model.is_map else printer.value(listing.results[place])
        note = f"{in_brackets(units)} {meaning}"
        writer.species(identifier, state, note, description.start[place], rate)
    if model.is_map:
        counter = writer.symbols[symbol(TIME)] if model.uses_time else writer.names.new("steps")
        later = map(printer.value, listing.results)
        writer.steps(counter, dict(zip(states.values(), later, strict=False)))


def _add_difference(writer: _Writer, description: Description, model: DifferenceModel) -> None:
    """The equations on vectors are written out for each population."""
    names, tables = writer.names, model.tables
    outputs = {key: names.new(key) for key in model.outputs if key not in model.output_dims}
    populations = tables.population.values.tolist()
    states = {symbol(f"state {i}"): names.new(name) for i, name in enumerate(populations)}
    biomass, p = symbol("biomass vector"), ParameterSymbols()
    elements = {biomass: np.array(list(states), object)}
    cells: dict[Expression, tuple[str, str, float]] = {}
    for key, table in tables.items():
        elements[symbol(str(key))] = _cells(str(key), table, cells)

    functions = [model.rates, *(each.function for each in model.outputs.values())]
    listing = list_equations(
        lambda: [each(biomass, p) for each in functions], (), Names(), with_functions=False
    )
    writer.provide_for(listing.results)
    expanded = expand(listing.results, elements)
    used = set(in_order(each for result in listing.results for each in expanded[result].flat))
    known = writer.symbols | states
    for cell in (cell for cell in cells if cell in used):
        text, note, value = cells[cell]
        known[cell] = names.new(text)
        writer.parameter(known[cell], note, value)
    printer = mathml.Printer(Listing(()), known)
    for node, name, note in listing.lines:
        for label, each in _labelled(expanded[node], tables).items():
            is_term = each.arguments and each.operation not in CONDITIONS
            if is_term and each in used and each not in known:
                identifier = names.new(name + label)
                writer.assigned(identifier, note, printer.spelt(each))
                known[each] = identifier
    for (key, output), result in zip(model.outputs.items(), listing.results[1:], strict=True):
        for label, each in _labelled(expanded[result], tables, model.output_dims.get(key)).items():
            note = f"{in_brackets(output.units)} {output.long_name}"
            writer.assigned(outputs.get(key) or names.new(key + label), note, printer.value(each))
    for place, identifier in enumerate(states.values()):
        note = f"{in_brackets(model.units)} biomass"
        rate = printer.value(expanded[listing.results[0]][place])
        writer.species(identifier, populations[place], note, description.start[place], rate)


def _cells(key: str, table: xr.DataArray, cells: dict[Expression, tuple[str, str, float]]) -> Array:
    """Cells become parameters, which `cells` describes; but not flags, nor a matrix's zeros."""
    found, values = np.empty(table.shape, object), table.values
    labels = [table[dim].values for dim in table.dims]
    note = f"{in_brackets(table.units)} {table.long_name}"
    for place, value in np.ndenumerate(values):
        if values.dtype == bool or (table.ndim == 2 and value == 0):
            found[place] = as_expression(float(value))
        else:
            found[place] = cell = symbol(f"{key} {place}")
            text = "_".join([key, *(own[i] for own, i in zip(labels, place, strict=True))])
            cells[cell] = text, note, value
    return found


def _labelled(values: Array, tables: xr.Dataset, dim: str | None = None) -> Mapping[str, Any]:
    """The elements of a number or vector by the ending of their names; none of a matrix."""
    if values.ndim != 1:
        return {"": values.item()} if values.ndim == 0 else {}
    dim = dim or next(d for d in ("population", *tables.dims) if tables.sizes[d] == len(values))  # type: ignore[assignment]
    return {f"_{label}": each for label, each in zip(tables[dim].values, values, strict=True)}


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
