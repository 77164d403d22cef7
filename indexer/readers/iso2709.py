"""ISO 2709, read by its terminators: lengths are often wrong, and overflow past 99,999 bytes.

pymarc trusts the lengths, and takes several times as long.
"""

import re
import struct
from collections.abc import Iterator
from functools import lru_cache
from operator import add

from catalog.marc import LEADER_LENGTH
from catalog.original import Flavour, Original
from catalog.problems import Problem
from indexer.readers.canonical import ODD_FIELD, canonical_leader, declared_sets
from indexer.readers.reading import Reading
from indexer.readers.repair import needs_repair
from indexer.readers.source import Chunks, Source, split_chunks

RECORD_END = b"\x1d"
FIELD_END = b"\x1e"
ENTRY_LENGTH = 12
_PADDING = b"\r\n\t \x00\x1a\xef\xbb\xbf"
_PLAIN_BYTES = bytes(range(0x1E, 0x100))
# Indexed by a field's length without its terminator.
_STATED_LENGTHS = [b"%04d" % (length + 1) for length in range(9999)]
_ODD_SUBFIELD = re.compile(rb"\x1f[^!-~]")
_LATER_LEADER = re.compile(rb"[0-9]{5}[a-z]{2}[ -~]{3}22[0-9]{5}[ -~]{3}45[0 ]{2}00[0-9]{10}")
_DIRECTORY = re.compile(rb"(?:[0-9A-Za-z]{3}[0-9]{9})+")


def read_iso2709(chunks: Chunks, source: Source) -> Iterator[Reading]:
    may_be_utf8 = source.decoder.forced in (None, "utf-8")
    held: bytes | None = b""  # one piece behind, because the last one has no terminator
    for piece in split_chunks(chunks, RECORD_END):
        if held is None:
            yield source.reject_too_large()
        elif raw := held.lstrip(_PADDING):
            if may_be_utf8 and (original := _read_sound(raw)):
                yield source.accept(original)
            else:
                yield from _read_damaged(_with_leader(held, raw), source, is_last=False)
        held = piece
    if held is None:
        yield source.reject_too_large()
    elif raw := held.strip(_PADDING):
        yield from _read_damaged(raw, source, is_last=True)


@lru_cache(maxsize=512)
def _directory_layout(entries: int) -> struct.Struct:
    return struct.Struct(f"{LEADER_LENGTH}x" + "3s4s5s" * entries)


@lru_cache(maxsize=512)
def _unimarc_leader(codes: bytes) -> str | None:
    leader = "00000" + codes[:5].decode("latin-1") + "2200000" + codes[5:].decode("latin-1")
    is_plain = re.fullmatch("[0-9A-Za-z |]*", leader)
    return canonical_leader(leader, Flavour.UNIMARC) if is_plain else None


def _read_sound(raw: bytes) -> Original | None:
    """Faultless UTF-8 UNIMARC, in whole-record operations. Anything else gives None."""
    head, *fields = raw.split(FIELD_END)
    if not fields or fields.pop() or len(head) != LEADER_LENGTH + ENTRY_LENGTH * len(fields):
        return None
    if len(raw) > 9999 or raw[:5] != b"%05d" % (len(raw) + 1) or raw.translate(None, _PLAIN_BYTES):
        return None
    directory = _directory_layout(len(fields)).unpack(head)
    tags, offsets = directory[::3], list(directory[2::3])
    if b"200" not in tags or b"245" in tags or b"008" in tags or offsets != sorted(offsets):
        return None
    if b"001" not in tags:
        return None
    if directory[1::3] != tuple([_STATED_LENGTHS[len(field)] for field in fields]):
        return None
    leader = _unimarc_leader(head[5:10] + head[17:20])
    try:
        text = f"{leader}\x1e{FIELD_END.join(map(add, tags, fields)).decode()}"
    except UnicodeDecodeError:
        return None
    if leader is None or ODD_FIELD.search(text) or _ODD_SUBFIELD.search(raw):
        return None
    if needs_repair(text, raw):
        return None
    sets = declared_sets(text)
    if (sets is None and b"100" in tags) or (sets and not sets[1].startswith("50")):
        return None
    return Original(Flavour.UNIMARC, text)


def _with_leader(piece: bytes, trimmed: bytes) -> bytes:
    """Some systems leave the record length blank, and that blank is not padding."""
    return (
        piece[-len(trimmed) - 5 :]
        if piece.endswith(b"     " + trimmed) and trimmed[:1].isalpha()
        else trimmed
    )


def _read_damaged(raw: bytes, source: Source, *, is_last: bool) -> Iterator[Reading]:
    """A record that lost its end has the next one joined to it."""
    starts = [0, *(found.start() for found in _LATER_LEADER.finditer(raw, 1))]
    if raw[:5] == b"%05d" % (len(raw) + 1):
        starts = [0]
    for start, end in zip(starts, [*starts[1:], len(raw)], strict=True):
        if end < len(raw):
            yield _read_one(raw[start:end].rstrip(_PADDING), source, terminated=False)
        else:
            yield _read_one(raw[start:], source, terminated=not is_last, is_last=is_last)


