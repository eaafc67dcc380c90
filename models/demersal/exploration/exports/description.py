"""What both exports say of a model: its parameters, start and provenance."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace
from importlib.metadata import version
from pathlib import PurePath
from typing import Any

from demersal.arrays import Array
from demersal.config import catalogue
from demersal.config.entries import Entry
from demersal.config.paper_config import PaperConfig
from demersal.exploration.exports.listing import Listing, Names, list_equations
from demersal.exploration.models import ContinuedModel, DifferenceModel
from demersal.exploration.search.stable_states import guess_of
from demersal.exploration.simulation.clock import TIME_WORDS, known_unit
from demersal.exploration.simulation.difference import Difference
from demersal.exploration.simulation.dynamics import Dynamics
from demersal.exploration.simulation.simulating import dynamics_of
from demersal.exploration.simulation.starts import INITIAL, find_start
from demersal.numerics import System
from demersal.numerics.symbolic.expression import Expression, ParameterSymbols, symbol, symbols
from demersal.numerics.time.explicit_time import TIME


@dataclass(frozen=True)
class Description:
    """A model to export. `system` is None for a difference model, and `paragraphs` head the file.

    `starts` are those that can be chosen by number, under their descriptions.
    """

    config: PaperConfig
    dynamics: Dynamics
    model: ContinuedModel | DifferenceModel
    system: System | None
    start: Array
    starts: list[tuple[str, list[float]]]
    paragraphs: list[str]
    warnings: list[str]

    @property
    def paper(self) -> str:
        return self.config.paper

    @property
    def parameters(self) -> dict[str, Entry]:
        """The parameters that the equations read."""
        entries = self.config.entries["parameters"].items()
        return {key: entry for key, entry in entries if key in self.dynamics.used}

    @property
    def as_differential(self) -> str:
        """What to say where a difference model is given as its differential equation."""
        if not isinstance(self.model, DifferenceModel):
            return ""
        return (
            "The paper's model is one of difference equations. The SBML file holds its "
            "differential equation, which has the same equilibria but other trajectories. "
            + self.model.about_rates
        )

    def parameter_names(self, names: Names) -> dict[Expression, str]:
        return {symbol(key): name for key, name in identifiers(self.parameters, names).items()}


def identifiers(texts: Collection[str], names: Names) -> dict[str, str]:
    """An identifier for each text. One that is ASCII keeps its name: `alpha` goes before `α`."""
    found = {text: names.new(text) for text in sorted(texts, key=lambda text: not text.isascii())}
    return {text: found[text] for text in texts}


def describe(config: PaperConfig, model: Any) -> Description:
    dynamics, system = dynamics_of(config, model), None
    states, choices = dynamics.starts()
    warnings, stated = list[str](), dynamics.model
    if isinstance(dynamics, Difference):
        warnings += dynamics.model.notes
    else:
        system, stated = dynamics.system, replace(dynamics.model, outputs=dynamics.traceable)
        if left_out := [name for name in model.outputs if name not in dynamics.traceable]:
            warnings.append(f"Left out, as not written like the equations: {', '.join(left_out)}.")
        if _holds_numbers(config, dynamics.model, system):
            warnings.append(
                "Under these readings, some numbers in the equations were worked out from the "
                "parameters, and do not follow them. To change a parameter, export again."
            )
    if dynamics.initial is not None:
        start, about = dynamics.initial, INITIAL
    elif choices:
        start, about = states[0], choices[0]
        if choices[1:]:
            warnings.append(f"The start is {about}, but also stable is {'; '.join(choices[1:])}.")
    elif isinstance(dynamics, Difference):
        start, about, _ = find_start(dynamics, None, "--start")
    else:
        start, about = guess_of(model, config.inputs())[0], "a rough guess"
        warnings.append("No stable equilibrium was found, so the start is a rough guess.")
    warnings += dynamics.unused
    paragraphs = [*_provenance(config, dynamics.clock.unit, about), *warnings]
    starts = list(zip(choices, states.tolist(), strict=True))
    return Description(config, dynamics, stated, system, start, starts, paragraphs, warnings)


def about(entry: Entry) -> str:
    """A parameter's symbol, unit, meaning and origin."""
    head = f"{entry.symbol} {in_brackets(entry.unit)}".strip()
    return f"{head} {entry.meaning} ({_origin(entry)})"


def _origin(entry: Entry) -> str:
    printed = f"{entry.origin}: {entry.source}".removesuffix(": ")
    return "set by the user" if entry.origin == "user" else printed


def in_brackets(unit: str) -> str:
    return f"[{'no unit' if unit == '1' else unit}]"


def list_rates(
    system: System, model: ContinuedModel, parameters: dict[Expression, str], names: Names
) -> tuple[dict[Expression, str], dict[str, str], Listing]:
    """The names of the states and outputs, and a listing of the rates and then the outputs.

    If the equations read the time, its name is added to `parameters`.
    """
    state = symbols("state", system.size)
    states = dict(zip(state, identifiers(system.states, names).values(), strict=True))
    outputs = identifiers([name for name in model.outputs if name not in system.states], names)
    if model.uses_time:
        parameters[symbol(TIME)] = names.new(TIME)

    def run() -> list[Any]:
        p = ParameterSymbols()
        rates = system.rates(state, p)
        rates = [rates] if isinstance(rates, Expression) else rates
        return [*rates, *(model.outputs[name].function(state, p) for name in outputs)]

    prefix = "next" if model.is_map else "d"
    wanted = [*(names.new(f"{prefix}_{name}") for name in states.values()), *outputs.values()]
    return states, outputs, list_equations(run, parameters.values(), names, wanted)


def _holds_numbers(config: PaperConfig, model: ContinuedModel, system: System) -> bool:
    """Whether the equations themselves change with the parameters' values."""
    inputs = config.inputs()
    nudged = inputs.batch(1, {key: each * (1 - 1e-6) for key, each in inputs.values.items()})
    pairs = zip(model.system(nudged).traced_rates, system.traced_rates, strict=True)
    return any(a is not b for a, b in pairs)


def _provenance(config: PaperConfig, time_unit: str, start: str) -> Iterator[str]:
    paper = catalogue.paper(config.paper)
    yield f"The model of {paper.citation}" + (f" doi:{paper.doi}" if paper.doi else "")
    yield (
        f"Generated by Demersal {version('demersal')} from its own statement of the equations, "
        "which the authors have not checked."
    )
    known = known_unit(time_unit)
    unit = TIME_WORDS[known][1] if known else in_brackets(time_unit)
    yield f"Time is in {unit}. The start is {start}; it does not move when a parameter is changed."
    for key, entry in config.entries["readings"].items():
        chosen = entry.options.get(entry.value, entry.value)
        yield f"Reading {key} = {entry.value} ({entry.meaning}): {chosen}."
    for key, entry in config.entries["data"].items():
        if entry.columns and key in config.tables:
            marks = [each for name, each in config.tables[key].columns.items() if "_origin" in name]
            assumed = ", with assumed cells" if any("assumed" in each for each in marks) else ""
            yield f"Table {key} ({_origin(entry)}{assumed}): {entry.meaning}."
    changed = [
        f"{key} = {PurePath(entry.value).name if key in config.tables else entry.value}"
        for entries in config.entries.values()
        for key, entry in entries.items()
        if entry.origin == "user"
    ]
    if changed:
        yield f"Set by the user: {', '.join(changed)}."
