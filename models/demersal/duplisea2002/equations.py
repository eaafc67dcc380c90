"""Eqs. 1 to 10. Time is in years, and biomass in mg of shell-free wet weight per m².

The steady state and the step of the difference model are both computed from `biomass_change`.
A size class has these, in every function that takes them:

    biomass      B
    rate         r, its specific growth rate
    capacity     C, its carrying capacity
    crowding     α B̄, the capacity that the competing group takes from it
    dying        Mort, its mortality as a yearly rate
    weight       W, an individual's shell-free weight in mg, at the `age` t
    coefficient  k, the von Bertalanffy coefficient, with the `asymptote` W_∞
    step         Δt, the step of the difference model in years
"""

from typing import cast

import numpy as np

from demersal.arrays import Array

DAYS_PER_YEAR = 365
_NONE, _UNIT = cast(Array, 0), cast(Array, 1)  # amounts of biomass


def gross_growth(biomass: Array, rate: Array, capacity: Array, crowding: Array) -> Array:
    """Eq. 1 gives the yearly growth of a class: dG/dt = B r (C − B − α B̄) / C."""
    return biomass * rate * (capacity - biomass - crowding) / capacity


def competition(overlap: Array, own_rate: Array, other_rate: Array, difference: Array) -> Array:
    """Eq. 2 gives the effect of group j on group i: α_ij = O (1 − r̄_j^δ / (r̄_i^δ + r̄_j^δ)).

    O is the `overlap` of their diets, r̄_i and r̄_j are their mean growth rates, and δ is the
    competitive `difference`.
    """
    return overlap * (1 - other_rate**difference / (own_rate**difference + other_rate**difference))


def weight_at(age: Array, coefficient: Array, asymptote: Array) -> Array:
    """Eq. 4 gives the weight of an individual in mg: W = W_∞ (1 − e^(−k t))³."""
    return asymptote * (1 - np.exp(-coefficient * age)) ** 3


def specific_growth_at(age: Array, coefficient: Array) -> Array:
    """Eq. 5 gives the specific growth rate at an age: r = 3 k e^(−k t) / (1 − e^(−k t))."""
    return 3 * coefficient / np.expm1(coefficient * age)


def fitted_growth(weight: Array, slope: Array, intercept: Array) -> Array:
    """Eq. 6 gives the specific growth rate at a weight: ln r = a W + b."""
    return np.exp(slope * weight + intercept)


def natural_mortality(rate: Array, intercept: Array, slope: Array) -> Array:
    """Eq. 7 gives the natural mortality: M_nat = 0.082 + 0.93 r."""
    return intercept + slope * rate


def mortality(trawl: Array, frequency: Array, natural: Array, step: Array, reading: str) -> Array:
    """Eq. 8 gives Mort, with Z = M_trl F + M_nat, as the yearly rate that Eq. 10 needs.

    M_trl is the `trawl` mortality per pass, and F the `frequency` in passes a year. As printed,
    Mort is 1 − e^(−Z): the reading "yearly_share". "per_step" takes that share over one step, and
    "instantaneous" takes Z itself.
    """
    total = trawl * frequency + natural
    if reading == "per_step":
        return -np.expm1(-total * step) / step
    return -np.expm1(-total) if reading == "yearly_share" else total


def hard_trawl_mortality(
    weight: Array, least: Array, peak: Array, centre: Array, variance: Array
) -> Array:
    """Eq. 9, its sign corrected, gives M_hmin + (M_hmax − M_hmin) exp(−(W − W̄)² / V).

    M_hmin is the `least` mortality per pass, and M_hmax its `peak`, at the weight W̄, the `centre`.
    """
    return least + (peak - least) * np.exp(-((weight - centre) ** 2) / variance)


def biomass_change(
    biomass: Array, rate: Array, capacity: Array, crowding: Array, dying: Array
) -> Array:
    """Eq. 10 gives the yearly change of a class: dB/dt = dG/dt − B Mort."""
    return gross_growth(biomass, rate, capacity, crowding) - biomass * dying


def density_dependence(rate: Array, capacity: Array) -> Array:
    """Eq. 1, at B = 1 and α B̄ = C, gives r / C: how much a unit of biomass slows growth."""
    return -gross_growth(_UNIT, rate, capacity, capacity)


def uncrowded_biomass(rate: Array, capacity: Array, dying: Array) -> Array:
    """Eq. 10, at B = 1, gives the steady biomass without competitors: C (1 − Mort / r).

    The change per unit of biomass is a straight line in B, so one value and its slope
    give the root. With competitors, the root is lower by α B̄.
    """
    change = biomass_change(_UNIT, rate, capacity, _NONE, dying)
    return 1 + change / density_dependence(rate, capacity)


def next_biomass(
    biomass: Array,
    rate: Array,
    capacity: Array,
    crowding: Array,
    dying: Array,
    step: Array,
    reseeding: Array,
) -> Array:
    """Returns the biomass after one step of Eq. 10 as a difference model: B + Δt dB/dt.

    A lost class regrows from the share `reseeding` of its capacity. The paper has no such term.
    """
    root = uncrowded_biomass(rate, capacity, dying) - crowding
    pace = step * density_dependence(rate, capacity)
    return step_towards(biomass, root, pace, reseeding * capacity)


def step_towards(biomass: Array, room: Array, pace: Array, seed: Array) -> Array:
    """Takes that step, with Eq. 10 factored as dB/dt = B (r / C) (root − B).

    `room` is the root of Eq. 10, and `pace` is Δt r / C. A class that could grow is raised to
    `seed`, or to the root if that is less. So a lost class can return, and the steady state does
    not move.
    """
    grown = biomass + pace * biomass * (room - biomass)
    return np.maximum(np.maximum(grown, np.minimum(seed, room)), 0)
