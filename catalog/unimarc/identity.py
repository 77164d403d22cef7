"""What a load needs to know of a record before it maps it."""

from typing import Literal

from msgspec import Struct

from analyzers.marks import strip_marks
from catalog.identifiers import short_id
from catalog.marc import MarcRecord
from catalog.problems import UnusableRecordError

Kind = Literal["record", "authority"]

AUTHORITY_TYPES = ("x", "y", "z")  # leader/06
_LONGEST_ID_BYTES = 400


class Identity(Struct, frozen=True, gc=False):
    """`version` is field 005 padded to one length, or empty."""

    id: str
    kind: Kind
    version: str
    deleted: bool


def identify(marc: MarcRecord) -> Identity:
    identifier = record_id(marc)
    if not identifier:
        raise UnusableRecordError("no identifier", "field 001 is missing or empty")
    if len(identifier.encode()) > _LONGEST_ID_BYTES:
        detail = f"field 001 is longer than {_LONGEST_ID_BYTES} bytes"
        raise UnusableRecordError("identifier too long", detail)
    stamp = marc.control("005").strip().replace(".", "")
    version = stamp[:15].ljust(15, "0") if len(stamp) >= 8 and stamp.isdigit() else ""
    kind: Kind = "authority" if marc.leader[6:7] in AUTHORITY_TYPES else "record"
    return Identity(identifier, kind, version, marc.leader[5:6] == "d")


def record_id(marc: MarcRecord) -> str:
    identifier = short_id(marc.control("001"))
    return identifier if identifier.isprintable() else strip_marks(identifier)
