"""One record, and its place among the others: set, parts, plates, states, similar records."""

from collections.abc import Sequence
from dataclasses import dataclass

from analyzers.index_text import code_key
from analyzers.sort_keys import part_order
from analyzers.words import tokens
from catalog import link_kinds
from catalog.identifiers import short_id
from catalog.original import Original
from catalog.record import Link, Record
from discovery.query.clauses import all_of, none_of, terms
from discovery.query.parser import clean
from indexer.documents.facets import entries_of
from indexer.documents.flatten import Exact, stored_record, title_order
from indexer.documents.lines import SEPARATOR
from indexer.documents.originals import stored_original
from indexer.engine.connection import Json
from indexer.engine.store import Part, Store

_MOST_RELATED = 50
_LIKENESS = ("subject", "name", "series")
_MOST_CLUES = 8


@dataclass(frozen=True)
class StoredRecord:
    record: Record
    original: Original
    changed: int


@dataclass(frozen=True)
class Related:
    """`record` is None when the target of the link is not in this catalogue."""

    link: Link
    record: Record | None


@dataclass(frozen=True)
class Surroundings:
    part_count: int = 0
    previous: Record | None = None
    next: Record | None = None
    related: Sequence[Related] = ()
    is_series: bool = False  # then its members are counted as its parts


def get_records(store: Store, identifiers: Sequence[str]) -> dict[str, StoredRecord]:
    """Those that exist, by the identifiers as they were asked, and in that order."""
    forms = {asked: _forms_of(asked) for asked in identifiers}
    wanted = (form for both in forms.values() for form in both)
    found = store.get("records", wanted, ["record", "flavour", "original", "changed"])
    sources = {asked: found.get(one) or found.get(other) for asked, (one, other) in forms.items()}
    return {
        asked: StoredRecord(stored_record(source), stored_original(source), source["changed"])
        for asked, source in sources.items()
        if source
    }


def _forms_of(identifier: str) -> tuple[str, str]:
    """As it is, for it may have a run of spaces; and as it is once cleaned."""
    cleaned = short_id(clean(identifier))
    return identifier.strip() if identifier.isprintable() else cleaned, cleaned


def successor(store: Store, identifier: str) -> str | None:
    """The record that this one was merged into."""
    former = [Exact.FORMER_IDENTIFIER + form for form in _forms_of(identifier)]
    found = _records(store.search("records", _listed(terms("exact", former), 1)))
    return found[0].id if found else None


def get_record(store: Store, identifier: str) -> StoredRecord | None:
    return next(iter(get_records(store, [identifier]).values()), None)


def parts(
    store: Store, identifier: str, offset: int = 0, size: int = 100
) -> tuple[int, list[Record]]:
    """A set's own parts, or a series' members, in sequence. Neither need be loaded itself."""
    forms = _forms_of(identifier)
    body = _listed(terms("parent", forms), size) | {"from": offset, "track_total_hits": True}
    answer = store.search("records", body)
    if total := answer["hits"]["total"]["value"]:
        return total, _records(answer)
    return _members(store, short_id(forms[0]), offset, size)


def _members(store: Store, series: str, offset: int, size: int) -> tuple[int, list[Record]]:
    """A record has a place in each of its series, so it is the places that are read in order."""
    start = series + SEPARATOR
    places = {
        "sources": [{"place": {"terms": {"field": "series_order"}}}],
        "size": offset + size,
        "after": {"place": start},
    }
    body = {"size": 0, "track_total_hits": True, "query": _in_series(series)}
    answer = store.search("records", body | {"aggs": {"places": {"composite": places}}})
    found = (bucket["key"]["place"] for bucket in answer["aggregations"]["places"]["buckets"])
    ids = [place.rpartition(SEPARATOR)[2] for place in found if place.startswith(start)][offset:]
    sources = store.get("records", ids, ["record"]).values()
    return answer["hits"]["total"]["value"], [stored_record(source) for source in sources]


def _in_series(identifier: str) -> Json:
    return all_of([terms("series", [identifier]), terms("depends", [identifier])])


def surroundings(store: Store, record: Record) -> Surroundings:
    linked: list[Json] = [terms("related", [record.id])]
    linked.append({"ids": {"values": [link.id for link in record.related if link.id]}})
    searches: list[tuple[Part, Json]] = [
        ("records", {"size": 0, "track_total_hits": True, "query": terms("parent", [record.id])}),
        ("records", {"size": 0, "track_total_hits": True, "query": _in_series(record.id)}),
        ("records", _listed({"bool": {"should": linked}}, _MOST_RELATED)),
    ]
    if parent := record.parent:
        position = [part_order(parent.sequence), title_order(record)]
        for order in ("desc", "asc"):
            body = _listed(terms("parent", [parent.value]), 1, order) | {"search_after": position}
            searches.append(("records", body))
    own, members, others, *neighbours = store.search_many(searches)
    previous, following = [next(iter(_records(n)), None) for n in neighbours] or [None, None]
    related = _related(record, _records(others))
    part_count, member_count = (found["hits"]["total"]["value"] for found in (own, members))
    is_series = bool(member_count and not part_count)
    return Surroundings(part_count or member_count, previous, following, related, is_series)


def _related(record: Record, others: list[Record]) -> list[Related]:
    """Links in both directions: a cataloguer links a state to the first one only."""
    by_id = {other.id: other for other in others if other.id != record.id}
    related = [Related(link, by_id.pop(link.id, None)) for link in record.related]
    for other in by_id.values():
        kind = next((link.kind for link in other.related if link.id == record.id), "")
        link = Link(link_kinds.reverse(kind), other.title, other.filing, other.id)
        related.append(Related(link, other))
    return related


def similar(store: Store, record: Record, size: int = 6) -> list[Record]:
    """Records of the same kind that share rare subjects, names and title words, outside its set."""
    shared = [e for e in entries_of(record) if e.facet in _LIKENESS][:_MOST_CLUES]
    clues = [terms(entry.facet, [entry.key]) for entry in shared]
    words = sorted(set(tokens(record.title)), key=lambda word: (-len(word), word))
    clues += [terms("title", [word]) for word in words[:4] if len(word) > 3]
    if not clues:
        return []
    known = [{"ids": {"values": [record.id, *(link.id for link in record.sets if link.id)]}}]
    known.append(terms("set", [record.parent.value if record.parent else record.id]))
    kind = [terms("material", [record.graphic.material])] if record.graphic.material else []
    query = {
        "bool": {
            "should": clues,
            "minimum_should_match": 1,
            "filter": [all_of([*kind, none_of(*known)])],
        }
    }
    body = {"query": query, "size": size, "_source": ["record"], "track_total_hits": False}
    return _records(store.search("records", body, cache=True))


def _listed(query: Json, size: int, order: str = "asc") -> Json:
    sort = [{"part_order": order}, {"title_order": order}]
    return {
        "query": query,
        "sort": sort,
        "size": size,
        "_source": ["record"],
        "track_total_hits": False,
    }


def _records(answer: Json) -> list[Record]:
    return [stored_record(hit["_source"]) for hit in answer["hits"]["hits"]]


def records_with_code(store: Store, code: str) -> list[Record]:
    """Those with this identifier or number, whatever its punctuation."""
    query = terms("exact", [Exact.IDENTIFIER + code_key(code)])
    return _records(store.search("records", _listed(query, _MOST_RELATED)))
