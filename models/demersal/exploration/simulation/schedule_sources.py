"""Read the steps of a schedule from `--at`, a table or a Python object."""

import math
import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from demersal.errors import InputError
from demersal.exploration.simulation.clock import TIME_WORDS, Clock, known_unit, units_in
from demersal.foundation.suggestions import unknown
from demersal.tables import Column, Table, TableSpec, normalise, read_table
from demersal.tables.names import without_unit

_GAPS_LISTED = 5
MAX_STEPS = 10_000
TIME_HEADERS = ("time", "t", *(word for each in TIME_WORDS.values() for word in each[:2]), "yr")
# Matches the whole header of a column that is for people, such as "note" or "Remarks 2".
NOTE_HEADER = r"(note|comment|remark)s?([^a-z].*)?"
ROW_NAMES_NOTE = "The schedule has no column of times, so its row names are taken as times."
_ROW_NAMES = "Unnamed: 0"  # what pandas calls the row names that R wrote
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"

# Gives the error for a row, a column and a cause; the row or the column may be None.
Blame = Callable[[int | None, str | None, str], InputError]


@dataclass(frozen=True)
class Step:
    """One value as the user gave it. `error(cause)` is an error that says where.

    `unit` is what stands in brackets after its name or in its header.
    """

    time: Any
    key: str
    value: Any
    error: Callable[[str], InputError]
    factor: float | None = None
    unit: str = ""


class Driver(NamedTuple):
    """The column that a parameter follows, and the factor on its values."""

    column: str
    factor: float | None = None


def drivers_from(given: Any, place: str) -> dict[str, Driver]:
    """From {parameter: "F", "F*0.5", "0.5*F", "F/365" or ("F", 0.5)}."""
    if not isinstance(given, Mapping):
        raise InputError(f'{place}: expected {{parameter: column}}, as in {{"harvest_rate": "F"}}')
    return {str(key): _driver(each, f"{place} {key!s:.60}") for key, each in given.items()}


def _driver(given: Any, place: str) -> Driver:
    try:
        column, factor = _split_factors(given) if isinstance(given, str) else _split_pair(given)
        if isinstance(column, str) and column.strip() and math.isfinite(factor or 0):
            return Driver(column.strip(), factor)
    except (ArithmeticError, TypeError, ValueError):
        pass
    cause = "expected a column, with a finite factor if any, as in F, F*0.5 or F/365"
    raise InputError(f"{place}: {cause}, not {given!r:.60}")


def _split_pair(given: Any) -> Driver:
    column, factor = given
    return Driver(column, float(factor))


def _split_factors(text: str) -> Driver:
    """Takes the factors off both ends, as "0.5*F/365" has two."""
    if parts := re.fullmatch(rf"(.+)([*/])\s*({_NUMBER})\s*", text):
        rest, factor = parts[1], float(parts[3]) if parts[2] == "*" else 1 / float(parts[3])
    elif parts := re.fullmatch(rf"\s*({_NUMBER})\s*\*(.+)", text):
        rest, factor = parts[2], float(parts[1])
    else:
        return Driver(text)
    column, inner = _split_factors(rest)
    return Driver(column, factor if inner is None else factor * inner)


