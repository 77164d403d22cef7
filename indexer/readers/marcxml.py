"""The fields of a MARCXML, MarcXchange or SBN `unimarc/slim` record."""

from xml.etree.ElementTree import Element

from catalog.marc import SUBFIELD_START
from catalog.problems import Problem
from indexer.readers.canonical import indicator_pair, subfield_text

_LEADERS = ("leader", "lab")
_CONTROL_FIELDS = ("controlfield", "cf")
_DATA_FIELDS = ("datafield", "df")
_SUBFIELDS = ("subfield", "sf")
_EMBEDDINGS = ("s1", "embeddeddata")


def is_marc(record: Element) -> bool:
    return any(child.tag in _LEADERS + _CONTROL_FIELDS + _DATA_FIELDS for child in record)


def leader_of(record: Element) -> str:
    leader = next((_text(child) for child in record if child.tag in _LEADERS), "")
    return leader if len(leader) == 24 else leader.strip("\r\n\t")


def fields_of(record: Element, problems: list[Problem]) -> list[tuple[str, str]]:
    return [
        (_tag(field), _content(field, problems))
        for field in record
        if field.tag in _CONTROL_FIELDS + _DATA_FIELDS and _tag(field) != "LDR"
    ]


def _tag(field: Element) -> str:
    return (field.get("tag") or field.get("t") or "").strip()


def _text(element: Element) -> str:
    return "".join(element.itertext()) if len(element) else element.text or ""


def _content(field: Element, problems: list[Problem]) -> str:
    if not len(field) and (field.tag in _CONTROL_FIELDS or _tag(field) < "010"):
        return field.text or ""
    first, second = (field.get(f"ind{n}") or field.get(f"i{n}") or " " for n in "12")
    parts = [indicator_pair(first, second, problems)]
    if not len(field) and field.text:
        parts.append(field.text.strip())
    for child in field:
        if child.tag in _SUBFIELDS:
            code = child.get("code") or child.get("c") or ""
            parts.append(subfield_text(code, _text(child), problems))
        elif child.tag in _EMBEDDINGS:
            parts.extend(_embedded(tag, content) for tag, content in fields_of(child, problems))
    return "".join(parts)


def _embedded(tag: str, content: str) -> str:
    # SBN repeats the tag at the start of an embedded identifier. A bare number may begin so too.
    if tag < "010" and content.startswith(tag) and not content.isdigit():
        content = content[3:]
    return f"{SUBFIELD_START}1{tag}{content}"
