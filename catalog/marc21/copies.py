"""Copies, digital copies, and restrictions on access to those."""

import re
from collections.abc import Iterator

from catalog.marc import Field, MarcRecord
from catalog.marc21.punctuation import joined, trimmed
from catalog.record import FOR_GOOD
from catalog.unimarc.digital import CLOSED_UNTIL
from catalog.writers.unimarc import data_field

_ISIL = re.compile(r"[A-Z]{2}-\S{1,11}|[A-Z]{2}\d{4}")
_THUMBNAIL = re.compile(r"thumb|miniatur|anteprima|vignette|vorschau", re.IGNORECASE)
_RESTRICTED = "1"
_NOT_ONLINE = re.compile(r"(?:no|restricted) online access|embargoed|closed access", re.IGNORECASE)
# Koha, FOLIO and Alma write these alike in either format.
_SYSTEMS_OWN = ("952", "995", "AVA")


def copy_fields(record: MarcRecord) -> Iterator[Field]:
    yield from map(_address, record.all("856"))
    items = record.all("876")
    shelves = record.all("852")
    for shelf in shelves:
        link = shelf.first("8").partition(".")[0]
        own = [i for i in items if len(shelves) == 1 or (link and link in _links_of(i))]
        yield from (_copy(shelf, item) for item in own or [Field("876", "")])
    # Only SBN's 899 has a library code in $1 or $2.
    yield from (field for field in record.all("899") if field.values("12"))
    yield from record.all(*_SYSTEMS_OWN)


def _links_of(item: Field) -> list[str]:
    return [link.partition(".")[0] for link in item.values("08")]


def embargo(note: Field) -> tuple[str, str]:
    """For a 506 that closes the digital copies. Most restrictions bear on the original alone."""
    day = ""
    if note.tag == "506" and note.indicators[0] == _RESTRICTED:
        day = re.sub("[^0-9]", "", note.first("g"))[:8]
        if len(day) < 4:
            day = FOR_GOOD if _NOT_ONLINE.search(note.first("f")) else ""
    return _closed(day and day.ljust(8, "0"))


def _closed(day: str) -> tuple[str, str]:
    return "9", day and f"{CLOSED_UNTIL}={day}"


def _address(field: Field) -> Field:
    label = " : ".join(filter(None, (trimmed(field.first(code)) for code in "3y")))
    kind = "2" if field.indicators[1] == "2" else "1" if _THUMBNAIL.search(label) else " "
    parts = [
        *(("u", url.strip()) for url in field.values("u")),
        ("q", field.first("q")),
        ("2", label),
        *(("z", note) for note in field.values("z")),
        _closed(FOR_GOOD if field.first("7").strip() == _RESTRICTED else ""),
    ]
    return data_field("856", f"4{kind}", parts)


def _copy(shelf: Field, item: Field) -> Field:
    library = trimmed(shelf.first("a") or shelf.first("b"))
    inventory = (item.first("p") or item.first("a") or shelf.first("p")).strip()
    parts = [
        ("1", library.removeprefix("IT-")) if _ISIL.fullmatch(library) else ("a", library),
        ("d", joined(shelf, "e")),
        ("3", joined(shelf, "bc" if shelf.first("a") else "c")),
        ("4", item.first("3") or shelf.first("3")),
        ("c", " ".join(value.strip() for value in shelf.values("khijlm"))),
        ("s", shelf.first("d")),
        *(("n", note) for note in (*shelf.values("qz"), *item.values("z"))),
        ("9", inventory and f"inventory={inventory}"),
    ]
    return data_field("899", "  ", parts)
