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
        """Every flavour reaches the model through UNIMARC, so one mapping serves them all.

        Raises UnusableRecordError.
        """
        if self.flavour is Flavour.UNIMARC:
            return MarcRecord.from_text(self.text)
        if self.flavour is Flavour.MARC21:
            from catalog.marc21 import marc21_to_unimarc

            return marc21_to_unimarc(MarcRecord.from_text(self.text))
        from catalog.sbnmarc import sbnmarc_to_unimarc

        return sbnmarc_to_unimarc(self.text)
