"""Cut an XML stream into its record elements, whatever wraps them.

A parser stops for good at the first fault. Cutting first lets each record be decoded and parsed
alone, and no parser ever sees a document type, so no entity is expanded and nothing is fetched.
"""

import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from indexer.readers.limits import MAX_RECORD_BYTES, MAX_SBNMARC_BYTES
from indexer.readers.source import Chunks

PREFIX = rb"(?:[\w.-]{1,50}:)?"
_TOKEN = re.compile(
    rb"<(?:(?P<opaque>!--|!\[CDATA\[)|(?P<closes>/)?" + PREFIX
    + rb"(?P<name>record|rec|Documento|ElementoAut|LocalizzaInfo)(?:\s[^<>]{0,2000})?/?>)"
)  # fmt: skip
_LONGEST_TOKEN = 2100
_OPAQUE_ENDS = {b"!--": b"-->", b"![CDATA[": b"]]>"}
_CONTENT = re.compile(
    b"<" + PREFIX + rb"(?:leader|controlfield|datafield|lab|cf|df|DatiDocumento|DatiElementoAut)\b"
)
_UNPUBLISHED = re.compile(rb"<suppress_from_publishing>\s*true\s*<(?!.*</bib>)", re.S | re.I)
_ROOT = re.compile(
    rb"<!--.*?(?:-->|\Z)|<!DOCTYPE[^\[<>]*\[.*?(?:\]\s?>|\Z)|<([A-Za-z_][\w.:-]*)", re.S
)


class Shape(Enum):
    WHOLE = auto()
    WRAPPER = auto()  # the start of an SRU or OAI-PMH record, up to the MARC record inside
    UNPUBLISHED = auto()  # Alma's word, ahead of a record, that it is suppressed
    UNCLOSED = auto()
    UNOPENED = auto()
    CUT_OFF = auto()
    TOO_LARGE = auto()


class Fragment(NamedTuple):
    shape: Shape
    data: bytes


def size_limit(data: bytes | bytearray, start: int = 0) -> int:
    return MAX_SBNMARC_BYTES if _is_document(data, start) else MAX_RECORD_BYTES


def _is_document(data: bytes | bytearray, start: int) -> bool:
    return bool(re.match(b"<" + PREFIX + b"Documento", data[start : start + 70]))


def cut_fragments(chunks: Chunks) -> Iterator[Fragment]:
    buffer = bytearray(next(chunks, b""))
    root = next((bytes(found[1]) for found in _ROOT.finditer(buffer) if found[1]), b"")
    root_end = re.compile(b"</" + re.escape(root) + rb"\s*>")
    start = at = 0  # of the open record or the gap between records; of the search
    is_open = is_skipping = False
    never_closed: set[bytes] = set()

    def read_more() -> bool:
        chunk = next((chunk for chunk in chunks if chunk), b"")
        buffer.extend(chunk)
        return bool(chunk)

    while True:
        token = _TOKEN.search(buffer, at)
        if token is None:
            at = max(at, len(buffer) - _LONGEST_TOKEN)
            if at - start > size_limit(buffer, start):
                if is_open:
                    yield Fragment(Shape.TOO_LARGE, bytes(buffer[start : start + 4096]))
                start, is_open, is_skipping = at, False, is_open or is_skipping
            del buffer[:start]
            start, at = 0, at - start
            if read_more():
                continue
            break
        at = token.end()
        if token["opaque"]:
            end = _OPAQUE_ENDS[bytes(token["opaque"])]
            while end not in never_closed and (found := buffer.find(end, at)) < 0:
                if len(buffer) - at > MAX_RECORD_BYTES or not read_more():
                    never_closed.add(end)
            if end not in never_closed:
                at = found + len(end)
                # A comment may follow the root's closing tag, which must still be found.
                start = start if is_open or root_end.search(buffer, start, token.start()) else at
            continue
        if token["name"] == b"LocalizzaInfo" and is_open and _is_document(buffer, start):
            continue
        before = bytes(buffer[start : token.start()])
        if token["closes"] and is_open:
            fits = len(before) <= size_limit(before)
            yield Fragment(Shape.WHOLE if fits else Shape.TOO_LARGE, before + token[0])
        elif _CONTENT.search(before) and not is_skipping:
            yield Fragment(Shape.UNCLOSED if is_open else Shape.UNOPENED, before)
        elif is_open:
            yield Fragment(Shape.WRAPPER, before)
        elif _UNPUBLISHED.search(before):
            yield Fragment(Shape.UNPUBLISHED, before)
        is_open, is_skipping = not token["closes"], False
        if token[0].endswith(b"/>"):
            is_open = False
            yield Fragment(Shape.WHOLE, bytes(token[0]))
        if not is_open and token[0].strip(b"</> \r\n\t") == root:
            root = b""
        start = token.start() if is_open else at
    rest = bytes(buffer[start:])
    root_is_closed = not root or root_end.search(rest)
    if _CONTENT.search(rest) and not is_skipping and root and root_is_closed:
        yield Fragment(Shape.UNCLOSED if is_open else Shape.UNOPENED, rest)
    elif is_open or not root_is_closed:
        yield Fragment(Shape.CUT_OFF, rest)
