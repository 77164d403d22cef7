"""How alike two descriptions are, from 0 to 1. Only the order within one verdict depends on it."""

import math

from discovery.duplicates.fields.title_parts import standing
from discovery.duplicates.verdicts.evidence import Evidence
from discovery.duplicates.wording.rules import Finding

SAYS_NOTHING = ("sheet_size", "copy_number", "file_size")
_WEIGHTS = {
    "title": 8, "other_title": 3, "names": 3, "date": 2, "place": 1, "publisher": 2, "material": 1,
    "technique": 1.5, "support": 0.5, "colour": 0.25, "dimensions": 3, "state": 2, "series": 2,
    "number": 3, "repertories": 10, "fingerprint": 10, "picture": 12,
}  # fmt: skip
_BY_OUTCOME = {"agrees": 1.0, "minor": 0.9, "unknown": 0.45, "major": 0.0}
_BY_RULE = dict.fromkeys(SAYS_NOTHING, 0.45) | {
    "not_given": 0.7,  # nothing is left unexplained
    "set_in_title": 0.8,
    "size_near": 0.65,
    "year_apart": 0.6,
    "later_printing": 0.45,
    "mirrored_image": 0.6,
}
_SELDOM_GIVEN = ("repertories", "fingerprint")


def closeness(evidence: Evidence, likeness: float) -> float:
    """`likeness` is the title's."""
    points = total = 0.0
    for field, finding in evidence.items():
        total += _WEIGHTS[field]
        points += _WEIGHTS[field] * _credit(field, finding, likeness)
    return points / total


def _credit(field: str, finding: Finding, likeness: float) -> float:
    if field in _SELDOM_GIVEN and finding.outcome == "unknown":
        return 0.6  # that a record cites a repertory is nothing against it
    if field in ("title", "other_title") and finding.is_major:
        return 0.8 * likeness
    if standing(finding):
        return 0.04 * standing(finding) + 0.6 * likeness
    if finding.rule == "other_date":
        return 0.4 / math.sqrt(finding.distance)
    if finding.rule == "may_be_sheet":
        return 0.45 + 0.2 * 100 / (100 + finding.distance)  # narrow margins are likelier
    credit = _BY_RULE.get(finding.rule, _BY_OUTCOME[finding.outcome])
    if field == "title" and finding.is_doubt:
        return 0.75
    return credit - finding.matches * min(finding.distance + len(finding.words), 20) / 100
