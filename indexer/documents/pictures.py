"""The index of gathered pictures. It belongs to no build, and so outlasts them all."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from hashlib import sha256
from pathlib import Path, PurePath
from typing import Literal

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from analyzers.sort_keys import list_order, text_key
from catalog.record import Picture, Record
from indexer.engine.connection import Json
from indexer.engine.store import BATCH, NoCatalogueError, Store
from pictures.shelf import Shelf

_MAPPING: Json = {
    "dynamic": False,
    "_source": {"excludes": ["words"]},
    "properties": {
        "id": {"type": "keyword"},
        "record": {"type": "keyword"},
        "key": {"type": "keyword"},
        "words": {"type": "text", "analyzer": "whitespace", "index_options": "docs"},
    },
}

# A file; an address in the record; the address that `picture_url` gives.
Origin = Literal["file", "link", "pattern"]


class Source(Struct, frozen=True):
    """Where one picture of one record comes from. `place` is a path or an address."""

    record: str
    origin: Origin
    place: str
    side: str = ""

    @property
    def id(self) -> str:
        return sha256(f"{self.record}\n{self.place}".encode()).hexdigest()[:32]


class Gathered(Struct, frozen=True):
    """`stamp` tells whether the master has changed since."""

    source: Source
    stamp: str
    recipe: int
    key: str
    width: int
    height: int

    @property
    def picture(self) -> Picture:
        link = self.source.place if self.source.origin == "link" else ""
        return Picture(self.key, self.width, self.height, self.source.side, link)

    def document(self, words: str) -> Json:
        fields = {"id": self.source.id, "record": self.source.record, "words": words}
        return fields | dict(msgspec.to_builtins(self))


class Whereabouts(Struct):
    """Kept in the index's mapping. `folders` are those that scans were gathered from."""

    shelf: str
    folders: list[str] = []


def whereabouts(store: Store) -> Whereabouts | None:
    """None until pictures have been gathered."""
    path = f"/{store.index('pictures')}/_mapping"
    found = store.request("GET", path, ignore_unavailable="true", filter_path="*.mappings._meta")
    return next(
        (msgspec.convert(i["mappings"]["_meta"], Whereabouts) for i in found.values()), None
    )


def settle(store: Store, where: Whereabouts) -> None:
    meta = {"_meta": msgspec.to_builtins(where)}
    settings = {"number_of_shards": 1, "auto_expand_replicas": "0-1"}
    index = store.index("pictures")
    store.create_index(index, {"settings": settings, "mappings": _MAPPING | meta})
    store.request("PUT", f"/{index}/_mapping", meta)


def shelf_of(store: Store) -> Shelf:
    """The one that the settings name, or else the one that was last gathered to."""
    if store.picture_store:
        return Shelf(store.picture_store / store.catalogue)
    if where := whereabouts(store):
        return Shelf(Path(where.shelf))
    raise NoCatalogueError("No pictures have been gathered. Run `bulino pictures`.")


def all_gathered(store: Store, query: Json | None = None) -> Iterator[Gathered]:
    body = {"size": BATCH, "query": query or {"match_all": {}}}
    return (msgspec.convert(hit["_source"], Gathered) for hit in store.scan_hits("pictures", body))


def gathered_for(store: Store, records: Iterable[str]) -> dict[str, list[Gathered]]:
    found = defaultdict(list)
    for each in all_gathered(store, {"terms": {"record": list(records)}}):
        found[each.source.record].append(each)
    return found


def with_pictures(record: Record, gathered: list[Gathered]) -> Record:
    """Files by name, then the links that the record still has; failing both, the pattern's."""
    if not (gathered or record.gathered):
        return record
    files = _best_formats([each for each in gathered if each.source.origin == "file"])
    linked = {each.source.place: each for each in gathered if each.source.origin == "link"}
    chosen = sorted(files, key=_file_order)
    chosen += [linked[copy.url] for copy in record.digital_copies if copy.url in linked]
    chosen = chosen or [each for each in gathered if each.source.origin == "pattern"]
    return replace(record, gathered=tuple(dict.fromkeys(each.picture for each in chosen)))


def _file_order(each: Gathered) -> tuple[str, bool, str]:
    stem = PurePath(each.source.place).stem
    leaf = stem.lower().removesuffix("ecto").removesuffix("erso")[:-1] if each.source.side else stem
    return list_order(text_key(leaf.replace("_", " "))), each.source.side == "v", each.source.place


def _best_formats(files: list[Gathered]) -> list[Gathered]:
    """A master and its access copy, `A.tif` and `A.jpg`, are one picture: the larger."""
    kept: dict[str, list[Gathered]] = defaultdict(list)
    for each in sorted(files, key=lambda each: (-each.width, each.source.place)):
        namesakes = kept[PurePath(each.source.place).stem.casefold()]
        if not any(_is_other_format(each, larger) for larger in namesakes):
            namesakes.append(each)
    return [each for namesakes in kept.values() for each in namesakes]


def _is_other_format(one: Gathered, other: Gathered) -> bool:
    suffixes = {PurePath(each.source.place).suffix.lower() for each in (one, other)}
    return len(suffixes) > 1 and abs(one.width * other.height / one.height / other.width - 1) < 0.02
