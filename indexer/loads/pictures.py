"""Bring the records of a build into step with the pictures gathered."""

import os
from collections.abc import Iterator
from pathlib import Path

from catalog.picture_links import BROWSER_SUFFIXES
from catalog.record import Record
from indexer.documents.facets import digitised
from indexer.documents.flatten import picture_fields, stored_record, to_stored
from indexer.documents.pictures import all_gathered, gathered_for, with_pictures
from indexer.engine import bulk
from indexer.engine.connection import Json
from indexer.engine.store import Store, batches
from indexer.loads.stamps import restamped


def attach_pictures(build: Store, now: int) -> None:
    """Only under the lock. A record whose pictures change has changed, for portals too."""
    if not build.has("pictures"):
        return
    build.refresh("pictures", "records")
    ids = {each.source.record for each in all_gathered(build)}
    ids.update(s["id"] for s in build.scan("records", ["id"], {"exists": {"field": "pictures"}}))
    for batch in batches(sorted(ids)):
        bulk.write(build, "records", _patches(build, batch, now))
    build.refresh("records")


def _patches(build: Store, ids: list[str], now: int) -> Iterator[bulk.Action]:
    gathered = gathered_for(build, ids)
    for identifier, source in build.get("records", ids, ["record", "digest"]).items():
        before = stored_record(source)
        after = with_pictures(before, gathered.get(identifier, []))
        if after != before:
            yield bulk.patch(identifier, _fields(after, source["digest"], now))


def _fields(record: Record, digest: str, now: int) -> Json:
    stored = to_stored(record)
    fields = {"record": stored, "digitised": digitised(record), **picture_fields(record)}
    return fields | restamped(digest, stored, now)


def count_folder_as_digitised(store: Store, folder: Path) -> None:
    """For the files of `picture_folder`, which are shown without having been gathered.

    A reload redoes their records, since the file may be gone by then.
    """
    with os.scandir(folder) as entries:
        names = (
            Path(entry.name).stem for entry in entries if entry.name.endswith(BROWSER_SUFFIXES)
        )
        for batch in batches(filter(str.isprintable, names)):
            found = store.get("records", batch, ["record", "digitised"])
            patches = [
                bulk.patch(identifier, {"digitised": ["true"], "received": ""})
                for identifier, source in found.items()
                if "true" not in source["digitised"] and not stored_record(source).pictures_closed
            ]
            bulk.write(store, "records", patches)
    store.refresh("records")