@dataclass
class Reader:
    """Collects the `steps` of a schedule from its sources, with `notes` on what was assumed.

    `parameters` are the paper's. With `drivers`, only the columns that they name are read; the
    key "time" names the column of times.
    """

    parameters: Collection[str]
    clock: Clock
    drivers: Mapping[str, Driver] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.drivers = dict(self.drivers)
        self.taken = {normalise(name) for name in self.parameters}
        self.time_headers = [each for each in TIME_HEADERS[1:] if each not in self.taken]
        if "time" in self.drivers and "time" not in self.parameters:
            column, factor = self.drivers.pop("time")
            if factor is not None:
                raise InputError("the times take no factor; name their unit instead")
            self.time_headers = [column]

    def add_options(self, texts: Iterable[str]) -> None:
        for text in texts:
            error = partial(_error, f"--at {text!r:.80}")
            if not (parts := re.fullmatch(r"([^:=]+):([^:=]+)=([^=]+)", text)):
                raise error("expected TIME:KEY=VALUE, as in 50:trawling_intensity=0")
            time, key, value = (part.strip() for part in parts.groups())
            self.steps.append(Step(time, key, value, error))

    def add_object(self, schedule: Any) -> None:
        """Adds {parameter: {time: value}}, or a pandas DataFrame laid out like a table."""
        if hasattr(schedule, "columns") and hasattr(schedule, "isna"):
            self._add_frame(schedule)
        else:
            self._add_mapping(schedule)

    def _add_mapping(self, schedule: Any) -> None:
        # A pandas Series has `items` too.
        if not (
            hasattr(schedule, "items") and all(hasattr(own, "items") for _, own in schedule.items())
        ):
            example = '{"trawling_intensity": {0: 0.08, 50: 0}}'
            raise _error("schedule", f"expected {{parameter: {{time: value}}}}, as in {example}")
        series = {str(key): own for key, own in schedule.items()}
        for key, (column, factor) in self._sources(series, _blame_object).items():
            for time, value in series[column].items():
                error = partial(_error, f"schedule, at {time!s:.40}")
                self.steps.append(Step(time, key, value, error, factor, _unit(column)))

    def _add_frame(self, frame: Any) -> None:
        if not len(frame.columns):
            return
        if frame.columns.has_duplicates:
            raise _error("schedule", "two columns have the same name")
        columns = {
            str(name): [math.nan if gap else x for x, gap in zip(own, own.isna(), strict=True)]
            for name, own in frame.items()
            if not self._is_note(str(name))
        }
        keys = set(map(normalise, ["time", *self.time_headers]))
        keys -= {normalise(each.column) for each in self.drivers.values()}
        headers = [name for name in columns if normalise(without_unit(name)) in keys]
        if headers[1:]:
            raise _error("schedule", f"{headers[0]!r} and {headers[1]!r} both stand for the time")
        row_names = columns.pop(_ROW_NAMES, list(frame.index))
        index_name = str(frame.index.name or "")
        if headers:
            header, times = headers[0], columns.pop(headers[0])
        elif normalise(without_unit(index_name)) in keys:
            header, times = index_name, list(frame.index)
        else:
            self._check_time_unit(index_name, _blame_object)
            header, times = "", row_names
            if times[1:] and times == list(range(len(times))):
                self.notes.append(ROW_NAMES_NOTE)
        self._add_columns(header, times, columns, _blame_object)

    def add_table(self, path: Path, object_name: str | None, object_key: str) -> None:
        """Adds a table with a column for each parameter, or with `parameter` and `value`."""
        table = read_table(path, self._spec(), object_name, object_key)
        columns = {table.headers[name]: table[name] for name in table.columns if name != "time"}
        header = "" if table.uses_row_names else table.headers["time"]
        self._add_columns(header, table["time"], columns, table.error)

    def _spec(self) -> TableSpec:
        cure = "Give the column of times that header, or name it as the driver of time"
        time = Column("time", aliases=tuple(self.time_headers), row_names=True, cure=cure)
        if self.drivers:
            names = {normalise(each.column): each.column for each in self.drivers.values()}
            if "time" in names:
                raise InputError("the column of times cannot drive a parameter")
            columns = (Column(name, blank="missing") for name in names.values())
            return TableSpec((time, *columns), prepare=self._without_idle_parameters)
        long_layout = (
            Column("parameter", "text", required=False, aliases=("key",)),
            Column("value", required=False, blank="missing"),
        )
        return TableSpec(
            (time, *(each for each in long_layout if not self.taken & set(each.spellings))),
            others=Column("", required=False, blank="missing"),
            ignored=self._is_note,
            exact_headers=True,
        )

    def _without_idle_parameters(self, table: Table) -> Table:
        self._check_none_idle(table.unread, table.error)
        return table

    def _check_none_idle(self, unread: Iterable[str], blame: Blame) -> None:
        for header in unread:
            if (name := self._parameter(header)) in self.parameters and name not in self.drivers:
                cause = f"only the columns named as drivers are read; make this one drive {name}"
                raise blame(None, header, f"{cause}, or delete it")

    def _is_note(self, header: str) -> bool:
        driving = (each.column for each in self.drivers.values())
        is_claimed = normalise(header) in {*self.taken, *map(normalise, driving)}
        return bool(re.fullmatch(NOTE_HEADER, header.strip().lower())) and not is_claimed

    def _parameter(self, header: str) -> str:
        """The parameter that a header names, whatever its case, if only one fits."""
        bare = without_unit(header)
        fitting = [name for name in self.parameters if normalise(name) == normalise(bare)]
        return fitting[0] if len(fitting) == 1 else bare

    def _sources(self, headers: Collection[str], blame: Blame) -> dict[str, Driver]:
        """For each parameter, its column among `headers` and its factor."""
        if not self.drivers:
            return {header: Driver(header) for header in headers}
        found = {}
        for key, driver in self.drivers.items():
            fitting = [each for each in headers if each == driver.column] or [
                each
                for each in headers
                if normalise(driver.column) in (normalise(each), normalise(without_unit(each)))
            ]
            if len(fitting) != 1:
                raise blame(None, None, str(unknown("column", driver.column, headers)))
            found[key] = driver._replace(column=fitting[0])
        self._check_none_idle(set(headers) - {each.column for each in found.values()}, blame)
        return found

    def _add_columns(
        self, time_header: str, times: Any, columns: Mapping[str, Any], blame: Blame
    ) -> None:
        """An empty cell is NaN, and changes nothing."""
        self._check_time_unit(time_header, blame)
        if not len(times):
            raise blame(None, None, "there are no rows below the header")
        if len(times) > MAX_STEPS:
            raise blame(MAX_STEPS, None, f"a schedule may have at most {MAX_STEPS:,} steps")
        # The rows that are left of a longer table keep their numbers, which are no times.
        if not time_header and self.clock.first_year is None and times[0] != 0:
            self.notes.append(ROW_NAMES_NOTE)
        rows = range(len(times))
        if self.clock.first_year is not None and _is_falling(times):
            rows = rows[::-1]  # a series that is published with its latest year first

        def step(row: int, key: str, column: str, factor: float | None = None) -> Step:
            value, error = columns[column][row], partial(blame, row, column)
            unit = _unit(key) or _unit(column)
            return Step(times[row], self._parameter(key), value, error, factor, unit)

        roles = {
            normalise(without_unit(name)).replace("key", "parameter"): name for name in columns
        }
        long_layout = set() if self.drivers else {"parameter", "value"} - self.taken
        if long_layout and set(roles) == long_layout and len(columns) == 2:
            keys = columns[roles["parameter"]]
            found = [step(row, str(keys[row]), roles["value"]) for row in rows]
        elif long_layout & set(roles) or not columns:
            cause = "beside the time, give either a column for each parameter, under its name, "
            raise blame(None, None, f"{cause}or only the columns parameter and value")
        else:
            sources = self._sources(columns, blame).items()
            found = [step(row, key, *driver) for row in rows for key, driver in sources]
        given = [each for each in found if not _is_empty(each.value)]
        if not given:
            raise blame(None, None, "the schedule holds no value")
        self.notes += _gap_notes([each for each in found if _is_empty(each.value)])
        self.steps += given

    def _check_time_unit(self, header: str, blame: Blame) -> None:
        unit = known_unit(self.clock.schedule_unit)
        if unit and units_in(header.lower()) not in ([], [unit]):
            cause = f"the run counts time in {TIME_WORDS[unit][1]}; name the schedule's unit "
            cause += "(--time-unit or time_unit), or its first year (--first-year or first_year)"
            raise blame(None, header, cause)


