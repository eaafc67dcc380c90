"""How `demersal run` hands its overrides and the user's own papers to the Snakefile."""

import json
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from demersal.config.overrides import Override, from_mapping
from demersal.errors import InputError
from demersal.foundation.files import sha256
from demersal.foundation.paper_folders import own_papers
from demersal.one_file.adding import add_paper

# The one config key that `demersal run` sets: the name of the file with its request.
REQUEST_KEY = "demersal_request"
# The variable with that file's checksum. No config, and no file in a result set, can set it.
REQUEST_SEAL = "DEMERSAL_REQUEST_SHA256"
# The variable with the process id of `demersal run`, which holds the lock and prints the claims.
LAUNCHED = "DEMERSAL_LAUNCHED"


def write_request(
    path: Path, overrides: Iterable[Override], only: Iterable[str] = ()
) -> dict[str, str]:
    """Writes the request, and returns the environment variables that vouch for it."""
    rows = [[each.key, each.value, each.place, str(each.folder)] for each in overrides]
    papers = [str(folder) for folder in own_papers().values()]
    request = {"overrides": rows, "papers": papers, "only": list(only)}
    path.write_text(json.dumps(request), encoding="utf-8")
    return {REQUEST_SEAL: sha256(path), LAUNCHED: str(os.getpid())}


def take_request(path: Path) -> tuple[list[Override], list[str]]:
    """Makes the user's own papers known. Returns the overrides and the papers to build."""
    request = json.loads(path.read_bytes())
    if request["papers"] and os.environ.get(REQUEST_SEAL) != sha256(path):
        raise InputError(
            f"{path} names papers that were not given to this run with --paper, or the cluster "
            f"does not pass the variable {REQUEST_SEAL} on to its jobs"
        )
    for folder in request["papers"]:
        add_paper(folder)
    rows = request["overrides"]
    overrides = [Override(key, value, place, Path(folder)) for key, value, place, folder in rows]
    return overrides, request.get("only", [])


def snakemake_overrides(config: Mapping[str, Any], result_set: Path) -> list[Override]:
    """Reads --configfile and --config. As in Snakemake, paths start at the working directory."""
    return from_mapping(config, "Snakemake's config", result_set)
