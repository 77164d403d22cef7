"""The stored originals and their stamps, read back from a build of any schema version."""

from collections.abc import Iterator

from catalog.original import Flavour, Original
from indexer.documents import PART_OF_KIND
from indexer.engine import Json
from indexer.staging import Stamp
from indexer.store import Store

ORIGINAL_FIELDS = ("id", "flavour", "original")


def stored_original(source: Json) -> Original:
    return Original(Flavour(source["flavour"]), source["original"])


def all_originals(store: Store) -> Iterator[Original]:
    """Authorities, then records, each by identifier."""
    for part in ("authorities", "records"):
        yield from map(stored_original, store.scan(part, ORIGINAL_FIELDS))


def all_stamps(store: Store) -> Iterator[Stamp]:
    # Doc values spare the engine from unpacking every document.
    body = {"size": 10_000, "stored_fields": "_none_", "docvalue_fields": ["digest", "changed"]}
    for kind, part in PART_OF_KIND.items():
        for hit in store.scan_hits(part, body):
            fields = hit["fields"]
            yield Stamp(kind, hit["sort"][0], fields["digest"][0], fields["changed"][0])
