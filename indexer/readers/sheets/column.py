"""Judge one column by its header and its contents."""

import re
from collections.abc import Callable, Sequence
from datetime import date
from typing import Any, NamedTuple

from catalog.dates import parse_date
from catalog.messages import Message
from indexer.readers.sheets import cells
from indexer.readers.sheets.headers import IGNORE, SIZES, Header, field_name

_SAMPLE = 300  # distinct values
# The share of cells that must fit: under a vague header, under a sure one, under an unknown one.
_MOST, _SOME, _NEARLY_ALL = 0.5, 0.25, 0.9
# The tables do not have every word for these, so a sure header is believed.
_OPEN_VOCABULARIES = ("material", "technique", "support", "state", "repertories")
_TELLING = ("dimensions", "technique", "date")
_ACCESSION_DAYS_WITHIN, _ACCESSION_YEARS_WITHIN = 40, 5  # years
_YEAR_HEADER = re.compile(r"\b(?:ann[oi]|year)\b", re.I)
_UNIT = re.compile(r'[cm]m|in\b|inch|["″]|\d ?m\b', re.I)


class Column(NamedTuple):
    """`field` is a code of `catalog/tables/column.tsv`, or empty if the column is not understood.

    `why` explains a reading that the header alone would not give. A reading `in_doubt` is the
    likeliest of several, and the user should settle it.
    """

    header: str
    field: str = ""
    unit: str = ""
    why: Message | None = None
    in_doubt: bool = False
    is_vague: bool = False
    is_chosen: bool = False
    years_as_days: bool = False
    month_first: bool = False

    def read_as(
        self, field: str, why: str, /, *, in_doubt: bool = False, **values: Any
    ) -> "Column":
        return self._replace(field=field, why=Message(why, **values), in_doubt=in_doubt)


def judge_column(header: Header, values: Sequence[str], chosen: str | None, unit: str) -> Column:
    """`values` are the column's cells that say something. `chosen` and `unit` are the user's."""
    sample = list(dict.fromkeys(values))
    sample = sample[:: len(sample) // _SAMPLE + 1]
    column = Column(header.text, unit=header.unit or unit, is_vague=header.is_vague)
    if chosen is None:
        column = _by_contents(column, header.fields, sample)
    else:
        column = column._replace(field="" if chosen == IGNORE else chosen, is_chosen=True)
    if column.field in ("date", "date_from", "date_to") and sample:
        column = _as_dates(column, sample)
    if column.field.removeprefix("sheet_") not in SIZES:
        return column._replace(unit="")
    if sample and not column.unit and _share(_UNIT.search, sample) < _MOST:
        return column.read_as(column.field, "no_unit", in_doubt=True)
    return column


def _share(fits: Callable[[str], object], sample: Sequence[str]) -> float:
    return sum(1 for text in sample if fits(text)) / len(sample)


def _example(fits: Callable[[str], object], sample: Sequence[str]) -> str:
    return next(filter(fits, sample))[:40]


def _by_contents(column: Column, fields: Sequence[str], sample: list[str]) -> Column:
    if not sample:
        return column._replace(field=next(iter(fields), ""))

    def fit(field: str) -> float:
        return _share(lambda text: cells.fits(field, text), sample)

    if not fields:
        # Never read on its contents alone: `Cornice` has measures too.
        alike = [field for field in _TELLING if fit(field) >= _NEARLY_ALL]
        if alike[:1] == ["date"] and not all(re.fullmatch(r"1[4-9]\d\d", t) for t in sample):
            return column
        return column.read_as("", "looks_like", field=field_name(alike[0])) if alike else column
    field = max(fields, key=fit)
    others: list[tuple[bool, Callable[[str], bool], str, str]] = [
        (field == "state", cells.is_condition, "condition", "conditions"),
        (field == "place" and column.is_vague, cells.is_storage, "storage", "places_of_storage"),
        (field == "series" and column.is_vague, cells.is_owner, "provenance", "owners"),
    ]
    for may_be, is_other, other, why in others:
        if may_be and _share(is_other, sample) > _MOST:
            return column.read_as(other, why, value=_example(is_other, sample))
    if field == "series" and column.is_vague:
        return column.read_as(field, "may_be_owners", in_doubt=True)
    if field == "title" and len(sample) > 2 and all(map(cells.is_amount, sample)):
        return column.read_as(field, "numbers_as_titles", in_doubt=True)
    least = _MOST if column.is_vague else 0 if field in _OPEN_VOCABULARIES else _SOME
    if fit(field) >= least or (field == "date" and all(map(cells.day_shown_as_number, sample))):
        return column._replace(field=field)
    value = _example(lambda text: not cells.fits(field, text), sample)
    return column.read_as("", "does_not_fit", in_doubt=True, field=field_name(field), value=value)


def _as_dates(column: Column, sample: list[str]) -> Column:
    """Tells the dates of the works from those of accession, and from years shown as days."""
    usual, american = (
        {text: day for text in sample if (day := cells.day_of(text, month_first=order))}
        for order in (False, True)
    )
    days = max(usual, american, key=lambda found: (len(found), len(_years_behind(found))))
    column = column._replace(month_first=days is american)
    years = _years_behind(days)
    if years and len(years) > len(days) * _MOST:
        (value, year), *_ = years.items()
        # `01/02/1904` is 1493 or, to an American spreadsheet, 1463.
        is_unordered = len(usual) == len(american) and usual != american
        is_sure = bool(_YEAR_HEADER.search(column.header)) and not is_unordered
        why = "years_as_days" if is_sure or column.is_chosen else "may_be_years_as_days"
        in_doubt = why != "years_as_days"
        column = column.read_as(column.field, why, in_doubt=in_doubt, value=value, year=str(year))
        return column._replace(years_as_days=True)
    if column.is_chosen or column.field != "date":
        return column
    found = [first_year(text) for text in sample]
    age = date.today().year - min(filter(None, found), default=0)
    are_days = all(text in days or cells.day_shown_as_number(text) for text in sample)
    if are_days and age < _ACCESSION_DAYS_WITHIN and column.is_vague:
        return column.read_as("accession_date", "recent_days", in_doubt=True, value=sample[0])
    if are_days and column.is_vague:
        return column.read_as("date", "whole_days", in_doubt=True, value=sample[0])
    if age < _ACCESSION_YEARS_WITHIN:
        return column.read_as("date", "recent_years", in_doubt=True, value=sample[0][:40])
    return column


def _years_behind(days: dict[str, date]) -> dict[str, int]:
    return {text: year for text, day in days.items() if (year := cells.year_shown_as_day(day))}


def first_year(text: str) -> int | None:
    """Of a cell of any kind of date. A year of two digits is the latest that it can be."""
    day = cells.day_of(text) or cells.day_of(text, month_first=True)
    if day and str(day.year) not in text and day.year + 100 <= date.today().year:
        return day.year + 100
    day = day or cells.day_shown_as_number(text)
    return day.year if day else parse_date(cells.plain_date(text)[:100]).start
