"""The one place that writes an address of this catalogue."""

from collections.abc import Sequence
from urllib.parse import quote, urlencode, urlsplit

from starlette.requests import Request
from starlette.types import Scope


def with_query(path: str, /, **query: object) -> str:
    """A list repeats its parameter; None and the empty string leave it out."""
    pairs = [
        (name, item)
        for name, value in query.items()
        for item in (value if isinstance(value, list | tuple) else [value])
        if item is not None and item != ""
    ]
    return f"{path}?{urlencode(pairs)}" if pairs else path


def segment(value: str) -> str:
    # Browsers resolve these two, however they are quoted. A leading space is ignored on the way in.
    return f"%20{value}" if value in (".", "..") else quote(value, safe="")


def record_path(identifier: str) -> str:
    return f"/records/{segment(identifier)}"


def name_path(value: str) -> str:
    return f"/names/{segment(value)}"


def copy_path(key: str, name: str) -> str:
    return f"/pictures/{key}/{name}.jpg"


def image_path(key: str) -> str:
    return f"/iiif/image/{key}"


def manifest_path(identifier: str) -> str:
    return f"/iiif/{segment(identifier)}/manifest.json"


def collection_path(identifier: str) -> str:
    return f"/iiif/{segment(identifier)}/collection.json"


def remote_record_path(
    catalogue: str, identifier: str, title: Sequence[str], names: Sequence[str]
) -> str:
    """Another catalogue's record, with the words that find it there."""
    path = "/api/v1/duplicates/record"
    return with_query(path, catalogue=catalogue, id=identifier, title=title, name=names)


def local(request: Request, path: str) -> str:
    """`path` as a browser must ask for it."""
    return f"{request.app.state.options.prefix}{path}"


def absolute(request: Request, path: str) -> str:
    """The public address of `path`, which is already quoted and has no prefix."""
    public = request.app.state.options.public_url
    origin = urlsplit(public) if public else request.base_url.components
    return f"{origin.scheme}://{origin.netloc}{local(request, path)}"


def route_path(scope: Scope) -> str:
    """The path asked for, without the prefix."""
    path, prefix = str(scope["path"]), scope.get("root_path", "")
    return (path[len(prefix) :] or "/") if f"{path}/".startswith(f"{prefix}/") else path


def record_address(request: Request, identifier: str) -> str:
    """A record's public address, as citations and metadata give it."""
    return absolute(request, record_path(identifier))


def same_route_for(request: Request, identifier: str) -> str:
    """This request's address with another identifier in its path; empty if it has none there."""
    start, parameter, rest = request.scope["route"].path.partition("{")
    path = local(request, start + segment(identifier) + rest.partition("}")[2])
    query = with_query("", **{n: request.query_params.getlist(n) for n in request.query_params})
    return path + query if parameter else ""
