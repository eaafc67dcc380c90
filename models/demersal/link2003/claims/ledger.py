"""The ledger that this paper's claims are entered in."""

from demersal.claims import Ledger

LEDGER = Ledger("link2003")
claim = LEDGER.claim
# Every result rests on values from the lost page of Table 1, and on a temperature.
UNFISHED_WEB = ("growth rates of SF and PI", "predation by PI on SF and PI", "temperature")
WEB = (*UNFISHED_WEB, "background_harvest_rate")
FISHED_WEB = ("harvest_rate", *WEB)
