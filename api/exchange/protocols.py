"""What SRU and OAI-PMH share: arguments by GET or POST, and an XML answer."""

from typing import Annotated, NamedTuple
from urllib.parse import parse_qsl

from fastapi import Depends, HTTPException, Request, Response

from catalog.exports.xml_text import DECLARATION, legal

_LARGEST_BODY = 65_536


class Sent(NamedTuple):
    """`arguments` are those of the address and of a form; `xml` is a body that is no form."""

    arguments: list[tuple[str, str]]
    xml: bytes


async def _sent(request: Request) -> Sent:
    body = b""
    if request.method == "POST":
        async for chunk in request.stream():
            body += chunk
            if len(body) > _LARGEST_BODY:
                raise HTTPException(413, f"A request may have at most {_LARGEST_BODY:,} bytes.")
    arguments = request.query_params.multi_items()
    if body.lstrip().startswith(b"<"):
        return Sent(arguments, body)
    return Sent(arguments + parse_qsl(body.decode(errors="replace"), keep_blank_values=True), b"")


SentDep = Annotated[Sent, Depends(_sent)]


def xml_response(
    xml: str, status: int = 200, media_type: str = "text/xml", **headers: str
) -> Response:
    content_type = {"Content-Type": f"{media_type}; charset=utf-8"}
    return Response(DECLARATION + legal(xml), status, content_type | headers)
