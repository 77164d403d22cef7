"""Bibliographic records."""

import re
from functools import lru_cache
from itertools import zip_longest
from typing import NamedTuple

from msgspec.structs import replace

from analyzers.marks import filing_text
from analyzers.sort_keys import second_title_key, text_key, title_key
from catalog import codes, isbd
from catalog.dates import record_date
from catalog.graphics import graphic_data
from catalog.marc import Field, MarcRecord
from catalog.problems import Problem, UnusableRecordError
from catalog.record import (
    Areas,
    ContentForm,
    DigitalCopy,
    Graphic,
    Holding,
    Link,
    Record,
)
from catalog.sizes import parse_size
from catalog.unimarc import antiquarian, digital, links, terms
from catalog.unimarc.holdings import read_copies
from catalog.unimarc.identity import former_ids, record_id
from catalog.unimarc.names import read_names, with_inherited
from catalog.unimarc.notes import read_notes, read_repertories, with_link_notes
from catalog.unimarc.numbers import read_numbers
from catalog.unimarc.scripts import take_other_script
from catalog.unimarc.text import Fields, by_tag, shown

_LANGUAGE = re.compile("[a-z]{3}")
_COUNTRY = re.compile("[A-Z]{2}")


class _Publication(NamedTuple):
    area: str
    places: tuple[str, ...]
    publishers: tuple[str, ...]
    date: str


def title_elements(marc: MarcRecord) -> isbd.Elements:
    """Field 200, without which a record cannot be loaded."""
    field = marc.field("200")
    if field is None:
        raise UnusableRecordError("no title", "field 200 is missing, so it has no title")
    elements = shown(field)
    if not any(code in "ahi" for code, _ in elements):
        raise UnusableRecordError("no title", "field 200 has no title in $a")
    return elements


def is_graphic(marc: MarcRecord) -> bool:
    return marc.leader[6:7] == "k" or marc.field("116") is not None


def read_record(marc: MarcRecord) -> tuple[Record, tuple[Problem, ...]]:
    elements = title_elements(marc)
    fields = by_tag(marc.fields)
    other_script = take_other_script(fields)
    languages = _languages(marc.field("101"))
    language = languages[0] if languages else ""
    title, marked_title = _title_proper(fields["200"][0], elements)
    publication = _publication(tuple(fields.get("210") or fields.get("214", ())))
    date, problems = record_date(_first(fields, "100")[8:17], publication.date)
    physical = [shown(field) for field in fields.get("215", ())]
    extent, details, dimensions = (_joined(physical, code) for code in "acd")
    hierarchy = links.read_hierarchy(fields, marc.leader, language)
    series = links.read_series(fields, language)
    other_titles = tuple([value for code, value in elements if code == "e"])
    graphic = Graphic()
    if is_graphic(marc):
        graphic = graphic_data(_first(fields, "116"), extent, details)
    country = _first(fields, "102").strip().upper()
    nature, notes, copies = _nature(marc, fields, title), read_notes(marc), read_copies(fields)
    addresses, resources = digital.read_addresses(fields)
    embargo = digital.closed_until(fields.get("371", []))
    digital_copies = digital.distinct_copies([*addresses, *copies.digital], embargo)
    names = read_names(fields)
    if nature == "W":
        names = with_inherited(names, links.names_of_set(fields))
    record = Record(
        id=record_id(marc),
        title=title,
        sort_key=title_key(marked_title, language),
        filing=text_key(filing_text(marked_title, language)),
        areas=Areas(
            title=isbd.title_area(elements),
            edition=_area(fields, "205", isbd.EDITION_SIGNS),
            specific=_specific_area(fields),
            publication=publication.area,
            physical=isbd.join_areas([isbd.punctuate(p, isbd.PHYSICAL_SIGNS) for p in physical]),
            series=_series_area(fields, series),
        ),
        nature=nature,
        record_type=marc.leader[6:7],
        is_set=bool(hierarchy.parts) or (marc.leader[8:9] == "1" and not hierarchy.sets),
        other_titles=other_titles,
        second_filing=second_title_key(f" : {_first(fields, '200', 'e')}") if other_titles else "",
        responsibility=tuple([value for code, value in elements if code in "fg"]),
        variant_titles=links.read_variant_titles(fields, language),
        publication_places=publication.places,
        publishers=publication.publishers,
        date=date,
        extent=extent,
        physical_details=details,
        dimensions=dimensions,
        size=parse_size(dimensions or f"{extent} {details}"),
        graphic=graphic,
        content_forms=_content_forms(*(tuple(fields.get(t, ())) for t in ("181", "182"))),
        languages=languages,
        country=country if _COUNTRY.fullmatch(country) else "",
        names=names,
        subjects=terms.read_subjects(fields),
        classes=terms.read_classes(fields),
        places=terms.read_places(fields, publication.places),
        series=series,
        sets=hierarchy.sets,
        parts=hierarchy.parts,
        related=links.read_related(fields, language),
        notes=notes + copies.notes,
        numbers=read_numbers(fields) + antiquarian.read_fingerprints(fields),
        holdings=_with_restrictions(copies.holdings, digital_copies),
        digital_copies=digital_copies,
        resources=tuple(resources),
        closed_until=embargo,
        repertories=read_repertories(fields, notes),
        devices=antiquarian.read_devices(fields),
        other_script=_areas_in(other_script) if other_script else None,
        former_ids=former_ids(marc, fields),
    )
    return with_link_notes(record, fields), problems


