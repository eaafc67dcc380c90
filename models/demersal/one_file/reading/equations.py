"""Read the states and equations of a paper's file, and expand them into its model."""

import graphlib
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from types import SimpleNamespace
from typing import Any, NamedTuple

import numpy as np

from demersal.arrays import Array
from demersal.errors import InputError
from demersal.one_file.reading import advice, syntax
from demersal.one_file.reading.expansion import (
    MAX_DEPTH,
    Bound,
    Expansion,
    Index,
    Names,
    flat_name,
    written_name,
)
from demersal.one_file.reading.fields import Field
from demersal.one_file.reading.formulas import Formula
from demersal.one_file.reading.lines import Line, read_lines
from demersal.one_file.reading.model import TIME, Function, Label, Model
from demersal.one_file.reading.populations import populations_of
from demersal.one_file.reading.scope import Scope
from demersal.one_file.reading.values import (
    cells_of,
    check_label,
    declared,
    read_parameters,
    value_of,
)

MAX_STATES, MAX_EQUATIONS = 100, 1000
_TIME_UNITS = {"year": "yr", "years": "yr", "y": "yr", "day": "d", "days": "d"}


class _Waiting(NamedTuple):
    """A formula that can be expanded once all names are known. `name` has no index."""

    name: str
    node: syntax.Node
    bound: Bound
    field: Field


class Stated(NamedTuple):
    """A model, with its parameters in the long form of the config and their labels."""

    model: Model
    parameters: dict[str, dict[str, Any]]
    labels: dict[str, Label]


def read_model(file: Field) -> Stated:
    """Returns the model, which is checked to have finite rates at its start."""
    names = Names()
    parameters = read_parameters(file["parameters"], names)
    lines = list(_with_quantities_in_time(list(read_lines(file["equations"]))))
    _add_functions(lines, names)
    _add_constants(lines, names)
    states = _declared_states(file["states"], names)
    starts = _expanded(states, Expansion(names))
    for name, start in starts.items():
        if others := [e for e in start.names if e not in parameters and e not in names.constants]:
            raise states[name].field.error(f"a start uses only parameters, and not {others[0]}")
    starts = {name: _with_constants(each, names.constants) for name, each in starts.items()}

    is_map = any(line.equation.form == "next" for line in lines)
    equations = _declared_equations(lines, names, parameters)
    results = {name: _left_side(name, is_map) for name in states}
    _check_complete(states, results, equations, names)
    formulas = _expanded(equations, Expansion(names, has_time=True, is_map=is_map))
    _check_lengths(file["parameters"], [*starts.values(), *formulas.values()], names)
    places = {name: each.field for name, each in (states | equations).items()}
    named = {name: each for name, each in equations.items() if name not in results.values()}
    unit = file["time_unit"].text("1")
    model = Model(
        starts=starts,
        definitions=_in_order_of_use(formulas, places),
        rates={name: Formula((result,)) for name, result in results.items()},
        labels=_labels(file, states, named, names),
        is_map=is_map,
        time_unit=_TIME_UNITS.get(unit, unit),
        populations={},
        nonnegative=False,
        scope=Scope(names),
    )
    values = {name: float(entry["value"]) for name, entry in parameters.items()}
    first = _checked_start(model, values, places)
    if not file["signed"].flag() and (first >= 0).all():
        model = replace(
            model,
            nonnegative=True,
            populations=populations_of(model, first, values),
            assumes_nonnegative=not file["signed"],
        )
    labels = {
        name: _label(names.flat[name], file["parameters"][entry.get("element_of", name)])
        for name, entry in parameters.items()
    }
    return Stated(model, parameters, labels)


def _with_quantities_in_time(lines: Sequence[Line]) -> Iterator[Line]:
    """`Y(t) = ...` is the named quantity Y, unless it is called with something else than t."""
    now = (syntax.NOW,)
    nodes = (node for line in lines for node in syntax.nodes_in(line.equation.right))
    called = {e.name for e in nodes if isinstance(e, syntax.Applied) and e.arguments != now}
    for line in lines:
        name, arguments = line.equation.subject.name, line.equation.subject.indices
        if arguments == now and name not in (*called, *advice.BUILT_IN):
            quantity = replace(line.equation, form="quantity", subject=syntax.Name(name))
            yield line._replace(equation=quantity)
        else:
            yield line


def _add_functions(lines: Sequence[Line], names: Names) -> None:
    for equation, field, _ in lines:
        if equation.form != "function":
            continue
        name, arguments = equation.subject.name, equation.subject.indices
        if name in names.functions:
            raise field.error(f"{name} has two equations; remove one")
        if name in names.flat or name in names.arrays:
            raise field.error(f"{name} is a parameter too; rename one of them")
        if equation.loops or len(set(arguments)) < len(arguments):
            raise field.error("write a function as in f(x, y) = x/(x + y); an element has [ ]")
        names.functions[name] = equation


