"""From a row's published cells to an item, the same however its dates and numbers are spelt."""

import re
from collections.abc import Iterator, Sequence
from itertools import zip_longest

from msgspec.structs import replace

from catalog.dates import parse_date
from catalog.draft import Draft
from catalog.inventory.item import Item
from catalog.inventory.makers import Maker, role_in_header
from catalog.record import Date
from catalog.sizes import parse_size
from indexer.readers.inventories.publishing import Use
from indexer.readers.sheets import cells
from indexer.readers.sheets.column import first_year
from indexer.readers.sheets.sheet import SheetRow
from indexer.readers.sheets.values import DRAFT_FIELD, Values, draft_of_row

_CENTURY = 95  # years: a date so vague gives way to the first and last year
_LISTED = ("subject", "language", "link")
_SEVERAL = re.compile(r"\s*(?:\|\|?|\r\n?|\n|;(?![^(<]*[)>]))\s*")
_SIDES = re.compile(r"([\d.,]+) ?([cm]m|in\.) x ([\d.,]+) ?\2")


def item_of(row: SheetRow, uses: Sequence[Use]) -> Item:
    values = _published(row, uses)
    draft = draft_of_row(values)
    more = {
        field: tuple(_parts(texts) if field in _LISTED else filter(None, texts))
        for field, texts in values.items()
        if field not in DRAFT_FIELD
    }
    month_first = any(use.column.month_first for use in uses if use.column.field == "date")
    draft = replace(
        draft,
        date=_date(values, month_first=month_first),
        dimensions=" ; ".join(map(_measure, draft.dimensions.split(" ; "))),
    )
    return Item(draft, tuple(dict.fromkeys(_makers(row, values, uses))), more)


def with_supplied_title(item: Item) -> Item | None:
    """For a row without a title. None if it describes nothing, as a drawer's label does not."""
    draft: Draft = item.draft
    told = item.first("subject") or item.first("description")[:120]
    facts = (item.makers, draft.date, draft.material, draft.technique, draft.dimensions)
    if not told and sum(map(bool, facts)) < 2:
        return None
    return item._replace(draft=replace(draft, title=f"[{told.strip('[] ') or 'Senza titolo'}]"))


def _published(row: SheetRow, uses: Sequence[Use]) -> Values:
    remaining = {field: iter(texts) for field, texts in row.values.items()}
    values: Values = {}
    for use in uses:
        text = next(remaining[use.column.field])
        if use.is_published:
            values.setdefault(use.column.field, []).append(text)
    return values


def _parts(texts: Sequence[str]) -> list[str]:
    return [part for text in texts for part in _SEVERAL.split(text) if part]


def _date(values: Values, *, month_first: bool) -> str:
    def first(field: str) -> str:
        return next(filter(None, values.get(field, ())), "")

    text = first("date") or first("day")
    day = cells.day_of(text, month_first=month_first) or cells.day_of(text, month_first=True)
    if day and str(day.year) in text:
        return str(day.year) if (day.day, day.month) == (1, 1) else f"{day:%d/%m}/{day.year}"
    if re.fullmatch("[IVX]+", text):
        text = f"sec. {text}"
    years = [first_year(first(field)) for field in ("date_from", "date_to") if first(field)]
    span = "-".join(map(str, dict.fromkeys(filter(None, years))))
    if not text or not span:
        return text or span
    told, given = parse_date(text), parse_date(span)
    if told.start is None or (_length(told) >= _CENTURY > _length(given) and _overlap(told, given)):
        return f"{text} [{span}]"
    return text


def _length(date: Date) -> int:
    return (date.end or 0) - (date.start or 0)


def _overlap(one: Date, other: Date) -> bool:
    return max(one.start or 0, other.start or 0) <= min(one.end or 0, other.end or 0)


def _measure(text: str) -> str:
    """Two columns of numbers as one measure, in millimetres."""
    sheet, sides = ("foglio ", text[7:]) if text.startswith("foglio ") else ("", text)
    if not (found := _SIDES.fullmatch(sides)):
        return text
    height, width = (re.sub(r"([.,]\d{3})\d+$", r"\1", side) for side in (found[1], found[3]))
    size = parse_size(f"{height} x {width} {found[2]}")
    return f"{sheet}{size.height} x {size.width} mm" if size else text


def _makers(row: SheetRow, values: Values, uses: Sequence[Use]) -> Iterator[Maker]:
    def headers(field: str) -> list[str]:
        return [u.column.header for u in uses if u.is_published and u.column.field == field]

    pairs = zip_longest(values.get("surname", ()), values.get("forename", ()), fillvalue="")
    texts = [*(", ".join(filter(None, pair)) for pair in pairs), *values.get("names", ())]
    if not any(texts):
        texts[:1] = _second_forms(row, uses)[:1]
    named = zip_longest(texts, headers("surname") + headers("names"), values.get("role", ()))
    for text, header, stated in named:
        names, roles = _SEVERAL.split(text or ""), _SEVERAL.split(stated or "")
        roles = [stated or ""] * len(names) if len(names) == 1 or len(roles) == 1 else roles
        for name, role in zip_longest(names, roles[: len(names)], fillvalue=""):
            if name and not cells.is_placeholder(name):
                yield Maker(name, role or role_in_header(header or ""))


def _second_forms(row: SheetRow, uses: Sequence[Use]) -> list[str]:
    """From a column that repeats the names, for a row in which only that one is filled."""
    whys = (use.column.why for use in uses)
    given = zip(row.cells, whys, strict=True)
    return [cells.plain_text(cell) for cell, why in given if why and why.code == "same_names"]
