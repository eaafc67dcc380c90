"""The seven scenarios of Figs. 4 to 11."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, Literal

import numpy as np
from xarray import Dataset

from demersal.arrays import Array
from demersal.claims import About, Above, Below, Equals
from demersal.claims.criteria import Criterion
from demersal.link2003.claims.ledger import FISHED_WEB, LEDGER, RATE_OR_PAGE
from demersal.link2003.claims.selection import (
    against_base,
    extreme,
    final,
    members,
    overfished,
)
from demersal.link2003.tables.names import (
    BASE,
    BENTHIVORES,
    DOMINANT,
    PISCIVORES,
    PLANKTIVORES,
    SCENARIOS,
    SHRIMP_AMPHIPOD,
    SHRIMP_FISH,
)

SHRIMP_FEEDERS = (SHRIMP_AMPHIPOD, SHRIMP_FISH)
DEMERSAL_GUILDS = (BENTHIVORES, *SHRIMP_FEEDERS, PISCIVORES)
FIRST_FIGURE = 4  # the scenarios have a figure each, in order

claim = LEDGER.defaults(
    reads="outcomes", assumed=FISHED_WEB, supplied_by=("data.scenarios",), our_part=RATE_OR_PAGE
)


def on(
    scenario: str, statement: str, *, guilds: tuple[str, ...] = (), **details: Any
) -> Callable[[Callable[..., Any]], Callable[..., Any]]:
    """Registers a claim on one scenario. It cannot be checked without that or those guilds."""
    number = details.pop("number", FIRST_FIGURE + SCENARIOS.index(scenario))
    needs = f"the scenario {scenario!r}"
    if guilds:
        needs += f", with the guilds {', '.join(map(repr, guilds))}"
    place = {"source": f"Results, on Fig. {number}", "figure": f"fig{number:02}"}
    return claim(statement, **({"needs": needs, "expected": "reproduced"} | place | details))


def total(scenario: str, statement: str, reported: str, near: bool = False, **details: Any) -> None:
    """Registers a final total, over the base run's or, if `near` is set, the carrying capacity."""
    reference = "the carrying capacity" if near else "that of the base run"
    whole = "what we take as the carrying capacity" if near else "the base run's"
    theirs = "nearly all" if near else f"about {float(Fraction(reported)):.0%}"

    @on(
        scenario,
        statement,
        name=f"total_{scenario.replace(' ', '_')}",
        reported=About(reported),
        measure=f"final total biomass over {reference}",
        threshold=True,
        label=f"Total with {scenario} overfished",
        differs=f"Total biomass ends at {{computed:.0%}} of {whole}; the paper has {theirs}.",
        **details,
    )
    def ratio(data: Dataset) -> Array:
        against = data.reference_total.values if near else final(data).sum(axis=1)
        return final(data, scenario).sum(axis=1) / against


def response(
    name: str,
    scenario: str,
    statement: str,
    way: Literal["fall", "rise"],
    *guilds: str,
    **details: Any,
) -> None:
    """Registers that each of these guilds ends below, or above, its biomass in the base run."""
    reported: Criterion = Below(1, "lower") if way == "fall" else Above(1, "higher")
    which = "" if len(guilds) == 1 else f", the {'greatest' if way == 'fall' else 'least'} of them"
    measure = f"the guild's final biomass over that in the base run{which}"
    if len(guilds) == 1:
        whose, ending = guilds[0].lower(), f"{guilds[0]} end"
    else:
        whose, ending = f"{len(guilds)} guilds", f"One of the guilds that should {way} ends"
    details["label"] = f"{way.capitalize()} of {whose}"
    details["differs"] = f"{ending} at {{computed:.0%}} of the base run; the paper has a {way}."

    @on(
        scenario, statement, name=name, guilds=guilds, reported=reported, measure=measure, **details
    )
    def ratio(data: Dataset) -> Array:
        ratios = against_base(data, scenario, *guilds)
        return ratios.max(axis=1) if way == "fall" else ratios.min(axis=1)


