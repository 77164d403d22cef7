"""Every record's identifier, in shares that can each be fetched on their own."""

from indexer.engine.store import Store

SHARE = 10_000
# A share is a partition by hash, so it has about SHARE records and never five times as many.
_LARGEST_SHARE = 50_000


def share_count(store: Store) -> int:
    return max(1, -(-store.count("records") // SHARE))


def share(store: Store, number: int, shares: int) -> list[tuple[str, int]]:
    """Identifiers, each with the time of its last change. `number` counts from 0."""
    ids = {
        "field": "id",
        "size": _LARGEST_SHARE,
        "include": {"partition": number, "num_partitions": shares},
        "order": {"_key": "asc"},
    }
    changed = {"changed": {"max": {"field": "changed"}}}
    body = {"size": 0, "aggs": {"ids": {"terms": ids, "aggs": changed}}}
    buckets = store.search("records", body)["aggregations"]["ids"]["buckets"]
    return [(bucket["key"], int(bucket["changed"]["value"])) for bucket in buckets]
