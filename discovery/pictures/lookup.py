"""Gathered pictures, as far as the public may see them now."""

import time
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from threading import Thread

from analyzers.sort_keys import part_order
from catalog.record import Picture, Record
from discovery.query.clauses import all_of, terms
from indexer.documents.flatten import stored_record, title_order
from indexer.documents.pictures import shelf_of
from indexer.engine.connection import EngineError, Json
from indexer.engine.store import NoCatalogueError, Store
from pictures.shelf import KEY, Derived

_MOST_OWNERS = 20
MOST_LEAVES = 2_000
_RECHECK_SECONDS, _PATIENCE_SECONDS = 2, 0.2
_PICTURED: Json = {"exists": {"field": "pictures"}}


def public_picture(store: Store, key: str) -> tuple[Picture, Derived] | None:
    """Asked for every tile, so that a suppression or an embargo holds at once."""
    if not KEY.fullmatch(key):
        return None
    body = {"query": terms("pictures", [key]), "size": _MOST_OWNERS, "_source": ["record"]}
    owners = _records(store.search("records", body, cache=True)["hits"]["hits"])
    picture = next((p for record in owners for p in record.pictures if p.key == key), None)
    return (picture, shelf_of(store)[key]) if picture else None


def has_pictures(store: Store) -> bool:
    body = {"size": 0, "track_total_hits": 1, "query": _PICTURED}
    return bool(store.search("records", body, cache=True)["hits"]["total"]["value"])


class Pictured:
    """Whether there are pictures to search. Every page asks, even that of an outage, so the
    answer is the last known one, and is renewed in the background.
    """

    def __init__(self, store: Store) -> None:
        self._store, self._answer, self._until = store, False, 0.0

    def is_so(self) -> bool:
        if (now := time.monotonic()) > self._until:
            self._until = now + _RECHECK_SECONDS
            (asking := Thread(target=self._ask, daemon=True)).start()
            asking.join(_PATIENCE_SECONDS)
        return self._answer

    def _ask(self) -> None:
        with suppress(EngineError):
            self._answer = has_pictures(self._store)


def pictured_parts(store: Store, record: Record) -> list[Record]:
    """The parts of a set, at any level, that have gathered pictures, as they are bound."""
    query = all_of([terms("set", [record.id]), _PICTURED])
    order = ["part_order", "title_order"]
    body = {"query": query, "size": MOST_LEAVES, "sort": order, "_source": ["record"]}
    parts = _records(store.search("records", body)["hits"]["hits"])
    return sorted((part for part in parts if part.pictures and part.id != record.id), key=_place)


def _place(part: Record) -> list[tuple[str, str]]:
    within = [*(link.value for link in part.sets[1:]), part.id]
    places = [(part_order(link.sequence), v) for link, v in zip(part.sets, within, strict=True)]
    return places if part.is_set else [*places[:-1], (places[-1][0], title_order(part))]


def viewer_script(store: Store) -> Path | None:
    try:
        script = shelf_of(store).viewer
    except NoCatalogueError:
        return None
    return script if script.is_file() else None


def _records(hits: Sequence[Json]) -> list[Record]:
    return [stored_record(hit["_source"]) for hit in hits]
