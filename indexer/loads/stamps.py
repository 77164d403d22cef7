"""A document's stamp: a digest of its content, and the time when that last changed."""

from collections.abc import Iterator

from catalog.original import Original
from catalog.unimarc.identity import Kind
from indexer.documents.schema import PART_OF_KIND
from indexer.engine.connection import Json
from indexer.engine.store import Store
from indexer.loads.digests import digest_of, original_digest
from indexer.loads.staging import Row, Stamp

STAMP_FIELDS = ("id", "version", "digest", "changed", "record", "identified")


def add_stamp(document: Json, row: Row, public: Original, now: int, *, is_upgrade: bool) -> None:
    """An upgrade maps every record anew, so there only a change of the public original counts."""
    own = original_digest(public.text)
    digest = own + digest_of(document.get("record") or document["authority"])
    is_same = row.digest.startswith(own) if is_upgrade else digest == row.digest
    document.update(
        id=row.id,
        flavour=row.flavour,
        original=public.text,
        version=row.version,
        digest=digest,
        changed=row.changed if is_same else now,
    )
    document.setdefault("received", row.received)
    if row.whole or public.text != row.text:
        document["whole"] = row.whole or row.text
    if row.names:
        document["identified"] = row.names.splitlines()


def restamped(digest: str, stored: str, now: int) -> Json:
    """For a record that changes while its original does not."""
    return {"digest": digest[: len(digest) // 2] + digest_of(stored), "changed": now}


def stamp_of(kind: Kind, source: Json) -> Stamp:
    return Stamp(kind, source["id"], source["digest"], source["changed"], source.get("record", ""))


def all_stamps(store: Store) -> Iterator[Stamp]:
    # Doc values spare the engine from unpacking every document.
    wanted = ["digest", "changed", "received"]
    body = {"size": 10_000, "stored_fields": "_none_", "docvalue_fields": wanted}
    for kind, part in PART_OF_KIND.items():
        for hit in store.scan_hits(part, body):
            fields = hit["fields"]
            digest, changed, received = (fields.get(name, [""])[0] for name in wanted)
            yield Stamp(kind, hit["sort"][0], digest, changed, received=received)
