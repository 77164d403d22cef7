"""Which field of a draft each column holds. A header that is not listed is never guessed at."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from analyzers.words import tokens
from catalog.draft import Draft
from indexer.readers.sheets.workbook import Cell

_HEADERS = {
    "title": "title|titolo|title proper|titolo proprio|titolo dell'opera|titolo opera|isbd",
    "other_title": "other title|other title information|subtitle|complemento|sottotitolo|"
    "complemento del titolo|complemento titolo|altro titolo",
    "names": "names|name|author|authors|artist|artists|creator|maker|engraver|photographer|nomi|"
    "nome|autore|autori|artista|artisti|incisore|disegnatore|inventore|fotografo|illustratore",
    "responsibility": "responsibility|statement of responsibility|responsabilità|"
    "indicazione di responsabilità",
    "date": "date|year|publication date|date of publication|data|anno|datazione|"
    "data di pubblicazione|anno di pubblicazione",
    "place": "place|place of publication|city|luogo|luogo di pubblicazione|luogo di edizione|città",
    "publisher": "publisher|printer|editore|stampatore",
    "material": "material|type of material|materiale|tipo di materiale|designazione specifica",
    "technique": "technique|techniques|medium|tecnica|tecniche",
    "support": "support|supporto|supporto primario",
    "colour": "colour|color|colore",
    "dimensions": "dimensions|size|measurements|dimensioni|misure|formato",
    "height": "height|altezza",
    "width": "width|larghezza|base",
    "state": "state|edition|stato|edizione",
    "series": "series|set|serie|collezione|collana|raccolta",
    "number": "number|plate|plate number|series number|number in series|numero|tavola|"
    "numero di tavola|numero di serie|numero nella serie",
}
_UNITS = ("mm", "cm")
_YEAR_AS_NUMBER = re.compile(r"([12])[.,' ]?(\d{3})(?:[.,]0+|0*[Ee]\+0*3)?")
_CAMEL_CASE = re.compile(r"(?<=[a-z])(?=[A-Z][a-z])")


def _words(header: str) -> list[str]:
    """`Autore/i` and `Name(s)` without their plural ending."""
    words = tokens(_CAMEL_CASE.sub(" ", header[:200]))
    return [word for word in words if word not in ("s", "i", "in")]


_FIELDS = {
    tuple(_words(h)): field for field, headers in _HEADERS.items() for h in headers.split("|")
}


class Column(NamedTuple):
    """`field` is empty for an unknown column; `unit` is the one in `Misure (cm)`."""

    header: str
    field: str
    unit: str


def read_header(cells: Sequence[Cell]) -> list[Column]:
    columns = []
    for header in (" ".join(str(cell).split()) for cell in cells):
        words = _words(header)
        field = _FIELDS.get(tuple(word for word in words if word not in _UNITS), "")
        columns.append(Column(header, field, next((w for w in words if w in _UNITS), "")))
    return columns


def known_columns(cells: Sequence[Cell]) -> int:
    """Zero for a row that cannot be the header, since it has no title."""
    fields = [column.field for column in read_header(cells[:200]) if column.field]
    return len(fields) if "title" in fields else 0


def read_row(columns: Sequence[Column], cells: Sequence[Cell]) -> Draft:
    """Of two columns for one field the first that is filled counts; names are all kept."""
    values: dict[str, list[str]] = defaultdict(list)
    for column, cell in zip(columns, cells, strict=False):
        if column.field and (text := str(cell).strip()):
            has_unit = not column.unit or re.search("[cm]m", text, re.I)
            values[column.field].append(text if has_unit else f"{text} {column.unit}")
    names = [name for text in values.pop("names", ()) for name in re.split(r"[|\r\n]+", text)]
    fields = {field: texts[0] for field, texts in values.items()}
    sides = [fields.pop(side) for side in ("height", "width") if side in fields]
    if len(sides) == 2:
        fields.setdefault("dimensions", " x ".join(sides))
    if year := _YEAR_AS_NUMBER.fullmatch(unicodedata.normalize("NFKC", fields.get("date", ""))):
        fields["date"] = year[1] + year[2]
    return Draft(names=tuple(names), repertories=(), **{"title": ""} | fields)
