"""Forms of one word: singular and plural, elisions, saints and name prefixes.

A query word is expanded to its forms, rather than stemmed, so that the index holds each word
once, exactly. A stemmer would also join `porto` with `porta`, and `Rossi` with `Rossa`.
All forms are spelt as tokens are: `u` for `v`, `i` for `j`.
"""

from functools import lru_cache

ABBREVIATED_SAINT = "s."
SAINT_WORDS = (
    "san", "sant", "santa", "santo", "santi", "santissima", "santissimo", "saint", "sainte",
    "sankt",
)  # fmt: skip
SAINT_ABBREVIATIONS = frozenset(["s", "ss", "st", "ste", "sta"])

# Articles and prepositions before an apostrophe. The first set are no words without one.
ALWAYS_ELIDED = frozenset(["l", "dell", "nell", "sull", "dall", "degl", "quell", "qu"])
ELIDED = ALWAYS_ELIDED | {"d", "all", "un", "coll", "gl"}
ELIDED_FORM = {"di": "d", "una": "un"} | {
    elided + vowel: elided
    for elided in ("l", "all", "dall", "dell", "nell", "sull")
    for vowel in "ao"
}

NAME_PREFIXES = frozenset([
    "d", "da", "dal", "dall", "dalla", "dalle", "de", "degli", "dei", "del", "dell", "della",
    "delle", "dello", "den", "der", "des", "di", "du", "el", "l", "la", "le", "li", "lo",
    "mac", "mc", "o", "ten", "ter", "uan", "uon",
])  # fmt: skip

_SHORTEST_STEM = 3
_ITALIAN = [
    ("a", "e"), ("o", "i"), ("e", "i"), ("io", "i"), ("ista", "isti"), ("ca", "che"),
    ("ga", "ghe"), ("co", "chi"), ("go", "ghi"), ("cia", "ce"), ("gia", "ge"), ("ama", "ami"),
    ("mma", "mmi"), ("ema", "emi"), ("eta", "eti"),
    # The old plural of -io: `tempii`, `studij`. A bare -ii would join XVII with XVIII.
    ("io", "ii"), ("pi", "pii"), ("ri", "rii"), ("zi", "zii"), ("ici", "icii"), ("udi", "udii"),
]  # fmt: skip
_ENGLISH = [
    ("", "s"), ("s", "ses"), ("x", "xes"), ("ch", "ches"), ("sh", "shes"), ("o", "oes"),
    ("y", "ies"), ("f", "ues"), ("fe", "ues"), ("man", "men"),
    # The labels name the process, and readers the object.
    ("graph", "graphy"), ("graphs", "graphy"),
]  # fmt: skip
_FRENCH = [("al", "aux"), ("ail", "aux"), ("au", "aux"), ("eu", "eux"), ("ou", "oux")]
_IRREGULAR = [
    ("uomo", "uomini"), ("tempio", "templi"), ("dio", "dei"), ("dea", "dee"), ("uouo", "uoua"),
    ("uia", "uie"), ("ala", "ali"), ("ape", "api"), ("arma", "armi"), ("papa", "papi"),
    ("bue", "buoi"), ("braccio", "braccia"), ("dito", "dita"), ("muro", "mura"), ("ora", "ore"),
    ("acquaforte", "acqueforti"), ("puntasecca", "puntesecche"), ("mezzatinta", "mezzetinte"),
    ("child", "children"), ("foot", "feet"), ("tooth", "teeth"), ("goose", "geese"),
    ("mouse", "mice"), ("ox", "oxen"), ("oeil", "yeux"), ("ciel", "cieux"),
]  # fmt: skip
_ENDINGS = [
    pair for one, many in _ITALIAN + _ENGLISH + _FRENCH for pair in ((one, many), (many, one))
]
_OTHER_NUMBER = dict(_IRREGULAR) | {many: one for one, many in _IRREGULAR}
# These look like the singular or plural of an unrelated word.
_INVARIABLE = frozenset(["the", "his", "its", "this", "thus", "news", "mars", "les", "des", "dans"])


@lru_cache(maxsize=20_000)
def inflections(token: str) -> tuple[str, ...]:
    """The possible singulars and plurals of a token in Italian, English and French."""
    if not (token.isascii() and token.isalpha()) or token in _INVARIABLE:
        return ()
    forms = {
        token.removesuffix(ending) + other
        for ending, other in _ENDINGS
        if token.endswith(ending) and _is_long_enough(token, ending, other)
    }
    if token in _OTHER_NUMBER:
        forms.add(_OTHER_NUMBER[token])
    if token.endswith("ss"):
        forms.discard(token[:-1])
    return tuple(sorted(forms - _INVARIABLE - {token}))


def _is_long_enough(token: str, ending: str, other: str) -> bool:
    shorter = min(len(token), len(token) - len(ending) + len(other))
    # A change of vowel in three letters is another word: `dai`, `dae`.
    return shorter >= _SHORTEST_STEM + (len(ending) == len(other) == 1)
