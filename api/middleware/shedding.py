"""The rate limit and the cap on searches in flight. Records outlast searches under both."""

import asyncio
import time

from starlette.requests import Request
from starlette.types import ASGIApp, Receive, Scope, Send

from api.addresses import route_path
from api.exchange.problems import Problem, problem_response
from api.middleware.allowance import Allowance, client_of
from api.options import WebOptions

_FREE = (
    "/static/",
    "/pictures/",
    "/iiif/image/",
    "/health",
    "/metrics",
    "/robots.txt",
    "/favicon.ico",
)
_SEARCHES = (
    "/search",
    "/browse/",
    "/names/",
    "/duplicates",
    "/compare",
    "/api/v1/",
    "/sru",
    "/oai",
)
_LONG = ("/api/v1/export", "/sitemap")
_RECORDS_FOR_A_SEARCH = 10
_LONGEST_QUEUE = 256


class Gate:
    """Lets a few in at a time. The others queue in order, for a bounded time."""

    def __init__(self, places: int, wait: float) -> None:
        self._places, self._wait, self._queued = asyncio.Semaphore(places), wait, 0

    @property
    def is_full(self) -> bool:
        return self._places.locked()

    async def enter(self) -> bool:
        if self._queued >= _LONGEST_QUEUE:
            return False
        self._queued += 1
        try:
            async with asyncio.timeout(self._wait):
                return await self._places.acquire()
        except TimeoutError:
            return False
        finally:
            self._queued -= 1

    def leave(self) -> None:
        self._places.release()


class Shedding:
    def __init__(self, app: ASGIApp, options: WebOptions, searches: Gate) -> None:
        self._app, self._rate, self._searches = app, options.rate_limit, searches
        # Downloads and uploads last as long as the client likes, so they queue apart.
        self._transfers = Gate(options.searches_in_flight, options.search_wait)
        self._search_allowance = Allowance(self._rate)
        self._record_allowance = Allowance(self._rate * _RECORDS_FOR_A_SEARCH)

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or (path := route_path(scope)).startswith(_FREE):
            await self._app(scope, receive, send)
            return
        gate = self._gate(scope["method"], path)
        if seconds := self._delay(scope, is_search=gate is not None):
            detail = f"Too many requests from this address. Try again in {seconds} s."
            # OAI-PMH harvesters know only 503 as "wait".
            status = 503 if path.startswith("/oai") else 429
            await _refusal(scope, Problem.of(status, detail), seconds)(scope, receive, send)
        elif gate is None:
            await self._app(scope, receive, send)
        elif await gate.enter():
            try:
                await self._app(scope, receive, send)
            finally:
                gate.leave()
        else:
            detail = "Too many searches are running. Try again shortly."
            await _refusal(scope, Problem.of(503, detail), 2)(scope, receive, send)

    def _gate(self, method: str, path: str) -> Gate | None:
        if method == "POST" or path.startswith(_LONG):
            return self._transfers
        is_record = path.startswith("/api/v1/records/") and not path.endswith(
            ("/similar", "/parts")
        )
        return self._searches if path.startswith(_SEARCHES) and not is_record else None

    def _delay(self, scope: Scope, *, is_search: bool) -> int:
        if not self._rate:
            return 0
        allowance = self._search_allowance if is_search else self._record_allowance
        host, _ = scope.get("client") or ("", 0)
        return allowance.spend(client_of(host), time.monotonic())


def _refusal(scope: Scope, problem: Problem, seconds: int) -> ASGIApp:
    return problem_response(Request(scope), problem, {"Retry-After": str(seconds)})
