"""A model as one R file for deSolve.

What is the same for all models of one kind is in the folder `r`. Its reading.R follows the rules
of `simulate`, and tests/schedule_cases.py holds the cases on which the two must agree.
"""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np
import xarray as xr

from demersal.exploration.exports.description import Description, about, in_brackets, list_rates
from demersal.exploration.exports.listing import Names, list_equations
from demersal.exploration.exports.r_code import (
    GLUE,
    Printer,
    comment,
    joined,
    name,
    number,
    string,
    wrapped,
)
from demersal.exploration.exports.r_facts import model_info
from demersal.exploration.models import ContinuedModel, DifferenceModel
from demersal.numerics import System
from demersal.numerics.symbolic import expression
from demersal.numerics.symbolic.expression import Expression, ParameterSymbols, symbol
from demersal.numerics.time.explicit_time import TIME

R_FILES = Path(__file__).with_name("r")
USAGE = (
    "`Rscript {paper}.R` runs the example at the end, and draws {paper}.pdf. "
    'In R, source("{paper}.R") gives you parameters, start and run_model().'
)
ABOUT_EVENTS = (
    "The events. `timing` gives the first time, the `until` and the interval. In a window, the "
    "parameters in `sets` have the values of `set`; at an instant, `jump` gives the new states."
)
WITH_EVENTS = "Only run_model() applies the events; calling ode() yourself leaves them out."
STEPPED_EXAMPLE_SPAN, EXAMPLE_ROWS = 50, 501
# R's c() takes an element of this name for an option.
RESERVED = ("recursive",)


def r_script(description: Description) -> str:
    model, system, names = description.model, description.system, Names(RESERVED)
    parameters = description.parameter_names(names)
    lines = [line for each in description.paragraphs for line in (*comment(each), "#")]
    lines += comment(USAGE.format(paper=description.paper))
    if isinstance(model, ContinuedModel) and model.events:
        lines += comment(WITH_EVENTS)
    lines += ["", "library(deSolve)", ""]
    entries = [(each.value, about(each)) for each in description.parameters.values()]
    lines += _vector("parameters", list(parameters.values()), list(description.parameters), entries)
    if isinstance(model, DifferenceModel):
        lines += _difference(description, model, parameters, names)
    else:
        assert system
        lines += _continued(description, model, system, parameters, names)
    lines += _r_files("run_model", "reading")
    if isinstance(model, ContinuedModel) and model.events:
        lines += _r_files("events", "map_events" if model.is_map else "differential_events")
    lines.append(_example(description))
    return re.sub("\n{3,}", "\n\n", "\n".join(lines))


def _r_files(*names: str) -> list[str]:
    return ["\n" + (R_FILES / f"{each}.R").read_text(encoding="utf-8") for each in names]