def _add_constants(lines: Sequence[Line], names: Names) -> None:
    """Finds the lines such as n = 15, which ranges may use."""
    constants = names.constants
    expansion = Expansion(Names(constants=constants))
    for equation, _, _ in lines:
        name = equation.subject.name
        is_plain = equation.form == "quantity" and not equation.subject.indices
        if is_plain and all(each in constants for each in syntax.names_in(equation.right)):
            # A mistake is reported with the other equations.
            with suppress(InputError), np.errstate(all="ignore"):
                constants[name] = float(expansion.formula(equation.right)(constants))


def _with_constants(formula: Formula, constants: Mapping[str, float]) -> Formula:
    return Formula(tuple(constants.get(step, step) for step in formula.steps))


def _declared_states(field: Field, names: Names) -> dict[str, _Waiting]:
    entries = field.entries("{N: 0.5, P: 0.1}", MAX_STATES)
    if not entries:
        raise field.error("is empty; give each state its start, as in {N: 0.5}")
    states: dict[str, _Waiting] = {}
    parameters = {*names.flat, *names.arrays}
    for key, entry in entries.items():
        check_label(entry, ["value"])
        for index, start in _starts_of(key, entry, names):
            if start.name in parameters:
                raise entry.error("is a parameter too; rename one of them")
            if len(states) == MAX_STATES:
                raise entry.error(f"makes more than the limit of {MAX_STATES} states")
            if (name := declared(names, start.name, index, entry)) in states:
                raise entry.error(f"{names.flat[name]} has two starts; remove one")
            states[name] = start
    names.states.update(states)
    return states


def read_start(key: str, cell: Field) -> syntax.Equation:
    """Reads `N: 0.5`, or `N[a]: exp(-a) for a in 1:15`, whose [a] may be left out."""
    text = cell.text()
    with cell.located():
        node, loops = syntax.parse_repeated(text)
        subject = syntax.parse_name(key) or syntax.Name(key)
    indices = subject.indices or tuple(syntax.Name(loop.index) for loop in loops)
    return syntax.Equation("quantity", syntax.Name(subject.name, indices), node, loops)


def _starts_of(key: str, entry: Field, names: Names) -> Iterator[tuple[Index, _Waiting]]:
    expansion = Expansion(names)
    for place, cell in cells_of(value_of(entry)).items():
        start = read_start(key, cell)
        for index, bound in _repeated(start, cell, expansion):
            yield (*place, *index), _Waiting(start.subject.name, start.right, bound, cell)


def _repeated(
    equation: syntax.Equation, field: Field, expansion: Expansion
) -> Iterator[tuple[Index, Bound]]:
    with field.located():
        for bound in expansion.repeats(equation.loops):
            yield expansion.index(equation.subject, bound), bound


def _declared_equations(
    lines: Sequence[Line], names: Names, parameters: Collection[str]
) -> dict[str, _Waiting]:
    """Returns each right-hand side by its left-hand side."""
    equations: dict[str, _Waiting] = {}
    expansion, forms = Expansion(names), set()
    for equation, field, _ in lines:
        forms.add(equation.form)
        if {"rate", "next"} <= forms:
            raise field.error("mixes dN/dt with N[t+1]; write all states in one of the forms")
        name = equation.subject.name
        if equation.form == "function":
            continue
        for index, bound in _repeated(equation, field, expansion):
            written = written_name(name, index)
            if equation.form != "quantity":
                left = _left_side(_state(name, index, field, names), equation.form == "next")
            elif _is_among(name, names.states, names):
                raise field.error(f"{name} is a state; write d{written}/dt or {written}[t+1] = ...")
            elif _is_among(name, parameters, names):
                raise field.error(f"{name} is a parameter too; remove one of the two")
            else:
                left = declared(names, name, index, field)
            if left in equations:
                cure = "put the index on the left too" if bound and not index else "remove one"
                raise field.error(f"{written} has two equations; {cure}")
            if len(equations) == MAX_EQUATIONS:
                raise field.error(f"has more than the limit of {MAX_EQUATIONS:,} equations")
            equations[left] = _Waiting(name, equation.right, bound, field)
    return equations


def _is_among(name: str, flat_names: Collection[str], names: Names) -> bool:
    elements = names.arrays.get(name, {(): name})
    return next(iter(elements.values())) in flat_names


