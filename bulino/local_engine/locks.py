"""File locks that the kernel frees when their holder dies, however it dies."""

import fcntl
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Self
from weakref import WeakSet


class Lock:
    """flock(2) on one open file.

    Written by hand because the node's lock is handed down to Java as a descriptor, and because
    users hold theirs in shared mode.
    """

    def __init__(self, path: Path) -> None:
        self._file = os.fdopen(os.open(path, os.O_RDWR | os.O_CREAT, 0o600), "r+b", buffering=0)
        _open_locks.add(self)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._file.close()

    def fileno(self) -> int:
        return self._file.fileno()

    def acquire(self, *, shared: bool = False) -> None:
        fcntl.flock(self, fcntl.LOCK_SH if shared else fcntl.LOCK_EX)

    def try_acquire(self, *, shared: bool = False) -> bool:
        try:
            fcntl.flock(self, (fcntl.LOCK_SH if shared else fcntl.LOCK_EX) | fcntl.LOCK_NB)
        except BlockingIOError:
            return False
        return True

    def release(self) -> None:
        fcntl.flock(self, fcntl.LOCK_UN)

    def is_free(self, *, shared: bool = False) -> bool:
        """Whether it could be acquired now. Asking gives up any hold of our own."""
        free = self.try_acquire(shared=shared)
        self.release()
        return free

    @contextmanager
    def held(self) -> Iterator[None]:
        try:
            self.acquire()
            yield
        finally:
            self.release()


_open_locks: WeakSet[Lock] = WeakSet()


def _close_inherited_locks() -> None:
    """A forked worker must not hold its parent's locks after the parent is gone."""
    for lock in _open_locks:
        lock.close()


os.register_at_fork(after_in_child=_close_inherited_locks)
