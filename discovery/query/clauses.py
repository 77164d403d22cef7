"""Building blocks of the engine's structured queries."""

from collections.abc import Iterable

from indexer.engine.connection import Json

MATCH_ALL: Json = {"match_all": {}}
MATCH_NONE: Json = {"match_none": {}}


def terms(field: str, values: Iterable[str]) -> Json:
    unique = list(dict.fromkeys(values))
    return {"term": {field: unique[0]}} if len(unique) == 1 else {"terms": {field: unique}}


def all_of(clauses: Iterable[Json]) -> Json:
    parts = [clause for clause in clauses if clause != MATCH_ALL]
    return {"bool": {"filter": parts}} if len(parts) > 1 else parts[0] if parts else MATCH_ALL


def any_of(clauses: Iterable[Json]) -> Json:
    parts = list(clauses)
    return {"bool": {"should": parts}} if len(parts) > 1 else parts[0] if parts else MATCH_NONE


def none_of(*clauses: Json) -> Json:
    return {"bool": {"must_not": list(clauses)}}


def worth(score: float, clause: Json) -> Json:
    return {"constant_score": {"filter": clause, "boost": score}}


def between(field: str, lowest: int | None, highest: int | None) -> Json:
    bounds = {k: bound for k, bound in (("gte", lowest), ("lte", highest)) if bound is not None}
    return {"range": {field: bounds}} if bounds else MATCH_ALL


def overlapping(start: int | None, end: int | None) -> Json:
    """Dates match by overlap. A photograph has two: when it was printed, and when taken."""
    if start is None and end is None:
        return MATCH_ALL
    return any_of(
        all_of([between(f"{date}_to", start, None), between(f"{date}_from", None, end)])
        for date in ("year", "taken")
    )


def size_of(clause: Json) -> int:
    """How many leaves a query has, which is what the engine limits."""
    if "constant_score" in clause:
        return size_of(clause["constant_score"]["filter"])
    if "dis_max" in clause:
        return sum(map(size_of, clause["dis_max"]["queries"]))
    if "bool" in clause:
        return sum(size_of(part) for parts in clause["bool"].values() for part in parts)
    return 1
