"""One log line and one measurement for each request."""

import logging
import time
from collections.abc import Callable

from starlette.types import ASGIApp, Message, Receive, Scope, Send

from api.options import WebOptions
from indexer.engine.connection import EngineError

_log = logging.getLogger("bulino.requests")
_LONGEST_TEXT = 1_000

# Method, route, status and seconds.
Measure = Callable[[str, str, int, float], None]


class Observe:
    def __init__(self, app: ASGIApp, options: WebOptions, measure: Measure | None) -> None:
        self._app, self._options, self._measure = app, options, measure

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
            return
        started, status = time.perf_counter(), 500

        async def send_noting(message: Message) -> None:
            nonlocal status
            status = message.get("status", status)
            await send(message)

        try:
            await self._app(scope, receive, send_noting)
        except RuntimeError as error:
            if not isinstance(error.__cause__, EngineError):
                raise
            # The engine failed amid a download. The server now drops the connection, by which
            # the client knows that the file is not whole.
            status = 503
        finally:
            self._record(scope, status, time.perf_counter() - started)

    def _record(self, scope: Scope, status: int, seconds: float) -> None:
        # The route's pattern, never the path: metrics must not grow with what visitors type.
        route = getattr(scope.get("route"), "path_format", "") or "other"
        if self._measure:
            self._measure(scope["method"], route, status, seconds)
        if not (self._options.log_requests and _log.isEnabledFor(logging.INFO)):
            return
        fields = {
            "method": scope["method"],
            "path": scope["path"][:_LONGEST_TEXT],
            "query": scope["query_string"][:_LONGEST_TEXT].decode("latin-1"),
            "status": status,
            "ms": round(seconds * 1000, 1),
        }
        if self._options.log_addresses and scope.get("client"):
            fields["address"] = scope["client"][0]
        _log.info("request", extra={"fields": fields})
