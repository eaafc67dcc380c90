"""The numbers that an analysis may vary: a paper's parameters and the columns of its tables."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from demersal.arrays import Array
from demersal.config.entries import Analysis, ColumnEntry, half_last_digit
from demersal.config.paper_config import PaperConfig
from demersal.foundation.paper_folders import paper_file
from demersal.inputs import Inputs
from demersal.tables import Column, Table

# How far inside an open bound a value stays, as a share of its distance from it.
_MARGIN = 1e-6


@dataclass(frozen=True)
class Factor:
    """A parameter, the `elements` of a vector or matrix, or the cells at `rows` of a column.

    Each array has one entry for each cell. `wide` is (2, cell): the ends of a stated range, or NaN.
    `bounds` are what the schema allows. `meaning` names it for a reader. It `is_measured` if the
    config says that it is rounded.
    """

    name: str
    key: str
    values: Array
    origins: Array
    rounding: Array
    wide: Array
    bounds: tuple[float, float]
    table: str = ""
    rows: Array | None = None
    note: str = ""
    meaning: str = ""
    is_measured: bool = False
    elements: Array | None = None

    @property
    def parameters(self) -> list[str]:
        """The key of each cell's parameter. The cells of a table have none."""
        if self.table:
            return []
        return [self.key] if self.elements is None else self.elements.tolist()

    @property
    def path(self) -> str:
        """The parameter's key, or "table.column"."""
        return f"{self.table}.{self.key}" if self.table else self.key

    def __len__(self) -> int:
        return len(self.values)

    def cells(self, chosen: Any) -> Self:
        """Returns the factor with only the chosen cells."""
        return replace(
            self,
            values=self.values[chosen],
            origins=self.origins[chosen],
            rounding=self.rounding[chosen],
            wide=self.wide[:, chosen],
            rows=None if self.rows is None else self.rows[chosen],
            elements=None if self.elements is None else self.elements[chosen],
        )


def factors_of(config: PaperConfig, analysis: Analysis | None) -> list[Factor]:
    """Returns the factors that the analysis varies, or with None all, in the config's order.

    Whole numbers, such as counts, are not varied, and derived values only follow.
    """
    wholes: dict[str, list[Factor]] = {}
    for key, parameter in config.entries["parameters"].items():
        is_varied = analysis in (None, *parameter.varied_in) and isinstance(parameter.value, float)
        # As in a table, a zero says that there is no such link.
        if is_varied and not (parameter.element_of and parameter.value == 0):
            wholes.setdefault(parameter.element_of or key, []).append(parameter_factor(config, key))
    factors = [_joined(name, parts, config) for name, parts in wholes.items()]
    specs = config.schema.tables(config.inputs().data)
    for key, table in config.tables.items():
        entry, spec = config.entries["data"][key], specs[key]
        known = {column.name: column for column in spec.columns}
        for name, column in entry.columns.items():
            is_varied = analysis in (None, *set(entry.varied_in) & set(column.varied_in))
            if is_varied and name in table and table[name].dtype.kind == "f":
                origin = "user" if entry.origin == "user" else column.origin
                rules = replace(known.get(name) or spec.others or Column(name), name=name)
                factors += _column(
                    key, table, rules, column, origin, meaning_of(config, f"{key}.{name}")
                )
    return [each for each in factors if not analysis or each.path not in config.schema.derived]


def is_start(factor: Factor, config: PaperConfig) -> bool:
    """Returns whether it only says where a run starts."""
    if set(factor.parameters or [factor.path]) <= set(config.schema.starts):
        return True
    # The equations of a paper in one file show its starts. In Python the name may say so.
    return not paper_file(config.paper) and "initial" in factor.key.lower().split("_")


def with_values(
    inputs: Inputs[Any, Any, Any], size: int, changes: Iterable[tuple[Factor, Any, Array]]
) -> Inputs[Any, Any, Any]:
    """Returns a batch. Each change is (factor, samples, their values as (sample, cell))."""
    parameters: dict[str, Array] = {}
    columns: dict[tuple[str, str], Array] = {}
    for factor, samples, values in changes:
        if factor.rows is None:
            for key, column in zip(factor.parameters, values.T, strict=True):
                if key not in parameters:
                    parameters[key] = np.repeat(inputs.values[key], size)
                parameters[key][samples] = column
        else:
            place = factor.table, factor.key
            if place not in columns:
                columns[place] = np.repeat(inputs.column(*place), size, axis=0)
            columns[place][np.asarray(samples, int)[:, None], factor.rows] = values
    return inputs.batch(size, parameters, columns)


