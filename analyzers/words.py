"""Cut text into tokens. Indexing, queries and highlighting all start here.

A token is lower-case ASCII with `v` as `u` and `j` as `i`, so that `VEDVTA` and `tempj` meet
their modern spellings. Han and kana stay themselves, one token a character.
"""

import re
import unicodedata
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from analyzers.folding import APOSTROPHES, IDEOGRAPHS, to_latin, without_points, word_ends

POSSESSIVE = "'s"

_MARKS = "\u0300-\u036f\u0483-\u0489\u0591-\u05c7\u064b-\u065f\u0670\u0900-\u0dff\u0e01-\u0eff\xad"
_LETTER = rf"[^\W\d_ʼ{IDEOGRAPHS}]"
_WORD = re.compile(
    rf"(?P<ideographs>[{IDEOGRAPHS}]+)"
    rf"|(?P<acronym>{_LETTER}(?:\.{_LETTER}(?![^\W_]))+)"
    rf"|(?<=\w[{APOSTROPHES}])(?P<possessive>[sS](?![\w.]))"
    rf"|(?P<ordinal>\d+)[ºª]"
    rf"|(?:[^\W_ʼ{IDEOGRAPHS}]|[{_MARKS}])+"
)
_UNSPACED_SCRIPT = re.compile("[\u0e01-\u0eff\u1000-\u109f\u1780-\u17ff]")
_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")
_CHUNK = re.compile(r"\S+")
# Beyond any word, and below the 255 characters at which the engine would split a token.
LONGEST_TOKEN = 250


class Word(NamedTuple):
    """`token` has spaces only for a word in Han or kana, whose characters form a phrase."""

    start: int
    end: int
    token: str


_FOLDED_BYTES = bytes(c if chr(c).isalnum() else 32 for c in range(256)).lower()
_FOLDED_BYTES = _FOLDED_BYTES.replace(b"v", b"u").replace(b"j", b"i")


def fold_ascii(text: str) -> str:
    """ASCII text with letters as in tokens and all else as spaces. Far quicker than `tokens`."""
    return text.encode().translate(_FOLDED_BYTES).decode()


def fold_word(word: str) -> str:
    if word.isascii():
        return fold_ascii(word).replace(" ", "")[:LONGEST_TOKEN]
    letters = _NOT_ALPHANUMERIC.sub("", to_latin(without_points(word))).lower()
    return letters.replace("v", "u").replace("j", "i")[:LONGEST_TOKEN]


@lru_cache(maxsize=20_000)
def cut_chunk(chunk: str) -> tuple[Word, ...]:
    """The words of a run of text without spaces, such as `dell'Arco` or `S.Pietro`."""
    if chunk.isascii() and (bare := chunk.rstrip(",.;:")).isalnum():  # most are one plain word
        return (Word(0, len(bare), fold_word(bare)),)
    words = (word for match in _WORD.finditer(chunk) for word in _words_of(match))
    return tuple(word for word in words if word.token)


def _words_of(match: re.Match[str]) -> Iterator[Word]:
    text, start = match[0], match.start()
    if match["possessive"]:
        yield Word(start, match.end(), POSSESSIVE)
    elif match["ordinal"]:  # `1º` is typed for `1°` as often as not
        yield Word(start, match.end(), fold_word(match["ordinal"]))
    elif match["ideographs"] or _UNSPACED_SCRIPT.match(text):
        ends = word_ends(text)
        fold = _spaced_characters if match["ideographs"] else fold_word
        for begin, end in zip([0, *ends], ends, strict=False):
            yield Word(start + begin, start + end, fold(text[begin:end]))
    else:
        yield Word(start, match.end(), fold_word(text))


def _spaced_characters(ideographs: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", ideographs))


def chunks(text: str) -> Iterator[list[Word]]:
    """The words of each run without spaces, with their offsets in `text`."""
    for chunk in _CHUNK.finditer(text):
        at = chunk.start()
        if found := cut_chunk(chunk[0]):
            yield [Word(at + word.start, at + word.end, word.token) for word in found]


def tokens(text: str) -> list[str]:
    return [t for chunk in text.split() for word in cut_chunk(chunk) for t in word.token.split()]


def joined(words: tuple[Word, ...] | list[Word]) -> str:
    """`D'Annunzio`, `Peter's` and `extra-terrestre` as one token; empty if that is no new form."""
    if not 2 <= len(words) <= 4 or not all(word.token.isascii() for word in words):
        return ""
    if len(words) == 2 and all(len(word.token) == 4 and word.token.isdigit() for word in words):
        return ""  # two years
    return "".join(word.token for word in words).replace("'", "")


def acronym_letters(text: str, word: Word) -> str:
    """`g b` for `G.B.`; empty for any other word."""
    return " ".join(word.token) if "." in text[word.start : word.end] else ""
