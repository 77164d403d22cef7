"""The result page, and the full list of one facet."""

from dataclasses import dataclass, replace

from fastapi import APIRouter, HTTPException, Request, Response

from api.addresses import with_query
from api.exchange.formats import FORMATS, MOST_RECORDS
from api.exchange.parameters import FacetParameters
from api.exchange.site import SiteDep
from api.pages.frame.rendering import render
from api.pages.parts.cards import card_of
from api.pages.parts.meanings import meaning_chips, name_pages, nearest_results
from api.pages.parts.paging import Pager, pager
from api.pages.parts.state import RANGES, SearchState, parameters_of
from api.pages.parts.trail import trail_query
from discovery.query.parser import clean, describe
from discovery.query.tree import EVERYTHING, Words
from discovery.search.facet_counts import FacetCount
from discovery.search.facet_lists import facet_list
from discovery.search.run import SearchResult
from discovery.search.sorts import SORTS
from indexer.documents.facets import FACETS
from indexer.documents.lines import BY_PARAMETER

router = APIRouter(include_in_schema=False)

_SHOWN_VALUES = 6
_FIRST_FACETS = ("material", "function", "technique", "name", "subject", "place", "library")
_OPEN_FACETS = 4


@dataclass(frozen=True)
class Panel:
    name: str
    values: list[FacetCount]
    has_more: bool
    is_open: bool


@dataclass(frozen=True)
class Chip:
    """A filter in force: a `label`, or the two ends of a range. `path` is the search without it."""

    name: str
    path: str
    label: str = ""
    ends: tuple[int | None, ...] = ()


@router.get("/search")
def results(request: Request, site: SiteDep) -> Response:
    state = parameters_of(SearchState, request)
    asked = state.to_request(site.synonyms)
    result = site.search(asked)
    trail = trail_query(state)
    is_plain = isinstance(asked.query, Words) and not asked.query.scope
    return render(
        request,
        "search.html",
        state=state,
        typed=asked.typed,
        read_as="" if is_plain or asked.query == EVERYTHING else describe(asked.query),
        result=result,
        cards=[card_of(site, hit.record, result.matcher, **trail) for hit in result.hits],
        meanings=meaning_chips(state, result),
        names=name_pages(result),
        nearest=nearest_results(site, state, result),
        panels=_panels(result),
        chips=_chips(state, result),
        pager=_pager(state, result),
        sorts=SORTS,
        formats=FORMATS,
        export=[*state.carried("size", "view"), ("lang", state.lang)],
        most_exported=MOST_RECORDS,
    )


def _panels(result: SearchResult) -> list[Panel]:
    panels: list[Panel] = []
    for name in dict.fromkeys([*_FIRST_FACETS, *FACETS]):
        values = result.facets[name]
        shown = [v for rank, v in enumerate(values) if rank < _SHOWN_VALUES or v.selected]
        is_in_use = any(value.selected for value in shown)
        if is_in_use or any(value.count != result.total for value in values):
            is_open = is_in_use or len(panels) < _OPEN_FACETS
            panels.append(Panel(name, shown, len(values) > _SHOWN_VALUES, is_open))
    return panels


def _chips(state: SearchState, result: SearchResult) -> list[Chip]:
    chips = []
    for name, values in result.facets.items():
        chosen = [value for value in values if value.selected]
        for value in chosen:
            others = [other.value for other in chosen if other is not value]
            chips.append(Chip(name, state.changed(**{name: others}).path, value.label))
    for name, parameters in RANGES.items():
        ends = tuple(getattr(state, parameter) for parameter in parameters)
        if ends != (None, None):
            chips.append(Chip(name, state.without(name).path, ends=ends))
    for name in ("title_key", *BY_PARAMETER, "changed_since"):
        if given := getattr(state, name):
            chips.append(Chip(name, state.without(name).path, clean(str(given))))
    return chips


def _pager(state: SearchState, result: SearchResult) -> Pager:
    """Where page numbers end, the cursor goes on."""
    onward = result.next_cursor and state.changed(cursor=result.next_cursor).path
    if state.cursor:
        return Pager(0, [(1, state.changed().path), None], None, onward)
    numbered = pager(state.page, state.size, result.total, lambda n: state.changed(page=n).path)
    return replace(numbered, next=numbered.next or onward)


@router.get("/search/facets/{facet}")
def facet_values(request: Request, site: SiteDep, facet: str) -> Response:
    if facet not in FACETS:
        raise HTTPException(404, "No such facet.")
    asked = parameters_of(FacetParameters, request)
    asked = asked.model_copy(update={"size": FacetParameters.model_fields["size"].default})
    state = parameters_of(SearchState, request).changed()
    found = facet_list(
        site.store, asked.to_request(site.synonyms), facet, asked.order, asked.contains
    )
    key = FACETS[facet].key
    listed = {key(clean(value.value)) for value in found.values}
    unlisted = [(facet, v) for v in getattr(state, facet) if key(clean(v)) not in listed]
    query = state.query() | {"order": asked.order, "contains": asked.contains}

    def page(number: int) -> str:
        return with_query(f"/search/facets/{facet}", **query, page=number)

    return render(
        request,
        "facet.html",
        facet=facet,
        state=state,
        asked=asked,
        found=found,
        kept=[*state.carried(facet), *unlisted],
        pager=pager(asked.page, asked.size, found.total, page),
    )