def share_rises(scenario: str, guild: str) -> None:
    """Tests by share of the total whether a guild takes the place of the overfished one."""

    @on(
        scenario,
        f"{guild} take a larger share of total biomass when {scenario} are overfished.",
        name=f"{scenario}_replaced_in_share",
        guilds=(guild,),
        reported=Above(1, "higher"),
        measure="the guild's final share of the total over that in the base run",
        other_test_of=f"{scenario}_replaced",
    )
    def ratio(data: Dataset) -> Array:
        membership = members(data, guild)[:, 0]
        return _shares(data, scenario) @ membership / (_shares(data, BASE) @ membership)


def _shares(data: Dataset, scenario: str) -> Array:
    biomass = final(data, scenario)
    return biomass / biomass.sum(axis=1, keepdims=True)


total(
    "demersals",
    "Overfishing demersals halves total biomass.",
    "1/2",
    role="calibration",
    note="The harvest rate of all scenarios was fixed by this statement.",
)
response(
    "demersals_four_guilds_fall",
    "demersals",
    "Overfishing demersals lowers every guild but the planktivores.",
    "fall",
    *DEMERSAL_GUILDS,
)


@on(
    "demersals",
    "With demersals overfished, every guild but the planktivores ends below its initial biomass.",
    guilds=DEMERSAL_GUILDS,
    reported=Below(1, "lower"),
    measure="the greatest ratio of final to initial biomass among them",
    follows_from=("demersals_four_guilds_fall",),
)
def demersals_below_start(data: Dataset) -> Array:
    membership = members(data, *DEMERSAL_GUILDS)
    return ((final(data, "demersals") @ membership) / (data.initial.values @ membership)).max(
        axis=1
    )


response(
    "demersals_spare_planktivores",
    "demersals",
    "Planktivores do not decline when demersals are overfished.",
    "rise",
    PLANKTIVORES,
)

total("pelagics", "Overfishing pelagics leaves about three quarters of total biomass.", "3/4")
response(
    "pelagics_four_guilds_fall",
    "pelagics",
    "Overfishing pelagics lowers planktivores, both shrimp-feeding guilds and piscivores.",
    "fall",
    PLANKTIVORES,
    *SHRIMP_FEEDERS,
    PISCIVORES,
    role="calibration",
)


@on(
    "pelagics",
    "With pelagics overfished, the shrimp-feeding guilds fall less than the planktivores.",
    guilds=(PLANKTIVORES, *SHRIMP_FEEDERS),
    reported=Above(0, "less"),
    measure="the lesser share of the base run that they keep, minus the planktivores' share",
    label="Guild that falls most",
    differs="A shrimp-feeding guild falls as far as the planktivores; in the paper they fall less.",
)
def pelagics_planktivores_fall_most(data: Dataset) -> Array:
    kept = against_base(data, "pelagics", PLANKTIVORES, *SHRIMP_FEEDERS)
    return kept[:, 1:].min(axis=1) - kept[:, 0]


@on(
    "pelagics",
    "Overfishing pelagics harvests only two guilds directly.",
    reported=Equals(2),
    measure="the number of guilds with a harvested species",
    assumed=(),
    model_dependent=False,
    role="erratum",
    expected="not_reproduced",
)
def pelagics_two_guilds_harvested(data: Dataset) -> Array:
    return np.sign(overfished(data, "pelagics") @ members(data)).sum(axis=1)


@on(
    "pelagics",
    "With pelagics overfished, shrimp-fish feeders and piscivores fall for lack of food.",
    guilds=(SHRIMP_FISH, PISCIVORES),
    reported=Below(1, "lower"),
    measure="the final biomass of their unharvested species over that in the base run",
    expected="not_reproduced",
    tried=(
        "These guilds do fall, but only because some of their species are harvested; the others "
        "gain, by 12%. The lost page cannot hold the missing term, as the part of Table 1 that "
        "survives has no row for one."
    ),
    key=False,
)
def pelagics_predators_starve(data: Dataset) -> Array:
    spared = (1 - overfished(data, "pelagics")) * members(data, SHRIMP_FISH, PISCIVORES).sum(axis=1)
    return (final(data, "pelagics") * spared).sum(axis=1) / (final(data) * spared).sum(axis=1)


