"""What remains of a deleted or dropped record, so that portals can learn that it is gone."""

from collections.abc import Iterable
from typing import NamedTuple

from catalog.unimarc.identity import Kind
from indexer.engine import bulk
from indexer.engine.store import Store, batches

FIELDS = ("id", "kind", "version", "changed", "material", "library")


class Gone(NamedTuple):
    kind: Kind
    id: str
    version: str = ""


def tombstone_id(kind: str, identifier: str) -> str:
    return f"{kind}:{identifier}"


def bury(gone: Iterable[Gone], live: Store | None, target: Store, now: int) -> None:
    """Write tombstones into `target`. One that `live` has already keeps its time."""
    for batch in batches(gone):
        ids = [tombstone_id(kind, identifier) for kind, identifier, _ in batch]
        buried = live.get("tombstones", ids, FIELDS) if live else {}
        records = [entry.id for entry in batch if entry.kind == "record"]
        last_seen = live.get("records", records, ["material", "library"]) if live else {}
        actions = []
        for identifier, entry in zip(ids, batch, strict=True):
            sets = last_seen.get(entry.id, {}) if entry.kind == "record" else {}
            tombstone = {"changed": now} | sets | buried.get(identifier, {}) | entry._asdict()
            actions.append(bulk.put(identifier, tombstone))
        bulk.write(target, "tombstones", actions)
