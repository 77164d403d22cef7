"""Stage one version of each record: the newest by field 005, or else the last read."""

from collections.abc import Iterable, Iterator
from functools import partial
from itertools import chain, islice

from indexer.engine.store import batches
from indexer.loads.account import Account, Finding
from indexer.loads.intake import usable
from indexer.loads.load import Load
from indexer.loads.processes import in_workers, worker_count
from indexer.loads.staging import Staging
from indexer.loads.versions import replaces, superseded
from indexer.loads.viewing import Viewed, viewed
from indexer.readers import Reading

# One process reads and stages, and cannot keep more than this busy.
_MOST_WORKERS = 2

Sifted = tuple[int, list[Finding | Viewed]]


def stage(
    readings: Iterable[Reading], load: Load, hide: tuple[str, ...], *, graphics_only: bool = False
) -> None:
    for read, outcomes in _sift_all(readings, load, hide, graphics_only):
        load.account.read += read
        for outcome in outcomes:
            if isinstance(outcome, Finding):
                load.account.note(outcome)
            elif not load.staging.add(outcome):
                load.account.note(_settle(outcome, load.staging))
    load.staging.commit()


def _sift_all(
    readings: Iterable[Reading], load: Load, hide: tuple[str, ...], graphics_only: bool
) -> Iterator[Sifted]:
    sift = partial(_sift, hide=hide, graphics_only=graphics_only)
    workers, readings = min(worker_count(load.options.workers), _MOST_WORKERS), iter(readings)
    alone = islice(readings, load.options.read_alone if workers > 1 else None)
    yield from map(sift, batches(alone))
    if following := list(islice(readings, 1)):
        yield from in_workers(sift, batches(chain(following, readings)), workers)


def _sift(readings: list[Reading], hide: tuple[str, ...], graphics_only: bool) -> Sifted:
    """Findings and records stay in the order of the file."""
    outcomes: list[Finding | Viewed] = []
    for found in usable(readings, Account(outcomes.append), graphics_only=graphics_only):
        outcomes.append(viewed(found, hide))
    return len(readings), outcomes


def _settle(new: Viewed, staging: Staging) -> Finding:
    """Keeps one of two versions, and tells of the other."""
    old = staging.find(new.kind, new.id)
    if old is None or not replaces(new.version, old):
        return superseded(new.source, new.position, new.id)
    staging.remove(old)
    staging.add(new)
    return superseded(old.source, old.position, old.id)
