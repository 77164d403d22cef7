"""What to try when a search finds nothing. Only what has hits is offered."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from rapidfuzz.distance import OSA

from analyzers.query_text import TypedWord
from analyzers.word_forms import inflections
from analyzers.words import chunks
from catalog import codes, isbd
from catalog.record import Record
from discovery.query.clauses import all_of, any_of, worth
from discovery.query.compiler import Compiler, words_of
from discovery.query.tree import SCOPES, And, Phrase, Query, Words
from discovery.search.filters import filter_clauses, filters_without
from discovery.search.request import SearchRequest
from indexer.documents.flatten import stored_record
from indexer.engine.connection import Json
from indexer.engine.store import Store

_MOST_WORDS = 150
_MOST_TYPOS = 6
_SHORTEST_TYPO = 3
_RECORDS_CONSULTED = 20


@dataclass(frozen=True)
class Relaxation:
    """Without this word or filter the search has `count` hits. For a word, `query` is the rest."""

    kind: str
    value: str
    count: int
    query: str | None = None


@dataclass(frozen=True)
class Advice:
    did_you_mean: str | None = None
    relaxations: list[Relaxation] = field(default_factory=list)


@dataclass(frozen=True)
class _Asked:
    word: TypedWord
    scope: str

    @property
    def clause(self) -> Json:
        return Compiler().word(self.word, self.scope)


def advise(store: Store, request: SearchRequest) -> Advice:
    asked = list(dict.fromkeys(_required_words(request.query))) if request.typed else []
    asked = asked if len(asked) <= _MOST_WORDS else []
    uses = dict(zip(asked, _counts(store, [entry.clause for entry in asked]), strict=True))
    # Words that no record has are the cause for certain; failing those, the rarest are likeliest.
    suspects = [entry for entry in asked if not uses[entry]] or sorted(asked, key=uses.__getitem__)
    suspects = suspects[:_MOST_TYPOS]
    options = list(_relaxations(request, suspects if len(asked) > 1 else []))
    counts = _counts(store, [clause for _, clause in options])
    relaxations = [replace(r, count=n) for (r, _), n in zip(options, counts, strict=True) if n]
    return Advice(_respelling(store, request, asked, suspects), relaxations)


def _relaxations(
    request: SearchRequest, suspects: list[_Asked]
) -> Iterator[tuple[Relaxation, Json]]:
    for name in filter_clauses(request):
        yield (
            Relaxation("filter", name, 0),
            all_of([request.matching, filters_without(request, name)]),
        )
    for entry in suspects:
        shorter = replace(request, text=_substituted(request.typed, {entry.word.token: ""}))
        if words_of(shorter.typed):
            dropped = Relaxation("word", entry.word.text, 0, shorter.typed)
            yield dropped, all_of([shorter.matching, filters_without(request)])


def _required_words(query: Query) -> Iterator[_Asked]:
    match query:
        case Words(text, scope) | Phrase(text, scope) if scope in SCOPES:
            yield from (_Asked(word, scope) for word in words_of(text) if not word.optional)
        case And(parts):
            for part in parts:
                yield from _required_words(part)


def _counts(store: Store, clauses: list[Json]) -> list[int]:
    bodies = [{"size": 0, "track_total_hits": True, "query": clause} for clause in clauses]
    answers = store.search_many([("records", body) for body in bodies]) if bodies else []
    return [answer["hits"]["total"]["value"] for answer in answers]


def _respelling(
    store: Store, request: SearchRequest, asked: list[_Asked], suspects: list[_Asked]
) -> str | None:
    """Find records that nearly match, and take the spelling from them, accents and all."""
    suspects = [
        s for s in suspects if len(s.word.token) >= _SHORTEST_TYPO and s.word.token.isascii()
    ]
    if not suspects:
        return None
    clauses = [_nearly(entry) if entry in suspects else worth(0, entry.clause) for entry in asked]
    body = {
        "query": {"bool": {"must": clauses, "filter": [filters_without(request)]}},
        "sort": ["_score", "prominence", "title_order"],
        "size": _RECORDS_CONSULTED,
        "_source": ["record"],
    }
    hits = store.search("records", body)["hits"]["hits"]
    respelt = [_as_spelt_in(stored_record(hit["_source"]), suspects) for hit in hits]
    # The fewest edits first; among equals, the spelling of the best record.
    ranked = sorted(respelt, key=lambda respelling: respelling[0])
    candidates = list(dict.fromkeys(_substituted(request.typed, words) for _, words in ranked))[:3]
    filters = filters_without(request)
    counts = _counts(
        store, [all_of([replace(request, text=c).matching, filters]) for c in candidates]
    )
    return next((text for text, count in zip(candidates, counts, strict=True) if count), None)


def _allowed_edits(token: str) -> int:
    return 1 if len(token) < 6 or token.isdigit() else 2


def _nearly(entry: _Asked) -> Json:
    """The word itself counts most, then a near one in the title or names, then any near one."""
    token = entry.word.token

    def near(fields: list[str], edits: int) -> Json:
        options = {"value": token, "fuzziness": edits, "rewrite": "constant_score"}
        return any_of({"fuzzy": {name: options}} for name in fields)

    everywhere = [field.name for field in SCOPES[entry.scope]]
    tiers = [worth(8, entry.clause), worth(4, near(everywhere, 1))]
    if not entry.scope:
        tiers.append(worth(5, near(["title", "names"], 1)))
    if _allowed_edits(token) > 1:
        tiers.append(worth(1, near(everywhere, 2)))
    return {"dis_max": {"queries": tiers}}


def _as_spelt_in(record: Record, suspects: list[_Asked]) -> tuple[int, dict[str, str]]:
    """The edits needed, and for each suspect token the record's nearest word."""
    spellings: dict[str, str] = {}
    for text in _searchable_texts(record):
        for start, end, token in (word for chunk in chunks(text) for word in chunk):
            spellings.setdefault(token, text[start:end])
    edits, respelt = 0, {}
    for word in (entry.word for entry in suspects):
        if spellings and spellings.keys().isdisjoint((*word.spellings, *inflections(word.token))):
            nearest = min(spellings, key=lambda token: OSA.distance(token, word.token))
            edits += OSA.distance(nearest, word.token)
            spelling = spellings[nearest]
            respelt[word.token] = spelling.lower() if word.text.islower() else spelling
    return edits, respelt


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


def _substituted(text: str, by_token: dict[str, str]) -> str:
    for word in reversed([word for chunk in chunks(text) for word in chunk]):
        if word.token in by_token:
            text = text[: word.start] + by_token[word.token] + text[word.end :]
    return " ".join(text.split())