def with_derived(
    before: Inputs[Any, Any, Any],
    after: Inputs[Any, Any, Any],
    formulas: Mapping[str, Callable[[Any], Array]],
) -> Inputs[Any, Any, Any]:
    """Returns `after`, with each derived value changed by the same factor as its formula.

    The formula's own value is not taken, as that would undo the paper's rounding.
    """
    for path, formula in formulas.items():
        table, _, key = path.rpartition(".")
        if table and table not in after.tables:
            continue
        old = formula(before)
        with np.errstate(all="ignore"):
            values = values_at(after, path) * np.where(old == 0, 1, formula(after) / old)
        changed = ({}, {(table, key): values}) if table else ({key: values}, {})
        after = after.batch(after.size, *changed)
    return after


def values_at(inputs: Inputs[Any, Any, Any], path: str) -> Array:
    """Returns the parameter of that key, or the "table.column"."""
    table, _, key = path.rpartition(".")
    return inputs.column(table, key) if table else inputs.values[key]


def meaning_of(config: PaperConfig, path: str) -> str:
    """Returns the config's words for a parameter or "table.column"."""
    table, _, key = path.partition(".")
    if not key:
        entry = config.entries["parameters"][path]
        if entry.element_of and entry.meaning:
            return f"{entry.meaning}, {entry.symbol}"
        return entry.meaning or f"parameter {entry.symbol or path}"
    column = config.entries["data"][table].columns.get(key)
    return (column and column.meaning) or f"{key} in {table}".replace("_", " ")


def parameter_factor(config: PaperConfig, key: str) -> Factor:
    entry = config.entries["parameters"][key]
    value, wide, note = entry.value, entry.range, ""
    if wide and entry.origin == "user" and not wide[0] <= value <= wide[1]:
        note = (
            f"Your value {value:g} is outside the range {wide[0]:g} to {wide[1]:g}, "
            "so it is varied like a printed one."
        )
        wide = None
    low, high = -math.inf, math.inf
    for each in config.schema.parameters.model_fields[key].metadata:
        low = getattr(each, "ge", _inside(each.gt, value) if hasattr(each, "gt") else low)
        high = getattr(each, "le", _inside(each.lt, value) if hasattr(each, "lt") else high)
    rounding = 0.0 if entry.exact else entry.rounding or 0.0
    cell = np.array([value]), np.array([entry.origin]), np.array([rounding])
    ends = np.array(wide or (np.nan, np.nan))[:, None]
    is_measured = entry.exact is False and entry.origin != "user"
    factor = Factor(key, key, *cell, ends, (low, high))
    return replace(factor, note=note, meaning=meaning_of(config, key), is_measured=is_measured)


def _joined(name: str, parts: Sequence[Factor], config: PaperConfig) -> Factor:
    """The elements of a vector or matrix as one factor."""
    first, *others = parts
    if not others:
        return first
    return replace(
        first,
        name=name,
        key=name,
        values=np.concatenate([each.values for each in parts]),
        origins=np.concatenate([each.origins for each in parts]),
        rounding=np.concatenate([each.rounding for each in parts]),
        wide=np.hstack([each.wide for each in parts]),
        elements=np.array([each.key for each in parts]),
        meaning=config.entries["parameters"][first.key].meaning or f"parameter {name}",
    )


def _column(
    key: str, table: Table, rules: Column, entry: ColumnEntry, origin: str, meaning: str
) -> Iterator[Factor]:
    rows = np.flatnonzero(np.isfinite(table[rules.name]) & (table[rules.name] != 0))
    if not len(rows):
        return
    values, origins = table[rules.name][rows], np.full(len(rows), origin)
    if (marks := f"{rules.name}_origin") in table:
        origins = np.where(table[marks][rows] == "", origins, table[marks][rows]).astype(str)
    multiples = np.array(entry.assumed_factors or (np.nan, np.nan))[:, None]
    wide = np.where(origins == "assumed", np.sort(multiples * values, axis=0), np.nan)
    low = -math.inf if rules.minimum is None else rules.minimum
    if rules.positive:
        low = max(low, _inside(0, values.min()))
    bounds = low, math.inf if rules.maximum is None else rules.maximum
    rounding = np.array([0.0 if entry.exact else half_last_digit(value) for value in values])
    if entry.rounding is not None:
        is_short = np.abs(values) < entry.rounding_below
        rounding = np.where(is_short, np.minimum(rounding, entry.rounding), rounding)
    rounding = np.where(np.isin(values, entry.exact_cells), 0, rounding)
    name = f"{key}.{rules.name}"
    whole = Factor(name, rules.name, values, origins, rounding, wide, bounds, key, rows)
    is_measured = entry.exact is False or entry.rounding is not None
    whole = replace(whole, meaning=meaning, is_measured=is_measured)
    if entry.by is None or entry.by not in table:
        yield whole
        return
    labels = table[entry.by][rows]
    for label in dict.fromkeys(labels.tolist()):
        yield replace(
            whole.cells(labels == label),
            name=f"{name}[{label}]",
            meaning=f"{meaning} of {entry.groups.get(label, label)}",
        )


def _inside(bound: float, value: float) -> float:
    return bound + _MARGIN * (value - bound)
