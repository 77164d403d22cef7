"""The pictures on a record's page."""

from dataclasses import dataclass
from typing import Any

from api.addresses import (
    collection_path,
    image_path,
    local,
    manifest_path,
    record_path,
    with_query,
)
from api.exchange.gathered import TILE
from api.exchange.pictures import Picture
from api.exchange.site import Site
from api.pages.parts.cards import Card, card_of
from catalog.record import Record
from discovery.pictures.lookup import pictured_parts
from indexer.engine.connection import EngineError


@dataclass(frozen=True)
class Twin:
    card: Card
    mirrored: bool
    comparison: str


@dataclass(frozen=True)
class Stage:
    """`first` may be a part's, in an album. `leaves` is all that `viewer.js` can show."""

    own: list[Picture]
    first: Picture | None
    leaves: list[dict[str, Any]]
    manifest: str
    collection: str


def stage_of(site: Site, record: Record, *, has_parts: bool) -> Stage:
    own = site.pictures(record)
    parts = pictured_parts(site.store, record) if has_parts else []
    shown = [(record, picture) for picture in own]
    shown += [(part, picture) for part in parts for picture in site.pictures(part) if picture.key]
    has_gathered = any(picture.key for _, picture in shown)
    return Stage(
        own,
        shown[0][1] if shown else None,
        [_leaf(site, picture, None if owner is record else owner) for owner, picture in shown],
        manifest_path(record.id) if has_gathered else "",
        collection_path(record.id) if len(shown) > len(own) else "",
    )


def _leaf(site: Site, picture: Picture, part: Record | None) -> dict[str, Any]:
    leaf: dict[str, Any] = {"medium": picture.large, "whole": picture.whole}
    if picture.key:
        service = local(site.request, image_path(picture.key))
        leaf |= {"service": service, "width": picture.width, "height": picture.height, "tile": TILE}
    if part:
        leaf |= {"title": part.title, "page": local(site.request, record_path(part.id))}
    return leaf


def twins_of(site: Site, record: Record) -> list[Twin]:
    """The same image elsewhere in the catalogue."""
    if not record.pictures:
        return []
    from discovery.pictures.search import same_image

    try:
        found = same_image(site.store, record)
    except EngineError:  # the record is worth showing without them
        return []
    return [
        Twin(
            card_of(site, each.record, key=each.picture.key),
            each.match.mirrored,
            with_query("/compare", a=record.id, b=each.record.id),
        )
        for each in found
    ]
