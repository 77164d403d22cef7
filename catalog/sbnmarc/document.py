"""A `Documento` as a UNIMARC bibliographic record."""

import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from catalog.marc import Field, MarcRecord
from catalog.number_kinds import place_of
from catalog.problems import UnusableRecordError
from catalog.sbnmarc import elements
from catalog.sbnmarc.elements import child, links, subfields, text, texts
from catalog.sbnmarc.links import link_fields
from catalog.sbnmarc.titles import title_subfields
from catalog.writers.unimarc import assemble, data_field, fixed, general_data

_LEVELS = {"M": "m", "W": "m", "S": "s", "C": "s", "N": "a", "R": "c"}
_NOTE_TAGS = {"POSS": "317", "PROV": "317"} | {t: t for t in ("323", "327", "330", "336", "337")}
_WRONG = re.compile(r"\berr(?:at|one|\b)", re.IGNORECASE)
_ONLY_WRONG = re.compile(r"\W*err\w*\W*", re.IGNORECASE)
# SBNMARC's letters are not those of the export.
HOLDING_CODES = {
    "a": "a", "1": "1", "2": "2", "b": "3", "z": "4", "g": "c", "s": "s", "n": "n", "e": "e",
    "q": "q", "u": "u", "t": "t",
}  # fmt: skip
_HOLDING_KINDS = {"Possesso": "P", "Gestione": "G", "Tutti": "P/G"}


def document_to_unimarc(document: Element) -> MarcRecord:
    data = document.find("DatiDocumento")
    if data is None:
        detail = "it has no DatiDocumento; a variant title loads only inside its document"
        raise UnusableRecordError("not a document", detail)
    nature = data.get("naturaDoc", "").upper()
    guide = child(data, "guida")
    is_graphic = data.get("tipoMateriale") == "G"
    record_type = fixed(guide.get("tipoRecord") or ("k" if is_graphic else "a"), 1).lower()
    level = _LEVELS.get(nature) or fixed(guide.get("livelloBibliografico") or "m", 1)
    leader = f"n{record_type}{level}{_hierarchy(document)}"
    language = text(data, "T101/a_101").lower()
    has_own_title = nature != "W" and child(data, "T200").get("id1") != "0"
    dates = (text(data, f"T100/a_100_{at}").lower() for at in (8, 9, 13))
    fields = [
        *elements.identity_fields(data),
        *_numbers(data),
        general_data(elements.creation_date(data), *dates),
        *elements.language_and_country(data),
        *_serial_type(data, nature),
        *_graphic_codes(data),
        *_content_forms(data),
        data_field(
            "200", "1 " if has_own_title else "0 ", title_subfields(child(data, "T200"), language)
        ),
        *elements.plain_fields(data, "205", "206", "207", "208", "215", "230", "321", "801"),
        *(
            data_field("210", " 1" if area.get("id2") == "1" else "  ", subfields(area))
            for area in data.iterfind("T210")
        ),
        *(
            data_field(_NOTE_TAGS.get(note.get("tipoNota", ""), "300"), "  ", subfields(note))
            for note in data.iterfind("T3XX")
        ),
        *link_fields(document, language),
        *(data_field("856", "4 ", [("u", url)]) for url in texts(data, "T856/u_856")),
        *map(_holding, document.iter("T899")),
    ]
    return assemble(leader, fields)


def _hierarchy(document: Element) -> str:
    kinds = {link.get("tipoLegame") for link in links(document, "LegameDoc")}
    return "2" if "461" in kinds else "1" if kinds & {"463", "464"} else "0"


def _numbers(data: Element) -> Iterator[Field]:
    yield from map(_number, data.iterfind("NumSTD"))
    for fingerprint in data.iterfind("T012"):
        value = " ".join(filter(None, (text(fingerprint, f"a_012_{n}") for n in "123")))
        yield data_field("012", "  ", [("a", value), ("2", value and "fei")])


def _number(number: Element) -> Field:
    kind, note = text(number, "tipoSTD"), text(number, "notaSTD")
    place = place_of(kind)
    # SBN has no flag for a wrong number: the cataloguer writes "errato" in its note.
    parts = [("z" if _WRONG.search(note) else place.number, text(number, "numeroSTD"))]
    if place.number == "b":
        country = text(number, "paeseSTD") or ("IT" if place.tag == "020" else "")
        parts.insert(0, ("a", country))
    if place.note:
        parts.append((place.note, "" if _ONLY_WRONG.fullmatch(note) else note))
    if place.tag == "017":
        parts.append(("2", kind))
    return data_field(place.tag, place.indicators, parts)


def _serial_type(data: Element, nature: str) -> Iterator[Field]:
    if nature in ("C", "S"):
        kind = "b" if nature == "C" else text(data, "T110/a_110_0").lower() or "a"
        yield data_field("110", "  ", [("a", kind[0].ljust(11, "|"))])


def _graphic_codes(data: Element) -> Iterator[Field]:
    def code(position: int, width: int) -> str:
        return fixed(text(data, f"T116/a_116_{position}"), width)

    def techniques(position: int) -> str:
        stated = "".join(fixed(value, 2) for value in texts(data, f"T116/a_116_{position}"))
        return fixed(stated or "xx", 6)

    if len(child(data, "T116")):
        codes = f"{code(0, 1)}{code(1, 1)} {code(3, 1)}{techniques(4)}{techniques(10)}{code(16, 2)}"
        yield data_field("116", "  ", [("a", codes.lower())])


def _content_forms(data: Element) -> Iterator[Field]:
    for number, form in enumerate(data.iterfind("T181"), 1):
        unused = "xxx   "
        details = "".join(text(form, f"b_181_{at}")[:1] or unused[at] for at in range(6))
        parts = [("6", f"z{number:02}"), ("a", fixed(text(form, "a_181_0"), 2)), ("b", details)]
        yield data_field("181", " 1", parts)
    for number, media in enumerate(texts(data, "T182/a_182_0"), 1):
        yield data_field("182", " 1", [("6", f"z{number:02}"), ("a", media)])
    for number, carrier in enumerate(texts(data, "T183/a_183_0"), 1):
        yield data_field("183", " 1", [("6", f"z{number:02}"), ("a", carrier), ("2", "RDAcarrier")])


def _holding(holding: Element) -> Field:
    parts = [
        (HOLDING_CODES[code], value.removeprefix("IT-") if code == "1" else value)
        for code, value in subfields(holding)
        if code in HOLDING_CODES
    ]
    return data_field(
        "899", "  ", [*parts, ("f", _HOLDING_KINDS.get(holding.get("tipoInfo", ""), ""))]
    )
