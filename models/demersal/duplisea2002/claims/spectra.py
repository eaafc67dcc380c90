"""Figs. 5 and 6: the shape of the size spectrum, and what trawling does to its smaller classes."""

import numpy as np
from xarray import Dataset

from demersal.arrays import Array
from demersal.claims import Above, Below
from demersal.duplisea2002.claims.ledger import EQ_8, LEDGER
from demersal.duplisea2002.claims.selection import (
    NO_FAUNA,
    NO_LARGEST,
    NO_MEIOFAUNA,
    at,
    is_meiofauna,
    kept,
)
from demersal.duplisea2002.frequencies import HEAVIEST, HEAVY, YEARLY

RELEASED_CLASS = -5
MEIOFAUNA = "Results, Model predictions, paragraph 3; Fig. 6a"

on_untrawled = LEDGER.defaults(
    source="Results, Model predictions, paragraph 1; Fig. 5",
    reads="spectra",
    figure="fig05",
    our_part=EQ_8,
)
on_trawled = LEDGER.defaults(
    source="Results, Model predictions, paragraph 2; Fig. 6",
    reads="spectra",
    figure="fig06",
    our_part=EQ_8,
    premise="fauna near weight class −5 die out",
)


@on_untrawled(
    "The untrawled spectrum has a trough where meiofauna give way to macrofauna.",
    reported=Below(1, "a trough"),
    measure="normalised biomass of the largest meiofauna, over the straight line between their"
    " neighbours on logarithmic axes; empty classes are left out",
    expected="reproduced",
    premise="too few weight classes persist to form a trough",
    label="Trough after the meiofauna",
    differs="The spectrum has no trough between meiofauna and macrofauna; the paper has one.",
)
def trough_between_meiofauna_and_macrofauna(data: Dataset) -> Array:
    meiofauna, macrofauna = _filled_classes(data)
    edge = np.fmax.reduce(meiofauna, axis=1, keepdims=True)
    before = np.where(meiofauna < edge, meiofauna, np.nan)
    heights = _over_chord(data, np.fmax.reduce(before, axis=1), np.fmin.reduce(macrofauna, axis=1))
    return np.fmax.reduce(np.where(meiofauna == edge, heights, np.nan), axis=1)


@on_untrawled(
    "The untrawled spectrum has humps among the meiofauna and among the macrofauna.",
    reported=Above(1, "humps"),
    measure="greatest normalised biomass over the straight line between the ends of the group, on"
    " logarithmic axes; the lesser of the two groups",
    expected="reproduced",
    note="They are bulges on a falling spectrum, and the paper warns against reading much into"
    " them.",
    premise="too few weight classes persist to form a hump",
    label="Humps in the spectrum",
    differs="The spectrum lacks a hump among the meiofauna or the macrofauna; the paper has both.",
)
def humps_in_meiofauna_and_macrofauna(data: Dataset) -> Array:
    chords = (
        _over_chord(data, np.fmin.reduce(each, axis=1), np.fmax.reduce(each, axis=1))
        for each in _filled_classes(data)
    )
    return np.minimum(*(np.fmax.reduce(each, axis=1) for each in chords))


@on_untrawled(
    "Untrawled biomass peaks in the largest weight class.",
    reported=Above(1, "the peak"),
    measure="its biomass over that of the next fullest class",
    expected="reproduced",
    premise=NO_LARGEST,
    label="Peak of untrawled biomass",
    differs="Biomass does not peak in the largest weight class; in the paper it does.",
)
def largest_class_holds_most(data: Dataset) -> Array:
    untrawled = at(data, 0, "spectrum")
    largest = np.where(untrawled[:, -1] > 0, untrawled[:, -1], np.nan)
    return largest / untrawled[:, :-1].max(axis=1, initial=0)


@on_trawled(
    "Without trawling, the biomass of small macrofauna dips near weight class −5.",
    reported=Below(1, "a dip"),
    measure="biomass of that class over that of the emptier of its two neighbours",
    expected="reproduced",
    label="Dip of small macrofauna",
    differs="Untrawled biomass has no dip at weight class −5; the paper has one.",
)
def small_macrofauna_dip(data: Dataset) -> Array:
    classes = data.weight_class.values[:, None] == RELEASED_CLASS + np.arange(-1, 2)
    smaller, own, larger = (at(data, 0, "spectrum") @ classes).T
    emptier = np.minimum(smaller, larger)
    return np.where(emptier > 0, own / emptier, np.nan)


