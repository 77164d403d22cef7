"""Browse lists as CQL sees them: the terms of a scan, and the records under one whole term."""

from typing import NamedTuple

from analyzers.sort_keys import text_key
from discovery.browse.lists import LISTS, TITLES, browse, title_keys
from discovery.query.tree import FacetValue, Or, Query, WholeTitle
from discovery.search.headings import Line
from indexer.documents.facets import FACETS
from indexer.engine.store import Store

_MOST_NAMESAKES = 20


class ScanTerm(NamedTuple):
    """`value`, searched with `==`, finds the line's records."""

    value: str
    display: str
    records: int


def scan_terms(store: Store, name: str, start: str, position: int, size: int) -> list[ScanTerm]:
    """The starting term stands at `position`, from 1; at 0 it is just before the first."""
    before = max(position - 1, 0)
    lines = browse(store, name, start, size=size + 1, before=before).lines
    if position == 0 and lines and _is_under(lines[0], name, start):
        del lines[0]
    return [_term(line, name) for line in lines[:size]]


def heading_query(store: Store, name: str, heading: str) -> Query:
    if name == TITLES:
        return WholeTitle(heading, (*title_keys(heading), heading))
    facet = LISTS[name]
    lines = browse(store, name, heading, size=_MOST_NAMESAKES).lines
    values = [line.value for line in lines if _is_under(line, name, heading)]
    return Or(tuple(FacetValue(facet, value) for value in dict.fromkeys([heading, *values])))


def _is_under(line: Line, name: str, heading: str) -> bool:
    if name == TITLES:
        return line.value in title_keys(heading)
    return text_key(line.heading) == text_key(heading)


def _term(line: Line, name: str) -> ScanTerm:
    display = f"{line.heading} → {line.see}" if line.see else line.heading
    if name == TITLES:
        # A title may file otherwise than it reads, by a filing mark of its own.
        is_findable = line.value in title_keys(line.heading)
        return ScanTerm(line.heading if is_findable else line.value, display, line.count)
    is_findable = FACETS[LISTS[name]].by_heading
    return ScanTerm(line.value if is_findable else line.see or line.heading, display, line.count)
