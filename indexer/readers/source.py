"""One stream of records: numbers them, and knows what earlier ones said about the encoding."""

import re
from collections.abc import Iterable, Iterator

from catalog.original import Original
from catalog.problems import Problem
from indexer.readers.canonical import canonical_original
from indexer.readers.encodings import Decoder
from indexer.readers.limits import MAX_RECORD_BYTES
from indexer.readers.reading import Reading

Chunks = Iterator[bytes]

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Source:
    def __init__(self, name: str, encoding: str | None) -> None:
        self.name = name
        self.decoder = Decoder(encoding)
        self.head = b""  # the first bytes
        self.position = 0
        self.damage: Problem | None = None  # why the bytes ended early, until it is reported

    def accept(self, original: Original, problems: Iterable[Problem] = ()) -> Reading:
        self.position += 1
        return Reading(self.name, self.position, original, tuple(problems))

    def accept_marc(
        self, leader: str, fields: list[tuple[str, str]], problems: list[Problem]
    ) -> Reading:
        original = canonical_original(leader, fields, problems)
        if original is None:
            return self.reject("empty record", "it has no fields")
        return self.accept(original, dict.fromkeys(problems))

    def reject(self, kind: str, detail: str, identifier: str = "") -> Reading:
        self.position += 1
        identifier = _UNPRINTABLE.sub("", identifier[:100]).strip()
        return Reading(self.name, self.position, None, (Problem(kind, detail),), identifier)

    def reject_cut_off(self, identifier: str = "") -> Reading:
        problem = self.damage or Problem("file is cut off", "it ends in the middle of a record")
        self.damage = None
        return self.reject(problem.kind, problem.detail, identifier)

    def reject_too_large(self, limit: int = MAX_RECORD_BYTES, identifier: str = "") -> Reading:
        return self.reject(
            "record too large", f"it passes the limit of {limit >> 20} MiB", identifier
        )


def split_chunks(chunks: Chunks, terminator: bytes) -> Iterator[bytes | None]:
    """As `bytes.split`, on a stream. None stands for a piece past the size limit."""
    pending: list[bytes] = []
    size = 0
    for chunk in chunks:
        *complete, rest = chunk.split(terminator)
        if complete:
            too_large = size + len(complete[0]) > MAX_RECORD_BYTES
            yield None if too_large else b"".join([*pending, complete[0]])
            yield from complete[1:]
            pending, size = [], 0
        size += len(rest)
        if size <= MAX_RECORD_BYTES:
            pending.append(rest)
    yield None if size > MAX_RECORD_BYTES else b"".join(pending)
