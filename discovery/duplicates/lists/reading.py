"""What a cataloguer brings to the duplicate check: one pasted description, or a whole list."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

from catalog import isbd
from catalog.draft import Draft
from catalog.isbd_reading import read_isbd
from catalog.problems import Problem, UnusableRecordError
from catalog.record import Record
from catalog.unimarc.bibliographic import read_record
from catalog.unimarc.identity import AUTHORITY_TYPES
from indexer.readers import Reading, UnreadableFileError, read_bytes
from indexer.readers.sheets.columns import Column, known_columns, read_header, read_row
from indexer.readers.sheets.delimited import HEADER_WITHIN, decode, read_delimited, separator_of
from indexer.readers.sheets.workbook import Cell, Rows, SheetError, is_workbook, read_workbook
from indexer.readers.sniffing import container_of

MOST_COLUMNS = 200
NO_TITLE = "it has no title"
_NO_HEADER = f"no column is headed 'title' or 'titolo' in its first {HEADER_WITHIN} rows"
_ARCHIVES = (b"PK", b"\x1f\x8b", b"BZh", b"\xfd7zXZ")
_MARKUP = re.compile(r"\s*(?:<[^<]|\[?\s*\{\s*\"|=(?:LDR|\d{3})|\d{5}[a-z ]{3})")
# Days 1400 to 2100 of a spreadsheet's calendar.
_YEARS_SHOWN_AS_DATES = re.compile(r"190[345]-(?!01-01)\d\d-\d\d")


class DraftError(Exception):
    """The message names the cause and the place."""


class Entry(NamedTuple):
    """A row of a sheet, or a record of a file. With no `source`, `problem` says why."""

    position: int
    cells: list[Cell]
    source: Draft | Record | None
    problem: str = ""


@dataclass(frozen=True)
class DraftList:
    header: list[str]
    entries: list[Entry]
    unknown_columns: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)


def read_pasted(text: str) -> Draft | Record:
    """One record in any text format, or an ISBD string. Of a set with its parts, the set."""
    text = text.lstrip("\ufeff")
    data = text.encode(errors="replace")
    if not (_MARKUP.match(text) and container_of(data)) and "\n=" not in text:
        return read_isbd(text)
    try:
        entries = list(islice(_record_entries(read_bytes(data, "The text", encoding="utf-8")), 2))
    except UnreadableFileError as error:
        raise DraftError(str(error)) from None
    first = entries[0] if entries else Entry(1, [], None, "it is no bibliographic record")
    if not isinstance(first.source, Record):
        raise DraftError(f"The record cannot be read: {first.problem}.")
    if len(entries) > 1 and not first.source.is_set:
        raise DraftError("The text holds several records. Give one, or check them as a list.")
    return first.source


def read_list(
    data: bytes, name: str, *, encoding: str | None = None, most: int | None = None
) -> DraftList:
    """A workbook, a CSV file or any file of records. It stops one entry after `most`."""
    stop = None if most is None else most + 1
    try:
        if is_workbook(data):
            return _from_sheets(read_workbook(data), stop, [], is_text=False)
        problems: list[Problem] = []
        if not data.startswith(_ARCHIVES) and b"\x1e" not in data[:100_000]:
            head = decode(data[:100_000], encoding, [])
            if (
                not _MARKUP.match(head)
                and "\n=LDR" not in head
                and (separator := separator_of(head))
            ):
                rows = read_delimited(decode(data, encoding, problems), separator)
                warnings = [f"{p.kind.capitalize()}: {p.detail}." for p in problems]
                return _from_sheets({"": rows}, stop, warnings, is_text=True)
        entries = list(islice(_record_entries(read_bytes(data, name, encoding=encoding)), stop))
    except SheetError as error:
        raise DraftError(f"{name}: {error}") from None
    except UnreadableFileError as error:
        raise DraftError(f"{error} Or a spreadsheet, but {_NO_HEADER}.") from None
    if not entries:
        raise DraftError(f"{name}: it holds no bibliographic record.")
    return DraftList(["id", "description"], entries)


def _record_entries(readings: Iterable[Reading]) -> Iterator[Entry]:
    """A draft has no identifier yet, so a record needs none here."""
    for reading in readings:
        try:
            if reading.original is None:
                raise UnusableRecordError(reading.problems[-1].kind, reading.problems[-1].detail)
            marc = reading.original.to_unimarc()
            is_authority, is_deleted = marc.leader[6:7] in AUTHORITY_TYPES, marc.leader[5:6] == "d"
            if not is_authority and not is_deleted:
                record = read_record(marc)[0]
                yield Entry(reading.position, [record.id, isbd.description(record)], record)
        except UnusableRecordError as error:
            yield Entry(reading.position, [reading.identifier, ""], None, error.problem.detail)


def _from_sheets(
    sheets: dict[str, Rows], stop: int | None, warnings: list[str], *, is_text: bool
) -> DraftList:
    headed = {name: at for name, rows in sheets.items() if (at := _header_row(rows)) is not None}
    if not headed:
        found = next((row for rows in sheets.values() for row in rows if _filled(row) > 1), [])
        seen = ", ".join(repr(str(cell)[:30]) for cell in found[:12] if cell != "")
        raise SheetError(_NO_HEADER + (f". Found: {seen}." if seen else "."))
    (name, at), *others = headed.items()
    warnings += [f"Only the sheet '{name}' was checked, not '{other}'." for other, _ in others]
    header, body = sheets[name][at], enumerate(sheets[name][at + 1 :], at + 2)
    rows = list(islice(((n, row) for n, row in body if _filled(row) and row != header), stop))
    if not rows:
        raise SheetError(f"it has no rows under the header in row {at + 1}.")
    width = max(_filled(row) for row in (header, *(row for _, row in rows)))
    if width > MOST_COLUMNS:
        raise SheetError(f"it has {width:,} columns, and the limit is {MOST_COLUMNS}.")
    columns = read_header(_padded(header, width))
    entries = [_entry(n, columns, row, len(header) if is_text else width) for n, row in rows]
    warnings += _doubtful_dates(entries)
    names = [column.header or f"column {n}" for n, column in enumerate(columns, 1)]
    unknown = [
        names[n]
        for n, column in enumerate(columns)
        if not column.field and (column.header or any(e.cells[n] != "" for e in entries))
    ]
    return DraftList(names, entries, unknown, warnings)


def _header_row(rows: Rows) -> int | None:
    counts = [known_columns(row) for row in rows[:HEADER_WITHIN]]
    return counts.index(max(counts)) if any(counts) else None


def _filled(row: list[Cell]) -> int:
    """The row's length without its trailing blanks."""
    return next((n for n in range(len(row), 0, -1) if str(row[n - 1]).strip()), 0)


def _padded(row: list[Cell], width: int) -> list[Cell]:
    return [*row, *[""] * (width - len(row))][:width]


def _entry(position: int, columns: list[Column], row: list[Cell], most_cells: int) -> Entry:
    cells, draft = _padded(row, len(columns)), read_row(columns, row)
    if _filled(row) > most_cells:
        problem = "it has more cells than the header; put text with a separator in quotation marks"
        return Entry(position, cells, None, problem)
    return Entry(position, cells, draft) if draft.title else Entry(position, cells, None, NO_TITLE)


def _doubtful_dates(entries: list[Entry]) -> list[str]:
    dates = ((e.position, e.source.date) for e in entries if isinstance(e.source, Draft))
    return [
        f"Row {position}: {date} was read as a date, but may be a year in a cell formatted as one."
        for position, date in dates
        if _YEARS_SHOWN_AS_DATES.fullmatch(date)
    ][:5]
