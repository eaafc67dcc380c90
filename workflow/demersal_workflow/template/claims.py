"""The paper's statements. Each function gives one number for each sample.

`expected` records the verdict under the default config: a run fails if that changes.
"""

from xarray import DataArray, Dataset

from demersal.claims import About, Above, Ledger, Printed

LEDGER = Ledger("my_paper")
claim = LEDGER.defaults(reads="effort")  # what the claims below share


@claim(
    "The stock sustains a yield of 12.5 tonnes a year.",
    source="Results, Fig. 1",
    reported=Printed("12.5"),
    measure="the peak of equilibrium yield",
    label="Greatest yield",
    unit="t yr-1",
    figure="fig01",
    threshold=True,
    expected="reproduced",
)
def msy(data: Dataset) -> DataArray:
    return data.msy


@claim(
    "Today's effort exceeds the one that gives the greatest yield.",
    source="Results, Table 2",
    reported=Above(1),
    measure="the effort of all fleets over the effort at the peak",
    expected="reproduced",
)
def overfished(data: Dataset) -> DataArray:
    return data.effort_today / data.best_effort


@claim(
    "The stock is lost at an effort of about 5.",
    source="Results, Fig. 1",
    reported=About("5"),
    measure="the effort of extinction",
    label="Effort of extinction",
    differs="The stock is lost at an effort of {computed}; the paper has about 5.",
    unit="yr-1",
    figure="fig01",
    threshold=True,
    premise="the stock is not lost at any effort searched",
    expected="not_reproduced",
    tried="Both readings of growth, and the rounding of r and q.",
)
def extinction(data: Dataset) -> DataArray:
    return data.extinction


LEDGER.not_checkable(
    "landings",
    "The model matches the landings.",
    source="Discussion",
    reported="a good match",
    needs="the landings, which are not printed",
)

# The paper's main messages. Each stands as the weakest of its claims does.
LEDGER.conclusion(
    "less_effort_more_yield",
    "Less fishing than today's would give more yield.",
    source="Abstract",
    claims=["msy", "overfished"],
    effect="overfished",  # the claim whose reversal is the breaking point
)
LEDGER.conclusion(
    "far_from_collapse",
    "The stock is lost only at nearly three times today's effort.",
    source="Abstract",
    claims=["extinction"],
)

# Why claims fall short: one finding for each cause.
LEDGER.cause(
    "catchability_halved",
    "The paper has the stock lost at an effort of 5, and we get 2.5. "
    "Its figure needs half the catchability of Table 1.",
    claims=["extinction"],
)
