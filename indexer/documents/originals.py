"""The stored originals, read back from a build of any schema version."""

from collections.abc import Iterator

from catalog.original import Flavour, Original
from indexer.engine.connection import Json
from indexer.engine.store import Store

ORIGINAL_FIELDS = ("id", "flavour", "original")


def stored_original(source: Json) -> Original:
    return Original(Flavour(source["flavour"]), source["original"])


def all_originals(store: Store) -> Iterator[Original]:
    """Authorities, then records, each by identifier."""
    for part in ("authorities", "records"):
        yield from map(stored_original, store.scan(part, ORIGINAL_FIELDS))
