"""What a load needs to know of a record before it maps it."""

import re
from typing import Literal

from msgspec import Struct

from analyzers.marks import strip_marks
from catalog.identifiers import sbn_permalink, short_id
from catalog.marc import MarcRecord
from catalog.problems import UnusableRecordError
from catalog.unimarc.text import Fields

Kind = Literal["record", "authority"]

AUTHORITY_TYPES = ("x", "y", "z")  # leader/06
_LONGEST_ID_BYTES = 400
_AGENCY_AND_NUMBER = re.compile(r"(?:\(([^()]*)\))?\s*(.{1,100})")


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


def former_ids(marc: MarcRecord, fields: Fields) -> tuple[str, ...]:
    """Those of the records merged into this one: 035 $z, unless it is another agency's."""
    if "035" not in fields:
        return ()
    own = ("", *(field.first("b").strip() for field in fields.get("801", ())))
    stated = (value for field in fields["035"] for value in field.values("z"))
    cancelled = filter(None, (_AGENCY_AND_NUMBER.fullmatch(value.strip()) for value in stated))
    found = (short_id(c[2]) for c in cancelled if (c[1] or "") in own or sbn_permalink(c[2]))
    return tuple(dict.fromkeys(i for i in found if i and i != record_id(marc)))
