"""Add, replace and delete in the live build, with the result that a rebuild would give.

Each step can be repeated, so an interrupted update is mended by running it again.
"""

from collections import Counter
from collections.abc import Iterable

from msgspec.structs import replace

from indexer.documents.facets import Entry, entries_of
from indexer.documents.flatten import stored_record
from indexer.documents.schema import PART_OF_KIND
from indexer.engine import bulk
from indexer.engine.connection import EngineError
from indexer.engine.store import Store, batches
from indexer.loads import builds, tombstones, withheld
from indexer.loads.account import Account, LoadError
from indexer.loads.builds import BuildInfo, LoadSummary
from indexer.loads.dependents import renamed_stems
from indexer.loads.entry_counts import pack
from indexer.loads.first_pass import stage
from indexer.loads.headings import change_headings, stored_forms
from indexer.loads.load import Load, LoadOptions, loading
from indexer.loads.neighbours import Neighbours
from indexer.loads.rebuild import migrate, rebuild
from indexer.loads.staging import Purpose
from indexer.loads.stamps import STAMP_FIELDS, stamp_of
from indexer.loads.tombstones import Gone, tombstone_id
from indexer.loads.versions import is_older, superseded
from indexer.readers.reading import Reading


class InterruptedUpdateError(LoadError):
    """Some of the update is live."""


def update(
    store: Store, readings: Iterable[Reading], options: LoadOptions, account: Account
) -> BuildInfo:
    if builds.live(store) is None:
        return rebuild(store, readings, options, account)
    migrate(store, options)
    with loading(store, options, account) as load:
        info = builds.require_live(store)
        live = store.at(info.build)
        stage(readings, load, info.hide, graphics_only=options.graphics_only)
        options.progress.begin("Comparing with the catalogue")
        live.refresh()
        if info.unfinished_update:
            info = _recount(load, live, info)
        renamed = _compare_versions(load, live)
        incoming = load.staging.last_number
        neighbours = Neighbours(live, load.staging, info.hide)
        neighbours.stage_dependents(renamed)
        dependents = load.staging.last_number
        neighbours.stage_context()
        load.lock.renew()
        builds.describe(live, replace(info, unfinished_update=True))
        try:
            # Dependents first: until its cause is written, a second run finds them again.
            load.write(live, Purpose.DEPENDENT, incoming + 1, dependents)
            load.write(live, Purpose.INCOMING, 1, incoming)
            removed = _delete(load, live, incoming)
            change_headings(live, load.counts.by_heading(), is_empty=False)
            live.refresh()
            withheld.refresh(live)
            account.check()
            records = info.records + load.new_records - removed
            summary, suppressed = LoadSummary.of("update", account), withheld.count_records(live)
            info = replace(info, records=records, suppressed=suppressed, last_load=summary)
            builds.describe(live, info)
        except (EngineError, LoadError, KeyboardInterrupt) as error:
            done = account.loaded + account.deleted
            raise InterruptedUpdateError(
                f"{str(error) or 'Interrupted.'} The update had applied at least {done:,} of "
                f"{account.read:,} records. It is safe to run it again, which completes it."
            ) from None
    return info


def _compare_versions(load: Load, live: Store) -> set[str]:
    """Unless forced, drop what is older than the stored version. Note the stamps of the rest.

    Returns the stems of the names that gain or lose a tie to an identifier.
    """
    staging, has_withheld = load.staging, live.has("withheld")
    renamed: set[str] = set()
    for batch in batches(range(1, staging.last_number + 1)):
        rows = list(staging.rows(batch[0], batch[-1]))
        buried = live.get("tombstones", [tombstone_id(r.kind, r.id) for r in rows], ["version"])
        hidden = withheld.stored(live, rows) if has_withheld else {}
        for kind, part in PART_OF_KIND.items():
            of_kind = [row for row in rows if row.kind == kind]
            stored = live.get(part, [row.id for row in of_kind], STAMP_FIELDS)
            staging.add_stamps(stamp_of(kind, source) for source in stored.values())
            for row in of_kind:
                known = stored.get(row.id) or hidden.get(row.number)
                known = known or buried.get(tombstone_id(kind, row.id))
                if known and not load.options.force and is_older(row.version, known["version"]):
                    load.account.note(superseded(row.source, row.position, row.id))
                    staging.remove(row)
                    continue
                before = stored.get(row.id, {}).get("identified", [])
                staging.count_identified(dict.fromkeys(before, -1))
                renamed |= renamed_stems(before, row.names.splitlines())
    return renamed


def _delete(load: Load, live: Store, incoming: int) -> int:
    """Take out what is deleted or suppressed, and lift the tombstones of what came back."""
    removed, has_withheld = 0, live.has("withheld")
    for rows in batches(load.staging.rows(1, incoming)):
        # Of a suppressed record that was never public, not even the identifier goes out.
        leaving = [row for row in rows if row.deleted or (row.suppressed and row.digest)]
        gone = [Gone(row.kind, row.id, row.version if row.deleted else "") for row in leaving]
        tombstones.bury(gone, live, live, load.lock.started)
        for kind, part in PART_OF_KIND.items():
            bulk.write(live, part, [bulk.delete(row.id) for row in leaving if row.kind == kind])
        present = [tombstone_id(row.kind, row.id) for row in rows if row.is_public]
        bulk.write(live, "tombstones", map(bulk.delete, live.get("tombstones", present, ["id"])))
        if has_withheld:
            withheld.remove(live, [row for row in rows if not row.suppressed])
        entries = Counter[Entry]()
        for row in leaving:
            if row.record:
                entries.subtract(entries_of(stored_record({"record": row.record})))
                removed += 1
        load.counts.add(pack(entries))
        load.account.deleted += sum(row.deleted for row in leaving)
    return removed


def _recount(load: Load, live: Store, info: BuildInfo) -> BuildInfo:
    """After an interruption the headings' counts are unknown, so take them from the records."""
    load.options.progress.begin("Mending an interrupted update")
    for sources in batches(live.scan("records", ["record"])):
        used = (entry for source in sources for entry in entries_of(stored_record(source)))
        load.counts.add(pack(Counter(used)))
    for forms in batches(stored_forms(live)):
        load.counts.add(pack({entry: -count for entry, count in forms}))
    return replace(info, records=live.count("records"), unfinished_update=False)
