"""The fields that hold one copy each: SBN's 899, UNIMARC's 852, and library systems' own."""

from typing import NamedTuple

from catalog.marc import Field
from catalog.record import Holding, Note
from catalog.unimarc.digital import linked_copies
from catalog.unimarc.names import local_values
from catalog.unimarc.text import shown


class _Layout(NamedTuple):
    """Subfield codes. Of `library`, `name` and `inventory`, the first present is taken."""

    library: str
    name: str = ""
    shelfmark: str = ""
    inventory: str = ""
    town: str = ""
    place: str = ""
    extent: str = ""
    former: str = ""
    note: str = ""
    address: str = "u"


_LAYOUTS = {
    "899": _Layout("1b2a", "a", "c", town="d", place="3", extent="4", former="s", note="n"),
    "852": _Layout("a", "", "gjkl", "m", town="c", place="b", note="y"),
    # Koha, in MARC 21 and in UNIMARC.
    "952": _Layout("ab", "", "o", "ip", place="c", extent="3h", note="z"),
    "995": _Layout("bca", "a", "k", "jf", place="e", extent="l", note="u", address="7"),
    # Alma and Aleph.
    "AVA": _Layout("ba", "q", "d", place="c", extent="v"),
    # French libraries.
    "930": _Layout("5", "", "a", place="c"),
}
_FOLIO = _Layout("cba", "cba", "feg", "m", place="d", extent="jkl")
COPY_TAGS = frozenset(_LAYOUTS)
_MANAGES_ONLY = "G"


def read_copy(field: Field) -> Holding | None:
    layout = _FOLIO if (field.tag, field.indicators) == ("952", "ff") else _LAYOUTS[field.tag]
    subfields = shown(field)
    values = dict(reversed(subfields))

    def first(codes: str) -> str:
        for code in codes:
            if code in values:
                return values[code]
        return ""

    def every(codes: str) -> list[str]:
        if values.keys().isdisjoint(codes):
            return []
        return [value for wanted in codes for code, value in subfields if code == wanted]

    is_sbn = field.tag == "899"
    if is_sbn and values.get("f") == _MANAGES_ONLY:
        return None
    copy = Holding(
        library=first(layout.library),
        name=first(layout.name),
        shelfmark=" ".join(every(layout.shelfmark)),
        inventory=first(layout.inventory) or "".join(local_values(field, "inventory")[:1]),
        town=first(layout.town),
        place=", ".join(every(layout.place)),
        extent=" ; ".join(every(layout.extent)),
        former_shelfmark=first(layout.former),
        incomplete=is_sbn and values.get("q") == "S",
        notes=tuple([Note(text, "copy") for text in every(layout.note)]),
        digital_copies=linked_copies(field, layout.address),
    )
    # A local tag may mean something else at another site, and then has no shelfmark or item.
    if field.tag in ("899", "852") or copy.shelfmark or (copy.inventory and copy.library):
        return copy if copy.library or field.tag != "930" else None
    return copy if field.tag == "AVA" or layout is _FOLIO else None
