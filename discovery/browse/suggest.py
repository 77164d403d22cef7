"""Suggestions as one types. Each is a heading in use or a search that was tried, so it has hits."""

from dataclasses import dataclass
from itertools import zip_longest

from discovery.browse.lists import title_keys
from discovery.browse.meanings import meanings
from discovery.browse.titles import TITLE_LINES, as_lines
from discovery.query.clauses import MATCH_ALL, all_of, terms
from discovery.search.headings import LINE_FIELDS, Line, having_words
from discovery.search.request import SearchRequest
from discovery.search.terms import read_terms, terms_body
from indexer.documents.lines import LONGEST_LINE
from indexer.engine.connection import Json
from indexer.engine.store import Part, Store

_HEADED_KINDS = ("name", "subject")
_TITLES_CONSULTED = 24
_MOST_SEARCHES = 4


@dataclass(frozen=True)
class Suggestion:
    kind: str
    line: Line
    means: str | None = None


def suggest(store: Store, request: SearchRequest) -> list[Suggestion]:
    """Titles by their beginning; names and subjects by any word, the most used first; meanings."""
    typed, size = request.typed, request.size
    words = having_words(typed)
    keys = [key for key in title_keys(typed) if key]
    if words == MATCH_ALL or not keys:
        return []
    searches: list[tuple[Part, Json]] = [
        ("headings", _headings(kind, words, size)) for kind in _HEADED_KINDS
    ]
    searches += [("records", terms_body(key, _TITLES_CONSULTED, TITLE_LINES)) for key in keys]
    names, subjects, *starts = store.search_many(searches)
    titles = {
        line.value: Suggestion("title", line)
        for key, answer in zip(keys, starts, strict=True)
        for line in as_lines(read_terms(answer))
        if line.value.startswith(key) and len(line.heading) < LONGEST_LINE
    }
    kinds = [_suggestions("name", names), list(titles.values()), _suggestions("subject", subjects)]
    headed = {found.line.heading.lower() for found in kinds[2]}
    searched = [
        Suggestion("search", Line(query, count, "q", query), means)
        for query, means, count in meanings(store, request)
        if query.lower() not in headed
    ]
    kinds.append(searched[:_MOST_SEARCHES])
    # Each kind gets its turn at the places; then they are shown kind by kind.
    chosen = [found for turn in zip_longest(*kinds) for found in turn if found][:size]
    return [suggestion for kind in kinds for suggestion in kind if suggestion in chosen]


def _headings(kind: str, words: Json, size: int) -> Json:
    return {
        "query": all_of([terms("facet", [kind]), words]),
        "sort": [{"count": "desc"}, {"see": {"missing": "_first"}}, "order"],
        "size": size,
        "_source": LINE_FIELDS,
        "track_total_hits": False,
    }


def _suggestions(kind: str, answer: Json) -> list[Suggestion]:
    """One line for each heading: the accepted form if that matches, else a variant."""
    lines: dict[str, Line] = {}
    for hit in answer["hits"]["hits"]:
        lines.setdefault(hit["_source"]["key"], Line.of(hit["_source"]))
    return [Suggestion(kind, line) for line in lines.values()]
