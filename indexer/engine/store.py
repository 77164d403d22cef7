"""One catalogue's indexes in the engine, and the ways of reading them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice
from pathlib import Path
from typing import Literal, TypeVar

import msgspec

from indexer.engine.connection import Engine, EngineError, EngineUnavailableError, Json, Pauses

Part = Literal["records", "authorities", "headings", "tombstones", "withheld", "pictures"]
# No alias names `withheld`, so a server cannot reach it. A build has it only if it needs it.
# `pictures` belongs to no build.
PARTS: tuple[Part, ...] = ("records", "authorities", "headings", "tombstones")

BATCH = 1_000
# The engine passes over every match to fill a page, so a walk through all takes few, large ones.
_PAGE_OF_ALL = 5_000
T = TypeVar("T")


class NoCatalogueError(EngineError):
    """Nothing has been loaded under this catalogue's name."""


def batches(items: Iterable[T], size: int = BATCH) -> Iterator[list[T]]:
    iterator = iter(items)
    while batch := list(islice(iterator, size)):
        yield batch


def _whole(answer: Json) -> Json:
    shards = answer["_shards"]
    if answer["timed_out"] or shards["successful"] < shards["total"]:
        raise EngineUnavailableError("The search engine gave only a partial answer.")
    return answer


@dataclass(frozen=True)
class Store:
    """Without a `build` it reads through the aliases, which name the live one."""

    engine: Engine
    catalogue: str
    build: str = ""
    picture_store: Path | None = None

    def at(self, build: str) -> "Store":
        return replace(self, build=build)

    @property
    def prefix(self) -> str:
        # A catalogue's name has no full stop, so no prefix is the start of another.
        return f"bulino.{self.catalogue}."

    def index(self, *parts: Part) -> str:
        suffix = f".{self.build}" if self.build else ""
        return ",".join(self.prefix + part + suffix * (part != "pictures") for part in parts)

    def request(self, method: str, path: str, body: Json | None = None, **params: str) -> Json:
        try:
            answer: Json = self.engine.request(method, path, body, **params)
        except EngineError as error:
            if error.kind == "index_not_found_exception" and not self.build:
                raise self.nothing_loaded() from None
            raise
        return answer

    def nothing_loaded(self) -> NoCatalogueError:
        advice = "Load an export with `bulino index PATH`."
        return NoCatalogueError(f"Nothing is loaded in the catalogue '{self.catalogue}'. {advice}")

    def search(self, part: Part | tuple[Part, ...], body: Json, *, cache: bool = False) -> Json:
        """A whole answer or an error. With `cache` the engine keeps it until the index changes."""
        index = self.index(part) if isinstance(part, str) else self.index(*part)
        params = self._bounds | {"request_cache": str(cache).lower()}
        return _whole(self.request("POST", f"/{index}/_search", body, **params))

    @property
    def _bounds(self) -> dict[str, str]:
        # A `timeout` in the body would let the engine stop early; this cancels the work instead.
        limit = f"{int(self.engine.timeout * 1000)}ms"
        return {"allow_partial_search_results": "false", "cancel_after_time_interval": limit}

    def search_many(
        self, searches: Sequence[tuple[Part, Json]], *, cache: bool = False
    ) -> list[Json]:
        """In one round trip, and at once. The engine keeps the answers that have no hits."""
        header: Json = self._bounds | ({"request_cache": True} if cache else {})
        pairs = ((header | {"index": self.index(part).split(",")}, body) for part, body in searches)
        body = b"".join(msgspec.json.encode(line) + b"\n" for pair in pairs for line in pair)
        answers = self.engine.request("POST", "/_msearch", body)["responses"]
        # Alone, a failed search is tried again, or gives its proper error.
        return [
            self.search(*search) if "error" in answer else _whole(answer)
            for search, answer in zip(searches, answers, strict=True)
        ]

    def has(self, part: Part) -> bool:
        path, only = f"/{self.index(part)}/_mapping", "*.mappings.dynamic"
        return bool(self.request("GET", path, ignore_unavailable="true", filter_path=only))

    def count(self, part: Part, query: Json | None = None) -> int:
        body = {"size": 0, "track_total_hits": True, "query": query or {"match_all": {}}}
        return int(self.search(part, body)["hits"]["total"]["value"])

    def get(self, part: Part, ids: Iterable[str], fields: Sequence[str]) -> dict[str, Json]:
        """The given fields of those documents that exist, by identifier."""
        found: dict[str, Json] = {}
        for batch in batches(dict.fromkeys(filter(None, ids))):
            documents = self._get_batch(part, batch, fields)
            found |= {d["_id"]: d.get("_source", {}) for d in documents if d["found"]}
        return found

    def _get_batch(self, part: Part, ids: list[str], fields: Sequence[str]) -> list[Json]:
        path, pauses = f"/{self.index(part)}/_mget", Pauses(self.engine.patience)
        while True:
            answer = self.request("POST", path, {"ids": ids}, _source_includes=",".join(fields))
            documents: list[Json] = answer["docs"]
            # Errors come document by document, and must not pass for "not found".
            error = next((d["error"] for d in documents if "error" in d), None)
            if error is None:
                return documents
            if error["type"] == "index_not_found_exception":
                raise self.nothing_loaded()
            if not pauses.wait():
                raise EngineUnavailableError(f"The search engine failed: {error['reason']}")

    def scan(self, part: Part, fields: Sequence[str], query: Json | None = None) -> Iterator[Json]:
        """The given fields of every match, by identifier."""
        size = BATCH if query else _PAGE_OF_ALL
        body = {"_source": list(fields), "size": size, "query": query or {"match_all": {}}}
        return (hit["_source"] for hit in self.scan_hits(part, body))

    def scan_hits(self, part: Part, body: Json) -> Iterator[Json]:
        # Not a scroll: this holds no state in the engine, so it outlives the loss of a node.
        body = body | {"sort": ["id"], "track_total_hits": False}
        while hits := self.search(part, body)["hits"]["hits"]:
            yield from hits
            if len(hits) < body["size"]:
                return
            body["search_after"] = hits[-1]["sort"]

    def refresh(self, *parts: Part) -> None:
        self._on_every_shard("refresh", parts or PARTS)

    def flush(self) -> None:
        self._on_every_shard("flush", PARTS)

    def _on_every_shard(self, action: str, parts: Sequence[Part]) -> None:
        # Status 200 does not mean that every shard did it.
        path, pauses = f"/{self.index(*parts)}/_{action}", Pauses(self.engine.patience)
        while failed := self.request("POST", path)["_shards"]["failed"]:
            if not pauses.wait():
                raise EngineUnavailableError(f"The search engine cannot {action} {failed} shards.")

    def create_index(self, name: str, body: Json) -> None:
        """It may be there already, if only from an attempt whose answer was lost."""
        try:
            self.request("PUT", f"/{name}", body)
        except EngineError as error:
            if error.kind != "resource_already_exists_exception":
                raise


@dataclass(frozen=True)
class StaffStore(Store):
    """A build in which the suppressed records count among the others. Never for HTTP."""

    def index(self, *parts: Part) -> str:
        return super().index(*parts, "withheld") if "records" in parts else super().index(*parts)

    def search(self, part: Part | tuple[Part, ...], body: Json, *, cache: bool = False) -> Json:
        no_authority = {"must_not": {"term": {"kind": "authority"}}}
        query = {"bool": {"must": body.get("query", {"match_all": {}}), **no_authority}}
        return super().search(part, body | {"query": query}, cache=cache)

    def get(self, part: Part, ids: Iterable[str], fields: Sequence[str]) -> dict[str, Json]:
        plain, ids = Store(self.engine, self.catalogue, self.build), list(ids)
        suppressed = plain.get("withheld", ids, fields) if part == "records" else {}
        return suppressed | plain.get(part, ids, fields)
