"""Spread the writing of documents over the machine's cores."""

from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from indexer.engine.connection import Engine, EngineAddress
from indexer.engine.store import Store
from indexer.loads.processes import in_workers
from indexer.loads.staging import Staging
from indexer.loads.writing import DocumentWriter, Job, Written

# Starting workers costs as much as this many jobs.
_FEWEST_JOBS = 5

_writer: DocumentWriter


def run_jobs(
    store: Store, staging: Staging, jobs: Sequence[Job], workers: int
) -> Iterator[Written]:
    """The jobs' results, in order."""
    if workers == 1 or len(jobs) < _FEWEST_JOBS:
        return map(DocumentWriter(store, staging).write, jobs)
    engine = store.engine
    setup = (engine.address, engine.patience, store.catalogue, store.build, staging.path)
    return in_workers(_write, jobs, workers, partial(_start, *setup))


def _start(address: EngineAddress, patience: float, catalogue: str, build: str, path: Path) -> None:
    global _writer
    store = Store(Engine(address, patience=patience), catalogue, build)
    _writer = DocumentWriter(store, Staging(path))


def _write(job: Job) -> Written:
    return _writer.write(job)
