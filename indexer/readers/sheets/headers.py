"""What a header may mean. The headers of each field are in `catalog/tables/column.tsv`."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from itertools import zip_longest
from typing import NamedTuple

from analyzers.words import tokens
from catalog import codes
from catalog.inventory.tagged import tag_of
from catalog.messages import Message
from indexer.readers.sheets.grid import Cell, SheetError

SIZES = ("dimensions", "height", "width")
UNITS = {
    "mm": "mm", "millimetri": "mm", "millimetres": "mm", "cm": "cm", "centimetri": "cm",
    "centimetres": "cm", "in": "in", "inch": "in", "inches": "in", "pollici": "in",
}  # fmt: skip
IGNORE = "ignore"
_LONGEST = 200
_CAMEL_CASE = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])")
# `Autore/i`, `Name(s)`, `Titolo dell'opera`, `dc:title`, `Autore 2`, `Misure (h x l)`.
_SAYS_NOTHING = re.compile(
    r"s|i|in|d|di|del|dell|della|dello|nella|of|the|e|and|opera|item|work|dc|dcterms|principale|\d"
)
_SIDES = re.compile(r"\b(?:h|alt\w*|height)\W*[x×]\W*(?:[lbw]|largh\w*|base|width)\b\.?", re.I)
_NUMBER_SIGN = re.compile(r"^\s*(?:#|n\.?\s*[°º]|№)", re.I)
_REMARK = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")
# ICCD's code with its label: `SGTT - Titolo`.
_CARD_CODE = re.compile(r"((?:SG[TL]|AU[TF]|DT[SZ]|MIS|INV|EDT)[A-Z]|MTC)\b\W+(?=\w)")
_OF_SHEET = frozenset(["foglio", "sheet", "carta", "paper"])
_OF_IMAGE = frozenset(tokens("lastra matrice immagine battuta stampa plate image object print"))


class Header(NamedTuple):
    """`fields` are those that it may mean, the likeliest first.

    A vague header, such as `Data` or `Stato`, needs its column's contents to bear it out.
    """

    text: str
    fields: tuple[str, ...] = ()
    is_vague: bool = False
    unit: str = ""


class Choices(NamedTuple):
    """What the user says: a field for a header or for a column's number (`#3`), and a unit."""

    fields: tuple[tuple[str, str], ...] = ()
    unit: str = ""

    def field_of(self, header: str, position: int) -> str | None:
        names = (f"#{position + 1}", header_key(header))
        return next((field for name, field in self.fields[::-1] if header_key(name) in names), None)


def read_choices(choices: Iterable[str], unit: str = "") -> Choices:
    """From `Anno=date`. A field goes by its code or by any sure header. Raises SheetError."""
    fields = []
    for choice in filter(None, choices):
        name, _, given = (part.strip() for part in choice.rpartition("="))
        field = given.lower() or IGNORE
        if field != IGNORE and field not in codes.table("column"):
            field = next(iter(read_header(given).fields), "")
        if not name or not field:
            known = ", ".join([*codes.table("column"), IGNORE])
            raise SheetError(Message("bad_choice", choice=choice[:_LONGEST], fields=known))
        fields.append((name, field))
    if unit and unit.lower() not in UNITS:
        raise SheetError(Message("bad_unit", unit=unit[:_LONGEST]))
    return Choices(tuple(fields), UNITS.get(unit.lower(), ""))


def header_key(header: str) -> str:
    return " ".join(header[:_LONGEST].casefold().split())


def field_name(field: str) -> Message:
    return Message(field, "column")


def read_header(cell: Cell, above: Cell = "") -> Header:
    """`above` heads a group of columns, as `Misure (cm)` does `Altezza` and `Larghezza`."""
    text, group = (" ".join(str(part)[:_LONGEST].split()) for part in (cell, above))
    if not text or text == group:
        return _read(group, "")
    return _read(text, group)


@lru_cache(maxsize=2_000)
def _read(text: str, group: str) -> Header:
    if (tag := tag_of(text)) and tag.field:
        return Header(text, (tag.field,))
    if (coded := _CARD_CODE.match(text)) and (coded[1].lower(),) in _known():
        return _read(coded[1], "")._replace(text=text, unit=_read(text[coded.end() :], "").unit)
    known, plain = _known(), _NUMBER_SIGN.sub("n ", _SIDES.sub(" ", text))
    around = tokens(_CAMEL_CASE.sub(" ", f"{group} {plain}"))
    units = [UNITS[word] for word in around if word in UNITS]
    # `Altezza in cm`, but `Height (in)`.
    unit = next((unit for unit in units if unit != "in"), units[0] if units else "")
    words = [word for word in _words(plain) if word not in UNITS]
    measure = tuple(word for word in words if word not in _OF_SHEET | _OF_IMAGE)
    meanings = known.get((*_words(group), *words)) or known.get(tuple(words), {})
    if not measure and words and (unit or set(_words(group)) & {"misure", "dimensioni", "size"}):
        meanings = {"dimensions": False}  # `Lastra (mm)`
    elif not meanings:
        meanings = {f: vague for f, vague in known.get(measure, {}).items() if f in SIZES}
    if not meanings:
        # A remark may change the sense, as in `Data (acquisto)`.
        meanings = dict.fromkeys(known.get(tuple(_words(_REMARK.sub(" ", plain))), {}), True)
    fields = tuple(meanings)
    if _OF_SHEET & set(around):
        fields = tuple(f"sheet_{field}" if field in SIZES else field for field in fields)
    if not fields and group and (not words or _read(group, "").fields):
        return _read(group, "")._replace(text=f"{group} {text}", unit=unit, is_vague=bool(words))
    return Header(text, fields, all(meanings.values()), unit)


def _words(header: str) -> list[str]:
    return [w for w in tokens(_CAMEL_CASE.sub(" ", header)) if not _SAYS_NOTHING.fullmatch(w)]


@cache
def _known() -> dict[tuple[str, ...], dict[str, bool]]:
    """For the words of each header, its fields, and whether it is vague."""
    known: dict[tuple[str, ...], dict[str, bool]] = defaultdict(dict)
    for field, entry in codes.table("column").items():
        for header in entry.words:
            known[tuple(_words(header))][field] = header.endswith("?")
    return dict(known)


def read_headers(upper: Sequence[Cell], lower: Sequence[Cell]) -> list[Header]:
    """Of a header on two rows. A group's name stands above its first column only."""
    headers, group = [], ""
    for above, cell in zip_longest(upper, lower, fillvalue=""):
        is_grouped = str(cell).strip() and cell != above
        own = str(above).strip() or (group if is_grouped else "")
        group = own if is_grouped else ""
        headers.append(read_header(cell, own))
    return headers
