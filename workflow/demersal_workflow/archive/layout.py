"""What an archive may hold. The manual states the same names and limits."""

import re
from collections.abc import Collection

from demersal.foundation.project import FORMAT_VERSION

# Formats 3 and 4 only add places: for digitised curves, and for verdicts and articles. The other
# files in them are those of format 2.
NEWEST_FORMAT = 4
MANIFEST = "archive.json"
CHECKSUMS = "SHA256SUMS"
CRATE = "ro-crate-metadata.json"
CONFIG = "demersal.yaml"
README = "README.md"
VERSIONS = "versions.txt"
REQUIRED = (MANIFEST, CHECKSUMS, CRATE, CONFIG, README, VERSIONS)
INPUTS = "inputs"
EXPORTS = "exports"
SOURCE = "source"
# With the other code, where no command looks unless the user names the folder.
OWN_PAPERS = f"{SOURCE}/papers"

MAX_BYTES = 2_000_000_000  # packed or unpacked
MAX_MEMBERS = 10_000
MAX_NAME_BYTES = 250
# Of each file that is read whole: the ZIP directory, the checksums and the metadata.
MAX_INDEX_BYTES = 8_000_000

# Nothing else is restored: a Snakefile, profile or module in a result set could be run later.
_TABLE = r"\w+\.(csv|tsv|xlsx)"
_R_TABLE = r"\w+\.(?i:rds|rda|rdata)"
# The places that each format added. Those of a released format never change.
_PLACES = {
    1: (
        *map(re.escape, REQUIRED),
        r"results/(claims\.(json|csv|txt)|analyses\.yaml|report\.html)",
        rf"results/\w+/(config\.yaml|claims\.json|\w+\.nc|tables/{_TABLE})",
        r"results/\.receipts/\w[\w.]*\.json",
        r"figures/\w+/\w+\.(png|pdf)",
        rf"{INPUTS}/\w+/{_TABLE}",
        rf"{SOURCE}(/[^./][^/]*)+",
    ),
    2: (
        r"results/(conclusions\.(json|txt)|\w+/conclusions\.json)",
        r"figures/(\w+/\w+\.csv|extra_\w+\.(png|pdf|csv))",
        rf"(results/\w+/tables|{INPUTS}/\w+)/{_R_TABLE}",
        rf"{EXPORTS}/\w+\.(R|xml)",
    ),
    3: (
        r"results/\w+/(curves|digitised/\w+)\.json",
        rf"(results|{INPUTS})/\w+/digitised/\w+/\w[\w ,=()+.-]*\.(csv|json|xlsx|rds)",
    ),
    4: (
        r"results/(verdicts\.(json|txt)|\w+/verdict\.json)",
        r"results/\w+/article(\.(pdf|typ|json)|/\w+\.(pdf|typ))",
        # A copy of a user's paper, which like the one in source/ is run only if it is named.
        r"results/\w+/source(/[^./][^/]*)+",
    ),
}
# The files that a run reads as config, and that could therefore name a table.
CONFIG_FILES = re.compile(rf"{re.escape(CONFIG)}|results/(analyses|\w+/config)\.yaml")


def is_safe(name: str) -> bool:
    """Returns whether the name stays inside the folder that it is unpacked in, on any system."""
    return (
        name.isprintable()
        and len(name.encode()) <= MAX_NAME_BYTES
        and not re.search(r"[\\:]", name)
        and all(part.strip(". ") for part in name.split("/"))
    )


def has_place(name: str, format_version: int = NEWEST_FORMAT) -> bool:
    formats = (places for since, places in _PLACES.items() if since <= format_version)
    return any(re.fullmatch(place, name) for places in formats for place in places)


def format_for(names: Collection[str]) -> int:
    """Returns the oldest format that holds these files, so that older releases can read it."""
    formats = range(FORMAT_VERSION, NEWEST_FORMAT)
    fitting = (each for each in formats if all(has_place(name, each) for name in names))
    return next(fitting, NEWEST_FORMAT)
