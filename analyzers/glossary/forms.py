"""The forms of a term whose language is known, spelt as tokens are: `u` for `v`, `i` for `j`.

`word_forms.inflections` must guess the language and the number. Here both are given, so `cane`
(dog) has `cani` and not `canes`.
"""

from collections.abc import Iterator

_ITALIAN_PLURALS = (
    ("cia", ("ce", "cie")), ("gia", ("ge", "gie")), ("ca", ("che",)), ("ga", ("ghe",)),
    ("ista", ("iste", "isti")), ("io", ("i", "ii")), ("ico", ("ici", "ichi")),
    ("aco", ("aci",)), ("co", ("chi", "ci")), ("go", ("ghi", "gi")), ("a", ("e",)),
    ("o", ("i",)), ("ie", ()), ("e", ("i",)),
)  # fmt: skip
_ENGLISH_PLURALS = (
    ("man", ("men",)), ("ing", ("ings",)), ("ff", ("ffs",)), ("fe", ("ues", "fes")),
    ("f", ("ues", "fs")), ("ay", ("ays",)), ("ey", ("eys",)), ("oy", ("oys",)), ("y", ("ies",)),
    ("ss", ("sses",)), ("us", ("uses",)), ("s", ()), ("x", ("xes",)), ("ch", ("ches", "chs")),
    ("sh", ("shes",)), ("o", ("os", "oes")), ("", ("s",)),
)  # fmt: skip
_LINKS = frozenset(["a", "ad", "al", "d", "da", "del", "dell", "della", "di", "in", "per", "of"])
# These end like a singular, and their seeming plural is another word.
_INVARIABLE = frozenset(["re", "auto", "moto", "foto", "cinema", "gorilla", "boa", "boia", "new"])


def _plurals(word: str, language: str) -> list[str]:
    if word in _INVARIABLE or len(word) < 3 or not word.isalpha():
        return []
    for ending, plurals in _ITALIAN_PLURALS if language == "it" else _ENGLISH_PLURALS:
        if word.endswith(ending):
            return [word.removesuffix(ending) + plural for plural in plurals]
    return []


def plurals(words: list[str], language: str) -> Iterator[str]:
    """`mulini a vento`, `nature morte`, `coats of arms`, `sailing boats`."""
    if words[0] in _LINKS:
        return
    link = next((at for at, word in enumerate(words) if word in _LINKS), len(words))
    at = 0 if language == "it" else link - 1
    for plural in _plurals(words[at], language):
        changed = [*words[:at], plural, *words[at + 1 :]]
        if language == "it" and link == len(words) == 2:
            agreeing = _plurals(words[1], language) or words[1:]
            yield from (f"{plural} {adjective}" for adjective in agreeing)
        else:
            yield " ".join(changed)


def conjugated(infinitive: str) -> list[str]:
    """How a regular Italian verb says what is going on in a picture: `gioca`, `giocano`."""
    stem = infinitive[:-3]
    endings = ("a", "ano", "ando") if infinitive.endswith("are") else ("e", "ono", "endo")
    return [stem + ending for ending in endings]
