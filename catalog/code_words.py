"""The codes that a description names, by the words in the code tables."""

from functools import cache
from itertools import product

from analyzers.word_forms import inflections
from analyzers.words import tokens
from catalog import codes

_LONGEST_TERM = 4


def codes_named_in(table: str, text: str, *, outside: str = "") -> list[str]:
    """The longest term wins: `gesso nero`. Words within a term of `outside` name nothing."""
    terms, words = _terms(table, outside), tokens(text)
    found: list[str] = []
    at = 0
    while at < len(words):
        lengths = range(min(_LONGEST_TERM, len(words) - at), 0, -1)
        length = next((n for n in lengths if tuple(words[at : at + n]) in terms), 0)
        if length:
            found.append(terms[tuple(words[at : at + length])])
        at += length or 1
    return list(dict.fromkeys(filter(None, found)))


@cache
def _terms(table: str, outside: str) -> dict[tuple[str, ...], str]:
    exact = {
        tuple(tokens(term)): code
        for code, entry in codes.table(table).items()
        for term in entry.words
    }
    inflected = {
        form: code
        for term, code in exact.items()
        for form in product(*((word, *inflections(word)) for word in term))
    }
    return dict.fromkeys(_terms(outside, "") if outside else (), "") | inflected | exact
