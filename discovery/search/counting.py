"""The requests that count a search's facets and years.

They go apart from the hits. So they need no ranking, run on other cores, and stay in the engine's
cache for the next page, another order, or another visitor who types the same.
"""

from discovery.query.clauses import MATCH_ALL
from discovery.search import facet_counts, years
from discovery.search.filters import YEARS, filters_without
from discovery.search.request import SearchRequest
from indexer.documents.facets import FACETS
from indexer.engine.connection import Json


class Counting:
    """One request, in which aggregations that obey the same filters share one pass."""

    def __init__(self, request: SearchRequest, counted: list[str]) -> None:
        self._counted = counted
        self._group_of: dict[str, str] = {}
        filters: list[Json] = []
        aggregations: Json = {}
        for name in counted:
            added, obeyed = _aggregations(request, name), filters_without(request, name)
            if obeyed == MATCH_ALL:
                aggregations |= added
                continue
            if obeyed not in filters:
                filters.append(obeyed)
            group = self._group_of[name] = f"group{filters.index(obeyed)}"
            aggregations.setdefault(group, {"filter": obeyed, "aggs": {}})["aggs"] |= added
        self.body: Json = {
            "size": 0,
            "track_total_hits": False,
            "query": request.matching,
            "aggs": aggregations,
        }

    def read(self, answer: Json) -> dict[str, Json]:
        """For each thing counted, the part of the answer that holds its aggregations."""
        found = answer["aggregations"]
        return {
            name: found[self._group_of[name]] if name in self._group_of else found
            for name in self._counted
        }


def countings(request: SearchRequest) -> list[Counting]:
    """Two of like cost: the many facets that have few values, and the few that have many."""
    headed = [facet for facet in request.facets if not FACETS[facet].codes]
    coded = [facet for facet in request.facets if FACETS[facet].codes]
    halves = (headed, [*coded, YEARS] if request.histogram else coded)
    return [Counting(request, counted) for counted in halves if counted]


def _aggregations(request: SearchRequest, name: str) -> Json:
    if name == YEARS:
        return years.AGGREGATIONS
    return facet_counts.aggregations(request, name, request.facet_size)
