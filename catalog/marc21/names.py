"""Names, punctuated as SBN does: `Rossi, Ada,$d1890-1961` is `Rossi, Ada <1890-1961>`."""

import re
from collections.abc import Iterator

from catalog.marc import Field, MarcRecord
from catalog.marc21.punctuation import joined, trimmed
from catalog.marc21.relators import relators
from catalog.writers.unimarc import Subfields, data_field, heading_text, person_name, qualifiers

_SHARED_AUTHORSHIP = {"040", "070"}
_PARENTHESIS = re.compile(r"(.+) \(([^()]+)\)")
_SOURCE = re.compile(r"^\([^()]*\)|^https?://.*/(?=[^/])")


def linked_identifier(field: Field, code: str = "0") -> str:
    """Without its agency or address, so that it equals the 001 of the record it names."""
    values = sorted(field.values(code), key=lambda value: "://" in value)
    return bare_identifier(values[0]) if values else ""


def bare_identifier(value: str) -> str:
    return _SOURCE.sub("", value.strip()).strip("/ ")


def is_body(field: Field) -> bool:
    return field.tag[1] == "1" or field.tag == "791" or (field.tag + field.content[0]) == "7202"


def heading(field: Field) -> tuple[str, Subfields]:
    """UNIMARC's indicators and subfields for any X00, X10 or X11."""
    if is_body(field):
        return _body(field)
    name = joined(field, "ab")
    is_inverted = field.indicators[0] in "12" or (field.indicators[0] != "0" and "," in name)
    extras = [
        (to, trimmed(value).strip("()"))
        for code, to in (("q", "g"), ("c", "c"), ("d", "f"))
        for value in field.values(code)
    ]
    parts = person_name(name, is_inverted=is_inverted) + qualifiers(extras)
    return " 1" if is_inverted else " 0", parts


def _body(field: Field) -> tuple[str, Subfields]:
    is_meeting = field.tag[1:] == "11"
    parts: Subfields = []
    for name in map(trimmed, field.values("ae" if is_meeting else "ab")):
        qualified = _PARENTHESIS.fullmatch(name)
        unit = qualified[1] if qualified else name
        parts.append(("b", f" : {unit}") if parts else ("a", unit))
        if qualified:
            parts += qualifiers([("c", word) for word in qualified[2].split(" : ")])
    occasion = [
        (to, trimmed(value).strip("(): "))
        for code, to in (("g", "c"), ("n", "d"), ("d", "f"), ("c", "e"))
        for value in field.values(code)
    ]
    indicators = ("1" if is_meeting else "0") + ("1" if field.indicators[0] == "1" else "2")
    return indicators, parts + qualifiers(occasion)


def name_fields(record: MarcRecord) -> Iterator[Field]:
    other_scripts = OtherScripts(record)
    for field in record.all("100", "110", "111", "700", "710", "711", "720"):
        indicators, parts = heading(field)
        roles = relators(field)
        rank = "0" if field.tag[0] == "1" else "1" if _SHARED_AUTHORSHIP & set(roles) else "2"
        statement = " ".join(field.values("j" if field.tag[1:] == "11" else "ej"))
        is_uncertain = re.search(r"attribu|zugeschrieben|\?", statement, re.IGNORECASE)
        links = [("3", linked_identifier(field)), *(("4", role) for role in roles)]
        yield data_field(
            f"7{'1' if is_body(field) else '0'}{rank}",
            indicators,
            [*parts, *links, ("9", "uncertain" if is_uncertain else "")],
        )
        for other in other_scripts.take(field):
            yield _variant(other, [("z", heading_text(parts))])
    # SBN's own MARC 21 keeps these UNIMARC fields. Elsewhere they are local, and have no $z.
    for field in record.all("790", "791"):
        if field.first("z") or field.first("y"):
            yield _variant(field, [part for part in field.subfields if part[0] in "3yz"])


class OtherScripts:
    """The 880 fields, which repeat other fields in their original script."""

    def __init__(self, record: MarcRecord) -> None:
        self._by_link: dict[str, list[Field]] = {}
        for field in record.all("880"):
            link = field.first("6")[:6]
            self._by_link.setdefault(link, []).append(Field(link[:3], field.content))

    def take(self, field: Field) -> list[Field]:
        return self._by_link.pop(f"{field.tag}-{field.first('6')[4:6]}", [])


def _variant(field: Field, ties: Subfields) -> Field:
    indicators, parts = heading(field)
    return data_field("791" if is_body(field) else "790", indicators, parts + ties)
