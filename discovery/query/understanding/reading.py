"""Read a query's plain words for what they mean. Phrases, fields and operators are literal."""

from collections import Counter
from dataclasses import dataclass, replace
from functools import lru_cache

from analyzers.glossary import Glossary, built_in
from analyzers.glossary.lookup import Sense
from analyzers.query_text import TypedWord
from analyzers.spellings import is_abbreviation, is_numeral, other_spellings
from analyzers.words import POSSESSIVE, Word, chunks
from catalog.codes import Language
from discovery.query.compiler import words_of
from discovery.query.parser import is_plain_speech
from discovery.query.tree import And, Query, Words
from discovery.query.understanding.other_words import (
    closest_first,
    from_senses,
    senses_of,
    spellings,
)
from discovery.query.understanding.parts import Maker, Part, Reading
from discovery.query.understanding.segments import UNSAID, Segment, segments
from discovery.query.understanding.vocabulary import fillers, kind_words, kinds

# Anything longer was pasted, and has the record's own words.
_MOST_WORDS = 24
_MOST_PARTS = 9
_BY = ("by", "work by", "art by", "opera di", "arte di", "lauori di")
_FROM = ("di", "d", "da", "del", "dell", "dello", "dal")
_ABOUT = ("of", "about", "with", "in", "at", "near", "con", "su", "a", "ad", "presso", "after")
_WORKS = ("opere", "works", "work of", "art of")


@lru_cache(maxsize=512)
def understand(
    typed: str, query: Query, language: Language = "it", synonyms: Glossary | None = None
) -> Reading | None:
    """None when there are no plain words, or only small ones: the query is then literal."""
    leaves = query.parts if isinstance(query, And) else (query,)
    plain = [leaf for leaf in leaves if isinstance(leaf, Words) and not leaf.scope]
    if not plain or not is_plain_speech(typed):
        return None
    leaf = max(plain, key=lambda leaf: len(leaf.text))
    words, offset = words_of(leaf.text), f" {typed} ".find(f" {leaf.text} ")
    if offset < 0 or len(words) > _MOST_WORDS:
        return None
    placed = [word for chunk in chunks(leaf.text) for word in chunk]
    cut = segments(leaf.text, placed, words, synonyms)
    parts = _Reader(typed, offset, placed, words, cut, language, synonyms).parts()
    if len(parts) > _MOST_PARTS or not (parts or any(part.role == "empty" for part in cut)):
        return None
    rest = tuple(other for other in leaves if other is not leaf)
    end = offset + len(leaf.text)
    return Reading(typed, offset, end, tuple(words), tuple(parts), rest, language)


