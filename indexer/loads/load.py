"""What every kind of load shares: the lock, the staging file, and writing what is staged."""

import shutil
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from indexer.engine.store import Store, batches
from indexer.loads import builds
from indexer.loads.account import Account, LoadError
from indexer.loads.entry_counts import EntryCounts
from indexer.loads.lock import Lock, locked
from indexer.loads.processes import worker_count
from indexer.loads.progress import QUIET, Progress
from indexer.loads.staging import Purpose, Row, Staging
from indexer.loads.workers import run_jobs
from indexer.loads.writing import Job


@dataclass(frozen=True)
class LoadOptions:
    work_folder: Path
    shards: int = 1
    replicas: int | None = None
    workers: int | None = None
    graphics_only: bool = False
    force: bool = False
    hide: tuple[str, ...] = ()
    progress: Progress = QUIET
    # Below this many records, or past this share changed, a fresh build is the quicker.
    smallest_reused: int = 5_000
    most_rewritten: float = 0.3
    # So many records are read before it pays to start workers.
    read_alone: int = 20_000
    # Searches a new build before visitors do.
    warm: Callable[[Store], None] | None = None


@dataclass
class Load:
    store: Store
    options: LoadOptions
    account: Account
    lock: Lock
    staging: Staging
    counts: EntryCounts
    new_records: int = 0
    is_upgrade: bool = False

    def write(self, target: Store, purpose: Purpose, first: int, last: int) -> None:
        """Write the staged originals in a range, and count the headings that they use."""
        self.staging.commit()
        if self.staging.has_suppressions():
            builds.create_withheld(target, replicas=self.options.replicas)
        state = self.lock.started, self.is_upgrade, target.has("pictures")
        numbers = (
            self.staging.wanted_numbers() if purpose is Purpose.WANTED else range(first, last + 1)
        )
        jobs = [Job(purpose, run[0], run[-1], *state) for run in batches(numbers)]
        self.options.progress.begin("Indexing", last + 1 - first)
        rejected: list[Row] = []
        results = run_jobs(target, self.staging, jobs, worker_count(self.options.workers))
        for job, written in zip(jobs, results, strict=True):
            if purpose is not Purpose.DEPENDENT:
                self.account.records += written.records
                self.account.authorities += written.authorities
                self.account.suppressed.update(written.suppressed)
                self.account.fields.add(written.fields)
                for finding in written.findings:
                    self.account.note(finding)
            else:
                self.account.refreshed += written.records
            self.new_records += written.new
            rejected += written.rejected
            self.counts.add(written.entries)
            self.options.progress.reach(job.last + 1 - first)
        for row in rejected:  # so that a rebuild takes it for dropped, and leaves a tombstone
            self.staging.remove(row)


@contextmanager
def loading(store: Store, options: LoadOptions, account: Account) -> Iterator[Load]:
    """Holds the lock, and clears what a killed load left behind."""
    folder = options.work_folder / store.catalogue
    with locked(store) as lock:
        builds.clear_leftovers(store)
        shutil.rmtree(folder, ignore_errors=True)
        try:
            folder.mkdir(parents=True)
            with (
                closing(Staging(folder / "originals.db", create=True)) as staging,
                closing(EntryCounts(folder / "counts.db")) as counts,
            ):
                yield Load(store, options, account, lock, staging, counts)
        except (sqlite3.Error, OSError) as error:
            raise LoadError(f"Cannot write the load's files in {folder}: {error}.") from None
        finally:
            shutil.rmtree(folder, ignore_errors=True)
