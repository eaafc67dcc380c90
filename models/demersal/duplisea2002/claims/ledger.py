"""The ledger that this paper's claims are entered in."""

from demersal.claims import Ledger

LEDGER = Ledger("duplisea2002")
claim = LEDGER.claim
# Key claims are the model's printed numbers, and what the text says where it presents a figure.
# The Discussion's further remarks, and tests on experiments of ours, are not.
EQ_8 = "our reading of Eq. 8"
