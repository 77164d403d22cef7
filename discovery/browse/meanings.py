"""Suggestions that are no headings: words that the search understands, and whole queries."""

from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile
from typing import NamedTuple

from analyzers.glossary import Glossary, built_in
from analyzers.glossary.entries import key_of
from analyzers.words import chunks
from discovery.query.clauses import all_of, terms
from discovery.query.understanding.parts import Closeness, Part
from discovery.query.understanding.periods import CENTURY_NAMES
from discovery.query.understanding.vocabulary import kind_words
from discovery.search.asked import counts
from discovery.search.headings import having_words
from discovery.search.request import SearchRequest
from indexer.engine.store import Store

_SHORTEST_START = 3
_LONGEST_TYPED = 100
_WORDS_TRIED = 6
_NAMES_TRIED = 3


class Meaning(NamedTuple):
    """A query that has `hits`, and what its last words are taken to mean."""

    query: str
    means: str | None
    hits: int


def meanings(store: Store, request: SearchRequest) -> list[Meaning]:
    """What was typed, with its last word completed; the most hits first."""
    typed = request.typed
    words = [word for chunk in chunks(typed) for word in chunk]
    if not words or not _SHORTEST_START <= len(typed) <= _LONGEST_TYPED:
        return []
    texts = [typed]
    for word in words[-3:]:
        texts += (typed[: word.start] + term for term in _terms(typed[word.start :], request))
    head, last = typed[: words[-1].start], typed[words[-1].start :]
    before = replace(request, text=head).reading if head else None
    says_more = bool(before and (before.small_words or any(p.is_coded for p in before.parts)))
    names = [head + surname for surname in _surnames(store, last)] if says_more else []
    tried: dict[str, tuple[SearchRequest, str | None]] = {}
    for text in (*texts, *names):
        search = replace(request, text=text)
        if search.reading and not search.reading.rest:
            means = _means(search.reading.parts[-1], search)
            if means or text != typed:
                tried.setdefault(text.lower(), (search, means))
    totals = counts(store, [search.matching for search, _ in tried.values()])
    found = [
        Meaning(s.typed, means, n) for (s, means), n in zip(tried.values(), totals, strict=True)
    ]
    return sorted((m for m in found if m.hits), key=lambda m: (m.query != typed, -m.hits))


def _terms(start: str, request: SearchRequest) -> list[str]:
    """One term for each meaning: by preference the usual one in the visitor's language."""
    key = key_of(start)
    if len(key) < _SHORTEST_START:
        return []
    ranked = []
    for table, glossary in enumerate((kind_words(), request.synonyms, built_in())):
        for form in _starting(glossary, key) if glossary else ():
            for entry, term in glossary.senses(form) if glossary else ():
                if form == term.forms[0]:
                    rank = (term.language != request.language, table, not term.is_usual, len(form))
                    ranked.append((rank, term.text, entry))
    by_entry = {entry: text for _, text, entry in sorted(ranked, key=lambda r: r[:2], reverse=True)}
    best = dict.fromkeys(
        text for _, text, entry in sorted(ranked, key=lambda r: r[:2]) if by_entry[entry] == text
    )
    centuries = [name for name in CENTURY_NAMES if key_of(name).startswith(key)]
    return [*centuries, *best][:_WORDS_TRIED]


def _starting(glossary: Glossary, start: str) -> Iterator[str]:
    keys = glossary.keys
    following = (keys[at] for at in range(bisect_left(keys, start), len(keys)))
    return takewhile(lambda key: key.startswith(start), following)


def _surnames(store: Store, start: str) -> list[str]:
    body = {
        "query": all_of([terms("facet", ["name"]), having_words(start)]),
        "sort": [{"count": "desc"}, "order"],
        "size": 4 * _NAMES_TRIED,
        "_source": ["heading"],
    }
    headings = (hit["_source"]["heading"] for hit in store.search("headings", body)["hits"]["hits"])
    surnames = (
        heading.partition(",")[0].partition(" <")[0].partition(" :")[0] for heading in headings
    )
    key = key_of(start)
    return list(dict.fromkeys(s for s in surnames if key_of(s).startswith(key)))[:_NAMES_TRIED]


def _means(part: Part, request: SearchRequest) -> str | None:
    if part.period:
        return part.period.label(request.language)
    if part.kind:
        return part.kind.label(request.language)
    others = part.close(Closeness.TRANSLATION, Closeness.SYNONYM)
    return next((other.text for other in others if part.key not in other.forms), None)
