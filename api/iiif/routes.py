"""The routes under `/iiif/`."""

import msgspec
from fastapi import APIRouter, HTTPException, Response
from starlette.responses import RedirectResponse

from api.addresses import absolute, image_path
from api.exchange.gathered import CACHING, TILE, gathered_picture, rendered
from api.exchange.site import Site, SiteDep, existing_record
from api.iiif import presentation
from api.iiif.image_requests import FORMATS, LARGEST_SIDE, read_cut
from api.iiif.presentation import Json
from discovery.pictures.lookup import pictured_parts

router = APIRouter(prefix="/iiif", include_in_schema=False)

_IMAGE_CONTEXT = "http://iiif.io/api/image/3/context.json"
_PROFILE = {"Link": '<http://iiif.io/api/image/3/level2.json>;rel="profile"'}


def _sharing(site: Site) -> dict[str, str]:
    """Even without `Origin`, so that a copy cached for an `<img>` also serves a script."""
    return {"Access-Control-Allow-Origin": "*"} if site.options.cors_origins == "*" else {}


def _linked_data(site: Site, document: Json | None, missing: str = "") -> Response:
    if document is None:
        raise HTTPException(404, missing)
    accepted = site.request.headers.get("accept", "")
    is_plain = "application/json" in accepted and "ld+json" not in accepted
    kind = (
        "application/json" if is_plain else f'application/ld+json;profile="{document["@context"]}"'
    )
    return Response(msgspec.json.encode(document), 200, _sharing(site) | {"Vary": "Accept"}, kind)


@router.get("/{identifier:path}/manifest.json")
def manifest(site: SiteDep, identifier: str) -> Response:
    record = existing_record(site, identifier).record
    document = presentation.manifest(site, record, pictured_parts(site.store, record))
    return _linked_data(site, document, "This record has no gathered picture.")


@router.get("/{identifier:path}/collection.json")
def collection(site: SiteDep, identifier: str) -> Response:
    record = existing_record(site, identifier).record
    document = presentation.collection(site, record, pictured_parts(site.store, record))
    return _linked_data(site, document, "This record has no part with a gathered picture.")


@router.get("/image/{key}")
def image_base(site: SiteDep, key: str) -> Response:
    gathered_picture(site, key)
    address = absolute(site.request, f"{image_path(key)}/info.json")
    return RedirectResponse(address, 303, _sharing(site))


@router.get("/image/{key}/info.json")
def image_information(site: SiteDep, key: str) -> Response:
    (width, height), _ = gathered_picture(site, key)
    factors = [1 << level for level in range(((max(width, height) - 1) // TILE).bit_length() + 1)]
    sizes = [{"width": -(-width // n), "height": -(-height // n)} for n in reversed(factors)]
    information = {
        "@context": _IMAGE_CONTEXT,
        "id": absolute(site.request, image_path(key)),
        "type": "ImageService3",
        "protocol": "http://iiif.io/api/image",
        "profile": "level2",
        "width": width,
        "height": height,
        "maxWidth": (most := min(LARGEST_SIDE, site.options.picture_max_side or LARGEST_SIDE)),
        "maxHeight": most,
        "sizes": [size for size in sizes if max(size.values()) <= LARGEST_SIDE],
        "tiles": [{"width": min(TILE, most), "scaleFactors": factors}],
        "extraQualities": ["color", "gray", "bitonal"],
        "extraFormats": ["webp"],
        "extraFeatures": ["mirroring", "profileLinkHeader"],
    }
    return _linked_data(site, information)


@router.get("/image/{key}/{region}/{size}/{rotation}/{name}")
def image(site: SiteDep, key: str, region: str, size: str, rotation: str, name: str) -> Response:
    full, derived = gathered_picture(site, key)
    cut = read_cut(full, region, size, rotation, name)
    headers = CACHING | _PROFILE | _sharing(site)
    return Response(rendered(derived, cut), 200, headers, FORMATS[cut.format])
