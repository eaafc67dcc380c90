"""The report's equations. Biomass is in grams per volume, and time in days.

`state` is the biomass of each of `STATES`, `p` holds the parameters, and `readings` says how
ambiguous passages are read. `mass` is a group's adult body mass M, in g. The `food` of filter
feeders is Z, that of detritivores G, and that of scavengers B + J_d + J_f.
"""

from collections.abc import Sequence
from functools import cache, partial

from demersal.arrays import Array
from demersal.maturation import maturation_rate
from demersal.numerics import System
from demersal.schellekens2015.parameters import Parameters, Readings

State = Sequence[Array]
# Z, B, G, J_f, A_f, J_d, A_d and S.
STATES = (
    "pelagic_resource",
    "benthic_resource",
    "detritus",
    "juvenile_filter_feeders",
    "adult_filter_feeders",
    "juvenile_detritivores",
    "adult_detritivores",
    "scavengers",
)


def maximum_ingestion(mass: Array, p: Parameters) -> Array:
    """Returns I_max = M^−0.25, per day."""
    return mass**p.mass_exponent


def ingestion(food: Array, mass: Array, p: Parameters) -> Array:
    """Returns I = I_max food / (food + H), per day."""
    return maximum_ingestion(mass, p) * food / (food + p.half_saturation)


def net_production(food: Array, mass: Array, p: Parameters) -> Array:
    """Returns v = σ I − T, with T = 0.1 M^−0.25, per day."""
    return (
        p.assimilation * ingestion(food, mass, p)  # σ I
        - p.maintenance_share * maximum_ingestion(mass, p)  # T
    )


def adult_mortality(mass: Array, factor: Array, vulnerability: Array, p: Parameters) -> Array:
    """Returns m_A = μ + κ N, with μ = 0.01 a M^−0.25, per day.

    `factor` is a, and `vulnerability` is κ.
    """
    return (
        p.mortality_share * factor * maximum_ingestion(mass, p)
        + vulnerability * p.fishing_intensity
    )


def predation(scavengers: Array, food: Array, p: Parameters) -> Array:
    """Returns I_max,S S / (B + J_d + J_f + H), the share of each food eaten per day."""
    return maximum_ingestion(p.scavenger_mass, p) * scavengers / (food + p.half_saturation)


def scavenger_import(food: Array, p: Parameters, readings: Readings) -> Array:
    """Returns ψ = import_max I_max,S (B + J_d + J_f) / (B + J_d + J_f + H), per day."""
    rate = p.maximum_import * ingestion(food, p.scavenger_mass, p)
    return p.assimilation * rate if readings.scavenger_import == "converted" else rate


def stages(
    biomass: State,
    recruits: Array,
    growth: Array,
    dying: Array,
    eaten: Array,
    p: Parameters,
    readings: Readings,
) -> State:
    """Returns dJ/dt = ρ + (v − γ) J − m_J J and dA/dt = γ J − m_A A.

    `biomass` is J and A, `recruits` ρ, `growth` v and `dying` m_A. `eaten` is the predation that
    m_J adds to m_A.
    """
    juveniles, adults = biomass
    lost = dying + (eaten if readings.juvenile_mortality == "per_capita" else eaten * juveniles)
    before_maturing = lost if readings.maturation_mortality == "total" else dying
    maturing = maturation_rate(growth, before_maturing, p.birth_size_ratio)
    return recruits + (growth - maturing - lost) * juveniles, maturing * juveniles - dying * adults


def rates(state: State, p: Parameters, readings: Readings) -> State:
    """Returns the rate of change of each of the eight states, per day."""
    Z, B, G, J_f, A_f, J_d, A_d, S = state
    M_f, M_d, food = p.filter_feeder_mass, p.detritivore_mass, B + J_d + J_f
    eaten = predation(S, food, p)
    m_f = adult_mortality(M_f, p.filter_feeder_mortality_factor, p.filter_feeder_vulnerability, p)
    m_d = adult_mortality(M_d, p.detritivore_mortality_factor, p.detritivore_vulnerability, p)
    m_s = adult_mortality(
        p.scavenger_mass, p.scavenger_mortality_factor, p.scavenger_vulnerability, p
    )
    v_f, v_d = net_production(Z, M_f, p), net_production(G, M_d, p)
    return (
        # dZ/dt = δ (Z_max − Z) − I_f (J_f + A_f) − g Z
        p.resource_turnover * (p.resource_maximum - Z)
        - ingestion(Z, M_f, p) * (J_f + A_f)
        - p.sinking_rate * Z,
        # dB/dt = g Z + e N − S I_max,S B / (B + J_d + J_f + H) − θ B
        p.sinking_rate * Z + p.carrion_return * p.fishing_intensity - eaten * B - p.burial_rate * B,
        # dG/dt = θ B − I_d (J_d + A_d) − Ω G
        p.burial_rate * B - ingestion(G, M_d, p) * (J_d + A_d) - p.decay_rate * G,
        # dJ/dt and dA/dt, of filter feeders and of detritivores
        *stages((J_f, A_f), p.filter_feeder_recruitment, v_f, m_f, eaten, p, readings),
        *stages((J_d, A_d), p.detritivore_recruitment, v_d, m_d, eaten, p, readings),
        # dS/dt = ψ S − m_s S
        scavenger_import(food, p, readings) * S - m_s * S,
    )


def scavengers(state: State, p: object = None) -> Array:
    """Returns the biomass of scavengers, S."""
    return state[7]


def filter_feeders(state: State, p: object = None) -> Array:
    """Returns tF = J_f + A_f."""
    return state[3] + state[4]


def detritivores(state: State, p: object = None) -> Array:
    """Returns tD = J_d + A_d."""
    return state[5] + state[6]


GROUPS = {"scavengers": scavengers, "filter_feeders": filter_feeders, "detritivores": detritivores}


@cache
def system(readings: Readings) -> System:
    """Returns the web as a system. Only scavengers can die out, as the others are recruited."""
    return System(partial(rates, readings=readings), STATES, {"scavengers": ("scavengers",)})
