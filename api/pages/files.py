"""Static files, the library's logo and colour, and its folder of pictures."""

from pathlib import Path

from fastapi import APIRouter, HTTPException, Request, Response
from starlette.responses import FileResponse
from starlette.staticfiles import StaticFiles

from api.exchange.pictures import PICTURE_SUFFIXES
from api.exchange.site import SiteDep
from api.pages.frame.assets import template_folders
from api.pages.frame.branding import theme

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
    if folder is None or not name.endswith(PICTURE_SUFFIXES):
        raise HTTPException(404, "No such picture.")
    return await _file(request, [folder], name)
