"""Routes whose request bodies are bounded before they are read whole."""

from collections.abc import Awaitable, Callable, Coroutine
from typing import Any

from fastapi import HTTPException, Request, Response
from fastapi.routing import APIRoute
from starlette import types

from catalog.messages import Message

DRAFT_BYTES = 2**20
LIST_BYTES = 5 * 2**20
LIST_ROWS = 1_000


def bounded_route(most_bytes: int, inner: type[APIRoute] = APIRoute) -> type[APIRoute]:
    def too_large() -> HTTPException:
        return HTTPException(413, Message("request_too_large", megabytes=most_bytes >> 20))

    class BoundedRoute(inner):  # type: ignore[valid-type, misc]
        def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
            handle: Callable[[Request], Awaitable[Response]] = super().get_route_handler()

            async def bounded(request: Request) -> Response:
                declared, received = request.headers.get("content-length", ""), 0
                if declared.isdecimal() and int(declared[:20]) > most_bytes:
                    raise too_large()

                async def receive() -> types.Message:
                    nonlocal received
                    message = await request.receive()
                    received += len(message.get("body", b""))
                    if received > most_bytes:
                        raise too_large()
                    return message

                return await handle(Request(request.scope, receive))

            return bounded

    return BoundedRoute
