"""The words that a search requires, each with its clause, and how many records have them."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from analyzers.query_text import TypedWord
from analyzers.words import chunks
from discovery.query.compiler import Compiler, words_of
from discovery.query.tree import SCOPES, And, Phrase, Query, Words
from discovery.query.understanding.matching import part_clause
from discovery.query.understanding.parts import Part
from discovery.search.request import SearchRequest
from indexer.engine.connection import Json
from indexer.engine.store import Store

_MOST_WORDS = 150


@dataclass(frozen=True)
class Asked:
    """One word, or a `part` of an understood query, of which `word` is then the first."""

    word: TypedWord
    scope: str
    clause: Json = field(compare=False)
    part: Part | None = None

    @property
    def text(self) -> str:
        return self.part.text if self.part else self.word.text


def asked_in(request: SearchRequest) -> list[Asked]:
    if reading := request.reading:
        parts = (part for part in reading.parts if part.required and not part.frame)
        asked = [Asked(part.words[0], "", part_clause(reading, part), part) for part in parts]
        asked += _required_words(And(reading.rest))
    else:
        asked = list(dict.fromkeys(_required_words(request.query))) if request.typed else []
    return asked if len(asked) <= _MOST_WORDS else []


def _required_words(query: Query) -> Iterator[Asked]:
    match query:
        case Words(text, scope) | Phrase(text, scope) if scope in SCOPES:
            words = (word for word in words_of(text) if not word.optional)
            yield from (Asked(word, scope, Compiler().word(word, scope)) for word in words)
        case And(parts):
            for part in parts:
                yield from _required_words(part)


def typed_without(request: SearchRequest, *dropped: Asked) -> str:
    parts = [entry.part for entry in dropped if entry.part]
    text = request.reading.without(*parts) if request.reading and parts else request.typed
    return substituted(text, {entry.word.token: "" for entry in dropped if not entry.part})


def substituted(text: str, by_token: dict[str, str]) -> str:
    for word in reversed([word for chunk in chunks(text) for word in chunk]):
        if word.token in by_token:
            text = text[: word.start] + by_token[word.token] + text[word.end :]
    return " ".join(text.split())


def counts(store: Store, clauses: list[Json]) -> list[int]:
    bodies = [{"size": 0, "track_total_hits": True, "query": clause} for clause in clauses]
    answers = store.search_many([("records", body) for body in bodies]) if bodies else []
    return [answer["hits"]["total"]["value"] for answer in answers]
