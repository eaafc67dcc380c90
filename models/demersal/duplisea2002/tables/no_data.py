"""Refuse the numbers that other programs write for no data, until the user says what they are."""

from collections.abc import Sequence

import numpy as np

from demersal.duplisea2002.tables.choices import KEY
from demersal.tables import Table

# Rows of nines, and the largest integers of 16 and 32 bits. Negative codes are refused as such.
CODES = (
    *(float("9" * digits + tail) for digits in range(3, 10) for tail in ("", ".9", ".99", ".999")),
    *(2**15 - 1, 2**16 - 1, 2**31 - 1, 2**32 - 1),
)
# The fill values of NetCDF and of raster files are 1e20 or more, give or take their rounding.
SMALLEST_FILL = 1e19


def check_no_codes(table: Table, column: str, declared: Sequence[float] | None) -> None:
    """Once the user has `declared` the codes, or that there are none, any other value is true."""
    values = table[column]
    is_code = np.isin(values, CODES) | (values >= SMALLEST_FILL)
    if declared is None and is_code.any():
        row = int(is_code.argmax())
        cause = (
            f"{values[row]:.12g} looks like a code for no data; if it is, list it in "
            f"{KEY}no_data_codes, and if it is a true value, set that key to none"
        )
        raise table.error(row, column, cause)
