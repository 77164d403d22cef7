"""The path under which a proxy publishes the site."""

from starlette.types import ASGIApp, Receive, Scope, Send


class UnderPrefix:
    """With a root path, routes match whether or not the proxy has cut the prefix off."""

    def __init__(self, app: ASGIApp, prefix: str) -> None:
        self._app, self._prefix = app, prefix

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if self._prefix:
            scope["root_path"] = self._prefix
        await self._app(scope, receive, send)
