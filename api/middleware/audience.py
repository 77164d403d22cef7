"""Which addresses are for programs, and which sites' scripts may read them."""

from starlette.middleware.cors import CORSMiddleware
from starlette.types import ASGIApp, Receive, Scope, Send

from api.addresses import route_path

_FOR_PROGRAMS = ("/api/v1/", "/openapi.json", "/sru", "/oai", "/iiif/", "/health")
_EXPOSED = ("ETag", "Retry-After", "Content-Disposition", "X-Total-Count")


def is_for_programs(scope: Scope) -> bool:
    return route_path(scope).startswith(_FOR_PROGRAMS)


class CrossOrigin:
    def __init__(self, app: ASGIApp, origins: str) -> None:
        self._app = app
        self._shared = CORSMiddleware(
            app,
            allow_origins=[origin.strip().rstrip("/") for origin in origins.split(",")],
            # POST only asks a longer question: nothing can be written through HTTP.
            allow_methods=("GET", "HEAD", "POST"),
            allow_headers=("*",),
            expose_headers=_EXPOSED,
            max_age=86_400,
        )

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        is_shared = scope["type"] == "http" and is_for_programs(scope)
        await (self._shared if is_shared else self._app)(scope, receive, send)
