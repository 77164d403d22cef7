"""Did you mean: of the spellings that have hits, the nearest with most good ones, or none."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from rapidfuzz import process
from rapidfuzz.distance import OSA

from analyzers.glossary import built_in
from analyzers.spellings import is_numeral
from analyzers.word_forms import inflections
from analyzers.words import chunks, fold_word
from catalog import codes, isbd
from catalog.record import Record
from discovery.limits import RequestError
from discovery.query.clauses import all_of, any_of, terms, worth
from discovery.query.compiler import TITLE_OR_NAME, Compiler
from discovery.query.tree import SCOPES
from discovery.query.understanding.periods import PERIOD_WORDS
from discovery.query.understanding.vocabulary import fillers, kind_words
from discovery.search.asked import Asked, counts, substituted
from discovery.search.filters import filters_without
from discovery.search.request import SearchRequest
from indexer.documents.flatten import Exact, stored_record
from indexer.engine.connection import Json
from indexer.engine.store import Store

_SHORTEST_TYPO = 3
_RECORDS_CONSULTED = 20
_MOST_FROM_RECORDS = 4
_MOST_FROM_TABLES = 4
# Two edits make a shorter word any other, and one a word of three letters.
_LETTERS_FOR_EDITS = {1: 4, 2: 8}
# How many times more hits a spelling needs to make up for one more edit.
_COST_OF_AN_EDIT = math.log(2_000)
_WORTH_OF_A_TITLE = 30
_DOUBLED = re.compile(r"(.)\1|c(?=[qk])")


class _Candidate(NamedTuple):
    edits: float
    is_bold: bool  # it changes much of a short word
    text: str


def respelling(
    store: Store,
    request: SearchRequest,
    asked: list[Asked],
    suspects: list[Asked],
    *,
    are_unheard: bool,
) -> str | None:
    """`are_unheard` when no record has the suspects; else each is a word of some record."""
    suspects = [entry for entry in suspects if _may_be_a_typo(entry)]
    if not suspects:
        return None
    found = _from_records(store, request, asked, suspects)
    if are_unheard and request.reading:
        found += _from_tables(request, suspects)
    candidates = {c.text.lower(): c for c in reversed(found) if c.text != request.typed}
    try:
        clauses = [c for found in candidates.values() for c in _measures(request, found.text)]
    except RequestError:  # a longer spelling passed a limit
        return None
    totals = counts(store, clauses)
    # A word that exists is only called a typo on the evidence of a title.
    is_doubtful = not are_unheard or any(e.word.token in built_in() for e in suspects)
    scored = []
    for n, candidate in enumerate(candidates.values()):
        hits, in_title, whole_title = totals[3 * n : 3 * n + 3]
        is_a_title = len(asked) > 1 and (whole_title or (in_title and len(asked) > 2))
        if hits and (is_a_title or not (is_doubtful or candidate.is_bold)):
            edits = candidate.edits - (len(asked) > 1 and whole_title > 0)
            good = hits + 3 * in_title + _WORTH_OF_A_TITLE * whole_title
            scored.append((math.log(good) - _COST_OF_AN_EDIT * edits, n, candidate.text))
    return max(scored)[2] if scored else None


def _may_be_a_typo(entry: Asked) -> bool:
    token = entry.word.token
    if entry.part and (entry.part.is_coded or len(entry.part.words) > 1):
        return False
    is_word = token.isascii() and token.isalpha() and len(token) >= _SHORTEST_TYPO
    return is_word and not is_numeral(entry.word.text)


def _measures(request: SearchRequest, text: str) -> Iterator[Json]:
    """Its hits, those with all the words in the title or names, and those with just this title."""
    respelt = replace(request, text=text)
    hits = all_of([respelt.matching, filters_without(request)])
    yield hits
    yield all_of([Compiler(TITLE_OR_NAME).compile(respelt.query), filters_without(request)])
    yield all_of([terms("exact", [Exact.TITLE + respelt.keys.text]), filters_without(request)])


def _candidate(request: SearchRequest, changes: dict[Asked, tuple[int, str]]) -> _Candidate:
    spelt = {
        entry.word.token: word.lower() if entry.word.text.islower() else word
        for entry, (_, word) in changes.items()
    }
    is_bold = any(
        len(entry.word.token) < _LETTERS_FOR_EDITS.get(edits, math.inf)
        for entry, (edits, _) in changes.items()
    )
    edits = sum(
        0.4 if _sounded(entry.word.token) == _sounded(fold_word(word)) else edits
        for entry, (edits, word) in changes.items()
    )
    return _Candidate(edits, is_bold, substituted(request.typed, spelt))


def _sounded(token: str) -> str:
    """`gato`, `aquerello` and `hokney` are the commonest slips: they sound right."""
    return _DOUBLED.sub(r"\1", token)


def _allowed_edits(token: str) -> int:
    return 1 if len(token) < 6 else 2


@cache
def _table_words() -> dict[str, str]:
    """The words that are understood, which no record need have, by their tokens."""
    words = {word.replace("v", "u"): word for word in PERIOD_WORDS}
    for entry in (*kind_words().entries, *built_in().entries):
        for term in entry.terms:
            words |= {form: term.written(form) for form in term.forms if " " not in form}
    # A word that only asks excludes nothing, so it would always have the most hits.
    joining = ((key, filler) for key, filler in fillers().items() if filler.role != "asking")
    return {key: filler.text for key, filler in joining if key.isalpha()} | words


def _from_tables(request: SearchRequest, suspects: list[Asked]) -> list[_Candidate]:
    words = _table_words()
    near = {
        entry: process.extract(
            entry.word.token,
            list(words),
            scorer=OSA.distance,
            score_cutoff=_allowed_edits(entry.word.token),
            limit=_MOST_FROM_TABLES,
        )
        for entry in suspects
        if entry.part and not entry.part.is_known
    }
    near = {entry: found for entry, found in near.items() if found and found[0][1]}
    return [
        _candidate(request, {e: (int(edits), words[key]) for e, (key, edits, _) in chosen.items()})
        for rank in range(max(map(len, near.values()), default=0))
        for chosen in [{e: found[min(rank, len(found) - 1)] for e, found in near.items()}]
    ]


def _from_records(
    store: Store, request: SearchRequest, asked: list[Asked], suspects: list[Asked]
) -> list[_Candidate]:
    """Find records that nearly match, and take the spelling from them, accents and all."""
    clauses = [_nearly(entry) if entry in suspects else _exactly(entry) for entry in asked]
    body = {
        "query": {"bool": {"must": clauses, "filter": [filters_without(request)]}},
        "sort": ["_score", "prominence", "title_order"],
        "size": _RECORDS_CONSULTED,
        "_source": ["record"],
    }
    hits = store.search("records", body)["hits"]["hits"]
    respelt = (_as_spelt_in(stored_record(hit["_source"]), suspects) for hit in hits)
    # The fewest edits first; among equals, the spelling of the best record.
    ranked = sorted((_candidate(request, changes) for changes in respelt), key=lambda c: c.edits)
    return list(dict.fromkeys(c for c in ranked if c.edits))[:_MOST_FROM_RECORDS]


def _exactly(entry: Asked) -> Json:
    if entry.part is None:
        return worth(0, entry.clause)
    in_title = terms("title", entry.word.spellings)
    return {"bool": {"filter": [entry.clause], "should": [worth(2, in_title)]}}


def _nearly(entry: Asked) -> Json:
    """The word itself counts most, then a near one in the title or names, then any near one."""
    token = entry.word.token

    def near(fields: list[str], edits: int) -> Json:
        options = {"value": token, "fuzziness": edits, "rewrite": "constant_score"}
        return any_of({"fuzzy": {name: options}} for name in fields)

    everywhere = [field.name for field in SCOPES[entry.scope]]
    itself = Compiler().word(entry.word, entry.scope)
    tiers = [worth(8, itself), worth(4, near(everywhere, 1))]
    if not entry.scope:
        tiers.append(worth(5, near(["title", "names"], 1)))
    if entry.part and entry.part.is_known:
        tiers.append(worth(3, entry.clause))
    if _allowed_edits(token) > 1:
        tiers.append(worth(1, near(everywhere, 2)))
    return {"dis_max": {"queries": tiers}}


def _as_spelt_in(record: Record, suspects: list[Asked]) -> dict[Asked, tuple[int, str]]:
    """For each suspect that the record lacks, the edits to its nearest word, and that word."""
    spellings: dict[str, str] = {}
    for text in _searchable_texts(record):
        for start, end, token in (word for chunk in chunks(text) for word in chunk):
            spellings.setdefault(token, text[start:end])
    changes = {}
    for entry in suspects:
        word = entry.word
        if spellings and spellings.keys().isdisjoint((*word.spellings, *inflections(word.token))):
            nearest = min(spellings, key=lambda token: OSA.distance(token, word.token))
            edits = OSA.distance(nearest, word.token)
            if edits <= _allowed_edits(word.token):
                changes[entry] = (edits, spellings[nearest])
    return changes


def _searchable_texts(record: Record) -> Iterator[str]:
    yield record.title
    for name in record.names:
        yield from (name.heading, *(form.heading for form in name.variants))
    yield isbd.description(record)
    yield from (title.title for title in record.variant_titles)
    for term in (*record.subjects, *record.places):
        yield from (term.text, *term.variants)
    yield from (link.title for link in (*record.sets, *record.series))
    yield from (note.text for note in record.all_notes)
    yield from (holding.shelfmark for holding in record.holdings)
    for code in record.graphic.codes:
        yield from (codes.label(*code, language) for language in codes.LANGUAGES)
