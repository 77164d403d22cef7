"""The home page and the search help."""

from fastapi import APIRouter, Request, Response

from api.exchange.site import SiteDep
from api.pages.frame.rendering import language_of, render
from api.pages.parts.cards import card_of
from discovery.search.overview import overview
from indexer.engine.store import NoCatalogueError

router = APIRouter(include_in_schema=False)

_SHOWN_WORKS = 6


@router.get("/")
def home(request: Request, site: SiteDep) -> Response:
    language, options = language_of(request), site.options
    try:
        found = overview(site.store, language)
    except NoCatalogueError:
        found = None
    if not (found and found.total):
        return render(request, "nothing_loaded.html")
    in_english = options.site_introduction_en if language == "en" else ""
    cards = [card_of(site, record) for record in found.examples]
    return render(
        request,
        "home.html",
        canonical="/",
        overview=found,
        introduction=in_english or options.site_introduction,
        cards=sorted(cards, key=lambda card: card.picture is None)[:_SHOWN_WORKS],
    )


@router.get("/help")
def search_help(request: Request) -> Response:
    return render(request, "help.html", canonical="/help")
