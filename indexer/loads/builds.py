"""A build is one set of indexes. Aliases name the live build, and the one before it."""

import secrets
import time

import msgspec
from msgspec import Struct

from indexer.documents.schema import SCHEMA_VERSION, mapping
from indexer.engine.connection import Json
from indexer.engine.store import PARTS, Part, Store
from indexer.loads.account import Account, LoadError

# While nobody searches a build, and its counts are yet to be checked, it can cut corners.
_WHILE_BUILDING = {
    "refresh_interval": "-1",
    "translog.durability": "async",
    "translog.flush_threshold_size": "2gb",
}
_COPIED: tuple[Part, ...] = ("records", "authorities", "headings")
# A third smaller, and slower to fetch from. A search fetches too many headings for that.
_COMPRESSED: tuple[Part, ...] = ("records", "authorities")
_NO_WRITES = "index.blocks.write"


class Rejection(Struct):
    kind: str
    count: int
    example: str


class LoadSummary(Struct):
    command: str
    time: int
    read: int = 0
    loaded: int = 0
    deleted: int = 0
    superseded: int = 0
    rejected: int = 0
    rejections: list[Rejection] = []

    @classmethod
    def of(cls, command: str, account: Account) -> "LoadSummary":
        rejections = [
            Rejection(kind, group.count, account.told(group.example))
            for (outcome, kind), group in account.groups.items()
            if outcome == "rejected"
        ]
        counts = (account.loaded, account.deleted, account.superseded, account.rejected)
        return cls(command, int(time.time()), account.read, *counts, rejections)


class BuildInfo(Struct):
    """Kept in the mapping of the `records` index, so it goes live with the build."""

    build: str
    schema: int
    records: int  # how many there should be
    last_load: LoadSummary
    unfinished_update: bool = False
    suppressed: int = 0  # records, besides those
    hide: tuple[str, ...] = ()

    def is_fit_to_serve(self, hide: tuple[str, ...]) -> bool:
        """An older schema publishes what is private, and so does a build that lacks a rule."""
        return self.schema == SCHEMA_VERSION and set(hide) <= set(self.hide)


def create(
    store: Store, *, shards: int, replicas: int | None, copied: Store | None = None
) -> Store:
    """With `replicas` unset, there is one wherever the cluster has a second node.

    It starts with the records, authorities and headings of `copied`, whose files it shares.
    """
    build = store.at(f"{time.strftime('%Y%m%d-%H%M%S', time.gmtime())}-{secrets.token_hex(3)}")
    for part in ("tombstones",) if copied else PARTS:
        settings = {"number_of_shards": shards if part == "records" else 1, **_copies(replicas)}
        if part in _COMPRESSED:
            settings["codec"] = "best_compression"
        body = {"settings": {"index": settings | _WHILE_BUILDING}, "mappings": mapping(part)}
        build.create_index(build.index(part), body)
    if copied:
        _copy(copied, build, {"auto_expand_replicas": "false"} | _copies(replicas))
    return build


def _copy(source: Store, build: Store, settings: Json) -> None:
    """The engine copies only what is closed to writes. Searches go on."""
    closing = f"/{source.index(*_COPIED)}/_settings"
    body = {"settings": {"index": settings | _WHILE_BUILDING | {"blocks.write": None}}}
    source.request("PUT", closing, {_NO_WRITES: True})
    try:
        source.flush()
        for part in _COPIED:
            build.create_index(f"{source.index(part)}/_clone/{build.index(part)}", body)
        health = f"/_cluster/health/{build.index(*_COPIED)}"
        build.request(
            "GET",
            health,
            wait_for_status="yellow",
            wait_for_no_initializing_shards="true",
        )
    finally:
        source.request("PUT", closing, {_NO_WRITES: None})


def shards_of(build: Store) -> int:
    (index,) = build.request("GET", f"/{build.index('records')}/_settings").values()
    return int(index["settings"]["index"]["number_of_shards"])


def create_withheld(build: Store, *, replicas: int | None) -> None:
    settings = {"index": {"number_of_shards": 1, **_copies(replicas)}}
    body = {"settings": settings, "mappings": mapping("withheld")}
    build.create_index(build.index("withheld"), body)


def _copies(replicas: int | None) -> Json:
    return {"auto_expand_replicas": "0-1"} if replicas is None else {"number_of_replicas": replicas}


def seal(build: Store) -> None:
    """Make a filled build durable and searchable."""
    indexes = build.index(*PARTS)
    build.request("PUT", f"/{indexes}/_settings", {"index": dict.fromkeys(_WHILE_BUILDING)})
    build.refresh()
    build.flush()


def describe(build: Store, info: BuildInfo) -> None:
    build.request(
        "PUT", f"/{build.index('records')}/_mapping", {"_meta": msgspec.to_builtins(info)}
    )


def live(store: Store) -> BuildInfo | None:
    return _info(store, "records")


def previous(store: Store) -> BuildInfo | None:
    return _info(store, "previous")


def _info(store: Store, alias: str) -> BuildInfo | None:
    path = f"/{store.prefix}{alias}/_mapping"
    found = store.request("GET", path, ignore_unavailable="true", filter_path="*.mappings._meta")
    for index in found.values():
        meta = index["mappings"]["_meta"]
        if meta["schema"] > SCHEMA_VERSION:
            raise LoadError(
                f"The catalogue '{store.catalogue}' was built by a later Bulino (schema version "
                f"{meta['schema']}; this one reads up to {SCHEMA_VERSION}). Upgrade Bulino."
            )
        return msgspec.convert(meta, BuildInfo)
    return None


def require_live(store: Store) -> BuildInfo:
    info = live(store)
    if info is None:
        raise store.nothing_loaded()
    return info


def is_damaged(build: Store) -> bool:
    """Some shard of it has no copy left."""
    path = f"/_cluster/health/{build.prefix}*.{build.build}"
    return bool(build.request("GET", path)["status"] == "red")


def publish(build: Store, replaced: BuildInfo | None) -> None:
    """One call moves every alias, so no search sees half of each build."""
    aliases, before = build.at(""), f"{build.prefix}previous"
    actions: list[Json] = [
        {"remove": {"index": index, "alias": alias}}
        for index, names in _indexes(build).items()
        for alias in names
        if alias.startswith(build.prefix)
    ]
    actions += [{"add": {"index": build.index(p), "alias": aliases.index(p)}} for p in PARTS]
    if replaced:
        actions.append(
            {"add": {"index": build.at(replaced.build).index("records"), "alias": before}}
        )
    build.request("POST", "/_aliases", {"actions": actions})


def clear_leftovers(store: Store) -> None:
    """Delete every build that no alias names. Only under the lock."""
    lasting = [store.prefix + name for name in ("lock", "harvests", "pictures")]
    indexes = {name: aliases for name, aliases in _indexes(store).items() if name not in lasting}
    kept = {name.rpartition(".")[2] for name, aliases in indexes.items() if aliases}
    if unused := [name for name in indexes if name.rpartition(".")[2] not in kept]:
        if kept:  # the load may have been killed while it copied
            aliased = ",".join(name for name, aliases in indexes.items() if aliases)
            store.request("PUT", f"/{aliased}/_settings", {_NO_WRITES: None})
        store.request("DELETE", f"/{','.join(unused)}", ignore_unavailable="true")


def _indexes(store: Store) -> dict[str, list[str]]:
    found = store.request("GET", f"/{store.prefix}*/_alias")
    return {name: list(index["aliases"]) for name, index in found.items()}
