"""A name's page, and the A to Z lists."""

from fastapi import APIRouter, HTTPException, Request, Response

from api.addresses import name_path, with_query
from api.exchange.parameters import BrowseParameters
from api.exchange.site import SiteDep
from api.pages.frame.rendering import language_of, render
from api.pages.parts.cards import card_of
from api.pages.parts.paging import Pager
from api.pages.parts.state import parameters_of, search_path
from discovery import limits
from discovery.browse.lists import LISTS, browse, sole_records
from discovery.browse.names import kind_of_variant, name_entry
from discovery.search.request import SearchRequest
from discovery.search.run import search

router = APIRouter(include_in_schema=False)

_SHOWN_WORKS = 12


@router.get("/names/{value:path}")
def name_page(request: Request, site: SiteDep, value: str) -> Response:
    is_possible = len(value) <= limits.FILTER_CHARACTERS
    entry = name_entry(site.store, value, language_of(request)) if is_possible else None
    if entry is None:
        raise HTTPException(404, "No such name.")
    name = entry.authority.id
    works = SearchRequest(filters={"name": (name,)}, sort="date_asc", size=_SHOWN_WORKS)
    cards = [card_of(site, hit.record) for hit in search(site.store, works, advice=False).hits]
    return render(
        request,
        "name.html",
        canonical=name_path(name),
        entry=entry,
        cards=cards,
        kind_of_variant=kind_of_variant,
    )


@router.get("/browse/{name}")
def browse_page(request: Request, site: SiteDep, name: str) -> Response:
    if name not in LISTS:
        raise HTTPException(404, "No such list.")
    asked = parameters_of(BrowseParameters, request)
    page = browse(site.store, name, asked.start, cursor=asked.cursor, size=asked.size)
    size = asked.size if "size" in asked.model_fields_set else None
    previous, following = (
        cursor and with_query(f"/browse/{name}", cursor=cursor, size=size)
        for cursor in (page.previous_cursor, page.next_cursor)
    )
    return render(
        request,
        "browse.html",
        name=name,
        lists=LISTS,
        asked=asked,
        page=page,
        sole=sole_records(site.store, name, page.lines),
        pager=Pager(0, [], previous, following),
        search_path=search_path,
    )
