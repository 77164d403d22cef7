"""MARC with a field on each line: Aleph's sequential format, and the one that YAZ prints."""

import re
from codecs import BOM_UTF8
from collections.abc import Callable, Iterator

from catalog.marc import SUBFIELD_START
from catalog.privacy.marks import STATUS_TAG, kept_back
from catalog.problems import Problem
from indexer.readers.limits import MAX_RECORD_BYTES
from indexer.readers.reading import Reading
from indexer.readers.sniffing import LINE_LEADER
from indexer.readers.source import Chunks, Source, split_chunks

Fields = list[tuple[str, str]]

_ALEPH_LINE = re.compile(r"(\d{9}) (\w{3})(.{2}) \w(?: (.*))?")
_ALEPH_START = re.compile(rb"\d{9} ")
# Aleph cuts a long field into several, and marks each sequel: `^` at a space, `^^` within a word.
_ALEPH_SEQUEL = re.compile(r"\$\$9(\^\^?)\$\$.")
# Who changed the record, and when. They are the system's own, and may name staff.
_ALEPH_STAFF = ("CAT", "OWN")
_YAZ_LINE = re.compile(r"(\w{3}) (.*)")
_CLIENT_REMARK = re.compile(r"\(|\[.*\]Record type|nextResultSetPosition|Elapsed:|Records:|Z>|<!--")
_YAZ_FIELD = re.compile(r"(.{0,2}?) ?([$*_])([a-zA-Z0-9])(.*)")


def read_aleph(chunks: Chunks, source: Source) -> Iterator[Reading]:
    def starts(line: bytes, first: bytes) -> bool:
        return bool(_ALEPH_START.match(line)) and line[:9] != first[:9]

    return _read(chunks, source, starts, _aleph_record)


def read_line_format(chunks: Chunks, source: Source) -> Iterator[Reading]:
    return _read(chunks, source, lambda line, _: bool(LINE_LEADER.match(line)), _yaz_record)


def _read(
    chunks: Chunks,
    source: Source,
    starts: Callable[[bytes, bytes], bool],
    parse: Callable[[list[str], list[Problem]], tuple[str, Fields]],
) -> Iterator[Reading]:
    def reading(lines: list[bytes], size: int) -> Reading:
        if size > MAX_RECORD_BYTES:
            return source.reject_too_large()
        problems: list[Problem] = []
        text = source.decoder.decode(b"\n".join(lines), problems)
        return source.accept_marc(*parse(text.split("\n"), problems), problems)

    lines: list[bytes] = []
    size = 0
    for piece in split_chunks((chunk.replace(b"\r", b"\n") for chunk in chunks), b"\n"):
        line = b"?" if piece is None else piece.removeprefix(BOM_UTF8).strip(b"\x1a")
        if starts(line, lines[0] if lines else b""):
            if lines:
                yield reading(lines, size)
            lines, size = [], 0
        elif not lines or not line.strip():
            continue
        size += MAX_RECORD_BYTES + 1 if piece is None else len(line)
        if size <= MAX_RECORD_BYTES or not lines:
            lines.append(line)
    if source.damage:
        yield source.reject_cut_off()
    elif lines:
        yield reading(lines, size)


def _aleph_record(lines: list[str], problems: list[Problem]) -> tuple[str, Fields]:
    leader, is_deleted = "", False
    fields: Fields = []
    for line in lines:
        if not (found := _ALEPH_LINE.fullmatch(line)):
            _join(fields, line, problems)
            continue
        _, tag, indicators, text = found.groups("")
        is_deleted |= tag == "DEL" or (tag == STATUS_TAG and "DELETED" in text.upper())
        if tag == "LDR":
            leader = text.replace("^", " ").replace("-", " ").ljust(24)
        elif tag < "010":
            text = text.removeprefix("$$a")
            fields.append((tag, text if tag == "001" else text.replace("^", " ")))
        elif (sequel := _ALEPH_SEQUEL.match(text)) and fields:
            rest = " " * (sequel[1] == "^") + text[sequel.end() :].replace("$$", SUBFIELD_START)
            fields[-1] = (fields[-1][0], fields[-1][1] + rest)
        elif tag in _ALEPH_STAFF:
            kept = kept_back(tag, text)
            fields.append((kept.tag, kept.content))
        else:
            # In UNIMARC the coded fields have their blanks marked too.
            is_coded = tag[0] == "1" and "^" in text
            text = text.replace("^", " ") if is_coded else text
            fields.append((tag, indicators + text.replace("$$", SUBFIELD_START)))
    if not any(tag == "001" and text.strip() for tag, text in fields):
        fields = [("001", lines[0][:9]), *(field for field in fields if field[0] != "001")]
    if is_deleted:
        leader = f"00000d{leader[6:] or 'am  2200000   450 '}"
    return leader, fields


def _yaz_record(lines: list[str], problems: list[Problem]) -> tuple[str, Fields]:
    fields: Fields = []
    for line in lines[1:]:
        if "\xa0" in line[:8]:  # copied from a web page
            line = line.replace("\xa0", " ")
        if not (found := _YAZ_LINE.fullmatch(line)) or not found[1].isupper() | found[1].isdigit():
            if not _CLIENT_REMARK.match(line):
                _join(fields, line, problems)
        elif found[1] < "010" or not (data := _YAZ_FIELD.fullmatch(found[2])):
            fields.append((found[1], found[2]))
        else:
            indicators, mark, code, rest = data.groups()
            # YAZ writes ` $a text`, so a dollar within the text, as in `US$5`, is no subfield.
            mark = re.escape(mark)
            start = rf" {mark}([a-zA-Z0-9]) " if rest[:1] == " " else rf" ?{mark}([a-zA-Z0-9])"
            text = re.sub(start, rf"{SUBFIELD_START}\1", rest.removeprefix(" "))
            fields.append((found[1], f"{indicators:2}{SUBFIELD_START}{code}{text}"))
    return lines[0][:24].ljust(24), fields


def _join(fields: Fields, line: str, problems: list[Problem]) -> None:
    if fields:
        problems.append(Problem("line without a tag", f"joined to {fields[-1][0]}"))
        fields[-1] = (fields[-1][0], f"{fields[-1][1]} {line.strip()}")
