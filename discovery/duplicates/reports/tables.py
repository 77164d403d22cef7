"""Tables as CSV and XLSX files, in which no cell can act as a formula."""

import csv
import io
from collections.abc import Sequence
from typing import Any, NamedTuple

from catalog.spreadsheets import as_text_cell
from indexer.readers.sheets.grid import Cell

_WIDEST_COLUMN = 60
# Excel's limits.
_MOST_LINKS, _LONGEST_LINK, _LONGEST_CELL = 65_000, 2_000, 32_000


class Table(NamedTuple):
    """Only `link_column`, which we fill ourselves, becomes links."""

    name: str
    header: list[str]
    rows: list[list[Cell]]
    link_column: int | None = None


def to_csv(tables: Sequence[Table]) -> bytes:
    """The tables share the first one's header. The byte-order mark tells Excel the encoding."""
    text = io.StringIO()
    rows: list[Sequence[Cell]] = [row for table in tables for row in table.rows]
    for row in (tables[0].header, *rows):
        csv.writer(text).writerow(as_text_cell(c) if isinstance(c, str) else c for c in row)
    return text.getvalue().encode("utf-8-sig", "replace")


def to_xlsx(tables: Sequence[Table], notes: Sequence[str] = ()) -> bytes:
    import xlsxwriter

    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as workbook:
        noted = [Table("notes", ["notes"], [[note] for note in notes])] if notes else []
        for table in (*tables, *noted):
            _write(workbook.add_worksheet(table.name), table, workbook.add_format({"bold": True}))
    return file.getvalue()


def _write(sheet: Any, table: Table, bold: Any) -> None:
    for x, header in enumerate(table.header):
        sheet.write_string(0, x, _as_plain(header), bold)
        longest = max([len(header), *(len(str(row[x])) for row in table.rows[:200])])
        sheet.set_column(x, x, min(longest + 3, _WIDEST_COLUMN))
    for y, row in enumerate(table.rows, 1):
        for x, cell in enumerate(row):
            if not isinstance(cell, str):
                sheet.write_number(y, x, cell)
            elif x == table.link_column and y < _MOST_LINKS and 0 < len(cell) < _LONGEST_LINK:
                sheet.write_url(y, x, cell)
            elif cell:
                sheet.write_string(y, x, _as_plain(cell))
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, len(table.rows), len(table.header) - 1)


def _as_plain(text: str) -> str:
    # XlsxWriter copies a text within <r> and </r> into the file as markup.
    return f"{text[:_LONGEST_CELL]} " if text.startswith("<r>") else text[:_LONGEST_CELL]
