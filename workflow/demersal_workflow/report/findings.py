"""The claims that fall short, grouped so that one cause is one finding."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from demersal.claims.statements import STANDINGS
from demersal_workflow.report.claims_table import Record
from demersal_workflow.report.diagnosis import Diagnosis, Repair


@dataclass(frozen=True)
class Finding:
    """Claims without a stated cause have no `text`. The `lead` fixes `fixed` of the claims."""

    text: str
    claims: list[Record]
    lead: Repair | None = None
    fixed: int = 0

    @property
    def is_erratum(self) -> bool:
        return all(claim["role"] == "erratum" for claim in self.claims)

    @property
    def weight(self) -> int:
        """The place among STANDINGS of its weakest result."""
        results = (claim for claim in self.claims if claim["role"] == "result")
        return max((STANDINGS.index(claim["standing"]) for claim in results), default=-1)


def findings_of(
    claims: Sequence[Record],
    causes: Sequence[Mapping[str, Any]],
    diagnosis: Diagnosis | None,
) -> list[Finding]:
    """The gravest first. `claims` are the records of claims.json, joined with their standings."""
    found = []
    for text, group in _groups(claims, causes):
        ids = {claim["id"] for claim in group if claim["standing"] == "contradicted"}
        searches = diagnosis.searches if diagnosis else {}
        leads = [each for name in sorted(ids & set(searches)) for each in searches[name].leads]
        # On balance a lead must gain something.
        leads = [each for each in leads if each.merit[0] > 0]
        lead = max(leads, key=lambda each: (len(ids & set(each.fixes)), each.merit), default=None)
        fixed = sum(claim["id"] in lead.fixes for claim in group) if lead else 0
        found.append(Finding(text, group, lead, fixed))
    return sorted(found, key=lambda each: -each.weight)


def _groups(
    claims: Sequence[Record], causes: Sequence[Mapping[str, Any]]
) -> Iterator[tuple[str, list[Record]]]:
    for cause in causes:
        yield cause["finding"], [claim for claim in claims if claim["id"] in cause["claims"]]
    unexplained = [c for c in claims if c["verdict"] == "not_reproduced" and not c["cause"]]
    for role in ("result", "erratum"):
        if group := [claim for claim in unexplained if claim["role"] == role]:
            yield "", group
