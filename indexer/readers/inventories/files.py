"""The tables in a file: a workbook or delimited text, plain or in an archive."""

from pathlib import Path

from indexer.readers.archives import BrokenStreamError, Unpacker, peek
from indexer.readers.inventories.publishing import uses_of
from indexer.readers.inventories.records import Table
from indexer.readers.reading import UnreadableFileError
from indexer.readers.sheets.grid import SheetError
from indexer.readers.sheets.headers import Choices
from indexer.readers.sheets.sheet import NoTitleError, read_sheets
from indexer.readers.sniffing import may_be_sheet
from indexer.readers.source import Chunks

_LARGEST = 2**29


def tables_in(path: Path, choices: Choices, encoding: str | None) -> list[Table]:
    """Empty if it is no spreadsheet. Raises UnreadableFileError for one that cannot be read."""
    tables: list[Table] = []
    faults: list[str] = []
    with path.open("rb") as file:
        for member in Unpacker(file, None).members(str(path)):
            name = member.name.encode(errors="replace").decode()
            head, chunks = peek(member.chunks, 4096)
            if not (may_be_sheet(head) or "spreadsheet" in member.document):
                continue
            try:
                sheets = read_sheets(_whole(chunks), choices, encoding)
            except (SheetError, BrokenStreamError) as error:
                advice = " Use --column HEADER=title." * isinstance(error, NoTitleError)
                fault = f"{name}: {str(error).rstrip('.')}.{advice}"
                if not advice:
                    raise UnreadableFileError(fault) from None
                faults.append(fault)
                continue
            for title, sheet in sheets.items():
                source = f"{name}, sheet '{title}'" if len(sheets) > 1 else name
                tables.append(Table(source, uses_of(sheet), sheet.rows, sheet.notes))
    if faults and not tables:
        raise UnreadableFileError(faults[0])
    return tables


def _whole(chunks: Chunks) -> bytes:
    data = bytearray()
    for chunk in chunks:
        data += chunk
        if len(data) > _LARGEST:
            raise BrokenStreamError("too large", f"a table may have {_LARGEST >> 20} MB; split it")
    return bytes(data)
