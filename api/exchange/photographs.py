"""An uploaded photograph. It stays in memory, and is neither stored nor logged."""

from base64 import b64encode
from collections.abc import Callable, Coroutine
from threading import BoundedSemaphore
from typing import TYPE_CHECKING, Any

from fastapi import HTTPException, Request, Response
from fastapi.routing import APIRoute
from starlette.formparsers import MultiPartException, MultiPartParser
from starlette.requests import ClientDisconnect

from api.exchange.bodies import bounded_route
from catalog.messages import Message
from discovery.limits import RequestError
from discovery.pictures.lookup import has_pictures
from indexer.engine.store import Store
from pictures.errors import PictureError, TooLargeError

if TYPE_CHECKING:
    from discovery.pictures.search import PictureMatch
    from pictures.decoding import Pixels

PHOTOGRAPH_BYTES = 20 * 2**20

# A small file can unpack to hundreds of megabytes.
_decoding = BoundedSemaphore(2)


class _InMemory(APIRoute):
    """Starlette would write an upload of over a megabyte to a temporary file."""

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def parsed(request: Request) -> Response:
            if request.headers.get("content-type", "").lower().startswith("multipart/form-data"):
                parser = MultiPartParser(
                    request.headers, request.stream(), max_part_size=PHOTOGRAPH_BYTES
                )
                parser.spool_max_size = PHOTOGRAPH_BYTES
                try:
                    request._form = await parser.parse()
                except (MultiPartException, ValueError, ClientDisconnect):
                    raise HTTPException(400, Message("form_malformed")) from None
            return await handle(request)

        return parsed


PhotographRoute = bounded_route(PHOTOGRAPH_BYTES, _InMemory)


def read_upload(data: bytes, parameter: str = "file") -> "Pixels":
    from pictures.decoding import read_photograph

    try:
        with _decoding:
            return read_photograph(data)
    except TooLargeError as error:
        raise HTTPException(413, Message("photograph_too_large", detail=str(error))) from None
    except PictureError as error:
        raise RequestError(parameter, Message("photograph_unread", detail=str(error))) from None


def search_by_upload(store: Store, data: bytes) -> "tuple[Pixels | None, list[PictureMatch]]":
    """Without pictures to find, the upload is not even decoded."""
    if not has_pictures(store):
        return None, []
    from discovery.pictures.search import find_by_picture
    from pictures.signatures import signature_of_photograph

    pixels = read_upload(data)
    return pixels, find_by_picture(store, signature_of_photograph(pixels))


def as_data_address(jpeg: bytes) -> str:
    return f"data:image/jpeg;base64,{b64encode(jpeg).decode()}"


def carried(pixels: "Pixels") -> str:
    """For a form to take the photograph on to the comparison."""
    from pictures.decoding import to_jpeg

    return b64encode(to_jpeg(pixels, 75)).decode()
