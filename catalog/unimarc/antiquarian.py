"""What the antiquarian guide adds: fingerprints, printers' devices, volumes without a title."""

import re

from analyzers.sort_keys import text_key
from catalog.identifiers import short_id
from catalog.record import FINGERPRINT, Device, StandardNumber
from catalog.unimarc.text import Fields, shown_text

_LONGEST_FINGERPRINT = 60
_DESIGNATION = re.compile(
    r"(?:(?:\d+[A-Z]?|[IVXL]+|V|VOL|VOLUME[N]?|T|TOM[OE]?|TOMUS|PT|PARTE?|PARS|PARTIE|FASC|LIBRO"
    r"|LIBER|BD|BAND|TEIL|(?:PRIM|SECOND|SECUND|TERZ|TERTI|QUART|QUINT|SEST|SETTIM|OTTAV|NON|DECIM"
    r"|ULTIM)(?:[OAE]|US)?|PREMIERE?|BIS)(?: |$))+"
)


def read_fingerprints(fields: Fields) -> tuple[StandardNumber, ...]:
    """Every sign counts, so nothing is cleaned. SBN puts its note in $5."""
    return tuple(
        StandardNumber(FINGERPRINT, text, note=" ".join(field.first("5").split()))
        for field in fields.get("012", ())
        if (text := " ".join(field.first("a").split()))
    )


def read_devices(fields: Fields) -> tuple[Device, ...]:
    devices = (
        Device(
            description=shown_text(field, "b"),
            id=short_id(field.first("a")),
            citation=shown_text(field, "c", " - "),
            note=shown_text(field, "d"),
            motto=shown_text(field, "e"),
            keywords=tuple(filter(None, map(str.strip, field.values("f")))),
        )
        for field in fields.get("921", ())
        # Elsewhere 921 is some other local field.
        if re.fullmatch(r"\w{3}M\d{6}", short_id(field.first("a"))) or not field.first("a")
    )
    return tuple(dict.fromkeys(device for device in devices if device.heading))


def is_designation(title: str) -> bool:
    """`1`, `Tomo 2.`, `Parte prima`: older exports do not mark such a title as insignificant."""
    return len(title) < 40 and bool(_DESIGNATION.fullmatch(text_key(title.replace(".", " "))))


def fingerprint_key(text: str) -> str:
    """Spacing and case aside, every sign counts."""
    return "".join(text.split()).casefold()[:_LONGEST_FINGERPRINT]


def fingerprint_keys(fingerprint: str) -> list[str]:
    """The whole, with and without its date, and every run of its four groups."""
    groups = fingerprint.split()[:7]
    runs = (groups[start:end] for end in range(len(groups) + 1) for start in range(min(end, 4)))
    return list(dict.fromkeys(fingerprint_key("".join(run)) for run in runs))
