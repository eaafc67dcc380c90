"""What the article and the report show of a paper's model."""

from collections.abc import Iterator
from typing import Any

from demersal.config.paper_config import PaperConfig
from demersal.foundation.paper_folders import paper_file
from demersal.one_file.printing.layout import Layout
from demersal.one_file.printing.notation import notation_of
from demersal.one_file.printing.symbols import distinct_symbols, symbol_of
from demersal.one_file.printing.tree import COMMA, Tree, joined
from demersal.one_file.reading.notation import Described, Notation
from demersal.one_file.reading.syntax import Equation, Name, Number, names_in


def printed_model(config: PaperConfig) -> dict[str, Any] | None:
    """Returns the equations under the config's readings, or None if the paper has no notation.

    The result holds only what JSON can: the `parts` with their equations, the `states`, a `legend`
    of other symbols, and the parameters' `symbols`. Each formula is a `tree`.
    """
    if not (notation := notation_of(config)):
        return None
    equations = [equation for part in notation.parts for equation, _ in part.equations]
    written = {name: name for each in equations for name in _names(each)}
    if paper_file(config.paper):
        written |= _own_symbols(config)
    functions = frozenset(each.subject.name for each in equations if each.form == "function")
    layout = Layout(distinct_symbols(written), functions)
    return {
        "parts": [
            {
                "title": title,
                "note": note,
                "equations": [{"formula": layout.equation(e), "note": n} for e, n in lines],
            }
            for title, note, lines in notation.parts
        ],
        "states": [
            _row(each, layout) | {"start": _start(each, layout)} for each in notation.states
        ],
        "legend": [_row(each, layout) for each in notation.legend],
        "symbols": dict(_parameter_symbols(config, notation, layout)),
    }


def _names(equation: Equation) -> Iterator[str]:
    yield from names_in(equation.subject)
    yield from names_in(equation.right)


def _own_symbols(config: PaperConfig) -> dict[str, str]:
    """In one file, the equations use the parameters' keys, each of which may name a symbol."""
    entries = config.entries["parameters"].items()
    return {e.element_of or key: e.symbol.partition("[")[0] or key for key, e in entries}


def _row(described: Described, layout: Layout) -> dict[str, Any]:
    name, meaning, unit, _ = described
    return {"symbol": layout.formula(name), "meaning": meaning, "unit": unit}


def _start(state: Described, layout: Layout) -> Tree | None:
    return joined(list(map(layout.right_side, state.starts)), COMMA) if state.starts else None


def _parameter_symbols(
    config: PaperConfig, notation: Notation, layout: Layout
) -> Iterator[tuple[str, Tree]]:
    for key, entry in config.entries["parameters"].items():
        if entry.element_of:
            index = key.removeprefix(f"{entry.element_of}_").split("_")
            yield entry.element_of, layout.formula(Name(entry.element_of))
            yield key, layout.formula(Name(entry.element_of, tuple(map(Number, index))))
        elif paper_file(config.paper):
            yield key, layout.formula(Name(key))
        elif key in notation.symbols:
            yield key, layout.formula(notation.symbols[key])
        elif entry.symbol:
            yield key, symbol_of(entry.symbol).tree()
