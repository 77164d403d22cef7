"""Relevance as tiers: a record scores the best tier that it reaches.

No score depends on the rest of the catalogue, as BM25's would. The order is therefore the same
on any number of shards and after any history of updates, and a cursor outlives a rebuild.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple, Self

from analyzers.index_text import code_key, literal_key, whole_text_key
from analyzers.marks import without_article
from catalog.identifiers import short_id
from discovery import limits
from discovery.query.antiquarian import reference_in
from discovery.query.clauses import all_of, any_of, size_of, terms, worth
from discovery.query.compiler import TITLE_OR_NAME, Compiler, words_of
from discovery.query.tree import SCOPES, Query, Words, texts
from discovery.query.understanding import scoring
from discovery.query.understanding.parts import Reading
from discovery.query.understanding.scoring import Tier
from indexer.documents.flatten import Exact
from indexer.documents.text_fields import TEXT_FIELDS
from indexer.engine.connection import Json

_FIELD = {field.name: field for field in TEXT_FIELDS}
_ANY_TITLE_OR_NAME = [*TITLE_OR_NAME, _FIELD["other_title"]]
_WITH_VARIANTS = [*SCOPES["title"], *SCOPES["name"]]
_ALL_WORDS = (
    (600, Compiler(TITLE_OR_NAME, inflect=False)),
    (580, Compiler(_ANY_TITLE_OR_NAME, inflect=False)),
    (500, Compiler(_ANY_TITLE_OR_NAME)),
    (400, Compiler(_WITH_VARIANTS)),
)

_TITLE_ENDS = re.compile(r" [/:=;] |\. [-–—] ")
_WORDS_THAT_COUNT_SINGLY = 6


class TypedKeys(NamedTuple):
    """What was typed, as the key of a whole text and as the key of a code."""

    text: str
    code: str
    references: tuple[str, ...] = ()

    @classmethod
    def of(cls, typed: str) -> Self:
        return cls(literal_key(typed), code_key(short_id(typed)), reference_in(typed).terms)


def literal_match(typed: TypedKeys) -> Json:
    """What was typed is a title, a description or a code, whatever syntax it seems to have."""
    key, code, references = typed
    keys = [Exact.DESCRIPTION + key, Exact.TITLE + key, Exact.VARIANT_TITLE + key, *references]
    return terms(
        "exact", keys + ([Exact.IDENTIFIER + code, Exact.SHELFMARK + code] if code else [])
    )


def ranked(matching: Json, query: Query, typed: TypedKeys, reading: Reading | None = None) -> Json:
    room = limits.ENGINE_CLAUSES - size_of(matching) - 3 * limits.FILTERS
    tiers = []
    for score, clause in (*_exact_tiers(query, typed), *_word_tiers(query, reading)):
        # A query too long for a tier is specific enough without it.
        if (size := size_of(clause)) <= room:
            room -= size
            tiers.append(worth(score, clause) if score else clause)
    return {"bool": {"filter": [matching], "should": [{"dis_max": {"queries": tiers}}]}}


def _title_text(query: Query) -> str:
    return " ".join(leaf.text for leaf in texts(query) if leaf.scope in ("", "title"))


def _title_phrase(query: Query) -> Json | None:
    tokens = " ".join(word.token for word in words_of(_title_text(query)))
    return {"match_phrase": {"title": tokens}} if tokens else None


def _exact_tiers(query: Query, typed: TypedKeys) -> Iterator[Tier]:
    """What was typed is a whole title or a code. No understanding displaces these."""
    wanted = _title_text(query)
    key, code, references = typed

    def exact(*keys: str) -> Json:
        return terms("exact", keys)

    yield 1000, exact(Exact.IDENTIFIER + code, Exact.DESCRIPTION + key)
    # The key ignores spacing, so `Sea shore` needs this to come before `Seashore`.
    if phrase := _title_phrase(query):
        yield 910, all_of([exact(Exact.TITLE + key), phrase])
    yield 900, exact(Exact.TITLE + key)
    if wanted:
        yield 890, exact(*_title_keys(wanted))
        bare = whole_text_key(without_article(wanted))
        yield 880, exact(Exact.TITLE + bare, Exact.FILING_TITLE + bare)
    if code:
        yield 800, exact(Exact.SHELFMARK + code)
    # One group of a fingerprint may be any word.
    if telling := [term for term in references if not (len(term) == 5 and term.isalpha())]:
        yield 800, exact(*telling)
    yield 450, exact(Exact.VARIANT_TITLE + key)


def _word_tiers(query: Query, reading: Reading | None) -> Iterator[Tier]:
    if not any(texts(query)):
        return
    lowest = scoring.lowest_literal_tier(reading) if reading else 0
    if lowest <= 700 and (phrase := _title_phrase(query)):
        yield 700, phrase
    # A query wholly within fields matches in every tier alike, until inflections tell them apart.
    tiers = ((score, compiler) for score, compiler in _ALL_WORDS if score >= lowest)
    all_words = {score: compiler.compile(query) for score, compiler in tiers}
    yield from all_words.items()
    if reading:
        yield from scoring.own_work_tiers(reading, all_words.get(600))
    yield 0, scoring.points(reading) if reading else _the_rest(query)


def _title_keys(text: str) -> list[str]:
    """The text, and what could be the title at the start of a pasted description."""
    ends = [end.start() for end in _TITLE_ENDS.finditer(text)][:4]
    return [Exact.TITLE + whole_text_key(text[:end]) for end in (*ends, len(text))]


def _the_rest(query: Query) -> Json:
    """Exact forms first, then by how many of the words are in the title or the names."""
    plain = [leaf for leaf in texts(query) if isinstance(leaf, Words) and not leaf.scope]
    words = [word for leaf in plain for word in words_of(leaf.text) if not word.optional]
    words = sorted(words, key=lambda word: -len(word.token))[:_WORDS_THAT_COUNT_SINGLY]
    prominent = [worth(10, Compiler(TITLE_OR_NAME).word(word)) for word in words if len(words) > 1]
    return any_of([worth(100, Compiler(inflect=False).compile(query)), *prominent])
