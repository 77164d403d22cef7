"""A row whose columns are headed by MARC tags, as MarcEdit exports them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import zip_longest
from typing import NamedTuple

from catalog.field_use import used_fields
from catalog.marc import SUBFIELD_START, Field, MarcRecord
from catalog.privacy.marks import STATUS_TAG, WITH_PRIVACY_INDICATOR

_HEADER = re.compile(r"=?(LDR|STA|\d{3})(?:([\d \\#_]{0,3})[$‡|]|[ _.]?)([a-z\d])?", re.I)
# MarcEdit joins repeated fields with a bare semicolon. ISBD's has a space beside it.
_REPEAT = re.compile(r"(?<! );(?! |$)")
_NEXT_FIELD = re.compile(r";(?=[\d \\#]{2}\$)")
_INDICATORS = re.compile(r"([\d \\#]{2})?(\$.*)", re.DOTALL)
_BLANKS = str.maketrans("\\#_", "   ")
_LEADERS = {"MARC 21": "00000nkm a2200000 i 4500", "UNIMARC": "00000nkm0 2200000   450 "}
_SINGLE = ("200", "245", "100", "110", "130", "240")
# Headed by these alone, a column has the same meaning as one headed in words.
_FIELDS = {
    "title": "245 245a 200 200a", "other_title": "245b 200e", "responsibility": "245c 200f",
    "names": "100a 110a 700a 701a 702a 710a", "place": "260a 264a 210a", "identifier": "001",
    "publisher": "260b 264b 210c", "date": "260c 264c 210d", "material": "215a",
    "technique": "300b 215c", "dimensions": "300c 215d", "state": "250a 205a",
    "series": "490a 225a", "number": "490v 225v", "subject": "650a 606a", "notes": "500a",
    "description": "520a 330a", "shelfmark": "852h 852j", "repertories": "510a 321a",
    "link": "856u",
}  # fmt: skip
_FIELD_OF = {name: field for field, names in _FIELDS.items() for name in names.split()}


class Tag(NamedTuple):
    """Without a `code`, a cell has the whole field."""

    tag: str
    code: str = ""
    indicators: str = ""

    @property
    def field(self) -> str:
        """A code of `tables/column.tsv`, if it has a counterpart there."""
        return _FIELD_OF.get(self.tag + self.code, "")

    def is_understood(self, format_name: str) -> bool:
        """A local field may hold anything."""
        is_local = "9" in self.tag[:2] and self.tag != "490"
        return not is_local or (format_name, self.tag) in used_fields() or self.tag == "999"


def tag_of(header: str) -> Tag | None:
    found = _HEADER.fullmatch(header.strip())
    if not found or (found[3] or "").isdigit() > (found[2] is not None):
        return None
    indicators = (found[2] or "")[-2:].translate(_BLANKS)
    return Tag(found[1].upper(), (found[3] or "").lower(), indicators * (len(indicators) == 2))


def format_of(tags: Iterable[Tag]) -> str:
    return "MARC 21" if any(tag.tag == "245" for tag in tags) else "UNIMARC"


def tagged_record(cells: Iterable[tuple[Tag, str]], format_name: str) -> MarcRecord:
    leader, fields = _LEADERS[format_name], []
    parted: dict[str, list[tuple[Tag, list[str]]]] = defaultdict(list)
    for tag, text in ((t, c.replace(SUBFIELD_START, " ")) for t, c in cells if c.strip()):
        if tag.tag in ("LDR", "000"):
            leader = text.translate(_BLANKS)
        elif tag.tag < "010":
            fields.append(Field(tag.tag, text if tag.tag == "001" else text.replace("\\", " ")))
        elif not tag.code and _INDICATORS.fullmatch(text):
            fields += (_whole(tag, part, format_name) for part in _NEXT_FIELD.split(text))
        else:
            parted[tag.tag].append((tag, [text] if tag.tag in _SINGLE else _REPEAT.split(text)))
    for columns in parted.values():
        fields += _of_subfields(columns, format_name)
    return MarcRecord(leader, sorted(fields, key=lambda field: field.tag))


def _whole(tag: Tag, text: str, format_name: str) -> Field:
    found = _INDICATORS.fullmatch(text)
    indicators, rest = (found[1], found[2]) if found else ("", f"$a{text}")
    indicators = indicators.translate(_BLANKS) if indicators else _usual(tag, format_name)
    return Field(tag.tag, indicators + rest.replace("$", SUBFIELD_START).replace("{dollar}", "$"))


def _of_subfields(columns: list[tuple[Tag, list[str]]], format_name: str) -> Iterator[Field]:
    """The nth value of each column goes to the nth field."""
    first, codes = columns[0][0], [tag.code or "a" for tag, _ in columns]
    for values in zip_longest(*(values for _, values in columns), fillvalue=""):
        parts = [(code, value) for code, value in zip(codes, values, strict=True) if value.strip()]
        if parts:
            yield Field.of(first.tag, first.indicators or _usual(first, format_name), parts)


def _usual(tag: Tag, format_name: str) -> str:
    """Where an indicator would have said whether a note is private, it is taken to be."""
    if format_name == "UNIMARC" or tag.tag == STATUS_TAG:
        return "1 " if tag.tag == "200" else "  "
    if tag.tag in WITH_PRIVACY_INDICATOR:
        return "0 "
    return {"245": "00", "264": " 1", "856": "40"}.get(tag.tag, "  ")
