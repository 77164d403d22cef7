"""Compare numbers in repertories. One number in one repertory is one plate."""

from msgspec.structs import replace

from catalog.record import Citation
from catalog.repertories import place_keys
from discovery.duplicates.wording.rules import SAME, Finding, missing


def compare_citations(ours: tuple[Citation, ...], theirs: tuple[Citation, ...]) -> Finding:
    ours, theirs = (tuple([c for c in side if c.number]) for side in (ours, theirs))
    if not ours or not theirs:
        return missing(ours, theirs)
    shared = {_name(citation) for citation in ours} & {_name(citation) for citation in theirs}
    if not shared:
        return Finding("other_repertories")
    # A sheet with two plates on it has two numbers.
    agreements = {
        any(_is_same(x, y) for x in ours for y in theirs if _name(x) == _name(y) == key)
        for key in shared
    }
    if len(agreements) > 1:
        return Finding("repertories_disagree")
    return SAME if True in agreements else Finding("other_citation")


def _name(citation: Citation) -> str:
    """The year of the repertory is often left out."""
    return citation.key.rstrip("0123456789").replace(" ", "")


def _is_same(a: Citation, b: Citation) -> bool:
    """So is the volume."""
    if not (a.volume and b.volume):
        a, b = replace(a, volume=""), replace(b, volume="")
    ours, theirs = (place_keys(citation, volume_optional=False) for citation in (a, b))
    return not set(ours).isdisjoint(theirs)
