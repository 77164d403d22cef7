"""A to Z lists, in SBN's order, from any point and in both directions."""

from dataclasses import dataclass

from analyzers.marks import filing_text, without_article
from analyzers.sort_keys import join_name_prefix, name_key, place_key, text_key
from discovery.browse.titles import title_lines
from discovery.cursor import read_cursor, write_cursor
from discovery.query.parser import clean
from discovery.search.headings import LINE_FIELDS, Line
from indexer.documents.flatten import SEPARATOR, title_line_key
from indexer.documents.heading_lines import line_order
from indexer.engine.store import Store

TITLES = "titles"
# Each list but the titles shows the headings of a facet.
LISTS = {
    TITLES: "", "names": "name", "subjects": "subject", "places": "place", "series": "series",
    "sets": "set", "publishers": "publisher",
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
        position, direction = read_cursor(name, cursor)
        before = size if direction == "back" else 0
    else:
        position = _starting_point(store, name, clean(start))
    earlier = _lines(store, name, str(position), before + 1, backwards=True) if before else []
    wanted = size - min(before, size if cursor else len(earlier))
    later = _lines(store, name, str(position), wanted + 1)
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
        lines = title_lines(store, position, size, backwards=backwards)
        return [_Placed(line, line.value, line.value + _PAST) for line in lines]
    facet = LISTS[name]
    bounds = (
        {"gte": facet + SEPARATOR, "lt": position}
        if backwards
        else {"gte": position, "lt": facet + _PAST}
    )
    body = {
        "query": {"range": {"order": bounds}},
        "sort": [{"order": "desc" if backwards else "asc"}],
        "size": size,
        "_source": LINE_FIELDS,
        "track_total_hits": False,
    }
    hits = store.search("headings", body)["hits"]["hits"]
    return [
        _Placed(Line.of(hit["_source"]), hit["sort"][0], hit["sort"][0] + _PAST) for hit in hits
    ]
