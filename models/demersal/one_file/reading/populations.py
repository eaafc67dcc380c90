"""Infer the populations: the smallest groups of states that stay absent once they are absent."""

from collections.abc import Mapping
from types import SimpleNamespace

import numpy as np

from demersal.arrays import Array
from demersal.one_file.reading.model import TIME, Function, Model

# Each state is tried at this many values, up to this many powers of ten from its start.
_PROBES, _DECADES = 256, 5
# Groups are not looked for among more states than this, as the search grows with their cube.
_MOST_GROUPED = 24


def populations_of(
    model: Model, start: Array, parameters: Mapping[str, float]
) -> dict[str, tuple[str, ...]]:
    """Returns the states of each population, from the rates at random states.

    A parameter that is 0 is given a value too, as a sweep may raise it.
    """
    names, random = np.array(list(model.starts)), np.random.default_rng(0)
    values = {name: value or 0.3 for name, value in parameters.items()}
    p = SimpleNamespace(**values, **{TIME: np.geomspace(1e-3, 1e5, _PROBES)})
    scales = 10 ** random.uniform(-_DECADES, _DECADES, (len(names), _PROBES))
    state = np.where(start > 0, start, 1)[:, None] * scales
    rates = [Function(model, [formula]) for formula in model.rates.values()]

    def stays_absent(place: int, absent: set[int]) -> bool:
        without = state.copy()
        without[list(absent)] = 0
        with np.errstate(all="ignore"):
            rate = np.abs(np.atleast_1d(rates[place](without, p)[0]))
        return bool((rate == 0).any() and not (rate > 0).any())

    def closed_part(group: set[int]) -> set[int]:
        while (kept := {place for place in group if stays_absent(place, group)}) != group:
            group = kept
        return group

    groups = [{place} for place in range(len(names)) if stays_absent(place, {place})]
    others = set(range(len(names))).difference(*groups)
    while len(others) <= _MOST_GROUPED and (group := closed_part(others)):
        for place in sorted(group):
            group = closed_part(group - {place}) or group
        groups.append(group)
        others = others - group
    members = [tuple(names[sorted(group)].tolist()) for group in sorted(groups, key=min)]
    return {" and ".join(states): states for states in members}
