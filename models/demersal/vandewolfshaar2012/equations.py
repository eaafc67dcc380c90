"""Eqs. 1 to 11. Biomass is in g/L and time in days.

`state` is the biomass of each of `STATES`, and `p` holds the config's parameters as the readings
leave them (sweeps/readings.py). `name` is "plaice" or "sole", and its `food` is R_n + R_sh. Triples
are for small juveniles J, large juveniles LJ and adults A: `stages` is their biomass, `production`
their v, and `deaths` their μ.
"""

from collections.abc import Sequence
from typing import Any

import numpy as np

from demersal.arrays import Array
from demersal.maturation import maturation_rate
from demersal.numerics import System
from demersal.vandewolfshaar2012.parameters import SPECIES

STAGES = ("small_juvenile", "large_juvenile", "adult")
POPULATIONS = {name: tuple(f"{name}_{stage}" for stage in STAGES) for name in SPECIES}
RESOURCES = ("plaice_resource", "sole_resource", "shared_resource")
STATES = (*POPULATIONS["plaice"], *POPULATIONS["sole"], *RESOURCES)
GRAMS_PER_KILOGRAM = 1000

State = Sequence[Array]


def trait(p: Any, name: str, key: str) -> Array:
    """Returns a species' entry of Table 1."""
    return getattr(p, f"{name}_{key}")


def stages_of(state: State, name: str) -> State:
    """Returns a species' J, LJ and A."""
    return [state[STATES.index(stage)] for stage in POPULATIONS[name]]


def resource_maxima(p: Any) -> State:
    """Returns K_p, K_s = (1 − ω) K_m and K_sh = ω K_m, in g/L (Eq. 1).

    As printed, (1 − ω) K_s + ω K_sh = K_m, which with this K_sh gives K_s = (1 + ω) K_m.
    """
    overlap, total = p.resource_overlap, p.sole_resource_maximum
    own_share = np.where(p.split_as_printed > 0, 1 + overlap, 1 - overlap)
    return p.plaice_resource_maximum, own_share * total, overlap * total


def clearance(food: Array, p: Any, name: str) -> State:
    """Returns I_max,i / (R_h + R_n + R_sh), in L per g of fish and day."""
    return [trait(p, name, f"{stage}_intake") / (p.half_saturation + food) for stage in STAGES]


def ingestion(food: Array, p: Any, name: str) -> State:
    """Returns IR_i = I_max,i (R_n + R_sh) / (R_h + R_n + R_sh), per day (Eq. 2)."""
    return [rate * food for rate in clearance(food, p, name)]


def grazing(stages: State, food: Array, p: Any, name: str) -> Array:
    """Returns Σ_i d_i I_max,i / (R_h + R_n + R_sh), the share eaten per day (Eqs. 3 and 4)."""
    small, large, adult = clearance(food, p, name)
    return small * stages[0] + large * stages[1] + adult * stages[2]


def net_production(food: Array, p: Any, name: str) -> State:
    """Returns v_i = δ IR_i − T, per day (Eq. 5)."""
    maintenance = trait(p, name, "maintenance")
    return [p.conversion_efficiency * eaten - maintenance for eaten in ingestion(food, p, name)]


def reproduction(production: State) -> Array:
    """Returns v_A⁺, the adults' net production where it is positive, per day."""
    return np.maximum(production[2], 0)


def maturation(production: State, deaths: State, p: Any, name: str) -> State:
    """Returns γ_i = (v_i − μ_i) / (1 − z^(1 − μ_i / v_i)) of J and LJ, or 0 if v_i ≤ 0 (Eq. 9)."""
    return [
        maturation_rate(production[i], deaths[i], trait(p, name, f"{STAGES[i]}_size_ratio"))
        for i in (0, 1)
    ]


def fishing_mortality(p: Any, name: str) -> State:
    """Returns μ_f = E f_i of LJ and A, per day (Eq. 10)."""
    return [p.fishing_effort * trait(p, name, f"{stage}_catchability") for stage in STAGES[1:]]


def mortality(p: Any, name: str) -> State:
    """Returns μ_i: background mortality μ, plus μ_f in LJ and A, per day."""
    on_large, on_adult = fishing_mortality(p, name)
    background = p.background_mortality
    return background, background + on_large, background + on_adult


def fish_rates(stages: State, food: Array, p: Any, name: str) -> State:
    """Returns dJ/dt, dLJ/dt and dA/dt (Eqs. 6 to 8)."""
    small, large, adult = stages
    v, mu = net_production(food, p, name), mortality(p, name)
    gamma, births = maturation(v, mu, p, name), reproduction(v)
    return (
        births * adult + (v[0] - gamma[0] - mu[0]) * small,
        gamma[0] * small + (v[1] - gamma[1] - mu[1]) * large,
        gamma[1] * large + (v[2] - births - mu[2]) * adult,
    )


def rates(state: State, p: Any) -> State:
    """Returns the rates of both species (Eqs. 6 to 8) and the three resources (Eqs. 3 and 4)."""
    plaice, sole = stages_of(state, "plaice"), stages_of(state, "sole")
    for_plaice, for_sole, shared = state[6:]
    by_plaice = grazing(plaice, for_plaice + shared, p, "plaice")
    by_sole = grazing(sole, for_sole + shared, p, "sole")
    r, maxima = p.resource_growth_rate, resource_maxima(p)
    return (
        *fish_rates(plaice, for_plaice + shared, p, "plaice"),
        *fish_rates(sole, for_sole + shared, p, "sole"),
        r * (maxima[0] - for_plaice) - by_plaice * for_plaice,
        r * (maxima[1] - for_sole) - by_sole * for_sole,
        r * (maxima[2] - shared) - (by_plaice + by_sole) * shared,
    )


def biomass(state: State, p: Any, name: str) -> Array:
    """Returns J + LJ + A, in g/L."""
    small, large, adult = stages_of(state, name)
    return small + large + adult


def landings(state: State, p: Any, name: str) -> Array:
    """Returns A E f_A, in g per litre and day."""
    return stages_of(state, name)[2] * fishing_mortality(p, name)[1]


def revenue(state: State, p: Any, name: str) -> Array:
    """Returns Rev = P A E f_A, in € per litre and day, with P in € per kg (Eq. 11)."""
    return trait(p, name, "price") / GRAMS_PER_KILOGRAM * landings(state, p, name)


def total_revenue(state: State, p: Any) -> Array:
    """Returns the revenue from both species, in € per litre and day."""
    return revenue(state, p, "plaice") + revenue(state, p, "sole")


def discard_ratio(large: Array, adult: Array, p: Any, name: str) -> Array:
    """Returns f_LJ LJ / (f_A A), the discards over the landings at any effort."""
    discarded = trait(p, name, "large_juvenile_catchability") * large
    return discarded / (trait(p, name, "adult_catchability") * adult)


SYSTEM = System(rates, STATES, POPULATIONS)
