"""Read a spreadsheet saved as text, whatever its encoding and its separator."""

import csv
import io
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain, islice
from typing import cast

from catalog.messages import Message
from catalog.problems import Problem
from indexer.readers.encodings import Decoder, decode_as
from indexer.readers.sheets.grid import HEADER_WITHIN, Cell, SheetError
from indexer.readers.sniffing import wide_encoding

_SEPARATORS = (",", ";", "\t", "|")
_SAMPLE = 100_000
_MARK = b"\xef\xbb\xbf"
_LINE_END = re.compile(rb"\r\n?|\n")
_ARCHIVES = (b"PK\x03\x04", b"PK\x05\x06", b"\x1f\x8b", b"BZh", b"\xfd7zXZ")
# How records begin, in each of their text formats.
MARKUP = re.compile(r"\s*+(?:<[^<]|\[?\s*+\{\s*+\"|=(?:LDR|\d{3})|\d{5}[a-z ]{3})")


def _decoded(data: bytes, encoding: str | None, problems: list[Problem]) -> Iterator[str]:
    """In pieces of whole lines, so that no more is decoded than is read."""
    if wide := wide_encoding(data):
        yield data.decode(wide, "replace").lstrip("\ufeff")
        return
    decoder, start = Decoder(None), len(_MARK) * data.startswith(_MARK)
    decoder.head = data[:_SAMPLE]
    while start < len(data):
        line_end = _LINE_END.search(data, start + _SAMPLE)
        end = line_end.end() if line_end else len(data)
        piece, start = data[start:end].rstrip(b"\x1a"), end
        yield decode_as(piece, encoding) if encoding else decoder.decode(piece, problems)


def separator_of(
    data: bytes, encoding: str | None, as_header: Callable[[Sequence[Cell]], int]
) -> str | None:
    """The one that gives the best header, and the fewest rows longer than it.

    None for what is no table. `as_header` says how well a row would do as the header.
    """
    if data.startswith(_ARCHIVES) or b"\x1e" in data[:_SAMPLE]:
        return None
    text = "".join(_decoded(data.lstrip(b"\r\n")[:_SAMPLE], encoding, []))
    if MARKUP.match(text) or "\n=LDR" in text:
        return None

    def fit(separator: str) -> tuple[int, int, int]:
        rows: list[list[str]] = []
        with suppress(csv.Error):
            rows += islice(filter(any, _reader([text], separator)), 4 * HEADER_WITHIN)
        header = max(rows[:HEADER_WITHIN], key=as_header, default=[])
        return as_header(header), len(header), -sum(len(row) > len(header) for row in rows)

    fits = {separator: fit(separator) for separator in _SEPARATORS}
    lines = [line for line in text.splitlines() if line.strip()][:5]
    # A table all the same, so that its headers can be named.
    is_text = len(lines) > 1 and "\0" not in text
    usual = [s for s in _SEPARATORS if is_text and all(s in line for line in lines)]
    best = max(_SEPARATORS, key=fits.__getitem__)
    return best if fits[best][0] else max(usual, key=lines[0].count if usual else len, default=None)


def read_delimited(
    data: bytes, separator: str, encoding: str | None, problems: list[Problem]
) -> Iterator[tuple[int, list[Cell]]]:
    """Each row with its number, read only when it is asked for."""
    if not wide_encoding(data):
        # Excel may save a million empty rows after the last.
        data = data.rstrip(f"{separator} \r\n".encode())
    # An open quotation mark would swallow every row after it, and this last one too.
    end = "\ue000"
    number = 0
    with suppress(csv.Error):
        for row in _reader(chain(_decoded(data, encoding, problems), [end]), separator):
            if row == [end]:
                return
            if row and row[-1].endswith(end):
                break
            number += 1
            yield number, cast(list[Cell], row)
    raise SheetError(Message("open_quotation", row=number + 1))


def _reader(pieces: Iterable[str], separator: str) -> Iterator[list[str]]:
    lines = chain.from_iterable(io.StringIO(piece, newline="") for piece in pieces)
    return csv.reader(lines, delimiter=separator, skipinitialspace=True)
