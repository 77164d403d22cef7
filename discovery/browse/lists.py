"""A to Z lists, in SBN's order, from any point and in both directions."""

from dataclasses import dataclass, replace

from analyzers.marks import filing_text, without_article
from analyzers.sort_keys import join_name_prefix, name_key, place_key, text_key
from catalog.record import Record
from discovery.browse.titles import TITLE_LINES, term_lines
from discovery.cursor import read_cursor, write_cursor
from discovery.query.clauses import any_of
from discovery.query.parser import clean
from discovery.search.headings import LINE_FIELDS, Line
from discovery.search.terms import nearest_terms
from indexer.documents.flatten import stored_record, title_line_key
from indexer.documents.heading_lines import line_order
from indexer.documents.lines import LINE_LISTS, SEPARATOR, LineList
from indexer.engine.store import Store

TITLES = "titles"
# Each list shows the headings of a facet, or else terms of the records.
LISTS = {
    TITLES: "", "names": "name", "subjects": "subject", "places": "place", "series": "series",
    "sets": "set", "publishers": "publisher", **dict.fromkeys(LINE_LISTS, ""),
}  # fmt: skip

# Sorts after the separator and before all else, so it is just past every line with one key.
_PAST = chr(ord(SEPARATOR) + 1)


@dataclass(frozen=True)
class BrowsePage:
    lines: list[Line]
    previous_cursor: str | None
    next_cursor: str | None


@dataclass(frozen=True)
class _Placed:
    """A line, with the positions just before and just after it."""

    line: Line
    before: str
    after: str


def browse(
    store: Store, name: str, start: str = "", *, cursor: str = "", size: int = 30, before: int = 0
) -> BrowsePage:
    """The lines from `start`, or from a cursor. `before` of them precede that point."""
    if cursor:
        position, direction = read_cursor(name, cursor, tuple[str, str])
        before = size if direction == "back" else 0
    else:
        position = _starting_point(store, name, clean(start))
    earlier = _lines(store, name, position, before + 1, backwards=True) if before else []
    wanted = size - min(before, size if cursor else len(earlier))
    later = _lines(store, name, position, wanted + 1)
    shown = [*reversed(earlier[:before]), *later[:wanted]]
    first, last = (shown[0].before, shown[-1].after) if shown else (position, position)
    has_previous = len(earlier) > before if before else bool(cursor or start.strip())
    return BrowsePage(
        [placed.line for placed in shown],
        write_cursor(name, [first, "back"]) if has_previous else None,
        write_cursor(name, [last, "on"]) if len(later) > wanted else None,
    )


def title_keys(typed: str) -> list[str]:
    """Where a typed title may file: without its article, or with it."""
    forms = (without_article(filing_text(typed, "none")), typed)
    return list(dict.fromkeys(title_line_key(text_key(form)) for form in forms))


def _starting_point(store: Store, name: str, typed: str) -> str:
    """Of the keys that the text may have, the first that some line begins with."""
    facet = LISTS[name]
    if name == TITLES:
        keys = title_keys(typed)
    elif name in LINE_LISTS:
        keys = [LINE_LISTS[name].key(typed)]
    else:
        filings = [place_key(typed) if facet == "place" else text_key(typed)]
        if facet == "name":
            filings[:0] = [name_key(typed, "D"), name_key(join_name_prefix(typed), "C")]
        filings.append(text_key(without_article(typed)))
        keys = list(dict.fromkeys(line_order(facet, filing) for filing in filings))
    if len(keys) > 1:
        for key in keys:
            if any(placed.before.startswith(key) for placed in _lines(store, name, key, 1)):
                return key
    return keys[0]


def _lines(
    store: Store, name: str, position: str, size: int, *, backwards: bool = False
) -> list[_Placed]:
    if name == TITLES:
        lines = term_lines(store, TITLE_LINES, position, size, backwards=backwards)
        return [_Placed(line, line.value, line.value + _PAST) for line in lines]
    if listed := LINE_LISTS.get(name):
        lines = term_lines(store, listed.field, position, size, backwards=backwards)
        return [_Placed(_selecting(line, listed), line.value, line.value + _PAST) for line in lines]
    facet = LISTS[name]
    # A range to the end of the list would cost as much as the list is long.
    terms = nearest_terms(store, "headings", "order", position, size, backwards=backwards)
    orders = [term for term, _ in terms] + ([] if backwards else [position])
    orders = [order for order in orders if order.startswith(facet + SEPARATOR)]
    body = {
        "query": {"terms": {"order": orders}},
        "sort": [{"order": "desc" if backwards else "asc"}],
        "size": size,
        "_source": LINE_FIELDS,
        "track_total_hits": False,
    }
    hits = store.search("headings", body)["hits"]["hits"] if orders else []
    return [
        _Placed(Line.of(hit["_source"]), hit["sort"][0], hit["sort"][0] + _PAST) for hit in hits
    ]


def _selecting(line: Line, listed: LineList) -> Line:
    """The heading reads better in an address than its key, where it gives the same records."""
    value = line.heading if listed.key(line.heading) == line.value else line.value
    return replace(line, parameter=listed.parameter, value=value)


def sole_records(store: Store, name: str, lines: list[Line]) -> dict[str, Record]:
    """By the value of a line: its record, if it has only one. A shelf list says what is there."""
    listed = LINE_LISTS.get(name)
    sole = [line for line in lines if line.count == 1]
    if listed is None or not sole:
        return {}
    value_of = {
        start: line.value
        for line in sole
        for start in listed.starts(line.value)
        if start.endswith(SEPARATOR)
    }
    query = any_of({"prefix": {listed.field: start}} for start in value_of)
    body = {"query": query, "size": len(sole), "_source": ["record"], "track_total_hits": False}
    records = (
        stored_record(hit["_source"]) for hit in store.search("records", body)["hits"]["hits"]
    )
    return {
        value_of[key + SEPARATOR]: record
        for record in records
        for key, _ in listed.lines(record)
        if key + SEPARATOR in value_of
    }
