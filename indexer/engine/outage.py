"""An engine that fails fast while it is down or hung."""

import threading
from typing import Any

from indexer.engine.connection import (
    Engine,
    EngineAddress,
    EngineError,
    EngineUnavailableError,
    Json,
)

_PROBE_SECONDS = 1.0
_WAIT_FOR_PROBE_SECONDS = 0.1


class WatchedEngine(Engine):
    """After a request goes unanswered, the next must first get an answer to a trivial one.

    A hung engine would otherwise hold every thread for the whole timeout, with a queue behind
    them. One costly query shuts nobody out, since a sound engine passes the probe at once.
    """

    def __init__(self, address: EngineAddress, *, timeout: float) -> None:
        super().__init__(address, timeout=timeout, patience=0)
        self._probe = Engine(address, timeout=min(timeout, _PROBE_SECONDS), patience=0)
        self._probing = threading.Lock()
        self._is_suspect = False

    def request(
        self, method: str, path: str, body: Json | bytes | None = None, **params: str
    ) -> Any:
        if self._is_suspect:
            self._require_answer()
        try:
            return super().request(method, path, body, **params)
        except EngineUnavailableError as error:
            self._is_suspect |= not error.status
            raise

    def _require_answer(self) -> None:
        if not self._probing.acquire(timeout=_WAIT_FOR_PROBE_SECONDS):
            raise EngineUnavailableError(f"Still no answer from the engine at {self.address}.")
        try:
            if self._is_suspect:
                self._probe.request("GET", "/")
        except EngineError as error:
            if not error.status:  # even a refusal is an answer
                raise
        finally:
            self._probing.release()
        self._is_suspect = False
