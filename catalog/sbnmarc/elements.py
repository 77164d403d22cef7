"""Reading SBNMARC's elements, whose names carry the subfield: `a_200` is 200 $a."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from catalog.marc import Field
from catalog.writers.unimarc import Subfields, data_field

_SUBFIELD = re.compile(r"(?:([a-z])|c(\d))_(?:\d{3}|3XX)")


def child(element: Element, path: str) -> Element:
    """An empty element stands for a missing one."""
    found = element.find(path)
    return Element("missing") if found is None else found


def text(element: Element, path: str) -> str:
    return element.findtext(path) or ""


def texts(element: Element, path: str) -> list[str]:
    return [found.text for found in element.iterfind(path) if found.text]


def subfields(field: Element) -> Subfields:
    """In the record's order, out of their groups. `c2_250` is $2."""
    return [
        (name[1] or name[2], element.text)
        for element in field.iter()
        if element.text and (name := _SUBFIELD.fullmatch(element.tag))
    ]


def plain_fields(data: Element, *tags: str) -> Iterator[Field]:
    for tag in tags:
        for field in data.iterfind(f"T{tag}"):
            yield data_field(tag, " 3" if tag == "801" else "  ", subfields(field))


def links(record: Element, kind: str) -> list[Element]:
    return record.findall(f"*/ArrivoLegame/{kind}")


def identity_fields(data: Element) -> list[Field]:
    return [Field("001", text(data, "T001")), Field("005", text(data, "T005"))]


def creation_date(data: Element) -> str:
    return text(data, "T100/a_100_0").replace("-", "")


def language_and_country(data: Element) -> list[Field]:
    return [
        data_field("101", "  ", [("a", code.lower()) for code in texts(data, "T101/a_101")]),
        data_field("102", "  ", [("a", code.upper()) for code in texts(data, "T102/a_102")]),
    ]
