"""Build the catalogue afresh beside the live one, and swap it in whole or not at all."""

from collections.abc import Iterable, Iterator
from contextlib import suppress

from indexer.documents.originals import all_originals
from indexer.documents.schema import SCHEMA_VERSION
from indexer.engine.connection import EngineError
from indexer.engine.store import Store
from indexer.loads import builds, tombstones
from indexer.loads.account import Account, LoadError
from indexer.loads.builds import BuildInfo, LoadSummary
from indexer.loads.headings import change_headings
from indexer.loads.load import Load, LoadOptions, loading
from indexer.loads.staging import Purpose
from indexer.loads.stamps import all_stamps
from indexer.loads.tombstones import Gone
from indexer.loads.versions import stage
from indexer.readers.reading import Reading
from indexer.readers.repair import repaired_again

# A smaller share of the live records than this is most likely a cut-off export.
_SMALLEST_SHARE = 0.9


def rebuild(
    store: Store, readings: Iterable[Reading], options: LoadOptions, account: Account
) -> BuildInfo:
    with loading(store, options, account) as load:
        stage(readings, load.staging, account, graphics_only=options.graphics_only)
        return _build(load, "index")


def reindex(store: Store, options: LoadOptions, account: Account) -> BuildInfo:
    """Rebuild from the stored originals. This is also how an older schema is migrated."""
    with loading(store, options, account) as load:
        live = store.at(builds.require_live(store).build)
        live.refresh()
        options.progress.begin("Reading the stored originals")
        originals = enumerate(map(repaired_again, all_originals(live)), start=1)
        stage(
            (Reading("stored originals", *numbered) for numbered in originals),
            load.staging,
            account,
        )
        return _build(load, "reindex")


def migrate(store: Store, options: LoadOptions) -> bool:
    """Bring a build of an older schema version up to date. True if there was one."""
    info = builds.live(store)
    if info is None or info.schema == SCHEMA_VERSION:
        return False
    reindex(store, options, Account())
    return True


def _build(load: Load, command: str) -> BuildInfo:
    store, options, account = load.store, load.options, load.account
    replaced = builds.live(store)
    _refuse_loss(load.staging.count_records(), replaced, load)
    live = store.at(replaced.build) if replaced else None
    if live and builds.is_damaged(live):
        if not options.force:
            raise LoadError(
                "The engine cannot read part of the live build. If a node is down, start it. If "
                "the data is lost, add --force: portals will then see every record as changed, "
                "and will not hear of those that are gone."
            )
        live = None
    if live:
        options.progress.begin("Comparing with the live build")
        live.refresh()
        load.staging.add_stamps(all_stamps(live))
    try:
        build = builds.create(store, shards=options.shards, replicas=options.replicas)
        load.write(build, Purpose.INCOMING, 1, load.staging.last_number)
        options.progress.begin("Filing the headings")
        change_headings(build, load.counts.by_heading(), is_empty=True)
        gone = _gone(load, live, keep_versions=command == "reindex")
        tombstones.bury(gone, live, build, load.lock.started)
        builds.seal(build)
        _check(build, account)
        _refuse_loss(account.records, replaced, load)
        summary = LoadSummary.of(command, account)
        info = BuildInfo(build.build, SCHEMA_VERSION, account.records, summary)
        builds.describe(build, info)
        load.lock.renew()
        builds.publish(build, replaced)
    finally:
        with suppress(EngineError, LoadError):  # then the next load clears them
            load.lock.renew()
            builds.clear_leftovers(store)
    return info


def _refuse_loss(records: int, replaced: BuildInfo | None, load: Load) -> None:
    if load.options.force:
        return
    if replaced and records < replaced.records * _SMALLEST_SHARE:
        raise LoadError(
            f"This would shrink the catalogue from {replaced.records:,} records to {records:,}. "
            "The export may be cut off; if the loss is meant, add --force."
        )
    if load.account.read == load.account.rejected:
        raise LoadError("No record could be loaded.")


def _gone(load: Load, live: Store | None, *, keep_versions: bool) -> Iterator[Gone]:
    for row in load.staging.deletions():
        load.account.deleted += 1
        yield Gone(row.kind, row.id, row.version)
    yield from (Gone(*dropped) for dropped in load.staging.dropped())
    for old in live.scan("tombstones", tombstones.FIELDS) if live else ():
        if load.staging.find(old["kind"], old["id"]) is None:
            # A fresh build owes nothing to earlier loads, so their deletions bar no update.
            yield Gone(old["kind"], old["id"], old["version"] if keep_versions else "")


def _check(build: Store, account: Account) -> None:
    account.check()
    held = build.count("records") + build.count("authorities")
    if held != account.loaded:
        raise LoadError(f"{account.loaded:,} records were written, but the engine has {held:,}.")