total("piscivores", "Overfishing piscivores leaves total biomass much as it was.", "1")
response(
    "piscivores_fall",
    "piscivores",
    "Overfished piscivores decline.",
    "fall",
    PISCIVORES,
    role="implied",
    key=True,
)
response(
    "piscivores_shrimp_fish_fall",
    "piscivores",
    "Shrimp-fish feeders decline too in the piscivore scenario, as they are harvested.",
    "fall",
    SHRIMP_FISH,
    expected="not_reproduced",
    tried="Harvested too, they fall to 0.04 of the base run, and the total is 0.95 of it.",
    our_part="our choice to harvest only piscivores as the Methods do",
)
response(
    "piscivores_release_prey",
    "piscivores",
    "The other three guilds make up for overfished piscivores.",
    "rise",
    BENTHIVORES,
    PLANKTIVORES,
    SHRIMP_AMPHIPOD,
)

for fished, other in ((BENTHIVORES, PLANKTIVORES), (PLANKTIVORES, BENTHIVORES)):
    key = fished.lower()
    total(key, f"Overfishing {key} leaves about three quarters of total biomass.", "3/4")
    response(
        f"{key}_fall", key, f"Overfished {key} decline.", "fall", fished, role="implied", key=True
    )
    response(
        f"{key}_replaced",
        key,
        f"{other} tend to take the place of overfished {key}.",
        "rise",
        other,
        expected="not_reproduced",
        tried=(
            "Any gain at all would pass, but the other guild loses 1%. Only its share of the total "
            "rises, which may be all that was meant."
        ),
    )
    share_rises(key, other)
    response(
        f"{key}_release_shrimp_feeders",
        key,
        f"Both shrimp-feeding guilds gain somewhat when {key} are overfished.",
        "rise",
        *SHRIMP_FEEDERS,
    )

total(
    "shrimp feeders",
    "With shrimp feeders overfished, total biomass ends almost at the carrying capacity.",
    "1",
    near=True,
    expected="not_reproduced",
    tried=(
        "It holds with a harvest rate of 0.02 in this scenario alone, which is hardly overfishing. "
        "With no shrimp feeders at all, the other guilds reach only 159 of the 200 units. With "
        "competition between guilds 1.75 times as strong and a rate of 0.2, all seven totals hold, "
        "but the base run falls to 167 units."
    ),
    our_part="our use of one harvest rate for all scenarios",
)
response(
    "shrimp_feeders_fall",
    "shrimp feeders",
    "Both shrimp-feeding guilds decline when they are overfished.",
    "fall",
    *SHRIMP_FEEDERS,
    role="implied",
    key=True,
)
response(
    "shrimp_feeders_release_competitors",
    "shrimp feeders",
    "Benthivores and planktivores gain when shrimp feeders are overfished.",
    "rise",
    BENTHIVORES,
    PLANKTIVORES,
)


@on(
    "shrimp feeders",
    "Benthivores and planktivores essentially take the place of overfished shrimp feeders.",
    guilds=(BENTHIVORES, PLANKTIVORES, *SHRIMP_FEEDERS),
    reported=About("1"),
    measure="their gain over the shrimp feeders' loss, both against the base run",
    expected="not_reproduced",
    tried="At harvest rates from 0.01 to 0.6, they make up less than half of the loss.",
    our_part="our measuring it in biomass rather than in share",
    label="Shrimp feeders' loss made up",
    differs="Benthivores and planktivores make up {computed:.0%} of the shrimp feeders' loss; the"
    " paper has nearly all.",
)
def shrimp_feeders_replaced(data: Dataset) -> Array:
    return _replaced(data, final(data, "shrimp feeders") - final(data))


