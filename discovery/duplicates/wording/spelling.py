"""When two different tokens are one word."""

import re
from functools import lru_cache

from rapidfuzz.distance import OSA

from analyzers.spellings import other_spellings
from analyzers.word_forms import SAINT_ABBREVIATIONS, SAINT_WORDS, inflections
from discovery.duplicates.wording.terms import Term

_VOWELS = "aeiou"
_SAINTS = frozenset([*SAINT_WORDS, *SAINT_ABBREVIATIONS, "sanctus", "sancta", "sancti", "sto"])
_OLD_SPELLINGS = [
    (re.compile(old), new)
    for old, new in [
        ("ph", "f"), ("y", "i"), ("[ao]e", "e"), ("^h|(?<=[tr])h|(?<=c)h(?=[aour])", ""),
        ("[cp]t", "tt"), ("(?<=.)[tz]+i(?=[aeou])", "zi"), ("ck|k", "c"), ("uu", "w"), ("ii$", "i"),
        ("(?<=.)x(?=.)", "s"), ("(?<=...)oi(?=s|t$)", "ai"), ("(?<=e)z$", "s"),
    ]
]  # fmt: skip
_DOUBLED = re.compile(r"(.)\1")
_SILENT_S = re.compile("(?<=[aeiou])s(?=[tlmnp])")
_SHORT_OLD_WORDS = {"roy": "roi", "loy": "loi", "rey": "rei", "isle": "ile", "hore": "ore"}
_LATIN_NUMBER = [
    ("a", "ae"), ("us", "i"), ("um", "a"), ("is", "es"), ("o", "ines"), ("o", "ones"),
    ("as", "ates"), ("us", "utes"), ("ns", "ntes"), ("x", "ces"), ("x", "ges"), ("r", "res"),
]  # fmt: skip


@lru_cache(maxsize=50_000)
def modern(token: str) -> str:
    """One key for `Theatro` and `teatro`, `gratia` and `grazia`. Short words are left alone."""
    if len(token) < 5:
        return _SHORT_OLD_WORDS.get(token, token)
    for old, new in _OLD_SPELLINGS:
        token = old.sub(new, token)
    # In a short word a doubled letter makes another word: `casa`, `cassa`.
    return _DOUBLED.sub(r"\1", token) if len(token) > 6 else token


def same_word(a: Term, b: Term) -> str | None:
    """The rule by which two terms are one word."""
    if a.number is not None and a.number == b.number:
        return "number_form"
    if a.token in _SAINTS and b.token in _SAINTS:
        return "abbreviation"
    if a.number is not None and b.number is not None:
        return None
    if b.token in inflections(a.token) or _is_latin_plural(a.token, b.token):
        return "inflection"
    if _abbreviates(a, b) or _abbreviates(b, a):
        return "abbreviation"
    if a.number is not None or b.number is not None:
        return None
    if a.token[0] == b.token[0] and b.token in other_spellings(a.token):
        return "abbreviation" if a.abbreviated or b.abbreviated else "old_spelling"
    ours, theirs = modern(a.token), modern(b.token)
    if ours == theirs or theirs in inflections(ours) or _is_old_french(ours, theirs):
        return "old_spelling"
    return None


def _is_latin_plural(a: str, b: str) -> bool:
    return a[:3] == b[:3] and any(
        one.endswith(singular) and len(one) > 3 and one.removesuffix(singular) + plural == many
        for one, many in ((a, b), (b, a))
        for singular, plural in _LATIN_NUMBER
    )


def _is_old_french(a: str, b: str) -> bool:
    """`chasteau`, `hostel`."""
    return min(len(a), len(b)) > 4 and a[0] == b[0] and _SILENT_S.sub("", a) == _SILENT_S.sub("", b)


def _abbreviates(short: Term, full: Term) -> bool:
    a, b = short.token, full.token
    if not short.abbreviated or len(a) >= len(b) or a[0] != b[0] or full.optional:
        return False
    letters = iter(b)
    is_contraction = a[-1] == b[-1] and all(letter in letters for letter in a)
    return b.startswith(a) or is_contraction or (a, b) == ("mt", "mountain")


def is_near(a: str, b: str) -> bool:
    """One slip apart, or two in a long word that starts alike (not `interior`, `exterior`)."""
    most = 2 if min(len(a), len(b)) >= 9 and a[:3] == b[:3] else 1
    return max(len(a), len(b)) > 2 and OSA.distance(a, b, score_cutoff=most) <= most


def may_be_another_word(a: str, b: str) -> bool:
    """For near tokens: `porto` and `porta`, `monte` and `ponte`, `cat` and `cot`."""
    if sorted(a) == sorted(b):
        return False
    if len(a) != len(b):
        return max(len(a), len(b)) < 4
    changes_gender = a[:-1] == b[:-1] and a[-1] in _VOWELS and b[-1] in _VOWELS
    return len(a) < 5 or changes_gender or (a[0] != b[0] and len(a) < 8)
