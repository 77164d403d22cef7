"""Read an Excel or OpenDocument workbook, in a process of its own.

The library holds a sheet as one rectangle, so a small file with a stray cell in the far corner
asks for hundreds of gigabytes and aborts the process. That must not be the server's.
"""

import io
import json
import subprocess
import sys

Cell = str | int | float
Rows = list[list[Cell]]

_MOST_BYTES_OF_MEMORY = 2**30
_MOST_CELLS = 3_000_000
_MOST_SECONDS = 60


class SheetError(Exception):
    """The list cannot be read. The message says why, and what to do."""


def is_workbook(data: bytes) -> bool:
    marks = (b"xl/workbook.", b"opendocument.spreadsheet")
    is_zipped = data.startswith(b"PK") and any(mark in data for mark in marks)
    return is_zipped or data.startswith(b"\xd0\xcf\x11\xe0")


def read_workbook(data: bytes) -> dict[str, Rows]:
    """The visible sheets by name. Dates come as ISO text."""
    command = [sys.executable, "-P", __file__]
    try:
        done = subprocess.run(command, input=data, capture_output=True, timeout=_MOST_SECONDS)
    except subprocess.TimeoutExpired:
        raise SheetError(f"it takes over {_MOST_SECONDS} seconds to open.") from None
    if done.returncode:
        raise SheetError(
            f"it is damaged, has a password, or spans over {_MOST_CELLS:,} cells. "
            "Copy the list into a new workbook, or save it as CSV."
        )
    sheets: dict[str, Rows] = json.loads(done.stdout)
    return sheets


def _cell(value: object) -> Cell:
    if isinstance(value, float) and abs(value) < 1e15:
        return int(value) if value.is_integer() else value
    return value if type(value) is int else str(value).removesuffix(" 00:00:00")


def _main() -> None:
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (_MOST_BYTES_OF_MEMORY, _MOST_BYTES_OF_MEMORY))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets, cells = {}, 0
    for entry in workbook.sheets_metadata:
        if entry.visible == SheetVisibleEnum.Visible:
            sheet = workbook.get_sheet_by_name(entry.name)
            last_row, last_column = sheet.end or (0, 0)
            cells += (last_row + 1) * (last_column + 1)
            if cells > _MOST_CELLS:
                sys.exit(1)
            rows = sheet.to_python(skip_empty_area=False)
            sheets[entry.name] = [[_cell(value) for value in row] for row in rows]
    json.dump(sheets, sys.stdout)


if __name__ == "__main__":
    _main()
