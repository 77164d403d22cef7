"""From a record back to the results that it was opened from, and on to the next of them.

A search that a visitor composed is carried in the record's address. One that a crawler can reach
by links is not, or each record would have an address for each of its headings: there the
browser's `Referer` tells the search.
"""

from dataclasses import dataclass, replace
from typing import Any
from urllib.parse import urlsplit

from starlette.datastructures import QueryParams
from starlette.requests import Request

from api.addresses import local, record_path, with_query
from api.exchange.site import Site
from api.pages.parts.state import SearchState, parameters_of
from discovery import limits
from discovery.limits import RequestError
from discovery.search.run import search
from indexer.engine.connection import EngineError


@dataclass(frozen=True)
class Trail:
    results: str
    position: int | None = None
    total: int = 0
    previous: str | None = None
    next: str | None = None


def trail_query(state: SearchState) -> dict[str, Any]:
    """What the links of a result page add to a record's address."""
    is_composed = state.q or state.filter_count > 2 or state.query().keys() & {"sort", "view"}
    return state.query() | {"page": state.page} if is_composed else {}


def trail_of(request: Request, site: Site, identifier: str, *, is_busy: bool) -> Trail | None:
    """Never fails: a record is shown even when its search cannot be run."""
    try:
        query = _search_query(request)
        if query is None:
            return None
        state = parameters_of(SearchState, request, query)
        # Record pages pass no gate, so their searches are counted here.
        places = request.app.state.trail_searches
        if is_busy or state.cursor or not places.acquire(blocking=False):
            return Trail(state.path)
        try:
            return _placed(site, state, identifier)
        finally:
            places.release()
    except (ValueError, RequestError, EngineError):
        return None


def _search_query(request: Request) -> QueryParams | None:
    if "page" in request.query_params:
        return request.query_params
    referrer = urlsplit(request.headers.get("referer", ""))
    hosts = (request.headers.get("host"), urlsplit(request.app.state.options.public_url).netloc)
    is_ours = referrer.netloc in hosts and referrer.path == local(request, "/search")
    return QueryParams(referrer.query) if is_ours else None


def _placed(site: Site, state: SearchState, identifier: str) -> Trail:
    page = state.to_request(site.synonyms)
    first = max(0, page.offset - 1)
    end = min(page.offset + page.size + 1, limits.PAGE_DEPTH // page.size * page.size)
    around = replace(page, offset=first, size=end - first, facets=(), histogram=False)
    result = search(site.store, around, advice=False)
    ids = {first + n: hit.record.id for n, hit in enumerate(result.hits)}
    at = next((position for position, found in ids.items() if found == identifier), None)
    if at is None:
        return Trail(state.path)

    def path(position: int) -> str | None:
        query = state.query() | {"page": position // state.size + 1}
        return with_query(record_path(ids[position]), **query) if position in ids else None

    return Trail(state.path, at + 1, result.total, path(at - 1), path(at + 1))
