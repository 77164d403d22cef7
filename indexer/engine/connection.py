"""The connection to OpenSearch: every request, retry and engine error passes through here."""

import logging
import ssl
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from urllib.parse import unquote, urlsplit

import msgspec
from opensearchpy import OpenSearch
from opensearchpy import exceptions as errors
from opensearchpy.serializer import JSONSerializer

Json = dict[str, Any]

BUSY_STATUSES = (429, 502, 503, 504)
_CONNECTIONS = 40
_LONGEST_PAUSE = 4.0

# The client logs whole requests and tracebacks; our own errors say what matters.
logging.getLogger("opensearch").propagate = False


class EngineError(Exception):
    """The engine refused a request. `kind` is its own name for the error."""

    def __init__(self, message: str, status: int = 0, kind: str = "") -> None:
        super().__init__(message, status, kind)
        self.message, self.status, self.kind = message, status, kind

    def __str__(self) -> str:
        return self.message


class EngineUnavailableError(EngineError):
    """The engine is down, slow or busy, or gave a partial answer. It may recover."""


@dataclass(frozen=True)
class EngineAddress:
    """Credentials may also be inside the addresses; neither is ever shown."""

    urls: tuple[str, ...] = field(repr=False)
    username: str = ""
    password: str = field(default="", repr=False)
    ca_file: Path | None = None

    def __str__(self) -> str:
        return ", ".join(_without_credentials(url) for url in self.urls)

    @property
    def credentials(self) -> tuple[str, str] | None:
        first = urlsplit(self.urls[0])
        username = self.username or unquote(first.username or "")
        return (username, self.password or unquote(first.password or "")) if username else None


def _without_credentials(url: str) -> str:
    parts = urlsplit(url)
    return parts._replace(netloc=parts.netloc.rpartition("@")[2]).geturl()


class _Serializer(JSONSerializer):
    def dumps(self, data: Any) -> Any:
        return data if isinstance(data, bytes | str) else msgspec.json.encode(data)

    def loads(self, s: str) -> Any:
        return msgspec.json.decode(s)


class Engine:
    """A request may take `timeout` seconds, and is retried for `patience` seconds."""

    def __init__(self, address: EngineAddress, *, timeout: float = 120, patience: float = 30):
        self.address, self.timeout, self.patience = address, timeout, patience
        self._client = OpenSearch(
            [_without_credentials(url) for url in address.urls],
            http_auth=address.credentials,
            ca_certs=str(address.ca_file) if address.ca_file else None,
            serializer=_Serializer(),
            pool_maxsize=_CONNECTIONS,
            timeout=timeout,
            # At once on each other node; waiting is left to `request`.
            max_retries=len(address.urls),
            dead_timeout=5,
        )

    def request(
        self, method: str, path: str, body: Json | bytes | None = None, **params: str
    ) -> Any:
        pauses = Pauses(self.patience)
        while True:
            try:
                return self._client.transport.perform_request(method, path, dict(params), body)
            except (errors.OpenSearchException, msgspec.DecodeError) as error:
                failure = self._translated(error)
                if isinstance(error, errors.ConnectionTimeout):
                    self._rest_node(getattr(error.info, "pool", None))
            if not isinstance(failure, EngineUnavailableError) or not pauses.wait():
                raise failure

    def _rest_node(self, pool: object) -> None:
        """The client passes over a node that is down, but would keep asking one that hangs."""
        transport = self._client.transport
        for connection in tuple(transport.connection_pool.connections):
            if connection.pool is pool:
                transport.mark_dead(connection)

    def _translated(self, error: Exception) -> EngineError:
        where = f"the search engine at {self.address}"
        if isinstance(error, errors.SSLError) and not is_cut_off(error):
            return EngineError(f"TLS failed with {where}: check BULINO_OPENSEARCH_CA_FILE.")
        if isinstance(error, errors.ConnectionTimeout):
            return EngineUnavailableError(f"No answer in {self.timeout:g} s from {where}.")
        if isinstance(error, errors.ConnectionError):
            return EngineUnavailableError(f"Cannot reach {where}.")
        if not isinstance(error, errors.TransportError):
            return EngineError(f"The server at {self.address} does not answer as OpenSearch does.")
        status = int(error.status_code)
        if status == 401:
            return EngineError(f"The user name or password was refused by {where}.", status)
        kind, reason = _cause(error.info)
        if cure := cure_for(status, reason):
            return EngineError(
                f"Error {status} from {where}: {reason or kind}. {cure}", status, kind
            )
        is_busy = status in BUSY_STATUSES
        failure = EngineUnavailableError if is_busy or kind in _LOST_NODE else EngineError
        return failure(f"Error {status} from {where}: {reason or kind}", status, kind)


# These come with status 500.
_LOST_NODE = (
    "connect_transport_exception",
    "node_closed_exception",
    "node_disconnected_exception",
    "node_not_connected_exception",
)


def cure_for(status: int, reason: str) -> str:
    """For a refusal that waiting does not mend. A full disk is reported as "busy" too."""
    if "disk usage" in reason or "create-index blocked" in reason:
        return (
            "A node's disk is past its watermark. Free some space or raise "
            "cluster.routing.allocation.disk.watermark.*; the block then lifts by itself."
        )
    if "blocked by" in reason and status == 403:
        return "Lift that block (index.blocks.* or cluster.blocks.*)."
    if status == 403:
        return (
            "The user lacks a permission. Give its role those in docs/deployment.md, for the "
            "indexes bulino.CATALOGUE.*."
        )
    if status == 413:
        return "The request is too large: raise http.max_content_length, or your proxy's limit."
    if "maximum shards open" in reason:
        return "Delete indexes that are not used, or raise cluster.max_shards_per_node."
    return ""


def is_cut_off(error: BaseException) -> bool:
    """A server that goes away in the middle of TLS, which libraries report as a fault of TLS."""
    causes = (*error.args, getattr(error, "reason", None))
    return isinstance(error, ssl.SSLEOFError | ssl.SSLZeroReturnError) or any(
        is_cut_off(cause) for cause in causes if isinstance(cause, BaseException)
    )


def _cause(answer: object) -> tuple[str, str]:
    error = answer.get("error") if isinstance(answer, dict) else None
    if not isinstance(error, dict):
        return "", str(error or "no reason given")[:200]
    root = (error.get("root_cause") or [error])[0]
    return root.get("type", ""), root.get("reason") or ""


class Pauses:
    """Ever longer waits, for `patience` seconds from the first."""

    def __init__(self, patience: float) -> None:
        self._patience = patience
        self._pause = 0.1
        self._deadline: float | None = None

    def wait(self) -> bool:
        self._deadline = self._deadline or time.monotonic() + self._patience
        if time.monotonic() + self._pause > self._deadline:
            return False
        time.sleep(self._pause)
        self._pause = min(self._pause * 2, _LONGEST_PAUSE)
        return True
