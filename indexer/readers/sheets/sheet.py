"""A spreadsheet's table: its columns judged, and its rows read by them."""

from collections.abc import Iterator
from functools import partial
from itertools import chain, islice
from typing import NamedTuple

from catalog.messages import Message
from catalog.problems import Problem
from indexer.readers.sheets.column import Column
from indexer.readers.sheets.columns import judge_columns
from indexer.readers.sheets.delimited import read_delimited, separator_of
from indexer.readers.sheets.grid import (
    HEADER_WITHIN,
    Cell,
    Limits,
    Row,
    SheetError,
    TooLargeError,
    bounded,
)
from indexer.readers.sheets.headers import Choices, Header, header_key
from indexer.readers.sheets.layout import Head, as_header, find_head, is_total
from indexer.readers.sheets.values import Values, by_field, column_texts, column_values
from indexer.readers.sheets.workbook import is_workbook, read_workbook

_MOST_NOTES_OF_A_KIND = 5


class SheetRow(NamedTuple):
    """`cells` are as given, one for each column. With a `problem`, `values` cannot be trusted."""

    number: int
    cells: list[Cell]
    values: Values
    problem: Message | None = None


class Sheet(NamedTuple):
    columns: list[Column]
    rows: list[SheetRow]
    notes: list[Message]


class NoTitleError(SheetError):
    """It is a table, and the user can say which of its `columns` has the titles."""

    def __init__(self, message: Message, columns: list[Column]) -> None:
        super().__init__(message)
        self.columns = columns


class _Found(NamedTuple):
    name: str
    head: Head
    rest: Iterator[Row]
    is_text: bool


def read_sheet(
    data: bytes, choices: Choices, limits: Limits, encoding: str | None = None
) -> Sheet | None:
    """Its first table. None if the file is no spreadsheet. Raises SheetError."""
    problems: list[Problem] = []
    found = _tables(data, choices, limits, encoding, problems)
    if not found:
        return None
    notes = [Message("other_sheet", name=found[0].name, other=other.name) for other in found[1:]]
    return _read(found[0], choices, limits, notes[:_MOST_NOTES_OF_A_KIND], problems)


def read_sheets(data: bytes, choices: Choices, encoding: str | None) -> dict[str, Sheet]:
    """Every table that has titles and rows, by its sheet's name. A choice need not fit each."""
    problems: list[Problem] = []
    sheets, tables = {}, _tables(data, choices, Limits(), encoding, problems, is_strict=True)
    for found in tables:
        own = [c for c in choices.fields if _numbers_of(c[0], found.head.headers)]
        try:
            sheets[found.name] = _read(
                found, choices._replace(fields=tuple(own)), Limits(), [], problems
            )
        except SheetError as error:
            if error.message.code != "no_rows" or (found is tables[-1] and not sheets):
                raise
    return sheets


def _tables(
    data: bytes,
    choices: Choices,
    limits: Limits,
    encoding: str | None,
    problems: list[Problem],
    *,
    is_strict: bool = False,
) -> list[_Found]:
    """Those with a column of titles, or failing that the widest."""
    if is_text := not is_workbook(data):
        by_number = any(name[0] == "#" and field == "title" for name, field in choices.fields)
        separator = separator_of(data, encoding, partial(as_header, choices=choices))
        if separator is None and not by_number:
            return []
        sheets = {"": read_delimited(data, separator or "\t", encoding, problems)}
    else:
        sheets = read_workbook(data, HEADER_WITHIN + _most_read(limits), limits)
    found, faults = [], []
    for name, numbered in sheets.items():
        rows = bounded(numbered, limits)
        try:
            if top := list(islice(rows, HEADER_WITHIN)):
                head = find_head(top, choices)
                found.append(_Found(name, head, chain(top[head.end :], rows), is_text))
        except SheetError as error:
            faults.append(error)
    titled = [entry for entry in found if entry.head.has_title]
    if (faults and is_strict) or (not titled and (faults or not found)):
        raise faults[0] if faults else SheetError(Message("empty_sheet"))
    return titled or [max(found, key=lambda entry: len(entry.head.headers))]


def _most_read(limits: Limits) -> int:
    """With room for totals, and for a header that is repeated on every page."""
    return 2 * limits.rows


def _read(
    found: _Found, choices: Choices, limits: Limits, notes: list[Message], problems: list[Problem]
) -> Sheet:
    _, head, rest, is_text = found
    rows = _body(head, rest, _most_read(limits), limits.rows, notes)
    notes += map(_on_encoding, dict.fromkeys(problems))
    width = max(len(head.headers), *(len(row.cells) for row in rows), 0)
    headers = head.headers + [Header("")] * (width - len(head.headers))
    _require_chosen(headers, choices)
    given = [[*row.cells, *[""] * (width - len(row.cells))] for row in rows]
    titled = [choices.field_of(h.text, n) or "".join(h.fields) for n, h in enumerate(headers)]
    texts = [column_texts([row[n] for row in given], titled[n]) for n in range(width)]
    columns = judge_columns(headers, texts, choices)
    _require_title(columns, head)
    if not rows:
        raise SheetError(Message("no_rows", row=head.rows[-1].number))
    values = [
        column_values(c, texts[n], [row[n] for row in given], rows, notes)
        for n, c in enumerate(columns)
    ]
    # In a workbook a cell has its place. In text, a stray separator moves all that follow.
    most_cells = len(head.headers) if is_text else width
    read = [
        SheetRow(
            row.number,
            own,
            by_field(columns, across),
            Message("too_many_cells") if len(row.cells) > most_cells else None,
        )
        for row, own, *across in zip(rows, given, *values, strict=True)
    ]
    return Sheet(columns, read, notes)


def _on_encoding(problem: Problem) -> Message:
    if problem.kind == "encoding guessed":
        return Message("encoding_guessed", encoding=problem.detail.split()[-1])
    return Message("encoding_faulty", kind=problem.kind.capitalize(), detail=problem.detail)


def _body(
    head: Head, rest: Iterator[Row], most_read: int, most: int, notes: list[Message]
) -> list[Row]:
    repeated = [row.cells for row in head.rows]
    rows, totals = [], []
    for count, row in enumerate(rest, 1):
        if is_total(row):
            totals.append(Message("totals_row", row=row.number))
        elif row.cells not in repeated:
            rows.append(row)
        if len(rows) > most or count > most_read:
            raise TooLargeError(Message("too_many_rows", most=most))
    notes += totals[:_MOST_NOTES_OF_A_KIND]
    return rows


def _listed(headers: list[str]) -> str:
    return ", ".join(f"'{header[:30]}'" for header in headers[:30] if header)


def _numbers_of(name: str, headers: list[Header]) -> list[str]:
    keys = enumerate((header_key(header.text) for header in headers), 1)
    return [f"#{n}" for n, key in keys if header_key(name) in (key, f"#{n}")]


def _require_chosen(headers: list[Header], choices: Choices) -> None:
    for name, _ in choices.fields:
        numbers = _numbers_of(name, headers)
        if not numbers:
            found = _listed([header.text for header in headers])
            raise SheetError(Message("no_such_column", column=name[:50], found=found))
        if len(numbers) > 1:
            raise SheetError(Message("column_twice", column=name[:50], numbers=", ".join(numbers)))


def _require_title(columns: list[Column], head: Head) -> None:
    if not any(column.field == "title" for column in columns):
        found = _listed([header.text for header in head.headers])
        why = "title_column_ignored" if head.has_title else "no_title_column"
        raise NoTitleError(Message(why, rows=HEADER_WITHIN, found=found), columns)
