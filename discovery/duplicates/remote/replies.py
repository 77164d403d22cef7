"""The records in another catalogue's reply, and whether they are all that fit."""

from collections.abc import Iterator, Sequence
from hashlib import sha256
from typing import Literal, NamedTuple

from msgspec.structs import replace

from catalog.messages import Message
from catalog.original import Original
from catalog.problems import UnusableRecordError
from catalog.record import Record
from catalog.unimarc.bibliographic import read_record
from catalog.unimarc.identity import AUTHORITY_TYPES
from discovery.duplicates.remote.catalogue import Batch, Remote, RemoteError
from discovery.duplicates.remote.questions import Question
from indexer.readers import UnreadableFileError, read_bytes

Status = Literal["answered", "partial", "failed"]


class Fetched(NamedTuple):
    record: Record
    original: Original


class Reply(NamedTuple):
    """`why` says what kept it from being `answered`."""

    catalogue: str
    status: Status
    records: dict[str, Fetched]
    why: Message | None = None

    @property
    def gap(self) -> Message | None:
        return self.why and Message(f"remote_{self.status}", name=self.catalogue, why=self.why)


def reply_of(remote: Remote, questions: Sequence[Question], batches: Sequence[Batch]) -> Reply:
    """Raises RemoteError if records fit and none can be read."""
    records: dict[str, Fetched] = {}
    unread = 0
    for question, batch in zip(questions, batches, strict=True):
        unread += max(min(batch.hits, question.most_records) - len(batch.records), 0)
        for data in batch.records:
            try:
                records |= {found.record.id: found for found in _read(data, remote)}
            except (UnreadableFileError, UnusableRecordError):
                unread += 1
    if unread and not records:
        raise RemoteError("remote_no_marc")
    # The wider questions are a net for slips, and may well have more hits than are fetched.
    if batches[0].hits > questions[0].most_records:
        why = Message("remote_too_many", count=batches[0].hits, most=questions[0].most_records)
        return Reply(remote.name, "partial", records, why)
    if unread:
        return Reply(remote.name, "partial", records, Message("remote_unread"))
    return Reply(remote.name, "answered", records)


def _read(data: bytes, remote: Remote) -> Iterator[Fetched]:
    # SRU's records have been decoded as their XML said.
    encoding = (remote.encoding or None) if remote.is_z3950 else "utf-8"
    if not data.lstrip()[:1].isdigit() and not data.lstrip().startswith(b"<"):
        raise UnreadableFileError  # such as an archive, which would pass the cap on the reply
    reading = next(read_bytes(data, remote.name, encoding=encoding))
    if (original := reading.original) is None:
        raise UnreadableFileError
    marc = original.to_unimarc()
    if marc.leader[6:7] not in AUTHORITY_TYPES and marc.leader[5:6] != "d":
        record = read_record(marc)[0]
        identifier = record.id or sha256(data).hexdigest()[:12]
        yield Fetched(replace(record, id=identifier), original)
