"""One load, and one gathering, at a time. A document in the engine holds across machines."""

import os
import socket
import threading
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from typing import Literal

import psutil

from indexer.engine.connection import EngineError, Json
from indexer.engine.store import Store
from indexer.loads.account import LoadError

# A holder on another machine is taken for dead when it has not renewed for this long.
LEASE_SECONDS = 60
_RENEW_SECONDS = 10


Work = Literal["load", "gathering"]


class BusyError(LoadError):
    """Someone else holds the lock."""


class Lock:
    def __init__(self, store: Store, work: Work = "load") -> None:
        self._store, self._work = store, work
        self._renewing = threading.Lock()
        self.started = int(time.time())
        self._holder = {
            "token": uuid.uuid4().hex,
            "machine": _machine(),
            "host": socket.gethostname(),
            "pid": os.getpid(),
            "born": psutil.Process().create_time(),
            "started": self.started,
        }

    def acquire(self) -> None:
        held = _read(self._store, self._work)
        if held is None:
            self._create_index()
        elif _is_alive(held["_source"]):
            raise _busy(self._store, self._work, held["_source"])
        self._write(held)
        # Whoever did not see the lock yet must not be told a time later than this load's stamp.
        self.started = int(time.time())

    def renew(self) -> None:
        """Also the proof, before a build goes live, that no other load has taken over."""
        with self._renewing:
            held = self._own_document()
            if held is None:
                raise LoadError("This load stalled for too long, and another has taken its place.")
            self._write(held)

    def release(self) -> None:
        with self._renewing:
            if held := self._own_document():
                self._store.request(
                    "DELETE", _path(self._store, self._work), None, **_if_unchanged(held)
                )

    def _own_document(self) -> Json | None:
        held = _read(self._store, self._work)
        return held if held and held["_source"]["token"] == self._holder["token"] else None

    def _create_index(self) -> None:
        settings = {"number_of_shards": 1, "auto_expand_replicas": "0-2"}
        body = {"settings": settings, "mappings": {"dynamic": False}}
        self._store.create_index(f"{self._store.prefix}lock", body)

    def _write(self, held: Json | None) -> None:
        condition = _if_unchanged(held) if held else {"op_type": "create"}
        holder = self._holder | {"renewed": time.time()}
        try:
            self._store.request("PUT", _path(self._store, self._work), holder, **condition)
        except EngineError as error:
            if error.status != 409:
                raise
            # A retried request conflicts with its own first attempt.
            if self._own_document() is None:
                raise _busy(
                    self._store, self._work, (_read(self._store, self._work) or {}).get("_source")
                ) from None


@contextmanager
def locked(store: Store, work: Work = "load") -> Iterator[Lock]:
    lock, done = Lock(store, work), threading.Event()
    lock.acquire()

    def keep_renewing() -> None:
        while not done.wait(_RENEW_SECONDS):
            with suppress(EngineError, LoadError):
                lock.renew()

    threading.Thread(target=keep_renewing, daemon=True).start()
    try:
        yield lock
    finally:
        done.set()
        with suppress(EngineError):  # then the lease runs out by itself
            lock.release()


def running_load_start(store: Store) -> int | None:
    """When the load now running began. Its changes will carry that time when they go live."""
    held = _read(store, "load")
    return int(held["_source"]["started"]) if held and _is_alive(held["_source"]) else None


def _path(store: Store, work: Work) -> str:
    return f"/{store.prefix}lock/_doc/{work}"


def _read(store: Store, work: Work) -> Json | None:
    try:
        held: Json = store.engine.request("GET", _path(store, work))
    except EngineError as error:
        if error.status == 404:
            return None
        raise
    return held


def _if_unchanged(held: Json) -> dict[str, str]:
    return {"if_seq_no": str(held["_seq_no"]), "if_primary_term": str(held["_primary_term"])}


def _machine() -> str:
    """Containers can share a host name, but not also the start of their first process."""
    with suppress(psutil.Error):
        return f"{socket.gethostname()} {psutil.Process(1).create_time():.0f}"
    return socket.gethostname()


def _is_alive(holder: Json) -> bool:
    if time.time() - holder["renewed"] > LEASE_SECONDS:
        return False
    if holder["machine"] != _machine():
        return True
    try:
        process = psutil.Process(holder["pid"])
        is_same = bool(abs(process.create_time() - holder["born"]) < 2)
        return is_same and process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def _busy(store: Store, work: Work, holder: Json | None) -> BusyError:
    message = f"Another {work} of the catalogue '{store.catalogue}' is running"
    if holder:
        since = datetime.fromtimestamp(holder["started"], UTC)
        message += f" (process {holder['pid']} on {holder['host']}, since {since:%H:%M:%S} UTC)"
    return BusyError(f"{message}. Try again when it has finished.")
