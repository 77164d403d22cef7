"""Reduce text in any script to plain letters, with ICU."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

import icu

APOSTROPHES = "'’‘ʼ`´′‛"
# Han and kana: written without spaces, and searched as they are, not in transliteration.
IDEOGRAPHS = "々-〇ぁ-ゟァ-ヺー-ヿ㐀-䶿一-鿿\uf900-\ufaff\uff66-\uff9f\U00020000-\U000323af"

# Hebrew's points and accents; Arabic's vowel signs, hamza and stretching stroke.
_POINTS = re.compile("[\u0591-\u05bd\u05bf\u05c1\u05c2\u05c4\u05c5\u05c7\u0640\u064b-\u065f\u0670]")
HEBREW_OR_ARABIC = re.compile("[\u0591-\u06ff\ufb1d-\ufdff\ufe70-\ufefc]")

_TO_ASCII = "NFKC; Any-Latin; Latin-ASCII; NFD; [:Mark:] Remove"
_TO_ENGLISH_SPELLING = "Russian-Latin/BGN; Any-Latin; Latin-ASCII"


@cache
def _transliterator(rules: str) -> Any:
    return icu.Transliterator.createInstance(rules)


@lru_cache(maxsize=20_000)
def _transliterate(rules: str, text: str) -> str:
    return str(_transliterator(rules).transliterate(text))


def to_latin(text: str) -> str:
    """`Čajkovskij` and `Чайковский` both become `Cajkovskij`."""
    if text.isascii():
        return text
    # Word by word, so that the cache serves the few words that need ICU.
    return " ".join(w if w.isascii() else _transliterate(_TO_ASCII, w) for w in text.split(" "))


def without_points(text: str) -> str:
    """Hebrew and Arabic as they are mostly written. With their points they transliterate apart."""
    if not HEBREW_OR_ARABIC.search(text):
        return text
    return _POINTS.sub("", unicodedata.normalize("NFKD", text))


def to_english_spelling(cyrillic: str) -> str:
    """`Чайковский` becomes `Chaykovskiy`."""
    return _transliterate(_TO_ENGLISH_SPELLING, cyrillic)


def word_ends(text: str) -> list[int]:
    """Where words end in a script written without spaces, by ICU's dictionaries."""
    breaker = icu.BreakIterator.createWordInstance(icu.Locale.getRoot())
    utf16 = icu.UnicodeString(text)
    breaker.setText(utf16)
    return [utf16.countChar32(0, end) for end in breaker]
