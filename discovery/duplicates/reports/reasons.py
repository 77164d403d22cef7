"""A comparison in one line of words."""

from catalog.codes import Language
from catalog.messages import Message, said
from discovery.duplicates.verdicts.comparison import Comparison
from discovery.duplicates.wording.rules import field_label, wording


def reason_in_full(comparison: Comparison, language: Language, *, lead: str = "") -> str:
    """The verdict's reason, or the rule `lead` in its place, then the fields behind it."""
    reason = wording(lead or comparison.reason, language)
    return " ".join([reason, *differences(comparison, language)])


def verdict_in_words(comparison: Comparison, language: Language, catalogue: str | None) -> str:
    """A copy cannot be added to the record of another `catalogue`."""
    if catalogue and comparison.verdict == "duplicate":
        return said(Message("found_elsewhere", name=catalogue), language)
    lead = f"{said(Message('in_catalogue', name=catalogue), language)} " if catalogue else ""
    return lead + wording(comparison.reason, language)


def differences(comparison: Comparison, language: Language) -> list[str]:
    return [
        f"{field_label(field, language)}: {finding.explained(language)}"
        for field, finding in comparison.evidence.items()
        if finding.is_major
        or finding.is_doubt
        or (finding.outcome == "minor" and comparison.verdict == "duplicate")
    ]
