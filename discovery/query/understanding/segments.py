"""Cut plain words into periods, terms of the tables and single words. The longest term wins."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from analyzers.glossary import Glossary, built_in
from analyzers.query_text import TypedWord
from analyzers.spellings import is_abbreviation
from analyzers.words import Word
from discovery.query.understanding.periods import Period, periods_in
from discovery.query.understanding.vocabulary import fillers, kind_words, phrase_starts

_LONGEST_TERM = 6
UNSAID = ("small", "asking", "empty")
# English puts these before a kind without a preposition.
_COLOUR_WORDS = {"colour": "in colour", "color": "in colour", "colori": "a colori"}
_OF = ("of", "di", "d", "del", "dell", "dello", "della", "dei", "degli", "delle", "con", "with")


@dataclass(frozen=True)
class Segment:
    """`role` is `period`, `kind`, `word`, or that of a `Filler`."""

    at: range
    key: str
    role: str
    period: Period | None = None


def segments(
    text: str, placed: list[Word], words: list[TypedWord], synonyms: Glossary | None
) -> list[Segment]:
    periods = {at.start: (at, period) for at, period in periods_in(text, placed)}
    found: list[Segment] = []
    at = 0
    while at < len(words):
        if at in periods:
            found.append(Segment(periods[at][0], "", "period", periods[at][1]))
        else:
            stop = min((start for start in periods if start > at), default=len(words))
            found.append(_longest(text, words, range(at, stop), synonyms))
        at = found[-1].at.stop
    return list(_in_context(found))


def _longest(text: str, words: list[TypedWord], among: range, synonyms: Glossary | None) -> Segment:
    first = words[among.start]
    joined = first.token + "".join(word.token for word in words[among.start + 1 : among.stop][:1])
    if joined != first.token and joined in first.spellings and is_abbreviation(joined):  # `F.lli`
        return Segment(among[:2], joined, "word")
    most = _LONGEST_TERM if synonyms or first.token in phrase_starts() else 1
    for stop in range(min(among.stop, among.start + most), among.start, -1):
        at = range(among.start, stop)
        key = " ".join(words[n].token for n in at)
        if len(at) == 1 and (first.optional or _is_letter(text, first, among.start)):
            return Segment(at, key, "small" if first.optional else "word")
        if key in kind_words() and key not in fillers():
            return Segment(at, key, "kind")
        if synonyms and key in synonyms:
            return Segment(at, key, "word")
        if filler := fillers().get(key):
            return Segment(at, key, filler.role)
        if key in built_in():
            break
    return Segment(at, key, "word")


def _is_letter(text: str, word: TypedWord, at: int) -> bool:
    """An initial, or the letter of `Carlo I` or of the shelfmark `St. A 12`."""
    is_capital = at > 0 and len(word.text) == 1 and word.text.isupper()
    return bool(word.surname) or (is_capital and not text.isupper() and not text.istitle())


def _in_context(found: list[Segment]) -> Iterator[Segment]:
    for n, segment in enumerate(found):
        beside = {other.role for other in found[max(n - 1, 0) : n + 2]}
        following = [other for other in found[n + 1 :] if other.role != "small"][:1]
        if segment.role == "praise":
            is_empty = beside & {"kind", "empty", "loose"}
            yield replace(segment, role="asking" if is_empty else "word")
        elif segment.role == "frame":
            frames = following and following[0].role in ("word", "praise")
            yield segment if frames and found[n + 1].key in _OF else replace(segment, role="word")
        elif segment.key in _COLOUR_WORDS and beside & {"kind", "empty"}:
            yield replace(segment, role="kind", key=_COLOUR_WORDS[segment.key])
        else:
            yield segment
