"""Links to other records, sets and series, and the titles that a record also goes by."""

from functools import lru_cache
from typing import NamedTuple

from msgspec.structs import replace

from analyzers.marks import filing_text, strip_marks
from analyzers.sort_keys import text_key
from catalog import isbd, link_kinds
from catalog.identifiers import short_id
from catalog.marc import Field, MarcRecord
from catalog.record import Link, Name, VariantTitle
from catalog.unimarc.names import read_names
from catalog.unimarc.text import Fields, by_tag, restore_brackets

_TITLE_NATURES = {
    "510": "P", "541": "P", "500": "A", "506": "A", "530": "A", "576": "A", "454": "B", "423": "T",
} | dict.fromkeys(["512", "513", "514", "515", "516", "517", "518", "532", "540"], "D")  # fmt: skip
HIERARCHY_TAGS = frozenset(["461", "462", "463", "464", "560"])
_LONGEST_ID = 400
_LONGEST_TITLE = 4_000


class Hierarchy(NamedTuple):
    sets: tuple[Link, ...]
    parts: tuple[Link, ...]


def read_hierarchy(fields: Fields, leader: str, language: str) -> Hierarchy:
    """462 and 463 can point up or down; the record's own level tells which."""
    if HIERARCHY_TAGS.isdisjoint(fields):
        return Hierarchy((), ())
    up, down = list(fields.get("461") or fields.get("560", [])), list(fields.get("464", ()))
    if leader[7:8] == "s" and len(up) > 1:  # a polo lists a serial's parts in 461
        up, down = [], up + down
    middle = fields.get("462", [])
    is_lower_level = leader[8:9] == "2" or (bool(up) and leader[8:9] != "1")
    # A record with parts of its own is itself the middle level, if it also names a top one.
    if len(middle) == 1 and is_lower_level and not (up and "463" in fields and leader[7] != "a"):
        up = up[:1] + middle
    else:
        up, down = up[:1], middle + down
    (up if leader[7:8] == "a" else down).extend(fields.get("463", ()))
    return Hierarchy(_links(up[:3], "set", language), _links(down, "part", language))


def listed_parts(marc: MarcRecord) -> tuple[Link, ...]:
    """The downward links alone, without the cost of mapping the whole record."""
    links = [field for field in marc.fields if field.tag in HIERARCHY_TAGS]
    if not links or (len(links) == 1 and links[0].tag == "461"):
        return ()
    return read_hierarchy(by_tag(links), marc.leader, "").parts


def read_related(fields: Fields, language: str) -> tuple[Link, ...]:
    related = (field for tag in sorted(link_kinds.TAGS & fields.keys()) for field in fields[tag])
    return tuple(link for f in related for link in _links([f], link_kinds.kind_of(f), language))


def read_series(fields: Fields, language: str) -> tuple[Link, ...]:
    linked = _links(fields.get("410", []), "series", language)
    return linked or _links(fields.get("225", []), "series", language)


def read_variant_titles(fields: Fields, language: str) -> tuple[VariantTitle, ...]:
    titles = [
        VariantTitle(_TITLE_NATURES[tag], *title, _title_id(field))
        for tag in sorted(_TITLE_NATURES.keys() & fields.keys())
        for field in fields[tag]
        if (title := _title(_title_elements(field), language, "acehi"))[1]
    ]
    for parallel in fields["200"][0].values("d"):
        title = _title([("a", parallel.lstrip("= "))], language, "a")
        if title[1] and all(title[0] != known.title for known in titles):
            titles.append(VariantTitle("P", *title))
    return tuple(dict.fromkeys(titles))


def _title_id(field: Field) -> str:
    embedded = [value[3:] for value in field.values("1") if value.startswith("001")]
    stated = field.first("3" if field.tag == "500" else "9") or field.first("0")
    return short_id(embedded[0] if embedded else stated)[:_LONGEST_ID]


def names_of_set(fields: Fields) -> tuple[Name, ...]:
    """Those that the links to its sets embed, after the title."""
    links = (*fields.get("461", ()), *fields.get("462", ()))
    embedded = (part for link in links for part in link.content.split("\x1f1")[1:])
    return read_names(by_tag([Field(part[:3], part[3:]) for part in embedded]))


def _links(fields: list[Field], kind: str, language: str) -> tuple[Link, ...]:
    links = []
    for field in fields:
        # Without its number, a link is the same for every part of a set, and is read once.
        before, _, numbered = field.content.partition("\x1fv")
        sequence, separator, after = numbered.partition("\x1f")
        link = _link(field.tag, before + separator + after, kind, language)
        if link.id or link.filing:
            sequence = strip_marks(restore_brackets(sequence))
            links.append(replace(link, sequence=sequence) if sequence else link)
    return tuple(links)


@lru_cache(maxsize=2_000)
def _link(tag: str, content: str, kind: str, language: str) -> Link:
    field = Field(tag, content)
    embedded = [value[3:] for value in field.values("1") if value.startswith("001")]
    flat = field.first("0") or (field.first("9") if tag == "560" else "")
    identifier = short_id(embedded[0] if embedded else flat)[:_LONGEST_ID]
    return Link(kind, *_title(_title_elements(field), language, "achi"), identifier)


def _title_elements(field: Field) -> isbd.Elements:
    """The title's subfields, from an embedded field, from $t, or from the field itself."""
    subfields = field.subfields
    if not field.first("1"):
        return [("a", title)] if (title := field.first("t")) else subfields
    elements: isbd.Elements = []
    in_title = False
    for code, value in subfields:
        if code == "1":
            in_title = not elements and value[:3] in ("200", "225", "500", "530")
        elif in_title:
            elements.append((code, value))
    return elements


def _title(elements: isbd.Elements, language: str, codes: str) -> tuple[str, str]:
    """The title as shown, and as it files."""
    kept = [(code, value.strip()) for code, value in elements if code in codes and value.strip()]
    marked = restore_brackets(isbd.punctuate(kept, isbd.TITLE_SIGNS))
    # The exporter cuts titles out of an ISBD string, and may leave some of it behind.
    marked = marked.partition(" / ")[0].removesuffix(". -")[:_LONGEST_TITLE]
    return strip_marks(marked), text_key(filing_text(marked, language))
