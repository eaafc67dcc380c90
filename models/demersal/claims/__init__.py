"""Statements of a paper, and how they are judged."""

from demersal.claims.criteria import (
    About,
    Above,
    Below,
    Between,
    Coincides,
    Equals,
    Exists,
    Never,
    Printed,
)
from demersal.claims.ledger import Ledger, ledger_of
from demersal.claims.statements import Claim

__all__ = [
    "About",
    "Above",
    "Below",
    "Between",
    "Claim",
    "Coincides",
    "Equals",
    "Exists",
    "Ledger",
    "Never",
    "Printed",
    "ledger_of",
]
