"""Records as rows of CSV, in the dialect that Excel opens rightly."""

import csv
import io
import re
from collections.abc import Callable, Iterable

from catalog import isbd
from catalog.codes import Language
from catalog.exports import credits
from catalog.record import Record
from catalog.spreadsheets import as_text_cell

# Without it, Excel reads the file in the system's code page.
_BYTE_ORDER_MARK = "\ufeff"
_LONGEST_CELL = 32_000  # Excel spills a cell past 32,767 characters into the next row
# An Excel that expects the other separator splits at that one, even inside quotes.
_LIVE_AFTER_SPLIT = re.compile(r'(?<=[;,\t])(?=[\s"]*[=+@-])')

_COLUMNS: dict[str, Callable[[Record, Language], str | int | list[str] | None]] = {
    "id": lambda r, _: r.id,
    "title": lambda r, _: r.title,
    "other_titles": lambda r, _: list(r.other_titles),
    "names": lambda r, _: [name.heading for name in r.names],
    "date": lambda r, _: r.date.text,
    "year_from": lambda r, _: r.date.start,
    "year_to": lambda r, _: r.date.end,
    "place": lambda r, _: credits.places(r),
    "publisher": lambda r, _: credits.publishers(r),
    "material": credits.material,
    "technique": credits.techniques,
    "dimensions": lambda r, _: r.dimensions,
    "height_mm": lambda r, _: r.size.height if r.size else None,
    "width_mm": lambda r, _: r.size.width if r.size else None,
    "subjects": lambda r, _: [term.text for term in r.subjects],
    "set": lambda r, _: r.parent.title if r.parent else None,
    "number": lambda r, _: r.parent.sequence if r.parent else None,
    "library": lambda r, _: credits.libraries(r),
    "shelfmark": lambda r, _: credits.shelfmarks(r),
    "isbd": lambda r, _: isbd.description(r),
}


def header(separator: str = ",") -> str:
    return _BYTE_ORDER_MARK + _line([*_COLUMNS, "url"], separator)


def to_row(record: Record, url: str, language: Language, separator: str = ",") -> str:
    values = (column(record, language) for column in _COLUMNS.values())
    return _line([*map(_cell, values), url], separator)


def _cell(value: str | int | list[str] | None) -> str:
    text = " | ".join(value) if isinstance(value, list) else "" if value is None else str(value)
    return _LIVE_AFTER_SPLIT.sub("'", as_text_cell(text[:_LONGEST_CELL]))


def _line(cells: Iterable[str], separator: str) -> str:
    line = io.StringIO()
    csv.writer(line, delimiter=separator).writerow(cells)
    return line.getvalue()
