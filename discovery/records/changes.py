"""What changed and when, deletions included, for those who keep a copy in step."""

import time
from collections.abc import Mapping
from dataclasses import dataclass, field

from catalog import codes
from catalog.original import Original
from catalog.record import Record
from catalog.unimarc.identity import Kind
from discovery import limits
from discovery.cursor import read_cursor, write_cursor
from discovery.query.clauses import all_of, any_of, between, none_of, terms
from discovery.search.headings import accepted_lines
from indexer.documents.flatten import stored_record
from indexer.documents.originals import stored_original
from indexer.documents.schema import PART_OF_KIND
from indexer.engine.connection import Json
from indexer.engine.store import Store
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
    body: Json = {
        "query": all_of(clauses),
        "sort": ["changed", "id"],
        "size": size + 1,
        "_source": _FIELDS,
        "track_total_hits": True,
    }
    if cursor:
        body["search_after"] = read_cursor(query, cursor)
    hits = store.search((PART_OF_KIND[query.kind], "tombstones"), body)["hits"]
    page = hits["hits"][:size]
    has_more = bool(page) and len(hits["hits"]) > size
    next_cursor = write_cursor(query, page[-1]["sort"]) if has_more else None
    return ChangePage(hits["total"]["value"], [_change(h["_source"]) for h in page], next_cursor)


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
