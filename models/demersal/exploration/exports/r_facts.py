"""`model_info`: what the R code that is the same for all models needs to know of this one."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from demersal.exploration.exports.description import Description
from demersal.exploration.exports.r_code import GLUE, joined, number, string, wrapped
from demersal.exploration.simulation import starts
from demersal.exploration.simulation.clock import HOURS, TIME_WORDS, known_unit
from demersal.exploration.simulation.continued import Continued
from demersal.exploration.simulation.schedule_sources import MAX_STEPS, NOTE_HEADER, TIME_HEADERS
from demersal.exploration.simulation.schedules import CALENDAR_YEARS, is_per_time
from demersal.exploration.simulation.stepping import Stepping, most_steps
from demersal.numerics.time.explicit_time import FEWEST_STEPS, with_time_as_state
from demersal.numerics.time.log_coordinates import candidate_groups
from demersal.tables import normalise

# By pydantic's name for a bound: R's comparison, and its words.
BOUNDS = {
    "gt": ("`>`", "greater than"),
    "ge": ("`>=`", "greater than or equal to"),
    "lt": ("`<`", "less than"),
    "le": ("`<=`", "less than or equal to"),
}


class Code(str):
    """R code, which is not to be quoted."""


def model_info(
    description: Description, states: Sequence[str], variables: Sequence[str]
) -> Iterator[str]:
    """`states` are their names in R, and `variables` those of the equations' inputs."""
    dynamics, config = description.dynamics, description.config
    entries, clock = description.parameters, dynamics.clock
    facts: dict[str, Any] = {
        "paper": description.paper,
        "parameters": list(entries),
        "states": states,
        "variables": variables,
        "idle": [key for key in config.entries["parameters"] if key not in entries],
        "rates": {key: each.unit for key, each in entries.items() if is_per_time(each.unit, clock)},
        "limits": Code(f"list({', '.join(_limits(description))})"),
        "conditions": list(description.model.conditions),
        "nonnegative": dynamics.nonnegative,
        "starts": _named_list(description.starts),
        "default_start": description.start.tolist(),
        "has_start": dynamics.initial is not None or bool(description.starts),
        "has_choice": dynamics.initial is None and len(description.starts) > 1,
        "time_unit": known_unit(clock.model_unit) or clock.model_unit,
        "time_words": TIME_WORDS,
        "hours": HOURS,
        "years": CALENDAR_YEARS,
        "most_changes": MAX_STEPS,
        "time_headers": TIME_HEADERS,
        "note_header": f"^{NOTE_HEADER}$",
        "state_headers": list(map(normalise, starts.STATE.spellings)),
        "biomass_headers": list(map(normalise, starts.BIOMASS.spellings)),
        "populations": {},
    }
    if isinstance(dynamics, Stepping):
        facts |= {"most_steps": most_steps(len(states)), "step_advice": dynamics.step_advice}
    if isinstance(dynamics, Continued):
        system, uses_time = dynamics.system, dynamics.model.uses_time
        facts["populations"] = dict(
            zip(dynamics.closed, _from_1(dynamics.closed.values()), strict=True)
        )
        groups = candidate_groups(with_time_as_state(system) if uses_time else system)
        facts["groups"] = Code(f"list({', '.join(map(_value, _from_1(groups)))})")
        facts["fewest_steps"] = FEWEST_STEPS if uses_time else 0
    yield "# ---- The rest runs the model above, and checks what you give it. ----\n"
    yield "# What run_model() knows of this model."
    yield "model_info <- list("
    for place, (key, value) in enumerate(facts.items(), 1):
        comma = "," if place < len(facts) else ""
        yield from wrapped(f"{key}{GLUE}= {_value(value)}{comma}", "  ")
    yield ")\n"


def _from_1(groups: Iterable[Sequence[int]]) -> list[list[int]]:
    return [[place + 1 for place in group] for group in groups]


def _limits(description: Description) -> Iterator[str]:
    """Each bound of the schema, with the parameters that have it."""
    fields = description.config.schema.parameters.model_fields
    found: dict[tuple[str, float], list[str]] = {}
    for key in description.parameters:
        for rule in fields[key].metadata:
            for kind in BOUNDS:
                if (bound := getattr(rule, kind, None)) is not None:
                    found.setdefault((kind, bound), []).append(key)
    for (kind, bound), keys in found.items():
        sign, words = BOUNDS[kind]
        parts = f"holds = {sign}, bound = {number(bound)}, words = {_value(f'{words} {bound:g}')}"
        yield f"list({parts}, keys = {_value(keys)})"


def _named_list(pairs: Sequence[tuple[str, Any]]) -> Code:
    items = ", ".join(_value(each) for _, each in pairs)
    return Code(f"setNames(list({items}), {_value([key for key, _ in pairs])})")


def _value(value: Any) -> str:
    if isinstance(value, Code):
        return value
    if isinstance(value, str):
        return joined([string(value)])
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, Mapping):
        return _named_list(list(value.items()))
    if isinstance(value, Sequence):
        return f"c({', '.join(map(_value, value))})" if value else "character()"
    return number(value)
