"""What another catalogue is asked about a draft: only words, `and` and `or`, which all have."""

import re
import unicodedata
from collections.abc import Iterable
from itertools import combinations
from typing import Literal, NamedTuple, Self

from analyzers.marks import strip_marks
from analyzers.word_forms import inflections
from analyzers.words import chunks, tokens
from catalog.draft import Draft, draft_of
from catalog.isbd_reading import looks_like_isbd, read_isbd
from catalog.record import Record
from discovery.duplicates.wording.lexicon import word_list

MOST_WORDS, MOST_NAMES = 4, 3
_FIRST_WORDS = 10  # of a title, since what follows them is often left out or added
_LONGEST_WORD = 40
_QUALIFIERS = re.compile(r"<[^<>]*>|\([^()]*\)")

Index = Literal["title", "name"]


class Word(NamedTuple):
    field: Index
    text: str


class Joined(NamedTuple):
    operator: Literal["and", "or"]
    parts: tuple["Word | Joined", ...]


Query = Word | Joined


class Question(NamedTuple):
    query: Query
    most_records: int


class Clues(NamedTuple):
    """The only part of a draft that leaves the library. Each is letters and digits alone."""

    title: tuple[str, ...]
    names: tuple[str, ...]

    @classmethod
    def of_words(cls, title: Iterable[str], names: Iterable[str]) -> Self:
        return cls(_plain(title)[:MOST_WORDS], _plain(names)[:MOST_NAMES])


def _plain(words: Iterable[str]) -> tuple[str, ...]:
    composed = (unicodedata.normalize("NFC", word.lower()) for word in words)
    plain = ("".join(c for c in word if c.isalnum())[:_LONGEST_WORD] for word in composed)
    return tuple(dict.fromkeys(filter(None, plain)))


def clues_of(source: Draft | Record) -> Clues:
    draft = source if isinstance(source, Draft) else draft_of(source)
    pasted = read_isbd(draft.title) if looks_like_isbd(draft.title) else draft
    title = _telling(strip_marks(pasted.title or draft.title), word_list("small"))[:_FIRST_WORDS]
    # We do not know which words are rare over there, but long ones usually are.
    longest = sorted(title, key=lambda word: (word in word_list("generic"), -len(word)))
    no_names = word_list("small") | word_list("role") | word_list("anonymous")
    no_names |= word_list("elder") | word_list("younger")
    names = []
    for name in _QUALIFIERS.sub(" ", ";".join(draft.names)[:1_000]).split(";"):
        words = [w for w in _telling(name.partition(",")[0], no_names) if not w.isdigit()]
        names += words[-1:]
    stated = _telling(draft.responsibility or pasted.responsibility, no_names)
    return Clues.of_words(longest, names or [word for word in stated if len(word) > 2])


def _telling(text: str, idle: frozenset[str]) -> list[str]:
    """Its words as written; the short and the abbreviated only if there are no others."""
    text = text[:1_000]
    words = [word for chunk in chunks(text) for word in chunk]
    significant = [word for word in words if word.token not in idle]
    spelt_out = [
        word
        for word in significant
        if len(word.token) > 2 and (text[word.end : word.end + 1] != "." or len(word.token) > 5)
    ]
    return [text[word.start : word.end].lower() for word in spelt_out or significant or words]


def questions_of(clues: Clues) -> list[Question]:
    """The narrowest first: name and title; the title alone; the name and part of the title."""
    if not clues.title:
        return []
    words = [_any_spelling("title", word) for word in clues.title]
    name = [_join("or", [_any_spelling("name", n) for n in clues.names])] if clues.names else []
    if len(words) > 2:
        part = _join("or", [_join("and", pair) for pair in combinations(words, 2)])
    else:
        forms = [f for word in clues.title for f in _plain(sorted(inflections(_folded(word))))[:3]]
        part = _join("or", [*words, *(Word("title", form) for form in forms)])
    first, *others = dict.fromkeys(
        [_join("and", [*name, *words]), _join("and", words), _join("and", [*name, part])]
    )
    return [Question(first, 20), *(Question(query, 10) for query in others)]


def _folded(word: str) -> str:
    return "".join(tokens(word))


def _any_spelling(index: Index, word: str) -> Query:
    """Some catalogues fold accents, some do not, and some were typed without them."""
    return _join("or", [Word(index, form) for form in _plain([word, _folded(word)])])


def _join(operator: Literal["and", "or"], parts: Iterable[Query]) -> Query:
    distinct = tuple(dict.fromkeys(parts))
    return Joined(operator, distinct) if distinct[1:] else distinct[0]


def as_cql(query: Query, indexes: dict[Index, str]) -> str:
    if isinstance(query, Word):
        return f'{indexes[query.field]}="{query.text}"'
    return f"({f' {query.operator} '.join(as_cql(part, indexes) for part in query.parts)})"


def as_pqf(query: Query, indexes: dict[Index, str]) -> str:
    """YAZ's prefix notation. Structure 2 says that a term is a word, not a whole heading."""
    if isinstance(query, Word):
        return f'@attr 1={indexes[query.field]} @attr 4=2 "{query.text}"'
    operators = f"@{query.operator} " * (len(query.parts) - 1)
    return operators + " ".join(as_pqf(part, indexes) for part in query.parts)
