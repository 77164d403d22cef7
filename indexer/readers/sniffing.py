"""What a stream holds, from its first bytes."""

import codecs
import re
from typing import Literal

Container = Literal["iso2709", "mrk", "xml", "json"]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_SIGNATURES = {
    b"%PDF": "a PDF document",
    b"\xd0\xcf\x11\xe0": "an Excel spreadsheet or another Office document",
    b"\xff\xd8\xff": "a JPEG picture",
    b"\x89PNG": "a PNG picture",
    b"GIF8": "a GIF picture",
    b"II*\x00": "a TIFF picture",
    b"MM\x00*": "a TIFF picture",
    b"{\\rtf": "an RTF document",
    b"SQLite format": "an SQLite database",
    b"7z\xbc\xaf": "a 7-Zip archive, which must be unpacked first",
    b"Rar!": "a RAR archive, which must be unpacked first",
    b"\x28\xb5\x2f\xfd": "a Zstandard archive, which must be unpacked first",
}
_ISO2709 = re.compile(rb"[0-9]{12}\r?\n?\x1e|\A[0-9]{5}[a-z]{2}[ -~]{3}22[0-9]{5}[ -~]{7}[0-9]{3}")
_MRK = re.compile(rb"(?:^|\r)[ \t]*=(?:LDR|[0-9]{3})[ \t\xc2\xa0]", re.MULTILINE | re.IGNORECASE)
_XML = re.compile(rb"<\?xml|<(?:\w+:)?(?:collection|record|SBNMarc)\b")


def wide_encoding(head: bytes) -> str | None:
    """UTF-16 or UTF-32. Without a mark, the zero bytes of ASCII markup give it away."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    shape = bytes(min(byte, 1) for byte in head[:8])
    return {
        b"\1\0\1\0\1\0\1\0": "utf-16-le",
        b"\0\1\0\1\0\1\0\1": "utf-16-be",
        b"\1\0\0\0\1\0\0\0": "utf-32-le",
        b"\0\0\0\1\0\0\0\1": "utf-32-be",
    }.get(shape)


def container_of(head: bytes) -> Container | None:
    if head.startswith(tuple(_SIGNATURES)):
        return None
    start = head.lstrip(b"\xef\xbb\xbf \t\r\n")
    if start.startswith(b"<"):
        return "xml"
    if re.match(rb'[\[\s\x1e]*\{\s*["}]|\[\s*[\[\]]', start):
        return "json"
    if _MRK.match(start):
        return "mrk"
    if _ISO2709.search(start) or (start[:5].isdigit() and b"\x1e" in start and b"\x1f" in start):
        return "iso2709"
    if _MRK.search(start):
        return "mrk"
    if re.search(rb'"leader"\s*:', start[:1000]):
        return "json"
    return "xml" if _XML.search(start[:1000]) else None


def describe(head: bytes) -> str:
    """For a stream that is in no container of ours."""
    for signature, description in _SIGNATURES.items():
        if head.startswith(signature):
            return description
    lines = head.lstrip(b"\xef\xbb\xbf").strip()[:4096].splitlines()[:5]
    if not lines:
        return "empty"
    if re.search(rb"[\x00-\x08]", head[:4096]):
        return "a binary file of an unknown kind"
    if len(lines) > 1 and any(all(sign in line for line in lines) for sign in (b",", b";", b"\t")):
        return "a spreadsheet saved as text (CSV)"
    return "plain text"
