"""The arithmetic behind Table 1."""

from typing import Unpack

import numpy as np
from xarray import DataArray, Dataset

from demersal.claims import About, Below, Printed
from demersal.claims.criteria import Criterion
from demersal.claims.statements import Details
from demersal.config.entries import half_last_digit
from demersal.vandewolfshaar2012.claims.ledger import LEDGER


def _derived(
    name: str,
    statement: str,
    reported: Criterion,
    measure: str,
    *,
    variable: str | None = None,
    cell: tuple[str, str] | None = None,
    holds: bool = True,
    source: str = "Parameters; Table 1",
    **details: Unpack[Details],
) -> None:
    """Registers a claim on a number of the sweep `derivations`, or on one `cell` of it."""
    place = dict(zip(("species", "stage"), cell or (), strict=False))
    LEDGER.claim(
        statement,
        name=name,
        source=source,
        reported=reported,
        measure=measure,
        reads="derivations",
        expected="reproduced" if holds else "not_reproduced",
        **(details | {"model_dependent": False}),
    )(lambda data: data[variable or name].sel(place))


SAME_SLIP: Details = {"follows_from": ("plaice_adult_weight",)}
# It chose the reading average_weight.
CHOSE: Details = {
    "role": "calibration",
    "note": "It holds after adding its missing brackets.",
}
for species, adult, juvenile, ratio in (
    ("plaice", "208.6", "65.5", "0.048"),
    ("sole", "160.7", "66.4", "0.118"),
):
    is_sole = species == "sole"
    _derived(
        f"{species}_adult_weight",
        f"The length–weight law gives the weight of adult {species}.",
        Printed(adult),
        "weight at landing size",
        variable="weight",
        cell=(species, "adult"),
        unit="g",
        holds=is_sole,
    )
    _derived(
        f"{species}_juvenile_weight",
        f"The formula for the average weight gives that of large juvenile {species}.",
        Printed(juvenile),
        "average weight of the stage",
        variable="weight",
        cell=(species, "large_juvenile"),
        holds=is_sole,
        **(Details(unit="g") | (CHOSE if is_sole else SAME_SLIP)),
    )
    _derived(
        f"{species}_size_ratio",
        f"The stage's lengths give the size ratio of large juvenile {species}.",
        Printed(ratio),
        "weight when first caught over weight at landing size",
        variable="size_ratio",
        cell=(species, "large_juvenile"),
        holds=False,
        **(Details() if is_sole else SAME_SLIP),
    )

_derived(
    "intake_rate",
    "The intake rates follow from intake per surface area and the energy in a wet gram of prey.",
    Printed("0.011"),
    "maximum intake rate of adult sole; unless its surface is given, that is volume^(2/3)",
    variable="adult_sole_intake",
    unit="g g-1 d-1",
    holds=False,
    role="result",
    key=False,
    lacks="how the paper's source defines the surface of a fish",
    supplied_by=("settings.sole_surface",),
    tried="Volume^(2/3), the usual surface of dynamic energy budgets, comes closest: it gives 2.1 "
    "times the table's rate, and squared length 41 times.",
)
_derived(
    "conversion_efficiency",
    "Assimilation, the cost of growth and the energy in fish give a conversion factor of 0.36.",
    Printed("0.36"),
    "assimilation times the energy in fish, over that energy plus the cost of growth",
    role="calibration",
    note="The paper gives no formula. Ours was chosen because it fits.",
)
_derived(
    "survival",
    "The background mortality leaves about 70% alive after a year.",
    About("0.7"),
    "annual survival",
    source="Parameters",
)
_derived(
    "resource_maximum",
    "The benthic biomass of the North Sea amounts to 0.3 g per litre of habitat.",
    Printed("0.3"),
    "benthic biomass over the volume that holds it",
    unit="g L-1",
)
_derived(
    "resource_growth_rate",
    "Benthic production implies a resource growth rate of about 0.1 a day.",
    About("0.1"),
    "production over ungrazed biomass, both per square metre",
    unit="d-1",
    holds=False,
)
_derived(
    "resource_ratio",
    "Plaice's own resource is three times as large as all the food of sole.",
    Printed("3"),
    "K_p over K_m",
    source="Consumer-resource model; Table 1",
)
_derived(
    "price_ratio",
    "Sole fetches almost ten times the price of plaice.",
    About("10"),
    "price of sole over that of plaice",
    holds=False,
    lacks="how near to ten the words are meant to be",
    source="Introduction; Discussion; Table 1",
)


def _from_given(
    name: str, statement: str, variable: str, printed: list[str], needs: str, setting: str
) -> None:
    """Registers a claim on a value of each species that only a user's numbers can give."""

    def miss(data: Dataset) -> DataArray:
        rounding = np.array([half_last_digit(each) for each in printed])
        distance = abs(data[variable] - np.array(printed, float)) / rounding
        return distance.max("species")

    LEDGER.claim(
        statement,
        name=name,
        source="Parameters; Table 1",
        reported=Below(1, f"{' and '.join(printed)} a day, to the printed digit"),
        measure="the larger distance from the table, in half units of its last digit",
        reads="derivations",
        expected="not_checkable",
        needs=needs,
        supplied_by=(f"settings.{setting}",),
        role="erratum",
        model_dependent=False,
    )(miss)


_from_given(
    "adult_catchabilities",
    "The adult catchabilities are the mean assessed fishing mortalities of 1975 to 2010.",
    "adult_catchability",
    ["0.001272", "0.001455"],
    "those two means of the ICES assessment, which the paper does not print",
    "assessed_mortalities",
)
_from_given(
    "maintenance_rates",
    "The maintenance rates follow from published costs per volume of fish.",
    "maintenance",
    ["0.0037", "0.0032"],
    "the two costs per volume, which the paper does not print",
    "maintenance_costs",
)
