"""Return to the previous build."""

from dataclasses import replace

from indexer.documents.schema import PART_OF_KIND
from indexer.engine import bulk
from indexer.engine.connection import Json
from indexer.engine.store import Store, batches
from indexer.loads import builds, tombstones
from indexer.loads.account import Account, LoadError
from indexer.loads.builds import BuildInfo
from indexer.loads.load import LoadOptions, loading
from indexer.loads.pictures import attach_pictures
from indexer.loads.rebuild import hiding_also, rebuild_from
from indexer.loads.staging import Stamp
from indexer.loads.stamps import all_stamps
from indexer.loads.tombstones import Gone, tombstone_id


def rollback(store: Store, options: LoadOptions) -> BuildInfo:
    """The build left behind becomes the previous one, so a second rollback undoes the first."""
    with loading(store, options, Account()) as load:
        current, earlier = builds.require_live(store), builds.previous(store)
        if earlier is None:
            raise LoadError(f"The catalogue '{store.catalogue}' has no previous build.")
        options = hiding_also(options, current.hide + earlier.hide)
        if not earlier.is_fit_to_serve(options.hide):  # not even for a moment
            load.options = replace(options, force=True)
            return rebuild_from(earlier, load, "rollback")
        options.progress.begin("Comparing the two builds")
        live, restored = store.at(current.build), store.at(earlier.build)
        live.refresh()
        attach_pictures(restored, load.lock.started)
        _restamp(live, restored, load.lock.started)
        restored.refresh()
        load.lock.renew()
        builds.publish(restored, current)
    return earlier


def _restamp(live: Store, restored: Store, now: int) -> None:
    """For a portal that follows the catalogue, going back is one more change, made now."""
    for stamps in batches(all_stamps(restored)):
        for kind, part in PART_OF_KIND.items():
            of_kind = [stamp for stamp in stamps if stamp.kind == kind]
            seen = live.get(part, [stamp.id for stamp in of_kind], ["digest", "changed"])
            times = ((stamp, _time_of(stamp, seen.get(stamp.id), now)) for stamp in of_kind)
            moved = (bulk.patch(s.id, {"changed": time}) for s, time in times if time != s.changed)
            bulk.write(restored, part, moved)
    buried = (Stamp(t["kind"], t["id"], "", 0) for t in live.scan("tombstones", ["kind", "id"]))
    for source in (all_stamps(live), buried):
        for stamps in batches(source):
            _bury_absent(stamps, live, restored, now)


def _time_of(restored: Stamp, live: Json | None, now: int) -> int:
    """Content that is live already keeps its live time, which may be the later one."""
    return int(live["changed"]) if live and live["digest"] == restored.digest else now


def _bury_absent(stamps: list[Stamp], live: Store, restored: Store, now: int) -> None:
    for kind, part in PART_OF_KIND.items():
        ids = [stamp.id for stamp in stamps if stamp.kind == kind]
        present = restored.get(part, ids, ["id"])
        absent = [identifier for identifier in ids if identifier not in present]
        known = restored.get("tombstones", [tombstone_id(kind, i) for i in absent], ["version"])
        versions = (known.get(tombstone_id(kind, i), {}).get("version", "") for i in absent)
        gone = [Gone(kind, *pair) for pair in zip(absent, versions, strict=True)]
        tombstones.bury(gone, live, restored, now)