@on(
    "shrimp feeders",
    "Benthivores and planktivores essentially take over the share of overfished shrimp feeders.",
    guilds=(BENTHIVORES, PLANKTIVORES, *SHRIMP_FEEDERS),
    reported=About("1"),
    measure="their gain in share of the total over the shrimp feeders' loss in share",
    expected="not_reproduced",
    other_test_of="shrimp_feeders_replaced",
    note="They take 88% of that share, and piscivores the rest.",
)
def shrimp_feeders_replaced_in_share(data: Dataset) -> Array:
    return _replaced(data, _shares(data, "shrimp feeders") - _shares(data, BASE))


def _replaced(data: Dataset, change: Array) -> Array:
    """Where shrimp feeders lose nothing, nothing is replaced."""
    by_guild = change @ members(data, BENTHIVORES, PLANKTIVORES, *SHRIMP_FEEDERS)
    gain, loss = by_guild[:, :2].sum(axis=1), -by_guild[:, 2:].sum(axis=1)
    return np.where(loss == 0, 0, gain / loss)


@on(
    "shrimp feeders",
    "Piscivores do not respond when shrimp feeders are overfished.",
    guilds=(PISCIVORES,),
    reported=About("1"),
    measure="their final biomass over that in the base run",
    label="Piscivores with shrimp feeders overfished",
    differs="Piscivores end at {computed:.0%} of the base run; the paper has no response.",
)
def shrimp_feeders_leave_piscivores(data: Dataset) -> Array:
    return against_base(data, "shrimp feeders", PISCIVORES)[:, 0]


total(
    DOMINANT,
    "With each guild's dominant species overfished, total biomass is near the carrying capacity.",
    "1",
    near=True,
    expected="not_reproduced",
    tried="It holds at a harvest rate of 0.35 or more, which meets the calibration too.",
)


@on(
    DOMINANT,
    "With the dominant species overfished, most guilds are nearly as in the base run.",
    reported=About("1"),
    measure="1 plus the relative departure from the base run's final biomass, for the median guild",
    expected="not_reproduced",
    tried="It holds with some other values for the lost page and the harvest rate.",
    label="Guilds' departure from the base run",
    differs="The median guild ends over 10% away from the base run; the paper has most guilds "
    "nearly as in it.",
)
def dominant_guilds_stable(data: Dataset) -> Array:
    return 1 + np.median(abs(against_base(data, DOMINANT) - 1), axis=1)


@on(
    DOMINANT,
    "Each overfished dominant species falls to a very low level.",
    number=11,
    reported=Below(1, "the rarest of its guild"),
    measure="the greatest ratio of its final biomass to that of another species of its guild",
    label="Fall of the dominant species",
    differs="An overfished dominant species does not end the rarest of its guild; in the paper "
    "each falls very low.",
)
def dominant_species_collapse(data: Dataset) -> Array:
    biomass, fished = final(data, DOMINANT), overfished(data, DOMINANT)
    ratios = [
        extreme(biomass, (fished == 1) & guild, np.maximum)
        / extreme(biomass, (fished == 0) & guild, np.minimum)
        for guild in members(data).T.astype(bool)
    ]
    return np.fmax.reduce(ratios, axis=0)


@on(
    DOMINANT,
    "Overfishing the dominant species lets the inferior ones increase.",
    number=11,
    reported=Above(1, "higher"),
    measure="the least ratio of an unharvested species' final biomass to that in the base run",
    label="Rise of the inferior species",
    differs="An inferior species ends at {computed:.0%} of the base run; the paper has them rise.",
)
def inferior_species_gain(data: Dataset) -> Array:
    return extreme(final(data, DOMINANT) / final(data), overfished(data, DOMINANT) == 0, np.minimum)
