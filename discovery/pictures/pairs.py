"""The records of the whole catalogue that share an image."""

from collections.abc import Iterator

from indexer.documents.flatten import stored_record
from indexer.engine.store import Store


def sharing_pairs(store: Store) -> Iterator[tuple[str, str, bool]]:
    """Each pair once, the lower identifier first, and whether one is the other in reverse."""
    seen: set[tuple[str, str]] = set()
    for source in store.scan("records", ["record"], {"exists": {"field": "pictures"}}):
        from discovery.pictures.search import same_image

        record = stored_record(source)
        for found in same_image(store, record):
            first, second = sorted((record.id, found.record.id))
            if (first, second) not in seen:
                seen.add((first, second))
                yield first, second, found.match.mirrored
