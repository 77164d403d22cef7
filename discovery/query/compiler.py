"""From the query tree to a structured query that says what matches. It scores nothing."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from analyzers.index_text import code_key, whole_text_key
from analyzers.query_text import TypedWord, typed_words
from analyzers.word_forms import inflections
from catalog.identifiers import short_id
from catalog.messages import Message
from discovery import limits
from discovery.limits import RequestError
from discovery.query.clauses import MATCH_ALL, all_of, any_of, none_of, overlapping, size_of, terms
from discovery.query.tree import (
    IDENTIFIER,
    SCOPES,
    SHELFMARK,
    And,
    FacetValue,
    Not,
    Or,
    Phrase,
    Prefix,
    Query,
    Text,
    WholeTitle,
    Words,
    Years,
    texts,
)
from indexer.documents.facets import FACETS
from indexer.documents.flatten import Exact
from indexer.documents.lines import SEPARATOR
from indexer.documents.text_fields import TEXT_FIELDS, TextField
from indexer.engine.connection import Json

TITLE_OR_NAME = [field for field in TEXT_FIELDS if field.name in ("title", "names")]

_SHORTEST_IDENTIFIER = 7
_MOST_WORDS_IN_NAME = 5

# A request reads its words several times: to match, to rank and to highlight.
words_of = lru_cache(maxsize=256)(typed_words)


@dataclass(frozen=True)
class Compiler:
    """Ranking asks the same query of fewer fields, or without inflections."""

    default_fields: Sequence[TextField] = tuple(SCOPES[""])
    inflect: bool = True

    def compile(self, query: Query) -> Json:
        match query:
            case Words() | Phrase() | Prefix():
                return self._text(query)
            case Years(start, end):
                return overlapping(start, end)
            case FacetValue(facet, value):
                return terms(facet, [FACETS[facet].key(value)])
            case WholeTitle(text, keys):
                lines = [{"prefix": {"title_lines": key + SEPARATOR}} for key in keys]
                return any_of([terms("exact", [Exact.TITLE + whole_text_key(text)]), *lines])
            case And(parts):
                return all_of(map(self.compile, parts))
            case Or(parts):
                return any_of(map(self.compile, parts))
            case Not(part):
                return none_of(Compiler().compile(part))

    def word(self, word: TypedWord, scope: str = "") -> Json:
        """One word, in any of its spellings, in any field of the scope."""
        return any_of(self.ways(word, scope))

    def ways(self, word: TypedWord, scope: str = "") -> list[Json]:
        single = [spelling for spelling in word.spellings if " " not in spelling]
        phrases = [spelling for spelling in word.spellings if " " in spelling]
        clauses = []
        for field in self.fields(scope):
            forms = inflections(word.token) if self.inflect and not field.is_proper else ()
            if single:
                clauses.append(terms(field.name, (*single, *forms)))
            clauses += [_phrase(field, phrase) for phrase in phrases]
        if word.surname:
            clauses += [_initials(field, word) for field in self._name_fields(scope)]
        if not scope and len(word.token) >= _SHORTEST_IDENTIFIER and word.token[-1].isdigit():
            clauses.append(identifier_clause(word.text))
        return clauses

    def fields(self, scope: str) -> Sequence[TextField]:
        return SCOPES[scope] if scope else self.default_fields

    def _name_fields(self, scope: str) -> list[TextField]:
        searched = {field.name for field in self.fields(scope)}
        return [field for field in SCOPES["name"] if searched & {field.name, field.catch_all}]

    def _text(self, query: Text) -> Json:
        if query.scope == IDENTIFIER:
            if isinstance(query, Prefix):
                return {"prefix": {"exact": Exact.IDENTIFIER + code_key(query.text)}}
            return identifier_clause(query.text)
        clause = self._words(query, words_of(query.text))
        if query.scope == SHELFMARK:
            kind = "prefix" if isinstance(query, Prefix) else "term"
            return any_of([clause, {kind: {"exact": Exact.SHELFMARK + code_key(query.text)}}])
        return clause

    def _words(self, query: Text, words: list[TypedWord]) -> Json:
        if not words:
            return MATCH_ALL
        fields = self.fields(query.scope)
        if isinstance(query, Phrase):
            # An elided article at the start is no part of the phrase: l'arco, dell'arco.
            kept = words[1:] if words[0].optional else words
            tokens = [word.token for word in kept]
            as_typed = [_phrase(field, " ".join(tokens)) for field in fields]
            names = self._name_fields(query.scope)
            return any_of(
                as_typed + [_phrase(f, name) for name in _inverted(tokens) for f in names]
            )
        clauses = []
        if isinstance(query, Prefix) and " " not in words[-1].token:
            *words, last = words
            clauses.append(any_of({"prefix": {field.name: last.token}} for field in fields))
        required = {word.spellings: word for word in words if not word.optional}
        return all_of(clauses + [self.word(word, query.scope) for word in required.values()])


def identifier_clause(text: str) -> Json:
    """A record's identifier or standard number, or the identifier of one of its names."""
    identifier = short_id(text)
    record = terms("exact", [Exact.IDENTIFIER + code_key(identifier)])
    is_code = any(character.isdigit() for character in identifier)
    return any_of([record, terms("name", [identifier, identifier.upper()])]) if is_code else record


def _phrase(field: TextField, tokens: str) -> Json:
    return {"match_phrase": {field.name: tokens}}


def _inverted(tokens: list[str]) -> list[str]:
    """`"Giorgio De Chirico"` as a heading may have it: `De Chirico, Giorgio`."""
    if len(tokens) > _MOST_WORDS_IN_NAME:
        return []
    return [" ".join(tokens[at:] + tokens[:at]) for at in range(1, len(tokens))]


def _initials(field: TextField, word: TypedWord) -> Json:
    forenames = [{"prefix": {field.name: letter}} for letter in word.token]
    return all_of([terms(field.name, [word.surname]), *forenames])


def checked_clause(query: Query) -> Json:
    """The query as the engine takes it, or an error that names the limit it passes."""
    leaves = list(texts(query, excluded_too=True))
    if sum(len(leaf.text) for leaf in leaves) > limits.QUERY_CHARACTERS:
        raise limits.query_too_long()
    if sum(len(words_of(leaf.text)) for leaf in leaves) > limits.QUERY_WORDS:
        raise RequestError("q", Message("query_words", most=limits.QUERY_WORDS))
    if sum(isinstance(leaf, Prefix) for leaf in leaves) > limits.WILDCARDS:
        raise RequestError("q", Message("query_wildcards", most=limits.WILDCARDS))
    clause = Compiler().compile(query)
    if size_of(clause) > limits.ENGINE_CLAUSES - 100:
        detail = f"its words and their spellings pass the limit of {limits.ENGINE_CLAUSES} clauses"
        raise RequestError("q", Message("query_clauses", detail=detail))
    return clause
