"""The ledger that this paper's claims are entered in."""

from demersal.claims import Ledger

LEDGER = Ledger("vandenderen2013")
# The paper does not say which values of m its curves have.
CURVES = ("gear_impacts",)
NO_FISH = "fish cannot persist"

FIG2 = {"better_food": "resistant"}
FIG4 = {"better_food": "susceptible"}
HARMFUL = {"gear_impact": slice(1, None)}
