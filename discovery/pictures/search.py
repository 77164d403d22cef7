"""Find records by what their pictures show. Importing this loads libvips and OpenCV."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass

from catalog.record import Picture, Record
from discovery.pictures.candidates import Effort, candidates
from indexer.documents.flatten import stored_record
from indexer.documents.pictures import shelf_of
from indexer.engine.store import NoCatalogueError, Store
from pictures.errors import PictureError
from pictures.matching import Match, match, match_one_way
from pictures.shelf import Shelf
from pictures.signatures import Signature, read_signature

MOST_MATCHES = 24
# A photograph shares far fewer words with a scan than another scan does.
_FOR_PHOTOGRAPH = Effort(words=2_000, pictures=40)
_FOR_SCAN = Effort(words=1_000, pictures=MOST_MATCHES + 1)
_FEWEST_VOTES = 4
_MOST_STRANGERS = 6
# The pictures of an album that are looked for elsewhere.
_MOST_OWN = 3


@dataclass(frozen=True)
class PictureMatch:
    record: Record
    picture: Picture
    match: Match


def find_by_picture(store: Store, photograph: Signature) -> list[PictureMatch]:
    """One match for each record, the best first. Empty rather than the nearest stranger."""
    try:
        shelf = shelf_of(store)
    except NoCatalogueError:
        store.count("records")  # with nothing loaded at all, say so
        return []
    return _best(_matches(store, shelf, photograph, _FOR_PHOTOGRAPH))


def same_image(store: Store, record: Record) -> list[PictureMatch]:
    """The other records that show the image of this one."""
    if not fronts(record):
        return []
    shelf = shelf_of(store)
    return _best(
        found
        for own in _signatures(shelf, record).values()
        for found in _matches(store, shelf, own, _FOR_SCAN, but=record.id)
        if found.picture.side != "v"
    )


def compare_pictures(
    store: Store, asked: Signature | Record, record: Record
) -> PictureMatch | None:
    """The best match with a picture of `record`, whatever the engine would have proposed."""
    shelf = shelf_of(store)
    ours = [asked] if isinstance(asked, Signature) else [*_signatures(shelf, asked).values()]
    found = (
        PictureMatch(record, picture, matched)
        for picture, other in _signatures(shelf, record, MOST_MATCHES).items()
        for one in ours
        if (matched := match(one, other))
    )
    return next(iter(_best(found)), None)


def fronts(record: Record) -> list[Picture]:
    """The backs of any two postcards are alike."""
    return [picture for picture in record.pictures if picture.side != "v"]


def _signatures(shelf: Shelf, record: Record, most: int = _MOST_OWN) -> dict[Picture, Signature]:
    found = {}
    for picture in fronts(record)[:most]:
        with suppress(PictureError):
            found[picture] = read_signature(shelf[picture.key].signature)
    return found


def _matches(
    store: Store, shelf: Shelf, asked: Signature, effort: Effort, but: str = ""
) -> Iterator[PictureMatch]:
    proposed = candidates(store, shelf, asked, effort)
    likely = [c for c in proposed if c.votes >= _FEWEST_VOTES and c.record != but]
    likely = likely[: 2 * MOST_MATCHES]
    stored = store.get("records", (candidate.record for candidate in likely), ["record"])
    strangers = 0
    for _, identifier, key, mirrored in likely:
        # Only what the public may see now: the index of pictures also remembers the rest.
        record = stored_record(stored[identifier]) if identifier in stored else None
        picture = next((p for p in record.pictures if p.key == key), None) if record else None
        if record is None or picture is None:
            continue
        with suppress(PictureError):
            known = read_signature(shelf[key].signature)
            if found := match_one_way(asked, known, mirrored=mirrored):
                yield PictureMatch(record, picture, found)
            elif (strangers := strangers + 1) == _MOST_STRANGERS:
                return


def _best(matches: Iterator[PictureMatch]) -> list[PictureMatch]:
    by_record: dict[str, PictureMatch] = {}
    for found in sorted(matches, key=lambda each: (-each.match.score, each.record.id)):
        by_record.setdefault(found.record.id, found)
    return list(by_record.values())[:MOST_MATCHES]
