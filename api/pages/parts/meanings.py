"""How the result page shows what it understood, and the nearest results when there are none."""

from dataclasses import dataclass

from api.addresses import name_path
from api.exchange.site import Site
from api.pages.parts.cards import Card, card_of
from api.pages.parts.state import SearchState
from api.pages.parts.trail import trail_query
from discovery import limits
from discovery.search.headings import Line
from discovery.search.run import SearchResult
from discovery.search.understood import Understood

_MOST_OTHER_WORDS = 2


@dataclass(frozen=True)
class MeaningChip:
    """`without` and `as_filter` are the paths of this search with the part so changed."""

    label: str
    also: list[str]
    without: str
    as_filter: str | None


@dataclass(frozen=True)
class NearestResults:
    query: str
    words: tuple[str, ...]
    filters: tuple[str, ...]
    total: int
    path: str
    cards: list[Card]


def meaning_chips(state: SearchState, result: SearchResult) -> list[MeaningChip]:
    return [
        MeaningChip(
            part.label,
            part.also[:_MOST_OTHER_WORDS],
            state.changed(q=part.query).path,
            _as_filter(state, part, result),
        )
        for part in result.understood
    ]


def _as_filter(state: SearchState, part: Understood, result: SearchResult) -> str | None:
    changes: dict[str, object] = {}
    for name, values in part.filter.items():
        if name in ("year_from", "year_to"):
            changes = {"year_from": None, "year_to": None} | changes | {name: int(values[0])}
        elif name == part.kind != "name":  # of a family of codes, those that the hits have
            present = {value.value for value in result.facets[name]}
            changes[name] = [value for value in values if value in present] or values[:1]
        else:
            changes[name] = values
    changed = state.changed(q=part.query, **changes)
    is_allowed = sum(map(len, changed.filters().values())) <= limits.FILTERS
    return changed.path if changes and is_allowed else None


def name_pages(result: SearchResult) -> list[tuple[str, Line]]:
    """For a query that is just a name."""
    lines = result.understood[0].names if len(result.understood) == 1 else []
    return [(name_path(line.value), line) for line in lines]


def nearest_results(site: Site, state: SearchState, result: SearchResult) -> NearestResults | None:
    nearest, found = result.advice.nearest, result.nearest
    if not nearest or not found:
        return None
    query = nearest.request.typed
    wider = state.without(*nearest.filters).changed(q=query)
    cards = [card_of(site, hit.record, found.matcher, **trail_query(wider)) for hit in found.hits]
    return NearestResults(query, nearest.words, nearest.filters, found.total, wider.path, cards)
