"""Opaque, checked positions in a sorted list."""

import base64
from collections.abc import Sequence
from hashlib import blake2b
from typing import Any, TypeVar

import msgspec

from catalog.messages import Message
from discovery.limits import RequestError
from indexer.documents.schema import SCHEMA_VERSION

_CHECK_BYTES = 6
Values = list[str | int | float]
P = TypeVar("P", bound=Sequence[Any])


def _check(listing: object, position: bytes) -> bytes:
    # No secret: this catches a cursor that was cut short or meant for another list.
    described = f"{SCHEMA_VERSION} {listing!a}".encode()
    return blake2b(described + position, digest_size=_CHECK_BYTES).digest()


def write_cursor(listing: object, position: Sequence[Any]) -> str:
    """`listing` is anything whose `repr` tells this list from others."""
    packed = msgspec.msgpack.encode(position)
    return base64.urlsafe_b64encode(_check(listing, packed) + packed).decode().rstrip("=")


def read_cursor(listing: object, cursor: str, shape: type[P]) -> P:
    """Anyone can make a cursor with a right check, so its shape is checked too."""
    try:
        data = base64.urlsafe_b64decode(cursor + "==")
        position: P = msgspec.msgpack.decode(data[_CHECK_BYTES:], type=shape)
        if write_cursor(listing, position) == cursor:
            return position
    except (ValueError, msgspec.MsgspecError):
        pass
    raise RequestError("cursor", Message("bad_cursor"))
