"""An `ElementoAut` as a UNIMARC authority record."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from catalog.marc import Field, MarcRecord
from catalog.problems import UnusableRecordError
from catalog.sbnmarc import elements
from catalog.sbnmarc.elements import child, links, subfields, text
from catalog.sbnmarc.headings import Heading, heading_of, related_headings
from catalog.sbnmarc.titles import uniform_title
from catalog.writers.unimarc import assemble, authority_general_data, data_field

_ENTITIES = {"200": "a", "210": "b", "260": "k", "250": "j", "230": "f"}
_AUTHORITY_LEVEL = "97"


def authority_to_unimarc(authority: Element) -> MarcRecord:
    data = child(authority, "DatiElementoAut")
    heading = heading_of(authority)
    if heading is None and (title := uniform_title(data)):
        heading = Heading("230", "  ", title, "")
    if heading is None:
        kind = data.get("tipoAuthority", "unknown")
        detail = f"this ElementoAut (type {kind}) has no name, place, subject or uniform title"
        raise UnusableRecordError("no heading", detail)
    if data.get("formaNome") == "R":
        detail = "it is a variant form, which loads only inside the record of its accepted form"
        raise UnusableRecordError("variant form on its own", detail)
    is_established = data.get("livelloAut") == _AUTHORITY_LEVEL
    fields = [
        *elements.identity_fields(data),
        authority_general_data(elements.creation_date(data), is_established=is_established),
        *elements.language_and_country(data),
        *elements.plain_fields(data, "010", "015", "152", "300", "801", "830"),
        data_field(heading.tag, heading.indicators, [*heading.subfields, heading.type_subfield]),
        *_tracings(authority),
        *_sources(authority),
    ]
    return assemble(f"nx  {_ENTITIES[heading.tag]}", fields)


def _tracings(authority: Element) -> Iterator[Field]:
    for block in "45":
        for form in related_headings(authority, f"{block}XX"):
            parts = [("3", form.identifier), *form.subfields, form.type_subfield]
            yield data_field(block + form.tag[1:], form.indicators, [("9", form.note), *parts])


def _sources(authority: Element) -> Iterator[Field]:
    for link in links(authority, "LegameElementoAut"):
        if (tag := link.get("tipoLegame", "")) in ("810", "815"):
            work = dict(subfields(child(link, "*/DatiElementoAut/T930")))
            title = work.get("a") or text(link, "idArrivo")
            yield data_field(tag, "  ", [("a", title), ("9", text(link, "noteLegame"))])
