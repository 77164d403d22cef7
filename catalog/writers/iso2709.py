"""A record as ISO 2709, in UTF-8."""

from catalog.marc import MarcRecord

MAX_FIELD_BYTES = 9_999
MAX_RECORD_BYTES = 99_999


class TooLongError(ValueError):
    """ISO 2709 cannot state this length. The message names the field and the way out."""


def to_iso2709(record: MarcRecord) -> bytes:
    directory, data = bytearray(), bytearray()
    for field in record.fields:
        content = field.content.encode() + b"\x1e"
        if len(content) > MAX_FIELD_BYTES:
            raise _too_long(f"Field {field.tag}", len(content), MAX_FIELD_BYTES)
        directory += f"{field.tag}{len(content):04}{len(data):05}".encode()
        data += content
    base = len(record.leader) + len(directory) + 1
    length = base + len(data) + 1
    if length > MAX_RECORD_BYTES:
        raise _too_long("The record", length, MAX_RECORD_BYTES)
    leader = f"{length:05}{record.leader[5:12]}{base:05}{record.leader[17:]}"
    return b"".join([leader.encode(), directory, b"\x1e", data, b"\x1d"])


def _too_long(what: str, length: int, limit: int) -> TooLongError:
    return TooLongError(
        f"{what} has {length:,} bytes, and ISO 2709 allows {limit:,}. Use XML, which has no limit."
    )
