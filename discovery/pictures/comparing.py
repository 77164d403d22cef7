"""Lay a record's picture under another record's, or under a photograph."""

from catalog.record import Picture, Record
from discovery.pictures.search import compare_pictures
from indexer.documents.pictures import shelf_of
from indexer.engine.store import Store
from pictures import tiles
from pictures.aligning import Overlay, overlay
from pictures.decoding import Pixels
from pictures.shelf import SIDES
from pictures.signatures import signature_of_photograph


def laid_over(
    store: Store, record: Record, other: Record | Pixels, most_side: int | None
) -> Overlay | None:
    """Of the two pictures that match best. None unless they show one image."""
    side = min(SIDES["medium"], most_side or SIDES["medium"])

    def pixels_of(picture: Picture) -> Pixels:
        return tiles.whole(shelf_of(store)[picture.key].pyramid, side)

    if isinstance(other, Record):
        if not (theirs := compare_pictures(store, record, other)):
            return None
        other = pixels_of(theirs.picture)
    if len(record.pictures) == 1:
        return overlay(pixels_of(record.pictures[0]), other)
    ours = compare_pictures(store, signature_of_photograph(other), record)
    return overlay(pixels_of(ours.picture), other) if ours else None
