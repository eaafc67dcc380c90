"""The table of sites: their trawling effort, and the variables of their environment."""

from dataclasses import replace
from functools import partial
from typing import Any

from demersal.duplisea2002.tables.choices import KEY
from demersal.duplisea2002.tables.no_data import check_no_codes
from demersal.errors import InputError
from demersal.tables import Column, Table, TableSpec, normalise
from demersal.tables.messages import counted, listed, quoted

EFFORT = "trawling_effort"
# In the prepared table, where the effort is in passes a year. No header has two spaces in a row.
PASSES = "passes  a year"
PASSES_HEADERS = ("passes_per_year", "passes", "trawling_frequency", "swept_area_ratio", "sar")
SITE_HEADERS = ("station", "site_name", "site_id", "station_id", "location")
FEWEST_SITES, MAX_SITES, MAX_VARIABLES = 4, 300, 7


def sites_spec(data: Any) -> TableSpec:
    effort, chosen = data.site_passes_column or EFFORT, data.site_variables
    names = ["site", *dict.fromkeys([EFFORT, effort]), *(chosen or ())]
    if len(set(map(normalise, names))) < len(names) or len(chosen or ()) > MAX_VARIABLES:
        raise InputError(
            f"{KEY}site_variables: must name at most {MAX_VARIABLES} columns, each once, "
            "besides the site and its effort"
        )
    measured = Column("variable", minimum=0, codes=data.no_data_codes or ())
    cure = f"Name one of passes a year in {KEY}site_passes_column"
    return TableSpec(
        (
            Column("site", "text", unique=True),
            replace(measured, name=effort, cure=cure),
            *(replace(measured, name=name) for name in chosen or ()),
        ),
        others=replace(measured, required=False) if chosen is None else None,
        skip_unusable=True,
        recognised=(
            Column("site", aliases=SITE_HEADERS),
            *([Column(EFFORT, aliases=PASSES_HEADERS)] if effort == EFFORT else []),
        ),
        prepare=partial(_prepared, data=data),
    )


def _prepared(table: Table, data: Any) -> Table:
    if not FEWEST_SITES <= len(table) <= MAX_SITES:
        raise table.error(None, None, f"must have {FEWEST_SITES} to {MAX_SITES} sites")
    effort = data.site_passes_column or EFFORT
    check_no_codes(table, effort, data.no_data_codes)
    header = table.headers[effort]
    usable = [name for name in data.site_variables or table.others if name != EFFORT]
    variables, surplus = usable[:MAX_VARIABLES], usable[MAX_VARIABLES:]
    columns = {"site": table["site"], EFFORT: table[effort]} | {k: table[k] for k in variables}
    if data.site_passes_column or not normalise(header).startswith(normalise(EFFORT)):
        columns[PASSES] = table[effort]
        unit = "is taken as passes a year"
    else:
        unit = (
            "is taken as sightings per unit of search (SPUE × 1000), and multiplied by "
            "duplisea2002.settings.passes_per_sighting; name it 'passes_per_year' if it is that"
        )
    notes = [
        f"{counted(len(table), 'site')}, with the variables {listed([header, *variables])}",
        f"{quoted(header)} {unit}",
        *table.notes,
    ]
    if surplus:
        notes.append(
            f"skipped {listed(surplus)}, as only the first {MAX_VARIABLES} further variables are "
            f"compared; choose with {KEY}site_variables"
        )
    headers = table.headers | {EFFORT: header}
    return replace(
        table, columns=columns, others=tuple(variables), headers=headers, notes=tuple(notes)
    )
