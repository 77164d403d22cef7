"""What a cataloguer brings to the duplicate check: one pasted description, or a whole list."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from catalog import isbd
from catalog.draft import Draft
from catalog.isbd_reading import read_isbd
from catalog.messages import Message
from catalog.problems import Problem, UnusableRecordError
from catalog.record import Record
from catalog.unimarc.bibliographic import read_record
from catalog.unimarc.identity import AUTHORITY_TYPES
from indexer.readers import Reading, UnreadableFileError, read_bytes
from indexer.readers.sheets.column import Column
from indexer.readers.sheets.delimited import MARKUP
from indexer.readers.sheets.grid import HEADER_WITHIN, Cell, Limits, SheetError, TooLargeError
from indexer.readers.sheets.headers import Choices
from indexer.readers.sheets.sheet import NoTitleError, SheetRow, read_sheet
from indexer.readers.sheets.values import draft_of_row
from indexer.readers.sniffing import container_of, describe

# A file of records may hold the names that go with them.
_READINGS_A_ROW = 20
_RECORD_FAULTS = {
    "no title": "record_no_title",
    "file is cut off": "record_cut_off",
    "malformed XML": "record_bad_xml",
}
_FILE_KINDS = {"empty": "is_empty", "picture": "is_picture", "PDF": "is_pdf"}


class DraftError(Exception):
    """The message names the cause and the place. With `columns`, choosing among them cures it."""

    def __init__(
        self, message: Message, *, is_too_large: bool = False, columns: Iterable[Column] = ()
    ) -> None:
        super().__init__(message)
        self.message, self.is_too_large, self.columns = message, is_too_large, list(columns)


class Entry(NamedTuple):
    """A row, a record or a photograph. With no `source`, `problem` says why."""

    position: int
    cells: list[Cell]
    source: Draft | Record | None
    problem: str = ""
    photograph: Path | None = None


@dataclass(frozen=True)
class DraftList:
    """A file of records has no `columns` to be judged."""

    header: list[str]
    entries: list[Entry]
    columns: list[Column] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)


def read_pasted(text: str) -> Draft | Record:
    """One record in any text format, or an ISBD string. Of a set with its parts, the set."""
    text = text.lstrip("\ufeff")
    data = text.encode(errors="replace")
    if not (MARKUP.match(text) and container_of(data)) and "\n=" not in text:
        return read_isbd(text)
    try:
        entries = list(islice(_record_entries(read_bytes(data, "The text", encoding="utf-8")), 2))
    except UnreadableFileError as error:
        raise DraftError(Message("text_unreadable", detail=str(error))) from None
    first = entries[0] if entries else Entry(1, [], None, Message("not_bibliographic"))
    if not isinstance(first.source, Record):
        raise DraftError(Message("record_unreadable", cause=first.problem))
    if len(entries) > 1 and not first.source.is_set:
        raise DraftError(Message("several_records"))
    return first.source


def read_list(
    data: bytes,
    name: str,
    *,
    encoding: str | None = None,
    choices: Choices = Choices(),  # noqa: B008
    limits: Limits = Limits(),  # noqa: B008
) -> DraftList:
    """A workbook, a CSV file or any file of records. Reading stops at the first limit passed."""
    try:
        if sheet := read_sheet(data, choices, limits, encoding):
            header = [column.header for column in sheet.columns]
            return DraftList(header, list(map(_row_entry, sheet.rows)), sheet.columns, sheet.notes)
        entries = list(_within(read_bytes(data, name, encoding=encoding), limits))
    except SheetError as error:
        raise DraftError(
            Message("in_file", name=name, cause=error.message),
            is_too_large=isinstance(error, TooLargeError),
            columns=error.columns if isinstance(error, NoTitleError) else (),
        ) from None
    except UnreadableFileError as error:
        found = describe(data[:5_000])
        kind = next((code for word, code in _FILE_KINDS.items() if word in found), "is_no_list")
        values = {"name": name, "kind": Message(kind), "detail": str(error), "rows": HEADER_WITHIN}
        raise DraftError(Message("file_unreadable", **values)) from None
    if not entries:
        raise DraftError(Message("in_file", name=name, cause=Message("no_records")))
    return DraftList(["id", "description"], entries)


def _row_entry(row: SheetRow) -> Entry:
    draft = draft_of_row(row.values)
    if row.problem or not draft.title:
        return Entry(row.number, row.cells, None, row.problem or Message("no_title"))
    return Entry(row.number, row.cells, draft)


def _within(readings: Iterable[Reading], limits: Limits) -> Iterator[Entry]:
    """A compressed file may hold far more than its size suggests."""
    rows = characters = 0
    for reading in readings:
        entries = list(_record_entries([reading]))
        rows += len(entries)
        characters += sum(len(str(cell)) for entry in entries for cell in entry.cells)
        if rows > limits.rows or reading.position > limits.rows * _READINGS_A_ROW:
            raise TooLargeError(Message("too_many_rows", most=limits.rows))
        if characters > limits.characters:
            most = limits.characters
            raise TooLargeError(Message("too_much_text", row=reading.position, most=most))
        yield from entries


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
            yield Entry(reading.position, [reading.identifier, ""], None, _worded(error.problem))


def _worded(problem: Problem) -> Message:
    return Message(_RECORD_FAULTS.get(problem.kind, "record_damaged"), detail=problem.detail)
