"""Turn a run of staged originals into documents and write them. Runs in worker processes."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple, TypeVar

from catalog.context import Alone, dependencies, in_context
from catalog.original import Original
from catalog.privacy.view import linked_ids
from catalog.problems import Problem
from catalog.record import FOR_GOOD, Record
from catalog.unimarc.bibliographic import read_record
from catalog.unimarc.identity import Kind
from indexer.documents.facets import Entry, entries_of
from indexer.documents.flatten import flatten, stored_record
from indexer.documents.pictures import Gathered, gathered_for, with_pictures
from indexer.documents.schema import PART_OF_KIND
from indexer.engine import bulk
from indexer.engine.connection import Json
from indexer.engine.store import Part, Store, batches
from indexer.loads import withheld
from indexer.loads.account import FieldCounts, Finding, Outcome
from indexer.loads.entry_counts import Packed, pack
from indexer.loads.field_counts import count_fields
from indexer.loads.staged_context import StagedContext
from indexer.loads.staging import Purpose, Row, Staging
from indexer.loads.stamps import add_stamp

T = TypeVar("T")
U = TypeVar("U")

_STEP_SIZE = 100
_LONGEST_ID = 400
FAULTS_OF_WRITING = _UNMAPPED, _REFUSED = "cannot be mapped", "refused by the engine"


class Job(NamedTuple):
    purpose: Purpose
    first: int
    last: int
    now: int
    is_upgrade: bool = False
    has_pictures: bool = False


@dataclass
class Written:
    """`new` counts the records that the live build did not have."""

    records: int = 0
    authorities: int = 0
    new: int = 0
    findings: list[Finding] = field(default_factory=list)
    entries: Packed = field(default_factory=dict)
    rejected: list[Row] = field(default_factory=list)
    suppressed: Counter[Kind] = field(default_factory=Counter)
    fields: FieldCounts = field(default_factory=FieldCounts)

    def note(self, outcome: Outcome, problem: Problem, row: Row) -> None:
        self.findings.append(Finding(outcome, problem, row.source, row.position, row.id))
        if outcome == "rejected":
            self.rejected.append(row)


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
        drafts: dict[Part, list[_Draft]] = {"records": [], "authorities": [], "withheld": []}
        rows = self._staging.rows_to_write(job.purpose, job.first, job.last)
        for batch in batches(rows, _STEP_SIZE):
            public = {row.number: self._context.public_original(row) for row in batch}
            for row, (document, entries) in self._documents(batch, public, job, written):
                if row.suppressed:
                    drafts["withheld"].append(_Draft(row, withheld.put(row, document), []))
                    continue
                add_stamp(document, row, public[row.number], job.now, is_upgrade=job.is_upgrade)
                if document["digest"] != row.digest or job.purpose is not Purpose.DEPENDENT:
                    draft = _Draft(row, bulk.put(row.id, document), entries)
                    drafts[PART_OF_KIND[row.kind]].append(draft)
        sent = {part: self._send(part, of_part, written) for part, of_part in drafts.items()}
        _count(sent, written)
        return written

    def _documents(
        self, rows: list[Row], public: dict[int, Original], job: Job, written: Written
    ) -> list[tuple[Row, tuple[Json, list[Entry]]]]:
        """Each step over all the rows in turn, so that its code stays in the processor's cache."""
        originals = [(row, public[row.number]) for row in rows if row.kind == "record"]
        read = _each(_read, originals, written)
        for row, (_, problems) in read:
            for problem in problems:
                written.note("warning", problem, row)
        gathered = gathered_for(self._store, [row.id for row in rows]) if job.has_pictures else {}
        bare = [(row, (row, *mapped, gathered.get(row.id, []))) for row, mapped in read]
        completed = _each(self._completed, bare, written)
        headed = _each(_headed, completed, written)
        authorities: list[tuple[Row, tuple[Json, list[Entry]]]] = [
            (row, ({"authority": row.authority}, [])) for row in rows if row.kind == "authority"
        ]
        return _each(_flattened, headed, written) + authorities

    def _completed(
        self, staged: tuple[Row, Record, tuple[Problem, ...], list[Gathered]]
    ) -> tuple[Record, Json]:
        """The record in its context, and the fields by which later loads find it."""
        row, bare, problems, gathered = staged
        self._context.namesakes_asked.clear()
        # An update does not refresh a suppressed record, so it takes nothing from others.
        record = in_context(bare, Alone() if row.suppressed else self._context)
        # A reload redoes these: their warnings are to be told again, and an embargo ends.
        fields: Json = {"received": ""} if problems or _has_embargo(bare) else {}
        linked = (*dependencies(record), *linked_ids(row.original))
        if depends := {*linked, *self._context.namesakes_asked}:
            fields["depends"] = sorted([identifier[:_LONGEST_ID] for identifier in depends])
        return with_pictures(record, gathered), fields

    def _send(self, part: Part, drafts: list[_Draft], written: Written) -> list[_Draft]:
        """Returns those that the engine accepted."""
        refused = bulk.write_each(self._store, part, (draft.action for draft in drafts))
        for row in (draft.row for draft in drafts if draft.row.id in refused):
            written.note("rejected", Problem(_REFUSED, refused[row.id]), row)
        return [draft for draft in drafts if draft.row.id not in refused]


def _read(original: Original) -> tuple[Record, tuple[Problem, ...]]:
    return read_record(original.to_unimarc())


def _headed(completed: tuple[Record, Json]) -> tuple[Record, Json, list[Entry]]:
    return *completed, entries_of(completed[0])


def _flattened(headed: tuple[Record, Json, list[Entry]]) -> tuple[Json, list[Entry]]:
    record, fields, entries = headed
    document = flatten(record, entries)
    document |= fields
    return document, entries


def _has_embargo(record: Record) -> bool:
    days = (record.closed_until, *(copy.closed_until for copy in record.digital_copies))
    return any(day not in ("", FOR_GOOD) for day in days)


def _count(sent: dict[Part, list[_Draft]], written: Written) -> None:
    written.entries = _change_in_entries(sent["records"])
    written.new = sum(not draft.row.digest for draft in sent["records"])
    for row in (draft.row for draft in sent["withheld"]):
        written.suppressed[row.kind] += 1
        written.note("withheld", Problem("suppressed record", f"marked by {row.withheld}"), row)
    written.records = len(sent["records"]) + written.suppressed["record"]
    written.authorities = len(sent["authorities"]) + written.suppressed["authority"]
    public = [draft.row for draft in (*sent["records"], *sent["authorities"])]
    written.fields = count_fields(Counter([(row.withheld, row.unused) for row in public]))


def _each(
    step: Callable[[T], U], given: list[tuple[Row, T]], written: Written
) -> list[tuple[Row, U]]:
    done = []
    for row, value in given:
        try:
            done.append((row, step(value)))
        except (ValueError, LookupError, TypeError, ArithmeticError) as error:
            # A fault in our own mapping must still not cost the other records.
            written.note("rejected", Problem(_UNMAPPED, repr(error)), row)
    return done


def _change_in_entries(drafts: list[_Draft]) -> Packed:
    counts = Counter(chain.from_iterable(draft.entries for draft in drafts))
    for replaced in filter(None, (draft.row.record for draft in drafts)):
        counts.subtract(entries_of(stored_record({"record": replaced})))
    return pack(counts)
