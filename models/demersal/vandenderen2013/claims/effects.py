"""The effect behind each conclusion, in each of the paper's systems and for each gear."""

import numpy as np
from xarray import DataArray, Dataset

from demersal.arrays import Array
from demersal.claims import Above, Below
from demersal.vandenderen2013.claims.ledger import CURVES, LEDGER, NO_FISH
from demersal.vandenderen2013.claims.ratios import case, over_harmless, ratio

# These restate, for the conclusions, what the key claims on the figures test.
claim = LEDGER.defaults(
    reads=("bottom_up", "top_down"), figure="fig02", assumed=CURVES, premise=NO_FISH, key=False
)


@claim(
    "Trawling can help fish or yield under bottom-up control where it harms them under strong "
    "top-down control.",
    source="Abstract; section 4, first paragraph",
    reported=Above(0, "opposite responses"),
    measure="the smaller of the bottom-up gain and the top-down loss",
    expected="reproduced",
    quantifier="can",
    quantity=1,
    note="Both are relative. Fish biomass is compared with that without trawling: at its peak "
    "under bottom-up control, and at a tenth of the trawling that fish survive under top-down "
    "control. MSY is compared with that of a harmless gear.",
    beyond="bottom-up and top-down control no longer give opposite responses",
)
def responses_are_opposite(bottom_up: Dataset, top_down: Dataset) -> DataArray:
    kept = ratio(
        case(top_down, "compared_fish", "strong")[:, 1:, 0], _untrawled(top_down, "strong")
    )
    up, down = (
        _bottom_up_msy(bottom_up, "resistant"),
        over_harmless(case(top_down, "msy", "strong")),
    )
    responses = {
        "fish biomass": np.minimum(_bottom_up_peak(bottom_up) - 1, 1 - kept),
        "MSY": np.minimum(up - 1, 1 - down),
    }
    return _labelled(responses, bottom_up)


@claim(
    "If resistant benthos is the better food, trawled ground can hold more fish than untrawled "
    "ground, under bottom-up or weak top-down control.",
    source="Abstract; section 4, third paragraph",
    reported=Above(1, "more fish"),
    measure="the highest ratio of trawled to untrawled fish biomass",
    figure="fig03",
    expected="reproduced",
    quantifier="can",
    premise="the better prey is no longer the resistant one",
    follows_from=("weak_control_trawling_raises_fish",),
    beyond="trawling no longer gives more fish at any gear impact tested",
)
def fish_with_trawling_over_without(bottom_up: Dataset, top_down: Dataset) -> DataArray:
    peak = np.fmax.reduce(case(top_down, "fish", "weak")[:, 1:], axis=-1)
    ratios = {
        "bottom-up control": _bottom_up_peak(bottom_up),
        "weak top-down control": ratio(peak, _untrawled(top_down, "weak")),
    }
    return _labelled(ratios, bottom_up, bottom_up.prey_as_described.values)


@claim(
    "If resistant benthos is the better food, a gear that kills benthos can raise MSY, unless "
    "top-down control is strong.",
    source="Abstract; section 4, second paragraph",
    reported=Above(1, "higher"),
    measure="maximum sustainable yield, harmful over harmless gear",
    expected="reproduced",
    quantifier="can",
    beyond="killing benthos no longer raises the yield at any gear impact tested",
)
def msy_with_harm_over_without(bottom_up: Dataset, top_down: Dataset) -> DataArray:
    ratios = {"bottom-up control": _bottom_up_msy(bottom_up, "resistant")}
    return _labelled(ratios | _by_control(top_down, "msy", "weak", "intermediate"), bottom_up)


@claim(
    "If resistant benthos is the better food, a gear that kills benthos can raise the persistence "
    "of fish: the heaviest trawling that they survive.",
    source="Abstract; section 4, first paragraph",
    reported=Above(1, "higher"),
    measure="heaviest trawling that fish survive, harmful over harmless gear",
    reads="top_down",
    expected="reproduced",
    quantifier="can",
    beyond="killing benthos no longer helps fish persist at any gear impact tested",
)
def persistence_with_harm_over_without(data: Dataset) -> DataArray:
    return _labelled(_by_control(data, "persistence_limit", "weak", "intermediate", "strong"), data)


@claim(
    "If susceptible benthos is the better food, a gear that kills benthos lowers MSY and "
    "persistence under every kind of control.",
    source="Abstract; section 4, second paragraph",
    reported=Below(1, "in all configurations"),
    measure="yield or persistence, harmful over harmless gear",
    reads=("bottom_up", "susceptible_preferred", "susceptible_preferred_weaker"),
    figure="fig04",
    expected="reproduced",
    quantifier="always",
    premise="the better prey is no longer the susceptible one",
    follows_from=(
        "msy_falls_with_m_on_susceptible_prey",
        "harm_shortens_persistence_on_susceptible_prey",
        "harm_always_costs_on_susceptible_prey",
    ),
    beyond="killing benthos no longer lowers both yield and persistence in every case",
)
def loss_on_susceptible_prey(bottom_up: Dataset, strong: Dataset, weaker: Dataset) -> DataArray:
    ratios = {"MSY under bottom-up control": _bottom_up_msy(bottom_up, "susceptible")}
    # Under weaker control, only the lightest and the heaviest gear are followed.
    followed = np.isin(strong.gear_impact.values, weaker.gear_impact.values)[1:]
    for words, name in (("MSY", "msy"), ("persistence", "persistence_limit")):
        for control, found in _by_control(weaker, name, "weak", "intermediate").items():
            ratios[f"{words} under {control}"] = np.where(
                followed, found[:, followed.cumsum() - 1], np.nan
            )
        ratios[f"{words} under strong top-down control"] = over_harmless(strong[name].values)
    return _labelled(ratios, bottom_up, bottom_up.prey_as_described.values)


def _labelled(named: dict[str, Array], data: Dataset, applies: Array | int = 1) -> DataArray:
    """Stacks arrays of (sample, harmful gear), with NaN for samples to which they do not apply."""
    values = np.where(np.reshape(applies, (-1, 1, 1)), np.stack([*named.values()], axis=1), np.nan)
    labels = {"case": list(named), "gear_impact": data.variables["gear_impact"].values[1:]}
    return DataArray(values, labels, ("sample", *labels))


def _by_control(data: Dataset, name: str, *controls: str) -> dict[str, Array]:
    return {f"{each} top-down control": over_harmless(case(data, name, each)) for each in controls}


def _untrawled(top_down: Dataset, control: str) -> Array:
    return case(top_down, "fish", control)[:, :1, 0]


def _bottom_up_peak(data: Dataset) -> Array:
    peak = np.fmax.reduce(case(data, "fish", "resistant"), axis=-1)
    return ratio(peak, case(data, "untrawled_fish", "resistant"))[:, 1:]


def _bottom_up_msy(data: Dataset, better_food: str) -> Array:
    """With a harmless gear, yield has no peak, so MSY is divided by the level that it nears."""
    msy, bound = (case(data, name, better_food) for name in ("msy", "yield_bound"))
    return ratio(msy[:, 1:], bound[:, :1])
