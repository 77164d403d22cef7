"""A document's links: to other documents, to variant titles, and to names, places and subjects."""

from collections.abc import Iterator
from xml.etree.ElementTree import Element

from catalog.link_kinds import LATER_EDITION
from catalog.marc import Field
from catalog.sbnmarc.elements import child, links, plain_fields, subfields, text
from catalog.sbnmarc.headings import Heading, heading_of, related_headings
from catalog.sbnmarc.titles import title_subfields, uniform_title
from catalog.writers.unimarc import data_field, heading_text, link_field

_DOCUMENT_LINKS = ("410", "422", "430", "431", "434", "447", "451", "461", "463", "464")
_TITLE_LINKS = ("423", "454", "510", "517")
_DEVICE_CODES = {"a": "b", "b": "f", "d": "d", "e": "e"}
_LAST_DIGIT_OF_TAG = {"1": "0", "2": "1", "0": "2", "3": "2", "4": "2"}


def link_fields(document: Element, language: str) -> Iterator[Field]:
    for link in links(document, "LegameDoc"):
        yield from _document_link(link, language)
    for link in links(document, "LegameTitAccesso"):
        yield from _title_link(link, language)
    for link in links(document, "LegameElementoAut"):
        yield from _authority_link(link)


def _note(tag: str, link: Element) -> Iterator[Field]:
    if note := text(link, "noteLegame"):
        yield data_field(tag, "  ", [("a", note), ("9", text(link, "idArrivo"))])


def _document_link(link: Element, language: str) -> Iterator[Field]:
    tag = link.get("tipoLegame", "")
    target = child(link, "DocumentoLegato/DatiDocumento")
    identifier = text(link, "idArrivo") or text(target, "T001")
    title = title_subfields(child(target, "T200"), language)
    sequence = text(link, "sequenza")
    field = link_field(tag if tag in _DOCUMENT_LINKS else "488", identifier, title, sequence)
    if tag == "440" and field.content:  # not UNIMARC's 440, which is "continued by"
        field = Field.of("451", field.indicators, [("9", LATER_EDITION), *field.subfields])
    yield field
    if tag == "410" and title:
        statement = [(code, value) for code, value in title if code in "ahi"]
        yield data_field("225", "| ", [*statement, ("v", sequence)])
    yield from _note("311", link)


def _title_link(link: Element, language: str) -> Iterator[Field]:
    tag = link.get("tipoLegame", "")
    identifier = text(link, "idArrivo")
    title = title_subfields(child(link, ".//a_200/.."), language)
    if tag in ("423", "454"):
        yield link_field(tag, identifier, title, "")
    elif title:
        yield data_field(tag if tag in _TITLE_LINKS else "517", "1 ", [*title, ("9", identifier)])
    yield from _note("312", link)


def _authority_link(link: Element) -> Iterator[Field]:
    authority = child(link, "ElementoAutLegato")
    data = child(authority, "DatiElementoAut")
    identifier = text(link, "idArrivo") or text(data, "T001")
    heading = heading_of(authority)
    if heading and heading.tag in ("200", "210"):
        yield from _name(link, authority, heading._replace(identifier=identifier))
    elif heading:
        variants = [("9", f"variant={_term(form)}") for form in related_headings(authority, "4XX")]
        tag = "620" if heading.tag == "260" else "606"
        yield data_field(tag, "  ", [*heading.subfields, ("3", identifier), *variants])
    elif title := uniform_title(data):
        yield data_field("500", "10", [*title, ("3", identifier)])
    elif work := text(data, "T930/a_930"):
        yield data_field("321", "  ", [("a", work), ("c", text(link, "noteLegame"))])
    elif link.get("tipoLegame", "").startswith("7") and identifier:
        # Only the identifier was sent; an authority record may supply the heading.
        is_body = link.get("tipoLegame", "").startswith("71")
        bare = Heading("210" if is_body else "200", "02" if is_body else " 1", [], identifier)
        yield from _name(link, authority, bare)
    elif len(device := child(data, "T921")):
        yield _device(identifier, device, authority)
    else:
        yield from plain_fields(data, "676", "686")


def _device(identifier: str, device: Element, authority: Element) -> Field:
    """SBNMARC's letters are not the export's, and its citations are links to repertories."""
    parts = [
        (_DEVICE_CODES[code], value) for code, value in subfields(device) if code in _DEVICE_CODES
    ]
    citations = [
        ("c", text(link, ".//c2_930") + text(link, "noteLegame"))
        for link in links(authority, "LegameElementoAut")
    ]
    return data_field("921", "  ", [("a", identifier), *parts, *citations])


def _term(heading: Heading) -> str:
    codes = "d" if heading.tag == "260" else "ax"
    return " - ".join(value for code, value in heading.subfields if code in codes)


def _name(link: Element, authority: Element, heading: Heading) -> Iterator[Field]:
    responsibility = link.get("tipoRespons", "")
    stated = link.get("tipoLegame", "")[2:]
    rank = _LAST_DIGIT_OF_TAG.get(responsibility, stated if stated in ("0", "1") else "2")
    relator = link.get("relatorCode", "")
    parts = [
        *heading.subfields,
        ("3", heading.identifier),
        ("4", relator.zfill(3) if relator.isdigit() else relator),
        heading.type_subfield,
        ("9", f"responsibility={responsibility}" if responsibility and rank == "2" else ""),
        ("9", "uncertain" if link.get("incerto") == "S" else ""),
    ]
    yield data_field(f"7{heading.tag[1]}{rank}", heading.indicators, parts)
    for link_type, tie in (("4XX", "z"), ("5XX", "y")):
        for form in related_headings(authority, link_type):
            accepted = (tie, heading_text(heading.subfields))
            parts = [*form.subfields, ("3", form.identifier), accepted, form.type_subfield]
            yield data_field("790" if form.tag == "200" else "791", form.indicators, parts)
    yield from _note("314", link)
