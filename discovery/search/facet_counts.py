"""Counting facets. A facet ignores its own filter and obeys the others."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass

from catalog import codes
from discovery.query.clauses import all_of
from discovery.search.filters import PARTNER, filters_without, value_clause
from discovery.search.headings import accepted_lines
from discovery.search.request import SearchRequest
from indexer.documents.facets import FACETS, name_in_role
from indexer.engine.connection import Json
from indexer.engine.store import Store

# More than any code table has, so that every shard reports every code.
_ALL_CODES = 1_000
_SHARD_MARGIN = 100


@dataclass(frozen=True)
class FacetCount:
    value: str
    label: str
    count: int
    selected: bool


def _partners(request: SearchRequest, facet: str) -> list[str]:
    """The chosen roles for the name facet, and the chosen names for the role facet."""
    return list(request.chosen.get(PARTNER.get(facet, ""), ()))


def aggregations(
    request: SearchRequest, facet: str, size: int, among: list[str] | None = None
) -> Json:
    """To be run on the records that pass the other facets' filters."""
    size = _ALL_CODES if FACETS[facet].codes else size
    values: Json = {"field": facet, "size": size, "shard_size": 2 * size + _SHARD_MARGIN}
    if partners := _partners(request, facet):
        values["field"] = "name_role"
        if facet == "role":
            values["include"] = [name_in_role(n, r) for n in partners for r in codes.table("role")]
        elif among is None:
            values["include"] = f"({'|'.join(partners)}):.*"
        else:
            values["include"] = [name_in_role(name, role) for name in among for role in partners]
    elif among is not None:
        values["include"] = among
    found = {facet: {"terms": values}}
    if facet in request.chosen:
        found[f"{facet}.chosen"] = _each_value(request, facet, request.chosen[facet])
    return found


def _each_value(request: SearchRequest, facet: str, keys: Iterable[str]) -> Json:
    return {"filters": {"filters": [value_clause(request, facet, [key]) for key in keys]}}


def read_counts(request: SearchRequest, facet: str, answer: Json) -> tuple[dict[str, int], bool]:
    """The counts by key, and whether they are exact."""
    partners = _partners(request, facet)
    counts = Counter[str]()
    for bucket in answer[facet]["buckets"]:
        key = bucket["key"]
        if partners:
            key = key.partition(":")[0 if facet == "role" else 2]
        if not codes.says_nothing(facet, key):
            counts[key] += bucket["doc_count"]
    if facet in request.chosen:
        chosen = zip(request.chosen[facet], answer[f"{facet}.chosen"]["buckets"], strict=True)
        for key, bucket in chosen:
            counts[key] = bucket["doc_count"]
    # A shard may have left a value out, or one record may have a name in two chosen roles.
    return counts, not answer[facet]["doc_count_error_upper_bound"] and len(partners) < 2


def recount(store: Store, request: SearchRequest, facet: str, keys: list[str]) -> dict[str, int]:
    """Exact counts of a few values."""
    if not keys:
        return {}
    query = all_of([request.matching, filters_without(request, facet)])
    body = {"size": 0, "query": query, "aggs": {"each": _each_value(request, facet, keys)}}
    buckets = store.search("records", body, cache=True)["aggregations"]["each"]["buckets"]
    return {key: bucket["doc_count"] for key, bucket in zip(keys, buckets, strict=True)}


def labelled(
    store: Store, request: SearchRequest, counts: Mapping[str, Mapping[str, int]]
) -> dict[str, list[FacetCount]]:
    """Labels for the counted keys of several facets, in one look-up and in the order given."""
    headed = (
        (facet, key) for facet, keys in counts.items() if FACETS[facet].entries for key in keys
    )
    lines = accepted_lines(store, headed)

    def value(facet: str, key: str, count: int) -> FacetCount:
        chosen = request.chosen.get(facet, {})
        if line := lines.get((facet, key)):
            return FacetCount(line.value, line.heading, count, key in chosen)
        if FACETS[facet].codes:
            return FacetCount(key, codes.label(facet, key, request.language), count, key in chosen)
        return FacetCount(chosen.get(key, key), chosen.get(key, key), count, key in chosen)

    return {facet: [value(facet, *item) for item in keys.items()] for facet, keys in counts.items()}


def most_first(counts: Mapping[str, int]) -> dict[str, int]:
    return dict(sorted(counts.items(), key=lambda item: (-item[1], item[0])))
