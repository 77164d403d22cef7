"""The facets. From each entry follow its mapping, values, filter, counts and parameter."""

import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from analyzers.sort_keys import place_key, text_key
from catalog.identifiers import short_id
from catalog.record import Graphic, Holding, Link, Name, Record
from catalog.unimarc.terms import modern_place, publisher_headings

_LONGEST_KEY = 300


class Entry(NamedTuple):
    """One record's use of a heading. `variants` are pairs of heading and filing key."""

    facet: str
    key: str
    heading: str
    filing: str
    variants: tuple[tuple[str, str], ...] = ()


@dataclass(frozen=True)
class Facet:
    """A coded facet has `codes`, labelled by the table of its name; any other has `entries`."""

    name: str
    description: str
    codes: Callable[[Record], Sequence[str]] | None = None
    entries: Callable[[Record], list[Entry]] | None = None
    # From a value as the API gives it out, or as someone types it, to the indexed key.
    key: Callable[[str], str] = str.lower
    # The value given out is the heading itself, which reads better in an address than its key.
    by_heading: bool = False
    # Every value is in the table, so any other is a mistake.
    closed: bool = True


def _one(code: str | None) -> tuple[str, ...]:
    return (code,) if code else ()


def _graphic(table: str) -> Callable[[Record], Sequence[str]]:
    """With "other" and "unknown", which are never listed but can be asked for."""

    @lru_cache(maxsize=5_000)
    def of(graphic: Graphic) -> Sequence[str]:
        return tuple(code for name, code in (*graphic.codes, *graphic.untold) if name == table)

    return lambda record: of(record.graphic)


def digitised(record: Record) -> Sequence[str]:
    return ("true" if record.digital_copies or record.pictures else "false",)


def _folded(text: str) -> str:
    return text_key(text)[:_LONGEST_KEY].rstrip()


def _place_value(text: str) -> str:
    return _folded(modern_place(text))


def _identifier(value: str) -> str:
    return short_id(unicodedata.normalize("NFC", value))


@lru_cache(maxsize=25_000)
def _text_entry(facet: str, text: str, variants: tuple[str, ...] = ()) -> Entry:
    filing = place_key if facet == "place" else text_key
    forms = tuple((variant, filing(variant)) for variant in variants)
    return Entry(facet, _folded(text), text, filing(text), forms)


def _name_entry(name: Name) -> Entry:
    forms = tuple([(form.heading, form.sort_key) for form in name.variants])
    return Entry("name", name.value, name.heading, name.sort_key, forms)


def _link_entry(facet: str, link: Link) -> Entry:
    return Entry(facet, link.value, link.title or link.id, link.filing or link.id)


def _library_entry(holding: Holding) -> Entry:
    heading = holding.name or holding.library
    return Entry("library", holding.library, heading, _text_entry("library", heading).filing)


def _headed(
    name: str,
    description: str,
    entries: Callable[[Record], list[Entry]],
    *,
    by_heading: bool = False,
) -> Facet:
    key = _place_value if name == "place" else _folded if by_heading else _identifier
    return Facet(name, description, None, entries, key, by_heading, closed=False)


_FACETS = (
    Facet(
        "material",
        "Kind of object: 116 $a/0, such as `i` print.",
        _graphic("material"),
    ),
    Facet(
        "technique",
        "A table and its code: `print.bh`, `drawing.aj`, `photo.albumen`.",
        _graphic("technique"),
    ),
    Facet(
        "support",
        "Primary support: 116 $a/1, such as `i` paper.",
        _graphic("support"),
    ),
    Facet("colour", "Colour: 116 $a/3, such as `b` black and white.", _graphic("colour")),
    Facet(
        "function",
        "Function: 116 $a/16-17, such as `ad` poster.",
        _graphic("function"),
    ),
    _headed(
        "name",
        "A name's identifier, or its sort key when it has none.",
        lambda r: [_name_entry(name) for name in r.names],
    ),
    Facet(
        "role",
        "A UNIMARC relator code. With `name`, that name in that role.",
        lambda r: [role for name in r.names for role in name.roles],
    ),
    _headed(
        "subject",
        "A subject heading, in any case and with or without accents.",
        lambda r: [_text_entry("subject", t.text, t.variants) for t in r.subjects],
        by_heading=True,
    ),
    _headed(
        "place",
        "A place of publication or making.",
        lambda r: [_text_entry("place", modern_place(t.text), t.variants) for t in r.places],
        by_heading=True,
    ),
    _headed(
        "publisher",
        "A publisher or printer: its authority's heading, or as transcribed.",
        lambda r: [_text_entry("publisher", text) for text in publisher_headings(r)],
        by_heading=True,
    ),
    _headed(
        "series",
        "A series' identifier, or its sort key when it has none.",
        lambda r: [_link_entry("series", link) for link in r.series],
    ),
    _headed(
        "set",
        "A set's identifier: its parts, at any level.",
        lambda r: [_link_entry("set", link) for link in r.sets],
    ),
    Facet("language", "An ISO 639-2 code, such as `ita`.", lambda r: r.languages, closed=False),
    Facet(
        "country",
        "An ISO 3166 code, such as `IT`.",
        lambda r: _one(r.country),
        key=str.upper,
        closed=False,
    ),
    Facet(
        "library",
        "A holding library's ISIL, without `IT-`.",
        entries=lambda r: [_library_entry(holding) for holding in r.holdings],
        key=lambda isil: _identifier(isil).removeprefix("IT-"),
        closed=False,
    ),
    Facet("level", "Bibliographic level: a single item, a set, a part.", lambda r: (r.level,)),
    Facet(
        "digitised",
        "Whether the record has a picture, or links to a digital copy.",
        digitised,
    ),
    Facet(
        "orientation",
        "Upright, oblong or square, by the dimensions.",
        lambda r: _one(r.size.orientation if r.size else None),
    ),
)
FACETS = {facet.name: facet for facet in _FACETS}
_ENTRY_READERS = [facet.entries for facet in _FACETS if facet.entries]


def entries_of(record: Record) -> list[Entry]:
    """The record's headings, one entry for each."""
    found = {e[:2]: e for read in _ENTRY_READERS for e in read(record) if e.key}
    return list(found.values())


def name_in_role(name: str, role: str) -> str:
    """A term of the `name_role` field. The role comes first, so a prefix finds its names."""
    return f"{role}:{name}"
