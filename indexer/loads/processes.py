"""Worker processes, whose results come back in order."""

import gc
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from typing import TypeVar

from indexer.loads.account import LoadError

T = TypeVar("T")
U = TypeVar("U")

# Each takes about 170 MB, and the engine needs cores too, so more is left to a setting.
_MOST_WORKERS = 4


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def worker_count(wanted: int | None) -> int:
    return wanted or min(cores(), _MOST_WORKERS)


def in_workers(
    work: Callable[[T], U],
    jobs: Iterable[T],
    workers: int,
    prepare: Callable[[], None] | None = None,
) -> Iterator[U]:
    """Takes only a few jobs ahead, so that they may come from a file of any size."""
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start, (prepare,))
    try:
        running: deque[Future[U]] = deque()
        for job in jobs:
            running.append(pool.submit(work, job))
            if len(running) > 2 * workers:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
    except BrokenProcessPool:
        raise LoadError("A worker process was killed, perhaps for want of memory.") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start(prepare: Callable[[], None] | None) -> None:
    serve_parent()
    collect_garbage_rarely()
    if prepare:
        prepare()


def serve_parent() -> None:
    """A worker leaves Ctrl-C to its parent, and ends when that does."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def collect_garbage_rarely() -> None:
    """Records hold no cycles, and Python's default would walk the large caches again and again."""
    gc.set_threshold(200_000, 100, 100)


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
