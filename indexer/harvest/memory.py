"""What a catalogue remembers of its harvests. It is in the engine, beside the builds."""

from collections.abc import Iterable, Mapping
from hashlib import blake2b

import msgspec
from msgspec import Struct

from catalog.unimarc.identity import Kind
from indexer.engine.connection import Json
from indexer.engine.store import Store, batches
from indexer.loads.account import LoadError


class Position(Struct, frozen=True):
    """How far one list has been loaded into one build.

    `since` is the `from` of the pass under way or to come. While one is under way, `token` leads
    to its next page, and `began` is the server's time at its first.
    """

    build: str = ""
    since: str = ""
    token: str = ""
    began: str = ""


class Target(Struct, frozen=True):
    """The record that an OAI-PMH identifier stands for."""

    kind: Kind
    id: str


class Memory:
    def __init__(self, store: Store, url: str, prefix: str, set_spec: str) -> None:
        self._store, self._index = store, f"{store.prefix}harvests"
        self._url, self._list = url, _key(url, prefix, set_spec)

    def position(self) -> Position:
        return msgspec.convert(self._get([self._list]).get(self._list, {}), Position)

    def targets(self, identifiers: Iterable[str]) -> dict[str, Target]:
        named = {_key(self._url, identifier): identifier for identifier in identifiers}
        return {
            named[key]: msgspec.convert(found, Target) for key, found in self._get(named).items()
        }

    def keep_targets(self, targets: Mapping[str, Target]) -> None:
        self._put({_key(self._url, identifier): t for identifier, t in targets.items()})

    def keep_position(self, position: Position) -> None:
        self._put({self._list: position})

    def _get(self, keys: Iterable[str]) -> dict[str, Json]:
        found = {}
        for batch in batches(keys):
            answer = self._store.engine.request("POST", f"/{self._index}/_mget", {"ids": batch})
            for document in answer["docs"]:
                if document.get("found"):
                    found[document["_id"]] = document["_source"]
                elif document.get("error", {}).get("type") not in (
                    None,
                    "index_not_found_exception",
                ):
                    raise LoadError(f"Cannot read {self._index}: {document['error']['reason']}")
        return found

    def _put(self, documents: Mapping[str, Struct]) -> None:
        if documents:
            self._create_index()
        for batch in batches(documents.items()):
            lines = (line for key, value in batch for line in ({"index": {"_id": key}}, value))
            body = b"".join(msgspec.json.encode(line) + b"\n" for line in lines)
            if self._store.engine.request("POST", f"/{self._index}/_bulk", body)["errors"]:
                raise LoadError(f"The engine did not keep the harvest's position in {self._index}.")

    def _create_index(self) -> None:
        settings = {"number_of_shards": 1, "auto_expand_replicas": "0-1"}
        body = {"settings": settings, "mappings": {"enabled": False}}
        self._store.create_index(self._index, body)


def _key(*parts: str) -> str:
    return blake2b(ascii(parts).encode(), digest_size=16).hexdigest()
