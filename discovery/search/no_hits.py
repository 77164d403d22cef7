"""What to try when a search finds nothing. Only what has hits is offered."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from discovery import limits
from discovery.limits import RequestError
from discovery.query.clauses import MATCH_ALL, all_of, any_of, size_of, worth
from discovery.query.compiler import words_of
from discovery.search.asked import Asked, asked_in, counts, typed_without
from discovery.search.filters import filter_clauses, filters_without
from discovery.search.request import ANY, SearchRequest
from discovery.search.respelling import respelling
from indexer.engine.connection import Json
from indexer.engine.store import Store

_MOST_SUSPECTS = 6
_MOST_WORDS_WEIGHED = 20
_QUOTES = re.compile('["“”„«»]')


@dataclass(frozen=True)
class Relaxation:
    """Without this word or filter the search has `count` hits. For a word, `query` is the rest."""

    kind: str
    value: str
    count: int
    query: str | None = None


@dataclass(frozen=True)
class Nearest:
    """The search that keeps most of what was asked and has hits, and what it leaves out."""

    request: SearchRequest
    words: tuple[str, ...] = ()
    filters: tuple[str, ...] = ()


@dataclass(frozen=True)
class Advice:
    did_you_mean: str | None = None
    relaxations: list[Relaxation] = field(default_factory=list)
    nearest: Nearest | None = None


def advise(store: Store, request: SearchRequest) -> Advice:
    asked = asked_in(request)
    uses = dict(zip(asked, counts(store, [entry.clause for entry in asked]), strict=True))
    unheard = [entry for entry in asked if not uses[entry]]
    # Words that no record has are the cause for certain; failing those, the rarest are likeliest.
    suspects = (unheard or sorted(asked, key=uses.__getitem__))[:_MOST_SUSPECTS]
    options = list(_relaxations(request, suspects if len(asked) > 1 else []))
    totals = counts(store, [clause for _, clause in options])
    relaxations = [replace(r, count=n) for (r, _), n in zip(options, totals, strict=True) if n]
    meant = respelling(store, request, asked, suspects, are_unheard=bool(unheard))
    if request.literal:
        return Advice(meant, relaxations)
    nearest = Nearest(replace(request, text=meant)) if meant else None
    return Advice(meant, relaxations, nearest or _nearest(store, request, uses, relaxations))


def _relaxations(
    request: SearchRequest, suspects: list[Asked]
) -> Iterator[tuple[Relaxation, Json]]:
    for name in filter_clauses(request):
        clause = all_of([request.matching, filters_without(request, name)])
        yield Relaxation("filter", name, 0), clause
    for entry in suspects:
        shorter = replace(request, text=typed_without(request, entry))
        if clause := _selecting(shorter):
            yield Relaxation("word", entry.text, 0, shorter.typed), clause


def _selecting(request: SearchRequest) -> Json:
    """Empty if no words are left, or the rewritten query passes a limit."""
    try:
        return (
            all_of([request.matching, filters_without(request)]) if words_of(request.typed) else {}
        )
    except RequestError:
        return {}


def _nearest(
    store: Store, request: SearchRequest, uses: dict[Asked, int], relaxations: list[Relaxation]
) -> Nearest | None:
    """Quotes give way first, then a filter, then words, and last all the filters."""
    unquoted = replace(request, text=_QUOTES.sub(" ", request.typed))
    if unquoted.typed != request.typed and (clause := _selecting(unquoted)):
        (total,) = counts(store, [clause])
        if total:
            return Nearest(unquoted)
    if filters := [option for option in relaxations if option.kind == "filter"]:
        name = min(filters, key=lambda option: option.count).value
        return Nearest(_without_filters(request, name), filters=(name,))
    if fewer := _fewer_words(store, request, uses):
        return fewer
    names = tuple(filter_clauses(request))
    if not names:
        return None
    unfiltered = _without_filters(request, *names)
    nearest = _fewer_words(store, unfiltered, uses)
    return replace(nearest, filters=names) if nearest else None


def _without_filters(request: SearchRequest, *names: str) -> SearchRequest:
    return replace(
        request,
        filters={name: values for name, values in request.filters.items() if name not in names},
        years=ANY if "years" in names else request.years,
        height=ANY if "height" in names else request.height,
        width=ANY if "width" in names else request.width,
        lines={name: value for name, value in request.lines.items() if name not in names},
        title_key="" if "title_key" in names else request.title_key,
        changed_since=None if "changed_since" in names else request.changed_since,
    )


def _fewer_words(store: Store, request: SearchRequest, uses: dict[Asked, int]) -> Nearest | None:
    """Keep the words of the record that has most: what it shows before its kind and date."""
    heard = sorted((entry for entry in uses if uses[entry]), key=uses.__getitem__)
    heard = heard[:_MOST_WORDS_WEIGHED]
    weighed = []
    for rarity, entry in enumerate(reversed(heard)):
        clause = worth(_weight(entry) + rarity, entry.clause)
        weighed.append({"constant_score": clause["constant_score"] | {"_name": str(rarity)}})
    if not heard or size_of(any_of(weighed)) > limits.ENGINE_CLAUSES - 100:
        return None
    filters = [clause for clause in [filters_without(request)] if clause != MATCH_ALL]
    query = {"bool": {"must": [any_of(weighed)], "filter": filters}}
    body = {"query": query, "sort": ["_score", "title_order"], "size": 1, "_source": False}
    hits = store.search("records", body)["hits"]["hits"]
    if not hits:
        return None
    kept = {heard[-1 - int(name)] for name in hits[0]["matched_queries"]}
    dropped = [entry for entry in uses if entry not in kept]
    shorter = replace(request, text=typed_without(request, *dropped))
    return Nearest(shorter, tuple(e.text for e in dropped)) if _selecting(shorter) else None


def _weight(entry: Asked) -> int:
    """Any two words outweigh any one."""
    if entry.part and entry.part.is_coded:
        return 120
    if entry.part and entry.part.is_known:
        return 180 if any(other.text[:1].isupper() for other in entry.part.others) else 160
    return 160 if len(entry.text) > 3 else 110
