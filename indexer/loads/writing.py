"""Turn a run of staged originals into documents and write them. Runs in worker processes."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import chain
from typing import NamedTuple, TypeVar

from catalog.context import dependencies, in_context
from catalog.problems import Problem
from catalog.record import Authority, Link, Record
from catalog.unimarc.authority import read_authority
from catalog.unimarc.bibliographic import read_record
from catalog.unimarc.identity import Kind
from catalog.unimarc.mapping import read_any
from indexer.documents.facets import Entry, entries_of
from indexer.documents.flatten import flatten, stored_record, to_stored
from indexer.documents.schema import PART_OF_KIND
from indexer.engine import bulk
from indexer.engine.connection import Json
from indexer.engine.store import Store, batches
from indexer.loads.account import Finding, Outcome
from indexer.loads.entry_counts import Packed, pack
from indexer.loads.staging import Purpose, Row, Staging
from indexer.loads.stamps import add_stamp

T = TypeVar("T")
U = TypeVar("U")

_STEP_SIZE = 100


class Job(NamedTuple):
    purpose: Purpose
    first: int
    last: int
    now: int


@dataclass
class Written:
    """`new` counts the records that the live build did not have."""

    records: int = 0
    authorities: int = 0
    new: int = 0
    findings: list[Finding] = field(default_factory=list)
    entries: Packed = field(default_factory=dict)
    rejected: list[Row] = field(default_factory=list)

    def note(self, outcome: Outcome, problem: Problem, row: Row) -> None:
        self.findings.append(Finding(outcome, problem, row.source, row.position, row.id))
        if outcome == "rejected":
            self.rejected.append(row)


class StagedContext:
    """The catalogue as it will be once the staged originals are written."""

    def __init__(self, staging: Staging) -> None:
        self._staging = staging
        self._any_listed_parts = staging.has_listed_parts()
        self.authority = lru_cache(maxsize=60_000)(self._authority)
        self.record = lru_cache(maxsize=5_000)(self._record)

    def _authority(self, identifier: str) -> Authority | None:
        row = self._staging.find("authority", identifier)
        return read_authority(row.original.to_unimarc()) if row and not row.deleted else None

    def _record(self, identifier: str) -> Record | None:
        row = self._staging.find("record", identifier)
        return read_record(row.original.to_unimarc())[0] if row and not row.deleted else None

    def listing_set(self, identifier: str) -> Link | None:
        return self._staging.listing_set(identifier) if self._any_listed_parts else None


class _Draft(NamedTuple):
    row: Row
    action: bulk.Action
    entries: list[Entry]


class DocumentWriter:
    def __init__(self, store: Store, staging: Staging) -> None:
        self._store, self._staging = store, staging
        self._context = StagedContext(staging)

    def write(self, job: Job) -> Written:
        written = Written()
        drafts: dict[Kind, list[_Draft]] = {"record": [], "authority": []}
        rows = self._staging.rows_to_write(job.purpose, job.first, job.last)
        # Each step over a small batch in turn, so that its code stays in the processor's cache.
        for batch in batches(rows, _STEP_SIZE):
            read = _each(read_any, [(row, row.original.to_unimarc()) for row in batch], written)
            for row, (_, problems) in read:
                for problem in problems:
                    written.note("warning", problem, row)
            flattened = _each(self._document, [(row, value) for row, (value, _) in read], written)
            for row, (document, entries) in flattened:
                add_stamp(document, row, job.now)
                if document["digest"] != row.digest or job.purpose is Purpose.INCOMING:
                    drafts[row.kind].append(_Draft(row, bulk.put(row.id, document), entries))
        records = self._send("record", drafts["record"], written)
        written.records, written.entries = len(records), _change_in_entries(records)
        written.new = sum(not draft.row.digest for draft in records)
        written.authorities = len(self._send("authority", drafts["authority"], written))
        return written

    def _document(self, bare: Record | Authority) -> tuple[Json, list[Entry]]:
        if isinstance(bare, Authority):
            return {"authority": to_stored(bare)}, []
        record = in_context(bare, self._context)
        entries = entries_of(record)
        document = flatten(record, entries)
        if depends := {*dependencies(record), *[link.id for link in bare.sets if link.id]}:
            document["depends"] = sorted(depends)
        return document, entries

    def _send(self, kind: Kind, drafts: list[_Draft], written: Written) -> list[_Draft]:
        """Returns those that the engine accepted."""
        refused = bulk.write_each(self._store, PART_OF_KIND[kind], (d.action for d in drafts))
        for row in (draft.row for draft in drafts if draft.row.id in refused):
            written.note("rejected", Problem("refused by the engine", refused[row.id]), row)
        return [draft for draft in drafts if draft.row.id not in refused]


def _each(
    step: Callable[[T], U], given: list[tuple[Row, T]], written: Written
) -> list[tuple[Row, U]]:
    done = []
    for row, value in given:
        try:
            done.append((row, step(value)))
        except (ValueError, LookupError, TypeError, ArithmeticError) as error:
            # A fault in our own mapping must still not cost the other records.
            written.note("rejected", Problem("cannot be mapped", repr(error)), row)
    return done


def _change_in_entries(drafts: list[_Draft]) -> Packed:
    counts = Counter(chain.from_iterable(draft.entries for draft in drafts))
    for replaced in filter(None, (draft.row.record for draft in drafts)):
        counts.subtract(entries_of(stored_record({"record": replaced})))
    return pack(counts)
