"""A MARC 21 bibliographic record as UNIMARC."""

import re
from collections.abc import Iterator

from catalog.marc import Field, MarcRecord
from catalog.marc21.coded import coded_fields
from catalog.marc21.copies import copy_fields, embargo
from catalog.marc21.description import description_fields
from catalog.marc21.names import heading, linked_identifier, name_fields
from catalog.marc21.punctuation import joined, renamed, trimmed
from catalog.marc21.scripts import with_other_scripts
from catalog.problems import UnusableRecordError
from catalog.writers.unimarc import Subfields, assemble, data_field, link_field

_RECORD_TYPES = {"t": "b", "m": "l", "o": "m", "p": "m"}
_LEVELS = {"b": "a", "d": "m"}
_SAME_SHAPE = {
    "020": ("010", {"a": "a", "q": "b", "c": "d", "z": "z"}),
    "022": ("011", {"a": "a", "y": "z", "z": "y"}),
    "035": ("035", {"a": "a"}),
    "050": ("680", {"a": "a", "b": "b"}),
    "080": ("675", {"a": "a", "2": "v"}),
    "082": ("676", {"a": "a", "2": "v"}),
    "084": ("686", {"a": "a", "2": "2"}),
    "510": ("321", {"a": "a", "b": "b", "c": "c", "u": "u"}),
    "653": ("610", {"a": "a"}),
    "850": ("850", {"a": "a"}),
}
_NOTES = {
    "340": "307", "361": "317", "502": "328", "504": "320", "505": "327", "506": "371",
    "511": "323", "520": "330", "521": "333", "533": "325", "538": "337", "541": "317",
    "546": "302", "561": "317", "562": "316", "563": "316", "580": "311", "583": "318",
}  # fmt: skip
_NOTE_TEXT = "3abcdefghijklmnopqrstz"
_SUBJECTS = {
    "600": "600", "610": "601", "611": "601", "630": "605", "647": "606", "648": "606",
    "650": "606", "651": "607", "655": "608",
}  # fmt: skip
# The two formats swap the letters for place and period.
_SUBDIVISIONS = {"v": "j", "x": "x", "y": "z", "z": "y"}
_LINKS = {
    "760": "410", "765": "454", "767": "453", "770": "421", "772": "422", "773": "461",
    "774": "463", "775": "451", "776": "452", "777": "423", "780": "430", "785": "440",
    "787": "488", "762": "411",
}  # fmt: skip
# An earlier or later title says in its second indicator, from 0, how the two are related.
_SUCCESSIONS = {
    "780": ("430", "431", "432", "433", "436", "434", "435", "437"),
    "785": ("440", "441", "442", "443", "444", "445", "446", "447", "448"),
}
_PLACE_ROLES = {"pup", "prp", "mfp", "dbp"}


def bibliographic_to_unimarc(record: MarcRecord) -> MarcRecord:
    status, record_type, level = tuple(record.leader[5:8])
    leader = (
        (status if status in "dn" else "c")
        + _RECORD_TYPES.get(record_type, record_type)
        + _LEVELS.get(level, level)
        + _hierarchy(record)
    )
    identity = record.all("001", "005")
    if status == "d":
        return assemble(leader, identity)
    record = with_other_scripts(record)
    description = list(description_fields(record))
    if not any(field.tag == "200" and field.values("ahi") for field in description):
        raise UnusableRecordError("no title", "field 245 is missing or has no title in $a")
    fields = [
        *identity,
        *coded_fields(record),
        *description,
        *_same_shape(record),
        *_notes(record),
        *_links(record),
        *_subjects(record),
        *_places(record),
        *name_fields(record),
        *copy_fields(record),
        *_former_identifiers(record),
    ]
    return assemble(leader, fields)


def _hierarchy(record: MarcRecord) -> str:
    if record.field("773"):
        return "2"
    return "1" if record.field("774") or record.leader[19] == "a" else "0"


def _same_shape(record: MarcRecord) -> Iterator[Field]:
    for field in record.all(*_SAME_SHAPE):
        tag, codes = _SAME_SHAPE[field.tag]
        yield data_field(tag, "  ", renamed(field, codes))
    for field in record.all("024"):
        if field.indicators[0] == "2":
            yield data_field("013", "  ", renamed(field, {"a": "a"}))
        else:
            indicators = "70" if field.first("2") else "80"
            yield data_field("017", indicators, renamed(field, {"a": "a", "2": "2"}))
    yield data_field("801", " 0", [("b", record.first("040", "a") or record.control("003"))])


