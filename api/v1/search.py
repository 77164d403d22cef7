"""Searching, and the full list of a facet."""

from typing import Annotated

from fastapi import APIRouter, HTTPException, Path, Query

from api.exchange.parameters import FacetParameters, Parameters, SearchParameters, one_of
from api.exchange.site import Site, SiteDep
from api.models.lists import FacetValues, Overview, SearchResults
from api.models.records import Highlight, Item
from catalog import isbd
from catalog.record import Record
from discovery.query.matches import Matcher
from discovery.query.parser import describe
from discovery.search.facet_lists import facet_list
from discovery.search.overview import overview
from discovery.search.run import SearchResult
from indexer.documents.facets import FACETS

router = APIRouter(prefix="/api/v1", tags=["Search"])


@router.get("/search", summary="Search the catalogue")
def search_records(
    site: SiteDep, parameters: Annotated[SearchParameters, Query()]
) -> SearchResults:
    """Values of one facet combine with OR, and facets with AND. Dates match by overlap."""
    request = parameters.to_request(site.synonyms)
    result = site.search(request)
    fields = {
        "total": result.total,
        "items": [_item(site, hit.record, result.matcher) for hit in result.hits],
        "facets": result.facets,
        "years": result.years,
        "undated": result.undated,
        "read_as": describe(request.query),
        "understood": result.understood,
        "did_you_mean": result.advice.did_you_mean,
        "drop": result.advice.relaxations,
        "next_cursor": result.next_cursor,
    }
    return SearchResults.model_validate(fields | _nearest(site, result), from_attributes=True)


def _nearest(site: Site, result: SearchResult) -> dict[str, object]:
    nearest, found = result.advice.nearest, result.nearest
    if not nearest or not found:
        return {"nearest": [], "nearest_search": None}
    return {
        "nearest": [_item(site, hit.record, found.matcher) for hit in found.hits],
        "nearest_search": {
            "query": nearest.request.typed,
            "total": found.total,
            "left_out": nearest.words,
            "filters_left_out": nearest.filters,
        },
    }


def _item(site: Site, record: Record, matcher: Matcher) -> Item:
    variant = matcher.variant(record)
    texts = {
        "title": record.title,
        "isbd": isbd.description(record),
        "matched": variant.text if variant else "",
    }
    highlights = [
        Highlight(field=field, start=start, end=end)
        for field, text in texts.items()
        for start, end in matcher.highlights(text)
    ]
    return Item.of(
        record, site.thumbnail(record), matched=variant and vars(variant), highlights=highlights
    )


@router.get("/facets/{facet}", summary="List all the values of a facet")
def list_facet(
    site: SiteDep,
    facet: Annotated[str, Path(description="The facet's name.", json_schema_extra=one_of(FACETS))],
    parameters: Annotated[FacetParameters, Query()],
) -> FacetValues:
    """Counted over the records that the search parameters select."""
    if facet not in FACETS:
        raise HTTPException(404, f"No such facet. The facets are: {', '.join(FACETS)}.")
    found = facet_list(
        site.store,
        parameters.to_request(site.synonyms),
        facet,
        parameters.order,
        parameters.contains,
    )
    fields = {"total": found.total, "items": found.values, "truncated": found.truncated}
    return FacetValues.model_validate(fields, from_attributes=True)


@router.get("/overview", summary="Get the collection at a glance")
def collection_overview(site: SiteDep, parameters: Annotated[Parameters, Query()]) -> Overview:
    """What the home page shows: the commonest kinds and names, the centuries, and examples."""
    found = overview(site.store, parameters.lang)
    examples = [Item.of(record, site.thumbnail(record)) for record in found.examples]
    return Overview.model_validate(vars(found) | {"examples": examples}, from_attributes=True)
