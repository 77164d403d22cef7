"""MARCMaker text, as MarcEdit writes it: `=200  1\\$aTitle`.

pymarc's reader takes the whole file at once, and stops at the first odd line.
"""

import html.entities
import re
import unicodedata
from codecs import BOM_UTF8
from collections.abc import Iterator

from catalog.problems import Problem
from indexer.readers.limits import MAX_RECORD_BYTES
from indexer.readers.reading import Reading
from indexer.readers.source import Chunks, Source, split_chunks

_FIELD_LINE = re.compile(r"[ \t]*=(\w{1,3})(?: {1,2}|\t|$)(.*)", re.DOTALL)
_LEADER_LINE = re.compile(rb"[ \t]*=(?:LDR|000)", re.IGNORECASE)
_MNEMONIC = re.compile(r"\{(\w{2,10}|U\+[0-9A-Fa-f]{4,6})\}")
_SIGNS = {
    "dollar": "$", "bsol": "\\", "lcub": "{", "rcub": "}", "esc": "\x1b", "flat": "♭",
    "Lstrok": "Ł", "lstrok": "ł", "Ostrok": "Ø", "ostrok": "ø", "softsign": "ʹ", "phono": "℗",
}  # fmt: skip
# As in MARC-8, these come before their letter.
_ACCENTS = {
    "grave": "\u0300", "acute": "\u0301", "circ": "\u0302", "tilde": "\u0303", "macr": "\u0304",
    "breve": "\u0306", "dot": "\u0307", "uml": "\u0308", "ring": "\u030a", "dblac": "\u030b",
    "caron": "\u030c", "dotb": "\u0323", "cedil": "\u0327", "ogon": "\u0328",
}  # fmt: skip
_ACCENTED = re.compile(rf"((?:\{{(?:{'|'.join(_ACCENTS)})\}}){{1,3}})([^\W\d])")


def read_mrk(chunks: Chunks, source: Source) -> Iterator[Reading]:
    lines: list[bytes] = []
    size = 0
    after_gap = has_identifier = False
    for piece in split_chunks((_unify_line_ends(chunk) for chunk in chunks), b"\n"):
        line = (
            b"?"
            if piece is None
            else piece.replace(b"\r", b"").removeprefix(BOM_UTF8).strip(b"\x1a")
        )
        if not line.strip():
            after_gap = True
            continue
        is_identifier = line.startswith(b"=001")
        if _LEADER_LINE.match(line) or (after_gap and is_identifier and has_identifier):
            yield from _read_record(lines, size, source)
            lines, size, has_identifier = [], 0, False
        after_gap = False
        has_identifier |= is_identifier
        size += MAX_RECORD_BYTES + 1 if piece is None else len(line)
        if size <= MAX_RECORD_BYTES:
            lines.append(line)
    if source.damage:
        yield source.reject_cut_off()
    else:
        yield from _read_record(lines, size, source)


def _unify_line_ends(chunk: bytes) -> bytes:
    return chunk.replace(b"\r=", b"\n=").replace(b"\r\r", b"\n\n")


def _read_record(lines: list[bytes], size: int, source: Source) -> Iterator[Reading]:
    if size > MAX_RECORD_BYTES:
        yield source.reject_too_large()
        return
    problems: list[Problem] = []
    entries: list[list[str]] = []
    for line in source.decoder.decode(b"\n".join(lines), problems).split("\n"):
        if line[4:5] == "\xa0":  # copied from a web page
            line = line.replace("\xa0", " ")
        if found := _FIELD_LINE.match(line):
            entries.append([found[1], found[2]])
        elif entries and not line.startswith("#"):
            problems.append(Problem("line without a tag", f"joined to {entries[-1][0]}"))
            entries[-1].append(line.strip())
    leader, fields = "", []
    for tag, *texts in entries:
        text = " ".join(texts)
        if tag.upper() in ("LDR", "000"):
            leader = (text if text[24:].strip() else text[:24]).replace("\\", " ")
        elif tag < "010":
            fields.append((tag, _expand(_control_text(tag, text))))
        else:
            fields.append((tag, _expand(_data_text(text))))
    if entries:  # Otherwise it was a heading above the first record.
        yield source.accept_marc(leader, fields, problems)


def _control_text(tag: str, text: str) -> str:
    # A backslash is a blank, except that SBN's long identifiers are typed with real ones.
    is_identifier = tag == "001" and text.lstrip().upper().startswith("IT\\")
    return text if is_identifier else text.replace("\\", " ")


def _data_text(text: str) -> str:
    text = re.sub(r"\$1(?!00)\d{3}[^$]{2}(?=\$)", lambda found: found[0].replace("\\", " "), text)
    return text.replace("$", "\x1f")


def _expand(text: str) -> str:
    if "{" not in text:
        return text
    text = _ACCENTED.sub(_accented_letter, text)
    return _MNEMONIC.sub(_character, text)


def _accented_letter(found: re.Match[str]) -> str:
    accents = "".join(_ACCENTS[name] for name in _MNEMONIC.findall(found[1]))
    return unicodedata.normalize("NFC", found[2] + accents)


def _character(found: re.Match[str]) -> str:
    name = found[1]
    if name in _SIGNS:
        return _SIGNS[name]
    if re.fullmatch(r"U\+.*|[0-9A-F]{2}", name) and not name.isdigit():
        return chr(min(int(name.removeprefix("U+"), 16), 0x10FFFF))
    if name in ("88", "89", "98"):
        return chr(int(name, 16))
    return html.entities.html5.get(f"{name};", found[0])
