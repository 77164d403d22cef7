"""From paths to readings."""

import codecs
import io
import os
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import IO, NamedTuple

from indexer.readers.archives import CHUNK_SIZE, BrokenStreamError, Member, Unpacker, peek
from indexer.readers.encodings import check_encoding
from indexer.readers.iso2709 import read_iso2709
from indexer.readers.line_formats import read_aleph, read_line_format
from indexer.readers.marcjson import read_json
from indexer.readers.mrk import read_mrk
from indexer.readers.reading import Reading, UnreadableFileError
from indexer.readers.sierra import read_sierra
from indexer.readers.sniffing import Container, container_of, describe, wide_encoding
from indexer.readers.source import Chunks, Source
from indexer.readers.xml_records import read_xml

EXPECTED = (
    "Expected UNIMARC or MARC 21 records (ISO 2709, XML, JSON, .mrk, Aleph sequential or lines), "
    "SBNMARC XML or a spreadsheet, plain, gzipped or zipped."
)
_READERS: dict[Container, Callable[[Chunks, Source], Iterator[Reading]]] = {
    "iso2709": read_iso2709,
    "mrk": read_mrk,
    "xml": read_xml,
    "json": read_json,
    "aleph": read_aleph,
    "line": read_line_format,
    "sierra": read_sierra,
}


class InputFile(NamedTuple):
    path: Path
    size: int
    named: bool  # given by the user, rather than found in a folder


def list_files(paths: Sequence[Path]) -> list[InputFile]:
    """Each file once, in the order given; folders in sorted order, without hidden files."""
    files: dict[str, InputFile] = {}
    folders_seen: set[str] = set()

    def visit(path: Path, *, named: bool) -> None:
        real = os.path.realpath(path)
        if not path.is_dir():
            if named or (real not in files and path.is_file()):
                files[real] = InputFile(path, path.stat().st_size, named)
        elif real not in folders_seen:
            folders_seen.add(real)
            for child in sorted(path.iterdir()):
                if not child.name.startswith((".", "__MACOSX")):
                    visit(child, named=False)

    for path in paths:
        try:
            visit(path, named=True)
        except OSError as error:
            raise _cannot_open(error.filename or path, error) from error
    return list(files.values())


def read_file(
    path: Path, *, encoding: str | None = None, on_progress: Callable[[int], None] | None = None
) -> Iterator[Reading]:
    """`on_progress` is told how many bytes of the file, as it is on disk, are read so far."""
    try:
        file = path.open("rb")
    except OSError as error:
        raise _cannot_open(path, error) from error
    with file:
        yield from _read(file, str(path), encoding, on_progress)


def read_bytes(data: bytes, name: str, *, encoding: str | None = None) -> Iterator[Reading]:
    return _read(io.BytesIO(data), name, encoding, None)


def _cannot_open(path: Path, error: OSError) -> UnreadableFileError:
    return UnreadableFileError(f"{path}: {(error.strerror or 'cannot be opened').lower()}.")


def _read(
    file: IO[bytes], name: str, encoding: str | None, on_progress: Callable[[int], None] | None
) -> Iterator[Reading]:
    encoding = check_encoding(encoding) if encoding else None
    found_records = False
    causes: list[str] = []
    damaged: list[Reading] = []
    for member in Unpacker(file, on_progress).members(name):
        # A name that is not UTF-8 could not be written to a report.
        source = Source(member.name.encode(errors="replace").decode(), encoding)
        try:
            yield from _read_member(member, source)
        except UnreadableFileError as error:
            # Like a folder, an archive may hold a read-me or pictures beside its records.
            cause = source.damage.detail if source.damage else error
            causes.append(f"{source.name}: {cause}.")
        found_records |= source.position > 0
        if source.damage:
            damaged.append(source.reject_cut_off())
    if not found_records:
        cause = " ".join(causes[:3]) or f"{name}: it is an empty archive."
        raise UnreadableFileError(f"{cause} {EXPECTED}")
    yield from damaged


def _read_member(member: Member, source: Source) -> Iterator[Reading]:
    if member.document:
        raise UnreadableFileError(f"it is {member.document}")
    head, chunks = peek(member.chunks, CHUNK_SIZE)
    chunks = _until_damage(chunks, source)
    forced = source.decoder.forced or ""
    wide = wide_encoding(head)
    if forced.startswith(("utf-16", "utf-32")):
        wide = wide or (forced if forced.endswith("e") else f"{forced}-le")
    if wide:
        head, chunks = peek(_to_utf8(chunks, wide), CHUNK_SIZE // 4)
        source.decoder.forced = "utf-8"
    source.head = source.decoder.head = head
    container = container_of(head)
    if container is None:
        if len(head) < CHUNK_SIZE // 4:
            list(chunks)  # Damage, if there is any, explains more than the few bytes before it.
        raise UnreadableFileError(f"it is {describe(head)}")
    yield from _READERS[container](chunks, source)
    if source.position == 0:
        raise UnreadableFileError("it holds no records")


def _until_damage(chunks: Chunks, source: Source) -> Chunks:
    try:
        yield from chunks
    except BrokenStreamError as error:
        source.damage = error.problem


def _to_utf8(chunks: Chunks, encoding: str) -> Chunks:
    return (text.encode() for text in codecs.iterdecode(chunks, encoding, "replace"))
