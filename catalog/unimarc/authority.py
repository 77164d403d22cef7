"""Authority records: names above all, and places, subjects and uniform titles."""

import re

from analyzers.sort_keys import place_key, text_key
from catalog import codes
from catalog.marc import Field, MarcRecord
from catalog.problems import UnusableRecordError
from catalog.record import Authority, Name, NameForm
from catalog.unimarc.identity import record_id
from catalog.unimarc.names import read_heading
from catalog.unimarc.terms import subject_text
from catalog.unimarc.text import shown, shown_text

# By the last two digits of the tag: 2XX is the heading, 4XX a variant, 5XX a see-also.
_KINDS = {
    "00": "name", "10": "name", "16": "name", "20": "name", "60": "place", "15": "place",
    "50": "subject", "80": "subject", "30": "title", "31": "title", "35": "title",
    "40": "title", "41": "title",
}  # fmt: skip
_NOTE_TAGS = ("300", "305", "320", "330", "340", "356")
_DATES = re.compile(r"[<;] ?([^<;>]*\d{3}[^<;>]*?) ?[;>]")


def accepted_form(marc: MarcRecord) -> tuple[str, Name]:
    """The tag and the heading, without which an authority cannot be loaded."""
    for field in marc.fields:
        if field.tag[0] == "2" and (name := _form(field)):
            return field.tag, name
    raise UnusableRecordError("no heading", "the authority record has no heading (2XX)")


def read_authority(marc: MarcRecord) -> Authority:
    tag, accepted = accepted_form(marc)
    forms = [(f, name) for f in marc.fields if f.tag[0] in "45" and (name := _form(f))]
    note = " ".join(shown_text(field, "a") for field in marc.all(*_NOTE_TAGS))
    dates, separator, text = note.partition("//")
    return Authority(
        id=record_id(marc),
        kind=_KINDS[tag[1:]],
        heading=accepted.heading,
        sort_key=accepted.sort_key,
        type=accepted.type,
        variants=_with_first_digit("4", forms),
        see_also=_with_first_digit("5", forms),
        dates=(separator and dates.strip()) or dates_in(accepted.heading),
        note=(text if separator else note).strip(),
        isni=(marc.first("010", "a") or marc.first("015", "a")).replace(" ", ""),
        sources=tuple(filter(None, (shown_text(field, "ab9", ", ") for field in marc.all("810")))),
        country=marc.first("102", "a").strip().upper()[:2],
        languages=tuple(shown_text(marc.field("101") or Field("101", ""), "a").lower().split()),
    )


def dates_in(heading: str) -> str:
    qualifier = _DATES.search(heading)
    return qualifier[1] if qualifier else ""


def _with_first_digit(digit: str, forms: list[tuple[Field, Name]]) -> tuple[NameForm, ...]:
    return tuple(dict.fromkeys(_traced(f, name) for f, name in forms if f.tag[0] == digit))


def _traced(field: Field, name: Name) -> NameForm:
    """How the form stands to the heading: coded in $5, in words in $0 or in SBN's $9."""
    relation = field.first("5")[:1]
    notes = [text.strip(" :") for code, text in shown(field) if code in "09" and "=" not in text]
    known = relation if relation in codes.table("name_relation") else ""
    return NameForm(name.heading, name.sort_key, name.id, known, " ; ".join(notes))


def _form(field: Field) -> Name | None:
    kind = _KINDS.get(field.tag[1:]) if field.tag[0] in "245" else None
    if kind is None:
        return None
    if kind == "name":
        return read_heading(field, is_body=field.tag[1] == "1")
    text = (shown_text(field, "d" if field.tag[1:] == "60" else "") or subject_text(field))[:500]
    key = place_key(text) if kind == "place" else text_key(text)
    return Name(text, key, "A") if key else None
