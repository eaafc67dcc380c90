"""The ledger that this paper's claims are entered in."""

from demersal.claims import Ledger

LEDGER = Ledger("link2003")
claim = LEDGER.claim
# Every result rests on values from the lost page of Table 1, and on a temperature.
UNFISHED_WEB = ("growth rates of SF and PI", "predation by PI on SF and PI", "temperature")
WEB = (*UNFISHED_WEB, "background_harvest_rate")
FISHED_WEB = ("harvest_rate", *WEB)
# Key claims are what the Results say that a figure shows. The causes that they suggest, and the
# general remarks of the Abstract and Discussion, are not.
LOST_PAGE = "our guess at the lost page of Table 1"
RATE_OR_PAGE = f"our assumed harvest rate or {LOST_PAGE}"
