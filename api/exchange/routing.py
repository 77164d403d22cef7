"""Routes whose path holds an identifier, which may itself end in `/parts` or `/export`."""

from fastapi.routing import APIRoute
from starlette.routing import Match
from starlette.types import Scope


class IdentifierRoute(APIRoute):
    """Routing sees the path decoded. A slash that came quoted belongs to the identifier."""

    def matches(self, scope: Scope) -> tuple[Match, Scope]:
        ending = self.path.partition(":path}")[2]
        as_sent = (scope.get("raw_path") or b"").partition(b"?")[0].lower()
        if ending and as_sent.endswith(f"%2f{ending[1:]}".encode()):
            return Match.NONE, {}
        return super().matches(scope)
