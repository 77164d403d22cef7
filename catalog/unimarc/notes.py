"""Notes, with the repertories that they cite and the links that they are about."""

import re
from collections.abc import Iterator
from typing import TypeVar

from msgspec.structs import replace

from catalog.identifiers import short_id
from catalog.marc import Field, MarcRecord
from catalog.record import Citation, Link, Name, Note, Record, VariantTitle
from catalog.repertories import cited_in_note, read_citation, read_citations
from catalog.unimarc.digital import web_address
from catalog.unimarc.text import Fields, shown, shown_text

COPY_NOTE_TAGS = ("316", "317", "318")
_LINK_NOTE_TAGS = ("311", "312", "314")
_KINDS = {"317": "provenance", "321": "reference", "327": "contents", "330": "abstract"}
_KINDS |= {"316": "copy", "318": "copy"}
_TEXT = {"318": "abcdefhijklnor", "321": "abc", "327": "abcdefghip", "334": "abc", "371": "abcd"}
_SIGNATURES = re.compile(r"\b(?:Segn(?:\.|atur[ae])|Signatures?|Sign\.) ?:", re.IGNORECASE)

_Linked = TypeVar("_Linked", Link, Name, VariantTitle)


def read_notes(marc: MarcRecord) -> tuple[Note, ...]:
    """Those on copies are read with the copies."""
    fields = (f for f in marc.fields if f.tag[0] == "3" and f.tag not in COPY_NOTE_TAGS)
    return tuple(filter(None, map(read_note, fields)))


def read_note(field: Field) -> Note | None:
    text = shown_text(field, _TEXT.get(field.tag, "a"), ", " if field.tag == "321" else " ; ")
    url = web_address(field.first("b" if field.tag == "399" else "u"))
    kind = _KINDS.get(field.tag, "general")
    if ":" in text and (signatures := _SIGNATURES.search(text)):
        # Here an asterisk is a gathering's signature, and no filing mark.
        raw = " ".join(field.first("a").split())
        if start := _SIGNATURES.search(raw):
            text = text[: signatures.start()] + raw[start.start() :]
        kind = "signatures" if kind == "general" and not signatures.start() else kind
    return Note(text or url, kind, url) if text or url else None


def read_repertories(fields: Fields, notes: tuple[Note, ...]) -> tuple[Citation, ...]:
    cited = [citation for field in fields.get("321", ()) for citation in _cited_in_321(field)]
    cited += [c for note in notes if note.kind != "reference" for c in cited_in_note(note.text)]
    return tuple(dict.fromkeys(cited))


def _cited_in_321(field: Field) -> Iterator[Citation]:
    values = dict(reversed(shown(field)))
    source, place = values.get("a", ""), values.get("c", "")
    found = (
        filter(None, [read_citation(source, place)])
        if place
        else cited_in_note(source) or read_citations(source)
    )
    return (replace(citation, url=web_address(field.first("u"))) for citation in found)


def with_link_notes(record: Record, fields: Fields) -> Record:
    """Put each note beside the link, title or name that its $9 names."""
    about: dict[str, list[str]] = {}
    for field in (field for tag in _LINK_NOTE_TAGS for field in fields.get(tag, ())):
        if (target := short_id(field.first("9"))) and (note := read_note(field)):
            about.setdefault(target, []).append(note.text)
    if not about:
        return record
    placed: set[str] = set()

    def noted(entries: tuple[_Linked, ...]) -> tuple[_Linked, ...]:
        placed.update(text for entry in entries for text in about.get(entry.id, ()))
        return tuple(replace(e, note=" ; ".join(about.get(e.id, ()))) for e in entries)

    return replace(
        record,
        names=noted(record.names),
        variant_titles=noted(record.variant_titles),
        sets=noted(record.sets),
        series=noted(record.series),
        related=noted(record.related),
        notes=tuple(replace(n, kind="link") if n.text in placed else n for n in record.notes),
    )