def _state(name: str, index: Index, field: Field, names: Names) -> str:
    if not _is_among(name, names.states, names):
        raise field.error(f"{name:.40} has no start; add it to `states`")
    if index in names.arrays.get(name, [()]):
        return flat_name(name, index)
    written = written_name(name, index)
    raise field.error(f"{written} has no start: in `states`, {name} {names.describe(name)}")


def _left_side(state: str, is_map: bool) -> str:
    return f"{state}[t+1]" if is_map else f"d{state}/dt"


def _check_complete(
    states: Mapping[str, _Waiting],
    results: Mapping[str, str],
    equations: Mapping[str, _Waiting],
    names: Names,
) -> None:
    for name, left in results.items():
        if left in equations:
            continue
        change = equations.get(f"d{name}")
        if change and any(map(advice.is_noise, syntax.names_in(change.node))):
            raise change.field.error(advice.NOISE)
        wanted = left.replace(name, names.flat[name]) if name != names.flat[name] else left
        raise states[name].field.error(f"has no equation; add {wanted} = ... to `equations`")


def _check_lengths(parameters: Field, formulas: Sequence[Formula], names: Names) -> None:
    """Refuses a list that runs past every loop over it, unless a state is just as long."""
    used = {name for formula in formulas for name in formula.names}
    states = (each for name, each in names.arrays.items() if _is_among(name, names.states, names))
    lengths = {length for elements in states for length in max(elements)}
    for name, elements in names.arrays.items():
        reached = [index for index, flat in elements.items() if flat in used]
        if not parameters[name] or len(reached) < 2:
            continue
        last = tuple(map(max, zip(*reached, strict=True)))
        if any(a < b and b not in lengths for a, b in zip(last, max(elements), strict=True)):
            stop = f"the equations go no further than {written_name(name, last)}"
            raise parameters[name].error(f"{names.describe(name)}, but {stop}; check its length")


def _expanded(waiting: Mapping[str, _Waiting], expansion: Expansion) -> dict[str, Formula]:
    formulas = {}
    for name, each in waiting.items():
        with each.field.located():
            formulas[name] = expansion.formula(each.node, each.bound)
    return formulas


def _labels(
    file: Field, states: Mapping[str, _Waiting], named: Mapping[str, _Waiting], names: Names
) -> dict[str, Label]:
    described = file["quantities"].entries("{Y: {unit: t yr-1}}", MAX_EQUATIONS)
    known = list(dict.fromkeys([*(each.name for each in named.values()), *named]))
    for name, field in described.items():
        if name not in known:
            raise field.unknown("named quantity", name, known)
        field.entries("{unit: t yr-1, meaning: yield}")
        check_label(field)
    fields = {name: file["states"][str(each.field.keys[1])] for name, each in states.items()}
    for name, each in named.items():
        fields[name] = described.get(name) or file["quantities"][each.name]
    return {name: _label(names.flat[name], field) for name, field in fields.items()}


def _label(written: str, field: Field) -> Label:
    return Label(field["unit"].text("1"), f"{field['meaning'].text()} {written}".strip())


def _in_order_of_use(
    formulas: Mapping[str, Formula], places: Mapping[str, Field]
) -> dict[str, Formula]:
    uses = {name: [n for n in each.names if n in formulas] for name, each in formulas.items()}
    try:
        order = list(graphlib.TopologicalSorter(uses).static_order())
    except graphlib.CycleError as error:
        loop = error.args[1]
        message = f"{loop[0]} is defined by itself ({' → '.join(loop):.100}); solve for it"
        raise places[loop[0]].error(message) from None
    depths: dict[str, int] = {}
    for name in order:
        depths[name] = formulas[name].depth(depths)
        if depths[name] > MAX_DEPTH:
            message = f"{name} needs more than {MAX_DEPTH} operations in a row; group its terms"
            raise places[name].error(message)
    return {name: formulas[name] for name in order}


def _checked_start(
    model: Model, parameters: Mapping[str, float], places: Mapping[str, Field]
) -> Array:
    used = model.needs(name for formula in model.rates.values() for name in formula.names)
    checked = [name for name in model.definitions if name in used]
    with np.errstate(all="ignore"):
        start = np.array([formula(parameters) for formula in model.starts.values()], float)
        function = Function(model, [Formula((name,)) for name in checked])
        values = function(start, SimpleNamespace(**parameters, **{TIME: 0.0}))
    for name, value in zip([*model.starts, *checked], [*start, *values], strict=True):
        if not np.isfinite(value):
            cure = "check its powers, logarithms and divisors, or start elsewhere"
            message = f"{model.scope.written(name)} has no finite value at the start; {cure}"
            raise places[name].error(message)
    return start
