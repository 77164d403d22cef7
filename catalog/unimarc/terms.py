"""Subjects, places, publishers and class numbers."""

import re
from functools import cache, lru_cache

from analyzers.marks import strip_marks
from analyzers.sort_keys import text_key
from catalog import codes
from catalog.identifiers import short_id
from catalog.marc import Field
from catalog.record import Record, Term
from catalog.unimarc.names import MATERIAL_PRODUCTION, local_values, read_heading
from catalog.unimarc.text import Fields, shown, shown_text, without_brackets

_SUBJECT_TAGS = frozenset(["600", "601", "602", "604", "605", "606", "607", "608", "610", "689"])
_UNKNOWN = re.compile(
    r"S ?[LNETD]|S ?L S ?N|N ?P|ETC|SENZA (LUOGO|NOME|EDITORE)|SINE (LOCO|NOMINE)|O ?O"
    r"|.* (NOT IDENTIFIED|NON IDENTIFI\w+|NICHT ERMITTELBAR)|"
)
_PLACE_PREPOSITION = re.compile(r"^(?:In|A|À|Ad) (?=[A-Z])")
_ASIDE = re.compile(
    r"\s*[\[<](?:etc|ecc|distributore|distrib|prod)\.?[\]>]|^.*\bi\. ?e\. |[{}]|, \[s\. ?n\.\]$"
)
# "At the shop of" is no part of the publisher's name.
_IMPRINT_PREPOSITION = re.compile(
    r"^(?:[Aa]pp?resso|[Pp]resso|[Aa]pud|[Cc]hez|be[iy]|per|da|distrib\.) (?=[A-Z])"
)
_NO_PLACE = re.compile(r"^\W*(?:\d|stampa \d)")
_LONGEST_TERM = 500
_PUBLISHER = "650"
_TRADE_STEMS = frozenset(
    [
        "STAMP",
        "TIPOG",
        "TYPOG",
        "EDITO",
        "EDITR",
        "EDIZI",
        "LITOG",
        "CALCO",
        "OFFIC",
        "FRATE",
        "STABI",
    ]
)


def read_subjects(fields: Fields) -> tuple[Term, ...]:
    terms = {
        term.text: term
        for tag in sorted(_SUBJECT_TAGS.intersection(fields))
        for field in fields[tag]
        for term in _subjects(tag, field.content)
    }
    return tuple(terms.values())


@lru_cache(maxsize=15_000)
def _subjects(tag: str, content: str) -> tuple[Term, ...]:
    field = Field(tag, content)
    if tag == "610":
        texts = [value for code, value in shown(field) if code == "a"]
    elif tag in ("600", "601", "602"):
        name = read_heading(field, is_body=tag == "601")
        parts = [name.heading if name else "", shown_text(field, "jxyz", " - ")]
        texts = [" - ".join(filter(None, parts))]
    else:
        texts = [subject_text(field)]
    return tuple(_term(text, field) for text in texts if text_key(text))


def subject_text(field: Field) -> str:
    return shown_text(field, "b" if field.tag == "689" else "atjxyz", " - ")


def _term(text: str, field: Field) -> Term:
    variants = tuple(filter(None, map(strip_marks, local_values(field, "variant"))))
    return Term(text[:_LONGEST_TERM], short_id(field.first("3"))[:_LONGEST_TERM], variants)


def read_places(fields: Fields, transcribed: tuple[str, ...]) -> tuple[Term, ...]:
    places = [_term(shown_text(field, "d"), field) for field in fields.get("620", ())]
    if not any(place.text for place in places):
        places = [_transcribed_place(place) for place in transcribed]
    return tuple({place.text: place for place in places if place.text}.values())


@lru_cache(maxsize=15_000)
def _transcribed_place(text: str) -> Term:
    """Converted records often have a date or an extent where the place belongs."""
    place = "" if _NO_PLACE.match(text) else _PLACE_PREPOSITION.sub("", as_heading(text))
    modern = modern_place(place)
    return Term(modern, variants=(place,) if modern != place else ())


def modern_place(place: str) -> str:
    """`Romae` and `Vinegia` as they are called today; any other place as it is."""
    return _modern_places().get(text_key(place), place)


@cache
def _modern_places() -> dict[str, str]:
    places = codes.table("imprint_place").items()
    return {text_key(form): name for name, entry in places for form in entry.words}


def publisher_headings(record: Record) -> list[str]:
    """The authorities of its publishers and printers, and the transcriptions that have none."""
    transcribed = [heading for heading in map(as_heading, record.publishers) if heading]
    linked = [name for name in record.names if not MATERIAL_PRODUCTION.isdisjoint(name.roles)]
    headings = [name.heading for name in linked]
    if not (headings and transcribed):
        return list(dict.fromkeys(transcribed)) or headings
    if len(linked) >= len(transcribed) and any(_PUBLISHER in name.roles for name in linked):
        return headings
    stems = {stem for heading in headings for stem in _stems(heading)}
    rest = [text for text in transcribed if not stems or stems.isdisjoint(_stems(text))]
    return list(dict.fromkeys(headings + rest))


@lru_cache(maxsize=2_000)
def _stems(name: str) -> frozenset[str]:
    """An imprint declines its names, and writes u for v: `Saluiani` is Salviani."""
    words = text_key(name).replace("V", "U").split()
    return frozenset([word[:5] for word in words if len(word) > 3]) - _TRADE_STEMS


@lru_cache(maxsize=15_000)
def as_heading(transcribed: str) -> str:
    """A transcribed place or publisher without the cataloguer's signs; empty if unknown."""
    text = without_brackets(_ASIDE.sub("", transcribed)).strip(" ?,;:")[:_LONGEST_TERM]
    text = _IMPRINT_PREPOSITION.sub("", text)
    return "" if _UNKNOWN.fullmatch(text_key(text)) else text


def read_classes(fields: Fields) -> tuple[str, ...]:
    classes = (*fields.get("676", ()), *fields.get("686", ()))
    return tuple(filter(None, (shown_text(field, "ac91") for field in classes)))
