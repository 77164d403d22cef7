"""What a stream holds, from its first bytes."""

import codecs
import re
from typing import Literal

Container = Literal["iso2709", "mrk", "xml", "json", "aleph", "line", "sierra"]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_AS_TABLE = ": export its table as CSV or Excel"
_AS_MARC = ": export the records as MARCXML or ISO 2709 instead"
_BY_MARCEDIT = ": convert it to MARCXML, as MarcEdit can"
_OTHER_FORMATS = {
    rb"\*\*\* DOCUMENT BOUNDARY": f"Symphony's flat format{_BY_MARCEDIT}",
    rb"(?m)^### ?\d{5}\w+M2\.0|mabxml": f"MAB2{_AS_MARC}",
    rb"(?m)^00[1-3][@A-Z] [$\x1f]|picaxml|pica-xml": f"PICA{_AS_MARC}",
    rb"(?m)^TY  - |^@\w+\{\w": f"a list of citations (RIS or BibTeX){_AS_TABLE}, as Zotero can",
    rb"turbomarc": "TurboMARC: convert it with `yaz-marcdump -i turbomarc -o marcxml`",
    rb"<(?:\w+:)?oai_marc\b": f"OAI's old MARC XML{_AS_MARC}",
    rb"<(?:\w+:)?mods(?:Collection)?\b": f"MODS{_BY_MARCEDIT}",
    rb"<(?:\w+:)?ead\b": f"EAD{_BY_MARCEDIT}",
    rb"<(?:\w+:)?lido(?:Wrap)?\b": f"LIDO{_AS_TABLE} from the collection's system",
    rb"<(?:csm_root|schede)\b|(?m:^(?:CD|TSK):)": f"ICCD's cards{_AS_TABLE}, headed by their codes",
    rb"<(?:\w+:)?metadigit\b": f"MAG{_AS_MARC}",
    rb"<dc:title\b": f"Dublin Core{_AS_TABLE}, headed by its names, or export MARC",
    rb"schemas-microsoft-com:office:(?:spreadsheet|excel)": "Excel's XML or HTML: save it as .xlsx",
}
_SIGNATURES = {
    b"%PDF": "a PDF document",
    b"\xd0\xcf\x11\xe0": "an Excel spreadsheet or another Office document",
    b"\xff\xd8\xff": "a JPEG picture",
    b"\x89PNG": "a PNG picture",
    b"GIF8": "a GIF picture",
    b"II*\x00": "a TIFF picture",
    b"MM\x00*": "a TIFF picture",
    b"{\\rtf": "an RTF document",
    b"SQLite format": f"an SQLite database{_AS_TABLE}",
    b"\0\1\0\0Standard ": f"an Access database{_AS_TABLE}",
    b"\0\1\0\0\0\2\0\1\0\5\0\2\0\2\xc0HBAM": f"a FileMaker database{_AS_TABLE}",
    b"7z\xbc\xaf": "a 7-Zip archive, which must be unpacked first",
    b"Rar!": "a RAR archive, which must be unpacked first",
    b"\x28\xb5\x2f\xfd": "a Zstandard archive, which must be unpacked first",
}
_ISO2709 = re.compile(rb"[0-9]{12}\r?\n?\x1e|\A[0-9]{5}[a-z]{2}[ -~]{3}22[0-9]{5}[ -~]{7}[0-9]{3}")
_MRK = re.compile(rb"(?:^|\r)[ \t]*=(?:LDR|[0-9]{3})[ \t\xc2\xa0]", re.MULTILINE | re.IGNORECASE)
_SIERRA = re.compile(rb'"varFields"\s*:|"deletedDate"\s*:|"entries"\s*:.*?"deleted"\s*:', re.DOTALL)
_ALEPH = re.compile(rb"\d{9} \w{3}.{2} \w ")
LINE_LEADER = re.compile(rb"[\d ]{5}[a-z]{2}[ -~]{3}22[\d ]{5}[ -~]{3,7} *(?=[\r\n]|$)")
_LINES = re.compile(rb"(?:^|[\r\n])" + LINE_LEADER.pattern + rb"[\r\n]+\d{3} ")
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
        return "sierra" if _SIERRA.search(start) else "json"
    if _ALEPH.match(start):
        return "aleph"
    if _LINES.search(start[:2000]):
        return "line"
    if _MRK.match(start):
        return "mrk"
    if _ISO2709.search(start) or (start[:5].isdigit() and b"\x1e" in start and b"\x1f" in start):
        return "iso2709"
    if b'"varFields"' in start[:2000]:
        return "sierra"
    if _MRK.search(start):
        return "mrk"
    if re.search(rb'"leader"\s*:', start[:1000]):
        return "json"
    return "xml" if _XML.search(start[:1000]) else None


def other_format(head: bytes) -> str:
    """One that is known and not read, with the way to convert it."""
    return next((name for sign, name in _OTHER_FORMATS.items() if re.search(sign, head[:8192])), "")


def may_be_sheet(head: bytes) -> bool:
    """Excel's older workbook, or text that is nothing else that we know."""
    if head.startswith(b"\xd0\xcf\x11\xe0") or wide_encoding(head):
        return True
    return container_of(head) is None and describe(head).endswith(("(CSV)", "plain text"))


def describe(head: bytes) -> str:
    """For a stream that is in no container of ours."""
    for signature, description in _SIGNATURES.items():
        if head.startswith(signature):
            return description
    if other := other_format(head):
        return other
    lines = head.lstrip(b"\xef\xbb\xbf").strip()[:4096].splitlines()[:5]
    if not lines:
        return "empty"
    if re.search(rb"[\x00-\x08]", head[:4096]):
        return "a binary file of an unknown kind"
    if len(lines) > 1 and any(all(sign in line for line in lines) for sign in (b",", b";", b"\t")):
        return "a spreadsheet saved as text (CSV)"
    return "plain text"
