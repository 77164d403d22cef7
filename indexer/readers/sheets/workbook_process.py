"""The process that opens a workbook: the file on standard input, one line of JSON for each row.

It is run by its path and imports nothing of Bulino's, so that it starts fast. A line is
`[number, cells]`, or a sheet's name before its rows.
"""

import io
import json
import sys
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

DAMAGED, IMMENSE = 3, 4  # exit statuses


def _cell(value: object) -> str | int | float:
    if isinstance(value, float) and abs(value) < 1e15:
        return int(value) if value.is_integer() else value
    return value if type(value) is int else str(value).removesuffix(" 00:00:00")


def _rows(sheet: Any) -> Iterator[tuple[int, list[object]]]:
    """A cell that is merged downwards holds for each of its rows."""
    merged = defaultdict(list)
    for (top, column), (bottom, _) in sheet.merged_cell_ranges or ():
        merged[top].append((column, bottom))
    held: dict[int, tuple[object, int]] = {}
    margin = [""] * sheet.start[1]
    for at, found in enumerate(sheet.iter_rows()):
        if found.count("") == len(found) or not any(str(value).strip() for value in found):
            continue
        row = margin + found
        held = {column: entry for column, entry in held.items() if entry[1] >= at}
        held |= {x: (row[x], bottom) for x, bottom in merged.get(at, ()) if x < len(row)}
        for column, (value, _) in held.items():
            row[column] = value
        while row and row[-1] == "":
            row.pop()
        yield at + 1, row


def _main(memory: int, most_rows: int, most_characters: int) -> None:
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    if sys.platform == "linux":
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (memory, memory))
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
        for entry in workbook.sheets_metadata:
            if entry.visible != SheetVisibleEnum.Visible:
                continue
            sheet = workbook.get_sheet_by_name(entry.name)
            print(json.dumps(entry.name))
            for count, (number, row) in enumerate(_rows(sheet) if sheet.start else (), 1):
                cells = list(map(_cell, row))
                print(json.dumps([number, cells]))
                most_characters -= sum(len(str(cell)) for cell in cells)
                if most_characters < 0:
                    print("null")
                    return
                if count > most_rows:
                    break
    except (CalamineError, OSError) as error:
        sys.exit(IMMENSE if "limit exceeded" in str(error) else DAMAGED)
    except MemoryError:
        sys.exit(IMMENSE)


if __name__ == "__main__":
    _main(*map(int, sys.argv[1:]))
