"""All that a catalogue holds, for comparing two of them."""


def snapshot(catalogue):
    """Every document, without the time at which it changed."""
    return {
        part: [
            {k: v for k, v in source.items() if k != "changed"}
            for source in catalogue.store.scan(part, ["*"])
        ]
        for part in ("records", "authorities", "headings")
    }


def change_times(catalogue, part="records"):
    return {
        source["id"]: source["changed"] for source in catalogue.store.scan(part, ["id", "changed"])
    }


def backdate(catalogue):
    """Pretend that everything changed long ago, so that a test need not wait for the clock."""
    from indexer.engine import bulk

    for part in ("records", "tombstones"):
        ids = [hit["_id"] for hit in catalogue.store.scan_hits(part, {"size": 100})]
        bulk.write(
            catalogue.store, part, [bulk.patch(identifier, {"changed": 1}) for identifier in ids]
        )
    catalogue.store.refresh()


def indexes(catalogue):
    return set(catalogue.store.request("GET", f"/{catalogue.store.prefix}*/_alias"))
