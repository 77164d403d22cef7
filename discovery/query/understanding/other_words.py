"""The words that a record may have in place of a typed one: from the glossary, and spellings."""

from collections.abc import Iterable, Iterator

from analyzers.glossary import Glossary, built_in
from analyzers.glossary.entries import Term
from analyzers.glossary.lookup import Sense
from analyzers.glossary.synonyms import OWN_THEME
from analyzers.query_text import TypedWord
from analyzers.spellings import other_spellings
from discovery.query.understanding.parts import Closeness, OtherWord
from indexer.documents.text_fields import PROPER_NAMES

# As the `language` facet has them: where a false friend means something else.
_FOREIGN = {"it": "eng", "en": "ita"}
# By theme. Other translations are no names: `gatto` is not an engraver called Cat.
_PROPER_FIELD = {"places": "places", "artists": PROPER_NAMES, OWN_THEME: PROPER_NAMES}
_LONGEST_COMPOUND = 20


def senses_of(key: str, language: str, *, is_sure: bool) -> list[Sense]:
    """A false friend is read in `language`, if that is sure or both have it as a headword."""
    senses = built_in().senses(key)
    if not built_in().is_false_friend(key):
        return senses
    headwords = {term.language for _, term in senses if term.forms[0] == key}
    if len(headwords) == 1 and not is_sure:
        (language,) = headwords
    return [sense for sense in senses if sense.term.language == language] or senses


def from_senses(senses: Iterable[Sense], glossary: Glossary) -> Iterator[OtherWord]:
    senses = list(senses)
    # `pianta` is first of all a plant, though also one of the words for a map.
    has_own_entry = any(term.is_usual for _, term in senses)
    for entry, typed in senses:
        is_main = typed.is_usual or not has_own_entry
        for term in entry.terms:
            is_close = is_main and (term.is_usual or not term.language)
            closeness = Closeness.TRANSLATION if is_close else Closeness.SYNONYM
            other = _other(term, Closeness.SAME_WORD if term is typed else closeness)
            yield other._replace(also_in=_PROPER_FIELD.get(entry.theme, ""))
        yield from (_other(term, Closeness.NARROWER) for term in glossary.narrower(entry))


def _other(term: Term, closeness: Closeness) -> OtherWord:
    risky = frozenset(filter(built_in().is_false_friend, term.forms) if term.language else ())
    return OtherWord(term.text, term.forms, closeness, risky, _FOREIGN.get(term.language, ""))


def spellings(
    word: TypedWord, before: TypedWord | None, after: TypedWord | None
) -> Iterator[OtherWord]:
    """`before` and `after` are its neighbours, with which it may be written as one word."""
    found = []
    for spelling in other_spellings(word.text):
        if len(spelling) > 1 or spelling.isdigit():
            found.append(spelling)
        elif before:  # a lone `I` or `V` is a number only after its name
            found.append(f"{before.token} {spelling}")
    for first, second in ((before, word), (word, after)):
        compound = first.token + second.token if first and second else ""
        if compound.isalpha() and compound.isascii() and len(compound) <= _LONGEST_COMPOUND:
            found.append(compound)
    if forms := tuple(form for form in found if form not in word.spellings):
        yield OtherWord(word.text, forms, Closeness.SPELLING, also_in=PROPER_NAMES)


def closest_first(others: Iterable[OtherWord]) -> tuple[OtherWord, ...]:
    unique: dict[tuple[str, ...], OtherWord] = {}
    for other in sorted(others, key=lambda other: other.closeness):
        unique.setdefault(other.forms, other)
    return tuple(unique.values())
