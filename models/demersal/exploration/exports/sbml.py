"""A model as SBML Level 3 Version 2: a species for each state, with a rate rule or an event."""

from collections.abc import Mapping
from typing import Any

import libsbml
import numpy as np
import xarray as xr

from demersal.arrays import Array
from demersal.exploration.exports import mathml
from demersal.exploration.exports.description import Description, in_brackets, list_rates
from demersal.exploration.exports.listing import Listing, Names, list_equations
from demersal.exploration.exports.sbml_events import EventWriter
from demersal.exploration.exports.sbml_writer import Writer
from demersal.exploration.models import ContinuedModel, DifferenceModel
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


def sbml_document(description: Description) -> str:
    writer, model = Writer(description), description.model
    if isinstance(model, DifferenceModel):
        _add_difference(writer, description, model)
    else:
        assert description.system
        _add_continued(writer, description, model, description.system)
    return str(libsbml.writeSBMLToString(writer.document))


def _add_continued(
    writer: Writer, description: Description, model: ContinuedModel, system: System
) -> None:
    events = EventWriter(writer, model)
    states, outputs, listing = list_rates(system, model, writer.symbols, writer.names)
    writer.provide_for(listing.results)
    if model.uses_time and not model.is_map:
        now = writer.per_unit_of_time(mathml.TIME)
        writer.assigned(writer.symbols[symbol(TIME)], "the time", now)
    for function in listing.functions:
        writer.function(function)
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
    events.add(states)


def _add_difference(writer: Writer, description: Description, model: DifferenceModel) -> None:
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