@dataclass(frozen=True)
class _Reader:
    typed: str
    offset: int
    placed: list[Word]
    words: list[TypedWord]
    cut: list[Segment]
    language: str
    synonyms: Glossary | None

    def parts(self) -> list[Part]:
        parts, lead = [], 0
        for n, segment in enumerate(self.cut):
            if segment.role not in UNSAID:
                parts.append(self._part(n, lead))
            if segment.role not in UNSAID or segment.key == POSSESSIVE:
                lead = n + 1
        if not any(part.required for part in parts):
            return [replace(part, required=True) for part in parts]
        return parts

    def _part(self, n: int, lead: int) -> Part:
        segment = self.cut[n]
        at = segment.at
        start, end = self.offset + self.placed[at[0]].start, self.offset + self.placed[at[-1]].end
        lead_start = self.offset + self.placed[self.cut[lead].at[0]].start
        text, words = self.typed[start:end], tuple(self.words[at.start : at.stop])
        if self._key(n + 1) == POSSESSIVE:
            end = self.offset + self.placed[at.stop].end
        part = Part(text, lead_start, start, end, words, period=segment.period)
        part = replace(part, required=False) if segment.role == "loose" else part
        if segment.key in kind_words():
            return _as_kind(part, kind_words().senses(segment.key)[0], segment.key)
        return part if segment.period else self._as_word(part, n)

    def _key(self, n: int) -> str:
        return self.cut[n].key if 0 <= n < len(self.cut) else ""

    def _role(self, n: int) -> str:
        return self.cut[n].role if 0 <= n < len(self.cut) else ""

    def _as_word(self, part: Part, n: int) -> Part:
        segment = self.cut[n]
        senses = self._senses(part)
        own = self.synonyms.senses(segment.key) if self.synonyms else []
        others = list(from_senses(senses, built_in()))
        if self.synonyms:
            others += from_senses(own, self.synonyms)
        if len(part.words) == 1:
            others += spellings(part.words[0], self._neighbour(n - 1), self._neighbour(n + 1))
        elif is_abbreviation(segment.key):
            others += spellings(part.words[0]._replace(text=part.text), None, None)
        maker = self._maker(part, n, senses)
        is_thing = any(term.text.islower() for _, term in senses)
        if is_thing and maker == Maker.ASKED_FOR and self._key(n - 1) in _BY:
            said = tuple(self.words[at] for at in self.cut[n - 1].at)
            return replace(part, maker=maker, only_with=said)  # `by Hill` is not every hill
        return replace(
            part,
            others=closest_first(others),
            is_known=bool(senses or own),
            maker=maker,
            frame=segment.role == "frame",
        )

    def _neighbour(self, n: int) -> TypedWord | None:
        is_single = self._role(n) in ("word", "small") and len(self.cut[n].at) == 1
        return self.words[self.cut[n].at[0]] if is_single else None

    def _senses(self, part: Part) -> list[Sense]:
        if part.key not in built_in():
            respelt = other_spellings(part.text) if len(part.words) == 1 else ()
            senses = (sense for key in respelt for sense in built_in().senses(key))
            return [sense for sense in senses if sense.term.text[0].isupper()]  # `Zuerich`
        if not built_in().is_false_friend(part.key):
            return built_in().senses(part.key)
        votes = Counter(_language_of(other.key) for other in self.cut if other.key != part.key)
        is_sure = votes["it"] != votes["en"]
        language = max(("it", "en"), key=votes.__getitem__) if is_sure else self.language
        return senses_of(part.key, language, is_sure=is_sure)

    def _maker(self, part: Part, n: int, senses: list[Sense]) -> Maker:
        """A word of the glossary is a thing, unless the words around it say that it is a name."""
        themes = {entry.theme for entry, _ in senses}
        before, kind_before = self._key(n - 1), self._role(n - 2) in ("kind", "empty", "loose")
        if self._role(n) != "word" or not part.key[0].isalpha() or is_numeral(part.text):
            return Maker.NO
        if before in _BY and (not senses or kind_before or n == 1 or before != "by"):
            return Maker.ASKED_FOR
        if self._key(n + 1) == POSSESSIVE and self._role(n + 2) in ("kind", "empty", "loose"):
            return Maker.ASKED_FOR
        is_no_italian_thing = all(term.language != "it" for _, term in senses)
        is_named = part.text.istitle() and not self.typed.istitle() and "places" not in themes
        if before in _FROM and kind_before and (is_no_italian_thing or is_named):
            return Maker.ASKED_FOR
        if before in _ABOUT and self._key(n - 2) not in _WORKS:
            return Maker.NO
        if themes <= {"artists"}:
            return Maker.AS_ANY_NAME if not themes else Maker.AS_SURNAME
        return Maker.AS_SURNAME if themes <= {"artists", "persons"} else Maker.NO


def _as_kind(part: Part, sense: Sense, key: str) -> Part:
    kind = kinds()[sense.entry]
    others = from_senses([sense], kind_words()) if kind.by_words_too else ()
    is_plural = key != sense.term.forms[0]
    return replace(part, kind=kind, others=closest_first(others), is_plural=is_plural)


def _language_of(key: str) -> str:
    if filler := fillers().get(key):
        return filler.language
    senses = (*built_in().senses(key), *kind_words().senses(key))
    languages = {term.language for _, term in senses}
    return languages.pop() if len(languages) == 1 else ""
