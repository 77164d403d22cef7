"""The index of suppressed records, which only loads and the command line read."""

from collections.abc import Sequence

from indexer.engine import bulk
from indexer.engine.connection import Json
from indexer.engine.store import StaffStore, Store
from indexer.loads.staging import Row


def _key(kind: str, identifier: str) -> str:
    return identifier if kind == "record" else f"{kind}:{identifier}"


def put(row: Row, flattened: Json) -> bulk.Action:
    """A record is searchable here, for the command line's duplicate check."""
    key = _key(row.kind, row.id)
    kept = {"id": key, "kind": row.kind, "flavour": row.flavour, "version": row.version}
    return bulk.put(key, (flattened if row.kind == "record" else {}) | kept | {"whole": row.text})


def stored(build: Store, rows: Sequence[Row]) -> dict[int, Json]:
    """The versions of those rows that are suppressed in the build, by row number."""
    keys = {_key(row.kind, row.id): row.number for row in rows}
    return {keys[key]: found for key, found in build.get("withheld", keys, ["version"]).items()}


def remove(build: Store, rows: Sequence[Row]) -> None:
    present = stored(build, rows)
    gone = (bulk.delete(_key(row.kind, row.id)) for row in rows if row.number in present)
    bulk.write(build, "withheld", gone)


def count_records(build: Store) -> int:
    return build.count("withheld", {"term": {"kind": "record"}}) if build.has("withheld") else 0


def refresh(build: Store) -> None:
    if build.has("withheld"):
        build.refresh("withheld")


def for_staff(build: Store) -> Store:
    """The build with its suppressed records among the others."""
    has_any = build.has("withheld")
    return (
        StaffStore(build.engine, build.catalogue, build.build, build.picture_store)
        if has_any
        else build
    )
