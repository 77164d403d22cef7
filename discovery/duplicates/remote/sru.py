"""Ask a catalogue by SRU."""

import time
from collections.abc import Sequence
from importlib.metadata import version
from urllib.parse import parse_qsl, quote, urlencode, urlsplit

import requests
import urllib3
from lxml import etree
from requests.auth import HTTPBasicAuth

from discovery.duplicates.remote.catalogue import LARGEST_REPLY, Batch, Remote, RemoteError
from discovery.duplicates.remote.questions import Index, Question, as_cql

# Tried in turn unless the settings name one: UNIMARC usually comes in the first.
_SCHEMAS = ("marcxchange", "marcxml")
_UNKNOWN_SCHEMA = ("66", "67")


class _DiagnosticError(RemoteError):
    def __init__(self, diagnostic: etree._Element) -> None:
        parts = ("uri", "message", "details")
        uri, *words = (diagnostic.findtext(f"{{*}}{part}") or "" for part in parts)
        self.number = uri.strip().rpartition("/")[2]
        said = " ".join(": ".join(filter(None, words)).split()) or uri
        super().__init__("remote_refuses", words=said[:200])


def ask_sru(remote: Remote, questions: Sequence[Question], deadline: float) -> list[Batch]:
    with requests.Session() as session:
        session.headers["User-Agent"] = f"Bulino/{version('bulino')} (duplicate check)"
        session.headers["Accept-Encoding"] = "identity"
        if remote.username:
            session.auth = HTTPBasicAuth(
                remote.username.encode(), remote.password.get_secret_value().encode()
            )
        client = _Client(session, remote, deadline)
        return [client.search(question) for question in questions]


class _Client:
    def __init__(self, session: requests.Session, remote: Remote, deadline: float) -> None:
        self._session, self._remote, self._deadline = session, remote, deadline
        self._schemas = [remote.syntax] if remote.syntax else list(_SCHEMAS)
        self._bytes_left = LARGEST_REPLY

    def search(self, question: Question) -> Batch:
        indexes: dict[Index, str] = {
            "title": self._remote.title_index or "dc.title",
            "name": self._remote.name_index or "dc.creator",
        }
        arguments = {
            "query": as_cql(question.query, indexes),
            "maximumRecords": str(question.most_records),
        }
        while True:
            try:
                reply = self._get(arguments | {"recordSchema": self._schemas[0]})
                return _batch(reply, question.most_records)
            except _DiagnosticError as refusal:
                if refusal.number not in _UNKNOWN_SCHEMA or len(self._schemas) == 1:
                    raise
                del self._schemas[0]

    def _get(self, arguments: dict[str, str]) -> bytes:
        """A redirect is not followed: only the address in the settings is ever asked."""
        address = urlsplit(self._remote.url)
        usual = {"version": "1.2", "operation": "searchRetrieve"}
        query = urlencode(usual | dict(parse_qsl(address.query)) | arguments, quote_via=quote)
        url, body = address._replace(query=query).geturl(), bytearray()
        try:
            with self._session.get(
                url, timeout=self._seconds_left(), stream=True, allow_redirects=False
            ) as answer:
                while chunk := answer.raw.read1(2**16, decode_content=True):
                    body += chunk
                    self._bytes_left -= len(chunk)
                    self._seconds_left()
                    if self._bytes_left < 0:
                        raise RemoteError("remote_too_much", megabytes=LARGEST_REPLY >> 20)
        except requests.exceptions.SSLError:
            raise RemoteError("remote_tls") from None
        except (OSError, urllib3.exceptions.HTTPError):
            self._seconds_left()
            raise RemoteError("remote_unreachable") from None
        # Some servers send the protocol's own diagnostics with status 400.
        if answer.status_code != 200 and b"diagnostic" not in body[:2_000]:
            raise RemoteError("remote_status", status=answer.status_code)
        return bytes(body)

    def _seconds_left(self) -> float:
        if (left := self._deadline - time.monotonic()) <= 0:
            raise RemoteError("remote_slow", seconds=f"{self._remote.timeout:g}")
        return left


def _batch(reply: bytes, most: int) -> Batch:
    try:
        root = etree.fromstring(reply, etree.XMLParser(resolve_entities=False))
    except etree.XMLSyntaxError:
        raise RemoteError("remote_no_protocol", protocol="SRU") from None
    found = root.findall("{*}records/{*}record/{*}recordData")[:most]
    records = [_content(data) for data in found if data.find("{*}diagnostic") is None]
    # Beside records, a diagnostic is only a warning.
    if not records and (diagnostic := root.find(".//{*}diagnostic")) is not None:
        raise _DiagnosticError(diagnostic)
    hits = (root.findtext("{*}numberOfRecords") or "").strip()
    if not hits.isdecimal() or len(hits) > 18:
        raise RemoteError("remote_no_protocol", protocol="SRU")
    return Batch(int(hits), records)


def _content(data: etree._Element) -> bytes:
    """A record comes as XML, or as escaped text."""
    record = data.find("*")
    return (data.text or "").encode() if record is None else etree.tostring(record)
