"""What changed and when, deletions included, for those who keep a copy in step."""

import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from catalog import codes
from catalog.original import Original
from catalog.record import Record
from catalog.unimarc.identity import Kind
from discovery import limits
from discovery.cursor import read_cursor, write_cursor
from discovery.query.clauses import MATCH_ALL, all_of, any_of, between, none_of, terms
from discovery.search.headings import accepted_lines
from discovery.search.terms import read_terms, terms_body
from indexer.documents.flatten import stored_record
from indexer.documents.originals import stored_original
from indexer.documents.schema import PART_OF_KIND
from indexer.engine.connection import Json
from indexer.engine.store import Part, Store
from indexer.loads.lock import running_load_start

GROUPS = ("material", "library")
_FIELDS = ["id", "changed", "record", "flavour", "original", "material", "library"]


@dataclass(frozen=True)
class ChangeQuery:
    """Times are seconds since 1970, inclusive.

    `within` may name a material or a library; with an empty value, it is any of them.
    """

    since: int | None = None
    until: int | None = None
    kind: Kind = "record"
    within: Mapping[str, str] = field(default_factory=dict)
    identifier: str = ""


@dataclass(frozen=True)
class Change:
    """A deletion has no original; an authority has no record."""

    id: str
    changed: int
    original: Original | None
    record: Record | None
    materials: list[str]
    libraries: list[str]


@dataclass(frozen=True)
class ChangePage:
    total: int
    changes: list[Change]
    next_cursor: str | None


def changes(store: Store, query: ChangeQuery, *, cursor: str = "", size: int = 100) -> ChangePage:
    """Oldest first. What changes during a walk moves to its end, so nothing is missed."""
    of_kind = any_of([terms("kind", [query.kind]), none_of({"exists": {"field": "kind"}})])
    clauses = [of_kind, between("changed", query.since, query.until)]
    for facet, value in query.within.items():
        clauses.append(terms(facet, [value]) if value else {"exists": {"field": facet}})
    if query.identifier:
        clauses.append(terms("id", [query.identifier]))
    parts: tuple[Part, Part] = (PART_OF_KIND[query.kind], "tombstones")
    position = read_cursor(query, cursor, tuple[int, str]) if cursor else None
    hits: list[Json] = []
    for within in _ever_wider(store, parts[0], position, size) if position else [MATCH_ALL]:
        body: Json = {
            "query": all_of([*clauses, within]),
            "sort": ["changed", "id"],
            "size": size + 1 - len(hits),
            "_source": _FIELDS,
            "track_total_hits": False,
        }
        if position:
            body["search_after"] = hits[-1]["sort"] if hits else position
        hits += store.search(parts, body)["hits"]["hits"]
        if len(hits) > size:
            break
    counting = {"query": all_of(clauses), "size": 0, "track_total_hits": True}
    total = store.search(parts, counting, cache=True)["hits"]["total"]["value"]
    page = hits[:size]
    next_cursor = write_cursor(query, page[-1]["sort"]) if page and len(hits) > size else None
    return ChangePage(total, [_change(hit["_source"]) for hit in page], next_cursor)


def _ever_wider(store: Store, part: Part, position: tuple[int, str], size: int) -> Iterator[Json]:
    """Filters that each hold a beginning of what follows a position.

    The engine looks at every match to fill a page, and a first load gives all records one time.
    Unless a page is sought among the next few identifiers, a harvest takes quadratic time.
    """
    changed, last = position
    same_time = between("changed", changed, changed)
    if near := read_terms(store.search(part, terms_body(last, 2 * (size + 1), "id"))):
        yield all_of([same_time, {"range": {"id": {"gt": last, "lte": near[-1][0]}}}])
    yield same_time
    yield between("changed", changed, None)


def complete_until(store: Store) -> int:
    """No change still to go live will bear an earlier time. Ask this before reading changes."""
    now = int(time.time())
    return min(now, running_load_start(store) or now)


def earliest_change(store: Store, kind: Kind) -> int | None:
    return next((c.changed for c in changes(store, ChangeQuery(kind=kind), size=1).changes), None)


def groups(store: Store) -> dict[str, dict[str, str]]:
    """The values and labels of what `within` can name, those of deleted records included."""
    counted = {facet: {"terms": {"field": facet, "size": limits.FACET_VALUES}} for facet in GROUPS}
    answer = store.search(("records", "tombstones"), {"size": 0, "aggs": counted}, cache=True)
    materials, libraries = (
        sorted(bucket["key"] for bucket in answer["aggregations"][facet]["buckets"])
        for facet in GROUPS
    )
    lines = accepted_lines(store, (("library", key) for key in libraries))
    names = {key: line.heading for (_, key), line in lines.items()}
    return {
        "material": {code: codes.label("material", code, "it") for code in materials},
        "library": {key: names.get(key, key) for key in libraries},
    }


def _change(source: Json) -> Change:
    return Change(
        source["id"],
        source["changed"],
        stored_original(source) if "original" in source else None,
        stored_record(source) if "record" in source else None,
        source.get("material", []),
        source.get("library", []),
    )
