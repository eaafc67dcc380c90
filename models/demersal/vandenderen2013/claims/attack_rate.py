"""Section 3a: the unfished system over the attack rate."""

from xarray import DataArray, Dataset

from demersal.claims import Above, Equals, Exists
from demersal.claims.measures import greatest, least
from demersal.vandenderen2013.claims.ledger import LEDGER, NO_FISH

claim = LEDGER.defaults(reads="attack_rate", figure="fig01")


@claim(
    "Under top-down control, fish need a least attack rate to persist even without fishing.",
    source="Section 3a, Fig. 1",
    reported=Exists(),
    measure="the attack rate at which fish invade",
    expected="reproduced",
    unit="volume mass-1 yr-1",
    threshold=True,
    label="Least attack rate of fish",
)
def persistence_alpha(data: Dataset) -> DataArray:
    return data.persistence


@claim(
    "Benthos is at carrying capacity, with no net production, under bottom-up control and"
    " wherever fish cannot persist.",
    source="Section 3a, Fig. 1a and b",
    reported=Equals(0, "no net production"),
    measure="largest net production without predation",
    expected="reproduced",
    role="implied",
    key=True,
    label="Benthos without predation",
)
def benthos_at_capacity(data: Dataset) -> DataArray:
    alone = abs(data.production.where(data.fish == 0)) + abs(data.bottom_up_production)
    return greatest(alone, padded=True)


@claim(
    "Fish raise the net production of the benthos, and more so at higher attack rates.",
    source="Section 3a, Fig. 1b",
    reported=Above(0, "rises"),
    measure="least slope of production over the attack rate, with fish",
    expected="reproduced",
    premise=NO_FISH,
)
def production_rises_with_attack_rate(data: Dataset) -> DataArray:
    return least(_slope(data, "production"), padded=True)


@claim(
    "Under top-down control, fish biomass grows with the attack rate.",
    source="Section 3a, Fig. 1c",
    reported=Above(0, "rises"),
    measure="least slope of fish biomass over the attack rate, with fish",
    expected="reproduced",
    premise=NO_FISH,
)
def fish_rise_with_attack_rate(data: Dataset) -> DataArray:
    return least(_slope(data, "fish"), padded=True)


def _slope(data: Dataset, name: str) -> DataArray:
    return data[name].where(data.fish > 0).diff("point") / data.attack_rate.diff("point")
