"""Run a search: hits, facets and years in one round trip to the engine."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from catalog.original import Original
from catalog.record import Record
from discovery.cursor import Values, read_cursor, write_cursor
from discovery.query.clauses import all_of
from discovery.query.matches import Matcher
from discovery.query.ranking import ranked
from discovery.search import facet_counts, years
from discovery.search.counting import countings
from discovery.search.facet_counts import FacetCount
from discovery.search.filters import YEARS, filters_without
from discovery.search.no_hits import Advice, advise
from discovery.search.request import ANY, SearchRequest
from discovery.search.sorts import engine_sort
from discovery.search.understood import Understood, explained, headings_wanted
from discovery.search.years import YearBucket
from indexer.documents.facets import FACETS
from indexer.documents.flatten import stored_record
from indexer.documents.originals import stored_original
from indexer.engine.connection import Json
from indexer.engine.store import Part, Store

_WALK_STEP = 500


@dataclass(frozen=True)
class Hit:
    record: Record
    original: Original | None = None  # only when asked for


@dataclass(frozen=True)
class SearchResult:
    total: int
    hits: list[Hit]
    matcher: Matcher
    next_cursor: str | None = None
    facets: dict[str, list[FacetCount]] = field(default_factory=dict)
    years: list[YearBucket] = field(default_factory=list)
    undated: int | None = None
    advice: Advice = field(default_factory=Advice)
    understood: list[Understood] = field(default_factory=list)
    nearest: "SearchResult | None" = None  # the hits of `advice.nearest`


def search(
    store: Store, request: SearchRequest, *, originals: bool = False, advice: bool = True
) -> SearchResult:
    """With `advice`, it also says how the query was read, and what to try if nothing is found."""
    reading = request.reading
    wanted = headings_wanted(reading) if reading and advice else None
    answer, counted, headings = _ask(store, request, _body(request, originals), wanted)
    total, found = answer["hits"]["total"]["value"], answer["hits"]["hits"]
    page = found[: request.size]
    has_more = len(found) > len(page) if request.cursor else request.offset + len(page) < total
    result = SearchResult(
        total,
        [_hit(hit["_source"]) for hit in page],
        Matcher(request.query, reading),
        write_cursor(_listing(request), page[-1]["sort"]) if page and has_more else None,
        _facets(store, request, counted),
        understood=explained(reading, headings) if reading and advice else [],
    )
    if advice and not total:
        result = _advised(store, request, result)
    if not request.histogram:
        return result
    dated = counted[YEARS]
    buckets = years.histogram(dated, request.years)
    return replace(result, years=buckets, undated=dated["undated"]["doc_count"])


def _ask(
    store: Store, request: SearchRequest, hits: Json, headings: Json | None
) -> tuple[Json, dict[str, Json], Json | None]:
    """The answers for the hits, for each thing counted, and for the headings."""
    counts = countings(request)
    searches: list[tuple[Part, Json]] = [("records", counting.body) for counting in counts]
    searches.append(("records", hits))
    if headings:
        searches.append(("headings", headings))
    # Searches without words are few, costly and asked again and again.
    answers = iter(store.search_many(searches, cache=not request.has_words))
    counted = {name: of for counting in counts for name, of in counting.read(next(answers)).items()}
    return next(answers), counted, next(answers, None)


def _advised(store: Store, request: SearchRequest, result: SearchResult) -> SearchResult:
    advice = advise(store, request)
    if advice.nearest is None:
        return replace(result, advice=advice)
    first_page = replace(advice.nearest.request, offset=0, cursor="", facets=(), histogram=False)
    nearest = search(store, first_page, advice=False)
    if not nearest.total:
        return replace(result, advice=replace(advice, nearest=None))
    return replace(result, advice=advice, nearest=nearest)


def walk(store: Store, request: SearchRequest, *, originals: bool = False) -> Iterator[Hit]:
    """Every hit of a search, in its order."""
    request = replace(request, offset=0, size=_WALK_STEP, cursor="", facets=(), histogram=False)
    while True:
        result = search(store, request, originals=originals, advice=False)
        yield from result.hits
        if result.next_cursor is None:
            return
        request = replace(request, cursor=result.next_cursor)


def _hit(source: Json) -> Hit:
    return Hit(stored_record(source), stored_original(source) if "original" in source else None)


def _listing(request: SearchRequest) -> object:
    chosen = sorted((facet, sorted(keys)) for facet, keys in request.chosen.items())
    chosen += [(parameter, [value]) for parameter, value in request.lines.items()]
    ranges = (request.years, request.height, request.width, request.changed_since)
    words = (request.typed, request.tree, request.literal)
    return words, chosen, ranges, request.title_key, request.sort


def _body(request: SearchRequest, originals: bool) -> Json:
    sort = engine_sort(request.sort, has_words=request.has_words, has_years=request.years != ANY)
    body: Json = {
        "sort": sort,
        "from": request.offset,
        "size": request.size,
        "track_total_hits": True,
        "_source": ["record", "flavour", "original"] if originals else ["record"],
    }
    query = all_of([request.matching, filters_without(request)])
    if "_score" in sort:
        query = ranked(query, request.query, request.keys, request.reading)
    body["query"] = query
    if request.cursor:
        body["search_after"] = read_cursor(_listing(request), request.cursor, Values)
        body["size"] += 1  # to learn whether there is more
    return body


def _facets(
    store: Store, request: SearchRequest, answers: dict[str, Json]
) -> dict[str, list[FacetCount]]:
    counted = {}
    for facet in request.facets:
        counts, is_exact = facet_counts.read_counts(request, facet, answers[facet])
        keys = list(facet_counts.most_first(counts))
        if FACETS[facet].entries:
            keys = list(
                dict.fromkeys([*keys[: request.facet_size], *request.chosen.get(facet, ())])
            )
        if not is_exact:
            counts = facet_counts.recount(store, request, facet, keys)
        counted[facet] = facet_counts.most_first({key: counts[key] for key in keys})
    return facet_counts.labelled(store, request, counted)
