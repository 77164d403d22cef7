"""The marks of privacy in MARC 21 and UNIMARC themselves, and in Koha, FOLIO and Alma."""

import re
from functools import cache

from catalog.marc import SUBFIELD_START, Field, MarcRecord
from catalog.original import Flavour

# Vendor, prices and staff note, and the record of loans.
_KOHA_ITEMS = {"952": "egvwxlmnqrs", "995": "pxAPmn"}
_NONPUBLIC_NOTES = ("361", "526", "583", "852", "856", "857", *map(str, range(863, 869)))
_ITEMS = ("876", "877", "878")
_FOLIO_HOLDINGS = ("852", "856", "866", "867", "868", *_ITEMS)
_PRIVATE_SUBFIELDS = {
    Flavour.MARC21: _KOHA_ITEMS
    | dict.fromkeys(_NONPUBLIC_NOTES, "x")
    | dict.fromkeys(_ITEMS, "cex")  # cost, source of acquisition, nonpublic note
    | {"541": "h"},  # the price paid
    Flavour.UNIMARC: _KOHA_ITEMS | {"318": "p", "852": "x", "856": "x"},
}
_CATALOGUERS_NOTES = {Flavour.MARC21: "667", Flavour.UNIMARC: "830"}
# Their first indicator is 0 for private, 1 for not private. 590 is so at OCLC.
WITH_PRIVACY_INDICATOR = ("361", "541", "542", "561", "583", "590")
_KOHA_WITHDRAWN_OR_LOST = {"952": "01", "995": "02"}
_KOHA_SUPPRESSION = {Flavour.MARC21: ("942",), Flavour.UNIMARC: ("942", "955")}
_GONE = re.compile(r"lost|missing|withdrawn|smarrit|pers[oa]\b|scartat|dismess", re.IGNORECASE)
_YES = ("1", "y", "yes", "true", "si", "sì", "oui")
# Aleph's field for a record's status. The reader gives it to what Alma does not publish.
STATUS_TAG, SUPPRESSED = "STA", "SUPPRESSED"
SUPPRESSION = Field.of(STATUS_TAG, "  ", [("a", SUPPRESSED)])
# Both formats keep in 886 what was not converted. With this $2 it is a cell of a spreadsheet's
# row, or a note of Sierra's outside MARC.
SOURCE_TAG, UNPUBLISHED = "886", "unpublished"


@cache
def may_have_marks(flavour: Flavour) -> re.Pattern[str]:
    """Searched in the stored text, it spares most records from being taken apart."""
    whole = [*_KOHA_SUPPRESSION[flavour], _CATALOGUERS_NOTES[flavour], STATUS_TAG, *_KOHA_ITEMS]
    whole += [
        SOURCE_TAG,
        "999ff",
        *((*WITH_PRIVACY_INDICATOR, *_ITEMS, "880") * (flavour is Flavour.MARC21)),
    ]
    partly = (f"{tag}[^\x1e]*\x1f[{codes}]" for tag, codes in _PRIVATE_SUBFIELDS[flavour].items())
    return re.compile(f"\x1e(?:{'|'.join((*whole, *partly))})")


def suppressing_mark(marc: MarcRecord, flavour: Flavour) -> str:
    """The mark that keeps the whole record from the public, if it has one."""
    for field in marc.all(*_KOHA_SUPPRESSION[flavour]):
        if any(value.strip().casefold() in _YES for value in field.values("n")):
            return f"{field.tag} $n"
    if any(_is_folios(field) and _folio_suppresses(field) for field in marc.all("999")):
        return "999 $t"
    is_marked = any(SUPPRESSED in field.content.upper() for field in marc.all(STATUS_TAG))
    return STATUS_TAG if is_marked else ""


def kept_back(name: str, text: str) -> Field:
    """Stored and exported with the record, and never published."""
    parts = [("2", UNPUBLISHED), ("a", name), ("b", text)]
    return Field.of(SOURCE_TAG, "2 ", [(c, v.replace(SUBFIELD_START, " ")) for c, v in parts])


def is_from_folio(marc: MarcRecord) -> bool:
    return any(map(_is_folios, marc.all("999")))


def _is_folios(field: Field) -> bool:
    return field.indicators == "ff"


def _folio_suppresses(field: Field) -> bool:
    """FOLIO appends its flag, so an earlier $t is a copy number."""
    return [value.strip() for value in field.values("t")][-1:] == ["1"]


def is_private(field: Field, flavour: Flavour, *, from_folio: bool) -> bool:
    tag = field.tag
    if tag == SOURCE_TAG:
        return field.first("2") == UNPUBLISHED
    if tag == "952" and _is_folios(field):
        return _folio_suppresses(field)
    if tag in _KOHA_WITHDRAWN_OR_LOST:
        return any(status.strip(" 0") for status in field.values(_KOHA_WITHDRAWN_OR_LOST[tag]))
    if from_folio and tag in _FOLIO_HOLDINGS and _folio_suppresses(field):
        return True
    if flavour is Flavour.MARC21:
        if tag in WITH_PRIVACY_INDICATOR:
            return field.indicators[:1] == "0"
        if tag in _ITEMS:
            return bool(_GONE.search(field.first("j")))
    return tag == _CATALOGUERS_NOTES[flavour]


def private_codes(field: Field, flavour: Flavour) -> str:
    is_folio_item = field.tag == "952" and _is_folios(field)
    is_said_public = field.tag == "541" and field.indicators[:1] == "1"
    return "" if is_folio_item or is_said_public else _PRIVATE_SUBFIELDS[flavour].get(field.tag, "")
