"""Open gzip, bzip2, xz, zip and tar, nested or not, into plain streams of bytes."""

import bz2
import gzip
import io
import lzma
import shutil
import struct
import tarfile
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack
from itertools import chain
from pathlib import PurePosixPath
from typing import IO, Any, NamedTuple

from catalog.problems import Problem
from indexer.readers.limits import EXPANSION_ALLOWANCE, MAX_ARCHIVE_NESTING, MAX_EXPANSION
from indexer.readers.source import Chunks

CHUNK_SIZE = 2**18
_COMPRESSIONS: dict[bytes, Callable[[IO[bytes]], Any]] = {
    b"\x1f\x8b": gzip.open,
    b"BZh": bz2.open,
    b"\xfd7zXZ": lzma.open,
}
_OFFICE_MEMBERS = {
    "xl/workbook.xml": "an Excel spreadsheet",
    "xl/workbook.bin": "an Excel spreadsheet",
    "word/document.xml": "a Word document",
    "content.xml": "an OpenDocument spreadsheet or text",
}
# The unpacking libraries have no common error for a damaged header.
_DAMAGE = (
    OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile, tarfile.TarError,
    RuntimeError, ValueError, OverflowError, MemoryError, struct.error,
)  # fmt: skip


class BrokenStreamError(Exception):
    def __init__(self, kind: str, detail: str) -> None:
        super().__init__(detail)
        self.problem = Problem(kind, detail)


class Member(NamedTuple):
    """A plain stream. Reading its chunks may raise BrokenStreamError.

    An office `document` is a zip file too, and stays packed.
    """

    name: str
    chunks: Chunks
    document: str = ""


class Unpacker:
    """Unpacks one file, holding all its layers to one limit of expansion."""

    def __init__(self, file: IO[bytes], on_progress: Callable[[int], None] | None) -> None:
        self._file = file
        self._on_progress = on_progress
        self._consumed = 0
        self._expanded = 0

    def members(self, name: str) -> Iterator[Member]:
        return self._open(Member(name, self._file_chunks()), depth=0)

    def _file_chunks(self) -> Chunks:
        for chunk in _chunks_of(self._file):
            self._advance_to(self._consumed + len(chunk))
            yield chunk

    def _advance_to(self, position: int) -> None:
        if position > self._consumed:
            self._consumed = position
            if self._on_progress:
                self._on_progress(position)

    def _expand(self, stream: IO[bytes], *, seeks: bool = False) -> Chunks:
        for chunk in _chunks_of(stream):
            if seeks:
                self._advance_to(self._file.tell())
            self._expanded += len(chunk)
            if self._expanded > EXPANSION_ALLOWANCE + MAX_EXPANSION * self._consumed:
                detail = f"it unpacks to over {MAX_EXPANSION} times its size, which is the limit"
                raise BrokenStreamError("file expands too much", detail)
            yield chunk

    def _open(self, member: Member, depth: int) -> Iterator[Member]:
        try:
            head, chunks = peek(member.chunks, 512)
            member = member._replace(chunks=chunks)
            decompress = next((f for m, f in _COMPRESSIONS.items() if head.startswith(m)), None)
            is_zip = head.startswith((b"PK\x03\x04", b"PK\x05\x06"))
            if member.document or not (decompress or is_zip or head[257:262] == b"ustar"):
                yield member
                return
            if depth >= MAX_ARCHIVE_NESTING:
                detail = f"archives are nested past the limit of {MAX_ARCHIVE_NESTING}"
                raise BrokenStreamError("nested too deeply", detail)
            stream = io.BufferedReader(_ChunkStream(chunks))
            if decompress:
                inner = iter([member._replace(chunks=self._expand(decompress(stream)))])
            elif is_zip:
                inner = self._zip_members(member.name, stream, depth)
            else:
                inner = self._tar_members(member.name, stream)
            for each in inner:
                yield from self._open(each, depth + 1)
        except (BrokenStreamError, *_DAMAGE) as error:
            yield member._replace(chunks=_failing(error))

    def _zip_members(self, name: str, stream: IO[bytes], depth: int) -> Iterator[Member]:
        with ExitStack() as stack:
            file = self._file
            seeks = depth == 0 and file.seekable()
            if not seeks:  # A zip file's index is at its end.
                file = stack.enter_context(tempfile.TemporaryFile())
                shutil.copyfileobj(stream, file)
            archive = stack.enter_context(zipfile.ZipFile(file))
            for office in _OFFICE_MEMBERS.keys() & archive.namelist():
                if {"[Content_Types].xml", "mimetype"} & set(archive.namelist()):
                    file.seek(0)
                    yield Member(name, _chunks_of(file), _OFFICE_MEMBERS[office])
                    return
            for entry in sorted(archive.infolist(), key=lambda entry: entry.filename):
                if not entry.filename.endswith("/") and not _is_hidden(entry.filename):
                    try:
                        chunks = self._expand(_open_entry(archive, entry), seeks=seeks)
                    except _DAMAGE as error:
                        chunks = _failing(error)
                    yield Member(f"{name}/{entry.filename}", chunks)
            if seeks:
                self._advance_to(file.seek(0, io.SEEK_END))

    def _tar_members(self, name: str, stream: IO[bytes]) -> Iterator[Member]:
        with tarfile.open(fileobj=stream, mode="r|") as archive:
            for entry in archive:
                content = archive.extractfile(entry) if entry.isfile() else None
                if content and not _is_hidden(entry.name):
                    yield Member(f"{name}/{entry.name}", self._expand(content))


def _open_entry(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> IO[bytes]:
    if entry.flag_bits & 1:
        raise ValueError("it needs a password")
    # With the rarer methods zipfile unpacks a whole block at once, however far it expands.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ValueError("it is not compressed with zip's usual method; unzip it first")
    return archive.open(entry)


def peek(chunks: Chunks, size: int) -> tuple[bytes, Chunks]:
    """At least `size` bytes if there are as many, and the whole stream again, damage included."""
    head = bytearray()
    try:
        for chunk in chunks:
            head += chunk
            if len(head) >= size:
                break
    except BrokenStreamError as error:
        chunks = _failing(error)
    return bytes(head), chain([bytes(head)], chunks)


def _is_hidden(name: str) -> bool:
    parts = PurePosixPath(name).parts
    return any(part != ".." and part.startswith((".", "__MACOSX")) for part in parts)


def _chunks_of(stream: IO[bytes]) -> Chunks:
    # `read` would throw away what it had decompressed before meeting damage.
    read = getattr(stream, "read1", stream.read)
    try:
        while chunk := read(CHUNK_SIZE):
            yield chunk
    except _DAMAGE as error:
        yield from _failing(error)


def _failing(error: Exception) -> Chunks:
    yield from ()
    if isinstance(error, BrokenStreamError):
        raise error
    if isinstance(error, EOFError):
        raise BrokenStreamError("file is cut off", "the compressed data ends too soon")
    raise BrokenStreamError("damaged file", f"it cannot be unpacked or read ({error})")


class _ChunkStream(io.RawIOBase):
    def __init__(self, chunks: Chunks) -> None:
        self._chunks = chunks
        self._rest = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self._rest = self._rest or memoryview(next(self._chunks, b""))
        size = min(len(buffer), len(self._rest))
        buffer[:size] = self._rest[:size]
        self._rest = self._rest[size:]
        return size
