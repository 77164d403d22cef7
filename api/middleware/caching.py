"""HEAD, ETags and cache headers, for every route at once."""

from hashlib import sha256

from starlette.datastructures import Headers, MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from api.addresses import route_path
from api.middleware.audience import is_for_programs

# A copy that is kept in step must never be told stale news.
_ALWAYS_ASKED = ("/api/v1/changes", "/oai")


class AnswerHead:
    """HEAD is GET without the body. FastAPI's routes do not answer it by themselves."""

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["method"] != "HEAD":
            await self._app(scope, receive, send)
            return

        async def send_headers(message: Message) -> None:
            await send({**message, "body": b""} if "body" in message else message)

        as_get = {**scope, "method": "GET"}
        try:
            await self._app(as_get, receive, send_headers)
        finally:
            scope["route"] = as_get.get("route")


class Validators:
    """An ETag is a digest of the body, so it holds across workers and rebuilds."""

    def __init__(self, app: ASGIApp, seconds: int) -> None:
        self._app = app
        self._reusable = f"public, max-age={seconds}"

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http" or scope["method"] != "GET":
            await self._app(scope, receive, send)
            return
        held: list[Message] = []

        async def send_tagged(message: Message) -> None:
            if message["type"] == "http.response.start" and message["status"] == 200:
                held.append(message)
                return
            if held:
                start = held.pop()
                if self._is_unchanged(scope, MutableHeaders(scope=start), message):
                    start["status"], message = 304, {**message, "body": b""}
                await send(start)
            await send(message)

        await self._app(scope, receive, send_tagged)

    def _is_unchanged(self, scope: Scope, headers: MutableHeaders, first: Message) -> bool:
        if is_for_programs(scope):
            is_news = route_path(scope).startswith(_ALWAYS_ASKED)
            headers.setdefault("Cache-Control", "no-cache" if is_news else self._reusable)
        is_whole = "body" in first and not first.get("more_body")
        if not is_whole or "etag" in headers or "no-store" in headers.get("cache-control", ""):
            return False
        tag = f'"{sha256(first["body"]).hexdigest()[:32]}"'
        headers["ETag"] = f"W/{tag}"  # weak, since compression changes the bytes
        known = ",".join(Headers(scope=scope).getlist("if-none-match"))
        if tag not in known and known.strip() != "*":
            return False
        del headers["content-length"], headers["content-type"]
        headers.add_vary_header("Accept-Encoding")
        return True
