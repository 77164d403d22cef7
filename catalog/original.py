"""A record as it was received. Everything else is rebuilt from this."""

from enum import StrEnum

from msgspec import Struct

from catalog.marc import MarcRecord


class Flavour(StrEnum):
    UNIMARC = "unimarc"
    MARC21 = "marc21"
    SBNMARC = "sbnmarc"


class Original(Struct, frozen=True, gc=False):
    """`text` is `MarcRecord.to_text()`, or for SBNMARC one XML element. Always NFC."""

    flavour: Flavour
    text: str

    def to_unimarc(self) -> MarcRecord:
        """Every flavour reaches the model through UNIMARC, so one mapping serves them all."""
        return MarcRecord.from_text(self.text)
