"""Read a spreadsheet saved as text, whatever its encoding and its separator."""

import csv
import io
from collections.abc import Iterator
from itertools import islice

from catalog.problems import Problem
from indexer.readers.encodings import Decoder, decode_as
from indexer.readers.sheets.columns import known_columns
from indexer.readers.sheets.workbook import Rows, SheetError
from indexer.readers.sniffing import wide_encoding

HEADER_WITHIN = 50  # rows
_SEPARATORS = (",", ";", "\t", "|")
_SAMPLE = 100_000


def decode(data: bytes, encoding: str | None, problems: list[Problem]) -> str:
    if wide := wide_encoding(data):
        return data.decode(wide, "replace").lstrip("\ufeff")
    data = data.removeprefix(b"\xef\xbb\xbf").rstrip(b"\x1a")
    if encoding:
        return decode_as(data, encoding)
    decoder = Decoder(None)
    decoder.head = data[:_SAMPLE]
    return decoder.decode(data, problems)


def separator_of(text: str) -> str | None:
    """The one that gives the best header, and the fewest rows longer than it."""

    def fit(separator: str) -> tuple[int, int, int]:
        rows = list(islice(_reader(text[:_SAMPLE], separator), 4 * HEADER_WITHIN))
        header = max(rows[:HEADER_WITHIN], key=known_columns, default=[])
        return known_columns(header), len(header), -sum(len(row) > len(header) for row in rows)

    best = max(_SEPARATORS, key=fit)
    if fit(best)[0]:
        return best
    # A table all the same, so that its headers can be named.
    lines = [line for line in text[:_SAMPLE].splitlines()[:5] if line.strip()]
    is_text = len(lines) > 1 and "\0" not in text[:_SAMPLE]
    return next((s for s in _SEPARATORS if is_text and all(s in line for line in lines)), None)


def read_delimited(text: str, separator: str) -> Rows:
    # An open quotation mark would swallow every row after it, and this last one too.
    end = "\ue000"
    rows: Rows = []
    try:
        for row in _reader(f"{text}\n{end}", separator):
            rows.append([*row])
    except csv.Error:
        rows.append([])
    if rows[-1] != [end]:
        raise SheetError(f"row {len(rows):,} has an unclosed quotation mark, or an immense cell.")
    return rows[:-1]


def _reader(text: str, separator: str) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=separator, skipinitialspace=True)
