"""Static files, the library's logo and colour, and its folder of pictures."""

from pathlib import Path

from fastapi import APIRouter, HTTPException, Request, Response
from starlette.concurrency import run_in_threadpool
from starlette.responses import FileResponse
from starlette.staticfiles import StaticFiles

from api.exchange.pictures import PICTURE_SUFFIXES, file_stem
from api.exchange.site import Site, SiteDep
from api.pages.frame.assets import template_folders
from api.pages.frame.branding import theme
from discovery.records import lookup

router = APIRouter(include_in_schema=False)

_AN_HOUR = {"Cache-Control": "public, max-age=3600"}
_FOR_GOOD = {"Cache-Control": "public, max-age=31536000, immutable"}
# An SVG logo often has styles of its own.
_LOGO_POLICY = {"Content-Security-Policy": "default-src data:; style-src 'unsafe-inline'; sandbox"}


async def _file(request: Request, folders: list[Path], name: str) -> Response:
    # Not a mount, which looks in one folder only.
    files = StaticFiles()
    files.all_directories = [*folders]
    response = await files.get_response(name, request.scope)
    response.headers.update(_FOR_GOOD if "v" in request.query_params else _AN_HOUR)
    return response


@router.get("/static/theme.css")
async def colours(site: SiteDep) -> Response:
    return Response(theme(site.options.site_colour), headers=_AN_HOUR, media_type="text/css")


@router.get("/static/logo")
async def logo(site: SiteDep) -> Response:
    if site.options.site_logo is None:
        raise HTTPException(404, "No logo is set.")
    return FileResponse(site.options.site_logo, headers=_AN_HOUR | _LOGO_POLICY)


@router.get("/static/{name:path}")
async def static_file(request: Request, site: SiteDep, name: str) -> Response:
    return await _file(request, [f / "static" for f in template_folders(site.options)], name)


@router.get("/pictures/{name}")
async def picture(request: Request, site: SiteDep, name: str) -> Response:
    folder = site.options.picture_folder
    is_picture = folder is not None and name.endswith(PICTURE_SUFFIXES)
    if not (folder and is_picture and await run_in_threadpool(_is_public, site, Path(name).stem)):
        raise HTTPException(404, "No such picture.")
    return await _file(request, [folder], name)


def _is_public(site: Site, stem: str) -> bool:
    """The folder also has the pictures of suppressed records, and restricted ones."""
    records = lookup.records_with_code(site.store, stem)
    own = [record for record in records if file_stem(record.id) == stem]
    return bool(own) and not any(record.pictures_closed for record in own)
