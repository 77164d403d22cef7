"""From a row's cells to its values, field by field, and from those to a draft."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import zip_longest

from catalog.draft import Draft
from catalog.messages import Message
from indexer.readers.sheets import cells
from indexer.readers.sheets.column import Column
from indexer.readers.sheets.grid import Cell, Row
from indexer.readers.sheets.headers import SIZES, UNITS, field_name

Values = dict[str, list[str]]

# The columns that end up in a field of the draft other than their own.
DRAFT_FIELD = {
    "surname": "names", "forename": "names", "day": "date", "date_from": "date", "date_to": "date",
    "height": "dimensions", "width": "dimensions", "unit": "dimensions",
    "sheet_dimensions": "dimensions", "sheet_height": "dimensions", "sheet_width": "dimensions",
} | {field: field for field in Draft.__struct_fields__}  # fmt: skip

SEVERAL = re.compile(r"[|\r\n]+")
_HAS_UNIT = re.compile(r'[cm]m|\bin\b|inch|["″]', re.I)
_EXPONENT = re.compile(r"\d(?:[.,]\d+)?[eE]\+0*\d")


def column_texts(column: list[Cell], field: str) -> list[str]:
    """`idem` is what stands above it, and `n.d.` nothing. `Ignoto` may be a title."""
    texts: list[str] = []
    for text in map(cells.plain_text, column):
        if cells.is_ditto(text):
            text = texts[-1] if texts else ""
        is_empty = cells.is_blank(text) or (field != "title" and cells.is_placeholder(text))
        texts.append("" if is_empty else text)
    return texts


def column_values(
    column: Column, texts: list[str], given: list[Cell], rows: list[Row], notes: list[Message]
) -> list[str]:
    """Adds to `notes` what was not taken as it stands."""
    blank = column.unit if column.field == "unit" else ""
    values = [_value_of(column, text) if text else blank for text in texts]
    if column.field and (
        ditto := next((c for c in given if cells.is_ditto(cells.plain_text(c))), "")
    ):
        notes.append(Message("dittos", column=column.header, value=ditto))
    if misfits := [n for n, value in enumerate(values) if value is None]:
        notes.append(
            Message(
                "cells_left_out" if misfits[1:] else "cell_left_out",
                column=column.header,
                field=field_name(column.field),
                count=len(misfits),
                value=texts[misfits[0]][:40],
                row=rows[misfits[0]].number,
            )
        )
    return [value or "" for value in values]


def _value_of(column: Column, text: str) -> str | None:
    """What a cell says in its column. None if it cannot be a value of that field."""
    if column.field in ("date", "date_from", "date_to"):
        day = cells.day_of(text, month_first=column.month_first)
        if column.years_as_days and (year := cells.year_shown_as_day(day)):
            return str(year)
        if serial := cells.day_shown_as_number(text):
            return serial.isoformat() if column.is_chosen or column.is_vague else None
        return cells.plain_date(text)
    if column.field.removeprefix("sheet_") in SIZES:
        if column.field.endswith(("height", "width")) and not cells.fits("height", text):
            return None
        if _EXPONENT.fullmatch(text):
            text = f"{float(text.replace(',', '.')):g}"
        return _in_unit(text, column.unit)
    if column.field == "state" and column.is_vague and not column.is_chosen:
        return None if cells.is_condition(text) and not re.search(r"\d|\b[IVX]+\b", text) else text
    return text


def by_field(columns: Sequence[Column], row: Sequence[str]) -> Values:
    """Each field's values in the order of its columns, the empty ones too."""
    values: Values = defaultdict(list)
    for column, text in zip(columns, row, strict=True):
        values[column.field].append(text)
    return values


def draft_of_row(values: Values) -> Draft:
    """Of two columns for one field the first that is filled counts; names are all kept."""
    first = {field: next(filter(None, texts), "") for field, texts in values.items()}
    first = defaultdict(str, first)
    texts = {field: first[field] for field in Draft.__struct_fields__}
    years = dict.fromkeys(filter(None, (first["date_from"], first["date_to"])))
    texts["date"] = first["date"] or first["day"] or " - ".join(years)
    image, sheet = _size(first, ""), _size(first, "sheet_")
    texts["dimensions"] = " ; ".join(filter(None, (image, sheet and f"foglio {sheet}")))
    del texts["names"], texts["repertories"]
    return Draft(
        names=_names(values), repertories=each_value(values.get("repertories", ())), **texts
    )


def each_value(texts: Sequence[str]) -> tuple[str, ...]:
    parts = (part.strip() for text in texts for part in SEVERAL.split(text))
    return tuple(dict.fromkeys(part for part in parts if part and not cells.is_placeholder(part)))


def _names(values: Values) -> tuple[str, ...]:
    pairs = zip_longest(values.get("surname", ()), values.get("forename", ()), fillvalue="")
    return each_value(
        [*(", ".join(filter(None, pair)) for pair in pairs), *values.get("names", ())]
    )


def _size(first: dict[str, str], of: str) -> str:
    sides = first[f"{of}height"], first[f"{of}width"]
    size = first[f"{of}dimensions"] or (" x ".join(sides) if all(sides) else "")
    return size and _in_unit(size, UNITS.get(first["unit"].lower().rstrip("."), ""))


def _in_unit(measure: str, unit: str) -> str:
    """A cell's own unit counts before its column's."""
    if not unit or _HAS_UNIT.search(measure):
        return measure
    return f"{measure} {'in.' if unit == 'in' else unit}"
