"""Spread the writing of documents over the machine's cores."""

import gc
import multiprocessing
import os
import signal
import threading
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from pathlib import Path

from indexer.engine.connection import Engine, EngineAddress
from indexer.engine.store import Store
from indexer.loads.account import LoadError
from indexer.loads.staging import Staging
from indexer.loads.writing import DocumentWriter, Job, Written

# Each worker's caches can grow to about 330 MB, so more than this is left to a setting.
_MOST_WORKERS = 3
# Starting workers costs as much as this many jobs.
_FEWEST_JOBS = 5

_writer: DocumentWriter


def run_jobs(
    store: Store, staging: Staging, jobs: Sequence[Job], workers: int | None
) -> Iterator[Written]:
    """The jobs' results, in order."""
    workers = workers or min(os.cpu_count() or 1, _MOST_WORKERS)
    if workers == 1 or len(jobs) < _FEWEST_JOBS:
        yield from map(DocumentWriter(store, staging).write, jobs)
        return
    engine = store.engine
    setup = (engine.address, engine.patience, store.catalogue, store.build, staging.path)
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("spawn"), _start, setup)
    try:
        running: deque[Future[Written]] = deque()
        for job in jobs:
            running.append(pool.submit(_write, job))
            if len(running) > 2 * workers:
                yield running.popleft().result()
        while running:
            yield running.popleft().result()
    except BrokenProcessPool:
        raise LoadError("A worker process was killed, perhaps for want of memory.") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _start(address: EngineAddress, patience: float, catalogue: str, build: str, path: Path) -> None:
    global _writer
    serve_parent()
    collect_garbage_rarely()
    store = Store(Engine(address, patience=patience), catalogue, build)
    _writer = DocumentWriter(store, Staging(path))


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


def _write(job: Job) -> Written:
    return _writer.write(job)
