"""Titles, with SBN's asterisk turned into UNIMARC's non-sort marks."""

from xml.etree.ElementTree import Element

from analyzers.marks import filing_text
from catalog.sbnmarc.elements import child, subfields
from catalog.writers.unimarc import NON_SORT_BEGIN, NON_SORT_END, Subfields


def title_subfields(title: Element, language: str = "") -> Subfields:
    """Only the title and the first other title can say where they file from."""
    parts, seen = [], set()
    for code, value in subfields(title):
        if code in "ae" and code not in seen and "*" in value:
            value = _with_marks(value, language, always=code == "e")
        seen.add(code)
        parts.append((code, value.replace("*", "") if value.count("*") == 1 else value))
    return parts


def uniform_title(data: Element) -> Subfields:
    return title_subfields(child(data, "T230")) or title_subfields(child(data, "T231"))


def _with_marks(title: str, language: str, *, always: bool) -> str:
    skipped, _, filed = title.partition("*")
    # An empty pair is kept where it says something: `*La Spezia` files under L, and an asterisk
    # in the other title asks for a second key.
    if skipped or always or filing_text(filed, language) != filing_text(title, language):
        return f"{NON_SORT_BEGIN}{skipped}{NON_SORT_END}{filed}"
    return filed
