"""What the engine receives: finished tokens, separated by spaces."""

import re
from functools import lru_cache
from hashlib import blake2b

from analyzers.folding import HEBREW_OR_ARABIC, to_english_spelling, to_latin
from analyzers.word_forms import ABBREVIATED_SAINT, NAME_PREFIXES
from analyzers.words import (
    LONGEST_TOKEN,
    acronym_letters,
    cut_chunk,
    fold_ascii,
    fold_word,
    joined,
)

# No query has this token, so no phrase runs from one value into the next.
GAP = " | "

_SAINT = re.compile(r"\b(?:(?:ss?|ste?|sta)\. ?|st )[^\W\d]{3}", re.IGNORECASE)
_SPACED_ACRONYM = re.compile(r"(?<![\w.])[^\W\d]\.(?: [^\W\d]\b\.?)+")
# Most records have `[S.l. : s.n.]`, whose letters would match every typed initial.
_UNKNOWN_IMPRINT = ("sl", "sn", "sd")
_AMPERSAND = "e | et | and | und"
_CYRILLIC = re.compile("[\u0400-\u04ff]")
_SIGN_WITHIN_WORD = re.compile(r"[^A-Za-z0-9 ](?<=\S.)[^A-Za-z0-9 ]*[A-Za-z0-9]", re.DOTALL)
_DIGIT_GAP = re.compile(r" (?<=\d ) *(?=\d)")
_AFTER_SURNAME = re.compile(r"[,<(:]")
_EXCLUSION = re.compile(r"-(?<![^\s(]-)(?=[\w\"(“«])")


def _is_plain(text: str) -> bool:
    """Words between spaces, with no other spellings: most text, and it needs no word breaker."""
    return text.isascii() and len(text) <= LONGEST_TOKEN and not _SIGN_WITHIN_WORD.search(text)


@lru_cache(maxsize=30_000)
def _analyse_chunk(chunk: str) -> tuple[str, str]:
    """A chunk's tokens, and the other spellings that should find it."""
    if _is_plain(chunk):
        return fold_ascii(chunk).strip(), ""
    words = cut_chunk(chunk)
    acronyms = (word for word in words if word.token not in _UNKNOWN_IMPRINT)
    others = [joined(words), *(acronym_letters(chunk, word) for word in acronyms)]
    if _CYRILLIC.search(chunk):
        others += (fold_word(to_english_spelling(chunk[start:end])) for start, end, _ in words)
    if HEBREW_OR_ARABIC.search(chunk):  # points give a transliteration its vowels
        voiced = ((fold_word(to_latin(chunk[start:end])), token) for start, end, token in words)
        others += (spelling for spelling, token in voiced if spelling != token)
    return " ".join(word.token for word in words), " ".join(filter(None, others))


def analyse(text: str) -> tuple[str, str]:
    """The text's tokens in order, and its other spellings."""
    others: list[str] = []
    if _is_plain(text):
        own = fold_ascii(text)
    else:
        analysed = list(map(_analyse_chunk, text.split()))
        own = " ".join([own for own, _ in analysed if own])
        others += [other for _, other in analysed if other]
    if ("." in text or "St " in text) and _SAINT.search(text):
        others.append(ABBREVIATED_SAINT)
    if "&" in text:
        others.append(_AMPERSAND)
    if ". " in text:
        others += map(fold_word, _SPACED_ACRONYM.findall(text))
    return own, " ".join(others)


def index_text(text: str) -> str:
    own, others = analyse(text)
    return f"{own}{GAP}{others}" if others else own


# For headings and statements, which recur from record to record.
index_heading = lru_cache(maxsize=30_000)(index_text)


@lru_cache(maxsize=15_000)
def index_name(name: str) -> str:
    """As `index_text`, and `De Chirico` is also found as one word."""
    forms = [index_text(name)]
    words = forms[0].partition(GAP)[0].split()
    for start in range(len(words)):
        end = start
        while end < len(words) - 1 and words[end] in NAME_PREFIXES:
            end += 1
        if end > start:
            forms.append("".join(words[start : end + 1]))
    return GAP.join(forms)


@lru_cache(maxsize=15_000)
def surname_tokens(heading: str) -> tuple[str, ...]:
    """The words that a name is filed under: `chirico` and `dechirico` for `De Chirico, Giorgio`."""
    words = index_name(_AFTER_SURNAME.split(heading, 1)[0]).split()
    return tuple(dict.fromkeys(w for w in words if len(w) > 1 and w not in NAME_PREFIXES))


def whole_text_key(text: str) -> str:
    """Equal for two texts that differ only in case, accents, spacing and punctuation."""
    if text.isascii():
        spaced = fold_ascii(text)
    else:
        spaced = " ".join([own for own, _ in map(_analyse_chunk, text.split()) if own])
    key = _DIGIT_GAP.sub(".", spaced).replace(" ", "").replace("'", "")
    return key if len(key) < 16 else blake2b(key.encode(), digest_size=8).hexdigest()


def literal_key(text: str) -> str:
    """As `whole_text_key`, but `ritratto -donna` is not the title `Ritratto donna`."""
    return whole_text_key(_EXCLUSION.sub("minus ", text) if "-" in text else text)


def code_key(code: str) -> str:
    """An identifier or shelfmark without its punctuation: `F.C. 1934` gives `fc1934`."""
    return fold_word(code)
