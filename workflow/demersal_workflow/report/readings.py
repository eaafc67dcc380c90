"""What readings.nc says of each option, and of each claim that depends on one."""

from dataclasses import dataclass

import numpy as np
import xarray as xr


@dataclass(frozen=True)
class Switch:
    """One reading takes another option, and the rest stay. `verdicts` are those that change."""

    reading: str
    option: str
    is_printed: bool
    reproduced: int
    verdicts: dict[str, str]


@dataclass(frozen=True)
class Readings:
    """Counts of reproduced claims: `as_printed` keeps the option in use where none is printed."""

    combinations: int
    as_used: int
    as_printed: int
    at_best: int
    departures: list[str]
    switches: dict[tuple[str, str], Switch]

    def mending(self, claim: str) -> list[Switch]:
        """The switches under which the claim comes to match the paper."""
        return [each for each in self.switches.values() if each.verdicts.get(claim) == "reproduced"]


def readings_of(data: xr.Dataset) -> Readings:
    names, claims = data["reading"].values, data["claim"].values
    options, printed = data["option"].values, data["printed_option"].values
    verdicts, reproduced = data["verdict"].values, data["reproduced"].values
    used = int(data["is_configured"].values.argmax())
    differs = options != options[used]
    distance = differs.sum(axis=1)
    as_printed = min(np.flatnonzero(data["is_as_printed"].values), key=lambda at: distance[at])
    switches = {}
    for at in np.flatnonzero(distance == 1):
        column, changed = differs[at].argmax(), verdicts[at] != verdicts[used]
        reading, option = str(names[column]), str(options[at, column])
        moved = dict(zip(claims[changed].tolist(), verdicts[at, changed].tolist(), strict=True))
        is_printed = option == str(printed[column])
        switches[reading, option] = Switch(reading, option, is_printed, int(reproduced[at]), moved)
    return Readings(
        combinations=len(options),
        as_used=int(reproduced[used]),
        as_printed=int(reproduced[as_printed]),
        at_best=int(reproduced.max()),
        departures=names[differs[as_printed]].tolist(),
        switches=switches,
    )
