"""Search by picture, and the gathered copies that pages show."""

from typing import Annotated, Any

from fastapi import APIRouter, File, HTTPException, Response, UploadFile
from starlette.responses import FileResponse

from api.exchange.gathered import CACHING, gathered_picture, missing_files, rendered
from api.exchange.photographs import (
    PHOTOGRAPH_BYTES,
    PhotographRoute,
    as_data_address,
    carried,
    search_by_upload,
)
from api.exchange.problems import problem_of
from api.exchange.site import Site, SiteDep
from api.pages.frame.rendering import render
from api.pages.parts.cards import card_of
from discovery.limits import RequestError
from discovery.pictures.lookup import viewer_script
from pictures.shelf import SIDES, Box, Cut

router = APIRouter(include_in_schema=False)
uploaded = APIRouter(include_in_schema=False, route_class=PhotographRoute)

_DETAIL = 0.6


@router.get("/search/picture")
def picture_form(site: SiteDep) -> Response:
    return _page(site)


@uploaded.post("/search/picture")
def picture_results(site: SiteDep, file: Annotated[UploadFile, File()]) -> Response:
    try:
        pixels, matches = search_by_upload(site.store, file.file.read())
    except (RequestError, HTTPException) as error:
        problem = problem_of(error)
        return _page(site, problem.status, problem=problem)
    if pixels is None:
        return _page(site)
    from pictures.decoding import to_jpeg
    from pictures.features import resized

    found = [
        (card_of(site, m.record, key=m.picture.key), m.match.mirrored, m.match.covered < _DETAIL)
        for m in matches
    ]
    preview = as_data_address(to_jpeg(resized(pixels, 480)))
    response = _page(site, found=found, preview=preview, carried=found and carried(pixels))
    response.headers["Cache-Control"] = "no-store"
    return response


def _page(site: Site, status: int = 200, **context: Any) -> Response:
    usual = {"megabytes": PHOTOGRAPH_BYTES >> 20}
    return render(site.request, "picture_search.html", status, **usual | context)


@router.get("/pictures/viewer/openseadragon.js")
def viewer(site: SiteDep) -> Response:
    if (script := viewer_script(site.store)) is None:
        raise HTTPException(404, "The viewer has not been downloaded.")
    return FileResponse(script, headers=CACHING, media_type="text/javascript")


@router.get("/pictures/{key}/{name}.jpg")
def copy(site: SiteDep, key: str, name: str) -> Response:
    if name not in SIDES:
        raise HTTPException(404, "No such picture.")
    size, derived = gathered_picture(site, key)
    if (site.options.picture_max_side or SIDES[name]) < SIDES[name]:
        return Response(rendered(derived, Cut(Box(), *size)), 200, CACHING, "image/jpeg")
    try:
        return Response(derived.copy(name).read_bytes(), 200, CACHING, "image/jpeg")
    except OSError:
        raise missing_files(derived) from None
