"""The full list of one facet: paged, by count or from A to Z, with a search inside it."""

from dataclasses import dataclass
from typing import Literal

from analyzers.sort_keys import text_key
from catalog import codes
from discovery import limits
from discovery.query.clauses import MATCH_ALL, all_of, none_of, terms
from discovery.query.parser import clean
from discovery.search.facet_counts import (
    FacetCount,
    aggregations,
    labelled,
    most_first,
    read_counts,
    recount,
)
from discovery.search.filters import filters_without
from discovery.search.headings import IS_VARIANT, having_words
from discovery.search.request import SearchRequest
from indexer.documents.facets import FACETS
from indexer.engine.connection import Json
from indexer.engine.store import Store

Order = Literal["count", "label"]


@dataclass(frozen=True)
class FacetList:
    """`truncated` when there are more values than can be listed; a search inside finds them."""

    total: int
    values: list[FacetCount]
    truncated: bool = False


def facet_list(
    store: Store, request: SearchRequest, facet: str, order: Order = "count", contains: str = ""
) -> FacetList:
    """The request's `offset` and `size` page through the values."""
    contains = clean(contains)
    records = all_of([request.matching, filters_without(request, facet)])
    is_headed = FACETS[facet].entries is not None
    if is_headed and records == MATCH_ALL and not contains:
        return _whole_catalogue(store, request, facet, order)
    among = _keys_having(store, facet, contains) if is_headed and contains else None
    if among == []:
        return FacetList(0, [])
    body = {
        "size": 0,
        "query": records,
        "aggs": aggregations(request, facet, limits.FACET_VALUES, among),
    }
    answer = store.search("records", body, cache=True)["aggregations"]
    counts, is_exact = read_counts(request, facet, answer)
    keys = list(most_first(counts))
    if is_headed:
        allowed = set(keys if among is None else among)
        keys = [key for key in keys if key in allowed]
    else:
        keys = _codes_having(request, facet, keys, order, contains)
    page = keys[request.offset : request.offset + request.size]
    if is_headed and order == "label" and keys:
        page = list(_lines(store, request, facet, terms("key", keys), ["order"])[1])
    shown = {key: counts[key] for key in page} if is_exact else recount(store, request, facet, page)
    truncated = (
        bool(answer[facet]["sum_other_doc_count"]) or len(among or ()) >= limits.FACET_VALUES
    )
    return FacetList(len(keys), labelled(store, request, {facet: shown})[facet], truncated)


def _whole_catalogue(store: Store, request: SearchRequest, facet: str, order: Order) -> FacetList:
    sort = ["order"] if order == "label" else [{"count": "desc"}, "order"]
    total, counts = _lines(store, request, facet, MATCH_ALL, sort)
    values = labelled(store, request, {facet: counts})[facet]
    return FacetList(total, values, total > limits.PAGE_DEPTH)


def _lines(
    store: Store, request: SearchRequest, facet: str, among: Json, sort: object
) -> tuple[int, dict[str, int]]:
    query = all_of([terms("facet", [facet]), none_of(IS_VARIANT), among])
    body = {"query": query, "sort": sort, "from": request.offset, "size": request.size}
    hits = store.search("headings", body | {"_source": ["key", "count"], "track_total_hits": True})[
        "hits"
    ]
    return hits["total"]["value"], {
        h["_source"]["key"]: h["_source"]["count"] for h in hits["hits"]
    }


def _keys_having(store: Store, facet: str, text: str) -> list[str]:
    query = all_of([terms("facet", [facet]), having_words(text)])
    body = {"query": query, "sort": [{"count": "desc"}], "size": limits.FACET_VALUES}
    hits = store.search("headings", body | {"_source": ["key"]})["hits"]["hits"]
    return list(dict.fromkeys(hit["_source"]["key"] for hit in hits))


def _codes_having(
    request: SearchRequest, facet: str, keys: list[str], order: Order, text: str
) -> list[str]:
    labels = {key: text_key(codes.label(facet, key, request.language)) for key in keys}
    keys = [key for key in keys if all(word in labels[key] for word in text_key(text).split())]
    return sorted(keys, key=labels.__getitem__) if order == "label" else keys
