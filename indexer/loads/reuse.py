"""A rebuild that starts from a copy of the live build, and writes only what would differ.

Libraries reload a whole export every night, and nearly all of it is unchanged. The whole export
is still staged, so what is written has the same context as in a first load, and the same account.
"""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import islice

from catalog.unimarc.identity import Kind
from indexer.documents.facets import Entry, entries_of
from indexer.documents.flatten import stored_record
from indexer.documents.schema import PART_OF_KIND, SCHEMA_VERSION
from indexer.engine import bulk
from indexer.engine.store import Store, batches
from indexer.loads import builds
from indexer.loads.account import FieldCounts
from indexer.loads.builds import BuildInfo
from indexer.loads.dependents import Change, changes_among, dependent_queries, renamed_stems
from indexer.loads.entry_counts import pack
from indexer.loads.field_counts import count_fields
from indexer.loads.load import Load
from indexer.loads.pictures import attach_pictures
from indexer.loads.staging import Purpose, Row
from indexer.loads.stamps import STAMP_FIELDS, stamp_of
from indexer.loads.writing import FAULTS_OF_WRITING


@dataclass
class Difference:
    """`numbers` are the staged rows to write. The counts are of all public rows."""

    numbers: set[int] = field(default_factory=set)
    public: Counter[Kind] = field(default_factory=Counter)
    fields: FieldCounts = field(default_factory=FieldCounts)


def may_reuse(load: Load, info: BuildInfo, live: Store) -> bool:
    options = load.options
    return (
        info.records >= options.smallest_reused
        and (info.schema, info.hide) == (SCHEMA_VERSION, options.hide)
        and not (options.force or info.unfinished_update)
        and not any(fault.kind in FAULTS_OF_WRITING for fault in info.last_load.rejections)
        and builds.shards_of(live) == options.shards
        and live.count("records") == info.records
    )


def difference_from(load: Load, live: Store) -> Difference | None:
    """None if too much differs. The live build's stamps must be staged."""
    staging, found = load.staging, Difference()
    most = load.options.most_rewritten * staging.last_number
    found.numbers.update(islice(staging.differing_numbers(), int(most) + 1))
    if len(found.numbers) > most:
        return None
    for kind, withheld, unused, count in staging.count_public():
        found.public[kind] += count
        found.fields.add(count_fields({(withheld, unused): count}))
    staging.want(found.numbers)
    changes, renamed = list(changes_among(staging.wanted())), set[str]()
    for rows in batches(staging.wanted()):
        before = _take_stamps(load, live, [(row.kind, row.id) for row in rows])
        for row in rows:
            renamed |= renamed_stems(before.get((row.kind, row.id), ()), row.names.splitlines())
    for keys in batches(_leaving(load)):
        changes += (Change(identifier, was_public=True) for _, identifier in keys)
        for names in _take_stamps(load, live, keys).values():
            renamed |= renamed_stems(names, ())
    changes += _changes_in_suppression(load, live)
    for query in dependent_queries(live, changes, renamed):
        for sources in batches(live.scan("records", STAMP_FIELDS, query)):
            staging.add_stamps(stamp_of("record", source) for source in sources)
            staged = (staging.find("record", source["id"]) for source in sources)
            found.numbers.update(row.number for row in staged if row and row.is_public)
        if len(found.numbers) > most:
            return None
    return found


def _take_stamps(
    load: Load, live: Store, keys: list[tuple[Kind, str]]
) -> dict[tuple[Kind, str], list[str]]:
    """Stages the stored records too, and returns the names that each ties to an identifier."""
    names: dict[tuple[Kind, str], list[str]] = {}
    for kind, part in PART_OF_KIND.items():
        stored = live.get(part, [key for of, key in keys if of == kind], STAMP_FIELDS)
        load.staging.add_stamps(stamp_of(kind, source) for source in stored.values())
        names |= {(kind, key): source.get("identified", []) for key, source in stored.items()}
    return names


def _leaving(load: Load) -> list[tuple[Kind, str]]:
    """What the live build publishes, and the new one will not."""
    staging = load.staging
    rows: Iterable[Row] = (*staging.deletions(), *staging.suppressions())
    return list(dict.fromkeys([*staging.dropped(), *((r.kind, r.id) for r in rows if r.digest)]))


def _changes_in_suppression(load: Load, live: Store) -> Iterator[Change]:
    """A link to a record is hidden while that is suppressed, and not while it is absent."""
    stored = live.scan("withheld", ["id"], {"term": {"kind": "record"}})
    before = {source["id"] for source in stored} if live.has("withheld") else set()
    now = {row.id for row in load.staging.suppressions() if row.kind == "record"}
    return (Change(identifier, was_public=False) for identifier in before ^ now)


def write_difference(load: Load, live: Store, build: Store, difference: Difference) -> None:
    """Into a copy of the live build."""
    staging, account = load.staging, load.account
    staging.want(difference.numbers | {row.number for row in staging.suppressions()})
    rewritten = Counter(row.kind for row in staging.wanted() if row.is_public)
    load.write(build, Purpose.WANTED, 1, staging.last_number)
    kept = difference.public - rewritten
    account.records += kept["record"]
    account.authorities += kept["authority"]
    account.unchanged, account.fields = kept.total(), difference.fields
    for keys in batches(_leaving(load)):
        stored = live.get("records", [key for kind, key in keys if kind == "record"], ["record"])
        entries = Counter[Entry]()
        for source in stored.values():
            entries.subtract(entries_of(stored_record(source)))
        load.counts.add(pack(entries))
        for kind, part in PART_OF_KIND.items():
            bulk.write(build, part, [bulk.delete(key) for of, key in keys if of == kind])
    build.refresh("records")
    attach_pictures(build, load.lock.started)
