"""The terms of a field in order. Going forwards, the engine reads only those that it returns."""

from indexer.engine.connection import Json
from indexer.engine.store import Part, Store

# How many first letters the earlier terms are supposed to share with a position, in turn.
_SHARED_LETTERS = (16, 9, 6, 4, 3, 2)


def terms_body(after: str, size: int, field: str, *, backwards: bool = False) -> Json:
    source = {"line": {"terms": {"field": field, "order": "desc" if backwards else "asc"}}}
    composite = {"sources": [source], "size": size, "after": {"line": after}}
    return {"size": 0, "track_total_hits": False, "aggs": {"lines": {"composite": composite}}}


def read_terms(answer: Json) -> list[tuple[str, int]]:
    return [(b["key"]["line"], b["doc_count"]) for b in answer["aggregations"]["lines"]["buckets"]]


def nearest_terms(
    store: Store, part: Part, field: str, past: str, size: int, *, backwards: bool = False
) -> list[tuple[str, int]]:
    """Nearest first, each with its number of documents.

    Backwards the engine reads every document that matches, so ever wider ranges are tried first.
    """
    body = terms_body(past, size, field, backwards=backwards)
    for lowest in dict.fromkeys(past[:n] for n in _SHARED_LETTERS if backwards and n < len(past)):
        within = {"query": {"range": {field: {"gte": lowest, "lt": past}}}}
        terms = read_terms(store.search(part, body | within, cache=True))
        # Below the range are only other terms of the same documents, with counts too low.
        if len(terms) == size and terms[-1][0] >= lowest:
            return terms
    return read_terms(store.search(part, body, cache=True))
