"""Build the catalogue afresh beside the live one, and swap it in whole or not at all."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from indexer.documents.originals import all_originals
from indexer.documents.schema import SCHEMA_VERSION
from indexer.engine.connection import EngineError
from indexer.engine.store import Store
from indexer.loads import builds, tombstones, withheld
from indexer.loads.account import Account, LoadError
from indexer.loads.builds import BuildInfo, LoadSummary
from indexer.loads.first_pass import stage
from indexer.loads.headings import change_headings
from indexer.loads.load import Load, LoadOptions, loading
from indexer.loads.reuse import difference_from, may_reuse, write_difference
from indexer.loads.staging import Purpose
from indexer.loads.stamps import all_stamps
from indexer.loads.tombstones import Gone
from indexer.readers.reading import Reading
from indexer.readers.repair import repaired_again

# A smaller share of the live records than this is most likely a cut-off export.
_SMALLEST_SHARE = 0.9


def rebuild(
    store: Store, readings: Iterable[Reading], options: LoadOptions, account: Account
) -> BuildInfo:
    info = builds.live(store)
    # Only builds of one schema can be compared, to tell portals what the export changes.
    if info and info.schema != SCHEMA_VERSION and not builds.is_damaged(store.at(info.build)):
        migrate(store, options)
    with loading(store, options, account) as load:
        stage(readings, load, options.hide, graphics_only=options.graphics_only)
        return _build(load, "index")


def reindex(store: Store, options: LoadOptions, account: Account) -> BuildInfo:
    """Rebuild from the stored originals. This is also how an older schema is migrated."""
    with loading(store, options, account) as load:
        return rebuild_from(builds.require_live(store), load, "reindex")


def rebuild_from(source: BuildInfo, load: Load, command: str) -> BuildInfo:
    build = load.store.at(source.build)
    build.refresh()
    withheld.refresh(build)
    load.options.progress.begin("Reading the stored originals")
    originals = enumerate(map(repaired_again, all_originals(build)), start=1)
    readings = (Reading("stored originals", *numbered) for numbered in originals)
    stage(readings, load, load.options.hide)
    return _build(load, command)


def migrate(store: Store, options: LoadOptions) -> bool:
    """Rebuild what has an older schema, or lacks a rule of `hide`. True if it had to.

    No rule is dropped here: a command run from another folder may merely lack the settings.
    """
    info = builds.live(store)
    if info is None or info.is_fit_to_serve(options.hide):
        return False
    reindex(store, hiding_also(options, info.hide), Account())
    return True


def hiding_also(options: LoadOptions, hide: tuple[str, ...]) -> LoadOptions:
    return replace(options, hide=tuple(dict.fromkeys(hide + options.hide)))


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
    difference = None
    if command == "index" and replaced and live and may_reuse(load, replaced, live):
        difference = difference_from(load, live)
        if difference is None:  # a fresh build has no counts of headings to take back
            load.staging.forget_stored_records()
    load.is_upgrade = bool(replaced and replaced.schema != SCHEMA_VERSION)
    try:
        copied = live if difference else None
        build = builds.create(
            store, shards=options.shards, replicas=options.replicas, copied=copied
        )
        if live and difference:
            write_difference(load, live, build, difference)
        else:
            load.write(build, Purpose.INCOMING, 1, load.staging.last_number)
        options.progress.begin("Filing the headings")
        change_headings(build, load.counts.by_heading(), is_empty=copied is None)
        gone = _gone(load, live, keep_versions=command != "index")
        tombstones.bury(gone, live, build, load.lock.started)
        builds.seal(build)
        _check(build, account)
        _refuse_loss(account.records, replaced, load)
        summary = LoadSummary.of(command, account)
        suppressed = account.suppressed["record"]
        info = BuildInfo(
            build.build,
            SCHEMA_VERSION,
            account.records - suppressed,
            summary,
            suppressed=suppressed,
            hide=options.hide,
        )
        builds.describe(build, info)
        if options.warm:
            options.warm(build)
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
    before = replaced.records + replaced.suppressed if replaced else 0
    if records < before * _SMALLEST_SHARE:
        raise LoadError(
            f"This would shrink the catalogue from {before:,} records to {records:,}. "
            "The export may be cut off; if the loss is meant, add --force."
        )
    if load.account.read == load.account.rejected:
        raise LoadError("No record could be loaded.")


def _gone(load: Load, live: Store | None, *, keep_versions: bool) -> Iterator[Gone]:
    for row in load.staging.deletions():
        load.account.deleted += 1
        yield Gone(row.kind, row.id, row.version)
    # Of a record that was never public, not even the identifier goes out.
    yield from (Gone(row.kind, row.id) for row in load.staging.suppressions() if row.digest)
    yield from (Gone(*dropped) for dropped in load.staging.dropped())
    for old in live.scan("tombstones", tombstones.FIELDS) if live else ():
        staged = load.staging.find(old["kind"], old["id"])
        if staged is None or staged.suppressed:
            # A fresh build owes nothing to earlier loads, so their deletions bar no update.
            yield Gone(old["kind"], old["id"], old["version"] if keep_versions else "")


def _check(build: Store, account: Account) -> None:
    account.check()
    held = build.count("records") + build.count("authorities")
    if account.suppressed:
        build.refresh("withheld")
        held += build.count("withheld")
    if held != account.loaded:
        raise LoadError(f"{account.loaded:,} records were written, but the engine has {held:,}.")
