"""The terms of a field in order. The engine reads only those that it returns."""

from indexer.engine.connection import Json


def terms_body(after: str, size: int, field: str, *, backwards: bool = False) -> Json:
    source = {"line": {"terms": {"field": field, "order": "desc" if backwards else "asc"}}}
    composite = {"sources": [source], "size": size, "after": {"line": after}}
    return {"size": 0, "track_total_hits": False, "aggs": {"lines": {"composite": composite}}}


def read_terms(answer: Json) -> list[tuple[str, int]]:
    return [(b["key"]["line"], b["doc_count"]) for b in answer["aggregations"]["lines"]["buckets"]]
