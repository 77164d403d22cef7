"""Static files, the library's logo and colour, and its folder of pictures."""

from pathlib import Path

from fastapi import APIRouter, HTTPException, Request, Response
from starlette.concurrency import run_in_threadpool
from starlette.responses import FileResponse, RedirectResponse
from starlette.staticfiles import StaticFiles

from api.addresses import local
from api.exchange.pictures import Picture, file_stem
from api.exchange.site import Site, SiteDep
from api.pages.frame.assets import template_folders
from api.pages.frame.branding import theme
from catalog.picture_links import BROWSER_SUFFIXES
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
    if folder and name.endswith(BROWSER_SUFFIXES):
        shown = await run_in_threadpool(_public_pictures, site, Path(name).stem)
        if gathered := next((each for each in shown if each.key and not each.source), None):
            return RedirectResponse(gathered.large, 302)  # the file is now a master
        if any(each.source.startswith(local(request, "/pictures/")) for each in shown):
            return await _file(request, [folder], name)
    raise HTTPException(404, "No such picture.")


def _public_pictures(site: Site, stem: str) -> list[Picture]:
    """The folder also has the pictures of suppressed records, and restricted ones."""
    records = lookup.records_with_code(site.store, stem)
    own = [record for record in records if file_stem(record.id) == stem]
    return site.pictures(own[0]) if own and not any(r.pictures_closed for r in own) else []
