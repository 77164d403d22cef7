"""Rows of cells as a file gives them, and the bounds on how much is read."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from catalog.messages import Message

Cell = str | int | float

HEADER_WITHIN = 50  # filled rows
MOST_COLUMNS = 200
LONGEST_CELL = 32_767  # Excel's own limit


class Row(NamedTuple):
    """A row that is not blank, by its number in the sheet, without its trailing blanks."""

    number: int
    cells: list[Cell]


class Limits(NamedTuple):
    """`rows` are those under the header; `characters` are those of all the cells."""

    rows: int = 2**31
    characters: int = 2**31
    blank_rows: int = 2**31


class SheetError(Exception):
    """The sheet cannot be read. The message says why, and what to do."""

    def __init__(self, message: Message) -> None:
        super().__init__(message)
        self.message = message


class TooLargeError(SheetError):
    """It passes one of its `Limits`."""


def bounded(rows: Iterable[tuple[int, list[Cell]]], limits: Limits) -> Iterator[Row]:
    """The filled rows, up to the first that passes a limit of text or width."""
    characters = filled = 0
    for number, cells in rows:
        if number - filled > limits.blank_rows + 1:
            raise TooLargeError(Message("too_many_blanks", row=number, most=limits.blank_rows))
        if cells.count("") == len(cells):
            continue
        width = next((n for n in range(len(cells), 0, -1) if str(cells[n - 1]).strip()), 0)
        if not width:
            continue
        if width > MOST_COLUMNS:
            raise SheetError(
                Message("too_many_columns", row=number, count=width, most=MOST_COLUMNS)
            )
        lengths = [len(str(cell)) for cell in cells[:width]]
        if max(lengths) > LONGEST_CELL:
            column = lengths.index(max(lengths)) + 1
            raise SheetError(Message("cell_too_long", row=number, column=column, most=LONGEST_CELL))
        characters += sum(lengths)
        if characters > limits.characters:
            raise TooLargeError(Message("too_much_text", row=number, most=limits.characters))
        filled += 1
        yield Row(number, cells[:width])
