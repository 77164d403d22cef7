"""Compare publication data: date, place and publisher."""

import re
from functools import cache, lru_cache

from catalog.record import Date
from discovery.duplicates.fields.persons import Person, read_person, same_person
from discovery.duplicates.wording.lexicon import rows, word_list
from discovery.duplicates.wording.rules import SAME, Finding, missing
from discovery.duplicates.wording.spelling import is_near, modern
from discovery.duplicates.wording.terms import significant, terms_of

_NEAR_YEARS = 2
_NO_END = 9999
_MOST_STATEMENTS = 10
_UNKNOWN = re.compile(
    r"\W*(?:s\W*[ln]|n\W*p|sine (?:loco|nomine)|senza (?:luogo|nome|editore)|sconosciuto|unknown"
    r"|.*\b(?:non identificat[oa]|not identified))?\W*",
    re.I,
)
_CORRECTED = re.compile(r"\[(?:i\. ?e\.|ma) ")


def compare_dates(a: Date, b: Date) -> Finding:
    if a.start is None or b.start is None:
        is_unread = a.start is None and b.start and any(c.isdigit() for c in a.text)
        return Finding("not_understood") if is_unread else missing(a.start, b.start)
    if (a.start, a.end) == (b.start, b.end):
        return SAME
    gap = max(a.start - (b.end or _NO_END), b.start - (a.end or _NO_END))
    if gap <= 0:
        return Finding("dates_overlap")
    is_near_enough = gap <= _NEAR_YEARS and (a.uncertain or b.uncertain)
    return Finding("dates_near" if is_near_enough else "other_date")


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


def compare_publishers(ours: tuple[str, ...], theirs: tuple[str, ...]) -> Finding:
    """A side may leave out the printer, but may not name another."""
    if not ours or not theirs:
        return missing(ours, theirs)
    if set(ours) <= set(theirs):
        return SAME
    fewer, more = sorted((ours, theirs), key=len)
    found = [{same_person(_firm(x), _firm(y)) for y in more} - {None} for x in fewer]
    if not all(found):
        return Finding("other_publisher")
    return Finding("similar_name" if {"similar_name"} in found else "publisher_form")


@lru_cache(maxsize=10_000)
def _firm(statement: str) -> Person:
    """Without the words of the trade: `Officine grafiche Ricordi` is `G. Ricordi & C.`."""
    firm = read_person(statement.replace(",", " "))
    words = tuple(term for term in firm.words if term.token not in word_list("trade"))
    return firm._replace(words=words or firm.words)
