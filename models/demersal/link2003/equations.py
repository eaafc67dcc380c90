"""Eq. 2 of Link (2003), with time in years.

    dB_i/dt = r_i B_i (1 − within_i − between_i − predation_i) − H_i B_i

`TERMS` holds the three terms of the bracket. Each is linear in biomass, so a batch of samples works
out its weights once: a matrix (sample, i, j), per unit of biomass of species j.

Throughout, `c` holds the coefficients of Tables 1 and 2 for a batch, and `biomass` is B_i. Species
i belongs to a guild with the capacity K_g, and the system's capacity K_σ is the sum of the guilds'.
"""

from collections.abc import Callable

import numpy as np

from demersal.arrays import Array
from demersal.link2003.tables.coefficients import Coefficients

# Takes a matrix and biomasses, and gives Σ_j matrix[i, j] B_j.
Sums = Callable[[Array, Array], Array]


def warmed_capacity(capacity: Array, coefficient: Array, temperature: Array) -> Array:
    """Returns K_g + γ_i T, or NaN where that is not positive."""
    warmed = capacity + coefficient * temperature
    return np.where(warmed > 0, warmed, np.nan)


def guild_capacity(c: Coefficients) -> Array:
    """Returns K_g + γ_i T for each species."""
    return warmed_capacity(c.own_capacity, c.temperature_coefficient, c.temperature)


def within_guild_term(own: Array, competitors: Array, capacity: Array) -> Array:
    """Returns (B_i + Σ_g β_ig B_g) / (K_g + γ_i T).

    `competitors` is the sum over the other species g of its guild.
    """
    return (own + competitors) / capacity


def between_guilds_term(competitors: Array, system_capacity: Array, capacity: Array) -> Array:
    """Returns Σ_G β_iG B_G / (K_σ − K_g).

    `competitors` is the sum over the other guilds G.
    """
    return competitors / (system_capacity - capacity)


def _within(biomass: Array, c: Coefficients, sums: Sums) -> Array:
    return within_guild_term(biomass, sums(c.within_guild, biomass), guild_capacity(c))


def _between(biomass: Array, c: Coefficients, sums: Sums) -> Array:
    competitors = sums(c.between_guilds, sums(c.members, biomass))
    return between_guilds_term(competitors, c.system_capacity, c.own_capacity)


def _eaten(biomass: Array, c: Coefficients, sums: Sums) -> Array:
    """Σ_p α_ip B_p. As printed, it is in the bracket, and predators gain nothing from it."""
    return sums(c.predation, biomass)


TERMS = (_within, _between, _eaten)


def net_growth(biomass: Array, rate: Array, terms: Array, harvest_rate: Array) -> Array:
    """Returns dB_i/dt = r_i B_i (1 − the three terms) − H_i B_i."""
    return rate * biomass * (1 - terms) - harvest_rate * biomass


def second_order_step(
    biomass: Array, rates: Callable[[Array], Array], step: float, method: str
) -> tuple[Array, Array]:
    """Takes one "second order Euler" step.

    `rates` gives dB/dt, `step` is in years, and `method` is "heun" or "midpoint".

    Returns:
        The biomass after the step, and whether the step is sound. It is not if it, or the Euler
        step within it, gives negative or non-finite biomass. After such an overshoot, more fishing
        would leave more fish.
    """
    change = step * rates(biomass)
    euler = biomass + change
    if method == "heun":
        stepped = biomass + (change + step * rates(euler)) / 2
    else:
        stepped = biomass + step * rates(biomass + change / 2)
    is_sound = (euler >= 0) & (stepped >= 0) & (stepped < np.inf)
    return stepped, is_sound


def single_species_msy(c: Coefficients) -> Array:
    """Returns r K / 4, the greatest yield of Eq. 1, with the guild's capacity as K."""
    return c.growth_rate * guild_capacity(c) / 4


def _weights(term: Callable[[Array, Coefficients, Sums], Array], c: Coefficients) -> Array:
    """Evaluates a term for one unit of each species j in turn."""
    units = np.eye(len(c.membership))[:, None]
    by_unit = term(units, c, lambda matrix, each: np.moveaxis(matrix @ each[:, 0].T, -1, 0))
    return np.moveaxis(by_unit, 0, -1)


def within_guild_competition(c: Coefficients) -> Array:
    """Returns the weights of competition within guilds, as (sample, i, j)."""
    return _weights(_within, c)


def between_guild_competition(c: Coefficients) -> Array:
    """Returns the weights of competition between guilds, as (sample, i, j)."""
    return _weights(_between, c)


def predation(c: Coefficients) -> Array:
    """Returns the weights of predation, as (sample, i, j)."""
    return _weights(_eaten, c)


def crowding(c: Coefficients) -> Array:
    """Returns the weights of all three terms together, as (sample, i, j)."""
    return within_guild_competition(c) + between_guild_competition(c) + predation(c)


def rate_of_change(biomass: Array, c: Coefficients, weights: Array) -> Array:
    """Returns dB_i/dt for a batch.

    `biomass` is (sample, scenario, species), and `weights` are those of `crowding`.
    """
    terms = biomass @ weights.swapaxes(1, 2)
    return net_growth(biomass, c.growth_rate[:, None], terms, c.harvest_rate)