@on_trawled(
    "Fauna near weight class −5 gain from light trawling, which removes their competitors.",
    reported=Above(1, "rises"),
    measure="biomass of that class at one pass over that untrawled",
    expected="reproduced",
    label="Release of small macrofauna",
    differs="Fauna of weight class −5 do not gain from light trawling; in the paper they do.",
)
def competitive_release(data: Dataset) -> Array:
    # A class that appears only under trawling has gained without bound.
    released = data.own_weight_class.values == RELEASED_CLASS
    return (at(data, YEARLY) @ released) / (at(data, 0) @ released)


@on_trawled(
    "Under the heaviest trawling, direct mortality outweighs the release of fauna near "
    "weight class −5.",
    reported=Below(1, "falls again"),
    measure="biomass of class −5 at 15 passes over that at one",
    expected="reproduced",
    label="End of the release",
    differs="Fauna of weight class −5 do not fall again under the heaviest trawling; in the paper"
    " they do.",
)
def release_is_undone(data: Dataset) -> Array:
    return kept(data, data.own_weight_class.values == RELEASED_CLASS, HEAVIEST, since=YEARLY)


@on_trawled(
    "Under the heaviest trawling, biomass peaks below weight class −5.",
    reported=Below(RELEASED_CLASS, "smaller"),
    measure="the fullest weight class at 15 passes",
    expected="reproduced",
    premise=NO_FAUNA,
    label="Peak under the heaviest trawling",
    differs="Under the heaviest trawling biomass peaks in weight class {computed:.0f}; the paper "
    "has it below −5.",
)
def peak_moves_to_smaller_fauna(data: Dataset) -> Array:
    heavy = at(data, HEAVIEST, "spectrum")
    return np.where(heavy.any(axis=1), data.weight_class.values[heavy.argmax(axis=1)], np.nan)


@on_trawled(
    "Light trawling already harms the largest meiofauna.",
    source=MEIOFAUNA,
    reported=Above(1, "more than a minor loss"),
    measure="share lost at one pass by the largest meiofauna that persist untrawled, over the loss"
    " that we count as minor",
    expected="not_reproduced",
    assumed=("minor_loss",),
    tried="It holds with Eq. 8 as printed, and with Z itself as the rate. Both leave no soft fauna"
    " without trawling. Rounding does not save MEIO 5, since Eq. 7 ties its mortality to its"
    " growth.",
    premise=NO_MEIOFAUNA,
    label="Harm to the largest meiofauna",
    differs="One pass a year does little harm to the largest meiofauna that persist untrawled; "
    "the paper has light trawling harm them.",
)
def largest_meiofauna_suffer(data: Dataset) -> Array:
    weight = np.where(is_meiofauna(data) & (at(data, 0) > 0), data.wet_weight.values, np.nan)
    largest = weight == np.fmax.reduce(weight, axis=1, keepdims=True)
    return (1 - kept(data, largest, YEARLY)) / data.minor_loss.values


@on_trawled(
    "The smallest meiofauna hardly notice trawling.",
    source=MEIOFAUNA,
    reported=Below(1, "a minor loss"),
    measure="share that they lose at ten passes, over the loss that we count as minor",
    expected="reproduced",
    assumed=("minor_loss",),
    premise=NO_MEIOFAUNA,
    label="Harm to the smallest meiofauna",
    differs="The smallest meiofauna suffer more than a minor loss; in the paper they are hardly "
    "affected.",
)
def smallest_meiofauna_unaffected(data: Dataset) -> Array:
    weight = np.where(is_meiofauna(data), data.wet_weight.values, np.nan)
    return (1 - kept(data, weight == np.fmin.reduce(weight), HEAVY)) / data.minor_loss.values


def _filled_classes(data: Dataset) -> tuple[Array, Array]:
    """Returns the weight classes of meiofauna and macrofauna as (sample, class), NaN if empty."""
    classes = data.weight_class.values
    filled = np.where(at(data, 0, "spectrum") > 0, classes, np.nan)
    is_small = np.isin(classes, data.own_weight_class.values[is_meiofauna(data)])
    return np.where(is_small, filled, np.nan), np.where(is_small, np.nan, filled)


def _over_chord(data: Dataset, first: Array, last: Array) -> Array:
    """Divides the untrawled spectrum by the line through two classes. It is NaN outside them."""
    classes, level = data.weight_class.values, np.log(at(data, 0, "normalised"))
    along = (classes - first[:, None]) / (last - first)[:, None]
    start, end = (np.where(along == each, level, 0).sum(axis=1, keepdims=True) for each in (0, 1))
    heights = np.exp(level - start - along * (end - start))
    return np.where((along > 0) & (along < 1), heights, np.nan)
