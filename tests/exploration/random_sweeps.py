"""Seeded random sweeps and maps, compared with equilibria found by hand.

`make test-sweeps` runs 500. In tests/, `python -m exploration.random_sweeps 40 60` runs 40 to 59.
"""

import sys
from collections import Counter
from unittest.mock import patch

import numpy as np

import demersal
from demersal.config.resolution import default_config
from demersal.exploration.loading import load
from demersal.exploration.search.orbits import OrbitSearch
from demersal.exploration.sweeping.exploring import sweepable
from exploration.equilibria_by_hand import MODELS, stable_states

# What each model's settings are drawn from, where that is not its default within a factor of 1.3.
RANGES = {
    "vandenderen2013": {
        "trawling_intensity": (0, 1),
        "attack_rate": (0.05, 1.5),
        "susceptible_conversion": (0.2, 0.9),
        "resistant_conversion": (0.01, 0.6),
        "gear_impact": (0, 3),
        "vulnerability_ratio": (2, 80),
        "fish_mortality": (0.02, 0.4),
    },
    "schellekens2015": {
        "fishing_intensity": (0, 0.14),
        "resource_maximum": (2, 35),
        "maximum_import": (0.2, 0.45),
        "scavenger_mortality_factor": (4, 15),
        "scavenger_vulnerability": (0.1, 1),
        "filter_feeder_vulnerability": (0, 0.4),
        "filter_feeder_recruitment": (0.0002, 0.004),
        "detritivore_recruitment": (0.0002, 0.004),
    },
    "vandewolfshaar2012": {
        "resource_overlap": (0, 1),
        "fishing_effort": (0, 60),
        "background_mortality": (0.0001, 0.0015),
        "sole_resource_maximum": (0.02, 1),
        "plaice_resource_maximum": (0.02, 1.5),
    },
}
SPREAD = {"vandenderen2013": 1.5, "schellekens2015": 1.3, "vandewolfshaar2012": 1.1}
# In every other sweep these are up to five times larger or smaller besides.
FAR = {
    "schellekens2015": (
        *("detritivore_mass", "detritivore_mortality_factor", "detritivore_recruitment"),
        *("filter_feeder_mass", "filter_feeder_mortality_factor", "filter_feeder_recruitment"),
        *("sinking_rate", "burial_rate", "decay_rate", "resource_turnover"),
    ),
    "vandewolfshaar2012": ("half_saturation", "resource_growth_rate"),
}


def by_hand(paper, values, changes):
    count = len(next(iter(changes.values())))
    return stable_states(paper, {k: np.full(count, v) for k, v in values.items()} | changes)


def draw(seed):
    """A paper, its values and the ranges to vary. Every fifth is a map.

    Two in three are redrawn a few times, until an end lies among several stable states or none.
    """
    random, paper = np.random.default_rng(seed), list(MODELS)[seed % 3]
    ranges, spread = RANGES[paper], SPREAD[paper]
    is_hard = random.random() < 2 / 3
    for _ in range(12):
        values = default_config(paper).values("parameters")
        values |= {
            name: values[name] * spread ** random.uniform(-1, 1) for name in sweepable(paper)
        }
        values |= {name: random.uniform(*ends) for name, ends in ranges.items()}
        if seed % 2:
            values |= {
                name: values[name] * 5 ** random.uniform(-1, 1) for name in FAR.get(paper, ())
            }
        first, second = map(str, random.choice(list(ranges), 2, replace=False))
        if random.random() < 0.15:
            # Untrawled, unfished and without overlap, the models are at their most degenerate.
            values[next(iter(ranges))] = 0.0
        scan = np.linspace(*ranges[first], 25)
        counts = np.array(
            [1 if s is None else len(s) for s in by_hand(paper, values, {first: scan})]
        )
        if (counts != 1).any() or not is_hard:
            break
    one = random.choice(scan[counts != 1] if is_hard and (counts != 1).any() else scan)
    other = random.choice([*ranges[first], random.uniform(*ranges[first])], p=[0.3, 0.3, 0.4])
    vary = {first: ranges[first] if one == other else tuple(sorted((float(one), float(other))))}
    if seed % 5 == 4:
        vary[second] = tuple(sorted((values[second], random.uniform(*ranges[second]))))
    return paper, values, vary


