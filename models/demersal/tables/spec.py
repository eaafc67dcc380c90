"""What a caller expects of a table."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from demersal.tables.names import normalise
from demersal.tables.table import Table


@dataclass(frozen=True)
class Column:
    """One column of a table, with its header, its type and the values that it may hold.

    Args:
        name: The header, and the key of the column in the table that is read.
        kind: The type of the values. An integer column called `year` also takes dates.
        required: Whether a file without this column is refused.
        blank: What an empty or NA cell means. With "missing" it gives "" in a text column and
            NaN otherwise, so an integer column that may have missing values is float64.
        minimum: The lowest value allowed.
        maximum: The highest value allowed.
        positive: Whether values must be greater than zero.
        choices: The only texts allowed, if there is such a list.
        aliases: Other headers that stand for this column.
        unique: Whether each value may appear only once.
        cure: Advice that is added to the error when a required column is absent.
        blank_means: How the table's notes describe empty numbers, as in "left out".
        row_names: Whether R's row names or a pandas index may stand for this column of numbers,
            if it is the first and is absent. They always may for required text.
        codes: Numbers that stand for an empty cell, such as -9999.
    """

    name: str
    kind: Literal["number", "integer", "text"] = "number"
    required: bool = True
    blank: Literal["error", "zero", "missing"] = "error"
    minimum: float | None = None
    maximum: float | None = None
    positive: bool = False
    choices: tuple[str, ...] | None = None
    aliases: tuple[str, ...] = ()
    unique: bool = False
    cure: str = ""
    blank_means: str = ""
    row_names: bool = False
    codes: tuple[float, ...] = ()

    def __post_init__(self) -> None:
        if self.kind not in ("number", "integer", "text"):
            raise ValueError(f"column {self.name!r}: unknown kind {self.kind!r}")
        if self.blank not in ("error", "zero", "missing"):
            raise ValueError(f"column {self.name!r}: unknown meaning of blank {self.blank!r}")
        if self.kind == "text" and self.blank == "zero":
            raise ValueError(f"column {self.name!r}: blank text cannot be zero")
        if self.kind != "text" and self.choices is not None:
            raise ValueError(f"column {self.name!r}: only a text column has choices")

    @property
    def spellings(self) -> tuple[str, ...]:
        """These are all the headers that stand for the column, its name first."""
        return (self.name, *self.aliases)


@dataclass(frozen=True)
class TableSpec:
    """The columns that a table must or may have, and the checks that span them.

    Args:
        columns: The columns that are found by their headers.
        others: The template by which all further columns are read. Without one they are ignored.
        unique_together: No two rows may agree in all of these columns that the file has.
        skip_unusable: Whether a further column that does not fit `others` is left out with a
            note, instead of being refused.
        recognised: Columns that are read from a leftover header with exactly one of their
            spellings, the earliest that occurs. One may supply a named column that is absent.
        uniform: Headers that are not read, but would change the meaning if their cells differed.
        prepare: Makes the table that callers get from the one that was read, as by summing rows.
        ignored: Returns True for a header whose column is passed over without a note.
        exact_headers: Whether further columns such as `r` and `R` count as different ones.
    """

    columns: tuple[Column, ...]
    others: Column | None = None
    unique_together: tuple[str, ...] = ()
    skip_unusable: bool = False
    recognised: tuple[Column, ...] = ()
    uniform: tuple[str, ...] = ()
    prepare: Callable[[Table], Table] | None = None
    ignored: Callable[[str], bool] | None = None
    exact_headers: bool = False

    def __post_init__(self) -> None:
        names = [column.name for column in self.columns]
        if len(set(names)) < len(names):
            raise ValueError(f"two columns have the same name: {names}")
        if unknown := [name for name in self.unique_together if name not in names]:
            raise ValueError(f"unique_together names unknown columns: {unknown}")

    def by_key(self) -> dict[str, Column]:
        """Return the column for each normalised header. A name outranks another's alias."""
        aliases = {normalise(alias): column for column in self.columns for alias in column.aliases}
        return aliases | {normalise(column.name): column for column in reversed(self.columns)}