def _read_one(raw: bytes, source: Source, *, terminated: bool, is_last: bool = False) -> Reading:
    problems: list[Problem] = []
    if b"\n" in raw.partition(FIELD_END)[0]:
        problems.append(Problem("line ends inside a record", "removed"))
        raw = raw.replace(b"\r", b"").replace(b"\n", b"")
    head, *fields = raw.split(FIELD_END)
    ends_whole = bool(fields) and not fields[-1].strip(_PADDING)
    if ends_whole:
        fields.pop()
    leader, entries = _split_head(head, len(fields))
    if not entries:
        if is_last and raw[:5].isdigit():
            return source.reject_cut_off()
        return source.reject("not a record", f"no leader and directory in {raw[:30]!r}"[:90])
    contents = _locate_fields(raw, len(head) + 1, entries, fields, problems)
    if contents is None or not (terminated or ends_whole):
        identifier = fields[0].decode("latin-1") if fields and entries[0][:3] == b"001" else ""
        if is_last:
            return source.reject_cut_off(identifier)
        detail = f"the directory lists {len(entries)} fields and {len(fields)} follow it"
        return source.reject("incomplete record", detail, identifier)
    if not terminated:
        problems.append(Problem("missing record terminator", "all its fields are there"))
    elif not problems and leader[:5] not in (b"%05d" % (len(raw) + 1), b"00000", b"     "):
        detail = f"the leader says {leader[:5].decode('latin-1')!a}, not {len(raw) + 1} bytes"
        problems.append(Problem("wrong lengths", detail))
    tags = [entry[:3].decode("latin-1") for entry in entries]
    leader_text = leader.decode("latin-1")
    data = FIELD_END.join(contents)
    declared = None if data.isascii() else _declared_encoding(leader_text, tags, contents)
    texts = source.decoder.decode(data, problems, declared).split("\x1e")
    if len(texts) != len(tags):
        return source.reject("unreadable text", "the encoding given does not fit ISO 2709")
    return source.accept_marc(leader_text, list(zip(tags, texts, strict=True)), problems)


def _split_head(head: bytes, field_count: int) -> tuple[bytes, list[bytes]]:
    start = LEADER_LENGTH
    if (len(head) - start) % ENTRY_LENGTH:
        # Either the leader has the wrong length, or offsets past 99,999 took a sixth digit.
        if (entries := _overflowed_entries(head[start:])) and len(entries) == field_count:
            return head[:start], entries
        start += (len(head) - start + 6) % ENTRY_LENGTH - 6
    entries = [head[at : at + ENTRY_LENGTH] for at in range(start, len(head), ENTRY_LENGTH)]
    if len(entries) != field_count and len(wide := _overflowed_entries(head[24:])) == field_count:
        return head[:LEADER_LENGTH], wide
    return head[:start], entries if _DIRECTORY.search(head, start) else []


def _overflowed_entries(directory: bytes) -> list[bytes]:
    """Entries whose numbers grew wider than their columns. Each offset follows from the last."""
    entries, at, offset = [], 0, 0
    while at < len(directory):
        stated = b"%05d" % offset
        widths = (w for w in (4, 5, 6, 7) if directory.startswith(stated, at + 3 + w))
        width = next(widths, 0)
        length = directory[at + 3 : at + 3 + width]
        if not length.isdigit():
            return []
        entries.append(directory[at : at + 3 + width + len(stated)])
        at += len(entries[-1])
        offset += int(length)
    return entries


def _locate_fields(
    raw: bytes, base: int, entries: list[bytes], fields: list[bytes], problems: list[Problem]
) -> list[bytes] | None:
    """By the directory where it is exact, since fields may be stored in any order."""
    if all(len(entry) == ENTRY_LENGTH and entry[3:].isdigit() for entry in entries):
        spans = [(base + int(entry[7:]), int(entry[3:7])) for entry in entries]
        if sum(length for _, length in spans) <= len(raw) and all(
            raw[start - 1 : start] == FIELD_END and raw.find(FIELD_END, start) == start + length - 1
            for start, length in spans
        ):
            if len(fields) > len(entries):
                detail = f"{len(fields) - len(entries)} without a tag, left out"
                problems.append(Problem("fields missing from the directory", detail))
            return [raw[start : start + length - 1] for start, length in spans]
    if len(fields) != len(entries):
        return None
    if len(raw) >= 99_999 or any(len(field) >= 9999 for field in fields):
        problems.append(Problem("oversize record", f"{len(raw) + 1:,} bytes; read by terminators"))
    else:
        problems.append(Problem("wrong lengths", "the directory is wrong; read by terminators"))
    return fields


def _declared_encoding(leader: str, tags: list[str], contents: list[bytes]) -> str | None:
    if "200" not in tags and ("245" in tags or "008" in tags):
        return "utf-8" if leader[9:10] == "a" else "marc-8"
    if "100" not in tags:
        return None
    sets = declared_sets(f"{leader}\x1e100{contents[tags.index('100')].decode('latin-1')}")
    if sets is None:
        return None
    return "utf-8" if "50" in (sets[1][:2], sets[1][2:4]) else "iso-5426"
