"""Other ways to write the same word: umlauts, compounds, abbreviations and numbers.

All are spelt as tokens are (`u` for `v`, `i` for `j`), with spaces in a phrase.
"""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from importlib.resources import files

from analyzers.glossary import built_in
from analyzers.glossary.entries import key_of, lines_of
from analyzers.number_words import number_value, number_words
from analyzers.numerals import roman_numeral, roman_value
from analyzers.word_forms import NAME_PREFIXES
from analyzers.words import fold_word

_SHORTEST_UMLAUT = 5
_SHORTEST_HALF = 3
_LARGEST_ROMAN = 100
_SPELT_UMLAUT = re.compile(r"(?<=[aou])(?<![aeiouq].)e(?=[^s]|s.)")
_PLAIN_VOWEL = re.compile(r"(?<![aeiouq])[aou](?=[^aeiou])")
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})
# What the name of a place often starts with, written now apart and now not.
_HEADS = frozenset(NAME_PREFIXES - {"d", "l", "o"}) | {
    "acqua", "borgo", "campo", "capo", "casal", "casale", "castel", "ciuita", "col", "colle",
    "fitz", "francauilla", "mont", "monte", "new", "pietra", "poggio", "pont", "ponte", "port",
    "porto", "rocca", "saint", "san", "sant", "santa", "serra", "torre", "ual", "ualle", "uilla",
    "uander", "uanden",
}  # fmt: skip


@lru_cache(maxsize=20_000)
def other_spellings(word: str) -> tuple[str, ...]:
    """Of one word as it was typed: `Zuerich`, `Montecassino`, `fratelli`, `IX`."""
    token = fold_word(word)
    if not token.isascii():
        return ()
    found = [*_abbreviations().get(token, ()), *_numbers(word, token)]
    if token.isalpha():
        found.append(fold_word(word.lower().translate(_UMLAUTS)))
        if any(term.text.islower() for _, term in built_in().senses(token)):
            found += _halves(token, known_only=True)
        else:
            found += [*_umlauts(token), *_halves(token)]
    return tuple(spelling for spelling in dict.fromkeys(found) if spelling != token)


def is_abbreviation(token: str) -> bool:
    return token in _abbreviations()


def _umlauts(token: str) -> Iterator[str]:
    """A token has lost its dots, so any `u` may stand for `ü`, and so for `ue`."""
    if len(token) >= _SHORTEST_UMLAUT:
        yield _SPELT_UMLAUT.sub("", token)
    if len(token) >= _SHORTEST_UMLAUT - 1:
        for vowel in _PLAIN_VOWEL.finditer(token):
            if (spelt := f"{token[: vowel.end()]}e{token[vowel.end() :]}") not in built_in():
                yield spelt


def _halves(token: str, *, known_only: bool = False) -> Iterator[str]:
    glossary = built_in()
    for at in range(2, len(token) - _SHORTEST_HALF + 1):
        head, tail = token[:at], token[at:]
        are_words = at >= _SHORTEST_HALF and head in glossary and tail in glossary
        if are_words or (not known_only and head in _HEADS and len(tail) > _SHORTEST_HALF):
            yield f"{head} {tail}"


def number_of(word: str) -> int | None:
    """`IX`, `9`, `9th`, `nove` or `nono`. Other letters than I, V and X count only in capitals."""
    is_roman = (word.isupper() and word != "DI") or not word.lower().strip("ivx")
    roman = roman_value(word) if is_roman and word not in ("i", "vi", "L", "C") else None
    return roman if roman and roman <= _LARGEST_ROMAN else number_value(fold_word(word))


def is_numeral(word: str) -> bool:
    """In figures or Roman numerals, as against `sei` or `Otto`, which may be other words."""
    return word[:1].isdigit() or bool(number_of(word) and roman_value(word))


def _numbers(word: str, token: str) -> Iterator[str]:
    value = number_of(word)
    if not value:
        return
    yield str(value)
    cardinals, ordinals = number_words(value)
    is_figure = is_numeral(word)
    if is_figure or token not in ordinals:
        yield from cardinals
    if (is_figure or token in ordinals) and value <= _LARGEST_ROMAN:
        yield from (*ordinals, fold_word(roman_numeral(value)))


@cache
def _abbreviations() -> dict[str, list[str]]:
    """`F.lli` is indexed as `flli` too, so the table has abbreviations without their stops."""
    text = files("analyzers").joinpath("abbreviations.txt").read_text("utf-8")
    groups = [[key_of(form) for form in line.split(",")] for line in lines_of(text)]
    return {form: group for group in groups for form in group}