def on_curves(data, states, along, value):
    """The stable states at a value: exact at an end of the range, else between two points."""
    gap, stable = data[along].values - value, data.stable.values > 0
    state = np.stack([data[name].values for name in states], axis=-1)
    crossing = stable[:, :-1] & stable[:, 1:] & (gap[:, :-1] * gap[:, 1:] < 0)
    share = (gap[:, :-1][crossing] / -np.diff(gap)[crossing])[:, None]
    between = (1 - share) * state[:, :-1][crossing] + share * state[:, 1:][crossing]
    return np.vstack([state[stable & (gap == 0)], between])


def without_runs(search, *arguments):
    """Only equilibria are compared, and the search for cycles would take most of the time."""
    return search._settle(np.zeros(0, int), np.zeros((0, search.system.size)), 0)


def check(seed):
    """What the sweep got wrong, and how many stable states its points have at most and least."""
    paper, values, vary = draw(seed)
    is_map = len(vary) == 2
    with patch.object(OrbitSearch, "run", without_runs):
        data = demersal.sweep(paper, vary, overrides=values, points=7 if is_map else None)
    config, model = load(paper, [])
    states, (first, *second) = model.system(config.inputs()).states, vary
    if is_map:
        grid = np.meshgrid(data[first], data[second[0]])
        places = {name: each.ravel() for name, each in zip(vary, grid, strict=True)}
        every = np.stack([data[f"each_{name}"].values for name in states], axis=-1)
        found = [each[np.isfinite(each[:, 0])] for each in every.reshape(-1, *every.shape[2:])]
    else:
        ends = np.nanmin(data[first]), np.nanmax(data[first])
        ends = ends if np.allclose(ends, vary[first], 0, 2e-6 * np.ptp(ends)) else vary[first]
        places = {first: np.r_[ends, np.linspace(*ends, 25)[:-1] + np.ptp(ends) / 49]}
        found = [on_curves(data, states, first, value) for value in places[first]]
    faults = [] if data.converged.all() else [data.attrs["failure"]]
    expected = by_hand(paper, values, places)
    if is_map and "retreat" in data.attrs:
        # Some rows were solved just inside a singular end, as the findings say.
        inside = np.add(
            vary[first], data.attrs["retreat"] * np.ptp(vary[first]) * np.array([1, -1])
        )
        others = by_hand(paper, values, places | {first: places[first].clip(*inside)})
        expected = [
            other if other is None or agree(ours, other, 1e-5) else theirs
            for ours, theirs, other in zip(found, expected, others, strict=True)
        ]
    for place, (ours, theirs) in enumerate(zip(found, expected, strict=True)):
        tolerance = 1e-5 if is_map or place < 2 else 0.02
        if theirs is not None and not agree(ours, theirs, tolerance):
            where = {name: each[place] for name, each in places.items()}
            faults.append(f"{paper} at {where}: found {ours.tolist()}, not {theirs.tolist()}")
    counts = {len(each) for each in expected if each is not None}
    return faults, (paper, "map" if is_map else "curve", min(counts), max(counts))


def agree(ours, theirs, tolerance):
    gaps = np.abs(ours[:, None] - theirs).max(axis=-1) / theirs.max(axis=-1)
    near = gaps < tolerance
    return len(ours) == len(theirs) and near.any(axis=0).all() and near.any(axis=1).all()


def main(start=0, stop=500):
    kinds, missed = Counter(), 0
    for seed in range(start, stop):
        faults, kind = check(seed)
        kinds[kind] += 1
        missed += bool(faults)
        for fault in faults[:2]:
            print(f"seed {seed}: {fault}", flush=True)
    for (paper, shape, least, most), count in sorted(kinds.items()):
        print(f"{count:4} {shape}s of {paper} with {least} to {most} stable states")
    print(f"{missed} of {stop - start} sweeps were wrong or incomplete")
    return missed


if __name__ == "__main__":
    sys.exit(bool(main(*map(int, sys.argv[1:]))))