def _with_restrictions(
    holdings: tuple[Holding, ...], copies: tuple[DigitalCopy, ...]
) -> tuple[Holding, ...]:
    """A copy's own digital copy, with all that the record says of that address."""
    known = {copy.url: copy for copy in copies}
    return tuple(
        replace(h, digital_copies=tuple(known[c.url] for c in h.digital_copies))
        if h.digital_copies
        else h
        for h in holdings
    )


def _areas_in(fields: Fields) -> Areas:
    return Areas(
        title=isbd.join_areas(isbd.title_area(shown(field)) for field in fields.get("200", ())),
        edition=_area(fields, "205", isbd.EDITION_SIGNS),
        publication=_publication(tuple(fields.get("210", ()))).area,
        physical=_area(fields, "215", isbd.PHYSICAL_SIGNS),
        series=_area(fields, "225", isbd.SERIES_SIGNS),
    )


def _first(fields: Fields, tag: str, code: str = "a") -> str:
    return fields[tag][0].first(code) if tag in fields else ""


def _joined(fields: list[isbd.Elements], wanted: str) -> str:
    return " ; ".join([value for field in fields for code, value in field if code == wanted])


def _title_proper(field: Field, elements: isbd.Elements) -> tuple[str, str]:
    """As shown, and with its marks. It takes in further titles by the same author, and parts."""

    def proper(subfields: isbd.Elements) -> str:
        kept = [(code, value) for code, value in subfields if code in "ahi"]
        return kept[0][1] if len(kept) == 1 else isbd.punctuate(kept, isbd.TITLE_SIGNS)

    title = proper(elements)
    if title == field.first("a"):
        return title, title
    return title, proper([(code, value.strip()) for code, value in field.subfields])


@lru_cache(maxsize=1_000)
def _languages(field: Field | None) -> tuple[str, ...]:
    stated = (code.strip().lower() for code in field.values("a")) if field else ()
    return tuple(dict.fromkeys(code for code in stated if _LANGUAGE.fullmatch(code)))


@lru_cache(maxsize=5_000)
def _publication(fields: tuple[Field, ...]) -> _Publication:
    statements = [shown(field) for field in fields]

    def values(codes: str) -> tuple[str, ...]:
        return tuple(value for elements in statements for code, value in elements if code in codes)

    area = isbd.join_areas(map(isbd.publication_area, statements))
    return _Publication(area, values("ae"), values("cg"), (*values("d"), *values("h"), "")[0])


def _area(fields: Fields, tag: str, signs: dict[str, str]) -> str:
    if tag not in fields:
        return ""
    return isbd.join_areas(isbd.punctuate(shown(field), signs) for field in fields[tag])


def _specific_area(fields: Fields) -> str:
    present = [tag for tag in ("206", "207", "208", "230") if tag in fields]
    return isbd.join_areas([_area(fields, tag, {"a": " ; ", "d": " = "}) for tag in present])


def _series_area(fields: Fields, series: tuple[Link, ...]) -> str:
    """The Indice exports no 225, so the links have to serve."""
    if not series:
        return ""
    statements = [isbd.punctuate(shown(f), isbd.SERIES_SIGNS) for f in fields.get("225", ())]
    linked = [" ; ".join(filter(None, (s.title, s.sequence))) for s in series if s.title]
    return " ".join(f"({statement})" for statement in statements or linked if statement)


def _nature(marc: MarcRecord, fields: Fields, title: str) -> str:
    leader = marc.leader
    if leader[7:8] == "s":
        return "C" if _first(fields, "110")[:1] == "b" else "S"
    if leader[7:8] in ("a", "c"):
        return "N" if leader[7] == "a" else "R"
    has_set = "461" in fields or "462" in fields or leader[8:9] == "2"
    if not has_set:
        return "M"
    # A print may well be titled with a number.
    is_untitled = leader[6:7] != "k" and antiquarian.is_designation(title)
    return "W" if fields["200"][0].indicators[:1] == "0" or is_untitled else "M"


@lru_cache(maxsize=1_000)
def _content_forms(*groups: tuple[Field, ...]) -> tuple[ContentForm, ...]:
    # Fields without $a carry RDA's codes, which repeat the same facts.
    coded = ([field for field in group if field.first("a")] for group in groups)
    known = codes.table("content_qualifier")
    return tuple(
        ContentForm(
            form=form.first("a")[:1].strip(),
            qualifiers=tuple(
                code
                for at, letter in enumerate(form.first("b"))
                if (code := f"{min(at, 3)}{letter}") in known
            ),
            media=media.first("a")[:1].strip(),
        )
        for form, media in zip_longest(*coded, fillvalue=Field("", ""))
    )
