"""The heading of a name, place or subject. Names keep their filing marks: `*`, `_` and `#`."""

from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from catalog.sbnmarc.elements import child, links, subfields, text, texts
from catalog.writers.unimarc import Subfields, person_name, qualifiers


class Heading(NamedTuple):
    tag: str  # of the accepted form in an authority record
    indicators: str
    subfields: Subfields
    identifier: str
    name_type: str = ""
    note: str = ""  # on the link that leads to it

    @property
    def type_subfield(self) -> tuple[str, str]:
        return "9", self.name_type and f"type={self.name_type}"


def heading_of(authority: Element) -> Heading | None:
    data = child(authority, "DatiElementoAut")
    identifier, name_type = text(data, "T001"), data.get("tipoNome", "").upper()
    if text(data, "T200/a_200"):
        person = child(data, "T200")
        name = _person_text(person, name_type)
        is_inverted = name_type in ("C", "D") if name_type else "," in name
        parts = person_name(name, is_inverted=is_inverted) + _qualifiers(person, "cf", "200")
        return Heading("200", " 1" if is_inverted else " 0", parts, identifier, name_type)
    if text(data, "T210/a_210"):
        indicators = ("1" if name_type == "R" else "0") + ("1" if name_type == "G" else "2")
        return Heading("210", indicators, _body(child(data, "T210")), identifier, name_type)
    for tag in ("260", "250"):
        if parts := subfields(child(data, f"T{tag}")):
            return Heading(tag, "  ", parts, identifier)
    return None


def related_headings(authority: Element, link_type: str) -> Iterator[Heading]:
    """`link_type` is 4XX for variant forms, 5XX for see-also."""
    for link in links(authority, "LegameElementoAut"):
        heading = heading_of(child(link, "ElementoAutLegato"))
        if heading and link.get("tipoLegame") == link_type:
            identifier = heading.identifier or text(link, "idArrivo")
            yield heading._replace(identifier=identifier, note=text(link, "noteLegame"))


def _person_text(person: Element, name_type: str) -> str:
    name = text(person, "a_200")
    for part in texts(person, "b_200"):
        if part.startswith(","):
            name += part
        elif part.startswith(":") or name_type in ("A", "B"):
            name += f" : {part.lstrip(': ')}"
        else:
            name = f"{name.rstrip(',')}, {part}"
    return name


def _body(body: Element) -> Subfields:
    parts = [("a", text(body, "a_210")), *_qualifiers(body, "cdfe", "210")]
    for unit in body.iterfind("a210_G"):
        parts += [("b", f" : {name.lstrip(': ')}") for name in texts(unit, "b_210")]
        parts += _qualifiers(unit, "c", "210")
    return parts


def _qualifiers(name: Element, codes: str, tag: str) -> Subfields:
    return qualifiers([(code, value) for code in codes for value in texts(name, f"{code}_{tag}")])
