"""Where UNIMARC keeps each kind of standard number. The kinds are the `number` table's codes."""

from typing import NamedTuple

from catalog import codes
from catalog.marc import Field
from catalog.record import StandardNumber


class Place(NamedTuple):
    """The subfields of the number and of its qualification. A wrong number is always in $z."""

    tag: str
    indicators: str = "  "
    number: str = "a"
    note: str = "b"


_OTHER = Place("017", "70")
# 071 tells its kinds by the first indicator, from 0.
_PUBLISHERS = ("issue", "matrix", "plate", "music_publisher", "video", "publisher", "electronic")
_PLACES = {
    "ISBN": Place("010"),
    "ISSN": Place("011"),
    "ISSN-L": Place("011", number="f"),
    "ISMN": Place("013"),
    "ISRN": Place("015"),
    "ISRC": Place("016"),
    "national_bibliography": Place("020", number="b", note=""),
    "legal_deposit": Place("021", number="b", note=""),
    "government": Place("022", number="b", note=""),
    **{kind: Place("071", f"{at}1", note="c") for at, kind in enumerate(_PUBLISHERS)},
    "UPC": Place("072", " 0"),
    "EAN": Place("073", " 0"),
}
_KIND_OF_TAG = {place.tag: kind for kind, place in reversed(_PLACES.items())} | {
    "017": "other",
    "071": "publisher",
}
TAGS = frozenset(_KIND_OF_TAG)

_SBN_LETTERS = {
    "A": "issue", "B": "national_bibliography", "E": "music_publisher", "F": "matrix",
    "G": "government", "H": "video", "I": "ISBN", "J": "ISSN", "L": "plate", "M": "ISMN",
    "O": "electronic", "P": "ACNP", "Q": "UPC", "T": "EAN", "U": "CUBI", "V": "ISRC", "X": "RISM",
    "Y": "Sartori", "Z": "ISSN-L",
}  # fmt: skip


def place_of(sbn_type: str) -> Place:
    """SBNMARC names a kind by SBN's letter, or by UNIMARC's tag."""
    return _PLACES.get(_SBN_LETTERS.get(sbn_type.upper()) or _KIND_OF_TAG.get(sbn_type, ""), _OTHER)


def stated_numbers(field: Field) -> list[StandardNumber]:
    """The numbers in a field whose tag is among `TAGS`, the wrong ones too."""
    kind = _kind(field)
    place = _PLACES.get(_KIND_OF_TAG[field.tag], _OTHER)
    note = " ; ".join(value.strip() for value in field.values(place.note)) if place.note else ""
    meanings = {place.number: (kind, False), "z": (kind, True)}
    if field.tag == "011":
        meanings |= {"y": (kind, True), "f": ("ISSN-L", False), "g": ("ISSN-L", True)}
    found = [(*meanings[c], v.strip()) for c, v in field.subfields if c in meanings and v.strip()]
    return [
        StandardNumber(kind, number, "" if at else note, wrong)
        for at, (kind, wrong, number) in enumerate(found)
    ]


def _kind(field: Field) -> str:
    if field.tag == "071":
        return dict(zip("0123456", _PUBLISHERS, strict=True)).get(field.indicators[:1], "publisher")
    if field.tag == "020" and field.first("a").strip().upper() == "IT":
        return "BNI"
    if field.tag == "017":
        source = field.first("2").strip().upper()
        named = {code.upper(): code for code in codes.table("number")}
        return _SBN_LETTERS.get(source) or named.get(source, "other")
    return _KIND_OF_TAG[field.tag]
