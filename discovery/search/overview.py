"""The collection at a glance, in searches that the engine keeps until the next load."""

from dataclasses import dataclass

from catalog.codes import Language
from catalog.record import Record
from discovery.query.clauses import MATCH_ALL, overlapping, terms
from discovery.search.facet_counts import (
    FacetCount,
    aggregations,
    labelled,
    most_first,
    read_counts,
)
from discovery.search.request import SearchRequest
from discovery.search.years import YearBucket
from indexer.documents.flatten import stored_record
from indexer.engine.connection import Json
from indexer.engine.store import Store

_FACETS = ("material", "function", "technique", "name")
_MOST_VALUES = 10
_CENTURIES = range(1000, 2100, 100)
_EXAMPLES = 6
# Choosing examples costs time for each record that is looked at, and a few suffice.
_EXAMPLES_AMONG = 50_000


@dataclass(frozen=True)
class Overview:
    total: int
    facets: dict[str, list[FacetCount]]
    centuries: list[YearBucket]
    examples: list[Record]


def overview(store: Store, language: Language) -> Overview:
    request = SearchRequest(language=language)
    wanted: Json = {
        "centuries": {"filters": {"filters": [overlapping(y, y + 99) for y in _CENTURIES]}},
    }
    for facet in _FACETS:
        wanted |= aggregations(request, facet, _MOST_VALUES)
    counting = {"size": 0, "track_total_hits": True, "aggs": wanted}
    bodies = (counting, _examples(terms("digitised", ["true"])), _examples(MATCH_ALL))
    answer, *examples = store.search_many([("records", body) for body in bodies], cache=True)
    found = answer["aggregations"]
    counts = {
        facet: dict(list(most_first(read_counts(request, facet, found)[0]).items())[:_MOST_VALUES])
        for facet in _FACETS
    }
    centuries = [
        YearBucket(start, start + 99, bucket["doc_count"])
        for start, bucket in zip(_CENTURIES, found["centuries"]["buckets"], strict=True)
        if bucket["doc_count"]
    ]
    total = answer["hits"]["total"]["value"]
    return Overview(total, labelled(store, request, counts), centuries, _read_examples(examples))


def _examples(query: Json) -> Json:
    """A record in each of the commonest techniques, and a few of any kind to fill the row."""
    one = {"top_hits": {"size": 1, "_source": ["record"]}}
    kinds = {"field": "technique", "size": _EXAMPLES, "exclude": ".*(uu|vv|zz)"}
    wanted = {
        "kinds": {"terms": kinds, "aggs": {"one": one}},
        "any": {"top_hits": {"size": _EXAMPLES, "_source": ["record"]}},
    }
    return {"size": 0, "query": query, "terminate_after": _EXAMPLES_AMONG, "aggs": wanted}


def _read_examples(answers: list[Json]) -> list[Record]:
    sources = {
        hit["_id"]: hit["_source"]
        for group in (answer["aggregations"] for answer in answers)
        for examples in (*(kind["one"] for kind in group["kinds"]["buckets"]), group["any"])
        for hit in examples["hits"]["hits"]
    }
    return [stored_record(source) for source in sources.values()]