def _gap_notes(gaps: Sequence[Step]) -> Iterator[str]:
    times: dict[str, list[str]] = {}
    for step in gaps:
        times.setdefault(step.key, []).append(f"{step.time:.7g}" if _is_time(step.time) else "?")
    for key, own in times.items():
        listing = ", ".join(own[:_GAPS_LISTED])
        if len(own) > _GAPS_LISTED:
            listing += f" and {len(own) - _GAPS_LISTED} more times"
        yield f"The schedule has no value at {listing} for {key:.60}, so its earlier value holds."


def _unit(header: str) -> str:
    return header.removeprefix(without_unit(header)).strip()


def _is_empty(value: Any) -> bool:
    return isinstance(value, float) and math.isnan(value)


def _is_time(value: Any) -> bool:
    return isinstance(value, int | float | np.number) and math.isfinite(value)


def _is_falling(times: Any) -> bool:
    return all(map(_is_time, times)) and bool((np.diff(times) < 0).all())


def _blame_object(row: int | None, column: str | None, cause: str) -> InputError:
    place = "schedule" if row is None else f"schedule, row {row + 1}"
    return _error(f"{place}, column {column!r:.60}" if column else place, cause)


def _error(place: str, cause: str) -> InputError:
    return InputError(f"{place}: {cause}")
