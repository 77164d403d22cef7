"""Compare publication data: place and publisher."""

import re
from functools import cache, lru_cache

from analyzers.word_forms import NAME_PREFIXES
from discovery.duplicates.fields.persons import Person, read_person, same_person
from discovery.duplicates.wording.lexicon import rows, word_list
from discovery.duplicates.wording.rules import SAME, Finding, missing
from discovery.duplicates.wording.spelling import is_near, modern, same_word
from discovery.duplicates.wording.terms import Term, significant, terms_of

_MOST_STATEMENTS = 10
_UNKNOWN = re.compile(
    r"\W*(?:s\W*[ln]|n\W*p|sine (?:loco|nomine)|senza (?:luogo|nome|editore)|sconosciuto|unknown"
    r"|.*\b(?:non identificat[oa]|not identified))?\W*",
    re.I,
)
_SUPPLIED = re.compile(r"<[^>]*>|(?<=\w) \[[^\]]*\]")
_INVERTED = re.compile(r"^([^,]+), ((?:[A-Z]\w*\.? ?){1,2})$")
_CORRECTED = re.compile(r"\[(?:i\. ?e\.|ma) ")


@lru_cache(maxsize=10_000)
def statements(text: str) -> tuple[str, ...]:
    """Each place or publisher, without `[S.l.]` and `[s.n.]`."""
    parts = (part.strip() for part in _CORRECTED.sub(";", text).split(";"))
    return tuple(part for part in parts if not _UNKNOWN.fullmatch(part))[:_MOST_STATEMENTS]


def compare_places(
    ours: tuple[str, ...], theirs: tuple[str, ...], *, same_publisher: bool
) -> Finding:
    """Each side lists its places with the variant names that its authority records give."""
    if not ours or not theirs:
        return missing(ours, theirs)
    if {place.casefold() for place in ours} & {place.casefold() for place in theirs}:
        return SAME
    a, b = ({key for place in side for key in _place_keys(place)} for side in (ours, theirs))
    if a & b:
        return Finding("variant_place")
    if any(len(x) > 4 and is_near(x, y) and not {x, y} <= _places().keys() for x in a for y in b):
        return Finding("typo")
    return Finding("place_in_doubt" if same_publisher else "other_place")


def _place_key(place: str) -> str:
    return "".join(modern(term.token) for term in significant(terms_of(place)))


def _place_keys(place: str) -> set[str]:
    """`In Venetia`, `Bassano (Vicenza)` and `Romae [Roma]` also go by their parts."""
    keys = {_place_key(part) for part in (place, *re.split(r"[\[,]|\(.*", place)[:2])} - {""}
    return keys | {_places()[key] for key in keys if key in _places()}


@cache
def _places() -> dict[str, str]:
    return {_place_key(name): _place_key(names[0]) for names in rows("places") for name in names}


def compare_publishers(
    ours: tuple[str, ...], theirs: tuple[str, ...], *, is_whole: bool
) -> Finding:
    """Someone who types may leave out the printer or the address, but may not name another."""
    if not ours or not theirs:
        return missing(ours, theirs)
    if set(ours) == set(theirs) or (set(ours) < set(theirs) and not is_whole):
        return SAME
    fewer, more = sorted((ours, theirs), key=len)
    found = [{same_person(_firm(x), _firm(y)) for y in more} - {None} for x in fewer]
    if not all(found):
        return Finding("other_publisher")
    if {"similar_name"} in found:
        return Finding("similar_name")
    words = _further_words(ours, theirs) | (_further_words(theirs, ours) if is_whole else set())
    return Finding("imprint_longer", words=frozenset(words)) if words else Finding("publisher_form")


def _further_words(ours: tuple[str, ...], theirs: tuple[str, ...]) -> set[str]:
    """An address or a partner that only we name. A word right before a known one is a forename."""
    known = [term for statement in theirs for term in terms_of(statement)]
    usual = word_list("trade") | word_list("role")
    further = set()
    for statement in ours:
        is_forename, names = False, 0
        for term in reversed(terms_of(_INVERTED.sub(r"\2 \1", _SUPPLIED.sub("", statement)))):
            if term.optional or term.token in usual:
                is_forename &= (names == 1 and term.token in NAME_PREFIXES) or not term.optional
            elif any(_is_one_word(term, other) for other in known):
                is_forename, names = True, names + 1
            elif not is_forename:
                further.add(term.token)
    return further


def _is_one_word(a: Term, b: Term) -> bool:
    return a.token == b.token or is_near(a.token, b.token) or bool(same_word(a, b))


@lru_cache(maxsize=10_000)
def _firm(statement: str) -> Person:
    """Without the words of the trade: `Officine grafiche Ricordi` is `G. Ricordi & C.`."""
    firm = read_person(statement.replace(",", " "))
    words = tuple(term for term in firm.words if term.token not in word_list("trade"))
    return firm._replace(words=words or firm.words)
