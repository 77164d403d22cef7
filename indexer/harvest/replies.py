"""Read an OAI-PMH response.

It is cut up by patterns and not parsed, as the readers do with files: to a parser, and so to the
client libraries, one forbidden character in one record ends the whole harvest.
"""

import html
import re
from contextlib import suppress
from datetime import UTC, datetime
from typing import NamedTuple

from indexer.loads.account import LoadError
from indexer.readers.xml_fragments import PREFIX

_ATTRIBUTES = rb"(?:\s[^<>]{0,2000})?"
_START = re.compile(b"<(?:(?i:html)|" + PREFIX + rb"(OAI-PMH))\b")
_END = re.compile(b"</" + PREFIX + rb"OAI-PMH\s*>")
_HEADER = re.compile(b"<" + PREFIX + b"header" + _ATTRIBUTES + b">")
_DELETED = re.compile(rb"""status\s*=\s*["']deleted["']""")
_METADATA = re.compile(
    b"<" + PREFIX + b"metadata" + _ATTRIBUTES + b">(.*)</" + PREFIX + rb"metadata\s*>", re.DOTALL
)
_FORMAT = re.compile(b"<" + PREFIX + b"metadataFormat" + _ATTRIBUTES + b">")
_ERROR = re.compile(b"<" + PREFIX + rb"""error\s[^<>]{0,200}?code\s*=\s*["'](\w+)[^<>]*>([^<]*)""")


class RefusalError(LoadError):
    def __init__(self, message: str, code: str) -> None:
        super().__init__(message)
        self.code = code


class Item(NamedTuple):
    identifier: str
    is_deleted: bool
    metadata: bytes


class Reply:
    """Raises for anything but a whole response; `noRecordsMatch` is one with no items."""

    def __init__(self, url: str, data: bytes) -> None:
        self._data = data
        # Whichever comes first is the root: a record or a description may quote a web page.
        root = _START.search(data, 0, 4000)
        if not (root and root[1]):
            raise LoadError(f"{url} does not answer as an OAI-PMH server. Is it the base URL?")
        if not _END.search(data, max(len(data) - 4000, 0)):
            raise LoadError(f"The response of {url} is cut off.")
        error = None if _HEADER.search(data) else _ERROR.search(data)
        if error and (code := error[1].decode()) != "noRecordsMatch":
            reason = " ".join("".join(filter(str.isprintable, _text(error[2])[:300])).split())
            raise RefusalError(f"{url} refuses with {code}: {reason or 'no reason given'}", code)

    def text(self, name: str) -> str:
        return _first(name, self._data)

    @property
    def date(self) -> str:
        """In the protocol's own form; empty if the server's makes no sense."""
        with suppress(ValueError, OverflowError):
            moment = datetime.fromisoformat(self.text("responseDate"))
            moment = moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(UTC)
            return f"{moment:%Y-%m-%dT%H:%M:%SZ}"
        return ""

    def formats(self) -> dict[str, str]:
        """Prefixes and their namespaces."""
        parts = _FORMAT.split(self._data)[1:]
        return {_first("metadataPrefix", p): _first("metadataNamespace", p) for p in parts}

    def items(self) -> list[Item]:
        headers = _HEADER.findall(self._data)
        return [
            Item(_first("identifier", rest), bool(_DELETED.search(header)), _metadata(rest))
            for header, rest in zip(headers, _HEADER.split(self._data)[1:], strict=True)
        ]


def _metadata(data: bytes) -> bytes:
    found = _METADATA.search(data)
    return found[1] if found else b""


def _first(name: str, data: bytes) -> str:
    content = rb"(?<!/)>\s*(?:<!\[CDATA\[(.*?)\]\]>|([^<]*))"
    found = re.search(b"<" + PREFIX + name.encode() + _ATTRIBUTES + content, data, re.DOTALL)
    if found is None:
        return ""
    return found[1].decode(errors="replace").strip() if found[1] else _text(found[2] or b"")


def _text(data: bytes) -> str:
    return html.unescape(data.decode(errors="replace")).strip()
