"""What machines read of the pages: robots.txt, the sitemap, OpenSearch and unAPI."""

import time
from urllib.parse import unquote

from fastapi import APIRouter, HTTPException, Request, Response
from starlette.responses import PlainTextResponse, RedirectResponse

from api.addresses import absolute, local, record_path, with_query
from api.exchange.formats import FORMATS
from api.exchange.site import Site, SiteDep, existing_record
from catalog.exports.xml_text import DECLARATION, element, parent
from discovery.records import inventory
from discovery.records.lookup import get_record

router = APIRouter(include_in_schema=False)

_CLOSED = (
    "/search",
    "/browse/",
    "/duplicates",
    "/compare",
    "/iiif/",
    "/originals/",
    "/unapi",
    "/api/",
    "/sru",
    "/*?",
)
_OPEN = ("/static/", "/pictures/")
_SITEMAP = "http://www.sitemaps.org/schemas/sitemap/0.9"
_OPENSEARCH = "http://a9.com/-/spec/opensearch/1.1/"
# Zotero would prefer MARC, and read ours as a book. RIS tells it of an artwork.
_UNAPI_FORMATS = ("ris",)
_LONGEST_SHORT_NAME = 16


def _xml(document: str, media_type: str = "application/xml", status: int = 200) -> Response:
    return Response(DECLARATION + document, status, media_type=media_type)


@router.get("/robots.txt")
async def robots(request: Request) -> Response:
    lines = ["User-agent: *"]
    lines += [f"Allow: {local(request, path)}" for path in _OPEN]
    lines += [f"Disallow: {local(request, path)}" for path in _CLOSED]
    return PlainTextResponse(
        "\n".join([*lines, "", f"Sitemap: {absolute(request, '/sitemap.xml')}\n"])
    )


@router.get("/sitemap.xml")
def sitemap(request: Request, site: SiteDep) -> Response:
    """The records themselves while one file holds them; beyond that, an index of files."""
    shares = inventory.share_count(site.store)
    if shares == 1:
        return _records(request, site, 0, shares)
    files = (absolute(request, f"/sitemap-{number}.xml") for number in range(1, shares + 1))
    entries = (parent("sitemap", element("loc", file)) for file in files)
    return _xml(parent("sitemapindex", *entries, xmlns=_SITEMAP))


@router.get("/sitemap-{number}.xml")
def sitemap_file(request: Request, site: SiteDep, number: int) -> Response:
    shares = inventory.share_count(site.store)
    if not 1 <= number <= shares:
        raise HTTPException(404, f"The sitemap has {shares} files.")
    return _records(request, site, number - 1, shares)


def _records(request: Request, site: Site, number: int, shares: int) -> Response:
    base = absolute(request, "")
    entries = (
        parent(
            "url",
            element("loc", base + record_path(identifier)),
            element("lastmod", time.strftime("%Y-%m-%d", time.gmtime(changed))),
        )
        for identifier, changed in inventory.share(site.store, number, shares)
    )
    return _xml(parent("urlset", *entries, xmlns=_SITEMAP))


@router.get("/opensearch.xml")
async def opensearch_description(request: Request, site: SiteDep) -> Response:
    name = site.options.site_name
    description = parent(
        "OpenSearchDescription",
        element("ShortName", name[:_LONGEST_SHORT_NAME]),
        element("Description", name),
        element("InputEncoding", "UTF-8"),
        element("Url", type="text/html", template=absolute(request, "/search?q={searchTerms}")),
        xmlns=_OPENSEARCH,
    )
    return _xml(description, "application/opensearchdescription+xml")


@router.get("/unapi")
def unapi(request: Request, site: SiteDep) -> Response:
    """How Zotero saves a record: it asks which formats there are, then for the record in one."""
    identifier, wanted = request.query_params.get("id"), request.query_params.get("format")
    formats = [element("format", name=n, type=FORMATS[n].media_type) for n in _UNAPI_FORMATS]
    if identifier is None:
        return _xml(parent("formats", *formats))
    # The page gives the identifier quoted, and a client may quote it again.
    stored = get_record(site.store, identifier) or existing_record(site, unquote(identifier))
    record = stored.record
    if wanted is None:
        return _xml(parent("formats", *formats, id=record.id), status=300)
    if wanted not in _UNAPI_FORMATS:
        raise HTTPException(406, f"The formats are: {', '.join(_UNAPI_FORMATS)}.")
    export = with_query(f"/api/v1{record_path(record.id)}/export", format=wanted)
    return RedirectResponse(local(request, export), 302)
