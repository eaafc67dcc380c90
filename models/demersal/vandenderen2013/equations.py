"""Eqs. 2.1 to 2.6. Biomass is in mass per volume, and time in years.

`state` is the biomass of susceptible benthos B_S, resistant benthos B_R and, in the top-down model,
fish S. `p` holds the parameters.
"""

from collections.abc import Sequence

import numpy as np

from demersal.arrays import Array
from demersal.numerics import System
from demersal.vandenderen2013.parameters import Parameters

State = Sequence[Array]


def benthic_production(state: State, p: Parameters) -> Array:
    """Returns r (B_max − (B_S + B_R)), the net production of each prey, in biomass a year."""
    return p.benthic_growth_rate * (p.carrying_capacity - (state[0] + state[1]))


def trawling_mortality(p: Parameters) -> tuple[Array, Array]:
    """Returns m f on susceptible and m f / σ on resistant benthos, per year."""
    on_susceptible = p.gear_impact * p.trawling_intensity
    return on_susceptible, on_susceptible / p.vulnerability_ratio


def benthic_mortality(fish: Array, p: Parameters) -> tuple[Array, Array]:
    """Returns α S + m f on susceptible and α S + m f / σ on resistant benthos, per year."""
    on_susceptible, on_resistant = trawling_mortality(p)
    return p.attack_rate * fish + on_susceptible, p.attack_rate * fish + on_resistant


def fish_growth(state: State, p: Parameters) -> Array:
    """Returns α (g_Bs B_S + g_Br B_R), the growth of fish by feeding, per year."""
    return p.attack_rate * (p.susceptible_conversion * state[0] + p.resistant_conversion * state[1])


def fish_loss(p: Parameters) -> Array:
    """Returns f + μ, the total mortality of fish, per year."""
    return p.trawling_intensity + p.fish_mortality


def top_down(state: State, p: Parameters) -> State:
    """Returns the rates of change of Eqs. 2.1, 2.2 and 2.3."""
    susceptible, resistant, fish = state
    on_susceptible, on_resistant = benthic_mortality(fish, p)
    return (
        benthic_production(state, p) - on_susceptible * susceptible,
        benthic_production(state, p) - on_resistant * resistant,
        fish_growth(state, p) * fish - fish_loss(p) * fish,
    )


def bottom_up(state: State, p: Parameters) -> State:
    """Returns the rates of change of Eqs. 2.4 and 2.5."""
    susceptible, resistant = state
    on_susceptible, on_resistant = trawling_mortality(p)
    return (
        benthic_production(state, p) - on_susceptible * susceptible,
        benthic_production(state, p) - on_resistant * resistant,
    )


def bottom_up_fish(state: State, p: Parameters) -> Array:
    """Returns fish biomass by Eq. 2.6: S = α (g_Bs B_S + g_Br B_R) / (f + μ)."""
    return fish_growth(state, p) / fish_loss(p)


def top_down_fish(state: State, p: Parameters) -> Array:
    """Returns fish biomass, which is a state of the top-down model."""
    return state[2]


def top_down_yield(state: State, p: Parameters) -> Array:
    """Returns the yield f S of the top-down model, in biomass a year."""
    return p.trawling_intensity * top_down_fish(state, p)


def bottom_up_yield(state: State, p: Parameters) -> Array:
    """Returns the yield f S of the bottom-up model, in biomass a year."""
    return p.trawling_intensity * bottom_up_fish(state, p)


# With no fish and no trawling, every split of B_max is an equilibrium and the Jacobian is
# singular. Both prey share one production, so their ratio is the inverse of their mortalities':
# solving for that ratio in place of the first equation keeps the same roots and stays regular.


def prey_ratio(on_susceptible: Array, on_resistant: Array, untouched: Array | float = 1) -> Array:
    """Returns B_S / B_R at equilibrium.

    It follows from the mortality of each prey, and is `untouched` where neither has any.
    """
    is_untouched = on_susceptible == 0
    return np.where(
        is_untouched, untouched, on_resistant / np.where(is_untouched, 1, on_susceptible)
    )


def top_down_balance(state: State, p: Parameters) -> State:
    """Returns three numbers that are 0 at an equilibrium of the top-down model."""
    ratio = prey_ratio(*benthic_mortality(state[2], p))
    return state[0] - ratio * state[1], *top_down(state, p)[1:]


def bottom_up_balance(state: State, p: Parameters) -> State:
    """Returns two numbers that are 0 at an equilibrium of the bottom-up model.

    Since f cancels from the ratio, at f = 0 this gives the limit of light trawling.
    """
    ratio = prey_ratio(p.gear_impact, p.gear_impact / p.vulnerability_ratio)
    return state[0] - ratio * state[1], bottom_up(state, p)[1]


STATES = ("susceptible", "resistant", "fish")
TOP_DOWN = System(top_down, STATES, {"fish": ("fish",)}, balance=top_down_balance)
BOTTOM_UP = System(bottom_up, STATES[:2], balance=bottom_up_balance)
