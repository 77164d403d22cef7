"""Derive pictures on every core. A file that kills a decoder costs only itself."""

import multiprocessing
import os
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from itertools import islice
from pathlib import Path
from typing import TypeVar

from indexer.loads.processes import cores, serve_parent
from pictures.errors import PictureError
from pictures.shelf import Made, Shelf

T = TypeVar("T")
Outcome = Made | PictureError


def derive_all(
    jobs: Iterable[tuple[T, Path]], shelf: Shelf, workers: int | None
) -> Generator[tuple[T, Outcome], None, None]:
    """In the order in which they finish. One worker is this process."""
    if workers == 1:
        yield from ((job, _derive(master, shelf)) for job, master in jobs)
        return
    count, waiting = workers or cores(), iter(jobs)
    while suspects := (yield from _until_broken(waiting, shelf, count)):
        for suspect in suspects:
            if (yield from _until_broken(iter([suspect]), shelf, 1)):
                yield suspect[0], PictureError("Reading it killed the process: too little memory?")


def _until_broken(
    jobs: Iterator[tuple[T, Path]], shelf: Shelf, count: int
) -> Generator[tuple[T, Outcome], None, list[tuple[T, Path]]]:
    """Returns the jobs that were under way when a worker died."""
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(count, multiprocessing.get_context("spawn"), _start)
    running: dict[Future[Outcome], tuple[T, Path]] = {}
    unsent: list[tuple[T, Path]] = []
    try:
        while True:
            unsent = list(islice(jobs, 1))
            if unsent:
                running[pool.submit(_derive, unsent[0][1], shelf)] = unsent[0]
            elif not running:
                return []
            has_room = bool(unsent) and len(running) < 2 * count
            unsent = []
            for done in wait(running, 0 if has_room else None, FIRST_COMPLETED).done:
                outcome = done.result()
                yield running.pop(done)[0], outcome
    except BrokenProcessPool:
        return [*running.values(), *unsent]
    finally:
        if running:  # a large scan would keep Ctrl-C waiting for minutes
            for worker in set(multiprocessing.active_children()) - others:
                worker.kill()
        pool.shutdown(cancel_futures=True)


def _start() -> None:
    serve_parent()
    # There is a process for each core, so threads would only get in each other's way.
    for threads in ("OPENCV_FOR_THREADS_NUM", "VIPS_CONCURRENCY"):
        os.environ[threads] = "1"


def _derive(master: Path, shelf: Shelf) -> Outcome:
    from pictures.copies import derive

    try:
        return derive(master, shelf)
    except PictureError as error:
        return error