def _former_identifiers(record: MarcRecord) -> Iterator[Field]:
    """Without their agency if it is the record's own, since they then once stood in 001."""
    own = f"({record.control('003').strip()})"
    for field in record.all("035"):
        yield data_field(
            "035", "  ", [("z", z.strip().removeprefix(own)) for z in field.values("z")]
        )
    # Outside OCLC, 019 is a note.
    merged = (a.strip() for field in record.all("019") for a in field.values("a"))
    for number in filter(re.compile("[0-9]{1,12}").fullmatch, merged):
        prefixed = {8: "ocm", 9: "ocn"}.get(len(number.zfill(8)), "on") + number.zfill(8)
        yield data_field("035", "  ", [("z", number), ("z", prefixed)])


def _notes(record: MarcRecord) -> Iterator[Field]:
    for field in record.fields:
        if field.tag in _NOTES or (field.tag[0] == "5" and field.tag != "510"):
            tag = _NOTES.get(field.tag, "316" if field.first("5") else "300")
            address = field.first("u") if "://" in field.first("u") else ""
            text = joined(field, _NOTE_TEXT + ("" if address else "u"))
            if re.fullmatch(r"\d{8}", day := field.first("g")) and field.tag == "506":
                text = text.replace(day, f"(→ {day[:4]}-{day[4:6]}-{day[6:]})")
            parts = [("a", text), ("u", address)]
            if tag in ("316", "317", "318") and any(text for _, text in parts):
                parts.append(("5", field.first("5")))
            yield data_field(tag, "0 " if tag == "371" else "  ", [*parts, embargo(field)])


def _links(record: MarcRecord) -> Iterator[Field]:
    for field in record.all(*_LINKS):
        title = trimmed(field.first("t") or field.first("s") or field.first("a"))
        sequence = trimmed(field.first("g") or field.first("q"))
        by_indicator = dict(zip("012345678", _SUCCESSIONS.get(field.tag, ()), strict=False))
        tag = by_indicator.get(field.indicators[1:], _LINKS[field.tag])
        identifier = linked_identifier(field, "w")
        yield link_field(tag, identifier, [("a", title)], sequence)
        if identifier and (note := joined(field, "in").strip(" :")):
            yield data_field("311", "  ", [("a", note), ("9", identifier)])
    # A name with a title is a work that the item contains, or is related to.
    for field in record.all("700", "710", "711"):
        if field.first("t"):
            work = Field(field.tag, field.content[field.content.index("\x1ft") :])
            tag = "423" if field.indicators[1] == "2" else "488"
            yield link_field(tag, "", [("a", joined(work, "tnp"))], "")


def subject_subfields(field: Field) -> Subfields:
    return renamed(field, {"a": "a", **_SUBDIVISIONS})


def _subjects(record: MarcRecord) -> Iterator[Field]:
    for field in record.all(*_SUBJECTS):
        tag = _SUBJECTS[field.tag]
        if tag in ("600", "601"):
            indicators, parts = heading(field)
            parts += renamed(field, {"t": "x", **_SUBDIVISIONS})
        else:
            indicators, parts = "  ", subject_subfields(field)
        scheme = field.first("2") or ("lc" if field.indicators[1] == "0" else "")
        yield data_field(tag, indicators, [*parts, ("2", scheme), ("3", linked_identifier(field))])
    for field in record.all("662"):
        places = enumerate(map(trimmed, field.values("abcdfg")))
        yield data_field("607", "  ", [("y" if at else "a", place) for at, place in places])


def _places(record: MarcRecord) -> Iterator[Field]:
    for field in record.all("752"):
        yield data_field("620", "  ", renamed(field, {code: code for code in "abcd"}))
    places = record.all("751")
    published = [field for field in places if _PLACE_ROLES & set(field.values("4"))]
    for field in published or [field for field in places if not field.values("e4")]:
        parts = [("d", trimmed(field.first("a"))), ("3", linked_identifier(field))]
        yield data_field("620", "  ", parts)