def _example(description: Description) -> str:
    model, system = description.model, description.system
    span, rows = float(STEPPED_EXAMPLE_SPAN), EXAMPLE_ROWS
    shown = "names(result)[1 + seq_along(start)]"
    if isinstance(model, DifferenceModel):
        shown = "names(outputs(start, parameters))"
    elif model.is_map:
        rows = STEPPED_EXAMPLE_SPAN + 1
    else:
        assert system
        span = _time_to_settle(description, system)
    purpose, state = "what follows if half of every biomass is removed", "start / 2"
    if description.dynamics.initial is not None:
        purpose, state = "a run from the initial state", "start"
    blanks = {
        "FILL_ABOUT": purpose,
        "FILL_STATE": state,
        "FILL_SHOWN": shown,
        "FILL_SPAN": number(span),
        "FILL_ROWS": str(rows),
        "FILL_MIDDLE": str((rows + 1) // 2),
        "FILL_PDF": string(f"{description.paper}.pdf"),
        "FILL_AXIS": string(f"Time {in_brackets(model.time_unit)}"),
    }
    (example,) = _r_files("example")
    return re.sub(r"FILL_[A-Z]+", lambda blank: blanks[blank[0]], example)


def _vector(
    title: str, variables: list[str], labels: list[str], elements: Sequence[tuple[float, str]]
) -> Iterator[str]:
    """A named vector, from each element's value and meaning."""
    yield f"{title} <- c("
    for place, (key, (value, meaning)) in enumerate(zip(variables, elements, strict=True), 1):
        yield from comment(meaning, "  ")
        comma = "," if place < len(elements) else ""
        yield f"  {name(key)} = {number(value)}{comma}"
    yield ")"
    yield from _renaming(title, variables, labels, "")
    yield ""


def _renaming(target: str, variables: list[str], labels: list[str], indent: str) -> list[str]:
    """Gives back names such as α, which R cannot parse as code in every locale."""
    code = f"names({target}){GLUE}<- c({joined([string(each) for each in labels])})"
    return wrapped(code, indent) if labels != variables else []


def _labels(texts: Sequence[str], variables: list[str]) -> list[str]:
    """The names that the R user sees: the paper's own, if they are identifiers."""
    pairs = zip(texts, variables, strict=True)
    return [text if text.isidentifier() else variable for text, variable in pairs]


def _continued(
    description: Description,
    model: ContinuedModel,
    system: System,
    parameters: dict[Expression, str],
    names: Names,
) -> Iterator[str]:
    inputs = dict(parameters)
    states, outputs, listing = list_rates(system, model, inputs, names)
    meanings = [f"{in_brackets(model.states[s][0])} {model.states[s][1]}" for s in system.states]
    variables, output_variables = list(states.values()), list(outputs.values())
    labels = _labels(system.states, variables)
    yield from _vector("start", variables, labels, [*zip(description.start, meanings, strict=True)])
    printer = Printer(listing, inputs | states)
    results = [printer.code(each) for each in listing.results]
    named = zip(output_variables, results[system.size :], strict=True)
    if model.is_map:
        yield "# The states one step later, and the outputs now."
    else:
        yield "# The rates of change of the states, and the outputs, as deSolve takes them."
    for key, variable in outputs.items():
        output = model.outputs[key]
        yield from comment(f"{variable}: {in_brackets(output.units)} {output.long_name}")
    values = "values_of(parameters, state)"
    values = f"c({values}, {inputs[symbol(TIME)]} = time)" if model.uses_time else values
    yield f"{'one_step' if model.is_map else 'rates'} <- function(time, state, parameters) {{"
    yield f"  found <- with({values}, {{"
    yield from printer.functions("    ")
    yield from printer.lines("    ")
    yield "\n    list("
    yield from wrapped(f"c({joined(results[: system.size])}),", "      ")
    yield from wrapped(f"c({joined([f'{name(key)} = {code}' for key, code in named])})", "      ")
    yield "    )\n  })"
    yield from _renaming(
        "found[[2]]", output_variables, _labels([*outputs], output_variables), "  "
    )
    yield "  list(ordered_like(state, found[[1]]), found[[2]])\n}\n"
    if model.events:
        yield from _events(model, parameters, inputs | states, names, values)
    yield from _conditions(description, parameters, names, "values_of(parameters)")
    yield from model_info(description, labels, [*parameters.values(), *variables])
    yield from _r_files("map", "stepping") if model.is_map else _r_files("differential")


def _events(
    model: ContinuedModel,
    parameters: dict[Expression, str],
    inputs: dict[Expression, str],
    names: Names,
    values: str,
) -> Iterator[str]:
    """`inputs` name the parameters, the states and any time, which R has in the list `values`."""
    state, p = expression.symbols("state", len(model.states)), ParameterSymbols()

    def function(target: str, results: Sequence[Any], has_state: bool = False) -> Iterator[str]:
        yield f"{target} <- function({'time, state, parameters' if has_state else 'parameters'}) {{"
        yield from _body(
            lambda: results,
            lambda codes: f"c({joined(codes)})",
            inputs if has_state else parameters,
            Names(names.taken),
            values if has_state else "values_of(parameters)",
        )

    yield from comment(ABOUT_EVENTS)
    yield "events <- list()"
    for event in model.events:
        own = f"events[[{string(event.name)}]]"
        sets = {key: each for key, each in event.sets.items() if symbol(key) in parameters}
        lists = {"timed_by": event.timing_parameters, "sets": sets}
        parts = [f"{key} = c({', '.join(map(string, each))})" for key, each in lists.items()]
        yield from wrapped(f"{own}{GLUE}<- list({joined(parts)})", "")
        times = (event.first, event.until, event.every)
        yield from function(f"{own}$timing", [each(p) if each else np.inf for each in times])
        if event.jump:
            yield from function(f"{own}$jump", event.jump(state, p), has_state=True)
        else:
            yield from function(f"{own}$set", [each(p) for each in sets.values()])


def _conditions(
    description: Description, symbols: dict[Expression, str], names: Names, values: str
) -> Iterator[str]:
    functions = description.model.conditions.values()
    # A parameter that the equations do not read is not in the script, and so cannot change.
    values_now = description.config.values("parameters").items()
    fixed = {key: each for key, each in values_now if symbol(key) not in symbols}
    p = SimpleNamespace(**{each.value: each for each in symbols} | fixed)
    yield "# Whether each of model_info$conditions holds."
    yield "conditions_hold <- function(parameters) {"
    yield from _body(
        lambda: [each(p) for each in functions],
        lambda codes: f"c({', '.join(f'all(as.logical({code}))' for code in codes)})",
        symbols,
        Names(names.taken),
        values,
    )


def _body(
    run: Callable[[], Sequence[Any]],
    returned: Callable[[list[str]], str],
    symbols: dict[Expression, str],
    names: Names,
    values: str,
    wanted: Sequence[str] = (),
) -> Iterator[str]:
    """The rest of a function that computes what `run` traces, from the R list `values`."""
    listing = list_equations(run, symbols.values(), names, wanted)
    printer = Printer(listing, symbols)
    yield f"  with({values}, {{"
    yield from printer.functions("    ")
    yield from printer.lines("    ")
    yield from wrapped(returned([printer.code(each) for each in listing.results]), "    ")
    yield "  })\n}\n"


def _time_to_settle(description: Description, system: System) -> float:
    """A round number of the slowest time scales at the start."""
    values = {key: entry.value for key, entry in description.parameters.items()}
    values = dict.fromkeys(system.parameter_names, 0) | values
    jacobian = np.nan_to_num(system.jacobian(description.start, values)[0])
    speeds = np.abs(np.linalg.eigvals(jacobian))
    speeds = speeds[speeds > 1e-9 * speeds.max()]
    return float(f"{5 / speeds.min():.0e}") if len(speeds) else 100.0


def _difference(
    description: Description,
    model: DifferenceModel,
    parameters: dict[Expression, str],
    names: Names,
) -> Iterator[str]:
    yield "# The tables. Arithmetic on them is element by element."
    for dim, labels in model.tables.coords.items():
        yield from wrapped(f"{dim} <- c({joined([string(x) for x in labels.values])})", "")
    yield "\ntables <- list()"
    symbols = parameters | {symbol(str(key)): names.new(str(key)) for key in model.tables}
    for key, table in model.tables.items():
        yield from comment(f"{in_brackets(table.units)} {table.long_name}")
        yield from _table(f"tables${name(symbols[symbol(str(key))])}", table)
    yield f"\n# {in_brackets(model.units)} biomass"
    yield from _table("start", xr.DataArray(description.start, dims="population"))
    biomass, p = symbol("state 0"), ParameterSymbols()

    values = "c(values_of(parameters), tables)"

    def function(title: str, arguments: str, results: Mapping[str, Any]) -> Iterator[str]:
        own = Names([*names.taken, "biomass"])
        wanted = [own.new(key) for key in results if key]

        def returned(codes: list[str]) -> str:
            named = [f"{name(key)} = {code}" for key, code in zip(results, codes, strict=True)]
            return f"c({joined(named)})" if wanted else codes[0]

        yield f"{title} <- function({arguments}) {{"
        if "biomass" in arguments:
            yield "  biomass <- in_model_order(biomass)"
        yield from _body(
            lambda: [each(biomass, p) for each in results.values()],
            returned,
            symbols | {biomass: "biomass"},
            own,
            values,
            wanted,
        )

    yield "\n# The model is one of difference equations. This is the length of its step."
    yield from function("step_length", "parameters", {"": lambda biomass, p: model.step(p)})
    yield "# Biomass one step later."
    yield from function("advance", "biomass, parameters", {"": model.advance})
    for key, output in model.outputs.items():
        yield from comment(f"{key}: {in_brackets(output.units)} {output.long_name}")
    outputs = {key: each.function for key, each in model.outputs.items()}
    yield from function("outputs", "biomass, parameters", outputs)
    yield from _conditions(description, symbols, names, values)
    yield from model_info(description, description.dynamics.states, list(parameters.values()))
    yield from _r_files("difference", "stepping")


def _table(target: str, table: xr.DataArray) -> Iterator[str]:
    """A matrix is filled row by row, leaving out its zeros."""

    def numbers(values: Any) -> str:
        return joined([number(each) for each in values])

    if table.ndim == 0:
        yield f"{target} <- {number(table.item())}"
    elif table.ndim == 1:
        yield from wrapped(f"{target} <- setNames(c({numbers(table.values)}), {table.dims[0]})", "")
    else:
        rows, columns = table.dims
        shape = f"length({rows}), length({columns}), dimnames = list({rows}, {columns})"
        yield from wrapped(f"{target} <- matrix(0, {shape})", "")
        for label, row in zip(table[rows].values, table.values, strict=True):
            if len(given := row[row != 0]):
                chosen = joined([string(each) for each in table[columns].values[row != 0]])
                values = number(given[0]) if len(set(given)) == 1 else f"c({numbers(given)})"
                place = joined([string(label)])
                yield from wrapped(f"{target}[{place}, c({chosen})]{GLUE}<- {values}", "")
