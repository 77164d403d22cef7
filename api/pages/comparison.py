"""One impression laid over another, which is how a state is told."""

import binascii
from base64 import b64decode
from typing import TYPE_CHECKING, Annotated

from fastapi import APIRouter, Form, HTTPException, Response

from api.exchange.photographs import PhotographRoute, as_data_address, read_upload
from api.exchange.site import Site, SiteDep, existing_record
from api.pages.frame.rendering import render
from api.pages.parts.cards import card_of
from catalog.messages import Message
from catalog.record import Record
from discovery.limits import RequestError
from pictures.errors import PictureError

if TYPE_CHECKING:
    from pictures.decoding import Pixels

router = APIRouter(include_in_schema=False)
uploaded = APIRouter(include_in_schema=False, route_class=PhotographRoute)


@router.get("/compare")
def two_records(site: SiteDep, a: str, b: str) -> Response:
    return _page(site, _pictured(site, a), _pictured(site, b))


@uploaded.post("/compare")
def with_photograph(
    site: SiteDep, a: Annotated[str, Form()], photograph: Annotated[str, Form()]
) -> Response:
    """The page of matches carries the photograph here, since the server keeps nothing."""
    record = _pictured(site, a)
    try:
        data = b64decode(photograph.encode(errors="replace"))
    except binascii.Error:
        raise RequestError("photograph", Message("no_picture_file")) from None
    response = _page(site, record, read_upload(data, "photograph"))
    response.headers["Cache-Control"] = "no-store"
    return response


def _pictured(site: Site, identifier: str) -> Record:
    record = existing_record(site, identifier).record
    if not record.pictures:
        raise HTTPException(404, Message("no_picture_to_compare", id=record.id))
    return record


def _page(site: Site, record: Record, other: "Record | Pixels") -> Response:
    from discovery.pictures.comparing import laid_over

    try:
        overlay = laid_over(site.store, record, other, site.options.picture_max_side)
    except PictureError:
        raise HTTPException(503, Message("picture_files_missing")) from None
    return render(
        site.request,
        "comparison.html",
        first=card_of(site, record),
        second=card_of(site, other) if isinstance(other, Record) else None,
        overlay=overlay,
        inline=as_data_address,
    )
