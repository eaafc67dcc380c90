"""The general statements of the Abstract, Introduction and Discussion."""

import numpy as np
from xarray import DataArray, Dataset

from demersal.arrays import Array
from demersal.claims import Above, Below
from demersal.claims.criteria import HEDGED_SHARE
from demersal.link2003.claims.ledger import FISHED_WEB, LEDGER, UNFISHED_WEB, WEB, claim
from demersal.link2003.claims.selection import against_base, by_scenario, final, members
from demersal.link2003.tables.names import DOMINANT, SCENARIOS, position

GROUP_SCENARIOS = [name for name in SCENARIOS if name != DOMINANT]

on_scenarios = LEDGER.defaults(
    reads="outcomes",
    figure="extra_scenarios",
    assumed=FISHED_WEB,
    needs=f"the scenarios {', '.join(map(repr, GROUP_SCENARIOS))}",
    supplied_by=("data.scenarios",),
    key=False,
)
on_msy = LEDGER.defaults(
    reads="reference_points", figure="extra_reference_points", assumed=UNFISHED_WEB, key=False
)


@claim(
    "Guilds are steadier than species whatever the make-up of the guild.",
    source="Abstract, Figs. 10 and 11",
    reported=Above(1, "steadier"),
    measure=(
        "the median species' relative departure from the base run over the median guild's, "
        "with the dominant species overfished"
    ),
    reads="outcomes",
    figure="fig11",
    assumed=FISHED_WEB,
    needs=f"the scenario {DOMINANT!r}",
    supplied_by=("data.scenarios",),
    key=False,
    expected="reproduced",
)
def guilds_buffer_composition(data: Dataset) -> Array:
    species = np.median(abs(final(data, DOMINANT) / final(data) - 1), axis=1)
    guilds = np.median(abs(against_base(data, DOMINANT) - 1), axis=1)
    return np.where(species == guilds, 1, species / guilds)


@on_scenarios(
    "Overfishing a guild or group tends to forgo biomass that the system could carry.",
    source="Abstract, and the second conclusion of the Discussion",
    reported=Below(1 - HEDGED_SHARE, "not near it"),
    measure="the median final total of the six guild and group scenarios, over that of the base "
    "run",
    expected="reproduced",
)
def overfishing_forgoes_biomass(data: Dataset) -> Array:
    totals = [final(data, scenario).sum(axis=1) for scenario in GROUP_SCENARIOS]
    return np.median(totals, axis=0) / final(data).sum(axis=1)


@on_scenarios(
    "Overfishing mostly lowers total biomass.",
    source="Abstract, and the second conclusion of the Discussion",
    reported=Below(1, "lower"),
    measure="final total biomass, overfished over the base run",
    expected="reproduced",
    quantifier="mostly",
    follows_from=("overfishing_forgoes_biomass",),
    beyond="at least half of the overfished runs end with more biomass than the base run",
)
def overfishing_lowers_total(data: Dataset) -> DataArray:
    base = final(data).sum(axis=1)
    has_dominant = position(data.scenario.values, DOMINANT) is not None
    scenarios = SCENARIOS if has_dominant else GROUP_SCENARIOS
    return by_scenario({name: final(data, name).sum(axis=1) / base for name in scenarios})


@on_scenarios(
    "Fishing changes guild biomass more than the web's own dynamics do.",
    source="Abstract and Discussion",
    reported=Above(1, "more"),
    measure="largest change of a guild by overfishing over that in the base run",
    quantifier="always",
    expected="reproduced",
    beyond="one scenario of overfishing changes guilds less than the web's own dynamics do",
)
def fishing_outweighs_interactions(data: Dataset) -> DataArray:
    changes = {name: abs(against_base(data, name) - 1).max(axis=1) for name in GROUP_SCENARIOS}
    return by_scenario(changes) / data.guild_swing.values.max(axis=1, keepdims=True)


@claim(
    "Abiotic conditions change guild biomass more than the web's own dynamics do.",
    source="Abstract",
    reported=Above(1, "more"),
    measure="largest change of a guild by temperature over that in the base run",
    reads="outcomes",
    assumed=WEB,
    needs="the change of temperature in the paper's climate runs, which it neither describes nor "
    "shows",
    supplied_by=("settings.temperature_change",),
    key=False,
    expected="not_checkable",
)
def climate_outweighs_interactions(data: Dataset) -> Array:
    if "warmed_final" not in data:
        return np.full(data.sizes["sample"], np.nan)
    membership = members(data)
    change = abs(data.warmed_final.values @ membership / (final(data) @ membership) - 1)
    return change.max(axis=1) / data.guild_swing.values.max(axis=1)


@on_msy(
    "The species' separate MSYs add up to more than the MSY of the system.",
    source="Introduction and Discussion",
    reported=Above(1, "more"),
    measure="the sum of r K / 4 over the web's greatest equilibrium yield",
    expected="reproduced",
    role="implied",
    note="Every interaction in Eq. 2 is a loss, so only a web without any could fail this.",
)
def summed_msy_exceeds_system(data: Dataset) -> Array:
    return data.single_species_msy.values.sum(axis=1) / data.system_msy.values


@on_msy(
    "Accounting for interactions lowers reference points.",
    source="Abstract and Discussion",
    reported=Below(1, "lower"),
    measure="a guild's biomass at MSY with interactions over that without",
    expected="reproduced",
    quantifier="always",
    note="Eq. 2 makes this likely. Alone, each species is at half its guild's capacity.",
    beyond="interactions no longer lower every guild's biomass at MSY",
)
def interactions_lower_reference_points(data: Dataset) -> DataArray:
    return _by_guild(data, data.system_biomass, data.single_species_biomass)


@on_msy(
    "Accounting for interactions generally lowers the harvest rate at MSY.",
    source="Abstract and Discussion",
    reported=Below(1, "lower"),
    measure="a guild's harvest rate at MSY with interactions over that without",
    expected="not_reproduced",
    quantifier="mostly",
    lacks="whether harvest rates are meant, and the paper does not say",
    tried="The Discussion speaks of biomass, so the paper may not mean harvest rates.",
)
def interactions_lower_harvest_rates(data: Dataset) -> DataArray:
    """A guild that is absent at the system's MSY has no such rate."""
    biomass = _by_guild(data, data.system_biomass, data.single_species_biomass)
    return _by_guild(data, data.system_yield, data.single_species_msy) / biomass


def _by_guild(data: Dataset, in_web: DataArray, alone: DataArray) -> DataArray:
    membership = members(data)
    ratio = (in_web.values @ membership) / (alone.values @ membership)
    return DataArray(ratio, {"guild": data.guild.values}, ("sample", "guild"))
