"""The Methods, and the base run of Figs. 2 and 3."""

import numpy as np
from xarray import DataArray, Dataset

from demersal.arrays import Array
from demersal.claims import About, Above, Below, Printed
from demersal.claims.criteria import HEDGED_SHARE
from demersal.link2003.claims.ledger import LEDGER, LOST_PAGE, WEB, claim
from demersal.link2003.claims.selection import extreme, final, leaders, members
from demersal.link2003.tables.names import BIOMASS

on_guilds = LEDGER.defaults(
    source="Results, first paragraph, Fig. 2",
    reads="outcomes",
    figure="fig02",
    assumed=WEB,
    our_part=LOST_PAGE,
)
on_species = LEDGER.defaults(
    reads="outcomes",
    figure="fig03",
    assumed=WEB,
    needs="a guild of several species",
    supplied_by=("data.species",),
    our_part=LOST_PAGE,
)


@claim(
    "The guilds' capacities add up to the system's 200.",
    source="Methods, Table 2",
    reported=Printed("200"),
    measure="the sum of the capacities",
    unit=BIOMASS,
    reads="outcomes",
    model_dependent=False,
    role="implied",
    expected="reproduced",
)
def system_capacity(data: Dataset) -> DataArray:
    return data.system_capacity


@claim(
    "The base parameters make the model locally stable.",
    source="Methods, third paragraph",
    reported=Below(0, "stable"),
    measure="the leading eigenvalue at the equilibrium that no absent species can invade",
    unit="yr-1",
    reads="equilibrium",
    assumed=WEB,
    expected="reproduced",
    lacks="which equilibrium is meant, and the paper does not say",
    note="The equilibrium that is tested lacks 14 of the 25 species.",
    key=False,
)
def base_locally_stable(data: Dataset) -> DataArray:
    return data.leading_eigenvalue


@on_guilds(
    "Total biomass is stable in the base run.",
    reported=About("1"),
    measure="1 plus the largest relative change of the total from its start",
    expected="reproduced",
    label="Drift of total biomass",
    differs="Total biomass drifts over 10% from its start; the paper has it stable.",
)
def base_total_stable(data: Dataset) -> DataArray:
    return 1 + data.total_swing


@on_guilds(
    "In the base run, guilds generally stay near their initial biomass.",
    reported=About("1"),
    measure="1 plus the largest relative departure from the start, for the median guild",
    expected="not_reproduced",
    tried="It holds with some other values for the lost page and the background harvest.",
    label="Drift of the guilds",
    differs="The median guild drifts over 10% from its start; the paper has guilds stable.",
)
def base_guilds_stable(data: Dataset) -> Array:
    return 1 + np.median(data.guild_swing.values, axis=1)


@on_species(
    "The biomass of a species typically varies more than that of a guild.",
    source="Abstract, Results and Discussion, Figs. 2 and 3",
    reported=Above(1, "more"),
    measure="the median species' largest relative departure from its start over the median guild's",
    expected="reproduced",
    note="By medians it holds narrowly, where the abstract has species vary much more.",
    key=False,
)
def species_vary_more(data: Dataset) -> Array:
    ratio = np.median(data.species_swing.values, axis=1) / np.median(
        data.guild_swing.values, axis=1
    )
    return ratio * (1 if data.sizes["species"] > data.sizes["guild"] else np.nan)


@on_species(
    "The biomass of a species varies more than that of a guild, on average.",
    source="Abstract, Results and Discussion, Figs. 2 and 3",
    reported=Above(1, "more"),
    measure="mean change of species over that of guilds",
    expected="reproduced",
    other_test_of="species_vary_more",
    note="A change is the largest relative departure from the start of the base run. A guild is "
    "the sum of its species, so by means it can hardly be the less steady.",
    beyond="guilds vary as much as species do, on average",
)
def species_vary_more_on_average(data: Dataset) -> Array:
    ratio = data.species_swing.values.mean(axis=1) / data.guild_swing.values.mean(axis=1)
    return ratio * (1 if data.sizes["species"] > data.sizes["guild"] else np.nan)


@on_species(
    "In the base run, the make-up of the guilds changes notably.",
    source="Results, first paragraph, Fig. 3",
    reported=Above(HEDGED_SHARE, "not about the same"),
    measure="the largest relative change in a species' share of its guild, for the median guild",
    expected="reproduced",
    label="Change of the guilds' make-up",
    differs="The make-up of the guilds hardly changes; in the paper it changes notably.",
)
def base_composition_changes(data: Dataset) -> Array:
    membership = members(data)
    before, after = (
        each / (each @ membership @ membership.T) for each in (data.initial.values, final(data))
    )
    change = (abs(after / before - 1)[..., None] * membership).max(axis=1)
    several = membership.sum(axis=0) > 1
    return np.median(change[:, several], axis=1) if several.any() else np.nan * change[:, 0]


@on_species(
    "In the base run, the first species of each guild outcompetes the others.",
    source="Methods and Results, Fig. 3",
    reported=Above(1, "ends largest"),
    measure="the least ratio of its final biomass to that of another species of its guild",
    expected="reproduced",
    label="Lead of the dominant species",
    differs="The first species does not end largest in every guild; in the paper it outcompetes "
    "the others.",
)
def dominant_species_win(data: Dataset) -> Array:
    biomass, leader = final(data), leaders(data)
    return extreme(biomass[:, leader] / biomass, leader != np.arange(len(leader)), np.minimum)
