"""Read an Excel or OpenDocument workbook, in a process of its own.

The library holds a sheet as one rectangle, with a copy of each shared string. A small file with
a stray cell in the far corner, or with one long string in every cell, therefore asks for
gigabytes and aborts the process. That must not be the server's.
"""

import json
import subprocess
import sys
from collections.abc import Iterator

from catalog.messages import Message
from indexer.readers.sheets import workbook_process
from indexer.readers.sheets.grid import Cell, Limits, SheetError, TooLargeError

# What opening may take: so much for any file, and so much more for each byte of it.
_MEMORY, _MEMORY_A_BYTE = 128 * 2**20, 60
_SECONDS, _BYTES_A_SECOND = 10, 250_000

NumberedRows = Iterator[tuple[int, list[Cell]]]


def is_workbook(data: bytes) -> bool:
    marks = (b"xl/workbook.", b"opendocument.spreadsheet")
    is_zipped = data.startswith(b"PK") and any(mark in data for mark in marks)
    return is_zipped or data.startswith(b"\xd0\xcf\x11\xe0")


def read_workbook(data: bytes, most_rows: int, limits: Limits) -> dict[str, NumberedRows]:
    """The visible sheets by name, each up to one row past `most_rows`. Dates come as ISO text.

    A fault is raised by the sheet that has it, so that the sheets before it can still be read.
    """
    memory, seconds = _MEMORY + _MEMORY_A_BYTE * len(data), _SECONDS + len(data) // _BYTES_A_SECOND
    bounds = map(str, (memory, most_rows, limits.characters))
    command = [sys.executable, "-P", workbook_process.__file__, *bounds]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=seconds)
    except subprocess.TimeoutExpired:
        raise TooLargeError(Message("workbook_slow", seconds=seconds)) from None
    if done.returncode:
        if done.returncode == workbook_process.IMMENSE or b"memory allocation" in done.stderr:
            raise TooLargeError(Message("workbook_immense", megabytes=memory >> 20))
        raise SheetError(Message("workbook_damaged"))
    sheets: dict[str, list[bytes]] = {}
    for line in done.stdout.splitlines():
        if line.startswith(b'"'):
            lines = sheets[json.loads(line)] = []
        else:
            lines.append(line)
    return {name: _rows(lines, limits) for name, lines in sheets.items()}


def _rows(lines: list[bytes], limits: Limits) -> NumberedRows:
    number = 0
    for row in map(json.loads, lines):
        if row is None:
            raise TooLargeError(Message("too_much_text", row=number, most=limits.characters))
        number, cells = row
        yield number, cells
