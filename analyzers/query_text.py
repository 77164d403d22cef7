"""Typed words, each with the other spellings that mean the same."""

import re
from typing import NamedTuple

from analyzers import word_forms as forms
from analyzers.folding import APOSTROPHES
from analyzers.words import POSSESSIVE, Word, acronym_letters, chunks, joined

_VOWEL = re.compile("[aeiouhàèéìòù]", re.IGNORECASE)
_INITIALS = re.compile(r"[^\W\d_]\.(?:[^\W\d_]\b)?")
_MOST_INITIALS = 3
# A longer text is pasted, and has its initials as the record does.
_MOST_WORDS_WITH_INITIALS = 8


class TypedWord(NamedTuple):
    """A spelling with spaces is a phrase. An optional word ranks, but need not match.

    In `G.B. Piranesi`, the first word may be the initials of the `surname` beside it.
    """

    text: str
    token: str
    spellings: tuple[str, ...]
    optional: bool
    surname: str = ""


def typed_words(text: str) -> list[TypedWord]:
    words: list[Word] = []
    others: list[list[str]] = []
    for chunk in chunks(text):
        words += chunk
        others += ([joined(chunk), acronym_letters(text, word)] for word in chunk)
    for run in _runs_written_as_one_word(words):
        for at in run:
            others[at].append("".join(words[i].token for i in run))
    typed = []
    for at, word in enumerate(words):
        is_last = at == len(words) - 1
        spellings = [word.token, *others[at], *_saint_spellings(word.token, is_last)]
        if word.token == "s":
            spellings.append(POSSESSIVE)
        if word.token in forms.ELIDED_FORM and not is_last and _VOWEL.match(text, word.end + 1):
            spellings.append(forms.ELIDED_FORM[word.token])
        optional = word.token == POSSESSIVE or (not is_last and _is_elided(text, word))
        unique = tuple(dict.fromkeys(filter(None, spellings)))
        surname = _surname_beside(text, words, at)
        typed.append(TypedWord(text[word.start : word.end], word.token, unique, optional, surname))
    return typed


def _surname_beside(text: str, words: list[Word], at: int) -> str:
    """After the initials, or before them if a comma or the end of the text says so."""
    word = words[at]
    if len(words) > _MOST_WORDS_WITH_INITIALS or len(word.token) > _MOST_INITIALS:
        return ""
    if not _INITIALS.match(text, word.start):
        return ""
    before, after = (
        [w for w in side if len(w.token) > 2 and text[w.start : w.end].isalpha()]
        for side in (words[:at], words[at + 1 :])
    )
    if before and (not after or text[before[-1].end] == ","):
        return before[-1].token
    return after[0].token if after and word.token != "s" else ""  # `S. Pietro` is a saint


def _is_elided(text: str, word: Word) -> bool:
    if text[word.end] in APOSTROPHES:
        return word.token in forms.ELIDED
    return word.token in forms.ALWAYS_ELIDED and text[word.end] == " "


def _saint_spellings(token: str, is_last: bool) -> tuple[str, ...]:
    if token == "sant":
        return (forms.ABBREVIATED_SAINT, "san", "santa", "santo")
    if token in ("san", "santo"):
        return (forms.ABBREVIATED_SAINT, "sant", "san", "santo")
    if token in forms.SAINT_WORDS:
        return (forms.ABBREVIATED_SAINT, "sant")
    if token in forms.SAINT_ABBREVIATIONS and not is_last:
        return (forms.ABBREVIATED_SAINT, *forms.SAINT_WORDS)
    return ()


def _runs_written_as_one_word(words: list[Word]) -> list[range]:
    """Name prefixes with their surname, and initials with spaces between them."""
    prefixes = _runs([word.token in forms.NAME_PREFIXES for word in words[:-1]])
    initials = _runs([len(w.token) == 1 and "a" <= w.token <= "z" for w in words])
    names = [range(start, run.stop + 1) for run in prefixes for start in run[-3:]]
    pairs = [range(at, at + 2) for run in initials for at in run[:-1]]
    return names + pairs + [run for run in initials if len(run) > 2]


def _runs(flags: list[bool]) -> list[range]:
    edges = [
        at for at, (before, now) in enumerate(zip([False, *flags], [*flags, False], strict=True))
        if before != now
    ]  # fmt: skip
    return [range(start, end) for start, end in zip(edges[::2], edges[1::2], strict=True)]
